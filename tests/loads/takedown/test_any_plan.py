"""What statics demand of any plan, and what must not depend on how it is written."""

import random

import numpy
import pytest

from loads import RefusalError, as_json, calculate
from loads.document import LoadType
from loads.rules import AreaLoads
from tests.loads.plan import variants
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.random_plans import RandomPlan

LOADS = LoadType.DEAD, LoadType.LIVE


def calculated(project):
    try:
        return calculate(project)
    except RefusalError:
        return None


def free_plans(seeds):
    found = [(project, calculated(project)) for project in (FreePlan(random.Random(x)).project() for x in seeds)]
    assert sum(results is not None for _, results in found) >= 0.7 * len(seeds)
    return [(project, results) for project, results in found if results]


def applied(takedown, load):
    """The force and its two moments, from where each load lies."""
    found = numpy.zeros(3)
    for record in (each for floor in takedown.plan.floors for each in floor.records if each.position):
        own = record.load
        force = own.size * own.unit.loads[load] if isinstance(own, AreaLoads) else own.force * (own.load is load)
        sizes = numpy.array([shape.area or shape.length or 1 for shape in record.position])
        centres = numpy.array([shape.centroid.coords[0] for shape in record.position])
        centre = sizes @ centres / sizes.sum()
        if record.source[:2] == ("plan", "walls"):
            # A door moves the wall's own centre.
            ((name, offset),) = record.shares.offsets.items()
            centre += offset * numpy.subtract(*record.position[0].coords[::-1])
        found += force * numpy.array([1, *centre])
    return found


def reached(takedown, load):
    found, totals = numpy.zeros(3), takedown.planned.totals
    for footing in takedown.footings:
        level = footing.level
        points, force = numpy.array(level.element.points), level.unreduced(load)
        offset = sum(totals.offset_of(level.member, level.index, key) for key in level.sides.get(load, [[]] * 3)[0])
        offset += sum(
            totals.offset_of(level.member, level.index, key)
            for key in level.sides.get(load, [[]] * 3)[2]
            if load is not LoadType.DEAD
        )
        found += [force, *(force * points.mean(axis=0) + offset * (points[-1] - points[0]))]
    return found


def check_balance(results):
    takedown = results.takedown
    for load in LOADS:
        above, below = applied(takedown, load), reached(takedown, load)
        assert below[0] == pytest.approx(above[0], rel=1e-6)
        # The resultants are within 3 mm of each other.
        assert below[1:] == pytest.approx(above[1:], abs=0.003 * above[0] + 1e-6)


@pytest.mark.parametrize("seeds", [range(20), range(20, 40)])
def test_force_and_both_moments_balance_on_free_plans(seeds):
    for _, results in free_plans(seeds):
        if not any(floor.fixities for floor in results.takedown.plan.floors):
            check_balance(results)


def figures(results):
    found, listed = {}, as_json(results)
    for member in (*listed["members"], *listed["beams"]):
        for level in member["levels"]:
            own = {key: level[key] for key in ("D", "L", "L_unreduced", "service")}
            own |= {f"even {key}": value for key, value in level.get("equivalent_per_metre", {}).items()}
            found |= {(member["name"], member["kind"], level["name"], key): value for key, value in own.items()}
    return found


def same(expected, tolerance=1e-3):
    return pytest.approx(expected, rel=tolerance, abs=tolerance * max(map(abs, expected.values())) / 20)


@pytest.mark.parametrize(
    "how",
    [
        {"degrees": 30},
        {"degrees": 211.7, "mirrored": True},
        {"mirrored": True},
        {"shift": (281_455.317, 8_667_902.604)},
        {"degrees": 77, "shift": (281_455.317, 8_667_902.604)},
    ],
)
def test_turning_mirroring_and_shifting_change_no_load(how):
    for project, results in free_plans(range(10)):
        assert figures(calculate(moved(project, **how))) == same(figures(results))
