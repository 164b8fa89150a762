"""Where everything in a project is: on which floor, by its id, and where in metres. No editing code is used."""

import json
import re
from collections import Counter
from contextlib import suppress

import shapely

from loads.calculation import calculate_draft
from loads.messages import InvalidError
from loads.plan import Landmarks, Points, blocks_at, points_at, tributaries_of

_NAMING = {"id", "floor", "to_floor", "at", "bays", "polygon", "remembered"}


def whereabouts(document, origin=(0.0, 0.0)):
    """A count of (floor, list, what, where). `origin` is where the first crossing lies."""
    results = calculate_draft(document)
    resolved, floors, found = results.layout.places, document["floors"], Counter()
    frames = {floor["id"]: framed.frame for floor, (framed, _) in zip(floors, results.structure.floors, strict=True)}
    buildups = {each["name"]: each["id"] for each in document["buildups"]}

    def what(item, floor, **more):
        areas = [area["name"] for area in floor["areas"]]
        fields = {key: value for key, value in item.items() if key not in _NAMING} | more
        fields = {key: value for key, value in fields.items() if value is not None}
        fields |= {"buildup": buildups.get(item.get("buildup"))}
        return json.dumps(fields | ({"area": areas.index(item["area"])} if "tributary" in item else {}), sort_keys=True)

    def shape(geometry):
        moved = shapely.transform(geometry, lambda points: (points + origin).round(5) + 0.0)
        merged = shapely.line_merge(moved) if moved.geom_type == "MultiLineString" else moved
        return shapely.normalize(shapely.simplify(shapely.normalize(merged), 1e-6)).wkt

    def on(item):
        names = [floor["name"] for floor in floors]
        if not item.get("floor"):
            return floors
        first, last = sorted(names.index(item.get(key) or item["floor"]) for key in ("floor", "to_floor"))
        return floors[first : last + 1]

    for floor, layout in zip(floors, results.layout.floors, strict=True):
        for number, area in enumerate(floor["areas"]):
            outline = shapely.union_all([piece.polygon for piece in layout.pieces.get(number, [])])
            found[floor["id"], "areas", what(area, floor, name=number), shape(outline)] += 1
    for kind in ("columns", "beams", "walls", "openings", "loads"):
        for item, place in zip(document["plan"].get(kind, []), getattr(resolved, kind), strict=True):
            is_free = kind != "loads" and isinstance(place, Points)
            shapes = _free(kind, place) if is_free else _places(kind, item, resolved.landmarks)
            places = [each if isinstance(each, str) else shape(each) for each in shapes]
            own = item | {"name": None} if kind in {"columns", "beams", "walls"} else item
            found.update((floor["id"], kind, what(own, floor), place) for floor in on(item) for place in places)
    for member in document["members"]:
        for item, floor in ((carry, each) for carry in member["carries"] for each in on(carry)):
            name = member["name"]
            place = shape(_member(name, resolved.landmarks, frames[floor["id"]])) if member.get("on_plan") else name
            found[floor["id"], "carries", what(item, floor), place] += 1
    return found


def standing(document, floor):
    """What the engine finds on one floor, as (kind, what, shape): the grid's members too, and each door by itself."""
    results = calculate_draft(document)
    index = [each["id"] for each in document["floors"]].index(floor)
    frame, plan = results.structure.floors[index][0].frame, results.project.plan
    found = [("column", (x.section, x.angle), shapely.Point(x.position)) for x in frame.columns]
    found += [("beam", x.section, x.line.shape) for x in frame.beams]
    for wall in frame.walls:
        item = plan.walls[wall.number]
        found.append(("wall", item.buildup, wall.line.shape))
        for start, width, height in (*(item.doors or ()), *(item.windows or ())):
            if 0 < (middle := start + width / 2 - wall.offset) < wall.line.length:
                found.append(("door", height, shapely.Point(wall.line.at(middle))))
    for number, pieces in results.layout.floors[index].pieces.items():
        area = results.project.floors[index].areas[number]
        found += [("slab", (area.occupancy, area.buildup, area.slab), piece.polygon) for piece in pieces]
    for (own, kind, what, where), count in whereabouts(document).items():
        if (own, kind) == (floor, "loads") and where != "perimeter":
            found += [("load", what, shapely.from_wkt(where))] * count
    return found


def _free(kind, place):
    return map(shapely.Point, place.each) if kind == "columns" else [line.shape for line in place.lines]


def _places(kind, item, marks):
    grid = marks.grid
    if kind == "columns":
        return [shapely.Point(grid.position(each)) for each in blocks_at(item["at"], grid).crossings]
    if kind in {"beams", "walls"}:
        return [
            shapely.MultiLineString([list(map(grid.position, each)) for each in blocks_at(item["at"], grid).segments])
        ]
    if kind == "openings":
        corners = [(grid.position(bay), grid.position((bay[0] + 1, bay[1] + 1))) for bay in _bays(item, grid)]
        drawn = [points_at(item["polygon"], marks).polygon] if item.get("polygon") else []
        return [shapely.union_all([*(shapely.box(*first, *last) for first, last in corners), *drawn])]
    if item["at"] == "perimeter":
        return ["perimeter"]
    return [shapely.MultiPoint([marks.point(each) for each in re.split("[:;|]", item["at"])])]


def _bays(item, grid):
    return blocks_at(item["bays"], grid).bays if item.get("bays") else ()


def _member(name, marks, frame):
    grid = marks.grid
    if parts := re.fullmatch(r"[VM] (.+)/(.+)-(.+)", name):
        return shapely.LineString([Landmarks(grid).point(f"{parts[1]}-{end}") for end in parts.group(2, 3)])
    lines = {each.name: each.line.shape for each in (*frame.walls, *tributaries_of(frame).path.beams)}
    points = {each.name: shapely.Point(each.position) for each in frame.columns}
    with suppress(InvalidError):
        return (lines | points).get(name) or shapely.Point(marks.point(name))
    # It was deleted, and its loads are flagged.
    return shapely.Point()
