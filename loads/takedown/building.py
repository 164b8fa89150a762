"""The whole building's takedown."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from loads.cache import cached_property
from loads.document import VERTICAL, Findings, FloorRanges, Project, UpstreamError, named
from loads.messages import Notice, Text
from loads.rules import FloorLoads
from loads.takedown.alternatives import keep_governing_cases
from loads.takedown.balance import GRAVITY, Equilibrium, equilibrium, is_weight
from loads.takedown.carries import Weigher
from loads.takedown.foundation import Footing
from loads.takedown.ledger import Bookkeeper
from loads.takedown.levels import MemberLoads, take_down
from loads.takedown.remarks import about_member, about_partitions, about_storeys, about_typed
from loads.takedown.seismic import SeismicWeight, seismic_notices, seismic_weights
from loads.takedown.stranded import Stranded, stranded_weights
from loads.takedown.terms import Carrier, Term
from loads.takedown.typed import TypedMembers

if TYPE_CHECKING:
    from loads.plan import Layout
    from loads.takedown.on_plan import OnPlan

_NET_PRESSURE = Notice(
    "",
    Text("Footing areas take the soil pressure as net: they leave out the weight of footing and fill, and any moment."),
    "reading",
)


class Takedown:
    """It needs every area's load. A member with a problem is left out, and so is all that sums over members."""

    def __init__(
        self,
        project: Project,
        weigher: Weigher,
        floors: Sequence[FloorLoads],
        layout: "Layout | None",
        findings: Findings,
    ) -> None:
        self._project = project
        self._basis = basis = weigher.basis
        self._floors = floors
        self._keeper = Bookkeeper(basis)
        self.plan: OnPlan | None = None
        count = len(findings.problems)
        findings.refuse_repeats(project.members, "members")
        self._typed = self._typed_carriers(weigher, findings)
        if layout:
            self._refuse_unplaced(layout, findings)
            self.plan = _on_plan(project, layout, floors, weigher, findings)
        else:
            for index in (index for index, member in enumerate(project.members) if member.on_plan):
                findings.refuse(("members", index, "on_plan"), Text("The project has no plan."))
        carriers = [*(self.plan.carriers if self.plan else ()), *self._typed]
        self.members = take_down(self._by_case(carriers), [floor.name for floor in floors], self._keeper)
        self.is_complete = len(findings.problems) == count
        findings.note(weigher.notices)
        self._note(findings)

    def _by_case(self, carriers: list[Carrier]) -> list[Carrier]:
        for carrier in carriers if self._project.checks else ():
            for storey in carrier.storeys.values():
                keep_governing_cases(storey, self._keeper.unit)
        return carriers

    def _typed_carriers(self, weigher: Weigher, findings: Findings) -> list[Carrier]:
        typed = TypedMembers(self._floors, FloorRanges(self._project.floors), weigher, findings)
        found = []
        for index, member in enumerate(self._project.members):
            if not member.on_plan:
                with findings.at("members", index):
                    found.append(typed.carrier(member, index))
        return found

    def _refuse_unplaced(self, layout: "Layout", findings: Findings) -> None:
        carried = {area for carrier in self._typed for storey in carrier.storeys.values() for area, _ in storey.shares}
        for index, (floor, placed) in enumerate(zip(self._floors, layout.floors, strict=True)):
            for number, area in enumerate(floor.slots):
                if number not in placed.pieces and area not in carried:
                    cause = Text(
                        "This area is not on the plan, so nothing carries it. It has neither bays nor a polygon."
                    )
                    findings.refuse(("floors", index, "areas", number, "bays"), cause)

    def _note(self, findings: Findings) -> None:
        basis = self._basis
        if basis.options.reduce_live and self.members:
            findings.note([*basis.code.reduction.notices, *self._keeper.notices])
        if basis.options.soil_pressure and self.footings:
            findings.note([_NET_PRESSURE])
        if self.members:
            findings.note(seismic_notices(basis, has_plan=self.plan is not None))
        if self.equilibrium:
            findings.note(self.equilibrium.notices)
        findings.note(about_partitions(self.members))
        for carrier in self._typed:
            findings.note(about_typed(carrier, self._floors), named("members", carrier.name))
        for member in self.members:
            findings.note(about_member(member, basis), named("members", member.name))

    @cached_property
    def beam_notices(self) -> list[Notice]:
        """They need what each beam of the plan is given, but none of its sums."""
        return [
            notice.at(named("members", beam.name))
            for beam in self._beam_carriers
            for notice in about_storeys(beam, self._basis)
        ]

    @property
    def reduction_notices(self) -> list[Notice]:
        """With those of the plan's beams, which takes working out every one of them."""
        _ = self.beams
        return list(self._keeper.notices)

    @cached_property
    def _beam_carriers(self) -> list[Carrier]:
        return self._by_case(self.plan.beam_carriers()) if self.plan else []

    def member(self, name: str) -> MemberLoads | None:
        return self._by_name.get(name) or next((beam for beam in self.beams if beam.name == name), None)

    @cached_property
    def _by_name(self) -> dict[str, MemberLoads]:
        return {member.name: member for member in self.members}

    @cached_property
    def beams(self) -> list[MemberLoads]:
        """The plan's beams, each floor on its own."""
        return take_down(self._beam_carriers, [floor.name for floor in self._floors], self._keeper, self._by_name)

    @cached_property
    def vertical(self) -> list[MemberLoads]:
        return [member for member in self.members if member.kind in VERTICAL]

    @cached_property
    def footings(self) -> list[Footing]:
        return [Footing(member, base) for member in self.members if (base := member.base)]

    @cached_property
    def _applied(self) -> list[list[Term]]:
        """By floor, what is on it beside its areas and goes down to the foundation."""
        found = [list(floor.applied) for floor in self.plan.floors] if self.plan else [[] for _ in self._floors]
        for member in self.vertical:
            for level in () if member.carrier.on_plan else member.levels:
                found[level.index] += level.storey.terms
        return found

    @cached_property
    def stranded(self) -> list[Stranded]:
        return stranded_weights(self.members, self._applied) if self.is_complete else []

    @cached_property
    def equilibrium(self) -> Equilibrium | None:
        if not (self.is_complete and self.vertical):
            return None
        return equilibrium(self._project.name, self._floors, self._applied, self.vertical, self._keeper.unit)

    @property
    def weight(self) -> float | None:
        """Of the whole building, with its live load unreduced."""
        if not self.is_complete:
            return None
        terms = [*(term for floor in self._applied for term in floor), *(each.term for each in self.stranded)]
        of_areas = sum(floor.totals[load] for floor in self._floors for load in GRAVITY)
        return of_areas + sum(term.force for term in terms if is_weight(term))

    @cached_property
    def seismic(self) -> list[SeismicWeight]:
        if not self.is_complete:
            return []
        weights = [list(terms) for terms in self._applied]
        for each in self.stranded:
            weights[each.floor].append(each.term)
        return seismic_weights(self._basis, self._floors, weights)


def _on_plan(
    project: Project, layout: "Layout", floors: Sequence[FloorLoads], weigher: Weigher, findings: Findings
) -> "OnPlan | None":
    # Imported late, so that a project with no plan does not wait for shapely.
    from loads.takedown.on_plan import OnPlan

    try:
        return OnPlan(project, layout, floors, weigher, findings)
    except UpstreamError:
        return None
