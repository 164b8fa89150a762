"""Cutting a floor into triangles and quadrilaterals whose sides follow its members and the edges of its areas."""

import bisect
import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.plan import Line, Point, meetings, polygons_in

# In metres: points nearer than this are one joint, and a joint this near a line is on it.
NEAR = 0.005
_LEAST_SIDE = 0.25
# The cosine of a quadrilateral's worst angle.
_MOST_SKEW = 0.8

T = TypeVar("T")
Edge = tuple[Point, Point]
Cell = tuple[Point, ...]
# The coordinates along X and along Y that all floors are cut at, so that their joints stand over each other.
Lattice = tuple[Sequence[float], Sequence[float]]


def edge_of(one: Point, other: Point) -> Edge:
    return (one, other) if one < other else (other, one)


def sides_of(corners: Sequence[Point]) -> Iterator[Edge]:
    return itertools.pairwise([*corners, corners[0]])


def area_of(corners: Sequence[Point]) -> float:
    """Positive if they run anticlockwise."""
    x, y = corners[0]
    return sum([(a - x) * (d - y) - (c - x) * (b - y) for (a, b), (c, d) in itertools.pairwise(corners[1:])]) / 2


def cuts_through(wanted: Mapping[float, float], size: float) -> list[float]:
    """The most wanted coordinates that are not too near each other, and even steps between them."""
    kept: list[float] = []
    for place in sorted(wanted, key=lambda each: -wanted[each]):
        at = bisect.bisect(kept, place)
        if all(abs(place - other) >= 2 * _LEAST_SIDE for other in kept[max(at - 1, 0) : at + 1]):
            kept.insert(at, place)
    steps = ((start, end, math.ceil((end - start) / size - 1e-6)) for start, end in itertools.pairwise(kept))
    return [*(start + (end - start) * step / count for start, end, count in steps for step in range(count)), *kept[-1:]]


def cuts_within(cuts: Sequence[float], start: float, end: float) -> Sequence[float]:
    return cuts[bisect.bisect(cuts, start) : bisect.bisect_left(cuts, end)]


class Joints:
    """Of the whole building, in plan. The first to come keeps its place."""

    def __init__(self) -> None:
        self._known: dict[Point, Point] = {}
        self._squares: defaultdict[tuple[int, int], list[Point]] = defaultdict(list)

    def at(self, point: Point) -> Point:
        if point not in self._known:
            i, j = (math.floor(each / NEAR) for each in point)
            around = (
                x for key in itertools.product((i, i - 1, i + 1), (j, j - 1, j + 1)) for x in self._squares.get(key, ())
            )
            found = next((each for each in around if math.dist(each, point) <= NEAR), None)
            if found is None:
                found = round(point[0], 6) + 0.0, round(point[1], 6) + 0.0
                self._squares[i, j].append(found)
            self._known[point] = found
        return self._known[point]


