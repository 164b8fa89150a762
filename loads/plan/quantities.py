"""The square metres and metres that each member takes. Floors that are laid out alike share them."""

import itertools
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.document import Section
from loads.numbers import Value, given
from loads.plan.layout import Piece
from loads.plan.members import Frame
from loads.plan.reactions import Division, Flow, Shares
from loads.plan.shapes import HAIR, SAME, Line, cross, parts_in, shapes_of, union, way_of, widths_along
from loads.plan.spanning import Direction, Strips
from loads.plan.spans import Support
from loads.plan.tributary import Tributaries, tributaries_of

# The sine of the angle up to which a beam runs along the ribs.
_ALONG = 0.05


@dataclass(frozen=True, eq=False)
class Taken:
    """Something that lies on the plan, how much there is of it, and how that divides.

    It is a key by its identity, since hashing its shapes is slow.
    """

    division: Division
    whole: float
    shapes: tuple[BaseGeometry, ...]

    @property
    def cached_items(self) -> int:
        # Sums of these share their stretches, and hold little more than a reference to each.
        return self.division.cached_items // 16


@kept
def sizes_of(shares: Shares, of_beams: bool) -> Mapping[str, Value]:
    return {name: given(size, "m²") for name, size in (shares.beams if of_beams else shares.vertical).items()}


class _Body(NamedTuple):
    """A length of beam that has a section, on the span or the wall that carries it."""

    on: Support
    start: float
    end: float
    section: Section
    line: Line

    @property
    def width(self) -> float:
        return self.section.area and self.section.area / self.section.depth


class SizedBeams:
    """A floor's beams with their sections, which weigh, and stand instead of some slab."""

    def __init__(self, floor: Tributaries, sections: tuple[Section | None, ...]) -> None:
        self.floor, path = floor, floor.path
        lengths = [(span, *each) for span in path.beams for each in span.lengths]
        for (line, beam), index in path.skeleton.on_walls:
            wall = path.walls[index]
            start, end = sorted((wall.line.nearest(line.start), wall.line.nearest(line.end)))
            lengths.append((wall, start, end, beam))
        self._bodies = [
            _Body(on, start, end, section, on.line.part(start, end))
            for on, start, end, at in lengths
            if (section := sections[at])
        ]
        # What some length with no section lies on.
        self.unsized = {on for on, _start, _end, at in lengths if not sections[at]}

    @property
    def cached_items(self) -> int:
        return 8 * len(self._bodies)

    @cached_property
    def lengths(self) -> Mapping[Section, Taken]:
        by_section: defaultdict[Section, list[_Body]] = defaultdict(list)
        for body in self._bodies:
            by_section[body.section].append(body)
        found = {}
        for section, own in by_section.items():
            flow = Flow(self.floor.path)
            for body in own:
                flow.spread(body.on, body.start, body.end, 1.0, 1.0)
            whole = sum([body.end - body.start for body in own])
            found[section] = Taken(flow.settled(), whole, tuple(shapes_of([body.line for body in own])))
        return found

    @cached_property
    def _footprints(self) -> STRtree:
        strips = shapely.polygons([body.line.corners(body.width) for body in self._bodies]) if self._bodies else ()
        return STRtree([strip if body.width else Polygon() for body, strip in zip(self._bodies, strips, strict=True)])

    @kept
    def displaced(self, pieces: tuple[Piece, ...]) -> Taken:
        """The square metres of slab that beams take up, shared out as those beams are."""
        flow, parts = Flow(self.floor.path), parts_in(self._footprints, _whole(pieces))
        for index, part, size in parts:
            self._spread(flow, self._bodies[index], part, size)
        division = flow.settled()
        return Taken(division, sum(division.net.vertical.values()), tuple([part for _, part, _ in parts]))

    @staticmethod
    def _spread(flow: Flow, body: _Body, part: BaseGeometry, size: float) -> None:
        """Most parts are rectangles as long as their beam."""
        length = body.end - body.start
        if abs(part.length / 2 - length - size / length) < 10 * HAIR:
            flow.spread(body.on, body.start, body.end, size / length, size / length)
        elif size > SAME * SAME:
            for stretch in widths_along(body.on.line, part):
                flow.spread(body.on, *stretch)

    @kept
    def carried(self, pieces: tuple[Piece, ...], direction: Direction) -> Shares:
        """Of some slab, as the beams take it. Ribs beside a beam bring it nothing, but what lies on it is its own."""
        shares = self.floor.divided(pieces, direction).carried
        if direction is None or not self._bodies:
            return shares
        way, flow = way_of(direction), Flow(self.floor.path)
        parts = [share for piece in pieces for share in self.floor.slab(piece, direction)]
        ribbed = [
            x.part for x in parts if isinstance(to := x.region.to, Strips) and abs(cross(way, to.axes.way)) < 1e-9
        ]
        for index, part, size in parts_in(self._footprints, union(ribbed)):
            if (body := self._bodies[index]).on.kind == "beam" and abs(cross(way, body.on.line.way)) < _ALONG:
                self._spread(flow, body, part, size)
        own, found = flow.settled().carried, Shares().add(shares)
        # Its supports have that load already, by way of the ribs.
        for stretch in own.stretches:
            found.stretches.append(stretch)
            found.beams[self.floor.path.beams[stretch.beam].name] += (
                (stretch.first + stretch.last) / 2 * (stretch.end - stretch.start)
            )
        return found


