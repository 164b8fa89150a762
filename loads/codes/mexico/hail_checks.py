"""7.3.2 and 7.3.3: hail on a roof plane, and in a valley of one or two slopes."""

import math
from collections.abc import Sequence
from typing import Annotated

from loads.codes.mexico import hail
from loads.document import LoadType, Model, Quantity, Slope, needed
from loads.messages import Notice, Text, reading, warning
from loads.numbers import LENGTH, LINE_LOAD, PRESSURE, Formula, Value, at_most, degrees, given, total
from loads.rules import (
    Band,
    Basis,
    CheckCase,
    Checks,
    Concentrated,
    Dimension,
    Drift,
    Found,
    Output,
    Point,
    Roof,
    Roofing,
    Sketch,
    Strip,
    gives,
)

_LOAD, _WIDTH = Text("Hail in the valley"), Text("Width that it covers")
_TWO_SLOPES = "NTC 2023 7.3.3.3"
_ON_MEMBER = Formula("w = W_g * s", LINE_LOAD, Text("Hail on one member"))
_VALLEY = Formula("W_p = gamma_g * H_s * (1 - C_s) * L_ph", LINE_LOAD, _LOAD, "NTC 2023 7.3.3.1")
_COVERED = Formula("b_p = sqrt(W_p / (0.5 * gamma_g * tan(m)))", LENGTH, _WIDTH, "NTC 2023 7.3.3.2")
_WEIGHTED_LOAD = Formula("W_p = (W_1 * L_1 + W_2 * L_2) / L_ph", LINE_LOAD, _LOAD, _TWO_SLOPES)
_WEIGHTED_WIDTH = Formula("b_p = (b_1 * L_1 + b_2 * L_2) / L_ph", LENGTH, _WIDTH, _TWO_SLOPES)
_SPREAD = Formula("q = W_p / b_p", PRESSURE, Text("Load over that width"), _COVERED.clause)
_DRAWN_RUN = 10.0

_ON_AREAS = reading("NTC 2023 7.3.2.1", Text("Roof areas already have this load, so a member cannot carry it again."))
_NOT_WITH_UNIFORM = reading(
    _VALLEY.clause,
    Text(
        "Wp is a load per metre of valley, spread over the width bp. It does not act with uniform hail, so a member "
        "carries it as the load R, which the combinations take instead of Wg. R is also ponded water, so it is "
        "combined with the roof's Wa, which hail could leave out."
    ),
)
_WEIGHTING = reading(
    _TWO_SLOPES,
    Text(
        "The load and the width are worked for each slope with both sides' whole projection, and then weighted by "
        "each side's share of it."
    ),
)
_NOTHING_SLIDES = reading(
    _VALLEY.clause, Text("No hail slides off a slope of 5° or less. The uniform load governs here.")
)
_WIDER_THAN_ROOF = warning(
    _COVERED.clause,
    Text("The width bp is more than the roof's projection, so the load really bears on a narrower strip."),
)
_SPACING = Quantity(Text("Spacing of the members, in plan"), LENGTH, help=Text("For a load per metre."))
_LENGTH = Quantity(
    Text("Horizontal projection that drains to the valley"),
    LENGTH,
    help=Text("Both sides together, unless you enter a second side below."),
)


class Plane(Model):
    slope: Annotated[Value, Slope(Text("Slope"))]
    spacing: Annotated[Value | None, _SPACING] = None


class Valley(Model):
    slope: Annotated[Value, Slope(Text("Slope"))]
    length: Annotated[Value, _LENGTH]
    second_slope: Annotated[Value | None, Slope(Text("Slope of the second side"))] = None
    second_length: Annotated[Value | None, Quantity(Text("Projection of the second side"), LENGTH)] = None


def _rise(slope: Value, run: float) -> float:
    return run * math.tan(math.radians(degrees(slope)))


def _load_and_width(slope: Value, length: Value, basis: Basis) -> tuple[Value, Value]:
    units, density = basis.units, hail.density(basis.units)
    load = _VALLEY(units, gamma_g=density, H_s=hail.depth(basis), C_s=hail.slope_factor(slope, units), L_ph=length)
    if not load:
        return load, given(0, "m", "b_p", _WIDTH, _COVERED.clause)
    return load, _COVERED(units, W_p=load, gamma_g=density, m=degrees(slope))


def _of_valley(sides: Sequence[tuple[Value, Value]], basis: Basis, notices: list[Notice]) -> tuple[Value, Value, Value]:
    """From each side's slope and projection: its load per metre, the width that it covers, and the whole projection."""
    if len(sides) == 1:
        return *_load_and_width(*sides[0], basis), sides[0][1]
    runs = {"L_1": sides[0][1].named("L_1"), "L_2": sides[1][1].named("L_2")}
    length = total("L_ph", "m", runs.values(), Text("Horizontal projection that drains to the valley"))
    first, second = (_load_and_width(slope, length, basis) for slope, _ in sides)
    load = _WEIGHTED_LOAD(basis.units, W_1=first[0].named("W_1"), W_2=second[0].named("W_2"), L_ph=length, **runs)
    width = _WEIGHTED_WIDTH(basis.units, b_1=first[1].named("b_1"), b_2=second[1].named("b_2"), L_ph=length, **runs)
    notices.append(_WEIGHTING)
    return load, width, length


