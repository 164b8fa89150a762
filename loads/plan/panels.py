"""The panels into which walls and beams cut a slab."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, cast

import shapely
from shapely import Polygon

from loads.cache import cached_property, kept
from loads.plan.members import Column
from loads.plan.shapes import SAME, Line, Point, cross, dot, meetings, near_pairs, points_of, polygons_in, rings_of
from loads.plan.spans import LoadPath, Support

_Edge = tuple[Point, Point]
# In metres: how far outside the slab the centre of a column that holds it may be.
_OUTSIDE = 0.3


@dataclass(frozen=True, eq=False, slots=True)
class Side:
    """It has its panel on the left. A wall or a beam inside a panel is two sides of it."""

    line: Line
    # None for a free edge.
    support: Support | None


@dataclass(frozen=True, eq=False)
class Panel:
    polygon: Polygon
    sides: tuple[Side, ...]
    # The columns that hold it directly.
    posts: tuple[Column, ...]

    @cached_property
    def is_enclosed(self) -> bool:
        return all(side.support for side in self.sides)

    @cached_property
    def is_convex(self) -> bool:
        polygon = self.polygon
        is_hollow = sum(side.line.length for side in self.sides) > polygon.exterior.length + 4 * SAME
        return not is_hollow and polygon.convex_hull.area - polygon.area < SAME * polygon.length / 2

    @cached_property
    def is_rectangle(self) -> bool:
        first = max((side.line for side in self.sides), key=lambda line: line.length)
        return self.is_convex and all(
            min(abs(dot(first.way, line.way)), abs(cross(first.way, line.way))) * line.length <= 2 * SAME
            for line in (side.line for side in self.sides)
        )

    @cached_property
    def is_on_points(self) -> bool:
        """Whether it goes to the nearest column. A flat slab's bands count only around a bay, or behind an overhang."""
        bands = [side for side in self.sides if side.support and side.support.kind == "band"]
        if self.posts or not bands or not self.is_enclosed:
            return bool(self.posts)
        pairs = itertools.product(bands, self.sides)
        return not self.is_rectangle or any(x is not y and dot(x.line.way, y.line.way) > 0.9 for x, y in pairs)

    @cached_property
    def supports(self) -> list[Support]:
        return list(dict.fromkeys(side.support for side in self.sides if side.support))

    @cached_property
    def shape(self) -> "Panel":
        """Its lines alone: the same object in any plan, so that an edit does not redo the panels far from it."""
        numbers: dict[Support | None, int] = {support: number for number, support in enumerate(self.supports)}
        sides = tuple([(side.line.start, side.line.end, numbers.get(side.support)) for side in self.sides])
        return _shape(self.polygon.wkb, sides, tuple([(x.kind, x.line.start, x.line.end) for x in self.supports]))


@kept
def _shape(
    polygon: bytes,
    sides: tuple[tuple[Point, Point, int | None], ...],
    supports: tuple[tuple[Literal["wall", "beam", "band"], Point, Point], ...],
) -> Panel:
    bare = [Support(kind, Line(start, end)) for kind, start, end in supports]
    own = tuple([Side(Line(start, end), None if number is None else bare[number]) for start, end, number in sides])
    return Panel(cast(Polygon, shapely.from_wkb(polygon)), own, ())


def panels_of(path: LoadPath) -> list[Panel]:
    outline = path.skeleton.outline
    edges = _edges(path)
    if not edges:
        return []
    faces = shapely.get_parts(shapely.polygonize(shapely.linestrings(list(edges))))
    inside = shapely.intersects(outline, shapely.point_on_surface(faces))
    polygons = [face for face in itertools.compress(faces, inside) if 2 * face.area > SAME * face.length]
    sides = [[edge for ring in rings_of(polygon) for edge in itertools.pairwise(ring)] for polygon in polygons]
    around = {edge for own in sides for edge in own}
    loose = [edge for edge, support in edges.items() if support and edge not in around and edge[::-1] not in around]
    for index, panel in near_pairs([shapely.Point(Line(*edge).middle) for edge in loose], polygons, 1e-9):
        sides[panel] += [loose[index], loose[index][::-1]]
    joined = [tuple(_joined(own, edges)) for own in sides]
    posts = _posts(path, polygons, joined)
    return [Panel(*each, tuple(posts[index])) for index, each in enumerate(zip(polygons, joined, strict=True))]


def _edges(path: LoadPath) -> dict[_Edge, Support | None]:
    """Cut wherever they meet. Where the slab's edge lies on a support, it is that support."""
    supports = [*path.walls, *(span for span in path.spans if span.bearings)]
    rings = [ring for part in polygons_in(path.skeleton.outline) for ring in rings_of(part)]
    lines = [*(each.line for each in supports), *(Line(*ends) for ring in rings for ends in itertools.pairwise(ring))]
    found: dict[_Edge, Support | None] = {}
    for points, support in itertools.zip_longest(meetings(tuple(lines)) if rings else (), supports if rings else ()):
        for one, other in itertools.pairwise(points):
            if one != other:
                found.setdefault((min(one, other), max(one, other)), support)
    return found


def _joined(own: Sequence[_Edge], edges: Mapping[_Edge, Support | None]) -> Iterator[Side]:
    """Edges that go straight on along one support are one side."""
    by_support: defaultdict[Support | None, list[_Edge]] = defaultdict(list)
    for edge in own:
        by_support[edges[min(edge), max(edge)]].append(edge)
    for support, parts in by_support.items():
        if support is None or len(parts) == 1:
            yield from (Side(Line(*edge), support) for edge in parts)
            continue
        along = support.line.along
        for sense in (1, -1):
            rows: list[list[Point]] = []
            for start, end in sorted(parts, key=lambda edge: sense * along(edge[0])):
                if sense * (along(end) - along(start)) > 0:
                    if rows and rows[-1][1] == start:
                        rows[-1][1] = end
                    else:
                        rows.append([start, end])
            yield from (Side(Line(*ends), support) for ends in rows)


def _posts(path: LoadPath, polygons: Sequence[Polygon], sides: Sequence[Sequence[Side]]) -> list[list[Column]]:
    columns, found = path.skeleton.columns, [list[Column]() for _ in polygons]
    points = points_of([column.seat or column.position for column in columns])
    pairs = near_pairs(points, polygons, SAME)
    placed, lined = {column for column, _ in pairs}, {name for x in (*path.walls, *path.spans) for name in x.columns}
    if outside := [at for at, column in enumerate(columns) if at not in placed and column.name not in lined]:
        pairs += [(outside[at], panel) for at, panel in near_pairs([points[at] for at in outside], polygons, _OUTSIDE)]
    touched = [{name for side in own if side.support for name in side.support.columns} for own in sides]
    for index, panel in pairs:
        column = columns[index]
        if column.name not in touched[panel] and not (column.name in lined and _is_on(column, sides[panel])):
            found[panel].append(column)
    return found


def _is_on(column: Column, sides: Sequence[Side]) -> bool:
    return any(side.support and side.line.distance(column.seat or column.position) <= SAME for side in sides)
