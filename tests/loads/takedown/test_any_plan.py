"""What statics demand of any plan, and what must not depend on how it is written."""

import random

import numpy
import pytest

from loads import RefusalError, as_json, calculate
from loads.document import LoadType
from loads.rules import AreaLoads
from tests.documents import buildup, layer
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
            (offset,) = record.shares.offsets.values()
            centre += offset * numpy.subtract(*record.position[0].coords[::-1])
        found += force * numpy.array([1, *centre])
    return found


def reached(takedown, load):
    found, totals = numpy.zeros(3), takedown.planned.totals
    for footing in takedown.footings:
        level = footing.level
        points, force = numpy.array(level.element.points), level.unreduced(load)
        sides = level.sides.get(load)
        offset = (
            sum(totals.offset_of(level.member, level.index, key) for key in sides.plain + sides.lifting) if sides else 0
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


def has_moments_in_members(plan):
    """A cantilever with no span behind it, or a beam or a column that bears beside the centre of its support."""
    places = {(column.name, column.position) for floor in plan.floors for column in floor.frame.columns}
    if len(dict(places)) < len(places):
        return True
    for floor in plan.floors:
        path = floor.tributaries.path
        offsets = [x.line.across(path.columns[node].position) for x in path.spans for node in x.columns]
        is_offset = any(each.under and each.giver in path.columns for each in plan.transfers.handings[floor.index])
        if floor.fixities or is_offset or any(abs(each) > 0.002 for each in offsets):
            return True
    return False


def balanced(calculations):
    """How many could be checked."""
    plain = [each for each in calculations if not has_moments_in_members(each.takedown.plan)]
    for results in plain:
        check_balance(results)
    return len(plain)


@pytest.mark.parametrize("seeds", [range(20), range(20, 40)])
def test_force_and_both_moments_balance_on_free_plans(seeds):
    assert balanced(results for _, results in free_plans(seeds)) >= 15


def grids(seeds):
    """With no typed shares, which obey no statics, and no slab that beams displace on one side only."""
    for project in (RandomPlan(random.Random(seed)).project() for seed in seeds):
        project["plan"]["transfers"], project["buildups"][0] = [], buildup(layer(load="400 kgf/m^2"))
        if (results := calculated(project)) and results.takedown.members:
            yield project, results


def test_force_and_both_moments_balance_on_grids():
    assert balanced(results for _, results in grids(range(50))) >= 15


def by_place(results):
    """A beam that is written out has another name."""
    ends = {(x.name, level.name): level.element.points for x in results.takedown.beams for level in x.levels}
    return {
        (ends.get((name, floor), name), kind, floor, key): x for (name, kind, floor, key), x in figures(results).items()
    }


def test_a_grid_equals_itself_written_out():
    count = 0
    for project, results in grids(range(50)):
        if (written := variants.written_out(project)) and (other := calculated(written)):
            assert by_place(other) == same(by_place(results), 1e-4)
            count += 1
    assert count >= 15


def figures(results):
    found, listed = {}, as_json(results)
    members = (*results.takedown.members, *results.takedown.beams)
    kinds = {(member.name, level.name): level.element.kind for member in members for level in member.levels}
    for member in (*listed["members"], *listed["beams"]):
        for level in member["levels"]:
            own = {key: level[key] for key in ("D", "L", "L_unreduced", "service")}
            own |= {f"even {key}": value for key, value in level.get("equivalent_per_metre", {}).items()}
            found |= {
                (member["name"], kinds[member["name"], level["name"]], level["name"], key): value
                for key, value in own.items()
            }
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
