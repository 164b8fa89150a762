import math

import numpy
import pytest

from tests.documents import refusal_of, results_of
from tests.loads.lateral.buildings import boxed, brick, levels_of, planned, shaken, storeys, wall_stiffness, warnings_of
from tests.loads.lateral.statics import springs_of, tensor_of
from tests.loads.plan.plans import named

GRID = {"x_spacings": "4 8", "y_spacings": "6"}
CORNERS = ("0 0", "8 0", "8 6", "0 6")
LONG = wall_stiffness(12)


def along_x(project):
    return results_of(shaken(project))["storey_shears"][0]["stiffness_x"]


def test_walls_by_hand():
    (found,) = results_of(shaken(boxed()))["storey_shears"]
    # 0.2 / (4 / 64 + 3 / 4), 0.2 / (4 / 8 + 3 / 2) and 0.2 / (4 + 3).
    long, west, east = 0.2 / 0.8125, 0.1, 0.2 / 7
    x = 12 * east / (west + east)
    assert [found["stiffness_x"], found["stiffness_y"], *found["centre"]] == pytest.approx(
        [2 * long, west + east, x, 3]
    )
    assert found["stiffness_torsion"] == pytest.approx(18 * long + west * x**2 + east * (12 - x) ** 2)


@pytest.mark.parametrize(
    ("fields", "piers"),
    [
        ({"doors": "2 1x2"}, (2, 9)),
        ({"doors": "0 1x2; 11 1x2"}, (10,)),
        ({"doors": "8 1x2", "windows": "2 2x1; 4 1x1"}, (2, 3, 3)),
        ({"openings": "3 m^2"}, (12,)),
    ],
)
def test_a_wall_is_its_piers(fields, piers):
    project = boxed(more=[brick("M", "0 2:12 2", **fields)])
    assert along_x(project) == pytest.approx(2 * LONG + sum(map(wall_stiffness, piers)))
    assert ("Openings with no place" in warnings_of(shaken(project))) is ("openings" in fields)


def test_each_leg_of_a_wall_that_turns_bends_on_its_own():
    project = boxed(more=[brick("M", "2 1:2 4:8 4", doors="4 1x2")])
    assert along_x(project) == pytest.approx(2 * LONG + wall_stiffness(1) + wall_stiffness(4))


@pytest.mark.parametrize(("role", "thickness"), [({}, 0.2), ({"role": "structure"}, 0.1)])
def test_a_wall_s_thickness_is_that_of_its_structural_or_its_thickest_layer(role, thickness):
    project = boxed()
    other = {"name": "Placa", "unit_weight": "2400 kgf/m^3", "thickness": "0.1 m", **role}
    project["buildups"][1] = project["buildups"][1] | {"layers": [other, *project["buildups"][1]["layers"]]}
    assert along_x(project) == pytest.approx(2 * wall_stiffness(12, thickness=thickness))


@pytest.mark.parametrize("at", ["A-1:C-1 A-2:C-2", "C-1:A-1 C-2:A-2", "A-1:B-1 B-1:C-1 A-2:C-2", "A-1:C-2"])
def test_a_wall_that_the_grid_cuts_bends_as_one(at):
    walls = [{"at": each, "buildup": "Ladrillo"} for each in (at, *(["A-1:A-2"] if at != "A-1:C-2" else []))]
    results = results_of(shaken(planned(*storeys(1), **GRID, frame="walls", walls=walls)))
    assert results["storey_shears"][0]["stiffness_x"] == pytest.approx(2 * LONG)
    short, long = (levels_of(results)[name]["shear"]["Ex"] for name in ("M 1/A-B", "M 1/B-C"))
    assert long == pytest.approx(2 * short)


def test_a_door_across_an_axis_parts_a_wall_of_the_grid():
    walls = [{"at": "A-1:C-1", "buildup": "Ladrillo", "doors": "3.5 1x2"}]
    assert along_x(planned(*storeys(1), **GRID, walls=walls)) == pytest.approx(
        wall_stiffness(3.5) + wall_stiffness(7.5)
    )


def moments_of(*rectangles):
    """About the centroid, of rectangles from corner to corner: the integrals of x², xy and y²."""
    area, first, second = 0, numpy.zeros(2), numpy.zeros((2, 2))
    for x1, y1, x2, y2 in rectangles:
        size, centre = (x2 - x1) * (y2 - y1), numpy.array([x1 + x2, y1 + y2]) / 2
        own = numpy.diag([(x2 - x1) ** 2, (y2 - y1) ** 2]) / 12
        area, first, second = area + size, first + size * centre, second + size * (own + numpy.outer(centre, centre))
    return second - numpy.outer(first, first) / area


@pytest.mark.parametrize("degrees", [0, 30, 90, 200])
@pytest.mark.parametrize(
    ("section", "moments"),
    [
        ("30x60", numpy.diag([0.6 * 0.3**3, 0.3 * 0.6**3]) / 12),
        ("D50", numpy.eye(2) * math.pi * 0.25**4 / 4),
        ("L 60x60x20", moments_of((0, 0, 0.6, 0.2), (0, 0.2, 0.2, 0.6))),
        ("L 50x90x25", moments_of((0, 0, 0.5, 0.25), (0, 0.25, 0.25, 0.9))),
        ("T 80x60x25", moments_of((-0.4, 0, 0.4, 0.25), (-0.125, 0.25, 0.125, 0.6))),
    ],
)
def test_a_column_at_any_angle(section, moments, degrees):
    columns = named("C", *CORNERS, section=section, angle=f"{degrees} deg")
    project = shaken(planned(*storeys(1, polygon="0 0; 8 6"), frame="flat_slab", columns=columns))
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = numpy.array([[cos, -sin], [sin, cos]])
    assert tensor_of(springs_of(project)["C1"]) == pytest.approx(12 / 27 * turn @ moments @ turn.T, abs=1e-9)


def test_moduli():
    columns, more = named("C", "6 3", section="60x60"), [brick("M", "0 2:12 2", modulus="50000 kgf/cm^2")]
    project = boxed(more=more, columns=columns, column_modulus="200000 kgf/cm^2", wall_modulus="20000 kgf/cm^2")
    assert along_x(project) == pytest.approx(0.6**4 / 27 + (0.1 + 0.1 + 0.25) * LONG)
    for key in ("column_modulus", "wall_modulus"):
        spoiled = project | {"plan": {name: each for name, each in project["plan"].items() if name != key}}
        assert f"Plan › {key}: Other members have a modulus" in refusal_of(shaken(spoiled))


def test_a_member_with_no_size_takes_nothing_and_is_named():
    project = shaken(boxed(columns=named("C", "6 3")))
    assert "shear" not in levels_of(results_of(project))["C1"]
    assert "these members take no shear: C1" in warnings_of(project)
