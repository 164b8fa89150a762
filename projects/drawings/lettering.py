"""Setting labels on a drawing where they cover nothing else."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from loads.plan import Point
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


def between(start: Point, end: Point, thickness: float) -> Box:
    """Round a line that is level or upright."""
    width, height = abs(end[0] - start[0]), abs(end[1] - start[1])
    return Box((start[0] + end[0]) / 2, (start[1] + end[1]) / 2, max(width, thickness), max(height, thickness))


def extent(lines: Sequence[str], *, turned: bool = False) -> tuple[float, float]:
    """Of a label, erring on the large side."""
    width = max(
        sum(0.95 if each in "MW" else 0.3 if each in " .-/'\xa0" else 0.56 if each.isdigit() else 0.64 for each in line)
        for line in lines
    )
    size = width * SIZE + 2, len(lines) * _LEADING
    return (size[1], size[0]) if turned else size


def around(box: Box, size: tuple[float, float]) -> Iterator[Point]:
    """Centres for a label of that size: at the box's corners, then at its sides, and then further off."""
    for gap in (1, 7, 14):
        dx, dy = (box.width + size[0]) / 2 + gap, (box.height + size[1]) / 2 + gap
        for i, j in ((1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1)):
            yield box.x + i * dx, box.y + j * dy


def beside(box: Box, size: tuple[float, float], *, upright: bool) -> Iterator[Point]:
    """Centres along either side of a long box, from its middle outwards."""
    for gap, slide, side in product((1.5, 6, 13), (0, -0.15, 0.15, -0.3, 0.3), (-1, 1)):
        if upright:
            yield box.x + side * ((box.width + size[0]) / 2 + gap), box.y + slide * box.height
        else:
            yield box.x + slide * box.width, box.y + side * ((box.height + size[1]) / 2 + gap)


class Lettering:
    def __init__(self, page: Box) -> None:
        self._page = page
        self._taken: defaultdict[tuple[int, ...], list[Box]] = defaultdict(list)
        self.parts: list[str] = []

    def reserve(self, box: Box) -> None:
        for cell in box.cells:
            self._taken[cell].append(box)

    def room(self, centres: Iterable[Point], size: tuple[float, float]) -> Box | None:
        """Takes the first of the places that is free."""
        page = self._page
        for box in (Box(*centre, *size) for centre in centres):
            inside = 2 * abs(box.x - page.x) + box.width <= page.width
            inside = inside and 2 * abs(box.y - page.y) + box.height <= page.height
            if inside and not any(box.meets(other) for cell in box.cells for other in self._taken[cell]):
                self.reserve(box)
                return box
        return None

    def put(self, lines: Sequence[str], centres: Iterable[Point], colour: str, *, turned: bool = False) -> bool:
        """Whether there was room."""
        box = self.room(centres, extent(lines, turned=turned))
        if box:
            self.write(lines, (box.x, box.y), colour, turned=turned)
        return box is not None

    def write(self, lines: Sequence[str], centre: Point, colour: str, *, turned: bool = False) -> None:
        x, y = centre
        width, height = extent(lines, turned=turned)
        # It fades the thin lines that pass behind the label.
        self.parts.append(svg.rect(x - width / 2, y - height / 2, width, height, "#fff", fill_opacity=0.8, rx=2))
        turn = f"rotate(-90 {x:.1f} {y:.1f})" if turned else None
        for number, line in enumerate(lines):
            base = y + (number - (len(lines) - 1) / 2) * _LEADING + 0.35 * SIZE
            self.parts.append(svg.text(line, x, base, "middle", SIZE, fill=colour, transform=turn))
