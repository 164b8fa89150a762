"""The unknowns of a floor, and its deflection and slopes along any edge in terms of them.

Each node has its deflection, downwards, and its slopes along X and Y. A row is a sum of unknowns, each times a factor.
"""

from typing import Any, NamedTuple

import numpy
from scipy.sparse import csr_array

from loads.numbers import Array
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.meshing import Mesh

Rows = Any


class Bent(NamedTuple):
    """At some points."""

    deflection: Rows
    along_x: Rows
    along_y: Rows

    def slope(self, ways: Array) -> Rows:
        return scaled(self.along_x, ways[..., 0]) + scaled(self.along_y, ways[..., 1])


def scaled(rows: Rows, factors: Array | float) -> Rows:
    each = numpy.broadcast_to(factors, rows.shape[0]).repeat(numpy.diff(rows.indptr))
    return csr_array((rows.data * each, rows.indices, rows.indptr), shape=rows.shape, copy=True)


def springs(stretches: Rows, stiffnesses: Array | float) -> Rows:
    """The stiffness matrix of one spring for each row."""
    return stretches.T @ scaled(stretches, stiffnesses)


def bending(
    ends: tuple[Rows, Rows, Rows, Rows], lengths: Array, stiffnesses: Array, yielding: Array | float = 0
) -> Rows:
    """Of straight elements, from the deflection and the slope at the start and at the end, and their E I.

    `yielding` is their flexibility in shear, over that in bending.
    """
    first, first_slope, last, last_slope = ends
    sway = first_slope + last_slope - scaled(last - first, 2 / lengths)
    return springs(last_slope - first_slope, stiffnesses / lengths) + springs(
        sway, 3 * stiffnesses / lengths / (1 + yielding)
    )


def cubic(t: Array, lengths: Array) -> tuple[Array, Array, Array, Array]:
    """What each of those four adds to the deflection, at a share `t` of the length."""
    return (1 - t) ** 2 * (1 + 2 * t), lengths * t * (1 - t) ** 2, t**2 * (3 - 2 * t), lengths * t**2 * (t - 1)


class Freedoms:
    def __init__(self, mesh: Mesh, further: int) -> None:
        """With room for so many `further` unknowns, from `self.further` on."""
        self.mesh, lines, nodes = mesh, mesh.lines, len(mesh.points)
        self.wall_of, self.beam_of = lines.walls[mesh.segment_of], lines.beams[mesh.segment_of]
        self.on_walls = numpy.unique(mesh.edges[self.wall_of != NONE])
        # Where a column stands in a wall, the beams have a deflection of their own, whose reaction is the column's.
        bearings = [node for post in lines.posts for node in (post.node, *post.bearings)]
        doubled = numpy.intersect1d(bearings, self.on_walls).astype(int)
        self.of_beams = 3 * numpy.arange(nodes)
        self.of_beams[doubled] = 3 * nodes + numpy.arange(len(doubled))
        # What rests on a wall and not on a node is shared between two more, at its ends.
        walls = mesh.model.frame.walls
        self.wall_ends = lines.axes.of([end for x in walls for end in (x.line.start, x.line.end)]).reshape(-1, 2, 2)
        self.of_walls = 3 * nodes + len(doubled) + numpy.arange(2 * len(walls)).reshape(-1, 2)
        self.further = 3 * nodes + len(doubled) + 2 * len(walls)
        self.count = self.further + further

    def rows(self, unknowns: Array) -> Rows:
        places = numpy.arange(len(unknowns) + 1)
        return csr_array((numpy.ones(len(unknowns)), unknowns, places), shape=(len(unknowns), self.count))

    def at(self, nodes: Array, of_beams: Array | bool = False) -> Bent:
        deflection = self.rows(numpy.where(of_beams, self.of_beams[nodes], 3 * nodes))
        return Bent(deflection, self.rows(3 * nodes + 1), self.rows(3 * nodes + 2))

    def between(self, pairs: Array, t: Array, of_beams: Array | bool = False) -> Bent:
        """At a share `t` of the way from one node to another: a cubic, which twists evenly."""
        ways, lengths = self.mesh_ways(pairs)
        first, last = self.at(pairs[:, 0], of_beams), self.at(pairs[:, 1], of_beams)
        ends = first.deflection, first.slope(ways), last.deflection, last.slope(ways)
        rates = 6 * t * (t - 1) / lengths, (1 - t) * (1 - 3 * t), 6 * t * (1 - t) / lengths, t * (3 * t - 2)
        deflection, slope = (sum(map(scaled, ends, each)) for each in (cubic(t, lengths), rates))
        twist = scaled(first.slope(left_of(ways)), 1 - t) + scaled(last.slope(left_of(ways)), t)
        return _turned(deflection, slope, twist, ways)

    def on_edges(self, edges: Array, t: Array) -> Bent:
        """The same on the mesh's edges, where a wall is straight."""
        pairs, is_wall = self.mesh.edges[edges], self.wall_of[edges] != NONE
        bent = self.between(pairs, t, self.beam_of[edges] != NONE)
        if not is_wall.any():
            return bent
        walls, ways = numpy.maximum(self.wall_of[edges], 0), self.mesh_ways(pairs)[0]
        points = (self.mesh.points[pairs] * numpy.column_stack([1 - t, t])[..., None]).sum(axis=1)
        spans = self.wall_ends[walls, 1] - self.wall_ends[walls, 0]
        share, (first, last) = self.along_walls(walls, points), map(self.rows, self.of_walls[walls].T)
        deflection = scaled(first, 1 - share) + scaled(last, share)
        slope = scaled(last - first, (spans * ways).sum(axis=1) / (spans**2).sum(axis=1))
        straight = _turned(deflection, slope, bent.slope(left_of(ways)), ways)
        return Bent(*(scaled(a, is_wall) + scaled(b, ~is_wall) for a, b in zip(straight, bent, strict=True)))

    def along_walls(self, walls: Array, points: Array) -> Array:
        """As shares of their lengths."""
        start, end = self.wall_ends[walls].transpose(1, 0, 2)
        return numpy.array(((points - start) * (end - start)).sum(axis=1) / ((end - start) ** 2).sum(axis=1))

    def mesh_ways(self, pairs: Array) -> tuple[Array, Array]:
        """The direction and the distance from each node to the other."""
        spans = self.mesh.points[pairs[:, 1]] - self.mesh.points[pairs[:, 0]]
        lengths = numpy.linalg.norm(spans, axis=1)
        return spans / lengths[:, None], lengths


def left_of(ways: Array) -> Array:
    return numpy.stack([-ways[..., 1], ways[..., 0]], axis=-1)


def _turned(deflection: Rows, slope: Rows, twist: Rows, ways: Array) -> Bent:
    x, y = ways.T
    return Bent(deflection, scaled(slope, x) - scaled(twist, y), scaled(slope, y) + scaled(twist, x))
