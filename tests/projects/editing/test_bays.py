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


def bays(editor):
    return editor.raw(f"{FLAT}/bays"), editor.raw(f"{editor.shop}/bays")


def test_the_only_area_keeps_the_rest_when_another_joins_it(editor):
    assert bays(editor) == ("*", None)


def test_a_copy_of_an_area_does_not_lie_on_its_original(editor):
    copy = editor.do("duplicate", FLAT).acknowledgement["made"]
    assert editor.raw(f"{copy}/bays") is None


def test_typed_areas_are_cleared_only_where_the_plan_gives_them(editor):
    editor.type(f"{editor.shop}/area", "7")
    editor.do("measure")
    assert editor.raw(f"{FLAT}/area") is None
    assert editor.raw(f"{editor.shop}/area") == "7 m^2"
