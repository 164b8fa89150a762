"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

from collections import defaultdict

from loads.floors import AreaLoads
from loads.formula import Value, given
from loads.plan.beam_quantities import by_span, lengths_carried, spread_of
from loads.plan.reactions import Shares
from loads.plan.spans import Span
from loads.problems import Notice
from loads.takedown.planned import BEAMS, PlannedFloor, PlannedMembers
from loads.takedown.terms import Storey
from loads.takedown.typed import OWN_WEIGHT
from loads.text import Text


def beams_of(floor: PlannedFloor, members: PlannedMembers) -> dict[str, Storey]:
    beams = _Beams(floor)
    if beams.storeys:
        beams.share_slab(members)
        beams.weigh(members)
        for term, shares in floor.standing:
            for span, share in by_span(floor.frame, shares).items():
                beams.storeys[span].terms.append(term.times(share))
        beams.note_joints()
        beams.take_stopped({name for name, carrier in members.carriers.items() if floor.index - 1 in carrier.stops})
    return {span.name: storey for span, storey in beams.storeys.items()}


class _Beams:
    def __init__(self, floor: PlannedFloor) -> None:
        self.floor = floor
        self.frame = frame = floor.frame
        self.reactions = floor.tributaries.reactions
        self.storeys = {span: Storey(kind, length=given(span.length, "m")) for span, kind in frame.beam_kinds.items()}

    def share_slab(self, members: PlannedMembers) -> None:
        sides: defaultdict[tuple[Span, bool], list[tuple[Value, AreaLoads]]] = defaultdict(list)
        for placed in self.floor.areas:
            spread = spread_of(self.floor.tributaries, placed.pieces, placed.direction)
            for side, width in spread.reaches:
                sides[side].append((width, placed.loads))
            for span, size in spread.sizes.items():
                self.storeys[span].shares.append((placed.loads, size))
            for span, width in spread.further.items():
                self.storeys[span].widths.append((width, [placed.loads]))
            for span, displaced in spread.displaced.items() if placed.overlaps_beams else ():
                self.storeys[span].terms.append(members.overlap(placed.loads.unit.buildup, displaced))
        for (span, _), reaches in sides.items():
            self.storeys[span].widths.append((max([width for width, _ in reaches]), [area for _, area in reaches]))

    def weigh(self, members: PlannedMembers) -> None:
        for (span, section, is_own), length in lengths_carried(self.floor.tributaries).items():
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
        for span, share in by_span(self.frame, shares).items():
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
