"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from loads.messages import Words
from loads.numbers import FORCE, Value, given
from loads.plan import HAIR, Segment, Shares, Span, by_span, lengths_carried, lengths_resting, spread_of
from loads.rules import AreaLoads
from loads.takedown.beam_cautions import Doubt, PointLoad, concentrated, crossed
from loads.takedown.planned import BEAMS, PlannedFloor, PlannedMembers
from loads.takedown.self_weight import OWN_WEIGHT
from loads.takedown.shortfalls import Weights, pressure, weight
from loads.takedown.terms import Profile, Storey, Term, terrace_snow


def beam_weights(floor: PlannedFloor, members: PlannedMembers) -> dict[str, float]:
    """What `shortfalls.weight` would give for each beam, without laying its terms out."""
    found = dict.fromkeys(floor.frame.spans, 0.0)
    for placed in floor.areas if found else ():
        spread, load = spread_of(floor.tributaries, placed.pieces, placed.direction), pressure(placed.loads)
        for span, size in spread.sizes.items():
            found[span] += size * load
        for span, displaced in spread.displaced.items() if placed.overlaps_beams else ():
            found[span] -= displaced * placed.loads.unit.buildup.cast
    for (span, section, _), length in lengths_carried(floor.tributaries).items():
        found[span] += members.material.term(BEAMS, section, length).force
    for term, shares in floor.standing:
        for span, share in by_span(floor.frame, shares).items():
            found[span] += term.force * share
    return {span.name: force for span, force in found.items()}


