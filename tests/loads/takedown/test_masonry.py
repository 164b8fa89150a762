"""Walls of 15 cm of brick, 270 kgf/m², under a solid slab of 10 cm, 240 kgf/m²."""

import pytest

from loads import calculate
from tests.documents import buildup, layer, refusal_of, results_of
from tests.loads.plan.plans import by_member, free, named, picked, slab, storey, zone

SOLID = buildup(layer(unit_weight="2400 kgf/m^3", thickness="0.1 m", role="cast_slab"))
BRICK = buildup(
    layer(unit_weight="1800 kgf/m^3", thickness="0.15 m"), layer("Tarrajeo", load="30 kgf/m^2"), name="Muro"
)
WALL, HEIGHT = 300, 2.9


def room(first=None, *, floors=1, span="x", **plan):
    """4 m by 6, spanning the 4 m from M1 to M2."""
    walls = named("M", "0 0:0 6", "4 0:4 6", "0 0:4 0", "0 6:4 6", buildup="Muro")
    walls[0] |= first or {}
    storeys = [storey(zone(polygon="0 0; 4 6", slab=span), name=str(n)) for n in range(floors, 0, -1)]
    return free(*storeys, walls=walls, parts={"buildups": [SOLID, BRICK]}, **plan)


def test_a_wall_has_its_load_per_metre_and_stress_at_every_level():
    for floor, count in (("2", 1), ("1", 2)):
        dead = count * (2 * 240 + WALL * HEIGHT)
        assert by_member(room(floors=2), "per_metre", floor)["M1"]["D"] == pytest.approx(dead)
        stress = by_member(room(floors=2), "stress", floor)["M1"]
        assert picked(stress, "D", "service") == pytest.approx([dead / 0.15, (dead + count * 400) / 0.15])
    level = calculate(room()).takedown.member("M1").last
    assert str(level.stress(level.service.greatest)) == "1.16667\xa0kgf/cm²"


def test_doors_and_windows_weigh_nothing_and_bear_nothing():
    project = room({"doors": "0.5 1x2.1", "windows": "3 1.5x1.2"})
    dead = 12 * 240 + WALL * (6 * HEIGHT - 2.1 - 1.8)
    assert by_member(project, "D")["M1"] == pytest.approx(dead)
    assert by_member(project, "stress")["M1"]["D"] == pytest.approx(dead / (0.15 * 3.5))


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"doors": "5.5 1x2.1"}, "doors: The one at 5.5\xa0m goes beyond the wall's 6\xa0m"),
        ({"doors": "1 1x2.1", "windows": "1.5 1x1"}, "windows: The one at 1.5\xa0m overlaps"),
        ({"doors": "1 1x3.1"}, "doors: The one at 1\xa0m is taller"),
        ({"doors": "0 6x2"}, "leave nothing of M1"),
        ({"windows": "1 100x120"}, "windows: A side of"),
        ({"windows": "1.5x1.2"}, "is not a door or a window"),
    ],
)
def test_a_wrong_door_or_window_is_refused(fields, refusal):
    assert refusal in refusal_of(room(fields))


def added(project):
    return by_member(project, "D")["M1"] - by_member(room(), "D")["M1"]


@pytest.mark.parametrize(
    ("first", "plan", "count"),
    [
        # Each corner is shared with the next wall.
        ({}, {}, 1),
        ({}, {"tie_spacing": "2.5 m"}, 1 + 2),
        ({"tie_spacing": "3 m"}, {"tie_spacing": "2.5 m"}, 1 + 1),
        ({}, {"columns": named("C", "0 0")}, 0.5),
        ({"unconfined": True}, {}, 0),
    ],
)
def test_tie_columns_add_their_weight_less_the_brick_that_they_replace(first, plan, count):
    each = (0.15 * 0.2 * 2400 - 0.2 * 270) * HEIGHT
    assert added(room(first, tie_columns="15x20", **plan)) == pytest.approx(count * each, abs=1e-6)


def test_a_door_has_a_tie_column_on_each_side():
    with_door = added(room({"doors": "2 1x2"}, tie_columns="15x20"))
    assert with_door == pytest.approx(3 * 18 * HEIGHT - 2 * WALL)


def test_a_ring_beam_adds_what_is_neither_slab_nor_brick():
    # The slab stops at the wall's axis, and so covers half of it.
    per_metre = 0.15 * 0.25 * 2400 - 0.15 * 270 - 0.075 * 240
    assert added(room(ring_beam="15x25")) == pytest.approx(6 * per_metre)


def test_confinement_reaches_the_footings_and_the_seismic_weight():
    bare, confined = (
        results_of(room(span="two_way")),
        results_of(room(span="two_way", tie_columns="15x20", ring_beam="15x25")),
    )
    ties, rings = 4 * 18 * HEIGHT, 20 * 31.5
    assert confined["equilibrium"]["taken"] - bare["equilibrium"]["taken"] == pytest.approx(ties + rings)
    assert confined["seismic_weights"][0]["dead"] - bare["seismic_weights"][0]["dead"] == pytest.approx(
        ties / 2 + rings
    )


def test_each_storey_has_its_area_of_walls():
    project = room({"doors": "1 1x2.1"})
    project["plan"]["walls"] += [{"name": "M5", "at": "0 0:3 4", "buildup": "Muro"}]
    (storey_of,) = results_of(project)["wall_areas"]
    along_x, along_y = 0.15 * (8 + 5 * 0.6**2), 0.15 * (11 + 5 * 0.8**2)
    assert picked(storey_of, "area_x", "area_y", "ratio_y") == pytest.approx([along_x, along_y, along_y / 24])


def test_a_wall_with_no_thickness_is_named_and_has_no_stress():
    project = free(slab("0 0; 4 6", slab="x"), walls=named("M", "0 0:0 6", "4 0:4 6", buildup="Típico"))
    assert results_of(project)["wall_areas"][0]["left_out"] == ["M1", "M2"]
    assert by_member(project, "stress")["M1"] is None


def test_a_core_adds_its_walls_up():
    project = room({"core": "N"}, span="two_way")
    project["plan"]["walls"][2]["core"] = "N"
    (core,) = results_of(project)["cores"]
    assert core["walls"] == ["M1", "M3"]
    assert picked(core["levels"][0], "D", "L") == pytest.approx([12 * 240 + 10 * WALL * HEIGHT, 12 * 200])
