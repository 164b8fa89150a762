"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from loads.cache import cached_property, kept
from loads.document import Section
from loads.messages import Words
from loads.numbers import FORCE, Value, given
from loads.plan import (
    HAIR,
    Segment,
    Shares,
    SizedBeams,
    Span,
    Spread,
    Tributaries,
    by_span,
    lengths_carried,
    lengths_resting,
    spread_of,
)
from loads.takedown.planned import BEAMS, PlannedFloor, Zone, of_terrace, of_zone
from loads.takedown.self_weight import OWN_WEIGHT, overlap
from loads.takedown.sharing import Sharing
from loads.takedown.shortfalls import Doubt, PointLoad, concentrated, crossed, pressure, weights_of
from loads.takedown.terms import ON_TERRACE, BeamWidths, Element, Inflows, Profile, Record, SlabSides, terms_in


class Beams:
    """Of one floor. `stopped` has the weight of each column and wall that stops on it."""

    def __init__(self, floor: PlannedFloor, stopped: Mapping[str, float] | None = None) -> None:
        self._floor, self._frame, self._stopped = floor, floor.tributaries.frame, stopped or {}
        self._reactions = floor.tributaries.reactions

    @cached_property
    def records(self) -> Sequence[Record]:
        """The floor's records again, as its beams take them."""
        if not self._frame.spans:
            return []
        return [*self._slab(), *self._own_weights(), *itertools.starmap(self._placed, self._floor.standing)]

    @cached_property
    def sharing(self) -> Sharing:
        floor = self._floor
        elements = floor.of_their_kinds(_elements(floor.tributaries))
        return Sharing(floor.material.basis, elements, self.records, sides=self._sides()).by_governing_cases()

    @cached_property
    def weights(self) -> Mapping[str, float]:
        """Without the snow on terraces, or what stops on them."""
        records = [each for each in self.records if ON_TERRACE not in getattr(each.load, "flags", ())]
        return weights_of(_elements(self._floor.tributaries), records)

    @cached_property
    def _spreads(self) -> Sequence[tuple[Zone, Spread, Spread]]:
        """Of each zone, and of its terrace."""
        beams, found = self._floor.beams, []
        for zone in self._floor.areas if self._frame.spans else ():
            terrace = spread_of(beams, zone.uncovered if zone.loads.terrace else (), zone.direction)
            found.append((zone, spread_of(beams, zone.pieces, zone.direction), terrace))
        return found

    def _slab(self) -> Iterator[Record]:
        for zone, spread, uncovered in self._spreads:
            yield of_zone(zone, spread.sizes)
            if terrace := zone.loads.terrace:
                yield of_terrace(zone, terrace, uncovered.sizes)
            if zone.overlaps_beams:
                term = overlap(zone.loads.unit.buildup, -sum(spread.displaced.values()))
                yield Record(term, ("plan", "beams"), (), spread.displaced)

    def _own_weights(self) -> Iterator[Record]:
        for (section, is_own), (lengths, profiles) in _lengths(self._floor.beams).items():
            term = self._floor.material.term(OWN_WEIGHT if is_own else BEAMS, section, sum(lengths.values()))
            yield Record(term, ("plan", "beams"), (), lengths, profiles=profiles)

    def _placed(self, record: Record, shares: Shares) -> Record:
        spans, amount = self._frame.beam_spans.of, record.scale
        stretches: defaultdict[str, list[tuple[float, float, float, float]]] = defaultdict(list)
        at_points: defaultdict[str, float] = defaultdict(float)
        for (segment, _), share in shares.points.items():
            at_points[spans[segment].name] += share * amount
        for segment, start, end, first, last in shares.stretches:
            span = spans[segment]
            if span.start < (start + end) / 2 < span.end:
                stretches[span.name].append((start - span.start, end - span.start, first * amount, last * amount))
            else:
                # From the corner of an overhang, beyond the beam's end.
                at_points[span.name] += (first + last) / 2 * (end - start) * amount
        takers = {span.name: share for span, share in by_span(self._frame, shares).items()}
        profiles = {name: Profile(at_points[name], own) for name, own in stretches.items() if name in takers}
        return record._replace(takers=takers, profiles=profiles)

    def _sides(self) -> SlabSides:
        areas = [area for zone, _, _ in self._spreads for area in (zone.loads, zone.loads.terrace or zone.loads)]
        parts = tuple((spread, terrace) for _, spread, terrace in self._spreads)
        # A beam that takes no slab has a greatest load all the same.
        placed = self.records[len(self.records) - len(self._floor.standing) :]
        loaded = frozenset(name for record in placed for name in record.profiles)
        # A greatest load per metre that left out what stops on the beam would mislead.
        return SlabSides(areas, _widths(parts, loaded, frozenset(self.inflows)))

    @cached_property
    def _carried(self) -> list[tuple[str, Shares]]:
        """Where two beams hold a column that stops, each is given all of it: either may be the transfer beam."""
        frame, found = self._frame, []
        for crossing, bearers in frame.load_path.bearers.items() if self._stopped and frame.spans else ():
            if (name := frame.grid.name(crossing)) in self._stopped:
                found.append((name, shares := Shares()))
                shares.add(self._reactions.at_crossing(crossing), len(bearers))
        for segment in frame.beams if self._stopped else ():
            name = frame.wall_name(segment)
            if name in self._stopped:
                found.append((name, self._reactions.between(segment, *frame.grid.ends(segment))))
        return found

    @cached_property
    def inflows(self) -> Mapping[str, Inflows]:
        found: dict[str, list[tuple[str, float]]] = {}
        for name, shares in self._carried:
            for span, share in by_span(self._frame, shares).items():
                found.setdefault(span.name, []).append((name, min(share, 1.0)))
        return found

    def _point_loads(self) -> Iterator[tuple[Mapping[tuple[Segment, float], float], float, Words]]:
        """Each as its shares by place, its force and its name."""
        floor = self._floor
        for zone, spread, _ in self._spreads if self._frame.load_path.bearers else ():
            yield spread.points, pressure(zone.loads), ""
        for (section, girder, place), length in lengths_resting(floor.beams).items():
            yield {(girder, place): 1.0}, floor.material.term(BEAMS, section, length).force, ""
        for term, (_, shares) in zip(terms_in(each for each, _ in floor.standing), floor.standing, strict=True):
            yield shares.points, term.force, term.title
        for name, shares in self._carried:
            points = dict(shares.points)
            for segment, start, end, first, _ in shares.stretches:
                # As eight forces, whose moment is the wall's own within a hundredth.
                for eighth in range(8):
                    points[segment, start + (end - start) * (eighth + 0.5) / 8] = first * (end - start) / 8
            yield {point: min(share, 1.0) for point, share in points.items()}, self._stopped[name], name

    @cached_property
    def doubts(self) -> Sequence[tuple[str, Doubt]]:
        frame, floor = self._frame, self._floor.loads.name
        unit, bearers = FORCE.unit(self._floor.material.basis.units), frame.beam_spans.bearers
        resting, found = defaultdict[Span, list[str]](list), []
        for span in frame.spans if bearers else ():
            for girder in (girder for end in span.bearings for girder in bearers.get(end, ())):
                resting[girder].append(span.name)
            for crossing in (each for each in span.crossings if each not in span.bearings):
                for other in (other for other in bearers[crossing] if other is not span):
                    place = frame.grid.position(crossing)[other.way]
                    found.append((span.name, crossed(other, place, self._whole[other.name], floor, unit)))
        points: defaultdict[Span, list[PointLoad]] = defaultdict(list)
        for shares, force, by in self._point_loads() if frame.spans else ():
            for (segment, place), share in shares.items():
                points[frame.beam_spans.of[segment]].append(PointLoad(place, share * force, by))
        for span, own in points.items():
            whole, always = self._whole[span.name], span.name in self.inflows
            if doubt := concentrated(span, own, resting[span], whole, floor, unit, always=always):
                found.append((span.name, doubt))
        return found

    @cached_property
    def _whole(self) -> Mapping[str, float]:
        weights = weights_of(_elements(self._floor.tributaries), self.records)
        for name, inflows in self.inflows.items():
            weights[name] += sum(self._stopped[giver] * share for giver, share in inflows)
        return weights


