"""The loads on the foundation, and the footings that they need."""

from dataclasses import dataclass
from functools import cached_property

from loads.actions import ACTIONS
from loads.formula import Formula, Value, converted
from loads.takedown.levels import Level, MemberLoads
from loads.text import Text
from loads.units import AREA, LENGTH, PRESSURE

_TITLE = Text("Area of footing")
_AREA = Formula("A = Q / q_a", AREA, _TITLE)
_SQUARE = Formula("B = sqrt(A)", LENGTH, Text("Side of a square footing"))
_STRIP = Formula("B = A / l", LENGTH, Text("Width of a strip footing"))


@dataclass(eq=False)
class Footing:
    member: MemberLoads
    level: Level

    @property
    def name(self) -> str:
        return self.member.name

    @cached_property
    def area(self) -> Value | None:
        """For the service combination that needs most, at the allowable net pressure."""
        basis, service = self.level.basis, self.level.service
        if basis.options.soil_pressure is None:
            return None
        pressure = converted(basis.options.soil_pressure, PRESSURE.unit(basis.units))
        needs = []
        for combination in service.set.among(frozenset(service.effects)):
            lateral = any(ACTIONS[load].nature == "lateral" for load, _ in combination.factors)
            allowed = basis.code.with_lateral_load(pressure, basis.units) if lateral else pressure
            needs.append(_AREA(basis.units, Q=service.worked(combination), q_a=allowed))
        return max((area for area in needs if area > 0), default=None)

    @property
    def width(self) -> Value | None:
        if self.area is None:
            return None
        units, length = self.level.basis.units, self.level.storey.length
        return (
            _STRIP(units, A=self.area, l=length)
            if length and self.member.kind == "wall"
            else _SQUARE(units, A=self.area)
        )
