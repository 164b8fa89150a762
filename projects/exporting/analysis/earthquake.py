"""The earthquake's rule for two directions, and its forces for a file that has no geometry to put them on."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads import Results
from loads.document import EARTHQUAKE
from loads.messages import Words
from loads.numbers import Value
from loads.rules import Combination, Directions
from projects.drawings.scene import point_words
from projects.exporting.analysis.patterns import name_of


class Storey(NamedTuple):
    name: Words
    # From the base up.
    number: int
    height: Value
    force: Value
    torsion: Value
    # Its centre of mass. Empty with no plan.
    centre: Sequence[Value]

    @property
    def place(self) -> str:
        return f"{point_words((self.centre[0], self.centre[1]))}\xa0m" if self.centre else ""


class Direction(NamedTuple):
    pattern: str
    check: str
    coefficient: Value
    exponent: Value
    weight: Value
    base_shear: Value
    storeys: list[Storey]


@dataclass(frozen=True)
class Earthquake:
    ways: list[Direction]
    rule: Directions

    @property
    def other_share(self) -> float:
        """Of the other direction: the least with which a sum is never below the code's rule."""
        formula = self.rule.formula
        return math.ceil(round(1000 * (formula.over(E_1=1.0, E_2=1.0) - 1), 6)) / 1000 if formula else 0.0

    def both_ways(self, combination: Combination) -> Iterator[Combination]:
        """One that has both directions already is the engineer's own rule."""
        own = [(load, factor) for load, factor in combination.factors if load in EARTHQUAKE and factor]
        if len(own) != 1 or not self.other_share:
            yield combination
            return
        ((load, factor),) = own
        other = EARTHQUAKE[load is EARTHQUAKE[0]]
        for share in (self.other_share, -self.other_share):
            yield replace(combination, factors=(*combination.factors, (other, share * abs(factor))))

    @property
    def notes(self) -> list[str]:
        """They have no text of the user's."""
        unassigned = _(
            "QuakeX and QuakeY arrive with no forces. Give each its coefficient and exponent, on the floors above "
            "the base, or else its storey forces at the centres of mass. Add the accidental torsion, in either "
            "sense: no combination adds it."
        )
        return [unassigned, *self.about_directions]

    @property
    def about_directions(self) -> list[str]:
        rule = self.rule
        found = [f"{rule.clause}: {rule.statement}" if rule.clause else str(rule.statement)]
        if rule.formula and rule.formula.over(E_1=0.0, E_2=1.0) > self.other_share:
            of_root = _(
                "A sum cannot give that root. The combinations take one direction with %(share)s of the other, in both "
                "senses, which is never less and at most 8.3 %% more."
            )
            found.append(of_root % {"share": f"{self.other_share:g}"})
        elif rule.formula:
            of_sum = _("The combinations take one direction with %(share)s of the other, in both senses.")
            found.append(of_sum % {"share": f"{self.other_share:g}"})
        return found


def earthquake_of(results: Results) -> Earthquake | None:
    """The one that the members take."""
    lateral = results.lateral
    if lateral is None or EARTHQUAKE[0] not in lateral.pushes:
        return None
    ways = []
    for way, load in enumerate(EARTHQUAKE):
        name, push = lateral.pushes[load]
        checked = next(each for each in results.checks if each and each.name == name)
        tables, weight = {table.key: table.rows for table in checked.case.tables}, checked.results["weight"].value
        assert isinstance(weight, Value)
        factors, rows = tables["directions"][way][1], tables[f"storeys_{'xy'[way]}"]
        centres = [mass.centre if mass else () for mass in lateral.masses] or [()] * len(rows)
        storeys = [_storey(*row, len(rows) - index, centres[index]) for index, row in enumerate(rows)]
        own = factors["coefficient"], factors["exponent"], weight, push.base_shear
        ways.append(Direction(name_of(load), name, *own, storeys))
    assert push.directions is not None
    return Earthquake(ways, push.directions)


def _storey(name: Words, row: Mapping[str, Value], number: int, centre: Sequence[Value]) -> Storey:
    return Storey(name, number, row["z"], row["force"], row["torsion"], centre)
