"""1.4.3: concentrated and vehicle loads, each an alternative to the uniform load."""

from collections.abc import Sequence
from typing import Annotated

from loads.codes.honduras.uses import ROWS, no_less_than, occupancy_among, uniform_load
from loads.document import LIVE, Model, Number, Quantity
from loads.messages import InvalidError, Notice, Text, Words, reading
from loads.numbers import FORCE, LENGTH, LINE_LOAD, MOMENT, PRESSURE, Formula, Value, below, given
from loads.rules import Band, CheckCase, Checks, Dimension, Found, Occupancy, Output, Sketch, gives

_CLAUSE = "CHOC-08 1.4.3"
_PRIVATE_CARS = "hn.garages.private_cars"
_WITH_VEHICLES = ("hn.sidewalks", "hn.garages.general", _PRIVATE_CARS)
_SIDE, _APART = Text("Side of the loaded square"), Text("Distance between the loads")
_WHEEL_SPACING = given(1.5, "m", "s", _APART, _CLAUSE)
_M_UNIFORM, _M_POINT = Text("Moment under the uniform load"), Text("Moment under the concentrated load")
_V_UNIFORM, _V_POINT = Text("Shear under the uniform load"), Text("Shear under the concentrated load")
_M_WHEELS, _V_WHEELS = Text("Moment under the vehicle"), Text("Shear under the vehicle")
_GOVERNING = {"moment": Text("Governing live-load moment"), "shear": Text("Governing live-load shear")}

_CONTACT = Formula("q_c = P / a ** 2", PRESSURE, Text("Pressure on the loaded square"), _CLAUSE)
_WHEEL = Formula("P_v = 0.4 * W", FORCE, Text("Each load of the vehicle"), _CLAUSE)
_LINE = Formula("w = L_o * b", LINE_LOAD, Text("Uniform load on the member"))
_ON_SPAN = Formula("c = min(a, l)", LENGTH, Text("Loaded length"))
_UNIFORM_MOMENT = Formula("M_u = w * l ** 2 / 8", MOMENT, _M_UNIFORM)
_UNIFORM_SHEAR = Formula("V_u = w * l / 2", FORCE, _V_UNIFORM)
_PATCH_MOMENT = Formula("M_p = P * c / a * (2 * l - c) / 8", MOMENT, _M_POINT)
_PATCH_SHEAR = Formula("V_p = P * c / a * (1 - c / (2 * l))", FORCE, _V_POINT)
# With n loads on the span. An even number is worst with one load s / 4 from the middle.
_ODD_MOMENT = Formula("M_v = P_v * (n * l / 4 - s * (n ** 2 - 1) / 8)", MOMENT, _M_WHEELS)
_EVEN_MOMENT = Formula("M_v = P_v * (n * l / 4 - s * n ** 2 / 8 + n * s ** 2 / (16 * l))", MOMENT, _M_WHEELS)
_WHEELS_SHEAR = Formula("V_v = n * P_v * (1 - (n - 1) * s / (2 * l))", FORCE, _V_WHEELS)

_INSTEAD = Notice(
    _CLAUSE, Text("This load acts instead of the uniform live load, not with it. The greater effect governs.")
)
_GARAGE = Notice(_CLAUSE, Text("A garage must also be checked under its heaviest vehicle."), met_by=("vehicle_load",))
_SIMPLE_SPAN = reading(
    _CLAUSE,
    Text(
        "The effects are those of live load alone on a simply supported member, which takes each concentrated load "
        "whole, in its worst position."
    ),
)
_SPAN = Quantity(Text("Span"), LENGTH, help=Text("Of a simply supported member, to compare with the uniform load."))
_COUNT = Number(Text("Loads in a row"), least=2, most=10, whole=True, help=Text("Two, if left empty."))


class Member(Model):
    span: Annotated[Value | None, _SPAN] = None
    width: Annotated[Value | None, Quantity(Text("Tributary width"), LENGTH)] = None
    live: Annotated[Value | None, LIVE] = None


class _Patch(Model):
    occupancy: Annotated[str, occupancy_among(lambda row: row.concentrated)]
    force: Annotated[Value | None, Quantity(Text("Your concentrated load"), FORCE, help=LIVE.help)] = None


class _Wheels(Model):
    occupancy: Annotated[str, occupancy_among(lambda row: row.id in _WITH_VEHICLES)]
    vehicle_weight: Annotated[Value, Quantity(Text("Gross weight of the heaviest vehicle"), FORCE)]
    count: Annotated[Value | None, _COUNT] = None


class Concentrated(Member, _Patch):
    pass


class Vehicle(Member, _Wheels):
    pass


def _patch(row: Occupancy, own: Value | None, member: Member, case: CheckCase) -> dict[str, Value]:
    assert row.concentrated is not None
    units, span = case.units, member.span
    force = no_less_than(row.concentrated.value(FORCE, units, "P", row.title, row.clause), own, "force")
    side = given(0.5 if row.id == _PRIVATE_CARS else 0.75, "m", "a", _SIDE, _CLAUSE)
    found = {"force": force, "side": side, "contact_pressure": _CONTACT(units, P=force, a=side)}
    if span is not None:
        loaded = _ON_SPAN(units, a=side, l=span)
        found["moment_concentrated"] = _PATCH_MOMENT(units, P=force, c=loaded, a=side, l=span)
        found["shear_concentrated"] = _PATCH_SHEAR(units, P=force, c=loaded, a=side, l=span)
        band = Band(((span - loaded) / 2, 0), ((span + loaded) / 2, 0), force)
        case.sketches.append(_sketch(Text("Concentrated load"), span, [band]))
    return found


