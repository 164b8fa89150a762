"""3.2.4 d: wind with the shape factors of Tables 6 and 7, on the whole building or on one surface."""

from typing import Annotated

from loads.codes.ecuador.wind import CLAUSE, SHAPE_FACTOR, SPEED_OUTPUTS, TABLE_6, WALL, AtHeight, Site, Wind
from loads.codes.shared import warn_unused
from loads.codes.shared.building_wind import OUTPUTS, SUMMARY, BuildingShape, Faces, gable, wind_on_building
from loads.codes.shared.roof_wind import INTERNAL_HELP, both_ways
from loads.document import SIGNED, WIND, Choice, Number, Quantity, Slope, needed
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import AREA, FORCE, Formula, Value, above, below, degrees, given
from loads.rules import CheckCase, Checks, Found, Output, Roof, WindOnRoof, gives

_TABLE_7 = "NEC-SE-CG Tabla 7"
_UPRIGHT = {"wall": WALL, "sign": 1.5, "round": 0.7, "rectangular": 2.0}
_FACADES = {"courtyard": 0.3, "sheltered": 0.8, "exposed": 1.3, "very_exposed": 1.5}
_FORCE = Formula("F = P * A", FORCE, Text("Wind force on the area"))

_RANGE = reading(
    TABLE_6,
    Text(
        "The windward factor is a range, with no rule for choosing within it, so both ends are given. The worse "
        "governs."
    ),
)
_AT_SIXTY = reading(TABLE_6, Text("A slope of exactly 60° is in two rows. It takes the heavier, +0.8."))
_WINDWARD_ONLY = reading(
    TABLE_6,
    Text("The table has no leeward factor for walls. Suction needs the check with a factor of the engineer's own."),
)
_UNSIGNED = reading(
    _TABLE_7, Text("The simplified factor has no sign. The element must be designed for it as pressure and as suction.")
)
_SITUATIONS = {
    "courtyard": Text("Closed courtyard, or inner window"),
    "sheltered": Text("Sheltered façade"),
    "exposed": Text("Exposed façade"),
    "very_exposed": Text("Very exposed façade"),
}
_SURFACES = {
    "wall": Text("Vertical face of a building"),
    "sign": Text("Sign, free wall or thin element"),
    "round": Text("Round or elliptical tank or chimney"),
    "rectangular": Text("Square or rectangular tank or chimney"),
    "arch": Text("Arch or cylindrical roof, up to 45°"),
    "inclined": Text("Flat or sloping roof"),
}
_SLOPE = Slope(Text("Slope"), help=Text("For roofs; of an arch, the steepest. For degrees, type 20°."))
_AREA = Quantity(Text("Area facing the wind"), AREA, help=Text("Gives the force. Not for roofs."))
_SITUATION = Choice(
    Text("Situation of the element"),
    _SITUATIONS,
    help=Text(
        "Courtyard: narrower than the building's height, and closed at its foot. Sheltered: on a straight "
        "street, further from the corner than the height; the middle of a façade longer than twice the height; "
        "an open or a block's courtyard. Exposed: an isolated building, or a façade shorter than twice the "
        "height. Very exposed: by a lake, the sea, a cliff, a steep hillside or a gorge."
    ),
)


class Shaped(AtHeight):
    surface: Annotated[str, Choice(Text("Kind of construction"), _SURFACES)]
    slope: Annotated[Value | None, _SLOPE] = None
    area: Annotated[Value | None, _AREA] = None


class Facade(AtHeight):
    situation: Annotated[str, _SITUATION]


def _factor(number: float, clause: str = TABLE_6) -> Value:
    return given(number, "", "c_f", SHAPE_FACTOR, clause)


def _roof_factors(surface: str, angle: Value, notices: list[Notice]) -> dict[str, float]:
    if surface == "arch":
        if above(angle, 45):
            raise InvalidError(Text("Table 6 covers arches up to 45°, not {angle}.", angle=angle), "slope")
        return {"windward": 0.8, "leeward": -0.5}
    if not below(angle, 60):
        notices += [] if above(angle, 60) else [_AT_SIXTY]
        return {"windward": 0.8, "leeward": -0.6}
    notices.append(_RANGE)
    least, most = (0.3, 0.7) if above(angle, 15) else (0, 0.3)
    return {"windward": most, "windward_least": least, "leeward": -0.6}


