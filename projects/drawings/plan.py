"""A floor's plan at a fixed size, for paper or a member's page: axes, areas, members, regions, arrows and faults."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar

import shapely
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from shapely import Polygon, get_coordinates, get_num_interior_rings, get_rings
from shapely.geometry.base import BaseGeometry

from loads.numbers import figure
from loads.plan import (
    SAME,
    Column,
    Line,
    Point,
    Wall,
    bay_pieces,
    polygons_in,
    tributaries_of,
    union,
    way_of,
)
from projects.drawings import svg
from projects.drawings.lettering import Box, Lettering, bounding, covering, extent
from projects.drawings.scene import Bounds, Gap, Scene, point_words, section_corners
from projects.drawings.spans import arrow, catchments, spanning

_WIDTH, _TALLEST, _NARROWEST = 720, 480, 260
# In the drawing's units: the least side of a column, and the widths of a wall and a beam.
_LEAST_COLUMN, WALL_WIDTH, BEAM_WIDTH = 9.0, 6.0, 2.5
# More names than these would bury the plan.
MOST_NAMES = 120
REGION, WALL, _CHOSEN = "#7a4b8f", "#9a4a22", "#e08a00"
STOPS, _GLASS, _REFUSED, _WARNED = "#0b5fb0", "#bfe3f7", "#d11a0f", "#b86e00"
SQUARE = (-1, -1), (1, -1), (1, 1), (-1, 1)


@dataclass
class PlanDrawing:
    scene: Scene
    of_beams: bool = False
    chosen: str = ""
    # On a member's page: the page of each other member.
    link: Callable[[str], str] | None = None
    # The room for the axes' names, and that on the other two sides.
    origin: ClassVar[float] = 58
    margin: ClassVar[float] = 22

    def __post_init__(self) -> None:
        self.grid, self.floor, self.frame = self.scene.grid, self.scene.floor, self.scene.frame
        boxes = [*self._extent(), *self._beyond()] or [(0.0, 0.0, 10.0, 10.0)]
        self.left, bottom, right, self.top = _around(boxes)
        self.scale = self._scale(max(right - self.left, 1.0), max(self.top - bottom, 1.0))
        self.right, self.bottom = self._at((right, bottom))
        self.size = max(self.right + self.margin, _NARROWEST), self.bottom + self.margin
        # Clear of the axes' names and dimensions.
        self.lettering = Lettering(bounding([(43, 43), self.size]))

    def _extent(self) -> Iterator[Bounds]:
        """What the overall dimensions measure: the grid, the slab and the members' axes."""
        for piece in (*bay_pieces(self.grid, self.floor.overhangs).values(), *self.floor.whole):
            yield piece.polygon.bounds
        yield from ((*column.position, *column.position) for column in self.frame.columns if column.source)
        yield from (beam.line.shape.bounds for beam in self.frame.beams if beam.source)
        yield from (wall.line.shape.bounds for wall in self.frame.walls)

    def _beyond(self) -> Iterator[Bounds]:
        """What else must be in sight."""
        for member in (*(column for column in self.frame.columns if column.source), *self.scene.stopping):
            yield (member.footprint if isinstance(member, Column) else member.line.shape).bounds
        yield from (fault.shape.bounds for fault in self.scene.faults)

    def _scale(self, width: float, height: float) -> float:
        return min((_WIDTH - self.origin - self.margin) / width, _TALLEST / height)

    @property
    def title(self) -> str:
        return _("Plan of %(floor)s") % {"floor": self.scene.name}

    def layers(self) -> list[str]:
        """From the bottom up."""
        lower = self._areas, self._axes, self._regions, self._arrows
        return ["".join(each()) for each in (*lower, self._members, self._stopping, self._names, self._faults)]

    def around(self, layers: Iterable[str]) -> SafeString:
        role = "group" if self.link else "img"
        return svg.picture(*self.size, self.title, layers, role=role, class_="drawing plan")

    def _at(self, point: Point) -> Point:
        return self.origin + (point[0] - self.left) * self.scale, self.origin + (self.top - point[1]) * self.scale

    def _on_plan(self, point: Point) -> BaseGeometry:
        x, y = ((each - self.origin) / self.scale for each in point)
        return shapely.Point(self.left + x, self.top - y)

    def _line(self, line: Line) -> Line:
        return Line(self._at(line.start), self._at(line.end))

    def _shape(self, polygons: Iterable[Polygon], **attributes: object) -> str:
        rings = (
            ring
            for polygon in polygons
            for ring in (get_rings(polygon) if get_num_interior_rings(polygon) else [polygon])
        )
        path = "".join(f"M{svg.points(map(self._at, get_coordinates(ring).tolist()))}Z" for ring in rings)
        return svg.element("path", d=path, fill_rule="evenodd", **attributes)

    def _areas(self) -> Iterator[str]:
        for number, pieces in self.floor.pieces.items():
            whole = polygons_in(union([piece.polygon for piece in pieces]))
            yield self._shape(whole, fill=self.scene.colours[number], stroke=svg.MUTED, stroke_width=0.7)
        for opening in self.floor.openings:
            yield self._shape([opening], fill="#fff", stroke=svg.MUTED, stroke_width=0.7)
            corners = get_coordinates(opening.simplify(SAME)).tolist()
            is_crossed = len(corners) == 5 and opening.convex_hull.area - opening.area < SAME
            for ends in (corners[0:3:2], corners[1:4:2]) if is_crossed else ():
                yield svg.line(*self._at(ends[0]), *self._at(ends[1]), svg.RULE, stroke_width=0.7)

    def _bubble(self, name: str, x: float, y: float) -> str:
        circle = svg.element("circle", cx=x, cy=y, r=10, fill="#fff", stroke=svg.INK, stroke_width=0.7)
        return circle + svg.text(name, x, y + 3.8, "middle", 11 if len(name) < 3 else 7.5)

    def _axes(self) -> Iterator[str]:
        grid, dashes = self.grid, {"stroke_width": 0.6, "stroke_dasharray": "9 3 2 3"}
        if not grid.xs:
            yield from self._overall()
            return
        xs, ys = [self._at((x, 0))[0] for x in grid.xs], [self._at((0, y))[1] for y in grid.ys]
        for name, x in zip(grid.x_names, xs, strict=True):
            yield svg.line(x, 22, x, self.bottom + 10, svg.MUTED, **dashes) + self._bubble(name, x, 12)
        for name, y in zip(grid.y_names, ys, strict=True):
            yield svg.line(22, y, self.right + 10, y, svg.MUTED, **dashes) + self._bubble(name, 12, y)
        yield from self._dimensions(xs, ys)

    def _overall(self) -> Iterator[str]:
        """With no axes to go by: the plan's width and depth, and the coordinates of their lower left corner."""
        if not (boxes := list(self._extent())):
            return
        x1, y1, x2, y2 = _around(boxes)
        (left, bottom), (right, top) = self._at((x1, y1)), self._at((x2, y2))
        ticks = "".join([*(f"M{x:.1f} 35v10" for x in (left, right)), *(f"M35 {y:.1f}h10" for y in (top, bottom))])
        cross = f"M35 {bottom:.1f}H{left + 8:.1f}M{left:.1f} {bottom - 8:.1f}V{self.bottom + 18:.1f}"
        yield svg.element("path", d=ticks + cross, fill="none", stroke=svg.MUTED, stroke_width=0.6)
        yield from self._dimensions([left, right][: 1 + (x2 > x1)], [bottom, top][: 1 + (y2 > y1)])
        width, height = extent([corner := f"{point_words((x1, y1))}\xa0m"])
        self.lettering.reserve(Box(left + 4 + width / 2, self.bottom + 14, width + 8, height))
        yield svg.text(corner, left + 4, self.bottom + 18, size=10, fill=svg.MUTED)

    def _dimensions(self, xs: Sequence[float], ys: Sequence[float]) -> Iterator[str]:
        yield svg.line(xs[0], 40, xs[-1], 40, svg.MUTED, stroke_width=0.6)
        yield svg.line(40, ys[0], 40, ys[-1], svg.MUTED, stroke_width=0.6)
        for start, end in itertools.pairwise(xs):
            yield svg.text(figure((end - start) / self.scale, 2), (start + end) / 2, 36, "middle", 11)
        for start, end in itertools.pairwise(ys):
            turned = f"translate(36 {(start + end) / 2:.1f}) rotate(-90)"
            yield svg.text(figure((start - end) / self.scale, 2), 0, 0, "middle", 11, transform=turned)

    def _regions(self) -> Iterator[str]:
        slabs = self.scene.slabs
        found = catchments(tributaries_of(self.frame), slabs, self.of_beams) if slabs else {}
        for member, (whole, own, size) in found.items():
            fill = {"fill": _CHOSEN, "fill_opacity": 0.45} if member == self.chosen else {"fill": "none"}
            yield self._shape(polygons_in(whole), stroke=REGION, stroke_width=0.6, **fill)
            largest = max(own, key=lambda polygon: round(polygon.area, 6))
            if whole.area * self.scale**2 > 900 and self.link is None:
                # Towards the region's middle, where the member is, but not on it.
                middle, part = whole.centroid, largest.centroid
                x, y = self._at((0.25 * middle.x + 0.75 * part.x, 0.45 * middle.y + 0.55 * part.y))
                yield self._area_label(figure(size, 2), own, x, y)

    def _area_label(self, size: str, parts: Sequence[Polygon], x: float, y: float) -> str:
        self.lettering.reserve(Box(x, y, *extent([size])))
        return svg.text(size, x, y + 4, "middle", 10.5, fill=REGION)

    def _arrows(self) -> Iterator[str]:
        found = []
        for pieces, direction in self.scene.slabs or ():
            for polygon, middle, room, ways in spanning(tributaries_of(self.frame), pieces, direction):
                longest = min(13.0, 0.8 * self.scale * room)
                for half in (longest, longest / 2):
                    if half > 3 and (centre := self._arrow_place(polygon, self._at(middle), half, ways)):
                        found += [arrow(centre, half, way) for way in ways]
                        break
        if found:
            yield svg.element("path", d="".join(found), fill="none", stroke=svg.INK, stroke_width=0.8, class_="spans")

    def _arrow_place(self, panel: Polygon, middle: Point, half: float, ways: Sequence[float]) -> Point | None:
        self.lettering.reserve(Box(*middle, 2 * half, 2 * half))
        return middle

    @property
    def beams(self) -> list[tuple[str, Line]]:
        """Span by span. While the takedown has a problem they are as entered, and those of a grid have no name."""
        if self.scene.slabs is None:
            return [(beam.name, beam.line) for beam in self.frame.beams]
        return [(span.name, span.line) for span in tributaries_of(self.frame).path.beams]

    def _members(self) -> Iterator[str]:
        for name, line in self.beams:
            shape = self._run(line, svg.MUTED, BEAM_WIDTH)
            # Only a span has a page.
            if self.scene.slabs is not None:
                yield self._member(name, shape)
            else:
                yield svg.element("g", [svg.tooltip(name), shape]) if name else shape
        gaps = defaultdict[str, str](str)
        for gap in self.scene.gaps:
            gaps[gap.wall] += self._gap(gap)
        for wall in self.frame.walls:
            yield self._member(wall.name, self._run(wall.line, WALL, WALL_WIDTH) + gaps[wall.name])
        for column in self.frame.columns:
            x, y = self._at(column.position)
            reach = svg.rect(x - 12, y - 12, 24, 24, "none") if self.link else ""
            yield self._member(column.name, self._column(column, fill=svg.INK) + reach)

    def _gap(self, gap: Gap) -> str:
        """A door is a gap under a dashed lintel, and a window a pale strip."""
        line = self._line(gap.line)
        ends = *line.start, *line.end
        if not gap.is_door:
            return svg.line(*ends, _GLASS, stroke_width=WALL_WIDTH - 2, class_="window")
        lintel = svg.line(*ends, WALL, stroke_width=0.8, stroke_dasharray="2 2")
        return svg.line(*ends, "#fff", stroke_width=WALL_WIDTH + 0.6, class_="door") + lintel

    def _corners(self, column: Column) -> list[Point]:
        """Of its section, which is enlarged if it would be too small to see."""
        (x, y), (cx, cy), section = self._at(column.position), column.position, column.section
        if section is None or not section.width:
            axes = Line.heading((x, y), way_of(-column.angle))
            return [axes.at(i * _LEAST_COLUMN / 2, j * _LEAST_COLUMN / 2) for i, j in SQUARE]
        scale = max(self.scale, _LEAST_COLUMN / max(section.width, section.depth))
        corners = section_corners(column)
        return [(x + (px - cx) * scale, y - (py - cy) * scale) for px, py in corners]

    def _column(self, column: Column, **attributes: object) -> str:
        if column.section and column.section.is_round:
            (x, y), radius = self._at(column.position), max(column.section.width * self.scale, _LEAST_COLUMN) / 2
            return svg.element("circle", cx=x, cy=y, r=radius, **attributes)
        return svg.element("polygon", points=svg.points(self._corners(column)), **attributes)

    def _run(self, line: Line, colour: str, width: float) -> str:
        start, end = self._at(line.start), self._at(line.end)
        reach = svg.line(*start, *end, "none", stroke_width=10) if self.link else ""
        return svg.line(*start, *end, colour, stroke_width=width) + reach

    def _stopping(self) -> Iterator[str]:
        style = {"fill": "none", "stroke": STOPS, "stroke_width": 1.3}
        for member in self.scene.stopping:
            if isinstance(member, Column):
                shape = self._column(member, **style)
            else:
                shape = self._shape([member.line.strip((WALL_WIDTH + 2) / self.scale)], **style)
            words = _("%(name)s stops on this floor") % {"name": member.name}
            yield svg.element("g", [svg.tooltip(words), shape], role="img", class_="stops") if self.link else shape

    def _reserve(self, members: Iterable[Column | Wall], beams: Iterable[tuple[str, Line]] = ()) -> None:
        for each in members:
            if isinstance(each, Column):
                self.lettering.reserve(bounding(self._corners(each)))
            else:
                self.lettering.reserve(*covering(self._line(each.line), WALL_WIDTH))
        for _name, line in beams:
            self.lettering.reserve(*covering(self._line(line), BEAM_WIDTH))

    def _label(self, lines: Sequence[str], member: Column | Wall, colour: str = "") -> bool:
        if isinstance(member, Column):
            return self.lettering.near(lines, bounding(self._corners(member)), colour or svg.INK)
        return self.lettering.along(lines, self._line(member.line), WALL_WIDTH, colour or WALL)

    def _names(self) -> Iterator[str]:
        """Of the columns and walls whose names do not follow from the axes."""
        frame, stopping = self.frame, self.scene.stopping
        free: list[Column | Wall] = [*(x for x in frame.columns if x.source), *(x for x in frame.walls if x.is_free)]
        if 0 < len(free) + len(stopping) <= MOST_NAMES:
            self._reserve([*frame.columns, *frame.walls, *stopping], self.beams)
            for members, colour in ((free, ""), (stopping, STOPS)):
                for each in members:
                    self._label([svg.shortened(each.name, 24)], each, colour)
            yield svg.element("g", self.lettering.parts, pointer_events="none", aria_hidden="true")

    def _faults(self) -> Iterator[str]:
        """Refusals lie over warnings. Only the sign takes the pointer, so that what is under a fault can be picked."""
        signs: list[Point] = []
        for fault in sorted(self.scene.faults, key=lambda fault: fault.refuses):
            colour, inside = _REFUSED if fault.refuses else _WARNED, fault.shape.representative_point()
            x, y = self._at((inside.x, inside.y))
            x, y = min(x + 13, self.size[0] - 9), y - 13
            while len(signs) < MOST_NAMES and x > 26 and any(math.dist((x, y), other) < 15 for other in signs):
                x -= 17
            signs.append((x, y))
            halo = polygons_in(fault.shape.buffer(7 / self.scale, 4))
            parts = [
                svg.tooltip(fault.cause),
                self._shape(
                    halo, fill=colour, fill_opacity=0.22, stroke=colour, stroke_width=1.6, pointer_events="none"
                ),
                svg.element("circle", cx=x, cy=y, r=8, fill=colour, stroke="#fff"),
                svg.text("!", x, y + 4.3, "middle", 12, fill="#fff", font_weight=600),
            ]
            kind = "fault refused" if fault.refuses else "fault warned"
            yield svg.element("g", parts, role="img", aria_label=fault.cause, class_=kind)

    def _member(self, name: str, shape: str) -> str:
        if self.link is None:
            return shape
        # The list of members is the keyboard's way to them.
        marks = {"data_page": "", "tabindex": -1}
        current = "true" if name == self.chosen else None
        return svg.element("a", [svg.tooltip(name), shape], href=self.link(name), aria_current=current, **marks)


def _around(boxes: Sequence[Bounds]) -> Bounds:
    x1, y1, x2, y2 = zip(*boxes, strict=True)
    return min(x1), min(y1), max(x2), max(y2)
