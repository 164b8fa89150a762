"""Every place that a project names, resolved once against its grid. Nothing after this reads a place's text.

A text that cannot be resolved keeps its fault, which is reported by whatever needs that place.
"""

import itertools
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from shapely import LineString, Polygon

from loads.cache import cached_property, kept, reused
from loads.document import Area, Floor, Opening, Plan, Transfer
from loads.messages import InvalidError, Text, Words, excerpt, folded
from loads.numbers import Marks, figure, read_number
from loads.plan.grid import Crossing, Grid, Point, Segment, grid_of, segments_between
from loads.plan.shapes import rectangle

T = TypeVar("T")
Block = tuple[Crossing, Crossing]

REST = "*"
PERIMETER = frozenset({"perimeter", "perimetro"})
# In metres.
SHORTEST_LINE = 0.01
_MOST_CORNERS = 500
_SHARE = re.compile(r"(.+?)[\s:=]+([0-9.,]+)\s*%")


@dataclass(frozen=True, eq=False)
class Blocks:
    """Rectangles of the grid, each by two opposite crossings. One may be a line, or a lone crossing."""

    grid: Grid
    text: str
    corners: tuple[Block, ...]
    fault: Words = ""

    @property
    def is_rest(self) -> bool:
        return self.text.strip() == REST

    @property
    def size(self) -> int:
        return sum(max(1, i2 - i1) * max(1, j2 - j1) for (i1, j1), (i2, j2) in self.corners)

    @property
    def cached_items(self) -> int:
        return self.size

    @cached_property
    def crossings(self) -> tuple[Crossing, ...]:
        return self._all(itertools.product(range(a[0], b[0] + 1), range(a[1], b[1] + 1)) for a, b in self.corners)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        return self._all(itertools.starmap(self._segments, self.corners))

    @cached_property
    def bays(self) -> tuple[Crossing, ...]:
        return self._all(itertools.starmap(self._bays, self.corners))

    def _all(self, each: Iterable[Iterable[T]]) -> tuple[T, ...]:
        if self.fault or not self.corners:
            raise InvalidError(self.fault or Text("“{text}” names no place.", text=excerpt(self.text)))
        return tuple(dict.fromkeys(itertools.chain.from_iterable(each)))

    def _segments(self, first: Crossing, last: Crossing) -> Iterable[Segment]:
        if first == last:
            raise InvalidError(Text("“{text}” is one crossing. Give two, as in A-1:A-3.", text=self.grid.name(first)))
        return segments_between(first, last)

    def _bays(self, first: Crossing, last: Crossing) -> Iterable[Crossing]:
        grid, (i1, j1) = self.grid, first
        one_bay = first == last and i1 + 1 < len(grid.xs) and j1 + 1 < len(grid.ys)
        i2, j2 = (i1 + 1, j1 + 1) if one_bay else last
        if i1 == i2 or j1 == j2:
            cause = Text(
                "No bay lies between {first} and {last}. Give opposite corners.",
                first=grid.name(first),
                last=grid.name((i2, j2)),
            )
            raise InvalidError(cause)
        return itertools.product(range(i1, i2), range(j1, j2))


class Polyline(NamedTuple):
    text: str
    points: tuple[Point, ...]
    # For each point, the crossing that named it, if one did.
    crossings: tuple[Crossing | None, ...]


@dataclass(frozen=True, eq=False)
class Points:
    """Paths of points: a point, lines or a polygon, as whatever stands there needs."""

    text: str
    paths: tuple[Polyline, ...]
    fault: Words = ""

    @cached_property
    def is_perimeter(self) -> bool:
        return folded(self.text) in PERIMETER

    @property
    def is_point(self) -> bool:
        return ":" not in self.text and ";" not in self.text

    @property
    def corners(self) -> list[Point]:
        return [point for path in self.paths for point in path.points]

    @property
    def only(self) -> tuple[Point, Crossing | None]:
        self._check()
        return self.paths[0].points[0], self.paths[0].crossings[0]

    @cached_property
    def lines(self) -> tuple[LineString, ...]:
        self._check()
        found = tuple(LineString(ends) for path in self.paths for ends in itertools.pairwise(path.points))
        lacks_an_end = any(len(path.points) <= max(1, path.text.count(":")) for path in self.paths)
        if lacks_an_end or not found or any(line.length < SHORTEST_LINE for line in found):
            raise InvalidError(Text("“{text}” is not a line. Give its ends, as in A-1:A-3.", text=excerpt(self.text)))
        return found

    @cached_property
    def polygon(self) -> Polygon:
        """Two corners are opposite ones of a rectangle."""
        self._check()
        if not 2 <= len(corners := self.corners) <= _MOST_CORNERS:
            raise InvalidError(Text("Give from 2 to {most} corners, separated by semicolons.", most=_MOST_CORNERS))
        corners = rectangle(*corners[0], *corners[1]) if len(corners) == 2 else corners
        polygon = Polygon([*corners, corners[0]])
        if polygon.convex_hull.area < 1e-4:
            raise InvalidError(Text("These corners enclose no area."))
        if not polygon.is_valid:
            raise InvalidError(Text("The outline crosses itself. List the corners in order, going round once."))
        return polygon

    def _check(self) -> None:
        if self.fault:
            raise InvalidError(self.fault)


