"""A plan's floors, with the loads that stand on them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property, kept, reused
from loads.checks import refuse_horizontal
from loads.document import VERTICAL, Confinement, Findings, Project, Section, floor_ranges, named
from loads.messages import InvalidError, Notice, Path, Problem, Text, Words, warning
from loads.numbers import given
from loads.plan import BadGeometryError, Fault, Frame, Grid, Layout, Structure, faults_in, in_capitals
from loads.rules import FloorLoads
from loads.takedown.beams import Beams
from loads.takedown.planned import Entered, PlannedFloor, bare_floor
from loads.takedown.roofing import roofed_floor
from loads.takedown.self_weight import Material, material_of
from loads.takedown.standing import loaded_floor
from loads.takedown.takeoff import Takeoff
from loads.takedown.transfers import Transfers
from loads.takedown.typed import refuse_place


@dataclass(frozen=True, eq=False)
class OnPlan:
    layout: Layout
    material: Material
    floors: Sequence[PlannedFloor]
    # Its columns, and then its walls.
    names: Sequence[str]
    transfers: Transfers
    beams: Sequence[Beams]

    @property
    def notices(self) -> list[Notice]:
        """Of the weighing of its loads."""
        found = [each for floor in self.floors for each in floor.weighing.items()]
        weighed = [notice for _, own in sorted(found, key=lambda each: _turn(each[0])) for notice in own]
        return [*weighed, *self.transfers.notices]

    @cached_property
    def weights(self) -> Sequence[Mapping[str, float]]:
        """What has come down each column and wall, unreduced, under each floor. Only a warning needs it."""
        return list(self.added_up([floor.weights for floor in self.floors]))

    def added_up(self, forces: Sequence[Mapping[str, float]]) -> Iterator[dict[str, float]]:
        """Some forces on each floor's members, from the top down and through the transfers."""
        above: dict[str, float] = {}
        for floor, own, handings in zip(self.floors, forces, self.transfers.handings, strict=True):
            stopped = [(above.get(each.giver, 0.0), each) for each in handings]
            gone = {each.giver for each in handings}
            above = {name: force for name, force in above.items() if name in floor.elements and name not in gone}
            handed = [(name, force * x) for force, each in stopped for name, x in each.shares().items() if force]
            for name, force in (*handed, *own.items()):
                if name in floor.elements:
                    above[name] = above.get(name, 0.0) + force
            yield above


class Faults:
    """A plan's bad geometry, by floor. Each is told once, with the first floor that has it."""

    def __init__(self, project: Project, findings: Findings) -> None:
        self._floors, self._findings, self._told = project.floors, findings, set[tuple[Path, Words]]()
        self.by_floor: list[list[Fault]] = [[] for _ in project.floors]

    def add(self, index: int, faults: Iterable[Fault]) -> None:
        for fault in faults:
            self.by_floor[index].append(fault)
            if not fault.refuses:
                self._findings.note([warning("", fault.cause, named("floors", self._floors[index].name))])
            elif not fault.path or (fault.path, fault.cause) not in self._told:
                self._told.add((fault.path, fault.cause))
                self._findings.refuse(fault.path or ("floors", index), fault.cause)


def on_plan(
    project: Project,
    layout: Layout,
    structure: Structure,
    floors: Sequence[FloorLoads],
    takeoff: Takeoff,
    findings: Findings,
    faults: Faults,
) -> OnPlan | None:
    """None if it has a problem."""
    count, ranges, plan = len(findings.problems), floor_ranges(project.floors), layout.places.plan
    findings.include(structure.findings)
    # With an item left out, the rest would seem to lack its support.
    for index, (framed, _) in enumerate(() if structure.findings.problems else structure.floors):
        faults.add(index, faults_in(framed))
    with findings.at("plan"):
        material = material_of(plan.material, plan.unit_weight, takeoff.basis)
    if len(findings.problems) > count:
        return None
    bare = []
    usual = _confinement(plan.tie_columns, plan.tie_spacing and float(plan.tie_spacing), plan.ring_beam)
    for index, each in enumerate(zip(project.floors, floors, layout.floors, structure.floors, strict=True)):
        with findings.at("floors", index):
            try:
                bare.append(bare_floor(index, *each, plan.walls, usual, material, takeoff.buildups))
                findings.include(bare[-1].findings)
            except BadGeometryError as error:
                faults.add(index, [Fault(error.cause, error.shape)])
    if len(findings.problems) > count:
        return None
    entered: list[list[Entered]] = [[] for _ in floors]
    for number, (carry, place) in enumerate(zip(plan.loads, layout.places.loads, strict=True)):
        with findings.at("plan", "loads", number):
            load = _entered(carry, ("plan", "loads", number), place)
            for index in ranges.of(carry):
                entered[index].append(load)
    transfers = Transfers(bare, layout.places, findings)
    for index, fault in transfers.faults:
        faults.add(index, [fault])
    names = _in_order(tuple(dict.fromkeys(floor.frame for floor in bare)), layout.grid)
    uprights = {in_capitals(name) for name in names}
    for floor in {floor.tributaries: floor for floor in bare}.values():
        for span in (span for span in floor.tributaries.path.beams if in_capitals(span.name) in uprights):
            cause = Text("A column or a wall of another floor is already named “{name}”.", name=span.name)
            source = max(beam.source for beam in floor.tributaries.path.beams_in(span))
            faults.add(floor.index, [Fault(cause, span.line.shape, source and (*source, "name"))])
    kinds = tuple(_amend(project, bare, set(names), takeoff, entered, findings))
    loaded = [
        loaded_floor(floor, tuple(own), kinds, takeoff) if own or kinds else floor
        for floor, own in zip(bare, entered, strict=True)
    ]
    _gather([floor.findings for floor, before in zip(loaded, bare, strict=True) if floor is not before], findings)
    for index, cases in takeoff.roofs.items():
        try:
            loaded[index] = roofed_floor(loaded[index], cases, takeoff.buildups, findings)
        except BadGeometryError as error:
            faults.add(index, [Fault(error.cause, error.shape)])
    if len(findings.problems) > count:
        return None
    return OnPlan(layout, material, loaded, names, transfers, [_beams(floor) for floor in loaded])


