"""Sets of load combinations, and the envelope of some loads under a set."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from loads.cache import cached_property
from loads.document import BOTH_DIRECTIONS, LOAD_TYPES, ROOF_WIND, LoadType
from loads.messages import Joined, Label, Text, Words
from loads.numbers import TEXT, PlainText, Value, figure, weighted
from loads.rules.notation import Factors, expand

# The greatest and the least that each load can be. A load that is zero is absent.
Effects = Mapping[LoadType, tuple[float, float]]


@dataclass(frozen=True, slots=True)
class Combination:
    """One alternative of a printed combination."""

    name: str
    factors: tuple[tuple[LoadType, float], ...]
    # Its dead load is at its least.
    is_favourable: bool = False

    @property
    def is_lateral(self) -> bool:
        return any(load.is_lateral for load, _ in self.factors)

    def among(self, loads: Collection[LoadType]) -> "Combination":
        """With only these loads. A roof's own wind takes the place of wind, whatever its sign."""
        own = [(load, factor) for load, factor in self.factors if load in loads]
        for placed in (each for each in ROOF_WIND if each in loads and each not in dict(own)):
            own += [(placed, abs(factor)) for load, factor in self.factors if load is placed.combined_as]
        return Combination(self.name, tuple(own))

    def ends(self, effects: Mapping[LoadType, tuple[Any, Any]]) -> tuple[Any, Any]:
        """The greatest and the least that it gives, of numbers or of arrays of them."""
        most = least = 0.0
        for load, factor in self.factors:
            greatest, smallest = effects[load]
            if factor < 0:
                greatest, smallest = smallest, greatest
            most, least = most + factor * greatest, least + factor * smallest
        return most, least


@dataclass(eq=False)
class CombinationSet:
    id: str
    name: Words
    clause: str
    limit_state: str
    printed: Mapping[str, str]
    definitions: Mapping[str, str]
    symbols: Mapping[LoadType, str]
    # By name, the combinations that count only where the load that leads them acts.
    led_by: Mapping[str, str] = field(default_factory=dict)
    # By name, the alternatives of those that are not in the notation of `definitions`: the engineer's own.
    expanded: Mapping[str, Sequence[Factors]] = field(default_factory=dict)
    combinations: tuple[Combination, ...] = field(init=False)
    _among: dict[frozenset[LoadType], tuple[Combination, ...]] = field(init=False, default_factory=dict)

    def __post_init__(self) -> None:
        definitions = {**BOTH_DIRECTIONS, **self.definitions}
        self.combinations = tuple(
            Combination(name, tuple((LoadType(load), factor) for load, factor in factors.items()))
            for name, text in self.printed.items()
            for factors in self.expanded.get(name) or expand(text, LOAD_TYPES, definitions)
        )

    @cached_property
    def loads(self) -> frozenset[LoadType]:
        """Those that some combination has, whole or as a part."""
        named = {load for combination in self.combinations for load, _ in combination.factors}
        return frozenset(named | {load.part_of or load for load in named})

    def among(self, loads: frozenset[LoadType]) -> tuple[Combination, ...]:
        """The combinations that still differ when only these loads exist."""
        if loads not in self._among:
            distinct: dict[frozenset[tuple[LoadType, float]], Combination] = {}
            for combination in self.combinations:
                if combination.name in self.led_by and self.led_by[combination.name] not in loads:
                    continue
                if (own := combination.among(loads)).factors:
                    distinct.setdefault(frozenset(own.factors), own)
            self._among[loads] = tuple(distinct.values())
        return self._among[loads]

    def spelled_out(self, loads: frozenset[LoadType]) -> list[Combination]:
        """For a program that applies every factor as it stands: also the cases that an envelope tries by itself."""
        printed, lightest = self.among(loads), dict[frozenset[tuple[LoadType, float]], Combination]()
        for combination in printed:
            factors = dict(combination.factors)
            dead = factors.pop(LoadType.DEAD, 0.0)
            rest = tuple((load, factor) for load, factor in factors.items() if load.may_lift or not load.is_variable)
            # Of those that differ only in the factor of the dead load, the lightest is enough.
            if dead > 0 and (frozenset(rest) not in lightest or dead < lightest[frozenset(rest)].factors[0][1]):
                lightest[frozenset(rest)] = Combination(combination.name, ((LoadType.DEAD, dead), *rest), True)
        found = [*printed, *lightest.values()]
        for absent in (load for load in reversed(LoadType) if load.may_be_absent and load.may_lift):
            acting = [each for each in found if absent in dict(each.factors)]
            found += [replace(each, factors=tuple(x for x in each.factors if x[0] is not absent)) for each in acting]
        return found

    def symbol(self, load: LoadType) -> str:
        return self.symbols.get(load, load.symbol)

    def written(self, combination: Combination, style: PlainText = TEXT) -> str:
        """Such as `1.4 CM + 1.7 CV`."""
        text = "".join(
            (" − " if factor < 0 else " + ")
            + ("" if abs(factor) == 1 else figure(abs(factor)) + "\u00a0")
            + style.symbol(self.symbol(load))
            for load, factor in combination.factors
        )
        return text.removeprefix(" + ").strip()

    def envelope(self, effects: Effects, unit: str) -> "Envelope":
        highest = lowest = _NOTHING
        high, low = -math.inf, math.inf
        for combination in self.among(frozenset(effects)):
            most, least = combination.ends(effects)
            if most > high:
                high, highest = most, combination
            if least < low:
                low, lowest = least, combination
        if highest is _NOTHING:
            high = low = 0.0
        return Envelope(self, effects, unit, high, low, highest, lowest)


