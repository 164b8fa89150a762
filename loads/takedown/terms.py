"""Every load of a floor as a record, and the members that take them, whether they were typed or come from the plan."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from loads.document import GRAVITY, LoadType, Section
from loads.messages import Path, Text, Words
from loads.numbers import Value, given
from loads.plan import Division, Point, Shares
from loads.rules import AreaLoads, BuildupWeight

# Flags of a term, beside those of an occupancy.
CONTENTS, FULL_FACTOR, STRUCTURE, UPRIGHT = "contents", "full_factor", "structure", "upright"
# Of what only moves load from one member to another, and is no load on the floor.
LEVERAGE = "leverage"


@dataclass(slots=True, eq=False)
class Term:
    """A load that is not a floor's area: `amount` (a length, an area or a fraction) × `intensity`."""

    title: Words
    load: LoadType
    amount: float
    intensity: Value
    flags: frozenset[str] = frozenset()
    # Its other intensities, such as the least or the instantaneous one. They default to `intensity`.
    others: Mapping[str, Value] = field(default_factory=dict)

    @property
    def force(self) -> float:
        return self.amount * self.intensity

    @property
    def is_weight(self) -> bool:
        """A liquid weighs too, under whichever load it counts. Its uplift is no weight."""
        return self.load in GRAVITY or (self.load is LoadType.LIQUID and (self.force > 0 or LEVERAGE in self.flags))

    @property
    def live_part(self) -> LoadType:
        """Of a floor live load."""
        return LoadType.HEAVY_LIVE if FULL_FACTOR in self.flags else LoadType.ORDINARY_LIVE

    def times(self, share: float) -> "Term":
        return self if share == 1 else self.over(self.amount * share)

    def over(self, amount: float) -> "Term":
        return Term(self.title, self.load, self.with_amount(amount), self.intensity, self.flags, self.others)

    def with_amount(self, amount: float) -> float:
        """Another amount, in this one's unit."""
        if isinstance(amount, Value) or not isinstance(self.amount, Value):
            return amount
        return given(amount, self.amount.unit)

    def flagged(self, *flags: str) -> "Term":
        return replace(self, flags=self.flags.union(flags))


def terrace_snow(terrace: AreaLoads) -> Term:
    title = Text("{area}, open to the sky", area=terrace.name)
    return Term(title, LoadType.SNOW, terrace.size, terrace.unit.loads[LoadType.SNOW])


class Record(NamedTuple):
    """One load on one floor. Every total is worked from these, so none can miss a load for how it was entered."""

    load: AreaLoads | Term
    # What in the document gives rise to it.
    source: Path
    # The points, lines or polygons over which it is spread evenly. A typed member's load has none.
    position: Sequence[BaseGeometry]
    # By the member's name: how many of its metres or square metres each takes, or with `by_fraction` what share.
    takers: Mapping[str, float]
    by_fraction: bool = False
    # On a plan: where along each wall and beam those amounts lie.
    shares: Shares | None = None

    def term_of(self, name: str) -> Term:
        assert isinstance(self.load, Term)
        return (self.load.times if self.by_fraction else self.load.over)(self.takers[name])

    @property
    def scale(self) -> float:
        """What turns the figures in `takers` into amounts."""
        return self.load.amount if self.by_fraction and isinstance(self.load, Term) else 1.0


def terms_in(records: Iterable[Record]) -> list[Term]:
    return [each.load for each in records if isinstance(each.load, Term) and LEVERAGE not in each.load.flags]


class Element(NamedTuple):
    """A member under or in one floor. Its name is its id, on every floor."""

    kind: str
    length: Value | None = None
    # A column's section, or a wall's build-up.
    body: Section | BuildupWeight | None = None
    # A column's centre, or the two ends of a wall or a beam. A typed member has none.
    points: tuple[Point, ...] = ()
    # What a beam of the plan rests on, at its start and at its end. A cantilever's tip has None.
    rests_on: tuple[Words | None, Words | None] = (None, None)
    # Of a wall of the plan, less its doors and windows.
    net_length: Value | None = None
    core: str | None = None

    @property
    def root(self) -> int:
        """-1 for a cantilever from its start, 1 for one from its end, and 0 for a span."""
        return (self.rests_on[0] is None) - (self.rests_on[1] is None)


class Handing(NamedTuple):
    """A column or a wall that stops on a floor."""

    giver: str
    # How its load divides among the columns and walls: all of it, or each half of a wall.
    parts: tuple[Division, ...]
    # The same, as the beams under it take it. They do so by its position, even where the shares are typed.
    on_beams: tuple[Division, ...]
    # The members that it stands on.
    under: tuple[str, ...]
    is_on_slab: bool = False
    is_typed: bool = False
    # Where each of its parts bears.
    shapes: tuple[BaseGeometry, ...] = ()

    def shares(self, *, of_beams: bool = False) -> dict[str, float]:
        """Of an even load."""
        found: dict[str, float] = {}
        for part in (parts := self.on_beams if of_beams else self.parts):
            for name, share in (part.net.beams if of_beams else part.net.vertical).items():
                found[name] = found.get(name, 0.0) + share / len(parts)
        return found


# The members that stop on a floor, with the share of each that some member takes.
Inflows = Sequence[tuple[str, float]]


@dataclass(frozen=True, slots=True)
class Storey:
    """What one floor adds to one member. It is laid out only when that member is opened."""

    kind: str
    length: Value | None
    body: Section | BuildupWeight | None
    shares: Sequence[tuple[AreaLoads, Value]]
    terms: Sequence[Term]
    inflows: Inflows
