"""A floor's plan for paper, where nothing can be pointed at: with names, span arrows and the placed loads."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from django.utils.safestring import SafeString
from shapely import LineString, Polygon, line_merge, unary_union
from shapely import Point as Spot
from shapely.geometry.base import BaseGeometry

from loads.plan import Column, Line, Point, Wall
from projects.drawings import svg
from projects.drawings.lettering import Box, Lettering, around, beside, between, extent
from projects.drawings.plan import REGION, WALL, PlanDrawing

LOAD, STOPS = "#b3170f", "#0b5fb0"
# Of a drawing's unit, so that the lettering of every plan is of one size.
MM = 170 / 720
_WIDTH, _TALLEST = 720, 700
# A usual bay holds two names, an arrow and four areas.
_USUAL_BAY, _LEAST_BAY = 140, 62
# More names than these would bury the plan, and they follow from the axes.
_MOST_NAMED_BEAMS = 80


class Mark(NamedTuple):
    """A load's tag in the schedule, and the point, lines or polygon that it is on."""

    tag: str
    shapes: tuple[BaseGeometry, ...]


@dataclass
class Sheet(PlanDrawing):
    """Has room round the building for labels."""

    origin: ClassVar[float] = 96
    margin: ClassVar[float] = 48

    def __post_init__(self) -> None:
        super().__post_init__()
        width, height = self.right + self.margin, self.bottom + self.margin
        # Clear of the axes' names and dimensions.
        self.lettering = Lettering(between((43, 43), (width, height), 0))

    def _scale(self, width: float, height: float) -> float:
        if not self.grid.xs:
            return min((_WIDTH - self.origin - self.margin) / width, _TALLEST / height)
        bays = [end - start for axes in (self.grid.xs, self.grid.ys) for start, end in itertools.pairwise(axes)]
        usual = min(axes[-1] / (len(axes) - 1) for axes in (self.grid.xs, self.grid.ys))
        wanted = max(_USUAL_BAY / usual, _LEAST_BAY / min(bays))
        return min(wanted, (_WIDTH - self.origin - self.margin) / width, _TALLEST / height)

    def _sheet(self, title: str, parts: Sequence[str]) -> SafeString:
        width, height = self.right + self.margin, self.bottom + self.margin
        size = f"width:{width * MM:.1f}mm"
        return svg.picture(width, height, title, [*parts, *self.lettering.parts], style=size)

    def _column_box(self, column: Column) -> Box:
        sides = (column.section.width, column.section.depth) if column.section else (0, 0)
        return Box(*self._at(column.position), max(9.0, sides[0] * self.scale), max(9.0, sides[1] * self.scale))

    def _box_of(self, member: Column | Wall) -> Box:
        return self._column_box(member) if isinstance(member, Column) else between(*self._ends(member.line), 6)

    def _ends(self, line: Line) -> tuple[Point, Point]:
        return self._at(line.start), self._at(line.end)

    def _along(self, lines: Sequence[str], box: Box, colour: str, *, upright: bool) -> bool:
        size = extent(lines, turned=upright)
        return self.lettering.put(lines, beside(box, size, upright=upright), colour, turned=upright)

    def _near(self, lines: Sequence[str], box: Box, colour: str) -> bool:
        return self.lettering.put(lines, around(box, extent(lines)), colour)


