"""3.2.2 and 3.2.3: reducing live load on floors and roofs."""

from functools import cache

from loads.codes.shared import is_heavy
from loads.messages import Notice, Text, reading
from loads.numbers import PRESSURE, RATIO, Formula, System, Value, above, at_least, at_most, below, given, percent
from loads.rules import (
    FACTOR,
    ONE_FLOOR,
    POOLING,
    Bound,
    LiveClass,
    Outcome,
    Printed,
    Reduction,
    Rule,
    Support,
    Threshold,
    UnitLoads,
    Worked,
    member_factor,
    on_counted_area,
    outcome_of,
    within_limits,
)

_FLOORS, _ROOFS = "NEC-SE-CG 3.2.2", "NEC-SE-CG 3.2.3"
_FACTOR = Formula("f = 0.25 + 4.57 / sqrt(K_LL * A_T)", RATIO, FACTOR, _FLOORS)
_BY_AREA = Formula("R_1 = 1.2 - 0.011 * A_T", RATIO, Text("Factor for the roof's area"), "NEC-SE-CG Tabla 3")
_BY_SLOPE = Formula("R_2 = 1.2 - 0.006 * F", RATIO, Text("Factor for the roof's slope"), "NEC-SE-CG Tabla 4")
_ROOF = Formula("L_r = L_o * R_1 * R_2", PRESSURE, Text("Reduced roof live load"), _ROOFS)
_SPECIAL_ROOF = Formula("L_r = f * L_o", PRESSURE, _ROOF.title, f"{_ROOFS} b")
_HEAVIEST_ORDINARY_ROOF = Printed(si=1.0)
_LEAST_ON_ROOF = Printed(si=0.6)
_PATTERN_BELOW = Printed(si=1.0)
_K_LL = {
    "interior_column": 4,
    "edge_column": 4,
    "corner_column": 4,
    "edge_column_cantilever": 3,
    "corner_column_cantilever": 2,
    "edge_beam": 2,
    "interior_beam": 2,
}

_CAPPED = reading(
    _FLOORS, Text("The formula exceeds 1 between 35 and 37.1 m², and is capped. Heavy means strictly above 4.8 kN/m².")
)
_ROOF_LIMITS = reading(
    _ROOFS,
    Text("R1 and R2 are kept between 0.6 and 1. A roof load above 1.0 kN/m² is reduced as a floor's is, instead."),
)
_HIGHLAND = reading(
    _ROOFS,
    Text("Because of hail and ash, roof live load is not reduced from 1000 m up, nor while no altitude is given."),
)
_PATTERN = reading(
    "NEC-SE-CG Tabla 9, nota g",
    Text(
        "If a continuous member is designed with a reduced roof load below 1.0 kN/m², the worst of adjacent and of "
        "alternate loaded spans governs. The printed unit, N/m², is read as kN/m²."
    ),
)
_CANVAS = reading(
    _ROOFS,
    Text(
        "The canvas's 0.24 kN/m² is not reduced. Nor is it raised to the 0.60 kN/m² minimum, "
        "which is for reduced loads."
    ),
)

_NOT_REDUCIBLE = Text("Table 9 allows no reduction for this use.")
ORDINARY = LiveClass(Text("Ordinary floors"), notices=[_CAPPED])
LIMITED = LiveClass(Text("Parking and heavy uses"), notices=[_CAPPED])
ASSEMBLY = LiveClass(Text("Public assembly"), Text("Public assembly is never reduced (3.2.2 b)."))
OTHER = LiveClass(Text("Other uses"), _NOT_REDUCIBLE)
HIGH_TERRACES = LiveClass(
    Text("Occupied roofs"), Text("Roofs are reduced only where the altitude is given and below 1000 m (3.2.3).")
)


HEAVY_ROOFS = LiveClass(Text("Heavy roofs"), Text("A roof load above 4.8 kN/m² is not reduced (3.2.2 b)."))


@cache
def _special_roofs(least: float) -> LiveClass:
    """One for each load, since the 0.60 kN/m² that it keeps is a different share of each. It is never made twice."""
    return LiveClass(Text("Special-purpose roofs"), notices=[_CAPPED], least_factor=least)


