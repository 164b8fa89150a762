"""By how much statics, and a short span beside a long one, depart from tributary areas."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from shapely import Polygon

from loads.cache import kept
from loads.plan.frame import Frame
from loads.plan.grid import Segment
from loads.plan.layout import Piece
from loads.plan.shapes import HAIR
from loads.plan.slab import Slab
from loads.plan.spans import Span
from loads.plan.tributary import SizedBeams, Tributaries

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
def beams_missed(beams: SizedBeams) -> list[tuple[Segment, Mapping[str, float]]]:
    """The beams whose own weight levers, each with the share of it that this adds to whom."""
    frame, floor = beams.frame, beams.floor
    weighed = [segment for segment, section in frame.beams.items() if section] if frame.is_irregular else []
    return [
        (segment, missed)
        for segment in weighed
        if (missed := by_name(frame, floor.reactions.on_segment(segment).leverage))
    ]


# Beyond what as many equal spans give, which engineers allow for by habit.
UNEQUAL = 0.10
# A two-way slab works across its length up to this many times its width.
_SQUARISH = 1.5


def gains(lengths: Sequence[float]) -> list[float]:
    """For each inner support of an evenly loaded continuous beam, its reaction over its tributary load, less 1."""
    pivots: list[float] = []
    sides: list[float] = []
    # The three-moment equations, eliminated forwards.
    for left, right in itertools.pairwise(lengths):
        carried = left / pivots[-1] if pivots else 0.0
        pivots.append(2 * (left + right) - carried * left)
        sides.append((left**3 + right**3) / 4 - carried * (sides[-1] if sides else 0.0))
    moments = [0.0] * (len(lengths) + 1)
    for index in reversed(range(len(pivots))):
        moments[index + 1] = (sides[index] - lengths[index + 1] * moments[index + 2]) / pivots[index]
    return [
        ((moments[at] - moments[at - 1]) / left + (moments[at] - moments[at + 1]) / right) / ((left + right) / 2)
        for at, (left, right) in enumerate(itertools.pairwise(lengths), 1)
    ]


@kept
def _usual(spans: int) -> float:
    return max(gains([1.0] * spans))


def _unusual(lengths: Sequence[float]) -> list[tuple[int, float]]:
    """By the index of the span before the support."""
    return [(index, gain) for index, gain in enumerate(gains(lengths)) if gain > _usual(len(lengths)) + UNEQUAL]


@kept
def drawn_to(floor: Tributaries, directions: frozenset[str]) -> Mapping[str, float]:
    """The members that unequal spans load most, each with its gain on its share of the floor."""
    found: dict[str, float] = {}
    for name, gain in (*_along_beams(floor), *_across_slab(floor, directions)):
        found[name] = max(gain, found.get(name, 0.0))
    return found


def _along_beams(floor: Tributaries) -> Iterator[tuple[str, float]]:
    frame = floor.frame
    rows: list[list[Span]] = []
    for span in (span for span in frame.load_path.all if len(span.bearings) == 2):
        if rows and rows[-1][-1].segments[-1].next(1) == span.segments[0]:
            rows[-1].append(span)
        else:
            rows.append([span])
    for row in rows:
        for index, gain in _unusual([span.length for span in row]):
            yield from ((name, gain) for name in frame.supports.get(row[index].bearings[-1], ()))


def _across_slab(floor: Tributaries, directions: frozenset[str]) -> Iterator[tuple[str, float]]:
    frame, spanning = floor.frame, floor.spanning
    for way, direction in enumerate("xy"):
        for row in _strips(floor, way) if directions & {direction, "two_way"} else ():
            lengths = [frame.grid.level(far) - frame.grid.level(near) for near, far in itertools.pairwise(row)]
            for index, gain in _unusual(lengths):
                support = row[index + 1]
                width = max(spanning.span(cell, "yx"[way]) or float("inf") for cell, _ in Slab.beside(support))
                if direction not in directions and max(lengths[index : index + 2]) > _SQUARISH * width:
                    continue
                if support in frame.walls:
                    yield frame.wall_name(support), gain
                elif support in frame.beams:
                    yield frame.beam_spans.of[support].name, gain


def _strips(floor: Tributaries, way: int) -> Iterator[list[Segment]]:
    """The supports that each unbroken strip of slab crosses, in order."""
    rows: dict[Segment, list[Segment]] = {}
    for cell in sorted(floor.frame.slab.cells):
        ends = [each for each in floor.spanning.supports(cell, "xy"[way]) if each.way != way]
        if len(ends) == 2 and ends[1] not in rows:
            rows[ends[1]] = [*rows.pop(ends[0], ends[:1]), ends[1]]
    yield from rows.values()
