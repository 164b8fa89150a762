"""How a building is written changes none of its loads, and a load on it lightens nothing."""

import copy
import random
import re
from collections import defaultdict

import pytest
import shapely

from loads import RefusalError, calculate
from loads.document import LoadType
from tests.loads.plan import variants
from tests.loads.plan.random_plans import RandomPlan

PLANS = 25


def takedown_of(project):
    try:
        return calculate(project).takedown
    except RefusalError:
        return None


def usual_name(name, *, old_axes=False):
    kind, place = name[: name.find(" ") + 1], name[name.find(" ") + 1 :]
    if old_axes:
        place = re.sub("[R-V]", lambda axis: variants.new_name(axis[0]), place)
    line, _, ends = place.rpartition("/")
    return f"{kind}{line}/{'-'.join(sorted(ends.split('-')))}" if line else place


def forces(takedown, name_of=usual_name, *, peaks=True):
    found = defaultdict(float)
    for member in (*takedown.members, *takedown.beams):
        for level in member.levels:
            for load in map(LoadType, ("D", "L", "Lr")):
                key = name_of(member.name), level.index, load
                found[*key, "unreduced"] += level.unreduced(load)
                if peaks:
                    found[*key, "reduced"] += level[load]
                    found[*key, "peak"] += level.peak_per_metre(load) or 0
    return dict(found)


def pairs(variant, seed=0):
    chance = random.Random(seed)
    for _ in range(PLANS):
        project = RandomPlan(chance).project()
        other = variant(project, chance)
        if (one := takedown_of(project)) and one.plan and (two := takedown_of(other)):
            yield other, one, two


def same(expected):
    # A line or a point is shared out as a strip 4 mm wide.
    return pytest.approx(expected, rel=2e-3, abs=1e-4)


def test_a_mirror_changes_nothing():
    for project, one, other in pairs(variants.mirrored):
        assert forces(other) == same(forces(one)), project


def test_new_names_change_nothing():
    for project, one, other in pairs(variants.renamed):
        assert forces(other, lambda name: usual_name(name, old_axes=True)) == same(forces(one)), project


def test_splitting_an_area_changes_nothing():
    for project, one, other in pairs(variants.with_split_area):
        assert forces(other) == same(forces(one)), project


@pytest.mark.parametrize("seed", range(2))
def test_an_empty_axis_changes_nothing(seed):
    for project, one, other in pairs(variants.with_empty_axis, seed):
        # A beam runs the whole of a segment that the slab touches, and a doubtful one is warned of.
        grid = one.plan.layout.grid
        if any(floor.other and not floor.framed.draft.bare for floor in other.plan.floors) or not all(
            floor.frame.outline.covers(shapely.box(0, 0, grid.xs[-1], grid.ys[-1])) for floor in one.plan.floors
        ):
            continue
        # Without its beam, others would be cantilevers.
        if any(beam.name.startswith("V Z/") for beam in other.beams):
            continue
        axes = project["plan"]["x_axes"].split()
        before, after = axes[axes.index("Z") - 1], axes[axes.index("Z") + 1]

        def whole(name, before=before, after=after):
            """The axis cuts a wall in two."""
            return usual_name(name.replace("-Z", f"-{after}").replace("/Z-", f"/{before}-"))

        # Each segment has its own overlap with the slab and its own part of a patch, and each wall its own height.
        assert forces(other, whole, peaks=False) == pytest.approx(forces(one, peaks=False), rel=0.02, abs=1e-4), project


def test_a_placed_load_lowers_nothing_but_by_leverage():
    chance = random.Random(0)
    for _ in range(PLANS):
        plan = RandomPlan(chance)
        project = plan.project()
        loaded = copy.deepcopy(project)
        loaded["plan"]["loads"].append(plan.load())
        if (one := takedown_of(project)) and one.plan and (other := takedown_of(loaded)):
            more = forces(other)
            if sum(
                len(x.records) - len(x.standing) - len(y.records) + len(y.standing)
                for x, y in zip(other.plan.floors, one.plan.floors, strict=True)
            ):
                continue
            assert not {key for key, force in forces(one).items() if more[key] < force - 1e-6 * abs(force) - 1e-9}
