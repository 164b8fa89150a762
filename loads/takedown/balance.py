"""Equilibrium: the unreduced gravity load that is applied, against what the columns and walls take."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from loads.messages import Joined, Notice, Text
from loads.numbers import Value, given, total, weighted
from loads.rules import FloorLoads
from loads.takedown.labels import Part, summed
from loads.takedown.ledger import Key
from loads.takedown.levels import MemberLoads
from loads.takedown.terms import Term

GRAVITY = ("D", "L", "Lr", "S")
# Typed tributary areas are rounded, and 0.1 % is no slip.
_TOLERANCE = 1e-3


def is_weight(term: Term) -> bool:
    """A liquid weighs too, under whichever load it counts. Its uplift is no weight."""
    return term.load in GRAVITY or (term.load == "F" and term.force > 0)


@dataclass(frozen=True)
class Balance:
    name: str
    applied: Value
    taken: Value

    @property
    def difference(self) -> Value:
        return weighted("Delta", self.applied.unit, [(1, self.taken), (-1, self.applied)], Text("Difference"))

    @property
    def holds(self) -> bool:
        return math.isclose(self.applied, self.taken, rel_tol=_TOLERANCE, abs_tol=1e-6)


@dataclass(frozen=True)
class Equilibrium:
    floors: list[Balance]
    # What is taken here is what reaches the foundation.
    building: Balance

    @property
    def holds(self) -> bool:
        return all(balance.holds for balance in (*self.floors, self.building))

    @property
    def notices(self) -> list[Notice]:
        failing = [floor for floor in self.floors if not floor.holds] or (
            [] if self.building.holds else [self.building]
        )
        return [
            Notice(
                "",
                Text(
                    "Equilibrium fails on “{floor}”: {applied} is applied, and the columns and walls take {taken}.",
                    floor=balance.name,
                    applied=balance.applied,
                    taken=balance.taken,
                ),
                "warning",
            )
            for balance in failing
        ]


def of_areas(floor: FloorLoads, load: str) -> Part:
    whole = floor.totals[load]
    return Part(1.0, whole, Joined((Text("Areas of the floor"), whole.title), ": "))


def gravity_terms(terms: Iterable[Term]) -> list[Part]:
    """Amounts of the same intensity are gathered, so that the sum stays readable."""
    alike: defaultdict[tuple[float, str], list[Term]] = defaultdict(list)
    for term in terms:
        if is_weight(term):
            alike[term.intensity, term.intensity.unit].append(term)
    return [
        Part(each[-1].with_amount(sum([term.amount for term in each])), each[-1].intensity, each)
        for each in alike.values()
    ]


def equilibrium(
    name: str,
    floors: Sequence[FloorLoads],
    applied: Sequence[Sequence[Term]],
    members: Sequence[MemberLoads],
    unit: str,
) -> Equilibrium:
    taken: list[list[float]] = [[] for _ in floors]
    for member in members:
        for level in member.levels:
            storey, forces = level.storey, taken[level.index]
            forces += [size * area.unit.gravity for area, size in storey.shares]
            forces += [term.amount * term.intensity for term in storey.terms if is_weight(term)]
    balances = [
        Balance(
            floor.name,
            summed(
                "P",
                unit,
                [*(of_areas(floor, load) for load in GRAVITY if floor.totals[load]), *gravity_terms(terms)],
                Text("Load applied"),
            ),
            given(math.fsum(forces), unit, "R", Text("Sum over the columns and walls of what this floor gives each")),
        )
        for floor, terms, forces in zip(floors, applied, taken, strict=True)
    ]
    bases = [(member.name, member.base) for member in members if member.base]
    reactions = [
        total("", unit, filter(None, [*map(base.unreduced, GRAVITY), base.ledger.sums.get(Key("F"))]), own)
        for own, base in bases
    ]
    whole = total("P", unit, [balance.applied.named("", balance.name) for balance in balances], Text("Load applied"))
    return Equilibrium(
        balances, Balance(name, whole, total("R", unit, reactions, Text("Load that reaches the foundation")))
    )
