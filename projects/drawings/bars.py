"""A chart of horizontal bars, each with its figure."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString

from loads.messages import Words
from loads.numbers import Value, tabular
from projects.drawings import svg

_WIDTH, _LABELS, _FIGURES = 300, 82, 70
_PITCH, _THICKNESS = 19, 12
_PLAIN = "#9db4be"


@dataclass(frozen=True)
class Bar:
    label: Words
    value: Value | None
    # What is written in place of a bar that has no value.
    why_not: Words = ""
    stands_out: bool = False
    # A value that lacks something is drawn hollow, and starred.
    is_partial: bool = False
    # Its name among the page's figures, by which it opens to its working.
    figure: str | None = None


def bar_chart(title: Words, bars: Sequence[Bar], longest: float = 0) -> SafeString:
    """Bars start at zero. Charts that are given the same `longest` share a scale."""
    longest = max([longest, *(bar.value or 0 for bar in bars)])
    scale = (_WIDTH - _LABELS - _FIGURES) / longest if longest > 0 else 0
    height = _PITCH * len(bars)
    parts = [_row(bar, _PITCH * (index + 0.5), scale) for index, bar in enumerate(bars)]
    return svg.picture(_WIDTH, height, title, [*parts, svg.line(_LABELS, 0, _LABELS, height, svg.RULE)])


def _row(bar: Bar, middle: float, scale: float) -> str:
    weight, baseline = 600 if bar.stands_out else None, middle + 4
    label = svg.text(svg.shortened(bar.label, 12), _LABELS - 6, baseline, "end", font_weight=weight)
    if bar.value is None:
        return label + svg.text(bar.why_not, _LABELS + 5, baseline, fill=svg.MUTED, font_style="italic")
    length, colour = max(0.0, bar.value * scale), svg.ACCENT if bar.stands_out else _PLAIN
    fill, outline = ("none", svg.MUTED) if bar.is_partial else (colour, None)
    shape = svg.rect(_LABELS, middle - _THICKNESS / 2, length, _THICKNESS, fill, stroke=outline)
    number = svg.text(tabular(bar.value) + "*" * bar.is_partial, _LABELS + length + 5, baseline, font_weight=weight)
    return label + svg.element("g", [shape, number], data_figure=bar.figure)
