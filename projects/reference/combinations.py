"""A code's sets of combinations, as written, with what their names stand for."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from loads.document import Choice, LoadType, entries_of
from loads.messages import Joined, Words
from loads.rules import Code, CombinationSet, sets_in


@dataclass(frozen=True)
class Listed:
    # Under the default options.
    set: CombinationSet
    # The options under which some names stand for something else, and what.
    variants: list[tuple[Words, Mapping[str, str]]]
    # Each load's name in the notation, its symbol in the country, and what it is.
    legend: list[tuple[str, str, Words]]


@cache
def sets_of(code: Code) -> list[Listed]:
    table = code.tables.read("combinations")
    sets = sets_in(table, code.options.model_construct(), code.symbols)
    return [
        Listed(
            each,
            [(_condition(code, variant["when"]), variant["where"]) for variant in entry.get("variants", ())],
            [(load, each.symbol(load), code.load_name(load)) for load in LoadType if load in each.loads],
        )
        for entry in table["sets"]
        if (each := sets[entry["id"]])
    ]


def _condition(code: Code, when: Mapping[str, Any]) -> Words:
    entries = ((entries_of(code.options)[name], value) for name, value in when.items())
    return Joined(tuple(entry.choices[value] if isinstance(entry, Choice) else entry.label for entry, value in entries))
