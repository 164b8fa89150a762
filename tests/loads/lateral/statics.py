"""A rigid floor on springs, solved by its 3 × 3 matrix with no centre of rigidity, and what must hold of any result."""

import json
import math

import numpy
import pytest

from loads import as_json, calculate
from loads.document import LoadType


def springs_in(results, index):
    """By member: the point, direction and stiffness of each of its springs."""
    found = {}
    for level in (level for member in results.takedown.members for level in member.levels if level.index == index):
        if own := results.lateral.of(level):
            point = numpy.mean(level.element.points, axis=0)
            ways = [numpy.array([math.cos(x), math.sin(x)]) for x in map(math.radians, own.axes)]
            found[level.member] = [(point, way, float(k)) for way, k in zip(ways, own.stiffnesses, strict=True)]
    return found


def springs_of(project):
    return springs_in(calculate(project), 0)


def tensor_of(springs):
    return sum(k * numpy.outer(way, way) for _, way, k in springs)


def moment_of(point, force):
    return point[0] * force[1] - point[1] * force[0]


def solved(springs, forces, accidental):
    """Each member's force along its springs: with the floor held, and with the accidental torsion in each sense.

    `forces` are pairs of a point and a vector."""
    origin = forces[0][0]
    rows = {
        name: [(numpy.array([*way, moment_of(point - origin, way)]), k) for point, way, k in own]
        for name, own in springs.items()
    }
    matrix = sum(k * numpy.outer(row, row) for own in rows.values() for row, k in own)
    shear, moment = sum(force for _, force in forces), sum(moment_of(at - origin, force) for at, force in forces)
    moves = [[*numpy.linalg.pinv(matrix[:2, :2], 1e-12) @ shear, 0]]
    moves += [numpy.linalg.pinv(matrix, 1e-14) @ [*shear, moment + sign * accidental] for sign in (1, -1)]
    return {name: numpy.array([[k * row @ move for row, k in own] for move in moves]) for name, own in rows.items()}


def sizes_of(cases):
    return {name: numpy.linalg.norm(own, axis=1).max() for name, own in cases.items()}


def acting(found, load, index):
    """The earthquake on the floors down to this one, at their centres of mass, and its accidental torsion."""
    check = next(each for each in found["checks"] if each["kind"] == "earthquake")
    rows, way = check["tables"][f"storeys_{load[1]}"][: index + 1], numpy.eye(2)[int(load == "Ey")]
    centres = [numpy.array(each["centre"]) for each in found["seismic_weights"][: index + 1]]
    return [(at, row["force"] * way) for at, row in zip(centres, rows, strict=True)], sum(x["torsion"] for x in rows)


def assert_balanced(results):
    """The count of storeys and loads that were shared, and so were checked."""
    found, count = as_json(results), 0
    json.dumps(found, allow_nan=False)
    levels = {(each["name"], level["name"]): level for each in found["members"] for level in each["levels"]}
    for index, storey in enumerate(results.lateral.storeys):
        springs = storey.stiffness.springs
        for load, shared in storey.shared.items():
            way, count = numpy.eye(2)[int(load.value[1] == "y")], count + 1
            forces, accidental = [(shared.line * way[::-1], shared.shear * way)], 0
            if load in {LoadType.QUAKE_X, LoadType.QUAKE_Y}:
                forces, accidental = acting(found, load.value, index)
                expected = sizes_of(solved(springs_in(results, index), forces, accidental))
                shears = {name: levels[name, storey.name]["shear"][load.value] for name in expected}
                assert shears == pytest.approx(expected, rel=1e-4, abs=1e-5 * abs(shared.shear))
            origin, (direct, twist, accident) = numpy.array(springs[0].point), shared.parts
            shear, moment = sum(x for _, x in forces), sum(moment_of(at - origin, x) for at, x in forces)
            ways, close = numpy.array([each.way for each in springs]), {"abs": 1e-6 * abs(shared.shear) + 1e-9}
            arms = numpy.array([moment_of(each.point - origin, each.way) for each in springs])
            assert direct @ ways == pytest.approx(shear, **close)
            for sign in (1, -1):
                own = direct + twist + sign * accident
                assert own @ ways == pytest.approx(shear, **close)
                assert own @ arms == pytest.approx(moment + sign * accidental, rel=1e-6, **close)
    return count


def assert_working_agrees(results):
    """Each member's values, which open to their working, against the arrays that the JSON is made from."""
    for member, listed in zip(results.takedown.members, as_json(results)["members"], strict=True):
        for level, figures in zip(member.levels, listed["levels"], strict=True):
            if (own := results.lateral.of(level)) is None:
                assert "shear" not in figures
                continue
            assert own.shears == pytest.approx(figures["shear"], abs=1e-6)
            assert own.moments == pytest.approx(figures.get("overturning", {}), abs=1e-6)
            for key, combinations in results.basis.sets.items():
                together = list(own.together(combinations, level))
                assert bool(together) is (key in figures["horizontal"])
                if most := figures["horizontal"].get(key):
                    shears = [max(each) for each in zip(*(x.shears for x in together), strict=True)]
                    assert shears == pytest.approx(most["shear"], abs=1e-6)
                    moments = [x.moment for x in together]
                    assert (None if None in moments else pytest.approx(max(moments), abs=1e-6)) == most["overturning"]
                    assert all(x.least <= x.greatest + 1e-6 for x in together)


def assert_all_weight_has_a_place(results):
    for weight, mass in zip(results.takedown.seismic, results.lateral.masses, strict=False):
        assert sum(each.weight for each in (mass.lumps if mass else ())) == pytest.approx(weight.weight, abs=1e-6)
