"""The terms of a point or line load, a wall, a stair or a tank."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from loads.areas import Buildups, area_case, at_least_that_of, design_live
from loads.cache import reused
from loads.checks import Checked, CheckedLine, CheckedPoint, Origin, as_entered, direction_notices
from loads.document import (
    CARRY_KINDS,
    INTENSITIES,
    AnyCarry,
    Area,
    BeamCarry,
    CheckCarry,
    DeadCarry,
    DeadPart,
    Findings,
    LineCarry,
    LoadType,
    MaterialLayer,
    PointCarry,
    PressureCarry,
    Project,
    SectionCarry,
    StairCarry,
    TankCarry,
    WallCarry,
    needed,
)
from loads.messages import InvalidError, Joined, Notice, Path, Text, Words, reading
from loads.numbers import AREA, FORCE, PRESSURE, UNIT_WEIGHT, Formula, Value, given, total, weighted
from loads.rules import AreaCase, Basis, LayerWeight, Printed, Roof
from loads.takedown.alternatives import FIXED, HORIZONTAL, REVERSED, CheckTerm
from loads.takedown.roof_cases import RoofCases
from loads.takedown.self_weight import Material, wall
from loads.takedown.terms import CONTENTS, FULL_FACTOR, STRUCTURE, Term

_FLIGHT = Formula("w = gamma * (c / 2 + t * sqrt(1 + (c / p) ** 2))", PRESSURE, Text("Weight of the flights, in plan"))
_LANDING = Formula("w = gamma * t", PRESSURE, Text("Weight of the landings"))
_FLIGHT_AREA = Formula("A_f = n * p * b", AREA, Text("Area of the flights, in plan"))
_CONTENTS = Formula("P = gamma * V", FORCE, Text("Contents of the tank"))
_WATER = Printed(1000, 10.0)

_LIQUIDS = {
    LoadType.LIVE: Text("The contents of a tank or a pool count as live load that is never reduced."),
    LoadType.LIQUID: Text("The contents of a tank or a pool count as a liquid's permanent load."),
}
_MAY_BE_EMPTY = Text("They count wholly in the seismic weight, and never against uplift.")
_EQUIPMENT = reading(
    "", Text("Fixed equipment that the code combines as live load counts wholly, as dead load, in the seismic weight.")
)
_ENTERED = reading(
    "",
    Text(
        "A live load entered as a force or per metre has no occupancy, so it is never reduced, and no combination "
        "takes a lower intensity or the optional lower factor for it."
    ),
)
_STAIR = reading("", Text("A stair's live load is not reduced, and its finishes are per unit of area in plan."))


@dataclass(frozen=True, eq=False)
class Takeoff:
    """All that a load may draw on to be weighed."""

    buildups: Buildups
    checks: Mapping[str, Checked]
    floor_count: int
    # By the floor's index, where some areas have a ridge.
    roofs: Mapping[int, RoofCases] = field(default_factory=dict)

    @property
    def basis(self) -> Basis:
        return self.buildups.basis

    def terms(self, carry: AnyCarry, length: Value | None, notices: list[Notice]) -> Sequence[Term]:
        """`length` is for a carry that has none of its own: its member's, or that of its lines on the plan."""
        terms, own = self._weighed(carry, length)
        notices += own
        return terms

    @reused
    def _weighed(self, carry: AnyCarry, length: Value | None) -> tuple[Sequence[Term], Sequence[Notice]]:
        notices: list[Notice] = []
        return self._terms(carry, length, notices), notices

    def _terms(self, carry: AnyCarry, length: Value | None, notices: list[Notice]) -> list[Term]:
        title = carry.name or CARRY_KINDS[carry.kind][0]
        units = self.basis.units
        match carry:
            case DeadCarry():
                return [Term(title, LoadType.DEAD, 1.0, needed(carry.dead, "dead"))]
            case CheckedPoint() | CheckedLine():
                return [self._of_check(self._forced(carry, title, length), carry.origin, notices)]
            case PointCarry() | LineCarry() | PressureCarry():
                term = self._forced(carry, title, length)
                notices += [_ENTERED] if term.load in INTENSITIES else []
                return [term]
            case WallCarry():
                buildup = self.buildups.named(needed(carry.buildup, "buildup"), "buildup")
                metres = needed(carry.length or length, "length")
                return [wall(title, buildup, needed(carry.height, "height"), metres, carry.openings, units)]
            case BeamCarry():
                section = needed(carry.section, "section")
                return [Material(carry, self.basis).term(title, section, needed(carry.length or length, "length"))]
            case CheckCarry():
                notices += direction_notices(carry, self.checks)
                return [term for each in as_entered(carry, self.checks) for term in self._terms(each, length, notices)]
            case StairCarry():
                return [term.times(carry.share or 1.0) for term in self._stair(carry, title, notices)]
            case TankCarry():
                return [term.times(carry.share or 1.0) for term in self._tank(carry, title, notices)]
            case SectionCarry():
                raise InvalidError(Text("The plan sets its members' sections, floor by floor."))
        raise InvalidError(Text("On a plan, tributary areas follow from the geometry. They cannot be typed as well."))

    def _stair(self, stair: StairCarry, title: Words, notices: list[Notice]) -> list[Term]:
        units, code = self.basis.units, self.basis.code
        case, live = self._stair_live(stair)
        tread, riser, waist = needed(stair.tread, "tread"), needed(stair.riser, "riser"), needed(stair.waist, "waist")
        flights = _FLIGHT_AREA(units, b=needed(stair.width, "width"), n=needed(stair.steps, "steps"), p=tread)
        landings = [stair.landing_area.named("", Text("Area of landings"))] if stair.landing_area else []
        whole = total("A", AREA.si, [flights, *landings], Text("Area of the stair, in plan"))
        material = Material(stair, self.basis)

        def concrete(part: Words, size: Value, formula: Formula, **inputs: Value) -> Term:
            weight, least = (formula(units, gamma=gamma, **inputs) for gamma in (material.heaviest, material.lightest))
            return Term(
                Joined((title, part), ": "),
                LoadType.DEAD,
                size,
                weight,
                frozenset({STRUCTURE}),
                {DeadPart.LEAST: least},
            )

        terms = [concrete(Text("flights"), flights, _FLIGHT, c=riser, p=tread, t=waist)]
        if stair.landing_area:
            terms.append(concrete(Text("landings"), stair.landing_area, _LANDING, t=stair.landing_thickness or waist))
        # A stair is a slab cast in place, so it takes the code's allowance for one.
        flight = terms[0].intensity
        slab = LayerWeight(MaterialLayer.model_construct(name=""), flight, flight, "cast_slab", waist, None, None, ())
        terms += [
            Term(
                Joined((title, added.title), ": "),
                LoadType.DEAD,
                whole,
                added,
                others={DeadPart.LEAST: given(0, added.unit)},
            )
            for added in code.allowances([slab], units, notices)
        ]
        if stair.buildup:
            finishes = self.buildups.named(stair.buildup, "buildup")
            terms.append(
                Term(
                    Joined((title, finishes.name), ": "),
                    LoadType.DEAD,
                    whole,
                    finishes.weight,
                    others={DeadPart.LEAST: finishes.least},
                )
            )
        others: dict[str, Value] = (
            dict(zip(INTENSITIES[LoadType.LIVE], code.intensities(case, live), strict=True)) if code.intensities else {}
        )
        full = {FULL_FACTOR} if code.keeps_full_factor and code.keeps_full_factor(case, live) else set()
        notices += [*case.notices, _STAIR]
        return [*terms, Term(title, LoadType.LIVE, whole, live, case.flags | full, others)]

    def _stair_live(self, stair: StairCarry) -> tuple[AreaCase, Value]:
        code, occupancy = self.basis.code, needed(stair.occupancy, "occupancy")
        case = area_case(Area.model_construct(name="", occupancy=occupancy, live=stair.live), self.basis)
        if case.row.refers or "roof" in case.flags:
            raise InvalidError(Text("A stair needs a floor's occupancy that has a load of its own."), "occupancy")
        own = design_live(case)
        chosen = code.stair_row(occupancy, self.floor_count, case.notices)
        row = code.tables.occupancy(chosen) if chosen else code.tables.circulation("stairs", occupancy)
        if row is None or (live := at_least_that_of(row, own, case)) is own:
            return case, own
        notices = [*(notice for notice in case.notices if notice not in case.row.notes), *row.notes]
        return replace(case, row=row, flags=case.flags | row.flags, notices=notices), live

    def _tank(self, tank: TankCarry, title: Words, notices: list[Notice]) -> list[Term]:
        units = self.basis.units
        liquid = tank.liquid_weight or _WATER.value(UNIT_WEIGHT, units, "gamma", Text("Water"), "E.020 Anexo 1")
        contents = _CONTENTS(units, gamma=liquid, V=needed(tank.volume, "volume"))
        notices.append(self._contents_notice())
        return [
            Term(title, LoadType.DEAD, 1.0, needed(tank.empty_weight, "empty_weight")),
            Term(title, self.basis.code.contents_load, 1.0, contents, frozenset({CONTENTS, FULL_FACTOR})),
        ]

    def _contents_notice(self) -> Notice:
        text = Joined((_LIQUIDS[self.basis.code.contents_load], _MAY_BE_EMPTY), " ")
        return reading("", text)

    def _forced(self, carry: PointCarry | LineCarry | PressureCarry, title: Words, length: Value | None) -> Term:
        if isinstance(carry, LineCarry):
            amount: float = needed(carry.length or length, "length")
            load, intensity = LoadType(needed(carry.load, "load")), needed(carry.line_load, "line_load")
        elif isinstance(carry, PressureCarry):
            amount = needed(carry.over, "over")
            load, intensity = LoadType(needed(carry.load, "load")), needed(carry.pressure, "pressure")
        else:
            amount, load, intensity = 1.0, LoadType(needed(carry.load, "load")), needed(carry.force, "force")
        return Term(
            title, load, amount, intensity, frozenset({FULL_FACTOR, *(["roof"] if load is LoadType.ROOF else [])})
        )

    def _of_check(self, term: Term, origin: Origin, notices: list[Notice]) -> Term:
        output, intensity = origin.output, term.intensity
        traits = {CONTENTS: output.contents, HORIZONTAL: output.horizontal, "storage": output.stored}
        others = {}
        if output.contents:
            notices.append(self._contents_notice())
        elif term.load in INTENSITIES:
            notices.append(_ENTERED)
        if origin.fixed:
            notices.append(_EQUIPMENT)
            others[FIXED] = origin.fixed
        if output.reversible:
            others[REVERSED] = weighted(intensity.symbol, intensity.unit, [(-1, intensity)], Text("In the other sense"))
        flags = term.flags.union(flag for flag, holds in traits.items() if holds)
        return CheckTerm(
            term.title, term.load, term.amount, intensity, flags, others, check=origin.check, cases=output.cases
        )


