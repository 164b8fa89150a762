"""Saying which members of a plan may take more than is shown, and by how much."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from loads.document import LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import Value, given
from loads.plan import Span, gains
from loads.rules import AreaLoads
from loads.takedown.terms import Record

# Of a member's load: what it may be short of in silence.
TOLERANCE = 0.05
_MOST_NAMED = 6


def pressure(area: AreaLoads) -> float:
    """Dead and live load, unreduced."""
    loads = area.unit.loads
    return loads[LoadType.DEAD] + loads[LoadType.LIVE] + max(loads[LoadType.ROOF], loads[LoadType.SNOW])


def weights_of(names: Iterable[str], records: Iterable[Record]) -> dict[str, float]:
    """All that one floor puts on each member, unreduced."""
    found = dict.fromkeys(names, 0.0)
    for record in records:
        load = record.load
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


# So that a half rounds the same way on every machine.
_UPWARDS = 1 + 1e-7


def force_of(force: float, unit: str) -> Value:
    """To three figures, since it is an estimate."""
    return given(float(f"{force * _UPWARDS:.3g}"), unit)


def percent(ratio: float) -> Value:
    return given(round(100 * ratio * _UPWARDS), "%")


# In metres: a load this near to a support goes straight into it.
_BEARING = 0.01
_OTHER_BEAMS = Text("other beams")


class PointLoad(NamedTuple):
    # Along the beam's axis.
    place: float
    force: float
    # Empty for a beam that rests on this one.
    name: Words


class Doubt(NamedTuple):
    """Of those on one subject, a beam is told only that of the floor where it is greatest."""

    subject: str
    size: float
    text: Text


def crossed(other: Span, place: float, load: float, floor: str, unit: str) -> Doubt:
    """At most, this beam is a firm support to the other."""
    lengths = place - other.start, other.end - place
    force = min(load, load / 2 * (1 + gains(lengths)[0])) if min(lengths) > _BEARING else load
    text = Text(
        "This beam crosses {name} where there is no column. What one passes to the other depends on their "
        "stiffness, and is not included: up to about {force} at “{floor}”.",
        name=other.name,
        force=force_of(force, unit),
        floor=floor,
    )
    return Doubt(other.name, force, text)


def concentrated(
    span: Span, points: Sequence[PointLoad], resting: Sequence[str], load: float, floor: str, unit: str, *, always: bool
) -> Doubt | None:
    """`load` is all that the beam carries, and `resting` are the beams that end on it."""
    length, is_cantilever = span.length, len(span.bearings) < 2
    # From the start, or from a cantilever's root.
    backwards = is_cantilever and span.bearings[0] != span.segments[0].start
    arms = [(span.end - point.place if backwards else point.place - span.start, point) for point in points]
    arms = [(arm, point) for arm, point in arms if arm > _BEARING and (is_cantilever or arm < length - _BEARING)]
    force = sum(point.force for _, point in arms)
    if force <= 0 or load <= 0:
        return None
    forces = sorted((arm, point.force) for arm, point in arms)
    moment, shear = (_on_cantilever if is_cantilever else _on_two_supports)(forces, load, length)
    if max(moment, shear) <= 1 + TOLERANCE and not always:
        return None
    text = Text(
        "Part of this beam's load comes from {names}, not evenly: {force} at “{floor}”. Its load per metre is only a "
        "mean. By statics the moment is {moment} of what that mean gives, and the shear {shear}.",
        names=some(dict.fromkeys([*resting, *(point.name for _, point in arms if point.name)] or [_OTHER_BEAMS])),
        force=force_of(force, unit),
        floor=floor,
        moment=percent(moment),
        shear=percent(shear),
    )
    return Doubt("", max(moment, shear), text)


def _on_cantilever(forces: Sequence[tuple[float, float]], load: float, length: float) -> tuple[float, float]:
    return 1 + sum(force * (arm - length / 2) for arm, force in forces) / (load * length / 2), 1.0


def _on_two_supports(forces: Sequence[tuple[float, float]], load: float, length: float) -> tuple[float, float]:
    """The greatest moment and shear, over those of the same load spread evenly."""
    even = (load - sum(force for _, force in forces)) / length
    shear = first = even * length / 2 + sum(force * (1 - arm / length) for arm, force in forces)
    place = moment = greatest = 0.0
    for arm, force in (*forces, (length, 0.0)):
        run = arm - place
        if 0 < shear < even * run:
            greatest = max(greatest, moment + shear**2 / (2 * even))
        moment += shear * run - even * run**2 / 2
        place, shear, greatest = arm, shear - even * run - force, max(greatest, moment)
    return greatest / (load * length / 8), max(first, load - first) / (load / 2)
