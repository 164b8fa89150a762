"""Warnings about items of the plan whose place does nothing, or may be meant another way."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from shapely import LineString

from loads.document import BeamChange, ColumnChange, OnFloors, Project, floor_ranges, problem_at
from loads.messages import Notice, Spot, Text, excerpt, some, warning
from loads.numbers import FORCE, Value, given
from loads.plan import HAIR, Blocks, Extent, Grid, Points, block_of, opening_pieces, segments_between, touched_by, union
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.shortfalls import TOLERANCE, force_of, percent
from loads.takedown.terms import Term, terms_in


def misplaced(on_plan: OnPlan, project: Project, document: Any) -> Iterator[Notice]:
    places, grid, ranges = on_plan.layout.places, on_plan.layout.grid, floor_ranges(project.floors)
    plan, unit = places.plan, FORCE.unit(on_plan.material.units)

    def floors_of(item: OnFloors) -> list[PlannedFloor]:
        return [on_plan.floors[index] for index in ranges.of(item, all_by_default=True)]

    def warnings(key: str, number: int, texts: Iterator[Text]) -> Iterator[Notice]:
        for text in texts:
            place = problem_at(document, ("plan", key, number), text).place
            yield warning("", text, place).marking([Spot(None, item=("plan", key, number))])

    for number, opening in enumerate(plan.openings):
        own = floors_of(opening)
        # An opening where only the floor above has a slab declares a void.
        near = [*own, *(on_plan.floors[floor.index - 1] for floor in own if floor.index)]
        yield from warnings("openings", number, _outside(places.openings[number], near, grid))
    for number, beam in enumerate(plan.beams):
        yield from warnings("beams", number, _absent_beams(beam, places.beams[number], floors_of(beam)))
    for number, column in enumerate(plan.columns):
        yield from warnings("columns", number, _absent_columns(column, places.columns[number], floors_of(column)))
    for number, (carry, place) in enumerate(zip(plan.loads, places.loads, strict=True)):
        if place and any(crossing for path in place.paths for crossing in path.crossings):
            floor = on_plan.floors[ranges.of(carry)[-1]]
            records = floor.entered["plan", "loads", number]
            if isinstance(records[0].position[0], LineString):
                yield from warnings("loads", number, _diagonals(place, floor, grid))
            elif carry.kind == "stair" and place.is_point:
                yield from warnings("loads", number, _stair_on_column(place, terms_in(records), grid, unit))


def _rounded(number: float, unit: str) -> Value:
    return given(round(number, 2), unit)


def _outside(opening: Extent, floors: Sequence[PlannedFloor], grid: Grid) -> Iterator[Text]:
    hole = union([piece.polygon for piece in opening_pieces(opening, grid)])
    outside = hole
    for frame in dict.fromkeys(floor.frame for floor in floors):
        outside = outside - frame.outline
    if floors and outside.area > TOLERANCE * hole.area:
        yield Text(
            "Of this opening's {whole}, {outside} lie outside the slab and cut nothing. Its place may be wrong: "
            "coordinates are metres from {origin}.",
            whole=_rounded(hole.area, "m²"),
            outside=_rounded(outside.area, "m²"),
            origin=grid.name((0, 0)) if grid.xs else "(0, 0)",
        )


def _absent_beams(beam: BeamChange, place: Blocks | Points | None, floors: Sequence[PlannedFloor]) -> Iterator[Text]:
    """A block is a quick way to name the beams that there are, so only what is named one by one counts."""
    if beam.removed or not isinstance(place, Blocks) or not floors:
        return
    slabs = [touched_by(frame.outline, place.grid) for frame in {floor.frame for floor in floors}]
    grid, lines = place.grid, [(a, b) for a, b in place.corners if a[0] == b[0] or a[1] == b[1]]
    listed = dict.fromkeys(segment for ends in lines for segment in segments_between(*ends))
    if absent := [segment for segment in listed if not any(segment in slab.segments for slab in slabs)]:
        yield Text(
            "No slab touches these beams, so their {length} and its weight are left out: {beams}.",
            length=_rounded(sum(map(grid.length, absent)), "m"),
            beams=some(grid.line_name(*segment) for segment in absent),
        )


def _absent_columns(
    column: ColumnChange, place: Blocks | Points | None, floors: Sequence[PlannedFloor]
) -> Iterator[Text]:
    if column.removed or not isinstance(place, Blocks) or not floors:
        return
    grid, single = place.grid, [first for first, last in place.corners if first == last]
    idle = [at for at in single if any(at in floor.framed.possible for floor in floors)]
    if absent := [at for at in idle if not any(at in floor.framed.crossings for floor in floors)]:
        yield Text(
            "No slab or beam reaches these columns, so they and their weight are left out: {columns}.",
            columns=some(map(grid.name, absent)),
        )


def _diagonals(place: Points, floor: PlannedFloor, grid: Grid) -> Iterator[Text]:
    """Two opposite crossings mean every segment of their block for a bearing wall, and a diagonal for a load."""
    for text, _, ends in place.paths:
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
            text=excerpt(text),
            length=_rounded(length, "m"),
            around=_rounded(around, "m"),
            every=_rounded(every := sum(map(grid.length, segments_between(*block_of(first, last)))), "m"),
            ratio=percent(every / length),
        )


def _stair_on_column(place: Points, terms: Sequence[Term], grid: Grid, unit: str) -> Iterator[Text]:
    """One crossing means a bay for an area or an opening, and a point for a load."""
    if (crossing := place.only[1]) and crossing in grid.bays:
        force = sum(term.force for term in terms)
        yield Text(
            "This stair is taken to stand wholly on the crossing {crossing}. If it fills that bay, its place is "
            "{crossing}:{opposite}: each other corner then takes about {force} more on each floor.",
            crossing=grid.name(crossing),
            opposite=grid.name((crossing[0] + 1, crossing[1] + 1)),
            force=force_of(force / 4, unit),
        )
