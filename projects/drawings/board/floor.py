"""The things on one floor of the plan, by the keys that select them. They are there whatever is wrong with the rest."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.calculation import Results
from loads.document import CARRY_KINDS, Section, floor_ranges
from loads.messages import InvalidError, Path
from loads.plan import (
    SAME,
    Column,
    Direction,
    Frame,
    Framed,
    Grid,
    Line,
    Piece,
    Point,
    Wall,
    faults_in,
    opening_pieces,
    tributaries_of,
    union,
)
from loads.rules import AreaLoads
from loads.takedown import Placed, PlannedFloor, Tracer, Zone, placed_on, spanning_on, takeoff_for, thickness
from projects.drawings.board.pen import Paths, Pen, corners_of, exactly, rings_in
from projects.drawings.spans import PanelSpan, spanning

NO_FRAME = Frame(shapely.Polygon(), False, (), (), ())
_NO_GRID = Grid((), (), (), ())


class Span(NamedTuple):
    """Or, while spans are unknown, the beams that were entered under one name."""

    name: str
    lines: tuple[Line, ...]
    section: Section | None
    # The plan's items that make it. A beam of the grid has none.
    sources: tuple[Path, ...]


class Slab(NamedTuple):
    """An area, as it lies on the plan."""

    key: str
    number: int
    name: str
    # Less its openings, and as it was entered.
    shape: BaseGeometry
    paths: Paths
    loads: AreaLoads | None

    def covers(self, point: Point) -> bool:
        return bool(shapely.intersects_xy(self.shape, *point))


class Bay(NamedTuple):
    """A panel, or one area's part of it."""

    key: str
    area: int
    paths: Paths
    span: PanelSpan


class Hole(NamedTuple):
    key: str
    number: int
    paths: Paths


Member = Column | Wall | Span


def key_of(member: Member) -> str:
    return f"{'column' if isinstance(member, Column) else 'wall' if isinstance(member, Wall) else 'beam'}:{member.name}"


def paths_of(member: Member) -> Paths:
    if isinstance(member, Column):
        return ((member.position,),)
    return tuple([(line.start, line.end) for line in ((member.line,) if isinstance(member, Wall) else member.lines)])


def sources_of(member: Member) -> tuple[Path, ...]:
    return member.sources if isinstance(member, Span) else (member.source,) if member.source else ()


def title_of(load: Placed) -> str:
    if not load.carry.name and load.carry.kind == "point":
        return _("Area load") if load.shapes[0].area else _("Point load")
    return str(load.carry.name or CARRY_KINDS[load.carry.kind][0])


@kept
def spans_of(framed: Framed) -> tuple[Span, ...]:
    beams = framed.frame.beams
    if any(fault.refuses for fault in faults_in(framed)):
        named = defaultdict[str, list[int]](list)
        for index, beam in enumerate(beams):
            ends = ":".join(exactly([[end]]) for end in sorted((beam.line.start, beam.line.end)))
            named[beam.name or ("V {}/{}-{}".format(*beam.on_axis) if beam.on_axis else f"V {ends}")].append(index)
        own = [(name, tuple(beams[at].line for at in each), each) for name, each in named.items()]
    else:
        spans = tributaries_of(framed.frame).path.beams
        own = [(span.name, (span.line,), [at for _start, _end, at in span.lengths]) for span in spans]
    return tuple(
        Span(
            name,
            lines,
            beams[at[0]].section if at else None,
            tuple({beams[x].source: 0 for x in at if beams[x].source}),
        )
        for name, lines, at in own
    )


@kept
def _outline(pieces: tuple[Piece, ...]) -> tuple[BaseGeometry, Paths]:
    whole = pieces[0].polygon if len(pieces) == 1 else union([piece.polygon for piece in pieces]).simplify(SAME / 10)
    return whole, rings_in(whole)


@kept
def _bays(frame: Frame, area: int, pieces: tuple[Piece, ...], direction: Direction) -> list[Bay]:
    return [
        Bay("panel:{:.3f} {:.3f}".format(*each.middle), area, rings_in(each.polygon), each)
        for each in spanning(tributaries_of(frame), pieces, direction)
    ]


