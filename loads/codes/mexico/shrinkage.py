"""6.2.4: the shrinkage of concrete."""

from typing import Annotated

from loads.codes.mexico.temperature import ELONGATION, FREE_MEMBER, coefficient_of
from loads.codes.shared import warn_unused
from loads.document import Choice, Model, Number, Quantity, needed
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import (
    AREA,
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
    total,
)
from loads.rules import CheckCase, Checks, Found, gives

_TABLE = "NTC 2023 Tabla 6.2.4.2"
_CENTIMETRES, _PER_METRE = Kind(LENGTH.name, "cm", "cm"), fixed("1/m")
# C and λ.
_HUMIDITIES = {
    "dry": (Text("Dry, 40 %"), 0.0004, 1.0),
    "moderate": (Text("Moderate, 70 %"), 0.0002, 1.5),
    "humid": (Text("Very humid, 90 %"), 0.00015, 5.0),
    "water": (Text("In water"), -0.0001, 30.0),
}
_STRAIN, _CURVATURE = Text("Shrinkage strain"), Text("Curvature from shrinkage")
_THICKNESS = Formula("h_t = 2 * A * lamda / P", LENGTH, Text("Notional thickness"), _TABLE)
_BASE = Formula("B_1 = C * (0.5 + 0.25 * sqrt(r))", RATIO, Text("Shrinkage for the humidity and the slump"), _TABLE)
_PLAIN = Formula("epsilon_f = B_1 * B_2", RATIO, Text("Shrinkage of plain concrete"), _TABLE)
_PAVEMENT = Formula("epsilon = 0.5 * epsilon_f", RATIO, _STRAIN, _TABLE)
_EXCESS = Formula("x = n * (p - p_c)", RATIO, Text("Excess of tension steel"), _TABLE)
_LIGHT = Formula("epsilon = epsilon_f * (1 / (1 + 0.02 * n * p_c) - 0.16 * cbrt(x))", RATIO, _STRAIN, _TABLE)
_HEAVY = Formula("epsilon = epsilon_f * (1 / (1 + 0.02 * n * p_c) - 0.5)", RATIO, _STRAIN, _TABLE)
_FULL_CURVATURE = Formula("phi = epsilon_f / H", _PER_METRE, _CURVATURE, _TABLE)
_AS_PRINTED = Formula("phi = 0.32 * epsilon_f / H * x", _PER_METRE, _CURVATURE, _TABLE)
_WITH_ROOT = Formula("phi_r = 0.32 * epsilon_f / H * cbrt(x)", _PER_METRE, Text("Curvature with the cube root"), _TABLE)
_SHORTENING = Formula("Delta_L_c = epsilon * L", SMALL_LENGTH, Text("Shortening from shrinkage"), "NTC 2023 6.2.4.2")
_WITH_COOLING = Text("Shortening with the fall of temperature")
_STEEL = ("modular_ratio", "tension_steel", "compression_steel")

_ADD_TEMPERATURE = Notice("NTC 2023 6.2.4.1", Text("The effects of shrinkage add to those of temperature."))
_LOST_FIGURE = reading(_TABLE, Text("The figure for B2 is not in the available text, so B2 is the engineer's."))
_NO_ROOT = warning(
    _TABLE,
    Text(
        "The printed curvature seems to lack a cube root: at n(p − p′) = 30 it is 9.6 times the next row's, and with "
        "the root the two meet. Both are given."
    ),
)
_METHODS = {
    "simple": Text("Reinforced concrete, 0.00035"),
    "reinforced": Text("Reinforced concrete, by the table"),
    "plain": Text("Plain concrete, by the table"),
    "pavement": Text("Plain pavement on the ground, by the table"),
}
_METHOD = Choice(Text("Method"), _METHODS, help=Text("The inputs below are for the table only."))


class Shrinkage(Model):
    length: Annotated[Value, Quantity(Text("Length"), LENGTH)]
    cooling: Annotated[Value | None, Quantity(Text("Fall of mean temperature"), TEMPERATURE_CHANGE)] = None
    method: Annotated[str, _METHOD] = "simple"
    humidity: Annotated[str | None, Choice(Text("Humidity"), {key: row[0] for key, row in _HUMIDITIES.items()})] = None
    slump: Annotated[Value | None, Quantity(Text("Slump"), _CENTIMETRES, least=0, most=30)] = None
    area: Annotated[Value | None, Quantity(Text("Area of the section"), AREA)] = None
    perimeter: Annotated[Value | None, Quantity(Text("Perimeter exposed to the air"), LENGTH)] = None
    b2: Annotated[Value | None, Number("B2", help=Text("From the code's figure, by the notional thickness."))] = None
    height: Annotated[Value | None, Quantity(Text("Overall depth of the section"), LENGTH)] = None
    modular_ratio: Annotated[Value | None, Number(Text("Modular ratio"))] = None
    tension_steel: Annotated[Value | None, Number(Text("Tension steel, 100 As/bd"), least=0)] = None
    compression_steel: Annotated[Value | None, Number(Text("Compression steel, 100 As′/bd"), least=0)] = None


