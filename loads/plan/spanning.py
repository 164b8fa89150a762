"""Which support each part of a panel spans to: along its ribs, or else the nearest, which gives the 45° lines."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.plan.panels import Panel, Side
from loads.plan.shapes import (
    SAME,
    Line,
    Point,
    clipped,
    common,
    convex,
    cross,
    dot,
    left_of,
    less,
    nearest_regions,
    rings_of,
    shapes_of,
    solids_in,
    union,
    way_of,
)
from loads.plan.spans import Support

# In degrees from X, from 0 to 180. None is both ways.
Direction = float | None
# Ribs hang from a support only if they meet it within 45° of square.
_SQUARISH = math.sqrt(0.5) - 1e-3
# A span behind a cantilever counts if it is this much of its length.
_LEAST_BACK = 0.25
# In metres. A slab that goes no further beyond a support only covers that member's own width.
LEDGE = 0.25
_CHORDS = 48


class Reach(NamedTuple):
    """A side, as the strips of a region meet it. Each figure is linear in a strip's place across the region's axes."""

    support: Support | None
    # How far along the strip it is met, and at what place on the support.
    level: float
    slope: float
    place: float
    pace: float

    def level_at(self, across: float) -> float:
        return self.level + self.slope * across

    def place_at(self, across: float) -> float:
        return self.place + self.pace * across


class Strips(NamedTuple):
    """Parallel strips of slab, from one side to the next that they meet."""

    axes: Line
    start: float
    end: float
    near: Reach
    far: Reach
    # For a cantilever: the far support of the span behind it.
    back: Reach | None = None

    def corners(self, share: float = 1.0) -> list[Point]:
        """Of their part that goes so much of the way."""
        near, far, at = self.near.level_at, self.far.level_at, self.axes.at
        tips = [at(near(each) + share * (far(each) - near(each)), each) for each in (self.start, self.end)]
        return [at(near(self.start), self.start), *tips, at(near(self.end), self.end)]

    def on(self, supports: Mapping[Support, Support]) -> "Strips":
        """The same, between other supports."""
        near, far = (Reach(each.support and supports[each.support], *each[1:]) for each in (self.near, self.far))
        return Strips(self.axes, self.start, self.end, near, far)

    def backwards(self) -> "Strips":
        """The same, from the far side."""
        near, far = (each._replace(level=-each.level, pace=-each.pace) for each in (self.far, self.near))
        return Strips(
            Line.heading(self.axes.start, (-self.axes.way[0], -self.axes.way[1])), -self.end, -self.start, near, far
        )

    @property
    def longest(self) -> float:
        return max(self.far.level_at(each) - self.near.level_at(each) for each in (self.start, self.end))


class Corner(NamedTuple):
    """A point that holds slab: a column, or where some supports end, each with the place on it."""

    point: Point
    column: str | None
    supports: tuple[tuple[Support, float], ...] = ()


@dataclass(frozen=True, eq=False)
class Region:
    polygon: Polygon
    panel: Panel
    to: Strips | Corner
    # Whether an even load is shared with the opposite support by the lever rule. It then comes to the same in all.
    levers: bool = False
    # How far it hangs over, if it is a cantilever.
    overhang: float = 0.0
    # The same region of the panel's `shape`, if that alone sets it.
    shape: "Region | None" = None


def direction_of(slab: str | float | None) -> Direction:
    """Of a document's `slab`."""
    return {"x": 0.0, "y": 90.0}.get(slab) if isinstance(slab, str) else None if slab is None else slab % 180


