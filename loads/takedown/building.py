"""The whole building's takedown."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.document import GRAVITY, VERTICAL, Findings, Project, named
from loads.messages import Notice, Text, reading
from loads.plan import Fault, Layout, Structure
from loads.rules import Basis, FloorLoads
from loads.takedown.balance import Equilibrium, equilibrium
from loads.takedown.cautions import cautions
from loads.takedown.estimates import Estimates
from loads.takedown.foundation import Footing, footings_of
from loads.takedown.levels import Levels, MemberLoads
from loads.takedown.masonry import Core, WallArea, cores_of, wall_areas
from loads.takedown.methods import Methods, methods_of
from loads.takedown.misplaced import misplaced
from loads.takedown.on_plan import Faults, OnPlan, on_plan
from loads.takedown.remarks import about_beams, about_members, about_partitions, about_typed
from loads.takedown.ribs import Rib, ribs_of
from loads.takedown.running import RunningTotals
from loads.takedown.seismic import SeismicWeight, seismic_notices, seismic_weights
from loads.takedown.takeoff import Takeoff, refuse_whole_building
from loads.takedown.terms import Record, Term
from loads.takedown.typed import Stranded, Typed, stranded_weights, typed_members, typed_terms

_NET_PRESSURE = reading(
    "",
    Text("Footing areas take the soil pressure as net: they leave out the weight of footing and fill, and any moment."),
)


@dataclass(frozen=True, eq=False)
class Takedown:
    """A member with a problem is left out, and so is all that sums over members."""

    name: str
    basis: Basis
    floors: Sequence[FloorLoads]
    plan: OnPlan | None
    # The plan's columns and walls, and the typed members.
    planned: Levels
    typed: Levels
    members: Sequence[MemberLoads]
    is_complete: bool
    # The plan's bad geometry, by floor.
    faults: Sequence[Sequence[Fault]]
    # If the plan asks for an elastic analysis: both methods, or that it is left for later, with tributary loads here.
    methods: Methods | None = None
    is_pending: bool = False

    def member(self, name: str) -> MemberLoads | None:
        return self.planned.members.get(name) or self.typed.members.get(name) or self.of_beams.members.get(name)

    @cached_property
    def of_beams(self) -> Levels:
        """The plan's beams, each floor on its own."""
        shared = [each.sharing for each in self.plan.beams] if self.plan else []
        totals = RunningTotals(self.basis, shared, self.planned.totals.handings, self.planned.totals)
        return Levels(totals, self.planned.floors, self.planned)

    @cached_property
    def ribs(self) -> list[Rib]:
        """One for each ribbed area of each floor."""
        floors = self.plan.floors if self.plan else []
        return [
            rib
            for above, floor in zip([None, *floors], floors, strict=False)
            for rib in ribs_of(floor, self.planned, above)
        ]

    @cached_property
    def wall_areas(self) -> list[WallArea]:
        return list(wall_areas(self.plan.floors)) if self.plan else []

    @cached_property
    def cores(self) -> list[Core]:
        return cores_of(self.planned)

    @property
    def beams(self) -> list[MemberLoads]:
        return list(self.of_beams.members.values())

    @cached_property
    def vertical(self) -> list[MemberLoads]:
        return [member for member in self.members if member.kind in VERTICAL]

    @cached_property
    def footings(self) -> list[Footing]:
        return footings_of(self.members)

    @property
    def records(self) -> Iterator[Record]:
        """Of every floor, but not again as the plan's beams take them."""
        return (each for group in (self.planned, self.typed) for floor in group.totals.floors for each in floor.records)

    @cached_property
    def applied(self) -> list[list[Term]]:
        """By floor, what is on it beside its areas and goes down to the foundation."""
        found = [list(floor.applied) for floor in self.plan.floors] if self.plan else [[] for _ in self.floors]
        for terms, floor in zip(found, self.typed.totals.floors, strict=False):
            terms += [term for name, term in typed_terms(floor) if floor.elements[name].kind in VERTICAL]
        return found

    @cached_property
    def stranded(self) -> list[Stranded]:
        return stranded_weights(self.typed.totals.floors, self.applied) if self.is_complete else []

    @cached_property
    def equilibrium(self) -> Equilibrium | None:
        if not (self.is_complete and self.vertical):
            return None
        # The greater of two methods is in equilibrium with nothing.
        planned = self.methods.elastic if self.methods and self.methods.method == "greater" else self.planned
        members = [planned.members[each.name] if each.group is self.planned else each for each in self.members]
        return equilibrium(self.name, self.floors, self.applied, (planned, self.typed), members)

    @cached_property
    def weighing(self) -> list[list[Term]]:
        """By floor, what its seismic weight has beside its areas."""
        found = [list(terms) for terms in self.applied]
        for each in self.stranded:
            found[each.floor].append(each.term)
        return found

    @property
    def weight(self) -> float | None:
        """Of the whole building, with its live load unreduced."""
        if not self.is_complete:
            return None
        of_areas = sum(floor.totals[load] for floor in self.floors for load in GRAVITY)
        return of_areas + sum(term.force for terms in self.weighing for term in terms if term.is_weight)

    @cached_property
    def seismic(self) -> list[SeismicWeight]:
        return seismic_weights(self.basis, self.floors, self.weighing) if self.is_complete else []

    def notices_of(self, member: MemberLoads) -> list[Notice]:
        own = self.beam_notices if member.group.are_beams else about_members(member.group)
        return list(own.get(member.name, ()))

    @cached_property
    def beam_notices(self) -> Mapping[str, Sequence[Notice]]:
        """They need what each beam of the plan is given, but none of its sums."""
        return about_beams(self.plan, self.basis) if self.plan else {}


