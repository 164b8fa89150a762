"""The lines and points that a floor's mesh must follow, joined wherever they meet or nearly do."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy
import shapely
from scipy.spatial import KDTree

from loads.numbers import Array
from loads.plan.elastic.model import FloorModel
from loads.plan.joints import BAND
from loads.plan.quantities import main_ways
from loads.plan.shapes import (
    SAME,
    SLIP,
    Line,
    Point,
    meetings,
    near_pairs,
    points_of,
    polygons_in,
    rings_of,
    shapes_of,
    way_of,
)

NONE = -1
# In metres: a column this near to the slab holds it.
_BESIDE = 0.3


class Axes(NamedTuple):
    """The model's own, along the plan's main direction and near its middle, however far off the plan's origin is."""

    origin: Array
    turn: Array

    def of(self, points: Array | Sequence[Point]) -> Array:
        return numpy.array((numpy.reshape(points, (-1, 2)) - self.origin) @ self.turn)


class Post(NamedTuple):
    """A column's node, and the others at which beams or the slab rest on it."""

    node: int
    bearings: Sequence[int]


class Linework:
    """Its `segments` meet only at their ends. Each has the index of its wall and of its beam, or `NONE`."""

    def __init__(self, model: FloorModel) -> None:
        path, self._frame = model.tributaries.path, model.frame
        self._skeleton = skeleton = path.skeleton
        self._walls = [each.line for each in skeleton.walls]
        lengths = [each for run in skeleton.runs for each in run.lengths if each.beam != BAND]
        shapes = [skeleton.outline, *(each.shape for each in model.slabs)]
        rings = [ring for shape in shapes for part in polygons_in(shape) for ring in rings_of(part)]
        borders = dict.fromkeys(Line(*sorted(ends)) for ring in rings for ends in itertools.pairwise(ring))
        beams = [each.line for each in lengths]
        lines = [*self._walls, *beams, *(each for each in borders if each.length > SAME)]
        posts, met = list(self._posts()), meetings(tuple(lines))
        of_walls, of_beams = met[: len(self._walls)], met[len(self._walls) : len(self._walls) + len(beams)]
        # In the order in which they keep their places.
        firm = itertools.chain(*of_walls, *posts, *of_beams)
        points, nodes = _welded(list(dict.fromkeys(firm)), itertools.chain(*met), self._walls, beams)
        tags: dict[tuple[int, int], list[int]] = {}
        for index, pair in _chained(lines, [[nodes[each] for each in own] for own in met], points):
            own = tags.setdefault(pair, [NONE, NONE])
            if index < len(self._walls):
                own[0] = index
            elif index < len(self._walls) + len(beams) and own[0] == NONE:
                own[1] = lengths[index - len(self._walls)].beam
        (x, y), corners = way_of(main_ways(model.tributaries)[0]), numpy.array(points)
        self.axes = Axes((corners.min(axis=0) + corners.max(axis=0)) / 2, numpy.array([[x, -y], [y, x]]))
        self.points = self.axes.of(corners)
        self.segments = numpy.array(list(tags), int).reshape(-1, 2)
        self.walls, self.beams = numpy.array(list(tags.values()), int).reshape(-1, 2).T
        self.posts = [Post(nodes[first], sorted({nodes[each] for each in rest})) for first, *rest in posts]

    def _posts(self) -> Iterator[list[Point]]:
        """For each column, where it holds the floor, and then where beams or the slab rest on it."""
        skeleton, bearings, walls = self._skeleton, defaultdict[object, list[Point]](list), defaultdict(list)
        for run in (run for run in skeleton.runs if run.lengths[0].beam != BAND):
            for point, node in run.joints:
                bearings[node].append(point)
        for line, names in zip(self._walls, skeleton.wall_columns, strict=True):
            for name in names:
                walls[name].append(line)
        for column in self._frame.columns:
            point, spot = column.seat or column.position, shapely.Point(column.seat or column.position)
            if walls[column.name]:
                # Two rigid supports a hand apart would take a couple that no building has.
                line = min(walls[column.name], key=lambda each: round(each.distance(point), 3))
                point = line.at(line.nearest(point))
            elif not bearings[column.name] and SAME < skeleton.outline.distance(spot) <= _BESIDE:
                x, y = shapely.shortest_line(skeleton.outline, spot).coords[0]
                bearings[column.name].append((x, y))
            yield [point, *bearings[column.name]]


def _welded(
    firm: Sequence[Point], others: Iterator[Point], walls: Sequence[Line], beams: Sequence[Line]
) -> tuple[list[Point], Mapping[Point, int]]:
    """The nodes, and that of each point. Walls stay straight, and a slab's edge gives way to any member."""
    given = list(dict.fromkeys([*firm, *others]))
    moved, spots = list(given), points_of(given)
    for lines, start in ((beams, len(firm)), (walls, 0)):
        near = near_pairs(spots[start:], shapes_of(lines), SLIP)
        for at, line in sorted(near, key=lambda each: -lines[each[1]].distance(given[start + each[0]])):
            moved[start + at] = lines[line].at(lines[line].nearest(given[start + at]))
    points, nodes = list[Point](), dict[Point, int]()
    for index, around in enumerate(KDTree(moved).query_ball_point(moved, SLIP)):
        if given[index] not in nodes:
            nodes |= {given[each]: len(points) for each in around if given[each] not in nodes}
            points.append(moved[index])
    return points, nodes


def _chained(
    lines: Sequence[Line], nodes: Sequence[Sequence[int]], points: Sequence[Point]
) -> Iterator[tuple[int, tuple[int, int]]]:
    """Each line's index with its segments, through its own nodes and any other that it passes."""
    passed = [set(own) for own in nodes]
    straight = [Line(points[own[0]], points[own[-1]]) for own in nodes]
    for at, node in near_pairs(shapes_of(straight), points_of(points), SLIP * math.sqrt(0.5)):
        if 0 < straight[at].along(points[node]) < straight[at].length:
            passed[at].add(node)
    for index, (line, own) in enumerate(zip(lines, passed, strict=True)):
        for one, other in itertools.pairwise(sorted(own, key=lambda node: line.along(points[node]))):
            yield index, (min(one, other), max(one, other))
