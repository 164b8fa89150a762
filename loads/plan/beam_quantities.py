"""The slab and the other beams that each beam carries. Floors that are laid out alike share them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from shapely import Polygon

from loads.cache import kept
from loads.document import Section
from loads.numbers import Value, given
from loads.plan.frame import Frame
from loads.plan.grid import Grid, Segment
from loads.plan.layout import Piece
from loads.plan.reactions import Shares
from loads.plan.spans import Span
from loads.plan.tributary import Tributaries


@dataclass(frozen=True)
class Spread:
    """Some slab, among the beams, by their names."""

    sizes: Mapping[str, Value]
    # How far it extends from a beam, on one of the beam's two sides.
    reaches: Mapping[tuple[str, bool], Value]
    # What comes from other beams, or from beyond its ends, counts as a further width all along.
    further: Mapping[str, Value]
    # The square metres in which beams stand instead of slab, as negative ones.
    displaced: Mapping[str, float]
    # The square metres that other beams bring, by where they rest.
    points: Mapping[tuple[Segment, float], float]

    @property
    def cached_items(self) -> int:
        return 4 * len(self.sizes)


def by_span(frame: Frame, shares: Shares) -> Mapping[Span, float]:
    taken: defaultdict[Span, float] = defaultdict(float)
    for segment, share in shares.beams.items():
        taken[frame.beam_spans.of[segment]] += share
    return taken


@kept
def spread_of(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> Spread:
    frame, whole, displaced, reaches = floor.frame, Shares(), Shares(), dict[tuple[str, bool], float]()
    alongside: defaultdict[Span, float] = defaultdict(float)
    regions: list[tuple[Span, Polygon]] = []
    for piece in pieces:
        for segment, polygon, shares in floor.spanned(piece, direction):
            whole.add(shares, polygon.area)
            if span := frame.beam_spans.of.get(segment):
                regions.append((span, polygon))
        # Ribs beside a beam carry nothing to it, but what stands on the beam itself is its own.
        for segment, polygon in floor.strips(piece, direction):
            whole.beams[segment] += polygon.area
            regions.append((frame.beam_spans.of[segment], polygon))
        displaced.add(floor.overlaps(piece)[0], 1.0)
    for span, polygon in regions:
        if reach := _reach(frame.grid, span, polygon):
            side = span.name, reach > 0
            reaches[side] = max(abs(reach), reaches.get(side, 0.0))
            alongside[span] += polygon.area
    sizes = by_span(frame, whole)
    widths = {span: (size - alongside[span]) / span.length for span, size in sizes.items()}
    return Spread(
        {span.name: given(size, "m²") for span, size in sizes.items()},
        {side: given(reach, "m") for side, reach in reaches.items()},
        {span.name: given(width, "m") for span, width in widths.items() if width > 1e-9},
        {span.name: -size for span, size in by_span(frame, displaced).items()},
        whole.points,
    )


def _reach(grid: Grid, span: Span, polygon: Polygon) -> float:
    """With the sign of its side; 0 if the region lies beyond the beam's ends."""
    way, bounds, level = span.way, polygon.bounds, grid.level(span.segments[0])
    if not span.start < (bounds[way] + bounds[way + 2]) / 2 < span.end:
        return 0.0
    return max(bounds[1 - way] - level, bounds[3 - way] - level, key=abs)


def lengths_carried(floor: Tributaries) -> Mapping[tuple[Span, Section, bool], float]:
    """Of each section, by the beam that carries it and whether it is that beam's own."""
    frame = floor.frame
    lengths: defaultdict[tuple[Span, Section, bool], float] = defaultdict(float)
    for segment, section in frame.beams.items():
        if section:
            for span, share in by_span(frame, floor.spread_on(segment)).items():
                lengths[span, section, span is frame.beam_spans.of[segment]] += share * frame.length(segment)
    return dict(lengths)


@kept
def lengths_resting(floor: Tributaries) -> Mapping[tuple[Section, Segment, float], float]:
    """Of each section, by where it rests on another beam."""
    frame = floor.frame
    lengths: defaultdict[tuple[Section, Segment, float], float] = defaultdict(float)
    for segment, section in frame.beams.items() if frame.load_path.bearers else ():
        if section:
            for (girder, place), share in floor.spread_on(segment).points.items():
                lengths[section, girder, place] += share * frame.length(segment)
    return dict(lengths)
