"""The masses, the storeys' shears and the members' horizontal forces, as plain JSON."""

import itertools
import math
from collections.abc import Sequence
from typing import Any

from loads.lateral import Lateral, StoreyForces


def seismic_weights(lateral: Lateral) -> list[dict[str, Any]]:
    return [
        {
            "name": each.name,
            "dead": float(each.dead),
            "live": float(each.live),
            "weight": float(each.weight),
            "above_base": index < lateral.above_base,
            "centre": mass and list(mass.point),
            "inertia": mass and float(mass.inertia),
        }
        for index, (each, mass) in enumerate(itertools.zip_longest(lateral.takedown.seismic, lateral.masses))
    ]


def storey_shears(lateral: Lateral) -> list[dict[str, Any]]:
    return [
        {
            "name": storey.name,
            "centre": [None if each is None else float(each) for each in storey.stiffness.centre],
            "stiffness_x": float(storey.stiffness.along[0]),
            "stiffness_y": float(storey.stiffness.along[1]),
            "stiffness_torsion": float(storey.stiffness.turning),
            "loads": {
                load.value: {
                    "shear": float(each.shear),
                    "eccentricity": float(each.eccentricity),
                    "torsion": float(each.torsion),
                    "accidental_torsion": float(each.accidental or 0),
                }
                for load, each in storey.shared.items()
            },
            "unshared": [load.value for load in storey.unshared],
        }
        for storey in lateral.storeys
    ]


def add_horizontal(levels: Sequence[dict[str, Any]], lateral: Lateral) -> None:
    """To the levels of the plan's columns and walls, which are in the order of their arrays."""
    totals = lateral.takedown.planned.totals
    for index, forces in enumerate(lateral.forces):
        if forces.storey.shared:
            _add_storey([levels[totals.row(name, index)] for name in forces.storey.stiffness.members], forces, lateral)


def _add_storey(levels: Sequence[dict[str, Any]], forces: StoreyForces, lateral: Lateral) -> None:
    storey, sets = forces.storey, lateral.takedown.basis.sets
    shears = {load.value: each.of_members.tolist() for load, each in storey.shared.items()}
    moments = {load.value: forces.moments[load, True].tolist() for load in storey.shared}
    greatest = {name: [x.tolist() for x in own] for name, each in sets.items() if (own := forces.greatest(each))}
    for number, (level, (name, springs)) in enumerate(zip(levels, storey.stiffness.members.items(), strict=True)):
        first = springs[0]
        level["shear"] = {load: own[number] for load, own in shears.items()}
        if name in storey.walls:
            level["overturning"] = {load: own[first] for load, own in moments.items() if not math.isnan(own[first])}
        level["axes"] = [storey.stiffness.angles[index] for index in springs]
        level["horizontal"] = {
            key: {
                "shear": [most[index] for index in springs],
                "by": [names[index] for index in springs],
                "overturning": None if math.isnan(turning[first]) else turning[first],
            }
            for key, (most, turning, names) in greatest.items()
        }
