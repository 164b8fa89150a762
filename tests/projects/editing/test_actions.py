import re

import pytest

from loads import calculate
from loads.document import LAYER_KINDS, LoadType
from tests.editor import FLAT


def undo(editor, page):
    return editor.do("undo", value=re.search(r'data-do="undo" value="(\d+)"', page.source)[1])


def test_a_typical_floor_repeats_upwards_in_its_series(editor):
    editor.do("duplicate", "floors/one", value="3")
    assert editor.names("floors") == ["Azotea", "Piso 4", "Piso 3", "Piso 2", "Piso 1"]
    assert calculate(editor.document).totals[LoadType.LIVE] == 4 * 100 * 200


def test_basements_repeat_downwards(editor):
    editor.type("floors/one/name", "Sótano 1")
    editor.do("duplicate", "floors/one", value="2")
    assert editor.names("floors") == ["Azotea", "Sótano 1", "Sótano 2", "Sótano 3"]


@pytest.mark.parametrize("count", ["0", "201", "x", "1.5", "²", "9" * 5000])
def test_the_number_of_copies_is_checked(editor, count):
    assert "from 1 to 200" in editor.do("duplicate", "floors/one", value=count).text
    assert len(editor.names("floors")) == 2


def test_areas_are_added_duplicated_and_reordered(editor):
    editor.do("duplicate", FLAT)
    page = editor.do("add", "floors/one", "areas")
    assert "Area “Area 1” › Occupancy : This is needed" in page.text
    editor.do("down", FLAT)
    assert editor.names("areas", "floors/one") == ["A (2)", "A", "Area 1"]
    editor.do("up", FLAT)
    editor.do("up", FLAT)
    assert editor.names("areas", "floors/one") == ["A", "A (2)", "Area 1"]


@pytest.mark.parametrize("at", ["floors/top", FLAT, "buildups/typical", "buildups/typical/layers/slab"])
def test_a_deletion_is_undone_whole(editor, at):
    before = editor.document
    page = editor.do("delete", at)
    assert editor.document != before
    undo(editor, page)
    assert editor.document == before


def test_a_deletion_is_undone_once(editor):
    page = editor.do("delete", "floors/top")
    undo(editor, page)
    assert "already undone" in undo(editor, page).text
    assert editor.names("floors") == ["Azotea", "Piso 1"]


def test_deleting_a_buildup_in_use_flags_its_areas(editor):
    page = editor.do("delete", "buildups/typical")
    assert "There is no build-up named “Típico”" in page.text
    assert page.load("D") == ["–"]


@pytest.mark.parametrize("kind", LAYER_KINDS)
def test_a_new_layer_asks_for_its_values(editor, kind):
    editor.url = f"{editor.project.get_absolute_url()}buildups/"
    page = editor.do("add", "buildups/typical", "layers", kind)
    assert "1 thing to complete" in page.text
    assert page.acknowledgement["made"].startswith("buildups/typical/layers/")


def test_a_ready_buildup_is_added_with_its_section(editor):
    name = editor.project.design_code.tables.ready_buildups[0]["name"]
    editor.url = editor.do("add", "", "buildups", name).acknowledgement["url"]
    assert f'aria-label="Section of {name}"' in editor.open().source


@pytest.mark.parametrize(
    "action",
    [("delete", ""), ("delete", "options"), ("up", "floors/gone"), ("add", "", "areas"), ("add", "", "buildups", "?")],
)
def test_an_impossible_action_changes_nothing(editor, action):
    before = editor.document
    assert "toast error" in editor.do(*action).source
    assert editor.document == before
