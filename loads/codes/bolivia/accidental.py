"""Section 1.3: wind and earthquake, which Título B leaves to the engineer."""

from typing import Annotated

from loads.checks import OUTPUTS, BuildingShape, wind_on_building
from loads.document import SIGNED, WIND, LoadType, Model, Name, Quantity
from loads.messages import Notice, Text
from loads.numbers import FORCE, PRESSURE, Value
from loads.rules import CheckCase, CheckKind, Found, Output

_CLAUSE = "NBDS-2006 1.3"
_SOURCE = Name(Text("Justification"), 500, help=Text("Where the value comes from. The memo prints it."))
_PRESSURE, _ALONG_X, _ALONG_Y = Text("Wind pressure"), Text("Earthquake along X"), Text("Earthquake along Y")
_NO_WIND = Notice(
    _CLAUSE,
    Text("The code has no wind formula, so the pressure is the engineer's. It acts along X and Y, in both senses."),
    "reading",
)
_TITLE_A = Notice(
    _CLAUSE,
    Text("The seismic action is the engineer's, from Título A, chapters 3, 8 and 9. It acts in both senses."),
    "reading",
)


class Surface(Model):
    pressure: Annotated[Value, Quantity(_PRESSURE, PRESSURE, least=SIGNED, help=Text("Negative for suction."))]
    justification: Annotated[str, _SOURCE]


class _Faces(Model):
    windward: Annotated[
        Value,
        Quantity(Text("Pressure to windward"), PRESSURE, help=Text("That at the top, as it is used at every height.")),
    ]
    leeward: Annotated[
        Value, Quantity(Text("Suction to leeward"), PRESSURE, least=SIGNED, most=0, help=Text("Negative, or zero."))
    ]
    justification: Annotated[str, _SOURCE]


class WholeBuilding(BuildingShape, _Faces):
    pass


class Earthquake(Model):
    force_x: Annotated[Value, Quantity(_ALONG_X, FORCE, least=0, help=Text("Its effect on the member that takes it."))]
    force_y: Annotated[Value, Quantity(_ALONG_Y, FORCE, least=0)]
    justification: Annotated[str, _SOURCE]


def _on_surface(inputs: Surface, case: CheckCase) -> Found:
    case.notices.append(_NO_WIND)
    return {"pressure": inputs.pressure.named("p", _PRESSURE)}


def _on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
    case.notices.append(_NO_WIND)
    faces = {"windward": inputs.windward.named("p_w"), "leeward": inputs.leeward.named("p_l")}
    return wind_on_building(inputs, case, _CLAUSE, lambda height: faces)


def _earthquake(inputs: Earthquake, case: CheckCase) -> Found:
    case.notices.append(_TITLE_A)
    return {"force_x": inputs.force_x.named("SX", _ALONG_X), "force_y": inputs.force_y.named("SY", _ALONG_Y)}


CHECKS = (
    CheckKind(
        "wind_building",
        Text("Wind on the building, from your pressures"),
        _CLAUSE,
        "climate",
        WholeBuilding,
        OUTPUTS,
        _on_building,
        Text("Force, shear and overturning by storey, both ways."),
        needs_building=True,
    ),
    CheckKind(
        "entered_wind",
        Text("Wind pressure that you enter"),
        _CLAUSE,
        "climate",
        Surface,
        {"pressure": Output(_PRESSURE, WIND, local=True)},
        _on_surface,
    ),
    CheckKind(
        "entered_earthquake",
        Text("Seismic force that you enter"),
        _CLAUSE,
        "special",
        Earthquake,
        {"force_x": Output(_ALONG_X, LoadType.QUAKE_X), "force_y": Output(_ALONG_Y, LoadType.QUAKE_Y)},
        _earthquake,
    ),
)
