"""Articles 6, 7 and 10: live load on floors and roofs, and its reduction."""

from loads.document import VERTICAL
from loads.messages import InvalidError, Notice, Text, reading
from loads.numbers import AREA, PRESSURE, RATIO, Conversion, Formula, System, Value, above, at_least, below, degrees
from loads.rules import (
    FACTOR,
    ONE_FLOOR,
    POOLING,
    AreaCase,
    Bound,
    LiveClass,
    Occupancy,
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

_SLOPED = Formula(
    "L_o = L_h - Delta_L * (theta - 3)", PRESSURE, Text("Live load on a sloping roof"), "E.020 art. 7.1 b"
)
_PER_DEGREE = Printed(5, 0.05)
_LEAST_ON_SLOPE = Printed(50, 0.5)
_PARTITIONS = {"half_height": Printed(50, 0.5), "full_height": Printed(100, 1.0)}


def minimum(case: AreaCase, row: Occupancy) -> Value:
    is_curved = row.id == "pe.roof" and case.area.shape == "curved"
    roof_type = case.inputs.roof_type or ("curved" if is_curved else None)
    if row.id != "pe.roof":
        if roof_type and row.id != f"pe.roof.{roof_type}":
            raise InvalidError(
                Text("A type of roof applies to the common roof only, not to “{row}”.", row=row.title), "roof_type"
            )
        return case.printed_load(row)
    if roof_type:
        typed = case.basis.code.tables.occupancies[f"pe.roof.{roof_type}"]
        case.notices.extend(typed.notes)
        case.flags |= typed.flags
        return case.printed_load(typed)
    flat, angle = case.printed_load(row), degrees(case.slope)
    if not above(angle, 3):
        return flat
    sloped = _SLOPED(case.units, L_h=flat.named("L_h"), Delta_L=_PER_DEGREE.value(PRESSURE, case.units), theta=angle)
    return at_least(sloped, _LEAST_ON_SLOPE.value(PRESSURE, case.units), _SLOPED.clause)


def movable_partitions(case: AreaCase) -> list[Value]:
    if case.inputs.movable_partitions is None:
        return []
    clause = "E.020 art. 6.3"
    case.notices += [
        Notice(clause, Text("The movable partitions must be noted on the architectural and the structural drawings.")),
        reading(clause, Text("Movable partitions are live load from outside Table 1, so they are never reduced.")),
    ]
    load = _PARTITIONS[case.inputs.movable_partitions]
    return [load.value(PRESSURE, case.units, "L_t", Text("Movable partitions"), clause)]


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
