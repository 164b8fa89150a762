"""Table 1.5-1: roof live load."""

from collections.abc import Mapping
from typing import Annotated, Any

from loads.codes.honduras.uses import ROWS, occupancy_among
from loads.document import Model, Number, Quantity, Slope, entries_of
from loads.messages import InvalidError, Joined, Label, Notice, Text, reading, warning
from loads.numbers import AREA, PRESSURE, System, Value, above, below, given, percent
from loads.rules import AreaCase, BuildupWeight, CheckCase, Checks, Found, Occupancy, Printed, gives

ROOF = "hn.roof"
RISE_RATIO = Number(Text("Rise over span"), help=Text("For an arch or a dome, instead of the slope."))
_CLAUSE = ROWS[ROOF].clause
_COLUMNS = (Text("up to 20 m²"), Text("20 to 60 m²"), Text("over 60 m²"))
_METHOD_2 = Text("Method 2, unreduced")
_FLAT = Notice(
    f"{_CLAUSE}, nota c",
    Text(
        "Below a 2 % slope the roof is flat, and the ponded water of 1.5.5 is added to its live load. That section is "
        "missing from the available text."
    ),
)
_METAL_DECK = Notice(
    "CHOC-08 1.5.2",
    Text(
        "If light-gauge metal sheet is both support and finish, continuous members also take 1000 kgf over 75 cm, "
        "instead of the uniform load, on each span that carries more than 20 m². That is the check “Load patterns "
        "on a roof”."
    ),
    met_by=("roof_patterns",),
)
_NOT_REDUCED = reading(
    _CLAUSE, Text("Method 2 is shown unreduced: its equation, 1.6-1, is missing from the available text.")
)
_TRIBUTARY = Quantity(Text("Tributary area"), AREA, help=Text("If left empty, the heaviest column of Method 1."))


def _band(slope: Value, rise: Value | None) -> Mapping[str, Any]:
    measure, limits = (percent(slope), (33, 100)) if rise is None else (rise, (1 / 8, 3 / 8))
    band: Mapping[str, Any] = ROWS[ROOF].columns["bands"][sum(not below(measure, limit) for limit in limits)]
    return band


def _cell(band: Mapping[str, Any], column: int, units: System) -> Value:
    title = Joined((Label(**band["name"]), _COLUMNS[column]), "; ")
    return Printed(kgf=band["by_area"][column]).value(PRESSURE, units, "L_o", title, _CLAUSE)


def column_of(tributary: float) -> int:
    return above(tributary, 20) + above(tributary, 60)


def by_method_1(case: AreaCase, column: int) -> Value:
    if case.area.shape == "curved":
        return _cell(_band(case.slope, given(percent(case.slope) / 200)), column, case.units)
    cell = _cell(_band(case.slope, case.inputs.rise_ratio), column, case.units)
    return cell if case.area.slope is None else max(cell, _cell(_band(case.slope, None), column, case.units))


def minimum(case: AreaCase, row: Occupancy) -> Value:
    """With no member there is no tributary area, so the heaviest column holds."""
    return by_method_1(case, 0) if row.id == ROOF else case.printed_load(row)


def check_area(case: AreaCase) -> None:
    rise = case.inputs.rise_ratio
    if rise is not None and case.area.ridge:
        raise InvalidError(Text("The roof's shape and slope give this. Leave it empty."), "rise_ratio")
    if rise is not None and case.row.id != ROOF:
        case.notices.append(_unused(case.row, RISE_RATIO.label))
    elif rise is not None and case.area.slope is not None and _band(case.slope, rise) is not _band(case.slope, None):
        by_slope, by_rise = (_cell(_band(case.slope, each), 0, case.units) for each in (None, rise))
        text = Text(
            "The slope gives {by_slope} and the rise gives {by_rise}. The greater is used, though only one "
            "describes this roof.",
            by_slope=by_slope,
            by_rise=by_rise,
        )
        case.notices.append(warning(_CLAUSE, text))
    elif case.row.id == ROOF and rise is None and below(percent(case.slope), 2):
        case.notices.append(_FLAT)


def check_buildup(case: AreaCase, buildup: BuildupWeight) -> None:
    if "roof" in case.row.flags and not buildup.cast and not case.area.purlin_spacing:
        case.notices.append(_METAL_DECK)


def _unused(row: Occupancy, field: object) -> Notice:
    text = Text(
        "“{row}” has one load, whatever its shape and area, so “{field}” is not used.", row=row.title, field=field
    )
    return warning(row.clause, text)


class Roof(Model):
    occupancy: Annotated[str, occupancy_among(lambda row: "roof" in row.flags)] = ROOF
    slope: Annotated[Value | None, Slope(Text("Slope"))] = None
    rise_ratio: Annotated[Value | None, RISE_RATIO] = None
    tributary: Annotated[Value | None, _TRIBUTARY] = None


def roof_loads(roof: Roof, case: CheckCase) -> tuple[Value, Value]:
    """By Method 1, and by Method 2 before its reduction."""
    row = ROWS[roof.occupancy]
    case.notices += [note for note in row.notes if note.level == "duty"]
    if row.id != ROOF:
        typed = {name: entry for name, entry in entries_of(Roof).items() if name != "occupancy"}
        case.notices += [_unused(row, entry.label) for name, entry in typed.items() if getattr(roof, name) is not None]
        load = case.printed_load(row)
        return load, load.named("L_o", _METHOD_2)
    shape = roof.rise_ratio if roof.slope is None else roof.slope
    if shape is None or (roof.slope is not None and roof.rise_ratio is not None):
        raise InvalidError(Text("Enter either the slope or, for an arch or a dome, the rise over the span."), "slope")
    if roof.slope is not None and below(percent(roof.slope), 2):
        case.notices.append(_FLAT)
    band = _band(shape, roof.rise_ratio)
    unreduced = Printed(kgf=band["method_2"]).value(PRESSURE, case.units, "L_o", _METHOD_2, _CLAUSE)
    return _cell(band, column_of(roof.tributary or 0), case.units), unreduced


CHECKS = Checks("special")


@CHECKS.add("roof_live_load", Text("Roof live load"), _CLAUSE, summary=Text("Any row of the table, for one member."))
@gives(method_1=Text("Method 1"), method_2=_METHOD_2)
def _both_methods(roof: Roof, case: CheckCase) -> Found:
    if roof.occupancy == ROOF:
        case.notices.append(_NOT_REDUCED)
    return dict(zip(("method_1", "method_2"), roof_loads(roof, case), strict=True))
