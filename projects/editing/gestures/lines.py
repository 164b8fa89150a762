"""Lifting beams and walls off the plan, whole or span by span, and putting them down."""

import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.document import Aperture, BearingWall, entries_of
from loads.messages import InvalidError
from loads.plan import SAME, SLIP, Line, Point, Segment, block_of, segments_between
from projects.editing.gestures import gridded
from projects.editing.gestures.listing import Corner, Floors, Item, Raw, grouped
from projects.editing.gestures.sheet import Part, Sheet, fields_of, is_at
from projects.editing.points import plain_figure

APERTURES = ("doors", "windows")
# In metres. Less than this of a beam, beyond the span that is taken, is only its end inside a column.
_STUB = 0.2
_NARROWEST = 0.1
Interval = tuple[float, float]


class Stretch(NamedTuple):
    """A straight length of an item, and how far along that item's lines it starts."""

    start: Corner
    end: Corner
    offset: float

    @property
    def line(self) -> Line:
        return Line(self.start.point, self.end.point)


def stretches_of(paths: Sequence[Sequence[Corner]]) -> list[Stretch]:
    found, offset = [], 0.0
    for start, end in (ends for path in paths for ends in itertools.pairwise(path)):
        found.append(Stretch(start, end, offset))
        offset += math.dist(start.point, end.point)
    return found


def _covered(line: Line, others: Sequence[Line], within: float = SAME, stub: float = SLIP) -> list[Interval]:
    """From where to where other lines lie along one, with no gap shorter than `stub`."""
    found: list[Interval] = []
    for first, last in sorted(filter(None, (line.shared_with(other, within) for other in others))):
        start, end = (0.0 if first < stub else first), (line.length if last > line.length - stub else last)
        if found and start < found[-1][1] + stub:
            found[-1] = found[-1][0], max(end, found[-1][1])
        else:
            found.append((start, end))
    return found


def _gaps(line: Line, covered: Sequence[Interval]) -> list[Interval]:
    ends = [0.0, *itertools.chain(*covered), line.length]
    return [(start, end) for start, end in zip(ends[::2], ends[1::2], strict=True) if end - start > SAME]


def _cut(sheet: Sheet, stretch: Stretch, intervals: Sequence[Interval], floors: Floors) -> list[Stretch]:
    line = stretch.line

    def corner(place: float) -> Corner:
        return (
            stretch.start
            if place == 0
            else stretch.end
            if place == line.length
            else sheet.corner(line.at(place), floors)
        )

    return [Stretch(corner(start), corner(end), stretch.offset + start) for start, end in intervals]


def _paths(stretches: Sequence[Stretch], *, is_on_grid: bool = False) -> list[list[Corner]]:
    """Two crossings stand for all that is between them, so the grid's walls are listed a straight run at a time."""
    paths: list[list[Corner]] = []
    for each in stretches:
        if not paths or paths[-1][-1].point != each.start.point:
            paths.append([each.start, each.end])
        elif not is_on_grid:
            paths[-1].append(each.end)
        elif Line(paths[-1][0].point, each.end.point).distance(each.start.point) <= SAME:
            paths[-1][-1] = each.end
        else:
            paths.append([each.start, each.end])
    return paths


def apertures_of(sheet: Sheet, raw: Raw, key: str) -> list[Aperture]:
    convention = sheet.root.code.convention("si")
    return list(entries_of(BearingWall)[key].read(raw[key], convention)) if raw.get(key) else []  # type: ignore[call-overload]


def set_apertures(raw: Raw, key: str, apertures: Sequence[Aperture]) -> None:
    raw[key] = "; ".join(
        "{} {} x {}".format(*(plain_figure(round(x, 3) + 0.0) for x in each)) for each in sorted(apertures)
    )
    if not apertures:
        del raw[key]


