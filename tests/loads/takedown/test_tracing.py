"""Floors weigh 500 + 200 = 700 kgf/m², and members with no section nothing."""

import json
from pathlib import Path
from random import Random

import pytest

import loads
from loads.calculation import calculate_draft
from loads.document import GRAVITY
from loads.messages import language
from loads.takedown import Tracer, sum_of
from tests.loads.plan.elastic_plans import random_projects, solved
from tests.loads.plan.free_plans import FreePlan
from tests.loads.plan.plans import free, slab, storey, wall, zone
from tests.projects.drawings.shapes import bay, planted

SAMPLES = sorted(Path(loads.__file__).parent.glob("codes/*/samples/*.json"))
LOAD = "plan", "loads", 0


def traced(project, floor=0):
    return Tracer(loads.calculate(project).takedown, floor)


def dead(at, force, floor="1"):
    return [{"name": "Q", "at": at, "floor": floor, "dead": f"{force} kgf"}]


def forces(feeds):
    with language("en"):
        return {str(each.title): round(each.force, 1) for each in feeds}


def way(legs):
    return [(leg.member, leg.first, round(leg.force, 1), leg.footing is not None) for leg in legs]


def test_a_column_that_stops_goes_through_the_beam_under_it_to_two_footings():
    """4 m² × 700 = 2800, at 2 m of 6."""
    tracer = traced(planted())
    assert way(tracer.way_down(tracer.level("P"))) == [
        ("P", 0, 2800, False),
        ("V1", 1, 2800, False),
        ("C1", 1, 1866.7, True),
        ("C2", 1, 933.3, True),
    ]


def test_a_member_is_fed_by_its_areas_and_by_what_stops_on_it():
    tracer = traced(planted(), 1)
    beam, column = tracer.level("V1"), tracer.level("C1")
    assert forces(tracer.feeds(beam)) == {"Transfer from P": 2800, "A": 12 * 700}
    assert forces(tracer.feeds(column)) == {"Transfer from P": 1866.7, "A": 6 * 700}
    assert [(each.member, each.floor, each.source, each.tributary) for each in tracer.feeds(column)] == [
        ("P", 0, (), None),
        ("", None, ("floors", 1, "areas", 0), pytest.approx(6)),
    ]
    assert forces(tracer.resting_on("C1")) == {"V1": 6066.7}
    assert tracer.brought_by("P") == pytest.approx(2800)


def test_a_columns_load_goes_down_as_one_leg_and_comes_from_the_floor_above():
    project = bay(*(storey(zone(polygon="0 0; 6 4"), name=name) for name in "321"))
    tracer = traced(project, 1)
    assert forces(tracer.feeds(tracer.level("C3"))) == {"From the floor above": 4200, "A": 4200}
    (leg,) = tracer.way_down(tracer.level("C3"))
    assert (leg.first, leg.last, leg.force) == (1, 2, pytest.approx(8400))
    assert leg.footing.level.service.greatest == pytest.approx(12600)


def test_a_secondary_beam_goes_from_beam_to_beam():
    """1200 at 1 m of 4 gives 900 and 300, each at 2 m of 6."""
    tracer = traced(bay(beams=[{"name": "V3", "at": "2 0:2 4"}], loads=dead("2 1", 1200)))
    below = [("V1", 900), ("V2", 300), ("C1", 600), ("C2", 300), ("C4", 200), ("C3", 100)]
    assert [(name, force) for name, _, force, _ in way(tracer.way_down(tracer.level("V3")))] == below
    assert [(name, force) for name, _, force, _ in way(tracer.way_of(LOAD))] == [("V3", 1200), *below]
    assert forces(tracer.resting_on("V2")) == {"V3": 300}
    assert forces(tracer.feeds(tracer.level("V2"))) == {"A": 8400, "Q": 300}


def test_a_cantilever_presses_on_its_root_and_lifts_the_support_behind():
    """900 × 2 / 6 = 300."""
    tracer = traced(bay(beams=[{"name": "V3", "at": "C2:8 0"}], loads=dead("8 0", 900)))
    expected = [("C2", 0, 1200, True), ("C1", 0, -300, True)]
    assert way(tracer.way_down(tracer.level("V3"))) == expected
    assert way(tracer.way_of(LOAD))[1:] == expected
    assert forces(tracer.feeds(tracer.level("C1"))) == {"A": 4200, "Q: leverage": -300}


