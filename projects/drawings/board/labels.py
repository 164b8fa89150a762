"""Setting the board's labels. Each is given the least zoom at which it covers none that matters more."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import NamedTuple

import numpy

from loads.cache import kept
from loads.numbers import Array
from loads.plan import Line, Point, way_of
from projects.drawings.board.pen import Pen, in_runs, picking
from projects.drawings.lettering import SIZE, extent

# In pixels, as board.css has them.
_SIZE, _LEADING = 11, 13
# From a panel's middle to clear of its arrows.
_ARROWS = 14
# Its classes z0, z1… show a label from 2 pixels a metre on, and each from 2^(1/3) times the one before.
_FIRST_ZOOM, _STEPS_TO_DOUBLE, _LAST_STEP = 2.0, 3, 21
# In pixels a metre: what happens only at a greater zoom does not count.
_CLOSEST = 1000
# Up to this many are set one by one. More are set in batches, which is quicker and leaves them less room.
_FEW, _BATCH = 48, 64
# In a box's row, after its point, its offset and its half sizes.
_LEAST = 6


class Seat(NamedTuple):
    """Where a label's centre may be: so many pixels to the right of a point and up from it."""

    point: Point
    right: float = 0.0
    up: float = 0.0
    # The least zoom at which it has room there.
    least: float = 0.0


class Label(NamedTuple):
    # With no lines it is `drawing`, or only keeps others off its place.
    lines: tuple[str, ...]
    style: str
    # The best first.
    seats: tuple[Seat, ...]
    size: tuple[float, float]
    degrees: float = 0.0
    # The least zoom at which it is wanted, in pixels a metre.
    least: float = 0.0
    key: str = ""
    floor: str = ""
    drawing: str = ""
    # Further lines, which say what a figure is of. They are set beyond it, once all figures have their places.
    heading: tuple[str, ...] = ()
    # Or across its point from it, if it is off that.
    heading_opposite: bool = False
    # For a heading: the row of its figure among those that are set. It is clear of that, however they slant.
    beside: int | None = None


@dataclass(frozen=True, eq=False)
class Layer:
    """Some of the board, in the stretches that are sent apart, and the labels that it needs."""

    parts: Sequence[str] = ()
    labels: Sequence[Label] = ()

    @property
    def cached_items(self) -> int:
        return sum(map(len, self.parts)) // 50 + 4 * len(self.labels)


def size_of(lines: Sequence[str]) -> tuple[float, float]:
    return 0.92 * extent(lines)[0] * _SIZE / SIZE, len(lines) * _LEADING


def at_corners(lines: tuple[str, ...], style: str, corners: Sequence[Point], key: str, least: float = 0) -> Label:
    """Off a corner of the box around some points."""
    (width, height), (xs, ys) = size_of(lines), zip(*corners, strict=True)
    seats = tuple(
        Seat((max(xs) if i > 0 else min(xs), max(ys) if j > 0 else min(ys)), i * (width / 2 + 3), j * (height / 2 + 3))
        for i, j in ((1, 1), (1, -1), (-1, -1), (-1, 1))
    )
    return Label(lines, style, seats, (width, height), least=least, key=key)


def along(
    lines: tuple[str, ...], style: str, line: Line, width: float, key: str, least: float = 0, overrun: float = -24
) -> Label:
    """Beside a line that is `width` metres wide, once it overruns that by no more than so many pixels."""
    line = line if -89.5 < line.degrees <= 90.5 else Line(line.end, line.start)
    size, (right, up) = size_of(lines), line.left
    apart = size[1] / 2 + 3
    seats = tuple(
        Seat(line.at(slide * line.length, side * width / 2), side * apart * right, side * apart * up)
        for slide in (0.5, 0.3, 0.7)
        for side in (1, -1)
    )
    least = max(least, (size[0] - overrun) / max(line.length, 0.01))
    return Label(lines, style, seats, size, round(line.degrees, 1), least, key)


def within(lines: tuple[str, ...], style: str, clearings: Sequence[tuple[Point, float]], key: str) -> Label:
    """Below the arrows in the middle of some clearing, each of which has its radius, or else elsewhere in that."""
    size = width, height = size_of(lines)
    seats = [
        Seat(at, 0, -height / 2 - _ARROWS, max(0.4 * width, 0.7 * (height + _ARROWS)) / room) for at, room in clearings
    ]
    (x, y), room = clearings[0]
    seats += [
        Seat((x + i * room / 2, y + j * room / 2), 0, 0, width / room) for i, j in ((0, -1), (0, 1), (1, 0), (-1, 0))
    ]
    return Label(lines, style, tuple(seats), size, key=key, heading_opposite=True)


def zoom_class(least: float) -> str:
    if least <= _FIRST_ZOOM / 2:
        return ""
    return f"z{max(0, math.ceil(min(_STEPS_TO_DOUBLE * math.log2(least / _FIRST_ZOOM), _LAST_STEP) - 0.25))}"


@dataclass(frozen=True, eq=False)
class Lettered:
    parts: Sequence[str]
    # Of these labels and all before them: the point, the offset, the half sizes and the least zoom.
    taken: Array
    headings: Layer

    @property
    def cached_items(self) -> int:
        return sum(map(len, self.parts)) // 50 + len(self.taken)


