"""Sums whose terms say what they are."""

from collections.abc import Sequence
from typing import NamedTuple

from loads.document import LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import Value, weighted
from loads.takedown.self_weight import OWN_WEIGHT, is_wall
from loads.takedown.terms import UPRIGHT, Term


class Part(NamedTuple):
    """A term of a sum, with what it is: words, or the terms that it gathers."""

    amount: float
    intensity: Value
    what: Words | list[Term]


def summed(symbol: str, unit: str, parts: Sequence[Part], title: Words) -> Value:
    def labels() -> list[Words]:
        return [_of_gathered(part.what) if isinstance(part.what, list) else part.what for part in parts]

    return weighted(symbol, unit, [(part.amount, part.intensity) for part in parts], title, labels=labels)


def _of_gathered(terms: Sequence[Term]) -> Words:
    """Of terms of several members, which a floor's sum has as one."""
    return Joined(tuple(dict.fromkeys(str(title_on_floor(term)) for term in terms)), "; ")


def title_on_floor(term: Term) -> Words:
    if term.title is OWN_WEIGHT and UPRIGHT in term.flags:
        return Text("Self-weight of walls") if is_wall(term) else Text("Self-weight of columns")
    return term.title if term.load is LoadType.DEAD else Joined((term.title, term.load.label), ": ")
