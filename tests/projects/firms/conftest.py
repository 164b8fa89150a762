import pytest

from tests.accounts import client_for


@pytest.fixture
def administrator(user):
    """A client signed in as `user`, in English."""
    return client_for(user, "en")


@pytest.fixture
def visitor(client, db):
    client.cookies["django_language"] = "en"
    return client


@pytest.fixture
def with_mail(db, settings, mailoutbox):
    """The messages that are sent. `db` comes first, since it replaces the outbox."""
    settings.MAIL_IS_CONFIGURED = True
    settings.PUBLIC_URL = "https://cargas.example.com"
    return mailoutbox
