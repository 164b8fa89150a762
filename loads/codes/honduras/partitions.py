"""1.4.4: partitions and access floors, which are dead load here."""

from loads.code import AreaCase
from loads.formula import Value
from loads.problems import Notice
from loads.tables import Printed
from loads.text import Text
from loads.units import PRESSURE

_CLAUSE = "CHOC-08 1.4.4"
_PARTITIONS = Printed(kgf=100)
_ACCESS_FLOOR = Printed(kgf=50)
_ALWAYS_IN_OFFICES = Notice(
    _CLAUSE,
    Text("Partitions add 100 kgf/m² of dead load: always in offices, and elsewhere if they can be moved."),
    "reading",
)


def dead_load(case: AreaCase) -> list[Value]:
    added = []
    if "office" in case.flags or case.inputs.movable_partitions:
        case.notices.append(_ALWAYS_IN_OFFICES)
        added.append(_PARTITIONS.value(PRESSURE, case.units, "w_d", Text("Movable partitions"), _CLAUSE))
    if "access_floor" in case.flags:
        added.append(_ACCESS_FLOOR.value(PRESSURE, case.units, "w_a", Text("Access floor"), _CLAUSE))
    return added
