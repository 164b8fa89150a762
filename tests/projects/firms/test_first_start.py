import pytest
from django.contrib.auth import get_user
from django.urls import reverse

from projects.firms import first_start
from projects.firms.models import Firm, User
from tests.accounts import EMAIL, FIRM, FIRST_START_FORM, FULL_NAME, PASSWORD

pytestmark = [pytest.mark.django_db, pytest.mark.both_databases]


def test_the_link_creates_the_user_and_firm_and_signs_in(client):
    assert client.post(first_start.link_path(), FIRST_START_FORM).url == reverse("projects:list")
    user = get_user(client)
    assert (user.full_name, user.email, user.firm.name) == (FULL_NAME, EMAIL, FIRM)
    assert user.check_password(PASSWORD)


def test_the_link_is_dead_once_a_user_exists(client, user):
    assert client.get(first_start.link_path()).status_code == 410
    assert client.post(first_start.link_path(), FIRST_START_FORM | {"email": "eva@example.com"}).status_code == 410
    assert User.objects.count() == 1


@pytest.mark.parametrize("token", ["0" * 32, "ñ"])
def test_a_wrong_link_is_not_found(client, token):
    assert client.post(reverse("firms:first_start", args=[token]), FIRST_START_FORM).status_code == 404


def test_each_installation_has_its_own_link(settings):
    link = first_start.link_path()
    settings.SECRET_KEY = "another installation's"
    assert first_start.link_path() != link


@pytest.mark.parametrize(("field", "value"), [("password", "corta"), ("email", "ana"), ("full_name", " ")])
def test_a_bad_field_says_why_and_keeps_the_rest(client, field, value):
    response = client.post(first_start.link_path(), FIRST_START_FORM | {field: value})
    assert list(response.context["form"].errors) == [field]
    assert "errorlist" in response.text
    assert FIRM in response.text
    assert not Firm.objects.exists()


def test_the_loser_of_overlapping_transactions_creates_nothing(monkeypatch):
    monkeypatch.setattr(first_start, "is_pending", lambda: True)
    assert first_start.create_founder(**FIRST_START_FORM)
    assert first_start.create_founder(**FIRST_START_FORM | {"email": "eva@example.com"}) is None
    assert (User.objects.count(), Firm.objects.count()) == (1, 1)
