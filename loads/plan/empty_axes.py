"""Axes that cross a floor with nothing on them. They serve to name places, and should not grow beams."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from shapely import Polygon

from loads.cache import interned, kept
from loads.document import WITH_BEAMS
from loads.plan.framing import Framed, framed
from loads.plan.grid import Crossing, Grid, Segment
from loads.plan.gridded import touched_by
from loads.plan.layout import FloorLayout, Piece
from loads.plan.panels import Panel
from loads.plan.shapes import HAIR, SAME, SLIVER, Line, near_pairs, shapes_of, union
from loads.plan.spanning import Direction, Strips, depth_of, direction_of
from loads.plan.tributary import Tributaries, tributaries_of

# In metres. A slab that would span more is taken to need the beams of its empty axes.
LONGEST_SLAB = 8.0
# Each direction of span on a floor, with its pieces.
Zones = tuple[tuple[Direction, tuple[Piece, ...]], ...]


def readings(
    floor: Framed, above: Framed | None, layout: FloorLayout, slabs: Sequence[str | float | None], named: frozenset[str]
) -> tuple[Framed, Framed | None]:
    """The frame to calculate, and another that the plan may have meant. `named` are the members amended by name."""
    if not _open_axes(floor):
        return floor, None
    usual = direction_of(layout.framing["slab"])
    zones: dict[Direction, list[Piece]] = {usual: []}
    for number, pieces in layout.pieces.items():
        zones.setdefault(usual if slabs[number] is None else direction_of(slabs[number]), []).extend(pieces)
    return _readings(floor, above, tuple((way, tuple(pieces)) for way, pieces in zones.items()), named)


@kept
def _readings(floor: Framed, above: Framed | None, zones: Zones, named: frozenset[str]) -> tuple[Framed, Framed | None]:
    axes, is_of_walls = _open_axes(floor), floor.draft.system == "walls"
    asked = _asked_for(floor, above, named)
    empty = [axis for axis in axes if asked.isdisjoint(axis) and not _divides(floor.draft.grid, axis, zones)]
    doubtful = [segment for axis in empty for segment in axis]
    # Among columns, removing those of an axis is the way to get a secondary beam.
    if is_of_walls and (chosen := _without(floor, doubtful, zones, LONGEST_SLAB)) is not floor:
        return chosen, floor
    # So is a beam that carries a wall's line on across a room, to no other wall of that line.
    for axis, step in itertools.product(axes, (1, -1)) if is_of_walls else ():
        doubtful += itertools.takewhile(lambda each: each not in asked, axis[::step]) if axis not in empty else ()
    other = _without(floor, doubtful, zones, float("inf"))
    return floor, None if other is floor else other


def _line(grid: Grid, segment: Segment) -> Line:
    return Line(*map(grid.position, segment))


@kept
def _columns_at(floor: Framed) -> frozenset[Crossing]:
    grid, points = floor.draft.grid, {column.position for column in floor.frame.columns if column.source}
    crossings = itertools.product(range(len(grid.xs)), range(len(grid.ys))) if points else ()
    return floor.crossings.union(at for at in crossings if grid.position(at) in points)


@kept
def _open_axes(floor: Framed) -> list[list[Segment]]:
    """What the slab touches of each axis that may be empty. One that closes some edge of the slab keeps its beams."""
    draft, columns = floor.draft, _columns_at(floor)
    found: defaultdict[tuple[int, int], list[Segment]] = defaultdict(list)
    for segment in sorted(touched_by(draft.outline, draft.grid).segments) if draft.system in WITH_BEAMS else ():
        if 0 < (index := segment.start[1 - segment.way]) < len((draft.grid.ys, draft.grid.xs)[segment.way]) - 1:
            found[segment.way, index].append(segment)

    def has_slab_on_both_sides(line: Line) -> bool:
        sides = (Polygon([line.start, line.end, line.at(line.length, x), line.at(0, x)]) for x in (-SAME, SAME))
        return all((side & draft.outline).area > SLIVER for side in sides)

    return [
        axis
        for axis in found.values()
        if any(map(columns.isdisjoint, axis)) and all(has_slab_on_both_sides(_line(draft.grid, x)) for x in axis)
    ]


def _asked_for(floor: Framed, above: Framed | None, named: Collection[str]) -> set[Segment]:
    """The segments on which something in the document asks for a beam, or stands instead of one."""
    grid, found = floor.draft.grid, set[Segment]()
    lines = [_line(grid, segment) for segment in grid.segments]
    others = [wall.line for each in filter(None, (floor, above)) for wall in each.frame.walls]
    path = tributaries_of(floor.frame).path
    others += [span.line for span in path.beams if span.name in named]
    others += [beam.line for beam in floor.frame.beams if beam.source]
    for one, other in near_pairs(shapes_of(lines), shapes_of(others), SAME):
        found.update([grid.segments[one]] if lines[one].shared_with(others[other]) else [])
    columns = _columns_at(floor) | (_columns_at(above) if above else frozenset())
    listed = {place for change in floor.draft.listed.beam_changes for place in change.places}
    return found.union(x for x in grid.segments if not columns.isdisjoint(x) or (x in floor.segments and x in listed))


def _divides(grid: Grid, axis: Sequence[Segment], zones: Zones) -> bool:
    """Whether the slab changes direction there, which takes a beam."""
    if len(zones) < 2:
        return False
    line = _line(grid, Segment(axis[0].start, axis[-1].end)).shape
    borders = [line & union([piece.polygon for piece in pieces]) for _, pieces in zones]
    pairs = itertools.combinations((border for border in borders if border.length), 2)
    return any((one & other).length > HAIR for one, other in pairs)


def _without(floor: Framed, segments: Sequence[Segment], zones: Zones, longest: float) -> Framed:
    """Less all of these, or else those of one direction, if the floor still stands."""
    lines = [segment for segment in segments if segment in floor.segments]
    choices = (frozenset(each for each in lines if each.way in ways) for ways in ((0, 1), (0,), (1,)))
    for bare in filter(None, dict.fromkeys(choices)):
        other = framed(interned(replace(floor.draft, bare=bare)))
        if not any(_weakened(tributaries_of(floor.frame), tributaries_of(other.frame), zones, longest)):
            return other
    return floor


def _weakened(before: Tributaries, after: Tributaries, zones: Zones, longest: float) -> Iterator[bool]:
    yield any(fault.refuses for fault in after.faults)
    yield not after.path.hanging <= before.path.hanging
    for panel, (direction, _) in itertools.product(after.panels, zones):
        if len(parts := before.panels_in(panel.polygon)) > 1:
            hanging, span = _held(after, panel, direction)
            was = [_held(before, part, direction) for part in parts]
            yield hanging > sum(each for each, _ in was) + 0.01 or span > max(longest, *(x for _, x in was)) + SAME


def _held(floor: Tributaries, panel: Panel, direction: Direction) -> tuple[float, float]:
    """The area that does not lie between two supports, and the longest span of the rest."""
    hanging, span = panel.polygon.area, 0.0
    for region in floor.spanned(panel, direction).regions:
        if region.levers if direction is not None else not region.overhang:
            hanging -= region.polygon.area
            span = max(span, 2 * depth_of(region)) if isinstance(region.to, Strips) else span
    return hanging, span
