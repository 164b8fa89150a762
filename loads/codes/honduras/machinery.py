"""Table 1.4-2, categories 6 to 8, 12 and 13: elevators, equipment, cranes, racks and sprinklers."""

from typing import Annotated

from loads.codes.honduras.special import MINIMUM, TABLE, tabulated
from loads.document import Flag, LoadType, Model, Quantity
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import AREA, FORCE, LENGTH, LINE_LOAD, PRESSURE, Formula, Value, above, given
from loads.rules import CheckCase, Checks, Found, Output, gives, sideways

_NOTE_D, _NOTE_E = f"{TABLE}, nota d", f"{TABLE}, nota e"
_DEAD = Formula("P_D = W", FORCE, Text("Dead load"), TABLE)
_DOUBLED = Formula("P = 2 * (W + Q)", FORCE, Text("Total load, with impact"), TABLE)
_MOVING = Formula("P_L = P - P_D", FORCE, Text("Live load, with all the impact"))
_CRANE = Formula("W = W_p + W_c + Q", FORCE, Text("Total load"))
_IMPACT = Formula("P = 1.25 * W", FORCE, Text("Total load, with impact"), TABLE)
_WHEEL = Formula("R_i = i * R", FORCE, Text("Wheel load on beams and connections, with impact"), _NOTE_D)
_UNLADEN = Formula("R_0 = R * (W - Q) / W", FORCE, Text("The crane's own weight on a wheel"))
_ALONG = Formula("H_l = 0.1 * W", FORCE, Text("Force along the rails"), _NOTE_E)
_ACROSS = Formula("H_t = 0.2 * (W_c + Q)", FORCE, Text("Force across the rails"), _NOTE_E)
_RACK = Formula("P = W + Q", FORCE, Text("Total load"), TABLE)
_SPREAD = Formula("q = P / A", PRESSURE, Text("Load per area of floor"))
_PIPE = Formula("P_D = w * s", FORCE, Text("Weight of the full pipe on one support"))
_HANGER = Formula("P = P_D + P_L", FORCE, Text("Design load of one support"), f"{TABLE}, nota k")

_IMPACT_IS_LIVE = reading(
    TABLE,
    Text(
        "An elevator's impact counts as live load, so that it never holds a member down. Both of its results "
        "must be carried."
    ),
)
_CRANE_NOTICES = (
    reading(
        _NOTE_D,
        Text(
            "The impact factors are for steel wheels on steel rails, and follow note d, though the table prints g. "
            "The horizontal forces are taken on the loads without impact."
        ),
    ),
    Notice(
        _NOTE_E,
        Text("The horizontal forces act at the top of the rails, and are shared by the stiffness of their supports."),
    ),
    reading(
        "CHOC-08 1.3.6",
        Text(
            "A crane need not be combined with roof live load, nor with more than half the wind. On a member that "
            "carries it, it is combined with both in full, which is on the safe side."
        ),
    ),
)
_NO_SEISMIC_TABLE = warning(
    "CHOC-08 Tabla 3.7-1",
    Text("The lateral load comes from Table 3.7-1, which is missing from the available text. It is not included."),
)
_RACK_POSTS = Notice(
    f"{TABLE}, nota j",
    Text("The uprights must be protected from handling equipment, or losing one must bring down only its own bays."),
)
_RACK_FLOOR = Notice(
    "CHOC-08 1.4.1", Text("If the racks' load per area is above the area's live load, it is that area's live load.")
)
_LOW_RACK = reading(TABLE, Text("The table's further rules are for racks taller than 2.4 m. This one is not."))
_ONE_HANGER = Notice(f"{TABLE}, nota k", Text("The 125 kgf act on any one support, not on all of them at once."))


class Elevator(Model):
    weight: Annotated[Value, Quantity(Text("Weight of car, counterweight and machinery"), FORCE)]
    capacity: Annotated[Value, Quantity(Text("Rated load"), FORCE)]


class Equipment(Model):
    weight: Annotated[Value, Quantity(Text("Weight in operation"), FORCE)]


class Crane(Model):
    bridge_weight: Annotated[Value, Quantity(Text("Weight of the bridge"), FORCE, least=0)]
    trolley_weight: Annotated[Value, Quantity(Text("Weight of trolley, cab and hooks"), FORCE)]
    capacity: Annotated[Value, Quantity(Text("Rated load"), FORCE)]
    wheel_load: Annotated[Value, Quantity(Text("Greatest wheel load, without impact"), FORCE)]
    pendant: Annotated[bool, Flag(Text("Pendant travelling crane"))] = False


