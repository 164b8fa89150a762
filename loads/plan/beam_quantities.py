"""The slab and the other beams that each beam carries. Floors that are laid out alike share them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from shapely import Polygon

from loads.document.geometry import Section
from loads.formula import Value, given
from loads.plan.frame import Frame
from loads.plan.grid import Grid
from loads.plan.layout import Piece
from loads.plan.reactions import Shares
from loads.plan.spans import Span
from loads.plan.tributary import Tributaries


@dataclass(frozen=True)
class Spread:
    """Some slab, among the beams."""

    sizes: Mapping[Span, Value]
    # How far each region extends from its beam, on one of the beam's two sides.
    reaches: Sequence[tuple[tuple[Span, bool], Value]]
    # What comes from other beams, or from beyond its ends, counts as a further width all along.
    further: Mapping[Span, Value]
    # The square metres in which beams stand instead of slab.
    displaced: Mapping[Span, float]


def by_span(frame: Frame, shares: Shares) -> Mapping[Span, float]:
    taken: defaultdict[Span, float] = defaultdict(float)
    for segment, share in shares.beams.items():
        taken[frame.beam_spans.of[segment]] += share
    return taken


@lru_cache(maxsize=2048)
def spread_of(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> Spread:
    frame, whole, displaced, reaches = floor.frame, Shares(), Shares(), []
    alongside: defaultdict[Span, float] = defaultdict(float)
    for piece in pieces:
        for segment, polygon, shares in floor.spanned(piece, direction):
            whole.add(shares, polygon.area)
            if (span := frame.beam_spans.of.get(segment)) and (reach := _reach(frame.grid, span, polygon)):
                reaches.append(((span, reach > 0), given(abs(reach), "m")))
                alongside[span] += polygon.area
        displaced.add(floor.overlaps(piece)[0], 1.0)
    sizes = by_span(frame, whole)
    widths = {span: (size - alongside[span]) / span.length for span, size in sizes.items()}
    return Spread(
        {span: given(size, "m²") for span, size in sizes.items()},
        reaches,
        {span: given(width, "m") for span, width in widths.items() if width > 1e-9},
        by_span(frame, displaced),
    )


def _reach(grid: Grid, span: Span, polygon: Polygon) -> float:
    """With the sign of its side; 0 if the region lies beyond the beam's ends."""
    across, bounds = int(span.segments[0].along_x), polygon.bounds
    start, end = grid.position(span.segments[0].start), grid.position(span.segments[-1].end)
    if not start[1 - across] < (bounds[1 - across] + bounds[3 - across]) / 2 < end[1 - across]:
        return 0.0
    return max(bounds[across] - start[across], bounds[across + 2] - start[across], key=abs)


@lru_cache(maxsize=32)
def lengths_carried(floor: Tributaries) -> Mapping[tuple[Span, Section, bool], float]:
    """Of each section, by the beam that carries it and whether it is that beam's own."""
    frame = floor.frame
    lengths: defaultdict[tuple[Span, Section, bool], float] = defaultdict(float)
    for segment, section in frame.beams.items():
        if section:
            for span, share in by_span(frame, floor.reactions.on_segment(segment)).items():
                lengths[span, section, span is frame.beam_spans.of[segment]] += share * frame.grid.length(segment)
    return dict(lengths)
