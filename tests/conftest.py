import pytest

from projects import store
from projects.firms.models import Firm, Role, User
from tests import accounts, postgres
from tests.accounts import client_for
from tests.editor import Editor, building


def pytest_configure(config):
    config.addinivalue_line("markers", "both_databases: its real processes are run on PostgreSQL too")


def pytest_collection_modifyitems(config, items):
    """The run on PostgreSQL repeats only the tests to which the database matters."""
    if postgres.IS_CHOSEN:
        config.hook.pytest_deselected(items=[item for item in items if not _uses_database(item)])
        items[:] = filter(_uses_database, items)


def _uses_database(item):
    marked = any(item.get_closest_marker(name) for name in ("django_db", "both_databases"))
    return marked or bool({"db", "transactional_db", "live_server"} & set(item.fixturenames))


@pytest.fixture(scope="session")
def postgresql():
    """A running server, whose `new_database()` gives a URL."""
    return postgres.shared()


@pytest.fixture
def firm(db):
    return Firm.objects.create(name=accounts.FIRM)


@pytest.fixture
def user(firm):
    return User.objects.create_user(
        accounts.EMAIL, accounts.PASSWORD, full_name=accounts.FULL_NAME, firm=firm, role=Role.ADMINISTRATOR
    )


@pytest.fixture
def colleague(firm):
    return User.objects.create_user("rosa@example.com", full_name="Rosa Huamán", firm=firm, role=Role.ENGINEER)


@pytest.fixture
def reviewer(firm):
    return User.objects.create_user("ivan@example.com", full_name="Iván Soto", firm=firm, role=Role.REVIEWER)


@pytest.fixture
def signed_in(user):
    """A client signed in as `user`."""
    return client_for(user)


@pytest.fixture
def stranger(db):
    """A client signed in to another firm."""
    firm = Firm.objects.create(name="Otra Firma")
    return client_for(User.objects.create_user("luis@example.org", full_name="Luis Mejía", firm=firm))


@pytest.fixture
def project(user):
    return store.create(user, building())


@pytest.fixture
def editor(signed_in, project):
    """The page of `project`'s lower floor, in English."""
    return Editor(signed_in, project)
