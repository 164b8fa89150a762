"""The square metres and metres that each member takes. Floors that are laid out alike share them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.document import Section
from loads.numbers import Value, given
from loads.plan.frame import Frame
from loads.plan.grid import Crossing, Grid, Segment
from loads.plan.layout import Piece
from loads.plan.reactions import Shares
from loads.plan.shapes import parts_in
from loads.plan.spans import Span
from loads.plan.tributary import SizedBeams, Tributaries


class Taken(NamedTuple):
    """Something that lies on the plan, and how much of it each member takes."""

    amounts: Mapping[str, float]
    whole: float
    shapes: tuple[BaseGeometry, ...]


@kept
def slab_taken(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> Mapping[str, Value]:
    sizes: defaultdict[str, float] = defaultdict(float)
    for piece in pieces:
        for region in floor.regions(piece, direction):
            sizes[region.member] += region.size
    return {member: given(size, "m²") for member, size in sizes.items()}


@kept
def displaced_by_beams(beams: SizedBeams, pieces: tuple[Piece, ...]) -> Taken:
    """Where each member's share of the beams stands instead of slab."""
    return joined([Taken(shares.vertical, 0, tuple(shapes)) for shares, shapes in map(beams.overlaps, pieces)])


@kept
def displaced_by_columns(frame: Frame, pieces: tuple[Piece, ...]) -> Taken:
    names, tree = _footprints(frame)
    parts = (each for piece in pieces for each in parts_in(tree, piece.polygon))
    return joined([Taken({names[index]: size}, 0, (part,)) for index, part, size in parts])


@kept
def _footprints(frame: Frame) -> tuple[list[str], shapely.STRtree]:
    shapes = {}
    for crossing, column in frame.columns.items():
        if (section := column.section) and crossing in frame.supports:
            # A round column's footprint is taken as the square of its area.
            dx, dy = (section.area**0.5 / 2,) * 2 if section.is_round else (section.width / 2, section.depth / 2)
            x, y = column.position
            shapes[column.name] = shapely.box(x - dx, y - dy, x + dx, y + dy)
    return list(shapes), shapely.STRtree(list(shapes.values()))


def joined(parts: Sequence[Taken], sign: float = 1.0) -> Taken:
    amounts: dict[str, float] = {}
    for part in parts:
        for member, amount in part.amounts.items():
            if amount:
                amounts[member] = amounts.get(member, 0.0) + sign * amount
    return Taken(amounts, sum(amounts.values()), tuple([shape for part in parts for shape in part.shapes]))


@kept
def beams_taken(beams: SizedBeams) -> Mapping[Section, Taken]:
    """The whole length of each section is summed without regard to who takes it."""
    found: defaultdict[Section, list[Taken]] = defaultdict(list)
    for segment, section in beams.frame.beams.items():
        if section:
            length, shares = beams.frame.length(segment), beams.floor.spread_on(segment).vertical
            amounts = {member: length * share for member, share in shares.items()}
            found[section].append(Taken(amounts, length, (beams.floor.line(segment),)))
    return {section: joined(own)._replace(whole=sum(each.whole for each in own)) for section, own in found.items()}


@kept
def one_sided(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> list[Crossing]:
    return [bay for piece in pieces for bay in floor.spanning.one_sided(piece.polygon, direction)]


@kept
def possible_ways(floor: Tributaries, pieces: tuple[Piece, ...]) -> tuple[str, ...]:
    """The directions in which all of these have something to span to.

    First comes the one with less slab hanging from one side, then that of the shorter spans, then X.
    """
    spanning, slab = floor.spanning, floor.frame.slab
    cells = sorted({cell for piece in pieces for cell in spanning.cells(piece.polygon)})
    sizes = [(x2 - x1) * (y2 - y1) for x1, y1, x2, y2 in map(slab.bounds, cells)]

    def cost(way: str) -> tuple[float, float]:
        spans = [(spanning.span(cell, way), size) for cell, size in zip(cells, sizes, strict=True) if slab.is_bay(cell)]
        hanging = sum(size for span, size in spans if span is None)
        return round(hanging, 6), round(sum(span * size for span, size in spans if span), 6)

    return tuple(sorted((way for way in "xy" if all(spanning.supports(cell, way) for cell in cells)), key=cost))


@dataclass(frozen=True, eq=False)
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
def spread_of(beams: SizedBeams, pieces: tuple[Piece, ...], direction: str) -> Spread:
    frame, whole, displaced, reaches = beams.frame, Shares(), Shares(), dict[tuple[str, bool], float]()
    alongside: defaultdict[Span, float] = defaultdict(float)
    regions: list[tuple[Span, Polygon]] = []
    for piece in pieces:
        for segment, polygon, shares in beams.floor.spanned(piece, direction):
            whole.add(shares, polygon.area)
            if span := frame.beam_spans.of.get(segment):
                regions.append((span, polygon))
        # Ribs beside a beam carry nothing to it, but what stands on the beam itself is its own.
        for segment, polygon in beams.strips(piece, direction):
            whole.beams[segment] += polygon.area
            regions.append((frame.beam_spans.of[segment], polygon))
        displaced.add(beams.overlaps(piece)[0], 1.0)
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


def lengths_carried(beams: SizedBeams) -> Mapping[tuple[Span, Section, bool], float]:
    """Of each section, by the beam that carries it and whether it is that beam's own."""
    frame = beams.frame
    lengths: defaultdict[tuple[Span, Section, bool], float] = defaultdict(float)
    for segment, section in frame.beams.items():
        if section:
            for span, share in by_span(frame, beams.floor.spread_on(segment)).items():
                lengths[span, section, span is frame.beam_spans.of[segment]] += share * frame.length(segment)
    return dict(lengths)


@kept
def lengths_resting(beams: SizedBeams) -> Mapping[tuple[Section, Segment, float], float]:
    """Of each section, by where it rests on another beam."""
    frame = beams.frame
    lengths: defaultdict[tuple[Section, Segment, float], float] = defaultdict(float)
    for segment, section in frame.beams.items() if frame.load_path.bearers else ():
        if section:
            for (girder, place), share in beams.floor.spread_on(segment).points.items():
                lengths[section, girder, place] += share * frame.length(segment)
    return dict(lengths)
