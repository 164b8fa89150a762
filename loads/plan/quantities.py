"""The square metres and metres that each column and wall takes. Floors that are laid out alike share them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.document import Section
from loads.numbers import Value, given
from loads.plan.frame import Frame
from loads.plan.grid import Crossing
from loads.plan.layout import Piece
from loads.plan.shapes import parts_in
from loads.plan.tributary import Tributaries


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
def displaced_by_beams(floor: Tributaries, pieces: tuple[Piece, ...]) -> Taken:
    """Where each member's share of the beams stands instead of slab."""
    return joined([Taken(shares.vertical, 0, tuple(shapes)) for shares, shapes in map(floor.overlaps, pieces)])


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
def beams_taken(floor: Tributaries) -> Mapping[Section, Taken]:
    """The whole length of each section is summed without regard to who takes it."""
    found: defaultdict[Section, list[Taken]] = defaultdict(list)
    for segment, section in floor.frame.beams.items():
        if section:
            length, shares = floor.frame.length(segment), floor.spread_on(segment).vertical
            amounts = {member: length * share for member, share in shares.items()}
            found[section].append(Taken(amounts, length, (floor.line(segment),)))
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
