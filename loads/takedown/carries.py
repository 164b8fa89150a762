"""The terms of a point or line load, a wall, a stair or a tank."""

from collections.abc import Mapping
from dataclasses import dataclass

from loads.areas import area_case
from loads.buildups import Buildups
from loads.checks.feeding import as_entered, direction_notices
from loads.checks.running import Checked
from loads.code import Basis
from loads.document.carries import (
    CARRY_KINDS,
    AnyCarry,
    BeamCarry,
    CheckCarry,
    DeadCarry,
    LineCarry,
    PointCarry,
    StairCarry,
    TankCarry,
    WallCarry,
)
from loads.document.layers import MaterialLayer
from loads.document.project import Area
from loads.document.validation import needed
from loads.formula import Formula, Value, given, total
from loads.layers import LayerWeight
from loads.live import design_live
from loads.problems import InvalidError, Notice
from loads.tables import Printed
from loads.takedown.self_weight import Material, wall
from loads.takedown.terms import CONTENTS, FULL_FACTOR, STRUCTURE, Term
from loads.text import Joined, Text, Words
from loads.units import AREA, FORCE, PRESSURE, UNIT_WEIGHT

_FLIGHT = Formula("w = gamma * (c / 2 + t * sqrt(1 + (c / p) ** 2))", PRESSURE, Text("Weight of the flights, in plan"))
_LANDING = Formula("w = gamma * t", PRESSURE, Text("Weight of the landings"))
_FLIGHT_AREA = Formula("A_f = n * p * b", AREA, Text("Area of the flights, in plan"))
_CONTENTS = Formula("P = gamma * V", FORCE, Text("Contents of the tank"))
_WATER = Printed(1000, 10.0)

_TANK = Notice(
    "",
    Text("A tank's contents count as live load that is never reduced, and wholly in the seismic weight."),
    "reading",
)
_ENTERED = Notice(
    "",
    Text(
        "A live load entered as a force or per metre has no occupancy, so it is never reduced, and no combination "
        "takes a lower intensity or the optional lower factor for it."
    ),
    "reading",
)
_STAIR = Notice(
    "", Text("A stair's live load is not reduced, and its finishes are per unit of area in plan."), "reading"
)


@dataclass
class Weigher:
    basis: Basis
    buildups: Buildups
    notices: list[Notice]
    checks: Mapping[str, Checked]

    def terms(self, carry: AnyCarry, length: Value | None = None) -> list[Term]:
        """`length` is for a carry that has none of its own: its member's, or that of its lines on the plan."""
        title = carry.name or CARRY_KINDS[carry.kind][0]
        units = self.basis.units
        match carry:
            case DeadCarry():
                return [Term(title, "D", 1.0, needed(carry.dead, "dead"))]
            case PointCarry():
                return [self._entered(title, needed(carry.load, "load"), 1.0, needed(carry.force, "force"))]
            case LineCarry():
                metres = needed(carry.length or length, "length")
                return [self._entered(title, needed(carry.load, "load"), metres, needed(carry.line_load, "line_load"))]
            case WallCarry():
                buildup = self.buildups.named(needed(carry.buildup, "buildup"), "buildup")
                metres = needed(carry.length or length, "length")
                return [wall(title, buildup, needed(carry.height, "height"), metres, carry.openings, units)]
            case BeamCarry():
                section = needed(carry.section, "section")
                return [Material(carry, self.basis).term(title, section, needed(carry.length or length, "length"))]
            case CheckCarry():
                self.notices += direction_notices(carry, self.checks)
                return [term for each in as_entered(carry, self.checks) for term in self.terms(each, length)]
            case StairCarry():
                return [term.times(carry.share or 1.0) for term in self._stair(carry, title)]
            case TankCarry():
                return [term.times(carry.share or 1.0) for term in self._tank(carry, title)]
        raise InvalidError(Text("On a plan, tributary areas follow from the geometry. They cannot be typed as well."))

    def _stair(self, stair: StairCarry, title: Words) -> list[Term]:
        units, code = self.basis.units, self.basis.code
        case = area_case(Area.model_construct(name="", occupancy=stair.occupancy, live=stair.live), self.basis)
        if case.row.refers or "roof" in case.flags:
            raise InvalidError(Text("A stair needs a floor's occupancy that has a load of its own."), "occupancy")
        live = design_live(case)
        tread, riser, waist = needed(stair.tread, "tread"), needed(stair.riser, "riser"), needed(stair.waist, "waist")
        flights = _FLIGHT_AREA(units, b=needed(stair.width, "width"), n=needed(stair.steps, "steps"), p=tread)
        whole = total("A", AREA.si, [flights, *filter(None, [stair.landing_area])], Text("Area of the stair, in plan"))
        material = Material(stair, self.basis)

        def concrete(part: Words, size: Value, formula: Formula, **inputs: Value) -> Term:
            weight, least = (formula(units, gamma=gamma, **inputs) for gamma in (material.heaviest, material.lightest))
            return Term(Joined((title, part), ": "), "D", size, weight, frozenset({STRUCTURE}), {"D_min": least})

        terms = [concrete(Text("flights"), flights, _FLIGHT, c=riser, p=tread, t=waist)]
        if stair.landing_area:
            terms.append(concrete(Text("landings"), stair.landing_area, _LANDING, t=stair.landing_thickness or waist))
        # A stair is a slab cast in place, so it takes the code's allowance for one.
        flight = terms[0].intensity
        slab = LayerWeight(MaterialLayer.model_construct(name=""), flight, flight, "cast_slab", waist, None, None, ())
        terms += [
            Term(Joined((title, added.title), ": "), "D", whole, added, others={"D_min": given(0, added.unit)})
            for added in code.allowances([slab], units, self.notices)
        ]
        if stair.buildup:
            finishes = self.buildups.named(stair.buildup, "buildup")
            terms.append(
                Term(
                    Joined((title, finishes.name), ": "), "D", whole, finishes.weight, others={"D_min": finishes.least}
                )
            )
        others = dict(zip(("La", "Lm"), code.intensities(case, live), strict=True)) if code.intensities else {}
        full = {FULL_FACTOR} if code.keeps_full_factor and code.keeps_full_factor(case, live) else set()
        self.notices += [*case.notices, _STAIR]
        return [*terms, Term(title, "L", whole, live, case.flags | full, others)]

    def _tank(self, tank: TankCarry, title: Words) -> list[Term]:
        units = self.basis.units
        liquid = tank.liquid_weight or _WATER.value(UNIT_WEIGHT, units, "gamma", Text("Water"), "E.020 Anexo 1")
        contents = _CONTENTS(units, gamma=liquid, V=needed(tank.volume, "volume"))
        self.notices.append(_TANK)
        return [
            Term(title, "D", 1.0, needed(tank.empty_weight, "empty_weight")),
            Term(title, "L", 1.0, contents, frozenset({CONTENTS, FULL_FACTOR})),
        ]

    def _entered(self, title: Words, load: str, amount: float, intensity: Value) -> Term:
        if load in {"L", "Lr"}:
            self.notices.append(_ENTERED)
        return Term(title, load, amount, intensity, frozenset({FULL_FACTOR, *(["roof"] if load == "Lr" else [])}))
