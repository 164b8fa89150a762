import re

import pytest

from projects import store
from projects.history.revisions import make_revision, restore_revision
from tests.editor import FLAT, Editor, building

pytestmark = pytest.mark.both_databases

FLOOR = "floors/one"
REFUSED = "somebody else changed that meanwhile"


@pytest.fixture
def planned(signed_in, user):
    project = store.create(user, building(plan={"x_spacings": "3x4", "y_spacings": "2x5"}))
    return Editor(signed_in, project, "plan/one/typed/")


def as_shown(page, verb, at, **more):
    seen = re.search(rf'data-at="{at}"[^>]* data-seen-{verb}="(\w+)"', page.source)[1]
    return {"do": verb, "at": at, "seen": seen, **more}


def assert_refused_then_done(editor, stale, verb, at, **more):
    before = editor.document
    page = editor.submit(action=as_shown(stale, verb, at, **more))
    assert REFUSED in page.text
    assert editor.document == before
    editor.submit(action=as_shown(page, verb, at, **more))
    assert editor.document != before


@pytest.mark.parametrize("at", [FLAT, FLOOR])
def test_deleting_what_has_changed(editor, at):
    stale = editor.open()
    editor.type(f"{FLAT}/area", "120")
    assert_refused_then_done(editor, stale, "delete", at)


def test_moving_in_a_list_that_has_changed(editor):
    stale = editor.open()
    editor.do("duplicate", FLOOR)
    assert_refused_then_done(editor, stale, "up", FLOOR)


def test_clearing_typed_areas_that_have_changed(planned):
    stale = planned.open()
    planned.type(f"{FLAT}/area", "120")
    assert_refused_then_done(planned, stale, "measure", "")


def test_neither_work_elsewhere_nor_ones_own_edit_stops_an_action(editor):
    stale = editor.open()
    editor.type("floors/top/height", "4")
    editor.submit(edits=[editor.edit(f"{FLAT}/area", "120")], action=as_shown(stale, "delete", FLAT))
    assert editor.names("areas", FLOOR) == []


def test_a_floor_just_added_can_be_deleted(editor):
    made = editor.do("add", "", "floors").acknowledgement["made"]
    editor.url = f"{editor.project.get_absolute_url()}{made}/"
    editor.submit(action=as_shown(editor.type(f"{made}/height", "4"), "delete", made))
    assert editor.names("floors") == ["Azotea", "Piso 1"]


def test_a_revision_restored_meanwhile_is_a_conflict(editor, user):
    revision = make_revision(editor.project, user, "A", "First")
    editor.type(f"{FLAT}/area", "120")
    edit = editor.edit(f"{FLAT}/area", "130")
    restore_revision(revision, user)
    assert "Keep mine: “130” Take theirs: “100”" in editor.submit(edits=[edit]).text


@pytest.mark.parametrize(("unanswered", "is_saved"), [(["1x", "12"], True), (["13"], False), (["12", *"3" * 50], True)])
def test_only_ones_own_unanswered_text_is_no_conflict(editor, unanswered, is_saved):
    edit = editor.edit(f"{FLAT}/area", "125", unanswered=unanswered)
    editor.type(f"{FLAT}/area", "12")
    assert bool(editor.submit(edits=[edit]).acknowledgement["saved"]) is is_saved
