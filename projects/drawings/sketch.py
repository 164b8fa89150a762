"""A check's pictures: a structure in outline with its loads to scale, and a curve on its axes."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence

from django.utils.safestring import SafeString

from loads.numbers import Value, figure, tabular
from loads.rules import Arrow, Band, Curve, Dimension, Point, Sketch
from projects.drawings import svg

_WIDTH, _TALLEST = 360, 250
_DEEPEST, _CLEAR, _LABEL = 34, 3, 15
_ARROW_EVERY, _FOR_FORCES = 13, 80
PRESSING, PULLING = "#1f78a8", "#b4532a"
# The edges of a curve's plot.
_LEFT, _RIGHT, _TOP, _FOOT = 40, _WIDTH - 12, 38, 188


def sketch_picture(sketch: Sketch, name: Callable[[Value], str] | None = None) -> SafeString:
    """`name` gives a figure's name on the page, by which it opens to its working."""
    return _Drawing(sketch, name).picture()


class _Drawing:
    def __init__(self, sketch: Sketch, name: Callable[[Value], str] | None) -> None:
        self.sketch, self.name, bands = sketch, name, sketch.bands
        points = [point for line in sketch.outlines for point in line]
        points += [point for band in bands for point in (band.start, band.end)]
        xs, ys = [x for x, _ in points], [y for _, y in points]
        self.left, self.top = min(xs), max(ys)
        width, height = max(xs) - self.left, self.top - min(ys)
        side = _DEEPEST + 44 if any(band.towards[0] for band in bands) else 24
        room = _FOR_FORCES if sketch.arrows else 0
        self.scale = min((_WIDTH - 2 * side - 20 - room) / max(width, 1e-9), _TALLEST / max(height, 1e-9))
        tiers = max((1 + band.on_top for band in bands if band.towards[1] < 0), default=0)
        self.x, self.y = (
            (_WIDTH - 20 + room - width * self.scale) / 2,
            26 + tiers * (_DEEPEST + _LABEL) + 8 * (len(bands) > 2 and tiers > 0),
        )
        self.right = self.x + width * self.scale + side - 10
        under = _DEEPEST + _LABEL if any(band.towards[1] > 0 for band in bands) else 0
        self.bottom = self.y + height * self.scale + under + 26
        loads = [*(load for band in bands for load in _ends(band)), *(push.force for push in sketch.arrows)]
        self.units = list(dict.fromkeys(load.unit for load in loads))
        # Loads in different units cannot share a scale.
        self.greatest = {unit: max(abs(load) for load in loads if load.unit == unit) or 1 for unit in self.units}
        self.labels: list[tuple[float, float, str]] = []

    def picture(self) -> SafeString:
        sketch = self.sketch
        heading = f"{sketch.title}, {self.units[0]}" if len(self.units) == 1 else sketch.title
        parts = [svg.text(svg.shortened(heading, 66), 0, 12, size=11, font_weight=600)]
        parts += [part for band in sketch.bands for part in self._band(band)]
        parts += map(self._force, sketch.arrows)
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
        path, (dx, dy) = [self._at(each) for each in self._course(band)], (-band.towards[0], band.towards[1])
        loads, clear = _ends(band), _CLEAR + band.on_top * (_DEEPEST + _LABEL)
        near, far = (abs(load) / self.greatest[load.unit] * _DEEPEST for load in loads)
        colour, steps = PULLING if sum(loads) < 0 else PRESSING, len(path) - 1
        chord = complex(*path[-1]) - complex(*path[0])

        def point(along: float, out: float) -> Point:
            at = min(int(along * steps), steps - 1)
            start, end = complex(*path[at]), complex(*path[at + 1])
            turn = cmath.exp(1j * cmath.phase((end - start) / chord)) if path[2:] else 1
            found = start + (end - start) * (along * steps - at) + complex(dx, dy) * turn * (clear + out)
            return found.real, found.imag

        shares = [step / steps for step in range(steps + 1)]
        corners = svg.points(
            [*(point(x, near + (far - near) * x) for x in shares), *(point(x, 0) for x in shares[::-1])]
        )
        yield svg.element("polygon", points=corners, fill=colour, fill_opacity=0.16, stroke=colour, stroke_width=0.6)
        count = max(1, int(abs(chord) / _ARROW_EVERY))
        for along in ((number + 0.5) / count for number in range(count)):
            depth = near + (far - near) * along
            ends = point(along, depth), point(along, 0)
            yield arrow(*(ends[::-1] if sum(loads) < 0 else ends), colour) if depth > 5 else ""
        for along, load, depth in (
            [(0.5, loads[0], near)] if loads[0] == loads[1] else [(0, loads[0], near), (1, loads[1], far)]
        ):
            # Clear of a band that slopes, and whose label is level.
            yield self._label(load, point(along, depth + 4 + 12 * abs(dx * dy)), dx, dy, colour)

    def _course(self, band: Band) -> Sequence[Point]:
        """One that presses at right angles to an arc follows it."""
        for line in self.sketch.outlines if all(band.towards) else ():
            ends = [at for end in (band.start, band.end) for at, x in enumerate(line) if math.dist(x, end) < 1e-6]
            if len(ends) == 2 and ends[0] < ends[1]:
                return line[ends[0] : ends[1] + 1]
        return band.start, band.end

    def _force(self, push: Arrow) -> str:
        x, y = self._at(push.point)
        tail = x - _CLEAR - abs(push.force) / self.greatest[push.force.unit] * (_DEEPEST + 12)
        drawn = arrow((tail, y), (x - _CLEAR, y), PRESSING, 1.2) if tail < x - _CLEAR else ""
        return drawn + self._label(push.force, (tail - 4, y), -1, 0, PRESSING)

    def _label(self, load: Value, at: Point, dx: float, dy: float, colour: str) -> str:
        x, y = at[0], at[1] + (9 if dy > 0.5 else 0 if dy < -0.5 else 3.5)
        words = tabular(load) + (f" {load.unit}" if len(self.units) > 1 else "")
        while met := [own for a, b, own in self.labels if abs(x - a) < 26 and abs(y - b) < 10.5]:
            # Over a roof, as at a narrow strip of hail, there is room for another line.
            if words in met or dy > -0.5 or y < 34:
                return ""
            y -= 3
        self.labels.append((x, y, words))
        text = svg.text(words, x, y, "middle" if abs(dx) < 0.5 else "start" if dx > 0 else "end", 10, fill=colour)
        return svg.element("g", [text], data_figure=self.name(load)) if self.name else text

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