def _fields_on(sheet: Sheet, item: Item, stretches: Sequence[Stretch]) -> Raw:
    """Those of a part of a wall: its own doors and windows, and its share of the openings that have no place."""
    fields, lengths = fields_of(item.raw), [each.line.length for each in stretches]
    for key in (key for key in APERTURES if fields.get(key)):
        own = []
        for start, width, height in apertures_of(sheet, fields, key):
            ends = [
                sum(min(max(place - each.offset, 0.0), length) for each, length in zip(stretches, lengths, strict=True))
                for place in (start, start + width)
            ]
            own += [Aperture(ends[0], ends[1] - ends[0], height)] if ends[1] - ends[0] > _NARROWEST - SAME else []
        set_apertures(fields, key, own)
    if fields.get("openings"):
        size, unit = fields["openings"].split(" ", 1)
        share = sum(lengths) / sum(each.line.length for each in stretches_of(item.paths))
        fields["openings"] = f"{plain_figure(float(size) * share)} {unit}"
    return fields


def take(
    sheet: Sheet, kind: str, lines: Sequence[Line], floors: Floors, *, spared: Collection[str] = (), bares: bool = True
) -> list[Part]:
    """What lies along these lines, but for the items whose ids are `spared`.

    Unless it `bares` them, the grid's beams under free ones are left.
    """
    parts: list[Part] = []
    for item in (x for x in sheet.listing.on(kind, floors) if lines and x.raw.get("id") not in spared):
        stretches = stretches_of(item.paths)
        covered = [_covered(each.line, lines, SLIP, _STUB) for each in stretches]
        if not any(covered):
            continue
        piece = sheet.listing.split(item, floors)
        own, taken, left = piece.floors, list[Stretch](), list[Stretch]()
        for each, intervals in zip(stretches, covered, strict=True):
            taken += _cut(sheet, each, intervals, own)
            left += _cut(sheet, each, _gaps(each.line, intervals), own)
        fields = _fields_on(sheet, piece, taken) if left else fields_of(piece.raw)
        paths = _paths(taken, is_on_grid=piece.is_on_grid) if left or piece.is_on_grid else piece.paths
        points, texts = [[x.point for x in path] for path in paths], {x.point: x.text for path in paths for x in path}
        came_from = tuple(ends for path in points for ends in itertools.pairwise(path))
        parts.append(Part(kind, fields, own, points, piece, piece.is_on_grid or None, texts, came_from))
        if left:
            rest = _fields_on(sheet, piece, left)
            piece.raw = {key: rest.get(key, x) for key, x in piece.raw.items() if key in rest or key not in APERTURES}
            _lay(sheet, piece, _paths(left, is_on_grid=piece.is_on_grid))
        else:
            piece.floors = frozenset()
    return parts + (list(_take_grids(sheet, lines, floors, parts, bares)) if kind == "beams" and sheet.grid.xs else [])


def _take_grids(
    sheet: Sheet, lines: Sequence[Line], floors: Floors, free: Sequence[Part], bares: bool
) -> Iterator[Part]:
    for framed, framed_alike in grouped(floors, sheet.survey.framed.__getitem__):
        for segment, line in gridded.beam_lines(framed).items():
            if not (intervals := _covered(line, lines, SLIP, _STUB)):
                continue
            changes = gridded.changes_at(sheet, "beams", segment, framed_alike)
            over = [part for part in free if _covered(line, part.lines, SLIP, _STUB)]
            on = [floor for floor in framed_alike if gridded.stands(sheet, segment, floor)]

            def make_up(
                floor: int, changes: list[Item] = changes, over: list[Part] = over
            ) -> tuple[tuple[Item, ...], tuple[Part, ...]]:
                return tuple(x for x in changes if floor in x.floors), tuple(x for x in over if floor in x.floors)

            for (listed, covering), alike in list(grouped(on, make_up)):
                fields, hidden = gridded.fields_from(listed), [each for part in covering for each in part.lines]
                own = [line.part(*each) for each in intervals]
                own = [x.part(*gap) for x in own for gap in _gaps(x, _covered(x, hidden, SLIP, _STUB))]
                if own or bares:
                    gridded.restate(sheet, "beams", segment, alike, None)
                    left = [line.part(*gap) for gap in _gaps(line, intervals)]
                    _keep_rest(sheet, left, fields, alike)
                for each in own:
                    ends, place = (each.start, each.end), segment if each == line else None
                    yield Part("beams", dict(fields), alike, [list(ends)], None, place, {}, (ends,))


