"""Where a frame's members meet. What comes out has no sections, so floors that differ only in those share it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, interned, kept
from loads.plan.bands import bands_among
from loads.plan.members import Beam, Column, Frame, Wall
from loads.plan.mending import reaching
from loads.plan.shapes import (
    FACE,
    SAME,
    SLIP,
    Line,
    Point,
    common,
    cross,
    meetings,
    near_pairs,
    points_of,
    shapes_of,
    welded,
)

# A column by its name, or else a point.
Node = str | Point
BAND = -1


class Length(NamedTuple):
    """A part of a beam, which is given by its index in the frame, or of a band."""

    line: Line
    beam: int


class Joint(NamedTuple):
    point: Point
    node: Node


class Run(NamedTuple):
    """Beams that follow each other in a straight line, with the joints along them and at their ends."""

    lengths: tuple[Length, ...]
    joints: tuple[Joint, ...]


@dataclass(frozen=True)
class Skeleton:
    slab: BaseGeometry
    # The same, out to the walls and beams that it nearly reaches.
    outline: BaseGeometry
    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    walls: tuple[Wall, ...]
    runs: tuple[Run, ...]
    # By the wall: the points where lines meet it, and the columns that stand in it.
    wall_joints: tuple[tuple[Point, ...], ...]
    wall_columns: tuple[tuple[str, ...], ...]
    # The lengths of free beams that lie on a wall, with that wall's index.
    on_walls: tuple[tuple[Length, int], ...]
    longest_bay: float

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, each.name) for each in fields(self)))

    @property
    def cached_items(self) -> int:
        return 5 * (len(self.columns) + len(self.beams) + len(self.walls))


@kept
def skeleton_of(frame: Frame) -> Skeleton:
    walls = [wall.line for wall in frame.walls]
    lengths, on_walls = _clear_lengths(frame)
    outline = frame.outline
    if frame.is_flat_slab:
        bands, outline = _bands(frame, walls)
        others = [*walls, *(each.line for each in lengths)]
        lengths += [Length(line, BAND) for own in _less(bands, others)[0] for line in own]
    lines = [*walls, *(each.line for each in lengths)]
    are_free = [
        *(x.is_free for x in frame.walls),
        *(x.beam != BAND and bool(frame.beams[x.beam].source) for x in lengths),
    ]
    touching = _touching(lines, are_free, frame)
    lengths = _to_centres(lengths, touching[len(walls) :])
    met = meetings((*walls, *(each.line for each in lengths)))
    joints = [_joints(each.line, met[at], touching[at]) for at, each in enumerate(lengths, len(walls))]
    skeleton = Skeleton(
        frame.outline,
        reaching(outline, [line for line, free in zip(lines, are_free, strict=True) if free]),
        tuple([column._replace(section=None, angle=0.0) for column in frame.columns]),
        tuple([beam._replace(section=None) for beam in frame.beams]),
        frame.walls,
        tuple(_runs(lengths, joints, {column.name: column.position for column in frame.columns})),
        tuple(map(tuple, met[: len(walls)])),
        tuple(tuple(column.name for column, _ in own) for own in touching[: len(walls)]),
        tuple(on_walls),
        frame.longest_bay,
    )
    return interned(skeleton)


def _bands(frame: Frame, walls: Sequence[Line]) -> tuple[list[Line], BaseGeometry]:
    """With the slab carried on to the bands and columns just outside it, as when it is drawn to their faces."""
    centres = [column.seat or column.position for column in frame.columns]
    gaps = shapely.distance(points_of(centres), frame.outline).tolist() if centres else []
    supports, beside = [], dict[Point, float]()
    for column, centre, gap in zip(frame.columns, centres, gaps, strict=True):
        if gap > SAME and (gap <= 2 * FACE or column.footprint.distance(frame.outline) <= FACE):
            beside[centre] = gap
        supports += [centre] if gap <= SAME or centre in beside or not column.source else []
    bands = bands_among([*supports, *_wall_ends(walls)], frame.outline)
    outline = reaching(frame.outline, bands, max(beside.values()) + SLIP) if beside else frame.outline
    # Only a column that is nearer than this holds a panel that it is not in.
    far = [(spot, gap) for spot, gap in zip(points_of([*beside]), beside.values(), strict=True) if gap > 2 * FACE]
    necks = [(common(outline, spot.buffer(gap + FACE, 2)) | spot).convex_hull for spot, gap in far]
    return bands, welded([outline, *necks]) if necks else outline


def _wall_ends(walls: Sequence[Line]) -> list[Point]:
    """Not where one wall only goes straight on as another."""
    ways: defaultdict[Point, list[Point]] = defaultdict(list)
    for wall, points in zip(walls, meetings(tuple(walls)), strict=True):
        for point in points:
            ways[point] += [wall.way] if point in (points[0], points[-1]) else [wall.way, wall.way]
    return [point for point, own in ways.items() if len(own) != 2 or abs(cross(*own)) > SAME]


def _less(lines: Sequence[Line], others: Sequence[Line]) -> tuple[list[list[Line]], list[tuple[int, int, Line]]]:
    """What of each line no other lies along, and each part that one does, with the indices of both."""
    shared: defaultdict[int, list[tuple[float, float]]] = defaultdict(list)
    covered = []
    for one, other in near_pairs(shapes_of(lines), shapes_of(others), SAME) if others else ():
        if ends := lines[one].shared_with(others[other]):
            shared[one].append(ends)
            covered.append((one, other, lines[one].part(*ends)))
    left: list[list[Line]] = [[] for _ in lines]
    for index, line in enumerate(lines):
        place = 0.0
        for start, end in [*sorted(shared.get(index, ())), (line.length, line.length)]:
            left[index] += [line.part(place, start)] if start - place > 2 * SAME else []
            place = max(place, end)
    return left, covered


def _clear_lengths(frame: Frame) -> tuple[list[Length], list[tuple[Length, int]]]:
    """A wall takes the place of a beam, and a free beam that of the grid's. A free beam on a wall still weighs."""
    free = [index for index, beam in enumerate(frame.beams) if beam.source]
    usual = [index for index, beam in enumerate(frame.beams) if not beam.source]
    walls, lines = [wall.line for wall in frame.walls], [frame.beams[index].line for index in free]
    own, covered = _less(lines, walls)
    rest, _ = _less([frame.beams[index].line for index in usual], [*walls, *lines])
    left = sorted(zip((*usual, *free), (*rest, *own), strict=True), key=lambda each: each[0])
    on_walls = [(Length(line, free[beam]), wall) for beam, wall, line in covered]
    return [Length(line, index) for index, parts in left for line in parts], on_walls


