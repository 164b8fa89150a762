"""Lifting openings and loads off the plan, and putting them down."""

from collections.abc import Sequence
from contextlib import suppress

from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads.calculation import weigh
from loads.document import carry_kind
from loads.messages import InvalidError
from loads.numbers import LINE_LOAD
from loads.plan import Extent, Point, bay_pieces, blocks_at, opening_pieces, points_at, union
from projects.editing.gestures import gridded
from projects.editing.gestures.listing import Item
from projects.editing.gestures.sheet import Part, Sheet, fields_of, is_at
from projects.editing.gestures.slabs import cleaned, is_same, polygon_from, polygon_text, rings_in
from projects.editing.ranges import contents


def shape_of(sheet: Sheet, opening: Item) -> BaseGeometry:
    bays, polygon = opening.raw.get("bays"), opening.raw.get("polygon")
    extent = Extent(blocks_at(bays, sheet.grid) if bays else None, points_at(polygon, sheet.marks) if polygon else None)
    with suppress(InvalidError):
        return union([piece.polygon for piece in opening_pieces(extent, sheet.grid)])
    return union([])


def parts_of(sheet: Sheet, item: Item) -> list[Part]:
    """A load along the perimeter, or one whose place cannot be read, has no paths."""
    part = Part(item.kind, fields_of(item.raw), item.floors, [], item, is_polygon=item.kind == "openings")
    if item.kind == "openings":
        polygons = cleaned(shape_of(sheet, item))
        return [Part(item.kind, {}, item.floors, rings_in(x), item, is_polygon=True) for x in polygons] or [part]
    place = points_at(item.raw.get("at") or "", sheet.marks)
    with suppress(InvalidError):
        kind = carry_kind(item.raw)
        if kind in {"line", "wall", "beam"} or (kind == "check" and _is_along_a_line(sheet, item)):
            part.paths = [list(path.points) for path in place.paths if place.lines]
        elif place.is_point and place.paths:
            point, crossing = place.only
            moved = gridded.column_points(sheet.survey.framed[sheet.view]) if crossing else {}
            part.paths = [[moved.get(crossing, point) if crossing else point]]
        else:
            part.paths, part.is_polygon = rings_in(place.polygon), True
    return [part]


def _is_along_a_line(sheet: Sheet, item: Item) -> bool:
    """Only its check knows whether a result is per metre, and so whether `A-1:C-3` is a line or a rectangle."""
    checked = next((x for x in weigh(sheet.survey.stage).checks if x and x.name == item.raw.get("check")), None)
    result = checked.results.get(item.raw.get("result") or "") if checked else None
    return bool(result and getattr(result.value, "unit", "") == LINE_LOAD.unit(sheet.root.raw["units"]))


def with_twins(sheet: Sheet, item: Item) -> list[Item]:
    """It, and the same thing on the floors of the scope that it is not on itself."""
    found, floors = [item], item.floors
    for other in sheet.listing.on(item.kind, sheet.scope - floors):
        if other.floors.isdisjoint(floors) and contents(other.raw) == contents(item.raw):
            found.append(other)
            floors |= other.floors
    return found


def wells_of(sheet: Sheet, stair: Item) -> list[Item]:
    """The openings that were cut for a stair."""
    part = parts_of(sheet, stair)[0] if stair.kind == "loads" and carry_kind(stair.raw) == "stair" else None
    if part is None or not part.is_polygon:
        return []
    polygon = polygon_from(part.paths)
    return [x for x in sheet.listing.on("openings", stair.floors & sheet.scope) if is_same(shape_of(sheet, x), polygon)]


def take(sheet: Sheet, item: Item) -> list[Part]:
    piece = sheet.listing.split(item, sheet.scope)
    parts, piece.floors = parts_of(sheet, piece), frozenset()
    return parts


def put(sheet: Sheet, parts: Sequence[Part]) -> None:
    for part in parts:
        if not part.paths:
            raise InvalidError(_("That has no points of its own to move. Change where it is in its fields."))
        if part.kind == "openings":
            polygon, grid = polygon_from(part.paths), sheet.grid
            covered = [
                each for each in sheet.listing.on("openings", part.floors) if is_same(shape_of(sheet, each), polygon)
            ]
            if not (floors := part.floors.difference(*(each.floors for each in covered))):
                continue
            part.floors, pieces = floors, bay_pieces(grid, (0, 0, 0, 0))
            bays = {bay for bay, each in pieces.items() if polygon.intersects(each.polygon.centroid)}
            is_of_bays = bays and is_same(union([pieces[bay].polygon for bay in bays]), polygon)
            raw = (
                {"bays": " ".join(grid.blocks_of(bays))}
                if is_of_bays
                else {"polygon": polygon_text(sheet, polygon, floors)}
            )
        else:
            raw = part.fields | {"at": _place(sheet, part)}
        part.source = sheet.put(part, raw)
        sheet.made.append(part)


def _place(sheet: Sheet, part: Part) -> str:
    if part.is_polygon:
        return polygon_text(sheet, polygon_from(part.paths), part.floors)
    if any(line.length < 0.02 for line in part.lines):
        raise InvalidError(_("Two of its points are the same."))
    by_crossing = bool(part.lines) or not _has_moved_column(sheet, part.paths[0][0], part)
    return "; ".join(
        ":".join(sheet.corner(x, part.floors, by_crossing=by_crossing).text for x in path) for path in part.paths
    )


def _has_moved_column(sheet: Sheet, point: Point, part: Part) -> bool:
    """A point load at a crossing's name is on that crossing's column, wherever that stands."""
    crossing = sheet.crossing_at(point)
    frames = {sheet.survey.framed[floor] for floor in part.floors} if crossing else ()
    return any(crossing and not is_at(gridded.column_points(each).get(crossing, point), point) for each in frames)
