"""Articles 20 to 22: overturning and sliding."""

from typing import Annotated

from loads.codes.shared import left_empty
from loads.document import EARTHQUAKE, Choice, Model, Number, Quantity, Reference, needed
from loads.messages import InvalidError, Notice, Text, excerpt, reading
from loads.numbers import FORCE, LENGTH, MOMENT, RATIO, Formula, Value, at_least, below, given
from loads.rules import VERDICT, CheckCase, Checks, Found, Output, Push, gives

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


_SOURCE = Reference(
    Text("Wind or earthquake on the building"),
    to="lateral_check",
    help=Text("Its forces, and the building's own dead load, fill what is left empty below."),
)
_AT_THE_BASE = reading(
    "E.020 art. 20",
    Text(
        "The building is checked at its base, under the whole force and with the least dead load above that. The toe "
        "is on the line round its outer supports. Footings, and wind that lifts the roof, are not included."
    ),
)
_IN_EARTHQUAKE = reading(_OVERTURNING, Text("E.030 (2026) art. 64.2 accepts 1.2 in an earthquake. This asks for 1.5."))


class _OfBuilding(Model):
    check: Annotated[str | None, _SOURCE] = None
    direction: Annotated[str | None, Choice(Text("Along"), {"x": "X", "y": "Y"})] = None

    def push(self, case: CheckCase) -> Push | None:
        if self.check is None:
            left_empty(self, "direction")
            return None
        if self.check not in case.building.pushes:
            cause = Text("No check “{name}” gives wind or earthquake on the building.", name=excerpt(self.check))
            raise InvalidError(cause, "check")
        case.notices.append(_AT_THE_BASE)
        return case.building.pushes[self.check][needed(self.direction, "direction") == "y"]


class Overturning(_OfBuilding):
    moment: Annotated[Value | None, _MOMENT] = None
    weight: Annotated[Value | None, _WEIGHT] = None
    arm: Annotated[Value | None, Quantity(Text("Distance from the dead load to the toe"), LENGTH)] = None
    soil_weight: Annotated[Value | None, _SOIL] = None
    soil_arm: Annotated[Value | None, Quantity(Text("Distance from that soil to the toe"), LENGTH)] = None
    anchorage: Annotated[Value | None, Quantity(Text("Moment resisted by permanent anchors"), MOMENT, least=0)] = None


class Sliding(_OfBuilding):
    force: Annotated[Value | None, Quantity(Text("Unfactored horizontal force"), FORCE)] = None
    weight: Annotated[Value | None, _WEIGHT] = None
    friction: Annotated[Value, Number(Text("Coefficient of friction"), least=0, most=1.5)]
    soil_weight: Annotated[Value | None, _SOIL] = None
    uplift: Annotated[Value | None, Quantity(Text("Upward force of water or wind"), FORCE, least=0)] = None
    anchorage: Annotated[Value | None, Quantity(Text("Force resisted by permanent anchors"), FORCE, least=0)] = None


def _judged(resistance: Value, factor: Value, least: float) -> Found:
    required = given(least, "", "FS_min", _REQUIRED, factor.working.clause)
    return {"resistance": resistance, "safety_factor": factor, "required": required, "ok": not below(factor, least)}


_JUDGED = {"safety_factor": Output(_SAFETY), "required": Output(_REQUIRED), "ok": VERDICT}
CHECKS = Checks("service")


@CHECKS.add("overturning", Text("Safety against overturning"), _OVERTURNING, source="check")
@gives(resistance=_RESTORING, **_JUDGED)
def _overturning(inputs: Overturning, case: CheckCase) -> Found:
    case.notices.append(_DEAD_ONLY)
    moment, weight, lever = inputs.moment, inputs.weight, inputs.arm
    if push := inputs.push(case):
        least_dead, arms = case.building.survey.resting(len(push.forces))
        moment, weight = moment or push.overturning, weight or least_dead
        lever = lever or (arms[inputs.direction == "y"] if arms else None)
        case.notices += [_IN_EARTHQUAKE] if push.load in EARTHQUAKE else []
    moment, weight, lever = needed(moment, "moment"), needed(weight, "weight"), needed(lever, "arm")
    soil, arm = given(0, weight.unit), given(0, "m")
    if inputs.soil_weight or inputs.soil_arm:
        soil, arm = needed(inputs.soil_weight, "soil_weight"), needed(inputs.soil_arm, "soil_arm")
    anchorage = inputs.anchorage or given(0, moment.unit)
    resistance = _RESTORING(case.units, D=weight, d=lever, D_s=soil, d_s=arm, M_a=anchorage)
    return _judged(resistance, _AGAINST_OVERTURNING(case.units, M_r=resistance, M=moment), 1.5)


@CHECKS.add("sliding", Text("Safety against sliding"), _SLIDING, source="check")
@gives(resistance=_FRICTION, **_JUDGED)
def _sliding(inputs: Sliding, case: CheckCase) -> Found:
    case.notices += [_DEAD_ONLY, _OWN_FRICTION]
    force, weight = inputs.force, inputs.weight
    if push := inputs.push(case):
        force, weight = force or push.base_shear, weight or case.building.survey.resting(len(push.forces)).least_dead
    force, weight = needed(force, "force"), needed(weight, "weight")
    nothing = given(0, weight.unit)
    normal = _NORMAL(case.units, D=weight, D_s=inputs.soil_weight or nothing, U=inputs.uplift or nothing)
    resistance = _FRICTION(
        case.units, mu=inputs.friction, N=at_least(normal, 0, _NORMAL.clause), H_a=inputs.anchorage or nothing
    )
    return _judged(resistance, _AGAINST_SLIDING(case.units, H_r=resistance, H=force), 1.25)
