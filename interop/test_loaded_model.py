"""PyNite solves the model that is read back from an .e2k or an .s2k. It is stable, and its supports take our totals.

PyNite has no rigid diaphragm and no one-way shell, so the slabs hold each floor together, and bend both ways.
"""

import itertools
import math

import numpy
import pytest
from Pynite import FEModel3D

from loads import calculate
from tests.projects.exporting.awkward import AWKWARD
from tests.projects.exporting.models import SAMPLES, assert_carries_our_loads, read_back, sample_results
from tests.projects.exporting.reading_back import size_and_centre


def quadrilaterals(corners):
    """PyNite has no triangle, so one is cut in three."""
    if len(corners) == 4:
        return [corners]

    def mean(*points):
        return tuple(round(sum(each) / len(points), 9) for each in zip(*points, strict=True))

    turns = (corners[at:] + corners[:at] for at in range(3))
    return [(a, mean(a, b), mean(*corners), mean(c, a)) for a, b, c in turns]


def solved(model):
    """With each joint's node."""
    solver, nodes = FEModel3D(), {}

    def node(joint):
        if joint not in nodes:
            nodes[joint] = solver.add_node(f"N{len(nodes)}", *joint)
        return nodes[joint]

    def material(solid):
        if (name := repr(solid)) not in solver.materials:
            solver.add_material(name, solid.modulus, solid.modulus / 2 / (1 + solid.poisson), solid.poisson, 0)
        return name

    def press(joint, pattern, force):
        pressed[joint, pattern] = pressed.get((joint, pattern), 0) + force

    pressed = {}
    for key, chain in model.chains().items():
        frame = model.frames[key]
        own, length = frame.section, math.dist(*frame.ends)
        if repr(own) not in solver.sections:
            solver.add_section(repr(own), own.area, own.i33, own.i22, own.torsion)
        for (first, start), (last, end) in itertools.pairwise(chain):
            solver.add_member(
                f"M{len(solver.members)}", node(start), node(end), material(own.material), repr(own), frame.angle
            )
            for pattern, a, b, load in frame.loads:
                if (a := max(a, first)) < (b := min(b, last)):
                    force, share = load * (b - a) * length, ((a + b) / 2 - first) / (last - first)
                    press(start, pattern, force * (1 - share))
                    press(end, pattern, force * share)
    for area in model.areas.values():
        for corners in quadrilaterals(area.corners):
            solver.add_quad(
                f"Q{len(solver.quads)}", *map(node, corners), area.section.thickness, material(area.section.material)
            )
            # Each way of cutting it into two triangles takes half.
            for three in itertools.combinations(corners, 3):
                size, _ = size_and_centre(three)
                for (pattern, load), corner in itertools.product(area.loads, three):
                    press(corner, pattern, load * size / 6)
    for (joint, pattern), force in pressed.items():
        solver.add_node_load(nodes[joint], "FZ", -force, pattern)
    for pattern, joint, forces in model.joint_loads:
        for direction, force in zip(("FX", "FY", "FZ", "MZ"), forces, strict=True):
            solver.add_node_load(nodes[joint], direction, force, pattern)
    for joint in model.fixed:
        solver.def_support(nodes[joint], *[True] * 6)
    for pattern in model.multipliers:
        solver.add_load_combo(pattern, {pattern: 1})
    # Its own check looks only for a joint with no stiffness at all. A mechanism shows in the displacements.
    solver.analyze_linear(check_stability=False)
    return {joint: solver.nodes[name] for joint, name in nodes.items()}


def assert_stands(model, results):
    nodes, applied = solved(model), model.resultants()
    assert_carries_our_loads(applied, results)
    reach = math.dist(numpy.min(list(nodes), axis=0), numpy.max(list(nodes), axis=0))
    for pattern, rows in applied.items():
        reaction = numpy.zeros(6)
        for joint in model.fixed:
            own = [getattr(nodes[joint], f"Rxn{kind}{way}")[pattern] for kind in "FM" for way in "XYZ"]
            reaction += [*own[:3], *(numpy.cross(joint, own[:3]) + own[3:])]
        load = rows.sum(axis=0)
        size = max(abs(load[:3]).max(), abs(load[5]) / reach)
        assert -reaction[:3] == pytest.approx(load[:3], abs=0.005 * size + 1e-9), pattern
        assert -reaction[3:] == pytest.approx(load[3:], abs=0.005 * size * reach + 1e-9), pattern
        moved = max(math.hypot(each.DX[pattern], each.DY[pattern], each.DZ[pattern]) for each in nodes.values())
        assert moved < max(model.levels.values()) / 50, pattern


@pytest.mark.parametrize(
    ("name", "extension", "self_weight"),
    [(name, *choice) for name, choice in zip(SAMPLES, itertools.cycle([("e2k", "program"), ("s2k", "ours")]))]
    + [("house", "s2k", "program"), ("shed", "e2k", "ours")],
)
def test_a_sample_stands_and_its_supports_take_our_totals(name, extension, self_weight):
    results = sample_results(name)
    assert_stands(read_back(results, extension, f"self_weight={self_weight}"), results)


@pytest.mark.parametrize("name", AWKWARD)
def test_members_off_their_axes_and_on_transfers_stand(name):
    results = calculate(AWKWARD[name])
    assert_stands(read_back(results), results)
