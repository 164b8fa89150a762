"""Each floor's frame, from the plan's grid and the items that depart from it."""

import itertools
from dataclasses import dataclass

from loads.cache import interned, reused
from loads.document import BearingWall, ColumnChange, Findings, Floor, floor_ranges, needed, within
from loads.messages import InvalidError, Text
from loads.plan.frame import Change, Frame
from loads.plan.grid import Grid, Segment
from loads.plan.layout import Layout
from loads.plan.places import Blocks
from loads.plan.slab import slab_of


@dataclass(frozen=True, eq=False)
class WallRun:
    """An item of the plan's walls."""

    number: int
    source: BearingWall
    segments: tuple[Segment, ...]
    length: float


@dataclass
class Structure:
    frames: list[Frame]
    walls: list[tuple[WallRun, ...]]


def structure_of(layout: Layout, floors: tuple[Floor, ...], findings: Findings) -> Structure:
    places, plan, grid, ranges = layout.places, layout.places.plan, layout.grid, floor_ranges(floors)
    columns: list[list[Change]] = [[] for _ in layout.floors]
    beams: list[list[Change]] = [[] for _ in layout.floors]
    walls: list[dict[Segment, WallRun]] = [{} for _ in layout.floors]
    for number, column in enumerate(plan.columns):
        with findings.at("plan", "columns", number):
            change = _column_change(column, needed(places.columns[number], "at"))
            for index in ranges.of(column, all_by_default=True):
                columns[index].append(change)
    for number, beam in enumerate(plan.beams):
        with findings.at("plan", "beams", number):
            change = Change(_segments(places.beams[number]), beam.removed, beam.section)
            for index in ranges.of(beam, all_by_default=True):
                beams[index].append(change)
    for number, wall in enumerate(plan.walls):
        with findings.at("plan", "walls", number):
            run = _run(number, wall, places.walls[number], grid)
            for index, segment in itertools.product(ranges.of(wall, all_by_default=True), run.segments):
                if walls[index].setdefault(segment, run) is not run:
                    raise InvalidError(
                        Text("There is already a wall on {place}.", place=grid.line_name(*segment)), "at"
                    )
    frames = [
        Frame(
            slab_of(grid, floor.outline),
            plan.frame,
            floors[index].column_section or plan.column_section,
            floors[index].beam_section or plan.beam_section,
            tuple(columns[index]),
            tuple(beams[index]),
            frozenset(walls[index]),
        )
        for index, floor in enumerate(layout.floors)
    ]
    return Structure([interned(frame) for frame in frames], [tuple(dict.fromkeys(each.values())) for each in walls])


@reused
def _run(number: int, wall: BearingWall, place: Blocks | None, grid: Grid) -> WallRun:
    segments = _segments(place)
    return WallRun(number, wall, segments, sum(map(grid.length, segments)))


def _segments(place: Blocks | None) -> tuple[Segment, ...]:
    blocks = needed(place, "at")
    with within("at"):
        return blocks.segments


def _column_change(column: ColumnChange, place: Blocks) -> Change:
    with within("at"):
        grid, crossings = place.grid, place.crossings
    for way, (field, axes) in enumerate((("dx", grid.xs), ("dy", grid.ys))):
        move = getattr(column, field) or 0
        for index in {crossing[way] for crossing in crossings}:
            # Outwards from the last axis there is no next one, and the bay behind sets the limit.
            towards = index + (1 if move > 0 else -1)
            limit = abs(axes[towards if 0 <= towards < len(axes) else 2 * index - towards] - axes[index]) / 2
            if abs(move) > limit - 0.01:
                raise InvalidError(Text("A column may be moved less than half a bay. For more, add an axis."), field)
    return Change(crossings, column.removed, column.section, column.dx, column.dy)
