"""A member's loads by tributary areas and by the elastic analysis, side by side."""

from collections.abc import Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.calculation import Results
from loads.document import GRAVITY, INTENSITIES, LoadType
from loads.messages import Joined
from loads.numbers import Value
from loads.rules import Code
from loads.takedown import Level
from projects.drawings.board.overlays import excess_words


class Line(NamedTuple):
    """One level's. What is elastic is None while it is pending."""

    level: Level
    tributary: list[Value]
    elastic: list[Value | None]
    # The greatest and the least of each load that alternates, in turn.
    ends: list[Value | None]
    excess: str | None = None
    is_light: bool = False


class Compared(NamedTuple):
    loads: list[LoadType]
    # Each load that alternates, with the name of each of its ends.
    ends: list[tuple[LoadType, str]]
    lines: list[Line]

    @property
    def by_load(self) -> list[tuple[LoadType, Value, Value | None]]:
        """Of its first line."""
        return list(zip(self.loads, self.lines[0].tributary, self.lines[0].elastic, strict=True))

    @property
    def by_end(self) -> list[tuple[tuple[LoadType, str], Value | None]]:
        return list(zip(self.ends, self.lines[0].ends, strict=True))


def compared(results: Results, levels: Sequence[Level]) -> Compared | None:
    """Of those that are the plan's columns and walls. It has the same shape while pending, so the page stays still."""
    takedown, plan = results.takedown, results.project.plan
    if not (plan and takedown and (takedown.methods or takedown.is_pending)):
        return None
    methods = takedown.methods
    tributary = methods.tributary if methods else takedown.planned
    loads = [load for load in GRAVITY if load is LoadType.DEAD or load in tributary.acting]
    alternating = [load for load in loads if plan.alternate_spans and load in INTENSITIES]
    ends, lines = [(load, end) for load in alternating for end in (_("greatest"), _("least"))], []
    for level in (each for each in levels if each.member in tributary.totals.floors[each.index].rows):
        place = level.member, level.index
        line = Line(level, [tributary.of(*place).unreduced(x) for x in loads], [None] * len(loads), [None] * len(ends))
        if methods and (both := methods.of(*place)):
            elastic = [methods.elastic.of(*place).unreduced(load) for load in loads]
            forces = (force for load in alternating for force in both.ends[load])
            own = [_named(results.basis.code, force, *end) for force, end in zip(forces, ends, strict=True)]
            line = Line(level, line.tributary, [*elastic], [*own], excess_words(both.excess), both.is_light)
        lines.append(line)
    return Compared(loads, ends, lines) if lines else None


def _named(code: Code, force: Value, load: LoadType, end: str) -> Value:
    return force.named(code.symbol(load), Joined((code.load_name(load), _("alternate spans"), end), " · "))
