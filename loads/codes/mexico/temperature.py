"""6.2.3: changes of temperature, and the limit on their stresses that 6.2.4.1 extends to shrinkage."""

from typing import Annotated

from loads.codes.shared import warn_unused
from loads.document import SIGNED, Choice, Flag, Model, Number, Quantity, needed
from loads.messages import Notice, Text, reading
from loads.numbers import (
    LENGTH,
    RATIO,
    SMALL_LENGTH,
    TEMPERATURE_CHANGE,
    Formula,
    Kind,
    Value,
    above,
    converted,
    fixed,
    given,
)
from loads.rules import VERDICT, CheckCase, Checks, Found, gives

_SIZE, _TABLE = "NTC 2023 6.2.3.1", "NTC 2023 Tabla 6.2.3.5"
_STRESS = Kind(Text("a stress"), "kgf/cm²", "MPa")
_MATERIALS = {
    "concrete": (Text("Concrete"), 0.0000143),
    "steel": (Text("Steel"), 0.0000120),
    "brick": (Text("Brick masonry"), 0.0000055),
    "stone": (Text("Stone masonry"), 0.0000063),
    "aluminium": (Text("Aluminium"), 0.0000231),
}
# Times Vma, at a thickness of 100 mm and of 500 mm.
_EXPOSURES = {
    "shaded": (Text("Outdoors, out of the sun"), 1.2, 0.36),
    "sun_white": (Text("In the sun, white face"), 1.5, 0.45),
    "sun_coloured": (Text("In the sun, coloured face"), 2.0, 0.60),
}
_BUILDINGS = {
    "ordinary": (Text("Ordinary"), 30),
    "steel": (Text("With steel members"), 45),
    "industrial_fans": (Text("Industrial, with extractor fans only"), 60),
    "industrial_conditioned": (Text("Industrial, with air conditioning"), 100),
}
_BY_THICKNESS, _ANNUAL = Text("Factor for the thickness"), Text("Greatest annual variation of temperature")
_BETWEEN = Formula("k = k_100 + (k_500 - k_100) * (e - 100) / 400", RATIO, _BY_THICKNESS, _TABLE)
_CHANGE = Formula("Delta_T = k * V_ma", TEMPERATURE_CHANGE, Text("Change of mean temperature"), _TABLE)
_GRADIENT = Formula("Delta_G = k_g * V_ma / e", fixed("°C/m"), Text("Change of gradient"), _TABLE)
_GRADIENT_BETWEEN = Formula(
    "Delta_G = G_100 + (G_500 - G_100) * (e - 100) / 400", _GRADIENT.kind, _GRADIENT.title, _TABLE
)
_ACROSS = Formula("Delta_G = Delta_T_c / e", _GRADIENT.kind, _GRADIENT.title)
ELONGATION = Formula("Delta_L = C * L * Delta_T", SMALL_LENGTH, Text("Free change of length"), "NTC 2023 6.2.3.4.a")
_CURVATURE = Formula("Delta_K = C * Delta_G", fixed("1/m"), Text("Free change of curvature"), "NTC 2023 6.2.3.4.b")
_SHARE = Formula("r = (f_T + f_c) / f_g", RATIO, Text("Share of the gravity stress"), "NTC 2023 6.2.3.1, 6.2.4.1")

FREE_MEMBER = Notice(
    "NTC 2023 6.2.3.3",
    Text(
        "These are the free member's changes. The forces of the restrained structure come from its analysis, "
        "and are the load T."
    ),
)
_CONTROLLED = Notice(
    "NTC 2023 6.2.3.2", Text("Members next to tanks, furnaces or cold stores need a special study of temperature.")
)
_INCLUDE = Notice(
    _SHARE.clause,
    Text(
        "Temperature cannot be left out. Its stress in any vertical member, with that of shrinkage in concrete, may "
        "not exceed half of that from gravity loads."
    ),
)
_TABLE_READING = reading(
    _TABLE,
    Text(
        "The change acts both ways. Between 100 and 500 mm the gradient is interpolated between its values at those "
        "two thicknesses, which gives more than interpolating the factor of Vma."
    ),
)
_USUAL_RANGE = reading(_TABLE, Text("With no local data, “298 K (25 °C)” is read as a variation of 25 K."))
_STATION = Notice(_TABLE, Text("A weather station's data may be used only if it is within 5 km of the site."))
_LABORATORY = Notice(
    "NTC 2023 6.2.3.4.1", Text("The coefficient must come from laboratory tests, and be unlikely to be exceeded.")
)
_MATERIAL = Choice(Text("Material"), {key: row[0] for key, row in _MATERIALS.items()} | {"other": Text("Another")})
_EXPOSURE = Choice(
    Text("Exposure"), {key: row[0] for key, row in _EXPOSURES.items()} | {"entered": Text("Your temperatures")}
)
_ANNUAL_RANGE = Quantity(_ANNUAL, TEMPERATURE_CHANGE, help=Text("25 °C, if left empty."))
_CHANGE_INPUT = Quantity(Text("Your change of mean temperature"), TEMPERATURE_CHANGE, least=SIGNED)
_ACROSS_INPUT = Quantity(Text("Your change of the difference between faces"), TEMPERATURE_CHANGE, least=SIGNED)
_BUILDING = Choice(Text("Type of building"), {key: row[0] for key, row in _BUILDINGS.items()})


