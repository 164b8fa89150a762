"""Articles 20 to 22: overturning and sliding."""

from typing import Annotated

from loads.document import Model, Number, Quantity, needed
from loads.messages import Notice, Text
from loads.numbers import FORCE, LENGTH, MOMENT, RATIO, Formula, Value, at_least, below, given
from loads.rules import VERDICT, CheckCase, Checks, Found, Output, gives

_OVERTURNING, _SLIDING = "E.020 art. 21", "E.020 art. 22"
_SAFETY, _REQUIRED = Text("Safety factor"), Text("Least safety factor")
_RESTORING = Formula("M_r = D * d + D_s * d_s + M_a", MOMENT, Text("Resisting moment"), "E.020 art. 20")
_NORMAL = Formula("N = D + D_s - U", FORCE, Text("Force pressing on the base"), "E.020 art. 20")
_FRICTION = Formula("H_r = mu * N + H_a", FORCE, Text("Resistance to sliding"), _SLIDING)
_AGAINST_OVERTURNING = Formula("FS = M_r / M", RATIO, _SAFETY, _OVERTURNING)
_AGAINST_SLIDING = Formula("FS = H_r / H", RATIO, _SAFETY, _SLIDING)

_WEIGHT = Quantity(Text("Least dead load"), FORCE, help=Text("Unfactored, and without any live load."))
_SOIL = Quantity(Text("Weight of soil over the footings"), FORCE, help=Text("With the soil's least unit weight."))
_DEAD_ONLY = Notice(
    "E.020 art. 20",
    Text("Only dead load and permanent anchors may resist. Soil over the footings counts at its least unit weight."),
)
_OWN_FRICTION = Notice("E.020 art. 22.2", Text("The designer sets the coefficient of friction, from usual values."))
_MOMENT = Quantity(Text("Overturning moment"), MOMENT, help=Text("Unfactored, about the toe, with that of any uplift."))


class Overturning(Model):
    moment: Annotated[Value, _MOMENT]
    weight: Annotated[Value, _WEIGHT]
    arm: Annotated[Value, Quantity(Text("Distance from the dead load to the toe"), LENGTH)]
    soil_weight: Annotated[Value | None, _SOIL] = None
    soil_arm: Annotated[Value | None, Quantity(Text("Distance from that soil to the toe"), LENGTH)] = None
    anchorage: Annotated[Value | None, Quantity(Text("Moment resisted by permanent anchors"), MOMENT, least=0)] = None


class Sliding(Model):
    force: Annotated[Value, Quantity(Text("Unfactored horizontal force"), FORCE)]
    weight: Annotated[Value, _WEIGHT]
    friction: Annotated[Value, Number(Text("Coefficient of friction"), least=0, most=1.5)]
    soil_weight: Annotated[Value | None, _SOIL] = None
    uplift: Annotated[Value | None, Quantity(Text("Upward force of water or wind"), FORCE, least=0)] = None
    anchorage: Annotated[Value | None, Quantity(Text("Force resisted by permanent anchors"), FORCE, least=0)] = None


def _judged(resistance: Value, factor: Value, least: float) -> Found:
    required = given(least, "", "FS_min", _REQUIRED, factor.working.clause)
    return {"resistance": resistance, "safety_factor": factor, "required": required, "ok": not below(factor, least)}


_JUDGED = {"safety_factor": Output(_SAFETY), "required": Output(_REQUIRED), "ok": VERDICT}
CHECKS = Checks("service")


@CHECKS.add("overturning", Text("Safety against overturning"), _OVERTURNING)
@gives(resistance=_RESTORING, **_JUDGED)
def _overturning(inputs: Overturning, case: CheckCase) -> Found:
    case.notices.append(_DEAD_ONLY)
    soil, arm = given(0, inputs.weight.unit), given(0, "m")
    if inputs.soil_weight or inputs.soil_arm:
        soil, arm = needed(inputs.soil_weight, "soil_weight"), needed(inputs.soil_arm, "soil_arm")
    anchorage = inputs.anchorage or given(0, inputs.moment.unit)
    resistance = _RESTORING(case.units, D=inputs.weight, d=inputs.arm, D_s=soil, d_s=arm, M_a=anchorage)
    return _judged(resistance, _AGAINST_OVERTURNING(case.units, M_r=resistance, M=inputs.moment), 1.5)


@CHECKS.add("sliding", Text("Safety against sliding"), _SLIDING)
@gives(resistance=_FRICTION, **_JUDGED)
def _sliding(inputs: Sliding, case: CheckCase) -> Found:
    case.notices += [_DEAD_ONLY, _OWN_FRICTION]
    nothing = given(0, inputs.weight.unit)
    normal = _NORMAL(case.units, D=inputs.weight, D_s=inputs.soil_weight or nothing, U=inputs.uplift or nothing)
    resistance = _FRICTION(
        case.units, mu=inputs.friction, N=at_least(normal, 0, _NORMAL.clause), H_a=inputs.anchorage or nothing
    )
    return _judged(resistance, _AGAINST_SLIDING(case.units, H_r=resistance, H=inputs.force), 1.25)
