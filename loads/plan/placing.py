"""Sharing out a load that stands at a point, along lines or on a part of the plan, by the lever rule."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.messages import InvalidError, Text
from loads.numbers import Value, given
from loads.plan.grid import Grid
from loads.plan.landings import land_at, land_evenly
from loads.plan.layout import Piece
from loads.plan.places import SHORTEST_LINE, Points
from loads.plan.reactions import Division, Flow, Shares
from loads.plan.shapes import (
    HAIR,
    SAME,
    SLIP,
    Line,
    Point,
    centre_of,
    common,
    cross,
    less,
    polygons_in,
    rings_of,
    union,
)
from loads.plan.spanning import Direction, Strips
from loads.plan.tributary import Share, Tributaries

# In metres: half the width that stands for a line or a point.
_THIN = 0.002
# The sine of the angle up to which a line counts as square to a beam.
_ASKEW = 0.1
_NEGLIGIBLE = 1e-5
_OFF_THE_FLOOR = Text("This is not wholly on the floor. If it is in a well, put an area there and cut an opening.")


class Placing:
    """Each of its divisions is of a whole load of 1."""

    def __init__(self, floor: Tributaries, direction: Direction, others: Mapping[Direction, Sequence[Piece]]) -> None:
        """`others` are the pieces that do not span in the floor's direction, by their own."""
        self.floor, self.direction = floor, direction
        self._others = {way: union([piece.polygon for piece in pieces]) for way, pieces in others.items()}

    @cached_property
    def _within_reach(self) -> BaseGeometry:
        return self.floor.outline.buffer(SAME, join_style="mitre")

    def lines(self, place: Points) -> Sequence[Line]:
        if not place.is_perimeter:
            return place.lines
        rings = [ring for part in polygons_in(self.floor.path.skeleton.slab) for ring in rings_of(part)]
        sides = [Line(*ends) for ring in rings for ends in itertools.pairwise(ring)]
        return [side for side in sides if side.length >= SHORTEST_LINE]

    def of_lines(self, lines: Sequence[Line], within: float = SLIP) -> Division:
        """A line that is `within` so much of a wall's or a beam's axis is on that."""
        flow, length = Flow(self.floor.path), sum(line.length for line in lines)
        for line in lines:
            near = self.floor.supports_along(line, within)
            cuts = [0.0]
            for cut in sorted({end for ends, _ in near for end in ends}):
                cuts += [cut] if cuts[-1] + within < cut < line.length - within else []
            for start, end in itertools.pairwise([*cuts, line.length]):
                part, amount = line.part(start, end), (end - start) / length
                if under := next((each for (first, last), each in near if first < (start + end) / 2 < last), None):
                    first, last = under.line.along(part.start), under.line.along(part.end)
                    flow.spread(under, first, last, amount / abs(last - first), amount / abs(last - first))
                else:
                    self._line_on_slab(flow, part, amount)
        return self._settled(flow)

    def _line_on_slab(self, flow: Flow, line: Line, amount: float) -> None:
        """One that runs straight at a beam is a point load on it."""
        parts = self._on_slab(line.shape, line.strip(2 * _THIN), amount)
        # At the slab's edge only half of its width is left, which is brought back onto the line.
        aside = sum([line.across(centre_of(share.part)) * share.part.area * weight for share, weight in parts]) / amount
        for (region, part, _), weight in parts:
            if isinstance(region.to, Strips) and abs(cross(line.way, region.to.axes.way)) > _ASKEW:
                centred = translate(part, *(-aside * each for each in line.left)) if abs(aside) > HAIR else part
                land_evenly(flow, region, centred, weight, is_placed=True)
            else:
                land_at(flow, region, line.at(line.along(centre_of(part))), weight * part.area, is_placed=True)

    def of_point(self, point: Point, *, on_each_beam: bool = False) -> Division:
        """Beams that cross there share it, or with `on_each_beam` each takes all of it."""
        path, spot = self.floor.path, shapely.Point(point)
        if column := next((x for x in path.columns.values() if math.dist(x.position, point) <= SAME), None):
            return on_member(column.name)
        flow, near = Flow(path), [(each, each.line.nearest(point)) for each in self.floor.supports_near(spot)]
        resting = {each: x.node for each, place in near for x in each.bearings if abs(x.place - place) <= SAME}
        for kind in ("wall", "beam", "band"):
            if under := [(each, place) for each, place in near if each.kind == kind and each not in resting]:
                for each, place in under:
                    flow.press(each, place, 1.0 if on_each_beam and kind == "beam" else 1 / len(under))
                return self._settled(flow)
        if resting:
            flow.on_node(next(iter(resting.values())), 1.0)
            return self._settled(flow)
        for (region, part, _), weight in self._on_slab(spot, spot.buffer(_THIN), 1.0):
            land_at(flow, region, point, weight * part.area, is_placed=True)
        return self._settled(flow)

    def of_polygon(self, polygon: Polygon) -> Division:
        flow = Flow(self.floor.path)
        for (region, part, is_whole), weight in self._on_slab(polygon, polygon, 1.0):
            land_evenly(flow, region, part, weight, is_placed=True, is_whole=is_whole)
        return self._settled(flow)

    def _on_slab(self, place: BaseGeometry, footprint: Polygon, amount: float) -> list[tuple[Share, float]]:
        """Each part of a footprint, with the amount on a square metre of it."""
        shares = [
            share
            for direction, shape in self._by_direction(footprint)
            for share in self.floor.shares_of(shape, direction, is_thin=True)
        ]
        if not shares or not self._within_reach.covers(place):
            raise InvalidError(_OFF_THE_FLOOR)
        weight = amount / sum([share.part.area for share in shares])
        return [(share, weight) for share in shares]

    def _by_direction(self, shape: Polygon) -> Iterator[tuple[Direction, BaseGeometry]]:
        parts = [(direction, common(shape, zone)) for direction, zone in self._others.items()]
        parts.append((self.direction, less(shape, self._all_others) if self._others else shape))
        return ((direction, polygon) for direction, part in parts for polygon in polygons_in(part))

    @cached_property
    def _all_others(self) -> BaseGeometry:
        return union(list(self._others.values()))

    def _settled(self, flow: Flow) -> Division:
        """With no moment left over."""
        found = flow.settled()
        if not found.couples:
            return found
        moved, fixities = self.floor.balanced(found.couples, _NEGLIGIBLE)
        pressing, lifting = moved.by_sign(self.floor.path.beams)
        pressing, lifting = found.pressing.add(pressing), found.lifting.add(lifting)
        return Division(found.carried, pressing, lifting, {}, {**found.fixities, **fixities})