def takeoff_for(
    project: Project, buildups: Buildups, checks: Sequence[Checked | None], roofs: Sequence[Roof] = ()
) -> Takeoff:
    """With only the checks that some load names, so that a change to another leaves every load as it was."""
    named = {carry.check for carry in check_carries(project)} if checks else set()
    found = _takeoff(buildups, tuple(each for each in checks if each and each.name in named), len(project.floors))
    by_floor = itertools.groupby(roofs, lambda roof: roof.floor)
    cases = {index: RoofCases(list(own), list(filter(None, checks))) for index, own in by_floor}
    return replace(found, roofs=cases) if cases else found


def check_carries(project: Project) -> list[CheckCarry]:
    lists = [project.plan.loads if project.plan else (), *(member.carries for member in project.members)]
    return [carry for carries in lists for carry in carries if carry.kind == "check"]


@reused
def _takeoff(buildups: Buildups, checks: tuple[Checked, ...], floor_count: int) -> Takeoff:
    return Takeoff(buildups, {checked.name: checked for checked in checks}, floor_count)


def refuse_whole_building(project: Project, basis: Basis, findings: Findings) -> None:
    """A load that names a check of the whole building."""
    kinds = {check.name: basis.code.check_kinds.get(check.kind) for check in project.checks}
    whole = {name for name, kind in kinds.items() if kind and kind.needs_building}
    lists: dict[Path, Sequence[AnyCarry]] = {("plan", "loads"): project.plan.loads if project.plan else ()}
    lists |= {("members", index, "carries"): member.carries for index, member in enumerate(project.members)}
    for path, carries in lists.items() if whole else ():
        for number, carry in enumerate(carries):
            if carry.kind == "check" and carry.check in whole:
                cause = Text(
                    "“{check}” has no result that a member can carry. Wind and earthquake on the building reach the "
                    "plan's members by themselves.",
                    check=carry.check,
                )
                findings.refuse((*path, number, "check"), cause)
