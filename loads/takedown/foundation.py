"""The loads on the foundation, and the footings that they need."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy

from loads.cache import cached_property
from loads.document import LoadType, Section
from loads.messages import Text
from loads.numbers import AREA, FORCE, LENGTH, PRESSURE, Formula, Value, converted, deferred, given
from loads.rules import Basis, Combination
from loads.takedown.levels import Level, MemberLoads, order
from loads.takedown.self_weight import thickness

_TITLE = Text("Area of footing")
_AREA = Formula("A = Q / q_a", AREA, _TITLE)
_SQUARE = Formula("B = sqrt(A)", LENGTH, Text("Side of a square footing"))
_STRIP = Formula("B = A / l", LENGTH, Text("Width of a strip footing"))
_SQUARE_UNDER = Formula("B = max(sqrt(A), b)", LENGTH, Text("Side of a square footing, no less than its column's"))
_STRIP_UNDER = Formula("B = max(A / l, t)", LENGTH, Text("Width of a strip footing, no less than its wall's"))
_UPLIFT = Formula("T = -N", FORCE, Text("Uplift"))
_HOLDING = Formula("G = -N / f_D", FORCE, Text("Weight that holds it down, with the factor of dead load"))
_NOISE = 1e-6


def soil_pressure(basis: Basis) -> Value:
    """Of a project that gives one."""
    return converted(basis.options.soil_pressure, PRESSURE.unit(basis.units))


def allowed_pressure(soil: Value, combination: Combination, basis: Basis) -> Value:
    return basis.code.with_lateral_load(soil, basis.units) if combination.is_lateral else soil


def footings_of(members: Sequence[MemberLoads]) -> list["Footing"]:
    areas: dict[str, float] = {}
    for group in {member.group for member in members}:
        basis, needed = group.totals.basis, numpy.zeros(len(group.members))
        for combination, rows, load, _ in group.lowest.combined(basis.service) if basis.options.soil_pressure else ():
            allowed = allowed_pressure(soil_pressure(basis), combination, basis)
            needed[rows] = numpy.maximum(needed[rows], _AREA.over(Q=load, q_a=allowed))
        areas |= dict(zip(group.members, needed.tolist(), strict=True))
    return [Footing(member, base, areas[member.name]) for member in members if (base := member.base)]


@dataclass(frozen=True, eq=False)
class Footing:
    member: MemberLoads
    level: Level
    # In m². Nothing with no soil pressure, or if the member never presses.
    _needed: float

    @property
    def name(self) -> str:
        return self.member.name

    @cached_property
    def area(self) -> Value | None:
        """For the service combination that needs most, at the allowable net pressure."""
        return deferred(self._needed, _AREA.symbol, AREA.si, _AREA.title, self._worked_area) if self._needed else None

    def _worked_area(self) -> Value:
        basis, service = self.level.basis, self.level.service
        return max(
            self.area_for(service.worked(each), allowed_pressure(soil_pressure(basis), each, basis))
            for each in service.set.among(frozenset(service.effects))
        )

    def area_for(self, load: Value, allowed: Value) -> Value:
        return _AREA(self.level.basis.units, Q=load, q_a=allowed)

    @cached_property
    def _lifting(self) -> list[tuple[Value, float]]:
        """The least load under each governing combination that lifts it, with that one's factor of dead load."""
        level, found = self.level, []
        for envelope in (each for each in (level.service, level.factored) if each and each.min < -_NOISE):
            for each in envelope.set.among(frozenset({*level.effects, LoadType.DEAD})):
                own = each.among(level.effects)
                # One with no dead load is for drift, and designs no footing.
                if (factor := dict(each.factors).get(LoadType.DEAD)) and own.ends(level.effects)[1] < -_NOISE:
                    found.append((envelope.worked(own, least=True), factor))
        return found

    @property
    def uplift(self) -> Value | None:
        """The most that a combination lifts it."""
        return max((_UPLIFT(self.level.basis.units, N=least) for least, _ in self._lifting), default=None)

    @property
    def holding_weight(self) -> Value | None:
        """What its footing and the soil over it must weigh, so that no combination lifts it."""
        units = self.level.basis.units
        return max((_HOLDING(units, N=least, f_D=factor) for least, factor in self._lifting), default=None)

    @property
    def length(self) -> Value | None:
        """Of a strip. Any other footing is square."""
        return self.level.element.length if self.member.kind == "wall" else None

    @property
    def least_width(self) -> Value | None:
        """A column's longer side or a wall's thickness, where that is known."""
        body = self.level.element.body
        if isinstance(body, Section):
            return given(max(body.width, body.depth), "m") or None
        return (thickness(body) or None) if body else None

    @property
    def width(self) -> Value | None:
        if self.area is None:
            return None
        units, area, least = self.level.basis.units, self.area, self.least_width
        if length := self.length:
            return _STRIP_UNDER(units, A=area, l=length, t=least) if least else _STRIP(units, A=area, l=length)
        return _SQUARE_UNDER(units, A=area, b=least) if least else _SQUARE(units, A=area)

    @property
    def is_widened(self) -> bool:
        """Whether the member sets its width, and not the soil."""
        return self.area is not None and self.width == self.least_width


def pads_and_strips(footings: Iterable[Footing]) -> tuple[list[Footing], list[Footing]]:
    found = sorted(footings, key=lambda each: order(each.member))
    return [each for each in found if not each.length], [each for each in found if each.length]