@kept
def _whole(pieces: tuple[Piece, ...]) -> BaseGeometry:
    return pieces[0].polygon if len(pieces) == 1 else union([piece.polygon for piece in pieces])


_sized_beams = kept(SizedBeams)


@kept
def sized_beams(frame: Frame) -> SizedBeams:
    return _sized_beams(tributaries_of(frame), tuple([beam.section for beam in frame.beams]))


class Footprints:
    """Of columns, or of the ring beams of walls, by the member's name."""

    def __init__(self, shapes: Mapping[str, BaseGeometry]) -> None:
        self._names, self._tree = list(shapes), STRtree(list(shapes.values()))
        self.cached_items = 2 * len(shapes)

    @kept
    def displaced(self, pieces: tuple[Piece, ...]) -> Taken:
        shares, parts = Shares(), parts_in(self._tree, _whole(pieces))
        for index, _, size in parts:
            shares.vertical[self._names[index]] += size
        return Taken(Division(shares), sum(shares.vertical.values()), tuple(part for _, part, _ in parts))


@kept
def _footprints(shapes: tuple[tuple[str, BaseGeometry], ...]) -> Footprints:
    return Footprints(dict(shapes))


@kept
def column_footprints(frame: Frame) -> Footprints:
    return _footprints(
        tuple((column.name, column.footprint) for column in frame.columns if column.section and column.section.area)
    )


@kept
def strip_footprints(strips: tuple[tuple[str, Line, float], ...]) -> Footprints:
    """Each by its name, its line and its width."""
    return Footprints({name: line.strip(width) for name, line, width in strips})


@kept
def deducted(parts: tuple[Taken, ...]) -> Taken:
    """All of them together, as negative amounts."""
    shares = Shares()
    for part in parts:
        shares.add(part.division.net.opposite)
    shapes = tuple(itertools.chain.from_iterable(part.shapes for part in parts))
    return Taken(Division(shares), sum(part.whole for part in parts), shapes)


class Spans(NamedTuple):
    """Of some slab in one direction, in m²: what has only one support, and the rest times its span."""

    hanging: float
    span_times_area: float
    is_stranded: bool


@kept
def spans_of(floor: Tributaries, pieces: tuple[Piece, ...], direction: float) -> Spans:
    hanging = length = 0.0
    shares = [share for piece in pieces for share in floor.slab(piece, direction)]
    for region, part, _ in shares:
        if isinstance(to := region.to, Strips) and region.levers:
            middle = (to.start + to.end) / 2
            length += part.area * (to.far.level_at(middle) - to.near.level_at(middle))
        else:
            hanging += part.area
    panels = {share.region.panel for share in shares}
    return Spans(hanging, length, any(floor.spanned(panel, direction).is_stranded for panel in panels))


@kept
def main_ways(floor: Tributaries) -> tuple[float, float]:
    """The direction that most of its walls and beams have or are square to, and the one across that."""
    lengths: defaultdict[float, float] = defaultdict(float)
    exact: dict[float, float] = {}
    for support in sorted((*floor.path.walls, *floor.path.spans), key=lambda each: each.line.length):
        angle = support.line.degrees % 90
        lengths[key := round(angle * 5) % 450] += support.line.length
        exact[key] = 0.0 if not key else round(angle, 4)
    first = exact[max(sorted(lengths), key=lambda key: round(lengths[key], 3))] if lengths else 0.0
    return first, first + 90


def possible_ways(floor: Tributaries, pieces: tuple[Piece, ...]) -> tuple[float, ...]:
    """The directions in which all of these have something to span to.

    First comes the one with less slab hanging from one side, then that of the shorter spans, then X.
    """
    own = {way: spans_of(floor, pieces, way) for way in main_ways(floor)}
    ways = (way for way, spans in own.items() if not spans.is_stranded)
    return tuple(sorted(ways, key=lambda way: (round(own[way].hanging, 2), round(own[way].span_times_area, 1))))
