"""Axes that cross a floor with nothing on them. They serve to name places, and should not grow beams."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from shapely import LineString

from loads.cache import interned, kept
from loads.messages import InvalidError
from loads.plan.frame import Frame
from loads.plan.grid import Segment
from loads.plan.layout import FloorLayout, Piece
from loads.plan.shapes import HAIR, union
from loads.plan.tributary import Tributaries, tributaries_of

# In metres. A slab that would span more is taken to need the beams of its empty axes.
LONGEST_SLAB = 8.0
# Each direction of span on a floor, with its pieces.
Zones = tuple[tuple[str, tuple[Piece, ...]], ...]


def readings(
    frame: Frame, above: Frame | None, layout: FloorLayout, directions: Sequence[str | None], named: frozenset[str]
) -> tuple[Frame, Frame | None]:
    """The frame to calculate, and another that the plan may have meant. `named` are the members amended by name."""
    if not _open_axes(frame):
        return frame, None
    usual = layout.framing["slab"] or "two_way"
    zones: dict[str, list[Piece]] = {usual: []}
    for number, pieces in layout.pieces.items():
        zones.setdefault(directions[number] or usual, []).extend(pieces)
    return _readings(frame, above, tuple((way, tuple(pieces)) for way, pieces in zones.items()), named)


@kept
def _readings(frame: Frame, above: Frame | None, zones: Zones, named: frozenset[str]) -> tuple[Frame, Frame | None]:
    axes = _open_axes(frame)
    unlisted = {segment: _is_unlisted(frame, above, segment, named) for axis in axes for segment in axis}
    empty = [axis for axis in axes if all(map(unlisted.get, axis)) and not _divides(frame, axis, zones)]
    chosen = frame
    # Among columns, removing those of an axis is the way to get a secondary beam.
    if frame.system != "frames":
        chosen = _without(frame, [segment for axis in empty for segment in axis], zones, limited=True)
    if chosen is not frame:
        return chosen, frame if frame.system == "walls" else None
    doubtful = [segment for axis in empty for segment in axis]
    if frame.system == "walls":
        # So is a beam that carries a wall's line on across a room, to no other wall of that line.
        for axis, step in itertools.product(axes, (1, -1)):
            doubtful += itertools.takewhile(unlisted.__getitem__, axis[::step]) if axis not in empty else ()
    other = _without(frame, doubtful, zones, limited=False)
    return frame, None if other is frame else other


@kept
def _open_axes(frame: Frame) -> list[list[Segment]]:
    """What the slab touches of each axis that may be empty."""
    found: defaultdict[tuple[int, int], list[Segment]] = defaultdict(list)
    for segment in sorted(frame.slab.segments):
        found[segment.way, segment.start[1 - segment.way]].append(segment)
    return [axis for axis in found.values() if _may_be_empty(frame, axis)]


def _may_be_empty(frame: Frame, axis: Sequence[Segment]) -> bool:
    """An axis that closes some edge of the slab keeps its beams."""
    slab = frame.slab
    if all(segment.start in frame.columns or segment.end in frame.columns for segment in axis):
        return False
    sides = [side for segment in axis for side in slab.beside(segment)]
    return all(not slab.is_outside(cell) and slab.reaches(cell, step) for cell, step in sides)


def _is_unlisted(frame: Frame, above: Frame | None, segment: Segment, named: Collection[str]) -> bool:
    """Whether nothing in the document asks for a beam here."""
    if segment in frame.walls or (above and segment in above.walls):
        return False
    if any(end in frame.columns or (above and end in above.columns) for end in segment):
        return False
    if segment not in frame.beams:
        return True
    return segment not in frame.listed and frame.beam_spans.of[segment].name not in named


def _divides(frame: Frame, axis: Sequence[Segment], zones: Zones) -> bool:
    """Whether the slab changes direction there, which takes a beam."""
    if len(zones) < 2:
        return False
    line = LineString([frame.grid.position(axis[0].start), frame.grid.position(axis[-1].end)])
    borders = [line & union([piece.polygon for piece in pieces]) for _, pieces in zones]
    pairs = itertools.combinations((border for border in borders if border.length), 2)
    return any((one & other).length > HAIR for one, other in pairs)


def _without(frame: Frame, segments: Sequence[Segment], zones: Zones, *, limited: bool) -> Frame:
    """Less all of these, or else those of one direction, if the floor still stands."""
    lines = [segment for segment in segments if segment in frame.support_lines]
    choices = (frozenset(each for each in lines if each.way in ways) for ways in ((0, 1), (0,), (1,)))
    longest = LONGEST_SLAB if limited and frame.system == "walls" else float("inf")
    for bare in filter(None, dict.fromkeys(choices)):
        other = interned(replace(frame, bare=bare))
        try:
            if not any(_weakened(tributaries_of(frame), tributaries_of(other), zones, longest)):
                return other
        except InvalidError:
            continue
    return frame


def _weakened(before: Tributaries, after: Tributaries, zones: Zones, longest: float) -> Iterator[bool]:
    yield not after.frame.load_path.hanging <= before.frame.load_path.hanging
    for cell, (direction, _) in itertools.product(before.frame.slab.cells, zones):
        yield bool(before.spanning.supports(cell, direction)) and not after.spanning.supports(cell, direction)
        if was := before.spanning.span(cell, direction):
            span = after.spanning.span(cell, direction)
            yield span is None or span > max(was, longest) + HAIR
