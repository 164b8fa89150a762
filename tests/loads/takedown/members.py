"""Buildings whose members are typed. Floors are named 1, 2, … from the top, and weigh 500 kgf/m² or 5 kN/m²."""

from tests.documents import PERU, area, document, floor, results_of

COLUMN = "interior_column"


def use(occupancy="dwelling", size=25, **fields):
    """An area, of which the member carries `size` m²."""
    return {"occupancy": occupancy, "size": size, **fields}


def stack(*floors, code=PERU, units="kgf", kind=COLUMN, carries=(), member=None, parts=None, **options):
    """One member, M, under floors that are each a `use` or a list of them. Reduction is on unless told otherwise."""
    storeys, shares = [], []
    for number, uses in enumerate(floors, 1):
        areas = []
        for name, each in zip("ABCD", uses if isinstance(uses, list) else [uses], strict=False):
            fields = {key: value for key, value in each.items() if key != "size"}
            areas.append(area(name=name, **{"area": "2000 m^2", **fields}))
            shares.append({"floor": str(number), "area": name, "tributary": f"{each['size']} m^2"})
        storeys.append(floor(*areas, name=str(number)))
    typed = {"name": "M", "kind": kind, "carries": [*shares, *carries], **(member or {})}
    options = {"reduce_live": True, **options}
    return document(code, units, **{"options": options, "floors": storeys, "members": [typed], **(parts or {})})


def force(load, size, floor="1", unit="kgf"):
    return {"floor": floor, "load": load, "force": f"{size} {unit}"}


def forces(unit="kgf", **loads):
    return [force(load, size, unit=unit) for load, size in loads.items()]


def levels(project):
    return results_of(project)["members"][0]["levels"]


def base(project):
    return levels(project)[-1]


def down(project, key="L"):
    return [level[key] for level in levels(project)]


def why_not(project):
    """Why the lowest level's loads are not reduced."""
    return " ".join(each["why_not"] or "" for each in base(project)["reductions"]).strip()
