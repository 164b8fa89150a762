"""Closing the gaps of a typed or traced plan: ends that were rounded, and members drawn to each other's faces."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.messages import Path, Text
from loads.plan.members import Beam, Column, Fault, Wall, coordinates, gap_of
from loads.plan.shapes import (
    FACE,
    HAIR,
    SAME,
    SLIP,
    Line,
    Point,
    common,
    convex,
    cross,
    near_pairs,
    points_of,
    rings_of,
    shapes_of,
    solids_in,
    welded,
)

# The sine of the least angle at which a line is carried on to meet another.
_LEAST_ANGLE = 0.2


class Linear(NamedTuple):
    """A wall or a beam."""

    name: str
    line: Line
    # Empty for the grid's own.
    source: Path
    is_wall: bool
    # A beam's, if it has a section.
    width: float = 0.0


def linears(beams: Sequence[Beam], walls: Sequence[Wall]) -> list[Linear]:
    found = [Linear(wall.name, wall.line, wall.source if wall.is_free else (), True) for wall in walls]
    for line, section, name, source, on_axis in beams:
        title = name or (
            "V {}/{}-{}".format(*on_axis) if on_axis else f"V {coordinates(line.start)}:{coordinates(line.end)}"
        )
        found.append(Linear(title, line, source, False, section.width if section else 0.0))
    return found


def mended(
    columns: Sequence[Column], beams: tuple[Beam, ...], walls: tuple[Wall, ...], faults: list[Fault]
) -> tuple[tuple[Beam, ...], tuple[Wall, ...]]:
    """Each loose end goes on to what it nearly meets. That is warned of, unless it was at a beam's face."""
    if not any(beam.source for beam in beams) and not any(wall.is_free for wall in walls):
        return beams, walls
    lines = linears(beams, walls)
    ends = [(index, end) for index, each in enumerate(lines) if each.source for end in (0, 1)]
    points = points_of([_end(lines[index].line, end) for index, end in ends])
    others = [*shapes_of([each.line for each in lines]), *(column.footprint for column in columns)]
    touching = {at for at, other in near_pairs(points, others, SAME) if other != ends[at][0]}
    loose = [at for at in range(len(ends)) if at not in touching]
    near: dict[int, list[int]] = {}
    for at, other in near_pairs([points[at] for at in loose], others, 2 * FACE):
        near.setdefault(loose[at], []).extend([other] if other != ends[loose[at]][0] else [])
    for at, own in near.items():
        index, end = ends[at]
        targets = [lines[other] if other < len(lines) else columns[other - len(lines)] for other in own]
        lines[index] = _closed(lines[index], end, targets, faults)
    return (
        tuple(beam._replace(line=each.line) for beam, each in zip(beams, lines[len(walls) :], strict=True)),
        tuple(wall._replace(line=each.line) for wall, each in zip(walls, lines, strict=False)),
    )


def _end(line: Line, end: int) -> Point:
    return line.end if end else line.start


def _closed(own: Linear, end: int, targets: Sequence[Linear | Column], faults: list[Fault]) -> Linear:
    tip, root = _end(own.line, end), _end(own.line, 1 - end)
    found = [(_gap(tip, each), point, each) for each in targets if (point := _meeting(own, Line(root, tip), each))]
    if not found or min(_gap(tip, each) for each in targets) <= SAME:
        return own
    gap, point, other = min(found, key=lambda each: each[0])
    if math.dist(point, root) < 2 * SLIP:
        return own
    if not (isinstance(other, Linear) and SLIP < gap <= other.width / 2 + SLIP):
        text = Text(
            "{name} ends {gap} from {other}. They are taken to meet, at {point}.",
            name=own.name,
            gap=gap_of(gap),
            other=other.name,
            point=coordinates(point),
        )
        faults.append(Fault(text, shapely.Point(point), (*own.source, "at"), refuses=False))
    return own._replace(line=Line(root, point) if end else Line(point, root))


def _gap(point: Point, other: Linear | Column) -> float:
    return other.line.distance(point) if isinstance(other, Linear) else other.footprint.distance(shapely.Point(point))


def _meeting(own: Linear, line: Line, other: Linear | Column) -> Point | None:
    """Where the end of `line` should be to meet another member, if that is near enough."""
    gap = _gap(line.end, other)
    if isinstance(other, Column):
        return None if gap > SLIP else line.at(line.along(other.position)) if other.section else other.position
    ends = other.line.start, other.line.end
    if abs(sine := cross(line.way, other.line.way)) < _LEAST_ANGLE:
        return next((each for each in ends if math.dist(each, line.end) <= SLIP), None)
    further = other.line.across(line.end) / sine
    point = line.at(line.length + further)
    beyond = other.line.distance(point)
    reach = SLIP if own.is_wall or further < 0 else (other.width / 2 or FACE) + SLIP
    if gap > reach or beyond > SLIP:
        return None
    # Another free member's end comes to this point in its turn.
    return point if beyond <= SAME or other.source else other.line.at(other.line.nearest(point))


def reaching(slab: BaseGeometry, lines: Sequence[Line], reach: float = FACE + SLIP) -> BaseGeometry:
    """The slab, carried on to each of these lines that runs just outside its edge."""
    within, fillers = slab.buffer(10 * HAIR, join_style="mitre"), []
    shapely.prepare(within)
    for line, shape in zip(lines, shapes_of(lines), strict=True):
        for part in () if within.covers(shape) else solids_in(common(line.strip(2 * reach), slab)):
            corners = rings_of(part)[0]
            start, end = (pick(map(line.nearest, corners)) for pick in (min, max))
            sides = [line.across(corner) for corner in corners]
            # Not a line that crosses the edge, or that runs on beyond the slab.
            if end - start > 3 * FACE and min(max(sides), -min(sides)) <= SLIP:
                start, end = (
                    each if abs(each - limit) > reach else limit for each, limit in ((start, 0), (end, line.length))
                )
                beside = _beside(corners, line, 1 if max(sides) > -min(sides) else -1)
                fillers.append(convex([*beside, line.at(start), line.at(end)]))
    return welded([slab, *fillers]) if fillers else slab


def _beside(corners: Sequence[Point], line: Line, side: int) -> list[Point]:
    return [corner for corner in corners if side * line.across(corner) > -HAIR]
