"""Plane shapes, cut by straight lines."""

import itertools
from collections.abc import Iterator, Sequence

import numpy
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.plan.grid import Point

# In m² and m: anything smaller is the noise of arithmetic.
SLIVER = 1e-8
HAIR = 1e-6


def polygons_in(shape: BaseGeometry) -> Iterator[Polygon]:
    if isinstance(shape, Polygon):
        if shape.area > SLIVER:
            yield shape
    else:
        for part in getattr(shape, "geoms", ()):
            yield from polygons_in(part)


def rectangle(x1: float, y1: float, x2: float, y2: float) -> list[Point]:
    return [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]


def clipped(corners: Sequence[Point], a: float, b: float, c: float) -> list[Point]:
    """The part of a convex polygon where a·x + b·y ≤ c."""
    kept = []
    for (x1, y1), (x2, y2) in zip(corners, [*corners[1:], *corners[:1]], strict=True):
        over_1, over_2 = a * x1 + b * y1 - c, a * x2 + b * y2 - c
        over_1, over_2 = (0.0 if abs(over) < 1e-10 else over for over in (over_1, over_2))
        if over_1 <= 0:
            kept.append((x1, y1))
        if over_1 * over_2 < 0:
            share = over_1 / (over_1 - over_2)
            kept.append((x1 + share * (x2 - x1), y1 + share * (y2 - y1)))
    return kept


def centre_of(polygon: Polygon) -> Point:
    x, y = shapely.get_coordinates(polygon.centroid)[0].tolist()
    return x, y


def sliced(polygon: Polygon, way: int, cuts: Sequence[float]) -> list[Polygon]:
    """Cut across one coordinate, at each of these values of it."""
    if not cuts:
        return [polygon]
    bounds, parts = list(polygon.buffer(1).bounds), list[Polygon]()
    for start, end in itertools.pairwise([min(bounds[way], *cuts), *cuts, max(bounds[way + 2], *cuts)]):
        bounds[way], bounds[way + 2] = start, end
        parts += polygons_in(polygon & Polygon(rectangle(*bounds))) if end > start else ()
    return parts


def nearest_regions(sites: Sequence[Point], bounds: Sequence[float]) -> list[Polygon]:
    """For each site, the part of a rectangle nearer to it than to any other.

    Cut here rather than by GEOS's Voronoi diagram, which is fragile on a grid, where four sites share each circle.
    """
    coordinates = numpy.array(sites)
    regions = []
    for x, y in sites:
        distances = numpy.hypot(coordinates[:, 0] - x, coordinates[:, 1] - y)
        corners = rectangle(*bounds)
        for index in numpy.argsort(distances, kind="stable")[1:]:
            reach = max((cx - x) ** 2 + (cy - y) ** 2 for cx, cy in corners) ** 0.5
            if distances[index] >= 2 * reach - 1e-9:
                break
            a, b = sites[index][0] - x, sites[index][1] - y
            corners = clipped(corners, a, b, a * (x + a / 2) + b * (y + b / 2))
        regions.append(Polygon(corners))
    return regions


def union(shapes: Sequence[BaseGeometry]) -> BaseGeometry:
    return shapely.union_all(list(shapes)) if shapes else Polygon()


def parts_in(tree: shapely.STRtree, polygon: Polygon) -> list[tuple[int, BaseGeometry, float]]:
    """Of each convex shape that overlaps a polygon: its index, and the part that does with its area."""
    near = numpy.sort(tree.query(polygon))
    # Most pieces are whole bays, and cutting along a rectangle is several times quicker.
    is_rectangle = polygon.envelope.area - polygon.area < SLIVER
    shapes = tree.geometries.take(near)
    parts = shapely.clip_by_rect(shapes, *polygon.bounds) if is_rectangle else shapely.intersection(shapes, polygon)
    return [each for each in zip(near.tolist(), parts, shapely.area(parts).tolist(), strict=True) if each[2]]
