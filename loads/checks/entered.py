"""Wind and earthquake for a code whose text gives no values, so that the engineer enters them."""

from functools import partial
from typing import Annotated

from loads.checks.building_wind import OUTPUTS, BuildingShape, wind_on_building
from loads.document import SIGNED, WIND, LoadType, Model, Name, Quantity
from loads.messages import Notice, Text
from loads.numbers import FORCE, PRESSURE, Value
from loads.rules import CheckCase, CheckKind, Found, Output

_SOURCE = Name(Text("Justification"), 500, help=Text("Where the value comes from. The memo prints it."))
_PRESSURE, _ALONG_X, _ALONG_Y = Text("Wind pressure"), Text("Earthquake along X"), Text("Earthquake along Y")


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


def _on_surface(why: Notice, inputs: Surface, case: CheckCase) -> Found:
    case.notices.append(why)
    return {"pressure": inputs.pressure.named("p", _PRESSURE)}


def _on_building(why: Notice, inputs: WholeBuilding, case: CheckCase) -> Found:
    case.notices.append(why)
    faces = {"windward": inputs.windward.named("p_w"), "leeward": inputs.leeward.named("p_l")}
    return wind_on_building(inputs, case, why.clause, lambda height: faces)


def _earthquake(why: Notice, inputs: Earthquake, case: CheckCase) -> Found:
    case.notices.append(why)
    return {"force_x": inputs.force_x.named("E_x", _ALONG_X), "force_y": inputs.force_y.named("E_y", _ALONG_Y)}


def entered_checks(wind: Notice, earthquake: Notice) -> tuple[CheckKind, ...]:
    """Each notice gives its checks their clause, and says why the value is the engineer's."""
    return (
        CheckKind(
            "wind_building",
            Text("Wind on the building, from your pressures"),
            wind.clause,
            "climate",
            WholeBuilding,
            OUTPUTS,
            partial(_on_building, wind),
            Text("Force, shear and overturning by storey, both ways."),
            needs_building=True,
        ),
        CheckKind(
            "entered_wind",
            Text("Wind pressure that you enter"),
            wind.clause,
            "climate",
            Surface,
            {"pressure": Output(_PRESSURE, WIND, local=True)},
            partial(_on_surface, wind),
        ),
        CheckKind(
            "entered_earthquake",
            Text("Seismic force that you enter"),
            earthquake.clause,
            "special",
            Earthquake,
            {"force_x": Output(_ALONG_X, LoadType.QUAKE_X), "force_y": Output(_ALONG_Y, LoadType.QUAKE_Y)},
            partial(_earthquake, earthquake),
        ),
    )