# A column, and the part of the plan within which a line rests on it.
_Touch = tuple[Column, BaseGeometry]


def _touching(lines: Sequence[Line], is_free: Sequence[bool], frame: Frame) -> list[list[_Touch]]:
    """A line rests on a column anywhere within its section. Among the grid's own, that is at the crossing alone."""
    found: list[list[_Touch]] = [[] for _ in lines]
    shapes, has_free = shapes_of(lines), any(is_free)
    centres = points_of([column.seat or column.position for column in frame.columns])
    reaches = [
        column.footprint if (has_free or column.source) and not column.seat else centre
        for column, centre in zip(frame.columns, centres, strict=True)
    ]
    for line, index in near_pairs(shapes, reaches, SLIP):
        column = frame.columns[index]
        if is_free[line] or column.source:
            found[line].append((column, reaches[index]))
        elif lines[line].distance(column.seat or column.position) <= SAME:
            found[line].append((column, centres[index]))
    return found


def _is_within(point: Point, touch: _Touch) -> bool:
    column, reach = touch
    if math.dist(point, column.seat or column.position) <= SAME:
        return True
    return bool(reach.area and shapely.dwithin(reach, shapely.Point(point), SAME))


def _to_centres(lengths: Sequence[Length], touching: Sequence[Sequence[_Touch]]) -> list[Length]:
    """A beam that stops at a column's face goes on to its centre, unless another carries on from there."""
    at_column: defaultdict[str, list[Line]] = defaultdict(list)
    for each, own in zip(lengths, touching, strict=True):
        for column, _ in own:
            at_column[column.name].append(each.line)
    found = []
    for each, own in zip(lengths, touching, strict=True):
        line, (start, end) = each.line, (0.0, each.line.length)
        for touch in own if each.beam != BAND else ():
            place = line.along(touch[0].position)
            if -SAME <= place <= line.length + SAME:
                continue
            tip = line.nearest(touch[0].position)
            longer = Line(line.at(tip), line.at(place))
            if _is_within(line.at(tip), touch) and not any(map(longer.shared_with, at_column[touch[0].name])):
                start, end = min(start, place), max(end, place)
        found.append(each._replace(line=line.part(start, end)))
    return found


