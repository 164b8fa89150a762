"""A rule that E.090 1.4.1 and NEC-SE-CG 3.4.3 share: which live loads may not take the factor 0.5."""

from loads.code import AreaCase
from loads.figures import above
from loads.formula import Value
from loads.tables import Printed
from loads.units import PRESSURE, System

_HEAVY = Printed(si=4.8)


def is_heavy(live: float, units: System) -> bool:
    return above(live, _HEAVY.value(PRESSURE, units))


def keeps_full_factor(case: AreaCase, live: Value) -> bool:
    return bool(case.flags & {"parking", "assembly"}) or is_heavy(live, case.units)
