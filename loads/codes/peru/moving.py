"""Article 9: cranes, hoists and motors."""

from typing import Annotated

from loads.document import Choice, LoadType, Model, Number, Quantity
from loads.messages import InvalidError, Notice, Text, reading
from loads.numbers import FORCE, ONE, Formula, Value, below, given
from loads.rules import CheckCase, Checks, Found, Output, gives, sideways

_UPRIGHT, _SIDEWAYS, _MOTOR = "E.020 art. 9.5 a", "E.020 art. 9.5 b", "E.020 art. 9.8"
_WITH_IMPACT, _ACROSS = Text("Vertical load with impact"), Text("Total horizontal force across the track")
_ON_HOOK = Formula("P_1 = P + 0.25 * s * Q / n", FORCE, Text("Wheel load with 25 % more lifted load"), _UPRIGHT)
_ON_WHEEL = Formula("P_2 = 1.15 * P", FORCE, Text("Wheel load raised by 15 %"), _UPRIGHT)
_WHEEL = Formula("P_v = max(P_1, P_2)", FORCE, Text("Wheel load with impact"), _UPRIGHT)
_TRANSVERSE = Formula("H_t = 0.2 * (Q + W)", FORCE, _ACROSS, _SIDEWAYS)
_ON_RAIL = Formula("H_r = k * H_t", FORCE, Text("Horizontal force across this rail"), _SIDEWAYS)
_LONGITUDINAL = Formula("H_l = 0.1 * n * P", FORCE, Text("Horizontal force along each rail"), _SIDEWAYS)
_UNLADEN = Formula("P_0 = P - s * Q / n", FORCE, Text("The crane's own weight on a wheel"))
_HOISTED = Formula("P_v = (1 + i) * (Q + W)", FORCE, _WITH_IMPACT, "E.020 art. 9.6 a")
_HOIST_TRANSVERSE = Formula("H_t = 0.2 * (Q + W)", FORCE, _ACROSS, "E.020 art. 9.6 b")
_REACTION = Formula("P_v = (1 + i) * R", FORCE, _WITH_IMPACT, _MOTOR)
_HOIST_IMPACT = {"manual": 0.10, "electric": 0.25}
_MOTOR_IMPACT = {"combustion": 0.50, "electric": 0.25}
_CAPACITY, _IMPACT = Quantity(Text("Lifting capacity"), FORCE), Text("Increase for impact")

_CRANE_NOTICES = (
    reading(
        "E.020 art. 9.5",
        Text(
            "The wheels on a rail share its load equally, and its greatest reaction is their number times the "
            "greatest wheel load."
        ),
    ),
    Notice(
        _SIDEWAYS,
        Text(
            "Horizontal forces act at the top of the rails, in either sense. The one across the track is shared by "
            "the lateral stiffness of each rail's supports."
        ),
    ),
)
_VIBRATION = Notice(
    _MOTOR, Text("The vibration that the motor causes must be checked, with the maker's specifications.")
)
_WHEEL_LOAD = Quantity(Text("Greatest wheel load"), FORCE, help=Text("At full capacity, without impact."))
_HOOK_SHARE = Number(
    Text("Share of the lifted load on the nearer rail"), least=0.5, most=1, help=Text("All, if left empty.")
)
_DRIVE = Choice(Text("Drive"), {"electric": Text("Electric motor"), "combustion": Text("Combustion engine")})


class Crane(Model):
    capacity: Annotated[Value, _CAPACITY]
    trolley: Annotated[Value, Quantity(Text("Weight of the trolley"), FORCE)]
    wheel_load: Annotated[Value, _WHEEL_LOAD]
    wheels: Annotated[Value, Number(Text("Wheels on each rail"), whole=True)]
    hook_share: Annotated[Value | None, _HOOK_SHARE] = None
    stiffness_share: Annotated[Value | None, Number(Text("This rail's share of the lateral stiffness"), most=1)] = None


class Hoist(Model):
    capacity: Annotated[Value, _CAPACITY]
    weight: Annotated[Value, Quantity(Text("Weight of the hoist"), FORCE)]
    drive: Annotated[str, Choice(Text("Drive"), {"electric": Text("Electric motor"), "manual": Text("By hand")})]


class Motor(Model):
    reaction: Annotated[Value, Quantity(Text("Reaction without impact"), FORCE)]
    drive: Annotated[str, _DRIVE]


_OF_CRANE = {
    "vertical": Output(_WHEEL.title, LoadType.LIVE),
    "transverse": sideways(_ACROSS, cases=("whole",)),
    "transverse_on_rail": sideways(_ON_RAIL.title, cases=("rail",), form_of="transverse"),
    "longitudinal": sideways(_LONGITUDINAL.title),
}
_OF_MOTOR = {"vertical": Output(_WITH_IMPACT, LoadType.LIVE)}
CHECKS = Checks("special")


@CHECKS.add("crane", Text("Overhead crane"), "E.020 art. 9.5")
@gives(**_OF_CRANE)
def _crane(crane: Crane, case: CheckCase) -> Found:
    case.notices += _CRANE_NOTICES
    units, share = case.units, crane.hook_share or ONE
    if below(crane.wheels * crane.wheel_load, share * (crane.capacity + crane.trolley)):
        cause = Text("The wheels of a rail would carry less than its share of the lifted load and the trolley.")
        raise InvalidError(cause, "wheel_load")
    on_hook = _ON_HOOK(units, P=crane.wheel_load, s=share, Q=crane.capacity, n=crane.wheels)
    case.fixed["vertical"] = _UNLADEN(units, P=crane.wheel_load, s=share, Q=crane.capacity, n=crane.wheels)
    transverse = _TRANSVERSE(units, Q=crane.capacity, W=crane.trolley)
    return {
        "vertical": _WHEEL(units, P_1=on_hook, P_2=_ON_WHEEL(units, P=crane.wheel_load)),
        "transverse": transverse,
        "transverse_on_rail": crane.stiffness_share and _ON_RAIL(units, k=crane.stiffness_share, H_t=transverse),
        "longitudinal": _LONGITUDINAL(units, n=crane.wheels, P=crane.wheel_load),
    }


@CHECKS.add("hoist", Text("Monorail hoist"), "E.020 art. 9.6")
@gives(**_OF_MOTOR, transverse=_OF_CRANE["transverse"])
def _hoist(hoist: Hoist, case: CheckCase) -> Found:
    case.fixed["vertical"] = hoist.weight
    impact = given(_HOIST_IMPACT[hoist.drive], "", "i", _IMPACT, _HOISTED.clause)
    return {
        "vertical": _HOISTED(case.units, i=impact, Q=hoist.capacity, W=hoist.weight),
        "transverse": _HOIST_TRANSVERSE(case.units, Q=hoist.capacity, W=hoist.weight),
    }


@CHECKS.add("motor", Text("Impact of a motor"), _MOTOR)
@gives(**_OF_MOTOR)
def _motor(motor: Motor, case: CheckCase) -> Found:
    case.notices.append(_VIBRATION)
    case.fixed["vertical"] = motor.reaction
    impact = given(_MOTOR_IMPACT[motor.drive], "", "i", _IMPACT, _MOTOR)
    return {"vertical": _REACTION(case.units, i=impact, R=motor.reaction)}
