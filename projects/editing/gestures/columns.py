"""Lifting columns off the plan and putting them down, with what is written by their names."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from loads.messages import InvalidError
from loads.plan import Crossing, Landmarks, Point, in_capitals, snapped
from loads.rules import Node
from projects.editing.gestures import gridded
from projects.editing.gestures.lines import relay
from projects.editing.gestures.listing import Corner, Floors, Item, Raw, grouped
from projects.editing.gestures.sheet import Part, Sheet, fields_of, is_at
from projects.editing.points import plain_figure

_OFFSETS = ("dx", "dy")


def _free_at(sheet: Sheet, point: Point) -> list[Item]:
    items = sheet.listing.items["columns"]
    return [item for item in items if item.floors and any(is_at(path[0].point, point) for path in item.paths)]


def _grids_at(sheet: Sheet, point: Point, floors: Floors, own: Crossing | None = None) -> dict[int, Crossing]:
    """By floor, the crossing whose column is at a point. The `own` one counts wherever it has been moved."""
    found: dict[int, Crossing] = {}
    for framed, alike in grouped(floors, sheet.survey.framed.__getitem__) if sheet.grid.xs else ():
        if crossing := own or gridded.crossing_of(framed, point):
            found |= {floor: crossing for floor in alike if gridded.stands(sheet, crossing, floor)}
    return found


def floors_with_column(sheet: Sheet, point: Point, floors: Floors) -> Floors:
    found = set(_grids_at(sheet, point, floors))
    for item in _free_at(sheet, point):
        found = found - item.floors if item.raw.get("removed") else found | (item.floors & floors)
    return frozenset(found)


def take(sheet: Sheet, point: Point, floors: Floors, own: Crossing | None = None) -> list[Part]:
    """Whatever made the column at a point, on each of these floors, goes into one part."""
    items, crossings = _free_at(sheet, point), _grids_at(sheet, point, floors, own)
    changes = [x for each in set(crossings.values()) for x in gridded.changes_at(sheet, "columns", each, floors)]

    def make_up(floor: int) -> tuple[Crossing | None, Point, tuple[Item, ...], tuple[Item, ...]]:
        crossing = crossings.get(floor)
        at = gridded.column_points(sheet.survey.framed[floor]).get(crossing, point) if crossing else point
        listed = tuple(x for x in changes if floor in x.floors and crossing in x.places)
        return crossing, at, listed, tuple(x for x in items if floor in x.floors)

    parts = []
    for (crossing, position, listed, free), alike in list(grouped(floors, make_up)):
        fields: Raw | None = gridded.fields_from(listed) if crossing else None
        source, at, texts = None, position, {}
        for item in free:
            if item.raw.get("removed"):
                fields, source = None, None
            else:
                fields = (fields or {}) | {key: value for key, value in fields_of(item.raw).items() if value}
            piece = sheet.listing.split(item, alike)
            if left := [path for path in piece.paths if not is_at(path[0].point, point)]:
                piece.lay(left)
                continue
            piece.floors = frozenset()
            if fields is not None and (piece.name or not (source or crossing)):
                source, at = piece, piece.paths[0][0].point
                texts = {at: piece.paths[0][0].text}
        if crossing:
            gridded.restate(sheet, "columns", crossing, alike, None)
        if fields is not None:
            parts.append(Part("columns", fields, alike, [[at]], source, crossing, texts, ((at,),)))
    return parts


def put_back(sheet: Sheet, part: Part) -> None:
    """Where it was, with its fields as they now are."""
    point = part.paths[0][0]
    if part.place:
        own = {key: value for key, value in part.fields.items() if not part.name or key in _OFFSETS}
        gridded.restate(sheet, "columns", part.place, part.floors, own)
    if part.name or not part.place:
        _put_free(sheet, part, part.name, Corner(part.texts[point], point) if point in part.texts else None)
    sheet.made.append(part)


def _put_free(sheet: Sheet, part: Part, name: str, corner: Corner | None = None) -> Corner:
    point = part.paths[0][0]
    if twin := next((item for item in _free_at(sheet, point) if name and item.name == name), None):
        corner = twin.paths[0][0]
    # With no name, a crossing would mean the grid's own column.
    elif corner is None and name and (crossing := sheet.crossing_at(point)):
        corner = Corner(sheet.names.spelled(sheet.grid, crossing), sheet.grid.position(crossing))
    corner = corner or sheet.in_metres(point)
    fields = {key: value for key, value in part.fields.items() if key not in {"name", *_OFFSETS}}
    sheet.put(part, ({"name": name} if name else {}) | {"at": ""} | fields).lay([[corner]])
    return corner


def _name_at(sheet: Sheet, point: Point) -> str:
    """That of the column that stands there on other floors, which it then goes on from."""
    return next((item.name for item in _free_at(sheet, point) if item.name and not item.raw.get("removed")), "")


def add(sheet: Sheet, parts: Sequence[Part]) -> None:
    """New ones, on the floors that have none there."""
    for part in parts:
        point = part.paths[0][0]
        if not (floors := part.floors - floors_with_column(sheet, point, part.floors)):
            continue
        # An item that removes one there would remove this one too.
        take(sheet, point, floors)
        fields = {key: value for key, value in part.fields.items() if key not in {"name", *_OFFSETS}}
        new, name, crossing = (
            Part("columns", fields, floors, part.paths),
            _name_at(sheet, point),
            sheet.crossing_at(point),
        )
        if crossing and not name and all(_is_vacant(sheet, crossing, floor) for floor in floors):
            gridded.restate(sheet, "columns", crossing, floors, fields)
        else:
            _put_free(sheet, new, name or sheet.new_name("columns"))
        sheet.made.append(new)
    sheet.columns_changed()


def _is_vacant(sheet: Sheet, crossing: Crossing, floor: int) -> bool:
    return gridded.would_stand(sheet, crossing, floor) and not gridded.stands(sheet, crossing, floor)


@dataclass
class _Targets:
    """Where the points go that are written by the names of moved columns."""

    by_name: dict[str, Corner] = field(default_factory=dict)
    # A column of the grid has its crossing's name while it stands there, and goes by its point once it has left it.
    by_crossing: dict[Crossing, Corner] = field(default_factory=dict)
    by_point: dict[Point, Corner] = field(default_factory=dict)
    # The engine finds it for a point load at its crossing, unless it is no longer the grid's.
    freed: dict[Crossing, Corner] = field(default_factory=dict)

    def of(self, marks: Landmarks, corner: Corner, *, is_lone: bool = False) -> Corner:
        text, target = corner.text, None
        if marks.has_column(text):
            target = self.by_name.get(in_capitals(text))
        elif crossing := marks.grid.find(text):
            target = (self.freed if is_lone else self.by_crossing).get(crossing)
        elif self.by_point:
            with suppress(InvalidError):
                target = next((new for old, new in self.by_point.items() if is_at(old, marks.point(text))), None)
        if target is None:
            return corner
        return target._replace(text=text) if in_capitals(text) == in_capitals(target.text) else target


def move(sheet: Sheet, parts: Sequence[Part], *, may_offset: bool) -> None:
    """The parts have their new points. With `may_offset`, the grid's own stay so while near their crossings.

    A name is of one point, so a column that stays on other floors leaves its name with those.
    """
    for part in parts:
        if floors_with_column(sheet, part.paths[0][0], part.floors):
            raise InvalidError(_("Another column already stands there."))
    staying = {in_capitals(x.name) for x in parts if x.name and sheet.has_name("columns", x.name)}
    within, beyond = _Targets(), _Targets()
    for part in parts:
        old, point, key = part.came_from[0][0], part.paths[0][0], in_capitals(part.name)
        if may_offset and (offsets := _offsets(sheet, part)) is not None:
            fields = {key: value for key, value in part.fields.items() if key not in _OFFSETS}
            gridded.restate(sheet, "columns", part.place, part.floors, fields | offsets)
            corner = sheet.in_metres(point) if offsets else sheet.corner(point, frozenset())
        else:
            needs_name = key in staying or (part.place and not key)
            name = _name_at(sheet, point) or (sheet.new_name("columns") if needs_name else part.name)
            corner = _put_free(sheet, part, name)
            corner = corner._replace(text=name or corner.text)
            within.freed |= {part.place: corner} if part.place and not key else {}
        if key:
            within.by_name[key] = corner
            beyond.by_name |= {} if key in staying else {key: sheet.in_metres(old)}
        elif part.place and is_at(old, sheet.grid.position(part.place)):
            within.by_crossing[part.place] = corner
        elif part.place:
            within.by_point[old] = corner
        sheet.made.append(part)
    if parts:
        _retarget(sheet, frozenset(range(len(sheet.root.raw["floors"]))) - sheet.scope, beyond)
        _retarget(sheet, sheet.scope, within)
        sheet.columns_changed()


def _offsets(sheet: Sheet, part: Part) -> Raw | None:
    """None unless it is the grid's, and within half a bay of its crossing."""
    if part.name or not part.place:
        return None
    found: Raw = {}
    for way, axes in enumerate((sheet.grid.xs, sheet.grid.ys)):
        index = part.place[way]
        move = snapped(round(part.paths[0][0][way] - axes[index], 3))
        towards = index + (1 if move > 0 else -1)
        if abs(move) > abs(axes[towards if 0 <= towards < len(axes) else 2 * index - towards] - axes[index]) / 2 - 0.01:
            return None
        found |= {_OFFSETS[way]: f"{plain_figure(move)} m"} if move else {}
    return found


def _retarget(sheet: Sheet, floors: Floors, targets: _Targets) -> None:
    listing, marks = sheet.listing, sheet.marks
    for item in (item for kind in ("beams", "walls") for item in listing.on(kind, floors) if not item.is_on_grid):
        if (paths := [[targets.of(marks, each) for each in path] for path in item.paths]) != item.paths:
            piece = listing.split(item, floors)
            relay(sheet, piece, paths)
            piece.is_put = bool(piece.name)

    def rewritten(kind: str, text: str) -> str:
        node, is_lone = Node(kind, {"text": text}), not set(text) & set(":;")
        sheet.names.rewrite(node, "text", lambda each: targets.of(marks, Corner(each, (0, 0)), is_lone=is_lone).text)
        return str(node.raw["text"])

    for kind, key in (("openings", "polygon"), ("loads", "at")):
        for item in listing.on(kind, floors):
            if item.raw.get(key) and (text := rewritten(kind, item.raw[key])) != item.raw[key]:
                piece = listing.split(item, floors)
                piece.raw[key], piece.is_put = text, True
    for area in (area for floor in floors for area in sheet.root.raw["floors"][floor].get("areas", [])):
        if area.get("polygon"):
            area["polygon"] = rewritten("areas", area["polygon"])
