"""Plans for the elastic method."""

import random

from loads import RefusalError, calculate
from tests.documents import buildup, layer
from tests.loads.plan.free_plans import FreePlan
from tests.loads.plan.plans import building, free, slab, wall
from tests.loads.plan.random_plans import RandomPlan


def concrete(depth=0.2, name="Típico"):
    """2500 kgf/m³, so that 0.2 m weighs 500 kgf/m²."""
    return buildup(layer(unit_weight="2500 kgf/m^3", thickness=f"{depth} m", role="cast_slab"), name=name)


def solved(project, method="elastic", **plan):
    """With slabs and walls of 0.2 m, and a second build-up of 0.1 m."""
    return project | {
        "buildups": [concrete(), concrete(0.1, "Muro")],
        "plan": project["plan"] | {"method": method, **plan},
    }


def random_projects(seeds, method="elastic", **plan):
    """Free plans and grids in turn, which stand by tributary areas."""
    for seed in seeds:
        project = (RandomPlan if seed % 2 else FreePlan)(random.Random(seed)).project()
        project["plan"].setdefault("beam_section", "25x50")
        try:
            calculate(solved(project, "tributary"))
        except RefusalError:
            continue
        yield solved(project, method, **plan)


def on_walls(*places, length=None, width=6, way="x", method="elastic", **plan):
    """A slab along X, over walls M1, M2… across it."""
    walls = [wall(f"M{number}", f"{x} 0:{x} {width}") for number, x in enumerate(places, 1)]
    end = length or places[-1]
    return solved(free(slab(f"0 0; {end} 0; {end} {width}; 0 {width}", slab=way), walls=walls), method, **plan)


def two_bays(*floors, method="elastic", parts=None, **plan):
    """Of 6 m each way, with beams and a slab of 0.15 m."""
    sections = {"x_spacings": "6 6", "y_spacings": "6 6", "column_section": "40x40", "beam_section": "30x50"}
    return solved(building(*floors, parts=parts, **sections | plan), method) | {"buildups": [concrete(0.15)]}
