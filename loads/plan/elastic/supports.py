"""A floor's beams, columns and walls in its elastic model, and whether they hold it."""

from collections.abc import Iterator

import numpy
import shapely
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components

from loads.messages import Text
from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, Rows, bending, left_of, springs
from loads.plan.elastic.junctions import beside_columns, takings
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.model import beam_stiffness, column_springs
from loads.plan.members import BadGeometryError
from loads.plan.tributary import place_words

# Times the stiffest member's E I: an arm from a column's centre to what rests on it.
_RIGID = 1e4
# Times its E I: what keeps a beam with no slab from spinning about its own axis.
_SPIN = 1e-9
# In metres: supports that are no further than this from one line let a floor turn about it.
_IN_LINE = 0.05
# In metres: an opening holds up no slab, but for a rim this narrow on a wall.
_RIM = 0.3


class Supports:
    def __init__(self, freedoms: Freedoms) -> None:
        self._freedoms, self._mesh, self._model = freedoms, freedoms.mesh, freedoms.mesh.model
        posts, on_walls = self._mesh.lines.posts, set(freedoms.on_walls.tolist())
        self._beams = numpy.flatnonzero(freedoms.beam_of != NONE)
        arms = [(x.node, node) for x in posts for node in x.bearings if node != x.node and node not in on_walls]
        self._arms = numpy.array(arms, int).reshape(-1, 2)
        held = [(at, x) for at, post in enumerate(posts) for x in {post.node, *on_walls.intersection(post.bearings)}]
        columns, self._on_columns = numpy.array(held, int).reshape(-1, 2).T
        own = [
            (index, post.node, *(way @ self._mesh.lines.axes.turn), stiffness)
            for index, (post, column) in enumerate(zip(posts, self._model.frame.columns, strict=True))
            for way, stiffness in column_springs(column, self._model.height)
        ]
        self._springs = numpy.array(own, float).reshape(-1, 5)
        self._turning = freedoms.at(self._springs[:, 1].astype(int)).slope(self._springs[:, 2:4])
        is_slab = ~numpy.array([each.is_opening for each in self._model.slabs], bool)[self._mesh.slab_of]
        self._refuse_mechanisms(self._mesh.triangles, _IN_LINE)
        if not is_slab.all():
            self._refuse_mechanisms(self._mesh.triangles[is_slab], _RIM)
        self._share_out(columns)

    def _share_out(self, columns: Array) -> None:
        """Makes the matrices from the reactions of the fixed unknowns to each member's force and each wall's offset."""
        freedoms, points, count = self._freedoms, self._mesh.points, len(self._freedoms.of_walls)
        taken = numpy.array(list(takings(freedoms)), float).reshape(-1, 4)
        (walls, unknowns, nodes), shares = taken[:, :3].astype(int).T, numpy.append(taken[:, 3], numpy.ones(2 * count))
        walls, unknowns = numpy.append(walls, numpy.arange(count).repeat(2)), numpy.append(unknowns, freedoms.of_walls)
        ends = freedoms.wall_ends.reshape(-1, 2)
        offsets = shares * (freedoms.along_walls(walls, numpy.concatenate([points[nodes], ends])) - 0.5)
        of_columns = freedoms.of_beams[self._on_columns]
        self.fixed, where = numpy.unique(numpy.append(of_columns, unknowns), return_inverse=True)
        # Where each of them acts.
        self.points = points[numpy.minimum(self.fixed // 3, len(points) - 1)]
        self.points[where[: len(columns)]], self.points[len(self.fixed) - len(ends) :] = points[self._on_columns], ends
        cells = numpy.append(columns, len(self._mesh.lines.posts) + walls), where
        shape = len(self._model.names), len(self.fixed)
        self.forces = csr_array((numpy.append(numpy.ones(len(columns)), shares), cells), shape=shape)
        self.offsets = csr_array((numpy.append(numpy.zeros(len(columns)), offsets), cells), shape=shape)

    def from_beams_to_walls(self) -> Rows:
        """From the plate's forces on the unknowns, to what they move among the reactions."""
        freedoms = self._freedoms
        nodes = numpy.intersect1d(self._on_columns, freedoms.on_walls).astype(int)
        moves = (freedoms.rows(3 * nodes) - freedoms.rows(freedoms.of_beams[nodes]))[:, self.fixed]
        return moves.T @ beside_columns(freedoms, nodes)

    def stiffness(self) -> Iterator[Rows]:
        freedoms, frame = self._freedoms, self._model.frame
        yield springs(self._turning, self._springs[:, 4])
        sections = {at: frame.beams[at].section for at in numpy.unique(freedoms.beam_of[self._beams]).tolist()}
        known = {at: beam_stiffness(section) for at, section in sections.items() if section}
        flexure, torsion = numpy.reshape([known[at] for at in freedoms.beam_of[self._beams].tolist()], (-1, 2)).T
        pairs = self._mesh.edges[self._beams]
        (ways, lengths), (first, last) = freedoms.mesh_ways(pairs), (freedoms.at(x, of_beams=True) for x in pairs.T)
        yield bending((first.deflection, first.slope(ways), last.deflection, last.slope(ways)), lengths, flexure)
        yield springs(last.slope(left_of(ways)) - first.slope(left_of(ways)), torsion / lengths)
        yield springs(first.slope(left_of(ways)), _SPIN * flexure * ~numpy.isin(pairs[:, 0], self._mesh.triangles))
        rigid = _RIGID * max([*flexure, *(each.depth**3 / 12 for each in self._model.slabs)], default=0.0)
        centre, end = (freedoms.at(each, of_beams=True) for each in self._arms.T)
        reach = self._mesh.points[self._arms[:, 1]] - self._mesh.points[self._arms[:, 0]]
        yield springs(end.deflection - centre.deflection - centre.slope(reach), 10 * rigid)
        yield springs(end.along_x - centre.along_x, rigid) + springs(end.along_y - centre.along_y, rigid)

    def moments(self, unknowns: Array) -> Array:
        """What each member takes of a load's first moments, along the model's axes."""
        found = numpy.zeros((len(self._model.names), 2))
        taken = (self._turning @ unknowns * self._springs[:, 4])[:, None] * self._springs[:, 2:4]
        numpy.add.at(found, self._springs[:, 0].astype(int), taken)
        return found

    def _refuse_mechanisms(self, triangles: Array, allowed: float) -> None:
        """Every joint is rigid, so a part can only move as a whole. It may reach so far beyond its supports."""
        mesh, count = self._mesh, len(self._mesh.points)
        pairs = numpy.concatenate([triangles[:, :2], triangles[:, 1:], mesh.edges[self._beams], self._arms])
        part_of = connected_components(coo_array((numpy.ones(len(pairs)), tuple(pairs.T)), shape=(count, count)))[1]
        held = numpy.union1d(self._on_columns, self._freedoms.on_walls).astype(int)
        for part in numpy.setdiff1d(part_of[pairs[:, 0]], part_of[self._springs[:, 1].astype(int)]):
            points, supports = mesh.points[part_of == part], mesh.points[held[part_of[held] == part]]
            centre = supports.mean(axis=0) if len(supports) else points[0]
            ways = numpy.linalg.eigh((supports - centre).T @ (supports - centre))[1]
            is_held = abs((supports - centre) @ ways).max(axis=0, initial=0.0) > _IN_LINE
            reach = abs((points - centre) @ ways[:, ~is_held]).max(axis=1, initial=0.0)
            if reach.max() > (allowed if len(supports) else _IN_LINE):
                spot = mesh.on_plan(points[reach.round(3).argmax()])
                cause = Text(
                    "The floor at {place} is a mechanism: it can turn about its supports. In the elastic method, walls "
                    "and columns with no section are pins.",
                    place=place_words((spot.x, spot.y)),
                )
                raise BadGeometryError(cause, shapely.MultiPoint([mesh.on_plan(x) for x in points]).convex_hull)
