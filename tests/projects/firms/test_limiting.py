from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from cargas import settings as real_settings
from projects.firms import passwords
from projects.firms.limiting import MOST_PASSWORD_TRIES, ApiCalls, TooManyError
from projects.firms.models import Tally
from tests.accounts import EMAIL, PASSWORD, client_for
from tests.api import Caller, error_of

pytestmark = pytest.mark.both_databases
_NEW = "una clave nueva y larga"
FORMS = {
    "/profile/": {"full_name": "Ana María", "email": "otra@example.com"},
    "/profile/password/": {"password": _NEW, "again": _NEW},
}


def send(user, address, password):
    return client_for(user, "en").post(address, FORMS[address] | {"current_password": password})


def guess(user, times):
    """In both forms, and from a new session each time."""
    for number in range(times):
        assert send(user, list(FORMS)[number % 2], "wrong").status_code == 422


def writes(queries):
    return sum(query["sql"].startswith("UPDATE") and Tally._meta.db_table in query["sql"] for query in queries)


@pytest.mark.parametrize("address", FORMS)
def test_wrong_current_passwords_pause_even_the_right_one(user, address):
    guess(user, MOST_PASSWORD_TRIES)
    refused = send(user, address, PASSWORD)
    assert (refused.status_code, 880 < int(refused["Retry-After"]) <= 900) == (429, True)
    assert "Try again in 15 min" in refused.text
    with CaptureQueriesContext(connection) as queries:
        assert send(user, address, "wrong").status_code == 429
    assert not writes(queries)
    user.refresh_from_db()
    assert (user.email, user.check_password(PASSWORD)) == (EMAIL, True)
    assert client_for(user).post("/profile/", {"full_name": "Ana", "email": EMAIL}).status_code == 302
    Tally.objects.update(until=timezone.now())
    assert send(user, address, PASSWORD).status_code == 302


def test_the_right_password_or_a_reset_starts_the_count_again(user):
    guess(user, MOST_PASSWORD_TRIES - 1)
    assert send(user, "/profile/", PASSWORD).status_code == 302
    user.email = EMAIL
    user.save()
    guess(user, MOST_PASSWORD_TRIES)
    passwords.change(user, _NEW)
    guess(user, 1)


def test_the_api_answers_429_in_its_own_shape_to_that_person_alone(user, colleague, settings, monkeypatch):
    monkeypatch.setattr("cargas.api.urls.CALLS", ApiCalls())
    settings.API_CALLS_A_MINUTE = 3
    # Each has a token of its own.
    replies = [Caller(user).client.get("/api/v1/codes") for _call in range(4)]
    assert [each.status_code for each in replies] == [200, 200, 200, 429]
    assert error_of(replies[-1]) == (429, "too_many_requests")
    assert 50 < int(replies[-1]["Retry-After"]) <= 60
    assert Caller(colleague).client.get("/api/v1/codes").status_code == 200


def test_processes_share_one_count_and_seldom_write_it(user, settings, monkeypatch):
    settings.API_CALLS_A_MINUTE = real_settings.API_CALLS_A_MINUTE
    processes, admitted = [ApiCalls() for _process in range(3)], 0
    with CaptureQueriesContext(connection) as queries:
        for call in range(5000):
            try:
                processes[call % 3].count(user)
                admitted += 1
            except TooManyError:
                pass
    assert 1200 == settings.API_CALLS_A_MINUTE <= admitted <= 1200 + 3 * 30
    assert writes(queries) <= 40 + 3
    later = timezone.now() + timedelta(seconds=61)
    monkeypatch.setattr(timezone, "now", lambda: later)
    for _call in range(100):
        processes[0].count(user)
