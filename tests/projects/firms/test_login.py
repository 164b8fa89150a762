import pytest
from django.contrib.auth import get_user
from django.urls import reverse, reverse_lazy

from projects.firms import first_start
from tests.accounts import EMAIL, PASSWORD

pytestmark = pytest.mark.both_databases

LOGIN = reverse_lazy("firms:login")


def test_with_no_users_the_page_says_where_the_link_is_without_giving_it(client, db):
    page = client.get(LOGIN).text
    assert "cargas serve" in page
    assert first_start.link_path() not in page


def test_the_email_is_accepted_in_any_case(client, user):
    assert client.post(LOGIN, {"username": EMAIL.upper(), "password": PASSWORD}).url == reverse("projects:list")
    assert get_user(client) == user


@pytest.mark.parametrize(("wanted", "reached"), [("/somewhere/", "/somewhere/"), ("https://example.org/", "/")])
def test_signing_in_returns_only_to_our_own_pages(client, user, wanted, reached):
    assert client.post(LOGIN, {"username": EMAIL, "password": PASSWORD, "next": wanted}).url == reached


def test_a_wrong_password_is_refused_and_the_email_kept(client, user):
    page = client.post(LOGIN, {"username": EMAIL, "password": "otra"}).text
    assert "El correo o la contraseña no son correctos." in page
    assert EMAIL in page


def test_a_deactivated_user_cannot_sign_in(client, user):
    user.is_active = False
    user.save()
    client.post(LOGIN, {"username": EMAIL, "password": PASSWORD})
    assert get_user(client).is_anonymous


def test_signing_out_works_even_when_the_session_is_gone(signed_in):
    for _ in range(2):
        assert signed_in.post(reverse("firms:logout")).url == LOGIN
        assert get_user(signed_in).is_anonymous
