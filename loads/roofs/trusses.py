"""The beams across a ridge: the load at each purlin under each case, and their reactions."""

import itertools
from bisect import bisect, bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.cache import cached_property
from loads.document import INTENSITIES, AnyLoad, DeadPart, LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import FORCE, Value, given, weighted
from loads.plan import SLIP, Shares, Support
from loads.roofs.cases import OfCases
from loads.roofs.purlins import share_of
from loads.rules import Basis, Concentrated, Roof, Strip
from loads.takedown import Case, CheckTerm, PlannedFloor, Term, on_beams, trusses_under

# Two points that have a linear load's force and moment.
_GAUSS = (1 - 3**-0.5) / 2, (1 + 3**-0.5) / 2


class Joint(NamedTuple):
    """Where a purlin rests, across the ridge and above the eaves. Its forces are downwards, and towards +X or +Y."""

    place: float
    height: float
    vertical: Value
    horizontal: Value


class TrussCase(NamedTuple):
    title: Words
    load: AnyLoad
    joints: Sequence[Joint]
    # Upwards, at each support, in the order of their places.
    reactions: Sequence[Value]
    # All that pushes it sideways, which its supports share.
    thrust: Value


class Reaction(NamedTuple):
    on: Words
    place: float
    loads: OfCases


class _Load(NamedTuple):
    """So many square metres, metres or times an intensity, at each joint: downwards, and sideways."""

    title: Words
    intensity: Value
    unit: str
    down: Sequence[float]
    sideways: Sequence[float]


# A roof over a truss: from where to where, and how much of the ridge's length the truss takes.
Carried = tuple[Roof, float, float, float]


