"""What feeds a member of the plan, and where its load goes from there down to the footings.

Every force here is gravity load, unreduced, so that the parts add up to the whole. Where the elastic analysis gives the
design loads, a load goes down to the columns and walls by its shares. Beams go by statics in any case.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import GRAVITY, LIVE_PARTS, LoadType
from loads.messages import Path, Text, Words
from loads.numbers import FORCE, Value, total, weighted
from loads.plan import SAME, Division, Flow, Shares, Support
from loads.plan.joints import Node
from loads.rules import AreaLoads
from loads.takedown.building import Takedown
from loads.takedown.combining import Forces
from loads.takedown.foundation import Footing, footings_of
from loads.takedown.labels import Part, summed
from loads.takedown.levels import Level, Levels
from loads.takedown.running import RunningTotals
from loads.takedown.sharing import WEIGHING_LIQUID, Adjustment, Key, Sharing, Tally, postings_of_area, postings_of_term
from loads.takedown.terms import Record

# Of the load that is followed: a member that takes less is not on its way.
_LEAST_SHARE = 5e-4
_NOISE = 1e-6
_WEIGHT = Text("Gravity load, unreduced")
_SHARE = Text("The share of it that reaches this member")
_STRUCTURE = Text("Self-weight of the structure")
_BALANCE = Text("Moment left by the nearest supports")


class Feed(NamedTuple):
    title: Words
    force: Value
    # The area or the load that it is, by its path in the document.
    source: Path = ()
    # Or the member that brings it, and the floor that it holds.
    member: str = ""
    floor: int | None = None
    tributary: Value | None = None


class Leg(NamedTuple):
    """A member on a load's way down, from the first floor under which it has this much of it to the last."""

    member: str
    first: int
    last: int
    force: Value
    is_beam: bool = False
    footing: Footing | None = None


