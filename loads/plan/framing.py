"""One floor's frame: the grid's members, and beside them or in their place those that have points of their own."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, interned, kept
from loads.document import WITH_BEAMS, WITH_COLUMNS, Section
from loads.messages import Path, Text
from loads.plan.grid import Crossing, Grid, Segment
from loads.plan.gridded import Change, beam_segments, grid_beams, possible_columns, touched_by
from loads.plan.members import Beam, Column, Fault, Frame, Wall, coordinates
from loads.plan.mending import mended
from loads.plan.places import in_capitals
from loads.plan.shapes import Line, Nodes, Point


class FreeColumn(NamedTuple):
    """An item of the plan's columns, at one point. It changes the column that is there, if there is one."""

    point: Point
    name: str | None
    removed: bool
    section: Section | None
    angle: float | None
    source: Path


class FreeBeam(NamedTuple):
    """Likewise, from one point to another."""

    line: Line
    name: str | None
    removed: bool
    section: Section | None
    source: Path


class Listed(NamedTuple):
    """The plan's items on one floor."""

    column_changes: tuple[Change, ...] = ()
    beam_changes: tuple[Change, ...] = ()
    columns: tuple[FreeColumn, ...] = ()
    beams: tuple[FreeBeam, ...] = ()
    # Each with its segment, if it is the grid's.
    walls: tuple[tuple[Wall, Segment | None], ...] = ()


@dataclass(frozen=True)
class Draft:
    """All that a floor's frame is made from."""

    grid: Grid
    outline: BaseGeometry
    system: str
    column_section: Section | None
    beam_section: Section | None
    listed: Listed
    # The grid's columns in the storey above.
    above: frozenset[Crossing]
    # Segments of empty axes, which do not have the usual beam.
    bare: frozenset[Segment] = frozenset()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, each.name) for each in fields(self)))

    @cached_property
    def walled(self) -> frozenset[Segment]:
        return frozenset(segment for _, segment in self.listed.walls if segment)


@dataclass(frozen=True, eq=False)
class Framed:
    draft: Draft
    frame: Frame
    # The grid's part of it, and the crossings that would have a column if anything reached it.
    possible: Collection[Crossing]
    crossings: frozenset[Crossing]
    segments: Mapping[Segment, Section | None]
    faults: Sequence[Fault]

    @property
    def cached_items(self) -> int:
        return self.frame.cached_items


@kept
def framed(draft: Draft) -> Framed:
    grid, listed, faults = draft.grid, draft.listed, list[Fault]()
    touched = touched_by(draft.outline, grid)
    free = touched.segments - draft.walled - draft.bare
    segments = beam_segments(grid, free, listed.beam_changes, draft.beam_section, draft.system in WITH_BEAMS)
    possible = possible_columns(
        grid, draft.outline, listed.column_changes, draft.column_section, draft.system in WITH_COLUMNS
    )
    reached = {end for segment in (*segments, *(draft.walled & touched.segments)) for end in segment}
    points = {end for beam in listed.beams if not beam.removed for end in (beam.line.start, beam.line.end)}
    reached |= {at for at in possible if grid.position(at) in points} if points else set()
    standing = {
        at: each for at, each in possible.items() if at in reached or at in touched.crossings or at in draft.above
    }
    walled = {end for segment in draft.walled for end in segment}
    # Beams that followed a column away from a wall might cross that wall.
    standing |= {
        at: x._replace(seat=grid.position(at))
        for at, x in standing.items()
        if at in walled and x.position != grid.position(at)
    }
    columns = _columns(list(standing.values()), listed.columns, draft.column_section, faults)
    usual = grid_beams(grid, segments, standing, walled)
    beams, walls = _beams(usual, listed.beams, draft.beam_section), tuple(wall for wall, _ in listed.walls)
    beams, walls = mended(columns, beams, walls, faults)
    faults += _repeated_names(columns, walls)
    is_flat = draft.system == "flat_slab" or (draft.system == "drawn" and bool(columns) and not beams)
    frame = Frame(draft.outline, is_flat, columns, beams, walls, grid.longest_bay)
    return Framed(draft, interned(frame), possible.keys(), frozenset(standing), segments, faults)


def _columns(
    usual: Sequence[Column], items: Sequence[FreeColumn], section: Section | None, faults: list[Fault]
) -> tuple[Column, ...]:
    if not items:
        return tuple(usual)
    nodes, named = Nodes(), set[Point]()
    found = {nodes.at(column.position): column for column in usual}
    for item in items:
        there = found.get(at := nodes.at(item.point))
        if item.removed:
            found.pop(at, None)
            named.discard(at)
            continue
        if there and item.name and at in named and in_capitals(item.name) != in_capitals(there.name):
            cause = Text("{name} stands where {other} does.", name=item.name, other=there.name)
            faults.append(Fault(cause, shapely.Point(at), (*item.source, "at")))
            continue
        there = there or Column(f"C {coordinates(at)}", at, section, source=item.source)
        named.update([at] if item.name else [])
        angle = there.angle if item.angle is None else item.angle
        source = item.source if item.name else there.source
        found[at] = Column(item.name or there.name, there.position, item.section or there.section, angle, source)
    return tuple(found.values())


def _beams(usual: Sequence[Beam], items: Sequence[FreeBeam], section: Section | None) -> tuple[Beam, ...]:
    if not items:
        return tuple(usual)
    nodes = Nodes()

    def ends(line: Line) -> frozenset[Point]:
        return frozenset((nodes.at(line.start), nodes.at(line.end)))

    found, doubled = {ends(beam.line): beam for beam in usual}, []
    for item in items:
        there = found.get(key := ends(item.line))
        beam = Beam(item.line, item.section or section, item.name or "", item.source)
        if item.removed:
            found.pop(key, None)
        elif there and item.name and there.name and item.name != there.name:
            # It is refused as any other overlap is.
            doubled.append(beam)
        elif there and not item.name:
            found[key] = there._replace(section=item.section or there.section)
        else:
            found[key] = beam._replace(section=item.section or there.section) if there else beam
    return (*found.values(), *doubled)


def _repeated_names(columns: Sequence[Column], walls: Sequence[Wall]) -> Iterator[Fault]:
    seen: dict[str, Column | Wall] = {}
    members: list[Column | Wall] = [*columns, *walls]
    for each in members:
        if (first := seen.setdefault(in_capitals(each.name), each)) is not each:
            shape = each.footprint if isinstance(each, Column) else each.line.shape
            cause = Text("Another member of this floor is already named “{name}”.", name=each.name)
            yield Fault(cause, shape, (*(each.source or first.source), "name"))
