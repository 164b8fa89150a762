"""The axes, and the places that are named by them."""

import itertools
import re
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.cache import cached_property, interned
from loads.document import Plan, needed
from loads.messages import InvalidError, Text, excerpt
from loads.plan.shapes import Point

# Indices of an axis along X and of one along Y. A bay goes by its first corner.
Crossing = tuple[int, int]


class Segment(NamedTuple):
    """A piece of an axis, from one crossing to the next."""

    start: Crossing
    end: Crossing

    @property
    def along_x(self) -> bool:
        return self.start[1] == self.end[1]

    @property
    def way(self) -> int:
        """The coordinate that changes along it."""
        return int(self.start[1] != self.end[1])

    def next(self, step: int) -> "Segment":
        """The one before (-1) or after (1) on its axis, even beyond the grid."""
        di, dj = (step, 0) if self.along_x else (0, step)
        return Segment((self.start[0] + di, self.start[1] + dj), (self.end[0] + di, self.end[1] + dj))


def snapped(metres: float) -> float:
    """To the micrometre, so that a typed corner falls exactly on the axis that it is meant for."""
    return round(metres, 6) + 0.0


@dataclass(frozen=True)
class Grid:
    """A plan of free members alone has one with no axes."""

    x_names: tuple[str, ...]
    y_names: tuple[str, ...]
    xs: tuple[float, ...]
    ys: tuple[float, ...]

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.x_names, self.y_names, self.xs, self.ys))

    @property
    def cached_items(self) -> int:
        return 5 * len(self.xs) * len(self.ys)

    @cached_property
    def bays(self) -> tuple[Crossing, ...]:
        return tuple(itertools.product(range(len(self.xs) - 1), range(len(self.ys) - 1)))

    @cached_property
    def longest_bay(self) -> float:
        return max((end - start for axes in (self.xs, self.ys) for start, end in itertools.pairwise(axes)), default=0.0)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return tuple(segments_between((0, 0), (len(self.xs) - 1, len(self.ys) - 1)))

    @cached_property
    def _crossings(self) -> dict[str, Crossing]:
        pairs = list(itertools.product(enumerate(self.x_names), enumerate(self.y_names)))
        short = [(name, (i, j)) for (i, x), (j, y) in pairs for name in {x + y, y + x}]
        # "B2" serves for "B-2" unless it could be read two ways.
        found = dict(short) if len(dict(short)) == len(short) else {}
        return found | {name: (i, j) for (i, x), (j, y) in pairs for name in (f"{x}-{y}", f"{y}-{x}")}

    def position(self, crossing: Crossing) -> Point:
        return self.xs[crossing[0]], self.ys[crossing[1]]

    def length(self, segment: Segment) -> float:
        (x1, y1), (x2, y2) = self.position(segment.start), self.position(segment.end)
        return x2 - x1 + y2 - y1

    def name(self, crossing: Crossing) -> str:
        return f"{self.x_names[crossing[0]]}-{self.y_names[crossing[1]]}"

    def line_name(self, start: Crossing, end: Crossing) -> str:
        """`2/A-C` runs on axis 2 from A to C."""
        if start[1] == end[1]:
            return f"{self.y_names[start[1]]}/{self.x_names[start[0]]}-{self.x_names[end[0]]}"
        return f"{self.x_names[start[0]]}/{self.y_names[start[1]]}-{self.y_names[end[1]]}"

    def find(self, text: str) -> Crossing | None:
        return self._crossings.get(text.strip().upper().replace("′", "'"))

    def crossing(self, text: str) -> Crossing:
        if not self.xs:
            raise InvalidError(Text("“{text}” needs a grid, and the plan has none.", text=excerpt(text)))
        if (found := self.find(text)) is None:
            cause = Text(
                "“{text}” is not a crossing of this grid, such as {example}.",
                text=excerpt(text),
                example=self.name((0, 0)),
            )
            raise InvalidError(cause)
        return found

    def blocks(self, text: str) -> Iterator[tuple[Crossing, Crossing]]:
        for token in re.sub(r"[;,]", " ", re.sub(r"\s*:\s*", ":", text)).split():
            first, _, last = token.partition(":")
            yield block_of(self.crossing(first), self.crossing(last or first))

    def blocks_of(self, bays: set[Crossing]) -> Iterator[str]:
        """As few rectangles as a sweep finds, each by its opposite corners."""
        left = set(bays)
        while left:
            i, j = min(left)
            top = next(end for end in range(j, len(self.ys)) if (i, end) not in left)
            right = next(end for end in range(i, len(self.xs)) if any((end, row) not in left for row in range(j, top)))
            left -= {(column, row) for column in range(i, right) for row in range(j, top)}
            yield self.name((i, j)) + ("" if (right, top) == (i + 1, j + 1) else f":{self.name((right, top))}")


def block_of(one: Crossing, other: Crossing) -> tuple[Crossing, Crossing]:
    (i1, j1), (i2, j2) = one, other
    return (min(i1, i2), min(j1, j2)), (max(i1, i2), max(j1, j2))


def segments_between(first: Crossing, last: Crossing) -> Iterator[Segment]:
    for j, i in itertools.product(range(first[1], last[1] + 1), range(first[0], last[0])):
        yield Segment((i, j), (i + 1, j))
    for i, j in itertools.product(range(first[0], last[0] + 1), range(first[1], last[1])):
        yield Segment((i, j), (i, j + 1))


NO_GRID = Grid((), (), (), ())


def grid_of(plan: Plan) -> Grid:
    if not (plan.x_spacings or plan.y_spacings):
        return NO_GRID
    across, along = needed(plan.x_spacings, "x_spacings"), needed(plan.y_spacings, "y_spacings")
    letters = [a + b for a in ("", "A", "B") for b in string.ascii_uppercase]
    numbers = [str(number + 1) for number in range(len(letters))]
    # Whichever way the engineer numbers one direction, the other's default names differ from those.
    swapped = (plan.x_axes or ("A",))[0][0].isdigit() if plan.x_axes else (plan.y_axes or ("1",))[0][0].isalpha()
    x_names = _names(plan.x_axes, numbers if swapped else letters, across, "x_axes")
    y_names = _names(plan.y_axes, letters if swapped else numbers, along, "y_axes")
    if shared := set(x_names) & set(y_names):
        raise InvalidError(Text("The axis “{name}” stands twice.", name=min(shared)), "y_axes")
    xs, ys = (tuple(map(snapped, itertools.accumulate(each, initial=0.0))) for each in (across, along))
    return interned(Grid(x_names, y_names, xs, ys))


def _names(typed: Sequence[str] | None, usual: Sequence[str], spacings: Sequence[float], field: str) -> tuple[str, ...]:
    if typed is not None and len(typed) != len(spacings) + 1:
        cause = Text(
            "{spacings} spacings need {needed} axes, not {typed}.",
            spacings=len(spacings),
            needed=len(spacings) + 1,
            typed=len(typed),
        )
        raise InvalidError(cause, field)
    return tuple(typed or usual[: len(spacings) + 1])
