"""7.3.4 and 7.3.5: ponding, under hail and on light roofs."""

from typing import Annotated

from loads.codes.mexico.hail import is_flat, is_low
from loads.codes.mexico.liquids import WATER
from loads.codes.shared import own_or_least, warn_unused
from loads.document import Flag, LoadType, Model, Quantity, Slope, needed
from loads.messages import Notice, Text, reading
from loads.numbers import (
    INERTIA,
    LENGTH,
    PRESSURE,
    RATIO,
    SMALL_LENGTH,
    UNIT_WEIGHT,
    Formula,
    Value,
    above,
    converted,
    given,
)
from loads.rules import VERDICT, Band, CheckCase, Checks, Dimension, Found, Output, Sketch, gives

DEFLECTION_CLAUSE, _WATER_CLAUSE, _STIFFNESS_CLAUSE = "NTC 2023 7.3.4.2", "NTC 2023 7.3.5.2", "NTC 2023 7.3.5.4"
_LIMIT = Formula("delta_a = L / 240", SMALL_LENGTH, Text("Greatest deflection allowed"), DEFLECTION_CLAUSE)
_WIDE = Formula("S_a = L_t / 16", LENGTH, Text("Spacing above which the check is required"), DEFLECTION_CLAUSE)
_PRIMARY = Formula(
    "C_p = 504 * L_t * L_p ** 4 / (10 ** 4 * I_p)", RATIO, Text("Flexibility of the main members"), _STIFFNESS_CLAUSE
)
_SECONDARY = Formula(
    "C_t = 504 * S * L_t ** 4 / (10 ** 4 * I_t)", RATIO, Text("Flexibility of the secondary members"), _STIFFNESS_CLAUSE
)
_INDEX = Formula("C = C_p + 0.9 * C_t", RATIO, Text("Flexibility of the roof"), _STIFFNESS_CLAUSE)
_WATER_LOAD = Formula("R = gamma_w * H_w", PRESSURE, Text("Ponded water"), _WATER_CLAUSE)
_DEPTH = Text("Design depth of water")
_SECONDARY_SPAN, _SPACING = Text("Span of the secondary members"), Text("Spacing of the secondary members")

_NOT_REQUIRED = Notice(
    DEFLECTION_CLAUSE,
    Text("None of the four conditions holds, so this limit is not mandatory. The roof must still drain under hail."),
)
_UNITS = reading(
    _STIFFNESS_CLAUSE,
    Text("Lengths are in m and moments of inertia in cm⁴. The coefficients have no unit, and hold for steel only."),
)
_ANALYSIS = Notice(
    "NTC 2023 7.3.5.3",
    Text("Stiffen the roof, or find the depth that it bears by an analysis that raises the water step by step."),
)
_UNKNOWN_DRAINS = reading(
    _WATER_CLAUSE, Text("No depth is entered, so the 200 mm for unknown drainage or rainfall is used.")
)
_ON_FLAT = reading(
    _WATER_CLAUSE,
    Text(
        "This is the water at its deepest, on the undeflected roof. It is accidental: it acts with the roof's Wa, and "
        "not with hail."
    ),
)
_SECONDARY_SPAN_INPUT = Quantity(_SECONDARY_SPAN, LENGTH, help=Text("The span above, if left empty."))
_DEPTH_INPUT = Quantity(
    _DEPTH, SMALL_LENGTH, help=Text("Up to the overflow, with the drains blocked. 200 mm if unknown.")
)
_CAPACITY = Quantity(
    Text("Depth that the roof bears"), SMALL_LENGTH, help=Text("From the analysis of 7.3.5.3, if made.")
)


class Deflection(Model):
    slope: Annotated[Value, Slope(Text("Slope"))]
    span: Annotated[Value, Quantity(Text("Span"), LENGTH)]
    deflection: Annotated[Value, Quantity(Text("Deflection under hail and permanent load"), SMALL_LENGTH, least=0)]
    parallel: Annotated[bool, Flag(Text("The secondary members run parallel to the draining edge"))] = False
    spacing: Annotated[Value | None, Quantity(_SPACING, LENGTH)] = None
    secondary_span: Annotated[Value | None, _SECONDARY_SPAN_INPUT] = None
    may_block: Annotated[bool, Flag(Text("Hail may build up behind blocked drains"))] = False


