"""Wind and earthquake for a code whose text gives no values, so that the engineer enters them."""

from typing import Annotated

from loads.codes.shared.building_wind import OUTPUTS, BuildingShape, wind_on_building
from loads.document import SIGNED, WIND, LoadType, Model, Name, Quantity
from loads.messages import Notice, Text
from loads.numbers import FORCE, PRESSURE, Value
from loads.rules import CheckCase, CheckKind, Checks, Found, Output, gives

_SOURCE = Name(Text("Justification"), 500, help=Text("Where the value comes from. The memo prints it."))
_ON_BUILDING = Text("Wind on the building, from your pressures")
_BY_STOREY = Text("Force, shear and overturning by storey, both ways.")
_PRESSURE, _ALONG_X, _ALONG_Y = Text("Wind pressure"), Text("Earthquake along X"), Text("Earthquake along Y")
_WINDWARD = Quantity(
    Text("Pressure to windward"), PRESSURE, help=Text("That at the top, as it is used at every height.")
)
_LEEWARD = Quantity(Text("Suction to leeward"), PRESSURE, least=SIGNED, most=0, help=Text("Negative, or zero."))


class Surface(Model):
    pressure: Annotated[Value, Quantity(_PRESSURE, PRESSURE, least=SIGNED, help=Text("Negative for suction."))]
    justification: Annotated[str, _SOURCE]


class _Faces(Model):
    windward: Annotated[Value, _WINDWARD]
    leeward: Annotated[Value, _LEEWARD]
    justification: Annotated[str, _SOURCE]


class WholeBuilding(BuildingShape, _Faces):
    pass


class Earthquake(Model):
    force_x: Annotated[Value, Quantity(_ALONG_X, FORCE, least=0, help=Text("Its effect on the member that takes it."))]
    force_y: Annotated[Value, Quantity(_ALONG_Y, FORCE, least=0)]
    justification: Annotated[str, _SOURCE]


def entered_checks(wind: Notice, earthquake: Notice, symbols: tuple[str, str] = ("E_x", "E_y")) -> list[CheckKind]:
    """Each notice gives its checks their clause, and says why the value is the engineer's."""
    climate, special = Checks("climate"), Checks("special")

    @climate.add("wind_building", _ON_BUILDING, wind.clause, summary=_BY_STOREY, needs_building=True)
    @gives(**OUTPUTS)
    def on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
        case.notices.append(wind)
        faces = {"windward": inputs.windward.named("p_w"), "leeward": inputs.leeward.named("p_l")}
        return wind_on_building(inputs, case, wind.clause, lambda height: faces)

    @climate.add("entered_wind", Text("Wind pressure that you enter"), wind.clause)
    @gives(pressure=Output(_PRESSURE, WIND, local=True))
    def on_surface(inputs: Surface, case: CheckCase) -> Found:
        case.notices.append(wind)
        return {"pressure": inputs.pressure.named("p", _PRESSURE)}

    @special.add("entered_earthquake", Text("Seismic force that you enter"), earthquake.clause)
    @gives(force_x=Output(_ALONG_X, LoadType.QUAKE_X), force_y=Output(_ALONG_Y, LoadType.QUAKE_Y))
    def on_member(inputs: Earthquake, case: CheckCase) -> Found:
        case.notices.append(earthquake)
        x, y = symbols
        return {"force_x": inputs.force_x.named(x, _ALONG_X), "force_y": inputs.force_y.named(y, _ALONG_Y)}

    return [*climate, *special]
