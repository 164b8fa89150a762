"""7.3.2: uniform hail. Also the slopes of 7.3.4, on which it may pond."""

from loads.messages import Notice, Text, reading
from loads.numbers import PRESSURE, RATIO, UNIT_WEIGHT, Formula, System, Value, above, at_least, below, degrees, given
from loads.rules import AreaCase, Basis, Printed

_UNIFORM = Formula("W_g = gamma_g * H_s * C_s", PRESSURE, Text("Hail"), "NTC 2023 7.3.2.1")
_SLOPE_FACTOR = Formula("C_s = 1 - (m - 5) / 65", RATIO, Text("Slope factor"), "NTC 2023 Tabla 7.3.2.3")
_DENSITY = Printed(900, 9.0)
_LEAST = Printed(25, 0.25)
_DEPTHS = {"A": 0.165, "B": 0.125, "temporary": 0.090}
# The code prints each slope in both forms, which differ slightly. A slope is compared in the form that it was typed.
_FLAT, _LOW = {"%": 2, "°": 1.15}, {"%": 8, "°": 4.6}
_EVEN_WHEN_STEEP = reading(_UNIFORM.clause, Text("The least hail load holds even where Cs is 0."))


def is_flat(slope: Value) -> bool:
    return not above(slope, _FLAT[slope.unit])


def is_below_flat_limit(slope: Value) -> bool:
    return below(slope, _FLAT[slope.unit])


def is_low(slope: Value) -> bool:
    return below(slope, _LOW[slope.unit])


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
