"""A floor's triangles, by SciPy's Delaunay triangulation, refined until it follows every line."""

import itertools
import math
from collections.abc import Iterator

import numpy
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, KDTree

from loads.messages import Text
from loads.numbers import Array
from loads.plan.elastic.linework import NONE, Linework
from loads.plan.elastic.model import MOST_NODES, FloorModel, too_large
from loads.plan.members import BadGeometryError
from loads.plan.shapes import SLIP, polygons_in
from loads.plan.tributary import place_words

# Of a cell's size: nodes nearer to each other than this would make a sliver.
_APART = 0.35
# In radians: triangles this near to having one circle are one cell.
_ONE_CIRCLE = 0.05
_ROUNDS = 24


class Mesh:
    """It has the linework's nodes first. `edges` lie along the segments, in order, from each one's first node."""

    def __init__(self, model: FloorModel, lines: Linework, coarse: float, parts: int) -> None:
        """Each cell of the coarser mesh is cut into so many `parts` each way."""
        self.model, self.lines, self.size, self._coarse, self._parts = model, lines, coarse / parts, coarse, parts
        self.outline = shapely.transform(model.tributaries.outline, lines.axes.of)
        self._slabs = [shapely.transform(each.shape, lines.axes.of) for each in model.slabs]
        self._lattice = self._places(0), self._places(1)
        cuts = [(index, place) for index in range(len(lines.segments)) for place in self._cuts(index)]
        self._cut = numpy.array(cuts, float).reshape(-1, 2)
        inner = self._inner_points()
        for _ in range(_ROUNDS):
            self._join(inner)
            if len(self.points) > MOST_NODES:
                raise too_large(model)
            self.triangles = self._delaunay()
            if not (missing := ~numpy.isin(self._keys(self.edges), self._keys(_sides(self.triangles)))).any():
                break
            self._split(numpy.flatnonzero(missing))
        else:
            cause = Text("Lines of this floor are too close together to be meshed, at {place}.", place=self._lost)
            raise BadGeometryError(cause, self.on_plan(self._lost_point))
        self.triangles = self.triangles[(self.triangles < len(self.points)).all(axis=1)]
        self.triangles = self.triangles[shapely.contains_xy(self.outline, self.points[self.triangles].mean(axis=1))]
        self._centre_cells()
        self.slab_of = self.slabs_at(self.points[self.triangles].mean(axis=1))

    def on_plan(self, point: Array) -> shapely.Point:
        return shapely.Point(self.lines.axes.origin + self.lines.axes.turn @ point)

    @property
    def _lost(self) -> Text:
        point = self.on_plan(self._lost_point)
        return place_words((point.x, point.y))

    def slabs_at(self, points: Array) -> Array:
        """The index of the slab at each point, or else of the nearest."""
        found = numpy.full(len(points), NONE)
        for index, shape in enumerate(self._slabs):
            found[shapely.contains_xy(shape, points)] = index
        if (beside := found == NONE).any():
            found[beside] = shapely.STRtree(self._slabs).nearest(shapely.points(points[beside]))
        return found

    def divisions(self, length: float) -> int:
        return max(math.ceil(length / self._coarse - 0.05), 1) * self._parts

    def _places(self, axis: int) -> Array:
        """Of the lattice's lines, which go through most of the supports."""
        lines = self.lines
        ends = lines.points[lines.segments]
        along = abs(ends[:, 0, axis] - ends[:, 1, axis]) < SLIP / 2
        is_member = (lines.walls != NONE) | (lines.beams != NONE)
        weights = along * numpy.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) * numpy.where(is_member, 1.0, 0.3)
        places = numpy.concatenate([ends[:, 0, axis], lines.points[[each.node for each in lines.posts], axis]])
        weights = numpy.concatenate([weights, numpy.full(len(lines.posts), 2 * self._coarse)])
        order = numpy.argsort(places)[weights[numpy.argsort(places)] > 0]
        places, weights = places[order], weights[order]
        group = numpy.cumsum(numpy.diff(places, prepend=-numpy.inf) > SLIP / 2) - 1
        totals = numpy.bincount(group, weights)
        places, near = numpy.bincount(group, places * weights) / totals, 0.4 * self._coarse
        rivals = zip(places.searchsorted(places - near), places.searchsorted(places + near), totals, strict=True)
        # Of equals neither stays, so that a symmetric floor has a symmetric mesh.
        firm = places[[(totals[a:b] > 0.99 * own).sum() == 1 for a, b, own in rivals]].tolist()
        bounds = lines.points[:, axis].min(), lines.points[:, axis].max()
        firm = sorted([*firm, *(end for end in bounds if all(abs(end - each) > near for each in firm))])
        steps = [numpy.linspace(a, b, self.divisions(b - a), endpoint=False) for a, b in itertools.pairwise(firm)]
        return numpy.concatenate([*steps, firm[-1:]])

    def _cuts(self, segment: int) -> Iterator[float]:
        """As shares of its length. One that runs along the lattice has its nodes."""
        start, end = self.lines.points[self.lines.segments[segment]]
        length, axis = math.dist(start, end), int(abs(end - start).argmax())
        if abs(end - start)[1 - axis] < SLIP:
            places = (self._lattice[axis] - start[axis]) / (end - start)[axis]
            yield from places[abs(places - 0.5) < 0.5 - _APART * self.size / length]
        elif length > 2 * _APART * self.size:
            yield from numpy.linspace(0, 1, self.divisions(length) + 1)[1:-1]

    def _inner_points(self) -> Array:
        found = [numpy.zeros((0, 2))]
        for part in polygons_in(self.outline):
            xs, ys = (x[(x > part.bounds[at]) & (x < part.bounds[at + 2])] for at, x in enumerate(self._lattice))
            if len(xs) * len(ys) > 50 * MOST_NODES:
                raise too_large(self.model)
            points = numpy.stack(numpy.meshgrid(xs, ys), axis=-1).reshape(-1, 2)
            found.append(points[shapely.contains_xy(part, points)])
        points, lines = numpy.concatenate(found), self.lines
        shapes = shapely.linestrings(lines.points[lines.segments]), shapely.points(lines.points)
        taken = shapely.STRtree(numpy.append(*map(numpy.array, shapes)))
        return numpy.delete(points, taken.query(shapely.points(points), "dwithin", _APART * self.size)[0], axis=0)

    def _join(self, inner: Array) -> None:
        lines, count = self.lines, len(self.lines.segments)
        segment, share = self._cut[:, 0].astype(int), self._cut[:, 1:]
        start, end = lines.points[lines.segments[segment]].transpose(1, 0, 2)
        self.points = numpy.concatenate([lines.points, start + share * (end - start), inner])
        owners = numpy.concatenate([numpy.arange(count), numpy.arange(count), segment])
        shares = numpy.concatenate([numpy.zeros(count), numpy.ones(count), share[:, 0]])
        nodes = numpy.concatenate([*lines.segments.T, len(lines.points) + numpy.arange(len(segment))])
        order = numpy.lexsort((shares, owners))
        pairs = numpy.column_stack([order[:-1], order[1:]])[numpy.diff(owners[order]) == 0]
        self.edges, self.segment_of, self.shares = nodes[pairs], owners[pairs[:, 0]], shares[pairs]

    def _delaunay(self) -> Array:
        # With far corners no edge is on the hull, where points in a line make triangles of no area.
        far = 3 * (abs(self.points).max() + self.size)
        corners = far * numpy.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
        return numpy.array(Delaunay(numpy.concatenate([self.points, corners])).simplices, int)

    def _keys(self, pairs: Array) -> Array:
        return numpy.array(pairs.min(axis=1) * (len(self.points) + 4) + pairs.max(axis=1))

    def _split(self, edges: Array) -> None:
        """Each opposite the node that is in its way."""
        start, end = self.points[self.edges[edges]].transpose(1, 0, 2)
        self._lost_point = (start[0] + end[0]) / 2
        nearest = self.points[KDTree(self.points).query((start + end) / 2)[1]]
        place = ((nearest - start) * (end - start)).sum(axis=1) / ((end - start) ** 2).sum(axis=1)
        first, last = self.shares[edges].T
        shares = first + numpy.where(abs(place - 0.5) < 0.4, place, 0.5) * (last - first)
        self._cut = numpy.concatenate([self._cut, numpy.column_stack([self.segment_of[edges], shares])])

    def _centre_cells(self) -> None:
        """A rectangle has two triangulations. Four triangles about its centre are symmetric, on any machine."""
        sides, count = _sides(self.triangles), len(self.triangles)
        arms = self.points[sides] - self.points[self.triangles[:, [2, 0, 1]].reshape(-1, 1)]
        opposite = numpy.arctan2(abs(_cross(arms[:, 0], arms[:, 1])), (arms[:, 0] * arms[:, 1]).sum(axis=1))
        keys = self._keys(sides)
        order = keys.argsort(kind="stable")
        pairs = numpy.column_stack([order[:-1], order[1:]])[numpy.diff(keys[order]) == 0]
        is_free = ~numpy.isin(keys[pairs[:, 0]], self._keys(self.edges))
        pairs = pairs[is_free & (opposite[pairs].sum(axis=1) > math.pi - _ONE_CIRCLE)]
        joined = coo_array((numpy.ones(len(pairs)), tuple(pairs.T // 3)), shape=(count, count))
        cell_of = connected_components(joined, directed=False)[1]
        rim = numpy.delete(numpy.arange(len(sides)), pairs.ravel())
        cells, sizes = cell_of[rim // 3], numpy.bincount(cell_of)
        corners = numpy.bincount(cells)
        centres = numpy.column_stack([numpy.bincount(cells, x) / corners for x in self.points[sides[rim, 0]].T])
        fans = self.points[sides[rim]] - centres[cells, None]
        is_sound = (corners == sizes + 2) & (numpy.bincount(cells, _cross(fans[:, 0], fans[:, 1]) < 1e-9) == 0)
        is_cut = (sizes > 1) & is_sound
        nodes = len(self.points) + numpy.cumsum(is_cut) - 1
        fanned = numpy.column_stack([sides[rim], nodes[cells]])[is_cut[cells]]
        self.points = numpy.concatenate([self.points, centres[is_cut]])
        self.triangles = numpy.concatenate([self.triangles[~is_cut[cell_of]], fanned])


def _sides(triangles: Array) -> Array:
    """Three for each, anticlockwise."""
    return triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def _cross(one: Array, other: Array) -> Array:
    return numpy.array(one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0])
