"""The beams of a plan. They carry a floor to its columns, so their loads are not added to the foundation's again."""

from collections import defaultdict
from collections.abc import Mapping

from loads.floors import AreaLoads
from loads.formula import given
from loads.plan.frame import Span
from loads.plan.grid import Segment
from loads.problems import Notice
from loads.takedown.planned import PlannedFloor, PlannedMembers
from loads.takedown.self_weight import overlap
from loads.takedown.terms import Storey
from loads.takedown.typed import OWN_WEIGHT
from loads.text import Text


def beams_of(floor: PlannedFloor, members: PlannedMembers) -> dict[str, Storey]:
    frame = floor.frame
    storeys = {span: Storey(frame.beam_kind(span), length=given(span.length, "m")) for span in frame.spans}
    spans = {segment: span for span in frame.spans for segment in span.segments}
    _share_slab(floor, spans, storeys)
    for segment, section in frame.beams.items():
        if section:
            storeys[spans[segment]].terms.append(members.material.term(OWN_WEIGHT, section, frame.grid.length(segment)))
    for term, shares in floor.standing:
        taken: defaultdict[Span, float] = defaultdict(float)
        for segment, share in shares.beams.items():
            taken[spans[segment]] += share
        for span, share in taken.items():
            storeys[span].terms.append(term.times(share))
    _join(floor, storeys)
    _take_stopped(floor, members, storeys)
    return {span.name: storey for span, storey in storeys.items()}


def _share_slab(floor: PlannedFloor, spans: Mapping[Segment, Span], storeys: Mapping[Span, Storey]) -> None:
    sides: defaultdict[tuple[Span, bool], list[tuple[float, AreaLoads]]] = defaultdict(list)
    for placed in floor.areas:
        sizes: defaultdict[Span, float] = defaultdict(float)
        overlaps: defaultdict[Span, float] = defaultdict(float)
        for piece in placed.pieces:
            for segment, polygon in floor.tributaries.beam_regions(piece, placed.direction):
                sizes[spans[segment]] += polygon.area
                across = int(segment.along_x)
                axis, bounds = floor.frame.grid.position(segment.start)[across], polygon.bounds
                reach = max(bounds[across] - axis, bounds[across + 2] - axis, key=abs)
                sides[spans[segment], reach > 0].append((abs(reach), placed.loads))
            for segment, size in floor.tributaries.overlaps(piece)[0].beams.items() if placed.overlaps_beams else ():
                overlaps[spans[segment]] += size
        for span, size in sizes.items():
            storeys[span].shares.append((placed.loads, given(size, "m²")))
        for span, size in overlaps.items():
            storeys[span].terms.append(overlap(placed.loads, size))
    for (span, _), reaches in sides.items():
        storeys[span].widths.append((given(max(width for width, _ in reaches), "m"), [area for _, area in reaches]))


def _join(floor: PlannedFloor, storeys: Mapping[Span, Storey]) -> None:
    """Where beams meet with no column: one that ends there rests on one that runs on."""
    frame = floor.frame
    direct = {span: (list(storey.shares), list(storey.terms)) for span, storey in storeys.items()}
    for span, storey in storeys.items():
        ends = span.crossings[0], span.crossings[-1]
        for end, far_end in (ends, ends[::-1]):
            if not frame.holds(end) and (girder := frame.passing(end, span)):
                share = 0.5 if frame.holds(far_end) or frame.passing(far_end, span) else 1.0
                shares, terms = direct[span]
                storeys[girder].shares += [(area, given(size * share, "m²")) for area, size in shares]
                storeys[girder].terms += [term.times(share) for term in terms]
                storeys[girder].notices.append(_concentrated(span.name))
        for crossing in span.crossings[1:-1]:
            if other := frame.passing(crossing, span):
                text = Text(
                    "This beam crosses {name} where there is no column. What one passes to the other depends on their "
                    "stiffness, and is not included.",
                    name=other.name,
                )
                storey.notices.append(Notice("", text, "warning"))


def _take_stopped(floor: PlannedFloor, members: PlannedMembers, storeys: Mapping[Span, Storey]) -> None:
    """Each beam under a column or a wall that stops is given all of it, since any of them may be the transfer beam."""
    frame = floor.frame
    stopped = {name for name, carrier in members.carriers.items() if floor.index - 1 in carrier.stops}
    for span, storey in storeys.items() if stopped else ():
        for name in [*map(frame.grid.name, span.crossings), *map(frame.wall_name, span.segments)]:
            if name in stopped:
                storey.inflows.append((name, 1.0))
                storey.notices.append(_concentrated(name))


def _concentrated(name: str) -> Notice:
    return Notice(
        "",
        Text("Part of this beam's load comes from {name}, not evenly. Its load per metre is only a mean.", name=name),
        "warning",
    )
