"""A slab of 8 m by 12, which weighs 48 t at (4, 6), and what moves its centre."""

import pytest

from tests.documents import BOLIVIA, MEXICO, PERU, G, results_of
from tests.loads.lateral.buildings import boxed, brick, planned, shaken, storeys, warnings_of
from tests.loads.plan.plans import storey, zone

GRID = {"x_spacings": "2x4", "y_spacings": "2x6"}
SLAB = (48_000, 4, 6, (8**2 + 12**2) / 12)


def lumped(*parts):
    """Of parts that each have a weight, x, y and the square of their own radius of gyration."""
    weight = sum(part[0] for part in parts)
    x, y = (sum(part[0] * part[way] for part in parts) / weight for way in (1, 2))
    inertia = sum(w * (square + (a - x) ** 2 + (b - y) ** 2) for w, a, b, square in parts) / G
    return pytest.approx([weight, x, y, inertia])


def masses(project):
    return [
        [each["weight"], *each["centre"], each["inertia"]] for each in results_of(shaken(project))["seismic_weights"]
    ]


@pytest.mark.parametrize(
    ("load", "part"),
    [
        ({"at": "1 2", "dead": "6 t"}, (6000, 1, 2, 0)),
        ({"at": "C-3", "load": "F", "force": "6 t"}, (6000, 8, 12, 0)),
        ({"at": "1 2", "load": "S", "force": "6 t"}, (0, 1, 2, 0)),
        ({"at": "1 2", "load": "Ex", "force": "6 t"}, (0, 1, 2, 0)),
        ({"at": "1 1:4 5", "load": "D", "line_load": "1 t/m"}, (5000, 2.5, 3, 25 / 12)),
        ({"at": "perimeter", "load": "D", "line_load": "100 kgf/m"}, (4000, 4, 6, 20**2 / 12)),
        ({"at": "1 1; 4 5", "load": "D", "pressure": "1 t/m^2"}, (12_000, 2.5, 3, 25 / 12)),
        ({"at": "0 0; 3 0; 0 6", "dead": "9 t"}, (9000, 1, 2, 45 / 18)),
        ({"at": "1 1; 3 3", "kind": "tank", "volume": "5 m^3", "empty_weight": "1 t"}, (6000, 2, 2, 8 / 12)),
        ({"at": "1 9:7 9", "kind": "wall", "buildup": "Ladrillo", "height": "2 m"}, (4800, 4, 9, 3)),
    ],
)
def test_a_load_counts_where_it_is(load, part):
    assert masses(planned(storey(), **GRID, loads=[{"floor": "1", **load}])) == [lumped(SLAB, part)]


def test_a_check_s_result_and_a_member_s_own_load_count_where_they_are():
    load = {"floor": "1", "kind": "check", "check": "K", "result": "pressure", "at": "0 0; 2 3"}
    project = planned(storey(), **GRID, loads=[load]) | {
        "checks": [{"name": "K", "kind": "liquid_pressure", "depth": "1.5 m", "unit_weight": "1000 kgf/m^3"}],
        "members": [{"name": "C-1", "on_plan": True, "carries": [{"floor": "1", "dead": "2 t"}]}],
    }
    assert masses(project) == [lumped(SLAB, (9000, 1, 1.5, 13 / 12), (2000, 8, 0, 0))]


@pytest.mark.parametrize(
    ("code", "dwelling", "store"), [(BOLIVIA, 0, 0), (PERU, 0.25 * 200, 0.8 * 500), (MEXICO, 100, 0.9 * 350)]
)
def test_each_area_has_its_own_share_of_live_load(code, dwelling, store):
    floor = storey(zone(bays="A-1:B-3"), zone("B", "storage_light", bays="*"))
    halves = [(48 * (500 + live), x, 6, (4**2 + 12**2) / 12) for live, x in ((dwelling, 2), (store, 6))]
    assert masses(planned(floor, code=code, **GRID)) == [lumped(*halves)]


def test_an_opening_and_a_cantilever():
    project = planned(storey(), **GRID, overhang_right="2 m", openings=[{"polygon": "1 1; 3 4"}])
    assert masses(project) == [lumped(SLAB, (12_000, 9, 6, (4 + 144) / 12), (-3000, 2, 2.5, 13 / 12))]


def test_a_floor_has_half_of_the_columns_of_a_setback_above_it():
    floors = storey(zone(bays="A-1"), name="2", height="4 m"), storey()
    # A metre of column weighs 600 kgf.
    upper = [(1200, x, y, 0) for x in (0, 4) for y in (0, 6)]
    lower = [(900, x, y, 0) for x in (0, 4, 8) for y in (0, 6, 12)]
    found = masses(planned(*floors, **GRID, column_section="50x50", unit_weight="2400 kgf/m^3"))
    assert found == [lumped((12_000, 2, 3, 52 / 12), *upper), lumped(SLAB, *upper, *lower)]


def test_walls_count_by_half_storeys():
    halves = [(7200, 6, 0, 12), (7200, 6, 6, 12), (3600, 0, 3, 3), (1800, 12, 3, 0.75)]
    slab = (36_000, 6, 3, 15)
    assert masses(boxed(2)) == [lumped(slab, *halves), lumped(slab, *halves, *halves)]


@pytest.mark.parametrize(("at", "x"), [("0 2:12 2", 2), ("12 2:0 2", 10)])
def test_a_door_moves_its_wall_s_weight(at, x):
    ((weight, centre, *_),) = masses(boxed(more=[brick("M", at, doors="1 2x2")]))
    # Without it: 55.8 t, with a moment of 324 t·m. Half of the wall is 7.2 t, and half of the door 0.8.
    assert (weight, weight * centre) == pytest.approx((55_800 + 6400, 324_000 + 7200 * 6 - 800 * x))


def test_si_has_tonnes():
    (found,) = masses(planned(storey(), units="si", **GRID))
    assert found == pytest.approx([480, 4, 6, 480 / G * SLAB[3]])


@pytest.mark.parametrize(("force", "is_warned"), [(900, False), (1100, True)])
def test_weight_with_no_place_is_spread_like_the_rest(force, is_warned):
    typed = {"name": "T", "kind": "interior_column", "carries": [{"floor": "1", "dead": f"{force} kgf"}]}
    project = planned(*storeys(1), **GRID) | {"members": [typed]}
    assert masses(project) == [lumped((48_000 + force, *SLAB[1:]))]
    assert ("has no place on the plan" in warnings_of(shaken(project))) is is_warned
