"""5.2.2: the pressure of a liquid on its container."""

from typing import Annotated

from loads.document import LoadType, Model, Quantity
from loads.messages import Notice, Text, reading
from loads.numbers import LENGTH, LINE_LOAD, PRESSURE, UNIT_WEIGHT, Formula, Kind, Value, given
from loads.rules import RIGHT, Band, CheckCase, Checks, Dimension, Found, Output, Printed, Sketch, gives

# The comment to 7.3.5.2 gives 200 mm of water as 200 kg/m² and 2 kN/m².
WATER = Printed(1000, 10)
_CLAUSE = "NTC 2023 5.2.2"
_PRESSURE = Formula("p = gamma * z", PRESSURE, Text("Pressure at that depth"), _CLAUSE)
_THRUST = Formula("F = p * z / 2", LINE_LOAD, Text("Thrust on an upright wall, per metre"), _CLAUSE)
_ARM = Formula("y = z / 3", LENGTH, Text("Height of the thrust above that depth"))
_MOMENT = Formula("M = F * y", Kind("", "kgf·m/m", "kN·m/m"), Text("Moment about that depth, per metre"))
_OF_WATER = reading(_CLAUSE, Text("Water is taken as 1000 kgf/m³ or 10 kN/m³, as in the comment to 7.3.5.2."))
_EARTH = Notice("NTC 2023 5.2.1", Text("Earth pressure follows NTC-Cimentaciones. Members take it as the load H."))
_UNIT_WEIGHT = Quantity(Text("Unit weight of the liquid"), UNIT_WEIGHT, help=Text("Water, if left empty."))


class Liquid(Model):
    depth: Annotated[Value, Quantity(Text("Depth below the free surface"), LENGTH)]
    unit_weight: Annotated[Value | None, _UNIT_WEIGHT] = None


CHECKS = Checks("ground")


@CHECKS.add("liquid_pressure", Text("Liquid pressure"), _CLAUSE)
@gives(
    pressure=Output(Text("Pressure on a bottom at that depth"), LoadType.LIQUID, contents=True),
    wall_pressure=Output(Text("Horizontal pressure on a wall at that depth"), LoadType.LIQUID, horizontal=True),
    thrust=Output(_THRUST.title, LoadType.LIQUID, horizontal=True, form_of="wall_pressure"),
    arm=_ARM,
    moment=_MOMENT,
)
def _pressure(inputs: Liquid, case: CheckCase) -> Found:
    units, depth = case.units, inputs.depth
    case.notices += [_EARTH, *([] if inputs.unit_weight else [_OF_WATER])]
    pressure = _PRESSURE(units, gamma=inputs.unit_weight or WATER.value(UNIT_WEIGHT, units), z=depth)
    thrust, arm = _THRUST(units, p=pressure, z=depth), _ARM(units, z=depth)
    # The floor and the surface keep clear of the figures at the two ends of the band.
    tank = [(0, 1.1 * depth), (0, -0.12 * depth), (1.5 * depth, -0.12 * depth), (1.5 * depth, 1.1 * depth)]
    foot, surface = (1.5 * depth, 0), (1.5 * depth, depth)
    band = Band(surface, foot, given(0, pressure.unit), pressure, RIGHT)
    level, dimension = ((0, depth), (depth, depth)), Dimension(foot, surface, str(depth))
    case.sketches.append(Sketch(Text("Liquid pressure"), [tank, level], [band], [dimension]))
    moment = _MOMENT(units, F=thrust, y=arm)
    return {"pressure": pressure, "wall_pressure": pressure, "thrust": thrust, "arm": arm, "moment": moment}
