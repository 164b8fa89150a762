"""The elastic floor against closed forms. Slabs weigh 500 kgf/m² and take 200 of live load."""

import itertools
import math
import random
import subprocess
import sys

import numpy
import pytest
import shapely

from loads import RefusalError, calculate
from loads.cache import CACHE
from loads.calculation import calculate_draft
from loads.plan import reactions_to
from loads.plan.elastic import solving
from tests.documents import buildup, layer, notices_of, refusal_of, results_of
from tests.loads.plan.elastic_plans import concrete, on_walls, random_projects, solved, two_bays
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.plans import building, by_member, free, named, picked, slab, storey, wall, zone

WALLS = "M1", "M2", "M3", "M4"


def live(project, *names):
    return picked(by_member(project, "L"), *names)


def point(at, force=1000, load="L"):
    return {"at": at, "floor": "1", "load": load, "force": f"{force} kgf"}


def added(project, load, *names):
    """What one more load gives some members."""
    loaded = project | {"plan": project["plan"] | {"loads": [load]}}
    return numpy.subtract(live(loaded, *names), live(project, *names)).tolist()


@pytest.mark.parametrize(
    ("places", "metres"),
    [
        ((0, 5, 10), [3 / 8 * 5, 10 / 8 * 5, 3 / 8 * 5]),
        ((0, 4, 8, 12), [0.4 * 4, 1.1 * 4, 1.1 * 4, 0.4 * 4]),
        # Three moments: M = w (2³ + 6³) / (8 (2 + 6)) = 3.5 w, which lifts the short span's end.
        ((0, 2, 8), [1 - 3.5 / 2, 4 + 3.5 / 2 + 3.5 / 6, 3 - 3.5 / 6]),
    ],
)
@pytest.mark.parametrize(("degrees", "shift"), [(0, (0, 0)), (37, (9000, -14000))])
def test_strips_over_walls_are_a_continuous_beam(places, metres, degrees, shift):
    project = moved(on_walls(*places), degrees, shift)
    assert live(project, *WALLS[: len(places)]) == pytest.approx([200 * 6 * each for each in metres], rel=1e-4)


def test_a_cantilever_levers_on_its_root():
    # 6 m of slab on walls at 0 and 4: its resultant is at 3.
    assert live(on_walls(0, 4, length=6), "M1", "M2") == pytest.approx([7200 / 4, 7200 * 3 / 4])


def test_a_point_load_on_one_of_two_spans_lifts_the_far_wall():
    found = added(on_walls(0, 5, 10), point("2.5 1.234"), "M1", "M2", "M3")
    assert found == pytest.approx([1000 * 13 / 32, 1000 * 22 / 32, -1000 * 3 / 32], rel=1e-4)


def test_a_deeper_span_draws_the_moment_from_a_shallower_one():
    """Three moments, with the left span 8 times as stiff: M = w (6³ / 8 + 3³) / (8 (6 / 8 + 3)) = 1.8 w."""
    project = on_walls(0, 6, 9)
    project["floors"] = [
        storey(zone(polygon="0 0; 6 6", slab="x"), zone("B", polygon="6 0; 9 6", slab="x", buildup="Muro"))
    ]
    assert live(project, "M1", "M3") == pytest.approx([1200 * (3 - 1.8 / 6), 1200 * (1.5 - 1.8 / 3)], rel=1e-4)


def test_a_wall_along_the_strips_takes_none_of_them():
    project = on_walls(0, 5, 10)
    project["plan"]["walls"].append(wall("M4", "0 0:10 0"))
    assert live(project, "M2", "M4") == pytest.approx([7500, 0], abs=1)


def beams_on_columns(column):
    """Strips of 4 m between two beams of two spans of 6 m, which so take 400 kgf/m each."""
    columns = named("C", *(f"{x} {y}" for y in (0, 4) for x in (0, 6, 12)), **column)
    beams = named("V", "0 0:12 0", "0 4:12 4", section="30x50")
    return solved(free(slab("0 0; 12 4", slab="y"), columns=columns, beams=beams))


