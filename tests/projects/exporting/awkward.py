"""Plans whose members do not meet on their axes, or that stop above the ground."""

from tests.documents import buildup, document, layer

SLAB = layer(thickness="0.15 m", unit_weight="2400 kgf/m^3", role="cast_slab"), layer("Piso", load="100 kgf/m^2")
BRICK = buildup(layer(thickness="0.15 m", unit_weight="1800 kgf/m^3"), name="Muro")
CORNERS = {"C1": "0 0", "C2": "6 0", "C3": "6 4", "C4": "0 4"}
COLUMNS = [{"name": name, "at": at} for name, at in CORNERS.items()]
BEAMS = [{"name": "V", "at": "0 0:6 0:6 4:0 4:0 0"}]


def room(*names, polygon="0 0; 6 4", members=(), **plan):
    """A slab of 6 m by 4, of 360 + 100 kgf/m² with 200 of live load, on four columns and four beams."""
    area = {"name": "A", "occupancy": "dwelling", "buildup": "Típico", "polygon": polygon}
    return document(
        buildups=[buildup(*SLAB), BRICK],
        floors=[{"name": name, "height": "3 m", "areas": [area]} for name in names or ["P1"]],
        members=list(members),
        plan={"column_section": "40x40", "beam_section": "25x50", "columns": COLUMNS, "beams": BEAMS, **plan},
    )


def _wall(name, at, **fields):
    return {"name": name, "at": at, "buildup": "Muro", **fields}


def _above(name, at):
    return {"name": name, "at": at, "floor": "P2"}


_WELL = [{"polygon": "1 1; 5 3", "floor": "P1"}]
AWKWARD = {
    "beams off the columns' centres": room(
        polygon="-0.075 -0.075; 6.075 4.075",
        beams=[{"at": "-0.075 0:-0.075 4; 6.075 0:6.075 4; 0 -0.075:6 -0.075; 0 4.075:6 4.075"}],
    ),
    "a slab that stops short of its beams": room(polygon="0.1 0.1; 5.9 3.9"),
    "columns on a beam, beside its axis and on the slab": room(
        "P2", "P1", columns=[*COLUMNS, _above("C5", "2 0"), _above("C6", "4 3.9"), _above("C7", "3.3 2.1")]
    ),
    "a column off the centre of the one below": room(
        "P2", "P1", columns=[*COLUMNS[1:], _above("C5", "0.1 0.1"), {"name": "C1", "at": "0 0", "floor": "P1"}]
    ),
    "a column over a well, with typed shares": room(
        "P2",
        "P1",
        columns=[*COLUMNS, _above("C5", "3 2")],
        openings=_WELL,
        transfers=[{"member": "C5", "to": "C1 50%; C3 50%"}],
    ),
    "walls on the slab and flush with a beam": room(
        "P2",
        "P1",
        walls=[_wall("M1", "2 0.6:2.5 3.4", floor="P2", doors="1 0.9x2.1"), _wall("M2", "6.05 1:6.05 3", floor="P2")],
        openings=[{"polygon": "5 0; 6 4"}],
    ),
    "a flat slab with a column beside it": room(
        frame="flat_slab", beams=[], slab="x", columns=[*COLUMNS[1:], {"name": "C1", "at": "-0.1 -0.1"}]
    ),
    "a beam that ends over a door": room(
        columns=COLUMNS[1:3],
        walls=[_wall("M1", "0 0:0 4", doors="1.5 1x2.1")],
        beams=[{"at": "0 0:6 0:6 4:0 4; 0 2:6 2"}],
        openings=[{"polygon": "0 0; 2 4"}],
        loads=[{"floor": "P1", "at": "1 2", "load": "L", "force": "1 t"}],
    ),
    "no sections": room(column_section=None, beam_section=None),
}
