"""Article 11.3: balanced and unbalanced snow across a roof."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

from loads import rules
from loads.codes.peru import snow
from loads.codes.shared import left_empty
from loads.document import Choice, LoadType, Model, Quantity, Slope, needed
from loads.messages import InvalidError, Notice, Text, Words, warning
from loads.numbers import LENGTH, PRESSURE, RATIO, Formula, System, Value, above, below, degrees, given, percent
from loads.rules import Band, CheckCase, Checks, Dimension, Drift, Found, Output, Point, Roofing, Sketch, Strip, gives

_GABLE = "E.020 art. 11.3 d"
_BALANCED, _HEAVY, _LIGHT = Text("Balanced snow"), Text("Unbalanced: heavier side"), Text("Unbalanced: lighter side")
_HALF_SPAN = Formula("a = l / 2", LENGTH, Text("Half of the span"))
_SHORT = Formula("Q_1 = 1.3 * Q_t", PRESSURE, _HEAVY, _GABLE)
_LONG = Formula("Q_1 = 1.5 * Q_t", PRESSURE, _HEAVY, _GABLE)
_LONG_LIGHT = Formula("Q_2 = 0.3 * Q_t", PRESSURE, _LIGHT, _GABLE)
_SURPLUS = Formula("Delta_Q = Q_1 - Q_t", PRESSURE, Text("Snow to add on the heavier side"))
_RELIEF = Formula("Delta_Q = Q_2 - Q_t", PRESSURE, Text("Snow to take from the lighter side"))
_NO_UNBALANCED = warning(
    "E.020 art. 11.3 e", Text("This curved roof has no unbalanced snow. The code's figure is lost, so enter it.")
)
_RISE_RATIO = Formula("r = h / l", RATIO, Text("Rise over span"), "E.020 art. 11.3 a")
_DEEP_ONLY = Text("Only for a curved roof whose rise is over a tenth of its span.")

_SECOND_HAND = warning(
    _GABLE,
    Text(
        "The figure is not in the available text. From one secondary source: 1.3 Qt and 0 for a half-span up to 6 "
        "m, and 1.5 Qt and 0.3 Qt above that. It must be confirmed in the printed code."
    ),
)
_EITHER_SIDE = Notice(
    "E.020 art. 11.3 d, e",
    Text(
        "The heavier load must be tried on each side in turn. A member that carries the added snow keeps the "
        "balanced snow of its areas, so the relief on the lighter side needs an analysis of its own."
    ),
)
_SHAPES = {"two_slopes": Text("Two equal slopes"), "one_slope": Text("One slope"), "curved": Text("Curved")}


class Roof(Model):
    shape: Annotated[str, Choice(Text("Shape of the roof"), _SHAPES)]
    span: Annotated[Value, Quantity(Text("Width from eave to eave, in plan"), LENGTH)]
    slope: Annotated[Value | None, Slope(Text("Slope"))] = None
    rise: Annotated[Value | None, Quantity(Text("Rise of a curved roof"), LENGTH)] = None
    balanced: Annotated[Value | None, Quantity(_BALANCED, PRESSURE, help=_DEEP_ONLY)] = None
    heavy_side: Annotated[Value | None, Quantity(_HEAVY, PRESSURE, help=_DEEP_ONLY)] = None


@dataclass(frozen=True)
class _Snow:
    outline: Sequence[Point]
    balanced: Value
    # The heavier and the lighter, where the load may be unbalanced.
    sides: tuple[Value, Value] | None = None


def _plane(roof: Roof, ground: Value, case: CheckCase) -> _Snow:
    left_empty(roof, "rise", "balanced", "heavy_side")
    slope, units = needed(roof.slope, "slope"), case.units
    load, gradient = snow.balanced(ground, slope, units, case.notices), percent(slope) / 100
    if roof.shape == "one_slope":
        return _Snow([(0, 0), (roof.span, roof.span * gradient)], load)
    half = _HALF_SPAN(units, l=roof.span)
    outline = [(0.0, 0.0), (half, half * gradient), (roof.span, 0.0)]
    if not above(degrees(slope), 15):
        return _Snow(outline, load)
    case.notices.append(_SECOND_HAND)
    return _Snow(outline, load, _sides(load, half, units))


def _sides(load: Value, half: float, units: System) -> tuple[Value, Value]:
    if above(half, 6):
        return _LONG(units, Q_t=load), _LONG_LIGHT(units, Q_t=load)
    return _SHORT(units, Q_t=load), given(0, load.unit, "Q_2", _LIGHT, _GABLE)


def _unbalanced(roof: rules.Roof, roofs: Sequence[rules.Roof], notices: list[Notice]) -> list[Drift]:
    unit = roof.area.unit
    load, units = unit.loads[LoadType.SNOW].named("Q_t"), unit.basis.units
    is_lone = roof.shape == "one_slope" and roof.other_slope(roofs) is None
    if not load or is_lone or not above(roof.angle, 10 if roof.shape == "curved" else 15):
        return []
    if roof.shape != "curved":
        notices.append(_SECOND_HAND)
        sides = _sides(load, (roof.edges[1] - roof.edges[0]) / len(roof.faces), units)
    elif unit.case.inputs.unbalanced_snow is None:
        notices += [_NO_UNBALANCED] if above(roof.rise / roof.span, 0.1) else []
        return []
    else:
        sides = unit.case.inputs.unbalanced_snow.named("Q_1", _HEAVY), given(0, load.unit, "Q_2", _LIGHT)
    changes = _SURPLUS(units, Q_1=sides[0], Q_t=load), _RELIEF(units, Q_2=sides[1], Q_t=load)
    found = []
    for sign, heavier in (("−", 1), ("+", -1)):
        parts = zip((Text("heavier side"), Text("lighter side")), (heavier, -heavier), changes, strict=True)
        strips = [
            Strip(title, face.start, face.end, change)
            for title, sense, change in parts
            for face in roof.faces
            if face.sense == sense
        ]
        title = Text("Snow heaped towards {side}", side=sign + "XY"[roof.across])
        found.append(Drift(title, LoadType.SNOW, strips, is_alternative=True))
    return found


ROOFING = Roofing(drifts=_unbalanced)


def _curved(roof: Roof, ground: Value, case: CheckCase) -> _Snow:
    left_empty(roof, "slope")
    rise = needed(roof.rise, "rise")
    outline = [(roof.span * part, 4 * rise * part * (1 - part)) for part in (step / 24 for step in range(25))]
    if not above(_RISE_RATIO(case.units, h=rise, l=roof.span), 0.1):
        left_empty(roof, "balanced", "heavy_side")
        return _Snow(outline, snow.FLAT(case.units, Q_s=ground))
    if roof.balanced is None or roof.heavy_side is None:
        raise InvalidError(snow.FIGURE_LOST.text, "balanced" if roof.balanced is None else "heavy_side")
    if below(roof.heavy_side, roof.balanced):
        raise InvalidError(Text("This cannot be less than the balanced snow."), "heavy_side")
    case.notices.append(snow.FIGURE_LOST)
    sides = roof.heavy_side.named("Q_1", _HEAVY), given(0, ground.unit, "Q_2", _LIGHT)
    return _Snow(outline, roof.balanced.named("Q_t", _BALANCED), sides)


def _sketch(title: Words, outline: Sequence[Point], span: Value, loads: Sequence[Value]) -> Sketch:
    """Snow is per area in plan, so its bands are level."""
    top, width = max(y for _, y in outline), span / len(loads)
    bands = [Band((index * width, top), ((index + 1) * width, top), load) for index, load in enumerate(loads)]
    return Sketch(title, [outline], bands, [Dimension((0, 0), (span, 0), str(span))], [outline[0], outline[-1]])


_SUMMARY = Text("Roof areas already carry the balanced snow. A member adds only the surplus.")
CHECKS = Checks("climate")


@CHECKS.add("snow", Text("Snow, balanced and unbalanced"), "E.020 art. 11", summary=_SUMMARY, options=("ground_snow",))
@gives(
    ground=Text("Snow on the ground"),
    balanced=_BALANCED,
    heavy_side=_HEAVY,
    light_side=_LIGHT,
    surplus=Output(_SURPLUS.title, LoadType.SNOW),
)
def _on_roof(roof: Roof, case: CheckCase) -> Found:
    typed = case.basis.options.ground_snow
    if typed is None:
        raise InvalidError(Text("Enter the snow on the ground, Qs, in the project's options first."))
    case.notices += snow.WHERE_IT_SNOWS
    ground = snow.on_ground(typed, case.units)
    load = (_curved if roof.shape == "curved" else _plane)(roof, ground, case)
    case.sketches.append(_sketch(_BALANCED, load.outline, roof.span, [load.balanced]))
    found = {"ground": ground, "balanced": load.balanced}
    if load.sides:
        heavy, light = load.sides
        case.notices.append(_EITHER_SIDE)
        case.sketches.append(_sketch(Text("Unbalanced snow"), load.outline, roof.span, load.sides))
        found |= {
            "heavy_side": heavy,
            "light_side": light,
            "surplus": _SURPLUS(case.units, Q_1=heavy, Q_t=load.balanced),
        }
    return found
