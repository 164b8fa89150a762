"""Properties of random plans, free and on a grid. FUZZ_TIMES multiplies their number."""

import copy
import json
from random import Random

import pytest

from loads import RefusalError, as_json, calculate
from tests.documents import BOLIVIA, results_of
from tests.loads.fuzz.mutations import TIMES
from tests.loads.lateral.buildings import BRICK, WIND, WINDS, shaken
from tests.loads.lateral.statics import assert_all_weight_has_a_place, assert_balanced, assert_working_agrees
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.random_plans import RandomPlan

SECTIONS = ("30x60", "D40", "T 80x60x25")
PLANS = pytest.mark.parametrize("plans", [FreePlan, RandomPlan])


def projects(plans, name, count, sections=(*SECTIONS, "L 60x80x25")):
    """That stand with no wind or earthquake. Most have walls with a thickness, and columns at angles."""
    random = Random(f"{plans.__name__} {name}")
    while count:
        project = plans(random).project()
        if random.random() < 0.9:
            project["buildups"][1] = BRICK | {"name": "Muro"}
        for column in project["plan"]["columns"] if plans is FreePlan else ():
            column.update(section=random.choice(sections), angle=f"{random.choice([0, 0, 20, 90, 135])} deg")
        try:
            has_slab = calculate(project).floors[0].extent
        except RefusalError:
            continue
        if has_slab:
            count -= 1
            yield project


def pushed(project):
    return shaken(project | {"checks": [WINDS[project["code"]]] if project["code"] in WINDS else []})


@PLANS
def test_the_members_forces_balance_each_storey_s_shear_and_torsion(plans):
    count = 0
    for project in projects(plans, "balance", 15 * TIMES):
        results = calculate(pushed(project))
        count += assert_balanced(results)
        assert_all_weight_has_a_place(results)
    assert count > 40 * TIMES


@PLANS
def test_the_working_gives_the_figures_of_the_arrays(plans):
    for project in projects(plans, "working", 3 * TIMES):
        assert_working_agrees(calculate(pushed(project)))


@PLANS
def test_wind_refuses_no_plan_and_changes_no_vertical_load(plans):
    for project in projects(plans, "wind", 8 * TIMES):
        bare = project | {"code": BOLIVIA}
        before, after = results_of(bare), results_of(bare | {"checks": [WIND]})
        json.dumps(after, allow_nan=False)
        assert after["foundation"] == before["foundation"]


def sideways(project, swapped=False):
    """With the same coefficient both ways."""
    project = shaken(project | {"code": BOLIVIA, "checks": [WIND]}, coefficient_y=0.1)
    results, names = as_json(calculate(project)), str.maketrans("xy", "yx" if swapped else "xy")
    found = {(each["name"], "inertia"): each["inertia"] for each in results["seismic_weights"]}
    for member, level in ((each["name"], level) for each in results["members"] for level in each["levels"]):
        for key in ("shear", "overturning"):
            found |= {(member, level["name"], key, x.translate(names)): size for x, size in level.get(key, {}).items()}
    return found


@pytest.mark.parametrize(
    "move", [{"degrees": 90}, {"mirrored": True}, {"shift": (279_431.25, 8_663_902.5)}], ids=lambda x: next(iter(x))
)
def test_turning_mirroring_and_survey_coordinates_change_nothing(move):
    # A section cannot be mirrored, so these are symmetrical.
    for project in projects(FreePlan, move, 4 * TIMES, SECTIONS[:2]):
        after = sideways(moved(copy.deepcopy(project), **move), swapped="degrees" in move)
        assert after == pytest.approx(sideways(project), rel=1e-4, abs=1e-2)
