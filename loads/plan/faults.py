"""Free members that overlap, or that just miss each other. Either is far more often a slip than the building."""

import math
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.messages import Path, Text
from loads.plan.members import Column, Fault, Frame, gap_of
from loads.plan.mending import Linear, linears
from loads.plan.shapes import FACE, SAME, SLIP, near_pairs, points_of, shapes_of, solids_in

# In metres: a gap up to this is warned of.
_CLOSE = 0.3


@kept
def faults_of(frame: Frame) -> list[Fault]:
    lines = linears(frame.beams, frame.walls)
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
    for first, second in near_pairs(footprints, footprints, SLIP):
        one, other = columns[first], columns[second]
        if first < second and (source := other.source or one.source):
            shape, gap = footprints[first] | footprints[second], math.dist(one.position, other.position)
            if gap <= SLIP:
                yield Fault(_apart(other.name, one.name, gap), shape, _at(source))
            elif solids_in(footprints[first] & footprints[second]):
                yield Fault(Text("{name} overlaps {other}.", name=other.name, other=one.name), shape, _at(source))


def _alongside(lines: Sequence[Linear], shapes: Sequence[BaseGeometry]) -> Iterator[Fault]:
    """A free member takes the place of the grid's beam, and a beam may lie on a wall."""
    for first, second in near_pairs(shapes, shapes, SLIP):
        one, other = lines[first], lines[second]
        if first >= second or not (source := other.source or one.source):
            continue
        if ends := other.line.shared_with(one.line):
            if one.is_wall == other.is_wall and (one.is_wall or (one.source and other.source)):
                cause = Text("{name} overlaps {other}.", name=other.name, other=one.name)
                yield Fault(cause, other.line.part(*ends).shape, _at(source))
        elif ends := other.line.shared_with(one.line, SLIP):
            gap = max(abs(one.line.across(other.line.at(end))) for end in ends)
            yield Fault(_apart(other.name, one.name, gap), other.line.part(*ends).shape, _at(source))


def _loose_ends(
    lines: Sequence[Linear],
    shapes: Sequence[BaseGeometry],
    columns: Sequence[Column],
    footprints: Sequence[BaseGeometry],
) -> Iterator[Fault]:
    ends = [(index, end) for index, each in enumerate(lines) if each.source for end in (each.line.start, each.line.end)]
    points, others = points_of([end for _, end in ends]), [*shapes, *footprints]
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
        if not own.is_wall and shapes[index].distance(others[other]) > SAME:
            text = Text(
                "{name} ends {gap} short of {other}, and so does not rest on it.",
                name=own.name,
                gap=gap_of(gap),
                other=names[other],
            )
            yield Fault(text, points[end], _at(own.source), refuses=False)


def _columns_beside(
    lines: Sequence[Linear],
    shapes: Sequence[BaseGeometry],
    columns: Sequence[Column],
    footprints: Sequence[BaseGeometry],
) -> Iterator[Fault]:
    """A beam that passes a column, and misses it."""
    for index, other in near_pairs(footprints, shapes, _CLOSE):
        column, (name, line, source, is_wall, _) = columns[index], lines[other]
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
            if gap <= SLIP:
                text = Text(
                    "{name} passes {gap} from {other}, and is taken to rest on it.",
                    name=name,
                    gap=gap_of(gap),
                    other=column.name,
                )
            yield Fault(text, footprints[index], _at(column.source or source), refuses=False)


def _short_slab(lines: Sequence[Linear], shapes: Sequence[BaseGeometry], outline: BaseGeometry) -> Iterator[Fault]:
    """A slab that stops just short of a wall or a beam."""
    touching = outline.buffer(SAME, join_style="mitre")
    shapely.prepare(touching)
    outside = [at for at, each in enumerate(lines) if each.source and not touching.covers(shapes[at])]
    beside = outline.buffer(_CLOSE, join_style="mitre") - touching if outside else touching
    for index in outside:
        parts = [part for part in shapely.get_parts(shapes[index] & beside) if part.length > 3 * _CLOSE]
        if parts and outline.intersection(shapes[index]).length < parts[0].length:
            name, gap = lines[index].name, outline.distance(parts[0].centroid)
            cause = Text(
                "The slab stops {gap} short of {name}, and so does not rest on it.", gap=gap_of(gap), name=name
            )
            if gap <= FACE + SLIP:
                cause = Text(
                    "The slab stops {gap} short of the axis of {name}. It is taken to rest on it, but the strip "
                    "between has no load.",
                    gap=gap_of(gap),
                    name=name,
                )
            if gap > SLIP:
                yield Fault(cause, parts[0], _at(lines[index].source), refuses=False)
