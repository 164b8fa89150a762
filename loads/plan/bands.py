"""The bands of a flat slab: where four supports make a rectangle, its sides do the work of beams."""

import math
from collections.abc import Sequence

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.plan.shapes import SAME, Line, Nodes, Point, solids_in


def bands_among(supports: Sequence[Point], outline: BaseGeometry) -> list[Line]:
    nodes = Nodes()
    points = list(dict.fromkeys(map(nodes.at, supports)))
    if len(points) < 4:
        return []
    # From the first point, since a triangulation far from the origin loses its digits.
    local = {(x - points[0][0], y - points[0][1]): (x, y) for x, y in points}
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(list(local))))
    opposite: dict[tuple[Point, Point], Point] = {}
    sides: set[tuple[Point, Point]] = set()
    for triangle in triangles:
        a, b, c = (local[x, y] for x, y in shapely.get_coordinates(triangle)[:3].tolist())
        for *ends, corner in ((a, b, c), (b, c, a), (c, a, b)):
            one, other = sorted(ends)
            across = opposite.setdefault((one, other), corner)
            is_bay = across != corner and _is_rectangle(Line(one, other), Line(corner, across))
            if is_bay and solids_in(Polygon([one, corner, other, across]) & outline):
                sides.update((min(x, y), max(x, y)) for x in (one, other) for y in (corner, across))
    return [Line(*ends) for ends in sorted(sides)]


def _is_rectangle(diagonal: Line, other: Line) -> bool:
    return math.dist(diagonal.middle, other.middle) <= SAME and abs(diagonal.length - other.length) <= 2 * SAME
