import pytest

from projects import store
from tests.editor import FLAT, Editor, building

FLOOR = "floors/one"


@pytest.fixture
def editor(signed_in, user):
    """Three by two bays of 4 × 5 m, with a second area on the lower floor."""
    project = store.create(user, building(plan={"x_spacings": "3x4", "y_spacings": "2x5"}))
    editor = Editor(signed_in, project, "plan/one/typed/")
    editor.shop = editor.do("add", FLOOR, "areas").acknowledgement["made"]
    return editor


def assign(editor, area, bays):
    return editor.do("assign", FLOOR, value=area.rpartition("/")[2], bays=bays)


def bays(editor):
    return editor.raw(f"{FLAT}/bays"), editor.raw(f"{editor.shop}/bays")


def test_the_only_area_keeps_the_rest_when_another_joins_it(editor):
    assert bays(editor) == ("*", None)


def test_picked_bays_are_written_as_blocks(editor):
    assign(editor, editor.shop, "A-1 A-2 B-1 B-2 C-1")
    assert bays(editor) == ("*", "A-1:C-3 C-1")


def test_a_bay_given_back_to_the_rest_leaves_its_area(editor):
    assign(editor, editor.shop, "A-1 B-1")
    assign(editor, FLAT, "A-1")
    assert bays(editor) == ("*", "B-1")


def test_a_bay_can_be_left_without_slab(editor):
    assign(editor, editor.shop, "A-1")
    page = assign(editor, "", "C-2")
    assert bays(editor) == ("A-2:C-3 B-1:D-2", "A-1")
    assert "80.00 m²" in page.text.replace("\xa0", " ")


def test_another_area_takes_the_free_bays_without_robbing_the_one_that_had_them(editor):
    assign(editor, "", "C-1 C-2")
    assign(editor, editor.shop, "*")
    assert bays(editor) == ("A-1:C-3", "*")


@pytest.mark.parametrize(
    ("area", "picked", "cause"), [("gone", "A-1", "no longer in the project"), ("flat", "Z-9", "not a crossing")]
)
def test_a_pick_from_an_outdated_page_changes_nothing(editor, area, picked, cause):
    assert cause in assign(editor, area, picked).text
    assert bays(editor) == ("*", None)


def test_a_copy_of_an_area_does_not_lie_on_its_original(editor):
    copy = editor.do("duplicate", FLAT).acknowledgement["made"]
    assert editor.raw(f"{copy}/bays") is None


def test_typed_areas_are_cleared_only_where_the_plan_gives_them(editor):
    editor.type(f"{editor.shop}/area", "7")
    editor.do("measure")
    assert editor.raw(f"{FLAT}/area") is None
    assert editor.raw(f"{editor.shop}/area") == "7 m^2"