@kept
def lettered(pen: Pen, layer: Layer, before: Lettered | None, usual: float) -> Lettered:
    """No label leaves its best seat to be seen at less than the `usual` zoom."""
    labels, parts, headings = layer.labels, [], []
    taken = before.taken if before else numpy.zeros((0, 7))
    step, most_seats = (1, None) if len(labels) <= _FEW else (_BATCH, 2)
    for start in range(0, len(labels), step):
        batch = labels[start : start + step]
        chosen, seats = _seated(pen, batch, taken, usual, most_seats)
        placed = zip(batch, seats, chosen[:, _LEAST].tolist(), strict=True)
        for row, (label, seat, least) in enumerate(placed, len(taken)):
            parts.append(_written(pen, label, seat, zoom_class(least)))
            headings += [_heading(label, seat, least, row)] if label.heading else []
        taken = numpy.concatenate([taken, chosen])
    return Lettered(in_runs(parts), taken, Layer((), headings))


def _seated(
    pen: Pen, batch: Sequence[Label], taken: Array, usual: float, most_seats: int | None
) -> tuple[Array, list[Seat]]:
    """The box and the seat that each label gets."""
    options = [label.seats[:most_seats] for label in batch]
    boxes = numpy.array([row for label, own in zip(batch, options, strict=True) for row in _boxes(label, own)])
    boxes[:, :2] -= pen
    clearing = _clearing(boxes, taken)
    for row, label in enumerate(batch):
        if label.beside is not None:
            clearing[row, label.beside] = 0
    boxes[:, _LEAST] = numpy.maximum(boxes[:, _LEAST], clearing.max(axis=1, initial=0))
    costs, first, rows, seats = numpy.maximum(boxes[:, _LEAST], usual).round(3).tolist(), 0, [], []
    for own in options:
        rows.append(min(range(first, first + len(own)), key=costs.__getitem__))
        seats.append(own[rows[-1] - first])
        first += len(own)
    chosen = boxes[rows]
    if batch[1:]:
        among = numpy.tril(_clearing(chosen, chosen), -1).max(axis=1)
        chosen[:, _LEAST] = numpy.maximum(chosen[:, _LEAST], among)
    return chosen, seats


def _heading(label: Label, seat: Seat, least: float, row: int) -> Label:
    size, (x, y) = size_of(label.heading), way_of(label.degrees + 90)
    step = math.copysign((size[1] + label.size[1]) / 2 + 0.1, seat.right * x + seat.up * y + 0.5)
    beyond = Seat(seat.point, seat.right + step * x, seat.up + step * y)
    if label.heading_opposite and seat.up:
        beyond = Seat(seat.point, 0, size[1] / 2 + _ARROWS)
    # A long one waits until it has about as much room as the figure had.
    least = max(least, 0.8 * max(label.least, seat.least) * size[0] / label.size[0])
    own = label.heading, f"{label.style} heading", (beyond,), size, label.degrees, least
    return Label(*own, label.key, label.floor, beside=row)


def _boxes(label: Label, seats: Sequence[Seat]) -> list[tuple[float, ...]]:
    (width, height), turn = label.size, math.radians(label.degrees)
    cosine, sine = abs(math.cos(turn)), abs(math.sin(turn))
    halves = (width * cosine + height * sine) / 2, (width * sine + height * cosine) / 2
    return [(*point, right, up, *halves, max(label.least, least)) for point, right, up, least in seats]


def _clearing(boxes: Array, others: Array) -> Array:
    """For each pair, the zoom above which they no longer overlap, or 0 if they never do while both are shown."""
    boxes, others = boxes.astype(numpy.float32), others.astype(numpy.float32)
    low, high = others[None, :, _LEAST], numpy.float32(numpy.inf)
    (x, y, right, up, wide, tall, _), theirs = boxes.T.copy()[:, :, None], others.T.copy()
    for way, (place, pixels, half) in enumerate(((x, right, wide), (y, up, tall))):
        apart = place - theirs[way]
        offset = (pixels - theirs[way + 2]) * numpy.copysign(1, apart)
        reach, metres = half + theirs[way + 4], abs(apart) + 1e-6
        low, high = numpy.maximum(low, (-reach - offset) / metres), numpy.minimum(high, (reach - offset) / metres)
    return high * ((high > low) & (low < _CLOSEST))


def _written(pen: Pen, label: Label, seat: Seat, zoom: str) -> str:
    if not label.lines and not label.drawing:
        return ""
    turn = math.radians(label.degrees)
    cosine, sine = math.cos(turn), math.sin(turn)
    x, y = round(seat.right * cosine + seat.up * sine), seat.right * sine - seat.up * cosine
    top = y - (len(label.lines) - 1) * _LEADING / 2 + 0.35 * _SIZE
    texts = [f'<text x="{x}" y="{top + n * _LEADING:.0f}">{escape(line)}</text>' for n, line in enumerate(label.lines)]
    style, content = f"{label.style} {zoom}", label.drawing + "".join(texts)
    return pen.sign(seat.point, content, label.degrees, style, picking(label.key, label.floor))
