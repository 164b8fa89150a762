"""The columns and walls of a plan, with what each floor gives them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from loads.cache import cached_property
from loads.checks import as_entered, direction_notices, refuse_horizontal
from loads.document import (
    AnyCarry,
    BeamCarry,
    CheckCarry,
    Findings,
    FloorRanges,
    LineCarry,
    Project,
    UpstreamError,
    WallCarry,
    named,
    needed,
    within,
)
from loads.messages import InvalidError, Notice, Text
from loads.numbers import given
from loads.plan import (
    Crossing,
    FloorLayout,
    Frame,
    Layout,
    Piece,
    Placing,
    Shares,
    Tributaries,
    along,
    at,
    beams_taken,
    placing_on,
    possible_ways,
    readings,
    slab_displaced,
    slab_taken,
    structure_of,
    tributaries_of,
)
from loads.rules import AreaLoads, BuildupWeight, FloorLoads
from loads.takedown.carries import Weigher
from loads.takedown.self_weight import NOT_DEDUCTED, OWN_WEIGHT, Material, clear_height, overlap, storey_height, wall
from loads.takedown.terms import STRUCTURE, UPRIGHT, Carrier, Storey, Term, terrace_snow

BEAMS = Text("Beams")
_FLAT_SLAB = Notice("", Text("Punching shear around a column takes its unreduced load of that one floor."))


@dataclass(frozen=True)
class Placed:
    """An area of the floor, as it lies on the plan."""

    loads: AreaLoads
    pieces: tuple[Piece, ...]
    direction: str
    overlaps_beams: bool
    # For one-way ribs that were given no one direction: those that they could have.
    rib_ways: tuple[str, ...] | None


@dataclass(eq=False)
class PlannedFloor:
    index: int
    loads: FloorLoads
    layout: FloorLayout
    tributaries: Tributaries
    # With or without the beams of its empty axes, if the plan may have meant that.
    other_frame: Frame | None
    areas: list[Placed] = field(default_factory=list)
    columns: set[Crossing] = field(default_factory=set)
    # Of its columns and walls, by name.
    storeys: dict[str, Storey] = field(default_factory=dict)
    # The columns and walls that take some of the slab.
    loaded: set[str] = field(default_factory=set)
    # The loads that stand on the floor, each with how it divides.
    standing: list[tuple[Term, Shares]] = field(default_factory=list)
    # The same loads, by the member that is given them, if any, and their index in its list or the plan's.
    entered: dict[tuple[str, int], list[Term]] = field(default_factory=dict)
    # All that is on the floor beside its areas, summed without regard to who takes it.
    applied: list[Term] = field(default_factory=list)

    @property
    def frame(self) -> Frame:
        return self.tributaries.frame

    @cached_property
    def height(self) -> float:
        with within("height"):
            return storey_height(self.loads)

    @property
    def direction(self) -> str:
        return str(self.layout.framing["slab"] or "two_way")

    @cached_property
    def placing(self) -> Placing:
        others: defaultdict[str, list[Piece]] = defaultdict(list)
        for placed in self.areas:
            if placed.direction != self.direction:
                others[placed.direction] += placed.pieces
        return placing_on(self.tributaries, self.direction, tuple((way, tuple(each)) for way, each in others.items()))


class PlannedMembers:
    def __init__(
        self, project: Project, layout: Layout, floors: Sequence[FloorLoads], weigher: Weigher, findings: Findings
    ) -> None:
        self.weigher = weigher
        self.findings = findings
        self.plan = layout.plan
        self.ranges = FloorRanges(project.floors)
        self.carriers: dict[str, Carrier] = {}
        self.floors: list[PlannedFloor] = []
        # By their index: the plan's loads that lie along lines, each with a floor that it is on.
        self.linear: dict[int, PlannedFloor] = {}
        self.overlap = cache(overlap)
        self._named = frozenset(member.name for member in project.members if member.on_plan)
        count = len(findings.problems)
        self.structure = structure_of(layout, self.ranges, findings)
        with findings.at("plan"):
            self.material = Material(self.plan, weigher.basis)
        if len(findings.problems) > count:
            raise UpstreamError
        for index, frame in enumerate(self.structure.frames):
            with findings.at("floors", index):
                floor = self._read(index, frame, floors[index], layout.floors[index], project)
                self._stand(floor)
                self._share_areas(floor, [area.slab for area in project.floors[index].areas])
                self._weigh_beams(floor)
                self._weigh_walls(floor)
                self.floors.append(floor)
        if len(findings.problems) > count:
            raise UpstreamError
        for number, carry in enumerate(self.plan.loads):
            with findings.at("plan", "loads", number):
                for index in self.ranges.of(carry):
                    self._place(carry, self.floors[index], number)

    def _read(self, index: int, frame: Frame, loads: FloorLoads, layout: FloorLayout, project: Project) -> PlannedFloor:
        """Settles which of the floor's empty axes have beams."""
        usual = layout.framing["slab"] or "two_way"
        zones: dict[str, list[Piece]] = {usual: []}
        for number, pieces in layout.pieces.items():
            zones.setdefault(project.floors[index].areas[number].slab or usual, []).extend(pieces)
        above = self.structure.frames[index - 1] if index else None
        chosen, other = readings(frame, above, zones, self._named)
        return PlannedFloor(index, loads, layout, tributaries_of(chosen), other)

    def _stand(self, floor: PlannedFloor) -> None:
        """A column stands if it holds this floor, or comes down from above."""
        frame = floor.frame
        above = self.floors[-1].columns if self.floors else set()
        floor.columns = (floor.tributaries.supports | above) & frame.columns.keys()
        for crossing in sorted(floor.columns):
            column = frame.columns[crossing]
            storey = self._open(column.name, floor, Storey(frame.column_kinds[crossing], body=column.section))
            if column.section:
                term = self.material.term(OWN_WEIGHT, column.section, floor.height, UPRIGHT)
                storey.terms.append(term)
                floor.applied.append(term)
        for segment in sorted(frame.walls):
            self._open(frame.wall_name(segment), floor, Storey("wall", length=given(frame.grid.length(segment), "m")))
        if frame.system == "flat_slab":
            self.findings.note([_FLAT_SLAB])

    def _open(self, name: str, floor: PlannedFloor, storey: Storey) -> Storey:
        if name not in self.carriers:
            self.carriers[name] = Carrier(name, on_plan=True)
        self.carriers[name].storeys[floor.index] = floor.storeys[name] = storey
        return storey

    def _share_areas(self, floor: PlannedFloor, directions: Sequence[str | None]) -> None:
        depths = [section.depth for section in beams_taken(floor.tributaries)[1]]
        areas = {number: area for number in floor.layout.pieces if (area := floor.loads.slots[number])}
        typed = {number: directions[number] or floor.layout.framing["slab"] for number in areas}
        ribbed = [number for number, area in areas.items() if typed[number] not in {"x", "y"} and _has_ribs(area)]
        # One direction for the whole floor, so that it does not depend on how that is split into areas.
        of_ribs = tuple(piece for number in ribbed for piece in floor.layout.pieces[number])
        ways = possible_ways(floor.tributaries, of_ribs) if ribbed else ()
        for number, area in areas.items():
            overlaps_beams = bool(depths) and self.material.displaces(area, min(depths))
            if depths and not overlaps_beams:
                self.findings.note([NOT_DEDUCTED], named("buildups", area.unit.buildup.name))
            rib_ways = ways if number in ribbed else None
            direction = typed[number] or (rib_ways[0] if rib_ways else "two_way")
            placed = Placed(area, tuple(floor.layout.pieces[number]), direction, overlaps_beams, rib_ways)
            floor.areas.append(placed)
            with within("areas", number):
                sizes = slab_taken(floor.tributaries, placed.pieces, placed.direction)
            floor.loaded.update(sizes)
            for member, size in sizes.items():
                floor.storeys[member].shares.append((area, size))
            if terrace := area.terrace:
                floor.applied.append(terrace_snow(terrace, terrace.loads.size))
                for member, size in slab_taken(floor.tributaries, terrace.pieces, direction).items():
                    floor.storeys[member].terms.append(terrace_snow(terrace, size))
        self._deduct_overlaps(floor)

    def _deduct_overlaps(self, floor: PlannedFloor) -> None:
        # By slab, so that a member has one deduction however many areas share that slab.
        sizes: defaultdict[tuple[BuildupWeight, str, bool], float] = defaultdict(float)
        height = floor.loads.height
        for placed in floor.areas:
            slab = placed.loads.unit.buildup
            overlaps_columns = height is not None and self.material.displaces(placed.loads, height)
            for upright in [*([False] if placed.overlaps_beams else []), *([True] if overlaps_columns else [])]:
                for member, size in slab_displaced(floor.tributaries, placed.pieces, by_columns=upright).items():
                    sizes[slab, member, upright] += size
        for (slab, member, upright), size in sizes.items():
            if size:
                term = self.overlap(slab, size, upright)
                floor.storeys[member].terms.append(term)
                floor.applied.append(term)

    def _weigh_beams(self, floor: PlannedFloor) -> None:
        taken, whole = beams_taken(floor.tributaries)
        for (section, member), length in taken.items():
            floor.storeys[member].terms.append(self.material.term(BEAMS, section, length))
        floor.applied += [self.material.term(BEAMS, section, length) for section, length in whole.items()]

    def _weigh_walls(self, floor: PlannedFloor) -> None:
        units = self.weigher.basis.units
        for segment, run in self.structure.walls[floor.index].items():
            storey = floor.storeys[floor.frame.wall_name(segment)]
            with within("height"):
                height = clear_height(floor.loads, [area for area, _ in storey.shares], units)
            with self.findings.at("plan", "walls", run.number):
                buildup = self.weigher.buildups.named(needed(run.source.buildup, "buildup"), "buildup")
                storey.body = buildup
                term = wall(OWN_WEIGHT, buildup, height, given(run.length, "m"), run.source.openings, units)
                storey.terms.append(
                    term.times(floor.frame.grid.length(segment) / run.length).flagged(STRUCTURE, UPRIGHT)
                )
                floor.applied.append(storey.terms[-1])

    def _place(self, carry: AnyCarry, floor: PlannedFloor, number: int) -> None:
        text, placing, length = needed(carry.at, "at"), floor.placing, None
        if isinstance(carry, CheckCarry):
            refuse_horizontal(carry, self.weigher.checks)
            self.weigher.notices += direction_notices(carry, self.weigher.checks)
            for each in as_entered(carry, self.weigher.checks, lambda: floor.placing.area_of(text)):
                self._place(each, floor, number)
            return
        if not floor.frame.slab.parts:
            raise InvalidError(Text("“{floor}” has no slab for this to stand on.", floor=floor.loads.name), "floor")
        if isinstance(carry, LineCarry | WallCarry | BeamCarry):
            if carry.length is not None:
                raise InvalidError(Text("On the plan the length is that of the line. Leave this empty."), "length")
            with within("at"):
                shares, length = along(placing, text)
            self.linear[number] = floor
        else:
            with within("at"):
                shares = at(placing, text)
        for term in self.weigher.terms(carry, length):
            self.add_standing(floor, term, shares, ("", number))

    def add_standing(self, floor: PlannedFloor, term: Term, shares: Shares, entry: tuple[str, int]) -> None:
        floor.entered.setdefault(entry, []).append(term)
        floor.standing.append((term, shares))
        floor.applied.append(term)
        for member, share in shares.vertical.items():
            floor.storeys[member].terms.append(term.times(share))


def _has_ribs(area: AreaLoads) -> bool:
    """Whether its slab has ribs in one direction only."""
    return any(
        each.layer.kind == "ribbed" or (each.material and each.material.pattern == "ribbed")
        for each in area.unit.buildup.layers
    )
