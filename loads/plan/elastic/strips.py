"""A one-way slab as strips. The slab is cut into bands along its span, and each has a strip at both Gauss points."""

import itertools
import math

import numpy
import shapely

from loads.cache import cached_property
from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, Rows, bending, cubic, left_of, scaled
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.meshing import Mesh
from loads.plan.elastic.plate import SOFT
from loads.plan.shapes import SAME, way_of

GAUSS = numpy.array([1 - 1 / math.sqrt(3), 1 + 1 / math.sqrt(3)]) / 2
# In metres. Where a wall and another support converge, strips shorter than this cease to clamp the slab between the
# two, which would press on one and lift the other without bound.
_WEDGE = 1.0


class Bands:
    """Of the slabs with one direction. A cell is the part of a band from one crossing with a segment to the next."""

    def __init__(self, mesh: Mesh, direction: float) -> None:
        self.mesh, lines, slabs = mesh, mesh.lines, mesh.model.slabs
        self.way = numpy.array(way_of(direction)) @ lines.axes.turn
        self.turn = numpy.column_stack([self.way, left_of(self.way)])
        self._ends = (lines.points @ self.turn)[lines.segments]
        band, self.segment, borders = self._crossings()
        self.borders = numpy.column_stack([borders[band], borders[band + 1]])
        middles = self.borders.mean(axis=1)
        places = self.places(middles)
        # By the crossing that it starts at.
        starts = numpy.flatnonzero((numpy.diff(band) == 0) & (numpy.diff(places) > 1e-6))
        centres = numpy.column_stack([(places[starts] + places[starts + 1]) / 2, middles[starts]]) @ self.turn.T
        is_inside = shapely.contains_xy(mesh.outline, centres)
        starts, slab = starts[is_inside], mesh.slabs_at(centres[is_inside])
        is_own = numpy.array([each.direction == direction for each in slabs])[slab]
        is_plate = numpy.array([each.direction is None and not each.is_opening for each in slabs])[slab]
        self.starts, self.slab = starts[is_own], slab[is_own]
        # At a beam or a plate a strip bends with that. Over a wall it turns freely.
        self.is_tied = lines.beams[self.segment] != NONE
        self.is_tied[[*starts[is_plate], *(starts[is_plate] + 1)]] = True
        self.is_held = self.is_tied | (lines.walls[self.segment] != NONE)
        self.is_stable = self._stable()

    def _crossings(self) -> tuple[Array, Array, Array]:
        """The band and the segment of each, in order along each band; and the bands' borders."""
        across = numpy.sort(self._ends[..., 1], axis=1)
        corners = numpy.sort(across.ravel())
        group = numpy.cumsum(numpy.diff(corners, prepend=-numpy.inf) > SAME) - 1
        firm = numpy.bincount(group, corners) / numpy.bincount(group)
        steps = [
            numpy.linspace(a, b, self.mesh.divisions(b - a) if b - a > self.mesh.size else 1, endpoint=False)
            for a, b in itertools.pairwise(firm)
        ]
        borders = numpy.concatenate([*steps, firm[-1:]])
        first, last = borders.searchsorted(firm[group[corners.searchsorted(across)]]).T
        segment = numpy.repeat(numpy.arange(len(across)), last - first)
        band = numpy.arange(len(segment)) - numpy.repeat(numpy.cumsum(last - first) - last, last - first)
        places = self.places((borders[band] + borders[band + 1]) / 2, segment)
        order = numpy.lexsort((places, band))
        return band[order], segment[order], borders

    def shares(self, across: Array, segments: Array | None = None) -> Array:
        """How far along its segment each crossing is, on a line so far across."""
        start, end = self._ends[self.segment if segments is None else segments, :, 1].T
        return numpy.array((across - start) / (end - start))

    def places(self, across: Array, segments: Array | None = None) -> Array:
        start, end = self._ends[self.segment if segments is None else segments, :, 0].T
        return numpy.array(start + self.shares(across, segments) * (end - start))

    def _stable(self) -> Array:
        """Whether each cell's strip has two supports, or one that keeps it from turning."""
        is_first = numpy.diff(self.starts, prepend=-2) != 1
        holds = self.is_held.astype(int) + self.is_tied
        strip = numpy.cumsum(is_first) - 1
        return numpy.array(numpy.bincount(strip, holds[self.starts + 1] + is_first * holds[self.starts])[strip] >= 2)

    @property
    def unknowns(self) -> int:
        return 4 * len(self.segment)


