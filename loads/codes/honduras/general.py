"""What a Honduran project is asked and always told, and Method 1, the only reduction that the available text has."""

from typing import Annotated

from loads.codes.honduras.roofs import RISE_RATIO, ROOF, by_method_1, column_of
from loads.codes.shared import MOVABLE_PARTITIONS
from loads.document import Model
from loads.messages import Notice, Text, reading
from loads.numbers import PRESSURE, Formula, System, Value, above
from loads.rules import FLOORS, AreaCase, Basis, Outcome, Printed, Reduction, Support, UnitLoads

_CLAUSE = "CHOC-08 1.4.4"
_PARTITIONS = Printed(kgf=100)
_ACCESS_FLOOR = Printed(kgf=50)
_ALWAYS_IN_OFFICES = reading(
    _CLAUSE, Text("Partitions add 100 kgf/m² of dead load: always in offices, and elsewhere if they can be moved.")
)


def dead_load(case: AreaCase) -> list[Value]:
    added = []
    if "office" in case.flags or case.inputs.movable_partitions:
        case.notices.append(_ALWAYS_IN_OFFICES)
        added.append(_PARTITIONS.value(PRESSURE, case.units, "w_d", Text("Movable partitions"), _CLAUSE))
    if "access_floor" in case.flags:
        added.append(_ACCESS_FLOOR.value(PRESSURE, case.units, "w_a", Text("Access floor"), _CLAUSE))
    return added


_RAISED = Formula("q_a = 4 / 3 * q", PRESSURE, Text("Allowable pressure with wind or earthquake"), "CHOC-08 1.3.5")


class HondurasArea(Model):
    movable_partitions: Annotated[str | None, MOVABLE_PARTITIONS] = None
    rise_ratio: Annotated[Value | None, RISE_RATIO] = None


def notices(basis: Basis) -> list[Notice]:
    return [
        reading(
            "CHOC-08 1.3.5",
            Text(
                "Allowable stresses may rise by a third with wind or earthquake. "
                "The loads shown are not scaled for that."
            ),
        ),
        reading(
            "CHOC-08 1.3.6",
            Text(
                "This chapter has allowable-stress combinations only, and refers to each material's code for strength "
                "design. So it gives no factored load."
            ),
        ),
        reading(
            "CHOC-08 1.6",
            Text(
                "The available text stops in 1.5.2. Floor live load is not reduced, and the engineer enters wind and "
                "earthquake."
            ),
        ),
    ]


def with_lateral_load(pressure: Value, units: System) -> Value:
    return _RAISED(units, q=pressure)


_NOT_AVAILABLE = Text("Section 1.6, on reducing floor loads, is not in the available text.")
_METHOD = reading(
    "CHOC-08 Tabla 1.5-1",
    Text(
        "Roof live load is reduced by Method 1, on each member's tributary area. Method 2 needs equation 1.6-1, which "
        "is missing from the available text."
    ),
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