def test_a_beam_on_pins_is_continuous():
    assert live(beams_on_columns({}), "C1", "C2") == pytest.approx([3 / 8 * 2400, 10 / 8 * 2400], rel=2e-3)


@pytest.mark.parametrize(
    ("column", "inertia"),
    [
        ({"section": "60x30"}, 0.3 * 0.6**3 / 12),
        ({"section": "60x30", "angle": "90 deg"}, 0.6 * 0.3**3 / 12),
        ({"section": "D50"}, math.pi * 0.5**4 / 64),
    ],
)
def test_columns_restrain_the_ends_of_a_beam(column, inertia):
    """Slope-deflection. By symmetry the middle does not turn."""
    of_column, of_beam, fixing = 4 * inertia / 3, 4 * (0.3 * 0.5**3 / 12) / 6, 400 * 6**2 / 12
    turn = fixing / (of_column + of_beam)
    end = 1200 - (fixing + of_beam / 2 * turn - of_column * turn) / 6
    assert live(beams_on_columns(column), "C1", "C2") == pytest.approx([end, 4800 - 2 * end], rel=2e-3)


@pytest.mark.parametrize(("a", "b"), [(5, 5), (6, 9), (5, 12)])
def test_a_plate_on_four_walls_follows_naviers_series(a, b):
    """The shear along the side x = 0. The corners' forces are shared between their two walls."""
    terms = itertools.product(range(1, 400, 2), repeat=2)
    long = sum(32 * 200 * b / (math.pi**4 * a * n**2 * (m**2 / a**2 + n**2 / b**2)) for m, n in terms)
    lines = f"0 0:0 {b}", f"{a} 0:{a} {b}", f"0 0:{a} 0", f"0 {b}:{a} {b}"
    project = solved(free(slab(f"0 0; {a} {b}"), walls=list(map(wall, WALLS, lines))))
    assert live(project, "M1", "M3") == pytest.approx([long, 100 * a * b - long], rel=0.02)


def test_a_plate_on_its_four_corners_shares_a_point_load_bilinearly():
    """By Betti: when one corner settles, the plate takes the shape x y."""
    columns = named("C", "0 0", "8 0", "8 5", "0 5")
    project = solved(free(slab("0 0; 8 5"), frame="flat_slab", columns=columns))
    expected = [1000 * x * y for x, y in ((0.7, 0.6), (0.3, 0.6), (0.3, 0.4), (0.7, 0.4))]
    assert added(project, point("2.4 2"), "C1", "C2", "C3", "C4") == pytest.approx(expected, rel=1e-4)


def test_a_wide_plate_over_three_walls_bends_as_a_continuous_beam():
    assert live(on_walls(0, 4, 8, width=24, way="two_way"), "M2") == pytest.approx([200 * 24 * 5], rel=0.005)


def test_a_symmetric_floor_has_symmetric_loads():
    found = by_member(two_bays(), "L")
    assert picked(found, "A-3", "C-1", "C-3") == pytest.approx([found["A-1"]] * 3, rel=1e-9)
    assert picked(found, "B-1", "B-3", "C-2") == pytest.approx([found["A-2"]] * 3, rel=1e-9)


def test_how_a_floor_is_split_into_areas_changes_nothing():
    split = two_bays()
    split["floors"] = [storey(zone(polygon="0 0; 12 0; 3 12; 0 12"), zone("B", polygon="12 0; 12 12; 3 12"))]
    for key in ("D", "L", "service"):
        found, expected = (picked(by_member(x, key), "A-1", "B-2", "C-2") for x in (split, two_bays()))
        assert found == pytest.approx(expected, rel=1e-6)


def test_a_load_in_an_opening_reaches_its_edges():
    project = on_walls(0, 6, way="two_way")
    project["plan"]["openings"] = [{"polygon": "1 2; 3 4"}]
    assert added(project, point("1.5 3"), "M1", "M2") == pytest.approx([750, 250])