def takedown_of(
    project: Project,
    layout: Layout | None,
    structure: Structure | None,
    floors: tuple[FloorLoads, ...],
    takeoff: Takeoff,
    findings: Findings,
    *,
    solves: bool = True,
) -> Takedown:
    """It needs every area's load."""
    basis, names, count = takeoff.basis, [floor.name for floor in floors], len(findings.problems)
    findings.refuse_repeats(project.members, "members")
    refuse_whole_building(project, basis, findings)
    typed, plan = typed_members(project, floors, takeoff, findings), None
    faults = Faults(project, findings)
    if layout and structure:
        is_placed = _refuse_unplaced(floors, layout, typed, findings)
        plan = on_plan(project, layout, structure, floors, takeoff, findings, faults)
        plan = plan if is_placed else None
    for index in (index for index, member in enumerate(project.members) if member.on_plan and not layout):
        findings.refuse(("members", index, "on_plan"), Text("The project has no plan."))
    shared, handings = ([floor.sharing for floor in plan.floors], plan.transfers.handings) if plan else ([], [])
    of_plan, methods = Levels(RunningTotals(basis, shared, handings), names), None
    is_elastic = bool(plan and project.plan and project.plan.method != "tributary")
    if plan and project.plan and is_elastic and solves:
        if methods := methods_of(plan, project.plan, of_plan, faults):
            of_plan = methods.designed
        elif project.plan.method != "compared":
            plan, of_plan = None, Levels(RunningTotals(basis, []), names)
    of_typed = Levels(RunningTotals(basis, typed.floors), names)
    members = [of_plan.members[name] for name in (plan.names if plan else ())]
    members += [of_typed.members[name] for name in typed.names if name in of_typed.members]
    is_complete = len(findings.problems) == count
    groups, later = (of_plan, of_typed, members), (methods, is_elastic and not solves)
    takedown = Takedown(project.name, basis, floors, plan, *groups, is_complete, faults.by_floor, *later)
    if plan:
        estimates = Estimates(plan, is_elastic=is_elastic).notices()
        findings.note([*cautions(plan), *estimates, *misplaced(plan, project, findings.document)])
        findings.note(methods.notices() if methods else ())
    findings.note([*typed.notices, *(plan.notices if plan else ())])
    findings.note(_notices(takedown, typed))
    return takedown


def _refuse_unplaced(floors: Sequence[FloorLoads], layout: Layout, typed: Typed, findings: Findings) -> bool:
    """Whether every area is carried."""
    count, carried = len(findings.problems), {record.load for floor in typed.floors for record in floor.records}
    for index, (floor, placed) in enumerate(zip(floors, layout.floors, strict=True)):
        for number, area in enumerate(floor.slots):
            if number not in placed.pieces and area not in carried:
                cause = Text("This area is not on the plan, so nothing carries it. It has neither bays nor a polygon.")
                findings.refuse(("floors", index, "areas", number, "bays"), cause)
    return len(findings.problems) == count


def _notices(takedown: Takedown, typed: Typed) -> Iterator[Notice]:
    basis, groups = takedown.basis, (takedown.planned, takedown.typed)
    if basis.options.reduce_live and takedown.members:
        yield from basis.code.reduction.notices
        yield from (notice for group in groups for notice in group.totals.reduction_notices)
    if basis.options.soil_pressure and any(member.is_founded for member in takedown.members):
        yield _NET_PRESSURE
    if takedown.members:
        yield from seismic_notices(basis, has_plan=takedown.plan is not None)
    if takedown.equilibrium:
        yield from takedown.equilibrium.notices
    yield from (notice for group in groups for notice in about_partitions(group))
    for name in typed.names:
        own = about_typed(takedown.typed.members.get(name), takedown.floors)
        yield from (notice.at(named("members", name)) for notice in own)
    about = about_members(takedown.planned) | about_members(takedown.typed)
    for member in takedown.members:
        yield from (notice.at(named("members", member.name)) for notice in about.get(member.name, ()))
