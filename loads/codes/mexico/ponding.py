"""7.3.4 and 7.3.5: ponding, under hail and on light roofs."""

from typing import Annotated

from loads.codes.mexico.hail import is_flat, is_low
from loads.codes.mexico.liquids import WATER
from loads.codes.shared import own_or_least, warn_unused
from loads.document import Flag, LoadType, Model, Quantity, Reference, Slope, needed
from loads.messages import InvalidError, Notice, Text, excerpt, reading
from loads.numbers import (
    INERTIA,
    LENGTH,
    LINE_LOAD,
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
from loads.rules import VERDICT, Band, CheckCase, Checks, Dimension, Found, Output, Roof, Sketch, gives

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
_FLOODED = Formula("b_w = min(H_w / tan(theta), L_h)", LENGTH, Text("Width under water, on one slope"))
_AT_THE_EDGE = Formula(
    "w = gamma_w * b_w * (H_w - b_w * tan(theta) / 2)", LINE_LOAD, Text("Water on one slope, per metre of its low edge")
)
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
_ROOF = Reference(Text("Roof with a ridge"), to="roof", help=Text("Its geometry fills what is left empty below."))


class _OfRoof(Model):
    roof: Annotated[str | None, _ROOF] = None

    def ridged(self, case: CheckCase) -> Roof | None:
        found = [each for each in case.building.roofs if each.area.name == self.roof]
        if self.roof is not None and not found:
            raise InvalidError(Text("No area “{name}” has a ridge.", name=excerpt(self.roof)), "roof")
        if found[1:]:
            cause = Text("Roofs on several floors are called “{name}”. Rename one.", name=excerpt(self.roof or ""))
            raise InvalidError(cause, "roof")
        return found[0] if found else None


def _bay(roof: Roof | None) -> Value | None:
    return given(roof.bay, "m", "l", Text("Span of the purlins")) if roof and roof.bay else None


class Deflection(_OfRoof):
    slope: Annotated[Value | None, Slope(Text("Slope"))] = None
    span: Annotated[Value | None, Quantity(Text("Span"), LENGTH)] = None
    deflection: Annotated[Value, Quantity(Text("Deflection under hail and permanent load"), SMALL_LENGTH, least=0)]
    parallel: Annotated[bool, Flag(Text("The secondary members run parallel to the draining edge"))] = False
    spacing: Annotated[Value | None, Quantity(_SPACING, LENGTH)] = None
    secondary_span: Annotated[Value | None, _SECONDARY_SPAN_INPUT] = None
    may_block: Annotated[bool, Flag(Text("Hail may build up behind blocked drains"))] = False


class Framing(_OfRoof):
    primary_span: Annotated[Value | None, Quantity(Text("Span of the main members"), LENGTH)] = None
    secondary_span: Annotated[Value | None, Quantity(_SECONDARY_SPAN, LENGTH)] = None
    spacing: Annotated[Value | None, Quantity(_SPACING, LENGTH)] = None
    primary_inertia: Annotated[Value, Quantity(Text("Moment of inertia of the main members"), INERTIA)]
    secondary_inertia: Annotated[Value, Quantity(Text("Moment of inertia of the secondary members"), INERTIA)]


class Water(_OfRoof):
    depth: Annotated[Value | None, _DEPTH_INPUT] = None
    capacity: Annotated[Value | None, _CAPACITY] = None


CHECKS = Checks("climate")


@CHECKS.add("hail_deflection", Text("Ponding: deflection under hail"), "NTC 2023 7.3.4")
@gives(spacing_limit=_WIDE, limit=_LIMIT, within=Text("Within the limit, which is not mandatory here"), ok=VERDICT)
def _deflection(inputs: Deflection, case: CheckCase) -> Found:
    widest, roof = None, inputs.ridged(case)
    slope = needed(roof.described.slope if roof and inputs.slope is None else inputs.slope, "slope")
    span, parallel = needed(inputs.span or _bay(roof), "span"), inputs.parallel or roof is not None
    if roof:
        text = Text(
            "The slope is {slope}, and the purlins run parallel to the draining edge. Unless a span is typed, the "
            "deflection is that of the longest purlin.",
            slope=slope,
        )
        case.notices.append(reading(DEFLECTION_CLAUSE, text))
    required = is_flat(slope) or inputs.may_block or (parallel and is_low(slope))
    if parallel and not required:
        widest = _WIDE(case.units, L_t=inputs.secondary_span or _bay(roof) or span)
        spacing = inputs.spacing or (roof.described.purlin_spacing if roof else None)
        required = above(needed(spacing, "spacing"), widest)
    else:
        warn_unused(inputs, case, "spacing", "secondary_span")
    if not required:
        case.notices.append(_NOT_REQUIRED)
    limit = _LIMIT(case.units, L=converted(span, "mm"))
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
    roof = inputs.ridged(case)
    span = needed(inputs.primary_span or (roof.span if roof else None), "primary_span")
    bay = needed(inputs.secondary_span or _bay(roof), "secondary_span")
    spacing = needed(inputs.spacing or (roof.described.purlin_spacing if roof else None), "spacing")
    primary = _PRIMARY(case.units, L_t=bay, L_p=span, I_p=inputs.primary_inertia)
    secondary = _SECONDARY(case.units, S=spacing, L_t=bay, I_t=inputs.secondary_inertia)
    index, limit = _INDEX(case.units, C_p=primary, C_t=secondary), given(0.25, "", "C_a", "", _STIFFNESS_CLAUSE)
    holds = not above(index, limit)
    case.notices += [_UNITS, *([] if holds else [_ANALYSIS])]
    return {"primary": primary, "secondary": secondary, "index": index, "limit": limit, "ok": holds}


def _on_slope(roof: Roof, depth: Value, case: CheckCase) -> Found:
    """The water stands level, at its depth over the low edge."""
    run, angle = given(max(face.end - face.start for face in roof.faces), "m", "L_h"), roof.angle
    width = _FLOODED(case.units, H_w=depth, theta=angle, L_h=run) if angle else run
    gamma = WATER.value(UNIT_WEIGHT, case.units)
    return {"width": width, "line_load": _AT_THE_EDGE(case.units, gamma_w=gamma, b_w=width, H_w=depth, theta=angle)}


@CHECKS.add("ponding_water", Text("Ponding: depth and load of water"), _WATER_CLAUSE)
@gives(
    depth=_DEPTH,
    pressure=Output(_WATER_LOAD.title, LoadType.RAIN),
    width=_FLOODED,
    line_load=Output(_AT_THE_EDGE.title, LoadType.RAIN),
    ok=VERDICT,
)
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
        **(_on_slope(ridged, height, case) if (ridged := inputs.ridged(case)) else {}),
        "ok": None if inputs.capacity is None else not above(depth, inputs.capacity),
    }
