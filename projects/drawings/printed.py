"""A floor's plan for paper, where nothing can be pointed at: with names, span arrows and the placed loads."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

from django.utils.safestring import SafeString
from shapely import LineString, Polygon, line_merge, unary_union
from shapely.geometry.base import BaseGeometry

from loads.plan import Point, way_of
from projects.drawings import svg
from projects.drawings.lettering import Box, around, extent
from projects.drawings.plan import BEAM_WIDTH, REGION, STOPS, PlanDrawing

LOAD = "#b3170f"
# Of a drawing's unit, so that the lettering of every plan is of one size.
MM = 170 / 720
_WIDTH, _TALLEST = 720, 700
# A usual bay holds two names, an arrow and four areas.
_USUAL_BAY, _LEAST_BAY = 140, 62
# With no grid, the most that a metre takes.
_METRE = 32
# More names than these would bury the plan.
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

    def _scale(self, width: float, height: float) -> float:
        if not self.grid.xs:
            return min(_METRE, (_WIDTH - self.origin - self.margin) / width, _TALLEST / height)
        bays = [end - start for axes in (self.grid.xs, self.grid.ys) for start, end in itertools.pairwise(axes)]
        usual = min(axes[-1] / (len(axes) - 1) for axes in (self.grid.xs, self.grid.ys))
        wanted = max(_USUAL_BAY / usual, _LEAST_BAY / min(bays))
        return min(wanted, (_WIDTH - self.origin - self.margin) / width, _TALLEST / height)

    def _sheet(self, title: str, parts: Sequence[str]) -> SafeString:
        return svg.picture(*self.size, title, [*parts, *self.lettering.parts], style=f"width:{self.size[0] * MM:.1f}mm")


@dataclass
class PrintedPlan(Sheet):
    marks: Sequence[Mark] = ()
    # By name, those that the columns and walls that stop on this floor have in the schedule.
    tags: Mapping[str, str] = field(default_factory=dict)

    def picture(self) -> SafeString:
        """What matters most is lettered first."""
        frame, beams = self.frame, self.beams
        self._reserve([*frame.columns, *frame.walls, *self.scene.stopping], beams)
        loads, axes = list(self._loads()), list(self._axes())
        self._tag_loads()
        for member in self.scene.stopping:
            self._label([self.tags[member.name]], member, STOPS)
        for member in frame.uprights.values():
            self._label([member.name], member)
        for name, line in beams if len(beams) <= _MOST_NAMED_BEAMS else ():
            self.lettering.along([name], self._line(line), BEAM_WIDTH, svg.MUTED)
        arrows = list(self._arrows())
        parts = [*self._areas(), *axes, *self._regions(), *arrows, *self._members(), *self._stopping(), *loads]
        return self._sheet(self.title, [*parts, *self._faults()])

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

    def _arrow_place(self, panel: Polygon, middle: Point, half: float, ways: Sequence[float]) -> Point | None:
        x1, y1, x2, y2 = panel.bounds
        (x, y), width, height = middle, (x2 - x1) * self.scale, (y2 - y1) * self.scale
        wide, tall = (max(6, *(2 * half * abs(way_of(way)[axis]) for way in ways)) for axis in (0, 1))
        # A lone arrow in the very middle would lie on the line between two tributary areas.
        shifts = (0, -0.12, 0.12, -0.25, 0.25)[len(ways) == 1 :]
        centres = [(x + i * width, y + j * height) for i, j in itertools.product(shifts, shifts)]
        centres.sort(key=lambda centre: math.dist(centre, middle))
        box = self.lettering.room((each for each in centres if panel.contains(self._on_plan(each))), (wide, tall))
        return (box.x, box.y) if box else None

    def _area_label(self, size: str, parts: Sequence[Polygon], x: float, y: float) -> str:
        """It must lie within its own region."""
        largest = sorted(parts, key=lambda polygon: -round(polygon.area, 6))[:4]
        middles = [(x, y), *(self._at((each.centroid.x, each.centroid.y)) for each in largest)]
        shifts = (0, 0), (0, -7), (0, 7), (-9, 0), (9, 0)
        centres = ((mx + dx, my + dy) for (dx, dy), (mx, my) in itertools.product(shifts, middles))
        own = (each for each in centres if any(part.contains(self._on_plan(each)) for part in largest))
        self.lettering.put([size], own, REGION)
        return ""


def _joined(shapes: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Lines that meet are one."""
    if len(shapes) == 1:
        return list(shapes)
    merged = line_merge(unary_union(shapes))
    return list(getattr(merged, "geoms", [merged]))[:8]