class Extent(NamedTuple):
    """Of an area or an opening."""

    bays: Blocks | None
    polygon: Points | None


class Handover(NamedTuple):
    """Of a transfer: the member that stops, and each taker's share."""

    member: str | None
    shares: Mapping[str, float] | None
    fault: Words = ""


@dataclass(frozen=True, eq=False)
class Places:
    """In the order of the document's lists. None stands for a place that is left empty."""

    plan: Plan
    grid: Grid
    areas: tuple[tuple[Extent, ...], ...]
    columns: tuple[Blocks | None, ...]
    beams: tuple[Blocks | None, ...]
    walls: tuple[Blocks | None, ...]
    openings: tuple[Extent, ...]
    loads: tuple[Points | None, ...]
    transfers: tuple[Handover, ...]


def places_of(plan: Plan, floors: Iterable[Floor]) -> Places:
    grid = grid_of(plan)
    columns, beams, walls = (
        tuple(blocks_at(item.at, grid) if item.at else None for item in items)
        for items in (plan.columns, plan.beams, plan.walls)
    )
    return Places(
        plan,
        grid,
        tuple(_of_areas(floor, grid) for floor in floors),
        columns,
        beams,
        walls,
        tuple(_extent(opening, grid) for opening in plan.openings),
        tuple(points_at(load.at, grid) if load.at else None for load in plan.loads),
        tuple(_handover(transfer, grid) for transfer in plan.transfers),
    )


@reused
def _of_areas(floor: Floor, grid: Grid) -> tuple[Extent, ...]:
    return tuple([_extent(area, grid) for area in floor.areas])


def _extent(item: Area | Opening, grid: Grid) -> Extent:
    return Extent(
        blocks_at(item.bays, grid) if item.bays else None, points_at(item.polygon, grid) if item.polygon else None
    )


@kept
def blocks_at(text: str, grid: Grid) -> Blocks:
    try:
        return Blocks(grid, text, tuple(dict.fromkeys(grid.blocks(text))))
    except InvalidError as error:
        return Blocks(grid, text, (), error.cause)


@kept
def points_at(text: str, grid: Grid) -> Points:
    def path(listed: str) -> Polyline:
        ends = [end for end in listed.split(":") if end.strip()]
        return Polyline(listed.strip(), tuple(map(grid.point, ends)), tuple(map(grid.find, ends)))

    try:
        return Points(text, tuple(path(each) for each in text.split(";") if each.strip()))
    except InvalidError as error:
        return Points(text, (), error.cause)


def _handover(transfer: Transfer, grid: Grid) -> Handover:
    member = member_name(transfer.member, grid) if transfer.member else None
    try:
        return Handover(member, shares_in(transfer.to, grid) if transfer.to else None)
    except InvalidError as error:
        return Handover(member, None, error.cause)


def member_name(text: str, grid: Grid) -> str:
    """A name as the plan spells it: `b2` is the column `B-2`."""
    crossing = grid.find(text)
    return " ".join(text.upper().split()) if crossing is None else grid.name(crossing)


def shares_in(text: str, grid: Grid) -> dict[str, float]:
    found: dict[str, float] = {}
    for part in filter(str.strip, re.split(r";|(?<=%)\s*,?", text)):
        parts = _SHARE.fullmatch(part.strip()) if len(part) < 80 else None
        if parts is None:
            raise InvalidError(
                Text("“{text}” is not a member and its share, such as A-2 50%.", text=excerpt(part.strip()))
            )
        name = member_name(parts[1], grid)
        found[name] = found.get(name, 0) + float(read_number(parts[2], Marks()))
    whole = sum(found.values())
    # Three thirds of 33.3 % are meant as the whole.
    if abs(whole - 100) > 0.11:
        raise InvalidError(Text("The shares add up to {sum} %, not 100 %.", sum=figure(whole)))
    return {name: share / whole for name, share in found.items() if share}
