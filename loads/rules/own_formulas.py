"""What a formula that the engineer wrote means. It may use any symbol that is printed under the project's code."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from loads.document import BOTH_DIRECTIONS, EARTHQUAKE, ENTERED_LOADS, LOAD_TYPES, WIND, DeadPart, LoadType
from loads.messages import InvalidError, Joined, Notice, Text, Words, warning
from loads.rules.code import Basis
from loads.rules.combinations import CombinationSet
from loads.rules.notation import Factors, expand, names_in

Meaning = Sequence[Factors]
_DEAD_PARTS = (DeadPart.SELF_WEIGHT, DeadPart.OTHER)


def usable_loads(basis: Basis) -> list[LoadType]:
    """A part of a load that this code never works out would silently be zero."""
    known = {load for each in basis.sets.values() for load in each.loads}
    return [load for load in LoadType if load in ENTERED_LOADS or load in known]


def typed_form(symbol: str) -> str:
    """A subscript is typed on the line."""
    return symbol.replace("_", "").replace(",", "")


class Vocabulary:
    def __init__(self, basis: Basis, model: CombinationSet | None) -> None:
        """`model` is the set that the formula joins, whose names come first."""
        self._code = code = basis.code
        self._loads = usable_loads(basis)
        self._factors = {} if model is None else model.definitions
        self.meanings: dict[str, Meaning] = {}
        # The names that are one thing in the notation, and another in the country.
        self._also: dict[str, Meaning] = {}
        self._define({**BOTH_DIRECTIONS, **self._factors})
        for load in self._loads:
            self._add(load.value, [{load: 1.0}])
        for each in basis.sets.values():
            self._define(each.definitions)
        for name, meaning in self._printed(basis):
            self._add(name, meaning)
            if _loads_in(meaning).isdisjoint(_loads_in(self.meanings[name])):
                self._also[name] = meaning
        for part, symbol in zip(_DEAD_PARTS, code.dead_parts or _DEAD_PARTS, strict=True):
            self._add(symbol, [{part: 1.0}])

    def _add(self, name: str, meaning: Meaning) -> None:
        # Wind and earthquake take their signs from the formula.
        either_sense = (load for load in self._loads if load.is_reversible and not load.is_lateral)
        if load := next((load for load in either_sense if meaning == [{load: 1.0}]), None):
            meaning = [{load: 1.0}, {load: -1.0}]
        self.meanings.setdefault(name, meaning)

    def _define(self, definitions: Mapping[str, str]) -> None:
        for name in definitions:
            # One that is only a factor is left to the notation.
            with suppress(InvalidError):
                self._add(name, expand(name, LOAD_TYPES, {**BOTH_DIRECTIONS, **definitions}))

    def _printed(self, basis: Basis) -> Iterator[tuple[str, Meaning]]:
        for load in self._loads:
            # A floor's symbol stands for the roof's load of that intensity too, as Wm and Wa do.
            meaning: Meaning = [
                dict.fromkeys([load, LoadType.MEAN_ROOF] if load is LoadType.MEAN_LIVE else [load], 1.0)
            ]
            yield typed_form(basis.code.symbol(load)), meaning
            yield typed_form(load.symbol), meaning
        for ways in (WIND, EARTHQUAKE):
            yield typed_form(basis.code.symbol(ways[0]))[:-1], [{way: 1.0} for way in ways]

    def name_for(self, load: LoadType) -> str:
        """How to type one load: the country's symbol, unless that could be read as another."""
        own = typed_form(self._code.symbol(load))
        return load if own in self._also else own

    def _known(self, token: str) -> str | None:
        name = typed_form(token)
        alike = [each for each in self.meanings if each.casefold() == name.casefold()]
        return name if name in self.meanings else alike[0] if len(alike) == 1 and token not in self._factors else None

    def read(self, formula: str, notices: list[Notice]) -> list[Factors]:
        names = {token: name for token in names_in(formula) if (name := self._known(token))}
        meanings = self.meanings | {token: self.meanings[name] for token, name in names.items()}

        def expanded(meanings: Mapping[str, Meaning]) -> list[Factors]:
            return expand(formula, self._loads, self._factors, meanings)

        for token, name in names.items():
            if name in self._also:
                is_signed = any(each.get("?", 0) < 0 for each in expanded(meanings | {token: [{"?": 1.0}]}))
                meanings[token] = self._either(name, is_signed, notices)
        on_their_own = {load for token in names if len(loads := _loads_in(meanings[token])) == 1 for load in loads}
        for token in names:
            meanings[token] = _without(meanings[token], on_their_own)
        return _with_dead_whole(expanded(meanings), notices)

    def _either(self, name: str, is_signed: bool, notices: list[Notice]) -> Meaning:
        """Only wind and earthquake are subtracted. Where that does not tell which is meant, both are tried."""
        usual, local = self.meanings[name], self._also[name]
        lateral = usual if _is_lateral(usual) else local
        if is_signed:
            return lateral
        firsts = [LoadType(next(iter(meaning[0]))) for meaning in (usual, local)]
        text = Text(
            "“{name}” may be {one} or {other}, so each is tried and the worse governs. The names in the list of "
            "symbols mean only one.",
            name=name,
            one=self._described(firsts[0]),
            other=self._described(firsts[1]),
        )
        notices.append(warning("", text))
        return [*usual, *local]

    def _described(self, load: LoadType) -> Joined:
        ways = next((ways for ways in (WIND, EARTHQUAKE) if load is ways[0]), (load,))
        kinds: dict[object, Words] = {WIND: Text("Wind"), EARTHQUAKE: Text("Earthquake")}
        return Joined((kinds.get(ways) or self._code.load_name(load), f"({', '.join(map(self.name_for, ways))})"), " ")


def _loads_in(meaning: Meaning) -> set[str]:
    return {load for factors in meaning for load in factors}


def _is_lateral(meaning: Meaning) -> bool:
    return any(load in LOAD_TYPES and LOAD_TYPES[load].is_lateral for load in _loads_in(meaning))


def _without(meaning: Meaning, named: set[str]) -> Meaning:
    """A name for several loads leaves out one that the formula names on its own, and the alternatives to that one."""
    loads = _loads_in(meaning)
    if len(loads) == 1 or loads.isdisjoint(named) or _is_lateral(meaning):
        return meaning
    alternatives = {load for load in loads if not all(load in factors for factors in meaning)}
    left_out = named if alternatives.isdisjoint(named) else named | alternatives
    if loads <= left_out:
        return meaning
    return _distinct([{load: factor for load, factor in each.items() if load not in left_out} for each in meaning])


def _with_dead_whole(alternatives: list[Factors], notices: list[Notice]) -> list[Factors]:
    """Combinations take the dead load whole, so it is tried under the factor of each of its two parts."""
    found, dead = [], LoadType.DEAD.value
    for factors in alternatives:
        rest = {load: factor for load, factor in factors.items() if load not in _DEAD_PARTS}
        of_parts = dict.fromkeys(factors[part] for part in _DEAD_PARTS if part in factors)
        found += [{dead: 0.0} | rest | {dead: rest.get(dead, 0.0) + factor} for factor in of_parts] or [rest]
        if len(of_parts) > 1:
            text = Text(
                "Self-weight and the other dead load have different factors. The whole dead load is tried with "
                "each, which overstates it by at most {share} %.",
                share=round(100 * (max(of_parts) - min(of_parts)) / max(map(abs, of_parts))),
            )
            notices.append(warning("", text))
    return _distinct(found)


def _distinct(alternatives: list[Factors]) -> list[Factors]:
    return list({frozenset(each.items()): each for each in alternatives}.values())