@dataclass
class PrintedPlan(Sheet):
    marks: Sequence[Mark] = ()
    # The columns and walls of the storey above that end on this floor, with their tags in the schedule.
    stopping: Sequence[tuple[str, Column | Wall]] = ()

    def picture(self) -> SafeString:
        """What matters most is lettered first."""
        named = self._reserve_members()
        loads, stopping = list(self._loads()), list(self._stopping())
        self._tag_loads()
        for tag, member in self.stopping:
            if isinstance(member, Column):
                self._near([tag], self._column_box(member), STOPS)
            else:
                self._along([tag], self._box_of(member), STOPS, upright=is_upright(member.line))
        for name, box, colour, upright in named:
            if upright is None:
                self._near([name], box, colour)
            else:
                self._along([name], box, colour, upright=upright)
        arrows = svg.element("path", d="".join(self._arrows()), fill="none", stroke=svg.INK, class_="spans")
        parts = [*self._areas(), *self._axes(), *self._regions(), arrows, *self._members(), *stopping, *loads]
        return self._sheet(self.title, parts)

    def _reserve_members(self) -> list[tuple[str, Box, str, bool | None]]:
        """Each one's name, place and colour, and for a wall or a beam whether it runs up the page."""
        found: list[tuple[str, Box, str, bool | None]] = [
            (column.name, self._column_box(column), svg.INK, None) for column in self.frame.columns
        ]
        found += [(wall.name, self._box_of(wall), WALL, is_upright(wall.line)) for wall in self.frame.walls]
        beams = [(x.name, between(*self._ends(x.line), 2.5), svg.MUTED, is_upright(x.line)) for x in self.spans]
        for _name, box, _colour, _upright in (*found, *beams):
            self.lettering.reserve(box)
        return [*found, *beams] if len(beams) <= _MOST_NAMED_BEAMS else found

    def _stopping(self) -> Iterator[str]:
        for _tag, member in self.stopping:
            box = self._box_of(member)
            self.lettering.reserve(box)
            corner = box.x - box.width / 2, box.y - box.height / 2
            yield svg.rect(*corner, box.width, box.height, "none", stroke=STOPS, stroke_width=1.2)

    def _loads(self) -> Iterator[str]:
        dashed = {"stroke": LOAD, "stroke_width": 1.6, "stroke_dasharray": "5 3"}
        for shape in dict.fromkeys(shape for mark in self.marks for shape in mark.shapes):
            if isinstance(shape, Polygon):
                yield self._shape([shape], fill=LOAD, fill_opacity=0.06, **dashed)
                self._reserve_line(shape.exterior)
            elif isinstance(shape, LineString):
                start, end = (self._at((x, y)) for x, y in shape.coords)
                # White beneath, so that it shows on a wall or a beam.
                yield svg.line(*start, *end, "#fff", stroke_width=1.6) + svg.line(
                    *start, *end, LOAD, stroke_width=1.6, stroke_dasharray="5 3"
                )
                self._reserve_line(shape)
            else:
                x, y = self._at((shape.centroid.x, shape.centroid.y))
                self.lettering.reserve(Box(x, y, 9, 9))
                yield svg.element("circle", cx=x, cy=y, r=4, fill=LOAD, stroke="#fff", stroke_width=1)

    def _reserve_line(self, line: LineString) -> None:
        for x, y in line.segmentize(5 / self.scale).coords:
            self.lettering.reserve(Box(*self._at((x, y)), 2, 2))

    def _tag_loads(self) -> None:
        """Loads on the same place share a label. One on a few separate lines is tagged on each."""
        tags: dict[BaseGeometry, list[str]] = {}
        for mark in self.marks:
            for part in _joined(mark.shapes):
                tags.setdefault(part, []).append(mark.tag)
        for shape, names in tags.items():
            lines = [", ".join(names[start : start + 4]) for start in range(0, len(names), 4)]
            if isinstance(shape, LineString):
                spots = [shape.interpolate(at, normalized=True) for at in (0.4, 0.6, 0.25, 0.75)]
            else:
                spots = [shape.representative_point()]
            boxes, size = [Box(*self._at((spot.x, spot.y)), 8, 8) for spot in spots], extent(lines)
            close = [centre for box in boxes for centre in itertools.islice(around(box, size), 8)]
            if not self.lettering.put(lines, [*close, *around(boxes[0], size)], LOAD):
                # Crowded is better than missing.
                self.lettering.write(lines, close[0], LOAD)

    def _arrows(self) -> Iterator[str]:
        for placed in self.scene.slabs:
            ways = {0.0: (0,), 90.0: (1,), None: (0, 1)}.get(placed.direction, (0, 1))
            for polygon in (piece.polygon for piece in placed.pieces):
                inside = polygon.centroid if polygon.contains(polygon.centroid) else polygon.representative_point()
                x1, y1, x2, y2 = polygon.bounds
                (x, y), width, height = self._at((inside.x, inside.y)), (x2 - x1) * self.scale, (y2 - y1) * self.scale
                half = min(13.0, *(0.3 * (width, height)[way] for way in ways))
                size = 2 * half if 0 in ways else 6, 2 * half if 1 in ways else 6
                # A lone arrow in the very middle would lie on the line between two tributary areas.
                shifts = (0, -0.12, 0.12, -0.25, 0.25)[len(ways) == 1 :]
                centres = [(x + i * width, y + j * height) for i, j in itertools.product(shifts, shifts)]
                centres.sort(key=lambda centre: math.dist(centre, (x, y)))
                on_slab = (each for each in centres if polygon.contains(self._on_plan(each)))
                if half > 3 and (box := self.lettering.room(on_slab, size)):
                    yield from (_arrow(box, half, way) for way in ways)

    def _on_plan(self, point: Point) -> BaseGeometry:
        return Spot(self.left + (point[0] - self.origin) / self.scale, self.top - (point[1] - self.origin) / self.scale)

    def _area_label(self, size: str, parts: Sequence[Polygon], x: float, y: float) -> str:
        """It must lie within its own region."""
        largest = sorted(parts, key=lambda polygon: -round(polygon.area, 6))[:4]
        middles = [(x, y), *(self._at((each.centroid.x, each.centroid.y)) for each in largest)]
        shifts = (0, 0), (0, -7), (0, 7), (-9, 0), (9, 0)
        centres = ((mx + dx, my + dy) for (dx, dy), (mx, my) in itertools.product(shifts, middles))
        own = (each for each in centres if any(part.contains(self._on_plan(each)) for part in largest))
        self.lettering.put([size], own, REGION)
        return ""


def is_upright(line: Line) -> bool:
    return abs(line.way[1]) > abs(line.way[0])


def _joined(shapes: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Lines that meet are one."""
    if len(shapes) == 1:
        return list(shapes)
    merged = line_merge(unary_union(shapes))
    return list(getattr(merged, "geoms", [merged]))[:8]


def _arrow(box: Box, half: float, way: int) -> str:
    if way:
        return f"M{box.x - 2.5:.1f} {box.y - half + 4:.1f}l2.5 -4l2.5 4m-2.5 -4v{2 * half:.1f}m-2.5 -4l2.5 4l2.5 -4"
    return f"M{box.x - half + 4:.1f} {box.y - 2.5:.1f}l-4 2.5l4 2.5m-4 -2.5h{2 * half:.1f}m-4 -2.5l4 2.5l-4 2.5"