@kept
def _confinement(tie_columns: Section | None, spacing: float | None, ring_beam: Section | None) -> Confinement:
    """The same object while the plan's other keys change."""
    return Confinement.model_construct(
        tie_columns=tie_columns, tie_spacing=given(spacing, "m") if spacing else None, ring_beam=ring_beam
    )


@kept
def _in_order(frames: tuple[Frame, ...], grid: Grid) -> list[str]:
    """The grid's columns crossing after crossing, the others as they are listed, and then the walls."""
    columns = {
        x.name: (1, x.source[2]) if x.source else (0, grid.find(x.name)) for frame in frames for x in frame.columns
    }
    walls = (
        wall.name
        for frame in frames
        for wall in sorted(frame.walls, key=lambda x: (x.number,) if x.is_free else (-1, x.line.start, x.line.end))
    )
    return list(dict.fromkeys([*sorted(columns, key=columns.__getitem__), *walls]))


_entered, _beams = reused(Entered), reused(Beams)


def _turn(source: Path) -> tuple[object, ...]:
    return source[0] != "plan", *source[1:]


def _gather(each: Sequence[Findings], findings: Findings) -> None:
    """A load's problem is told for the first floor that has it."""
    first: dict[Path, Problem] = {}
    for found in each:
        for problem in found.problems:
            first.setdefault(problem.path[: 3 if problem.path[0] == "plan" else 4], problem)
    for source in sorted(first, key=_turn):
        findings.refuse(first[source].path, first[source].cause)


def _amend(
    project: Project,
    floors: Sequence[PlannedFloor],
    uprights: Collection[str],
    takeoff: Takeoff,
    entered: Sequence[list[Entered]],
    findings: Findings,
) -> Iterator[tuple[str, str]]:
    """Adds the loads that the engineer gives members by name to `entered`, and yields the kinds that they are given."""
    frames = {floor.tributaries for floor in floors} if project.members else ()
    beams, ranges = {span.name for each in frames for span in each.path.beams}, floor_ranges(project.floors)
    lines: dict[str, set[tuple[float, ...]]] = {}
    for path in (each.path for each in frames):
        for span in (span for span in path.beams if any(beam.name for beam in path.beams_in(span))):
            lines.setdefault(span.name, set()).add(tuple(round(each) for each in span.line.middle))
    for index, member in enumerate(project.members):
        with findings.at("members", index):
            if member.on_plan != (member.name in uprights or member.name in beams):
                gone = Text("The plan has no member of this name, so nothing would carry these loads.")
                raise InvalidError(gone if member.on_plan else Text("The plan has a member of this name."), "name")
            if not member.on_plan:
                continue
            for field in ("section", "length", "buildup", "material", "unit_weight"):
                if getattr(member, field) is not None:
                    raise InvalidError(Text("The plan sets this for its members. Leave this empty."), field)
            if member.kind and (member.kind in VERTICAL) != (member.name in uprights):
                raise InvalidError(Text("A column or a wall cannot be given a beam's kind, nor a beam theirs."), "kind")
            if member.kind:
                yield member.name, member.kind
            if member.carries and len(lines.get(member.name, ())) > 1:
                text = Text(
                    "{name} is not the same span on every floor. Its loads go on whichever has that name.",
                    name=member.name,
                )
                findings.note([warning("", text, named("members", member.name))])
            for number, carry in enumerate(member.carries):
                with findings.at(*(source := ("members", index, "carries", number))):
                    refuse_place(carry)
                    refuse_horizontal(carry, takeoff.checks)
                    for floor in ranges.of(carry):
                        entered[floor].append(_entered(carry, source, member.name))
