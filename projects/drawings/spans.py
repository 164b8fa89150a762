"""How a slab spans: the arrows of each panel, and the region that goes to each member."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.plan import (
    SAME,
    Direction,
    Line,
    Panel,
    Piece,
    Point,
    Share,
    Strips,
    Support,
    Tributaries,
    polygons_in,
    way_of,
    welded,
)
from projects.drawings import svg

# Of a two-way slab's panel: if so much of it goes one way, it has supports for no other.
_NEARLY_ALL = 0.95


class PanelSpan(NamedTuple):
    """An area's part of one panel."""

    polygon: Polygon
    # A place for its arrows, and how far that is from any edge or support.
    middle: Point
    room: float
    # Those that its load takes, in degrees.
    ways: tuple[float, ...]


def spanning(floor: Tributaries, pieces: Sequence[Piece], direction: Direction) -> Iterator[PanelSpan]:
    parts: defaultdict[Panel, list[Polygon]] = defaultdict(list)
    sizes: defaultdict[Panel, defaultdict[Direction, float]] = defaultdict(lambda: defaultdict(float))
    for region, part, is_whole in (share for piece in pieces for share in floor.slab(piece, direction)):
        parts[region.panel] += [] if is_whole else [part]
        sizes[region.panel][_angle(region.to.axes) if isinstance(region.to, Strips) else None] += part.area
    for panel, own in sizes.items():
        main = max(own, key=own.__getitem__)
        if main is not None and (direction is not None or own[main] > _NEARLY_ALL * sum(own.values())):
            ways: tuple[float, ...] = (main,)
        else:
            first = _angle(max((side.line for side in panel.sides), key=lambda line: line.length)) % 90
            ways = first, first + 90
        polygons = polygons_in(welded(parts[panel])) if parts[panel] else [panel.polygon]
        yield from (PanelSpan(polygon, *_clearing(polygon, panel), ways) for polygon in polygons)


class Catchment(NamedTuple):
    whole: BaseGeometry
    parts: Sequence[Polygon]
    # The member's tributary area, which is by the lever rule and so may differ from what is drawn.
    size: float


def catchments(
    floor: Tributaries, slabs: Iterable[tuple[tuple[Piece, ...], Direction]], of_beams: bool, only: str = ""
) -> dict[str, Catchment]:
    """Of the columns and walls, or of the beams, by name."""
    parts: defaultdict[str, list[Polygon]] = defaultdict(list)
    sizes: defaultdict[str, float] = defaultdict(float)
    leading = _leading_to(floor, only) if only else set()
    for pieces, direction in slabs:
        shares = floor.divided(pieces, direction).carried
        taken = shares.beams if of_beams else shares.vertical
        for member, size in taken.items():
            sizes[member] += size
        for piece in pieces if not only or only in taken else ():
            if only and not any(_may_reach(x, leading) for x in floor.slab(piece, direction)):
                continue
            for member, polygon in floor.catchments(piece, direction, of_beams):
                parts[member].append(polygon)
    return {name: Catchment(welded(own), own, sizes[name]) for name, own in parts.items() if only in {"", name}}


def _leading_to(floor: Tributaries, name: str) -> set[Support]:
    """The walls and spans whose load may reach a member."""
    found = {wall for wall in floor.path.walls if wall.name == name or name in wall.columns}
    for span in sorted(floor.path.spans, key=lambda each: each.rank):
        under = (each for _place, node in span.bearings for each, _at in floor.path.holders.get(node, ()))
        if span.name == name or name in span.columns or not found.isdisjoint(under):
            found.add(span)
    return found


def _may_reach(share: Share, leading: set[Support]) -> bool:
    return not isinstance(to := share.region.to, Strips) or to.near.support in leading


def _clearing(polygon: Polygon, panel: Panel) -> tuple[Point, float]:
    if panel.is_convex and polygon.convex_hull.area < 1.05 * polygon.area:
        middle = polygon.centroid
        return (middle.x, middle.y), polygon.boundary.distance(middle)
    clear = polygon - shapely.union_all([side.line.strip(SAME) for side in panel.sides])
    largest = max(polygons_in(clear), key=lambda part: part.area, default=polygon)
    radius = shapely.maximum_inscribed_circle(largest, polygon.length / 400)
    x, y = shapely.get_coordinates(radius)[0].tolist()
    return (x, y), radius.length


def _angle(line: Line) -> float:
    return round(line.degrees, 1) % 180


def arrow(centre: Point, half: float, degrees: float) -> str:
    """The path of one with a head at each end. The page's Y runs down."""
    at, barb = Line.heading(centre, way_of(-degrees)).at, min(4.0, half / 2)
    heads = [
        [at(end * (half - barb), -0.6 * barb), at(end * half), at(end * (half - barb), 0.6 * barb)] for end in (-1, 1)
    ]
    return "".join(f"M{svg.points(each)}" for each in ([at(-half), at(half)], *heads))