@dataclass(frozen=True, eq=False)
class Truss:
    """Simply supported, with its supports at the eaves' level. Its loads are unreduced."""

    floor: PlannedFloor
    span: Support
    carried: Sequence[Carried]
    roof_cases: Sequence[Case]
    concentrated: Concentrated | None
    # Each strip of a case on a roof, with what the floor's beams take of it.
    taken: Mapping[tuple[Case, Roof], Sequence[tuple[Strip, Shares]]]

    @property
    def name(self) -> str:
        return self.span.name

    @property
    def basis(self) -> Basis:
        return self.floor.material.basis

    @property
    def across(self) -> int:
        return self.carried[0][0].across

    def _place(self, along: float) -> float:
        return self.span.line.at(along)[self.across]

    @cached_property
    def supports(self) -> list[tuple[float, Words]]:
        path = self.floor.tributaries.path
        return sorted(((self._place(at), path.name_of(node)) for at, node in self.span.bearings), key=lambda x: x[0])

    @cached_property
    def places(self) -> list[float]:
        """Its purlins and its ends."""
        ends = [self._place(0), self._place(self.span.line.length), *(x for own in self.carried for x in own[1:3])]
        purlins = [x for roof, start, end, _ in self.carried for x in roof.purlins if start < x < end]
        found = sorted([*ends, *purlins])
        return [found[0], *(b for a, b in itertools.pairwise(found) if b - a > 1e-6)]

    @cached_property
    def heights(self) -> list[float]:
        return [
            next(
                (roof.height_at(place) for roof, start, end, _ in self.carried if start - SLIP < place < end + SLIP),
                0.0,
            )
            for place in self.places
        ]

    @cached_property
    def _seats(self) -> list[tuple[float, float, float]]:
        places = self.places
        return list(zip([places[0], *places], places, [*places[1:], places[-1]], strict=False))

    def _at_joints(self, shares: Shares) -> list[float]:
        """Its part of them, by the lever rule."""
        stretches, forces = shares.by_beam.get(self.span.index, ([], []))
        points, places = [(self._place(each.place), each.amount) for each in forces], self.places
        for _, start, end, first, last in stretches:
            one, other = self._place(start), self._place(end)
            inside = places[bisect(places, min(one, other)) : bisect_left(places, max(one, other))]
            cuts = sorted([0.0, *((each - one) / (other - one) for each in inside), 1.0])
            for low, high in itertools.pairwise(cuts):
                for x in (low + (high - low) * each for each in _GAUSS):
                    amount = (first + (last - first) * x) * (end - start) * (high - low) / 2
                    points.append((one + (other - one) * x, amount))
        found = [0.0] * len(places)
        for place, amount in points:
            at = min(max(bisect(places, place), 1), len(places) - 1)
            share = (place - places[at - 1]) / (places[at] - places[at - 1])
            found[at - 1] += amount * (1 - share)
            found[at] += amount * share
        return found

    def _of_roofs(self, case: Case) -> Iterator[_Load]:
        for roof, first, last, width in self.carried:
            for strip, shares in self.taken[case, roof]:
                low, high = max(strip.start, first), min(strip.end, last)
                down = self._at_joints(shares)
                for start, end in ((low, min(high, roof.supports[0])), (max(low, roof.supports[1]), high)):
                    if end > start:
                        down = [x + width * share_of(at, start, end) for x, at in zip(down, self._seats, strict=True)]
                sideways = [width * _rise_of(seat, low, high, roof) if case.winds else 0.0 for seat in self._seats]
                yield from [_Load(strip.title, strip.pressure, "m²", down, sideways)] if any(down) else []

    @cached_property
    def _others(self) -> Mapping[AnyLoad, Sequence[_Load]]:
        """Its own weight, and whatever else is placed on it."""
        found, nothing = defaultdict[AnyLoad, list[_Load]](list), [0.0] * len(self.places)
        for record in self.floor.records:
            term = record.load
            if not isinstance(term, Term) or record.source[:1] == ("floors",) or record.shares is None:
                continue
            # A check's wind may be several alternatives, which would cancel.
            if self.span.index in record.shares.by_beam and not (term.load.is_lateral and isinstance(term, CheckTerm)):
                down = [record.scale * each for each in self._at_joints(record.shares)]
                unit = term.amount.unit if isinstance(term.amount, Value) else ""
                others = (DeadPart.LEAST,) if term.load is LoadType.DEAD else INTENSITIES.get(term.load, ())
                parts = [term.live_part] if term.load is LoadType.LIVE else []
                for load in (term.load, *others, *parts):
                    found[load].append(_Load(term.title, term.others.get(load, term.intensity), unit, down, nothing))
        return found

    @cached_property
    def cases(self) -> list[TrussCase]:
        cases = [(x.title, x.load, [*self._of_roofs(x), *self._others.get(x.load, ())]) for x in self.roof_cases]
        on_roof, name = {each.load for each in self.roof_cases}, self.basis.code.load_name
        cases += [(name(load), load, list(own)) for load, own in self._others.items() if load not in on_roof]
        return [*(self._solved(*each) for each in cases if each[2]), *self._of_concentrated()]

    def _of_concentrated(self) -> Iterator[TrussCase]:
        """At the joint nearest to midspan, and at each support, which give the greatest moment and reactions."""
        if (point := self.concentrated) is None:
            return
        live = [case for case in self.roof_cases if case.load is LoadType.ROOF and point.is_added]
        even = [*(each for case in live for each in self._of_roofs(case)), *self._others.get(LoadType.ROOF, ())]
        first, last = self.supports[0], self.supports[-1]
        for where, place in ((Text("midspan"), (first[0] + last[0]) / 2), *((name, at) for at, name in self.supports)):
            joint = min(self.places, key=lambda each: round(abs(each - place), 6))
            title = Joined((point.force.title, where), ": ")
            down = [float(each == joint) for each in self.places]
            yield self._solved(title, LoadType.ROOF, [*even, _Load(title, point.force, "", down, [0.0] * len(down))])

    def _solved(self, title: Words, load: AnyLoad, loads: Sequence[_Load]) -> TrussCase:
        unit = FORCE.unit(self.basis.units)

        def force(symbol: str, what: Words, amounts: Sequence[float]) -> Value:
            own = [(given(x, each.unit), each) for x, each in zip(amounts, loads, strict=True) if abs(x) > 1e-9]
            terms, whole = [(x, each.intensity) for x, each in own], Joined((title, what), ": ")
            return weighted(symbol, unit, terms, whole, labels=lambda: [each.title for _, each in own])

        joints = [
            Joint(
                place,
                height,
                force("P", Text("load at a purlin"), [each.down[at] for each in loads]),
                force("H", Text("horizontal load at a purlin"), [each.sideways[at] for each in loads]),
            )
            for at, (place, height) in enumerate(zip(self.places, self.heights, strict=True))
        ]
        reactions = [
            force("R", Text("reaction on {name}", name=name), [self._share(each, at) for each in loads])
            for at, name in self.supports
        ]
        thrust = force("H", Text("horizontal force"), [sum(each.sideways) for each in loads])
        return TrussCase(title, load, joints, reactions, thrust)

    def _share(self, load: _Load, support: float) -> float:
        """By moments about the other support. A cantilever's root takes all."""
        other = next((place for place, _ in self.supports if place != support), None)
        if other is None:
            return sum(load.down)
        parts = zip(self.places, self.heights, load.down, load.sideways, strict=True)
        return sum(down * (place - other) + sideways * height for place, height, down, sideways in parts) / (
            support - other
        )

    @cached_property
    def reactions(self) -> list[Reaction]:
        unit = FORCE.unit(self.basis.units)
        return [
            Reaction(name, place, OfCases(self.basis, unit, [(each.load, each.reactions[at]) for each in self.cases]))
            for at, (place, name) in enumerate(self.supports)
        ]

    @cached_property
    def likeness(self) -> tuple[object, ...]:
        """Equal for trusses that have the same loads."""
        joints = [(x.place, x.vertical, x.horizontal) for case in self.cases for x in case.joints]
        return tuple(round(figure, 4) for each in joints for figure in each), tuple(x for x, _ in self.supports)


def _rise_of(seat: Sequence[float], start: float, end: float, roof: Roof) -> float:
    """The height, of some of the roof, whose wind the lever rule brings to the middle one of three places."""
    before, place, after = seat
    return sum(
        share_of(half, start, end) * (roof.height_at(b) - roof.height_at(a)) / (b - a)
        for half, a, b in (((before, place, place), before, place), ((place, place, after), place, after))
        if b > a
    )


def trusses_of(
    floor: PlannedFloor, roofs: Sequence[Roof], cases: Sequence[Case], below: PlannedFloor | None
) -> list[Truss]:
    carried = defaultdict[Support, list[Carried]](list)
    for roof in roofs:
        for span, (start, end), width in trusses_under(roof, floor):
            carried[span].append((roof, start, end, width))
    on_truss, areas = floor.material.basis.code.roofing.on_truss, below.loads.areas if below else []
    taken = {
        (case, roof): [(x, on_beams(x, roof, floor, is_wind=bool(case.winds))) for x in case.strips.get(roof, ())]
        for case in cases
        for roof in roofs
    }
    return [Truss(floor, span, own, cases, on_truss(own[0][0], areas), taken) for span, own in carried.items()]
