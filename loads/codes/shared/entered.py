"""Wind and earthquake for a code whose text gives no values, so that the engineer enters them."""

from typing import Annotated

from loads.codes.shared import static_method as static
from loads.codes.shared import warn_unused
from loads.codes.shared.building_wind import OUTPUTS, BuildingShape, wind_on_building
from loads.codes.shared.regularity import Regularity
from loads.codes.shared.roof_wind import INTERNAL_HELP, both_ways
from loads.codes.shared.static_method import ALONG, EXPONENT, Clauses, Direction, StaticMethod
from loads.codes.shared.storeys import Storeys
from loads.document import SIGNED, WIND, LoadType, Model, Name, Number, Quantity, needed
from loads.messages import Notice, Text, reading
from loads.numbers import FORCE, ONE, PRESSURE, Value
from loads.rules import CheckCase, CheckKind, Checks, Directions, Found, Output, WindOnRoof, gives

SOURCE = Name(Text("Justification"), 500, help=Text("Where the value comes from. The memo prints it."))
_ON_BUILDING = Text("Wind on the building, from your pressures")
_BY_STOREY = Text("Force, shear and overturning by storey, both ways.")
_PRESSURE, (_ALONG_X, _ALONG_Y) = Text("Wind pressure"), ALONG
_WINDWARD = Quantity(
    Text("Pressure to windward"), PRESSURE, help=Text("That at the top, as it is used at every height.")
)
_LEEWARD = Quantity(Text("Suction to leeward"), PRESSURE, least=SIGNED, most=0, help=Text("Negative, or zero."))
_COEFFICIENT_HELP = Text("The base shear over the seismic weight, V / W.")
_ACCIDENTAL = reading("", Text("The accidental eccentricity is assumed to be 5 % of each floor's length."))
_APART = Directions("", Text("The available text has no rule for the two directions, so each acts on its own."))


class Surface(Model):
    pressure: Annotated[Value, Quantity(_PRESSURE, PRESSURE, least=SIGNED, help=Text("Negative for suction."))]
    justification: Annotated[str, SOURCE]


class _Faces(Model):
    windward: Annotated[Value, _WINDWARD]
    leeward: Annotated[Value, _LEEWARD]
    justification: Annotated[str, SOURCE]


def _on_roof(label: Text) -> Quantity:
    return Quantity(label, PRESSURE, least=SIGNED, help=Text("For a roof with a ridge. Negative for suction."))


class WholeBuilding(BuildingShape, _Faces):
    roof_windward: Annotated[Value | None, _on_roof(Text("Pressure on the windward slope"))] = None
    roof_windward_2: Annotated[Value | None, _on_roof(Text("The same, in a second case"))] = None
    roof_leeward: Annotated[Value | None, _on_roof(Text("Pressure on the leeward slope"))] = None
    roof_parallel: Annotated[Value | None, _on_roof(Text("Pressure on the roof, with wind along its ridge"))] = None
    side: Annotated[Value | None, _on_roof(Text("Pressure on the side walls"))] = None
    internal: Annotated[Value | None, Quantity(Text("Internal pressure"), PRESSURE, help=INTERNAL_HELP)] = None

    def on_roof(self, case: CheckCase) -> WindOnRoof:
        windward = [needed(self.roof_windward, "roof_windward"), self.roof_windward_2]
        return WindOnRoof(
            [each.named("p_w") for each in windward if each is not None],
            needed(self.roof_leeward, "roof_leeward").named("p_l"),
            needed(self.roof_parallel, "roof_parallel").named("p_p"),
            [each for each in (self.windward, self.leeward, self.side) if each is not None],
            both_ways(self.internal, case),
        )


class Earthquake(Model):
    force_x: Annotated[Value, Quantity(_ALONG_X, FORCE, least=0, help=Text("Its effect on the member that takes it."))]
    force_y: Annotated[Value, Quantity(_ALONG_Y, FORCE, least=0)]
    justification: Annotated[str, SOURCE]


class Coefficients(Storeys):
    coefficient_x: Annotated[Value, Number(Text("Seismic coefficient along X"), most=3, help=_COEFFICIENT_HELP)]
    coefficient_y: Annotated[Value, Number(Text("Seismic coefficient along Y"), most=3)]
    justification: Annotated[str, SOURCE]
    exponent: Annotated[Value | None, Number(EXPONENT, least=1, most=2, help=Text("1 if left empty."))] = None


def by_coefficient(source: Notice) -> list[CheckKind]:
    """The notice says why the coefficient is the engineer's."""
    checks = Checks("earthquake")

    @checks.add(
        "earthquake",
        static.TITLE,
        source.clause,
        summary=static.SUMMARY,
        needs_building=True,
        needs_weights=True,
        options=("seismic_fraction",),
    )
    @gives(**static.OUTPUTS)
    def on_building(inputs: Coefficients, case: CheckCase) -> Found:
        method, tests = StaticMethod(inputs, case, Clauses("", "", "")), Regularity("")
        case.notices += [source, _ACCIDENTAL, *tests.warnings(tests.of(method, case))]
        exponent = (inputs.exponent or ONE).named("k", EXPONENT)
        typed = inputs.coefficient_x, inputs.coefficient_y
        return method.found([Direction(x.named("C_s", static.COEFFICIENT), exponent, {}) for x in typed], _APART)

    return checks


def entered_checks(wind: Notice, earthquake: Notice, symbols: tuple[str, str] = ("E_x", "E_y")) -> list[CheckKind]:
    """Each notice gives its checks their clause, and says why the value is the engineer's."""
    climate, quakes = Checks("climate"), Checks("earthquake")

    @climate.add("wind_building", _ON_BUILDING, wind.clause, summary=_BY_STOREY, needs_building=True)
    @gives(**OUTPUTS)
    def on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
        case.notices.append(wind)
        if not case.building.roofs:
            warn_unused(
                inputs, case, "roof_windward", "roof_windward_2", "roof_leeward", "roof_parallel", "side", "internal"
            )
        faces = {"windward": inputs.windward.named("p_w"), "leeward": inputs.leeward.named("p_l")}
        return wind_on_building(
            inputs, case, wind.clause, lambda height: faces, lambda roof, height: inputs.on_roof(case)
        )

    @climate.add("entered_wind", Text("Wind pressure that you enter"), wind.clause)
    @gives(pressure=Output(_PRESSURE, WIND, local=True))
    def on_surface(inputs: Surface, case: CheckCase) -> Found:
        case.notices.append(wind)
        return {"pressure": inputs.pressure.named("p", _PRESSURE)}

    @quakes.add("entered_earthquake", Text("Seismic force that you enter"), earthquake.clause)
    @gives(force_x=Output(_ALONG_X, LoadType.QUAKE_X), force_y=Output(_ALONG_Y, LoadType.QUAKE_Y))
    def on_member(inputs: Earthquake, case: CheckCase) -> Found:
        case.notices.append(earthquake)
        x, y = symbols
        return {"force_x": inputs.force_x.named(x, _ALONG_X), "force_y": inputs.force_y.named(y, _ALONG_Y)}

    return [*climate, *quakes]
