"""Setting labels on a drawing where they cover nothing else."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from loads.plan import Line, Point
from projects.drawings import svg

SIZE = 9.5
_LEADING, _CELL = 1.15 * SIZE, 60


class Box(NamedTuple):
    """By its centre."""

    x: float
    y: float
    width: float
    height: float

    def meets(self, other: "Box") -> bool:
        return (
            abs(self.x - other.x) < (self.width + other.width) / 2
            and abs(self.y - other.y) < (self.height + other.height) / 2
        )

    @property
    def cells(self) -> Iterator[tuple[int, ...]]:
        spans = ((self.x, self.width), (self.y, self.height))
        return product(*(range(int((at - size / 2) // _CELL), int((at + size / 2) // _CELL) + 1) for at, size in spans))


def bounding(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box((min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2, max(xs) - min(xs), max(ys) - min(ys))


def covering(line: Line, thickness: float) -> list[Box]:
    """One box for a line that is level or upright, and a chain of them for one that slants."""
    cosine, sine = map(abs, line.way)
    count = max(1, math.ceil(line.length * min(cosine, sine) / 3))
    step = line.length / count
    size = step * cosine + thickness * sine, step * sine + thickness * cosine
    return [Box(*line.at(step * (number + 0.5)), *size) for number in range(count)]


def extent(lines: Sequence[str]) -> tuple[float, float]:
    """Of a label, erring on the large side."""
    width = max(
        sum(0.95 if each in "MW" else 0.3 if each in " .-/'\xa0" else 0.56 if each.isdigit() else 0.64 for each in line)
        for line in lines
    )
    return width * SIZE + 2, len(lines) * _LEADING


def around(box: Box, size: tuple[float, float]) -> Iterator[Point]:
    """Centres for a label of that size: at the box's corners, then at its sides, and then further off."""
    for gap in (1, 7, 14):
        dx, dy = (box.width + size[0]) / 2 + gap, (box.height + size[1]) / 2 + gap
        for i, j in ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)):
            yield box.x + i * dx, box.y + j * dy


def beside(line: Line, apart: float) -> Iterator[Point]:
    """Centres along either side of a line and at least so far from it, from its middle outwards."""
    for gap, slide, side in product((1.5, 6, 13), (0.5, 0.35, 0.65, 0.2, 0.8), (-1, 1)):
        yield line.at(slide * line.length, side * (apart + gap))


class Lettering:
    def __init__(self, page: Box) -> None:
        self._page = page
        self._taken: defaultdict[tuple[int, ...], list[Box]] = defaultdict(list)
        self.parts: list[str] = []

    def reserve(self, *boxes: Box) -> None:
        for box in boxes:
            for cell in box.cells:
                self._taken[cell].append(box)

    def _is_free(self, box: Box) -> bool:
        page = self._page
        inside = 2 * abs(box.x - page.x) + box.width <= page.width
        inside = inside and 2 * abs(box.y - page.y) + box.height <= page.height
        return inside and not any(box.meets(other) for cell in box.cells for other in self._taken[cell])

    def room(self, centres: Iterable[Point], size: tuple[float, float]) -> Box | None:
        """Takes the first of the places that is free."""
        box = next(filter(self._is_free, (Box(*centre, *size) for centre in centres)), None)
        if box:
            self.reserve(box)
        return box

    def put(self, lines: Sequence[str], centres: Iterable[Point], colour: str) -> bool:
        """Whether there was room."""
        box = self.room(centres, extent(lines))
        if box:
            self.write(lines, (box.x, box.y), colour)
        return box is not None

    def near(self, lines: Sequence[str], box: Box, colour: str) -> bool:
        return self.put(lines, around(box, extent(lines)), colour)

    def along(self, lines: Sequence[str], line: Line, thickness: float, colour: str) -> bool:
        """It reads from the left, or from below."""
        line = line if -90.5 < line.degrees < 89.5 else Line(line.end, line.start)
        width, height = extent(lines)
        for centre in beside(line, (thickness + height) / 2):
            axis = Line.heading(centre, line.way)
            boxes = covering(Line(axis.at(-width / 2), axis.at(width / 2)), height)
            if all(map(self._is_free, boxes)):
                self.reserve(*boxes)
                self.write(lines, centre, colour, round(line.degrees, 1))
                return True
        return False

    def write(self, lines: Sequence[str], centre: Point, colour: str, degrees: float = 0) -> None:
        (x, y), (width, height) = centre, extent(lines)
        turn = f"rotate({degrees:g} {x:.1f} {y:.1f})" if degrees else None
        # It fades the thin lines that pass behind the label.
        corner = x - width / 2, y - height / 2
        self.parts.append(svg.rect(*corner, width, height, "#fff", fill_opacity=0.8, rx=2, transform=turn))
        for number, line in enumerate(lines):
            base = y + (number - (len(lines) - 1) / 2) * _LEADING + 0.35 * SIZE
            self.parts.append(svg.text(line, x, base, "middle", SIZE, fill=colour, transform=turn))
