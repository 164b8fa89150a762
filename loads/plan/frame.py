"""The columns, walls and beams that hold one floor up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

from loads.document.geometry import Section
from loads.plan.grid import Crossing, Grid, Point, Segment
from loads.plan.slab import Cell, Part, Slab
from loads.plan.spans import Span, Spans


@dataclass(frozen=True, slots=True)
class Change:
    """What an item of the plan does to the columns at some crossings, or to the beams on some segments."""

    places: tuple[Crossing, ...] | tuple[Segment, ...]
    removed: bool
    section: Section | None
    dx: float | None = None
    dy: float | None = None


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    position: Point
    section: Section | None


@dataclass(frozen=True)
class Frame:
    slab: Slab
    system: str
    column_section: Section | None
    beam_section: Section | None
    column_changes: tuple[Change, ...]
    beam_changes: tuple[Change, ...]
    walls: frozenset[Segment]

    @property
    def grid(self) -> Grid:
        return self.slab.grid

    @cached_property
    def columns(self) -> Mapping[Crossing, Column]:
        """Every column that may stand in this storey. One does if it holds this floor or comes from above."""
        grid = self.grid
        everywhere = [(i, j) for i in range(len(grid.xs)) for j in range(len(grid.ys))]
        found = {}
        for crossing, changes in _standing(everywhere, self.column_changes, self.system != "walls"):
            x, y = grid.position(crossing)
            position = x + _last(changes, "dx", 0.0), y + _last(changes, "dy", 0.0)
            found[crossing] = Column(grid.name(crossing), position, _last(changes, "section", self.column_section))
        return found

    @cached_property
    def beams(self) -> Mapping[Segment, Section | None]:
        touching = {segment for part in self.slab.parts for segment in part.segments}
        candidates = [segment for segment in self.grid.segments if segment in touching and segment not in self.walls]
        standing = _standing(candidates, self.beam_changes, self.system != "flat_slab")
        return {segment: _last(changes, "section", self.beam_section) for segment, changes in standing}

    @cached_property
    def support_lines(self) -> frozenset[Segment]:
        """What a slab can span to. In a flat slab every axis is a band that does a beam's work."""
        touching = {segment for part in self.slab.parts for segment in part.segments}
        return frozenset(touching if self.system == "flat_slab" else touching & (self.beams.keys() | self.walls))

    def wall_name(self, segment: Segment) -> str:
        return f"M {self.grid.line_name(*segment)}"

    @cached_property
    def walls_at(self) -> Mapping[Crossing, list[Segment]]:
        found: dict[Crossing, list[Segment]] = {}
        for wall in sorted(self.walls):
            for end in wall:
                found.setdefault(end, []).append(wall)
        return found

    def holds(self, crossing: Crossing) -> bool:
        return crossing in self.supports

    def position(self, crossing: Crossing) -> Point:
        column = self.columns.get(crossing)
        return column.position if column else self.grid.position(crossing)

    def supports_of(self, part: Part) -> dict[Crossing, list[str]]:
        """Where a part of the floor is held, and by what: a column, or else the walls that meet there."""
        lines = part.segments & (self.beams.keys() | self.walls)
        found = {}
        for crossing in sorted(part.crossings | {end for line in lines for end in line}):
            if column := self.columns.get(crossing):
                found[crossing] = [column.name]
            elif walls := self.walls_at.get(crossing):
                found[crossing] = [self.wall_name(wall) for wall in walls]
        return found

    @cached_property
    def supports(self) -> Mapping[Crossing, list[str]]:
        return {crossing: names for part in self.slab.parts for crossing, names in self.supports_of(part).items()}

    @cached_property
    def load_path(self) -> Spans:
        """The beams, and the bands of a flat slab."""
        return Spans(self.grid, self.support_lines - self.walls, self.holds)

    @cached_property
    def beam_spans(self) -> Spans:
        return Spans(self.grid, self.beams, self.holds) if self.system == "flat_slab" else self.load_path

    @property
    def spans(self) -> list[Span]:
        return self.beam_spans.all

    def _is_framed(self, cell: Cell) -> bool:
        """Whether this is a whole bay that no cantilever holds up."""
        i, j = cell
        corners = (i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)
        return self.slab.is_bay(cell) and self.load_path.hanging.isdisjoint(corners)

    @cached_property
    def column_kinds(self) -> Mapping[Crossing, str]:
        return {crossing: self._column_kind(crossing) for crossing in self.columns}

    @cached_property
    def beam_kinds(self) -> Mapping[Span, str]:
        return {span: self._beam_kind(span) for span in self.spans}

    def _column_kind(self, crossing: Crossing) -> str:
        around = self.slab.around(crossing)
        bays = sum(map(self._is_framed, around))
        if bays == 4:
            return "interior_column"
        return ("edge_column" if bays > 1 else "corner_column") + ("_cantilever" if len(around) > bays else "")

    def _beam_kind(self, span: Span) -> str:
        if len(span.bearings) < 2:
            return "cantilever_beam"
        sides = [
            cell for each in span.segments for cell, step in self.slab.beside(each) if self.slab.reaches(cell, step)
        ]
        if not all(map(self._is_framed, sides)):
            return "edge_beam_cantilever"
        return "interior_beam" if len(sides) == 2 * len(span.segments) else "edge_beam"


Place = TypeVar("Place", Crossing, Segment)
T = TypeVar("T")


def _standing(
    places: Sequence[Place], changes: Sequence[Change], by_default: bool
) -> Iterator[tuple[Place, list[Change]]]:
    """The last change to a place says whether a member is there."""
    changed: dict[object, list[Change]] = {}
    for change in changes:
        for named in change.places:
            changed.setdefault(named, []).append(change)
    for place in places:
        own = changed.get(place, [])
        if not own[-1].removed if own else by_default:
            yield place, own


def _last(changes: Sequence[Change], name: str, default: T) -> T:
    return next((getattr(change, name) for change in reversed(changes) if getattr(change, name) is not None), default)


@lru_cache(maxsize=64)
def interned(frame: Frame) -> Frame:
    """The same object for floors that are framed alike, so that they share what it works out."""
    return frame
