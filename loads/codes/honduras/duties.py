"""What the chapter asks of a building because of the areas that it has."""

from collections.abc import Sequence

from loads.messages import Notice, Text
from loads.rules import AreaLoads, Basis, FloorLoads

_PLACARDS = "CHOC-08 1.4.5"
_WITH_EDGES = (
    "hn.assembly",
    "hn.exits",
    "hn.footbridges",
    "hn.grandstands",
    "hn.residential.balconies",
    "hn.residential.terraces",
    "hn.roof_terraces",
)


def _duty(clause: str, text: Text, *met_by: str) -> Notice:
    return Notice(f"CHOC-08 {clause}", text, met_by=met_by)


_ANY_BUILDING = (
    _duty(
        "1.3.2, 1.3.3",
        Text(
            "Every load must have a complete path to the foundation. Lateral forces are shared by stiffness, "
            "torsion is added without lowering any force, and overturning must be checked. For wind, the code "
            "recognises ASCE 7, chapter 6."
        ),
    ),
    _duty(
        "1.3.4",
        Text(
            "The takedown has live load on every span. Continuous members also need it on adjacent and on alternate "
            "spans, as in the checks of load patterns."
        ),
        "floor_patterns",
        "roof_patterns",
    ),
    _duty(
        "1.3.6, 2, 3",
        Text("The building must resist wind and earthquake. They are combined only where they are entered."),
    ),
)
_ROOFS = _duty(
    "1.3.3.5",
    Text(
        "The roof must be anchored to walls and columns, and those to the foundation, against uplift and "
        "lateral forces."
    ),
)
_MACHINERY = _duty(
    "1.3.1, 1.4.1",
    Text(
        "Machinery and its impact must be provided for, and the real live load applies wherever it is "
        "above the table's."
    ),
)
_CATWALKS = _duty(
    "Tabla 1.4-2", Text("A stage's catwalks take 200 kgf/m², and its control rooms 250."), "special_floor"
)
_CEILINGS = _duty("Tabla 1.4-2", Text("The ceiling framing over a stage takes 100 kgf/m²."), "ceiling")
_RAILINGS = _duty(
    "Tabla 1.4-2",
    Text(
        "Railings and parapets take 75 kgf/m at exits for more than 50 people and 30 kgf/m elsewhere, and "
        "their components 125 kgf/m²."
    ),
    "railing",
)
_HANDRAILS = _duty("Tabla 1.4-2", Text("Handrails take 100 kgf, in any direction."), "handrail")
_RACKS = _duty(
    "Tabla 1.4-2",
    Text("Racks taller than 2.4 m are designed for their whole load, for earthquake and for impact on an upright."),
    "storage_rack",
)
# By how the ids of their rows start.
_BY_ROWS = {
    ("hn.factories", "hn.printing", "hn.garages.general"): [_MACHINERY],
    ("hn.assembly.stages",): [_CATWALKS, _CEILINGS],
    _WITH_EDGES: [_RAILINGS, _HANDRAILS],
    ("hn.warehouses", "hn.libraries.stacks"): [_RACKS],
}


def building_notices(basis: Basis, floors: Sequence[FloorLoads]) -> list[Notice]:
    cases = [area.unit.case for floor in floors for area in floor.areas]
    found = [*(_ANY_BUILDING if cases else ()), *([_ROOFS] if any("roof" in case.flags for case in cases) else ())]
    for rows, duties in _BY_ROWS.items():
        if any(case.row.id.startswith(rows) for case in cases):
            found += duties
    return found


def placard(area: AreaLoads, floor: FloorLoads) -> str | None:
    """A commercial or industrial floor shows the load of each of its parts, such as its corridors."""
    case = area.unit.case
    if "roof" in case.flags or case.row.id.startswith("hn.residential"):
        return None
    return _PLACARDS if any("placard" in other.unit.case.flags for other in floor.areas) else None
