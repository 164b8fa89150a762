"""3.2.5: hail across one roof, with the strip added on its eaves."""

from typing import Annotated

from loads.codes.ecuador import hail
from loads.codes.ecuador.hail import CLAUSE
from loads.document import Choice, LoadType, Model, Quantity, Slope
from loads.messages import InvalidError, Text, reading, warning
from loads.numbers import LENGTH, LINE_LOAD, PRESSURE, Formula, System, Value, at_least, given, percent
from loads.rules import Band, CheckCase, Checks, Dimension, Found, Output, Point, Printed, Sketch, gives

_ADDED, _ADDED_TITLE = Printed(si=1.0), Text("Hail added on the eaves")
_WIDTH = Formula("b = 0.1 * l", LENGTH, Text("Width of the eaves strip"), CLAUSE)
_PER_METRE = Formula("w = S_a * b", LINE_LOAD, Text("Hail added per metre of eaves"), CLAUSE)
_TOTAL = Formula("S_t = S + S_a", PRESSURE, Text("Total hail on the eaves"), CLAUSE)
_FOR_DRAWING = Text("For the drawing only.")
_OUTPUTS = {
    "hail": Output(Text("Hail on the roof")),
    "eaves_width": Output(_WIDTH.title),
    "eaves_pressure": Output(_ADDED_TITLE, LoadType.SNOW),
    "eaves_line_load": Output(_PER_METRE.title, LoadType.SNOW, form_of="eaves_pressure"),
    "eaves_total": Output(_TOTAL.title),
}

_NONE = warning(CLAUSE, Text("The site is not above 1500 m, so the code asks for no hail."))
_AS_HAIL = reading(
    CLAUSE,
    Text(
        "The strip's 1.0 kN/m² counts only where a member or the plan carries it, as hail, S, on top of what the "
        "roof's areas already have. It is carried either per area or per metre, not both."
    ),
)
_OVERHANG = Quantity(Text("Overhang of the eaves"), LENGTH, least=0, help=_FOR_DRAWING)
_SHAPE = Choice(Text("Shape of the roof"), {"gable": Text("Two slopes"), "shed": Text("One slope")}, help=_FOR_DRAWING)


class Roof(Model):
    slope: Annotated[Value, Slope(Text("Slope"))]
    span: Annotated[Value, Quantity(Text("Clear span"), LENGTH)]
    overhang: Annotated[Value | None, _OVERHANG] = None
    shape: Annotated[str, _SHAPE] = "gable"


def strip_of(span: Value, units: System) -> tuple[Value, Value]:
    """Its load and its width."""
    return _ADDED.value(PRESSURE, units, "S_a", _ADDED_TITLE, CLAUSE), at_least(_WIDTH(units, l=span), 1, CLAUSE)


def _section(roof: Roof, uniform: Value, added: Value, width: Value) -> Sketch:
    overhang = roof.overhang or 0
    whole = roof.span + 2 * overhang
    ridge = whole / 2 if roof.shape == "gable" else whole

    def on_roof(x: float) -> Point:
        return x, (ridge - abs(x - ridge)) * percent(roof.slope) / 100

    # The loads are per area in plan, so they are drawn level, above the ridge.
    top, strip = on_roof(ridge)[1], min(width, whole)
    bands = [
        Band((0, top), (whole, top), uniform),
        Band((0, top), (strip, top), added, on_top=True),
        Band((whole - strip, top), (whole, top), added, on_top=True),
    ]
    supports = [on_roof(overhang), on_roof(whole - overhang)]
    dimensions = [Dimension((overhang, 0), (whole - overhang, 0), str(roof.span))]
    title = Text("Hail, with eaves strips of {width}", width=width)
    return Sketch(title, [[on_roof(0), on_roof(ridge), on_roof(whole)]], bands, dimensions, supports)


_SUMMARY = Text("The roof's areas already have the uniform hail. Only the eaves strip is added to a member.")
CHECKS = Checks("climate")


@CHECKS.add(
    "hail",
    Text("Hail on a roof and its eaves"),
    CLAUSE,
    summary=_SUMMARY,
    options=("altitude", "hail_depth", "hail_unit_weight"),
)
@gives(**_OUTPUTS)
def _on_roof(roof: Roof, case: CheckCase) -> Found:
    basis, units = case.basis, case.units
    if basis.options.altitude is None and basis.options.hail_depth is None:
        raise InvalidError(Text("Hail depends on the site's altitude. Enter it in the options."))
    if not hail.applies(basis, case.notices):
        case.notices.append(_NONE)
        kinds = {"eaves_width": LENGTH, "eaves_line_load": LINE_LOAD}
        return {key: given(0, kinds.get(key, PRESSURE).unit(units)) for key in _OUTPUTS}
    case.notices.append(_AS_HAIL)
    uniform = hail.load(basis.options.hail_depth, roof.slope, basis, case.notices)
    added, width = strip_of(roof.span, units)
    case.sketches.append(_section(roof, uniform, added, width))
    return {
        "hail": uniform,
        "eaves_width": width,
        "eaves_pressure": added,
        "eaves_line_load": _PER_METRE(units, S_a=added, b=width),
        "eaves_total": _TOTAL(units, S=uniform, S_a=added),
    }
