"""Moving, copying, mirroring, reshaping, setting and deleting what is selected."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _
from shapely import Polygon

from loads.document import ColumnChange, Section, carry_kind, entries_of, value_at
from loads.messages import InvalidError
from loads.plan import SAME, SLIP, Line, Point, union
from projects.editing.gestures import columns, gridded, lines, placed
from projects.editing.gestures.listing import Raw, grouped
from projects.editing.gestures.panels import direction_text, edit_panel, is_roof, set_use, typed_direction
from projects.editing.gestures.selection import Selection
from projects.editing.gestures.sheet import Part, Sheet
from projects.editing.gestures.slabs import Slabs, cleaned, is_same, overlap, polygon_from, rings_in
from projects.editing.items import copied
from projects.editing.names import free_name
from projects.editing.points import plain_figure
from projects.editing.ranges import Ranges
from projects.editing.roofs import mirrored_roof, spans_along_ridge

_MOST_NEW = 2000
_LINES = ("beams", "walls")


@dataclass(frozen=True)
class Motion:
    """A shift, or a reflection in a line."""

    by: Point = (0.0, 0.0)
    mirror: Line | None = None

    def point(self, point: Point) -> Point:
        if self.mirror:
            return self.mirror.at(self.mirror.along(point), -self.mirror.across(point))
        return point[0] + self.by[0], point[1] + self.by[1]

    def of(self, sheet: Sheet, part: Part) -> Iterator[Part]:
        moved = replace(
            part, fields=copied(part.fields), paths=[list(map(self.point, x)) for x in part.paths], texts={}
        )
        sheet.check_reach([point for path in moved.paths for point in path])
        if self.mirror and part.kind == "columns":
            usual = sheet.plan.get("column_section")
            floors = sheet.root.raw["floors"]
            for section, alike in grouped(part.floors, lambda floor: floors[floor].get("column_section") or usual):
                yield replace(moved, floors=alike, fields=_mirrored(sheet, moved.fields, section, self.mirror.degrees))
            return
        if self.mirror and part.kind == "areas" and part.fields.get("ridge"):
            moved.fields = mirrored_roof(moved.fields, self.mirror.degrees)
        elif self.mirror and part.kind == "areas":
            direction = typed_direction(sheet, min(part.floors), part.fields)
            if direction is not None and (
                text := direction_text(2 * self.mirror.degrees - direction)
            ) != direction_text(direction):
                moved.fields["slab"] = text
        yield moved


def _mirrored(sheet: Sheet, fields: Raw, usual: str | None, mirror: float) -> Raw:
    """An L's legs change places, and a T turns about its stem."""
    entries, convention = entries_of(ColumnChange), sheet.root.code.convention("si")
    text = fields.get("section") or usual
    section = entries["section"].read(text, convention) if text else None
    was = float(entries["angle"].read(fields["angle"], convention)) if fields.get("angle") else 0.0  # type: ignore[arg-type]
    assert section is None or isinstance(section, Section)
    flanged, is_square = section.flanged if section else "", bool(section and section.width == section.depth)
    if section and section.profile:
        # An I may be as wide as it is deep. A bare weight has no sides.
        is_square = len(set(section.profile.inertias or ())) == 1
    if section and (section.is_round or not section.width):
        return fields
    period = 360 if flanged else 90 if is_square else 180
    angle = round(2 * mirror - was - {"L": 90, "T": 180}.get(flanged, 0), 3) % period
    angle -= period if angle > period / 2 else 0
    found = dict(fields)
    if abs(math.remainder(angle - was, period)) > 1e-3:
        found["angle"] = f"{plain_figure(angle)} deg"
        if not angle:
            del found["angle"]
    if flanged == "L" and not is_square:
        found["section"] = re.sub(r"([0-9.]+) x ([0-9.]+)", r"\2 x \1", str(text), count=1)
    return found


