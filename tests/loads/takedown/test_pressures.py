"""A load per area, on a polygon of the plan or on a member."""

import pytest

from loads import RefusalError, as_json, calculate
from tests.editor import building

LOAD = {"floor": "Piso 1", "load": "D", "pressure": "300 kgf/m^2"}


def one_bay(*loads):
    return building(plan={"x_spacings": "6", "y_spacings": "4", "slab": "x", "loads": list(loads)})


def footings(document):
    return {each["name"]: each["D"] for each in as_json(calculate(document))["foundation"]}


def test_on_the_plan_it_covers_its_polygon():
    """2 × 4 m weigh 2400 kgf, 1 m from axis A: five sixths go there. The slabs give each column 2 × 460 × 6."""
    near, far = 5520 + 2400 * 5 / 6 / 2, 5520 + 2400 / 6 / 2
    expected = {"A-1": near, "A-2": near, "B-1": far, "B-2": far}
    assert footings(one_bay(LOAD | {"at": "0 0; 2 4"})) == pytest.approx(expected)


def test_on_a_member_it_covers_the_area_that_is_typed():
    member = {"name": "C1", "kind": "interior_column", "carries": [LOAD | {"over": "5 m^2"}]}
    assert footings(building(members=[member])) == pytest.approx({"C1": 1500})


@pytest.mark.parametrize(("fields", "key"), [({"at": "1 1"}, "at"), ({"at": "0 0; 2 4", "over": "5 m^2"}, "over")])
def test_on_the_plan_it_needs_a_polygon_and_takes_no_area(fields, key):
    with pytest.raises(RefusalError) as refusal:
        calculate(one_bay(LOAD | fields))
    assert [each.path for each in refusal.value.problems] == [("plan", "loads", 0, key)]