class Beams:
    """Of one floor."""

    def __init__(self, floor: PlannedFloor, members: PlannedMembers, weights: Weights) -> None:
        self._floor = floor
        self._frame = frame = floor.frame
        self._members = members
        self._weights = weights
        self._reactions = floor.tributaries.reactions
        self._points: defaultdict[Span, list[PointLoad]] = defaultdict(list)
        self.storeys = {span: Storey(kind, length=given(span.length, "m")) for span, kind in frame.beam_kinds.items()}
        if self.storeys:
            self._share_slab()
            self._weigh()
            for term, shares in floor.standing:
                self._place(term, shares)
            self._take_stopped({name for name, each in members.carriers.items() if floor.index - 1 in each.stops})

    def _share_slab(self) -> None:
        sides: defaultdict[tuple[Span, bool], list[tuple[Value, AreaLoads]]] = defaultdict(list)
        for placed in self._floor.areas:
            spread = spread_of(self._floor.tributaries, placed.pieces, placed.direction)
            for side, width in spread.reaches:
                sides[side].append((width, placed.loads))
            for span, size in spread.sizes.items():
                self.storeys[span].shares.append((placed.loads, size))
            further = {span: [placed.loads] for span in spread.further}
            if terrace := placed.loads.terrace:
                uncovered = spread_of(self._floor.tributaries, terrace.pieces, placed.direction)
                for side, width in uncovered.reaches:
                    sides[side].append((width, terrace.loads))
                for span, size in uncovered.sizes.items():
                    self.storeys[span].terms.append(terrace_snow(terrace, size))
                for span in further.keys() & uncovered.further.keys():
                    further[span].append(terrace.loads)
            for span, width in spread.further.items():
                self.storeys[span].widths.append((width, further[span]))
            for span, displaced in spread.displaced.items() if placed.overlaps_beams else ():
                self.storeys[span].terms.append(self._members.overlap(placed.loads.unit.buildup, displaced))
            self._concentrate(spread.points, pressure(placed.loads))
        for (span, _), reaches in sides.items():
            self.storeys[span].widths.append((max([width for width, _ in reaches]), [area for _, area in reaches]))

    def _weigh(self) -> None:
        tributaries, material = self._floor.tributaries, self._members.material
        for (span, section, is_own), length in lengths_carried(tributaries).items():
            storey, term = self.storeys[span], material.term(OWN_WEIGHT if is_own else BEAMS, section, length)
            storey.terms.append(term)
            if is_own and length < span.length - HAIR:
                own = [self._frame.extent(each) for each in span.segments if self._frame.beams[each] == section]
                storey.profiles[term] = Profile(
                    0.0, [(start - span.start, end - span.start, 1, 1) for start, end in own]
                )
        for (section, girder, place), length in lengths_resting(tributaries).items():
            self._concentrate({(girder, place): 1.0}, material.term(BEAMS, section, length).force)

    def _place(self, term: Term, shares: Shares) -> None:
        spans = self._frame.beam_spans.of
        stretches: defaultdict[Span, list[tuple[float, float, float, float]]] = defaultdict(list)
        at_points: defaultdict[Span, float] = defaultdict(float)
        for (segment, _), share in shares.points.items():
            at_points[spans[segment]] += share * term.amount
        for segment, start, end, first, last in shares.stretches:
            span = spans[segment]
            if span.start < (start + end) / 2 < span.end:
                stretches[span].append((start - span.start, end - span.start, first * term.amount, last * term.amount))
            else:
                # From the corner of an overhang, beyond the beam's end.
                at_points[span] += (first + last) / 2 * (end - start) * term.amount
        for span, share in by_span(self._frame, shares).items():
            storey = self.storeys[span]
            storey.terms.append(term.times(share))
            if span in stretches:
                storey.profiles[storey.terms[-1]] = Profile(at_points[span], stretches[span])
                # A beam that takes no slab has a greatest load all the same.
                storey.widths = storey.widths or [(given(0, "m"), [])]
        self._concentrate(shares.points, term.force, term.title)

    def _concentrate(self, points: Mapping[tuple[Segment, float], float], force: float, by: Words = "") -> None:
        for (segment, place), share in points.items():
            self._points[self._frame.beam_spans.of[segment]].append(PointLoad(place, share * force, by))

    def _take_stopped(self, stopped: set[str]) -> None:
        """Where two beams hold a column that stops, each is given all of it: either may be the transfer beam."""
        frame = self._frame
        for crossing, bearers in frame.load_path.bearers.items() if stopped else ():
            if (name := frame.grid.name(crossing)) in stopped:
                shares = Shares()
                shares.add(self._reactions.at_crossing(crossing), len(bearers))
                self._take(name, shares)
        for segment in frame.beams if stopped else ():
            if (name := frame.wall_name(segment)) in stopped:
                self._take(name, self._reactions.between(segment, *frame.grid.ends(segment)))

    def _take(self, name: str, shares: Shares) -> None:
        force = self._weights.under(self._floor.index - 1)[name]
        points = dict(shares.points)
        for segment, start, end, first, _ in shares.stretches:
            # As eight forces, whose moment is the wall's own within a hundredth.
            for eighth in range(8):
                points[segment, start + (end - start) * (eighth + 0.5) / 8] = first * (end - start) / 8
        self._concentrate({point: min(share, 1.0) for point, share in points.items()}, force, name)
        for span, share in by_span(self._frame, shares).items():
            storey = self.storeys[span]
            storey.inflows.append((name, min(share, 1.0)))
            # A greatest load per metre that left this out would mislead.
            storey.widths.clear()

    def doubts(self) -> Iterator[tuple[Span, Doubt]]:
        frame, floor = self._frame, self._floor.loads.name
        unit, bearers = FORCE.unit(self._members.weigher.basis.units), frame.beam_spans.bearers
        resting: defaultdict[Span, list[str]] = defaultdict(list)
        for span in self.storeys if bearers else ():
            for girder in (girder for end in span.bearings for girder in bearers.get(end, ())):
                resting[girder].append(span.name)
            for crossing in (each for each in span.crossings if each not in span.bearings):
                for other in (other for other in bearers[crossing] if other is not span):
                    place = frame.grid.position(crossing)[other.way]
                    yield span, crossed(other, place, self._whole(other), floor, unit)
        for span, points in self._points.items():
            always = bool(self.storeys[span].inflows)
            if doubt := concentrated(span, points, resting[span], self._whole(span), floor, unit, always=always):
                yield span, doubt

    def _whole(self, span: Span) -> float:
        storey = self.storeys[span]
        above = self._weights.under(self._floor.index - 1) if storey.inflows else {}
        return weight(storey) + sum(above[name] * share for name, share in storey.inflows)
