"""Slabs and openings: as they are drawn, or else as far as the members reach."""

import math
from collections.abc import Iterable, Sequence

import numpy
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.importing.drawings.columns import enclosed
from loads.importing.drawings.entities import Drawing, Kind
from loads.importing.drawings.framing import Member
from loads.importing.drawings.lines import lengths_of, straight_segments
from loads.numbers import Array
from loads.plan import Line, Point, less, near_pairs, polygons_in, solids_in, union

# In m² and m.
_SMALLEST_SLAB, _SMALLEST_OPENING, _WIDEST_GAP = 1.0, 0.1, 0.6
_MOST_CORNERS, _MOST_AREAS = 480, 30


def outlines_in(drawing: Drawing, smallest: float) -> list[Polygon]:
    """Closed or nearly closed paths, and what the other lines enclose. Each once, and the smallest first."""
    found, is_loose = list[Polygon](), numpy.zeros(len(drawing.paths), bool)
    for index, (points, kind, _) in enumerate(drawing.each_path()):
        is_open = kind in {Kind.OPEN, Kind.ARC}
        if len(points) < 4 or (is_open and math.dist(points[0], points[-1]) > _WIDEST_GAP):
            is_loose[index] = True
        else:
            found += polygons_in(shapely.make_valid(Polygon(points)))
    found += enclosed(drawing.only(is_loose).segments[:, :4], 0.1)
    ordered = sorted((each for each in found if each.area >= smallest), key=lambda each: each.area)
    twins = {
        other
        for one, other in near_pairs(ordered, ordered, 0)
        if one < other and (ordered[one] & ordered[other]).area > 0.97 * ordered[other].area
    }
    return [each for index, each in enumerate(ordered) if index not in twins]


def openings_in(drawing: Drawing) -> list[Polygon]:
    """An opening may be no more than a cross."""
    shapes = [*outlines_in(drawing, _SMALLEST_OPENING), *crosses_in(straight_segments(drawing))]
    return [tidy(each) for each in solids_in(union(shapes))]


def crosses_in(segments: Array) -> list[Polygon]:
    segments = segments[lengths_of(segments) > 0.4]
    middles = list(shapely.points((segments[:, :2] + segments[:, 2:]) / 2))
    found = []
    for one, other in near_pairs(middles, middles, 0.05):
        hull = shapely.MultiPoint(segments[[one, other]].reshape(4, 2)).convex_hull
        if (
            one < other
            and isinstance(hull, Polygon)
            and hull.area > max(_SMALLEST_OPENING, 0.9 * hull.minimum_rotated_rectangle.area)
        ):
            found.append(hull)
    return found


def slabs_in(outlines: Sequence[Polygon], members: Sequence[Member]) -> list[Polygon]:
    """Each outline is an area, unless they are panels between beams: the slab goes on over those."""
    whole = union(outlines)
    reach = whole.buffer(0.03, join_style="mitre")
    strips = [
        Line(x.line.at(-x.width / 2), x.line.at(x.line.length + x.width / 2)).strip(x.width + 0.004)
        for x in members
        if x.width and not reach.intersects(x.line.part(x.line.length * 0.2, x.line.length * 0.8).shape.centroid)
        if (reach & x.line.strip(x.width).boundary).length > x.line.length / 2
    ]
    if strips or len(outlines) > _MOST_AREAS:
        joined = union([whole, *strips]).buffer(0.3, join_style="mitre").buffer(-0.3, join_style="mitre")
        return [tidy(each) for each in solids_in(joined)]
    found: list[Polygon] = []
    for outline in outlines:
        found += [each for each in solids_in(less(tidy(outline), union(found))) if each.area >= _SMALLEST_SLAB / 2]
    return sorted(found, key=lambda each: -each.area)


def reach_of(lines: Sequence[Line], points: Iterable[Point]) -> list[Polygon]:
    """What the members enclose, or the least convex shape around them if they leave columns out."""
    spots = shapely.MultiPoint([*points, *(end for line in lines for end in (line.start, line.end))])
    closed = enclosed(numpy.array([(*line.start, *line.end) for line in lines]).reshape(-1, 4), 0.005)
    hull = spots.convex_hull
    if not isinstance(hull, Polygon) or hull.area < _SMALLEST_SLAB:
        return []
    inside = shapely.dwithin(union(closed), shapely.get_parts(spots), 0.6)
    return [tidy(each) for each in (closed if inside.mean() > 0.8 else [hull])]


def tidy(polygon: BaseGeometry) -> Polygon:
    """To the millimetre, and with no more corners than a project may have."""
    tolerance = 0.002
    while shapely.get_num_coordinates(simple := polygon.simplify(tolerance)) > _MOST_CORNERS and tolerance < 2:
        tolerance *= 2
    return max(polygons_in(shapely.set_precision(simple, 0.001)), key=lambda each: each.area, default=Polygon())
