"""Articles 12.4 and 12.5: the shape factors of Tables 4 and 5, on the whole building or on one surface."""

from collections.abc import Mapping
from functools import partial
from typing import Annotated

from loads.codes.peru import wind
from loads.codes.shared import left_empty, warn_unused
from loads.codes.shared.building_wind import OUTPUTS, SUMMARY, BuildingShape, Faces, gable, wind_on_building
from loads.codes.shared.roof_wind import without_internal
from loads.document import WIND, Choice, Quantity, Slope, needed
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import LENGTH, PRESSURE, Formula, Value, above, below, converted, degrees, fixed, given
from loads.rules import CheckCase, Checks, Found, Output, Roof, WindOnRoof, gives

_TABLE_4, _INSIDE = "E.020 Tabla 4", "E.020 art. 12.5"
_FACES = {"windward": Text("Windward"), "windward_suction": Text("Windward, as suction"), "leeward": Text("Leeward")}
_CASES = {"windward": ("pressure",), "windward_suction": ("suction",), "leeward": ("pressure", "suction")}
_FACTORS = {
    "wall": {"windward": 0.8, "leeward": -0.6},
    "sign": {"windward": 1.5},
    "round_tank": {"windward": 0.7},
    "square_tank": {"windward": 2.0},
    "arch": {"windward": 0.8, "windward_suction": -0.8, "leeward": -0.5},
    "parallel": {"windward": -0.7, "leeward": -0.7},
}
_FREE_STANDING = {"sign", "round_tank", "square_tank"}
_TABLE_5 = {
    "uniform": {"internal_pressure": 0.3, "internal_suction": -0.3},
    "windward": {"internal_pressure": 0.8},
    "leeward": {"internal_suction": -0.6},
}
_INTERNAL = Formula("p_i = 0.005 * C_i * V_h ** 2", fixed("kgf/m²"), Text("Internal wind load"), _INSIDE)
_GREATEST = Formula("p_max = p_e - p_i", PRESSURE, Text("Greatest net load on cladding (inwards is positive)"), _INSIDE)
_LEAST = Formula("p_min = p_e - p_i", PRESSURE, Text("Least net load on cladding (outwards is negative)"), _INSIDE)

_TWO_CASES = reading(
    _TABLE_4, Text("Two windward factors are two separate cases. At exactly 60° both rows apply: +0.8 and −0.3.")
)
_PROJECTED = reading(_TABLE_4, Text("This factor gives the whole force, on the area projected across the wind."))
_ELEVATED = warning(
    "E.020 art. 12.2", Text("An elevated tank is of type 2, and a slender chimney of type 3. The type may be wrong.")
)
_CLADDING = Notice(
    _INSIDE, Text("Cladding and its fixings take the internal load too. It is added only if the openings are given.")
)
_NET = reading(
    _INSIDE,
    Text(
        "The internal load takes the speed at this height, and not the 1.2 of type 2. As the wind turns, the same "
        "surface may be parallel to it and the openings on another side: those cases must be checked too."
    ),
)
_SURFACES = {
    "wall": Text("Vertical face of a building"),
    "inclined": Text("Inclined surface or flat roof"),
    "parallel": Text("Surface parallel to the wind"),
    "arch": Text("Arch or cylindrical roof, up to 45°"),
    "sign": Text("Sign, free-standing wall or thin element"),
    "round_tank": Text("Round or elliptical tank or chimney"),
    "square_tank": Text("Square or rectangular tank or chimney"),
}
_OPENINGS = {
    "uniform": Text("Even, to windward and leeward"),
    "windward": Text("Mainly to windward"),
    "leeward": Text("Mainly to leeward or at the sides"),
}


class Exposed(wind.Site):
    height: Annotated[Value, Quantity(Text("Height above the ground"), LENGTH, least=0)]
    surface: Annotated[str, Choice(Text("Surface, from Table 4"), _SURFACES)]
    slope: Annotated[Value | None, Slope(Text("Slope"), help=Text("For an inclined surface or an arch."))] = None
    openings: Annotated[str | None, Choice(Text("Openings, for cladding"), _OPENINGS)] = None


def _inclined(angle: float) -> Mapping[str, float]:
    if not above(angle, 15):
        return {"windward": 0.3, "windward_suction": -0.7, "leeward": -0.6}
    if above(angle, 60):
        return _FACTORS["wall"]
    return {"windward": 0.7 if below(angle, 60) else 0.8, "windward_suction": -0.3, "leeward": -0.6}


def _factors(inputs: Exposed) -> Mapping[str, float]:
    if inputs.surface == "inclined":
        return _inclined(degrees(needed(inputs.slope, "slope")))
    if inputs.surface != "arch":
        left_empty(inputs, "slope")
    elif above(degrees(needed(inputs.slope, "slope")), 45):
        raise InvalidError(Text("Table 4 has no factor for an arch steeper than 45°."), "slope")
    return _FACTORS[inputs.surface]


def _check_type(inputs: Exposed, case: CheckCase) -> None:
    if inputs.surface == "arch":
        case.notices.append(wind.TYPE_3)
    if inputs.surface not in _FREE_STANDING:
        case.notices.append(_NET if inputs.openings else _CLADDING)
        return
    left_empty(inputs, "openings")
    case.notices.append(_PROJECTED)
    if inputs.building_type == 1 and inputs.surface == "sign":
        cause = Text(
            "Art. 12.2 puts signs, and whatever is thin along the wind, in type 2. That type is not the one chosen."
        )
        raise InvalidError(cause, "building_type")
    if inputs.building_type == 1:
        case.notices.append(_ELEVATED)


