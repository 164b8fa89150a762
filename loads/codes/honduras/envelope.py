"""The worst effects on a continuous member: among its load patterns, and of 1.5.2 (b)'s load under metal sheet."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache

from loads.codes.honduras.continuous import Beam, Patch, Span
from loads.messages import Text, Words, warning
from loads.numbers import FORCE, System, Value, figure, given
from loads.rules import Band, CheckCase, Dimension, Found, Output, Printed, Sketch, Table

OUTPUTS = {
    "positive_moment": Output(Text("Greatest span moment")),
    "negative_moment": Output(Text("Greatest support moment")),
    "shear": Output(Text("Greatest shear")),
    "reaction": Output(Text("Greatest reaction")),
}
_SPAN_COLUMNS = {
    "moment": Text("Span moment"),
    "shear_left": Text("Shear at the left end"),
    "shear_right": Text("Shear at the right end"),
}
_SUPPORT_COLUMNS = {
    "moment": Text("Support moment"),
    "reaction": Text("Greatest reaction"),
    "least_reaction": Text("Least reaction in these patterns"),
}


def envelope(beams: Sequence[Beam], case: CheckCase) -> Found:
    count = len(beams[0].spans)
    spans = [
        {
            "moment": max(beam.span_moment(index) for beam in beams),
            "shear_left": _largest(beam.shears(index)[0] for beam in beams),
            "shear_right": _largest(beam.shears(index)[1] for beam in beams),
        }
        for index in range(count)
    ]
    supports = [
        {
            "moment": min(beam.moments[index] for beam in beams),
            "reaction": max(beam.reaction(index) for beam in beams),
            "least_reaction": min(beam.reaction(index) for beam in beams),
        }
        for index in range(count + 1)
    ]
    letters = [chr(ord("A") + index) for index in range(count + 1)]
    names = [f"{number} ({left}–{right})" for number, (left, right) in enumerate(itertools.pairwise(letters), 1)]
    case.tables += [
        Table("spans", Text("Spans"), _SPAN_COLUMNS, list(zip(names, spans, strict=True))),
        Table("supports", Text("Supports"), _SUPPORT_COLUMNS, list(zip(letters, supports, strict=True))),
    ]
    if lifted := [letter for letter, row in zip(letters, supports, strict=True) if row["least_reaction"] < 0]:
        text = Text("The member lifts off its supports at {supports}. Anchor it there.", supports=", ".join(lifted))
        case.notices.append(warning("CHOC-08 1.3.4", text))
    worst = {
        "positive_moment": max(row["moment"] for row in spans),
        "negative_moment": min(row["moment"] for row in supports),
        "shear": _largest(row[end] for row in spans for end in ("shear_left", "shear_right")),
        "reaction": max(row["reaction"] for row in supports),
    }
    return {key: value.named(value.symbol, OUTPUTS[key].label) for key, value in worst.items()}


def _largest(values: Iterable[Value]) -> Value:
    return max(values, key=abs)


def sketch(title: Words, lengths: Sequence[Value], load: Value, loaded: Iterable[tuple[int, float, float]]) -> Sketch:
    """`loaded` has each stretch's span, and its two ends from that span's left."""
    supports = [(x, 0.0) for x in itertools.accumulate(map(float, lengths), initial=0.0)]
    bands = [Band((supports[at][0] + start, 0), (supports[at][0] + end, 0), load) for at, start, end in loaded]
    dimensions = [
        Dimension(*ends, figure(length)) for ends, length in zip(itertools.pairwise(supports), lengths, strict=True)
    ]
    return Sketch(title, [supports], bands, dimensions, supports)


ROOFS = "CHOC-08 1.5.2"
_LENGTH = 0.75
_STEPS, _ROUNDS = 12, 4


def worst_placings(dead: Sequence[Span], index: int, units: System) -> list[Beam]:
    """The member with the load on one span: first for that span's moment, then for each other effect."""
    span = dead[index]
    force = Printed(kgf=1000).value(FORCE, units, "P", Text("Concentrated load"), ROOFS)
    length = given(min(_LENGTH, span.length), "m", "c", Text("Loaded length"), ROOFS)

    @cache
    def placed(at: float) -> Beam:
        patch = Patch(force, length, given(at, "m", "a", Text("Position of the load, from the left support")))
        return Beam([*dead[:index], replace(span, patch=patch), *dead[index + 1 :]], units)

    # What happens in the other spans follows from the moments at this one's ends.
    effects: list[Callable[[float], float]] = [
        lambda at: placed(at).span_moment(index),
        lambda at: -placed(at).moments[index],
        lambda at: -placed(at).moments[index + 1],
        lambda at: placed(at).reaction(index),
        lambda at: placed(at).reaction(index + 1),
    ]
    ends = length / 2, span.length - length / 2
    return [placed(at) for at in dict.fromkeys([*(_peak(effect, *ends) for effect in effects), *ends])]


def _peak(effect: Callable[[float], float], low: float, high: float) -> float:
    """Scans the span, then ever more finely about the best position."""
    for _ in range(_ROUNDS):
        step = (high - low) / _STEPS
        best = max((low + number * step for number in range(_STEPS + 1)), key=effect)
        low, high = max(low, best - step), min(high, best + step)
    return best
