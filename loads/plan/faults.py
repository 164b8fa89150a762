"""Free members that overlap, or that nearly meet. Either is a slip far more often than it is the building."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.messages import Path, Text
from loads.plan.members import Column, Fault, Frame, coordinates, gap_of
from loads.plan.shapes import SAME, Line, near_pairs, shapes_of, solids_in

# In metres. A gap up to the first is refused, and up to the second it is warned of.
_SLIP, _CLOSE = 0.02, 0.3


class _Linear(NamedTuple):
    name: str
    line: Line
    # Empty for the grid's own.
    source: Path
    is_wall: bool


@kept
def faults_of(frame: Frame) -> list[Fault]:
    lines = [_Linear(x.name, x.line, x.source if x.is_free else (), True) for x in frame.walls]
    for beam in frame.beams:
        place = ":".join(map(coordinates, (beam.line.start, beam.line.end)))
        name = "V {}/{}-{}".format(*beam.on_axis) if beam.on_axis else beam.name or f"V {place}"
        lines.append(_Linear(name, beam.line, beam.source, False))
    if not any(each.source for each in lines) and not any(column.source for column in frame.columns):
        return []
    shapes, footprints = shapes_of([each.line for each in lines]), [column.footprint for column in frame.columns]
    alongside = list(_alongside(lines, shapes))
    named = {fault.path for fault in alongside}
    return [
        *_columns_together(frame.columns, footprints),
        *alongside,
        *(fault for fault in _loose_ends(lines, shapes, frame.columns, footprints) if fault.path not in named),
        *_columns_beside(lines, shapes, frame.columns, footprints),
        *_short_slab(lines, shapes, frame.outline),
    ]


def _at(source: Path) -> Path:
    return *source, "at"


def _apart(one: str, other: str, gap: float) -> Text:
    return Text(
        "{name} and {other} are {gap} apart. Make them meet, or part them clearly.",
        name=one,
        other=other,
        gap=gap_of(gap),
    )


def _columns_together(columns: Sequence[Column], footprints: Sequence[BaseGeometry]) -> Iterator[Fault]:
    for first, second in near_pairs(footprints, footprints, _SLIP):
        one, other = columns[first], columns[second]
        if first < second and (source := other.source or one.source):
            shape, gap = footprints[first] | footprints[second], math.dist(one.position, other.position)
            if gap <= _SLIP:
                yield Fault(_apart(other.name, one.name, gap), shape, _at(source))
            elif solids_in(footprints[first] & footprints[second]):
                yield Fault(Text("{name} overlaps {other}.", name=other.name, other=one.name), shape, _at(source))


def _alongside(lines: Sequence[_Linear], shapes: Sequence[BaseGeometry]) -> Iterator[Fault]:
    """A free member takes the place of the grid's beam, and a beam may lie on a wall."""
    for first, second in near_pairs(shapes, shapes, _SLIP):
        one, other = lines[first], lines[second]
        if first >= second or not (source := other.source or one.source):
            continue
        if ends := other.line.shared_with(one.line):
            if one.is_wall == other.is_wall and (one.is_wall or (one.source and other.source)):
                cause = Text("{name} overlaps {other}.", name=other.name, other=one.name)
                yield Fault(cause, other.line.part(*ends).shape, _at(source))
        elif ends := other.line.shared_with(one.line, _SLIP):
            gap = max(abs(one.line.across(other.line.at(end))) for end in ends)
            yield Fault(_apart(other.name, one.name, gap), other.line.part(*ends).shape, _at(source))


def _loose_ends(
    lines: Sequence[_Linear],
    shapes: Sequence[BaseGeometry],
    columns: Sequence[Column],
    footprints: Sequence[BaseGeometry],
) -> Iterator[Fault]:
    ends = [(index, end) for index, each in enumerate(lines) if each.source for end in (each.line.start, each.line.end)]
    points, others = [shapely.Point(end) for _, end in ends], [*shapes, *footprints]
    names, nearest = (
        [*(each.name for each in lines), *(column.name for column in columns)],
        dict[int, tuple[float, int]](),
    )
    pairs = [(end, other) for end, other in near_pairs(points, others, _CLOSE) if other != ends[end][0]]
    gaps = shapely.distance([points[end] for end, _ in pairs], [others[other] for _, other in pairs]) if pairs else ()
    for (end, other), gap in zip(pairs, gaps, strict=True):
        nearest[end] = min(nearest.get(end, (math.inf, 0)), (float(gap), other))
    told: set[frozenset[int]] = set()
    for end, (gap, other) in nearest.items():
        own = lines[index := ends[end][0]]
        if gap <= SAME or (pair := frozenset((index, other))) in told:
            continue
        told.add(pair)
        if gap <= _SLIP:
            yield Fault(_apart(own.name, names[other], gap), points[end], _at(own.source))
        elif not own.is_wall and shapes[index].distance(others[other]) > SAME:
            text = Text(
                "{name} ends {gap} short of {other}, and so does not rest on it.",
                name=own.name,
                gap=gap_of(gap),
                other=names[other],
            )
            yield Fault(text, points[end], _at(own.source), refuses=False)


def _columns_beside(
    lines: Sequence[_Linear],
    shapes: Sequence[BaseGeometry],
    columns: Sequence[Column],
    footprints: Sequence[BaseGeometry],
) -> Iterator[Fault]:
    """A beam that passes a column, and misses it."""
    for index, other in near_pairs(footprints, shapes, _CLOSE):
        column, (name, line, source, is_wall) = columns[index], lines[other]
        passes = _CLOSE < line.along(column.position) < line.length - _CLOSE
        if (
            passes
            and not is_wall
            and (column.source or source)
            and (gap := footprints[index].distance(shapes[other])) > SAME
        ):
            text = Text(
                "{name} passes {gap} from {other}, and so does not rest on it.",
                name=name,
                gap=gap_of(gap),
                other=column.name,
            )
            cause = _apart(column.name, name, gap) if gap <= _SLIP else text
            yield Fault(cause, footprints[index], _at(column.source or source), gap <= _SLIP)


def _short_slab(lines: Sequence[_Linear], shapes: Sequence[BaseGeometry], outline: BaseGeometry) -> Iterator[Fault]:
    """A slab that stops just short of a wall or a beam would hang from somewhere else."""
    touching = outline.buffer(SAME, join_style="mitre")
    shapely.prepare(touching)
    outside = [at for at, each in enumerate(lines) if each.source and not touching.covers(shapes[at])]
    beside = outline.buffer(_CLOSE, join_style="mitre") - touching if outside else touching
    for index in outside:
        parts = [part for part in shapely.get_parts(shapes[index] & beside) if part.length > 3 * _CLOSE]
        if parts and outline.intersection(shapes[index]).length < parts[0].length:
            gap = outline.distance(parts[0].centroid)
            cause = Text(
                "The slab stops {gap} short of {name}, and so does not rest on it.",
                gap=gap_of(gap),
                name=lines[index].name,
            )
            yield Fault(cause, parts[0], _at(lines[index].source), gap <= _SLIP)
