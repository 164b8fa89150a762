"""Real servers and workers, each with a data folder of its own, on one real PostgreSQL."""

import json
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from html import unescape

import psycopg
import pytest

from tests.accounts import EMAIL, FIRST_START_FORM, PASSWORD
from tests.memos import SETTING
from tests.postgres import Postgres
from tests.processes import run_cargas, running, serving, started, until
from tests.web import Visitor

LOGIN = {"username": EMAIL, "password": PASSWORD}
HOUSE = {"name": "Casa", "code": "pe-e020", "storeys": 1, "use": "dwelling", "area": "80", "height": "3"}


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("CARGAS_LANGUAGE", "en")


def post(visitor, page, form, action=None):
    return visitor.open(action or page, form | {"csrfmiddlewaretoken": visitor.open(page).csrf_token})


def upload(url, pdf):
    visitor = Visitor()
    token = visitor.open(url).csrf_token
    head = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="memo.pdf"\r\n\r\n'
    headers = {"Content-Type": "multipart/form-data; boundary=cut", "X-CSRFToken": token}
    return visitor.open(url, head + pdf + b"\r\n--cut--\r\n", **headers)


def health(server):
    reply = Visitor().open(f"{server.url}/health")
    return reply.status, json.loads(reply.body)["database"]


def refusal(*arguments, **options):
    done = run_cargas(*arguments, **options)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    return done.stderr


def test_two_servers_and_two_workers_act_as_one_through_a_restart_of_postgresql(tmp_path):
    with Postgres() as postgresql, ExitStack() as stack:
        shared = {
            "DATABASE_URL": postgresql.new_database(),
            "CARGAS_SECRET_KEY": "k" * 50,
            "CARGAS_SIGNING_IDENTITY": str(tmp_path / "identity.pem"),
        }
        assert run_cargas("secrets", data_dir=tmp_path / "setup", **shared).returncode == 0
        # All at once, on an empty database.
        commands = [["serve", "--port", "0", "--no-worker"]] * 2 + [["worker"]] * 2
        processes = [
            stack.enter_context(running(tmp_path / str(number), *command, **shared))
            for number, command in enumerate(commands)
        ]
        one, two = (started(process, tmp_path, log) for process, log in processes[:2])
        until(lambda: all("waiting for memos" in log.read_text() for _process, log in processes[2:]))

        def logged():
            return "".join(log.read_text() for _process, log in processes)

        assert logged().count("Migrated") == 1
        post(Visitor(), one.first_start_link.replace(one.url, two.url), FIRST_START_FORM)
        assert Visitor().open(one.first_start_link).status == 410

        ana = Visitor()
        post(ana, f"{one.url}/login/", LOGIN)
        post(ana, f"{one.url}/", HOUSE)
        page = ana.open(f"{one.url}/projects/1/settings/")
        base = json.dumps(unescape(re.search(r'name="/?name"[^>]* value="([^"]*)"', page.text)[1]), ensure_ascii=False)
        edit = {"at": "name", "text": "Torre Ñandú", "base": base, "origin": base, "code": "pe-e020", "units": "kgf"}
        form = {"submission": json.dumps({"edits": [edit]}), "csrfmiddlewaretoken": page.csrf_token}
        ana.open(f"{two.url}/projects/1/settings/", form, **{"HX-Request": "true"})
        assert "Torre Ñandú" in ana.open(f"{one.url}/").text

        floor = re.search(r"floors/(\w+)/areas", ana.open(f"{one.url}/projects/1/").text)[1]
        gesture = {"id": "once", "do": "draw", "kind": "tank", "floor": floor, "points": [[1, 1]]}
        form["submission"] = json.dumps({"gestures": [gesture]})
        with ThreadPoolExecutor(4) as pool:
            pages = pool.map(lambda server: ana.open(f"{server.url}/projects/1/settings/", form), [one, two] * 2)
            made = {re.search(r'"made": \["(plan/loads/\w+)"\]', unescape(page.text))[1] for page in pages}
        assert len(made) == 1
        assert "&quot;version&quot;: 3" in ana.open(f"{one.url}/projects/1/settings/", form).text
        ana.open(f"{one.url}/projects/1/settings/", form | {"submission": '{"action": {"do": "undo"}}'})

        postgresql.stop(crash=True)
        assert health(one) == (503, "unreachable")
        postgresql.start()
        # Every thread, with the connection that it had.
        assert all("Torre Ñandú" in ana.open(f"{server.url}/").text for server in [one, two] * 10)
        assert health(one) == (200, "ok")

        issue = SETTING | {"purpose": "issue", "name": "A", "reason": "Para licencia", "depth": "summary"}
        post(ana, f"{two.url}/projects/1/memo/", issue)
        until(lambda: "Memo 1 was prepared" in logged())
        post(ana, f"{one.url}/memos/1/", {"method": "installation"}, f"{one.url}/memos/1/sign/")
        assert "Memo 1 was signed and issued by user 1" in one.output
        verdict = upload(f"{two.url}/v/", ana.open(f"{two.url}/memos/1/download/").body).text
        assert "es el certificado propio de esta instalación" in verdict
        assert logged().count("Memo 1 is being prepared") == 1

        guess = LOGIN | {"password": "wrong"}
        statuses = [post(Visitor(), f"{server.url}/login/", guess).status for server in [one, two] * 3]
        assert statuses == [200, 200, 200, 200, 429, 429]
        assert not any(path.is_file() for number in range(4) for path in (tmp_path / str(number)).rglob("*"))
        assert not any(secret in logged() for secret in (PASSWORD, postgresql.password, shared["CARGAS_SECRET_KEY"]))


def test_other_secrets_are_refused_until_they_are_adopted(postgresql, tmp_path):
    url, serve = postgresql.new_database(), ("serve", "--port", "0")
    first, second = ({"data_dir": tmp_path / name, "DATABASE_URL": url} for name in ("first", "second"))
    with serving(first["data_dir"], "--no-worker", DATABASE_URL=url):
        assert "another secret key" in refusal(*serve, **second)
    shutil.copy(first["data_dir"] / "secret-key", second["data_dir"])
    assert "Cannot use the signing identity" in refusal("worker", **second)
    assert not (second["data_dir"] / "signing-identity.pem").exists()
    adopted = run_cargas("secrets", "--adopt", **second).stdout
    with psycopg.connect(url) as database:
        recorded = dict(database.execute('SELECT "of", digest FROM reports_fingerprint'))
    assert recorded["signing_identity"] in adopted
    assert "another signing identity" in refusal(*serve, **first)


@pytest.mark.parametrize(("content", "cause"), [(None, "Cannot use the signing"), ("text", "is not a signing")])
def test_a_named_identity_must_be_one(tmp_path, content, cause):
    path = tmp_path / "identity.pem"
    if content:
        path.write_text(content)
    assert cause in refusal("worker", data_dir=tmp_path, CARGAS_SIGNING_IDENTITY=str(path))
