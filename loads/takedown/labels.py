"""What each term of a takedown's sums is."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from loads.document import ACTIONS
from loads.messages import Joined, Text, Words
from loads.numbers import Value, weighted
from loads.takedown.self_weight import OWN_WEIGHT, is_wall
from loads.takedown.terms import UPRIGHT, Storey, Term

if TYPE_CHECKING:
    from loads.takedown.ledger import Ledger


class Part(NamedTuple):
    """A term of a sum, with what it is: words, or the terms that it gathers."""

    amount: float
    intensity: Value
    what: Words | list[Term]


def summed(symbol: str, unit: str, parts: Sequence[Part], title: Words) -> Value:
    def labels() -> list[Words]:
        return [_of_gathered(part.what) if isinstance(part.what, list) else part.what for part in parts]

    return weighted(symbol, unit, [(part.amount, part.intensity) for part in parts], title, labels=labels)


def of_posting(
    above: "Ledger", inflows: Sequence[tuple[float, "Ledger"]], storey: Storey, terms: Sequence[float]
) -> list[Words]:
    """Found afterwards, by which objects the terms are: keeping labels while adding up would slow every takedown."""

    def label(amount: float, part: float) -> Words:
        if any(part is each for each in above.sums.values()):
            return Text("From the level above")
        for (giver, _), (_, ledger) in zip(storey.inflows, inflows, strict=True):
            if any(part is each for each in ledger.sums.values()):
                return Text("Transfer from {name}", name=giver)
        for term in storey.terms:
            if amount is term.amount and any(part is each for each in (term.intensity, *term.others.values())):
                return term.title
        for area, size in storey.shares:
            if amount is size or part is size:
                added = [each.title for each in area.unit.added_live if each is part]
                return Joined((area.name, *added), ": ")
        return part.title if isinstance(part, Value) else ""

    return [label(amount, part) for amount, part in zip(terms[::2], terms[1::2], strict=True)]


def of_sizes(storey: Storey, sizes: Sequence[Value]) -> list[Words]:
    return [next(area.name for area, size in storey.shares if size is each) for each in sizes]


def _of_gathered(terms: Sequence[Term]) -> Words:
    """Of terms of several members, which a floor's sum has as one."""
    return Joined(tuple(dict.fromkeys(str(_on_floor(term)) for term in terms)), "; ")


def _on_floor(term: Term) -> Words:
    if term.title is OWN_WEIGHT and UPRIGHT in term.flags:
        return Text("Own weight of walls") if is_wall(term) else Text("Own weight of columns")
    return term.title if term.load == "D" else Joined((term.title, ACTIONS[term.load].name), ": ")