_ABOUT_WIND_SURFACE = Text("With the shape factors of Table 6. Suction is negative.")
_ABOUT_WIND_FACADE = Text("Windows and cladding, with the simplified factors of Table 7.")
CHECKS = Checks("climate")
_OWN_LEEWARD = reading(
    TABLE_6,
    Text("For walls the table gives only the windward factor, +0.8. Leeward and side suction is the engineer's."),
)
_NO_SUCTION = warning(TABLE_6, Text("The leeward factor is 0, so the forces leave out all suction."))
_ALONG_THE_RIDGE = reading(
    TABLE_6,
    Text("The table has no factor for wind along a ridge. The whole roof then takes a level roof's suction, −0.6."),
)
_STEEP_ARCH = warning(TABLE_6, Text("At its eaves this arch is steeper than the 45° of Table 6."))
_LEEWARD_FACTOR = Number(
    Text("Leeward shape factor"),
    least=SIGNED,
    most=0,
    help=Text("Negative. Table 6 has none for walls; for surfaces steeper than 60° it gives −0.6."),
)


class WholeBuilding(BuildingShape, Site):
    leeward_factor: Annotated[Value, _LEEWARD_FACTOR]
    internal_factor: Annotated[Value | None, Number(Text("Internal shape factor"), most=2, help=INTERNAL_HELP)] = None


@CHECKS.add("wind_building", Text("Wind on the building"), CLAUSE, summary=SUMMARY, needs_building=True)
@gives(**OUTPUTS)
def _on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
    case.notices += [_OWN_LEEWARD, *([] if inputs.leeward_factor else [_NO_SUCTION])]
    if not case.building.roofs:
        warn_unused(inputs, case, "internal_factor")

    def faces_at(height: Value) -> Faces:
        wind = Wind(inputs, height, case)
        return {"windward": wind.pressure(_factor(WALL)), "leeward": wind.pressure(inputs.leeward_factor)}

    def on_roof(roof: Roof, height: Value) -> WindOnRoof:
        wind, is_curved = Wind(inputs, height, case), roof.shape == "curved"
        factors = _roof_factors("arch" if is_curved else "inclined", roof.angle, case.notices)
        slopes = {face: wind.pressure(_factor(factor)) for face, factor in factors.items()}
        case.notices += [_ALONG_THE_RIDGE, *([_STEEP_ARCH] if is_curved and above(2 * roof.angle, 45) else [])]
        leeward, parallel = slopes.pop("leeward"), wind.pressure(_factor(-0.6))
        internal = both_ways(inputs.internal_factor and wind.pressure(inputs.internal_factor), case)
        return WindOnRoof(list(slopes.values()), leeward, parallel, list(faces_at(height).values()), internal)

    return wind_on_building(inputs, case, CLAUSE, faces_at, on_roof)


@CHECKS.add("wind_surface", Text("Wind on a roof, wall, sign or tank"), TABLE_6, summary=_ABOUT_WIND_SURFACE)
@gives(
    **SPEED_OUTPUTS,
    angle=Text("Slope in degrees"),
    windward=Output(Text("Windward pressure"), WIND, cases=("most",)),
    windward_least=Output(Text("Windward pressure, low end of the range"), WIND, cases=("least",)),
    leeward=Output(Text("Leeward pressure"), WIND, cases=("most", "least")),
    force=Output(_FORCE.title, WIND, horizontal=True, cases=("force",), form_of="windward"),
)
def _by_table_6(inputs: Shaped, case: CheckCase) -> Found:
    wind, upright = Wind(inputs, inputs.height, case, "height"), inputs.surface in _UPRIGHT
    unused = "slope" if upright else "area"
    if getattr(inputs, unused) is not None:
        raise InvalidError(Text("This kind of construction does not use this. Leave it empty."), unused)
    if upright:
        case.horizontal.add("windward")
        case.notices += [_WINDWARD_ONLY] if inputs.surface == "wall" else []
        pressure = wind.pressure(_factor(_UPRIGHT[inputs.surface]))
        force = None if inputs.area is None else _FORCE(case.units, P=pressure, A=inputs.area)
        return {**wind.speeds, "windward": pressure, "force": force}
    angle = degrees(needed(inputs.slope, "slope")).named("theta", Text("Slope in degrees"))
    factors = _roof_factors(inputs.surface, angle, case.notices)
    pressures = {face: wind.pressure(_factor(factor)) for face, factor in factors.items()}
    if inputs.surface == "inclined":
        title = Text("Wind from the left")
        case.sketches.append(gable(title, angle, pressures["windward"], pressures["leeward"], walls=0.4))
    return wind.speeds | {"angle": angle} | pressures


@CHECKS.add("wind_facade", Text("Wind on a façade element"), _TABLE_7, summary=_ABOUT_WIND_FACADE)
@gives(**SPEED_OUTPUTS, shape_factor=SHAPE_FACTOR, pressure=Output(Text("Wind pressure"), WIND, horizontal=True))
def _by_table_7(inputs: Facade, case: CheckCase) -> Found:
    wind, factor = Wind(inputs, inputs.height, case, "height"), _factor(_FACADES[inputs.situation], _TABLE_7)
    case.notices.append(_UNSIGNED)
    return wind.speeds | {"shape_factor": factor, "pressure": wind.pressure(factor)}
