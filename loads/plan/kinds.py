"""The kind of each column and beam, from the slab around it: it sets k and K_LL."""

from collections.abc import Mapping, Sequence

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.plan.shapes import SAME, convex, less, points_of, polygons_in, union
from loads.plan.spanning import LEDGE
from loads.plan.tributary import Tributaries

# In metres: how far around a member the slab is looked at.
_AROUND = 0.04
# Of a full turn around a column: the least slab of an interior one, and of one at an edge.
_INTERIOR, _EDGE = 0.9, 0.36


@kept
def kinds_of(floor: Tributaries) -> Mapping[str, str]:
    path = floor.path
    beyond = union([*_cantilevers(floor)])
    # A slab that only covers the width of its edge members is no cantilever.
    deep = beyond.buffer(-LEDGE / 2 - SAME / 2, join_style="mitre").buffer(LEDGE / 2 + SAME / 2, join_style="mitre")
    framed = less(floor.outline, beyond)
    centres = points_of([each.seat or each.position for each in path.columns.values()])
    discs = list(shapely.buffer(centres, _AROUND, quad_segs=4)) if centres else []
    found = {}
    for name, inside, outside in zip(path.columns, _covered(discs, framed), _covered(discs, deep), strict=True):
        kind = "edge_column" if inside > _EDGE else "corner_column"
        found[name] = "interior_column" if inside > _INTERIOR else kind + "_cantilever" * (outside > 0.05)
    # Short of their ends, where the slab is that of another beam.
    lines = [each.line.part(0.05 * each.line.length, 0.95 * each.line.length) for each in path.beams]
    strips = list(shapely.polygons([line.corners(2 * _AROUND) for line in lines])) if lines else []
    for beam, inside, outside in zip(path.beams, _covered(strips, framed), _covered(strips, deep), strict=True):
        kind = "edge_beam_cantilever" if outside > 0.02 else "interior_beam" if inside > 0.95 else "edge_beam"
        found[beam.name] = "cantilever_beam" if beam.is_cantilever else kind
    return found


def _covered(shapes: Sequence[BaseGeometry], by: BaseGeometry) -> list[float]:
    """How much of each."""
    if by.is_empty or not len(shapes):
        return [0.0] * len(shapes)
    shapely.prepare(by)
    own = numpy.array(shapes, object)
    found = shapely.covers(by, own).astype(float)
    cut = shapely.intersects(by, own) & (found == 0)
    found[cut] = shapely.area(shapely.intersection(own[cut], by)) / shapely.area(own[cut])
    return list(found.tolist())


def _cantilevers(floor: Tributaries) -> list[BaseGeometry]:
    """What hangs from one edge, lies outside its supports, or is held up by cantilever beams."""
    found: list[BaseGeometry] = []
    for panel in floor.panels:
        spans = [each for each in panel.supports if each.bearings]
        if any(x.is_cantilever or any(node in floor.path.hanging for _, node in x.bearings) for x in spans):
            found.append(panel.polygon)
        elif not panel.is_enclosed:
            points = [end for side in panel.sides if side.support for end in (side.line.start, side.line.end)]
            points += [column.position for column in panel.posts]
            found += polygons_in(less(panel.polygon, convex(points)))
            found += [region.polygon for region in floor.spanned(panel, None).regions if region.overhang]
    return [each.buffer(1e-7, join_style="mitre") for each in found]
