"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

from collections import defaultdict
from collections.abc import Mapping

from shapely import Polygon

from loads.document.geometry import Section
from loads.floors import AreaLoads
from loads.formula import given
from loads.plan.reactions import Shares
from loads.plan.spans import Span
from loads.problems import Notice
from loads.takedown.planned import BEAMS, PlannedFloor, PlannedMembers
from loads.takedown.self_weight import overlap
from loads.takedown.terms import Storey
from loads.takedown.typed import OWN_WEIGHT
from loads.text import Text


def beams_of(floor: PlannedFloor, members: PlannedMembers) -> dict[str, Storey]:
    beams = _Beams(floor)
    if beams.storeys:
        beams.share_slab()
        beams.weigh(members)
        for term, shares in floor.standing:
            for span, share in beams.by_span(shares).items():
                beams.storeys[span].terms.append(term.times(share))
        beams.note_joints()
        beams.take_stopped({name for name, carrier in members.carriers.items() if floor.index - 1 in carrier.stops})
    return {span.name: storey for span, storey in beams.storeys.items()}


class _Beams:
    def __init__(self, floor: PlannedFloor) -> None:
        self.floor = floor
        self.frame = frame = floor.frame
        self.reactions = floor.tributaries.reactions
        self.spans = frame.beam_spans.of
        self.storeys = {span: Storey(frame.beam_kind(span), length=given(span.length, "m")) for span in frame.spans}

    def by_span(self, shares: Shares) -> Mapping[Span, float]:
        taken: defaultdict[Span, float] = defaultdict(float)
        for segment, share in shares.beams.items():
            taken[self.spans[segment]] += share
        return taken

    def share_slab(self) -> None:
        tributaries = self.floor.tributaries
        sides: defaultdict[tuple[Span, bool], list[tuple[float, AreaLoads]]] = defaultdict(list)
        for placed in self.floor.areas:
            sizes, overlaps = Shares(), Shares()
            alongside: defaultdict[Span, float] = defaultdict(float)
            for piece in placed.pieces:
                for segment, polygon, shares in tributaries.spanned(piece, placed.direction):
                    sizes.add(shares, polygon.area)
                    if (span := self.spans.get(segment)) and (reach := self._reach(span, polygon)):
                        sides[span, reach > 0].append((abs(reach), placed.loads))
                        alongside[span] += polygon.area
                if placed.overlaps_beams:
                    overlaps.add(tributaries.overlaps(piece)[0], 1.0)
            for span, size in self.by_span(sizes).items():
                self.storeys[span].shares.append((placed.loads, given(size, "m²")))
                # What comes from other beams, or from beyond its ends, counts as a further width all along.
                if (width := (size - alongside[span]) / span.length) > 1e-9:
                    self.storeys[span].widths.append((given(width, "m"), [placed.loads]))
            for span, size in self.by_span(overlaps).items():
                self.storeys[span].terms.append(overlap(placed.loads, size))
        for (span, _), reaches in sides.items():
            widest = given(max(width for width, _ in reaches), "m")
            self.storeys[span].widths.append((widest, [area for _, area in reaches]))

    def _reach(self, span: Span, polygon: Polygon) -> float:
        """How far a region extends from the beam, with the sign of its side; 0 if it lies beyond the beam's ends."""
        across, bounds = int(span.segments[0].along_x), polygon.bounds
        start, end = self.frame.grid.position(span.segments[0].start), self.frame.grid.position(span.segments[-1].end)
        if not start[1 - across] < (bounds[1 - across] + bounds[3 - across]) / 2 < end[1 - across]:
            return 0.0
        return max(bounds[across] - start[across], bounds[across + 2] - start[across], key=abs)

    def weigh(self, members: PlannedMembers) -> None:
        lengths: defaultdict[tuple[Span, Section, bool], float] = defaultdict(float)
        for segment, section in self.frame.beams.items():
            if section:
                for span, share in self.by_span(self.reactions.on_segment(segment)).items():
                    lengths[span, section, span is self.spans[segment]] += share * self.frame.grid.length(segment)
        for (span, section, is_own), length in lengths.items():
            self.storeys[span].terms.append(members.material.term(OWN_WEIGHT if is_own else BEAMS, section, length))

    def note_joints(self) -> None:
        bearers = self.frame.beam_spans.bearers
        for span, storey in self.storeys.items():
            for girder in (girder for end in span.bearings for girder in bearers.get(end, ())):
                self.storeys[girder].notices.append(_concentrated(span.name))
            for crossing in set(span.crossings).difference(span.bearings):
                storey.notices += [_shared(other.name) for other in bearers[crossing] if other is not span]

    def take_stopped(self, stopped: set[str]) -> None:
        """Where two beams hold a column that stops, each is given all of it: either may be the transfer beam."""
        frame = self.frame
        for crossing, bearers in frame.load_path.bearers.items() if stopped else ():
            if (name := frame.grid.name(crossing)) in stopped:
                shares = Shares()
                shares.add(self.reactions.at_crossing(crossing), len(bearers))
                self._take(name, shares)
        for segment in frame.beams if stopped else ():
            if (name := frame.wall_name(segment)) in stopped:
                self._take(name, self.reactions.on_segment(segment))

    def _take(self, name: str, shares: Shares) -> None:
        for span, share in self.by_span(shares).items():
            storey = self.storeys[span]
            storey.inflows.append((name, min(share, 1.0)))
            storey.notices.append(_concentrated(name))
            # A greatest load per metre that left this out would mislead.
            storey.widths.clear()


def _shared(name: str) -> Notice:
    text = Text(
        "This beam crosses {name} where there is no column. What one passes to the other depends on their "
        "stiffness, and is not included.",
        name=name,
    )
    return Notice("", text, "warning")


def _concentrated(name: str) -> Notice:
    return Notice(
        "",
        Text("Part of this beam's load comes from {name}, not evenly. Its load per metre is only a mean.", name=name),
        "warning",
    )
