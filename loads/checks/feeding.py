"""A check's result as a load on a member or on the plan."""

from collections.abc import Callable, Mapping
from typing import Any

from loads.checks.running import Checked
from loads.document.carries import CheckCarry, LineCarry, PointCarry
from loads.document.validation import needed
from loads.formula import Formula, Value, weighted
from loads.problems import InvalidError
from loads.text import Text, excerpt
from loads.units import FORCE, LINE_LOAD, PRESSURE

_OVER_AREA = Formula("F = q * A", FORCE, Text("Load over its area"))


def as_entered(
    carry: CheckCarry, checks: Mapping[str, Checked], area: Callable[[], Value | None] = lambda: None
) -> list[PointCarry | LineCarry]:
    """`area` gives that of its place on the plan, for a load per area that has none of its own."""
    name, key = needed(carry.check, "check"), needed(carry.result, "result")
    if name not in checks:
        cause = Text("There is no check “{name}” that can be calculated under this code.", name=excerpt(name))
        raise InvalidError(cause, "check")
    result = checks[name].results.get(key)
    if result is None or not result.loads or not isinstance(result.value, Value):
        raise InvalidError(Text("“{check}” gives no load “{name}”.", check=name, name=excerpt(key)), "result")
    value, units = result.value, result.basis.units
    extents = {PRESSURE.unit(units): "over", LINE_LOAD.unit(units): "length", FORCE.unit(units): ""}
    for field in ("over", "length"):
        if getattr(carry, field) is not None and field != extents[value.unit]:
            raise InvalidError(Text("The result is in {unit}. Leave this empty.", unit=value.unit), field)
    if carry.share:
        value = weighted(value.symbol, value.unit, [(carry.share, value)], Text("Share"))
    common: dict[str, Any] = {"name": carry.name or f"{name}: {result.output.label}", "at": carry.at}
    if extents[value.unit] == "length":
        return [
            LineCarry.model_construct(load=load, line_load=value, length=carry.length, **common)
            for load in result.loads
        ]
    if extents[value.unit] == "over":
        value = _OVER_AREA(units, q=value, A=needed(carry.over or area(), "over"))
    return [PointCarry.model_construct(load=load, force=value, **common) for load in result.loads]