def _keep_rest(sheet: Sheet, lines: Sequence[Line], fields: Raw, floors: Floors) -> None:
    """What is left of a beam of the grid becomes a free one."""
    for line in lines:
        for own, alike in _uncovered(sheet, "beams", line, floors):
            for each in own:
                _put_free(sheet, Part("beams", fields, alike, [[each.start, each.end]]), "")


def _lay(sheet: Sheet, item: Item, paths: list[list[Corner]]) -> None:
    are_crossings = all(sheet.marks.crossing(each.text) for path in paths for each in path)
    if are_crossings and not item.name and not item.is_on_grid:
        # Crossings alone, with no name, would mean the grid's own members.
        paths = [[sheet.in_metres(each.point) for each in path] for path in paths]
    item.lay(paths)


def relay(sheet: Sheet, item: Item, paths: list[list[Corner]]) -> None:
    """The same lines between other points."""
    old, new = ([each.line for each in stretches_of(own)] for own in (item.paths, paths))
    if any(line.length < 2 * SLIP for line in new):
        raise InvalidError(_("That would leave a beam or a wall with no length."))
    keep_apertures(sheet, item.raw, old, new)
    _lay(sheet, item, paths)


def keep_apertures(sheet: Sheet, raw: Raw, old: Sequence[Line], new: Sequence[Line]) -> None:
    """Doors and windows are measured from the wall's start, and keep their distance from the end that stays."""
    starts, new_starts = (list(itertools.accumulate((x.length for x in own), initial=0.0)) for own in (old, new))
    for key in APERTURES if len(old) == len(new) and starts != new_starts else ():
        found = []
        for each in apertures_of(sheet, raw, key):
            leg = max(at for at in range(len(old)) if at == 0 or starts[at] <= each.start + SAME)
            end = leg + (is_at(old[leg].end, new[leg].end) and not is_at(old[leg].start, new[leg].start))
            found.append(each._replace(start=each.start + new_starts[end] - starts[end]))
            if found[-1].start < -SAME or found[-1].start + each.width > new_starts[-1] + SAME:
                raise InvalidError(_("That would leave a door or a window outside its wall. Change that first."))
        if found != apertures_of(sheet, raw, key):
            set_apertures(raw, key, found)


def _put_free(sheet: Sheet, part: Part, name: str) -> None:
    def corner(point: Point) -> Corner:
        return Corner(part.texts[point], point) if point in part.texts else sheet.corner(point, part.floors)

    fields = {key: value for key, value in part.fields.items() if key != "name"}
    was = part.source.raw.get("at") if part.source and not part.source.floors else None
    paths, old_paths = [list(map(corner, path)) for path in part.paths], part.source.paths if part.source else []
    item = sheet.put(part, ({"name": name} if name else {}) | {"at": ""} | fields)
    item.is_on_grid = part.place is True
    _lay(sheet, item, paths)
    if was and stretches_of(paths) == stretches_of(old_paths):
        item.raw["at"] = was


def _uncovered(sheet: Sheet, kind: str, line: Line, floors: Floors) -> list[tuple[tuple[Line, ...], Floors]]:
    """What of a line has no free beam, or no wall, and on which floors."""
    along = [(item, own) for item in sheet.listing.on(kind, floors) if (own := _along(item, line))]

    def gaps(floor: int) -> tuple[Line, ...]:
        lying: list[Line] = []
        for item, own in (each for each in along if floor in each[0].floors):
            lying = [x for x in lying if not _lies_as([x], own)] if item.raw.get("removed") else lying + own
        return tuple(line.part(*gap) for gap in _gaps(line, _covered(line, lying)))

    return list(grouped(floors, gaps))


def _along(item: Item, line: Line) -> list[Line]:
    own = (Line(start.point, end.point) for path in item.paths for start, end in itertools.pairwise(path))
    return [each for each in own if line.shared_with(each)]


def _lies_as(lines: Sequence[Line], others: Sequence[Line]) -> bool:
    return all(
        any(
            max(map(math.dist, (x.start, x.end), ends)) <= SAME
            for y in others
            for ends in ((y.start, y.end), (y.end, y.start))
        )
        for x in lines
    )


