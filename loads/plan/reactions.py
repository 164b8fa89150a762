"""Following a load from where it lands, through the beams, to the columns and walls."""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.numbers import Array
from loads.plan.joints import Node
from loads.plan.panels import Panel
from loads.plan.shapes import Point
from loads.plan.spans import LoadPath, Support

_NOISE = 1e-9
# In metres: a load that is spread over less is at a point.
_SHORTEST = 1e-4


class Stretch(NamedTuple):
    """A length of a beam, which is given by its index, with the load on each metre at its two ends."""

    beam: int
    start: float
    end: float
    first: float
    last: float


class Force(NamedTuple):
    beam: int
    place: float
    amount: float
    # The index of the beam that brings it, or -1.
    by: int = -1


@dataclass(eq=False)
class Shares:
    """How much of a load each column and wall takes, and each beam on the way."""

    vertical: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    # By the wall: its amounts, each times its distance from the wall's middle over the wall's length.
    offsets: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    beams: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    stretches: list[Stretch] = field(default_factory=list)
    forces: list[Force] = field(default_factory=list)

    @property
    def cached_items(self) -> int:
        return len(self.vertical) + len(self.stretches) + len(self.forces)

    def __bool__(self) -> bool:
        return bool(self.vertical or self.beams)

    def add(self, other: "Shares", weight: float = 1.0) -> "Shares":
        for own, others in ((self.vertical, other.vertical), (self.offsets, other.offsets), (self.beams, other.beams)):
            if weight == 1:
                both = [(name, own[name] + others[name]) for name in own.keys() & others.keys()] if own else ()
                own.update(others)
                own.update(both)
                continue
            for name, amount in others.items():
                own[name] += amount * weight
        if weight == 1:
            self.stretches += other.stretches
            self.forces += other.forces
            return self
        self.stretches += [Stretch(at, start, end, a * weight, b * weight) for at, start, end, a, b in other.stretches]
        self.forces += [Force(beam, place, amount * weight, by) for beam, place, amount, by in other.forces]
        return self

    def only(self, names: Iterable[str], beams: Sequence[Support]) -> "Shares":
        """The part of these members."""
        kept = set(names)
        vertical, offsets, amounts = (
            defaultdict(float, {name: amount for name, amount in each.items() if name in kept})
            for each in (self.vertical, self.offsets, self.beams)
        )
        stretches = [each for each in self.stretches if beams[each.beam].name in kept]
        return Shares(vertical, offsets, amounts, stretches, [x for x in self.forces if beams[x.beam].name in kept])

    def by_sign(self, beams: Sequence[Support]) -> tuple["Shares", "Shares"]:
        """The part of the members that it presses on, and that of those that it lifts."""
        amounts = {**self.vertical, **self.beams}
        lifted = {name for name, amount in amounts.items() if amount < -_NOISE}
        return (self.only(amounts.keys() - lifted, beams), self.only(lifted, beams)) if lifted else (self, Shares())

    @cached_property
    def opposite(self) -> "Shares":
        return Shares().add(self, -1.0)

    @cached_property
    def by_beam(self) -> Mapping[int, tuple[list[Stretch], list[Force]]]:
        found: defaultdict[int, tuple[list[Stretch], list[Force]]] = defaultdict(lambda: ([], []))
        for stretch in self.stretches:
            found[stretch.beam][0].append(stretch)
        for force in self.forces:
            found[force.beam][1].append(force)
        return dict(found)

    @cached_property
    def arrays(self) -> tuple[Array, Array]:
        return numpy.array(self.stretches, float).reshape(-1, 5), numpy.array(self.forces, float).reshape(-1, 4)


class Way(IntEnum):
    """A load is carried. Its leverage presses on a cantilever's root by as much as it lifts the support behind."""

    CARRIED = 0
    PRESSES = 1
    LIFTS = 2


_WAYS = tuple(Way)


@dataclass(frozen=True, eq=False)
class Division:
    """All that one load does. The amounts that lift are negative."""

    carried: Shares
    pressing: Shares = field(default_factory=Shares)
    lifting: Shares = field(default_factory=Shares)
    # What going to the nearest support left of its moment, by the panel: amounts times metres, along X and Y.
    couples: Mapping[Panel, Point] = field(default_factory=dict)
    # The members that hold a cantilever with no span behind it, and the moment that is left in them.
    fixities: Mapping[str, float] = field(default_factory=dict)

    @property
    def cached_items(self) -> int:
        return self.carried.cached_items + self.pressing.cached_items + self.lifting.cached_items

    @cached_property
    def pressed(self) -> Shares:
        return Shares().add(self.carried).add(self.pressing) if self.pressing else self.carried

    @cached_property
    def net(self) -> Shares:
        return Shares().add(self.pressed).add(self.lifting) if self.lifting else self.pressed


