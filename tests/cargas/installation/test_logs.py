import logging
import re

import pytest

from cargas.installation import logs
from cargas.terminal import SetupError
from projects.firms import personal_tokens
from tests.access.routes import all_routes
from tests.accounts import EMAIL, PASSWORD

SECRET_ROUTES = [route.pattern for route in all_routes() if re.search("token>|<path:code>", route.pattern)]


@pytest.fixture
def log(caplog):
    caplog.set_level(logging.DEBUG, "cargas")
    caplog.handler.setFormatter(logs.MaskingFormatter("%(message)s"))
    return caplog


def test_a_request_is_one_line(log, signed_in, user):
    log.clear()
    signed_in.get("/?q=private")
    signed_in.get("/no%0Awhere")
    assert re.fullmatch(rf"GET / 200 \d+ ms user={user.pk}\nGET /no%0Awhere 404 \d+ ms user=\S+\n", log.text)


@pytest.mark.parametrize("pattern", SECRET_ROUTES)
def test_no_secret_address_is_logged(log, client, db, pattern):
    address = "/" + re.sub("<.*>", "s3cr3t-t0ken", pattern)
    client.handler.enforce_csrf_checks = True
    for each in (address, address.rstrip("/"), f"{address}/further"):
        client.get(each)
    client.post(address)
    assert log.text.count(" ms user=") == 4
    assert "t0ken" not in log.text


def test_masking_leaves_the_rest_of_a_requests_line(log, client, db):
    client.get("/v/")
    client.get("/v/ABCD 2345")
    assert re.fullmatch(r"GET /v/ 200 \d+ ms user=-\nGET /v/\*\*\* 404 \d+ ms user=-\n", log.text)


def test_a_fault_is_logged_with_its_traceback_and_without_the_code(log, client, monkeypatch):
    monkeypatch.setattr("reports.verifying.public.memo_with", lambda typed: 1 / 0)
    client.raise_request_exception = False
    assert client.get("/v/ABCD 2345 WXYZ 6789").status_code == 500
    assert "Internal Server Error: /v/***\nTraceback" in log.text
    assert "ZeroDivisionError" in log.text
    assert "WXYZ" not in log.text


def test_secrets_that_an_error_quotes_are_hidden(user):
    token = personal_tokens.make(user, "Script")
    quoted = f"{token} postgres://ana:hunter2@db.example/loads\nDETAIL:  Key (session_key)=(abc) already exists."
    assert logs.masked(quoted) == "cargas_*** postgres://ana:***@db.example/loads\nDETAIL:  ***"


def test_sign_ins_and_pauses_name_the_account_and_nothing_that_was_typed(log, client, user):
    client.post("/login/", {"username": EMAIL, "password": PASSWORD})
    client.post("/login/", {"username": PASSWORD, "password": "wrong-guess"})
    for _each in range(5):
        client.post("/login/", {"username": EMAIL, "password": "wrong-guess"})
    assert f"User {user.pk} signed in from 127.0.0.1" in log.text
    assert "Sign-in failed for an unknown email from 127.0.0.1" in log.text
    assert log.text.count(f"Sign-in failed for user {user.pk} from") == 5
    assert f"Sign-in is paused for user {user.pk} from 127.0.0.1" in log.text
    assert not re.search(f"{PASSWORD}|wrong-guess|{EMAIL}", log.text)


def test_the_level_is_ours_alone(monkeypatch):
    monkeypatch.setenv("CARGAS_LOG_LEVEL", "Debug")
    config = logs.configured()
    assert (config["loggers"]["reports"]["level"], config["root"]["level"]) == ("DEBUG", "WARNING")
    monkeypatch.setenv("CARGAS_LOG_LEVEL", "loud")
    with pytest.raises(SetupError, match="CARGAS_LOG_LEVEL"):
        logs.configured()
