"""A set's combinations, expanded over the patterns, under names that any program takes."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.document import LoadType
from loads.rules import Combination, CombinationSet
from projects.exporting.analysis.earthquake import Earthquake
from projects.exporting.analysis.names import safe
from projects.exporting.analysis.patterns import Pattern, Torsion
from projects.exporting.analysis.roofs import one_case_at_a_time

_LONGEST_NAME = 14


@dataclass(frozen=True)
class Combo:
    name: str
    # By the name of the pattern, which is also that of its case.
    factors: Mapping[str, float]
    is_strength: bool


def combos_of(
    combination_set: CombinationSet, patterns: Sequence[Pattern], earthquake: Earthquake | None
) -> list[Combo]:
    loads = frozenset(load for each in patterns for load in each.counts_as)
    distinct: dict[frozenset[tuple[str, float]], tuple[str, dict[str, float]]] = {}
    spelled = combination_set.spelled_out(loads)
    combinations = dict.fromkeys((x for each in spelled for x in earthquake.both_ways(each)) if earthquake else spelled)
    for combination in combinations:
        for chosen in one_case_at_a_time(combination, combinations, patterns):
            for factors in filter(None, _twisted(_over_patterns(combination, chosen), chosen, earthquake)):
                distinct.setdefault(frozenset(factors.items()), (safe(combination.name, _LONGEST_NAME) or "C", factors))
    # The programs do not tell capitals apart, and a safe name has no hyphen, so numbered ones are unique.
    repeats, seen = Counter(name.lower() for name, _factors in distinct.values()), Counter[str]()
    prefix, found = combination_set.id.upper().replace("-", "_"), []
    for name, factors in distinct.values():
        seen[name.lower()] += 1
        number = f"-{seen[name.lower()]}" if repeats[name.lower()] > 1 else ""
        found.append(Combo(f"{prefix}-{name}{number}", factors, combination_set.limit_state == "strength"))
    return found


def _over_patterns(combination: Combination, patterns: Sequence[Pattern]) -> dict[str, float]:
    factors = dict(combination.factors)
    relief = -factors[LoadType.DEAD] if combination.is_favourable else 0.0
    each = {
        one.name: sum(factors.get(load, 0.0) for load in one.counts_as) if one.counts_as else relief for one in patterns
    }
    return {name: round(factor, 12) for name, factor in each.items() if round(factor, 12)}


def _twisted(
    factors: dict[str, float], patterns: Sequence[Pattern], earthquake: Earthquake | None
) -> Iterator[dict[str, float]]:
    """With the accidental torsion in each sense. That of both directions turns the same way, which is the worst."""
    sizes = {
        each.name: abs(factors[each.name]) for each in patterns if isinstance(each, Torsion) and each.name in factors
    }
    rest = {name: factor for name, factor in factors.items() if name not in sizes}
    if earthquake and not earthquake.rule.both_twist:
        sizes = {name: size for name, size in sizes.items() if size == max(sizes.values())}
    for sense in (1, -1) if sizes else (1,):
        yield rest | {name: sense * size for name, size in sizes.items()}
