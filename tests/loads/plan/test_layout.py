import pytest

from tests.documents import notices_of, refusal_of, results_of
from tests.loads.plan.plans import building, storey, zone


def sizes(project):
    return [[area["area"] for area in floor["areas"]] for floor in results_of(project)["floors"]]


def test_bays_a_polygon_and_the_rest():
    floor = storey(zone(bays="*"), zone("B", bays="A-1"), zone("C", polygon="B-2; C-2; 8 9"))
    assert sizes(building(floor)) == [[8 * 12 - 24 - 6, 4 * 6, 4 * 3 / 2]]


def test_an_overhang_belongs_to_its_bay_and_a_floor_may_have_its_own():
    floors = storey(name="2", overhang_left="0 m"), storey(zone(bays="A-1"), zone("B", bays="*"))
    found = sizes(building(*floors, overhang_left="1 m", overhang_bottom="1.5 m"))
    assert found == [[8 * 13.5], [5 * 7.5, 9 * 13.5 - 5 * 7.5]]


def test_openings_are_cut_once_and_only_from_their_floors():
    openings = [{"bays": "A-1", "floor": "1"}, {"polygon": "3 1; 5 2"}]
    assert sizes(building(storey(name="2"), storey(), openings=openings)) == [[96 - 2], [96 - 24 - 1]]


def test_the_plan_overrules_a_typed_area_and_says_so():
    assert "The plan gives 96\xa0m²" in notices_of(building(storey(zone(area="90 m^2"))), "warning")


@pytest.mark.parametrize(
    ("place", "refusal"),
    [
        ({"bays": "A-1:B-3"}, "bays: The bay A-1 is also in “A”"),
        ({"bays": "A-2:C-2"}, "bays: No bay lies between A-2 and C-2"),
        ({"polygon": "3 1; 5 2"}, "polygon: This overlaps “A”"),
        ({"polygon": "B-1; C-2; C-1; B-2"}, "polygon: The outline crosses itself"),
        ({"polygon": "B-1; B-2; B-3"}, "polygon: These corners enclose no area"),
        ({"area": "10 m^2"}, "bays: This area is not on the plan"),
    ],
)
def test_a_degenerate_area_is_refused_with_its_place(place, refusal):
    assert f"Floor “1” › Area “B” › {refusal}" in refusal_of(building(storey(zone(bays="A-1"), zone("B", **place))))


def test_an_area_that_is_all_opening_is_refused():
    assert "leave nothing" in refusal_of(building(storey(zone(bays="A-1")), openings=[{"bays": "A-1"}]))
