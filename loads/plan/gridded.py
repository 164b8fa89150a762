"""The members that a grid makes: a column at each crossing and a beam on each segment, wherever the slab is."""

import itertools
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeVar

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.document import Section
from loads.plan.grid import Crossing, Grid, Segment, snapped
from loads.plan.members import Beam, Column, OnAxis
from loads.plan.shapes import HAIR, Line, Point

Place = TypeVar("Place", Crossing, Segment)
T = TypeVar("T")


class Change(NamedTuple):
    """What an item of the plan does to the columns at some crossings, or to the beams on some segments."""

    places: tuple[Crossing, ...] | tuple[Segment, ...]
    removed: bool
    section: Section | None
    dx: float | None = None
    dy: float | None = None
    angle: float | None = None


class Touched(NamedTuple):
    crossings: frozenset[Crossing]
    segments: frozenset[Segment]


@kept
def touched_by(outline: BaseGeometry, grid: Grid) -> Touched:
    if not grid.xs or outline.is_empty:
        return Touched(frozenset(), frozenset())
    crossings = list(itertools.product(range(len(grid.xs)), range(len(grid.ys))))
    points = shapely.points([grid.position(crossing) for crossing in crossings])
    lines = shapely.linestrings([[grid.position(end) for end in segment] for segment in grid.segments])
    shapely.prepare(reach := outline.buffer(HAIR, join_style="mitre"))
    is_cut = ~shapely.covers(reach, lines)
    lines[is_cut] = shapely.intersection(lines[is_cut], reach)
    lengths = shapely.length(lines)
    return Touched(
        frozenset(itertools.compress(crossings, shapely.dwithin(points, outline, HAIR))),
        frozenset(itertools.compress(grid.segments, lengths > 1e-3)),
    )


@kept
def possible_columns(
    grid: Grid, outline: BaseGeometry, changes: tuple[Change, ...], section: Section | None, by_default: bool
) -> Mapping[Crossing, Column]:
    """Every column that may stand in a storey. One does if it holds that floor, or comes down from above."""
    everywhere, found = list(itertools.product(range(len(grid.xs)), range(len(grid.ys)))), {}
    for crossing, own in _standing(everywhere, changes, by_default):
        x, y = at = grid.position(crossing)
        position = snapped(x + _last(own, "dx", 0.0)), snapped(y + _last(own, "dy", 0.0))
        seat = at if position != at and not shapely.dwithin(shapely.Point(position), outline, HAIR) else None
        size, angle = _last(own, "section", section), _last(own, "angle", 0.0)
        found[crossing] = Column(grid.name(crossing), position, size, angle, (), seat)
    return found


def beam_segments(
    grid: Grid, free: Collection[Segment], changes: Sequence[Change], section: Section | None, by_default: bool
) -> dict[Segment, Section | None]:
    standing = _standing([segment for segment in grid.segments if segment in free], changes, by_default)
    return {segment: _last(own, "section", section) for segment, own in standing}


def grid_beams(
    grid: Grid, segments: Mapping[Segment, Section | None], columns: Mapping[Crossing, Column], walled: set[Crossing]
) -> list[Beam]:
    return _between(grid, tuple(segments.items()), tuple(_followed(grid, segments, columns, walled).items()))


@kept
def _between(
    grid: Grid, segments: tuple[tuple[Segment, Section | None], ...], moved: tuple[tuple[Crossing, Point], ...]
) -> list[Beam]:
    points, found = dict(moved), []
    for segment, section in segments:
        start, end = (points.get(crossing) or grid.position(crossing) for crossing in segment)
        own, other = ((grid.y_names, grid.x_names), (grid.x_names, grid.y_names))[segment.way]
        names = own[segment.start[1 - segment.way]], *(other[crossing[segment.way]] for crossing in segment)
        found.append(Beam(Line(start, end), section, on_axis=OnAxis(*names)))
    return found


def _followed(
    grid: Grid, segments: Collection[Segment], columns: Mapping[Crossing, Column], walled: set[Crossing]
) -> Mapping[Crossing, Point]:
    """Where beams meet at each crossing, if some column is moved. They run straight from one support to the next."""
    held = {at: grid.position(at) for at in walled} | {at: each.seat or each.position for at, each in columns.items()}
    if all(point == grid.position(at) for at, point in held.items()):
        return {}
    points = {at: list(held.get(at) or grid.position(at)) for segment in segments for at in segment}
    rows = list(_rows(segments))
    # Each row sets one coordinate from the other, and they settle in a few rounds.
    for _, (way, row) in itertools.product(range(8), rows):
        fixed = [points[at] for at in row if at in held or at in (row[0], row[-1])]
        for at in (at for at in row[1:-1] if at not in held):
            along, across = ([point[each] for point in fixed] for each in (way, 1 - way))
            points[at][1 - way] = float(numpy.interp(points[at][way], along, across))
    return {at: (snapped(x), snapped(y)) for at, (x, y) in points.items()}


def _rows(segments: Collection[Segment]) -> Iterator[tuple[int, list[Crossing]]]:
    """The crossings along each unbroken row of beams."""
    for segment in (each for each in segments if each.next(-1) not in segments):
        row, last = [segment.start], segment
        while last in segments:
            row.append(last.end)
            last = last.next(1)
        yield segment.way, row


def _standing(
    places: Sequence[Place], changes: Sequence[Change], by_default: bool
) -> Iterator[tuple[Place, list[Change]]]:
    """The last change to a place says whether a member is there."""
    changed: dict[object, list[Change]] = {}
    for change in changes:
        for named in change.places:
            changed.setdefault(named, []).append(change)
    for place in places:
        own = changed.get(place, [])
        if not own[-1].removed if own else by_default:
            yield place, own


def _last(changes: Sequence[Change], name: str, default: T) -> T:
    return next((getattr(change, name) for change in reversed(changes) if getattr(change, name) is not None), default)
