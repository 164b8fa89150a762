"""Article 11: snow."""

from loads.document import needed
from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import PRESSURE, RATIO, Formula, System, Value, above, at_least, below, degrees, percent
from loads.rules import AreaCase, Printed

_ON_ROOF = Text("Snow on the roof")
FLAT = Formula("Q_t = Q_s", PRESSURE, _ON_ROOF, "E.020 art. 11.3 a")
_PITCHED = Formula("Q_t = 0.8 * Q_s", PRESSURE, _ON_ROOF, "E.020 art. 11.3 b")
_STEEP = Formula("Q_t = C_s * 0.8 * Q_s", PRESSURE, _ON_ROOF, "E.020 art. 11.3 c")
_SLOPE_FACTOR = Formula("C_s = 1 - 0.025 * (theta - 30)", RATIO, Text("Slope factor"), "E.020 art. 11.3 c")
_LEAST_ON_GROUND = Printed(40, 0.4)

FIGURE_LOST = reading(
    "E.020 art. 11.3 e",
    Text("The figure of art. 11.3 e is not in the available text, so the engineer enters this snow load."),
)
_ALTERNATIVES = reading(
    "E.020 art. 11",
    Text("Snow and roof live load are alternatives, and the greater governs. Snow is not combined with wind."),
)
_STATISTICS = Notice(
    "E.020 art. 11.1, 11.2",
    Text("Qs must be the site's 50-year value. Where snow may be heavy, the roof's slopes must allow for it."),
)
WHERE_IT_SNOWS = (_ALTERNATIVES, _STATISTICS)
_FACTOR_READING = reading(
    "E.020 art. 11.3 c", Text("Cs falls by 0.025 a degree (one printing has 0.0025), and not below 0.")
)
_TAKEN_AS_SHALLOW = warning(
    "E.020 art. 11.3 a",
    Text(
        "This curved roof has no slope, so its snow is that for 10° or less. The angle from edge to crown is not given."
    ),
)
_UNBALANCED = Notice(
    "E.020 art. 11.3 d",
    Text("If this roof has two slopes, it must be checked for unbalanced snow as well."),
    met_by=("snow",),
)


def on_ground(typed: Value, units: System) -> Value:
    ground = typed.named("Q_s", Text("Snow on the ground"))
    return at_least(ground, _LEAST_ON_GROUND.value(PRESSURE, units), "E.020 art. 11.2")


def is_flat(slope: Value) -> bool:
    # The text's "15° (27 %)" are not quite the same slope, and what lies between takes the heavier load.
    return not above(percent(slope), 27)


def balanced(ground: Value, slope: Value, units: System, notices: list[Notice]) -> Value:
    if is_flat(slope):
        return FLAT(units, Q_s=ground)
    if not above(degrees(slope), 30):
        return _PITCHED(units, Q_s=ground)
    notices.append(_FACTOR_READING)
    factor = at_least(_SLOPE_FACTOR(units, theta=degrees(slope)), 0, _SLOPE_FACTOR.clause)
    return _STEEP(units, C_s=factor, Q_s=ground)


def _is_curved(case: AreaCase) -> bool:
    if case.area.ridge:
        return case.area.shape == "curved"
    return case.row.id == "pe.roof.curved" or (case.row.id == "pe.roof" and case.inputs.roof_type == "curved")


def _is_steep_curve(case: AreaCase) -> bool:
    return _is_curved(case) and above(degrees(case.slope), 10)


def check_area(case: AreaCase) -> None:
    for field in ("snow", "unbalanced_snow"):
        if getattr(case.inputs, field) is not None and not _is_steep_curve(case):
            raise InvalidError(Text("This applies only to a curved roof steeper than 10°. Leave it empty."), field)
    if case.inputs.unbalanced_snow is not None:
        needed(case.area.ridge, "ridge")
        if below(case.inputs.unbalanced_snow, needed(case.inputs.snow, "snow")):
            raise InvalidError(Text("This cannot be less than the balanced snow."), "unbalanced_snow")


def on_roof(case: AreaCase) -> Value | None:
    entered: Value | None = case.inputs.snow
    if entered is None and case.basis.options.ground_snow is None:
        return None
    case.notices += WHERE_IT_SNOWS
    if _is_curved(case) and case.area.slope is None:
        case.notices.append(_TAKEN_AS_SHALLOW)
    if _is_steep_curve(case):
        if entered is None:
            raise InvalidError(FIGURE_LOST.text, "snow")
        case.notices.append(FIGURE_LOST)
        load, ground = entered.named("Q_t", _ON_ROOF), case.basis.options.ground_snow
        # Item a also holds up to a rise of a tenth of the span, which is 20 % from edge to crown.
        if ground is not None and not above(percent(case.slope), 20):
            return at_least(load, on_ground(ground, case.units), FLAT.clause)
        return load
    if above(degrees(case.slope), 15) and not case.area.ridge:
        case.notices.append(_UNBALANCED)
    return balanced(on_ground(case.basis.options.ground_snow, case.units), case.slope, case.units, case.notices)
