"""Members whose tributary areas and loads are typed."""

from collections.abc import Sequence

from loads.checks import is_vertical, refuse_horizontal
from loads.document import (
    COLUMNS,
    VERTICAL,
    AnyCarry,
    BeamCarry,
    Findings,
    FloorRanges,
    Member,
    Section,
    TributaryCarry,
    UpstreamError,
    needed,
    within,
)
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import above
from loads.rules import AreaLoads, FloorLoads
from loads.takedown.carries import Weigher
from loads.takedown.self_weight import NOT_DEDUCTED, OWN_WEIGHT, Material, clear_height, overlap, storey_height, wall
from loads.takedown.terms import STRUCTURE, UPRIGHT, Carrier, Storey, Term

# A slab is measured to the axes, so it covers only this much of a member at its edge.
_COVERED = {"edge_column": 0.5, "corner_column": 0.25, "edge_beam": 0.5}


class TypedMembers:
    def __init__(self, floors: Sequence[FloorLoads], ranges: FloorRanges, weigher: Weigher, findings: Findings) -> None:
        self.floors = floors
        self.ranges = ranges
        self.weigher = weigher
        self.findings = findings
        self._areas = [{area.name: area for area in floor.areas} for floor in floors]

    def carrier(self, member: Member, index: int) -> Carrier:
        kind = needed(member.kind, "kind")
        storeys: dict[int, Storey] = {}
        count, checks = len(self.findings.problems), self.weigher.checks
        has_weight = kind in VERTICAL or member.section or any(is_vertical(each, checks) for each in member.carries)
        # Beams last, for the slab that they overlap is known from the tributary areas.
        for number, carry in sorted(enumerate(member.carries), key=lambda pair: isinstance(pair[1], BeamCarry)):
            with self.findings.at("members", index, "carries", number):
                refuse_place(carry)
                if has_weight:
                    refuse_horizontal(carry, checks)
                for floor in self.ranges.of(carry):
                    self._add(carry, member, floor, storeys.setdefault(floor, Storey(kind, length=member.length)))
        if len(self.findings.problems) > count:
            raise UpstreamError
        if storeys:
            self._weigh(member, kind, storeys)
        return Carrier(member.name, False, dict(sorted(storeys.items())), accumulates=kind != "punching")

    def _add(self, carry: AnyCarry, member: Member, floor: int, storey: Storey) -> None:
        if not isinstance(carry, TributaryCarry):
            terms = self.weigher.terms(carry, member.length)
            storey.terms += terms
            if isinstance(carry, BeamCarry) and carry.section:
                # Nothing says which of the beams are at the edge, so all are taken as the member itself is.
                covered = 1.0 if storey.kind not in _COVERED else 0.5
                self._deduct(storey, Material(carry, self.weigher.basis), carry.section, terms[0].amount * covered)
            return
        name, size = needed(carry.area, "area"), needed(carry.tributary, "tributary")
        area = self._areas[floor].get(name)
        if area is None:
            raise InvalidError(
                Text("“{floor}” has no area named “{name}”.", floor=self.floors[floor].name, name=excerpt(name)), "area"
            )
        if above(size + sum(other for each, other in storey.shares if each is area), area.size):
            raise InvalidError(
                Text("It would carry more than the whole of “{name}”, {area}.", name=name, area=area.size), "tributary"
            )
        storey.shares.append((area, size))

    def _deduct(self, storey: Storey, material: Material, section: Section, length: float) -> None:
        if (area := _lightest_slab(storey)) is None:
            return
        if material.displaces(area, section.depth):
            covered = min(section.width * length, sum(size for _, size in storey.shares))
            storey.terms.append(overlap(area.unit.buildup, covered))
        else:
            storey.notices.append(NOT_DEDUCTED)

    def _weigh(self, member: Member, kind: str, storeys: dict[int, Storey]) -> None:
        if member.buildup and kind != "wall":
            raise InvalidError(Text("Only a bearing wall has a build-up. Leave this empty."), "buildup")
        if member.section and kind in {"wall", "one_way_slab", "two_way_slab", "punching"}:
            raise InvalidError(
                Text("A wall or a slab is weighed by its build-up, not a section. Leave this empty."), "section"
            )
        for field in () if member.section else ("material", "unit_weight"):
            if getattr(member, field) is not None:
                raise InvalidError(Text("This weighs nothing without a section. Give one, or leave this empty."), field)
        if not (member.section or member.buildup):
            return
        material = Material(member, self.weigher.basis)
        upright = kind in COLUMNS or kind == "wall"
        for floor in range(min(storeys), max(storeys) + 1) if upright else list(storeys):
            storey = storeys.setdefault(floor, Storey(kind, length=member.length))
            if member.buildup:
                storey.terms.append(self._wall(member, member.buildup, floor, storey))
                storey.body = self.weigher.buildups.named(member.buildup, "buildup")
            elif member.section and upright:
                storey.body = member.section
                with within("section"):
                    height = storey_height(self.floors[floor])
                storey.terms.append(material.term(OWN_WEIGHT, member.section, height, UPRIGHT))
                if (area := _lightest_slab(storey)) and material.displaces(area, height):
                    covered = member.section.area * _COVERED.get(kind, 1)
                    storey.terms.append(overlap(area.unit.buildup, covered, upright=True))
            elif member.section:
                length = needed(member.length, "length")
                storey.terms.append(material.term(OWN_WEIGHT, member.section, length))
                self._deduct(storey, material, member.section, length * _COVERED.get(kind, 1))

    def _wall(self, member: Member, buildup: str, floor: int, storey: Storey) -> Term:
        units = self.weigher.basis.units
        with within("buildup"):
            height = clear_height(self.floors[floor], [area for area, _ in storey.shares], units)
        weight = self.weigher.buildups.named(buildup, "buildup")
        return wall(OWN_WEIGHT, weight, height, needed(member.length, "length"), None, units).flagged(
            STRUCTURE, UPRIGHT
        )


def refuse_place(carry: AnyCarry) -> None:
    if carry.at is not None:
        raise InvalidError(Text("Only a load of the plan has a place. Leave this empty."), "at")


def _lightest_slab(storey: Storey) -> AreaLoads | None:
    return min((area for area, _ in storey.shares), key=lambda area: area.unit.buildup.cast, default=None)
