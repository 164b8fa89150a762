"""7.3.2: uniform hail."""

from loads.messages import Notice, Text
from loads.numbers import PRESSURE, RATIO, UNIT_WEIGHT, Formula, System, Value, above, at_least, degrees, given
from loads.rules import AreaCase, Basis, Printed

_UNIFORM = Formula("W_g = gamma_g * H_s * C_s", PRESSURE, Text("Hail"), "NTC 2023 7.3.2.1")
_SLOPE_FACTOR = Formula("C_s = 1 - (m - 5) / 65", RATIO, Text("Slope factor"), "NTC 2023 Tabla 7.3.2.3")
_DENSITY = Printed(900, 9.0)
_LEAST = Printed(25, 0.25)
_DEPTHS = {"A": 0.165, "B": 0.125, "temporary": 0.090}
_EVEN_WHEN_STEEP = Notice(_UNIFORM.clause, Text("The least hail load holds even where Cs is 0."), "reading")


def density(units: System) -> Value:
    return _DENSITY.value(UNIT_WEIGHT, units, "gamma_g")


def depth(basis: Basis) -> Value:
    return given(_DEPTHS[basis.options.group], "m", "H_s", Text("Depth of hail"), "NTC 2023 Tabla 7.3.2.2")


def slope_factor(slope: Value, units: System) -> Value:
    angle = degrees(slope)
    if above(angle, 5) and not above(angle, 70):
        return _SLOPE_FACTOR(units, m=angle)
    return given(0 if angle > 70 else 1, "", "C_s", _SLOPE_FACTOR.title, _SLOPE_FACTOR.clause)


def uniform(slope: Value, basis: Basis, notices: list[Notice]) -> Value:
    units = basis.units
    factor = slope_factor(slope, units)
    if not factor:
        notices.append(_EVEN_WHEN_STEEP)
    load = _UNIFORM(units, gamma_g=density(units), H_s=depth(basis), C_s=factor)
    return at_least(load, _LEAST.value(PRESSURE, units), _UNIFORM.clause)


def on_roof(case: AreaCase) -> Value:
    return uniform(case.slope, case.basis, case.notices)
