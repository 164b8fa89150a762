"""A truss under one case: its outline, the load at each purlin, and its reactions."""

import math
from collections.abc import Callable, Iterator, Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import Value, figure, tabular
from loads.roofs import Truss, TrussCase
from loads.rules import Point
from projects.drawings import svg
from projects.drawings.sketch import PRESSING, PULLING, arrow

_LEAST_WIDTH, _SIDE, _TALLEST = 360, 34, 110
# The longest arrow, and the room that a figure takes across a row.
_ARROW, _PITCH = 26, 10.5


def truss_picture(truss: Truss, case: TrussCase, name: Callable[[Value], str] | None = None) -> SafeString:
    """`name` gives a figure's name on the page, by which it opens to its working."""
    return _Drawing(truss, case, name).picture()


class _Drawing:
    def __init__(self, truss: Truss, case: TrussCase, name: Callable[[Value], str] | None) -> None:
        self.truss, self.case, self.name, joints = truss, case, name, case.joints
        self.width = max(_LEAST_WIDTH, 2 * _SIDE + _PITCH * len(joints))
        self.top, foot = max(0.0, *truss.heights), min(0.0, *truss.heights)
        length = joints[-1].place - joints[0].place
        self.scale = min((self.width - 2 * _SIDE) / length, _TALLEST / max(self.top - foot, 1e-9))
        self.left = (self.width - length * self.scale) / 2
        self.row = 8 + 5.4 * max(len(tabular(x)) for each in joints for x in (each.vertical, each.horizontal))
        self.y = 18 + self.row + _ARROW + 4
        self.foot = self._at(0, foot)[1]

    def _at(self, place: float, height: float) -> Point:
        return self.left + (place - self.case.joints[0].place) * self.scale, self.y + (self.top - height) * self.scale

    def picture(self) -> SafeString:
        case, joints = self.case, self.case.joints
        heading = f"{svg.shortened(case.title, 58)}, {case.thrust.unit}"
        parts = [svg.text(heading, 0, 12, size=11, font_weight=600), *self._outline(), *self._arrows()]
        parts += self._figures("P ↓", [each.vertical for each in joints], 14 + self.row, "start")
        y = self.foot + 4
        if any(abs(each.horizontal) > 1e-9 for each in joints):
            parts += self._figures("H →", [each.horizontal for each in joints], y + 10, "end")
            y += self.row
        parts += self._reactions(y + 10)
        return svg.picture(self.width, y + 60, f"{self.truss.name}: {case.title}", parts, class_="drawing truss")

    def _outline(self) -> Iterator[str]:
        """Its bars are the designer's, so only its chords are drawn."""
        top = svg.points(self._at(each.place, each.height) for each in self.case.joints)
        yield svg.element("polyline", points=top, fill="none", stroke=svg.INK, stroke_width=1.4)
        feet = [self._at(place, 0) for place, _name in self.truss.supports]
        yield svg.line(*feet[0], *feet[-1])
        for (x, y), (place, _name) in zip(feet, self.truss.supports, strict=True):
            joint = min(self.case.joints, key=lambda each: abs(each.place - place))
            yield svg.line(x, y, x, self._at(place, joint.height)[1]) if abs(joint.place - place) < 1e-6 else ""
            yield svg.element("polygon", points=svg.points([(x, y), (x - 5, y + 8), (x + 5, y + 8)]), fill=svg.MUTED)

    def _arrows(self) -> Iterator[str]:
        sizes = [math.hypot(each.vertical, each.horizontal) for each in self.case.joints]
        for joint, size in zip(self.case.joints, sizes, strict=True):
            if size < 1e-9:
                continue
            (x, y), pulls = self._at(joint.place, joint.height), joint.vertical < 0
            reach = max(_ARROW * size / max(sizes), 6) / size * (1 if pulls else -1)
            ends = (x + joint.horizontal * reach, y - 1.5 + joint.vertical * reach), (x, y - 1.5)
            yield arrow(*(ends[::-1] if pulls else ends), PULLING if pulls else PRESSING, 1)

    def _figures(self, symbol: str, values: Sequence[Value], y: float, anchor: str) -> Iterator[str]:
        """Upright, each in line with its purlin as far as its neighbours allow."""
        yield svg.text(symbol, 0, y + (14 if anchor == "end" else -4), size=9.5, fill=svg.MUTED)
        wanted = [self._at(each.place, 0)[0] for each in self.case.joints]
        for value, joint, x in zip(values, self.case.joints, _apart(wanted), strict=True):
            turned, colour = (
                f"translate({x + 3.3:.1f} {y:.1f}) rotate(-90)",
                PULLING if joint.vertical < 0 else PRESSING,
            )
            if abs(value) > 1e-9:
                yield self._opening(value, svg.text(tabular(value), 0, 0, anchor, 9.5, fill=colour, transform=turned))

    def _reactions(self, y: float) -> Iterator[str]:
        places = [self._at(place, 0)[0] for place, _name in self.truss.supports]
        for x, (_place, name), force in zip(places, self.truss.supports, self.case.reactions, strict=True):
            ends, colour = ((x, y + 20), (x, y)), PULLING if force < 0 else svg.INK
            yield arrow(*(ends[::-1] if force < 0 else ends), colour, 1.4) if abs(force) > 1e-9 else ""
            yield self._opening(force, svg.text(tabular(force), x, y + 32, "middle", 10, fill=colour, font_weight=600))
            yield svg.text(svg.shortened(name, 12), x, y + 44, "middle", 9.5, fill=svg.MUTED)
        middle, span = self.width / 2, self.truss.supports[-1][0] - self.truss.supports[0][0]
        if abs(self.case.thrust) > 1e-9:
            words = _("Horizontal, in all: %(force)s") % {"force": tabular(self.case.thrust)}
            yield self._opening(self.case.thrust, svg.text(words, middle, y + 32, "middle", 9.5))
        yield svg.text(f"{figure(round(span, 2))}\xa0m", middle, y + 44, "middle", 9.5, fill=svg.MUTED) if span else ""

    def _opening(self, value: Value, text: str) -> str:
        return svg.element("g", [text], data_figure=self.name(value)) if self.name else text


def _apart(wanted: Sequence[float]) -> list[float]:
    """Places in order, with those that crowd each other spread evenly about their middle."""
    runs: list[tuple[float, int]] = []
    for place in wanted:
        middle, count = place, 1
        while runs and middle - runs[-1][0] < _PITCH * (count + runs[-1][1]) / 2:
            other, more = runs.pop()
            middle, count = (middle * count + other * more) / (count + more), count + more
        runs.append((middle, count))
    return [middle + _PITCH * (at - (count - 1) / 2) for middle, count in runs for at in range(count)]
