"""The irregularities that the floors and the plan show. They are warnings, and change no factor."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.codes.shared.static_method import StaticMethod
from loads.messages import Joined, Notice, Text, Words, reading, some, warning
from loads.numbers import above, below, figure
from loads.rules import CheckCase, FloorLoads, Form

_MASS, _GEOMETRY, _OPENINGS = 1.5, 1.3, 0.5
_UNSEEN = Text(
    "Soft and weak storeys, torsional irregularity and systems that are not parallel are not looked for. The "
    "engineer judges them from the analysis."
)
_NO_PLAN = Text("With no plan, only the floors' masses are looked at for irregularity.")
_BORROWED = Text("The available text has no tests of irregularity, so those of Peru's E.030 serve as a guide.")


class Irregularity(NamedTuple):
    # "mass", "geometry", "stopping", "corner" or "openings".
    kind: str
    cause: Words


@dataclass(frozen=True)
class Regularity:
    """A code's tests, where they differ."""

    clause: str
    corner: float = 0.2
    net_width: float = 0.5
    # Otherwise only a roof that is lighter or smaller than the floor below is excepted.
    excepts_roofs: bool = True

    def of(self, method: StaticMethod, case: CheckCase) -> list[Irregularity]:
        forms = case.building.survey.forms
        case.notices += [reading(self.clause, _UNSEEN), *([] if forms else [reading(self.clause, _NO_PLAN)])]
        case.notices += [] if self.clause else [reading("", _BORROWED)]
        found = [*self._of_masses(method), *self._of_lengths(method.floors, forms)]
        return found + list(self._of_floors(case.building.floors, forms, len(method.floors)))

    def warnings(self, found: Sequence[Irregularity]) -> list[Notice]:
        return [warning(self.clause, Joined((each.cause, Text("No factor was changed.")), " ")) for each in found]

    def _steps(self, floors: Sequence[FloorLoads], sizes: Sequence[float], limit: float) -> list[tuple[str, str, str]]:
        """Each floor that exceeds its neighbour by more than the limit: its name, the other's, and the ratio."""
        found = []
        for index, (upper, lower) in enumerate(itertools.pairwise(sizes)):
            if _is_roof(floors, index) and (self.excepts_roofs or upper < lower):
                continue
            if min(upper, lower) > 0 and above(ratio := max(upper, lower) / min(upper, lower), limit):
                more, less = (index, index + 1) if upper > lower else (index + 1, index)
                found.append((floors[more].name, floors[less].name, figure(ratio, 2)))
        return found

    def _of_masses(self, method: StaticMethod) -> Iterator[Irregularity]:
        for more, less, ratio in self._steps(method.floors, method.weights, _MASS):
            text = Text(
                "Irregular mass: “{more}” weighs {ratio} times as much as “{less}”.", more=more, less=less, ratio=ratio
            )
            yield Irregularity("mass", text)

    def _of_lengths(self, floors: Sequence[FloorLoads], forms: Sequence[Form]) -> Iterator[Irregularity]:
        by_way = (self._steps(floors, [x.lengths[way] for x in forms[: len(floors)]], _GEOMETRY) for way in (0, 1))
        for more, less, ratio in dict.fromkeys(itertools.chain(*by_way)):
            text = Text(
                "Irregular geometry: the columns and walls under “{more}” spread {ratio} times as far as those under "
                "“{less}”.",
                more=more,
                less=less,
                ratio=ratio,
            )
            yield Irregularity("geometry", text)

    def _of_floors(self, floors: Sequence[FloorLoads], forms: Sequence[Form], count: int) -> Iterator[Irregularity]:
        named = [(floor.name, form) for floor, form in zip(floors, forms, strict=False)]
        # Those that stop on the ground floor, over a basement, still have to hand their shear on.
        for name, form in (each for each in named[: count + 1] if each[1].stopping):
            text = Text("Members that stop: {names}, on “{floor}”.", names=some(form.stopping), floor=name)
            yield Irregularity("stopping", text)
        named = named[:count]
        if cut := {name: form.corner for name, form in named if above(form.corner, self.corner)}:
            text = Text(
                "Re-entrant corner: it takes {share} % or more of the plan's length both ways, on {floors}.",
                share=round(100 * min(cut.values())),
                floors=some(cut),
            )
            yield Irregularity("corner", text)
        if pierced := {name: form.openings for name, form in named if above(form.openings, _OPENINGS)}:
            text = Text(
                "Large openings: they take up to {share} % of the floor, on {floors}.",
                share=round(100 * max(pierced.values())),
                floors=some(pierced),
            )
            yield Irregularity("openings", text)
        if narrowed := {name: form.net_width for name, form in named if below(form.net_width, self.net_width)}:
            text = Text(
                "Large openings: they leave only {share} % of the slab's width, on {floors}.",
                share=round(100 * min(narrowed.values())),
                floors=some(narrowed),
            )
            yield Irregularity("openings", text)


def _is_roof(floors: Sequence[FloorLoads], index: int) -> bool:
    """The top floor, or one that is mostly roof, as under a stair's housing."""
    roofs = sum(area.size for area in floors[index].areas if area.unit.is_roof)
    return index == 0 or roofs > floors[index].totals.area / 2
