import compileall
import gc
import os
import sys
from datetime import date
from functools import cache

import pytest
from django.utils import translation

from loads import calculate
from loads.messages import follow_language
from projects import store
from projects.firms.models import Firm, Role, User
from reports.heading import Heading
from reports.memo import memo_pdf
from tests import accounts, postgres, processes
from tests.accounts import client_for
from tests.editor import Editor, building

_ENGINE = processes.ROOT / "tests" / "loads"
_SOURCES = ("bench", "cargas", "loads", "projects", "reports", "tools")


def pytest_configure(config):
    # Without bytecode every process compiles the sources again. It is written here and not by those processes:
    # some may write only small files, and Python would leave half of one.
    sys.dont_write_bytecode = False
    os.environ["PYTHONDONTWRITEBYTECODE"] = "1"
    if not hasattr(config, "workerinput"):
        for package in _SOURCES:
            compileall.compile_dir(processes.ROOT / package, quiet=2)
    # Elsewhere a fork is impossible, or unsafe once Pango is loaded.
    processes.may_fork = sys.platform == "linux"
    gc.set_threshold(50_000)


def pytest_ignore_collect(collection_path):
    """The engine has no database."""
    return (postgres.IS_CHOSEN and collection_path == _ENGINE) or None


def pytest_collection_modifyitems(config, items):
    if postgres.IS_CHOSEN:
        config.hook.pytest_deselected(items=[item for item in items if not item.get_closest_marker("both_databases")])
        items[:] = [item for item in items if item.get_closest_marker("both_databases")]
    # The engine's many short files come last, so that the workers end together.
    items.sort(key=lambda item: item.path.is_relative_to(_ENGINE))


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(autouse=True)
def _site_s_language():
    """A request leaves its language active, and a command makes the engine follow the terminal's."""
    yield
    translation.deactivate()
    follow_language(translation.get_language)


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
def same_pdf(monkeypatch):
    """Every memo gets the same real pages, laid out once. For tests that do not read them."""
    monkeypatch.setattr("reports.preparing.memo_pdf", lambda *_arguments: _laid_out())


@cache
def _laid_out():
    return memo_pdf(calculate(building()), Heading(date(2026, 3, 2)))


@pytest.fixture
def editor(signed_in, project):
    """The page of `project`'s lower floor, in English."""
    return Editor(signed_in, project)
