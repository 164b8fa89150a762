import copy

import pytest

from loads.document import LoadType
from loads.results import compare
from tests.documents import BOLIVIA, ECUADOR, HONDURAS, KN, MEXICO, PERU, area, document, floor, one_area
from tests.earthquakes import IN_LIMA, LENGTHS, earthquake, entered, stacked
from tests.free_plans import one_bay
from tests.loads.takedown.members import stack, use

FIRST = ("floors", 0, "areas", 0)
CORRIDOR = "pe.offices.corridors"
STAIR = {
    "kind": "stair",
    "floor": "1",
    "tread": "0.25 m",
    "riser": "0.175 m",
    "waist": "0.15 m",
    "width": "1 m",
    "steps": 16,
}


def sides(project):
    return {side.code.id: side for side in compare(project).sides}


def lives(project):
    return {code: side.live(FIRST).load for code, side in sides(project).items()}


def weights(project):
    compared = compare(project)
    return {side.code.id: each and each.total for side, each in zip(compared.sides, compared.weights, strict=True)}


def said(notices):
    return "\n".join(f"{each.text} {'; '.join(map(str, each.places))}" for each in notices)


def test_a_common_use_takes_each_codes_row_in_the_projects_units():
    in_kgf = {PERU: 200, BOLIVIA: 200, HONDURAS: 200, ECUADOR: 2.0 / KN, MEXICO: 190}
    # Peru and Mexico print a column in kN; Bolivia's and Honduras's kgf are converted.
    in_si = {PERU: 2.0, BOLIVIA: 200 * KN, HONDURAS: 200 * KN, ECUADOR: 2.0, MEXICO: 1.9}
    assert lives(one_area()) == pytest.approx(in_kgf)
    assert lives(one_area(units="si")) == pytest.approx(in_si)


def test_the_own_code_comes_first_and_the_document_is_not_changed():
    project = one_area(MEXICO, "mx.b", live="255 kgf/m^2", options={"group": "A"})
    before = copy.deepcopy(project)
    assert compare(project).sides[0].code.id == MEXICO
    assert project == before


def test_with_no_columns_the_weight_is_that_of_the_areas():
    project = one_area(PERU, "office")
    assert not compare(project).to_foundation
    found = weights(project)
    assert found[PERU] == 100 * (500 + 250)
    # Offices take 100 kgf/m² of partitions in Honduras.
    assert found[HONDURAS] == 100 * (500 + 100 + 250)


def test_the_weight_has_the_members_loads_only_if_they_take_the_whole_building():
    wall = [{"floor": "1", "dead": "1000 kgf"}]
    assert weights(stack(use(size=2000), carries=wall))[MEXICO] == 2000 * (500 + 190) + 1000
    assert weights(stack(use(size=25), carries=wall))[MEXICO] == 2000 * (500 + 190)


def test_the_heaviest_column_is_reduced_and_factored_by_each_code():
    project = stack(use(size=100))
    light = {"name": "N", "kind": "edge_column", "carries": [{"floor": "1", "area": "A", "tributary": "9 m^2"}]}
    beam = {"name": "V", "kind": "interior_beam", "carries": [{"floor": "1", "dead": "900 tf"}]}
    project["members"] = [light, beam, *project["members"]]
    found = sides(project)
    dead, live = 100 * 500, 100 * 200 * (0.25 + 4.6 / (2 * 100) ** 0.5)
    assert found[PERU].service.name == "M"
    assert found[PERU].service.envelope.max == pytest.approx(dead + live)
    assert found[PERU].factored.envelope.max == pytest.approx(1.4 * dead + 1.7 * live)
    assert found[HONDURAS].service.envelope.max == dead + 100 * 200
    assert found[HONDURAS].factored is None
    assert "is not reduced under this code" in said(found[HONDURAS].differences)
    assert "is not reduced under this code" not in said(found[ECUADOR].differences)


def test_the_row_of_a_common_use_carries_over_as_that_use():
    assert lives(one_area(PERU, "pe.dwellings"))[MEXICO] == 190


def test_a_row_of_several_uses_carries_over_only_where_they_share_a_row():
    # Honduras has one row for dwellings and hotel rooms. So has Mexico, but Peru has two.
    found = lives(one_area(HONDURAS, "hn.residential.basic"))
    assert (found[MEXICO], found[PERU]) == (190, None)


def test_a_use_with_no_equivalent_leaves_no_total():
    project = document(floors=[floor(area(CORRIDOR), area(name="B"))])
    mexico = sides(project)[MEXICO]
    assert mexico.live(FIRST).unmatched
    assert mexico.live(("floors", 0, "areas", 1)).load == 190
    assert mexico.problems == []
    assert weights(project) == {PERU: 100 * (900 + 700), BOLIVIA: None, HONDURAS: None, ECUADOR: None, MEXICO: None}


def test_a_remembered_counterpart_is_taken():
    project = one_area(PERU, CORRIDOR, remembered={MEXICO: {"occupancy": "mx.d"}})
    assert weights(project)[MEXICO] == 100 * (500 + 350)


@pytest.mark.parametrize("occupancy", [CORRIDOR, "pe.dwellings"])
def test_a_stair_needs_its_counterpart_too(occupancy):
    stair = STAIR | {"occupancy": occupancy, "remembered": {HONDURAS: {"occupancy": "hn.exits"}}}
    project = stack(use(), carries=[stair])
    found = sides(project)
    assert (found[MEXICO].service, weights(project)[MEXICO]) == (None, None)
    assert found[HONDURAS].service.level[LoadType.LIVE] == 25 * 200 + 16 * 0.25 * 1 * 500
    row = compare(project).live_rows[-1]
    assert (row.floors, [cell.load for cell in row.cells[1:] if cell.load]) == ([0], [500])