class Rack(Model):
    height: Annotated[Value, Quantity(Text("Height"), LENGTH)]
    weight: Annotated[Value, Quantity(Text("Empty weight"), FORCE, least=0)]
    contents: Annotated[Value, Quantity(Text("Weight of the contents"), FORCE)]
    floor_area: Annotated[Value | None, Quantity(Text("Floor area that it takes"), AREA)] = None


class Sprinkler(Model):
    pipe_weight: Annotated[Value, Quantity(Text("Weight of the pipe, full of water"), LINE_LOAD)]
    spacing: Annotated[Value, Quantity(Text("Distance between supports"), LENGTH)]


CHECKS = Checks("special")


@CHECKS.add("elevator", Text("Elevator"), TABLE)
@gives(total=_DOUBLED, dead=Output(_DEAD.title, LoadType.DEAD), live=Output(_MOVING.title, LoadType.LIVE))
def _elevator(inputs: Elevator, case: CheckCase) -> Found:
    case.notices += [MINIMUM, _IMPACT_IS_LIVE]
    dead, total = _DEAD(case.units, W=inputs.weight), _DOUBLED(case.units, W=inputs.weight, Q=inputs.capacity)
    return {"total": total, "dead": dead, "live": _MOVING(case.units, P=total, P_D=dead)}


@CHECKS.add("equipment", Text("Mechanical and electrical equipment"), TABLE)
@gives(dead=Output(_DEAD.title, LoadType.DEAD))
def _equipment(inputs: Equipment, case: CheckCase) -> Found:
    text = Text("Equipment counts with its whole weight. If it causes impact, that must be added as a live load.")
    case.notices += [MINIMUM, Notice("CHOC-08 1.3.1", text)]
    return {"dead": _DEAD(case.units, W=inputs.weight)}


@CHECKS.add("crane", Text("Crane"), TABLE)
@gives(
    vertical=_IMPACT,
    wheel=Output(_WHEEL.title, LoadType.LIVE),
    longitudinal=sideways(_ALONG.title),
    transverse=sideways(_ACROSS.title),
)
def _crane(inputs: Crane, case: CheckCase) -> Found:
    units, moving = case.units, {"W_c": inputs.trolley_weight, "Q": inputs.capacity}
    total = _CRANE(units, W_p=inputs.bridge_weight, **moving)
    if above(inputs.wheel_load, total):
        raise InvalidError(Text("A wheel cannot take more than the whole crane, {total}.", total=total), "wheel_load")
    case.notices += [MINIMUM, *_CRANE_NOTICES]
    case.fixed["wheel"] = _UNLADEN(units, R=inputs.wheel_load, W=total, Q=inputs.capacity)
    impact = given(1.1 if inputs.pendant else 1.25, "", "i", Text("Impact factor"), _NOTE_D)
    return {
        "vertical": _IMPACT(units, W=total),
        "wheel": _WHEEL(units, i=impact, R=inputs.wheel_load),
        "longitudinal": _ALONG(units, W=total),
        "transverse": _ACROSS(units, **moving),
    }


@CHECKS.add("storage_rack", Text("Storage rack"), TABLE)
@gives(total=Output(_RACK.title, LoadType.LIVE, stored=True), pressure=_SPREAD)
def _rack(inputs: Rack, case: CheckCase) -> Found:
    case.notices += [MINIMUM, _NO_SEISMIC_TABLE, _RACK_POSTS] if above(inputs.height, 2.4) else [_LOW_RACK]
    case.notices.append(_RACK_FLOOR)
    case.fixed["total"] = inputs.weight
    total = _RACK(case.units, W=inputs.weight, Q=inputs.contents)
    return {"total": total, "pressure": inputs.floor_area and _SPREAD(case.units, P=total, A=inputs.floor_area)}


@CHECKS.add("sprinkler_support", Text("Fire sprinkler support"), TABLE)
@gives(
    total=_HANGER,
    dead=Output(_PIPE.title, LoadType.DEAD, local=True),
    live=Output(Text("Concentrated load"), LoadType.LIVE, local=True),
)
def _sprinkler(inputs: Sprinkler, case: CheckCase) -> Found:
    case.notices += [_NO_SEISMIC_TABLE, _ONE_HANGER]
    dead = _PIPE(case.units, w=inputs.pipe_weight, s=inputs.spacing)
    live = tabulated(125, FORCE, "P_L", Text("Concentrated load"), case)
    return {"total": _HANGER(case.units, P_D=dead, P_L=live), "dead": dead, "live": live}
