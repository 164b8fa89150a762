"""The columns, walls and beams that hold one floor up."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeVar

from loads.document.geometry import Section
from loads.plan.grid import Crossing, Grid, Point, Segment
from loads.plan.slab import Part, Slab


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


@dataclass(frozen=True, slots=True)
class Span:
    """A beam, from one support to the next."""

    name: str
    segments: tuple[Segment, ...]
    length: float

    @property
    def crossings(self) -> list[Crossing]:
        return [self.segments[0].start, *(segment.end for segment in self.segments)]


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
    def _walls_at(self) -> Mapping[Crossing, list[Segment]]:
        found: dict[Crossing, list[Segment]] = {}
        for wall in sorted(self.walls):
            for end in wall:
                found.setdefault(end, []).append(wall)
        return found

    def holds(self, crossing: Crossing) -> bool:
        return crossing in self.columns or crossing in self._walls_at

    def supports_of(self, part: Part) -> dict[Crossing, tuple[Point, list[str]]]:
        """Where a part of the floor is held, and by what: a column, or else the walls that meet there."""
        lines = part.segments & (self.beams.keys() | self.walls)
        found = {}
        for crossing in sorted(part.crossings | {end for line in lines for end in line}):
            if column := self.columns.get(crossing):
                found[crossing] = column.position, [column.name]
            elif walls := self._walls_at.get(crossing):
                found[crossing] = self.grid.position(crossing), [self.wall_name(wall) for wall in walls]
        return found

    @cached_property
    def spans(self) -> list[Span]:
        runs: list[list[Segment]] = []
        for segment in self.beams:
            last = runs[-1][-1] if runs else None
            if last and last.end == segment.start and last.along_x == segment.along_x and not self.holds(last.end):
                runs[-1].append(segment)
            else:
                runs.append([segment])
        grid = self.grid
        return [
            Span(f"V {grid.line_name(run[0].start, run[-1].end)}", tuple(run), sum(map(grid.length, run)))
            for run in runs
        ]

    def column_kind(self, crossing: Crossing) -> str:
        around = self.slab.around(crossing)
        bays = sum(map(self.slab.is_bay, around))
        if bays == 4:
            return "interior_column"
        return ("edge_column" if bays > 1 else "corner_column") + ("_cantilever" if len(around) > bays else "")

    def beam_kind(self, span: Span) -> str:
        ends = span.crossings[0], span.crossings[-1]
        if not all(self.holds(end) or self.passing(end, span) for end in ends):
            return "cantilever_beam"
        sides = [
            cell for each in span.segments for cell, step in self.slab.beside(each) if self.slab.reaches(cell, step)
        ]
        if not all(map(self.slab.is_bay, sides)):
            return "edge_beam_cantilever"
        return "interior_beam" if len(sides) == 2 * len(span.segments) else "edge_beam"

    def passing(self, crossing: Crossing, span: Span) -> Span | None:
        """Another beam that runs on through a crossing with no support."""
        return next((other for other in self._through.get(crossing, ()) if other is not span), None)

    @cached_property
    def _through(self) -> Mapping[Crossing, list[Span]]:
        found: dict[Crossing, list[Span]] = {}
        for span in self.spans:
            for crossing in span.crossings[1:-1]:
                found.setdefault(crossing, []).append(span)
        return found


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