def test_a_load_near_one_end_of_a_wall_that_stops_keeps_its_place():
    """1200 at 1.5 m of 6."""
    walls = [{"name": f"M{y}", "at": f"0 {y}:6 {y}", "buildup": "Muro", "floor": "2"} for y in (0, 4)]
    floors = (storey(zone(polygon="0 0; 6 4"), name=name) for name in "21")
    project = bay(*floors, walls=walls, loads=dead("1.5 0", 1200, "2"))
    for each in (*project["plan"]["columns"], *project["plan"]["beams"]):
        each["floor"] = "1"
    assert way(traced(project).way_of(LOAD)) == [
        ("M0", 0, 1200, False),
        ("V1", 1, 1200, False),
        ("C1", 1, 900, True),
        ("C2", 1, 300, True),
    ]


def test_service_loads_are_of_one_floor_and_per_metre_where_there_is_a_length():
    tracer = traced(planted(), 1)
    found = tracer.service(per_metre=True)
    assert [found[name] for name in ("V1", "V2", "C3")] == pytest.approx([11200 / 6, 1400, 4200])
    assert sum_of((name, tracer.weight(tracer.level(name))) for name in ("C1", "C2")) == pytest.approx(11200)


def _projects():
    yield from (pytest.param(json.loads(path.read_text()), id=path.stem) for path in SAMPLES)
    yield from (pytest.param(FreePlan(Random(seed)).project(), id=str(seed)) for seed in range(4))


@pytest.mark.parametrize("project", list(_projects()))
def test_the_parts_add_up_and_all_of_a_load_reaches_footings(project):
    takedown = calculate_draft(project).takedown
    for floor in takedown.plan.floors[:2]:
        tracer = Tracer(takedown, floor.index)
        for name in (*floor.elements, *(span.name for span in floor.tributaries.path.beams)):
            level = tracer.level(name)
            whole = tracer.weight(level)
            assert whole == pytest.approx(
                sum(map(takedown.member(name).group.of(name, floor.index).unreduced, GRAVITY))
            )
            assert sum(each.force for each in tracer.feeds(level)) == pytest.approx(whole, abs=1e-3)
            founded = sum(leg.force for leg in tracer.way_down(level) if leg.footing)
            assert founded == pytest.approx(whole, rel=0.005, abs=1e-3), name


@pytest.mark.parametrize("method", ["elastic", "greater"])
def test_feeds_and_ways_down_add_up_to_an_elastic_method_s_design_loads(method):
    for project in random_projects(range(4), method, alternate_spans=True):
        takedown = calculate_draft(project).takedown
        for index, floor in enumerate(takedown.plan.floors):
            tracer = Tracer(takedown, index)
            for level in map(tracer.level, floor.elements):
                whole = sum(level.unreduced(load) for load in GRAVITY)
                assert tracer.weight(level) == pytest.approx(whole, abs=1e-3)
                assert sum(each.force for each in tracer.feeds(level)) == pytest.approx(whole, abs=1e-3)
                landed = sum(leg.force for leg in tracer.way_down(level) if leg.footing)
                assert landed == pytest.approx(whole, rel=0.01, abs=1e-3)


def test_a_load_goes_down_by_the_elastic_shares_where_those_are_designed_with():
    """In the middle of one of two continuous spans, a load gives 13/32, 22/32 and −3/32 of itself."""
    walls = [wall(f"M{number}", f"{x} 0:{x} 4", buildup="Muro") for number, x in enumerate((0, 4, 8), 1)]
    line = {"name": "Q", "at": "2 0:2 4", "floor": "1", "kind": "line", "load": "D", "line_load": "800 kgf/m"}
    project = free(slab("0 0; 8 4"), slab="x", walls=walls, loads=[line])
    for method, expected in {
        "elastic": {"M1": 1300, "M2": 2200, "M3": -300},
        "compared": {"M1": 1600, "M2": 1600},
    }.items():
        tracer = traced(solved(project, method))
        assert {leg.member: leg.force for leg in tracer.way_of(LOAD)} == pytest.approx(expected, rel=0.01)
    tracer = traced(solved(project))
    # The middle wall takes 10/8 of a span where its area gives it one: 16 m² × 700 / 4, and 600 more of the line.
    more = forces(tracer.feeds(tracer.level("M2")))["Elastic analysis, less tributary areas"]
    assert more == pytest.approx(2800 + 600, rel=0.01)