class Spanning:
    def __init__(self, panels: Sequence[Panel]) -> None:
        self._beside: defaultdict[Support, list[tuple[Panel, Side]]] = defaultdict(list)
        for panel in panels:
            for side in panel.sides:
                if side.support:
                    self._beside[side.support].append((panel, side))

    def beside(self, support: Support) -> Sequence[tuple[Panel, Side]]:
        return self._beside.get(support, ())

    def one_way(self, panel: Panel, direction: float) -> tuple[list[Region], list[Polygon]]:
        """With what is left, whose ribs have nothing to span to."""
        found = []
        for side, way in itertools.product(panel.sides, (way_of(direction), way_of(direction + 180))):
            facing = dot(way, side.line.left)
            for strips in strips_from(side, way, panel.sides) if side.support and facing > 0 else ():
                if strips.far.support:
                    found += [Region(part, panel, strips, True) for part in solids_in(convex(strips.corners(0.5)))]
                elif facing >= _SQUARISH:
                    for each in self._backed(strips, strips.longest):
                        parts = solids_in(convex(each.corners()))
                        found += [Region(part, panel, each, overhang=strips.longest) for part in parts]
        if panel.polygon.area - sum(each.polygon.area for each in found) < SAME * panel.polygon.length / 2:
            return found, []
        return found, left_of(panel.polygon, [each.polygon for each in found])

    def two_way(self, panel: Panel) -> list[Region]:
        if panel.is_enclosed and panel.shape.is_convex and not panel.is_on_points:
            own = dict(zip(panel.shape.supports, panel.supports, strict=True))
            return [Region(x.polygon, panel, to.on(own), x.levers, shape=x) for x, to in _within_convex(panel.shape)]
        sides = [
            Side(side.line, None) if panel.is_on_points and side.support and side.support.kind == "band" else side
            for side in panel.sides
        ]
        strips = {side: strips_from(side, side.line.left, sides) for side in sides if side.support}
        corners, found = _corners(panel), list[Region]()
        for side, shape in _nearest_to_sides(strips, corners):
            found += self._of_side(panel, side, shape, strips[side])
        rest = left_of(panel.polygon, [each.polygon for each in found])
        if rest:
            found += _nearest_to_corners(panel, union(rest), corners or _corners(panel, every=True))
        elif panel.is_rectangle and all(isinstance(x.to, Strips) and x.to.far.support for x in found):
            return [replace(each, levers=True) for each in found]
        return found

    def _of_side(self, panel: Panel, side: Side, shape: BaseGeometry, own: Sequence[Strips]) -> Iterator[Region]:
        """It is a cantilever if it reaches a free edge. Otherwise the supports on either hand hold it too."""
        free = [Line(*each.corners()[1:3]).shape for each in own if not each.far.support]
        hangs = not panel.is_on_points and any(
            shape.intersection(edge.buffer(SAME)).area > 20 * SAME**2 for edge in free
        )
        depth = _depth(side.line, shape)
        for strips in own:
            overhang = min(depth, strips.longest) if hangs and not strips.far.support else 0.0
            for each in self._backed(strips, overhang) if overhang else [strips]:
                for part in solids_in(common(shape, convex(each.corners()))):
                    yield Region(part, panel, each, overhang=overhang)

    def _backed(self, strips: Strips, overhang: float) -> Iterator[Strips]:
        """Cut by the support that lies behind each part."""
        assert strips.near.support
        behind, place = [], strips.start
        for panel, side in self._beside[strips.near.support]:
            if dot(strips.axes.way, side.line.left) < 0:
                behind += _met(side, strips.axes, -1, panel.sides)
        for first, last, _, far in sorted(behind, key=lambda each: each[0]):
            start, end = max(first, place), min(last, strips.end)
            shortest = min(strips.near.level_at(each) - far.level_at(each) for each in (start, end))
            if far.support and end - start > SAME and shortest >= _LEAST_BACK * overhang:
                if start - place > SAME:
                    yield strips._replace(start=place, end=start)
                    place = start
                end = strips.end if strips.end - end <= SAME else end
                yield strips._replace(start=place, end=end, back=far)
                place = end
        if place < strips.end:
            yield strips._replace(start=place)


def strips_from(side: Side, way: Point, sides: Sequence[Side]) -> list[Strips]:
    axes = Line.heading(side.line.start, way)
    return [Strips(axes, *each) for each in _met(side, axes, 1, sides)]