def test_a_balcony_across_the_strips_hangs_from_its_wall():
    project = on_walls(0, 4, length=5.5)
    project["floors"] = [storey(zone(polygon="0 0; 4 6", slab="x"), zone("B", polygon="4 0; 5.5 6", slab="y"))]
    assert live(project, "M1", "M2") == pytest.approx([6600 * (1 - 2.75 / 4), 6600 * 2.75 / 4])


def test_walls_that_meet_share_their_corner_whatever_the_mesh():
    """Left to themselves, the reactions at a re-entrant corner grow without bound."""
    lines = "0 0:8 0", "8 0:8 9", "8 9:0 9", "0 9:0 0", "5 9:5 5", "5 5:8 5"
    walls = [wall(f"M{number}", each) for number, each in enumerate(lines)]
    (floor,) = calculate(solved(free(slab("0 0; 8 9"), walls=walls))).takedown.methods.floors
    assert max(picked(floor.changes, "M4", "M5")) < 0.05


def test_force_and_both_moments_balance_on_random_plans():
    checked = 0
    for seed in range(12):
        try:
            methods = calculate(solved(FreePlan(random.Random(seed)).project())).takedown.methods
        except RefusalError:
            continue
        for floor in methods.floors:
            frame = floor.model.frame
            ends = [[x.position] * 2 for x in frame.columns] + [[x.line.start, x.line.end] for x in frame.walls]
            for shapes in (each.position for each in floor.floor.records if each.position):
                found, (starts, stops) = reactions_to(floor.model, shapes), numpy.transpose(ends, (1, 0, 2))
                moments = found.forces @ (starts + stops) / 2 + found.offsets @ (stops - starts) + found.moments.sum(0)
                assert found.forces.sum() == pytest.approx(1, abs=1e-6)
                assert moments == pytest.approx(shapely.GeometryCollection(shapes).centroid.coords[0], abs=0.003)
                checked += 1
    assert checked > 150


def test_any_plan_that_stands_is_solved_and_loses_no_load():
    projects = list(random_projects(range(101, 117, 2)))
    assert len(projects) > 4
    for results in map(results_of, projects):
        assert results["equilibrium"]["holds"]
        for load in ("D", "L", "Lr", "S"):
            tributary, elastic = (
                sum(x["methods"][key][load] for x in results["foundation"]) for key in ("tributary", "elastic")
            )
            assert elastic == pytest.approx(tributary, rel=1e-6, abs=1e-6)


def test_a_slab_on_one_wall_is_a_mechanism():
    project = solved(free(slab("-2 0; 2 6"), walls=[wall("M1", "0 0:0 6")]))
    assert "Floor “1”: The floor at x = " in refusal_of(project)
    assert "is a mechanism" in refusal_of(project)
    (fault,) = calculate_draft(project).takedown.faults[0]
    assert fault.shape.bounds == pytest.approx((-2, 0, 2, 6))


def test_a_slab_on_two_columns_stands_only_if_they_have_a_section():
    def project(**section):
        return solved(free(slab("-1 -1; 5 2"), frame="flat_slab", columns=named("C", "0 0", "4 0", **section)))

    assert live(project(section="40x40"), "C1", "C2") == pytest.approx([1800, 1800])
    assert "is a mechanism" in refusal_of(project())


def test_a_slab_with_no_depth_is_refused_with_its_area():
    project = two_bays() | {"buildups": [buildup(layer(load="500 kgf/m^2"))]}
    assert "Floor “1”: The elastic method needs the depth of the slab of “A”. In “Típico”" in refusal_of(project)


@pytest.mark.parametrize("section", [{}, {"beam_section": "40 kg/m"}])
def test_beams_with_no_depth_are_refused_by_name(section):
    assert "with its depth for these beams: V " in refusal_of(solved(building(**section)))


def test_a_refused_floor_shows_no_tributary_load_as_a_design_load():
    assert not calculate_draft(solved(building())).takedown.members
    assert calculate_draft(solved(building(), "compared")).takedown.members


def test_a_mesh_is_bounded():
    project = solved(building(x_spacings="50x5", y_spacings="50x5", frame="flat_slab"))
    assert "its mesh would pass" in refusal_of(project)


