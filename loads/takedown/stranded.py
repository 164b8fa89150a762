"""Weights on typed beams and slabs that no column or wall is given.

A typed beam passes nothing on, so its weights are looked for among those of the floor's columns, walls and plan. A load
per metre or per area is known by its intensity, and a force by its name.
"""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from loads.document import VERTICAL, LoadType
from loads.numbers import Value
from loads.takedown.alternatives import HORIZONTAL
from loads.takedown.sharing import Sharing
from loads.takedown.terms import CONTENTS, UPRIGHT, Term

# Typed shares and lengths are rounded.
_TOLERANCE = 0.01


@dataclass(frozen=True)
class Stranded:
    member: str
    floor: int
    # The part of one of its loads that goes no further.
    term: Term


def typed_terms(floor: Sharing) -> list[tuple[str, Term]]:
    """Each with the one member that it was typed on."""
    return [(name, each.load) for each in floor.records if isinstance(each.load, Term) for name in each.takers]


def stranded_weights(typed: Sequence[Sharing], applied: Sequence[Sequence[Term]]) -> list[Stranded]:
    """`applied` has, by floor, what the columns and walls are given."""
    on_beams: defaultdict[tuple[int, Hashable], list[tuple[str, Term]]] = defaultdict(list)
    for index, floor in enumerate(typed):
        for name, term in typed_terms(floor):
            weighs = term.force > 0 and (term.is_weight or term.load is LoadType.RAIN) and HORIZONTAL not in term.flags
            if weighs and floor.elements[name].kind not in VERTICAL:
                on_beams[index, _likeness(term)].append((name, term))
    taken: defaultdict[tuple[int, Hashable], float] = defaultdict(float)
    for index in {index for index, _ in on_beams}:
        for term in applied[index]:
            if UPRIGHT not in term.flags:
                taken[index, _likeness(term)] += term.force
    found = []
    for key, terms in on_beams.items():
        left = 1 - max(taken[key], 0) / sum(term.force for _, term in terms)
        if left > _TOLERANCE:
            found += [Stranded(name, key[0], term.times(left)) for name, term in terms]
    return found


def _likeness(term: Term) -> Hashable:
    is_spread = isinstance(term.amount, Value)
    return term.load, CONTENTS in term.flags, round(term.intensity, 6) if is_spread else term.title
