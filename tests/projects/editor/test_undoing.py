import re

import pytest

from projects import store
from projects.editor import undoing
from projects.history.revisions import make_revision, restore_revision
from projects.models import Step
from tests.editor import FINISH, FLAT

pytestmark = pytest.mark.both_databases


def offered(page):
    return re.search(r'data-do="undo" value="(\d+)"', page.source)[1]


def as_a_colleague(editor, change):
    with store.changing(editor.project, editor.project.created_by) as document:
        change(document)


@pytest.mark.parametrize(
    ("at", "text"),
    [(f"{FLAT}/area", "5"), ("code", "mx-ntc-2023"), ("buildups/typical/name", "Otra"), ("plan/x_spacings", "4")],
)
def test_typing_is_undone_and_redone(editor, at, text):
    before = editor.document
    editor.type(at, text)
    after = editor.document
    assert "Undone" in editor.do("undo").text
    assert editor.document == before
    editor.do("redo")
    assert editor.document == after != before


def test_a_burst_of_typing_is_one_step_and_new_work_ends_redoing(editor):
    editor.retype(f"{FLAT}/area", "1", "12", "125")
    editor.do("undo")
    assert editor.raw(f"{FLAT}/area") == "100 m^2"
    editor.type(f"{FINISH}/load", "90")
    assert "nothing to redo" in editor.do("redo").text


def test_a_deleted_floor_comes_back_whole_after_its_buildup_was_renamed(editor):
    step = offered(editor.do("delete", "floors/one"))
    assert offered(editor.type("buildups/typical/name", "Losa 15")) == step
    editor.do("undo", value=step)
    assert editor.raw(f"{FLAT}/buildup") == "Losa 15"


def test_undoing_a_renaming_takes_later_references_along(editor):
    editor.type("buildups/typical/name", "Losa 15")
    as_a_colleague(editor, lambda it: it["floors"][0]["areas"].append({"id": "n", "name": "N", "buildup": "Losa 15"}))
    editor.do("undo")
    assert editor.raw("floors/top/areas/n/buildup") == "Típico"


def test_undo_leaves_what_others_did_and_never_overwrites_it(editor):
    editor.type(f"{FINISH}/load", "90")
    editor.type(f"{FLAT}/area", "50")
    as_a_colleague(editor, lambda it: it["floors"][1]["areas"][0].update(area="70 m^2"))
    assert "later work changed the same thing" in editor.do("undo").text
    editor.do("undo")
    assert (editor.raw(f"{FLAT}/area"), editor.raw(f"{FINISH}/load")) == ("70 m^2", "100 kgf/m^2")


def test_a_grid_is_not_put_back_under_a_load_that_was_placed_on_the_new_one(editor):
    editor.submit(edits=[editor.edit("plan/x_spacings", "4 5"), editor.edit("plan/y_spacings", "4")])
    editor.do("insert_axis", "plan", "A", "1")
    as_a_colleague(editor, lambda it: it["plan"].update(loads=[{"id": "n", "dead": "1 kgf", "at": "B-1"}]))
    assert "later work" in editor.do("undo").text
    assert editor.raw("plan/x_spacings") == "1 3 5"


def test_a_deletion_says_what_it_did_to_the_weight_until_it_is_closed(editor):
    # 100 m² of 460 + 200 kgf/m², which leaves the roof's 460 + 100.
    assert "weighs 66 000 kgf less: 56 000 kgf" in editor.do("delete", "floors/one").text
    assert "weighs 66 000 kgf more: 122 000 kgf" in editor.do("undo").text
    assert "weighs" not in editor.do("dismiss").text


def test_a_colleagues_change_is_not_counted_in_a_steps_weight(editor):
    editor.do("delete", "floors/one")
    as_a_colleague(editor, lambda it: it["floors"][0]["areas"][0].update(area="50 m^2"))
    # The roof is now 50 m² of 460 + 100 kgf/m².
    assert "weighs 66 000 kgf more: 94 000 kgf" in editor.do("undo").text.replace("\xa0", " ")


def test_a_restore_is_undone(editor):
    user = editor.project.created_by
    revision = make_revision(editor.project, user, "A", "Primera")
    editor.type(f"{FLAT}/area", "50")
    restore_revision(revision, user)
    editor.do("undo")
    assert editor.raw(f"{FLAT}/area") == "50 m^2"


def test_only_the_latest_steps_are_kept(editor, monkeypatch):
    monkeypatch.setattr(undoing, "MOST_STEPS", 2)
    for size in "123":
        editor.type(f"{FLAT}/area", size)
    assert Step.objects.count() == 2
