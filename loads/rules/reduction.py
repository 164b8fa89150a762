"""How a code reduces live load: a rule that leads from a tributary area to a factor, step by step.

The takedown reads a rule over arrays, a member's working reads it with its formulas, and the workbook as a cell's.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy

from loads.messages import Notice, Text, Words, reading
from loads.numbers import AREA, Array, Formula, System, Value, above, at_least, at_most, below, given


@dataclass(frozen=True, eq=False, slots=True)
class LiveClass:
    """Areas whose tributary area is pooled down a member, to take one factor."""

    title: Words
    # Why this class is never reduced, if it is not.
    never: Words = ""
    # For a project in which it is reduced.
    notices: Sequence[Notice] = ()
    # Where its reduced load has a minimum of its own: that, as a factor.
    least_factor: float = 0.0


@dataclass(frozen=True, slots=True)
class Support:
    """All that a rule may depend on of a member at one level."""

    units: System
    # More than one where its place changes from floor to floor.
    kinds: frozenset[str]
    has_several_floors: bool
    # Of a one-way slab.
    span: Value | None


@dataclass(frozen=True, slots=True)
class Worked:
    """A formula, which takes the figure so far as its input `of`."""

    formula: Formula
    of: str
    inputs: Mapping[str, Value] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Bound:
    """A limit on the figure so far: a minimum, unless it is a cap."""

    limit: float
    clause: str
    is_cap: bool = False


@dataclass(frozen=True, slots=True)
class Threshold:
    """Nothing is reduced unless the figure so far, `times` a factor, is above this, or at it if that is enough."""

    limit: float
    why_not: Callable[[Value], Words]
    is_enough: bool = False
    times: float = 1.0

    def is_met(self, figure: Any) -> Any:
        """Of a number, or of each in an array."""
        measure = figure * self.times
        return below(measure, self.limit) ^ True if self.is_enough else above(measure, self.limit)


# Its steps, or in words why nothing is reduced whatever the area.
Rule = tuple[Worked | Bound | Threshold, ...] | Words
# What applies, or in words why nothing does.
Outcome = Value | Words

FLOORS = LiveClass(Text("Floors"))
POOLING = reading(
    "",
    Text(
        "Down a member, each class of occupancy pools its own tributary area and takes one factor, never above 1. "
        "Each level's roof is reduced on its own area."
    ),
)
FACTOR = Text("Reduction factor")
ONE_FLOOR = Text("It carries one floor of this class, which is reduced only from two floors on.")
_STRIP = Formula("A_max = 1.5 * l ** 2", AREA, Text("The most that a one-way slab may count"))


def outcome_of(rule: Rule, area: Value, units: System) -> Outcome:
    if not isinstance(rule, tuple):
        return rule
    figure = area
    for step in rule:
        if isinstance(step, Worked):
            figure = step.formula(units, **step.inputs, **{step.of: figure})
        elif isinstance(step, Bound):
            figure = (at_most if step.is_cap else at_least)(figure, step.limit, step.clause)
        elif not step.is_met(figure):
            return step.why_not(given(figure * step.times, figure.unit))
    return figure


def factors_of(rule: Rule, areas: Array) -> Array:
    """Not a number where nothing is reduced."""
    if not isinstance(rule, tuple):
        return numpy.full(len(areas), numpy.nan)
    figures = areas
    for step in rule:
        if isinstance(step, Worked):
            figures = step.formula.over(**step.inputs, **{step.of: figures})
        elif isinstance(step, Bound):
            figures = numpy.where((above if step.is_cap else below)(figures, step.limit), step.limit, figures)
        else:
            figures = numpy.where(step.is_met(figures), figures, numpy.nan)
    return figures


def member_factor(support: Support, table: Mapping[str, int], symbol: str, clause: str) -> Value:
    """Of the kinds that the member has had, the one that reduces least. A kind that is not listed takes 1."""
    factor = min([table.get(kind, 1) for kind in support.kinds])
    return given(factor, "", symbol, Text("Factor for the kind of member"), clause)


def on_counted_area(support: Support, clause: str, *steps: Worked | Bound | Threshold) -> Rule:
    """The steps, after the limit on what a one-way slab may count."""
    if "one_way_slab" not in support.kinds:
        return steps
    if support.span is None:
        return Text("A one-way slab is reduced only if its length, the clear span, is given.")
    return Bound(_STRIP(support.units, l=support.span), clause, is_cap=True), *steps


def within_limits(least: float, clause: str) -> tuple[Bound, Bound]:
    """A reduction never raises a load."""
    return Bound(1, clause, is_cap=True), Bound(least, clause)
