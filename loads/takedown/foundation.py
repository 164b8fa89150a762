"""The loads on the foundation, and the footings that they need."""

from collections.abc import Iterable
from dataclasses import dataclass

from loads.cache import cached_property
from loads.document import Section
from loads.messages import Text
from loads.numbers import AREA, LENGTH, PRESSURE, Formula, Value, converted, given
from loads.rules import Basis, Combination
from loads.takedown.levels import Level, MemberLoads, order
from loads.takedown.self_weight import thickness

_TITLE = Text("Area of footing")
_AREA = Formula("A = Q / q_a", AREA, _TITLE)
_SQUARE = Formula("B = sqrt(A)", LENGTH, Text("Side of a square footing"))
_STRIP = Formula("B = A / l", LENGTH, Text("Width of a strip footing"))
_SQUARE_UNDER = Formula("B = max(sqrt(A), b)", LENGTH, Text("Side of a square footing, no less than its column's"))
_STRIP_UNDER = Formula("B = max(A / l, t)", LENGTH, Text("Width of a strip footing, no less than its wall's"))


def soil_pressure(basis: Basis) -> Value:
    """Of a project that gives one."""
    return converted(basis.options.soil_pressure, PRESSURE.unit(basis.units))


def allowed_pressure(soil: Value, combination: Combination, basis: Basis) -> Value:
    return basis.code.with_lateral_load(soil, basis.units) if combination.is_lateral else soil


@dataclass(frozen=True, eq=False)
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
        soil, candidates = soil_pressure(basis), service.set.among(frozenset(service.effects))
        allowed = {each: allowed_pressure(soil, each, basis) for each in candidates}
        worst = max(candidates, key=lambda each: each.ends(service.effects)[0] / allowed[each], default=None)
        area = self.area_for(service.worked(worst), allowed[worst]) if worst else None
        return area if area and area > 0 else None

    def area_for(self, load: Value, allowed: Value) -> Value:
        return _AREA(self.level.basis.units, Q=load, q_a=allowed)

    @property
    def length(self) -> Value | None:
        """Of a strip. Any other footing is square."""
        return self.level.element.length if self.member.kind == "wall" else None

    @property
    def least_width(self) -> Value | None:
        """A column's longer side or a wall's thickness, where that is known."""
        body = self.level.element.body
        if isinstance(body, Section):
            return given(max(body.width, body.depth), "m")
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
