"""Points, lines and plane shapes, with the tolerances that make a typed plan a connected one."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy
import shapely
from shapely import LineString, MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import kept

Point = tuple[float, float]

# In m² and m: anything smaller is the noise of arithmetic.
SLIVER = 1e-7
HAIR = 1e-6
# In metres. Points this near are one point: two that were each rounded to the millimetre may lie so far apart.
SAME = 0.0015
# A gap up to the first is rounding or a slip. The second is as far as a member's face is taken to be from its axis.
SLIP, FACE = 0.02, 0.15


@dataclass(frozen=True, slots=True)
class Line:
    """A straight line, which is also a pair of axes: along it, and across it to the left."""

    start: Point
    end: Point
    length: float = field(init=False, compare=False)
    way: Point = field(init=False, compare=False)

    def __post_init__(self) -> None:
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        length = math.hypot(dx, dy)
        object.__setattr__(self, "length", length)
        object.__setattr__(self, "way", (dx / length, dy / length) if length else (1.0, 0.0))

    @classmethod
    def heading(cls, start: Point, way: Point) -> "Line":
        """Of unit length. The direction is kept as given, since far from the origin its end would blur it."""
        line = cls(start, (start[0] + way[0], start[1] + way[1]))
        object.__setattr__(line, "way", way)
        return line

    @property
    def left(self) -> Point:
        return -self.way[1], self.way[0]

    @property
    def middle(self) -> Point:
        return self.at(self.length / 2)

    @property
    def shape(self) -> LineString:
        return LineString((self.start, self.end))

    @property
    def degrees(self) -> float:
        """From X, anticlockwise."""
        return math.degrees(math.atan2(self.way[1], self.way[0]))

    def along(self, point: Point) -> float:
        return (point[0] - self.start[0]) * self.way[0] + (point[1] - self.start[1]) * self.way[1]

    def across(self, point: Point) -> float:
        return (point[1] - self.start[1]) * self.way[0] - (point[0] - self.start[0]) * self.way[1]

    def at(self, along: float, across: float = 0.0) -> Point:
        (x, y), (dx, dy) = self.start, self.way
        return x + along * dx - across * dy, y + along * dy + across * dx

    def nearest(self, point: Point) -> float:
        """The place on it that is nearest to a point."""
        return min(max(self.along(point), 0.0), self.length)

    def distance(self, point: Point) -> float:
        (x, y), (dx, dy), along = self.start, self.way, self.nearest(point)
        return math.hypot(x + along * dx - point[0], y + along * dy - point[1])

    def part(self, start: float, end: float) -> "Line":
        if start == 0 and end == self.length:
            return self
        return Line(self.start if start == 0 else self.at(start), self.end if end == self.length else self.at(end))

    def corners(self, width: float) -> list[Point]:
        half = width / 2
        return [self.at(0, -half), self.at(self.length, -half), self.at(self.length, half), self.at(0, half)]

    def strip(self, width: float) -> Polygon:
        return Polygon(self.corners(width))

    def shared_with(self, other: "Line", within: float = SAME) -> tuple[float, float] | None:
        """From where to where another line lies along this one."""
        if abs(cross(self.way, other.way)) > 0.1:
            return None
        start, end = sorted((self.nearest(other.start), self.nearest(other.end)))
        if end - start <= 2 * within or any(abs(other.across(self.at(each))) > within for each in (start, end)):
            return None
        return (0.0 if start < SAME else start), (self.length if end > self.length - SAME else end)

    def crossing(self, other: "Line") -> Point | None:
        first, last = other.across(self.start), other.across(self.end)
        if first * last >= 0:
            return None
        point = self.at(self.length * first / (first - last))
        return point if 0 < other.along(point) < other.length else None


def dot(one: Point, other: Point) -> float:
    return one[0] * other[0] + one[1] * other[1]


def cross(one: Point, other: Point) -> float:
    return one[0] * other[1] - one[1] * other[0]


def way_of(degrees: float) -> Point:
    return round(math.cos(math.radians(degrees)), 15), round(math.sin(math.radians(degrees)), 15)


def shapes_of(lines: Sequence[Line]) -> Sequence[LineString]:
    return list(shapely.linestrings([(line.start, line.end) for line in lines])) if lines else []


def points_of(points: Sequence[Point]) -> Sequence[BaseGeometry]:
    return list(shapely.points(points)) if points else []


def near_pairs(ones: Sequence[BaseGeometry], others: Sequence[BaseGeometry], distance: float) -> list[tuple[int, int]]:
    if not len(ones) or not len(others):
        return []
    # The tree's own test prepares each shape, which takes several times as long as measuring these simple ones.
    tree, own = shapely.STRtree(others), numpy.array(ones, object)
    found = tree.query(shapely.box(*(shapely.bounds(own) + numpy.multiply((-1, -1, 1, 1), distance)).T))
    is_near = shapely.distance(own[found[0]], tree.geometries[found[1]]) <= distance
    return sorted(zip(*found[:, is_near].tolist(), strict=True))


class Nodes:
    """Each point stands for any later one that is the same to within the tolerance."""

    def __init__(self) -> None:
        self._known: dict[Point, Point] = {}
        self._cells: dict[tuple[int, int], list[Point]] = {}

    def at(self, point: Point) -> Point:
        if point not in self._known:
            i, j = math.floor(point[0] / SAME), math.floor(point[1] / SAME)
            cells = itertools.product((i - 1, i, i + 1), (j - 1, j, j + 1))
            near = (each for cell in cells for each in self._cells.get(cell, ()) if math.dist(each, point) <= SAME)
            self._known[point] = next(near, point)
            if self._known[point] is point:
                self._cells.setdefault((i, j), []).append(point)
        return self._known[point]


@kept
def meetings(lines: tuple[Line, ...]) -> list[list[Point]]:
    """For each line, its ends and the points where others meet it, in order. Lines that meet share the very point."""
    nodes, shapes = Nodes(), shapes_of(lines)
    ends = [(nodes.at(line.start), nodes.at(line.end)) for line in lines]
    found = [set[Point]() for _ in lines]
    for one, other in near_pairs(shapes, shapes, SAME):
        if one < other and not _only_share_an_end(ends[one], ends[other]):
            touches = [end for end in ends[other] if end in ends[one] or lines[one].distance(end) <= SAME]
            touches += [end for end in ends[one] if end not in touches and lines[other].distance(end) <= SAME]
            if not touches and (point := lines[one].crossing(lines[other])):
                touches = [nodes.at(point)]
            found[one].update(touches)
            found[other].update(touches)
    return [
        [first, *sorted(points - {first, last}, key=line.along), last]
        for line, points, (first, last) in zip(lines, found, ends, strict=True)
    ]


def _only_share_an_end(ones: tuple[Point, Point], others: tuple[Point, Point]) -> bool:
    """As most lines that meet do: they part at a right angle or more, and neither is a stub."""
    for (x, y), (a, b) in (ones, ones[::-1]):
        if (x, y) in others:
            c, d = others[others[0] == (x, y)]
            are_long = min(math.hypot(a - x, b - y), math.hypot(c - x, d - y)) > SLIP
            return are_long and (a - x) * (c - x) + (b - y) * (d - y) <= 0
    return False


def polygons_in(shape: BaseGeometry) -> Iterator[Polygon]:
    if isinstance(shape, Polygon):
        if shape.area > SLIVER:
            yield shape
    else:
        for part in getattr(shape, "geoms", ()):
            yield from polygons_in(part)


def solids_in(shape: BaseGeometry) -> list[Polygon]:
    """Without the slivers between edges that are the same to within the tolerance."""
    return [part for part in polygons_in(shape) if 2 * part.area > SAME * part.length]


def left_of(whole: Polygon, parts: Sequence[Polygon]) -> list[Polygon]:
    """What some parts leave of a polygon, without the slivers and spikes between them."""
    rest = less(whole, union(parts)).buffer(-SAME, join_style="mitre")
    return solids_in(rest.buffer(SAME, join_style="mitre", mitre_limit=50))


def rings_of(polygon: Polygon) -> list[list[Point]]:
    """Each closed, and with the polygon on its left."""
    oriented = shapely.orient_polygons(polygon)
    rings = shapely.get_rings(oriented) if shapely.get_num_interior_rings(oriented) else [oriented]
    return [[(x, y) for x, y in shapely.get_coordinates(ring).tolist()] for ring in rings]


def widths_along(line: Line, shape: BaseGeometry) -> Iterator[tuple[float, float, float, float]]:
    """From where to where along a line a shape lies, with its width across the line at each of the two."""
    rings = ([(line.along(x), line.across(x)) for x in ring] for part in polygons_in(shape) for ring in rings_of(part))
    edges = [edge for ring in rings for edge in itertools.pairwise(ring)]
    for start, end in itertools.pairwise(sorted({corner[0] for corner, _ in edges})):
        middle = (start + end) / 2
        crossed = (
            [(a, b, c, d) for (a, b), (c, d) in edges if (a < middle) != (c < middle)] if end - start > HAIR else []
        )
        if crossed:
            first, last = (
                sum([math.copysign(1, a - c) * (b + (d - b) * (at - a) / (c - a)) for a, b, c, d in crossed])
                for at in (start, end)
            )
            yield start, end, first, last


def rectangle(x1: float, y1: float, x2: float, y2: float) -> list[Point]:
    return [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]


def clipped(corners: Sequence[Point], overs: Iterable[float]) -> list[Point]:
    """The part of a convex polygon where a linear measure, given at its corners, is not positive."""
    kept, measured = (
        [],
        [(corner, 0.0 if abs(over) < 1e-8 else over) for corner, over in zip(corners, overs, strict=True)],
    )
    for ((x1, y1), over_1), ((x2, y2), over_2) in zip(measured, [*measured[1:], *measured[:1]], strict=True):
        if over_1 <= 0:
            kept.append((x1, y1))
        if over_1 * over_2 < 0:
            share = over_1 / (over_1 - over_2)
            kept.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
    return kept


def convex(corners: Sequence[Point]) -> BaseGeometry:
    """The hull, since rounding may have folded a corner that has no width."""
    hull = shapely.convex_hull(shapely.linestrings(corners)) if len(corners) > 2 else None
    return hull if isinstance(hull, Polygon) else Polygon()


def centre_of(shape: BaseGeometry) -> Point:
    x, y = shapely.get_coordinates(shape.centroid)[0].tolist()
    return x, y


def halves(polygon: Polygon, line: Line, place: float) -> tuple[BaseGeometry, BaseGeometry]:
    """What lies before a place along a line, and what lies after it."""
    far = polygon.length + line.length + line.distance(centre_of(polygon))
    before = Polygon([line.at(place + along, across) for along, across in rectangle(-far, -far, 0, far)])
    return common(polygon, before), less(polygon, before)


def nearest_regions(sites: Sequence[Point], bounds: Sequence[float]) -> list[BaseGeometry]:
    """For each site, the part of a rectangle nearer to it than to any other.

    Cut here rather than by GEOS's Voronoi diagram, which is fragile on a grid, where four sites share each circle.
    """
    coordinates = numpy.array(sites)
    regions = []
    for x, y in sites:
        distances = numpy.hypot(coordinates[:, 0] - x, coordinates[:, 1] - y)
        corners = [(cx - x, cy - y) for cx, cy in rectangle(*bounds)]
        for index in numpy.argsort(distances, kind="stable")[1:]:
            if not corners or distances[index] >= 2 * max(math.hypot(*corner) for corner in corners) - 1e-9:
                break
            a, b = sites[index][0] - x, sites[index][1] - y
            corners = clipped(corners, [a * (cx - a / 2) + b * (cy - b / 2) for cx, cy in corners])
        regions.append(convex([(cx + x, cy + y) for cx, cy in corners]))
    return regions


def _lattice(shape: BaseGeometry) -> float:
    """Shapes are cut and joined on one, since in plain floating point GEOS may drop a whole polygon.

    At a survey's coordinates a float has no room for the finer.
    """
    return 1e-6 if max(map(abs, shape.bounds)) > 100_000 else 1e-8


def union(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Of polygons."""
    return _areal(shapely.union_all(list(shapes), grid_size=max(map(_lattice, shapes)))) if len(shapes) else Polygon()


