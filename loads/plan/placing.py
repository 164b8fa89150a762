"""Sharing out a load that stands at a point, along lines or on a part of the plan, by the lever rule."""

import itertools
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.messages import InvalidError, Text
from loads.numbers import Value, given
from loads.plan.grid import Crossing, Point, Segment
from loads.plan.landings import Landing
from loads.plan.layout import Piece
from loads.plan.places import SHORTEST_LINE, Points
from loads.plan.reactions import Shares
from loads.plan.shapes import SLIVER, polygons_in, union
from loads.plan.tributary import Tributaries

# In metres: half the width that stands for a line or a point.
_THIN = 0.002
# The sine of the angle up to which a line counts as square to a beam.
_ASKEW = 0.1
_OFF_THE_FLOOR = Text("This is not wholly on the floor. For a stair, give its bay to an area and cut an opening.")


class Placing:
    def __init__(self, floor: Tributaries, direction: str, others: Mapping[str, Sequence[Piece]]) -> None:
        """`others` are the pieces that do not span in the floor's direction, by their own."""
        self.floor = floor
        self.frame = floor.frame
        self.direction = direction
        self._others = {way: union([piece.polygon for piece in pieces]) for way, pieces in others.items()}

    @cached_property
    def _within_reach(self) -> BaseGeometry:
        return self.frame.slab.outline.buffer(_THIN / 2, join_style="mitre")

    def lines(self, place: Points) -> Sequence[LineString]:
        if not place.is_perimeter:
            return place.lines
        rings = [ring for part in self.frame.slab.parts for ring in (part.polygon.exterior, *part.polygon.interiors)]
        sides = [LineString(ends) for ring in rings for ends in itertools.pairwise(ring.coords)]
        return [side for side in sides if side.length >= SHORTEST_LINE]

    def of_lines(self, lines: Sequence[LineString]) -> Shares:
        shares, length = Shares(), sum(line.length for line in lines)
        for start, end in itertools.chain.from_iterable(map(self._between_axes, lines)):
            piece = LineString([start, end])
            if segment := self._support_under(start, end):
                own = self.floor.reactions.between(segment, *sorted((start[segment.way], end[segment.way])))
            else:
                own = self.on_slab(piece, piece.buffer(_THIN, cap_style="flat"))
            shares.add(own, piece.length / length)
        return shares

    def of_point(self, point: Point, named: Crossing | None) -> tuple[Shares, Point]:
        """With where it stands: a crossing's name means its column, even if that is moved."""
        frame, reactions, (x, y) = self.frame, self.floor.reactions, point
        for crossing in (*frame.supports, *frame.load_path.bearers):
            if crossing == named or frame.position(crossing) == point:
                return reactions.at_crossing(crossing), frame.position(crossing)
        if segment := self._support_under(point, point):
            return reactions.at_point(segment, point), point
        footprint = shapely.box(x - _THIN, y - _THIN, x + _THIN, y + _THIN)
        return self.on_slab(shapely.Point(point), footprint, point), point

    def on_slab(self, place: BaseGeometry, footprint: BaseGeometry, centre: Point | None = None) -> Shares:
        if not self._within_reach.covers(place):
            raise InvalidError(_OFF_THE_FLOOR)
        shares, whole, spanning = Shares(), Shares(), self.floor.spanning
        slants = footprint.envelope.area - footprint.area > SLIVER
        for direction, shape in self._by_direction(footprint & self.frame.slab.outline):
            for part in polygons_in(shape):
                spanning.check(part, direction)
                for landing in spanning.landings(part, direction, centre):
                    shares.add(self._landed(landing, place, slants=slants), landing.size)
        if not shares.vertical:
            raise InvalidError(_OFF_THE_FLOOR)
        whole.add(shares, 1 / sum(shares.vertical.values()))
        return whole

    def _landed(self, landing: Landing, place: BaseGeometry, *, slants: bool) -> Shares:
        """A point, or a line that runs straight at the beam, is a concentrated load on it."""
        way = landing.segment.way
        concentrated = not place.area and place.bounds[way + 2] - place.bounds[way] <= _ASKEW * place.length
        shares = landing.shares(self.floor.reactions, slants=slants, concentrated=concentrated)
        taker = self.frame.taker(landing.segment, landing.centre[way])
        if not concentrated and taker in self.frame.beams:
            shares.stretches += landing.stretches(taker)
        return shares

    def _by_direction(self, shape: BaseGeometry) -> Iterator[tuple[str, BaseGeometry]]:
        for part in polygons_in(shape):
            yield from ((direction, part & zone) for direction, zone in self._others.items())
            yield self.direction, part - self._all_others if self._others else part

    @cached_property
    def _all_others(self) -> BaseGeometry:
        return union(list(self._others.values()))

    def _between_axes(self, line: LineString) -> Iterator[tuple[Point, Point]]:
        (x1, y1), (x2, y2) = line.coords
        grid, least = self.frame.grid, SHORTEST_LINE / line.length
        cuts = [(x - x1) / (x2 - x1) for x in grid.xs if x1 != x2] + [(y - y1) / (y2 - y1) for y in grid.ys if y1 != y2]
        stops = [0.0]
        for cut in sorted(cuts):
            if stops[-1] + least < cut < 1 - least:
                stops.append(cut)
        return itertools.pairwise((x1 + (x2 - x1) * stop, y1 + (y2 - y1) * stop) for stop in [*stops, 1.0])

    def _support_under(self, start: Point, end: Point) -> Segment | None:
        grid = self.frame.grid
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        i, j = bisect_right(grid.xs, x) - 1, bisect_right(grid.ys, y) - 1
        under = [Segment((i, j), (i + 1, j))] if start[1] == end[1] and y in grid.ys else []
        under += [Segment((i, j), (i, j + 1))] if start[0] == end[0] and x in grid.xs else []
        return next((each for each in under if each in self.frame.support_lines or each in self.frame.walls), None)


@kept
def placing_on(floor: Tributaries, direction: str, others: tuple[tuple[str, tuple[Piece, ...]], ...]) -> Placing:
    """The same object for floors that are alike, so that a load on each of them is shared out only once."""
    return Placing(floor, direction, dict(others))


class Standing(NamedTuple):
    """Where a load stands, and how it divides."""

    shares: Shares
    shapes: tuple[BaseGeometry, ...]
    length: Value | None = None


@kept
def along(placing: Placing, place: Points) -> Standing:
    lines = placing.lines(place)
    return Standing(placing.of_lines(lines), tuple(lines), given(sum(line.length for line in lines), "m"))


@kept
def at(placing: Placing, place: Points) -> Standing:
    """A point, a rectangle or a polygon."""
    if not place.is_point:
        return Standing(placing.on_slab(place.polygon, place.polygon), (place.polygon,))
    shares, point = placing.of_point(*place.only)
    return Standing(shares, (shapely.Point(point),))
