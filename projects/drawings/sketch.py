"""A check's sketch: a structure in outline, with its loads to scale."""

import math
from collections.abc import Iterator

from django.utils.safestring import SafeString

from loads.numbers import Value, tabular
from loads.rules import Band, Dimension, Point, Sketch
from projects.drawings import svg

_WIDTH, _TALLEST = 360, 250
_DEEPEST, _CLEAR, _LABEL = 34, 3, 15
_ARROW_EVERY = 13
_PRESSING, _PULLING = "#1f78a8", "#b4532a"


def sketch_picture(sketch: Sketch) -> SafeString:
    return _Drawing(sketch).picture()


class _Drawing:
    def __init__(self, sketch: Sketch) -> None:
        self.sketch, bands = sketch, sketch.bands
        points = [point for line in sketch.outlines for point in line]
        points += [point for band in bands for point in (band.start, band.end)]
        xs, ys = [x for x, _ in points], [y for _, y in points]
        self.left, self.top = min(xs), max(ys)
        width, height = max(xs) - self.left, self.top - min(ys)
        side = _DEEPEST + 44 if any(band.towards[0] for band in bands) else 24
        self.scale = min((_WIDTH - 2 * side - 20) / max(width, 1e-9), _TALLEST / max(height, 1e-9))
        tiers = max((1 + band.on_top for band in bands if band.towards[1] < 0), default=0)
        self.x, self.y = (_WIDTH - 20 - width * self.scale) / 2, 26 + tiers * (_DEEPEST + _LABEL)
        self.right = self.x + width * self.scale + side - 10
        under = _DEEPEST + _LABEL if any(band.towards[1] > 0 for band in bands) else 0
        self.bottom = self.y + height * self.scale + under + 26
        self.units = list(dict.fromkeys(band.load.unit for band in bands))
        # Loads in different units cannot share a scale.
        self.greatest = {
            unit: max(abs(load) for band in bands if band.load.unit == unit for load in _ends(band)) or 1
            for unit in self.units
        }
        self.labels: list[Point] = []

    def picture(self) -> SafeString:
        sketch = self.sketch
        heading = f"{sketch.title}, {self.units[0]}" if len(self.units) == 1 else sketch.title
        parts = [svg.text(svg.shortened(heading, 66), 0, 12, size=11, font_weight=600)]
        parts += [part for band in sketch.bands for part in self._band(band)]
        for line in sketch.outlines:
            parts.append(svg.element("polyline", points=svg.points(map(self._at, line)), fill="none", stroke=svg.INK))
        for x, y in map(self._at, sketch.supports):
            parts.append(
                svg.element("polygon", points=svg.points([(x, y), (x - 5, y + 8), (x + 5, y + 8)]), fill=svg.MUTED)
            )
        parts += map(self._dimension, sketch.dimensions)
        return svg.picture(_WIDTH, self.bottom + (6 if sketch.dimensions else -12), sketch.title, parts)

    def _at(self, point: Point) -> Point:
        return self.x + (point[0] - self.left) * self.scale, self.y + (self.top - point[1]) * self.scale

    def _band(self, band: Band) -> Iterator[str]:
        (x1, y1), (x2, y2) = self._at(band.start), self._at(band.end)
        dx, dy = -band.towards[0], band.towards[1]
        loads, clear = _ends(band), _CLEAR + band.on_top * (_DEEPEST + _LABEL)
        near, far = (abs(load) / self.greatest[load.unit] * _DEEPEST for load in loads)
        colour = _PULLING if sum(loads) < 0 else _PRESSING

        def point(along: float, out: float) -> Point:
            return x1 + (x2 - x1) * along + dx * (clear + out), y1 + (y2 - y1) * along + dy * (clear + out)

        corners = svg.points([point(0, 0), point(0, near), point(1, far), point(1, 0)])
        yield svg.element("polygon", points=corners, fill=colour, fill_opacity=0.16, stroke=colour, stroke_width=0.6)
        count = max(1, int(math.hypot(x2 - x1, y2 - y1) / _ARROW_EVERY))
        for along in ((number + 0.5) / count for number in range(count)):
            depth = near + (far - near) * along
            ends = point(along, depth), point(along, 0)
            yield _arrow(*(ends[::-1] if sum(loads) < 0 else ends), colour) if depth > 5 else ""
        for along, load, depth in (
            [(0.5, loads[0], near)] if loads[0] == loads[1] else [(0, loads[0], near), (1, loads[1], far)]
        ):
            yield self._label(load, point(along, depth + 4), dx, dy, colour)

    def _label(self, load: Value, at: Point, dx: float, dy: float, colour: str) -> str:
        x, y = at[0], at[1] + (9 if dy > 0.5 else 0 if dy < -0.5 else 3.5)
        if any(abs(x - other_x) < 26 and abs(y - other_y) < 10.5 for other_x, other_y in self.labels):
            return ""
        self.labels.append((x, y))
        words = tabular(load) + (f" {load.unit}" if len(self.units) > 1 else "")
        return svg.text(words, x, y, "middle" if abs(dx) < 0.5 else "start" if dx > 0 else "end", 10, fill=colour)

    def _dimension(self, dimension: Dimension) -> str:
        (x1, y1), (x2, y2) = self._at(dimension.start), self._at(dimension.end)
        if abs(x2 - x1) >= abs(y2 - y1):
            y = self.bottom - 12
            path = f"M{x1:.1f} {y - 3:.1f}v6v-3H{x2:.1f}v-3v6"
            words = svg.text(dimension.label, (x1 + x2) / 2, y + 12, "middle", 10, fill=svg.MUTED)
        else:
            path = f"M{self.right - 3:.1f} {y1:.1f}h6h-3V{y2:.1f}h-3h6"
            turned = f"translate({self.right + 12:.1f} {(y1 + y2) / 2:.1f}) rotate(-90)"
            words = svg.text(dimension.label, 0, 0, "middle", 10, fill=svg.MUTED, transform=turned)
        return svg.element("path", d=path, fill="none", stroke=svg.MUTED, stroke_width=0.6) + words


def _ends(band: Band) -> tuple[Value, Value]:
    return band.load, band.load if band.end_load is None else band.end_load


def _arrow(tail: Point, tip: Point, colour: str) -> str:
    length = math.dist(tail, tip)
    x, y = (tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length
    barbs = [(tip[0] + 4 * x + side * 2 * y, tip[1] + 4 * y - side * 2 * x) for side in (1, -1)]
    path = f"M{svg.points([tail, tip])}M{svg.points([barbs[0], tip, barbs[1]])}"
    return svg.element("path", d=path, fill="none", stroke=colour, stroke_width=0.7)
