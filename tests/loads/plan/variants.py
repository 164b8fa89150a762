"""The same random building, written another way."""

import copy
import re

import shapely

from loads.calculation import weigh
from tests.loads.plan.free_plans import line, text

CROSSING = re.compile(r"([A-E])-(\d)")
POINT = re.compile(r"(-?\d+(?:\.\d+)?) (-?\d+(?:\.\d+)?)")


def _items(project):
    plan = project["plan"]
    areas = [area for floor in project["floors"] for area in floor["areas"]]
    return [
        plan,
        *project["floors"],
        *areas,
        *(item for each in plan.values() if isinstance(each, list) for item in each),
    ]


def _named(project):
    """With its axes named and its bays by both corners, so that neither depends on the order of the axes."""
    project = copy.deepcopy(project)
    plan = project["plan"]
    spacings = [float(each) for each in plan["x_spacings"].split()]
    for item in _items(project):
        if "bays" in item:
            item["bays"] = CROSSING.sub(lambda at: f"{at[0]}:{chr(ord(at[1]) + 1)}-{int(at[2]) + 1}", item["bays"])
    return project, plan, spacings, list("ABCDE"[: len(spacings) + 1])


def mirrored(project, chance):
    project, plan, spacings, names = _named(project)
    plan |= {"x_spacings": " ".join(map(str, spacings[::-1])), "x_axes": " ".join(names[::-1])}
    for item in _items(project):
        for key in {"at", "polygon"} & item.keys():
            parts = re.split("([:;] ?)", item[key])
            item[key] = "".join(
                f"{sum(spacings) - float(at[1]):.6f} {at[2]}" if (at := POINT.fullmatch(part)) else part
                for part in parts
            )
        if "dx" in item:
            item["dx"] = f"{-float(item['dx'].split()[0])} m"
        sides = {"overhang_left": item.pop("overhang_right", None), "overhang_right": item.pop("overhang_left", None)}
        item.update({key: value for key, value in sides.items() if value})
    return project


def with_empty_axis(project, chance):
    """The axis Z. Among columns and beams, it has neither."""
    project, plan, spacings, names = _named(project)
    at = chance.randrange(len(spacings))
    part = round(spacings[at] * chance.uniform(0.35, 0.65), 3)
    spacings[at : at + 1] = part, round(spacings[at] - part, 6)
    names.insert(at + 1, "Z")
    plan |= {"x_spacings": " ".join(map(str, spacings)), "x_axes": " ".join(names)}
    axis = {"at": f"Z-1:Z-{len(plan['y_spacings'].split()) + 1}", "removed": True}
    plan["columns"].append(axis)
    if plan["frame"] == "frames":
        plan["beams"].append(axis)
    return project


def with_split_area(project, chance):
    """A triangle, or a bay, of each floor's rest is an area of its own."""
    project = copy.deepcopy(project)
    x, y = (float(project["plan"][f"{way}_spacings"].split()[0]) for way in "xy")
    place = chance.choice([{"bays": "A-1"}, {"polygon": f"0 0; {x} {y / 3:.2f}; {x / 4:.2f} {y}"}])
    for floor in project["floors"]:
        if [area.get("bays") for area in floor["areas"]] == ["*"]:
            whole = floor["areas"][0]
            floor["areas"].append({key: whole[key] for key in whole if key != "bays"} | {"name": "Parte", **place})
    return project


def renamed(project, chance):
    """Its areas in the opposite order, and its axes along X named against the alphabet: A is V, B is U…"""
    project, plan, _, names = _named(project)
    plan["x_axes"] = " ".join(map(new_name, names))
    for item in _items(project):
        for key in {"at", "polygon", "bays", "member", "to"} & item.keys():
            item[key] = CROSSING.sub(lambda at: f"{new_name(at[1])}-{at[2]}", item[key])
        for key in {"floor", "to_floor"} & item.keys():
            item[key] = f"Nivel {9 - int(item[key][1])}"
    for floor in project["floors"]:
        floor["name"] = f"Nivel {9 - int(floor['name'][1])}"
        floor["areas"] = [area | {"name": area["name"][::-1]} for area in reversed(floor["areas"])]
    return project


def new_name(axis):
    return chr(ord("A") + ord("V") - ord(axis))


def written_out(project):
    """With no grid: every member, area and load at points of its own. None if that cannot say the same."""
    weighed, project = weigh(project), copy.deepcopy(project)
    uncut = weigh(project | {"plan": project["plan"] | {"openings": []}}).layout
    marks, plan = weighed.layout.places.landmarks, project["plan"]
    lists = {"columns": [], "beams": [], "walls": [], "openings": []}
    for floor, layout, whole, (framed, _) in zip(
        project["floors"], weighed.layout.floors, uncut.floors, weighed.structure.floors, strict=True
    ):
        frame, on = framed.frame, {"floor": floor["name"]}
        voids = shapely.union_all([shapely.Polygon(), *layout.openings])
        left = [(piece.polygon - voids).area for pieces in whole.pieces.values() for piece in pieces]
        if any(column.seat for column in frame.columns) or min(left, default=1) < 0.01:
            return None
        lists["columns"] += [{"name": x.name, "at": text(x.position), **_section(x), **on} for x in frame.columns]
        lists["beams"] += [{"at": line(x.line.start, x.line.end), **_section(x), **on} for x in frame.beams]
        lists["walls"] += [
            {"name": x.name, "at": line(x.line.start, x.line.end), "buildup": "Muro", **on} for x in frame.walls
        ]
        lists["openings"] += [{"polygon": _polygon(each), **on} for each in layout.openings]
        floor["areas"] = [
            {key: area[key] for key in area if key != "bays"}
            | {"name": f"{area['name']} {count}", "polygon": _polygon(piece.polygon)}
            for number, area in enumerate(floor["areas"])
            for count, piece in enumerate(whole.pieces[number])
        ]
        for key in {"overhang_left", "column_section"} & floor.keys():
            del floor[key]
    for load in (load for load in plan["loads"] if not CROSSING.fullmatch(load["at"])):
        load["at"] = CROSSING.sub(lambda at: text(marks.point(at[0])), load["at"])
    kept = {key: plan[key] for key in ("frame", "slab", "loads", "transfers") if key in plan}
    return project | {"plan": kept | lists}


def _section(member):
    if (section := member.section) is None:
        return {}
    return {"section": f"D{section.width} m" if section.is_round else f"{section.width} x {section.depth} m"}


def _polygon(polygon):
    return " | ".join(text(*ring.coords[:-1]) for ring in (polygon.exterior, *polygon.interiors))