class Framing(Model):
    primary_span: Annotated[Value, Quantity(Text("Span of the main members"), LENGTH)]
    secondary_span: Annotated[Value, Quantity(_SECONDARY_SPAN, LENGTH)]
    spacing: Annotated[Value, Quantity(_SPACING, LENGTH)]
    primary_inertia: Annotated[Value, Quantity(Text("Moment of inertia of the main members"), INERTIA)]
    secondary_inertia: Annotated[Value, Quantity(Text("Moment of inertia of the secondary members"), INERTIA)]


class Water(Model):
    depth: Annotated[Value | None, _DEPTH_INPUT] = None
    capacity: Annotated[Value | None, _CAPACITY] = None


CHECKS = Checks("climate")


@CHECKS.add("hail_deflection", Text("Ponding: deflection under hail"), "NTC 2023 7.3.4")
@gives(spacing_limit=_WIDE, limit=_LIMIT, within=Text("Within the limit, which is not mandatory here"), ok=VERDICT)
def _deflection(inputs: Deflection, case: CheckCase) -> Found:
    widest = None
    required = is_flat(inputs.slope) or inputs.may_block or (inputs.parallel and is_low(inputs.slope))
    if inputs.parallel and not required:
        widest = _WIDE(case.units, L_t=inputs.secondary_span or inputs.span)
        required = above(needed(inputs.spacing, "spacing"), widest)
    else:
        warn_unused(inputs, case, "spacing", "secondary_span")
    if not required:
        case.notices.append(_NOT_REQUIRED)
    limit = _LIMIT(case.units, L=converted(inputs.span, "mm"))
    return {
        "spacing_limit": widest,
        "limit": limit,
        "ok" if required else "within": not above(inputs.deflection, limit),
    }


@CHECKS.add("ponding", Text("Ponding: stiffness of a light steel roof"), _STIFFNESS_CLAUSE)
@gives(
    primary=_PRIMARY,
    secondary=_SECONDARY,
    index=_INDEX,
    limit=Text("Greatest flexibility without a detailed analysis"),
    ok=VERDICT,
)
def _stiffness(inputs: Framing, case: CheckCase) -> Found:
    primary = _PRIMARY(case.units, L_t=inputs.secondary_span, L_p=inputs.primary_span, I_p=inputs.primary_inertia)
    secondary = _SECONDARY(case.units, S=inputs.spacing, L_t=inputs.secondary_span, I_t=inputs.secondary_inertia)
    index, limit = _INDEX(case.units, C_p=primary, C_t=secondary), given(0.25, "", "C_a", "", _STIFFNESS_CLAUSE)
    holds = not above(index, limit)
    case.notices += [_UNITS, *([] if holds else [_ANALYSIS])]
    return {"primary": primary, "secondary": secondary, "index": index, "limit": limit, "ok": holds}


@CHECKS.add("ponding_water", Text("Ponding: depth and load of water"), _WATER_CLAUSE)
@gives(depth=_DEPTH, pressure=Output(_WATER_LOAD.title, LoadType.RAIN), ok=VERDICT)
def _water(inputs: Water, case: CheckCase) -> Found:
    case.notices.append(_ON_FLAT)
    if inputs.depth is None:
        depth = given(200, "mm", "H_w", _DEPTH, _WATER_CLAUSE)
        case.notices.append(_UNKNOWN_DRAINS)
    else:
        depth = own_or_least(inputs.depth, given(50, "mm", "H_w", _DEPTH), _WATER_CLAUSE, "depth")
    height = converted(depth, "m")
    load = _WATER_LOAD(case.units, gamma_w=WATER.value(UNIT_WEIGHT, case.units), H_w=height)
    run = 12 * height
    roof = [(0.0, height), (0.0, 0.0), (run, 0.0), (run, height)]
    dimension = Dimension(roof[2], roof[3], str(depth))
    case.sketches.append(Sketch(_WATER_LOAD.title, [roof], [Band(roof[1], roof[2], load)], [dimension], roof[1:3]))
    return {
        "depth": depth,
        "pressure": load,
        "ok": None if inputs.capacity is None else not above(depth, inputs.capacity),
    }
