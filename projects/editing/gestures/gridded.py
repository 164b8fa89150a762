"""The grid's own columns and beams, which the document holds only as changes to what the grid would put there."""

from typing import Any

from loads.cache import kept
from loads.document import WITH_BEAMS, WITH_COLUMNS
from loads.plan import Crossing, Framed, Line, Point, Segment, touched_by
from projects.editing.gestures.listing import Floors, Item, Raw
from projects.editing.gestures.sheet import Sheet, fields_of, is_at


@kept
def column_points(framed: Framed) -> dict[Crossing, Point]:
    grid, points = framed.draft.grid, {column.name: column.position for column in framed.frame.columns}
    return {each: points.get(grid.name(each)) or grid.position(each) for each in framed.crossings}


@kept
def beam_lines(framed: Framed) -> dict[Segment, Line]:
    """They follow the columns that are moved."""
    grid = framed.draft.grid
    lines = {"{}/{}-{}".format(*beam.on_axis): beam.line for beam in framed.frame.beams if beam.on_axis}
    return {each: lines.get(grid.line_name(*each)) or Line(*map(grid.position, each)) for each in framed.segments}


def crossing_of(framed: Framed, point: Point) -> Crossing | None:
    """That of the grid's column at a point."""
    return next((crossing for crossing, at in column_points(framed).items() if is_at(at, point)), None)


def stands(sheet: Sheet, place: Any, floor: int) -> bool:
    framed = sheet.survey.framed[floor]
    return sheet.standing.get(
        (place, floor), place in (framed.segments if isinstance(place, Segment) else framed.crossings)
    )


def would_stand(sheet: Sheet, place: Any, floor: int) -> bool:
    """Whether the grid has a member there, unless that is removed."""
    draft = sheet.survey.framed[floor].draft
    touched = touched_by(draft.outline, draft.grid)
    if isinstance(place, Segment):
        return place in touched.segments and place not in draft.walled
    return draft.system in WITH_COLUMNS and (place in touched.crossings or place in draft.above)


def changes_at(sheet: Sheet, kind: str, place: Any, floors: Floors) -> list[Item]:
    return [item for item in sheet.listing.items[kind] if place in item.places and not item.floors.isdisjoint(floors)]


def fields_from(changes: tuple[Item, ...]) -> Raw:
    """The later of two holds."""
    return {key: value for item in changes for key, value in fields_of(item.raw).items() if value and key != "removed"}


def restate(sheet: Sheet, kind: str, place: Any, floors: Floors, fields: Raw | None) -> None:
    """One item then says all about that place, or none if the grid says it. With no fields, its member is removed."""
    listing, frame = sheet.listing, sheet.plan.get("frame") or "frames"
    for item in changes_at(sheet, kind, place, floors):
        piece = listing.split(item, floors)
        listing.place(piece, [each for each in piece.places if each != place])
    is_possible = frame in (WITH_COLUMNS if kind == "columns" else WITH_BEAMS)
    # Among walls, an axis with nothing on it has a beam only if one is asked for.
    is_needed = is_possible if fields is None else bool(fields) or not is_possible or frame == "walls"
    if is_needed:
        raw = {"at": ""} | ({"removed": True} if fields is None else fields)
        listing.place(listing.add(kind, raw, floors), [place])
    sheet.standing |= {(place, floor): fields is not None for floor in floors}
