"""Small plans of free members, for what is made of their results. Every slab weighs 500 kgf/m², and is a dwelling's."""

from tests.documents import PERU, buildup, document, floor, layer

BRICK = buildup(layer("Ladrillo", thickness="0.2 m", unit_weight="1500 kgf/m^3"), name="Muro")


def planned(plan, polygon, floors=1, code=PERU, **parts):
    area = {"name": "A", "occupancy": "dwelling", "buildup": "Típico", "polygon": polygon}
    project = document(code, plan=plan, floors=[floor(dict(area), name=f"P{n}") for n in range(floors, 0, -1)], **parts)
    project["buildups"].append(BRICK)
    return project


def one_bay(place=4, force=10_000):
    """8 × 4 m. V1 and V2 span 8 m, and each takes 2 m of slab. A dead load stands on V1."""
    corners = {"C1": "0 0", "C2": "8 0", "C3": "8 4", "C4": "0 4"}
    plan = {
        "slab": "y",
        "columns": [{"id": name.lower(), "name": name, "at": at} for name, at in corners.items()],
        "beams": [{"id": "v1", "name": "V1", "at": "C1:C2"}, {"id": "v2", "name": "V2", "at": "C4:C3"}],
        "loads": [{"kind": "point", "floor": "P1", "at": f"{place} 0", "load": "D", "force": f"{force} kgf"}],
    }
    return planned(plan, "0 0; 8 0; 8 4; 0 4")


def two_walls(door=1, ribbed=False):
    """A slab of 5 × 4 m between two walls of a core, which are 0.2 m thick and weigh 900 kgf/m. M1 has a door."""
    walls = [
        {"id": "m1", "name": "M1", "at": "0 0:5 0", "buildup": "Muro", "core": "N", "doors": f"1 {door}x2"},
        {"id": "m2", "name": "M2", "at": "0 4:5 4", "buildup": "Muro", "core": "N"},
    ]
    project = planned({"slab": "y", "walls": walls}, "0 0; 5 0; 5 4; 0 4")
    if ribbed:
        # (0.05 + 0.15 × 0.10 / 0.40) × 2400 = 210 kgf/m², and finishes for the rest.
        ribs = {"depth": "20 cm", "topping": "5 cm", "rib_width": "10 cm", "rib_spacing": "40 cm"}
        layers = layer(kind="ribbed", unit_weight="2400 kgf/m^3", **ribs), layer("Piso", load="290 kgf/m^2")
        project["buildups"][0] = buildup(*layers)
    return project


def levered(code=PERU, thickness=0.15):
    """A column on a cantilever's tip, and a confined wall with an uneven load that stops on a ribbed floor.

    That wall's load goes on through a column that stops one floor lower.
    """
    points = {"C1": "0 0", "C2": "6 0", "C3": "6 5", "C4": "0 5"}
    columns = [{"name": name, "at": at} for name, at in points.items()]
    columns += [{"name": "T", "at": "8 0", "floor": "P3"}, {"name": "S", "at": "2 5", "floor": "P3", "to_floor": "P2"}]
    lines = ("0 0:8 0", "0 5:8 5", "C1:C4", "C2:C3")
    wall = {"name": "M", "at": "4 0:4 5", "floor": "P3", "buildup": "Muro", "doors": "0.5 1x2", "core": "N"}
    plan = {
        "slab": "y",
        "column_section": "30x30",
        "beam_section": "30x50",
        "tie_columns": "20x20",
        "ring_beam": "20x25",
        "columns": columns,
        "beams": [{"name": f"V{number}", "at": at} for number, at in enumerate(lines, 1)],
        "walls": [wall],
        "openings": [{"polygon": "1 1; 2 1; 2 2; 1 2", "floor": "P1"}],
        "loads": [
            {"kind": "point", "floor": "P3", "at": "4 1", "load": "L", "force": "3000 kgf"},
            {"kind": "point", "floor": "P3", "at": "T", "load": "Wx", "force": "-800 kgf"},
            {"kind": "tank", "floor": "P2", "at": "7.5 5", "volume": "2 m^3", "empty_weight": "100 kgf"},
        ],
    }
    options = {"reduce_live": True, "soil_pressure": "2 kgf/cm^2"}
    project = planned(plan, "0 0; 8 0; 8 5; 0 5", 3, code, options=options)
    project["floors"][0]["areas"][0]["occupancy"] = "roof"
    finish = layer("Piso", thickness=f"{thickness} m", unit_weight="1000 kgf/m^3")
    project["buildups"][0] = buildup(two_walls(ribbed=True)["buildups"][0]["layers"][0], finish)
    return project
