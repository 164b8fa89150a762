"""Every load of a floor as a record, and the members that take them, whether they were typed or come from the plan."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property
from loads.document import GRAVITY, LoadType, Section
from loads.messages import Path, Text, Words
from loads.numbers import Array, Value, given
from loads.plan import Point
from loads.rules import AreaLoads, BuildupWeight

# Flags of a term, beside those of an occupancy.
CONTENTS, FULL_FACTOR, STRUCTURE, UPRIGHT = "contents", "full_factor", "structure", "upright"
ON_TERRACE = "on_terrace"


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
        return self.load in GRAVITY or (self.load is LoadType.LIQUID and self.force > 0)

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
    return Term(title, LoadType.SNOW, terrace.size, terrace.unit.loads[LoadType.SNOW], frozenset({ON_TERRACE}))


@dataclass(frozen=True, slots=True)
class Profile:
    """How a term lies along a beam, in metres from the beam's start."""

    # The amount that is at points, which a load per metre can only have as a mean.
    concentrated: float
    # Start, end, and the amount per metre at each.
    stretches: list[tuple[float, float, float, float]]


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
    # On the beams that do not take it evenly.
    profiles: Mapping[str, Profile] = {}

    def term_of(self, name: str) -> Term:
        assert isinstance(self.load, Term)
        return (self.load.times if self.by_fraction else self.load.over)(self.takers[name])

    @property
    def scale(self) -> float:
        """What turns the figures in `takers` into amounts."""
        return self.load.amount if self.by_fraction and isinstance(self.load, Term) else 1.0


def terms_in(records: Iterable[Record]) -> list[Term]:
    return [record.load for record in records if isinstance(record.load, Term)]


class Element(NamedTuple):
    """A member under or in one floor. Its name is its id, on every floor."""

    kind: str
    length: Value | None = None
    # A column's section, or a wall's build-up.
    body: Section | BuildupWeight | None = None
    # A column's centre, or the two ends of a wall or a beam. A typed member has none.
    points: tuple[Point, ...] = ()


# For each side of a beam on the plan: the greatest width of slab, and the areas in it.
Widths = Sequence[tuple[Value, Sequence[AreaLoads]]]


@dataclass(frozen=True, eq=False)
class BeamWidths:
    """`Widths` by the beam's name, with each area as an index, so that floors that are laid out alike share them."""

    of: Mapping[str, Sequence[tuple[Value, Sequence[int]]]]

    @property
    def cached_items(self) -> int:
        return 4 * len(self.of)

    @cached_property
    def arrays(self) -> tuple[Array, Array, Array, Array]:
        """The beam and the width of each side, and the side and the index of each area."""
        sides = [(beam, *side) for beam, own in enumerate(self.of.values()) for side in own]
        areas = [(number, area) for number, side in enumerate(sides) for area in side[2]]
        of_side, area = numpy.array(areas, int).reshape(-1, 2).T
        return numpy.array([x[0] for x in sides], int), numpy.array([x[1] for x in sides], float), of_side, area


class SlabSides(NamedTuple):
    areas: Sequence[AreaLoads] = ()
    widths: BeamWidths = BeamWidths({})

    def of(self, name: str) -> Widths:
        return [(width, [self.areas[index] for index in own]) for width, own in self.widths.of.get(name, ())]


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
    widths: Widths
    profiles: Mapping[Term, Profile]
