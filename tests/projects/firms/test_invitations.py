from datetime import timedelta

import pytest
from django.test import Client
from django.utils import timezone

from projects.firms import invitations, people
from projects.firms.models import Invitation, Role, User
from tests.links import NEW_PASSWORD, is_signed_in, link_in, signs_in

pytestmark = pytest.mark.both_databases

EMAIL = "eva@example.com"
JOINING = {"full_name": "Eva Paz", "title": "Ingeniera Civil", "licence": "CIP 1234", "password": NEW_PASSWORD}


def invite(client, email=EMAIL, role=Role.REVIEWER):
    return client.post("/people/", {"email": email, "role": role}, follow=True)


@pytest.fixture
def link(administrator):
    return link_in(invite(administrator, " Eva@Example.com ").text)


def test_with_no_mail_server_the_link_is_shown_once_and_not_stored(link, administrator, mailoutbox):
    assert not mailoutbox
    token = link.split("/")[2]
    assert token not in administrator.get("/people/").text
    assert token not in str(Invitation.objects.values().get())


def test_it_makes_the_invited_account_whatever_the_form_asks_for(link, visitor, firm):
    visitor.post(link, JOINING | {"role": Role.ADMINISTRATOR, "email": "otra@example.com", "firm": firm.pk + 1})
    eva = User.objects.get(email=EMAIL)
    assert (eva.firm, eva.role) == (firm, Role.REVIEWER)
    assert eva.as_signatory() == {"name": "Eva Paz", "title": "Ingeniera Civil", "licence": "CIP 1234"}
    assert is_signed_in(visitor)
    assert signs_in(EMAIL, NEW_PASSWORD)


@pytest.mark.parametrize(("age", "status"), [(timedelta(days=6, hours=23), 200), (timedelta(days=7), 404)])
def test_it_lasts_seven_days(link, visitor, monkeypatch, age, status):
    later = timezone.now() + age
    monkeypatch.setattr(timezone, "now", lambda: later)
    assert visitor.get(link).status_code == status


@pytest.mark.parametrize("ending", ["used", "expired", "revoked", "replaced", "inviter removed", "inviter lowered"])
def test_it_stops_working(link, administrator, visitor, user, colleague, ending):
    people.change_role(user, colleague, Role.ADMINISTRATOR)
    {
        "used": lambda: Client().post(link, JOINING),
        "expired": lambda: Invitation.objects.update(expires=timezone.now()),
        "revoked": lambda: administrator.post(f"/invitations/{Invitation.objects.get().pk}/revoke/"),
        "replaced": lambda: invite(administrator),
        "inviter removed": lambda: people.remove(colleague, user),
        "inviter lowered": lambda: people.change_role(colleague, user, Role.ENGINEER),
    }[ending]()
    for reply in (visitor.get(link), visitor.post(link, JOINING | {"full_name": "Tarde"})):
        assert reply.status_code == 404
        assert "ask for a new invitation" in reply.text
    assert not User.objects.filter(full_name="Tarde").exists()


def test_of_two_who_opened_it_only_the_first_joins(link):
    first, second = (invitations.find(link.split("/")[2]) for _each in range(2))
    assert invitations.accept(first, **JOINING).email == EMAIL
    assert invitations.accept(second, **JOINING) is None


@pytest.mark.parametrize(("field", "text"), [("password", "corta"), ("full_name", " "), ("licence", "a\x07")])
def test_a_bad_field_is_named_and_does_not_spend_the_link(link, visitor, field, text):
    assert list(visitor.post(link, JOINING | {field: text}).context["form"].errors) == [field]
    assert visitor.post(link, JOINING).status_code == 302


def test_nobody_is_invited_who_is_or_was_in_the_firm(administrator, user, colleague):
    assert "in the firm already" in invite(administrator, colleague.email.upper()).text
    people.remove(user, colleague)
    assert "This person was removed" in invite(administrator, colleague.email).text
    assert not Invitation.objects.exists()


def test_an_account_in_another_firm_is_neither_revealed_nor_taken(administrator, stranger, visitor):
    link = link_in(invite(administrator, "luis@example.org").text)
    assert "has an account already" in visitor.post(link, JOINING).text
    assert User.objects.get(email="luis@example.org").firm.name == "Otra Firma"
    assert not signs_in("luis@example.org", NEW_PASSWORD)


@pytest.mark.parametrize(
    ("email", "role"), [("eva", "engineer"), (f"{EMAIL}\nBcc: x@example.com", "engineer"), (EMAIL, "owner")]
)
def test_a_bad_address_or_role_invites_nobody(administrator, email, role):
    assert invite(administrator, email, role).status_code == 422
    assert not Invitation.objects.exists()