class _Areas:
    """Those that are selected, and on each other floor of the scope the one that lies in the very same place."""

    def __init__(self, sheet: Sheet, selection: Selection) -> None:
        self._sheet = sheet
        floors = sorted(sheet.scope) if selection.areas or selection.panels else ()
        self.floors = {floor: Slabs(sheet, floor) for floor in floors}
        shapes = [self.floors[sheet.view].shape_of(area) for area in selection.areas]
        self.whole = [
            (slabs, area)
            for slabs in self.floors.values()
            for area in slabs.areas
            if any(area is each for each in selection.areas)
            or (slabs.floor != sheet.view and shapes and any(is_same(slabs.shape_of(area), x) for x in shapes))
        ]
        self.panels = selection.panels

    def parts(self) -> list[Part]:
        """Each with its area's fields. `place` tells one that is a whole area."""
        found = []
        for slabs, area in self.whole:
            polygons = cleaned(slabs.shape_of(area), slabs.corners_of(area))
            if not polygons:
                raise InvalidError(_("That has no points of its own to move. Change where it is in its fields."))
            found += [self._part(slabs, area, each, is_whole=not at) for at, each in enumerate(polygons)]
        for slabs in self.floors.values() if self.panels else ():
            for area, shapes in slabs.under(union(self.panels)):
                if not any(area is each for _slabs, each in self.whole):
                    slabs.keep_whole(area, union(shapes))
                    found += [self._part(slabs, area, each, is_whole=False) for each in cleaned(union(shapes))]
        return found

    @staticmethod
    def _part(slabs: Slabs, area: Raw, polygon: Polygon, *, is_whole: bool) -> Part:
        return Part("areas", dict(area), frozenset({slabs.floor}), rings_in(polygon), None, is_whole, is_polygon=True)

    def lift(self) -> None:
        for slabs in self.floors.values() if self.panels else ():
            for area, shapes in slabs.under(union(self.panels)):
                if not any(area is each for _slabs, each in self.whole):
                    slabs.carve(union(shapes), only=area, for_good=True)
        for slabs, area in self.whole:
            slabs.lift(area)

    def put(self, parts: Sequence[Part], *, are_copies: bool) -> None:
        """A slab takes its part from those that it comes to overlap."""
        for part in parts:
            slabs, shape = self.floors[min(part.floors)], polygon_from(part.paths)
            if any(is_same(slabs.shape_of(area), shape) for area, _parts in slabs.under(shape)) and are_copies:
                continue
            slabs.carve(shape)
            area = next(
                (x for x in slabs.areas if x["id"] == part.fields["id"] and part.place and not are_copies), None
            )
            area = area or slabs.add_like(part.fields)
            area |= {key: part.fields[key] for key in ("slab", "ridge", "high_side") if part.fields.get(key)}
            slabs.place(area, shape, part.paths[0])
            self._sheet.made.append(Part("areas", area, part.floors, []))

    def close(self) -> None:
        for slabs in self.floors.values():
            slabs.close()


def _take(sheet: Sheet, selection: Selection, *, bares: bool = True) -> list[Part]:
    """All but the areas."""
    framed, parts = sheet.survey.framed[sheet.view], []
    items = [each for item in selection.items for each in placed.with_twins(sheet, item)]
    wells = [well for item in items for well in placed.wells_of(sheet, item)]
    for item in dict.fromkeys([*items, *wells]):
        parts += placed.take(sheet, item)
    # One that overlaps a selected one by mistake is not selected with it.
    others = {*(x.source for x in framed.frame.beams), *(x.source for x in framed.frame.walls)} - selection.sources
    spared = {value_at(sheet.root.raw, (*path, "id")) for path in others if path}
    parts += lines.take(sheet, "walls", selection.walls, sheet.scope, spared=spared)
    parts += lines.take(sheet, "beams", selection.beams, sheet.scope, spared=spared, bares=bares)
    for column in selection.columns:
        own = None if column.source else gridded.crossing_of(framed, column.position)
        parts += columns.take(sheet, column.position, sheet.scope, own)
    return parts


def _of(parts: Sequence[Part], *kinds: str) -> list[Part]:
    return [part for part in parts if part.kind in kinds]


def move(sheet: Sheet, selection: Selection, motion: Motion) -> None:
    areas = _Areas(sheet, selection)
    parts = [each for part in (*areas.parts(), *_take(sheet, selection)) for each in motion.of(sheet, part)]
    areas.lift()
    columns.move(sheet, _of(parts, "columns"), may_offset=all(part.kind == "columns" for part in parts))
    lines.move(sheet, _of(parts, *_LINES))
    areas.put(_of(parts, "areas"), are_copies=False)
    placed.put(sheet, _of(parts, "openings", "loads"))
    areas.close()


def copy(sheet: Sheet, selection: Selection, motions: Sequence[Motion]) -> None:
    """Nothing is copied onto its like, as on the line of a mirror."""
    areas = _Areas(sheet, selection)
    # They are lifted off a sheet that is never written.
    scratch = Sheet(sheet.root, sheet.view, sheet.scope, sheet.survey)
    same = {(item.kind, item.raw["id"]): item for own in scratch.listing.items.values() for item in own}
    taken = _take(scratch, replace(selection, items=[same[x.kind, x.raw["id"]] for x in selection.items]))
    originals = [replace(part, source=None, place=None, came_from=()) for part in (*areas.parts(), *taken)]
    if len(originals) * len(motions) > _MOST_NEW:
        raise InvalidError(_("That would add more than %(most)d items at once.") % {"most": _MOST_NEW})
    copies = [[(part, each) for part in originals for each in motion.of(sheet, part)] for motion in motions]
    columns.add(sheet, [each for own in copies for _part, each in own if each.kind == "columns"])
    for own in copies:
        parts = [each for part, each in own if not _lies_as(part, each)]
        lines.add(sheet, _of(parts, *_LINES))
        areas.put(_of(parts, "areas"), are_copies=True)
        for part in _of(parts, "openings", "loads"):
            if part.name:
                part.fields["name"] = free_name(
                    part.name, {x.name for x in sheet.listing.items["loads"]}, in_series=True
                )
            placed.put(sheet, [part])
    areas.close()


