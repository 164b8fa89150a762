"""7.1 and 7.2: earthquake and wind, whose sizes come from other NTC and are entered."""

from typing import Annotated

from loads.checks.building_wind import OUTPUTS, BuildingShape, wind_on_building
from loads.checks.kinds import CheckCase, CheckKind, Found, Output
from loads.entries import SIGNED, Model, Quantity
from loads.formula import Value, weighted
from loads.problems import InvalidError, Notice
from loads.text import Text
from loads.units import FORCE, PRESSURE

_WIND, _EARTHQUAKE = "NTC 2023 7.2", "NTC 2023 7.1"
_OWN_WIND = Notice(_WIND, Text("The pressures are the engineer's, from NTC-Viento."))
_OWN_EARTHQUAKE = Notice(_EARTHQUAKE, Text("The forces are the engineer's, from NTC-Sismo. Each acts both ways."))
_ALONG_X, _ALONG_Y = Text("Axial force from the earthquake along X"), Text("Axial force from the earthquake along Y")


class Surface(Model):
    pressure: Annotated[
        Value, Quantity(Text("Wind pressure"), PRESSURE, least=SIGNED, help=Text("Negative for suction."))
    ]


class Faces(Model):
    windward: Annotated[
        Value, Quantity(Text("Pressure on the windward face"), PRESSURE, help=Text("It is applied at every height."))
    ]
    leeward: Annotated[
        Value, Quantity(Text("Suction on the leeward face"), PRESSURE, least=0, help=Text("Without its minus sign."))
    ]


class WholeBuilding(BuildingShape, Faces):
    pass


class Earthquake(Model):
    force_x: Annotated[Value | None, Quantity(_ALONG_X, FORCE, least=0)] = None
    force_y: Annotated[Value | None, Quantity(_ALONG_Y, FORCE, least=0)] = None


def _on_surface(inputs: Surface, case: CheckCase) -> Found:
    case.notices.append(_OWN_WIND)
    return {"pressure": inputs.pressure.named("p", Text("Wind pressure"))}


def _on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
    case.notices.append(_OWN_WIND)
    suction = weighted("p_l", inputs.leeward.unit, [(-1, inputs.leeward)], Text("Suction on the leeward face"))
    return wind_on_building(inputs, case, _WIND, lambda height: {"windward": inputs.windward, "leeward": suction})


def _earthquake(inputs: Earthquake, case: CheckCase) -> Found:
    if inputs.force_x is None and inputs.force_y is None:
        raise InvalidError(Text("Enter the force along X, along Y, or both."), "force_x")
    case.notices.append(_OWN_EARTHQUAKE)
    return {"force_x": inputs.force_x, "force_y": inputs.force_y}


CHECKS = (
    CheckKind(
        "wind_building",
        Text("Wind on the building, with your pressures"),
        _WIND,
        "climate",
        WholeBuilding,
        OUTPUTS,
        _on_building,
        Text("Pressure on each face, and force, shear and overturning by storey, both ways."),
        needs_building=True,
    ),
    CheckKind(
        "entered_wind",
        Text("Wind on a surface, with your pressure"),
        _WIND,
        "climate",
        Surface,
        {"pressure": Output(Text("Wind pressure"), "W")},
        _on_surface,
    ),
    CheckKind(
        "entered_earthquake",
        Text("Earthquake on a member, with your forces"),
        _EARTHQUAKE,
        "service",
        Earthquake,
        {"force_x": Output(_ALONG_X, "Ex"), "force_y": Output(_ALONG_Y, "Ey")},
        _earthquake,
    ),
)
