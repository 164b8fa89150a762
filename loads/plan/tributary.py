"""Sharing a floor out among its supports.

Each crossing takes the slab nearest to it, which gives the usual half spans, and one with no column or wall passes
that on along the beams that hold it up. Beside a bearing wall or a missing beam, the slab first goes where it spans.
Beams take their own regions, as a second view of the same load.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.messages import InvalidError, Text
from loads.numbers import figure
from loads.plan.frame import Frame, unsized
from loads.plan.grid import Crossing, Point, Segment
from loads.plan.layout import Piece
from loads.plan.reactions import Reactions, Shares
from loads.plan.shapes import HAIR, centre_of, nearest_regions, parts_in, polygons_in, sliced, union
from loads.plan.spanning import Spanning


@dataclass(frozen=True, slots=True)
class Region:
    member: str
    polygon: Polygon
    # Less than the polygon's where several walls meet at one support.
    size: float


class _Nearest:
    """The region nearest to each of some crossings."""

    def __init__(self, frame: Frame, crossings: Sequence[Crossing]) -> None:
        slab, margin = frame.slab, frame.grid.longest_bay
        bounds = slab.xs[0] - margin, slab.ys[0] - margin, slab.xs[-1] + margin, slab.ys[-1] + margin
        self._crossings, self.cached_items = crossings, 4 * len(crossings)
        self._tree = STRtree(nearest_regions([frame.position(crossing) for crossing in crossings], bounds))

    def split(self, shape: Polygon) -> Iterator[tuple[Crossing, Polygon]]:
        for index, parts, _ in parts_in(self._tree, shape):
            yield from ((self._crossings[index], part) for part in polygons_in(parts))


_nearest = kept(_Nearest)


class Tributaries:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.spanning = Spanning(frame)
        self._parts: list[tuple[Polygon, tuple[Crossing, ...]]] = []
        for part in frame.slab.parts:
            supports = frame.supports_of(part)
            self._check_held(part.polygon, [frame.position(crossing) for crossing in supports])
            ends = {end for segment in part.segments & frame.support_lines for end in segment}
            sites = sorted(ends.union(supports))
            self._parts.append((part.polygon, tuple([at for at in sites if not frame.is_named_only(at)] or sites)))
        if loose := next((span for span in frame.load_path.all if not span.bearings), None):
            place = frame.grid.line_name(loose.crossings[0], loose.crossings[-1])
            raise InvalidError(Text("The beam on {place} rests on no column, wall or other beam.", place=place))
        self.reactions = Reactions(frame)

    @property
    def cached_items(self) -> int:
        return 30 * len(self.frame.slab.cells)

    def _check_held(self, polygon: Polygon, sites: list[Point]) -> None:
        corners = polygon.exterior.coords
        hull = shapely.multipoints(sites).convex_hull if sites else None
        reach, (x, y) = max((hull.distance(shapely.Point(each)) if hull else float("inf"), each) for each in corners)
        if reach > max(self.frame.grid.longest_bay, 3) * 2**0.5 + HAIR:
            raise InvalidError(Text("The slab at x = {x} m, y = {y} m has no support.", x=figure(x), y=figure(y)))

    def beam_regions(self, piece: Piece, direction: str) -> list[tuple[Segment, Polygon]]:
        return [(segment, part) for segment, part, _ in self.spanned(piece, direction) if segment in self.frame.beams]

    @kept
    def spanned(self, piece: Piece, direction: str) -> list[tuple[Segment, Polygon, Shares]]:
        """The part of a piece that spans to each beam, band or wall, and where its load goes from there."""
        frame, found = self.frame, []
        for segment, whole in self.spanning.split(piece.polygon, direction):
            for part in sliced(whole, segment.way, frame.joints(segment)):
                centre = centre_of(part)
                taker = frame.taker(segment, centre[segment.way])
                found.append((taker, part, self.reactions.on_segment(taker, centre)))
        return found

    @kept
    def regions(self, piece: Piece, direction: str) -> list[Region]:
        """The part of a piece of slab that each column and wall takes."""
        frame, polygon = self.frame, piece.polygon
        self.spanning.check(polygon, direction)
        if self.spanning.is_plain(polygon):
            inner = polygon.representative_point()
            return self._among(min(self._parts, key=lambda part: part[0].distance(inner))[1], polygon)
        found = []
        for segment, part in self.spanning.split(polygon, direction):
            if segment in frame.walls:
                found.append(Region(frame.wall_name(segment), part, part.area))
            else:
                found += self._among(frame.load_path.of[segment].bearings, part)
        return found

    def _among(self, crossings: tuple[Crossing, ...], polygon: Polygon) -> list[Region]:
        frame, found, left = self.frame, [], [(crossings, polygon)]
        while left:
            crossings, polygon = left.pop()
            for crossing, part in _nearest(frame, crossings).split(polygon):
                if members := frame.supports.get(crossing):
                    found += [Region(member, part, part.area / len(members)) for member in members]
                else:
                    ends = {end for span in frame.load_path.bearers[crossing] for end in span.bearings}
                    left.append((tuple(sorted(ends)), part))
        return found

    @kept
    def line(self, segment: Segment) -> LineString:
        level = self.frame.grid.level(segment)
        return LineString([(end, level) if segment.along_x else (level, end) for end in self.frame.extent(segment)])

    @kept
    def spread_on(self, segment: Segment) -> Shares:
        return self.reactions.on_segment(segment)


_tributaries = kept(Tributaries)


def tributaries_of(frame: Frame) -> Tributaries:
    """Floors that differ only in their sections share one, whose frame has none."""
    return _tributaries(unsized(frame, "column", "beam"))


class SizedBeams:
    """A floor's beams with their sections, which weigh, and stand instead of some slab."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.floor = frame, tributaries_of(frame)

    @cached_property
    def _footprints(self) -> tuple[list[Segment], STRtree]:
        sized = {segment: section.area / section.depth / 2 for segment, section in self.frame.beams.items() if section}
        lines = [self.floor.line(segment) for segment in sized]
        return list(sized), STRtree(shapely.buffer(lines, list(sized.values()), cap_style="flat") if sized else [])

    @kept
    def strips(self, piece: Piece, direction: str) -> list[tuple[Segment, Polygon]]:
        """The parts of a piece that lie over a beam and do not span to it, each on one side of its axis."""
        found: list[tuple[Segment, Polygon]] = []
        keys, tree = self._footprints
        for index in sorted(tree.query(piece.polygon)) if direction != "two_way" else ():
            if (segment := keys[index]).along_x != (direction == "x"):
                continue
            spanned = union([part for taker, part, _ in self.floor.spanned(piece, direction) if taker == segment])
            for over in polygons_in(tree.geometries[index] & piece.polygon):
                sides = sliced(over, 1 - segment.way, [self.frame.grid.level(segment)])
                found += [(segment, part) for side in sides for part in polygons_in(side - spanned)]
        return found

    @kept
    def overlaps(self, piece: Piece) -> tuple[Shares, list[BaseGeometry]]:
        """The square metres of a piece that beams take up, shared out as those beams are, and where they lie."""
        (segments, tree), shares, shapes = self._footprints, Shares(), []
        for index, part, size in parts_in(tree, piece.polygon):
            shares.add(self.floor.spread_on(segments[index]), size)
            shapes.append(part)
        return shares, shapes


_sized_beams = kept(SizedBeams)


def sized_beams(frame: Frame) -> SizedBeams:
    return _sized_beams(unsized(frame, "column"))
