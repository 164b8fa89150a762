"""Saying which members of a plan may take more than is shown, and by how much."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from loads.messages import Joined, Text, Words
from loads.numbers import Value, given
from loads.rules import AreaLoads
from loads.takedown.terms import Carrier, Storey

# Of a member's load: what it may be short of in silence.
TOLERANCE = 0.05
_MOST_NAMED = 6
# So that a half rounds the same way on every machine.
_UPWARDS = 1 + 1e-7


def pressure(area: AreaLoads) -> float:
    """Dead and live load, unreduced."""
    loads = area.unit.loads
    return loads["D"] + loads["L"] + max(loads["Lr"], loads["S"])


def weight(storey: Storey) -> float:
    """All that one floor puts on a member, unreduced."""
    return sum([pressure(area) * size for area, size in storey.shares]) + sum([term.force for term in storey.terms])


class Weights:
    """What has come down each column and wall, unreduced. Only a warning needs it, so it is summed on demand."""

    def __init__(self, carriers: Mapping[str, Carrier]) -> None:
        self._carriers = carriers
        self._floors: list[dict[str, float]] = []

    def under(self, index: int) -> Mapping[str, float]:
        while (at := len(self._floors)) <= index:
            above = self._floors[-1] if at else {}
            storeys = {name: each.storeys[at] for name, each in self._carriers.items() if at in each.storeys}
            self._floors.append(
                {
                    name: above.get(name, 0.0) + weight(storey) + sum(above[by] * share for by, share in storey.inflows)
                    for name, storey in storeys.items()
                }
            )
        return self._floors[index]


class Shortfall(NamedTuple):
    name: str
    floor: str
    force: float
    shown: float

    @property
    def ratio(self) -> float:
        """Infinite where the force is more than all that is shown, and a percentage would say little."""
        return self.force / self.shown if self.shown > self.force else float("inf")


def force_of(force: float, unit: str) -> Value:
    """To three figures, since it is an estimate."""
    return given(float(f"{force * _UPWARDS:.3g}"), unit)


def percent(ratio: float) -> Value:
    return given(round(100 * ratio * _UPWARDS), "%")


def some(names: Iterable[Words]) -> Words:
    listed = tuple(names)
    if len(listed) <= _MOST_NAMED:
        return Joined(listed)
    return Text("{names} and {count} more", names=Joined(listed[:_MOST_NAMED]), count=len(listed) - _MOST_NAMED)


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