class Tracer:
    """Of one floor of a takedown that has a plan."""

    def __init__(self, takedown: Takedown, floor: int) -> None:
        assert takedown.plan
        self._plan, self._uprights, self._basis, self.floor = takedown.plan, takedown.planned, takedown.basis, floor
        self._path, self._unit = self._plan.floors[floor].tributaries.path, FORCE.unit(self._basis.units)
        methods = takedown.methods
        # How its loads reach the columns and walls.
        self._shared = methods.elastic if methods and methods.method != "compared" else takedown.planned

    @cached_property
    def _beams(self) -> Levels:
        """Of this floor alone, which in a tall building is far less work than all."""
        totals, nothing = self._uprights.totals, Sharing(self._basis, {}, [])
        floors = [*[nothing] * self.floor, self._plan.beams[self.floor].sharing]
        handings = [*[()] * self.floor, totals.handings[self.floor]]
        return Levels(RunningTotals(self._basis, floors, handings, totals), self._uprights.floors, self._uprights)

    @cached_property
    def _spans(self) -> Mapping[str, Support]:
        return {span.name: span for span in self._path.beams}

    def level(self, name: str) -> Level | None:
        if name in self._plan.floors[self.floor].elements:
            return self._uprights.of(name, self.floor)
        return self._beams.of(name, self.floor) if name in self._spans else None

    def service(self, *, per_metre: bool = False) -> dict[str, float]:
        """Each member's greatest service load. With `per_metre`, the mean of those that have a length."""
        found = {}
        for totals in (self._uprights.totals, self._beams.totals):
            rows = numpy.arange(totals.starts[self.floor], totals.starts[self.floor + 1])
            forces = Forces(totals, rows).envelope(self._basis.service).max.tolist()
            for (name, element), force in zip(totals.floors[self.floor].elements.items(), forces, strict=True):
                found[name] = force / element.length if per_metre and element.length else force
        return found

    def weight(self, level: Level) -> Value:
        return total("P", self._unit, [level.sums[key] for key in level.keys if _weighs(key)], _WEIGHT)

    def brought_by(self, name: str) -> Value:
        """The `weight` of a column or a wall that stops on this floor."""
        return self.weight(self._uprights.of(name, self.floor - 1))

    def feeds(self, level: Level) -> list[Feed]:
        """By where it comes from. They add up to the level's `weight`."""
        totals = (self._beams if level.member in self._spans else self._uprights).totals
        found, by_source = list[Feed](), defaultdict[Path, list[Record]](list)
        if above := level.above:
            found.append(Feed(Text("From the floor above"), self.weight(above), (), above.member, above.index))
        handed = totals.handed.get(totals.row(level.member, self.floor), ())
        for name in dict.fromkeys(each.giver for each in handed):
            sums, title = self._uprights.of(name, self.floor - 1).sums, Text("Transfer from {name}", name=name)
            terms = [(x.share, sums[x.source]) for x in handed if x.giver == name and _weighs(x.key)]
            found.append(Feed(title, weighted("P", self._unit, terms, title), (), name, self.floor - 1))
        for record in totals.floors[self.floor].records_of[level.member]:
            is_structure = record.source[:2] in {("plan", "columns"), ("plan", "beams"), ("plan", "walls")}
            by_source[() if is_structure else record.source].append(record)
        found += [self._feed(source, records, level.member) for source, records in by_source.items()]
        return [each for each in found if abs(each.force) > _NOISE]

    def _feed(self, source: Path, records: Sequence[Record], name: str) -> Feed:
        first, size = records[0].load, records[0].takers[name]
        if isinstance(first, AreaLoads):
            title: Words = first.name
        elif source[:1] == ("floors",) or source[2:] or isinstance(first, Adjustment):
            title = first.title
        else:
            title = _BALANCE if source else _STRUCTURE
        force = summed("P", self._unit, [part for record in records for part in self._parts(record, name)], title)
        is_area = isinstance(first, AreaLoads)
        return Feed(title, force, source, tributary=size if is_area and isinstance(size, Value) else None)

    def _parts(self, record: Record, name: str) -> list[Part]:
        if isinstance(record.load, AreaLoads):
            return [Part(record.takers[name], each, each.title) for each in self._intensities(record)]
        term = record.term_of(name)
        return [Part(term.amount, each, term.title) for each in self._intensities(record)]

    def beams_on(self, name: str) -> list[Support]:
        return [span for span in self._path.beams if any(name in self._holders(node) for _, node in span.bearings)]

    def _holders(self, node: Node) -> list[str]:
        return [node] if isinstance(node, str) else [each.name for each, _ in self._path.holders[node]]

    def resting_on(self, name: str) -> list[Feed]:
        """The beams that rest on a member, with their reactions. Those are among its `feeds`, and no further load."""
        found = []
        for span in self.beams_on(name):
            whole, place = self._resultant(span)
            (start, first), (end, last) = span.bearings[0], span.bearings[-1]
            far = (place - start) / (end - start) if end - start > SAME else 0.0
            ends = (self._holders(first), 1 - far), (self._holders(last), far)
            share = sum(own / len(holders) for holders, own in ends if name in holders)
            found.append(Feed(span.name, self._part(share, whole), (), span.name, self.floor))
        return found

    def _resultant(self, span: Support) -> tuple[Value, float]:
        """A beam's `weight`, and how far that is from its start."""
        whole, moment = self.weight(self._beams.of(span.name, self.floor)), 0.0
        records = self._beams.totals.floors[self.floor].records_of[span.name]
        acting = [(each.shares, each.scale * sum(self._intensities(each))) for each in records if each.shares]
        for handing in self._plan.transfers.handings[self.floor]:
            if span.name in handing.shares(of_beams=True):
                giver = self._uprights.of(handing.giver, self.floor - 1)
                acting += _on_parts(handing.on_beams, self.weight(giver), _offset(self._uprights, giver))
        for shares, weight in acting:
            stretches, forces = shares.by_beam.get(span.index, ((), ()))
            moment += weight * sum(each.place * each.amount for each in forces)
            for _, start, end, first, last in stretches:
                moment += weight * (end - start) * (first * (2 * start + end) + last * (start + 2 * end)) / 6
        return whole, moment / whole if abs(whole) > _NOISE else span.line.length / 2

    def _intensities(self, record: Record) -> list[Value]:
        load = record.load
        own = postings_of_area(load.unit) if isinstance(load, AreaLoads) else postings_of_term(load, self._basis.code)
        return [intensity for key, intensity in own if _weighs(key)]

    def _part(self, share: float, whole: Value) -> Value:
        return whole if abs(share - 1) < _NOISE else weighted("P", self._unit, [(share, whole)], _SHARE)

    def way_down(self, level: Level) -> list[Leg]:
        """Of all that a member carries. A column's or a wall's starts with that member itself."""
        name, start = level.member, Shares()
        if (span := self._spans.get(name)) is None:
            whole = self.weight(level)
            start.vertical[name], start.offsets[name] = whole, _offset(self._shared, self._shared.of(name, self.floor))
        else:
            flow, (whole, place) = Flow(self._path), self._resultant(span)
            flow.press(span, place, whole)
            start.add(flow.settled().net).beams.pop(name, None)
        return self._down(start, whole)

    def way_of(self, source: Path) -> list[Leg]:
        """Of a load that stands on this floor."""
        start, parts = Shares(), list[tuple[float, Value]]()
        for record in (each for each in self._plan.floors[self.floor].records if each.source == source):
            assert record.shares is not None
            start.add(record.shares, record.scale * sum(intensities := self._intensities(record)))
            parts += [(record.scale, each) for each in intensities if record.position]
        if self._shared is not self._uprights:
            start = Shares(beams=start.beams)
            for record in (each for each in self._shared.totals.floors[self.floor].records if each.source == source):
                assert record.shares is not None
                own = Shares(record.shares.vertical, record.shares.offsets)
                start.add(own, record.scale * sum(self._intensities(record)))
        return self._down(start, weighted("P", self._unit, parts, _WEIGHT))

    def _down(self, start: Shares, whole: Value) -> list[Leg]:
        if abs(whole) < _NOISE:
            return []
        legs, now, going = list[Leg](), start, dict[str, int]()

        def counted(amounts: Mapping[str, float]) -> list[tuple[str, float]]:
            own = [each for each in amounts.items() if abs(each[1]) >= _LEAST_SHARE * abs(whole)]
            return sorted(own, key=lambda each: -round(each[1] / whole, 6))

        for floor in self._plan.floors[self.floor :]:
            index = floor.index
            now = now if index == self.floor else self._handed(now, index)
            spans = {span.name: span for span in floor.tributaries.path.beams} if now.beams else {}
            heights = {name: _height(spans[name], floor.tributaries.path.holders) for name in now.beams}
            beams = sorted(counted(now.beams), key=lambda each: -heights[each[0]])
            legs += [Leg(name, index, index, self._part(amount / whole, whole), is_beam=True) for name, amount in beams]
            for name, amount in (each for each in counted(now.vertical) if each[0] in floor.elements):
                if name in going and abs(legs[going[name]].force - amount) < _LEAST_SHARE * abs(whole):
                    legs[going[name]] = legs[going[name]]._replace(last=index)
                else:
                    going[name] = len(legs)
                    legs.append(Leg(name, index, index, self._part(amount / whole, whole)))
        members = [self._uprights.members[name] for name in going]
        for footing in footings_of(members):
            if legs[at := going[footing.name]].last == footing.member.lowest:
                legs[at] = legs[at]._replace(footing=footing)
        return legs

    def _handed(self, above: Shares, floor: int) -> Shares:
        """What is on a floor's members, of what was on those of the floor above."""
        found, handings = Shares(), {each.giver: each for each in self._shared.totals.handings[floor]}
        for name, amount in above.vertical.items():
            offset = above.offsets.get(name, 0.0)
            if (handing := handings.get(name)) is None:
                found.vertical[name] += amount
                found.offsets[name] += offset
                continue
            for net, weight in _on_parts(handing.parts, amount, offset):
                found.add(Shares(net.vertical, net.offsets), weight)
            for net, weight in _on_parts(handing.on_beams, amount, offset):
                found.add(Shares(beams=net.beams), weight)
        return found


