"""Table 1.5-1, Method 1: the only reduction that the available text has."""

from loads.codes.honduras.roofs import ROOF, by_method_1, column_of
from loads.messages import Notice, Text
from loads.numbers import Value, above
from loads.rules import FLOORS, Outcome, Reduction, Support, UnitLoads

_NOT_AVAILABLE = Text("Section 1.6, on reducing floor loads, is not in the available text.")
_METHOD = Notice(
    "CHOC-08 Tabla 1.5-1",
    Text(
        "Roof live load is reduced by Method 1, on each member's tributary area. Method 2 needs equation 1.6-1, which "
        "is missing from the available text."
    ),
    "reading",
)


def roof_load(unit: UnitLoads, support: Support, area: Value) -> Outcome:
    if unit.case.row.id != ROOF:
        return Text("Table 1.5-1 gives this roof one load, whatever the area.")
    if above(unit.table_live, by_method_1(unit.case, 0)):
        return Text("Method 1 reduces the table's load, not a greater one.")
    if not above(area, 20):
        return Text("Its tributary area, {area}, is not above 20 m².", area=area)
    return by_method_1(unit.case, column_of(area)).named("L_r")


REDUCTION = Reduction(
    lambda unit: FLOORS,
    lambda live_class, support: _NOT_AVAILABLE,
    roof_load,
    roof_notices=lambda unit, outcome: [_METHOD] if isinstance(outcome, Value) else [],
)
