"""A drawing that is being imported, as it was understood, and what is left of one as an underlay."""

from collections.abc import Iterator, Sequence
from html import escape

import shapely
from django.utils.safestring import SafeString, mark_safe
from shapely.geometry.base import BaseGeometry

from loads.importing import PlanView
from loads.numbers import figure
from loads.plan import Grid
from projects.drawings.board.pen import Pen, corners_of, rings_in

_PEN = Pen(0, 0)
# Its words, the x and y of its middle, its height and its angle.
_Text = tuple[str, float, float, float, float]


def _lines(segments: Sequence[Sequence[float]], texts: Sequence[_Text]) -> str:
    steps = "".join([f"M{a:.8g} {-b:.8g} {c:.8g} {-d:.8g}" for a, b, c, d in segments])
    # Browsers do not set type that is a fraction of a unit high.
    words = (
        f'<text transform="translate({x:.3f} {-y:.3f})rotate({-turn:.1f})scale({height / 7:.4g})"'
        f' y="3.5">{escape(text)}</text>'
        for text, x, y, height, turn in texts
    )
    return (
        f'<path d="{steps}" fill="none" stroke="currentColor" stroke-width=".7" vector-effect="non-scaling-stroke"/>'
        f'<g fill="currentColor" font-size="10" text-anchor="middle">{"".join(words)}</g>'
    )


def traced(segments: Sequence[Sequence[float]], texts: Sequence[_Text], **_: object) -> str:
    return f'<svg xmlns="http://www.w3.org/2000/svg"><g id="lines">{_lines(segments, texts)}</g></svg>'


def understood(plan: PlanView, title: str) -> SafeString:
    segments = plan.tracing.segments
    shapes = [shape for own in plan.shapes.values() for shape in own]
    ends = shapely.get_coordinates(shapes) if shapes else segments.reshape(-1, 2)
    (left, bottom), (right, top) = (ends.min(axis=0), ends.max(axis=0)) if len(ends) else ((0, 0), (10, 10))
    # About a pixel.
    dot = max(right - left, 1.7 * (top - bottom), 1) / 800
    bounds = left - 25 * dot, bottom - 25 * dot, right + 25 * dot, top + 25 * dot
    parts = [
        f'<g class="rest">{_lines(segments.tolist(), plan.tracing.texts)}</g>',
        *(_shape(shape, role) for role in ("slab", "openings") for shape in plan.shapes.get(role, ())),
        *_axes(plan.grid, bounds, dot),
        *(
            _shape(shape, role)
            for role in ("beams", "walls", "columns", "faults")
            for shape in plan.shapes.get(role, ())
        ),
        *(_PEN.path([was], "was") + _PEN.path([now], "now") for was, now in plan.moves),
        _PEN.path([[(left, bounds[1] - 12 * dot), (right, bounds[1] - 12 * dot)]], "measure"),
        _words(f"{figure(round(right - left, 2))} m", (left + right) / 2, bounds[1] - 24 * dot, dot),
    ]
    box = f"{left - 60 * dot:.3f} {-top - 60 * dot:.3f} {right - left + 120 * dot:.3f} {top - bottom + 125 * dot:.3f}"
    return mark_safe(
        f'<svg class="understood" role="img" aria-label="{escape(title)}" viewBox="{box}">{"".join(parts)}</svg>'
    )


def _shape(shape: BaseGeometry, style: str) -> str:
    if rings := rings_in(shape):
        return _PEN.path(rings, style, closed=True)
    return _PEN.path([corners_of(part) for part in shapely.get_parts(shape)], f"{style} thin")


def _words(text: str, x: float, y: float, dot: float) -> str:
    return f'<text class="words" transform="translate({x:.3f} {-y:.3f})scale({dot:.4g})" y="4">{escape(text)}</text>'


def _axes(grid: Grid, bounds: Sequence[float], dot: float) -> Iterator[str]:
    left, bottom, right, top = bounds
    for x, name in zip(grid.xs, grid.x_names, strict=True):
        yield _PEN.path([[(x, bottom), (x, top)]], "axes") + _words(name, x, top + 12 * dot, dot)
    for y, name in zip(grid.ys, grid.y_names, strict=True):
        yield _PEN.path([[(left, y), (right, y)]], "axes") + _words(name, left - 14 * dot, y, dot)
