"""Sharing out a load that stands at a point, along lines or on a part of the plan, by the lever rule."""

import itertools
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.document import within
from loads.messages import InvalidError, Text, excerpt, folded
from loads.numbers import Value, given
from loads.plan.grid import Point, Segment
from loads.plan.landings import Landing
from loads.plan.layout import Piece
from loads.plan.reactions import Shares
from loads.plan.shapes import SLIVER, polygon_from, polygons_in, union
from loads.plan.tributary import Tributaries

# In metres: half the width that stands for a line or a point, and the shortest line.
_THIN = 0.002
_SHORTEST = 0.01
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

    def lines(self, text: str) -> list[LineString]:
        if folded(text).strip() in {"perimeter", "perimetro"}:
            rings = [
                ring for part in self.frame.slab.parts for ring in (part.polygon.exterior, *part.polygon.interiors)
            ]
            sides = [LineString(ends) for ring in rings for ends in itertools.pairwise(ring.coords)]
            found = [side for side in sides if side.length >= _SHORTEST]
        else:
            paths = [
                [self.frame.grid.point(end) for end in path.split(":")] for path in text.split(";") if path.strip()
            ]
            found = [LineString(ends) for path in paths for ends in itertools.pairwise(path if path[1:] else path * 2)]
        if not found or any(line.length < _SHORTEST for line in found):
            raise InvalidError(Text("“{text}” is not a line. Give its ends, as in A-1:A-3.", text=excerpt(text)))
        return found

    def of_lines(self, lines: list[LineString]) -> Shares:
        shares, length = Shares(), sum(line.length for line in lines)
        for start, end in itertools.chain.from_iterable(map(self._between_axes, lines)):
            piece = LineString([start, end])
            if segment := self._support_under(start, end):
                own = self.floor.reactions.between(segment, *sorted((start[segment.way], end[segment.way])))
            else:
                own = self._on_slab(piece, piece.buffer(_THIN, cap_style="flat"))
            shares.add(own, piece.length / length)
        return shares

    def area_of(self, text: str) -> Value | None:
        if ":" not in text and ";" not in text:
            return None
        with within("at"):
            return given(polygon_from(text, self.frame.grid).area, "m²")

    def of_place(self, text: str) -> Shares:
        """A point, a rectangle or a polygon."""
        frame, grid, reactions = self.frame, self.frame.grid, self.floor.reactions
        if ":" in text or ";" in text:
            polygon = polygon_from(text, grid)
            return self._on_slab(polygon, polygon)
        x, y = point = grid.point(text)
        # A crossing's name means its column, even if that is moved.
        named = grid.find(text)
        for crossing in (*frame.supports, *frame.load_path.bearers):
            if crossing == named or frame.position(crossing) == point:
                return reactions.at_crossing(crossing)
        if segment := self._support_under(point, point):
            return reactions.at_point(segment, point)
        return self._on_slab(shapely.Point(point), shapely.box(x - _THIN, y - _THIN, x + _THIN, y + _THIN), point)

    def _on_slab(self, place: BaseGeometry, footprint: BaseGeometry, centre: Point | None = None) -> Shares:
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
        grid, least = self.frame.grid, _SHORTEST / line.length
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


@kept
def along(placing: Placing, text: str) -> tuple[Shares, Value]:
    """A line load's shares, and its length."""
    lines = placing.lines(text)
    return placing.of_lines(lines), given(sum(line.length for line in lines), "m")


@kept
def at(placing: Placing, text: str) -> Shares:
    return placing.of_place(text)
