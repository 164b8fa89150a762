"""A load takes the row and the limit that are its own, and not a lighter neighbour's."""

import pytest

from tests.documents import (
    BOLIVIA,
    ECUADOR,
    HONDURAS,
    MEXICO,
    PERU,
    area,
    area_loads,
    document,
    floor,
    layer,
    notices_of,
    one_area,
    results_of,
)
from tests.loads.takedown.members import base, down, stack, use

# 4 m² in plan.
STAIR = {
    "floor": "1",
    "kind": "stair",
    "tread": "0.25 m",
    "riser": "0.17 m",
    "waist": "0.15 m",
    "width": "1 m",
    "steps": 16,
}


def under_stair(code, occupancy, floors=1, **fields):
    units = "si" if code == ECUADOR else "kgf"
    carries = [STAIR | {"occupancy": occupancy, **fields}]
    return stack(*[use(size=0)] * floors, code=code, units=units, carries=carries)


@pytest.mark.parametrize(
    ("code", "occupancy", "live"),
    [
        *((PERU, each, 400) for each in ("office", "classroom", "hospital_room", "hotel_room", "reading_room")),
        (PERU, "dwelling", 200),
        (PERU, "ballroom", 500),
        (PERU, "parking", 250),
        (PERU, "pe.libraries.stacks", 750),
        (BOLIVIA, "dwelling", 250),
        (BOLIVIA, "office", 300),
        (BOLIVIA, "classroom", 400),
        (HONDURAS, "office", 500),
        (HONDURAS, "hotel_room", 500),
        (HONDURAS, "dwelling", 200),
        (ECUADOR, "office", 4.8),
        (ECUADOR, "ec.residential.rooms", 4.8),
        (ECUADOR, "dwelling", 2.0),
        (MEXICO, "office", 350),
        (MEXICO, "hospital_room", 350),
        (MEXICO, "dwelling", 190),
    ],
)
def test_a_stair_takes_the_stair_s_row_of_its_occupancy(code, occupancy, live):
    assert base(under_stair(code, occupancy))["L"] == pytest.approx(4 * live)


def test_mexico_s_stair_takes_that_row_s_other_intensities():
    assert base(under_stair(MEXICO, "office"))["Wa"] == pytest.approx(4 * 150)


@pytest.mark.parametrize(("occupancy", "live"), [("dwelling", 4.8), ("ec.stairs.houses", 2.0)])
def test_in_ecuador_four_floors_of_dwellings_are_no_house_unless_said(occupancy, live):
    assert base(under_stair(ECUADOR, occupancy, floors=4))["L"] == pytest.approx(4 * live)


def test_a_stair_s_own_load_below_its_row_is_raised_and_not_refused():
    project = under_stair(PERU, "office", live="300 kg/m2")
    assert base(project)["L"] == pytest.approx(4 * 400)
    assert "is below the 400" in notices_of(project, "warning")


@pytest.mark.parametrize(
    ("serves", "live"),
    [("classroom", 4), ("hospital_room", 4), ("reading_room", 4), ("ec.prisons.cells", 4.8), ("hotel_room", 2)],
)
def test_ecuador_s_corridor_takes_the_corridor_row_of_what_it_serves(serves, live):
    assert area_loads(ECUADOR, "ec.corridors.other_floors", "si", serves=serves)["L"] == pytest.approx(live)


@pytest.mark.parametrize(("live", "factor"), [(499, 0.25 + 4.6 / 200**0.5), (500, 1)])
def test_peru_does_not_reduce_a_heavy_roof(live, factor):
    assert down(stack(use("roof", 100, live=f"{live} kg/m2")), "Lr") == pytest.approx([100 * live * factor])


@pytest.mark.parametrize(("live", "floors", "reduced"), [(0.7, 1, 0.6), (2, 1, 1), (6, 2, 6), (2, 2, 2)])
def test_ecuador_s_special_roofs(live, floors, reduced):
    roofs = [use("ec.roof.special", 400, live=f"{live} kPa")] * floors
    assert base(stack(*roofs, code=ECUADOR, units="si", altitude="10 m"))["L"] == pytest.approx(400 * floors * reduced)


@pytest.mark.parametrize("each", [use("ec.sidewalks", 50), use("ec.garages.trucks", 50, live="12 kPa")])
def test_ecuador_s_trucks_are_reduced_as_heavy_loads(each):
    assert down(stack(each, each, code=ECUADOR, units="si")) == pytest.approx([600, 0.8 * 1200])


def test_honduras_takes_the_greater_of_slope_and_rise():
    fields = {"slope": "5 %", "rise_ratio": 0.4}
    assert area_loads(HONDURAS, "roof", **fields)["Lr"] == 100
    assert "the rise gives 60" in notices_of(one_area(HONDURAS, "roof", **fields), "warning")


@pytest.mark.parametrize(
    ("code", "occupancy", "fields"),
    [
        (PERU, "pe.roof.light", {}),
        (PERU, "roof", {"roof_type": "light"}),
        (ECUADOR, "ec.roof.canvas", {}),
        (HONDURAS, "hn.roof.kiosk", {}),
    ],
)
def test_a_light_covering_s_load_on_a_slab_is_warned_of(code, occupancy, fields):
    assert "light covering" in notices_of(one_area(code, occupancy, **fields), "warning")
    sheets = [layer("Calamina", load="15 kg/m2")]
    assert "light covering" not in notices_of(one_area(code, occupancy, layers=sheets, **fields), "warning")


@pytest.mark.parametrize(("size", "level"), [(100, "warning"), (10, "reading")])
def test_a_school_does_not_keep_category_c(size, level):
    areas = area("classroom", area=f"{size} m^2"), area("office", name="B")
    project = document(options={"category": "C"}, floors=[floor(*areas)])
    assert results_of(project)["seismic_weights"][0]["live"] == pytest.approx(0.5 * 250 * size + 0.25 * 250 * 100)
    assert "are of category A or B" in notices_of(project, level)
    assert ("add 6250" in notices_of(project)) is (level == "warning")
