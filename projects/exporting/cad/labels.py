"""Lettering a plan. No label covers a line or another label, and one with no room beside its thing gets a leader."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.plan import Line, Point, way_of
from projects.drawings.lettering import Box, Lettering, around, beside, bounding, covering
from projects.drawings.scene import Bounds
from projects.exporting.cad.sheet import HEIGHT, LEADING, Caption, Layer, Stroke, View, width_of, wrapped

# In millimetres: the unit that `Lettering` works in, and the longest line of a label.
_UNIT, _LONGEST = 0.3, 56
# In millimetres, from the building to the list of labels that have no room near their things.
_MARGIN = 130
_LEVEL = 1.0, 0.0
_STEPS = sorted(itertools.product(range(-8, 9), repeat=2), key=lambda step: math.hypot(*step))


class Labels(Lettering):
    """It is given places in metres."""

    def __init__(self, view: View, bounds: Bounds) -> None:
        """`bounds` are the building's."""
        super().__init__(Box(0, 0, math.inf, math.inf))
        self._view, self._unit = view, view.mm * _UNIT
        self._margin = self._in((bounds[2] + _MARGIN * view.mm, bounds[3]))
        # A mistyped load may need a footing kilometres wide, and reserving takes time by size.
        self._window = shapely.box(*bounds).buffer(_MARGIN * view.mm, join_style="mitre").bounds
        # What the labels cover, in metres.
        self.covered: list[BaseGeometry] = []

    def _in(self, point: Point) -> Point:
        return point[0] / self._unit, point[1] / self._unit

    def _out(self, point: Point) -> Point:
        return point[0] * self._unit, point[1] * self._unit

    def draw(self, layer: Layer, points: Sequence[Point], *, closed: bool = False, filled: bool = False) -> None:
        """And keep the labels off it."""
        self._view.add(Stroke(layer, points, closed, filled))
        if filled:
            self.reserve(bounding(map(self._near, points)))
        else:
            for ends in itertools.pairwise([*points, points[0]] if closed else points):
                self.keep_off(Line(*ends))

    def keep_off(self, line: Line, width: float = 0) -> None:
        thickness = min(width / self._unit, _MARGIN / _UNIT) + 1
        self.reserve(*covering(Line(self._near(line.start), self._near(line.end)), thickness))

    def _near(self, point: Point) -> Point:
        left, bottom, right, top = self._window
        return self._in((min(max(point[0], left), right), min(max(point[1], bottom), top)))

    def clearing(self, places: Iterable[Point], width: float, height: float) -> Point | None:
        """Takes the first of the places that has room for a sign of that size."""
        box = self.room(map(self._in, places), (width / self._unit, height / self._unit))
        return self._out((box.x, box.y)) if box else None

    def at_corner(self, layer: Layer, words: Sequence[str], *outlines: Sequence[Point]) -> None:
        """Of the first outline that has room."""
        (lines, size), boxes = _set(words), [bounding(map(self._in, each)) for each in outlines]
        # The first two turns are close enough to need no leader.
        if not self._seat(layer, lines, size, (x for box in boxes for x in itertools.islice(around(box, size), 16))):
            self._lead(layer, lines, size, (boxes[0].x, boxes[0].y))

    def on_line(self, layer: Layer, words: Sequence[str], run: Line, width: float = 0) -> None:
        """It reads from the left or from the right of the sheet."""
        lines, size = _set(words)
        ends = (run.start, run.end) if -89.5 < run.degrees <= 90.5 else (run.end, run.start)
        line = Line(*map(self._in, ends))
        seats = beside(Line(line.end, line.start), (width / self._unit + size[1]) / 2)
        if size[0] > line.length + 20 or not self._seat(layer, lines, size, seats, line.way):
            self._lead(layer, lines, size, line.at(0.45 * line.length))

    def inside(
        self, layer: Layer, forms: Sequence[Sequence[str]], shape: BaseGeometry, near: Sequence[Point] = ()
    ) -> None:
        """The first of the label's forms that fits. If none does, the first has a leader."""
        middle, (left, bottom, right, top) = shape.representative_point(), shape.bounds
        starts = [self._in(each) for each in near or [(middle.x, middle.y)]]
        stride = min(12.0, max(right - left, top - bottom) / self._unit / 16)

        def seats(size: Point) -> Iterator[Point]:
            close = ((x + i * stride, y + j * stride) for x, y in starts for i, j in _STEPS)
            others = ((left + (right - left) * (i + 8) / 16, bottom + (top - bottom) * (j + 8) / 16) for i, j in _STEPS)
            for seat in itertools.chain(close, map(self._in, others)):
                if self._is_free(Box(*seat, *size)) and shape.contains(self._patch(seat, size, _LEVEL)):
                    yield seat

        if not any(self._seat(layer, lines, size, seats(size)) for lines, size in map(_set, forms)):
            self._lead(layer, *_set(forms[0]), starts[0])

    def _patch(self, centre: Point, size: Point, way: Point) -> BaseGeometry:
        axis = Line.heading(self._out(centre), way)
        width, height = self._out(size)
        return Line(axis.at(-width / 2), axis.at(width / 2)).strip(height)

    def _seat(
        self, layer: Layer, lines: Sequence[str], size: Point, seats: Iterable[Point], way: Point = _LEVEL
    ) -> Point | None:
        for seat in seats:
            axis = Line.heading(seat, way)
            boxes = covering(Line(axis.at(-size[0] / 2), axis.at(size[0] / 2)), size[1])
            if all(map(self._is_free, boxes)):
                self.reserve(*boxes)
                self.covered.append(self._patch(seat, size, way))
                for number, line in enumerate(lines):
                    up = ((len(lines) - 1) / 2 - number) * LEADING - HEIGHT / 2
                    self._view.add(Caption(layer, line, self._out(axis.at(0, up / _UNIT)), 0.5, axis.degrees))
                return seat
        return None

    def _lead(self, layer: Layer, lines: Sequence[str], size: Point, target: Point) -> None:
        """To the nearest free place that a leader reaches without crossing a label, or else to the margin."""
        start, written = self._out(target), shapely.STRtree(self.covered)

        def leader(seat: Point) -> list[Point]:
            x, y = (min(max(target[n], seat[n] - size[n] / 2), seat[n] + size[n] / 2) for n in (0, 1))
            return [start, self._out((x, y))]

        def is_clear(seat: Point) -> bool:
            return (
                self._is_free(Box(*seat, *size))
                and not written.query(shapely.LineString(leader(seat)), "intersects").size
            )

        if seat := self._seat(layer, lines, size, filter(is_clear, _rings(target, size))):
            self.draw(layer, leader(seat))
        else:
            x, y = self._margin
            seat = self._seat(
                layer, lines, size, ((x + size[0] / 2, y - n - size[1] / 2) for n in itertools.count(0, 4))
            )
            assert seat
            self._margin = x, seat[1] - size[1] / 2
            self._view.add(Stroke(layer, leader(seat)))
        dot = Line.heading(start, way_of(45))
        self._view.add(Stroke(layer, Line(dot.at(-self._unit), dot.at(self._unit)).corners(2 * self._unit), True, True))


def _set(words: Sequence[str]) -> tuple[list[str], Point]:
    lines = [line for each in words for line in wrapped(each, _LONGEST)]
    return lines, ((max(map(width_of, lines), default=0) + 1) / _UNIT, (len(lines) * LEADING + 0.2) / _UNIT)


def _rings(centre: Point, size: Point) -> Iterator[Point]:
    for gap in (12 * 1.25**ring for ring in range(14)):
        for x, y in (way_of(11.25 + 22.5 * step) for step in range(16)):
            reach = 1 / max(abs(x), abs(y))
            yield centre[0] + x * (reach * size[0] / 2 + gap), centre[1] + y * (reach * size[1] / 2 + gap)
