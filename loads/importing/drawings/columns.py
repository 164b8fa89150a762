"""Columns out of polylines, circles, hatches, faces and loose lines, each once."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.importing.drawings.entities import Drawing, Kind, Path
from loads.importing.drawings.lines import Strip, lengths_of, strips_of
from loads.numbers import Array, figure
from loads.plan import Line, Point, near_pairs, polygons_in

# In metres. Something longer, or more slender than this, is a wall.
_SMALLEST, _LARGEST, _SLENDEREST = 0.095, 2.5, 5.0
# What a hand may leave open at a corner.
_GAP = 0.12


class Column(NamedTuple):
    point: Point
    outline: Polygon
    # As a project file has it. Empty for a shape that is no rectangle, circle, L or T.
    section: str
    degrees: float = 0.0
    name: str = ""


def columns_in(drawing: Drawing, *, is_shared: bool, has_loose: bool = True) -> tuple[list[Column], list[Strip]]:
    """Also the walls among them. On a layer that has other things too, only plain shapes count."""
    sides = (drawing.boxes[:, 3:5] - drawing.boxes[:, :2]).max(axis=1)
    paths = list(drawing.only(sides >= _SMALLEST).each_path())
    outlines = (_outline(path, is_shared=is_shared) for path in paths if not _is_piece(path))
    shapes = [each for each in outlines if each is not None]
    if has_loose:
        loose = numpy.vstack([_loose(drawing, is_shared=is_shared), *(_edges(x.points) for x in paths if _is_piece(x))])
        shapes += enclosed(loose, 0.02)
        shapes += [] if is_shared else _nearly_enclosed(loose, shapes)
    found, walls = [], []
    for shape in shapes:
        axes, width, depth = _box(shape)
        short, long = sorted((width, depth))
        fill = shape.area / (width * depth or 1)
        if short >= _SMALLEST and long <= _LARGEST and long <= _SLENDEREST * short + 0.01:
            column = _column(shape, axes, width, depth)
            if not is_shared or (
                column.section and not column.section.startswith(("L", "T")) and short >= 0.19 and long <= 1.3
            ):
                found.append(column)
        elif not is_shared and _SMALLEST <= short <= 0.6 and fill > 0.9:
            half = (long / 2, 0.0) if width > depth else (0.0, long / 2)
            walls.append(Strip(Line(axes.at(-half[0], -half[1]), axes.at(*half)), round(short, 3)))
        elif not is_shared and _SMALLEST / 2 < 2 * shape.area / shape.length <= 0.45:
            # A wall that turns corners, as around a lift.
            walls += [x for x in strips_of(_edges(shapely.get_coordinates(shape.exterior)), 0.02, 0.6) if x.width]
    found = _once_each(_without_footings(found))
    return _without_stubs(found) if is_shared else found, walls


def _without_stubs(columns: Sequence[Column]) -> list[Column]:
    """Among walls, the few that are much thinner than the rest are short lengths of wall."""
    sides = [min(_box(each.outline)[1:]) for each in columns]
    usual = float(numpy.percentile(sides, 25)) if sides else 0.0
    return [each for each, side in zip(columns, sides, strict=True) if side > min(0.7 * usual, 0.24)]


def _without_footings(columns: Sequence[Column]) -> list[Column]:
    """A wide shape around a much smaller one is its footing or its capital."""
    outlines = [each.outline for each in columns]
    around = {
        one
        for one, other in near_pairs(outlines, outlines, 0)
        if outlines[one].area > max(0.6, 3 * outlines[other].area) and outlines[other].area > 0.039
        if columns[other].section and outlines[one].buffer(0.01).covers(outlines[other])
    }
    return [each for index, each in enumerate(columns) if index not in around]


def _is_piece(path: Path) -> bool:
    """A triangle of a mesh, or an upright face, which is only a side."""
    return path.kind == Kind.FILLED and len({(round(x, 4), round(y, 4)) for x, y in path.points.tolist()}) < 4


def _edges(points: Array) -> Array:
    edges = numpy.hstack([points, numpy.roll(points, -1, axis=0)])
    return numpy.asarray(edges[lengths_of(edges) > 1e-6])


def _nearly_enclosed(segments: Array, shapes: Sequence[Polygon]) -> list[Polygon]:
    """Of the short lines that are no side of anything yet: their corners are open, or a frame encloses them all."""
    segments = segments[lengths_of(segments) <= _LARGEST]
    middles = list(shapely.points((segments[:, :2] + segments[:, 2:]) / 2))
    taken = [x if x.area <= _LARGEST**2 else x.exterior for x in shapes]
    return enclosed(numpy.delete(segments, [at for at, _ in near_pairs(middles, taken, 0.02)], axis=0), _GAP)


def _outline(path: Path, *, is_shared: bool) -> Polygon | None:
    """A polyline may lack its closing side, stop just short, or fill the shape with its width."""
    if not is_shared and path.kind <= Kind.CLOSED and path.width >= _SMALLEST:
        body = shapely.LineString(path.points).buffer(path.width / 2, cap_style="flat", join_style="mitre")
        return next((Polygon(x.exterior) for x in polygons_in(body) if Polygon(x.exterior).area < 2 * x.area), None)
    if len(path.points) < 3:
        return None
    gap = math.dist(path.points[0], path.points[-1])
    is_open = path.kind == Kind.OPEN and gap > 0.05
    if path.kind == Kind.ARC or (is_open and len(path.points) != 4):
        return None
    polygon: BaseGeometry = Polygon(path.points) if len(path.points) > 3 or not gap < 1e-9 else Polygon()
    if is_open and polygon.area < 0.95 * polygon.minimum_rotated_rectangle.area:
        return None
    polygon = polygon if polygon.is_valid else polygon.convex_hull
    return polygon if isinstance(polygon, Polygon) and polygon.area > _SMALLEST**2 / 4 else None


def _loose(drawing: Drawing, *, is_shared: bool) -> Array:
    segments = drawing.only(numpy.isin(drawing.kinds, (Kind.OPEN, Kind.ARC))).segments[:, :4]
    # Long lines that cross enclose small squares, as beams do.
    return numpy.asarray(segments[lengths_of(segments) <= 1.3] if is_shared else segments)


def enclosed(segments: Array, gap: float) -> list[Polygon]:
    """What lines enclose, where their ends come within `gap` of another. Faces that touch are one."""
    if len(segments) < 3:
        return []
    further = (segments[:, 2:] - segments[:, :2]) * (gap / lengths_of(segments))[:, None]
    lines = shapely.linestrings((segments + numpy.hstack([-further, further])).reshape(-1, 2, 2))
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-5))))
    return [Polygon(each.exterior) for each in polygons_in(shapely.union_all(faces, grid_size=1e-5))]


def _box(shape: Polygon) -> tuple[Line, float, float]:
    """Axes at the middle of the box around it, along its longest side and within 45° of X; and that box's sides."""
    corners = shapely.get_coordinates(shape.exterior.simplify(0.002))
    sides = numpy.diff(corners, axis=0)
    dx, dy = sides[numpy.argmax(numpy.hypot(*sides.T))].tolist()
    turn = math.radians((math.degrees(math.atan2(dy, dx)) + 44.9) % 90 - 44.9)
    cos, sin = math.cos(turn), math.sin(turn)
    local = (corners - corners[0]) @ [[cos, -sin], [sin, cos]]
    low, high = local.min(axis=0), local.max(axis=0)
    middle = Line.heading(tuple(corners[0].tolist()), (cos, sin)).at(*((low + high) / 2).tolist())
    return Line.heading(middle, (cos, sin)), float(high[0] - low[0]), float(high[1] - low[1])


