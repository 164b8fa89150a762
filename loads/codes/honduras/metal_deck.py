"""1.5.2 (b): the concentrated load on continuous members under light-gauge metal sheet."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from loads.codes.honduras.continuous import Beam, Patch, Span
from loads.messages import Text
from loads.numbers import FORCE, System, given
from loads.rules import Printed

CLAUSE = "CHOC-08 1.5.2"
_LENGTH = 0.75
_STEPS, _ROUNDS = 12, 4


def worst_placings(dead: Sequence[Span], index: int, units: System) -> list[Beam]:
    """The member with the load on one span: first for that span's moment, then for each other effect."""
    span = dead[index]
    force = Printed(kgf=1000).value(FORCE, units, "P", Text("Concentrated load"), CLAUSE)
    length = given(min(_LENGTH, span.length), "m", "c", Text("Loaded length"), CLAUSE)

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
