"""What a member is given to carry on each floor, whether it was typed or comes from the plan."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from loads.document import Section
from loads.messages import Notice, Text, Words
from loads.numbers import Value, given
from loads.rules import AreaLoads, BuildupWeight, Terrace

# Flags of a term, beside those of an occupancy.
CONTENTS, FULL_FACTOR, STRUCTURE, UPRIGHT = "contents", "full_factor", "structure", "upright"
ON_TERRACE = "on_terrace"


@dataclass(frozen=True, slots=True, eq=False)
class Term:
    """A load that is not a share of a floor's area: `amount` (a length, an area or a fraction) × `intensity`."""

    title: Words
    load: str
    amount: float
    intensity: Value
    flags: frozenset[str] = frozenset()
    # Its other intensities by name: `D_min`, or the instantaneous and mean live loads. They default to `intensity`.
    others: Mapping[str, Value] = field(default_factory=dict)

    @property
    def force(self) -> float:
        return self.amount * self.intensity

    def times(self, share: float) -> "Term":
        amount = self.amount if share == 1 else self.with_amount(self.amount * share)
        return Term(self.title, self.load, amount, self.intensity, self.flags, self.others)

    def with_amount(self, amount: float) -> float:
        """Another amount, in this one's unit."""
        return given(amount, self.amount.unit) if isinstance(self.amount, Value) else amount

    def flagged(self, *flags: str) -> "Term":
        return replace(self, flags=self.flags.union(flags))


def terrace_snow(terrace: Terrace, size: Value) -> Term:
    title = Text("{area}, open to the sky", area=terrace.loads.name)
    return Term(title, "S", size, terrace.loads.unit.loads["S"], frozenset({ON_TERRACE}))


@dataclass(frozen=True, slots=True)
class Profile:
    """How a term lies along a beam, in metres from the beam's start."""

    # The amount that is at points, which a load per metre can only have as a mean.
    concentrated: float
    # Start, end, and the amount per metre at each.
    stretches: list[tuple[float, float, float, float]]


@dataclass(slots=True)
class Storey:
    """What one floor adds to one member."""

    kind: str
    shares: list[tuple[AreaLoads, Value]] = field(default_factory=list)
    terms: list[Term] = field(default_factory=list)
    # Members that stop on this floor, with the share of each that this one takes.
    inflows: list[tuple[str, float]] = field(default_factory=list)
    length: Value | None = None
    # A column's section, or a wall's build-up.
    body: Section | BuildupWeight | None = None
    # For each side of a beam on the plan: the greatest width of slab, and the areas in it.
    widths: list[tuple[Value, list[AreaLoads]]] = field(default_factory=list)
    # Of the terms that are not spread evenly.
    profiles: dict[Term, Profile] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)


@dataclass(eq=False)
class Carrier:
    name: str
    on_plan: bool
    # By the floor's index.
    storeys: dict[int, Storey] = field(default_factory=dict)
    # The floors under which it stops, handing its load to other members.
    stops: set[int] = field(default_factory=set)
    accumulates: bool = True
