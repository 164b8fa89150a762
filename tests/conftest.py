import pytest
from django.test import Client

from projects import store
from projects.firms.models import Firm, User
from tests import accounts
from tests.editor import Editor, building


@pytest.fixture
def firm(db):
    return Firm.objects.create(name=accounts.FIRM)


@pytest.fixture
def user(firm):
    return User.objects.create_user(accounts.EMAIL, accounts.PASSWORD, full_name=accounts.FULL_NAME, firm=firm)


@pytest.fixture
def signed_in(user):
    """A client signed in as `user`."""
    return client_for(user)


@pytest.fixture
def stranger(db):
    """A client signed in to another firm."""
    firm = Firm.objects.create(name="Otra Firma")
    return client_for(User.objects.create_user("luis@example.org", full_name="Luis Mejía", firm=firm))


def client_for(user):
    client = Client()
    client.force_login(user)
    return client


@pytest.fixture
def project(user):
    return store.create(user, building())


@pytest.fixture
def editor(signed_in, project):
    """The page of `project`'s lower floor, in English."""
    return Editor(signed_in, project)