def _reinforced(inputs: Shrinkage, free: Value, case: CheckCase) -> dict[str, Value]:
    units, height = case.units, needed(inputs.height, "height")
    ratio, tension, compression = (needed(getattr(inputs, field), field) for field in _STEEL)
    if compression > tension:
        raise InvalidError(Text("Enter the face with more steel as the tension side."), "compression_steel")
    excess = _EXCESS(units, n=ratio, p=tension, p_c=compression)
    if above(excess, 30):
        found = {
            "strain": _HEAVY(units, epsilon_f=free, n=ratio, p_c=compression),
            "curvature": _FULL_CURVATURE(units, epsilon_f=free, H=height),
        }
    else:
        case.notices += [_NO_ROOT] if excess else []
        found = {
            "strain": _LIGHT(units, epsilon_f=free, n=ratio, p_c=compression, x=excess),
            "curvature": _AS_PRINTED(units, epsilon_f=free, H=height, x=excess),
            "curvature_with_root": _WITH_ROOT(units, epsilon_f=free, H=height, x=excess),
        }
    if found["strain"] * free < 0:
        raise InvalidError(Text("This much steel is outside the range of the formula."), "compression_steel")
    return found


def _by_table(inputs: Shrinkage, case: CheckCase) -> dict[str, Value]:
    units, found = case.units, {}
    name, coefficient, weight = _HUMIDITIES[needed(inputs.humidity, "humidity")]
    if inputs.area or inputs.perimeter:
        area, perimeter = needed(inputs.area, "area"), needed(inputs.perimeter, "perimeter")
        found["thickness"] = _THICKNESS(units, A=area, lamda=given(weight, "", "lamda", name, _TABLE), P=perimeter)
        if inputs.b2 is None:
            cause = Text("Enter B2 from the code's figure, for a notional thickness of {h}.", h=found["thickness"])
            raise InvalidError(cause, "b2")
    base = _BASE(units, C=given(coefficient, "", "C", name, _TABLE), r=needed(inputs.slump, "slump"))
    free = _PLAIN(units, B_1=base, B_2=needed(inputs.b2, "b2"))
    case.notices.append(_LOST_FIGURE)
    if inputs.method == "reinforced":
        return found | _reinforced(inputs, free, case)
    warn_unused(inputs, case, *_STEEL)
    if inputs.method == "plain":
        warn_unused(inputs, case, "height")
        return found | {"strain": free}
    curvature = _FULL_CURVATURE(units, epsilon_f=free, H=needed(inputs.height, "height"))
    return found | {"strain": _PAVEMENT(units, epsilon_f=free), "curvature": curvature}


CHECKS = Checks("imposed")


@CHECKS.add("shrinkage", Text("Shrinkage of concrete"), "NTC 2023 6.2.4")
@gives(
    thickness=_THICKNESS,
    strain=_STRAIN,
    curvature=_CURVATURE,
    curvature_with_root=_WITH_ROOT,
    shortening=_SHORTENING,
    total=_WITH_COOLING,
)
def _shrinkage(inputs: Shrinkage, case: CheckCase) -> Found:
    if inputs.method == "simple":
        warn_unused(inputs, case, "humidity", "slump", "area", "perimeter", "b2", "height", *_STEEL)
        found = {"strain": given(0.00035, "", "epsilon", _STRAIN, _SHORTENING.clause)}
    else:
        found = _by_table(inputs, case)
    length = converted(inputs.length, "mm")
    found["shortening"] = _SHORTENING(case.units, epsilon=found["strain"], L=length)
    if inputs.cooling:
        thermal = ELONGATION(case.units, C=coefficient_of("concrete"), L=length, Delta_T=inputs.cooling)
        found["total"] = total(
            "Delta_L_t", "mm", [found["shortening"], thermal], _WITH_COOLING, _ADD_TEMPERATURE.clause
        )
    case.notices += [FREE_MEMBER, *([] if inputs.cooling else [_ADD_TEMPERATURE])]
    return found
