import pytest

from tests.accounts import client_for
from tests.projects.importing.importer import Importer


@pytest.fixture
def importer(user):
    """The import pages, in English."""
    return Importer(client_for(user, "en"))
