"""A small building under an earthquake, whose figures can be redone by hand."""

from tests.documents import PERU, buildup, layer
from tests.free_plans import planned

QUAKE = {"name": "Sismo", "kind": "earthquake"}
OF_PERU = QUAKE | {"zone": 4, "soil": "S1", "system_x": "concrete_frames", "system_y": "concrete_frames"}
OF_ECUADOR = QUAKE | {"z": 0.4, "region": "sierra", "soil": "D", "importance": 1}
OF_ECUADOR |= {"system_x": "concrete_frames", "system_y": "concrete_frames"}
WIND = {"name": "Viento", "kind": "wind_building", "speed": "100 km/h", "parapet": "1 m"}


def box(*checks, code=PERU, slab=500, thickness=0.2, columns=(), skew=False):
    """Two dwellings' floors of 10 × 6 m, 3 m apart, on walls of 1500 kgf/m³ along their four sides.

    All are 0.2 m thick, but for the northern, whose thickness is given. A fifth may be slanting.
    """
    sides = {"S": "0 0:10 0", "N": "0 6:10 6", "W": "0 0:0 6", "E": "10 0:10 6"} | ({"D": "2 1:5 4"} if skew else {})
    walls = [{"name": name, "at": at, "buildup": "Norte" if name == "N" else "Muro"} for name, at in sides.items()]
    plan = {"slab": "y", "walls": walls, "columns": list(columns)}
    options = {"category": "C"} if code == PERU else {}
    project = planned(plan, "0 0; 10 0; 10 6; 0 6", 2, code, options=options, checks=list(checks))
    project["buildups"][0] = buildup(layer(load=f"{slab} kgf/m^2"))
    brick = layer("Bloque", thickness=f"{thickness} m", unit_weight="1500 kgf/m^3")
    project["buildups"].append(buildup(brick, name="Norte"))
    return project
