"""By how much continuity departs from simply supported spans, where a short one lies beside a long one."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from loads.cache import kept
from loads.plan.shapes import SAME, Point, dot, way_of
from loads.plan.spanning import Direction, square_strips
from loads.plan.spans import Support
from loads.plan.tributary import Tributaries

# Beyond what as many equal spans give, which engineers allow for by habit.
UNEQUAL = 0.10
# A two-way slab works across its length up to this many times its width.
_SQUARISH = 1.5
# The cosine of the angle up to which a slab runs on across a support. And how many spans each way bear on it.
_ACROSS, _MOST_SPANS = 0.85, 6


def gains(lengths: Sequence[float]) -> list[float]:
    """For each inner support of an evenly loaded continuous beam, its reaction over its tributary load, less 1."""
    pivots: list[float] = []
    sides: list[float] = []
    # The three-moment equations, eliminated forwards.
    for left, right in itertools.pairwise(lengths):
        carried = left / pivots[-1] if pivots else 0.0
        pivots.append(2 * (left + right) - carried * left)
        sides.append((left**3 + right**3) / 4 - carried * (sides[-1] if sides else 0.0))
    moments = [0.0] * (len(lengths) + 1)
    for index in reversed(range(len(pivots))):
        moments[index + 1] = (sides[index] - lengths[index + 1] * moments[index + 2]) / pivots[index]
    return [
        ((moments[at] - moments[at - 1]) / left + (moments[at] - moments[at + 1]) / right) / ((left + right) / 2)
        for at, (left, right) in enumerate(itertools.pairwise(lengths), 1)
    ]


@kept
def _usual(spans: int) -> float:
    return max(gains([1.0] * spans), default=0.0)


@kept
def _unusual(lengths: tuple[float, ...]) -> Mapping[int, float]:
    """By the index of the span before the support."""
    return {index: gain for index, gain in enumerate(gains(lengths)) if gain > _usual(len(lengths)) + UNEQUAL}


@kept
def drawn_to(floor: Tributaries, directions: frozenset[Direction]) -> Mapping[str, float]:
    """The members that unequal spans load most, each with its gain on its share of the floor."""
    found: dict[str, float] = {}
    for name, gain in (*_along_beams(floor), *_across_slab(floor, directions)):
        found[name] = max(gain, found.get(name, 0.0))
    return found


def _along_beams(floor: Tributaries) -> Iterator[tuple[str, float]]:
    for spans in floor.path.rows:
        row = [span for span in spans if len(span.bearings) == 2]
        for index, gain in _unusual(tuple([max(round(span.line.length, 3), SAME) for span in row])).items():
            if isinstance(node := row[index].bearings[-1].node, str):
                yield node, gain
            else:
                yield from ((each.name, gain) for each, _ in floor.path.holders[node] if each.kind == "wall")


class _Crossed(NamedTuple):
    """The slab on one side of a support, square to its middle."""

    way: Point
    length: float
    width: float
    far: Support


@kept
def _crossed(floor: Tributaries) -> Mapping[Support, Sequence[_Crossed]]:
    found: dict[Support, list[_Crossed]] = {}
    for support in (*floor.path.walls, *floor.path.spans):
        for panel, side in floor.spanning.beside(support):
            shape = panel.shape
            for each in square_strips(shape)[shape.sides[panel.sides.index(side)]]:
                middle = each.axes.across(support.line.middle)
                if each.far.support and each.start - SAME <= middle < each.end - SAME:
                    length = round(each.far.level_at(middle) - each.near.level_at(middle), 3)
                    far = panel.supports[shape.supports.index(each.far.support)]
                    own = _Crossed(side.line.left, max(length, SAME), 0.0, far)
                    width = panel.polygon.area / own.length if panel.is_enclosed else float("inf")
                    found.setdefault(support, []).append(own._replace(width=width))
    return found


def _across_slab(floor: Tributaries, directions: frozenset[Direction]) -> Iterator[tuple[str, float]]:
    crossed = _crossed(floor)

    def onwards(step: _Crossed | None) -> Iterator[float]:
        while step:
            yield step.length
            step = next((each for each in crossed.get(step.far, ()) if dot(each.way, step.way) > _ACROSS), None)

    for support, own in crossed.items():
        if support.name and len(own) == 2:
            is_ribbed = any(x is not None and abs(dot(way_of(x), own[0].way)) > _ACROSS for x in directions)
            is_squarish = max(each.length for each in own) <= _SQUARISH * max(each.width for each in own)
            if is_ribbed or (None in directions and is_squarish):
                before, after = (list(itertools.islice(onwards(each), _MOST_SPANS)) for each in own)
                if gain := _unusual((*reversed(before), *after)).get(len(before) - 1):
                    yield support.name, gain