def on_member(name: str) -> Division:
    """Of a load straight on a column, or evenly on a wall."""
    shares = Shares()
    shares.vertical[name] = 1.0
    return Division(shares)


@kept
def placing_on(
    floor: Tributaries, direction: Direction, others: tuple[tuple[Direction, tuple[Piece, ...]], ...]
) -> Placing:
    """The same object for floors that are alike, so that a load on each of them is shared out only once."""
    return Placing(floor, direction, dict(others))


class Standing(NamedTuple):
    """Where a load stands, and how it divides."""

    division: Division
    shapes: tuple[BaseGeometry, ...]
    length: Value | None = None

    @property
    def cached_items(self) -> int:
        return self.division.cached_items


@kept
def along(placing: Placing, place: Points) -> Standing:
    lines = placing.lines(place)
    length = given(sum(line.length for line in lines), "m")
    return Standing(placing.of_lines(lines), tuple(line.shape for line in lines), length)


@kept
def at(placing: Placing, place: Points, grid: Grid) -> Standing:
    """A point, a rectangle or a polygon. A crossing's name means its column, even if that is moved."""
    if not place.is_point:
        return Standing(placing.of_polygon(place.polygon), (place.polygon,))
    point, crossing = place.only
    if crossing and (column := placing.floor.path.columns.get(grid.name(crossing))):
        point = column.position
    return Standing(placing.of_point(point), (shapely.Point(point),))
