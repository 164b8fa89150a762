"""A plan's members, with the kinds and the further loads that the engineer gives them by name."""

from collections.abc import Sequence

from loads.checks import refuse_horizontal
from loads.document import VERTICAL, Findings, Member, Project, UpstreamError
from loads.messages import InvalidError, Notice, Text
from loads.numbers import FORCE, Value, given
from loads.plan import Layout, Shares, Span, Stretch
from loads.rules import FloorLoads
from loads.takedown.beam_cautions import Doubt
from loads.takedown.beams import Beams
from loads.takedown.carries import Weigher
from loads.takedown.cautions import cautions
from loads.takedown.estimates import Estimates
from loads.takedown.misplaced import misplaced
from loads.takedown.planned import PlannedFloor, PlannedMembers
from loads.takedown.shortfalls import Weights
from loads.takedown.terms import Carrier, Storey, Term
from loads.takedown.transfers import hand_over
from loads.takedown.typed import refuse_place


class OnPlan:
    def __init__(
        self, project: Project, layout: Layout, floors: Sequence[FloorLoads], weigher: Weigher, findings: Findings
    ) -> None:
        count = len(findings.problems)
        self._members = members = PlannedMembers(project, layout, floors, weigher, findings)
        self._findings = findings
        self._kinds: dict[str, str] = {}
        self.floors = members.floors
        self.material = members.material
        hand_over(members, layout.grid, findings)
        beams = {span.name for floor in self.floors for span in floor.frame.spans}
        for index, member in enumerate(project.members):
            with findings.at("members", index):
                if member.on_plan != (member.name in members.carriers or member.name in beams):
                    gone = Text("The plan has no member of this name, so nothing would carry these loads.")
                    raise InvalidError(gone if member.on_plan else Text("The plan has a member of this name."), "name")
                if member.on_plan:
                    self._amend(member, index)
        if len(findings.problems) > count or any(problem.path[-1:] == ("bays",) for problem in findings.problems):
            raise UpstreamError
        self._weights = Weights(members.carriers)
        findings.note(cautions(self.floors, self._weights, FORCE.unit(weigher.basis.units)))
        findings.note(Estimates(members, self._weights).notices())
        findings.note(misplaced(members, layout.grid))
        order = {layout.grid.name(crossing): crossing for floor in self.floors for crossing in floor.columns}
        self.carriers = sorted(
            members.carriers.values(), key=lambda each: (each.name not in order, order.get(each.name, (0, 0)))
        )

    def _amend(self, member: Member, index: int) -> None:
        members = self._members
        for field in ("section", "length", "buildup", "material", "unit_weight"):
            if getattr(member, field) is not None:
                raise InvalidError(Text("The plan sets this for its members. Leave this empty."), field)
        carrier = members.carriers.get(member.name)
        if member.kind:
            if (member.kind in VERTICAL) != (carrier is not None):
                raise InvalidError(Text("A column or a wall cannot be given a beam's kind, nor a beam theirs."), "kind")
            self._kinds[member.name] = member.kind
            for storey in carrier.storeys.values() if carrier else ():
                storey.kind = member.kind
        for number, carry in enumerate(member.carries):
            with self._findings.at("members", index, "carries", number):
                refuse_place(carry)
                refuse_horizontal(carry, members.weigher.checks)
                for floor in (self.floors[each] for each in members.ranges.of(carry)):
                    shares, length, span = self._shares(member.name, floor)
                    for term in members.weigher.terms(carry, given(length, "m") if length else None):
                        placed = _at_midspan(shares, span, term) if span else shares
                        members.add_standing(floor, term, placed, (member.name, number))

    def _shares(self, name: str, floor: PlannedFloor) -> tuple[Shares, float | None, Span | None]:
        """What is put on a beam goes on to its supports."""
        shares = Shares()
        carrier = self._members.carriers.get(name)
        if carrier and floor.index in carrier.storeys:
            shares.vertical[name] = 1.0
            return shares, carrier.storeys[floor.index].length, None
        span = next((span for span in floor.frame.spans if span.name == name), None)
        if span is None:
            raise InvalidError(Text("{name} does not hold “{floor}”.", name=name, floor=floor.loads.name), "floor")
        for segment in span.segments:
            shares.add(floor.tributaries.reactions.on_segment(segment), floor.frame.length(segment) / span.length)
        return shares, span.length, span

    def beam_carriers(self) -> list[Carrier]:
        found: dict[str, Carrier] = {}
        doubts: dict[tuple[str, str], tuple[Doubt, Storey]] = {}
        for floor in self.floors:
            beams = Beams(floor, self._members, self._weights)
            for span, storey in beams.storeys.items():
                name = span.name
                storey.kind = self._kinds.get(name, storey.kind)
                found.setdefault(name, Carrier(name, on_plan=True, accumulates=False)).storeys[floor.index] = storey
            for span, doubt in beams.doubts():
                key = span.name, doubt.subject
                if key not in doubts or doubt.size > doubts[key][0].size:
                    doubts[key] = doubt, beams.storeys[span]
        for doubt, storey in doubts.values():
            storey.notices.append(Notice("", doubt.text, "warning"))
        return list(found.values())


def _at_midspan(shares: Shares, span: Span, term: Term) -> Shares:
    """A load on a named beam has no place. Its supports share it evenly, so it is taken to be in the middle."""
    placed, middle, segment = Shares(), (span.start + span.end) / 2, span.segments[0]
    placed.add(shares, 1.0)
    unit = term.amount.unit if isinstance(term.amount, Value) else ""
    if not unit:
        placed.points[segment, middle] += 1.0
    elif unit == "m" and 0 < term.amount < span.length:
        length = term.amount
        placed.stretches.append(Stretch(segment, middle - length / 2, middle + length / 2, 1 / length, 1 / length))
    return placed
