"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from loads.cache import cached_property, kept
from loads.numbers import FORCE, given
from loads.plan import SAME, Shares, Support, Tributaries, kinds_of, sizes_of
from loads.takedown.planned import BEAMS, PlannedFloor
from loads.takedown.self_weight import OWN_WEIGHT
from loads.takedown.sharing import Sharing
from loads.takedown.shortfalls import Doubt, crossed, weights_of
from loads.takedown.terms import Element, Record, Term


class Beams:
    """Of one floor."""

    def __init__(self, floor: PlannedFloor) -> None:
        self._floor, self._path = floor, floor.tributaries.path

    @cached_property
    def records(self) -> Sequence[Record]:
        """The floor's records again, as its beams take them."""
        return list(self._records()) if self._path.beams else []

    def _records(self) -> Iterator[Record]:
        floor, zones = self._floor, {zone.source: zone for zone in self._floor.areas}
        for record in floor.records:
            load, shares = record.load, record.shares
            if (zone := zones.get(record.source)) and record.position:
                shares = floor.beams.carried(zone.pieces if load is zone.loads else zone.uncovered, zone.direction)
                yield record._replace(takers=sizes_of(shares, True), shares=shares)
            elif shares and isinstance(load, Term) and load.title is BEAMS:
                own, brought = _own_and_brought(shares, floor.tributaries)
                yield record._replace(load=replace(load, title=OWN_WEIGHT), takers=own.beams, shares=own)
                yield record._replace(takers=brought.beams, shares=brought)
            elif shares and shares.beams:
                yield record._replace(takers=shares.beams)

    @cached_property
    def sharing(self) -> Sharing:
        floor = self._floor
        sharing = Sharing(floor.material.basis, floor.of_their_kinds(_elements(floor.tributaries)), self.records)
        if (governing := sharing.by_governing_cases()).records is self.records:
            return governing
        # A case of a check may count on only some of the beams that it reaches.
        records = [x._replace(shares=x.shares and x.shares.only(x.takers, self._path.beams)) for x in governing.records]
        return replace(governing, records=records)

    @cached_property
    def weights(self) -> Mapping[str, float]:
        """Without what stops on them."""
        return weights_of(_elements(self._floor.tributaries), self.records)

    @cached_property
    def doubts(self) -> Sequence[tuple[str, Doubt]]:
        floor, unit = self._floor.loads.name, FORCE.unit(self._floor.material.basis.units)
        return [
            (span.name, crossed(other, place, self.weights[other.name], floor, unit))
            for span, other, place in _crossings(self._floor.tributaries)
        ]


@kept
def _crossings(floor: Tributaries) -> list[tuple[Support, Support, float]]:
    """Each beam that crosses another with no column there, with that other and the place on it."""
    return [
        (span, other, place)
        for holders in floor.path.holders.values()
        for span, _ in holders
        for other, place in holders
        if span is not other and span.kind == other.kind == "beam"
    ]


@kept
def _elements(floor: Tributaries) -> Mapping[str, Element]:
    kinds, found = kinds_of(floor), {}
    for span in floor.path.beams:
        line, names = span.line, [floor.path.name_of(node) for _, node in span.bearings]
        from_start = span.bearings[0].place < line.length / 2 + SAME
        rests_on = (names[0], names[1]) if names[1:] else (names[0], None) if from_start else (None, names[0])
        length = given(round(line.length, 6), "m")
        found[span.name] = Element(kinds[span.name], length, None, (line.start, line.end), rests_on)
    return found


@kept
def _own_and_brought(shares: Shares, floor: Tributaries) -> tuple[Shares, Shares]:
    """Of the weight of beams: each one's own length, and what those that rest on it bring."""
    own, brought = defaultdict[str, float](float), defaultdict[str, float](float)
    for beam, start, end, first, last in shares.stretches:
        own[floor.path.beams[beam].name] += (first + last) / 2 * (end - start)
    for force in shares.forces:
        brought[floor.path.beams[force.beam].name] += force.amount
    return Shares(beams=own, stretches=shares.stretches), Shares(beams=brought, forces=shares.forces)
