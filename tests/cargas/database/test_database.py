import json
import sys

import pytest
from axes.models import AccessAttempt

from cargas import database
from cargas.terminal import SetupError
from projects.models import Project
from tests.accounts import EMAIL
from tests.processes import run_cargas


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("CARGAS_LANGUAGE", "en")


@pytest.mark.parametrize(
    ("url", "place"),
    [
        ("postgres://ana:p%40%2F%25%C3%B1@db.example:6432/loads", ("ana", "p@/%ñ", "db.example", "6432", "loads")),
        ("postgresql://ana@[::1]/loads", ("ana", "", "::1", "", "loads")),
        ("postgresql:///loads?host=/run/postgresql", ("", "", "/run/postgresql", "", "loads")),
        ("postgresql://%2Frun%2Fpostgresql/loads", ("", "", "/run/postgresql", "", "loads")),
    ],
)
def test_an_address_is_read(url, place):
    found = database.postgresql(url)
    assert tuple(found[name] for name in ("USER", "PASSWORD", "HOST", "PORT", "NAME")) == place


def test_its_options_win_over_ours():
    options = database.postgresql("postgres://db.example/loads?sslmode=verify-full&connect_timeout=9")["OPTIONS"]
    assert (options["sslmode"], options["connect_timeout"]) == ("verify-full", "9")


@pytest.mark.parametrize(
    ("url", "advice"),
    [
        ("mysql://ana:hunter2@db.example/loads", "must begin"),
        ("ana:hunter2@db.example/loads", "must begin"),
        ("postgres://ana:12/hunter2@db.example/loads", "%2F"),
        ("postgres://ana:a@hunter2@db.example/loads", "%40"),
        ("postgres://ana:hunter2%zz@db.example/loads", "%25"),
        ("postgres://ana:hunter2%ff@db.example/loads", "%25"),
        ("postgres://ana:hunter2@[::1/loads", "broken host"),
        ("postgres://ana:hunter2@db.example/loads?colour=red", "unknown option"),
        ("postgres://ana:hunter2/loads", "port"),
        ("postgres://ana:hunter2@db.example:70000/loads", "port"),
        ("postgres://ana:hunter2@db.example", "name of a database"),
        (f"postgres://ana:hunter2@db.example/{'x' * 64}", "name of a database"),
        ("postgres://ana:hunter2@db.example/loads?connect_timeout=soon", "seconds"),
    ],
)
def test_a_bad_address_is_explained_without_its_password(url, advice):
    with pytest.raises(SetupError, match=advice) as refusal:
        database.postgresql(url)
    assert "hunter2" not in str(refusal.value)


def test_a_missing_driver(monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with pytest.raises(SetupError, match=r"pip install .psycopg\[binary\]"):
        database.postgresql("postgres:///loads")


def refusal(url, folder):
    done = run_cargas("serve", "--port", "0", data_dir=folder, DATABASE_URL=url)
    assert (done.returncode, "Traceback" in done.stderr) == (1, False)
    return done.stderr


def test_a_wrong_password_is_explained_and_not_printed(postgresql, tmp_path):
    said = refusal(f"postgres://cargas:hunter2@127.0.0.1:{postgresql.port}/postgres", tmp_path)
    assert "password authentication failed" in said
    assert "hunter2" not in said


def test_a_database_that_is_not_utf8_is_refused(postgresql, tmp_path):
    url = postgresql.new_database("ENCODING LATIN1 LOCALE_PROVIDER libc TEMPLATE template0")
    assert "not UTF-8" in refusal(url, tmp_path)


@pytest.mark.both_databases
def test_json_comes_back_exactly(project):
    text = '{"zeta": 1e+22, "b": -0.0, "a": 2.0, "odd": "\\u0000\\ud800"}'
    Project.objects.update(data=json.loads(text))
    assert json.dumps(Project.objects.get().data) == text


@pytest.mark.parametrize(
    "address",
    [
        "/?q=%00",
        "/library/?q=%00",
        "/v/%00",
        "/shared/%00/",
        "/projects/{pk}/compare/?from=%00&to=%00",
        "/projects/{pk}/trend/?member=%00",
        f"/projects/{{pk}}/compare/?from={2**70}",
        f"/projects/{{pk}}/changes/?page={2**70}",
        f"/projects/{2**70}/",
        f"/revisions/{2**31}/",
        f"/memos/{2**63}/download/{2**15}/",
    ],
)
@pytest.mark.both_databases
def test_what_a_column_cannot_hold_is_no_fault_in_an_address(signed_in, project, address):
    assert signed_in.get(address.format(pk=project.pk)).status_code in {200, 400, 404}


@pytest.mark.both_databases
def test_nor_in_a_cookie(client, db):
    assert client.get("/", HTTP_COOKIE=r'cargas_session="abcdefgh\000"').status_code == 302


@pytest.mark.parametrize("odd", [{"next": "\0"}, {"username": "a" * 300}])
@pytest.mark.both_databases
def test_nor_does_it_keep_a_failed_login_from_being_counted(client, user, odd):
    assert client.post("/login/", {"username": EMAIL, "password": "wrong"} | odd).status_code == 200
    assert AccessAttempt.objects.get().failures_since_start == 1
