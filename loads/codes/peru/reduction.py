"""Article 10: reducing live load."""

from loads.document import VERTICAL
from loads.messages import Text
from loads.numbers import AREA, PRESSURE, RATIO, Conversion, Formula, System, Value, below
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
    reading,
    within_limits,
)

_INFLUENCE = Formula("A_i = k * A_t", AREA, Text("Influence area"), "E.020 art. 10")
_FACTOR = Formula("f = 0.25 + 4.6 / sqrt(A_i)", RATIO, FACTOR, "E.020 art. 10")
_ROOF = Formula("L_r = f * L_o", PRESSURE, Text("Reduced roof live load"), "E.020 art. 10 g")
_K = dict.fromkeys([*VERTICAL, "interior_beam", "edge_beam"], 2)
_HEAVY = Printed(500, 5.0)

ORDINARY = LiveClass(Text("Ordinary floors"))
LIMITED = LiveClass(Text("Parking, assembly, stores and heavy uses"))
NEVER = LiveClass(Text("Loads from outside Table 1"), Text("Art. 10 reduces only the loads of Table 1 and of roofs."))


def _is_heavy(live: Value, units: System) -> bool:
    """Item f prints both 5 kPa and 500 kgf/m², so a typed 500 kgf/m² is heavy though it converts to 4.9 kPa."""
    typed = live.inputs[0] if isinstance(live.working, Conversion) else None
    in_kgf = isinstance(typed, Value) and typed.unit.startswith(("kgf", "tf"))
    return not below(live, (Printed(kgf=_HEAVY.kgf) if in_kgf else _HEAVY).value(PRESSURE, units))


def classify(unit: UnitLoads) -> LiveClass:
    flags = unit.case.flags
    if "never_reduced" in flags:
        return NEVER
    heavy = _is_heavy(unit.table_live, unit.case.units)
    return LIMITED if heavy or flags & {"parking", "assembly", "limited"} else ORDINARY


def _too_small(influence: Value) -> Text:
    return Text("Its influence area, {area}, is not above 40 m² (art. 10 a).", area=influence)


def _general(support: Support, floor_clause: str, *further: Bound) -> Rule:
    return on_counted_area(
        support,
        "E.020 art. 10 h",
        Worked(_INFLUENCE, "A_t", {"k": member_factor(support, _K, "k", "E.020 Tabla 3")}),
        Threshold(40, _too_small),
        Worked(_FACTOR, "A_i"),
        *within_limits(0.5, floor_clause),
        *further,
    )


def floor_rule(live_class: LiveClass, support: Support) -> Rule:
    if live_class is not LIMITED:
        return _general(support, "E.020 art. 10 b")
    if not support.kinds <= VERTICAL.keys():
        return Text("This class is reduced only on columns and walls (art. 10 e, f).")
    if not support.has_several_floors:
        return ONE_FLOOR
    return _general(support, "E.020 art. 10 b", Bound(0.8, "E.020 art. 10 e, f"))


def roof_load(unit: UnitLoads, support: Support, area: Value) -> Outcome:
    if _is_heavy(unit.table_live, support.units):
        return Text("A roof load of 5 kPa (500 kgf/m²) or more is not reduced (art. 10 f).")
    factor = outcome_of(_general(support, _ROOF.clause), area, support.units)
    return _ROOF(support.units, f=factor, L_o=unit.table_live) if isinstance(factor, Value) else factor


REDUCTION = Reduction(
    classify,
    floor_rule,
    roof_load,
    [
        POOLING,
        reading(
            "E.020 art. 10",
            Text(
                "Columns take k = 2, as Table 3 prints. There is no reduction at exactly 40 m². “Capítulo 7” in item g "
                "is read as article 7."
            ),
        ),
    ],
)
