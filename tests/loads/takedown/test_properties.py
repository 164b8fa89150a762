"""What holds on any plan."""

import copy
import random

import pytest
import shapely

from loads import RefusalError, as_json, calculate
from loads.document import LoadType
from tests.documents import ECUADOR, HONDURAS, MEXICO, PERU
from tests.loads.plan.free_plans import FreePlan
from tests.loads.plan.random_plans import RandomPlan

# Peru art. 10 b; Ecuador 3.2.2; Mexico note 1, which tends to 60 of 190. Bolivia and Honduras reduce no floor.
LEAST_FLOOR_FACTOR = {PERU: 0.5, ECUADOR: 0.4, MEXICO: 60 / 190}
# Honduras Table 1.5-1 goes from 100 down to 60 on a flat roof. Ecuador's roofs need an altitude.
LEAST_ROOF_FACTOR = {PERU: 0.5, HONDURAS: 0.6}
ODD = [
    None,
    "",
    "*",
    ":",
    ";",
    "A-1",
    "A-1:A-1",
    "Z-9",
    "0",
    "0 0",
    "1e9 2",
    "-3 m",
    "40 m",
    "0x5",
    "B-2 0%",
    7,
    "0 0:0 0",
    "0 0|",
    "|",
    "C0",
    "C0:C1",
    "400 deg",
    [],
    {},
]


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-5)


def check_areas(results):
    for floor in results.takedown.plan.floors:
        for placed in floor.areas:
            taken = [
                size
                for member in results.takedown.members
                for level in member.levels
                for area, size in level.storey.shares
                if area is placed.loads
            ]
            # A load on the stub beyond a column lifts the other end by a little.
            assert sum(taken) == pytest.approx(placed.loads.size, rel=1e-3)
        slab = floor.layout.outline - shapely.union_all([shapely.Polygon(), *floor.layout.openings])
        # The outline closes cracks.
        assert slab.area == pytest.approx(floor.loads.totals.area, rel=5e-3)


def check_beams(results):
    """What a beam carries is what its diagram has, and what its supports take."""
    levels = (level for beam in as_json(results)["beams"] for level in beam["levels"])
    for level, own in zip(levels, (each for beam in results.takedown.beams for each in beam.levels), strict=True):
        # They differ only by an allowance whose leverage would lighten the beam.
        net, greatest = level["D"], own.effects.get(LoadType.DEAD, [0])[0]
        assert net - 0.01 <= sum(each["D"] for each in level["reactions"]) <= greatest + 0.01
        assert sum(each["L"] for each in level["reactions"]) >= level["L_unreduced"] - 1e-3


def check_loads(project, results):
    found, is_levered = as_json(results), any(key.lifts for key in results.takedown.planned.totals.columns)
    for load in ("D", "L", "Lr") if found["members"] else ():
        standing = sum(
            term.force for each in results.takedown.plan.floors for term in each.applied if term.load == load
        )
        reached = sum(footing.level.unreduced(LoadType(load)) for footing in results.takedown.footings)
        assert reached == close(found["totals"][load] + standing)
    for level in (level for member in (*found["members"], *found["beams"]) for level in member["levels"]):
        for load, least in (("L", LEAST_FLOOR_FACTOR), ("Lr", LEAST_ROOF_FACTOR)):
            whole = level[f"{load}_unreduced"]
            assert level[load] <= whole + 1e-6
            # What leverage lifts is not reduced.
            assert is_levered or least.get(project["code"], 1) * whole * (1 - 1e-6) - 1e-6 <= level[load]
        for load, peak in level.get("peak_per_metre", {}).items():
            mean = level["per_metre"][load]
            assert peak >= mean - 1e-5 * abs(mean) - 1e-6


def is_calculated(project):
    """Checks the results, or that the refusal says where."""
    try:
        results = calculate(project)
    except RefusalError as refusal:
        problems = refusal.problems
    else:
        if results.takedown.plan:
            check_areas(results)
            check_beams(results)
            check_loads(project, results)
        return True
    assert problems
    assert all(problem.path and str(problem.cause) for problem in problems)
    return False


def spoiled(project, chance):
    project = copy.deepcopy(project)
    plan, floors = project["plan"], project["floors"]
    lists = [each for each in plan.values() if isinstance(each, list)] + [floor["areas"] for floor in floors]
    item = chance.choice([plan, *floors, *(item for each in lists for item in each)])
    item[chance.choice(list(item))] = chance.choice(ODD)
    return project


@pytest.mark.parametrize("seed", range(4))
def test_areas_and_loads_are_conserved_and_reductions_bounded(seed):
    chance = random.Random(seed)
    assert sum(is_calculated(RandomPlan(chance).project()) for _ in range(20)) >= 6


def test_the_same_holds_of_free_plans():
    chance = random.Random(0)
    assert sum(is_calculated(FreePlan(chance).project()) for _ in range(15)) >= 10


@pytest.mark.parametrize("plans", [RandomPlan, FreePlan])
def test_a_spoiled_plan_is_calculated_or_refused_with_its_place(plans):
    chance = random.Random(0)
    assert {is_calculated(spoiled(plans(chance).project(), chance)) for _ in range(60)} == {True, False}
