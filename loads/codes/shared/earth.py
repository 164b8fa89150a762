"""Earth pressure on a wall. The mechanics are no code's own: a code says which clause asks for them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Annotated

from loads.codes.shared import left_empty
from loads.codes.shared.water import Ground, hydrostatic, wall_section
from loads.document import Choice, LoadType, Model, Number, Quantity, needed
from loads.messages import InvalidError, Notice, Text, reading
from loads.numbers import (
    DEGREES,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    PRESSURE,
    RATIO,
    UNIT_WEIGHT,
    Formula,
    System,
    Value,
    above,
    below,
    given,
    total,
)
from loads.rules import CheckCase, CheckKind, Found, Output

_COEFFICIENT, _THRUST = Text("Coefficient of earth pressure"), Text("Horizontal thrust of the earth")
_AT_FOOT, _ARM = Text("Horizontal earth pressure at the foot"), Text("Height of the resultant above the foot")
_LIVE, _LIVE_THRUST = Text("Horizontal pressure from the live surcharge"), Text("Thrust from the live surcharge")
_TOTAL, _MOMENT = Text("Total thrust"), Text("Moment about the foot, on a metre of wall")
_METHODS = {
    "active": Formula("K = (1 - sin(phi)) / (1 + sin(phi))", RATIO, _COEFFICIENT, "Rankine"),
    "at_rest": Formula("K = 1 - sin(phi)", RATIO, _COEFFICIENT, "Jaky"),
    "passive": Formula("K = (1 + sin(phi)) / (1 - sin(phi))", RATIO, _COEFFICIENT, "Rankine"),
}
_AT_TOP = Formula("e_0 = K * q", PRESSURE, Text("Earth pressure at the top"))
_DRY_FOOT = Formula("e = e_0 + K * gamma * H", PRESSURE, _AT_FOOT)
_DRY_THRUST = Formula("E = (e_0 + e) * H / 2", LINE_LOAD, _THRUST)
_DRY_MOMENT = Formula("M_E = (2 * e_0 + e) * H ** 2 / 6", MOMENT, Text("Moment of the earth"))
_HEAD = Formula("h_w = H - z_w", LENGTH, Text("Height of water above the foot"))
_AT_WATER = Formula("e_w = e_0 + K * gamma * z_w", PRESSURE, Text("Earth pressure at the water table"))
_WET_FOOT = Formula("e = e_w + K * (gamma_sat - gamma_w) * h_w", PRESSURE, _AT_FOOT)
_WET_THRUST = Formula("E = (e_0 + e_w) * z_w / 2 + (e_w + e) * h_w / 2", LINE_LOAD, _THRUST)
_WET_MOMENT = Formula(
    "M_E = (e_0 + e_w) * z_w * h_w / 2 + (2 * e_0 + e_w) * z_w ** 2 / 6 + (2 * e_w + e) * h_w ** 2 / 6",
    MOMENT,
    _DRY_MOMENT.title,
)
_WATER_MOMENT = Formula("M_w = E_w * h_w / 3", MOMENT, Text("Moment of the water"))
_FROM_LIVE = Formula("e_L = K * q_L", PRESSURE, _LIVE)
_LIVE_FORCE = Formula("E_L = e_L * H", LINE_LOAD, _LIVE_THRUST)
_LIVE_MOMENT = Formula("M_L = E_L * H / 2", MOMENT, Text("Moment of the live surcharge"))
_RESULTANT_AT = Formula("y = M / E_t", LENGTH, _ARM)

_ASSUMED = Text(
    "The wall is taken as upright and smooth, and the fill as level, uniform and without cohesion. Earthquake and "
    "compaction are not included. Any other case needs the soil report's horizontal coefficient."
)
_DRAINED = Text("No water table was entered. The fill must stay drained; otherwise the highest likely level applies.")
_NEEDS_MOVEMENT = {
    "active": Text("Active pressure needs a wall that can yield. One held by floors takes the pressure at rest."),
    "passive": Text(
        "Passive pressure is the most that the soil can give, after a large movement. Where it helps, neither its "
        "factored value nor a surcharge may be counted on."
    ),
}
_METHOD_NAMES = {
    "at_rest": Text("At rest (Jaky)"),
    "active": Text("Active (Rankine)"),
    "passive": Text("Passive (Rankine)"),
    "given": Text("Coefficient from the soil report"),
}
_WATER_DEPTH = Quantity(
    Text("Depth of the water table"), LENGTH, least=0, help=Text("At its highest, from the soil's top.")
)


class Wall(Model):
    height: Annotated[Value, Quantity(Text("Height of the retained soil"), LENGTH)]
    unit_weight: Annotated[Value, Quantity(Text("Unit weight of the soil"), UNIT_WEIGHT)]
    method: Annotated[str, Choice(Text("State of the soil"), _METHOD_NAMES)] = "at_rest"
    friction_angle: Annotated[Value | None, Quantity(Text("Angle of friction"), DEGREES, least=0, most=60)] = None
    coefficient: Annotated[Value | None, Number(_COEFFICIENT, help=Text("Only if it is from the soil report."))] = None
    surcharge: Annotated[Value | None, Quantity(Text("Dead surcharge"), PRESSURE, least=0)] = None
    live_surcharge: Annotated[Value | None, Quantity(Text("Live surcharge"), PRESSURE, least=0)] = None
    water_depth: Annotated[Value | None, _WATER_DEPTH] = None
    saturated_weight: Annotated[Value | None, Quantity(Text("Saturated unit weight"), UNIT_WEIGHT)] = None


@dataclass(frozen=True)
class _Diagram:
    results: dict[str, Value]
    moments: list[Value]
    # From the top down: a height above the foot, and the pressures that add up there.
    levels: Sequence[tuple[float, list[Value]]]


def _coefficient(wall: Wall, units: System) -> Value:
    if wall.method == "given":
        left_empty(wall, "friction_angle")
        return needed(wall.coefficient, "coefficient").named("K", _COEFFICIENT)
    left_empty(wall, "coefficient")
    return _METHODS[wall.method](units, phi=needed(wall.friction_angle, "friction_angle"))


def _dry(wall: Wall, factor: Value, top: Value, units: System) -> _Diagram:
    left_empty(wall, "saturated_weight")
    foot = _DRY_FOOT(units, e_0=top, K=factor, gamma=wall.unit_weight, H=wall.height)
    shape = {"e_0": top, "e": foot, "H": wall.height}
    results = {"earth_pressure": foot, "earth_thrust": _DRY_THRUST(units, **shape)}
    return _Diagram(results, [_DRY_MOMENT(units, **shape)], [(wall.height, [top]), (0, [foot])])


def _submerged(wall: Wall, factor: Value, top: Value, water: Value, units: System) -> _Diagram:
    depth, saturated = needed(wall.water_depth, "water_depth"), needed(wall.saturated_weight, "saturated_weight")
    if below(saturated, wall.unit_weight) or not above(saturated, water):
        cause = Text("Saturated soil weighs more than water, and no less than the soil above the water table.")
        raise InvalidError(cause, "saturated_weight")
    head = _HEAD(units, H=wall.height, z_w=depth)
    middle = _AT_WATER(units, e_0=top, K=factor, gamma=wall.unit_weight, z_w=depth)
    foot = _WET_FOOT(units, e_w=middle, K=factor, gamma_sat=saturated, gamma_w=water, h_w=head)
    shape = {"e_0": top, "e_w": middle, "e": foot, "z_w": depth, "h_w": head}
    pressure, thrust = hydrostatic(water, head, units)
    results = {"earth_pressure": foot, "earth_thrust": _WET_THRUST(units, **shape)}
    return _Diagram(
        results | {"water_pressure": pressure, "water_thrust": thrust},
        [_WET_MOMENT(units, **shape), _WATER_MOMENT(units, E_w=thrust, h_w=head)],
        [*([(wall.height, [top])] if depth else []), (head, [middle]), (0, [foot, pressure])],
    )


def _on_wall(ground: Ground, wall: Wall, case: CheckCase) -> Found:
    units, clause = case.units, ground.earth_clause
    case.notices += [reading(clause, _ASSUMED), *ground.earth_notices]
    if wall.method in _NEEDS_MOVEMENT:
        case.notices.append(Notice(clause, _NEEDS_MOVEMENT[wall.method]))
    if wall.water_depth is None:
        case.notices.append(Notice(clause, _DRAINED))
    factor = _coefficient(wall, units)
    top = _AT_TOP(units, K=factor, q=wall.surcharge or given(0, PRESSURE.unit(units)))
    if wall.water_depth is not None and below(wall.water_depth, wall.height):
        diagram = _submerged(wall, factor, top, ground.water_weight(units), units)
    else:
        diagram = _dry(wall, factor, top, units)
    found, moments, uniform = dict(diagram.results), list(diagram.moments), []
    if wall.live_surcharge:
        live = _FROM_LIVE(units, K=factor, q_L=wall.live_surcharge)
        found |= {"live_pressure": live, "live_thrust": _LIVE_FORCE(units, e_L=live, H=wall.height)}
        moments.append(_LIVE_MOMENT(units, E_L=found["live_thrust"], H=wall.height))
        uniform.append(live)
    thrust = total("E_t", LINE_LOAD.unit(units), [found[key] for key in found if key.endswith("_thrust")], _TOTAL)
    moment = total("M", MOMENT.unit(units), moments, _MOMENT)
    levels = [(y, total("p", top.unit, parts + uniform, "")) for y, parts in diagram.levels]
    case.sketches.append(wall_section(Text("Total pressure on the wall"), levels))
    arm = _RESULTANT_AT(units, M=moment, E_t=thrust)
    return {"coefficient": factor, **found, "thrust": thrust, "moment": moment, "arm": arm}


def earth_check(ground: Ground) -> CheckKind:
    groundwater = partial(Output, load=ground.groundwater_load, horizontal=True)
    outputs = {
        "coefficient": Output(_COEFFICIENT),
        "earth_pressure": Output(_AT_FOOT, LoadType.EARTH, horizontal=True),
        "water_pressure": groundwater(Text("Horizontal water pressure at the foot")),
        "live_pressure": Output(_LIVE, LoadType.LIVE, horizontal=True),
        "earth_thrust": Output(_THRUST, LoadType.EARTH, horizontal=True, form_of="earth_pressure"),
        "water_thrust": groundwater(Text("Horizontal thrust of the water"), form_of="water_pressure"),
        "live_thrust": Output(_LIVE_THRUST, LoadType.LIVE, horizontal=True, form_of="live_pressure"),
        "thrust": Output(_TOTAL),
        "moment": Output(_MOMENT),
        "arm": Output(_ARM),
    }
    title, summary = Text("Earth pressure on a wall"), Text("With surcharge and groundwater, and their resultant.")
    function = partial(_on_wall, ground)
    return CheckKind("earth_pressure", title, ground.earth_clause, "ground", Wall, outputs, function, summary)
