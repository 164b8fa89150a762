"""Articles 23 to 26: drift and deflection."""

from typing import Annotated

from loads.codes.peru.duties import PONDING
from loads.codes.shared import left_empty
from loads.document import Choice, Flag, Model, Quantity, needed
from loads.messages import Notice, Text, warning
from loads.numbers import LENGTH, RATIO, SMALL_LENGTH, Formula, Value, above, converted, given
from loads.rules import VERDICT, CheckCase, Checks, Found, gives

_DRIFT, _TABLE_6, _GLASS = "E.020 art. 24", "E.020 Tabla 6", "E.020 art. 25.2"
_LIVE_LIMIT, _TOTAL_LIMIT = Text("Limit under live load"), Text("Limit with the long-term deflection")
_DRIFT_LIMIT = Formula("delta_max = 0.01 * h", SMALL_LENGTH, Text("Greatest drift allowed"), _DRIFT)
_DRIFT_RATIO = Formula("r = delta / h", RATIO, Text("Drift over storey height"))
_CANTILEVER = Formula("L = 2 * l", SMALL_LENGTH, Text("Span to take for a cantilever"), _TABLE_6)
_LIVE_LIMITS = {
    "floor": Formula("delta_L_max = L / 360", SMALL_LENGTH, _LIVE_LIMIT, _TABLE_6),
    "roof": Formula("delta_L_max = L / 180", SMALL_LENGTH, _LIVE_LIMIT, _TABLE_6),
}
_FLOOR_TOTAL = Formula("delta_max = L / 240", SMALL_LENGTH, _TOTAL_LIMIT, _TABLE_6)
_TOTAL = Formula("delta = delta_L + delta_d", SMALL_LENGTH, Text("Live plus long-term deflection"))

_ANALYSIS = Notice("E.020 art. 23", Text("The displacement is the engineer's, from an accepted method of analysis."))
_WIND_ONLY = Notice(_DRIFT, Text("This limit is for wind. Drift in an earthquake is limited by E.030."))
_MATERIAL_FIRST = Notice("E.020 art. 25", Text("Where the material's own code sets a limit for this case, it governs."))
_BEYOND_TABLE = warning(
    _GLASS, Text("Under glass, 20 mm replaces Table 6. This member would not meet Table 6: the glass must allow it.")
)
_DEFERRED = Quantity(
    Text("Long-term deflection"),
    SMALL_LENGTH,
    least=0,
    help=Text("Under dead load and the lasting part of the live load. For floors not of metal, and under glass."),
)


class Drift(Model):
    height: Annotated[Value, Quantity(Text("Height of the storey"), LENGTH)]
    drift: Annotated[Value, Quantity(Text("Displacement between floors under wind"), SMALL_LENGTH, least=0)]


class Deflection(Model):
    member: Annotated[str, Choice(Text("The member belongs to"), {"floor": Text("A floor"), "roof": Text("A roof")})]
    span: Annotated[Value, Quantity(Text("Span, or length of the cantilever"), LENGTH)]
    live: Annotated[Value, Quantity(Text("Deflection under live load"), SMALL_LENGTH, least=0)]
    deferred: Annotated[Value | None, _DEFERRED] = None
    cantilever: Annotated[bool, Flag(Text("It is a cantilever"))] = False
    metal: Annotated[bool, Flag(Text("It is of metal"))] = False
    glass: Annotated[bool, Flag(Text("It supports glass panels"))] = False


CHECKS = Checks("service")


@CHECKS.add("drift", Text("Drift under wind"), _DRIFT)
@gives(ratio=_DRIFT_RATIO, limit=_DRIFT_LIMIT, ok=VERDICT)
def _drift(inputs: Drift, case: CheckCase) -> Found:
    case.notices += [_ANALYSIS, _WIND_ONLY]
    height = converted(inputs.height, inputs.drift.unit)
    limit = _DRIFT_LIMIT(case.units, h=height)
    ratio = _DRIFT_RATIO(case.units, delta=inputs.drift, h=height)
    return {"ratio": ratio, "limit": limit, "ok": not above(inputs.drift, limit)}


@CHECKS.add("deflection", Text("Deflection of a member"), "E.020 art. 25")
@gives(live_limit=_LIVE_LIMIT, total=_TOTAL, total_limit=_TOTAL_LIMIT, ok=VERDICT)
def _deflection(inputs: Deflection, case: CheckCase) -> Found:
    case.notices += [_ANALYSIS, _MATERIAL_FIRST, *([PONDING] if inputs.member == "roof" else [])]
    units, length = case.units, converted(inputs.span, inputs.live.unit)
    span = _CANTILEVER(units, l=length) if inputs.cantilever else length
    found = {"live_limit": _LIVE_LIMITS[inputs.member](units, L=span)}
    meets_table = not above(inputs.live, found["live_limit"])
    creeps = inputs.member == "floor" and not inputs.metal
    if creeps or inputs.glass:
        found["total"] = _TOTAL(units, delta_L=inputs.live, delta_d=needed(inputs.deferred, "deferred"))
    else:
        left_empty(inputs, "deferred")
    if creeps:
        found["total_limit"] = _FLOOR_TOTAL(units, L=span)
        meets_table = meets_table and not above(found["total"], found["total_limit"])
    if not inputs.glass:
        return {**found, "ok": meets_table}
    if not meets_table:
        case.notices.append(_BEYOND_TABLE)
    limit = given(20, length.unit, "delta_max", _TOTAL_LIMIT, _GLASS)
    return {"total": found["total"], "total_limit": limit, "ok": not above(found["total"], limit)}
