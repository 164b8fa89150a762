"""The loads along one beam or rib, unreduced, with its reactions and its equivalent even load, and their working."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import GRAVITY, WHOLE_LOADS, LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import FORCE, LINE_LOAD, MOMENT, Array, Formula, Value, at_least, given, weighted
from loads.plan import Force, Shares, Stretch
from loads.rules import AreaLoads, Basis
from loads.takedown.alternatives import LEAST_CASE
from loads.takedown.bending import Bent, bent
from loads.takedown.terms import Element, Record

_EQUIVALENT = Text("Equivalent uniform load")
_ON_TWO_SUPPORTS = Formula("w_e = 8 * M / l ** 2", LINE_LOAD, _EQUIVALENT)
_ON_ONE_SUPPORT = Formula("w_e = 2 * M / l ** 2", LINE_LOAD, _EQUIVALENT)
# In metres: forces and the ends of trapezoids that are nearer than this are drawn as one.
_TOGETHER = 0.005
_METRES = {-1: "1/m", 0: "", 1: "m", 2: "m²", 3: "m³"}
_GAUSS = (0.5 - 0.15**0.5, 5 / 18), (0.5, 8 / 18), (0.5 + 0.15**0.5, 5 / 18)


class Acting(NamedTuple):
    """One load on the beams of a floor: each unit of its shares weighs `scale` × `intensity`."""

    title: Words
    load: LoadType
    intensity: Value
    scale: float
    shares: Shares


def acting_in(records: Sequence[Record]) -> Iterator[Acting]:
    """What lifts and may be absent is left out, and so are the cases of a check that give the least."""
    for record in records:
        load, shares = record.load, record.shares
        assert shares is not None
        if isinstance(load, AreaLoads):
            yield from (Acting(load.name, each, x, 1.0, shares) for each in GRAVITY if (x := load.unit.loads[each]))
        elif LEAST_CASE not in load.flags and not (load.load.may_be_absent and load.force < 0):
            yield Acting(load.title, load.load, load.intensity, record.scale, shares)


def types_in(acting: Sequence[Acting]) -> list[LoadType]:
    """The gravity loads, and any other that acts."""
    present = {each.load for each in acting}
    return [*GRAVITY, *(load for load in WHOLE_LOADS if load in present and load not in GRAVITY)]


def bent_by(acting: Sequence[Acting], beams: Sequence[Element], loads: Sequence[LoadType]) -> Bent:
    weights: dict[Shares, Array] = {}
    for each in acting:
        own = weights.get(each.shares)
        own = weights.setdefault(each.shares, numpy.zeros(len(loads))) if own is None else own
        own[loads.index(each.load)] += each.scale * each.intensity
    lengths, roots = numpy.array([x.length for x in beams], float), numpy.array([x.root for x in beams])
    return bent(lengths, roots, [(*shares.arrays, own) for shares, own in weights.items()], len(loads))


class Trapezoid(NamedTuple):
    """From the beam's start, in metres, with the load per metre at each end."""

    start: float
    end: float
    first: float
    last: float


class PointLoad(NamedTuple):
    place: float
    force: float
    # The beams and the loads that make it up.
    names: tuple[Words, ...]