def _internal(openings: str, speed: Value, case: CheckCase) -> dict[str, Value]:
    units, inside = case.units, {}
    for key, factor in _TABLE_5[openings].items():
        printed = given(factor, "", "C_i", Text("Internal shape factor"), "E.020 Tabla 5")
        inside[key] = converted(_INTERNAL(units, C_i=printed, V_h=speed), PRESSURE.unit(units))
    return inside


def _on_cladding(openings: str, speed: Value, outside: Mapping[str, Value], case: CheckCase) -> Found:
    units, inside = case.units, _internal(openings, speed, case)
    return inside | {
        "net_max": _GREATEST(units, p_e=max(outside.values()), p_i=min(inside.values())),
        "net_min": _LEAST(units, p_e=min(outside.values()), p_i=max(inside.values())),
    }


_SUMMARY = Text("The shape factors of Table 4, and the internal load on cladding from Table 5.")
CHECKS = Checks("climate")
_WALLS = {**_FACTORS["wall"], "side": _FACTORS["parallel"]["windward"]}
_TURNING = reading(
    _INSIDE,
    Text("Main openings on one side are to windward for one wind and to leeward for another, so both are tried."),
)
_STEEP_ARCH = warning(_TABLE_4, Text("At its eaves this arch is steeper than the 45° of Table 4."))


class WholeBuilding(BuildingShape, wind.Site):
    openings: Annotated[str | None, Choice(Text("Openings, for purlins and girts"), _OPENINGS)] = None


@CHECKS.add("wind_building", Text("Wind on the building"), "E.020 art. 12", summary=SUMMARY, needs_building=True)
@gives(**OUTPUTS)
def _on_building(inputs: WholeBuilding, case: CheckCase) -> Found:
    if not case.building.roofs:
        warn_unused(inputs, case, "openings")

    def faces_at(height: Value) -> Faces:
        return _pressures(inputs, wind.design_speed(inputs, height, case), _WALLS, case)

    return wind_on_building(inputs, case, "E.020 art. 12.4", faces_at, partial(_on_roof, inputs, case))


def _pressures(site: wind.Site, speed: Value, factors: Mapping[str, float], case: CheckCase) -> dict[str, Value]:
    printed = {face: given(each, "", "C", Text("Shape factor"), _TABLE_4) for face, each in factors.items()}
    return {face: wind.exterior_pressure(site, speed, factor, case) for face, factor in printed.items()}


def _on_roof(inputs: WholeBuilding, case: CheckCase, roof: Roof, height: Value) -> WindOnRoof:
    speed, is_curved = wind.design_speed(inputs, height, case), roof.shape == "curved"
    slopes = _pressures(inputs, speed, _FACTORS["arch"] if is_curved else _inclined(roof.angle), case)
    walls, leeward = _pressures(inputs, speed, _WALLS, case), slopes.pop("leeward")
    case.notices += [_TWO_CASES] if len(slopes) > 1 else []
    case.notices += [wind.TYPE_3, *([_STEEP_ARCH] if above(2 * roof.angle, 45) else [])] if is_curved else []
    sides = {None: [], "uniform": ["uniform"]}.get(inputs.openings, ["windward", "leeward"])
    case.notices += [_TURNING] if sides[1:] else [] if sides else without_internal(case, _INSIDE, is_required=True)
    internal = [pressure for each in sides for pressure in _internal(each, speed, case).values()]
    return WindOnRoof(list(slopes.values()), leeward, walls["side"], list(walls.values()), internal)


@CHECKS.add("wind_surface", Text("Wind on a roof, wall, sign or tank"), "E.020 art. 12", summary=_SUMMARY)
@gives(
    speed=Text("Design speed at the height"),
    **{face: Output(label, WIND, cases=_CASES[face]) for face, label in _FACES.items()},
    internal_pressure=Text("Internal pressure"),
    internal_suction=Text("Internal suction"),
    net_max=Output(_GREATEST.title, WIND, cases=("inwards",), view="cladding"),
    net_min=Output(_LEAST.title, WIND, cases=("outwards",), view="cladding"),
)
def _by_table(inputs: Exposed, case: CheckCase) -> Found:
    factors = _factors(inputs)
    _check_type(inputs, case)
    speed = wind.design_speed(inputs, inputs.height, case)
    outside = _pressures(inputs, speed, factors, case)
    if inputs.surface in {"wall", *_FREE_STANDING}:
        case.horizontal |= {*outside, "net_max", "net_min"}
    if "windward_suction" in outside:
        case.notices.append(_TWO_CASES)
    if inputs.surface == "inclined":
        angle = degrees(needed(inputs.slope, "slope"))
        cases = {"windward": Text("Wind from the left"), "windward_suction": Text("Wind from the left, second case")}
        case.sketches += [
            gable(title, angle, outside[face], outside["leeward"], walls=0.3)
            for face, title in cases.items()
            if face in outside
        ]
    return {
        "speed": speed,
        **outside,
        **(_on_cladding(inputs.openings, speed, outside, case) if inputs.openings else {}),
    }
