"""What a code declares about reducing live load, and the parts of that which codes have in common."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from loads.messages import Notice, Text, Words
from loads.numbers import AREA, Formula, System, Value, at_least, at_most, given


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


@dataclass(slots=True)
class Support:
    """A member at one level, with the area and the number of floors of one class that it has gathered."""

    units: System
    # More than one where its place changes from floor to floor.
    kinds: frozenset[str]
    area: Value
    floors: int
    span: Value | None


# What applies, or in words why nothing does.
Outcome = Value | Words
FLOORS = LiveClass(Text("Floors"))


POOLING = Notice(
    "",
    Text(
        "Down a member, each class of occupancy pools its own tributary area and takes one factor, never above 1. "
        "Each level's roof is reduced on its own area."
    ),
    "reading",
)
FACTOR = Text("Reduction factor")
ONE_FLOOR = Text("It carries one floor of this class, which is reduced only from two floors on.")
_STRIP = Formula("A_max = 1.5 * l ** 2", AREA, Text("The most that a one-way slab may count"))


def member_factor(support: Support, table: Mapping[str, int], symbol: str, clause: str) -> Value:
    """Of the kinds that the member has had, the one that reduces least. A kind that is not listed takes 1."""
    return _member_factor(min([table.get(kind, 1) for kind in support.kinds]), symbol, clause)


@cache
def _member_factor(factor: int, symbol: str, clause: str) -> Value:
    return given(factor, "", symbol, Text("Factor for the kind of member"), clause)


def counted_area(support: Support, clause: str) -> Outcome:
    if "one_way_slab" not in support.kinds:
        return support.area
    if support.span is None:
        return Text("A one-way slab is reduced only if its length, the clear span, is given.")
    return at_most(support.area, _STRIP(support.units, l=support.span), clause)


def within_limits(factor: Value, least: float, clause: str) -> Value:
    """A reduction never raises a load."""
    return at_least(at_most(factor, 1, clause), least, clause)
