"""A rule that E.090 1.4.1 and NEC-SE-CG 3.4.3 share: which live loads may not take the factor 0.5."""

from loads.document import Choice
from loads.messages import Text
from loads.numbers import PRESSURE, System, Value, above
from loads.rules import AreaCase, Printed

_HEAVY = Printed(si=4.8)


def is_heavy(live: float, units: System) -> bool:
    return above(live, _HEAVY.value(PRESSURE, units))


def keeps_full_factor(case: AreaCase, live: Value) -> bool:
    return bool(case.flags & {"parking", "assembly"}) or is_heavy(live, case.units)


MOVABLE_PARTITIONS = Choice(
    Text("Movable partitions"), {"half_height": Text("Half height"), "full_height": Text("Full height")}
)
