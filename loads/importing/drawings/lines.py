"""Straight lines out of segments: those in line are joined, and those side by side are one member."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy

from loads.importing.drawings.entities import Drawing, Kind
from loads.numbers import Array
from loads.plan import Line, cross, near_pairs

# In metres: how far a segment may stray from its direction, and two from each other, and still be in line.
_ASKEW, _IN_LINE = 0.015, 0.008
_MOST_DIRECTIONS = 300
# Plaster and outlines drawn twice are no member's width.
NARROWEST = 0.07


class Stroke(NamedTuple):
    """From where to where along a direction, and how far across it."""

    across: float
    start: float
    end: float
    # Of a member that is drawn by its faces.
    width: float = 0.0
    # How many separate dashes it is made of.
    dashes: int = 1


class Strip(NamedTuple):
    line: Line
    # Nothing for a single line.
    width: float = 0.0


def straight_segments(drawing: Drawing) -> Array:
    return numpy.asarray(drawing.only(~numpy.isin(drawing.kinds, (Kind.CIRCLE, Kind.ARC))).segments[:, :4])


def lengths_of(segments: Array) -> Array:
    return numpy.asarray(numpy.hypot(*(segments[:, 2:4] - segments[:, :2]).T))


def strokes_of(segments: Array, gap: float) -> Iterator[tuple[Line, list[Stroke]]]:
    """Each direction as a pair of axes, with the lines that run that way. Gaps up to `gap` are closed."""
    lengths = lengths_of(segments)
    ways, is_left = (segments[:, 2:4] - segments[:, :2]) / lengths[:, None], lengths > 0.004
    for _ in range(_MOST_DIRECTIONS):
        if not is_left.any():
            return
        way = ways[numpy.argmax(lengths * is_left)]
        sines = abs(ways @ (way[1], -way[0]))
        is_own = is_left & (sines < 0.05) & (sines * lengths < _ASKEW)
        is_left &= ~is_own
        mean = (numpy.sign(ways[is_own] @ way) * lengths[is_own] ** 2) @ ways[is_own]
        x, y = (mean / math.hypot(*mean) * (1 if mean @ (1, 0.5) > 0 else -1)).tolist()
        origin = segments[is_own][0, :2]
        ends = segments[is_own].reshape(-1, 2, 2) - origin
        along, across = numpy.sort(ends @ (x, y), axis=1), (ends @ (-y, x)).mean(axis=1)
        rows = sorted(zip(across.tolist(), *along.T.tolist(), strict=True))
        yield Line.heading((float(origin[0]), float(origin[1])), (x, y)), list(_joined(rows, gap))


def _joined(rows: Sequence[tuple[float, ...]], gap: float) -> Iterator[Stroke]:
    first = 0
    for last in range(1, len(rows) + 1):
        if (
            last < len(rows)
            and rows[last][0] - rows[first][0] <= 2 * _IN_LINE
            and rows[last][0] - rows[last - 1][0] <= _IN_LINE
        ):
            continue
        runs: list[list[float]] = []
        for across, start, end in sorted(rows[first:last], key=lambda row: row[1]):
            if not runs or start > runs[-1][1] + gap:
                runs.append([start, end, 0.0, 0.0, 1])
            run = runs[-1]
            run[1:] = (
                max(run[1], end),
                run[2] + across * (end - start),
                run[3] + end - start,
                run[4] + (start > run[1] + 0.004),
            )
        yield from (
            Stroke(moment / length, start, end, 0.0, int(dashes)) for start, end, moment, length, dashes in runs
        )
        first = last


def line_of(axes: Line, stroke: Stroke) -> Line:
    return Line(axes.at(stroke.start, stroke.across), axes.at(stroke.end, stroke.across))


def strips_of(segments: Array, gap: float, widest: float) -> list[Strip]:
    """Members' axes. Where few lines come in pairs, those that do are rather two members."""
    directions = list(strokes_of(segments, gap))
    found = [Strip(line_of(axes, each), each.width) for axes, own in directions for each in _paired(own, widest)]
    found = _askew_paired([each for each in found if each.line.length > max(0.2, 1.2 * each.width)], widest)
    if 3 * sum(each.line.length for each in found if each.width) > sum(each.line.length for each in found):
        return found
    close = [Strip(line_of(axes, each), each.width) for axes, own in directions for each in _paired(own, widest * 0.6)]
    return [each for each in close if each.line.length > max(0.2, 1.2 * each.width)]