def arrow(tail: Point, tip: Point, colour: str, width: float = 0.7) -> str:
    length = math.dist(tail, tip)
    x, y = (tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length
    barbs = [(tip[0] + 4 * x + side * 2 * y, tip[1] + 4 * y - side * 2 * x) for side in (1, -1)]
    path = f"M{svg.points([tail, tip])}M{svg.points([barbs[0], tip, barbs[1]])}"
    return svg.element("path", d=path, fill="none", stroke=colour, stroke_width=width)


def curve_picture(curve: Curve) -> SafeString:
    """From the origin. The far end of a spectrum is flat, so it is drawn only as far as the building needs."""
    along = _ticks(min(curve.points[-1][0], max(4, 1.25 * curve.mark[0])))
    points = [point for point in curve.points if point[0] <= along[-1]]
    up = _ticks(1.05 * max(y for _, y in (*points, curve.mark)))

    def at(point: Point) -> Point:
        return _LEFT + point[0] / along[-1] * (_RIGHT - _LEFT), _FOOT - point[1] / up[-1] * (_FOOT - _TOP)

    def caption(words: object, x: float, y: float, anchor: str) -> str:
        return svg.text(words, x, y, anchor, 10, fill=svg.MUTED)

    parts = [svg.text(svg.shortened(curve.title, 66), 0, 12, size=11, font_weight=600)]
    for tick in along:
        x, _ = at((tick, 0))
        parts += [
            svg.line(x, _TOP, x, _FOOT, svg.RULE, stroke_width=0.4),
            caption(figure(tick), x, _FOOT + 13, "middle"),
        ]
    for tick in up:
        _, y = at((0, tick))
        parts += [
            svg.line(_LEFT, y, _RIGHT, y, svg.RULE, stroke_width=0.4),
            caption(figure(tick), _LEFT - 5, y + 3.5, "end"),
        ]
    parts += [caption(curve.axes[0], _RIGHT, _FOOT + 26, "end"), caption(curve.axes[1], 0, _TOP - 10, "start")]
    parts.append(
        svg.element("polyline", points=svg.points(map(at, points)), fill="none", stroke=PRESSING, stroke_width=1.5)
    )
    if curve.mark[0] <= along[-1]:
        x, y = at(curve.mark)
        parts.append(svg.line(x, _FOOT, x, y, PULLING, stroke_width=0.8, stroke_dasharray="3 2"))
        parts.append(svg.element("circle", cx=x, cy=y, r=3, fill=PULLING))
    mark = " · ".join(f"{axis} = {figure(value, digits=3)}" for axis, value in zip(curve.axes, curve.mark, strict=True))
    parts.append(svg.text(mark, _RIGHT, _TOP - 10, "end", 10, fill=PULLING))
    return svg.picture(_WIDTH, _FOOT + 32, f"{curve.title}: {mark}", parts)


def _ticks(most: float) -> list[float]:
    """Round numbers from zero to `most` or just beyond."""
    power = 10.0 ** math.floor(math.log10(most / 8))
    step = next(each * power for each in (1, 2, 5, 10) if most <= 8 * each * power)
    return [number * step for number in range(math.ceil(most / step - 1e-9) + 1)]