def centimetres(*sides: float) -> str:
    """To the whole centimetre, unless that is further off than a hand would draw."""
    whole = [
        round(side * 100) if abs(side * 100 - round(side * 100)) < 0.25 else round(side * 100, 1) for side in sides
    ]
    return "x".join(map(figure, whole)) + " cm"


def _column(shape: Polygon, axes: Line, width: float, depth: float) -> Column:
    fill, degrees = shape.area / (width * depth), round(axes.degrees, 2) if abs(axes.degrees) > 0.3 else 0.0
    if fill > 0.93:
        return Column(axes.start, shape, centimetres(width, depth), degrees)
    radii = numpy.hypot(*(shapely.get_coordinates(shape.exterior) - axes.start).T)
    if len(radii) > 10 and radii.min() > 0.95 * radii.max():
        return Column(axes.start, shape, "D" + centimetres(2 * float(radii.mean())))
    return next(_flanged(shape, axes, width, depth), Column(shape.centroid.coords[0][:2], shape, ""))  # type: ignore[arg-type]


def _flanged(shape: Polygon, axes: Line, width: float, depth: float) -> Iterator[Column]:
    # Of legs that are equally thick: area = leg × (width + depth − leg).
    leg = (width + depth - math.sqrt(max((width + depth) ** 2 - 4 * shape.area, 0))) / 2
    for quarter in range(4) if leg >= _SMALLEST else ():
        degrees = axes.degrees + 90 * quarter
        own = Line.heading(axes.start, (math.cos(math.radians(degrees)), math.sin(math.radians(degrees))))
        x, y = (depth / 2, width / 2) if quarter % 2 else (width / 2, depth / 2)
        for letter, left in (("L", -x), ("T", -leg / 2)):
            flange = Polygon([own.at(-x, -y), own.at(x, -y), own.at(x, leg - y), own.at(-x, leg - y)])
            stem = Polygon([own.at(left, -y), own.at(left + leg, -y), own.at(left + leg, y), own.at(left, y)])
            if (shape & flange).area + (shape & stem).area > 0.95 * (flange.area + stem.area):
                section = f"{letter} {centimetres(2 * x, 2 * y, leg)}"
                yield Column(own.at(left + leg / 2, leg / 2 - y), shape, section, round(degrees, 2))


def _once_each(columns: Sequence[Column]) -> list[Column]:
    """Of those drawn over each other, the largest that has a section: the rest are its hatch, stirrups or twin."""
    ordered = sorted(columns, key=lambda each: (not each.section, -round(each.outline.area, 4)))
    outlines = [each.outline for each in ordered]
    doubled: set[int] = set()
    for one, other in shapely.STRtree(outlines).query(outlines, "intersects").T.tolist() if outlines else ():
        if one < other and one not in doubled and other not in doubled:
            common = (outlines[one] & outlines[other]).area
            doubled.update([other] if common > 0.1 * min(outlines[one].area, outlines[other].area) else [])
    kept = (each for index, each in enumerate(ordered) if index not in doubled)
    return sorted(kept, key=lambda each: (round(each.point[1], 1), round(each.point[0], 1)))