def test_a_load_that_the_mesh_does_not_settle_is_warned_of():
    """At the tip of a wall the shear has no bound, and a column beside it takes what the mesh gives it."""
    walls = [wall("M1", "0 0:0 6"), wall("M2", "6 0:6 3")]
    project = solved(free(slab("0 0; 7 6"), walls=walls, columns=named("C", "6 3.4")))
    assert "Halving the mesh still changes" in notices_of(project, "warning")
    assert "Halving the mesh" not in notices_of(two_bays())


def test_floors_that_are_alike_are_factorised_once_whatever_their_loads(monkeypatch):
    made, meshes = [], solving._meshes
    monkeypatch.setattr(solving, "_meshes", lambda model: made.append(model) or meshes(model))
    CACHE.clear(), solving.FACTORISED.clear()
    project = two_bays()
    project["floors"] = [storey(zone(bays="A-1"), zone("B", "office", bays="*"), name="2"), storey()]
    calculate(project)
    project["plan"]["loads"] = [point("2 3")]
    project["buildups"] = [concrete(0.15) | {"layers": [*concrete(0.15)["layers"], layer("Piso", load="90 kgf/m^2")]}]
    calculate(project)
    assert len(made) == 1


def test_a_project_that_does_not_use_it_does_not_import_scipy():
    script = (
        "import json, sys, loads; from loads.rules import all_codes;"
        "loads.as_json(loads.calculate(json.loads((all_codes()['pe-e020'].folder / 'sample.json').read_bytes())));"
        "print({'scipy', 'skfem'} & sys.modules.keys())"
    )
    assert subprocess.run([sys.executable, "-c", script], check=True, capture_output=True).stdout.strip() == b"set()"


def rooms(side, overhang=0):
    """Two squares, with M1 between them."""
    lines = f"{side} 0:{side} {side}", f"0 0:0 {side}", f"{2 * side} 0:{2 * side} {side}"
    lines += (f"0 0:{2 * side} 0", f"0 {side}:{2 * side} {side}")
    walls = [wall(f"M{number}", each) for number, each in enumerate(lines, 1)]
    return solved(free(slab(f"{-overhang} {-overhang}; {2 * side + overhang} {side + overhang}"), walls=walls))


@pytest.mark.parametrize(("side", "overhang"), [(3, 0), (5, 0), (5, 0.03)])
def test_the_wall_between_two_rooms_follows_levys_series(side, overhang):
    """It clamps each plate. To a quarter of the load, each term of the moment that does so adds 2 M coth(m π)."""
    share = 1 / 4
    for turn in (m * math.pi for m in range(1, 40, 2)):
        slope = 2 / turn**4 * (math.tanh(turn / 2) - turn / 2 / math.cosh(turn / 2) ** 2)
        flexibility = (1 / math.tanh(turn) - turn / math.sinh(turn) ** 2) / (2 * turn)
        share += 2 * slope / flexibility / math.tanh(turn)
    assert live(rooms(side, overhang), "M1") == pytest.approx([2 * share * 200 * side**2], rel=0.02)
    assert "Halving the mesh" not in notices_of(rooms(side, overhang))


def test_a_ledge_that_ends_at_a_corner_of_walls_does_not_load_the_other_wall():
    """Its moment, 1.4 kgf·m on each metre, is too small to lever on the room behind."""
    ledged = rooms(5) | {"floors": [slab("0 -0.12; 10 5")]}
    assert live(ledged, "M2") == pytest.approx(live(rooms(5), "M2"), rel=0.005)


@pytest.mark.parametrize("way", ["x", "two_way"])
def test_an_opening_holds_up_no_slab(way):
    def project(opening, **fields):
        return on_walls(0, 4, way=way, openings=[{"polygon": opening}], **fields)

    assert "is a mechanism" in refusal_of(project("1 0; 3 6"))
    assert "is a mechanism" in refusal_of(project("0 0; 4 6", length=6))
    # A rim of 0.1 m on each wall.
    assert sum(live(project("0.1 0; 3.9 6"), "M1", "M2")) == pytest.approx(200 * 6 * 0.2)
