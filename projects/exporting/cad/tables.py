"""Titles, paragraphs and ruled tables, set one under another."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.numbers import Value, tabular
from projects.exporting.cad.sheet import HEIGHT, LEADING, Caption, Layer, Stroke, View, width_of, wrapped

# In millimetres.
_PARAGRAPH, _WORDS, _PADDING = 220, 70, 1.5


class Head(NamedTuple):
    title: object
    # Only a column of figures has one, which may be empty.
    unit: str | None = None


@dataclass
class Flow:
    view: View
    left: float
    # Of what comes next.
    top: float

    def title(self, text: str, height: float = 3.0) -> None:
        self.skip(2 * height)
        for line in wrapped(text, _PARAGRAPH * HEIGHT / height, is_bold=True):
            self.skip(height)
            self.view.add(Caption(Layer.NOTES, line, (self.left, self.top), height=height, is_bold=True))
            self.skip(0.7 * height)

    def paragraph(self, *sentences: object) -> None:
        for line in wrapped(" ".join(str(each) for each in sentences if each), _PARAGRAPH):
            self.view.add(Caption(Layer.NOTES, line, (self.left, self.top - HEIGHT * self.view.mm)))
            self.skip(LEADING)
        self.skip(1.2)

    def skip(self, millimetres: float) -> None:
        self.top -= millimetres * self.view.mm

    def table(self, heads: Sequence[Head], rows: Sequence[Sequence[object]]) -> None:
        """A cell is a `Value`, None for a load that does not act, or words."""
        titles = [
            [*wrapped(str(title), _WORDS if unit is None else 30, is_bold=True), *filter(None, [unit])]
            for title, unit in heads
        ]
        body = [[wrapped(_written(cell), _WORDS) for cell in row] for row in rows]
        widths = [
            max([0, *(width_of(x, is_bold=True) for x in title), *(width_of(x) for cell in cells for x in cell)])
            for title, *cells in zip(titles, *body, strict=True)
        ]
        mm = self.view.mm
        xs = list(itertools.accumulate(((width + 2 * _PADDING) * mm for width in widths), initial=self.left))
        ys = [self.top]
        for row in [titles, *body] if any(titles) else body:
            for head, cell, (left, right) in zip(heads, row, itertools.pairwise(xs), strict=True):
                x, anchor = (left + _PADDING * mm, 0) if head.unit is None else (right - _PADDING * mm, 1)
                for number, line in enumerate(cell):
                    point = x, self.top - (_PADDING + HEIGHT + number * LEADING) * mm
                    self.view.add(Caption(Layer.NOTES, line, point, anchor, is_bold=row is titles))
            self.skip(2 * _PADDING + HEIGHT + (max(map(len, row)) - 1) * LEADING)
            ys.append(self.top)
        self.view.add(*(Stroke(Layer.TABLES, [(xs[0], y), (xs[-1], y)]) for y in ys))
        self.view.add(*(Stroke(Layer.TABLES, [(x, ys[0]), (x, ys[-1])]) for x in xs))
        self.skip(2.5)


def _written(cell: object) -> str:
    return tabular(cell) if isinstance(cell, Value) else "–" if cell is None else str(cell)