def test_the_engineers_live_load_gives_way_to_a_higher_minimum():
    project = one_area(MEXICO, live="195 kgf/m^2")
    assert (lives(project)[MEXICO], lives(project)[PERU]) == (195, 200)
    assert "below this code's minimum" in said(sides(project)[PERU].differences)
    project = one_area(MEXICO, live="200 kgf/m^2")
    assert "Your live load is taken" in said(sides(project)[PERU].differences)


def test_an_area_key_of_another_code_is_said_to_be_left_out():
    project = one_area(PERU, movable_partitions="full_height")
    found = sides(project)
    assert lives(project)[PERU] == 200 + 100
    assert (
        said(found[MEXICO].left_out) == "“Movable partitions” has no effect under this code. Floor “Piso 1” › Area “A”"
    )
    assert found[HONDURAS].left_out == []
    assert weights(project)[HONDURAS] == 100 * (500 + 100 + 200)


def test_options_that_do_not_carry_over_or_are_not_set_are_named():
    found = sides(one_area(PERU, "roof", options={"ground_snow": "60 kgf/m^2"}))
    assert "no effect here: Snow on the ground, Qs" in said(found[MEXICO].differences)
    assert "Group of the structure (Group B)" in said(found[MEXICO].differences)
    assert "there is no hail load" in said(found[ECUADOR].differences)


def test_only_the_combinations_that_a_code_cannot_take_are_left_out():
    own = [{"name": "X", "formula": "9 D + La"}, {"name": "Y", "formula": "2 D + 2 L + 2 Lr"}]
    peru = sides(stack(use(size=10), code=MEXICO, parts={"combinations": own}))[PERU]
    assert "Your combination “X” is left out" in said(peru.differences)
    assert peru.factored.envelope.max == 2 * 10 * (500 + 200)


def test_a_load_from_a_check_stays_with_its_code_and_is_said_to_be_left_out():
    check = {"name": "K", "kind": "wind", "speed": "75 km/h", "height": "10 m", "shape_factor": 0.8}
    fed = {"kind": "check", "check": "K", "result": "pressure", "floor": "1", "over": "2 m^2"}
    found = sides(stack(use(size=10), carries=[fed], parts={"checks": [check]}))
    assert found[PERU].service.level[LoadType.WIND_X] == pytest.approx(2 * 0.005 * 0.8 * 75**2)
    assert found[MEXICO].service.envelope.max == 10 * (500 + 190)
    assert "another code's check is left out. Member “M” › Load 2" in said(found[MEXICO].left_out)


def test_a_problem_that_only_another_code_finds_is_given_with_no_total():
    heavy = [{"name": "Losa", "unit_weight": "3500 kgf/m^3", "thickness": "0.2 m", "role": "cast_slab"}]
    project = one_area(layers=heavy)
    assert weights(project)[MEXICO] is None
    assert "heavier than normal" in str(sides(project)[MEXICO].problems[0])


def test_an_unfinished_area_leaves_no_total_under_any_code():
    project = document(floors=[floor(area(), area(name="B", area=None))])
    assert set(weights(project).values()) == {None}
    assert sides(project)[MEXICO].problems == []


def test_identical_floors_and_areas_share_a_row():
    typical = [floor(area(), area(name="B"), name=name) for name in "432"]
    rows = compare(document(floors=[*typical, floor(area("office"), name="1")])).live_rows
    assert [(row.names, row.floors) for row in rows] == [(["A", "B"], [0, 1, 2]), (["A"], [3])]


def test_leverage_adds_no_weight_under_any_code():
    project = one_bay()
    project["plan"]["beams"][0]["at"] = "0 0:10 0"
    project["plan"]["loads"][0] |= {"at": "10 0", "load": "L"}
    comparison = compare(project)
    assert comparison.to_foundation
    for side, weight in zip(comparison.sides, comparison.weights, strict=True):
        assert weight.live == pytest.approx(32 * side.live(FIRST).load + 10_000)
        assert side.service.name == "C2"


def test_each_code_has_the_base_shear_of_its_own_earthquake_only():
    project = stacked(ground_floor="P1")
    project["options"]["category"] = "C"
    project["checks"] += [earthquake("Lima", code=PERU, **IN_LIMA, **LENGTHS), entered(0.3, 0.1, name="B", **LENGTHS)]
    found = sides(project)
    # 0.3 × 150 000 along X; along Y, 0.2 × 100 000 is more than 0.1 × 150 000.
    assert [(x.check, x.base_shear, x.ratio) for x in found[BOLIVIA].quakes] == [
        ("B", pytest.approx(45_000), pytest.approx(0.3)),
        ("Sismo", pytest.approx(20_000), pytest.approx(0.2)),
    ]
    # 0.45 × 2.5 / R, of 3 × 100 × (500 + 0.25 × 200).
    assert [x.base_shear for x in found[PERU].quakes] == pytest.approx([1.125 / r * 165_000 for r in (8, 6)])
    # Honduras's check has the same inputs as Bolivia's, and still does not take them.
    assert [(found[x].has_earthquake, found[x].quakes) for x in (HONDURAS, ECUADOR, MEXICO)] == [(False, [])] * 3


def test_an_earthquake_that_lacks_an_option_of_its_code_says_so():
    project = stacked()
    project["checks"].append(earthquake("Lima", code=PERU, **IN_LIMA, **LENGTHS))
    peru = sides(project)[PERU]
    assert (peru.quakes, [each.path for each in peru.earthquake_problems]) == ([], [("checks", 1)])
