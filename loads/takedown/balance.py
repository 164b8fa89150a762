"""Equilibrium: the unreduced gravity load that is applied, against what the columns and walls take."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from loads.document import GRAVITY, LoadType
from loads.messages import Joined, Notice, Text, warning
from loads.numbers import FORCE, Value, deferred, given, total, weighted
from loads.rules import FloorLoads
from loads.takedown.labels import Part, summed
from loads.takedown.levels import Levels, MemberLoads
from loads.takedown.sharing import WEIGHING_LIQUID
from loads.takedown.terms import Term

# Typed tributary areas are rounded, and 0.1 % is no slip.
_TOLERANCE = 1e-3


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
            warning(
                "",
                Text(
                    "Equilibrium fails on “{floor}”: {applied} is applied, and the columns and walls take {taken}.",
                    floor=balance.name,
                    applied=balance.applied,
                    taken=balance.taken,
                ),
            )
            for balance in failing
        ]


def of_areas(floor: FloorLoads, load: LoadType) -> Part:
    whole = floor.totals[load]
    return Part(1.0, whole, Joined((Text("Areas of the floor"), whole.title), ": "))


def gravity_terms(terms: Iterable[Term]) -> list[Part]:
    """Amounts of the same intensity are gathered, so that the sum stays readable."""
    alike: defaultdict[tuple[float, str], list[Term]] = defaultdict(list)
    for term in terms:
        if term.is_weight:
            alike[term.intensity, term.intensity.unit].append(term)
    return [
        Part(each[-1].with_amount(sum([term.amount for term in each])), each[-1].intensity, each)
        for each in alike.values()
    ]


def equilibrium(
    name: str,
    floors: Sequence[FloorLoads],
    applied: Sequence[Sequence[Term]],
    groups: Sequence[Levels],
    members: Sequence[MemberLoads],
) -> Equilibrium:
    unit, balances = FORCE.unit(groups[0].totals.basis.units), []
    for index, (floor, terms) in enumerate(zip(floors, applied, strict=True)):
        applies = math.fsum([*(floor.totals[load] for load in GRAVITY), *(x.force for x in terms if x.is_weight)])
        whole = deferred(applies, "P", unit, Text("Load applied"), partial(_applied, floor, terms))
        taken = sum(group.totals.floors[index].added.weight for group in groups if group.members)
        title = Text("Sum over the columns and walls of what this floor gives each")
        balances.append(Balance(floor.name, whole, given(taken, unit, "R", title)))
    parts = [deferred(x.applied, "", unit, x.name, partial(x.applied.named, "")) for x in balances]
    whole = total("P", unit, parts, Text("Load applied"))
    reactions = [
        force
        for group in groups
        for member, force in zip(group.members.values(), group.lowest.gravity.tolist(), strict=True)
        if member.is_founded
    ]
    title = Text("Load that reaches the foundation")
    reaches = deferred(math.fsum(reactions), "R", unit, title, lambda: total("R", unit, _reactions(members), title))
    return Equilibrium(balances, Balance(name, whole, reaches))


def _applied(floor: FloorLoads, terms: Sequence[Term]) -> Value:
    parts = [*(of_areas(floor, load) for load in GRAVITY if floor.totals[load]), *gravity_terms(terms)]
    return summed("P", floor.totals.force_unit, parts, "")


def _reactions(members: Iterable[MemberLoads]) -> Iterator[Value]:
    for base in filter(None, (member.base for member in members)):
        forces = [*map(base.unreduced, GRAVITY), *map(base.sums.get, WEIGHING_LIQUID)]
        yield total("", base.force_unit, filter(None, forces), base.member)