def _joints(line: Line, points: Sequence[Point], touching: Sequence[_Touch]) -> list[Joint]:
    found = []
    for point in points:
        if centred := [column.name for column, _ in touching if column.position == point]:
            found.append(Joint(point, centred[0]))
            continue
        beside = [abs(line.along(point) - line.along(column.position)) <= SAME for column, _ in touching]
        within = [
            touch[0] for touch, is_beside in zip(touching, beside, strict=True) if is_beside or _is_within(point, touch)
        ]
        found.append(Joint(point, min(within, key=lambda x: math.dist(x.position, point)).name if within else point))
    first, *inner, last = found
    for column, _ in touching:
        place = line.nearest(column.position)
        if all(abs(line.along(joint.point) - place) > SAME for joint in found):
            inner.append(Joint(line.at(place), column.name))
    return [first, *sorted(inner, key=lambda joint: line.along(joint.point)), last]


def _runs(lengths: Sequence[Length], joints: Sequence[list[Joint]], centres: Mapping[str, Point]) -> Iterator[Run]:
    ending: defaultdict[Point, list[int]] = defaultdict(list)
    for index, own in enumerate(joints):
        ending[own[0].point].append(index)
        ending[own[-1].point].append(index)
    taken: set[int] = set()

    def onwards(behind: Point, tip: Point, is_band: bool) -> Iterator[tuple[int, list[Joint]]]:
        while True:
            for index in (x for x in ending[tip] if x not in taken and (lengths[x].beam == BAND) == is_band):
                own = joints[index] if joints[index][0].point == tip else joints[index][::-1]
                if Line(behind, own[-1].point).distance(tip) <= SAME:
                    break
            else:
                return
            taken.add(index)
            yield index, own
            tip = own[-1].point

    for index, own in enumerate(joints):
        if index not in taken:
            taken.add(index)
            is_band = lengths[index].beam == BAND
            after = list(onwards(own[0].point, own[-1].point, is_band))
            before = [(at, each[::-1]) for at, each in onwards(own[-1].point, own[0].point, is_band)]
            parts = [*reversed(before), (index, own), *after]
            row = _once_each([joint for _, each in parts for joint in each], centres)
            yield Run(tuple(lengths[at] for at, _ in parts), row)


def _once_each(joints: Sequence[Joint], centres: Mapping[str, Point]) -> tuple[Joint, ...]:
    """Of the joints within one column, that at the run's end stays, or else that nearest to the centre."""
    found, last = [joints[0]], len(joints) - 1
    for index, joint in enumerate(joints[1:], 1):
        if joint.node != found[-1].node:
            found.append(joint)
        elif index == last:
            found[max(1, len(found) - 1) :] = [joint]
        elif len(found) > 1 and isinstance(joint.node, str):
            centre = centres[joint.node]
            found[-1] = min(found[-1], joint, key=lambda each: math.dist(each.point, centre))
    return tuple(found)
