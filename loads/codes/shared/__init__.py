"""What several codes share: small rules here, and in each module a check that only its users import."""

from loads.document import Choice, Model, entries_of
from loads.messages import InvalidError, Notice, Text, warning
from loads.numbers import PRESSURE, System, Value, above, below
from loads.rules import AreaCase, CheckCase, Printed

MOVABLE_PARTITIONS = Choice(
    Text("Movable partitions"), {"half_height": Text("Half height"), "full_height": Text("Full height")}
)
IN_BOTH_SYSTEMS = Text(
    "The code prints each value in both systems, with 1 kN = 100 kgf. The column of the project's system "
    "is used; what the engineer types is converted with 9.80665."
)
_HEAVY = Printed(si=4.8)


def is_heavy(live: float, units: System) -> bool:
    return above(live, _HEAVY.value(PRESSURE, units))


def keeps_full_factor(case: AreaCase, live: Value) -> bool:
    """E.090 1.4.1 and NEC-SE-CG 3.4.3: which live loads may not take the factor 0.5."""
    return bool(case.flags & {"parking", "assembly"}) or is_heavy(live, case.units)


def warn_unused(inputs: Model, case: CheckCase, *fields: str) -> None:
    """For those of these optional inputs that are filled in, though the chosen case does not read them."""
    for field in fields:
        value = getattr(inputs, field)
        if value is not None and value is not False:
            label = entries_of(type(inputs))[field].label
            case.notices.append(warning("", Text("“{field}” is not used in this case.", field=label)))


def own_or_least(own: Value | None, least: Value, clause: str, field: str) -> Value:
    """The engineer's value, which may not be below the code's, or else the code's."""
    if own is None:
        return least
    if below(own, least):
        cause = Text("{value} is below the minimum of {least} ({clause}).", value=own, least=least, clause=clause)
        raise InvalidError(cause, field)
    return own.named(least.symbol, least.title)


def left_empty(inputs: Model, *fields: str) -> None:
    for field in fields:
        if getattr(inputs, field) is not None:
            raise InvalidError(Text("The chosen case does not use this. Leave it empty."), field)
