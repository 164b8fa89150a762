"""What every code's earthquake shares: the base, the refusals, the irregularities; and an entered coefficient."""

import pytest

from tests.documents import BOLIVIA, CODES, ECUADOR, HONDURAS, PERU, refusal_of, results_of
from tests.loads.lateral.buildings import checked, column, planned, shaken, storeys, tower, warnings_of
from tests.loads.plan.free_plans import line, moved, text
from tests.loads.plan.plans import named, storey, zone

GRID = {"x_spacings": "4x5", "y_spacings": "2x5", "column_section": "40x40", "beam_section": "25x50"}


@pytest.mark.parametrize("code", [BOLIVIA, HONDURAS])
@pytest.mark.parametrize(
    ("inputs", "shares"), [({}, (3 / 6, 2 / 6, 1 / 6)), ({"exponent": 2}, (9 / 14, 4 / 14, 1 / 14))]
)
def test_the_engineer_s_coefficient(code, inputs, shares):
    found = checked(tower(code, **inputs))
    assert column(found, "force") == pytest.approx([15_000 * share for share in shares])
    assert column(found, "torsion", "y") == pytest.approx([30_000 * share * 0.5 for share in shares])


@pytest.mark.parametrize("code", CODES)
def test_what_is_at_or_below_the_base_takes_no_force(code):
    project = tower(code, (3, 3, 4, 4), (100, 100, 900, 900), ground_floor="2")
    del project["floors"][3]["height"]
    assert checked(project) == checked(tower(code, (3, 3)) | {"floors": project["floors"][:2]})
    assert [each["above_base"] for each in results_of(project)["seismic_weights"]] == [True, True, False, False]
    assert "Irregular" not in warnings_of(project)


@pytest.mark.parametrize(("inputs", "is_warned"), [({}, True), ({"ground_floor": "Sótano"}, False)])
def test_a_basement_that_counts_is_warned_of(inputs, is_warned):
    project = tower(PERU, **inputs)
    project["floors"][2]["name"] = "Sótano"
    assert ("“Sótano” counts as above the base" in warnings_of(project)) is is_warned


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda x: x["checks"][0].update(ground_floor="3"), "ground_floor: There is no floor “3” below the top"),
        (lambda x: x["checks"][0].update(ground_floor="9"), "ground_floor: There is no floor “9”"),
        (lambda x: x["checks"][0].pop("length_y"), "length_y: There is no plan"),
        (lambda x: x["checks"][0].pop("justification"), "justification: "),
        (lambda x: x["checks"][0].update(coefficient_x=-0.1), "coefficient_x: "),
        (lambda x: x["floors"][1].pop("height"), "Enter that of “2”"),
        (lambda x: x.update(options={}), "the fraction of live load"),
        (lambda x: x.update(floors=[]), "floor"),
    ],
)
def test_refusals_name_their_place(spoil, said):
    spoil(project := tower(BOLIVIA))
    assert "“Sismo”" in refusal_of(project)
    assert said in refusal_of(project)


def test_accidental_torsion_takes_each_floor_s_own_length_with_its_cantilevers():
    project = planned(storey(zone(bays="A-1:C-3"), name="2"), storey(overhang_right="2 m"), **GRID)
    found = checked(shaken(project))
    arms = [a / b for a, b in zip(column(found, "torsion", "y"), column(found, "force", "y"), strict=True)]
    assert arms == pytest.approx([0.05 * 10, 0.05 * 22])
    assert "Accidental torsion would be 100 % greater" in warnings_of(shaken(project, length_x="11 m"))


@pytest.mark.parametrize("code", CODES)
def test_a_plain_building_draws_only_the_warning_about_overturning(code):
    project = planned(*storeys(3), code=code, **GRID)
    added = set(warnings_of(shaken(project)).splitlines()) - set(warnings_of(project).splitlines())
    assert [each for each in added if "Axial forces from overturning" not in each] == []


@pytest.mark.parametrize(
    ("code", "sizes", "is_irregular"),
    [
        *((code, (100, 150, 100, 100), False) for code in (PERU, ECUADOR)),
        *((code, (100, 100, 151, 100), True) for code in CODES),
        *((code, (100, 100, 100, 66), True) for code in (PERU, ECUADOR)),
        *((code, (10, 100, 100, 100), False) for code in (PERU, ECUADOR)),
        (PERU, (200, 100, 100, 100), False),
        (ECUADOR, (200, 100, 100, 100), True),
    ],
)
def test_irregular_mass(code, sizes, is_irregular):
    assert ("Irregular mass" in warnings_of(tower(code, [3] * 4, sizes))) is is_irregular


def test_the_roof_under_a_stair_s_housing_is_a_roof_too():
    project = tower(PERU, [3] * 4, (10, 50, 100, 100))
    project["floors"][1]["areas"][0]["occupancy"] = "roof"
    assert "Irregular mass" not in warnings_of(project)