class Diagram:
    def __init__(self, beam: Element, acting: Sequence[Acting], basis: Basis, names: Sequence[str] = ()) -> None:
        """The shares of `acting` are of this beam alone, as beam 0. `names` are those of the floor's beams."""
        assert beam.length is not None
        self.beam, self.length, self.basis, self._acting, self._names = beam, beam.length, basis, acting, names
        self._types = types_in(acting)

    @cached_property
    def _bent(self) -> Bent:
        return bent_by(self._acting, [self.beam], self._types)

    @cached_property
    def loads(self) -> list[LoadType]:
        """The types that act on it."""
        present = {each.load for each in self._acting if each.intensity}
        return [load for load in self._types if load in present]

    def _figure(self, figures: Array, load: LoadType) -> float:
        return float(figures[0, self._types.index(load)]) if load in self._types else 0.0

    def _of(self, load: LoadType) -> list[Acting]:
        return [each for each in self._acting if each.load is load]

    def trapezoids(self, *loads: LoadType) -> list[Trapezoid]:
        """Of these types together, from end to end, and as few as describe them."""
        own = [
            (x, each.scale * each.intensity) for load in loads for each in self._of(load) for x in each.shares.stretches
        ]
        cuts = [0.0]
        for cut in sorted({end for stretch, _ in own for end in (stretch.start, stretch.end)}):
            cuts += [cut] if cuts[-1] + _TOGETHER < cut < self.length - _TOGETHER else []
        found: list[Trapezoid] = []
        for start, end in itertools.pairwise([*cuts, float(self.length)]):
            middle = (start + end) / 2
            first, last = (sum([weight * _level(x, at, middle) for x, weight in own]) for at in (start, end))
            if found and _goes_on(found[-1], whole := Trapezoid(found[-1].start, end, found[-1].first, last), first):
                found[-1] = whole
            else:
                found.append(Trapezoid(start, end, first, last))
        return found

    def point_loads(self, *loads: LoadType) -> list[PointLoad]:
        found: list[PointLoad] = []
        own = [(force, each) for load in loads for each in self._of(load) for force in each.shares.forces]
        for (_, at, amount, by), each in sorted(own, key=lambda pair: pair[0].place):
            place = min(max(at, 0.0), float(self.length))
            so_far = found.pop() if found and place - found[-1].place <= _TOGETHER else PointLoad(place, 0.0, ())
            names = tuple(dict.fromkeys((*so_far.names, self._names[by] if by >= 0 else each.title)))
            found.append(PointLoad(so_far.place, so_far.force + amount * each.scale * each.intensity, names))
        return [each for each in found if abs(each.force) > 1e-6]

    def _summed(
        self, load: LoadType, symbol: str, unit: str, title: Words, measure: Callable[[Shares], float]
    ) -> Value:
        parts = [(each, amount) for each in self._of(load) if abs(amount := each.scale * measure(each.shares)) > 1e-9]
        whole = Joined((self.basis.code.load_name(load), title), ": ")
        powers = [_lengths_in(unit) - _lengths_in(x.intensity.unit) for x, _ in parts]
        terms = [(given(amount, _METRES[power]), x.intensity) for (x, amount), power in zip(parts, powers, strict=True)]
        return weighted(symbol, unit, terms, whole, labels=lambda: [each.title for each, _ in parts])

    def _effect(
        self, load: LoadType, symbol: str, unit: str, title: Words, line: Callable[[float], float], kink: float = 0.0
    ) -> Value:
        """By its influence line, which is straight on each side of `kink`."""

        def measure(shares: Shares) -> float:
            whole = sum([amount * line(min(max(place, 0.0), self.length)) for _, place, amount, _ in shares.forces])
            for each in shares.stretches:
                for start, end in itertools.pairwise((each.start, min(max(kink, each.start), each.end), each.end)):
                    places = [(start + (end - start) * at, weight * (end - start)) for at, weight in _GAUSS]
                    whole += sum([weight * line(at) * _level(each, at) for at, weight in places])
            return whole

        return self._summed(load, symbol, unit, title, measure)

    def reactions(self, load: LoadType) -> tuple[Value | None, Value | None]:
        """At its start and at its end. A cantilever's tip has none."""
        length, root, unit = self.length, self.beam.root, FORCE.unit(self.basis.units)
        lines: tuple[Callable[[float], float], ...] = (lambda at: 1 - at / length), (lambda at: at / length)
        first, last = (
            self._effect(load, "R", unit, Text("reaction on {name}", name=name), (lambda _: 1.0) if root else line)
            if name is not None
            else None
            for name, line in zip(self.beam.rests_on, lines, strict=True)
        )
        return first, last

    def moment(self, load: LoadType) -> Value:
        """The greatest in its span, or at its root."""
        length, place = self.length, self._figure(self._bent.place, load)

        def line(at: float) -> float:
            return abs(at - place) if self.beam.root else min(at, place) * (length - max(at, place)) / length

        title = Text("greatest moment, {place} from the start", place=given(round(place, 2), "m"))
        return self._effect(load, "M", MOMENT.unit(self.basis.units), title, line, place)

    def equivalent(self, load: LoadType) -> Value:
        formula = _ON_ONE_SUPPORT if self.beam.root else _ON_TWO_SUPPORTS
        return formula(self.basis.units, M=self.moment(load), l=self.length)

    def peak(self, load: LoadType) -> Value:
        place, inside = (self._figure(each, load) for each in (self._bent.densest_at, self._bent.densest_within))

        def measure(shares: Shares) -> float:
            spread = sum([_level(each, place, inside) for each in shares.stretches])
            return spread + sum([each.amount for each in shares.forces]) / self.length

        peak = self._summed(load, "w_max", LINE_LOAD.unit(self.basis.units), Text("greatest load per metre"), measure)
        if self._figure(self._bent.equivalent, load) <= peak + 1e-6 * abs(peak) + 1e-7:
            return peak
        return at_least(peak, self.equivalent(load), "")


def _lengths_in(unit: str) -> int:
    """The power of length in a moment, a force, a load per metre or a pressure."""
    return next((power for ending, power in (("·m", 1), ("/m", -1), ("/m²", -2)) if unit.endswith(ending)), 0)


def _level(stretch: Stretch, place: float, inside: float | None = None) -> float:
    """Its load per metre at a place, if it is the one that covers `inside`."""
    _, start, end, first, last = stretch
    return first + (last - first) * (place - start) / (end - start) if inside is None or start < inside < end else 0.0


def _goes_on(before: Trapezoid, whole: Trapezoid, next_first: float) -> bool:
    between = whole.first + (whole.last - whole.first) * (before.end - whole.start) / (whole.end - whole.start)
    tolerance = 2e-3 * max(abs(whole.first), abs(whole.last), abs(before.last)) + 1e-9
    return abs(between - before.last) <= tolerance and abs(between - next_first) <= tolerance


def on_one_beam(acting: Sequence[Acting], index: int) -> list[Acting]:
    found = []
    for each in acting:
        stretches, forces = each.shares.by_beam.get(index, ((), ()))
        if stretches or forces:
            own = Shares(stretches=[Stretch(0, *x[1:]) for x in stretches], forces=[Force(0, *x[1:]) for x in forces])
            found.append(each._replace(shares=own))
    return found
