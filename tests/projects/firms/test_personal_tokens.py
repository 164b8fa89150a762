import re
from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from projects.firms import people
from projects.firms.models import PersonalToken, Role
from tests.accounts import client_for
from tests.api import Caller
from tests.editor import building

pytestmark = pytest.mark.both_databases

PAGE = "/profile/tokens/"


def status_with(header):
    return Client().get("/api/v1/projects", headers={"Authorization": header}).status_code


def test_a_token_is_shown_once_stored_hashed_and_revoked(signed_in):
    assert PAGE in signed_in.get("/profile/").text
    reply = signed_in.post(PAGE, {"name": "<b>Excel</b>"})
    token = re.search(r'value="(cargas_[\w-]{43})"', reply.text)[1]
    assert "no-store" in reply["Cache-Control"]
    assert token not in repr(list(PersonalToken.objects.values())) + repr(dict(signed_in.session))
    listed = signed_in.get(PAGE).text
    assert token not in listed
    assert "&lt;b&gt;Excel" in listed
    assert status_with(f"Bearer {token}") == 200
    assert status_with(f"Bearer {PersonalToken.objects.get().token_hash}") == 401
    signed_in.post(f"{PAGE}{PersonalToken.objects.get().pk}/revoke/")
    assert status_with(f"Bearer {token}") == 401


@pytest.mark.parametrize("name", ["", "Excel", "a\0b", "x" * 101])
def test_it_needs_a_name_of_its_own(signed_in, name):
    signed_in.post(PAGE, {"name": "Excel"})
    assert signed_in.post(PAGE, {"name": name}).status_code == 422
    assert PersonalToken.objects.count() == 1


@pytest.mark.parametrize("header", ["", "Bearer", "Bearer ", "Bearer ñ", "Basic {}", "{}", "Bearer {}x"])
def test_only_the_token_as_a_bearer_opens(user, header):
    assert status_with(header.format(Caller(user).token)) == 401


def test_it_opens_no_page(user):
    assert Caller(user).client.get("/").url.startswith("/login/")


def test_its_last_use_is_noted(user):
    api, start = Caller(user), timezone.now()
    for earlier in (None, start - timedelta(days=1)):
        PersonalToken.objects.update(last_used=earlier)
        api.get("codes")
        assert PersonalToken.objects.get().last_used >= start


def test_a_colleagues_token_is_neither_seen_nor_revoked(signed_in, colleague):
    Caller(colleague)
    assert "Pruebas" not in signed_in.get(PAGE).text
    assert signed_in.post(f"{PAGE}{PersonalToken.objects.get().pk}/revoke/").status_code == 404


def test_it_has_the_rights_that_its_owner_has_now(user, colleague):
    api = Caller(colleague)
    for role, status in [(Role.REVIEWER, 403), (Role.ENGINEER, 201)]:
        people.change_role(user, colleague, role)
        assert api.call("POST", "projects", building()).status_code == status


def test_a_removal_ends_it_for_good(user, colleague):
    api = Caller(colleague)
    for step in (people.remove, people.restore):
        step(user, colleague)
        assert api.call("GET", "projects").status_code == 401
    assert "Pruebas" not in client_for(colleague).get(PAGE).text
    assert Caller(colleague).call("GET", "projects").status_code == 200
