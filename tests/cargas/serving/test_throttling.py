from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.db.models import F
from django.test import Client
from django.urls import reverse

from tests.accounts import EMAIL, PASSWORD

pytestmark = pytest.mark.both_databases


def attempt(email=EMAIL, password="wrong", address="127.0.0.1"):
    return Client().post(reverse("firms:login"), {"username": email, "password": password}, REMOTE_ADDR=address)


def let_pass(minutes):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=minutes))


def test_five_failures_in_any_spelling_pause_the_login_for_fifteen_minutes(user):
    replies = [attempt(email) for email in (EMAIL, EMAIL.upper(), f" {EMAIL}", EMAIL.title(), "ａna@example.com")]
    assert [reply.status_code for reply in replies] == [200, 200, 200, 200, 429]
    assert "15 minutos" in replies[-1].text
    let_pass(11)
    assert "4 minutos" in attempt(password=PASSWORD).text
    let_pass(5)
    assert attempt(password=PASSWORD).status_code == 302


def test_a_pause_holds_for_one_person_at_one_address(user, colleague):
    colleague.set_password(PASSWORD)
    colleague.save()
    for _ in range(5):
        attempt()
    assert attempt(colleague.email, PASSWORD).status_code == 302
    assert attempt(password=PASSWORD, address="192.0.2.7").status_code == 302
    assert attempt(password=PASSWORD).status_code == 429


def test_signing_in_clears_the_count_and_no_password_is_stored(user):
    attempt(password="almost-the-password")
    assert "almost" not in AccessAttempt.objects.get().post_data
    attempt(password=PASSWORD)
    assert not AccessAttempt.objects.exists()
