"""The pressure of still water, in a tank and under a slab, for any code that asks for it."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from loads.document import LoadType, Model, Quantity, needed
from loads.messages import Notice, Text, Words, warning
from loads.numbers import (
    AREA,
    FORCE,
    LENGTH,
    LINE_LOAD,
    PRESSURE,
    RATIO,
    UNIT_WEIGHT,
    Formula,
    System,
    Value,
    above,
    given,
)
from loads.rules import RIGHT, Band, CheckCase, Checks, Dimension, Found, Output, Printed, Sketch, gives


@dataclass(frozen=True)
class Ground:
    """What a code says about earth and water."""

    earth_clause: str
    liquid_clause: str
    uplift_clause: str
    water: Printed
    water_clause: str
    # The load that groundwater counts as.
    groundwater_load: LoadType
    earth_notices: Sequence[Notice] = ()
    liquid_notices: Sequence[Notice] = ()
    uplift_notices: Sequence[Notice] = ()

    def water_weight(self, units: System) -> Value:
        return self.water.value(UNIT_WEIGHT, units, "gamma_w", Text("Unit weight of water"), self.water_clause)


_PRESSURE = Formula("u = gamma_w * h_w", PRESSURE, Text("Hydrostatic pressure"))
_THRUST = Formula("E_w = u * h_w / 2", LINE_LOAD, Text("Horizontal hydrostatic thrust"))
_ARM = Formula("y = h_w / 3", LENGTH, Text("Height of the resultant above the foot"))
_UPLIFT = Formula("u = -gamma_w * h_w", PRESSURE, Text("Uplift pressure (negative, as it acts upwards)"))
_UPLIFT_FORCE = Formula("U = u * A", FORCE, Text("Uplift force"))
_FLOTATION = Formula("FS = D / abs(U)", RATIO, Text("Safety factor against floating"))
_UNIT_WEIGHT = Quantity(Text("Unit weight of the liquid"), UNIT_WEIGHT, help=Text("Fresh water, if left empty."))
_NO_LIMIT = Text("The code sets no safety factor against floating. The engineer chooses one, with any tank empty.")
_FLOATS = Text("The uplift is not less than the dead load: the structure floats unless it is anchored.")


class Tank(Model):
    depth: Annotated[Value, Quantity(Text("Depth of the liquid"), LENGTH)]
    unit_weight: Annotated[Value | None, _UNIT_WEIGHT] = None


class Base(Model):
    head: Annotated[Value, Quantity(Text("Height of the water table above the underside"), LENGTH)]
    area: Annotated[Value | None, Quantity(Text("Area of the base"), AREA)] = None
    weight: Annotated[Value | None, Quantity(Text("Least dead load on the base"), FORCE)] = None
    unit_weight: Annotated[Value | None, _UNIT_WEIGHT] = None


def hydrostatic(unit_weight: Value, depth: Value, units: System) -> tuple[Value, Value]:
    """The pressure at the foot of a wall, and the thrust on it."""
    pressure = _PRESSURE(units, gamma_w=unit_weight, h_w=depth)
    return pressure, _THRUST(units, u=pressure, h_w=depth)


def wall_section(title: Words, levels: Sequence[tuple[float, Value]]) -> Sketch:
    """`levels` run from the top down: a height above the foot, and the pressure there."""
    height = levels[0][0]
    thickness = height / 12
    wall = [(height / 3, 0.0), (0.0, 0.0), (0.0, height), (thickness, height), (thickness, 0.0)]
    bands, dimensions = [], []
    for (upper, start), (lower, end) in itertools.pairwise(levels):
        bands.append(Band((0, upper), (0, lower), start, end, RIGHT))
        dimensions.append(Dimension((0, lower), (0, upper), str(given(upper - lower, "m"))))
    return Sketch(title, [wall], bands, dimensions)


def water_checks(ground: Ground) -> Checks:
    checks = Checks("ground")

    @checks.add("liquid_pressure", Text("Liquid in a tank or pool"), ground.liquid_clause)
    @gives(
        pressure=Output(Text("Pressure on the bottom"), LoadType.LIQUID, contents=True),
        wall_pressure=Output(Text("Horizontal pressure at the foot of the walls"), LoadType.LIQUID, horizontal=True),
        thrust=Output(_THRUST.title, LoadType.LIQUID, horizontal=True, form_of="wall_pressure"),
        arm=_ARM,
    )
    def _in_tank(tank: Tank, case: CheckCase) -> Found:
        case.notices += ground.liquid_notices
        depth = tank.depth
        pressure, thrust = hydrostatic(tank.unit_weight or ground.water_weight(case.units), depth, case.units)
        levels = [(depth, given(0, pressure.unit)), (0.0, pressure)]
        case.sketches.append(wall_section(Text("Pressure on the tank's walls"), levels))
        return {"pressure": pressure, "wall_pressure": pressure, "thrust": thrust, "arm": _ARM(case.units, h_w=depth)}

    @checks.add("uplift", Text("Uplift from groundwater"), ground.uplift_clause)
    @gives(
        pressure=Output(_UPLIFT.title, ground.groundwater_load),
        force=Output(_UPLIFT_FORCE.title, ground.groundwater_load, form_of="pressure"),
        safety_factor=_FLOTATION,
    )
    def _under_base(base: Base, case: CheckCase) -> Found:
        case.notices += [*ground.uplift_notices, Notice(ground.uplift_clause, _NO_LIMIT)]
        found = {
            "pressure": _UPLIFT(case.units, gamma_w=base.unit_weight or ground.water_weight(case.units), h_w=base.head)
        }
        if base.area or base.weight:
            found["force"] = _UPLIFT_FORCE(case.units, u=found["pressure"], A=needed(base.area, "area"))
        if base.weight:
            found["safety_factor"] = _FLOTATION(case.units, D=base.weight, U=found["force"])
            if not above(found["safety_factor"], 1):
                case.notices.append(warning(ground.uplift_clause, _FLOATS))
        return found

    return checks