def _wheels(force: Value, count: int, span: Value, case: CheckCase) -> dict[str, Value]:
    fitting = [n for n in range(1, count + 1) if below((n - 1) * _WHEEL_SPACING, span)]
    common = {"P_v": force, "l": span, "s": _WHEEL_SPACING}
    moments = {n: (_ODD_MOMENT if n % 2 else _EVEN_MOMENT)(case.units, n=n, **common) for n in fitting}
    worst = max(moments, key=moments.__getitem__)
    first = span / 2 - _WHEEL_SPACING * ((worst - 1) / 2 - (0 if worst % 2 else 0.25))
    places = [first + number * _WHEEL_SPACING for number in range(worst)]
    bands = [Band((x - span / 100, 0), (x + span / 100, 0), force) for x in places]
    case.sketches.append(_sketch(Text("Vehicle, placed for the greatest moment"), span, bands))
    return {"moment_vehicle": moments[worst], "shear_vehicle": _WHEELS_SHEAR(case.units, n=fitting[-1], **common)}


def _against_uniform(found: dict[str, Value], row: Occupancy, member: Member, case: CheckCase) -> Found:
    case.notices.append(_INSTEAD)
    live = found["uniform"] = uniform_load(row, member.live, case.units)
    if member.span is None and member.width is None:
        return found
    if member.span is None or member.width is None:
        cause = Text("Comparing with the uniform load needs both the span and the tributary width.")
        raise InvalidError(cause, "span" if member.span is None else "width")
    case.notices.append(_SIMPLE_SPAN)
    line = _LINE(case.units, L_o=live, b=member.width)
    found["moment_uniform"] = _UNIFORM_MOMENT(case.units, w=line, l=member.span)
    found["shear_uniform"] = _UNIFORM_SHEAR(case.units, w=line, l=member.span)
    case.sketches.append(_sketch(Text("Uniform load"), member.span, [Band((0, 0), (member.span, 0), line)]))
    for effect, symbol, kind in (("moment", "M", MOMENT), ("shear", "V", FORCE)):
        rivals = {value.symbol: value for key, value in found.items() if key.startswith(effect)}
        greatest = Formula(f"{symbol} = max({', '.join(rivals)})", kind, _GOVERNING[effect], _CLAUSE)
        found[effect] = greatest(case.units, **rivals)
    return found


def _sketch(title: Words, span: Value, bands: Sequence[Band]) -> Sketch:
    ends = ((0.0, 0.0), (float(span), 0.0))
    return Sketch(title, [ends], bands, [Dimension(*ends, str(span))], ends)


_OUTPUTS = {
    "wheel_load": Output(_WHEEL.title),
    "spacing": Output(_APART),
    "force": Output(Text("Concentrated load")),
    "side": Output(_SIDE),
    "contact_pressure": Output(_CONTACT.title),
    "uniform": Output(Text("Uniform load")),
    "moment_vehicle": Output(_M_WHEELS),
    "moment_concentrated": Output(_M_POINT),
    "moment_uniform": Output(_M_UNIFORM),
    "moment": Output(_GOVERNING["moment"]),
    "shear_vehicle": Output(_V_WHEELS),
    "shear_concentrated": Output(_V_POINT),
    "shear_uniform": Output(_V_UNIFORM),
    "shear": Output(_GOVERNING["shear"]),
}
_OF_VEHICLES = {"wheel_load", "spacing", "moment_vehicle", "shear_vehicle"}
_SUMMARY = Text("The table's load on its square, and whether it or the uniform load governs a member.")
CHECKS = Checks("special")


@CHECKS.add("concentrated_load", Text("Concentrated load on a floor"), _CLAUSE, summary=_SUMMARY)
@gives(**{key: output for key, output in _OUTPUTS.items() if key not in _OF_VEHICLES})
def _concentrated(inputs: Concentrated, case: CheckCase) -> Found:
    row = ROWS[inputs.occupancy]
    if row.id == _PRIVATE_CARS:
        case.notices.append(_GARAGE)
    return _against_uniform(_patch(row, inputs.force, inputs, case), row, inputs, case)


@CHECKS.add("vehicle_load", Text("Vehicle loads"), _CLAUSE)
@gives(**_OUTPUTS)
def _vehicle(inputs: Vehicle, case: CheckCase) -> Found:
    row, wheel = ROWS[inputs.occupancy], _WHEEL(case.units, W=inputs.vehicle_weight)
    found = {"wheel_load": wheel, "spacing": _WHEEL_SPACING}
    if inputs.span is not None:
        found |= _wheels(wheel, int(inputs.count or 2), inputs.span, case)
    elif inputs.count is not None:
        raise InvalidError(Text("The number of loads matters only on a member. Enter its span."), "span")
    if row.concentrated:
        found |= _patch(row, None, inputs, case)
    return _against_uniform(found, row, inputs, case)