def _reach(side: Side, axes: Line) -> Reach:
    line, support = side.line, side.support
    start, width = axes.across(line.start), axes.across(line.end) - axes.across(line.start)
    slope = (axes.along(line.end) - axes.along(line.start)) / width
    first, last = (support.line.along(end) for end in (line.start, line.end)) if support else (0.0, 0.0)
    pace = (last - first) / width
    return Reach(support, axes.along(line.start) - slope * start, slope, first - pace * start, pace)


def _met(side: Side, axes: Line, sense: int, sides: Sequence[Side]) -> list[tuple[float, float, Reach, Reach]]:
    """From where to where across the axes the strips that leave a side, forwards or backwards, meet each other side."""
    low, high = sorted((axes.across(side.line.start), axes.across(side.line.end)))
    if high - low <= SAME:
        return []
    near, facing = _reach(side, axes), []
    for other in sides:
        if sense * dot(axes.way, other.line.left) < 0 and not (side.support and other.support is side.support):
            start, end = sorted((axes.across(other.line.start), axes.across(other.line.end)))
            if min(end, high) - max(start, low) > SAME:
                facing.append((max(start, low), min(end, high), _reach(other, axes)))
    cuts = [low]
    for cut in sorted({end for each in facing for end in each[:2]}):
        cuts += [cut] if cuts[-1] + SAME < cut < high - SAME else []
    found: list[tuple[float, float, Reach, Reach]] = []
    for start, end in itertools.pairwise([*cuts, high]):
        middle = (start + end) / 2
        level = near.level_at(middle)
        ahead = [(sense * (far.level_at(middle) - level), far) for first, last, far in facing if first < middle < last]
        if ahead := [each for each in ahead if each[0] > 0]:
            far = min(ahead, key=lambda each: each[0])[1]
            goes_on = found and found[-1][3] is far and found[-1][1] == start
            found.append((found.pop()[0] if goes_on else start, end, near, far))
    return found


def _nearer(corners: Sequence[Point], one: Line, other: Line) -> list[Point]:
    return clipped(corners, [one.across(corner) - other.across(corner) for corner in corners])


def _are_in_line(one: Line, other: Line) -> bool:
    return dot(one.way, other.way) > 0 and all(abs(one.across(end)) <= 2 * SAME for end in (other.start, other.end))


@kept
def square_strips(shape: Panel) -> Mapping[Side, Sequence[Strips]]:
    """From each side that has a support."""
    return {side: strips_from(side, side.line.left, shape.sides) for side in shape.sides if side.support}


@kept
def _within_convex(shape: Panel) -> list[tuple[Region, Strips]]:
    found, strips = [], square_strips(shape)
    for side, own in strips.items():
        rivals = [x.line for x in strips if not _are_in_line(side.line, x.line) and not _are_in_line(x.line, side.line)]
        for each in own:
            corners = each.corners()
            for rival in rivals:
                corners = _nearer(corners, side.line, rival)
            found += [(Region(part, shape, each, shape.is_rectangle), each) for part in solids_in(convex(corners))]
    return found


def _depth(line: Line, shape: BaseGeometry) -> float:
    return max([line.across((x, y)) for x, y in shapely.get_coordinates(shape).tolist()], default=0.0)


def depth_of(region: Region) -> float:
    """How far it reaches from its support."""
    corners, to = rings_of(region.polygon)[0], region.to
    if isinstance(to, Corner):
        return max(math.dist(corner, to.point) for corner in corners)
    return max(to.axes.along(corner) - to.near.level_at(to.axes.across(corner)) for corner in corners)