class Member(Model):
    material: Annotated[str, _MATERIAL]
    length: Annotated[Value, Quantity(Text("Length"), LENGTH)]
    exposure: Annotated[str, _EXPOSURE]
    thickness: Annotated[Value | None, Quantity(Text("Thickness"), SMALL_LENGTH)] = None
    annual_range: Annotated[Value | None, _ANNUAL_RANGE] = None
    change: Annotated[Value | None, _CHANGE_INPUT] = None
    across: Annotated[Value | None, _ACROSS_INPUT] = None
    # No solid expands by a thousandth a degree: more than that is a coefficient typed without its power of ten.
    coefficient: Annotated[Value | None, Number(Text("Coefficient of another material, per °C"), most=0.001)] = None


class Size(Model):
    length: Annotated[Value, Quantity(Text("Greatest dimension, in any direction"), LENGTH)]
    building: Annotated[str, _BUILDING] = "ordinary"
    straight: Annotated[bool, Flag(Text("Every member has a straight axis"))] = False
    protected: Annotated[bool, Flag(Text("Any exposed concrete slab has at least a brick covering"))] = False


class Stresses(Model):
    gravity: Annotated[Value, Quantity(Text("Stress from gravity loads"), _STRESS)]
    temperature: Annotated[Value, Quantity(Text("Stress from temperature"), _STRESS, least=0)]
    shrinkage: Annotated[Value, Quantity(Text("Stress from shrinkage"), _STRESS, least=0, help=Text("0 in steel."))]


def coefficient_of(material: str) -> Value:
    name, coefficient = _MATERIALS[material]
    return given(coefficient, "1/°C", "C", name, "NTC 2023 Tabla 6.2.3.4.1")


def _factor(thin: float, thick: float, thickness: Value, case: CheckCase) -> Value:
    if 100 < thickness < 500:
        return _BETWEEN(case.units, k_100=thin, k_500=thick, e=thickness)
    return given(thin if thickness <= 100 else thick, "", "k", _BY_THICKNESS, _TABLE)


def _gradient(thickness: Value, annual: Value, case: CheckCase) -> Value:
    if not 100 < thickness < 500:
        return _GRADIENT(case.units, k_g=1 if thickness <= 100 else 0.3, V_ma=annual, e=converted(thickness, "m"))
    thin, thick = (_gradient(given(end, "mm", "e", "", _TABLE), annual, case).named(f"G_{end}") for end in (100, 500))
    return _GRADIENT_BETWEEN(case.units, G_100=thin, G_500=thick, e=thickness)


def _outdoors(inputs: Member, case: CheckCase) -> tuple[Value, Value]:
    warn_unused(inputs, case, "change", "across")
    case.notices += [_TABLE_READING, _STATION if inputs.annual_range else _USUAL_RANGE]
    thickness = needed(inputs.thickness, "thickness")
    annual = inputs.annual_range or given(25, "°C", "V_ma", _ANNUAL, _TABLE)
    change = _CHANGE(case.units, k=_factor(*_EXPOSURES[inputs.exposure][1:], thickness, case), V_ma=annual)
    if inputs.exposure == "shaded":
        return change, given(0, "°C/m", "Delta_G", _GRADIENT.title, _TABLE)
    return change, _gradient(thickness, annual, case)


def _entered(inputs: Member, case: CheckCase) -> tuple[Value, Value | None]:
    warn_unused(inputs, case, "annual_range", *(["thickness"] if inputs.across is None else []))
    case.notices.append(_CONTROLLED)
    change = needed(inputs.change, "change").named("Delta_T", _CHANGE.title)
    if inputs.across is None:
        return change, None
    return change, _ACROSS(case.units, Delta_T_c=inputs.across, e=converted(needed(inputs.thickness, "thickness"), "m"))


CHECKS = Checks("imposed")


@CHECKS.add("temperature_exemption", Text("Whether temperature may be left out"), _SIZE)
@gives(limit=Text("Greatest dimension for that"), may_omit=Text("Its effects may be left out"))
def _exemption(inputs: Size, case: CheckCase) -> Found:
    name, length = _BUILDINGS[inputs.building]
    limit = given(length, "m", "L_a", name, _SIZE)
    may_omit = inputs.straight and inputs.protected and not above(inputs.length, limit)
    case.notices += [_CONTROLLED, *([] if may_omit else [_INCLUDE])]
    return {"limit": limit, "may_omit": may_omit}


@CHECKS.add("temperature", Text("Temperature: change of length and curvature"), "NTC 2023 6.2.3")
@gives(change=_CHANGE, gradient=_GRADIENT, elongation=ELONGATION, curvature=_CURVATURE)
def _member(inputs: Member, case: CheckCase) -> Found:
    if inputs.material == "other":
        coefficient = given(needed(inputs.coefficient, "coefficient"), "1/°C", "C")
        case.notices.append(_LABORATORY)
    else:
        coefficient = coefficient_of(inputs.material)
        warn_unused(inputs, case, "coefficient")
    change, gradient = _entered(inputs, case) if inputs.exposure == "entered" else _outdoors(inputs, case)
    case.notices.append(FREE_MEMBER)
    return {
        "change": change,
        "gradient": gradient,
        "elongation": ELONGATION(case.units, C=coefficient, L=converted(inputs.length, "mm"), Delta_T=change),
        "curvature": None if gradient is None else _CURVATURE(case.units, C=coefficient, Delta_G=gradient),
    }


@CHECKS.add("imposed_stress", Text("Temperature and shrinkage stress in a vertical member"), _SHARE.clause)
@gives(ratio=_SHARE, limit=Text("Greatest share allowed"), ok=VERDICT)
def _stresses(inputs: Stresses, case: CheckCase) -> Found:
    share = _SHARE(case.units, f_T=inputs.temperature, f_c=inputs.shrinkage, f_g=inputs.gravity)
    limit = given(0.5, "", "r_a", "", _SHARE.clause)
    return {"ratio": share, "limit": limit, "ok": not above(share, limit)}
