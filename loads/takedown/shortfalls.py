"""Saying which members of a plan may take more than is shown, and by how much."""

from collections.abc import Iterable
from typing import NamedTuple

from loads.document import LoadType
from loads.messages import Text, Words, some
from loads.numbers import Value, given
from loads.plan import Support, gains
from loads.rules import AreaLoads
from loads.takedown.terms import Record, Term

# Of a member's load: what it may be short of in silence.
TOLERANCE = 0.05


def pressure(area: AreaLoads) -> float:
    """Dead and live load, unreduced."""
    loads = area.unit.loads
    return loads[LoadType.DEAD] + loads[LoadType.LIVE] + max(loads[LoadType.ROOF], loads[LoadType.SNOW])


def weights_of(names: Iterable[str], records: Iterable[Record]) -> dict[str, float]:
    """All that one floor puts on each member, unreduced."""
    found = dict.fromkeys(names, 0.0)
    for record in records:
        load = record.load
        if isinstance(load, Term) and not load.is_weight and record.source[-1:] == ("ridge",):
            continue
        intensity = pressure(load) if isinstance(load, AreaLoads) else load.intensity * record.scale
        for name, amount in record.takers.items():
            found[name] += amount * intensity
    return found


class Shortfall(NamedTuple):
    name: str
    floor: str
    force: float
    shown: float

    @property
    def ratio(self) -> float:
        """Infinite where the force is more than all that is shown, and a percentage would say little."""
        return self.force / self.shown if self.shown > self.force else float("inf")


def worst(shortfalls: Iterable[Shortfall], unit: str) -> Words | None:
    """Each member once, on the floor where it is shortest, and the shortest member first."""
    found: dict[str, Shortfall] = {}
    for each in sorted(shortfalls, key=lambda each: (-round(each.ratio, 6), -round(each.force, 6), each.name)):
        found.setdefault(each.name, each)
    return some(_worded(each, unit) for each in found.values()) if found else None


def _worded(shortfall: Shortfall, unit: str) -> Text:
    name, floor, force = shortfall.name, shortfall.floor, force_of(shortfall.force, unit)
    if shortfall.ratio == float("inf"):
        return Text("{name} at “{floor}” (+{force})", name=name, floor=floor, force=force)
    share = percent(shortfall.ratio)
    return Text("{name} at “{floor}” (+{force}, {share})", name=name, floor=floor, force=force, share=share)


# So that a half rounds the same way on every machine.
_UPWARDS = 1 + 1e-7


def force_of(force: float, unit: str) -> Value:
    """To three figures, since it is an estimate."""
    return given(float(f"{force * _UPWARDS:.3g}"), unit)


def percent(ratio: float) -> Value:
    return given(round(100 * ratio * _UPWARDS), "%")


# In metres: a load this near to a support goes straight into it.
_BEARING = 0.01


class Doubt(NamedTuple):
    """Of those on one subject, a beam is told only that of the floor where it is greatest."""

    subject: str
    size: float
    text: Text


def crossed(other: Support, place: float, load: float, floor: str, unit: str) -> Doubt:
    """At most, this beam is a firm support to the other."""
    lengths = place, other.line.length - place
    force = min(load, load / 2 * (1 + gains(lengths)[0])) if min(lengths) > _BEARING else load
    text = Text(
        "This beam crosses {name} where there is no column. What one passes to the other depends on their "
        "stiffness, and is not included: up to about {force} at “{floor}”.",
        name=other.name,
        force=force_of(force, unit),
        floor=floor,
    )
    return Doubt(other.name, force, text)