_NOTHING = Combination("", ())


@dataclass(slots=True)
class Envelope:
    set: CombinationSet
    effects: Effects
    unit: str
    max: float
    min: float
    governs_max: Combination
    governs_min: Combination

    def acting(self, combination: Combination, *, least: bool = False) -> Combination:
        """The combination without the variable loads that would only help."""
        terms = tuple(term for term in combination.factors if self._effect(*term, least=least))
        return Combination(combination.name, terms)

    def worked(self, combination: Combination, *, least: bool = False) -> Value:
        terms = []
        for load, factor in self.acting(combination, least=least).factors:
            effect = self._effect(load, factor, least=least)
            assert isinstance(effect, Value)
            terms.append((factor, effect if effect.symbol == self.set.symbol(load) else _as(effect, self.set, load)))
        title = Joined((self.set.name, Text("combination {name}", name=combination.name)))
        return weighted("U" if self.set.limit_state == "strength" else "Q", self.unit, terms, title, self.set.clause)

    @property
    def greatest(self) -> Value:
        return self.worked(self.governs_max)

    @property
    def least(self) -> Value:
        return self.worked(self.governs_min, least=True)

    def _effect(self, load: LoadType, factor: float, *, least: bool) -> float:
        return self.effects[load][least == (factor > 0)]


def _as(effect: Value, combination_set: CombinationSet, load: LoadType) -> Value:
    return weighted(combination_set.symbol(load), effect.unit, [(1, effect)], load.label)


def sets_in(table: Mapping[str, Any], options: object, symbols: Mapping[LoadType, str]) -> dict[str, CombinationSet]:
    """The sets of a code's `combinations.toml`. A variant whose `when` fits the options redefines some names."""
    found = {}
    for entry in table["sets"]:
        definitions = dict(entry.get("where", {}))
        for variant in entry.get("variants", ()):
            if all(getattr(options, option) == value for option, value in variant["when"].items()):
                definitions |= variant["where"]
        found[entry["id"]] = CombinationSet(
            id=entry["id"],
            name=Label(**entry["name"]),
            clause=entry["clause"],
            limit_state=entry["limit_state"],
            printed=entry["combinations"],
            definitions=definitions,
            symbols={LoadType(load): symbol for load, symbol in entry.get("symbols", symbols).items()},
            led_by=entry.get("led_by", {}),
        )
    return found
