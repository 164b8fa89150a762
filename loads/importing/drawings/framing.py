"""Beams and walls: carried on from the faces where they are drawn to the axes that they meet, and labelled."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import shapely

from loads.importing.drawings.columns import Column
from loads.importing.drawings.labels import Label
from loads.importing.drawings.lines import Strip
from loads.plan import SLIP, Line, Point, cross, near_pairs

# In metres: how far short of a face a line may stop, or how far past it go, and still be meant to meet it.
_SHORT, _PAST = 0.35, 0.15
_LEAST_ANGLE = 0.2
_LABEL_REACH = 1.2


class Member(NamedTuple):
    line: Line
    # As it is drawn. Nothing for a single line.
    width: float
    is_wall: bool
    name: str = ""
    section: str = ""
    # What its label gives, if that is not the drawn one.
    other_width: float = 0.0


def framed(beams: Sequence[Strip], walls: Sequence[Strip], columns: Sequence[Column]) -> list[Member]:
    members = [Member(*each, is_wall) for is_wall, own in ((False, beams), (True, walls)) for each in own]
    members = _merged(_outside(members, columns), _SHORT)
    shapes, ends = [each.line.shape for each in members], _ends(members)
    tips = [shapely.Point(point) for _, point in ends]
    near: defaultdict[int, list[Member | Column]] = defaultdict(list)
    for tip, other in near_pairs(tips, shapes, 1.5):
        near[tip] += [members[other]] if other != ends[tip][0] else []
    for tip, other in near_pairs(tips, [each.outline for each in columns], _SHORT):
        near[tip].append(columns[other])
    found = []
    for index, each in enumerate(members):
        back = each._replace(line=Line(each.line.end, each.line.start))
        line = Line(_met(back, near[2 * index]), _met(each, near[2 * index + 1]))
        if line.length > 0.2 and line.way[0] * each.line.way[0] + line.way[1] * each.line.way[1] > 0.9:
            found.append(each._replace(line=line))
    return _merged(found, SLIP)


def _ends(members: Sequence[Member]) -> list[tuple[int, Point]]:
    return [(index, end) for index, each in enumerate(members) for end in (each.line.start, each.line.end)]


def _outside(members: Sequence[Member], columns: Sequence[Column]) -> list[Member]:
    """Without the sides of columns, nor the scraps of a face that a junction leaves unpaired."""
    bodies = [*(x.outline for x in columns), *(x.line.strip(x.width) for x in members if x.width)]
    shapes, covered = [each.line.shape for each in members], defaultdict[int, float](float)
    for one, other in near_pairs(shapes, bodies, SLIP):
        if other < len(columns) or not members[one].width:
            covered[one] += (shapes[one] & bodies[other].buffer(SLIP, join_style="mitre")).length
    is_double = 2 * sum(x.line.length for x in members if x.width) > sum(x.line.length for x in members)
    return [
        each
        for index, each in enumerate(members)
        if covered[index] < 0.7 * each.line.length and (each.width or not is_double or each.line.length > 1.1)
    ]


def _met(member: Member, near: Sequence[Member | Column]) -> Point:
    """Where its end should be."""
    line, tip = member.line, shapely.Point(member.line.end)
    ray = Line(line.at(max(line.length - _PAST, 0)), line.at(line.length + _SHORT)).shape
    columns = sorted((x for x in near if isinstance(x, Column)), key=lambda x: x.outline.distance(tip))
    for column in columns:
        # A wall weighs by its length, and ends at the column's face.
        if member.is_wall and column.outline.distance(ray) <= SLIP:
            return line.at(line.length + column.outline.distance(tip))
        if column.outline.distance(ray) <= 0.001 and line.along(column.point) > line.length / 2:
            centre = line.at(line.along(column.point))
            return centre if column.outline.distance(shapely.Point(centre)) <= 0.001 else line.end
    found = [each for other in near if isinstance(other, Member) for each in _meetings(member, other)]
    if columns and not member.is_wall and columns[0].outline.distance(tip) <= _PAST:
        found.append((_SHORT, columns[0].point))
    return min(found, default=(0, line.end))[1]


def _meetings(member: Member, other: Member) -> Iterator[tuple[float, Point]]:
    """With how far it is."""
    line = member.line
    if abs(sine := cross(line.way, other.line.way)) >= _LEAST_ANGLE:
        further, half = other.line.across(line.end) / sine, other.width / 2 / abs(sine)
        point = line.at(line.length + further)
        if -half - _PAST <= further <= half + _SHORT and other.line.distance(point) <= member.width / 2 + _SHORT:
            yield abs(further), point
    elif other.is_wall and not member.is_wall:
        for end in (other.line.start, other.line.end):
            is_ahead = line.along(other.line.middle) > line.length and abs(line.along(end) - line.length) <= _SHORT
            if is_ahead and abs(line.across(end)) <= max(other.width, member.width) / 2:
                yield _SHORT, end


def _merged(members: Sequence[Member], gap: float) -> list[Member]:
    """Those that are alike and in line are one."""
    owners, lines = list(range(len(members))), [each.line for each in members]

    def owner(index: int) -> int:
        while owners[index] != index:
            index = owners[index]
        return index

    shapes = [line.shape for line in lines]
    for pair in near_pairs(shapes, shapes, gap):
        one, other = sorted(map(owner, pair))
        is_alike = members[one][2:5] == members[other][2:5] and abs(members[one].width - members[other].width) <= 0.021
        ends = [lines[one].start, lines[one].end, lines[other].start, lines[other].end]
        if one != other and is_alike and abs(cross(lines[one].way, lines[other].way)) < 0.02:
            whole = Line(min(ends, key=lines[one].along), max(ends, key=lines[one].along))
            if all(abs(whole.across(end)) <= 0.012 for end in ends):
                owners[other], lines[one] = one, whole
    return [each._replace(line=lines[index]) for index, each in enumerate(members) if owners[index] == index]


def held(members: Sequence[Member], columns: Sequence[Column]) -> tuple[list[Member], list[Member]]:
    """Those that meet something, and the stray lines. Among beams with two faces, a single line needs both its ends."""
    ends, others = _ends(members), [*(x.line.shape for x in members), *(x.outline for x in columns)]
    pairs = near_pairs([shapely.Point(point) for _, point in ends], others, SLIP)
    touching = {tip for tip, other in pairs if other != ends[tip][0]}
    crossing = {one for one, other in near_pairs(others[: len(members)], others, SLIP) if one != other}
    beams = [each for each in members if not each.is_wall]
    is_double = 2 * sum(x.line.length for x in beams if x.width) > sum(x.line.length for x in beams)
    found: tuple[list[Member], list[Member]] = [], []
    for index, each in enumerate(members):
        needs_both = is_double and not each.width
        is_held = {2 * index, 2 * index + 1} <= touching if needs_both else index in crossing
        found[not (each.is_wall or is_held)].append(each)
    return found


def labelled(members: Sequence[Member], columns: Sequence[Column], labels: Sequence[Label]) -> list[Member]:
    """Each span takes the nearest labels, or else those of the nearest span in its line."""
    rows = [_spans(each, columns) for each in members if not each.is_wall]
    spans = [(row, at) for row in rows for at in range(len(row))]
    own: defaultdict[int, list[tuple[float, Label]]] = defaultdict(list)
    nearest: dict[int, tuple[float, int]] = {}
    points = [shapely.Point(each.writing.middle) for each in labels]
    for index, span in near_pairs(points, [row[at].line.shape for row, at in spans], 2 * _LABEL_REACH):
        row, at = spans[span]
        if (cost := _cost(labels[index], row[at])) is not None:
            nearest[index] = min(nearest.get(index, (math.inf, 0)), (cost, span))
    for index, (cost, span) in nearest.items():
        own[span].append((cost, labels[index]))
    for span, found in own.items():
        row, at = spans[span]
        row[at] = _with_labels(row[at], [label for _, label in sorted(found, key=lambda each: each[0])])
    for row in rows:
        said = [at for at, span in enumerate(row) if span.section or span.name]
        for at in (at for at in range(len(row)) if said and at not in said):
            row[at] = row[min(said, key=lambda other: abs(other - at))]._replace(line=row[at].line)
    return [*_merged([span for row in rows for span in row], SLIP / 10), *(x for x in members if x.is_wall)]


def _spans(beam: Member, columns: Sequence[Column]) -> list[Member]:
    line = beam.line
    near = (each for each in columns if line.distance(each.point) < 1.3 and each.outline.intersects(line.shape))
    places = sorted(place for each in near if 0.5 < (place := line.along(each.point)) < line.length - 0.5)
    return [
        beam._replace(line=line.part(*ends))
        for ends in itertools.pairwise([0.0, *places, line.length])
        if ends[1] > ends[0]
    ]


def _cost(label: Label, span: Member) -> float | None:
    writing, line = label.writing, span.line
    distance = line.distance(writing.middle) - span.width / 2
    is_along = abs(math.sin(math.radians(writing.degrees - line.degrees))) < 0.2
    fits = not (span.width and label.sides) or any(abs(side - span.width) <= 0.03 for side in label.sides)
    if distance > max(_LABEL_REACH, 3 * writing.height) or not (fits or label.name):
        return None
    # A level label beside a beam along Y is at its middle, and one that is along its beam may be near the end.
    return distance + 0.6 * (not is_along) + 0.6 * (not fits) + 0.02 * math.dist(writing.middle, line.middle)


def _with_labels(span: Member, labels: Sequence[Label]) -> Member:
    name, sized = next((x.name for x in labels if x.name), ""), next((x for x in labels if x.section), None)
    if sized is None:
        return span._replace(name=name)
    if sized.sides and span.width and abs(sized.sides[0] - span.width) > 0.03:
        if abs(sized.sides[1] - span.width) > 0.03:
            return span._replace(name=name, section=sized.section, other_width=sized.sides[0])
        sized = sized._replace(sides=sized.sides[::-1])
    return span._replace(name=name, section=sized.section)
