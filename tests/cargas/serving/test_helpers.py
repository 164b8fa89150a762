"""A real server with no worker, and a building that is large enough for its helpers."""

import html
import json
import os
import re
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from bench import tower
from loads import as_json, calculate, language
from projects.jobs.apart import MOST_WAITING
from tests.accounts import FIRST_START_FORM
from tests.editor import building
from tests.loads.plan.elastic_plans import two_bays
from tests.processes import migrated, serving, until
from tests.web import Visitor

pytestmark = pytest.mark.both_databases
LARGE = tower.on_plan(7)


class Office:
    def __init__(self, server):
        self.server, self.visitor = server, Visitor()
        self.post(server.first_start_link, FIRST_START_FORM)
        self.token = re.search(r"cargas_[\w-]{43}", self.post(f"{server.url}/profile/tokens/", {"name": "A"}).text)[0]

    def post(self, url, form):
        return self.visitor.open(url, form | {"csrfmiddlewaretoken": self.visitor.open(url).csrf_token})

    def call(self, method, path, document=None, **headers):
        connection = HTTPConnection(urlsplit(self.server.url).netloc, timeout=180)
        headers["Authorization"] = f"Bearer {self.token}"
        connection.request(method, f"/api/v1/{path}", document and json.dumps(document), headers)
        reply = connection.getresponse()
        body = json.load(reply)
        connection.close()
        # Each process lists the policy's directives in an order of its own.
        varying = {"Date", "Expires", "Content-Length", "Content-Security-Policy"}
        return reply.status, {name: name in varying or value for name, value in reply.getheaders()}, body

    @property
    def helpers(self):
        return [int(pid) for pid in re.findall(r"Helper (\d+) started", self.server.output)]

    @contextmanager
    def helper_held(self):
        os.kill(helper := self.helpers[-1], signal.SIGSTOP)
        try:
            yield helper
        finally:
            os.kill(helper, signal.SIGKILL)


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    with serving(migrated(tmp_path_factory.mktemp("data")), "--no-worker") as server:
        office = Office(server)
        office.small = office.call("POST", "calculate?language=en", building())
        assert not office.helpers
        office.large = office.call("POST", "calculate?language=en", LARGE)
        yield office


def test_a_helper_answers_as_the_server_does_at_a_lower_priority(office):
    assert office.large[:2] == office.small[:2]
    with language("en"):
        assert office.large[2] == json.loads(json.dumps(as_json(calculate(LARGE))))
    priorities = [os.getpriority(os.PRIO_PROCESS, pid) for pid in (office.server.process.pid, office.helpers[-1])]
    assert priorities[0] < priorities[1]


def test_it_writes_once_and_refuses_as_the_server_does(office):
    status, headers, made = office.call("POST", "projects", LARGE)
    path = f"projects/{made['id']}"
    assert (status, headers["Location"]) == (201, f"/api/v1/{path}")
    puts = [office.call("PUT", path, LARGE | {"name": "Otra"}, **{"If-Match": '"1"'}) for _try in range(2)]
    assert [(puts[0][0], puts[0][1]["Etag"]), (puts[1][0], puts[1][2]["error"])] == [
        (200, '"2"'),
        (412, "stale_version"),
    ]
    assert office.call("GET", f"{path}/results")[1]["Etag"] == '"2"'
    assert [each["name"] for each in office.call("GET", "projects")[2]["items"]] == ["Otra"]
    for wrong in ({"floors": [1]}, {"plan": 7}, {"members": "none"}, {"buildups": []}):
        assert office.call("POST", "calculate", LARGE | wrong)[2]["error"] == "refused"
    checklist = office.post(f"{office.server.url}/{path}/memo/", {"purpose": "checklist"})
    assert (checklist.status, 'class="banner success"' in checklist.text) == (200, True)


def test_waiting_requests_take_no_thread_and_a_helper_that_dies_fails_only_its_own(office):
    # Large, and quickly refused.
    document = LARGE | {"options": {"unknown": 1}}
    with ThreadPoolExecutor(MOST_WAITING + 9) as callers:
        with office.helper_held():
            calls = [callers.submit(office.call, "POST", "calculate", document) for _ in range(MOST_WAITING + 9)]
            status, headers, body = until(lambda: next((each.result() for each in calls if each.done()), None))
            assert (status, headers["Retry-After"], body["error"]) == (429, "10", "too_many_requests")
            assert office.call("POST", "calculate?language=en", building()) == office.small
        errors = [each.result()[2]["error"] for each in calls]
    assert errors.count("server_error") == 1
    assert errors.count("refused") >= MOST_WAITING - 1


def test_an_elastic_analysis_and_a_page_do_not_wait_for_each_other(office):
    url = f"{office.server.url}/projects/{office.call('POST', 'projects', two_bays())[2]['id']}/foundation/"
    showing = html.unescape(re.search(r'data-showing="([^"]*)"', office.visitor.open(url).text)[1])
    form = {"showing": showing, "solves": ""}
    assert "data-solved" in office.post(url, form).text
    with ThreadPoolExecutor(1) as caller, office.helper_held():
        solving = caller.submit(office.post, url, form)
        assert office.call("POST", "calculate?language=en", LARGE)[0] == 200
        assert not solving.done()
