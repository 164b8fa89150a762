"""Warnings about a floor of the plan whose takedown may be lighter than the building."""

import math
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import reused
from loads.document import named
from loads.messages import Notice, Text, warning
from loads.numbers import FORCE, given
from loads.plan import HAIR, Cell, one_sided, union
from loads.rules import AreaLoads
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.shortfalls import TOLERANCE, force_of, pressure, some

_NO_SECTION = Text("Columns or beams with no section have no weight in this takedown.")
# In metres: half the side of a column with no section.
_LEAST_HALF_SIDE = 0.15


def cautions(plan: OnPlan) -> Iterator[Notice]:
    unit = FORCE.unit(plan.material.units)
    for above, floor in zip([None, *plan.floors], plan.floors, strict=False):
        texts = list(_of_floor(floor, unit))
        if above and above.frame is not floor.frame:
            texts += (*_offset_columns(floor, above, plan, unit), *_missing_bays(floor, above, unit))
        yield from (warning("", text, named("floors", floor.loads.name)) for text in texts)


@reused
def _of_floor(floor: PlannedFloor, unit: str) -> list[Text]:
    sized = all(floor.frame.beams.values()) and all(each.body for each in floor.elements.values())
    return [
        *([] if sized else [_NO_SECTION]),
        *_one_sided(floor, unit),
        *_idle_columns(floor, unit),
        *_off_their_beams(floor, unit),
    ]


def _load_on(floor: PlannedFloor, shape: BaseGeometry) -> float:
    """Of the floor's areas."""
    return sum(
        pressure(placed.loads)
        * float(shapely.area(shapely.intersection([x.polygon for x in placed.pieces], shape)).sum())
        for placed in floor.areas
    )


def _bays(floor: PlannedFloor, bays: Sequence[Cell]) -> BaseGeometry:
    return union([shapely.box(*floor.frame.slab.bounds(bay)) for bay in bays])


def _half_sides(floor: PlannedFloor, crossing: Cell) -> tuple[float, float]:
    section = floor.frame.columns[crossing].section
    return (section.width / 2, section.depth / 2) if section else (_LEAST_HALF_SIDE, _LEAST_HALF_SIDE)


def _one_sided(floor: PlannedFloor, unit: str) -> Iterator[Text]:
    bays = {bay for zone in floor.areas for bay in one_sided(floor.tributaries, zone.pieces, zone.direction)}
    if bays:
        yield Text(
            "The slab rests on one side only, and is taken as a cantilever, in these bays: {bays}. If it has another "
            "support, that one takes about {force} that is not shown.",
            bays=", ".join(map(floor.frame.grid.name, sorted(bays))),
            force=force_of(_load_on(floor, _bays(floor, sorted(bays))) / 2, unit),
        )


def _idle_columns(floor: PlannedFloor, unit: str) -> Iterator[Text]:
    frame = floor.frame
    unloaded = set(floor.elements).difference(*(x.takers for x in floor.records if isinstance(x.load, AreaLoads)))
    idle = [
        crossing
        for crossing in (sorted(floor.columns & frame.supports.keys()) if unloaded else ())
        if frame.columns[crossing].name in unloaded and crossing not in frame.walls_at
    ]
    slab = union([piece.polygon for placed in floor.areas for piece in placed.pieces]) if idle else None
    if idle := [crossing for crossing in idle if slab and slab.intersects(shapely.Point(frame.position(crossing)))]:
        most = max(_load_on(floor, _bays(floor, frame.slab.around(crossing))) for crossing in idle) / 4
        yield Text(
            "No beam brings any slab to these columns, so they take none: {names}. If the slab rests on them, each "
            "takes up to about {force}.",
            names=", ".join(map(frame.grid.name, idle)),
            force=force_of(most, unit),
        )


def _off_their_beams(floor: PlannedFloor, unit: str) -> Iterator[Text]:
    """A beam that follows its column sweeps a wedge of slab, and half of that changes hands."""
    frame, grid, wedges = floor.frame, floor.frame.grid, []
    for span in frame.spans if frame.is_irregular else ():
        across = 1 - span.way
        level, axes = grid.level(span.segments[0]), (grid.xs, grid.ys)[across]
        bay = min(abs(axis - level) for axis in axes if axis != level)
        ends = span.segments[0].start, span.segments[-1].end
        offsets = [frame.position(end)[across] - level for end in ends]
        off = [
            end
            for end, offset in zip(ends, offsets, strict=True)
            if offset and abs(offset) > max(_half_sides(floor, end)[across], 2 * TOLERANCE * bay) + HAIR
        ]
        if off:
            wedges.append((span, off, sum(map(abs, offsets)) / 2 * span.length))
    if wedges:
        heaviest = max((pressure(placed.loads) for placed in floor.areas), default=0.0)
        yield Text(
            "These columns are off the axes of their beams: {columns}. The beams are kept on the axes: {beams}. If "
            "they follow the columns, they or the beams beside them take up to about {force} more.",
            columns=some(dict.fromkeys(grid.name(end) for _, off, _ in wedges for end in off)),
            beams=some(span.name for span, _, _ in wedges),
            force=force_of(max(size for _, _, size in wedges) / 2 * heaviest, unit),
        )


def _offset_columns(floor: PlannedFloor, above: PlannedFloor, plan: OnPlan, unit: str) -> Iterator[Text]:
    for crossing in sorted(floor.columns & above.columns):
        lower, upper = floor.frame.columns[crossing], above.frame.columns[crossing]
        half = _half_sides(floor, crossing)
        if any(abs(upper.position[way] - lower.position[way]) > half[way] + HAIR for way in (0, 1)):
            yield Text(
                "{name} is not under its part in the storey above, but {offset} away. All of its {force} is taken "
                "straight down, and none to the beam that must bridge the offset.",
                name=lower.name,
                offset=given(round(math.dist(upper.position, lower.position), 2), "m"),
                force=force_of(plan.weights[above.index][lower.name], unit),
            )


def _missing_bays(floor: PlannedFloor, above: PlannedFloor, unit: str) -> Iterator[Text]:
    slab, grid = floor.frame.slab, floor.frame.grid
    empty = [bay for bay in grid.bays if above.frame.slab.is_bay(bay) and bay not in slab.cells]
    voids = union(floor.layout.openings if empty else [])
    if bays := [bay for bay in empty if not voids.contains(shapely.box(*slab.bounds(bay)).centroid)]:
        yield Text(
            "These bays have a slab on the floor above and none here: {bays}. Above, they carry {force}. They need "
            "an area, or an opening if they are voids.",
            bays=", ".join(map(grid.name, bays)),
            force=force_of(_load_on(above, _bays(above, bays)), unit),
        )
