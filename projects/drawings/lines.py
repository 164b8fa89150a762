"""A chart of lines over named steps. Each line has its own mark, so that colour is never needed."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from django.utils.safestring import SafeString

from loads.numbers import figure
from projects.drawings import svg

_WIDTH, _HEIGHT = 620, 380
_LEFT, _RIGHT, _TOP, _BOTTOM = 64, 606, 56, 320
_LEGEND_PITCH, _LETTER = 138, 7
# A colour, and the corners of a mark.
_STYLES = (
    ("#a8231b", ((0, -5), (5, 4), (-5, 4))),
    (svg.ACCENT, ((-4, -4), (4, -4), (4, 4), (-4, 4))),
    (svg.INK, ((0, -5), (5, 0), (0, 5), (-5, 0))),
    ("#7d4e00", ((0, 5), (5, -4), (-5, -4))),
)
Series = tuple[str, Sequence[float | None]]


def line_chart(title: str, unit: str, steps: Sequence[str], series: Sequence[Series]) -> SafeString:
    """Up to four series. The scale includes zero, and a line breaks where a value is None."""
    ticks = _ticks([value for _name, values in series for value in values if value is not None])
    pitch = (_RIGHT - _LEFT) / len(steps)
    across = [_LEFT + pitch * (index + 0.5) for index in range(len(steps))]

    def height(value: float) -> float:
        return _BOTTOM - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (_BOTTOM - _TOP)

    parts = [svg.text(unit, _LEFT - 8, _TOP - 16, "end", fill=svg.MUTED), *_step_names(steps, across, pitch)]
    for tick in ticks:
        parts.append(svg.line(_LEFT, height(tick), _RIGHT, height(tick), svg.RULE if tick else svg.INK))
        parts.append(svg.text(figure(tick), _LEFT - 8, height(tick) + 4, "end", fill=svg.MUTED))
    for index, (name, values) in enumerate(series):
        colour, corners = _STYLES[index]
        spots = [None if value is None else (x, height(value)) for x, value in zip(across, values, strict=True)]
        parts += [svg.line(*a, *b, colour, stroke_width=1.5) for a, b in pairwise(spots) if a and b]
        legend = (_LEFT + 6.0 + _LEGEND_PITCH * index, 14.0)
        for x, y in filter(None, [*spots, legend]):
            parts.append(svg.element("polygon", points=svg.points((x + a, y + b) for a, b in corners), fill=colour))
        parts.append(svg.text(name, legend[0] + 10, legend[1] + 4))
    return svg.picture(_WIDTH, _HEIGHT, title, parts)


def _ticks(values: Sequence[float]) -> list[float]:
    low, high = min([0, *values]), max([0, *values])
    if low == high:
        return [0, 1]
    power = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(power * times for times in (1, 2, 5, 10) if power * times * 6 >= high - low)
    return [step * index for index in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _step_names(steps: Sequence[str], across: Sequence[float], pitch: float) -> Iterator[str]:
    fits, y = max(map(len, steps)) * _LETTER < pitch, _BOTTOM + 18
    for name, x in zip(steps, across, strict=True):
        if fits:
            yield svg.text(name, x, y, "middle")
        else:
            yield svg.text(svg.shortened(name, 8), x + 4, y - 4, "end", transform=f"rotate(-55 {x + 4:.1f} {y - 4})")