def _nearest_to_sides(
    strips: Mapping[Side, Sequence[Strips]], corners: Sequence[Corner]
) -> Iterator[tuple[Side, BaseGeometry]]:
    """A side's strips, less what another side or a corner is nearer to. None beyond twice their depth can be."""
    sides = list(strips)
    shapes, points = shapes_of([side.line for side in sides]), [shapely.Point(each.point) for each in corners]
    for side, own in zip(sides, shapes, strict=True):
        line, shape = side.line, union([convex(each.corners()) for each in strips[side]])
        depth, distances = _depth(line, shape), shapely.distance(own, shapes)
        for index in numpy.argsort(distances, kind="stable").tolist():
            if distances[index] > 2 * depth:
                break
            other = sides[index].line
            if not _are_in_line(line, other) and not _are_in_line(other, line):
                taken = [convex(_nearer(each.corners(), other, line)) for each in strips[sides[index]]]
                if taken := [each for each in taken if each.area and each.intersects(shape)]:
                    shape = union(solids_in(less(shape, union(taken))))
                    depth = _depth(line, shape)
        for corner in itertools.compress(corners, shapely.distance(own, points) < 2 * depth if points else ()):
            if SAME < line.across(corner.point) < 2 * depth:
                shape = less(shape, _parabola(line, corner.point, depth))
        yield side, union(solids_in(shape))


def _parabola(line: Line, focus: Point, depth: float) -> Polygon:
    """What is nearer to a point than to a line, up to some depth."""
    middle, distance, top = line.along(focus), line.across(focus), 1.01 * depth
    half = math.sqrt(distance * (2 * top - distance))
    steps = [half * (2 * step / _CHORDS - 1) for step in range(_CHORDS + 1)]
    # Lowered by what the chords cut off, on average.
    sag = (2 * half / _CHORDS) ** 2 / (12 * distance)
    return Polygon([line.at(middle + x, (distance + x * x / distance) / 2 - sag) for x in steps])


def _corners(panel: Panel, *, every: bool = False) -> list[Corner]:
    """Its columns, and the ends of its supports that slab can get round."""
    ending: defaultdict[Point, list[tuple[Side, int]]] = defaultdict(list)
    for side in (side for side in panel.sides if side.support):
        ending[side.line.start].append((side, 1))
        ending[side.line.end].append((side, -1))
    found = [Corner(column.position, column.name) for column in panel.posts]
    for point, ends in ending.items():
        supports = {side.support: side.support.line.nearest(point) for side, _ in ends if side.support}
        has_band = panel.is_on_points and any(support.kind == "band" for support in supports)
        if every or has_band or not all(any(_closes(*one, *other) for other in ends) for one in ends):
            bearings = (
                x for support, place in supports.items() for x in support.bearings if abs(x.place - place) <= SAME
            )
            column = next((node for _, node in bearings if isinstance(node, str)), None)
            found.append(Corner(point, column, tuple(supports.items())))
    return found


def _closes(one: Side, leaves: int, other: Side, other_leaves: int) -> bool:
    """Whether the other side follows this one at their common end, straight on or turning into the panel."""
    turn = -leaves * cross(one.line.way, other.line.way)
    is_straight = turn * min(one.line.length, other.line.length) >= -SAME and dot(one.line.way, other.line.way) > 0
    return leaves != other_leaves and one.support is not other.support and (turn > 1e-6 or is_straight)


def _nearest_to_corners(panel: Panel, rest: BaseGeometry, corners: Sequence[Corner]) -> Iterator[Region]:
    x1, y1, x2, y2 = rest.bounds
    cells = nearest_regions([each.point for each in corners], (x1 - 1, y1 - 1, x2 + 1, y2 + 1)) if corners else ()
    for corner, cell in zip(corners, cells, strict=True):
        pairs = itertools.combinations((support.line.way for support, _ in corner.supports), 2)
        hangs = not (panel.is_enclosed or panel.is_on_points) and any(abs(cross(*ways)) > 0.2 for ways in pairs)
        for part in solids_in(common(cell, rest)):
            depths = (abs(each.line.across(point)) for each, _ in corner.supports for point in rings_of(part)[0])
            yield Region(part, panel, corner, overhang=max(depths) if hangs else 0.0)
