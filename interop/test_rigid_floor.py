"""PyNite solves one storey as a frame in space, with very stiff beams for its floor, and finds the same shears."""

import math

import pytest
from Pynite import FEModel3D

from tests.documents import results_of
from tests.loads.lateral.buildings import levels_of, planned, shaken, storeys
from tests.loads.plan.free_plans import text

CORNERS = (0, 0), (11, -1), (12, 7), (1, 6)
# Each with its width, depth and angle.
COLUMNS = {
    "C1": (CORNERS[0], 0.3, 0.9, 0),
    "C2": (CORNERS[1], 0.4, 0.7, 30),
    "C3": (CORNERS[2], 0.8, 0.25, 115),
    "C4": (CORNERS[3], 0.5, 0.5, 45),
    "C5": ((7, 2), 0.25, 1.0, 160),
}


def analysed(centre, way, force, torsion):
    """The size of each column's shear. With no `torsion`, the floor is kept from turning."""
    model = FEModel3D()
    model.add_material("Concrete", 2e9, 8e8, 0.25, 0)
    model.add_section("Stiff", 1e4, 1e5, 1e5, 1e5)
    model.add_node("Centre", *centre, 3)
    model.def_support("Centre", support_RZ=torsion is None)
    for name, (point, width, depth, degrees) in COLUMNS.items():
        model.add_node(f"{name} foot", *point, 0)
        model.add_node(f"{name} head", *point, 3)
        model.def_support(f"{name} foot", *[True] * 6)
        # The hand method's columns neither shorten nor resist twisting.
        model.add_section(name, 1e5, depth * width**3 / 12, width * depth**3 / 12, 1e-9)
        model.add_member(name, f"{name} foot", f"{name} head", "Concrete", name, rotation=degrees)
        model.add_member(f"{name} beam", "Centre", f"{name} head", "Concrete", "Stiff")
    model.add_node_load("Centre", f"F{way.upper()}", force)
    model.add_node_load("Centre", "MZ", torsion or 0)
    model.analyze_linear()
    feet = {name: model.nodes[f"{name} foot"] for name in COLUMNS}
    return {name: math.hypot(foot.RxnFX["Combo 1"], foot.RxnFY["Combo 1"]) for name, foot in feet.items()}


@pytest.mark.parametrize("way", ["x", "y"])
def test_pynite_finds_the_same_shears_in_columns_at_angles(way):
    columns = [
        {"name": name, "at": text(point), "section": f"{100 * width:.0f}x{100 * depth:.0f}", "angle": f"{degrees} deg"}
        for name, (point, width, depth, degrees) in COLUMNS.items()
    ]
    results = results_of(shaken(planned(*storeys(1, polygon=text(*CORNERS)), frame="flat_slab", columns=columns)))
    (row,), centre = results["checks"][0]["tables"][f"storeys_{way}"], results["seismic_weights"][0]["centre"]
    cases = [analysed(centre, way, row["force"], torsion) for torsion in (None, row["torsion"], -row["torsion"])]
    found = {name: level["shear"][f"E{way}"] for name, level in levels_of(results).items()}
    assert found == pytest.approx({name: max(case[name] for case in cases) for name in COLUMNS}, rel=1e-4)
