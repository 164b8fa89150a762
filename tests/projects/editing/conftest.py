import pytest

from loads.rules import all_codes
from projects import store
from projects.listing import starting
from tests.editor import Editor
from tests.projects.editing.drafting import Drafter


@pytest.fixture
def editor_of(editor):
    """Opens a document, or else Peru's sample, as a project of its own."""

    def opened(document=None, page="settings/"):
        project = store.create(editor.project.created_by, document or starting.sample(all_codes()["pe-e020"]))
        return Editor(editor.client, project, page)

    return opened


@pytest.fixture
def drafter_of(editor_of):
    return lambda document: Drafter(editor_of(document))
