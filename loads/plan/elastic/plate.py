"""The slab as a thin plate, of discrete Kirchhoff triangles: quadratic slopes, tied to the deflection along edges."""

from typing import Any

import numpy
import shapely
from scipy.sparse import block_array, vstack
from skfem import Basis, BilinearForm, ElementTriP2, MeshTri

from loads.cache import cached_property
from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, Rows, scaled
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.model import POISSON

# Of a slab's stiffness: what an opening has, and a one-way slab across its span. It carries what nothing else does.
SOFT = 1e-4


def _form(trial: int, test: int) -> Any:
    return BilinearForm(lambda u, v, given: given.rigidity * u.grad[trial] * v.grad[test])


class Plate:
    def __init__(self, freedoms: Freedoms) -> None:
        mesh, slabs = freedoms.mesh, freedoms.mesh.model.slabs
        nodes, corners = numpy.unique(mesh.triangles, return_inverse=True)
        own = MeshTri(mesh.points[nodes].T.copy(), corners.reshape(-1, 3).T.copy())
        self._basis, self.corners = Basis(own, ElementTriP2(), intorder=2), mesh.points[nodes[own.t.T]]
        sides, at_nodes = nodes[own.facets.T], freedoms.at(nodes)
        halfway = freedoms.between(sides, numpy.full(len(sides), 0.5))
        self._slopes = [vstack(each, "csr") for each in zip(at_nodes[1:], halfway[1:], strict=True)]
        walls = numpy.sort(mesh.edges[freedoms.wall_of != NONE], axis=1)
        is_wall = numpy.isin(numpy.sort(sides, axis=1) @ (len(mesh.points), 1), walls @ (len(mesh.points), 1))
        straight = (freedoms.rows(3 * sides[:, 0]) + freedoms.rows(3 * sides[:, 1])) / 2
        middles = scaled(straight, is_wall) + scaled(halfway.deflection, ~is_wall)
        self._deflections = vstack([at_nodes.deflection, middles], "csr")
        self.is_one_way = numpy.array([each.direction is not None for each in slabs])[mesh.slab_of]
        is_soft = self.is_one_way | numpy.array([each.is_opening for each in slabs])[mesh.slab_of]
        depths = numpy.array([each.depth for each in slabs])[mesh.slab_of]
        self._rigidity = depths**3 / (12 * (1 - POISSON**2)) * numpy.where(is_soft, SOFT, 1.0)

    def stiffness(self) -> Rows:
        rigidity = numpy.broadcast_to(self._rigidity[:, None], self._basis.dx.shape)
        xx, yy, xy = (_form(*ways).assemble(self._basis, rigidity=rigidity) for ways in ((0, 0), (1, 1), (0, 1)))
        twist = (1 - POISSON) / 2
        mixed, slopes = POISSON * xy + twist * xy.T, vstack(self._slopes, "csr")
        of_slopes = block_array([[xx + twist * yy, mixed.T.tocsr()], [mixed, yy + twist * xx]], format="csr")
        return slopes.T.tocsr() @ (of_slopes @ slopes)

    @cached_property
    def cells(self) -> shapely.STRtree:
        return shapely.STRtree(shapely.polygons(self.corners))

    def forces(self, cells: Array, points: Array, loads: Array) -> Array:
        """On the unknowns, from loads at points in these triangles."""
        corners = self.corners[cells]
        (a, b), (c, d), (x, y) = ((each - corners[:, 0]).T for each in (corners[:, 1], corners[:, 2], points))
        local = numpy.array([x * d - y * c, y * a - x * b]) / (a * d - b * c)
        shapes = [self._basis.elem.lbasis(local, index)[0] * loads for index in range(6)]
        found = numpy.bincount(self._basis.element_dofs[:, cells].ravel(), numpy.ravel(shapes), self._basis.N)
        return numpy.array(found @ self._deflections)
