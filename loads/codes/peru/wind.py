"""Article 12: the speed and the pressure of wind."""

from typing import Annotated

from loads.document import SIGNED, WIND, Choice, Model, Number, Quantity
from loads.messages import Notice, Text, reading, warning
from loads.numbers import LENGTH, PRESSURE, SPEED_KMH, Formula, Value, above, at_least, converted, fixed
from loads.rules import CheckCase, Checks, Found, Output, gives

_AT_HEIGHT = Formula("V_h = V * (h / 10) ** 0.22", SPEED_KMH, Text("Design speed at the height"), "E.020 art. 12.3")
_UP_TO_TEN = Formula("V_h = V", SPEED_KMH, Text("Design speed up to 10 m"), "E.020 art. 12.3")
_PRESSURE = Formula("p_h = 0.005 * C * V_h ** 2", fixed("kgf/m²"), Text("Wind pressure"), "E.020 art. 12.4")
_GUSTS = Formula("p = 1.2 * p_h", fixed("kgf/m²"), Text("Wind pressure on a building of type 2"), "E.020 art. 12.2")
_LEAST_SPEED = 75

_SPEED_READING = reading(
    "E.020 art. 12.3",
    Text(
        "The legend swaps V and Vh. V is the engineer's, since the wind map is not in the available text. It is raised "
        "to 75 km/h first, and holds unchanged up to 10 m."
    ),
)
_LOCAL_WIND = Notice(
    "E.020 Anexo 2",
    Text(
        "The map is a guide: the local terrain and climate must be allowed for. Reliable measurements may replace it."
    ),
)
TYPE_3 = warning(
    "E.020 art. 12.2",
    Text("A building of type 3 needs an aerodynamic analysis. This is only the least that its pressure may be."),
)
_BUILDING_TYPES = {
    1: Text("1: little affected by gusts"),
    2: Text("2: slender, sensitive to gusts"),
    3: Text("3: special aerodynamics"),
}


class Site(Model):
    speed: Annotated[Value, Quantity(Text("Wind speed up to 10 m"), SPEED_KMH, help=Text("From the map of annex 2."))]
    building_type: Annotated[int, Choice(Text("Type of building"), _BUILDING_TYPES)] = 1


class Surface(Site):
    height: Annotated[Value, Quantity(Text("Height above the ground"), LENGTH, least=0)]
    shape_factor: Annotated[Value, Number(Text("Shape factor"), least=SIGNED, help=Text("Negative for suction."))]


def design_speed(site: Site, height: Value, case: CheckCase) -> Value:
    case.notices += [_SPEED_READING, _LOCAL_WIND, *([TYPE_3] if site.building_type == 3 else [])]
    speed = at_least(site.speed.named("V", Text("Wind speed up to 10 m")), _LEAST_SPEED, _AT_HEIGHT.clause)
    return _AT_HEIGHT(case.units, V=speed, h=height) if above(height, 10) else _UP_TO_TEN(case.units, V=speed)


def exterior_pressure(site: Site, speed: Value, factor: Value, case: CheckCase) -> Value:
    pressure = _PRESSURE(case.units, C=factor, V_h=speed)
    return converted(
        _GUSTS(case.units, p_h=pressure) if site.building_type == 2 else pressure, PRESSURE.unit(case.units)
    )


CHECKS = Checks("climate")


@CHECKS.add("wind", Text("Wind pressure, with your shape factor"), "E.020 art. 12")
@gives(speed=Text("Design speed at the height"), pressure=Output(Text("Wind pressure"), WIND, local=True))
def _on_surface(inputs: Surface, case: CheckCase) -> Found:
    speed = design_speed(inputs, inputs.height, case)
    return {"speed": speed, "pressure": exterior_pressure(inputs, speed, inputs.shape_factor, case)}
