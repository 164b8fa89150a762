"""Warnings about a floor of the plan whose takedown may be lighter than the building."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

import shapely

from loads.formula import given
from loads.plan.shapes import HAIR, union
from loads.text import Text

if TYPE_CHECKING:
    from loads.takedown.planned import PlannedFloor

_NO_SECTION = Text("Columns or beams with no section have no weight in this takedown.")
# In metres: how far a column with no section may be from the one below.
_LEAST_HALF_SIDE = 0.15


def cautions(floor: "PlannedFloor", above: "PlannedFloor | None") -> Iterator[Text]:
    frame = floor.frame
    if not all([*frame.beams.values(), *(frame.columns[crossing].section for crossing in floor.columns)]):
        yield _NO_SECTION
    yield from _leverage(floor)
    yield from _one_sided(floor)
    yield from _idle_columns(floor)
    if above:
        yield from _offset_columns(floor, above)
        yield from _missing_bays(floor, above)


def _leverage(floor: "PlannedFloor") -> Iterator[Text]:
    """An overhang of a third of its bay puts a fifteenth more on its supports than their tributary area."""
    grid, reach = floor.frame.grid, floor.tributaries.longest_cantilever
    left, bottom, right, top = overhangs = floor.layout.overhangs
    bays = grid.xs[1], grid.ys[1], grid.xs[-1] - grid.xs[-2], grid.ys[-1] - grid.ys[-2]
    long = [overhang for overhang, bay in zip(overhangs, bays, strict=True) if reach + HAIR > overhang > bay / 3 + HAIR]
    if reach > math.hypot(max(left, right), max(bottom, top)) + 0.5:
        long.append(reach)
    if long:
        yield Text(
            "The slab reaches {reach} beyond its outermost supports. Tributary areas ignore the leverage of a "
            "cantilever, so the supports next to it take more than is shown.",
            reach=given(round(max(long), 2), "m"),
        )


def _one_sided(floor: "PlannedFloor") -> Iterator[Text]:
    one_sided = floor.tributaries.one_sided
    bays = {bay for placed in floor.areas for piece in placed.pieces for bay in one_sided(piece, placed.direction)}
    if bays:
        yield Text(
            "The slab rests on one side only, and is taken as a cantilever, in these bays: {bays}.",
            bays=", ".join(map(floor.frame.grid.name, sorted(bays))),
        )


def _idle_columns(floor: "PlannedFloor") -> Iterator[Text]:
    frame = floor.frame
    idle = [
        frame.columns[crossing]
        for crossing in sorted(floor.columns & frame.supports.keys())
        if frame.columns[crossing].name not in floor.loaded and crossing not in frame.walls_at
    ]
    slab = union([piece.polygon for placed in floor.areas for piece in placed.pieces] if idle else [])
    if names := [column.name for column in idle if slab.intersects(shapely.Point(column.position))]:
        yield Text("No beam brings any slab to these columns, so they take none: {names}.", names=", ".join(names))


def _offset_columns(floor: "PlannedFloor", above: "PlannedFloor") -> Iterator[Text]:
    for crossing in sorted(floor.columns & above.columns):
        lower, upper = floor.frame.columns[crossing], above.frame.columns[crossing]
        half = (lower.section.width / 2, lower.section.depth / 2) if lower.section else (_LEAST_HALF_SIDE,) * 2
        if any(abs(upper.position[way] - lower.position[way]) > half[way] + HAIR for way in (0, 1)):
            yield Text(
                "{name} is not under its part in the storey above. All of its load is taken straight down, and none "
                "to the beam that must bridge the offset.",
                name=lower.name,
            )


def _missing_bays(floor: "PlannedFloor", above: "PlannedFloor") -> Iterator[Text]:
    slab, grid = floor.frame.slab, floor.frame.grid
    empty = [bay for bay in grid.bays if above.frame.slab.is_bay(bay) and bay not in slab.cells]
    voids = union(floor.layout.openings if empty else [])
    if bays := [bay for bay in empty if not voids.contains(shapely.box(*slab.bounds(bay)).centroid)]:
        yield Text(
            "These bays have a slab on the floor above and none here: {bays}. Give them an area, or an opening if "
            "they are voids.",
            bays=", ".join(map(grid.name, bays)),
        )
