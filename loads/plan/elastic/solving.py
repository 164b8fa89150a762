"""Assembling and factorising a floor once, and finding its reactions to any load."""

import itertools
from dataclasses import dataclass
from typing import NamedTuple

import numpy
import shapely
from scipy.sparse import csr_array, diags_array
from scipy.sparse.linalg import splu

from loads.cache import Cache
from loads.messages import Text
from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms
from loads.plan.elastic.linework import Linework
from loads.plan.elastic.loading import Loading
from loads.plan.elastic.meshing import Mesh
from loads.plan.elastic.model import FloorModel, Meshed, Reactions, coarse_size
from loads.plan.elastic.plate import Plate
from loads.plan.elastic.strips import Bands, Strips
from loads.plan.elastic.supports import Supports
from loads.plan.members import BadGeometryError
from loads.plan.shapes import centre_of

# Apart from the one cache, where a tower's would push out all geometry. It holds about 120 MB.
FACTORISED = Cache(600_000)
# Of a load: reactions that miss it by more than this are refused.
_MOST_UNBALANCED = 1e-4


class _Solution(NamedTuple):
    forces: Array
    offsets: Array
    moments: Array
    residual: float


class Factorised:
    def __init__(self, mesh: Mesh) -> None:
        self._mesh, directions = mesh, {each.direction for each in mesh.model.slabs}
        bands = [Bands(mesh, each) for each in sorted(each for each in directions if each is not None)]
        freedoms = Freedoms(mesh, sum(each.unknowns for each in bands))
        self._supports, plate = Supports(freedoms), Plate(freedoms) if len(mesh.triangles) else None
        firsts = itertools.accumulate((each.unknowns for each in bands), initial=freedoms.further)
        strips = [Strips(each, freedoms, first) for each, first in zip(bands, firsts, strict=False)]
        of_plate = plate.stiffness() if plate else csr_array((freedoms.count, freedoms.count))
        parts = [*self._supports.stiffness(), *(each.stiffness() for each in strips)]
        stiffness, self._loading = csr_array(sum(parts, of_plate)), Loading(freedoms, plate, strips)
        diagonal = stiffness.diagonal()
        self._free = numpy.setdiff1d(numpy.flatnonzero(diagonal > 0), self._supports.fixed)
        self._scale = 1 / numpy.sqrt(diagonal[self._free])
        self._of_fixed = (stiffness[self._supports.fixed] + self._supports.from_beams_to_walls() @ of_plate)[
            :, self._free
        ]
        # It is symmetric and positive, so it needs no pivoting, which would spoil the order that keeps it sparse.
        scaled = (diags_array(self._scale) @ stiffness[self._free][:, self._free] @ diags_array(self._scale)).tocsc()
        try:
            self._factors = splu(scaled, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True})
        except RuntimeError:
            raise _unbalanced(mesh.model) from None
        self.meshed = Meshed(mesh.size, len(mesh.points))
        self.cached_items: int = (12 * self._factors.nnz + 1500 * len(mesh.triangles)) // 200

    def solve(self, shapes: Array) -> _Solution:
        supports, axes = self._supports, self._mesh.lines.axes
        shapes = shapely.transform(shapes, axes.of)
        loads = self._loading.forces(shapes)
        unknowns = numpy.zeros(len(loads))
        unknowns[self._free] = self._scale * self._factors.solve(self._scale * loads[self._free])
        reactions = loads[supports.fixed] - self._of_fixed @ unknowns[self._free]
        moments, centre = supports.moments(unknowns), centre_of(shapely.GeometryCollection(list(shapes)))
        turning = (reactions @ (supports.points - centre) + moments.sum(axis=0)) / numpy.ptp(self._mesh.points)
        residual = float(abs(numpy.append(turning, reactions.sum() - 1)).max())
        return _Solution(supports.forces @ reactions, supports.offsets @ reactions, moments @ axes.turn.T, residual)


def _unbalanced(model: FloorModel) -> BadGeometryError:
    cause = Text(
        "The elastic model of this floor does not balance its loads. It is nearly a mechanism, or has members or edges "
        "that are a few centimetres apart."
    )
    return BadGeometryError(cause, model.frame.outline)


@dataclass(frozen=True)
class _Meshes:
    coarse: Factorised
    fine: Factorised

    @property
    def cached_items(self) -> int:
        return self.coarse.cached_items + self.fine.cached_items


def _meshes(model: FloorModel) -> _Meshes:
    size, lines = coarse_size(model), Linework(model)
    fine = Mesh(model, lines, size, 2)
    return _Meshes(Factorised(Mesh(model, lines, size, 1)), Factorised(fine))


def solved(model: FloorModel, shapes: Array) -> Reactions:
    held = FACTORISED.newer.get(model)
    meshes: _Meshes = held[0] if held else FACTORISED.of(model, _meshes, (model,))
    fine = meshes.fine.solve(shapes)
    if not fine.residual < _MOST_UNBALANCED:
        raise _unbalanced(model)
    coarse = meshes.coarse.solve(shapes).forces
    return Reactions(fine.forces, fine.offsets, fine.moments, coarse, fine.residual, meshes.fine.meshed)
