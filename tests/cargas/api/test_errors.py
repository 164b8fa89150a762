import pytest
from django.test import Client

from projects import store
from tests.api import error_of

pytestmark = pytest.mark.both_databases


@pytest.mark.parametrize("method", ["GET", "POST", "DELETE"])
@pytest.mark.parametrize("path", ["", "/", "/nothing", "/projects/", "/projects/uno", "/codes/pe-e020"])
def test_an_unknown_address_answers_in_json(method, path):
    assert error_of(Client(enforce_csrf_checks=True).generic(method, f"/api/v1{path}")) == (404, "not_found")


@pytest.mark.parametrize("path", ["codes/xx/materials", "projects/7", f"revisions/{10**30}"])
def test_so_does_a_thing_that_is_not_there(api, path):
    assert error_of(api.call("GET", path)) == (404, "not_found")


@pytest.mark.parametrize(("path", "allowed"), [("projects/1", "GET, PUT"), ("openapi.json", "GET, HEAD")])
def test_a_wrong_method_is_told_the_right_ones(api, path, allowed):
    reply = api.call("DELETE", path)
    assert (*error_of(reply), reply["Allow"]) == (405, "method_not_allowed", allowed)


@pytest.mark.parametrize(
    "query", ["page=0", "page=dos", f"page={10**30}", "status=all", "search=%00", "language=fr", "serach=casa"]
)
def test_a_wrong_parameter_is_named(api, query):
    reply = api.call("GET", f"projects?{query}")
    assert error_of(reply) == (422, "refused")
    assert reply.json()["problems"][0]["place"] == query.partition("=")[0]


def test_a_request_that_django_refuses_answers_in_json(api):
    assert error_of(api.call("GET", "projects", headers={"Host": "not a host"})) == (400, "bad_request")


@pytest.mark.parametrize("debug", [False, True])
def test_a_fault_answers_in_json_and_is_only_logged(api, project, monkeypatch, caplog, settings, debug):
    settings.DEBUG = debug
    monkeypatch.setattr(store, "load", lambda project: 1 / 0)
    api.client.raise_request_exception = False
    reply = api.call("GET", f"projects/{project.pk}")
    assert error_of(reply) == (500, "server_error")
    assert "ZeroDivisionError" in caplog.text
    assert b"ZeroDivisionError" not in reply.content


def test_the_language_is_spanish_whatever_the_browsers_cookie_says(client):
    client.cookies["django_language"] = "en"
    reply = client.get("/api/v1/codes")
    assert (reply["Content-Language"], reply["WWW-Authenticate"]) == ("es", "Bearer")
    assert "Envíe" in reply.json()["problems"][0]["cause"]
