from functools import partial
from math import sqrt

import pytest

from tests.documents import ECUADOR, KN, notices_of
from tests.loads.takedown import members
from tests.loads.takedown.members import down, use, why_not

stack = partial(members.stack, code=ECUADOR, units="si")
K_LL = {"interior_column": 4, "edge_column": 4, "corner_column": 4, "edge_column_cantilever": 3}
K_LL |= dict.fromkeys(["corner_column_cantilever", "edge_beam", "interior_beam"], 2)
K_LL |= dict.fromkeys(["edge_beam_cantilever", "cantilever_beam", "one_way_slab", "two_way_slab", "wall"], 1)
K_LL |= dict.fromkeys(["unconnected_beam", "precast_beam", "simple_beam", "roof_truss"], 1)
SYSTEMS = [("si", 1), ("kgf", 1 / KN)]


def factor(influence):
    return 0.25 + 4.57 / sqrt(influence)


@pytest.mark.parametrize(("units", "scale"), SYSTEMS)
@pytest.mark.parametrize(("kind", "k"), K_LL.items())
def test_table_2(kind, k, units, scale):
    project = stack(use("office", 50), kind=kind, units=units, member={"length": "6 m"})
    assert down(project) == pytest.approx([50 * 2.4 * factor(k * 50) * scale])


@pytest.mark.parametrize(("size", "expected"), [(8.7, 1), (8.75, 1), (9.25, 1), (9.5, factor(38))])
def test_the_factor_is_never_above_1(size, expected):
    assert down(stack(use(size=size))) == pytest.approx([size * 2 * expected])
    assert ("below 35 m²" in why_not(stack(use(size=size)))) == (size < 8.75)


def test_the_least_is_a_half_for_one_floor_and_two_fifths_for_more():
    # 0.25 + 4.57 / √1200 = 0.38
    assert down(stack(use(size=300), use(size=300))) == pytest.approx([600 * 0.5, 1200 * 0.4])


def test_a_roof_or_another_class_is_not_a_second_floor():
    assert down(stack(use("roof", 300), use("parking", 300), use(size=300)))[-1] == pytest.approx(600 + 600 * 0.5)


@pytest.mark.parametrize(("units", "scale"), SYSTEMS)
@pytest.mark.parametrize(
    ("heavy", "live"), [(use("parking", 50), 2), (use("storage_light", 50), 6), (use(size=50, live="4.81 kPa"), 4.81)]
)
def test_parking_and_heavy_uses(heavy, live, units, scale):
    assert down(stack(heavy, heavy, units=units)) == pytest.approx([50 * live * scale, 0.8 * 100 * live * scale])
    assert "one floor" in why_not(stack(heavy))


def test_a_limited_class_on_a_small_area_follows_the_formula():
    assert down(stack(*[use("parking", 6)] * 2))[-1] == pytest.approx(24 * factor(48))


@pytest.mark.parametrize(("units", "scale"), SYSTEMS)
@pytest.mark.parametrize("shop", [use("retail"), use(live="4.8 kPa")])
def test_4_8_itself_is_not_heavy(shop, units, scale):
    assert down(stack(shop, units=units)) == pytest.approx([25 * 4.8 * 0.707 * scale])


@pytest.mark.parametrize(("row", "live"), [("ballroom", 4.8), ("ec.assembly.fixed_seats", 2.9), ("ec.armories", 7.2)])
def test_assembly_is_never_reduced(row, live):
    project = stack(*[use(row, 100)] * 3)
    assert down(project)[-1] == pytest.approx(300 * live)
    assert "never reduced" in why_not(project)


def test_a_one_way_slab_counts_a_strip_of_one_and_a_half_spans():
    assert down(stack(use(size=100), kind="one_way_slab", member={"length": "6 m"})) == pytest.approx(
        [200 * factor(54)]
    )


@pytest.mark.parametrize(("units", "scale"), SYSTEMS)
@pytest.mark.parametrize(
    ("size", "slope", "live", "expected"),
    [
        (18, "0 %", None, 0.7),
        (18.1, "0 %", None, 0.7),
        (25, "33.33 %", None, 0.7 * (1.2 - 0.275)),
        (10, "50 %", None, 0.7 * (1.2 - 0.3)),
        (40, "0 %", None, 0.6),
        (30, "50 %", "1 kPa", (1.2 - 0.33) * (1.2 - 0.3)),
        (55, "0 %", "1 kPa", 0.6),
        (10, "200 %", "1 kPa", 0.6),
        # Above 1.0 kN/m² the slope does not count, and 3.2.2 applies, with K_LL = 4.
        (25, "45 deg", "2 kPa", 2 * (0.25 + 4.57 / 10)),
        (8, "200 %", "1.5 kPa", 1.5),
        (400, "0 %", "1.1 kPa", 0.6),
        (25, "0 %", "4.8 kPa", 4.8 * (0.25 + 4.57 / 10)),
        (400, "0 %", "4.81 kPa", 4.81),
    ],
)
def test_roofs_by_tables_3_and_4(size, slope, live, expected, units, scale):
    project = stack(use("roof", size, slope=slope, live=live), altitude="999 m", units=units)
    assert down(project, "Lr") == pytest.approx([size * expected * scale])


@pytest.mark.parametrize("options", [{}, {"altitude": "1000 m"}, {"altitude": "1 km"}, {"altitude": "2800 m"}])
def test_no_roof_is_reduced_in_the_highlands_or_with_no_altitude(options):
    project = stack(use("roof", 60), **options)
    assert down(project, "Lr") == pytest.approx([42])
    assert "below 1000 m" in why_not(project)
    assert "hail and ash" in notices_of(project)


def test_canvas_is_neither_reduced_nor_raised_and_adds_nothing_to_the_roof_beside_it():
    project = stack([use("ec.roof.canvas", 100), use("roof", 10)], altitude="0 m")
    assert down(project, "Lr") == pytest.approx([24 + 7])
    assert "Table 9" in why_not(project)
    assert "canvas" in notices_of(project)


@pytest.mark.parametrize(("altitude", "expected"), [("10 m", 0.707), ("1200 m", 1)])
def test_an_occupied_roof_is_reduced_as_a_floor(altitude, expected):
    assert down(stack(use("ec.roof.special", live="3 kPa"), altitude=altitude)) == pytest.approx([75 * expected])


def test_the_notes_on_roofs_appear_only_where_they_apply():
    def told(size, **options):
        text = notices_of(stack(use("roof", size), **options))
        return "alternate loaded spans" in text, "hail and ash" in text

    assert told(60, altitude="10 m") == (True, False)
    assert told(10, altitude="10 m") == (False, False)
    assert told(60, altitude="1200 m") == (False, True)
    assert told(60, altitude="1200 m", reduce_live=False) == (False, False)