def _is_lowland(unit: UnitLoads) -> bool:
    altitude = unit.case.basis.options.altitude
    return altitude is not None and below(altitude, 1000)


def classify(unit: UnitLoads) -> LiveClass:
    case = unit.case
    if "assembly" in case.flags:
        return ASSEMBLY
    if "never_reduced" in case.flags:
        return OTHER
    if case.area.exposed or "exposed" in case.flags:
        if not _is_lowland(unit):
            return HIGH_TERRACES
        if is_heavy(unit.table_live, case.units):
            return HEAVY_ROOFS
        if case.row.id == "ec.roof.special":
            return _special_roofs(_LEAST_ON_ROOF.value(PRESSURE, case.units) / unit.table_live)
    return LIMITED if "parking" in case.flags or is_heavy(unit.table_live, case.units) else ORDINARY


def _too_small(influence: Value) -> Text:
    return Text("K_LL × A_T, {area}, is below 35 m² (3.2.2 c).", area=influence)


def floor_rule(live_class: LiveClass, support: Support) -> Rule:
    if live_class is LIMITED and not support.has_several_floors:
        return ONE_FLOOR
    if live_class.least_factor and support.has_several_floors:
        return Text("Roofs of several levels are never pooled, so these are not reduced.")
    k_ll = member_factor(support, _K_LL, "K_LL", "NEC-SE-CG Tabla 2")
    least = 0.8 if live_class is LIMITED else 0.4 if support.has_several_floors else 0.5
    return on_counted_area(
        support,
        _FLOORS,
        Threshold(35, _too_small, is_enough=True, times=k_ll),
        Worked(_FACTOR, "A_T", {"K_LL": k_ll}),
        *within_limits(least, _FLOORS),
        *([Bound(live_class.least_factor, _ROOFS)] if live_class.least_factor else []),
    )


def _roof_factor(formula: Formula, units: System, measure: Value, lower: float, upper: float) -> Value:
    if above(measure, lower) and below(measure, upper):
        factor = formula(units, **{formula.names[0]: measure})
        return at_least(at_most(factor, 1, formula.clause), 0.6, formula.clause)
    return given(0.6 if above(measure, lower) else 1, "", formula.symbol, formula.title, formula.clause)


def roof_load(unit: UnitLoads, support: Support, area: Value) -> Outcome:
    if "never_reduced" in unit.case.flags:
        return _NOT_REDUCIBLE
    if not _is_lowland(unit):
        return HIGH_TERRACES.never
    units = support.units
    if is_heavy(unit.table_live, units):
        return HEAVY_ROOFS.never
    if above(unit.table_live, _HEAVIEST_ORDINARY_ROOF.value(PRESSURE, units)):
        factor = outcome_of(floor_rule(ORDINARY, support), area, units)
        if not isinstance(factor, Value):
            return factor
        reduced = _SPECIAL_ROOF(units, f=factor, L_o=unit.table_live)
    else:
        by_area = _roof_factor(_BY_AREA, units, area, 18, 56)
        by_slope = _roof_factor(_BY_SLOPE, units, percent(unit.case.slope), 33.33, 100)
        reduced = _ROOF(units, L_o=unit.table_live, R_1=by_area, R_2=by_slope)
    return at_least(reduced, _LEAST_ON_ROOF.value(PRESSURE, units), _ROOFS)


def roof_notices(unit: UnitLoads, outcome: Outcome) -> list[Notice]:
    if not isinstance(outcome, Value):
        return [_CANVAS] if outcome is _NOT_REDUCIBLE else [_HIGHLAND] if outcome is HIGH_TERRACES.never else []
    is_light = below(outcome, unit.table_live) and below(outcome, _PATTERN_BELOW.value(PRESSURE, unit.case.units))
    return [_ROOF_LIMITS, *([_PATTERN] if is_light else [])]


REDUCTION = Reduction(classify, floor_rule, roof_load, [POOLING], roof_notices)
