"""Warnings about items of the plan whose place does nothing, or may be meant another way."""

import math
from collections.abc import Iterator, Sequence

from shapely import LineString

from loads.document import AnyCarry, BeamChange, ColumnChange, OnFloors, Opening, StairCarry, problem_at
from loads.messages import Notice, Text, excerpt
from loads.numbers import FORCE, Value, given
from loads.plan import HAIR, Grid, opening_pieces, union
from loads.takedown.planned import PlannedFloor, PlannedMembers
from loads.takedown.shortfalls import TOLERANCE, force_of, percent, some


def misplaced(members: PlannedMembers, grid: Grid) -> Iterator[Notice]:
    plan = members.plan

    def floors_of(item: OnFloors) -> list[PlannedFloor]:
        return [members.floors[index] for index in members.ranges.of(item, all_by_default=True)]

    def warnings(key: str, number: int, texts: Iterator[Text]) -> Iterator[Notice]:
        for text in texts:
            place = problem_at(members.findings.document, ("plan", key, number), text).place
            yield Notice("", text, "warning", (place,))

    for number, opening in enumerate(plan.openings):
        own = floors_of(opening)
        # An opening where only the floor above has a slab declares a void.
        near = [*own, *(members.floors[floor.index - 1] for floor in own if floor.index)]
        yield from warnings("openings", number, _outside(opening, near, grid))
    for number, beam in enumerate(plan.beams):
        yield from warnings("beams", number, _absent_beams(beam, floors_of(beam), grid))
    for number, column in enumerate(plan.columns):
        yield from warnings("columns", number, _absent_columns(column, floors_of(column), grid))
    for number, carry in enumerate(plan.loads):
        if floor := members.linear.get(number):
            yield from warnings("loads", number, _diagonals(carry, floor, grid))
        yield from warnings("loads", number, _stair_on_column(carry, members, grid))


def _rounded(number: float, unit: str) -> Value:
    return given(round(number, 2), unit)


def _outside(opening: Opening, floors: Sequence[PlannedFloor], grid: Grid) -> Iterator[Text]:
    hole = union([piece.polygon for piece in opening_pieces(opening, grid)])
    outside = hole
    for slab in dict.fromkeys(floor.frame.slab for floor in floors):
        outside = outside - slab.outline
    if floors and outside.area > TOLERANCE * hole.area:
        yield Text(
            "Of this opening's {whole}, {outside} lie outside the slab and cut nothing. Its place may be wrong: "
            "coordinates are metres from {origin}.",
            whole=_rounded(hole.area, "m²"),
            outside=_rounded(outside.area, "m²"),
            origin=grid.name((0, 0)),
        )


def _absent_beams(beam: BeamChange, floors: Sequence[PlannedFloor], grid: Grid) -> Iterator[Text]:
    """A block is a quick way to name the beams that there are, so only what is named one by one counts."""
    if beam.removed or not beam.at or not floors:
        return
    slabs = {floor.frame.slab for floor in floors}
    lines = [
        ends for ends in dict.fromkeys(grid.blocks(beam.at)) if ends[0][0] == ends[1][0] or ends[0][1] == ends[1][1]
    ]
    text = " ".join(f"{grid.name(first)}:{grid.name(last)}" for first, last in lines)
    listed = grid.segments_in(text) if text else []
    if absent := [segment for segment in listed if not any(segment in slab.segments for slab in slabs)]:
        yield Text(
            "No slab touches these beams, so their {length} and its weight are left out: {beams}.",
            length=_rounded(sum(map(grid.length, absent)), "m"),
            beams=some(grid.line_name(*segment) for segment in absent),
        )


def _absent_columns(column: ColumnChange, floors: Sequence[PlannedFloor], grid: Grid) -> Iterator[Text]:
    if column.removed or not column.at or not floors:
        return
    single = [first for first, last in dict.fromkeys(grid.blocks(column.at)) if first == last]
    idle = [at for at in single if any(at in floor.frame.columns for floor in floors)]
    if absent := [at for at in idle if not any(at in floor.columns for floor in floors)]:
        yield Text(
            "No slab or beam reaches these columns, so they and their weight are left out: {columns}.",
            columns=some(map(grid.name, absent)),
        )


def _diagonals(carry: AnyCarry, floor: PlannedFloor, grid: Grid) -> Iterator[Text]:
    """Two opposite crossings mean every segment of their block for a bearing wall, and a diagonal for a load."""
    for path in (carry.at or "").split(";"):
        ends = [grid.find(end) for end in path.split(":")]
        if len(ends) != 2 or not (first := ends[0]) or not (last := ends[1]):
            continue
        (x1, y1), (x2, y2) = points = grid.position(first), grid.position(last)
        if x1 == x2 or y1 == y2 or floor.layout.outline.boundary.buffer(10 * HAIR).covers(LineString(points)):
            continue
        length, around = math.dist(*points), 2 * (abs(x2 - x1) + abs(y2 - y1))
        yield Text(
            "“{text}” is taken as one diagonal line of {length}. Around that block there are {around}, and on all "
            "its axes {every}, which is {ratio} of the load. Those are written line by line, and a diagonal by its "
            "ends in metres.",
            text=excerpt(path.strip()),
            length=_rounded(length, "m"),
            around=_rounded(around, "m"),
            every=_rounded(every := sum(map(grid.length, grid.segments_in(path))), "m"),
            ratio=percent(every / length),
        )


def _stair_on_column(carry: AnyCarry, members: PlannedMembers, grid: Grid) -> Iterator[Text]:
    """One crossing means a bay for an area or an opening, and a point for a load."""
    if isinstance(carry, StairCarry) and (crossing := grid.find(carry.at or "")) and crossing in grid.bays:
        force = sum(term.force for term in members.weigher.terms(carry))
        yield Text(
            "This stair is taken to stand wholly on the crossing {crossing}. If it fills that bay, its place is "
            "{crossing}:{opposite}: each other corner then takes about {force} more on each floor.",
            crossing=grid.name(crossing),
            opposite=grid.name((crossing[0] + 1, crossing[1] + 1)),
            force=force_of(force / 4, FORCE.unit(members.weigher.basis.units)),
        )