def _in_valleys(roof: Roof, roofs: Sequence[Roof], notices: list[Notice]) -> list[Drift]:
    """The width is shared equally by the slopes that meet there."""
    basis, strips = roof.area.unit.basis, []
    for side in (side for side in (0, 1) if roof.has_valley(side, roofs)):
        other = roof.beside(side, roofs)
        draining = [(roof, side), *([(other, 1 - side)] if other and other.is_low_at(1 - side) else [])]
        sides = [(x.angle, given(x.faces[-at].end - x.faces[-at].start, "m")) for x, at in draining]
        load, width, _ = _of_valley(sides, basis, notices)
        if load:
            # Where that is more than a slope, the load bears on a narrower strip.
            covered = at_most(width, len(sides) * min(run for _, run in sides), _COVERED.clause)
            strips.append(
                Strip("", *roof.from_edge(side, covered / len(sides)), _SPREAD(basis.units, W_p=load, b_p=covered))
            )
        notices.append(_NOT_WITH_UNIFORM if load else _NOTHING_SLIDES)
    return [Drift(_LOAD, LoadType.RAIN, strips)] if strips else []


def _concentrated(roof: Roof, below: object = ()) -> Concentrated | None:
    """Note 7 does not say whether it acts with Wm, so it does."""
    force = roof.area.unit.concentrated
    return Concentrated(force.named("P", Text("Concentrated load")), is_added=True) if force else None


ROOFING = Roofing(_in_valleys, _concentrated, _concentrated)


def _valley_sketch(sides: Sequence[tuple[Value, Value]], width: Value, pressure: Value | None) -> Sketch:
    """With one slope, the projection is drawn as half on each side."""
    (left_slope, left), (right_slope, right) = ((slope, run * len(sides) / 2) for slope, run in (sides[0], sides[-1]))
    roof: list[Point] = [(-left, _rise(left_slope, left)), (0, 0), (right, _rise(right_slope, right))]
    ends = [(-left, 0.0), *([(0.0, 0.0)] if len(sides) == 2 else []), (right, 0.0)]
    dimensions = [
        Dimension(start, end, f"{run}, {slope}")
        for start, end, (slope, run) in zip(ends, ends[1:], sides, strict=False)
    ]
    if pressure is None:
        return Sketch(_LOAD, [roof], [], dimensions, [(0, 0)])
    level = max(_rise(slope, width / 2) for slope in (left_slope, right_slope))
    band = Band((-width / 2, level), (width / 2, level), pressure)
    return Sketch(Text("Hail in the valley, over {width}", width=width), [roof], [band], dimensions, [(0, 0)])


_SUMMARY = Text("What slides off one or two slopes, and the width that it covers.")
CHECKS = Checks("climate")


@CHECKS.add("hail", Text("Uniform hail"), "NTC 2023 7.3.2", options=("group",))
@gives(
    depth=Text("Depth of hail"),
    slope_factor=Text("Slope factor"),
    pressure=Text("Hail, per area in plan"),
    line_load=_ON_MEMBER,
)
def _on_plane(inputs: Plane, case: CheckCase) -> Found:
    load = hail.uniform(inputs.slope, case.basis, case.notices)
    case.notices.append(_ON_AREAS)
    low, high = (0.0, 0.0), (_DRAWN_RUN, _rise(inputs.slope, _DRAWN_RUN))
    title = Text("Hail on a slope of {slope}", slope=inputs.slope)
    case.sketches.append(Sketch(title, [[low, high]], [Band(low, high, load)], supports=[low, high]))
    return {
        "depth": hail.depth(case.basis),
        "slope_factor": hail.slope_factor(inputs.slope, case.units),
        "pressure": load,
        "line_load": inputs.spacing and _ON_MEMBER(case.units, W_g=load, s=inputs.spacing),
    }


@CHECKS.add("hail_valley", Text("Hail in a valley"), "NTC 2023 7.3.3", summary=_SUMMARY, options=("group",))
@gives(line_load=Output(_LOAD, LoadType.RAIN), width=_WIDTH, pressure=_SPREAD)
def _in_valley(inputs: Valley, case: CheckCase) -> Found:
    units, sides = case.units, [(inputs.slope, inputs.length)]
    if inputs.second_slope is not None or inputs.second_length is not None:
        sides.append((needed(inputs.second_slope, "second_slope"), needed(inputs.second_length, "second_length")))
    load, width, length = _of_valley(sides, case.basis, case.notices)
    pressure = _SPREAD(units, W_p=load, b_p=width) if load else None
    case.notices.append(_NOT_WITH_UNIFORM if load else _NOTHING_SLIDES)
    if width > length:
        case.notices.append(_WIDER_THAN_ROOF)
    case.sketches.append(_valley_sketch(sides, width, pressure))
    return {"line_load": load, "width": width, "pressure": pressure}
