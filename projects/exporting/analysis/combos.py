"""A set's combinations, expanded over the patterns, under names that any program takes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from loads.document import ACTIONS
from loads.rules import OTHER_DEAD, SELF_WEIGHT, Combination, CombinationSet
from loads.takedown import LIVE_PARTS
from projects.exporting.analysis.patterns import RELIEF, Pattern

_WHOLE = {SELF_WEIGHT: "D", OTHER_DEAD: "D"} | dict.fromkeys(LIVE_PARTS, "L")
_LONGEST_NAME = 14
# A tank may be empty, and a fill dug out or the ground dry.
_PRESSURES = ("F", "H")


@dataclass(frozen=True)
class Combo:
    name: str
    # By the name of the pattern, which is also that of its case.
    factors: Mapping[str, float]


def combos_of(combination_set: CombinationSet, patterns: Sequence[Pattern]) -> list[Combo]:
    loads = frozenset(load for each in patterns for load in (each.load, _WHOLE.get(each.load, each.load)))
    printed = combination_set.among(loads)
    distinct: dict[frozenset[tuple[str, float]], tuple[str, dict[str, float]]] = {}
    for combination in _with_absences([*printed, *_favourable(printed, has_relief=RELIEF in loads)]):
        if factors := _over_patterns(dict(combination.factors), patterns):
            distinct.setdefault(frozenset(factors.items()), (_safe(combination.name), factors))
    # The programs do not tell capitals apart, and a safe name has no hyphen, so numbered ones are unique.
    repeats, seen = Counter(name.lower() for name, _factors in distinct.values()), Counter[str]()
    prefix, found = combination_set.id.upper().replace("-", "_"), []
    for name, factors in distinct.values():
        seen[name.lower()] += 1
        number = f"-{seen[name.lower()]}" if repeats[name.lower()] > 1 else ""
        found.append(Combo(f"{prefix}-{name}{number}", factors))
    return found


def _favourable(printed: Sequence[Combination], *, has_relief: bool) -> list[Combination]:
    """Where weight helps, variable loads are absent and dead load is at its least, as in our own envelopes.

    Of those that then differ only in the factor of the dead load, the lightest is enough.
    """
    lightest: dict[frozenset[tuple[str, float]], tuple[float, str]] = {}
    for combination in printed:
        factors = dict(combination.factors)
        dead = factors.pop("D", 0.0)
        kept = frozenset(
            term for term in factors.items() if term[0] in _PRESSURES or ACTIONS[term[0]].nature != "variable"
        )
        if dead > 0 and (kept not in lightest or dead < lightest[kept][0]):
            lightest[kept] = dead, combination.name
    return [
        Combination(name, (("D", dead), *kept, *([(RELIEF, -dead)] if has_relief else [])))
        for kept, (dead, name) in lightest.items()
    ]


def _with_absences(combinations: list[Combination]) -> list[Combination]:
    """A program keeps a pressure that helps, so each combination comes again without it."""
    for absent in _PRESSURES:
        combinations = combinations + [
            Combination(each.name, tuple(term for term in each.factors if term[0] != absent))
            for each in combinations
            if absent in dict(each.factors)
        ]
    return combinations


def _over_patterns(factors: Mapping[str, float], patterns: Sequence[Pattern]) -> dict[str, float]:
    each = {one.name: factors.get(one.load, 0.0) + factors.get(_WHOLE.get(one.load, ""), 0.0) for one in patterns}
    return {name: round(factor, 12) for name, factor in each.items() if round(factor, 12)}


def _safe(name: str) -> str:
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode()
    return re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")[:_LONGEST_NAME] or "C"