@kept
def _elements(floor: Tributaries) -> Mapping[str, Element]:
    frame = floor.frame
    return {
        span.name: Element(kind, given(span.length, "m"), None, frame.ends_of(span))
        for span, kind in frame.beam_kinds.items()
    }


@kept
def _lengths(floor: SizedBeams) -> Mapping[tuple[Section, bool], tuple[dict[str, float], dict[str, Profile]]]:
    """By section, and whether it is the beam's own: the length that each carries, and where its own ones lie."""
    frame, found = floor.frame, dict[tuple[Section, bool], tuple[dict[str, float], dict[str, Profile]]]()
    for (span, section, is_own), length in lengths_carried(floor).items():
        lengths, profiles = found.setdefault((section, is_own), ({}, {}))
        lengths[span.name] = length
        if is_own and length < span.length - HAIR:
            own = [frame.extent(each) for each in span.segments if frame.beams[each] == section]
            profiles[span.name] = Profile(0.0, [(start - span.start, end - span.start, 1, 1) for start, end in own])
    return found


@kept
def _widths(zones: tuple[tuple[Spread, Spread], ...], loaded: frozenset[str], left_out: frozenset[str]) -> BeamWidths:
    """Each zone counts twice: itself, and its terrace."""
    found: defaultdict[str, list[tuple[Value, Sequence[int]]]] = defaultdict(list)
    sides: dict[tuple[str, bool], tuple[Value, list[int]]] = {}
    for number, (spread, uncovered) in enumerate(zones):
        for area, reaches in enumerate((spread.reaches, uncovered.reaches), 2 * number):
            for side, width in reaches.items():
                widest, areas = sides.get(side) or (width, [])
                sides[side] = max(widest, width), [*areas, area]
        for name, width in spread.further.items():
            found[name].append((width, [2 * number, 2 * number + 1] if name in uncovered.further else [2 * number]))
    for (name, _), slab in sides.items():
        found[name].append(slab)
    found |= {name: [(given(0, "m"), [])] for name in loaded if name not in found}
    return BeamWidths({name: widths for name, widths in found.items() if name not in left_out})
