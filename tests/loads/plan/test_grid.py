import pytest

from loads import calculate
from loads.plan import blocks_at
from tests.documents import refusal_of
from tests.loads.plan.plans import building


def grid(**plan):
    return calculate(building(**plan)).layout.grid


def test_axes_are_lettered_along_x_and_numbered_along_y():
    found = grid(x_spacings="2x4.1 3")
    assert (found.x_names, found.y_names) == (("A", "B", "C", "D"), ("1", "2", "3"))
    assert found.xs == (0, 4.1, 8.2, 11.2)


def test_numbering_x_letters_y():
    assert grid(x_axes="1 2 3").y_names == ("A", "B", "C")


@pytest.mark.parametrize("text", ["B-3", "b3", "3-B", "3B"])
def test_a_crossing_is_found_however_it_is_written(text):
    assert grid().find(text) == (1, 2)


def test_a_short_name_that_could_be_two_crossings_is_none():
    found = grid(x_axes="1 11 2", y_axes="12 3 13")
    assert (found.find("113"), found.find("11-3")) == (None, (1, 1))


def test_blocks_of_bays_and_segments():
    assert blocks_at("C-3:A-2, A-1", grid()).bays == ((0, 1), (1, 1), (0, 0))
    assert [grid().line_name(*each) for each in blocks_at("A-1:A-3", grid()).segments] == ["A/1-2", "A/2-3"]


@pytest.mark.parametrize(
    ("plan", "refusal"),
    [
        ({"x_axes": "A B"}, "x_axes: 2 spacings need 3 axes, not 2"),
        ({"x_axes": "A B C", "y_axes": "C D E"}, "y_axes: The axis “C” stands twice"),
        ({"y_spacings": "6 0"}, "y_spacings: The spacing “0”"),
        ({"columns": [{"at": "D-1"}]}, "Column 1 › at: “D-1” is not a crossing"),
        ({"columns": [{"at": "B-1", "dx": "2 m"}]}, "dx: A column may be moved less than half a bay"),
        ({"beams": [{"at": "A-1"}]}, "“A-1” is one crossing"),
        ({"walls": [{"at": "A-1:A-3"}, {"at": "A-1:A-2"}]}, "Bearing wall 2 › at: There is already a wall on A/1-2"),
    ],
)
def test_a_wrong_grid_is_refused_with_its_place(plan, refusal):
    assert refusal in refusal_of(building(**plan))
