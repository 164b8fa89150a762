"""Small plans with no grid, with 500 kgf/m² dead and 200 live, and what is read off their drawings."""

import math

from tests.documents import buildup, document, layer
from tests.loads.plan.plans import storey, zone

WALL = buildup(layer(thickness="0.2 m", unit_weight="2000 kgf/m^3", justification="E-02"), name="Muro")
RIBBED = buildup(
    layer(kind="ribbed", depth="0.2 m", topping="0.05 m", rib_width="0.1 m", rib_spacing="0.4 m")
    | {"unit_weight": "2400 kgf/m^3", "justification": "E-02"},
    name="Nervada",
)


def free(*floors, parts=None, **plan):
    project = document(floors=list(floors), plan=plan, **(parts or {}))
    project["buildups"] += [WALL, RIBBED]
    return project


def bay(*floors, **plan):
    """6 × 4 m, spanning along Y onto V1 and V2, which each carry 2 m of it."""
    corners = {"C1": "0 0", "C2": "6 0", "C3": "6 4", "C4": "0 4"}
    plan["columns"] = [*({"name": name, "at": at} for name, at in corners.items()), *plan.get("columns", ())]
    plan["beams"] = [{"name": "V1", "at": "C1:C2"}, {"name": "V2", "at": "C4:C3"}, *plan.get("beams", ())]
    return free(*floors or [storey(zone(polygon="0 0; 6 4"))], **{"slab": "y"} | plan)


def planted(name="P", **plan):
    """An upper floor of 2 × 2 m, on one column that stands on V1, 2 m from C1."""
    floors = storey(zone(polygon="1 -1; 3 1", slab="two_way"), name="2"), storey(zone(polygon="0 0; 6 4"))
    project = bay(*floors, **plan)
    for each in (*project["plan"]["columns"], *project["plan"]["beams"]):
        each["floor"] = "1"
    project["plan"]["columns"].append({"name": name, "at": "2 0", "floor": "2"})
    return project


def walled(**first):
    """Two floors of 5 × 4 m on two walls of 0.2 m along X, which weigh 400 kgf/m²."""
    walls = [{"name": "M1", "at": "0 0:5 0"} | first, {"name": "M2", "at": "0 4:5 4"}]
    floors = [storey(zone(polygon="0 0; 5 4"), name=name) for name in "21"]
    return free(*floors, slab="y", walls=[each | {"buildup": "Muro", "core": "N"} for each in walls])


def ribbed():
    """Ribs of 4 m at 0.4 m, which a wall of 2.5 m × 400 kgf/m² crosses at midspan."""
    wall = {"kind": "wall", "name": "Tabique", "at": "0 2:6 2", "floor": "1", "buildup": "Muro", "height": "2.5 m"}
    return bay(storey(zone(polygon="0 0; 6 4", buildup="Nervada")), loads=[wall])


def trapezoid():
    """Its right side is a wall at 3 to 4, from (9, 0) to (6, 4)."""
    columns = [
        {"name": "C1", "at": "0 0", "section": "L 60x60x25"},
        {"name": "C2", "at": "0 4", "section": "30x60", "angle": "30 deg"},
        {"name": "C3", "at": "3 4", "section": "D40"},
    ]
    return free(
        storey(zone(polygon="0 0; 9 0; 6 4; 0 4")),
        parts={"options": {"soil_pressure": "1 kgf/cm^2"}},
        columns=columns,
        beams=[{"name": "V", "at": "9 0:C1:C2:6 4"}],
        walls=[{"name": "M", "at": "9 0:6 4", "buildup": "Muro", "doors": "1 1x2", "windows": "3 1.5x1"}],
    )


def of_class(drawing, name):
    return [each for each in drawing.iter() if name in each.get("class", "").split()]


def corners(text):
    return [tuple(map(float, pair.split(","))) for pair in text.split()]


def arrows(drawing):
    """The angle of each, on the plan."""
    strokes = [corners(each) for path in of_class(drawing, "spans") for each in path.get("d").split("M")]
    return [
        round(math.degrees(math.atan2(y1 - y2, x2 - x1))) % 180
        for (x1, y1), (x2, y2) in (x for x in strokes if len(x) == 2)
    ]
