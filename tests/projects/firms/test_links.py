import threading
from smtplib import SMTPAuthenticationError

import pytest

from projects.firms import people
from projects.firms.models import ResetLink
from tests.links import NEW_PASSWORD, NEW_PASSWORD_FORM, link_in, signs_in

pytestmark = pytest.mark.both_databases

INVITATION = {"email": "eva@example.com", "role": "engineer"}


def ask(visitor, email):
    reply = visitor.post("/password/forgotten/", {"email": email}, follow=True)
    for thread in threading.enumerate():
        if thread.name == "mail":
            thread.join()
    return reply.text


def test_an_invitation_goes_by_mail_to_the_public_address_and_is_not_shown(with_mail, signed_in, visitor):
    page = signed_in.post("/people/", INVITATION, follow=True).text
    [message] = with_mail
    assert message.to == ["eva@example.com"]
    assert "Ana Quispe le invita" in message.body
    assert "Quispe Ingenieros" in message.subject
    assert f"\nhttps://cargas.example.com{link_in(message.body)}\n" in message.body
    assert visitor.get(link_in(message.body)).status_code == 200
    assert link_in(page) is None


def test_a_colleagues_reset_link_goes_to_them_alone(with_mail, administrator, colleague):
    page = administrator.post(f"/people/{colleague.pk}/", {"step": "reset"}, follow=True).text
    assert [message.to for message in with_mail] == [[colleague.email]]
    assert "The link was sent to rosa@example.com" in page
    assert link_in(page) is None


@pytest.mark.parametrize("error", [ConnectionRefusedError(), SMTPAuthenticationError(535, b"no")])
def test_when_mail_fails_the_link_is_given_to_copy(with_mail, administrator, visitor, monkeypatch, error):
    def fail(*_arguments):
        raise error

    monkeypatch.setattr("django.core.mail.backends.locmem.EmailBackend.send_messages", fail)
    page = administrator.post("/people/", INVITATION).text
    assert "could not be sent" in page
    assert visitor.get(link_in(page)).status_code == 200


def test_a_firms_name_cannot_add_a_header(with_mail, administrator, firm):
    firm.name = "Sur\nBcc: x@example.com"
    firm.save()
    administrator.post("/people/", INVITATION)
    assert with_mail[0].subject == "Join Sur Bcc: x@example.com in Cargas"
    assert with_mail[0].recipients() == ["eva@example.com"]


def test_a_forgotten_password_is_replaced_by_mail_and_asking_twice_sends_one(with_mail, visitor, user):
    ask(visitor, user.email.upper())
    ask(visitor, user.email)
    [message] = with_mail
    visitor.post(link_in(message.body), NEW_PASSWORD_FORM)
    assert signs_in(user.email, NEW_PASSWORD)


def test_the_answer_does_not_tell_who_has_an_account(with_mail, visitor, user, colleague):
    people.remove(user, colleague)
    for email in (user.email, colleague.email, "nadie@example.com"):
        assert "If that email has an account, a link is on its way" in ask(visitor, email)
    assert [message.to for message in with_mail] == [[user.email]]


def test_with_no_mail_server_the_pages_say_what_to_do(visitor, user):
    for page in (visitor.get("/login/").text, ask(visitor, user.email)):
        assert "cargas reset-password" in page
    assert not ResetLink.objects.exists()


def test_no_link_is_mailed_if_the_visitor_could_choose_its_host(with_mail, settings, visitor, user):
    settings.PUBLIC_URL, settings.ALLOWED_HOSTS = "", ["*"]
    assert "Ask an administrator" in ask(visitor, user.email)
    assert not with_mail
