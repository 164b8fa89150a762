"""The columns, walls and beams that hold one floor up."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypeVar

from loads.cache import cached_property, interned, kept
from loads.document import Section
from loads.plan.grid import Crossing, Grid, Point, Segment, snapped
from loads.plan.slab import Cell, Part, Slab
from loads.plan.spans import Span, Spans

Place = TypeVar("Place", Crossing, Segment)
T = TypeVar("T")


def _whatever_the_sections(work: Callable[["Frame"], T]) -> cached_property[T]:
    found = kept(work)
    return cached_property(lambda frame: found(unsized(frame, "column", "beam")))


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
    # Segments of empty axes, which have neither the usual beam nor a flat slab's band.
    bare: frozenset[Segment] = frozenset()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, each.name) for each in fields(self)))

    @property
    def grid(self) -> Grid:
        return self.slab.grid

    @property
    def cached_items(self) -> int:
        return 10 * len(self.slab.cells)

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
        free = self.slab.segments - self.walls - self.bare
        candidates = [segment for segment in self.grid.segments if segment in free]
        standing = _standing(candidates, self.beam_changes, self.system != "flat_slab")
        return {segment: _last(changes, "section", self.beam_section) for segment, changes in standing}

    @cached_property
    def listed(self) -> frozenset[object]:
        """The segments that an item of the plan's beams names."""
        return frozenset(place for change in self.beam_changes for place in change.places)

    @_whatever_the_sections
    def support_lines(self) -> frozenset[Segment]:
        """What a slab can span to. In a flat slab every axis is a band that does a beam's work."""
        touching = self.slab.segments - self.bare
        return touching if self.system == "flat_slab" else touching & (self.beams.keys() | self.walls)

    @_whatever_the_sections
    def vacant(self) -> tuple[frozenset[int], ...]:
        """The inner axes along X, and along Y, on which no member stands or ends."""
        lines = self.support_lines | self.walls
        held = [crossing for crossing in self.supports if crossing in self.columns]
        ends = [
            end
            for line in lines
            for end, other in zip(line, (line.next(-1), line.next(1)), strict=True)
            if other not in lines or (other in self.walls) != (line in self.walls)
        ]
        return tuple(
            frozenset(range(1, len(axes) - 1)).difference(crossing[way] for crossing in (*held, *ends))
            for way, axes in enumerate((self.grid.xs, self.grid.ys))
        )

    def is_named_only(self, crossing: Crossing) -> bool:
        """Whether it is on a vacant axis, and so must not change where any load goes."""
        return crossing[0] in self.vacant[0] or crossing[1] in self.vacant[1]

    @_whatever_the_sections
    def _shifted(self) -> Mapping[Segment, tuple[float, float]]:
        """The beams and bands that end at a column moved along them."""
        grid, lines, found = self.grid, self.support_lines - self.walls, {}
        moved = {at for at, column in self.columns.items() if column.position != grid.position(at)}
        for segment in (line for line in lines if not moved.isdisjoint(line)):
            ends = []
            for crossing, on_axis, step in zip(segment, grid.ends(segment), (-1, 1), strict=True):
                place, other = snapped(self.position(crossing)[segment.way]), segment.next(step)
                goes_on = other in lines and (other in self.beams) == (segment in self.beams)
                # The last beam of a row still has to reach the slab's edge.
                ends.append(place if goes_on or (place - on_axis) * step > 0 else on_axis)
            found[segment] = ends[0], ends[1]
        return found

    def extent(self, segment: Segment) -> tuple[float, float]:
        """Where a segment's beam starts and ends, along its axis."""
        return self._shifted.get(segment) or self.grid.ends(segment)

    def length(self, segment: Segment) -> float:
        start, end = self.extent(segment)
        return end - start

    def joints(self, segment: Segment) -> list[float]:
        """Where, within a segment of the grid, a moved column ends one beam and starts the next."""
        if segment not in self._shifted:
            return []
        start, end = self.grid.ends(segment)
        return [place for place in self._shifted[segment] if start < place < end]

    def taker(self, segment: Segment, place: float) -> Segment:
        """The segment whose beam is under a place on this one."""
        for joint in self.joints(segment):
            step = -1 if joint == self._shifted[segment][0] else 1
            if (place - joint) * step > 0:
                return segment.next(step)
        return segment

    def ends_of(self, span: Span) -> tuple[Point, ...]:
        level = self.grid.level(span.segments[0])
        return tuple((level, end) if span.way else (end, level) for end in (span.start, span.end))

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

    @_whatever_the_sections
    def supports(self) -> Mapping[Crossing, list[str]]:
        return {crossing: names for part in self.slab.parts for crossing, names in self.supports_of(part).items()}

    @_whatever_the_sections
    def load_path(self) -> Spans:
        """The beams, and the bands of a flat slab."""
        return Spans(self.grid, self.support_lines - self.walls, self.holds, self.extent)

    @_whatever_the_sections
    def beam_spans(self) -> Spans:
        return Spans(self.grid, self.beams, self.holds, self.extent) if self.system == "flat_slab" else self.load_path

    @property
    def is_irregular(self) -> bool:
        """Whether some column is off its crossing, or some crossing has none."""
        return bool(self._shifted or self.load_path.bearers)

    @property
    def spans(self) -> list[Span]:
        return self.beam_spans.all

    def _is_framed(self, cell: Cell) -> bool:
        """Whether this is a whole bay that no cantilever holds up."""
        i, j = cell
        corners = (i, j), (i + 1, j), (i, j + 1), (i + 1, j + 1)
        return self.slab.is_bay(cell) and self.load_path.hanging.isdisjoint(corners)

    @_whatever_the_sections
    def column_kinds(self) -> Mapping[Crossing, str]:
        return {crossing: self._column_kind(crossing) for crossing in self.columns}

    @_whatever_the_sections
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


@kept
def unsized(frame: Frame, *members: str) -> Frame:
    """Without the sections of each "column" or "beam", so that what does not depend on them outlasts an edit."""
    changes: dict[str, Any] = {f"{each}_section": None for each in members}
    for key in (f"{each}_changes" for each in members):
        changes[key] = tuple(replace(change, section=None) for change in getattr(frame, key))
    return interned(replace(frame, **changes))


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