@dataclass(frozen=True, eq=False)
class FloorView:
    results: Results
    index: int

    @cached_property
    def pen(self) -> Pen:
        return Pen(*self.results.layout.places.landmarks.origin) if self.results.layout else Pen(0.0, 0.0)

    @property
    def grid(self) -> Grid:
        return self.results.layout.grid if self.results.layout else _NO_GRID

    @cached_property
    def framed(self) -> Framed | None:
        structure = self.results.structure
        return structure.floors[self.index][0] if structure and 0 <= self.index < len(structure.floors) else None

    @property
    def frame(self) -> Frame:
        return self.framed.frame if self.framed else NO_FRAME

    @property
    def spans(self) -> tuple[Span, ...]:
        return spans_of(self.framed) if self.framed else ()

    @cached_property
    def planned(self) -> PlannedFloor | None:
        """None while the takedown has a problem."""
        plan = self.results.takedown and self.results.takedown.plan
        return plan.floors[self.index] if plan and self.framed else None

    @cached_property
    def tracer(self) -> Tracer | None:
        return Tracer(self.results.takedown, self.index) if self.results.takedown and self.planned else None

    def floor_id(self, index: int) -> str:
        return str(self.results.document["floors"][index].get("id", ""))

    def address(self, path: Path) -> str:
        """Of an item, from its path of indices."""
        raw, parts = self.results.document, []
        for step in path:
            raw = raw[step]  # type: ignore[index]
            parts.append(step if isinstance(step, str) else raw.get("id", str(step)))
        return "/".join(parts)

    @cached_property
    def members(self) -> Mapping[str, Member]:
        """By name."""
        return {**{span.name: span for span in self.spans}, **self.frame.uprights}

    @cached_property
    def thicknesses(self) -> tuple[float, ...]:
        """Of each of the frame's walls. Nothing where it is not known."""
        plan, weights = self.results.project.plan, self.results.buildups
        names = [plan.walls[wall.number].buildup or "" for wall in self.frame.walls] if plan else []
        known = {name: float(thickness(weight)) for name in set(names) if (weight := weights.get(name))}
        return tuple([known.get(name, 0.0) for name in names])

    @cached_property
    def slabs(self) -> list[Slab]:
        return list(self._slabs()) if self.framed else []

    def _slabs(self) -> Iterator[Slab]:
        layout, index = self.results.layout, self.index
        assert layout
        areas, slots = self.results.project.floors[index].areas, self.results.floors[index].slots
        for number, (area, extent) in enumerate(zip(areas, layout.places.areas[index], strict=True)):
            pieces = layout.floors[index].pieces.get(number)
            shape, paths = _outline(pieces) if pieces else (None, ())
            with suppress(InvalidError):
                if extent.polygon and not (extent.bays and shape):
                    paths, shape = rings_in(extent.polygon.polygon), shape or extent.polygon.polygon
            if shape:
                key = self.address(("floors", index, "areas", number))
                yield Slab(key, number, area.name, shape, paths, slots[number])

    @cached_property
    def zones(self) -> Sequence[Zone]:
        results, index = self.results, self.index
        if self.planned or not (results.layout and self.framed):
            return self.planned.areas if self.planned else ()
        return spanning_on(index, results.project, results.layout, self.framed, results.floors[index], results.basis)

    @cached_property
    def bays(self) -> list[Bay]:
        return [bay for x in self.zones for bay in _bays(self.frame, int(x.source[3]), x.pieces, x.direction)]

    def bay_at(self, point: Point) -> Bay | None:
        inside = shapely.intersects_xy([bay.span.polygon for bay in self.bays], *point).tolist() if self.bays else []
        return next((bay for bay, is_in in zip(self.bays, inside, strict=True) if is_in), None)

    @cached_property
    def holes(self) -> list[Hole]:
        layout, ranges, found = self.results.layout, floor_ranges(self.results.project.floors), []
        if layout is None or self.framed is None:
            return []
        for number, (opening, extent) in enumerate(
            zip(layout.places.plan.openings, layout.places.openings, strict=True)
        ):
            floors = ranges.if_known(opening, all_by_default=True)
            with suppress(InvalidError):
                if not floors or self.index in floors:
                    paths = _outline(tuple(opening_pieces(extent, layout.grid)))[1]
                    found.append(Hole(self.address(("plan", "openings", number)), number, paths))
        return found

    @cached_property
    def loads(self) -> Mapping[str, Placed]:
        """By key."""
        results, project = self.results, self.results.project
        if results.layout is None or self.framed is None:
            return {}
        named = [self.members[each.name] for each in project.members if each.name in self.members]
        places = {each.name: paths_of(each)[0] for each in named}
        takeoff = takeoff_for(project, results.buildups, results.checks)
        found = placed_on(self.index, project, results.layout, places, self.planned, takeoff)
        return {self.address(each.source): each for each in found}

    @cached_property
    def stopping(self) -> Sequence[Column | Wall]:
        """The columns and walls of the storey above that end on this floor."""
        plan = self.results.takedown and self.results.takedown.plan
        if not plan or not self.planned:
            return ()
        return [plan.floors[self.index - 1].frame.uprights[x.giver] for x in plan.transfers.handings[self.index]]


def paths_along(shapes: Sequence[BaseGeometry]) -> Paths:
    """Of a load: its point, its polygon, or its lines, of which those that follow one another are one path."""
    if isinstance(shapes[0], shapely.Polygon):
        return rings_in(shapes[0])
    found: list[tuple[Point, ...]] = []
    for ends in map(corners_of, shapes):
        if found and found[-1][-1] == ends[0]:
            found[-1] += ends[1:]
        else:
            found.append(ends)
    return tuple(found)
