"""Small buildings on a plan, and their takedown by member."""

from loads import calculate
from tests.documents import PERU, document, results_of


def zone(name="A", occupancy="dwelling", **fields):
    return {"name": name, "occupancy": occupancy, "buildup": "Típico", **fields}


def storey(*zones, name="1", **fields):
    return {"name": name, "height": "3 m", "areas": list(zones or [zone()]), **fields}


def building(*floors, code=PERU, parts=None, **plan):
    """Two bays of 4 m by two of 6 m, with 500 kgf/m² dead and 200 live, unless told otherwise."""
    plan = {"x_spacings": "2x4", "y_spacings": "2x6", **plan}
    return document(code, floors=list(floors or [storey()]), plan=plan, **(parts or {}))


def free(*floors, code=PERU, parts=None, **plan):
    """With no grid."""
    return document(code, floors=list(floors), plan=plan, **(parts or {}))


def slab(polygon, **fields):
    return storey(zone(polygon=polygon, **fields))


def wall(name, at, **fields):
    return {"name": name, "at": at, "buildup": "Típico", **fields}


def named(prefix, *places, **fields):
    """C1, C2… or V1, V2…"""
    return [{"name": f"{prefix}{number}", "at": at, **fields} for number, at in enumerate(places, 1)]


def removed(at, **fields):
    return [{"at": at, "removed": True, **fields}]


def by_member(project, key="tributary", floor="1"):
    """A result of each column, wall and beam on a floor."""
    results = results_of(project)
    members = (*results["members"], *results["beams"])
    return {each["name"]: level.get(key) for each in members for level in each["levels"] if level["name"] == floor}


def picked(found, *names):
    return [found[name] for name in names]


def kinds(project, floor=0):
    takedown = calculate(project).takedown
    levels = (level for each in (*takedown.members, *takedown.beams) for level in each.levels)
    return {level.member: level.element.kind for level in levels if level.index == floor}