class Mesh:
    """Points are added until each line is made of sides of their Delaunay triangles."""

    def __init__(self, joints: Joints, slab: BaseGeometry, lines: Iterable[Line], points: Iterable[Point]) -> None:
        self._joints, self._slab = joints, slab
        shapely.prepare(slab)
        ends = dict.fromkeys(edge_of(joints.at(each.start), joints.at(each.end)) for each in lines)
        self._lines = tuple(Line(*each) for each in ends if each[0] != each[1])
        self._points: dict[Point, None] = {}
        self._tree: tuple[list[Point], shapely.STRtree] | None = None
        self._triangles: list[Cell] | None = None
        self.add([*points, *(point for own in (meetings(self._lines) if self._lines else ()) for point in own)])

    def add(self, points: Iterable[Point]) -> bool:
        """Whether any was new."""
        count = len(self._points)
        self._points.update(dict.fromkeys(map(self._joints.at, points)))
        if has_grown := len(self._points) > count:
            self._tree = self._triangles = None
        return has_grown

    def along(self, line: Line) -> list[Point]:
        """Its joints, in order."""
        if self._tree is None:
            self._tree = list(self._points), shapely.STRtree(shapely.points(list(self._points)))
        (points, tree), own = self._tree, Line(self._joints.at(line.start), self._joints.at(line.end))
        if not own.length:
            return [own.start]
        near = (points[index] for index in tree.query(own.shape, predicate="dwithin", distance=NEAR).tolist())
        inner = sorted((place, each) for each in near if 1e-6 < (place := own.along(each)) < own.length - 1e-6)
        return [own.start, *(each for _place, each in inner), own.end]

    def _edges(self) -> list[Edge]:
        return list(dict.fromkeys(edge_of(*x) for line in self._lines for x in itertools.pairwise(self.along(line))))

    def fill(self, lattice: Lattice) -> None:
        found, fixed = [], [*(each.shape for each in self._lines), *map(shapely.Point, self._points)]
        for line in itertools.starmap(Line, self._edges()):
            way = int(abs(line.way[1]) > abs(line.way[0]) + 1e-9)
            first, last = sorted((line.start[way], line.end[way]))
            cuts = cuts_within(lattice[way], first + _LEAST_SIDE, last - _LEAST_SIDE)
            found += [line.at((cut - line.start[way]) / line.way[way]) for cut in cuts]
        tree = shapely.STRtree(fixed)
        for part in polygons_in(self._slab):
            cuts_x, cuts_y = (cuts_within(lattice[way], part.bounds[way], part.bounds[way + 2]) for way in (0, 1))
            if crossings := list(itertools.product(cuts_x, cuts_y)):
                is_free = shapely.contains_xy(part, numpy.array(crossings))
                is_free[tree.query(shapely.points(crossings), predicate="dwithin", distance=_LEAST_SIDE)[0]] = False
                found += itertools.compress(crossings, is_free)
        self.add(found)

    def refine(self) -> bool:
        """Halves each part of a line that is not yet a triangle's side. Whether there was any."""
        if self._triangles is not None or self._slab.is_empty:
            return False
        sides = {edge_of(*each) for triangle in self.triangles() for each in sides_of(triangle)}
        middles = [Line(*each).middle for each in self._edges() if each not in sides]
        return self.add(each for each in middles if shapely.dwithin(self._slab, shapely.Point(each), 2 * NEAR))

    def triangles(self) -> list[Cell]:
        """Anticlockwise. They cover more than the slab."""
        if self._triangles is None:
            self._triangles = [] if self._slab.is_empty else list(self._triangulated())
        return self._triangles

    def _triangulated(self) -> Iterator[Cell]:
        # A frame around it all keeps slivers from forming along a straight edge.
        frame = shapely.multipoints(list(self._points)).envelope.buffer(10, join_style="mitre")
        points = shapely.multipoints([*self._points, *frame.exterior.coords[:-1]])
        rings = shapely.get_coordinates(shapely.delaunay_triangles(points)).reshape(-1, 4, 2)
        for ring in rings[:, :3].tolist():
            corners = tuple([(x, y) for x, y in ring])
            yield corners if area_of(corners) > 0 else corners[::-1]

    def paired(self, triangles: Mapping[Cell, T]) -> dict[Cell, T]:
        """Neighbours of one kind become a quadrilateral, the squarest first, unless a line runs between them."""
        lines, apexes, pairs = set(self._edges()), dict[Edge, tuple[Point, Cell]](), []
        for triangle in triangles:
            a, b, c = triangle
            for start, end, apex in ((a, b, c), (b, c, a), (c, a, b)):
                apexes[start, end] = apex, triangle
                if (other := apexes.get((end, start))) and triangles[other[1]] == triangles[triangle]:
                    corners = start, other[0], end, apex
                    if edge_of(start, end) not in lines and (skew := _skew(corners)) < _MOST_SKEW:
                        pairs.append((round(skew, 6), corners, triangle, other[1]))
        found = dict(triangles)
        for _skewed, corners, one, another in sorted(pairs):
            if one in found and another in found:
                del found[another]
                found[corners] = found.pop(one)
        return dict(sorted((_from_lowest(cell), kind) for cell, kind in found.items()))


def _from_lowest(cell: Cell) -> Cell:
    first = cell.index(min(cell))
    return cell[first:] + cell[:first]


def _skew(corners: Cell) -> float:
    """The greatest cosine of its angles, or 1 if it is not convex."""
    ways = [(c - a, d - b) for (a, b), (c, d) in sides_of(corners)]
    worst = 0.0
    for (a, b), (c, d) in sides_of(ways):
        if a * d - b * c <= 0:
            return 1.0
        worst = max(worst, abs(a * c + b * d) / math.hypot(a, b) / math.hypot(c, d))
    return worst