def twin_of(sheet: Sheet, part: Part) -> Item | None:
    """The member that lies just there on other floors, which it then goes on from."""
    lines, first = part.lines, part.paths[0][0]
    for item in sheet.listing.items[part.kind]:
        if item.name and item.floors and any(is_at(each.point, first) for path in item.paths for each in path):
            own = [each.line for each in stretches_of(item.paths)]
            if (
                len(own) == len(lines)
                and _lies_as(lines, own)
                and not sheet.has_name(part.kind, item.name, part.floors)
            ):
                return item
    return None


def _put_named(sheet: Sheet, part: Part, name: str) -> None:
    """With no name, it gets a new one."""
    part = replace(part, place=None)
    if twin := twin_of(sheet, part):
        name, texts = twin.name, {each.point: each.text for path in twin.paths for each in path}
        is_same_way = all(map(is_at, itertools.chain(*part.paths), (x.point for path in twin.paths for x in path)))
        if is_same_way or not (part.came_from or any(map(part.fields.get, APERTURES))):
            part = replace(part, paths=[[each.point for each in path] for path in twin.paths], texts=texts)
    _put_free(sheet, part, name or sheet.new_name(part.kind))


def put_back(sheet: Sheet, parts: Sequence[Part]) -> None:
    """Where they were, with their fields as they now are."""
    for part in parts:
        if isinstance(part.place, Segment):
            gridded.restate(sheet, "beams", part.place, part.floors, part.fields)
        elif part.kind == "walls" and part.name and sheet.has_name("walls", part.name, part.floors):
            _put_named(sheet, part, "")
        else:
            _put_free(sheet, part, part.name)
    sheet.made += parts


def move(sheet: Sheet, parts: Sequence[Part]) -> None:
    """The parts have their new points. One that was cut from a member gets a name of its own."""
    for part in parts:
        _check_clear(sheet, part)
    are_cut = [bool(x.name) and sheet.has_name(x.kind, x.name, x.floors) for x in parts]
    renamed: dict[str, str] = {}
    for part, is_cut in zip(parts, are_cut, strict=True):
        if is_cut and part.name not in renamed and not twin_of(sheet, part):
            renamed[part.name] = sheet.new_name(part.kind)
        if not part.name and part.source and not part.place:
            _put_free(sheet, part, "")
        else:
            _put_named(sheet, part, renamed.get(part.name, "") if is_cut else part.name)
    sheet.made += parts


def add(sheet: Sheet, parts: Sequence[Part]) -> None:
    """New ones, wherever there is none yet. Those that had one name get one name."""
    names: dict[str, str] = {}
    for part in parts:
        if part.fields.get("removed"):
            continue
        fields = {key: value for key, value in part.fields.items() if key != "name"}
        for left, floors in _gaps_of(sheet, part):
            if list(left) == part.lines:
                news = [Part(part.kind, fields, floors, part.paths)]
            else:
                news = [
                    Part(part.kind, _fields_along(sheet, part, line), floors, [[line.start, line.end]]) for line in left
                ]
            for new in news:
                _clear_removals(sheet, new)
                if not _restore_grids(sheet, new):
                    key = part.name if len(news) == 1 else ""
                    name = names.get(key, "")
                    if (not name or sheet.has_name("walls", name, floors)) and not twin_of(sheet, new):
                        name = sheet.new_name(new.kind)
                        names |= {key: name} if key else {}
                    _put_named(sheet, new, name)
                sheet.made.append(new)


def _gaps_of(sheet: Sheet, part: Part) -> list[tuple[tuple[Line, ...], Floors]]:
    gaps: dict[int, tuple[Line, ...]] = dict.fromkeys(part.floors, ())
    for own, floors in (each for line in part.lines for each in _uncovered(sheet, part.kind, line, part.floors)):
        gaps |= {floor: gaps[floor] + own for floor in floors}
    return list(grouped(part.floors, gaps.__getitem__))


def _fields_along(sheet: Sheet, part: Part, line: Line) -> Raw:
    whole = Item(part.kind, part.fields, part.floors, [[Corner("", point) for point in path] for path in part.paths])
    own = next(each for each in stretches_of(whole.paths) if each.line.distance(line.middle) <= SAME)
    stretch = Stretch(Corner("", line.start), Corner("", line.end), own.offset + own.line.along(line.start))
    return {key: value for key, value in _fields_on(sheet, whole, [stretch]).items() if key != "name"}