class Flow:
    """Takes loads on walls, beams and columns, and gives their `Division`."""

    def __init__(self, path: LoadPath) -> None:
        self.path = path
        self.couples: defaultdict[Panel, list[float]] = defaultdict(lambda: [0.0, 0.0])
        self.fixities: defaultdict[str, float] = defaultdict(float)
        self._shares = Shares(), Shares(), Shares()
        # For each span and each way: the load on it, and its moment about the span's start.
        self._waiting: dict[Support, list[list[float]]] = {}
        self._turns: list[tuple[int, Support]] = []

    def spread(self, on: Support, start: float, end: float, first: float, last: float, way: Way = Way.CARRIED) -> None:
        if end < start:
            start, end, first, last = end, start, last, first
        amount, length = (first + last) / 2 * (end - start), on.line.length
        # What lies beyond an end is a force there, so that no stretch is outside its beam.
        if cuts := [cut for cut in (0.0, length) if start + _SHORTEST < cut < end - _SHORTEST]:
            between = first + (last - first) * (cuts[0] - start) / (end - start)
            self.spread(on, start, cuts[0], first, between, way)
            self.spread(on, cuts[0], end, between, last, way)
            return
        if end - start < 3 * _SHORTEST or not 0 < (start + end) / 2 < length:
            self.press(on, (start + end) / 2, amount, way)
            return
        self._take(on, amount, amount * start + (first + 2 * last) * (end - start) ** 2 / 6, way)
        if on.kind == "beam":
            low, high = max(start, 0.0), min(end, length)
            scale = (end - start) / (high - low)
            self._shares[way].stretches.append(Stretch(on.index, low, high, first * scale, last * scale))

    def press(self, on: Support, place: float, amount: float, way: Way = Way.CARRIED, by: int = -1) -> None:
        if abs(amount) > _NOISE * 1e-3:
            self._take(on, amount, amount * place, way)
            if on.kind == "beam":
                self._shares[way].forces.append(Force(on.index, place, amount, by))

    def on_node(self, node: Node, amount: float, way: Way = Way.CARRIED, by: int = -1) -> None:
        if isinstance(node, str):
            self._shares[way].vertical[node] += amount
        else:
            for holder, place in (holders := self.path.holders[node]):
                self.press(holder, place, amount / len(holders), way, by)

    def twist(self, on: Support, moment: float) -> None:
        """A couple along a wall or a span: it presses on the end, and lifts the start."""
        if len(on.bearings) < 2:
            self._take(on, 0.0, moment, Way.CARRIED)
        elif (length := on.bearings[1].place - on.bearings[0].place) > _SHORTEST:
            for (_, node), amount in zip(on.bearings, (-moment / length, moment / length), strict=True):
                self.on_node(node, amount, Way.PRESSES if amount > 0 else Way.LIFTS, on.index)

    def _take(self, on: Support, amount: float, moment: float, way: Way) -> None:
        shares = self._shares[way]
        if on.kind == "wall":
            shares.vertical[on.name] += amount
            shares.offsets[on.name] += moment / on.line.length - amount / 2
            return
        if on.kind == "beam":
            shares.beams[on.name] += amount
        if on not in self._waiting:
            self._waiting[on] = [[0.0, 0.0] for _ in _WAYS]
            heapq.heappush(self._turns, (-on.rank, on))
        self._waiting[on][way][0] += amount
        self._waiting[on][way][1] += moment

    def _pass_on(self, span: Support, amount: float, moment: float, way: Way) -> None:
        (start, first), (end, last) = span.bearings[0], span.bearings[-1]
        moment -= amount * start
        far = moment / (end - start) if end - start > _SHORTEST else 0.0
        self.on_node(first, amount - far, way, span.index)
        if not span.is_cantilever:
            self.on_node(last, far, way, span.index)
        elif span.counters:
            for counter, share in span.counters:
                self.twist(counter, moment * share)
        else:
            self.fixities[self.path.name_of(first)] += math.copysign(1, span.line.length / 2 - start) * moment

    def settled(self) -> Division:
        while self._turns:
            span = heapq.heappop(self._turns)[1]
            for way, (amount, moment) in zip(_WAYS, self._waiting.pop(span), strict=True):
                if amount or moment:
                    self._pass_on(span, amount, moment, way)
        for shares in self._shares:
            for name in [name for name, amount in shares.vertical.items() if abs(amount) < _NOISE]:
                if abs(shares.offsets.get(name, 0.0)) < _NOISE:
                    del shares.vertical[name]
                    shares.offsets.pop(name, None)
        (carried, tipped), (pressing, eased) = (shares.by_sign(self.path.beams) for shares in self._shares[:2])
        lifting = self._shares[2].add(tipped).add(eased)
        couples = {panel: (x, y) for panel, (x, y) in self.couples.items()}
        return Division(carried, pressing, lifting, couples, self.fixities)
