from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from projects.firms import passwords, people
from projects.firms.models import ResetLink, Role
from tests.accounts import EMAIL, PASSWORD, client_for
from tests.api import Caller
from tests.links import NEW_PASSWORD, NEW_PASSWORD_FORM, is_signed_in, link_in, signs_in

pytestmark = pytest.mark.both_databases

CHANGE = {"current_password": PASSWORD, **NEW_PASSWORD_FORM}


def make_link(administrator, person):
    return administrator.post(f"/people/{person.pk}/", {"step": "reset"}).text


@pytest.fixture
def link(administrator, colleague):
    colleague.set_password(PASSWORD)
    colleague.save()
    return link_in(make_link(administrator, colleague))


def test_a_change_keeps_this_session_and_ends_the_others_and_the_links(signed_in, user, visitor):
    elsewhere, link = client_for(user), passwords.new_link(user)
    signed_in.post("/profile/password/", CHANGE)
    assert (is_signed_in(signed_in), is_signed_in(elsewhere)) == (True, False)
    assert (signs_in(EMAIL, NEW_PASSWORD), signs_in(EMAIL, PASSWORD)) == (True, False)
    assert visitor.get(link.path).status_code == 404


@pytest.mark.parametrize(("field", "text"), [("current_password", "otra"), ("password", "corta"), ("again", "otra")])
def test_a_bad_field_is_named_and_the_password_stays(signed_in, field, text):
    reply = signed_in.post("/profile/password/", CHANGE | {field: text})
    assert list(reply.context["form"].errors) == [field]
    assert NEW_PASSWORD not in reply.text
    assert signs_in(EMAIL, PASSWORD)


def test_with_no_mail_server_an_administrator_passes_on_a_link(link, colleague, visitor, mailoutbox):
    old_session = client_for(colleague)
    assert not mailoutbox
    assert link.split("/")[3] not in str(ResetLink.objects.values().get())
    assert visitor.post(link, {"password": "corta", "again": "corta"}).status_code == 422
    assert signs_in(colleague.email, PASSWORD)
    visitor.post(link, NEW_PASSWORD_FORM)
    assert (signs_in(colleague.email, NEW_PASSWORD), signs_in(colleague.email, PASSWORD)) == (True, False)
    assert not is_signed_in(old_session)


@pytest.mark.parametrize(("age", "status"), [(timedelta(hours=23), 200), (timedelta(hours=24), 404)])
def test_a_link_lasts_a_day(link, visitor, monkeypatch, age, status):
    later = timezone.now() + age
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert visitor.get(link).status_code == status


@pytest.mark.parametrize("ending", ["used", "expired", "replaced", "new email", "removed and back", "maker lowered"])
def test_a_link_stops_working(link, administrator, visitor, user, colleague, ending):
    people.change_role(user, colleague, Role.ADMINISTRATOR)
    profile = {"full_name": "Rosa", "email": "nueva@example.com", "current_password": PASSWORD}
    {
        "used": lambda: Client().post(link, {"password": PASSWORD, "again": PASSWORD}),
        "expired": lambda: ResetLink.objects.update(expires=timezone.now()),
        "replaced": lambda: make_link(administrator, colleague),
        "new email": lambda: client_for(colleague).post("/profile/", profile),
        "removed and back": lambda: (people.remove(user, colleague), people.restore(user, colleague)),
        "maker lowered": lambda: people.change_role(colleague, user, Role.ENGINEER),
    }[ending]()
    assert visitor.post(link, NEW_PASSWORD_FORM).status_code == 404
    colleague.refresh_from_db()
    assert colleague.check_password(PASSWORD)


def test_of_two_who_opened_a_link_only_the_first_sets_the_password(link, colleague):
    first, second = (passwords.find(link.split("/")[3]) for _each in range(2))
    assert (passwords.reset(first, NEW_PASSWORD), passwords.reset(second, "otra-distinta")) == (True, False)
    assert signs_in(colleague.email, NEW_PASSWORD)


def test_no_link_is_made_for_oneself_or_a_removed_person(administrator, user, colleague):
    people.remove(user, colleague)
    assert "Change your own password in your profile" in make_link(administrator, user)
    assert "Restore this person first" in make_link(administrator, colleague)
    assert not ResetLink.objects.exists()


def test_a_reset_ends_a_pause_in_signing_in(link, colleague, visitor):
    for _attempt in range(5):
        signs_in(colleague.email.upper(), "adivinanza")
    assert not signs_in(colleague.email, PASSWORD)
    visitor.post(link, NEW_PASSWORD_FORM)
    assert signs_in(colleague.email, NEW_PASSWORD)


@pytest.mark.parametrize("way", ["administrator", "mail", "terminal"])
def test_a_reset_ends_that_persons_tokens_once_the_link_is_used(user, colleague, visitor, way):
    theirs, others = Caller(colleague), Caller(user)
    link = {
        "administrator": lambda: passwords.link_for_colleague(user, colleague),
        "mail": lambda: passwords.link_on_request(colleague),
        "terminal": lambda: passwords.new_link(colleague),
    }[way]()
    assert theirs.call("GET", "projects").status_code == 200
    visitor.post(link.path, NEW_PASSWORD_FORM)
    assert [api.call("GET", "projects").status_code for api in (theirs, others)] == [401, 200]


def test_a_change_by_somebody_who_knows_the_password_keeps_their_tokens(signed_in, user):
    api = Caller(user)
    signed_in.post("/profile/password/", CHANGE)
    assert signs_in(EMAIL, NEW_PASSWORD)
    assert api.call("GET", "projects").status_code == 200
