"""A drawing's axes, their labels, and the direction in which they make a grid."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy
import shapely

from loads.importing.drawings.entities import Drawing, Writing
from loads.importing.drawings.lines import line_of, straight_segments, strokes_of
from loads.numbers import Array
from loads.plan import Line

# In metres.
_SHORTEST, _LONGEST_GAP, _SAME = 2.0, 1.2, 0.05
_LABEL = re.compile(r"(?:EJE ?)?([A-ZÑ]{1,2}[0-9]?|[0-9]{1,2}[A-Z]?)('{0,2})")


class Axis(NamedTuple):
    line: Line
    name: str = ""


class Placed(NamedTuple):
    """An axis of the grid."""

    place: float
    name: str = ""


def axes_in(drawing: Drawing, *, is_shared: bool = False) -> list[Axis]:
    """On a layer that has members too, an axis is dashed or has a label."""
    strokes = (
        (line_of(axes, each), each)
        for axes, own in strokes_of(straight_segments(drawing), _LONGEST_GAP / (2 if is_shared else 1))
        for each in own
        if each.end - each.start >= _SHORTEST
    )
    labels = _Labels(drawing.writings)
    found = [(Axis(line, labels.of(line)), each.dashes / line.length) for line, each in strokes]
    return [axis for axis, dashes in found if not is_shared or axis.name or (dashes > 0.7 and axis.line.length > 4)]


class _Labels:
    def __init__(self, writings: Iterable[Writing]) -> None:
        named = ((each, _LABEL.fullmatch(re.sub("[′’´`]", "'", each.words.upper()))) for each in writings)
        self._labels = [(each, found[1] + found[2]) for each, found in named if found]
        self._tree = shapely.STRtree([shapely.Point(each.middle) for each, _ in self._labels])

    def of(self, line: Line) -> str:
        """What stands in line with it, at either end."""
        found = []
        for tip, sense in ((0.0, -1), (line.length, 1)):
            for index in self._tree.query(shapely.Point(line.at(tip)), "dwithin", 3.5):
                label, name = self._labels[index]
                beyond, aside = (line.along(label.middle) - tip) * sense, abs(line.across(label.middle))
                if aside <= max(0.25, 1.2 * label.height) and -max(0.3, 2 * label.height) <= beyond <= max(
                    1.5, 4 * label.height
                ):
                    found.append((aside + abs(beyond) / 5, name))
        return min(found, default=(0, ""))[1]


def main_direction(lines: Sequence[Line]) -> float:
    """In degrees, up to 45 either way: that of most of their length, or square to it."""
    angles, lengths = numpy.array([[line.degrees, line.length] for line in lines]).T

    def off(angle: float) -> Array:
        return numpy.asarray((angles - angle + 45) % 90 - 45)

    best = max(angles[numpy.argsort(-lengths)[:50]].tolist(), key=lambda each: lengths[abs(off(each)) < 0.3].sum())
    is_own = abs(off(best)) < 0.3
    mean = (best + numpy.average(off(best)[is_own], weights=lengths[is_own] ** 2) + 44.9) % 90 - 44.9
    # Less would be a slip of the hand.
    return 0.0 if abs(mean) < 0.005 else float(mean)


def grid_of(axes: Sequence[Axis]) -> tuple[list[Placed], list[Placed]]:
    """Of those along Y and along X. One at another angle is no part of it."""
    xs, ys = (
        once_each([Placed(x.line.middle[way], x.name) for x in axes if abs(x.line.way[way]) < math.radians(0.3)])
        for way in (0, 1)
    )
    return (xs, ys) if xs[1:] and ys[1:] else ([], [])


def repeated_names(xs: Sequence[Placed], ys: Sequence[Placed]) -> list[str]:
    """Those that several axes have, as the plans of two floors do. One alone is rather a slip."""
    counts = (Counter(axis.name for axis in own if axis.name) for own in (xs, ys))
    names = [name for own in counts for name, count in own.items() if count > 1]
    return names if names[1:] else []


def once_each(axes: Iterable[Placed]) -> list[Placed]:
    found: list[Placed] = []
    for axis in sorted(axes):
        if found and axis.place - found[-1].place < _SAME + 0.001:
            found[-1] = found[-1] if found[-1].name else axis
        else:
            found.append(axis)
    return found


def names_of(xs: Sequence[Placed], ys: Sequence[Placed]) -> list[list[str]]:
    """Each once. One with no label takes its neighbour's with a prime, and a direction with none has the usual ones."""
    taken: set[str] = set()
    found = []
    labels = {axis.name for axis in (*xs, *ys)}
    for own in (xs, ys):
        names: list[str] = []
        for axis in own if any(each.name for each in own) else ():
            near = (names[-1] if names else next(each.name for each in own if each.name)).rstrip("'")
            spare = (
                f"{near}'",
                f"{near}''",
                *(f"{near[:2]}{letter}" for letter in "ABCDEFGH"),
                *(f"Z{n}" for n in range(200)),
            )
            is_free = axis.name and axis.name not in taken
            names.append(axis.name if is_free else next(each for each in spare if each not in taken | labels))
            taken.add(names[-1])
        found.append(names)
    return found