def _offset(levels: Levels, level: Level) -> float:
    """A wall's `weight`, times its distance from the wall's middle over the wall's length."""
    return sum(levels.totals.offset_of(level.member, level.index, key) for key in level.keys if _weighs(key))


def _on_parts(parts: Sequence[Division], amount: float, offset: float) -> list[tuple[Shares, float]]:
    """Of a member that stops: the whole of a column, or a wall's two halves."""
    weights = (amount / 2 - 2 * offset, amount / 2 + 2 * offset) if parts[1:] else (amount,)
    return [(part.net, weight) for part, weight in zip(parts, weights, strict=False)]


def _height(span: Support, holders: Mapping[Node, Sequence[tuple[Support, float]]]) -> int:
    """How many spans a load passes through at most, from this one to a column or a wall."""
    count, under = 0, {span}
    while under:
        count += 1
        under = {each for x in under for _, node in x.bearings for each, _ in holders.get(node, ()) if each.bearings}
    return count


def _weighs(key: Key) -> bool:
    """Whether a running sum is part of the unreduced gravity load."""
    if key.case:
        return False
    if key.load is LoadType.LIQUID:
        return key in WEIGHING_LIQUID
    if key.load in {LoadType.ROOF, Tally.UNREDUCED_ROOF}:
        return key.lifts == (key.load is LoadType.ROOF)
    return key.load in GRAVITY or key.load in LIVE_PARTS


def sum_of(forces: Iterable[tuple[Words, Value]]) -> Value | None:
    """Of figures of one unit, each with whose it is."""
    own = list(forces)
    if not own:
        return None
    names = [name for name, _ in own]
    return total("", own[0][1].unit, [force for _, force in own], Text("Sum"), labels=names.copy)
