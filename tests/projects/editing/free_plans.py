"""Small buildings with free members, and every kind of thing that names one."""

from tests.editor import building

ALL_FLOORS = {"floor": "Azotea", "to_floor": "Piso 1"}


def given(name, **load):
    return {"name": name, "on_plan": True, "carries": [(load or {"dead": "500 kgf"}) | ALL_FLOORS]}


def _four_floors(polygon, plan, members):
    document = building(plan=plan, members=members)
    top, last = document["floors"]
    between = [
        last | {"id": f"f{n}", "name": f"Piso {n}", "areas": [last["areas"][0] | {"id": f"a{n}"}]} for n in (3, 2)
    ]
    document["floors"] = [top, *between, last]
    for floor in document["floors"]:
        del floor["areas"][0]["area"]
        floor["areas"][0] |= polygon
    return document


def with_no_grid():
    """8 × 4 m. V1 runs over C1, C2 and C3, and a wall with a door closes the far side."""
    columns = {"C1": "0 0", "C2": "4 0", "C3": "8 0", "C4": "8 4", "C5": "0 4"}
    plan = {
        "columns": [
            *({"id": name.lower(), "name": name, "at": at} for name, at in columns.items()),
            {"id": "post", "name": "P", "at": "2 2", "floor": "Azotea"},
            {"id": "stout", "at": "c2", "section": "40x40", "floor": "Piso 2", "to_floor": "Piso 1"},
        ],
        "beams": [
            {"id": "v1", "name": "V1", "at": "C1:C3"},
            {"id": "sides", "at": "C1:C5 C3:C4"},
            {"id": "joist", "at": "6 0:6 4"},
        ],
        "walls": [{"id": "m1", "name": "M1", "at": "C5:C4", "buildup": "Típico", "doors": "1 0.9 x 2.1"}],
        "openings": [{"id": "well", "polygon": "C2; 5 1", "floor": "Piso 3", "to_floor": "Piso 2"}],
        "loads": [{"id": "pump", "dead": "100 kgf", "at": "P", "floor": "Piso 3", "to_floor": "Piso 1"}],
        "transfers": [{"id": "t", "member": "P", "to": "C2 40%; M1 60%"}],
    }
    members = [given(name) for name in ("C2", "V1.2", "V C1:C5", "V 6 0:6 4", "M1")]
    return _four_floors({"polygon": "C1; C3; C4; C5 | 1 2.5; 1.5 3"}, plan, members)


def beside_a_grid():
    """Axes A to D and 1 to 3, 6 m apart. C1 is a column, and not the crossing C-1."""
    plan = {
        "x_spacings": "6 6 6",
        "y_spacings": "6 6",
        "columns": [
            {"id": "c1", "name": "C1", "at": "3.3 3.3"},
            {"id": "c2", "name": "C2", "at": "9.3 3.3"},
            {"id": "c9", "name": "C9", "at": "15.3 9.3"},
            {"id": "post", "name": "P", "at": "9.3 9.3"},
        ],
        "beams": [{"id": "v1", "name": "V1", "at": "C1:C2"}],
        "walls": [{"id": "m1", "name": "M1", "at": "A-3:C-3", "buildup": "Típico", "windows": "1 2 x 1.2"}],
        "loads": [
            {"id": "pump", "dead": "100 kgf", "at": "P", "floor": "Piso 3", "to_floor": "Piso 1"},
            {"id": "rail", "load": "D", "line_load": "90 kgf/m", "at": "C1:B-2", "floor": "Piso 2"},
        ],
    }
    return _four_floors({}, plan, [given(name) for name in ("C1", "V1", "M1")])
