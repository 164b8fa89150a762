"""Articles 6 and 7: live load on floors and roofs."""

from loads.messages import InvalidError, Notice, Text
from loads.numbers import PRESSURE, Formula, Value, above, at_least, degrees
from loads.rules import AreaCase, Occupancy, Printed, reading

_SLOPED = Formula(
    "L_o = L_h - Delta_L * (theta - 3)", PRESSURE, Text("Live load on a sloping roof"), "E.020 art. 7.1 b"
)
_PER_DEGREE = Printed(5, 0.05)
_LEAST_ON_SLOPE = Printed(50, 0.5)
_PARTITIONS = {"half_height": Printed(50, 0.5), "full_height": Printed(100, 1.0)}


def minimum(case: AreaCase, row: Occupancy) -> Value:
    roof_type = case.inputs.roof_type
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