def _lies_as(part: Part, other: Part) -> bool:
    ones, others = ([point for path in each.paths for point in path] for each in (part, other))
    return bool(ones) and all(any(math.dist(one, each) <= SAME for each in others) for one in ones)


def delete(sheet: Sheet, selection: Selection) -> None:
    areas = _Areas(sheet, selection)
    shapes = [slabs.shape_of(area) for slabs, area in areas.whole if slabs.floor == sheet.view]
    areas.panels = [each for each in selection.panels if not any(overlap(each, shape) for shape in shapes)]
    if sheet.grid.xs:
        # The grid's members stand wherever there is slab, so they would go with it.
        wells = [
            Part("openings", {}, sheet.scope, rings_in(x), is_polygon=True)
            for each in areas.panels
            for x in cleaned(each)
        ]
        areas.panels = []
    else:
        wells = []
    areas.lift()
    for slabs, area in areas.whole:
        # With no grid, a floor keeps the use and build-up of its last area for the next slab.
        if sheet.grid.xs or slabs.areas[1:]:
            slabs.remove(area)
    _take(sheet, selection)
    placed.put(sheet, wells)
    sheet.made.clear()
    areas.close()
    if selection.carries:
        ranges, floors = Ranges(sheet.root.raw), [sheet.root.raw["floors"][floor]["id"] for floor in sheet.scope]
        for key in (carry["id"] for carry in selection.carries):
            sheet.changed |= {
                x for x, floor in zip(sheet.scope, floors, strict=True) if floor in ranges.floors_of().get(key, ())
            }
            ranges.take_off(key, floors)
        ranges.rewrite()


def reshape(sheet: Sheet, selection: Selection, start: Point, end: Point) -> None:
    """One corner or end goes elsewhere. A point in the middle of a side becomes a corner."""
    if selection.columns:
        move(sheet, selection, Motion((end[0] - start[0], end[1] - start[1])))
        return
    areas = _Areas(sheet, selection)
    parts, is_found = [*areas.parts(), *_take(sheet, selection)], False
    for part in parts:
        old = part.lines
        is_found |= _drag(part, start, end)
        if part.kind == "walls":
            lines.keep_apertures(sheet, part.fields, old, part.lines)
    if not is_found:
        raise InvalidError(_("Not done: that was changed or deleted meanwhile. Check how it is now, and try again."))
    areas.lift()
    lines.reshape(sheet, _of(parts, *_LINES))
    areas.put(_of(parts, "areas"), are_copies=False)
    placed.put(sheet, _of(parts, "openings", "loads"))
    areas.close()


def _drag(part: Part, start: Point, end: Point) -> bool:
    # A member that was drawn to another's face is shown carried on to its axis.
    reach = 0.3 if part.kind in _LINES else SLIP
    corner = min((x for path in part.paths for x in path), key=lambda x: math.dist(x, start), default=None)
    if corner and math.dist(corner, start) <= reach:
        part.paths = [[end if each == corner else each for each in path] for path in part.paths]
        return True
    for path in part.paths if part.kind not in _LINES else ():
        for at in range(0 if part.is_polygon else 1, len(path)):
            if Line(path[at - 1], path[at]).distance(start) <= SLIP:
                path.insert(at, end)
                return True
    return False


def set_fields(sheet: Sheet, selection: Selection, values: Callable[[str, Raw], Mapping[str, object]]) -> None:
    """`values` gives, for a kind of item, those of the fields that it has. None clears one."""

    def change(kind: str, raw: Raw) -> None:
        own = dict(values(kind, raw))
        if kind == "loads" and None in own.values():
            # A load without a `kind` is known by its keys.
            raw["kind"] = carry_kind(raw)
        if raw.get("ridge") and own.get("slab") not in {None, raw["ridge"]}:
            raise spans_along_ridge(raw)
        if kind == "areas" and own.get("occupancy"):
            set_use(sheet, raw, str(own.pop("occupancy")))
        for key, value in own.items():
            raw[key] = value
            if value is None or value is False:
                del raw[key]

    for item in dict.fromkeys(each for own in selection.items for each in placed.with_twins(sheet, own)):
        piece = sheet.listing.split(item, sheet.scope)
        change(item.kind, piece.raw)
        piece.is_put = True
        sheet.made.append(Part(item.kind, {}, piece.floors, [], piece))
    parts = _take(sheet, replace(selection, items=[]), bares=False)
    for part in parts:
        change(part.kind, part.fields)
    for part in _of(parts, "columns"):
        columns.put_back(sheet, part)
    lines.put_back(sheet, _of(parts, *_LINES))
    areas = _Areas(sheet, replace(selection, panels=[]))
    on_roof = any(is_roof(sheet, each) for each in selection.areas)
    for slabs, area in areas.whole:
        if slabs.floor == sheet.view or is_roof(sheet, area) == on_roof:
            change("areas", area)
            sheet.made.append(Part("areas", area, frozenset({slabs.floor}), []))
    areas.close()
    for polygon in selection.panels:
        edit_panel(sheet, polygon, lambda area: change("areas", area))
