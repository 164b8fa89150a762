import re

import pytest

from projects import store
from projects.editing import bounds
from tests.editor import FLAT, Editor, building


def test_copies_past_a_limit_are_refused_and_the_edits_sent_with_them_are_saved(editor):
    editor.do("duplicate", "floors/one", value="200")
    action = {"do": "duplicate", "at": "floors/one", "value": "99"}
    page = editor.submit(edits=[editor.edit(f"{FLAT}/area", "80")], action=action)
    assert "That makes 301 floors, and the limit is 300." in page.text
    assert len(editor.names("floors")) == 202
    assert editor.raw(f"{FLAT}/area") == "80 m^2"
    assert not page.acknowledgement["made"]


@pytest.fixture
def planned(signed_in, user):
    document = building(plan={"x_spacings": "4 5", "y_spacings": "59x5"})
    document["floors"] += [{"name": f"Sótano {number}", "height": "3 m"} for number in range(20)]
    return Editor(signed_in, store.create(user, document), "settings/")


def test_an_edit_past_a_limit_is_refused_alone_and_what_was_typed_on_the_way_is_not_kept(planned):
    planned.type("plan/x_spacings", "59")
    too_much = planned.edit("plan/x_spacings", "59x5", origin='"4 5"')
    page = planned.submit(edits=[too_much, planned.edit("client", "Inmobiliaria Sur")])
    assert "and the limit is 200 000" in page.text
    assert list(page.acknowledgement["saved"]) == ["client"]
    assert (planned.raw("plan/x_spacings"), planned.raw("client")) == ("4 5", "Inmobiliaria Sur")
    assert "Inmobiliaria Sur" in planned.open().source


def test_a_deletion_that_cannot_be_undone_yet_is_kept(editor):
    deletion = re.search(r'data-do="undo" value="(\d+)"', editor.do("delete", "floors/top").source)[1]
    editor.do("duplicate", "floors/one", value="200")
    editor.do("duplicate", "floors/one", value="99")
    assert "That makes 301 floors" in editor.do("undo", value=deletion).text
    editor.do("delete", "floors/one")
    editor.do("undo", value=deletion)
    assert "Azotea" in editor.names("floors")


def test_a_project_does_not_grow_past_the_file_that_could_be_read_back(editor, monkeypatch):
    monkeypatch.setattr(bounds, "LARGEST_FILE", 4000)
    assert "file would be larger than" in editor.type("notes", "Nota. " * 600).text
    assert "file would be larger than" in editor.do("duplicate", "floors/one", value="50").text
    assert (editor.raw("notes"), len(editor.names("floors"))) == (None, 2)