def less(shape: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return _areal(shapely.difference(shape, other, grid_size=_lattice(shape)))


def common(shape: BaseGeometry, other: BaseGeometry) -> BaseGeometry:
    return _areal(shapely.intersection(shape, other, grid_size=_lattice(shape)))


def _areal(shape: BaseGeometry) -> BaseGeometry:
    """Without the lines and points where shapes only touch."""
    return shape if isinstance(shape, Polygon | MultiPolygon) else MultiPolygon(list(polygons_in(shape)))


def welded(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    """Their union, with no crack where two edges were rounded differently."""
    whole = union(shapes)
    closed = whole.buffer(SLIP / 2, join_style="mitre").buffer(-SLIP / 2, join_style="mitre")
    return shapely.normalize(shapely.simplify(closed if whole.length - closed.length > 2 * SAME else whole, HAIR))


def parts_in(tree: shapely.STRtree, shape: BaseGeometry) -> list[tuple[int, BaseGeometry, float]]:
    """Of each shape in a tree that overlaps this one: its index, and the part that does with its area."""
    near = numpy.sort(tree.query(shape))
    parts = tree.geometries.take(near)
    shapely.prepare(shape)
    is_cut = ~shapely.covers(shape, parts)
    if is_cut.any() and are_boxes(shape):
        # As on a grid, where their bounds say all.
        is_box, scale = is_cut & are_boxes(parts), 1 / _lattice(shape)
        bounds = numpy.clip(shapely.bounds(parts[is_box]), shape.bounds[:2] * 2, shape.bounds[2:] * 2)
        left, bottom, right, top = (numpy.round(bounds * scale) / scale).T
        parts[is_box] = shapely.box(left, bottom, right, top, ccw=False)
        is_cut &= ~is_box
    if is_cut.any():
        parts[is_cut] = _cut(shape.wkb, tuple(shapely.to_wkb(parts[is_cut])))
    return [each for each in zip(near.tolist(), parts, shapely.area(parts).tolist(), strict=True) if each[2] > SLIVER]


def are_boxes(shapes: Any) -> Any:
    """Of one shape or an array: whether it is a rectangle with its sides along X and Y."""
    left, bottom, right, top = shapely.bounds(shapes).T
    return (right - left) * (top - bottom) - shapely.area(shapes) < 1e-11


@kept
def _cut(shape: bytes, others: tuple[bytes, ...]) -> Sequence[BaseGeometry]:
    """Cutting is slow, and an edit leaves most shapes as they were."""
    own = shapely.from_wkb(shape)
    return list(shapely.intersection(shapely.from_wkb(others), own, grid_size=_lattice(own)))
