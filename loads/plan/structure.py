"""The plan's items, sorted into the floors that they are on."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from loads.cache import interned, kept
from loads.document import BeamChange, ColumnChange, Findings, Floor, Project, floor_ranges, needed, within
from loads.messages import InvalidError, Path, Text
from loads.plan.empty_axes import readings
from loads.plan.faults import faults_of
from loads.plan.framing import Draft, Framed, FreeBeam, FreeColumn, Listed, framed
from loads.plan.grid import Segment
from loads.plan.gridded import Change
from loads.plan.layout import Layout
from loads.plan.members import Fault, Wall, coordinates
from loads.plan.places import Blocks, Points
from loads.plan.shapes import SAME, Line
from loads.plan.tributary import tributaries_of


class Structure(NamedTuple):
    """Of each floor: its frame, and another that the plan may have meant."""

    floors: Sequence[tuple[Framed, Framed | None]]
    # Of the items that could not be read, and are left out.
    findings: Findings


def structure_of(layout: Layout, project: Project) -> Structure:
    """It needs no load, so a plan can be drawn whatever else is wrong."""
    plan, floors, findings = layout.places.plan, project.floors, Findings()
    amended = frozenset(member.name for member in project.members if member.on_plan)
    listed = _listed(layout, floors, findings)
    found: list[tuple[Framed, Framed | None]] = []
    for floor, placed, own in zip(floors, layout.floors, listed, strict=True):
        above = found[-1][0] if found else None
        sections = floor.column_section or plan.column_section, floor.beam_section or plan.beam_section
        crossings = above.crossings if above else frozenset()
        draft = Draft(layout.grid, placed.outline, plan.frame, *sections, own, crossings)
        # Comparing with the floor above is far quicker than finding it in the cache.
        draft = above.draft if above and above.draft == draft else interned(draft)
        found.append(readings(framed(draft), above, placed, [area.slab for area in floor.areas], amended))
    return Structure(found, findings)


def _listed(layout: Layout, floors: Sequence[Floor], findings: Findings) -> list[Listed]:
    places, plan, ranges = layout.places, layout.places.plan, floor_ranges(floors)
    items: list[tuple[range, Listed]] = []
    for number, (column, place) in enumerate(zip(plan.columns, places.columns, strict=True)):
        with findings.at(*(source := ("plan", "columns", number))):
            items.append((ranges.of(column, all_by_default=True), _column(column, needed(place, "at"), source)))
    for number, (beam, place) in enumerate(zip(plan.beams, places.beams, strict=True)):
        with findings.at(*(source := ("plan", "beams", number))):
            items.append((ranges.of(beam, all_by_default=True), _beam(beam, needed(place, "at"), source)))
    taken: dict[Segment, list[range]] = {}
    for number, (wall, place) in enumerate(zip(plan.walls, places.walls, strict=True)):
        with findings.at("plan", "walls", number):
            on, own = ranges.of(wall, all_by_default=True), _walls(wall.name, needed(place, "at"), number)
            for segment in (segment for _, segment in own.walls if segment):
                if any(max(on.start, other.start) < min(on.stop, other.stop) for other in taken.get(segment, ())):
                    cause = Text("There is already a wall on {place}.", place=layout.grid.line_name(*segment))
                    raise InvalidError(cause, "at")
                taken.setdefault(segment, []).append(on)
            items.append((on, own))
    edges, found = {0, *(end for on, _ in items for end in (on.start, on.stop))}, list[Listed]()
    for index in range(len(floors)):
        if index in edges:
            parts = zip(Listed(), *(own for on, own in items if index in on), strict=True)
            found.append(Listed(*(tuple(itertools.chain(*each)) for each in parts)))
        else:
            found.append(found[-1])
    return found


def _column(column: ColumnChange, place: Blocks | Points, source: Path) -> Listed:
    if isinstance(place, Blocks):
        return Listed(column_changes=(_column_change(column, place),))
    for field in (field for field in ("dx", "dy") if getattr(column, field)):
        raise InvalidError(Text("A column at a point is moved by changing that point. Leave this empty."), field)
    with within("at"):
        points = place.each
    if column.name and len(points) > 1:
        raise InvalidError(Text("A name is for one column, and this has {count}.", count=len(points)), "name")
    fields = column.name, column.removed, column.section, column.angle, source
    return Listed(columns=tuple([FreeColumn(point, *fields) for point in points]))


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
                cause = Text("A column may be moved less than half a bay. For more, give its point.")
                raise InvalidError(cause, field)
    return Change(crossings, column.removed, column.section, column.dx, column.dy, column.angle)


def _beam(beam: BeamChange, place: Blocks | Points, source: Path) -> Listed:
    with within("at"):
        if isinstance(place, Blocks):
            return Listed(beam_changes=(Change(place.segments, beam.removed, beam.section),))
        return Listed(
            beams=tuple([FreeBeam(line, beam.name, beam.removed, beam.section, source) for line in place.lines])
        )


@kept
def _walls(name: str | None, place: Blocks | Points, number: int) -> Listed:
    with within("at"):
        own = list(_grid_walls(place) if isinstance(place, Blocks) else _free_walls(name, place))
    offsets = itertools.accumulate((line.length for _, line, _ in own), initial=0.0)
    walls = zip(own, offsets, strict=False)
    return Listed(walls=tuple((Wall(title, line, number, offset, not on), on) for (title, line, on), offset in walls))


def _grid_walls(place: Blocks) -> Iterator[tuple[str, Line, Segment | None]]:
    for segment in place.segments:
        yield f"M {place.grid.line_name(*segment)}", Line(*map(place.grid.position, segment)), segment


def _free_walls(name: str | None, place: Points) -> Iterator[tuple[str, Line, Segment | None]]:
    """Lines that go straight on are one wall. A named one that turns is a wall for each leg."""
    legs: list[Line] = []
    for line in place.lines:
        joined = Line(legs[-1].start, line.end) if legs and math.dist(legs[-1].end, line.start) <= SAME else None
        if joined and joined.distance(line.start) <= SAME:
            legs[-1] = joined
        else:
            legs.append(line)
    for count, leg in enumerate(legs, 1):
        own = name and (f"{name}.{count}" if legs[1:] else name)
        yield own or "M " + ":".join(map(coordinates, sorted((leg.start, leg.end)))), leg, None


@kept
def faults_in(floor: Framed) -> list[Fault]:
    """Members that nearly meet come alone, since what they leave unsupported is no further fault."""
    found = [*floor.faults, *faults_of(floor.frame)]
    return found if any(fault.refuses for fault in found) else [*found, *tributaries_of(floor.frame).faults]