class Strips:
    def __init__(self, bands: Bands, freedoms: Freedoms, first: int) -> None:
        """Its own unknowns start at `first`."""
        self.bands, mesh, self._starts = bands, bands.mesh, bands.starts[bands.is_stable]
        self._sides = numpy.column_stack([bands.places(each) for each in bands.borders.T])
        self._strips: list[tuple[tuple[Rows, Rows, Rows, Rows], Array]] = []
        own = first + numpy.arange(bands.unknowns).reshape(2, 2, -1)
        for place, unknowns in zip(GAUSS, own, strict=True):
            across = bands.borders @ (1 - place, place)
            shares = bands.shares(across)
            keys = mesh.segment_of + mesh.shares[:, 1]
            edges = keys.searchsorted(bands.segment + numpy.clip(shares, 1e-9, 1 - 1e-9))
            start, end = mesh.shares[edges].T
            bent = freedoms.on_edges(edges, (shares - start) / (end - start))
            deflection = scaled(bent.deflection, bands.is_held) + scaled(freedoms.rows(unknowns[0]), ~bands.is_held)
            slope = scaled(bent.slope(bands.way), bands.is_tied) + scaled(freedoms.rows(unknowns[1]), ~bands.is_tied)
            at = self._starts
            lengths = numpy.diff(bands.places(across))[at]
            # A corner that was welded to another may leave one strip of a cell with no length.
            lengths = numpy.where(abs(lengths) < 1e-6, 1e-6, lengths)
            self._strips.append(((deflection[at], slope[at], deflection[at + 1], slope[at + 1]), lengths))

    def stiffness(self) -> Rows:
        bands = self.bands
        rigidity = numpy.array([x.depth**3 / 12 * (SOFT if x.is_opening else 1) for x in bands.mesh.model.slabs])
        stiffness = rigidity[bands.slab[bands.is_stable]] * numpy.diff(bands.borders[self._starts])[:, 0] / 2
        at, is_wall = self._starts, bands.mesh.lines.walls[bands.segment] != NONE
        narrowing = abs(numpy.diff(self._sides[at + 1] - self._sides[at])[:, 0]) / numpy.diff(bands.borders[at])[:, 0]
        is_wedge = bands.is_held[at] & bands.is_held[at + 1] & (is_wall[at] | is_wall[at + 1]) & (narrowing > 0.01)
        return sum(
            bending(
                ends, lengths, stiffness * numpy.sign(lengths), is_wedge * numpy.minimum((_WEDGE / lengths) ** 4, 1e6)
            )
            for ends, lengths in self._strips
        )

    @cached_property
    def corners(self) -> Array:
        """Of two triangles for each cell."""
        starts, borders = self.bands.starts, self.bands.borders[self.bands.starts]
        along = numpy.column_stack([self._sides[starts], self._sides[starts + 1, ::-1]])
        corners = numpy.stack([along, borders[:, [0, 1, 1, 0]]], axis=-1) @ self.bands.turn.T
        return numpy.array(corners[:, [0, 1, 2, 0, 2, 3]].reshape(-1, 3, 2))

    @cached_property
    def cells(self) -> shapely.STRtree:
        """Of those triangles."""
        return shapely.STRtree(numpy.array(shapely.polygons(self.corners)))

    def forces(self, cells: Array, points: Array, loads: Array) -> Array:
        """On the unknowns, from loads at points in these stable cells."""
        (along, across), starts = (points @ self.bands.turn).T, self.bands.starts[cells]
        low, high = self.bands.borders[starts].T
        share = (across - low) / (high - low)
        first, last = (self._sides[x, 0] * (1 - share) + self._sides[x, 1] * share for x in (starts, starts + 1))
        t = numpy.divide(along - first, last - first, out=numpy.full(len(along), 0.5), where=last - first > 1e-6)
        second, elements = (share - GAUSS[0]) / (GAUSS[1] - GAUSS[0]), self._starts.searchsorted(starts)
        found = [
            numpy.bincount(elements, loads * part * shape, len(lengths)) @ rows
            for part, (ends, lengths) in zip((1 - second, second), self._strips, strict=True)
            for rows, shape in zip(ends, cubic(t, lengths[elements]), strict=True)
        ]
        return numpy.array(sum(found))