def single_pairs(strips: Sequence[Strip], widest: float) -> Iterator[Strip]:
    """What lies between two single lines, where they run side by side."""
    lines = [each.line for each in strips if not each.width]
    shapes = [line.shape for line in lines]
    for one, other in ((lines[a], lines[b]) for a, b in near_pairs(shapes, shapes, widest) if a < b):
        across, (start, end) = one.across(other.middle), sorted(map(one.along, (other.start, other.end)))
        start, end = max(start, 0), min(end, one.length)
        is_beside = end - start > max(1.2 * abs(across), 0.7 * min(one.length, other.length))
        if is_beside and abs(across) > NARROWEST and abs(cross(one.way, other.way)) < 0.005:
            yield Strip(Line(one.at(start, across / 2), one.at(end, across / 2)), round(abs(across), 3))


def _paired(strokes: Sequence[Stroke], widest: float) -> Iterator[Stroke]:
    edges: defaultdict[float, list[tuple[bool, int]]] = defaultdict(list)
    ordered, first = sorted(strokes), 0
    for last in range(1, len(ordered) + 1):
        if last < len(ordered) and ordered[last].across - ordered[last - 1].across <= widest:
            continue
        edges.clear()
        for index in range(first, last):
            edges[round(ordered[index].start, 3)].append((True, index))
            edges[round(ordered[index].end, 3)].append((False, index))
        present, begun = set[int](), dict[tuple[float, float], float]()
        for place in sorted(edges):
            present |= {index for starts, index in edges[place] if starts}
            present -= {index for starts, index in edges[place] if not starts}
            now = set(_members([ordered[index].across for index in sorted(present)], widest))
            for key in sorted(begun.keys() - now):
                yield Stroke(key[0], begun.pop(key), place, key[1])
            begun |= dict.fromkeys(now - begun.keys(), place)
        first = last


def _members(places: Sequence[float], widest: float) -> Iterator[tuple[float, float]]:
    """The middle and the width of each member that a cut across some lines meets."""
    first = 0
    while first < len(places):
        own = list(itertools.takewhile(lambda each: each - places[first] <= widest, places[first : first + 8]))  # noqa: B023
        gaps = [b - a for a, b in itertools.pairwise(own)]
        # Two members at a joint, and not one with its plaster or its axis.
        if len(own) == 4 and gaps[1] < min(gaps[0], gaps[2]) and min(gaps[0], gaps[2]) > 2 * NARROWEST:
            own = own[:2]
        # A line of something else may run beside one.
        elif len(own) == 3 and min(gaps) > NARROWEST and abs(gaps[0] - gaps[1]) > 0.03:
            own = own[:2] if gaps[0] < gaps[1] else own[:1]
        width = own[-1] - own[0]
        yield round((own[0] + own[-1]) / 2, 4), round(width, 3) if width >= NARROWEST else 0.0
        first += len(own)


def _askew_paired(strips: Sequence[Strip], widest: float) -> list[Strip]:
    """Faces that were drawn by eye are not quite parallel."""
    found, singles = [each for each in strips if each.width], [each.line for each in strips if not each.width]
    while singles and len(singles) < 600:
        line = singles.pop()
        for other in (other for other in singles if 0 < abs(cross(line.way, other.way)) < 0.03):
            start, end = sorted((other.start, other.end), key=line.along)
            width = abs(line.across(other.middle))
            if NARROWEST < width < widest and max(math.dist(start, line.start), math.dist(end, line.end)) < width + 0.6:
                ends = (Line(*pair).middle for pair in ((start, line.start), (end, line.end)))
                found.append(Strip(Line(*ends), round(width, 2)))
                singles.remove(other)
                break
        else:
            found.append(Strip(line))
    return found + [Strip(line) for line in singles]