def _clear_removals(sheet: Sheet, part: Part) -> None:
    """An item that removes a beam there would remove this one too."""
    for item in sheet.listing.on(part.kind, part.floors):
        if item.raw.get("removed") and any(_along(item, line) for line in part.lines):
            take(sheet, part.kind, part.lines, item.floors & part.floors)


def _restore_grids(sheet: Sheet, part: Part) -> bool:
    """A beam from crossing to crossing along an axis is the grid's own, if the grid has beams there."""
    if part.kind != "beams" or len(part.lines) != 1:
        return False
    start, end = (sheet.crossing_at(point) for point in part.paths[0])
    if not start or not end or (start[0] != end[0] and start[1] != end[1]):
        return False
    segments = list(segments_between(*block_of(start, end)))
    if twin_of(sheet, part) or not all(gridded.would_stand(sheet, x, floor) for x in segments for floor in part.floors):
        return False
    for segment in segments:
        floors = frozenset(x for x in part.floors if not gridded.stands(sheet, segment, x))
        if floors:
            gridded.restate(sheet, "beams", segment, floors, part.fields)
    return True


def add_aperture(sheet: Sheet, wall: Line, point: Point, key: str, width: float, height: float) -> None:
    """With its middle at the place on the wall that is nearest to a point."""
    middle = wall.at(place := wall.nearest(point))
    if min(place, wall.length - place) < width / 2 - SAME:
        raise InvalidError(_("It does not fit there: it would reach beyond the end of the wall."))
    for item in sheet.listing.on("walls", sheet.scope):
        stretches = [each for each in stretches_of(item.paths) if each.line.shared_with(wall, SLIP)]
        if (own := next((each for each in stretches if each.line.distance(middle) <= SLIP), None)) is None:
            continue
        start = own.offset + own.line.along(middle) - width / 2
        if (
            start < stretches[0].offset - SAME
            or start + width > stretches[-1].offset + stretches[-1].line.length + SAME
        ):
            raise InvalidError(_("It does not fit there: it would reach beyond the end of the wall."))
        for other in (each for kind in APERTURES for each in apertures_of(sheet, item.raw, kind)):
            if other.start < start + width - SAME and start < other.start + other.width - SAME:
                raise InvalidError(_("It would overlap another door or window."))
        piece = sheet.listing.split(item, sheet.scope)
        set_apertures(piece.raw, key, [*apertures_of(sheet, piece.raw, key), Aperture(max(start, 0.0), width, height)])
        piece.is_put = True
    sheet.made.append(Part("walls", {}, sheet.scope, [[wall.start, wall.end]]))


def reshape(sheet: Sheet, parts: Sequence[Part]) -> None:
    """An end span that is only made longer or shorter stays a part of its beam."""
    for part in parts:
        source = part.source
        if part.kind != "beams" or not source or not source.floors or not (ends := _extension(source, part)):
            move(sheet, [part])
            continue
        _check_clear(sheet, part)
        tip = sheet.corner(ends[1], part.floors)
        _lay(sheet, source, [[tip if each.point == ends[0] else each for each in path] for path in source.paths])
        sheet.made.append(part)


def _extension(item: Item, part: Part) -> tuple[Point, Point] | None:
    """The end of an item that a part goes straight on from, and the part's other end."""
    if len(part.lines) != 1:
        return None
    ends = [(x[0].point, x[1].point) for path in item.paths for x in (path, path[::-1])]
    for near, tip in (part.paths[0], part.paths[0][::-1]):
        if any(end == near and Line(behind, tip).distance(near) <= SAME for end, behind in ends):
            return (near, tip) if all(end != tip for end, _behind in ends) else None
    return None


def _check_clear(sheet: Sheet, part: Part) -> None:
    for line in () if part.fields.get("removed") else part.lines:
        if line.length < 2 * SLIP:
            raise InvalidError(_("That would leave a beam or a wall with no length."))
        if any(gaps != (line,) for gaps, _floors in _uncovered(sheet, part.kind, line, part.floors)):
            raise InvalidError(_("That would lie on another beam or wall. Delete that one first."))
