"""A check's result as a load on a member or on the plan."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from loads.checks.running import Checked, Result
from loads.document import AnyCarry, CheckCarry, LineCarry, PointCarry, named, needed
from loads.messages import InvalidError, Notice, Text, excerpt, reading
from loads.numbers import FORCE, LINE_LOAD, PRESSURE, Formula, Value, weighted
from loads.rules import Output

_OVER_AREA = Formula("F = q * A", FORCE, Text("Load over its area"))
_ALONG = reading(
    "",
    Text(
        "This load is taken whole along the other loads of whatever carries it: vertical on the plan, a column or a "
        "wall. Wind on an upright surface, or a storey's seismic force, needs a member of its own."
    ),
)


@dataclass(frozen=True, slots=True)
class Origin:
    """What a check knows of a load, beyond its type and size."""

    check: str
    output: Output
    # The part of it that is fixed equipment.
    fixed: Value | None


class CheckedPoint(PointCarry):
    origin: Any


class CheckedLine(LineCarry):
    origin: Any


def _result(carry: AnyCarry, checks: Mapping[str, Checked]) -> Result | None:
    if not isinstance(carry, CheckCarry) or carry.check not in checks:
        return None
    return checks[carry.check or ""].results.get(carry.result or "")


def _is_horizontal(carry: AnyCarry, checks: Mapping[str, Checked]) -> bool:
    result = _result(carry, checks)
    return result is not None and result.output.horizontal


def _follows_member(carry: AnyCarry, checks: Mapping[str, Checked]) -> bool:
    """Wind or earthquake whose direction the check does not know."""
    result = _result(carry, checks)
    is_lateral = result is not None and any(load.is_lateral for load in result.loads)
    return is_lateral and not _is_horizontal(carry, checks)


def is_vertical(carry: AnyCarry, checks: Mapping[str, Checked]) -> bool:
    if isinstance(carry, CheckCarry) and _result(carry, checks) is None:
        # It has a problem of its own, which should not be blamed on the member's other loads too.
        return False
    return not (_is_horizontal(carry, checks) or _follows_member(carry, checks))


def refuse_horizontal(carry: AnyCarry, checks: Mapping[str, Checked]) -> None:
    """For a place that has vertical load."""
    if _is_horizontal(carry, checks):
        cause = Text(
            "This result is horizontal, and here it would be added to vertical load. Give it a member of its own: a "
            "beam or a slab that is not of the plan, with no section and no vertical load. If it causes a vertical "
            "force here, enter that from your analysis as a point load."
        )
        raise InvalidError(cause, "result")


def direction_notices(carry: CheckCarry, checks: Mapping[str, Checked]) -> list[Notice]:
    return [_ALONG.at(named("checks", carry.check or ""))] if _follows_member(carry, checks) else []


def as_entered(
    carry: CheckCarry, checks: Mapping[str, Checked], area: Callable[[], Value | None] = lambda: None
) -> list[CheckedPoint | CheckedLine]:
    """`area` gives that of its place on the plan, for a load per area that has none of its own."""
    name, key = needed(carry.check, "check"), needed(carry.result, "result")
    if name not in checks:
        cause = Text("There is no check “{name}” that can be calculated under this code.", name=excerpt(name))
        raise InvalidError(cause, "check")
    result = _result(carry, checks)
    if result is None or not result.loads or not isinstance(result.value, Value):
        raise InvalidError(Text("“{check}” gives no load “{name}”.", check=name, name=excerpt(key)), "result")
    value, units = result.value, result.basis.units
    extents = {PRESSURE.unit(units): "over", LINE_LOAD.unit(units): "length", FORCE.unit(units): ""}
    for field in ("over", "length"):
        if getattr(carry, field) is not None and field != extents[value.unit]:
            raise InvalidError(Text("The result is in {unit}. Leave this empty.", unit=value.unit), field)
    fixed = checks[name].case.fixed.get(key)
    value, origin = _shared(value, carry), Origin(name, result.output, fixed and _shared(fixed, carry))
    common: dict[str, Any] = {"name": carry.name or f"{name}: {result.output.label}", "at": carry.at, "origin": origin}
    if extents[value.unit] == "length":
        return [
            CheckedLine.model_construct(load=load, line_load=value, length=carry.length, **common)
            for load in result.loads
        ]
    if extents[value.unit] == "over":
        value = _OVER_AREA(units, q=value, A=needed(carry.over or area(), "over"))
    return [CheckedPoint.model_construct(load=load, force=value, **common) for load in result.loads]


def _shared(value: Value, carry: CheckCarry) -> Value:
    return weighted(value.symbol, value.unit, [(carry.share, value)], Text("Share")) if carry.share else value
