"""Small buildings with an earthquake, for what is made of their results."""

from tests.documents import BOLIVIA, PERU, document, floor
from tests.free_plans import planned

IN_LIMA = {"zone": 4, "soil": "S1", "system_x": "concrete_frames", "system_y": "concrete_walls"}
LENGTHS = {"length_x": "10 m", "length_y": "10 m"}


def earthquake(name="Sismo", **inputs):
    return {"name": name, "kind": "earthquake", **inputs}


def entered(x=0.1, y=0.2, **inputs):
    return earthquake(coefficient_x=x, coefficient_y=y, justification="Estudio", **inputs)


def stacked(x=0.1, **inputs):
    """Three floors of 3 m with no plan, each of 50 000 kgf of seismic weight."""
    floors, checks = [floor(name=name) for name in ("P3", "P2", "P1")], [entered(x, **LENGTHS, **inputs)]
    return document(BOLIVIA, floors=floors, options={"seismic_fraction": 0}, checks=checks)


def square(*checks, code=PERU, **plan):
    """One storey of 3 m: 6 × 6 m of slab, 18 000 kgf, on four columns whose weight is next to nothing."""
    corners = ("0 0", "6 0", "6 6", "0 6")
    columns = [{"name": f"C{number}", "at": at} for number, at in enumerate(corners, 1)]
    plan = {"column_section": "30x30", "unit_weight": "1 kgf/m^3", "columns": columns, **plan}
    options = {"category": "C"} if code == PERU else {"seismic_fraction": 0}
    return planned(plan, "; ".join(corners), code=code, options=options, checks=list(checks))


def boxed(x=0.1):
    """The same slab on four walls of 6 m, which weigh 900 kgf/m."""
    lines = ("0 0:6 0", "0 6:6 6", "0 0:0 6", "6 0:6 6")
    walls = [{"name": f"M{number}", "at": at, "buildup": "Muro"} for number, at in enumerate(lines, 1)]
    return square(entered(x), code=BOLIVIA, columns=[], walls=walls)
