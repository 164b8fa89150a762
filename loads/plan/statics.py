"""By how much simple statics departs from tributary areas. Floors that are laid out alike share it."""

from collections import defaultdict
from collections.abc import Mapping

from shapely import Polygon

from loads.cache import kept
from loads.plan.frame import Frame
from loads.plan.grid import Segment
from loads.plan.layout import Piece
from loads.plan.shapes import HAIR
from loads.plan.tributary import Tributaries

_NOISE = 1e-7


def by_name(frame: Frame, shares: Mapping[str | Segment, float]) -> dict[str, float]:
    """Each segment's share under the name of its beam."""
    found: defaultdict[str, float] = defaultdict(float)
    for taker, share in shares.items():
        found[taker if isinstance(taker, str) else frame.beam_spans.of[taker].name] += share
    return {name: share for name, share in found.items() if abs(share) > _NOISE}


@kept
def slab_missed(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> Mapping[str, float]:
    """The square metres more that each column, wall and beam takes with every load at its true place."""
    found: defaultdict[str, float] = defaultdict(float)
    for piece in pieces:
        for name, size in _missed(floor, piece, direction).items():
            found[name] += size
    return {name: size for name, size in found.items() if abs(size) > _NOISE}


@kept
def around_wells(floor: Tributaries, pieces: tuple[Piece, ...], direction: str, wells: tuple[Polygon, ...]) -> set[str]:
    """The members that take more because of these openings, among other reasons."""
    beside = [piece for piece in pieces if any(piece.polygon.distance(well) < HAIR for well in wells)]
    return {name for piece in beside for name in _missed(floor, piece, direction)}


@kept
def _missed(floor: Tributaries, piece: Piece, direction: str) -> Mapping[str, float]:
    if _is_plain_bay(floor, piece):
        return {}
    found: defaultdict[str | Segment, float] = defaultdict(float)
    for landing in floor.spanning.landings(piece.polygon, direction, only_rectangles=True):
        for taker, share in landing.shares(floor.reactions, slants=True).by_statics():
            found[taker] += share * landing.size
    for region in floor.regions(piece, direction):
        found[region.member] -= region.size
    for _, part, shares in floor.spanned(piece, direction):
        for segment, share in shares.beams.items():
            found[segment] -= share * part.area
    return by_name(floor.frame, found)


def _is_plain_bay(floor: Tributaries, piece: Piece) -> bool:
    """A whole bay on four beams and four columns, which most are, goes the same either way."""
    frame, bounds = floor.frame, piece.polygon.bounds
    (i, j), *others = floor.spanning.cells(piece.polygon)
    if others or bounds != frame.slab.bounds((i, j)) or piece.polygon.envelope.area - piece.size > _NOISE:
        return False
    return not frame.is_irregular and floor.spanning.is_plain(piece.polygon)


@kept
def beams_missed(floor: Tributaries) -> list[tuple[Segment, Mapping[str, float]]]:
    """The beams whose own weight levers, each with the share of it that this adds to whom."""
    frame = floor.frame
    weighed = [segment for segment, section in frame.beams.items() if section] if frame.is_irregular else []
    return [
        (segment, missed)
        for segment in weighed
        if (missed := by_name(frame, floor.reactions.on_segment(segment).leverage))
    ]
