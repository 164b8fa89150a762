"""A load that is spread evenly over points, lines or polygons, as forces on a floor's unknowns."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy
import shapely
from skfem.quadrature import get_quadrature_tri

from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, left_of
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.plate import Plate
from loads.plan.elastic.strips import GAUSS, Strips
from loads.plan.shapes import HAIR, SLIP

# Exact for a plate's deflection, and for that of a band of strips.
_IN_PLATE, _IN_STRIPS = get_quadrature_tri(2), get_quadrature_tri(4)


class _Loads(NamedTuple):
    """At points, each in one cell."""

    cells: Array
    points: Array
    sizes: Array


class Loading:
    """All is in the model's axes."""

    def __init__(self, freedoms: Freedoms, plate: Plate | None, strips: Sequence[Strips]) -> None:
        self._freedoms, self._mesh, self._plate, self._strips = freedoms, freedoms.mesh, plate, strips
        self._members = numpy.flatnonzero((freedoms.wall_of != NONE) | (freedoms.beam_of != NONE))
        self._lines = shapely.STRtree(shapely.linestrings(self._mesh.points[self._mesh.edges[self._members]]))

    def forces(self, shapes: Array) -> Array:
        """Of a load of 1 in all."""
        shapes = shapely.get_parts(shapes)
        kinds = shapely.get_dimensions(shapes)
        shapes = shapes[kinds == kinds.max()]
        if kinds.max() == 2:
            return self._of_polygons(shapes)
        points, sizes = self._along(shapes) if kinds.max() else (shapely.get_coordinates(shapes), kinds + 1.0)
        return self._at(points, sizes / sizes.sum())

    def _along(self, lines: Array) -> tuple[Array, Array]:
        corners, line = shapely.get_coordinates(shapely.segmentize(lines, self._mesh.size / 3), return_index=True)
        start, end = corners[:-1][numpy.diff(line) == 0], corners[1:][numpy.diff(line) == 0]
        points = numpy.concatenate([start + place * (end - start) for place in GAUSS])
        return points, numpy.tile(numpy.linalg.norm(end - start, axis=1), 2)

    def _at(self, points: Array, sizes: Array) -> Array:
        """On a member if one is there, and else on the strips or the plate."""
        spots, is_left = numpy.array(shapely.points(points)), numpy.ones(len(points), bool)
        near, edges = self._lines.query_nearest(spots, SLIP if self._plate else None, all_matches=False)
        found, is_left[near] = self._on_members(self._members[edges], points[near], sizes[near]), False
        for strips in self._strips:
            left = numpy.flatnonzero(is_left)
            near, cells = strips.cells.query_nearest(spots[left], SLIP / 4, all_matches=False)
            is_stable = strips.bands.is_stable[cells // 2]
            near, cells = left[near][is_stable], cells[is_stable] // 2
            found, is_left[near] = found + strips.forces(cells, points[near], sizes[near]), False
        if self._plate and is_left.any():
            found += self._plate.forces(self._plate.cells.nearest(spots[is_left]), points[is_left], sizes[is_left])
        return found

    def _on_members(self, edges: Array, points: Array, sizes: Array) -> Array:
        start, end = self._mesh.points[self._mesh.edges[edges]].transpose(1, 0, 2)
        t = numpy.clip(((points - start) * (end - start)).sum(axis=1) / ((end - start) ** 2).sum(axis=1), 0, 1)
        bent = self._freedoms.on_edges(edges, t)
        return numpy.array(sizes @ (bent.deflection + bent.slope(points - start - t[:, None] * (end - start))))

    def _of_polygons(self, polygons: Array) -> Array:
        assert self._plate
        triangles = shapely.get_coordinates(shapely.constrained_delaunay_triangles(polygons)).reshape(-1, 4, 2)[:, :3]
        found: list[tuple[Plate | Strips, _Loads]] = []
        hanging = [triangles[:0]]
        for strips in self._strips:
            cells, parts = _cut(triangles, strips)
            is_stable = strips.bands.is_stable[cells // 2]
            found.append((strips, _spread(cells[is_stable] // 2, parts[is_stable], _IN_STRIPS)))
            hanging.append(parts[~is_stable])
        is_one_way = self._plate.is_one_way
        for own, chosen in ((triangles, ~is_one_way), (numpy.concatenate(hanging), is_one_way)):
            if len(own) and chosen.any():
                found.append((self._plate, _spread(*_cut(own, self._plate, chosen), _IN_PLATE)))
        whole = _spread(numpy.zeros(len(triangles), int), triangles, _IN_PLATE)
        points, sizes = (numpy.concatenate([each[at] for _, each in found]) for at in (1, 2))
        if abs(sizes.sum() / whole.sizes.sum() - 1) > 0.1:
            # So thin that much of it lies where an edge was welded to a member.
            return self._at(whole.points, whole.sizes / whole.sizes.sum())
        weights = _balancing(points, sizes, whole.sizes @ whole.points / whole.sizes.sum())
        parts_of = numpy.split(weights, numpy.cumsum([len(each.sizes) for _, each in found])[:-1])
        return numpy.array(sum(to.forces(x.cells, x.points, own) for (to, x), own in zip(found, parts_of, strict=True)))


def _cut(triangles: Array, slab: Plate | Strips, chosen: Array | None = None) -> tuple[Array, Array]:
    """The parts of some triangles in those of a slab, each with the index of its own. GEOS takes ten times as long."""
    which, cells = slab.cells.query(shapely.box(*triangles.min(axis=1).T, *triangles.max(axis=1).T))
    which, cells = (which, cells) if chosen is None else (which[chosen[cells]], cells[chosen[cells]])
    sides = numpy.roll(triangles, -1, axis=1) - triangles
    inwards = left_of(sides) * numpy.sign(_doubled_areas(triangles))[:, None, None]
    inwards /= numpy.maximum(numpy.linalg.norm(inwards, axis=2, keepdims=True), HAIR)
    parts, pairs = slab.corners[cells], numpy.arange(len(cells))
    for side in range(3):
        own = which[pairs]
        depths = numpy.einsum("nij,nj->ni", parts - triangles[own, side, None], inwards[own, side])
        parts, kept = _inner_parts(parts, numpy.where(abs(depths) < 1e-9, 0.0, depths))
        pairs = pairs[kept]
    return cells[pairs], parts


def _inner_parts(triangles: Array, depths: Array) -> tuple[Array, Array]:
    """Where a linear measure, given at their corners, is positive: as triangles, each with the index of its own."""
    inside, outside = (depths > 0).sum(axis=1), (depths < 0).sum(axis=1)
    whole, cut = numpy.flatnonzero((inside > 0) & (outside == 0)), numpy.flatnonzero((inside > 0) & (outside > 0))
    # The first corner is alone on its side of the cut.
    is_tip = inside[cut] == 1
    order = (numpy.where(is_tip, depths[cut].argmax(axis=1), depths[cut].argmin(axis=1))[:, None] + range(3)) % 3
    (a, b, c), at = triangles[cut[:, None], order].transpose(1, 0, 2), depths[cut[:, None], order].T[..., None]
    ab, ac = a + (b - a) * at[0] / (at[0] - at[1]), a + (c - a) * at[0] / (at[0] - at[2])
    pieces = ((a, ab, ac), is_tip), ((ab, b, c), ~is_tip), ((ab, c, ac), ~is_tip)
    parts = [triangles[whole], *(numpy.stack(corners, axis=1)[chosen] for corners, chosen in pieces)]
    return numpy.concatenate(parts), numpy.concatenate([whole, *(cut[chosen] for _, chosen in pieces)])


def _doubled_areas(triangles: Array) -> Array:
    """Positive if anticlockwise."""
    (a, b), (c, d) = (triangles[:, 1:] - triangles[:, :1]).transpose(1, 2, 0)
    return numpy.array(a * d - b * c)


def _spread(cells: Array, triangles: Array, rule: tuple[Array, Array]) -> _Loads:
    places, weights = rule
    points = triangles[:, :1] + places.T @ (triangles[:, 1:] - triangles[:, :1])
    sizes = numpy.outer(abs(_doubled_areas(triangles)), weights)
    return _Loads(cells.repeat(len(weights)), points.reshape(-1, 2), sizes.ravel())


def _balancing(points: Array, sizes: Array, centre: Array) -> Array:
    """The sizes, tilted as little as it takes for them to add up to 1 at the centre. Slivers may have been lost."""
    basis = numpy.column_stack([numpy.ones(len(points)), points - centre])
    return numpy.array(sizes * (basis @ numpy.linalg.lstsq(basis.T * sizes @ basis, (1.0, 0.0, 0.0))[0]))
