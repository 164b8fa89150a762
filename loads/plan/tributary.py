"""Sharing a floor out among its supports.

What spans to a bearing wall goes to that wall. The rest goes to the nearest column or wall end, which on a regular
grid gives each column the usual half spans. Beams take their own regions, as a second view of the same load.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

import shapely
from shapely import LineString, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loads.figures import figure
from loads.plan.frame import Frame
from loads.plan.grid import Crossing, Point, Segment
from loads.plan.layout import Piece
from loads.plan.shapes import HAIR, nearest_regions, polygons_in
from loads.plan.spanning import Spanning
from loads.problems import InvalidError
from loads.text import Text


@dataclass(frozen=True, slots=True)
class Region:
    member: str
    polygon: Polygon
    # Less than the polygon's where several walls meet at one support.
    size: float


@dataclass(slots=True)
class Shares:
    """How a load divides: among columns and walls, and again among the segments of beams."""

    vertical: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    beams: defaultdict[Segment, float] = field(default_factory=lambda: defaultdict(float))

    def add(self, other: "Shares", weight: float) -> None:
        for member, share in other.vertical.items():
            self.vertical[member] += share * weight
        for segment, share in other.beams.items():
            self.beams[segment] += share * weight


class Held:
    """A connected part of the floor, and the region nearest to each of its supports."""

    def __init__(self, frame: Frame, polygon: Polygon, supports: Mapping[Crossing, tuple[Point, list[str]]]) -> None:
        slab = frame.slab
        self.polygon = polygon
        self.sites = [position for position, _ in supports.values()]
        self.members = [members for _, members in supports.values()]
        bounds = slab.xs[0] - frame.grid.longest_bay, slab.ys[0] - frame.grid.longest_bay
        self.tree = STRtree(nearest_regions(self.sites, (*bounds, slab.xs[-1] - bounds[0], slab.ys[-1] - bounds[1])))

    def split(self, shape: BaseGeometry) -> Iterator[tuple[list[str], BaseGeometry]]:
        near = self.tree.query(shape)
        for index, part in zip(near, shapely.intersection(self.tree.geometries[near], shape), strict=True):
            yield self.members[index], part

    def along(self, line: LineString) -> dict[str, float]:
        """Metres of the line. It is taken a hair to each side, so that one on a boundary goes half to each."""
        (x1, y1), (x2, y2) = line.coords
        dx, dy = (y1 - y2) / line.length * HAIR, (x2 - x1) / line.length * HAIR
        lengths: defaultdict[str, float] = defaultdict(float)
        for side in (1, -1):
            beside = LineString([(x1 + side * dx, y1 + side * dy), (x2 + side * dx, y2 + side * dy)])
            for members, part in self.split(beside):
                for member in members if part.length > HAIR / 100 else ():
                    lengths[member] += part.length / 2 / len(members)
        return lengths


class Tributaries:
    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.spanning = Spanning(frame)
        self.supports: set[Crossing] = set()
        # How far the slab reaches beyond the outermost of its supports.
        self.longest_cantilever = 0.0
        self._held: list[Held] = []
        self.held_by_segment: dict[Segment, Held] = {}
        self._regions: dict[tuple[Piece, str], list[Region]] = {}
        self._beam_regions: dict[tuple[Piece, str], list[tuple[Segment, Polygon]]] = {}
        self._overlaps: dict[Piece, tuple[Shares, Mapping[str, float]]] = {}
        for part in frame.slab.parts:
            supports = frame.supports_of(part)
            self._check_held(part.polygon, [position for position, _ in supports.values()])
            self.supports |= supports.keys()
            self._held.append(Held(frame, part.polygon, supports))
            self.held_by_segment |= dict.fromkeys(part.segments, self._held[-1])

    def _check_held(self, polygon: Polygon, sites: list[Point]) -> None:
        corners = polygon.exterior.coords
        hull = shapely.multipoints(sites).convex_hull if sites else None
        reach, (x, y) = max((hull.distance(shapely.Point(each)) if hull else float("inf"), each) for each in corners)
        if reach > max(self.frame.grid.longest_bay, 3) * 2**0.5 + HAIR:
            raise InvalidError(Text("The slab at x = {x} m, y = {y} m has no support.", x=figure(x), y=figure(y)))
        self.longest_cantilever = max(self.longest_cantilever, reach)

    def holding(self, shape: BaseGeometry) -> Held:
        if len(self._held) == 1:
            return self._held[0]
        inner = shape.representative_point()
        return min(self._held, key=lambda held: held.polygon.distance(inner))

    def regions(self, piece: Piece, direction: str) -> list[Region]:
        """The part of a piece of slab that each column and wall takes."""
        if (piece, direction) not in self._regions:
            self._regions[piece, direction] = self.divide(piece.polygon, direction)
        return self._regions[piece, direction]

    def beam_regions(self, piece: Piece, direction: str) -> list[tuple[Segment, Polygon]]:
        if (piece, direction) not in self._beam_regions:
            split = self.spanning.split(piece.polygon, direction)
            self._beam_regions[piece, direction] = [each for each in split if each[0] in self.frame.beams]
        return self._beam_regions[piece, direction]

    def divide(self, polygon: Polygon, direction: str) -> list[Region]:
        frame, held = self.frame, self.holding(polygon)
        self.spanning.check(polygon, direction)
        spanned = list(self.spanning.split(polygon, direction)) if frame.walls else []
        found = [
            Region(frame.wall_name(segment), part, part.area) for segment, part in spanned if segment in frame.walls
        ]
        rest = [part for segment, part in spanned if segment not in frame.walls] if found else [polygon]
        for members, shape in itertools.chain.from_iterable(map(held.split, rest)):
            found += [
                Region(member, part, part.area / len(members)) for part in polygons_in(shape) for member in members
            ]
        return found

    @cached_property
    def beam_lengths(self) -> Mapping[Segment, Mapping[str, float]]:
        """The metres of each beam that each column and wall takes."""
        return {segment: self.held_by_segment[segment].along(self._line(segment)) for segment in self.frame.beams}

    def _line(self, segment: Segment) -> LineString:
        return LineString([self.frame.grid.position(end) for end in segment])

    @cached_property
    def _footprints(self) -> tuple[list[Segment | str], STRtree]:
        frame = self.frame
        shapes: dict[Segment | str, BaseGeometry] = {
            segment: self._line(segment).buffer(section.width / 2, cap_style="flat")
            for segment, section in frame.beams.items()
            if section
        }
        for crossing, column in frame.columns.items():
            if column.section and crossing in self.supports:
                (x, y), section = column.position, column.section
                # A round column's footprint is taken as the square of its area.
                dx, dy = (section.area**0.5 / 2,) * 2 if section.is_round else (section.width / 2, section.depth / 2)
                shapes[column.name] = shapely.box(x - dx, y - dy, x + dx, y + dy)
        return list(shapes), STRtree(list(shapes.values()))

    def overlaps(self, piece: Piece) -> tuple[Shares, Mapping[str, float]]:
        """The square metres of a piece that beams take up, shared out as those beams are, and that columns do."""
        if piece not in self._overlaps:
            keys, tree = self._footprints
            near = tree.query(piece.polygon)
            by_beams, by_columns = Shares(), {}
            for index, size in zip(
                near, shapely.area(shapely.intersection(tree.geometries.take(near), piece.polygon)), strict=True
            ):
                key = keys[index]
                if isinstance(key, str):
                    by_columns[key] = float(size)
                elif size:
                    by_beams.add(self.of_segment(key), float(size))
            self._overlaps[piece] = by_beams, by_columns
        return self._overlaps[piece]

    def of_segment(self, segment: Segment, part: LineString | None = None) -> Shares:
        """The shares of a load along a wall or a beam, or along a `part` of it."""
        shares = Shares()
        if segment in self.frame.walls:
            shares.vertical[self.frame.wall_name(segment)] = 1.0
        else:
            lengths = self.beam_lengths[segment] if part is None else self.held_by_segment[segment].along(part)
            shares.vertical.update({member: length / sum(lengths.values()) for member, length in lengths.items()})
            shares.beams[segment] = 1.0
        return shares


@lru_cache(maxsize=32)
def tributaries_of(frame: Frame) -> Tributaries:
    return Tributaries(frame)