@pytest.mark.parametrize("code", [PERU, ECUADOR])
@pytest.mark.parametrize(("narrow", "more", "is_irregular"), [(2, 3, False), (2, 3.1, True), (1, 9, False)])
def test_irregular_geometry(code, narrow, more, is_irregular):
    floors = [storey(zone(bays="A-1:C-3" if index < narrow else "*"), name=str(3 - index)) for index in range(3)]
    project = shaken(planned(*floors, code=code, **GRID | {"x_spacings": f"5 5 {more}"}))
    assert ("Irregular geometry" in warnings_of(project)) is is_irregular


def outlined(corners, code, frame="frames"):
    sides = [line(a, b) for a, b in zip(corners, [*corners[1:], corners[0]], strict=True) if frame == "frames"]
    plan = {"columns": named("C", *map(text, corners)), "beams": named("V", *sides), "column_section": "40x40"}
    return shaken(planned(*storeys(1, polygon=text(*corners)), code=code, frame=frame, **plan))


# In a plan of 20 m by 10, with notches of a by b.
NOTCHED = {
    "L": lambda a, b: [(0, 0), (20, 0), (20, 10 - b), (20 - a, 10 - b), (20 - a, 10), (0, 10)],
    "T": lambda a, b: [
        (0, 0),
        (20, 0),
        (20, 10 - b),
        (20 - a, 10 - b),
        (20 - a, 10),
        (a, 10),
        (a, 10 - b),
        (0, 10 - b),
    ],
    "U": lambda a, b: [(0, 0), (20, 0), (20, 10), (8 + a, 10), (8 + a, 10 - b), (8, 10 - b), (8, 10), (0, 10)],
}


@pytest.mark.parametrize(("code", "limit"), [(PERU, 0.2), (ECUADOR, 0.15)])
@pytest.mark.parametrize(("degrees", "frame"), [(0, "frames"), (33, "frames"), (33, "flat_slab")])
@pytest.mark.parametrize("shape", NOTCHED)
def test_a_re_entrant_corner_exceeds_the_limit_both_ways(shape, degrees, frame, code, limit):
    for x, y, is_irregular in ((limit + 0.01, limit + 0.01, True), (limit, 0.4, False), (0.4, limit, False)):
        project = moved(outlined(NOTCHED[shape](20 * x, 10 * y), code, frame), degrees)
        assert ("Re-entrant corner" in warnings_of(project)) is is_irregular, (x, y)


@pytest.mark.parametrize(
    "corners", [[(0, 0), (20, 0), (12, 10), (0, 10)], [(0, 0), (20, 0), (19, 5), (20, 10), (0, 10)]]
)
def test_a_trapezoid_or_a_bent_side_has_no_corner_and_no_opening(corners):
    said = warnings_of(outlined(corners, ECUADOR)) + warnings_of(outlined(corners, PERU))
    assert "Re-entrant" not in said
    assert "Large openings" not in said


@pytest.mark.parametrize(
    ("code", "inputs", "size", "words", "is_said"),
    [
        *((code, {}, (16, 6.25), "they take", False) for code in (PERU, ECUADOR)),
        *((code, {}, (16, 6.3), "they take", True) for code in (PERU, ECUADOR)),
        (PERU, {}, (2, 5), "they leave", False),
        (PERU, {}, (2, 5.1), "they leave", True),
        (PERU, {}, (10.1, 2), "they leave", True),
        (PERU, {"edition": "2018"}, (2, 7.5), "they leave", False),
        (PERU, {"edition": "2018"}, (2, 7.6), "they leave", True),
        (ECUADOR, {}, (2, 8), "they leave", False),
    ],
)
def test_large_openings(code, inputs, size, words, is_said):
    openings = [{"polygon": text((1, 1), (1 + size[0], 1 + size[1]))}]
    project = shaken(planned(*storeys(1), code=code, **GRID, openings=openings), **inputs)
    assert (f"Large openings: {words}" in warnings_of(project)) is is_said


@pytest.mark.parametrize(("inputs", "is_said"), [({}, True), ({"ground_floor": "2"}, False)])
def test_a_member_that_stops_is_named_unless_it_stops_below_the_base(inputs, is_said):
    columns = [{"at": "B-2", "removed": True, "floor": "1"}]
    project = shaken(planned(*storeys(3), code=PERU, **GRID, columns=columns), **inputs)
    assert ("Members that stop: B-2, on “1”" in warnings_of(project)) is is_said


def test_a_slab_in_many_small_parts_is_surveyed():
    bays = " ".join(f"{x}-{y}" for x in "ACEGI" for y in (1, 3, 5, 7, 9))
    project = planned(*storeys(1, bays=bays), **GRID | {"x_spacings": "9x3", "y_spacings": "9x3"})
    assert "The slab does not join" in warnings_of(shaken(project))


def test_a_floor_with_no_slab_has_the_length_of_the_others():
    floors = storey(name="2"), {"name": "1", "height": "3 m", "areas": []}
    found = checked(shaken(planned(*floors, **GRID)))
    assert column(found, "torsion", "y") == pytest.approx([0.05 * 20 * each for each in column(found, "force", "y")])


def test_a_floor_whose_weight_is_negative_is_refused():
    project = planned(*storeys(2), **GRID, loads=[{"floor": "2", "at": "B-2", "load": "D", "force": "-200 t"}])
    assert "“Sismo”: The seismic weight of “2” is negative" in refusal_of(shaken(project))
