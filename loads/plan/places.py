"""Every place that a project names, resolved once. Nothing after this reads a place's text.

A text that cannot be resolved keeps its fault, which is reported by whatever needs that place.
"""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from shapely import Polygon

from loads.cache import cached_property, kept, reused
from loads.document import Area, BeamChange, BearingWall, ColumnChange, Floor, Opening, Plan, Transfer
from loads.messages import InvalidError, Text, Words, excerpt, folded
from loads.numbers import Marks, figure, read_number
from loads.plan.grid import Crossing, Grid, Segment, grid_of, segments_between, snapped
from loads.plan.shapes import Line, Point, rectangle

T = TypeVar("T")
Block = tuple[Crossing, Crossing]

REST = "*"
PERIMETER = frozenset({"perimeter", "perimetro"})
# In metres.
SHORTEST_LINE = 0.01
_MOST_CORNERS = 500
# In metres: from the plan's origin, and of any survey's coordinates.
_FURTHEST, _LARGEST = 20_000, 50_000_000
_COORDINATES = re.compile(r"\s*[-−+]?[0-9.,]+\s+[-−+]?[0-9.,]+\s*")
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


@dataclass(frozen=True)
class Landmarks:
    """What a point can be named by: the grid's crossings, and the columns that have names of their own."""

    grid: Grid
    # By their names in capitals. One that stands at several points has none.
    columns: tuple[tuple[str, Point | None], ...] = ()
    origin: Point = (0.0, 0.0)
    # The names of walls, in capitals, where they would also read as a crossing.
    others: frozenset[str] = frozenset()

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.grid, self.columns, self.origin, self.others))

    @cached_property
    def _columns(self) -> Mapping[str, Point | None]:
        return dict(self.columns)

    def has_column(self, text: str) -> bool:
        return in_capitals(text) in self._columns

    def crossing(self, text: str) -> Crossing | None:
        return None if self.has_column(text) else self.grid.find(text)

    def point(self, text: str) -> Point:
        if self.has_column(text):
            if (point := self._columns[in_capitals(text)]) is None:
                cause = Text(
                    "The column “{text}” has no one point: its own is wrong, or differs by floor.", text=excerpt(text)
                )
                raise InvalidError(cause)
            return point
        if len(text.split()) == 2 and (self.grid.xs or _COORDINATES.fullmatch(text)):
            point = _coordinates(text)
            if max(abs(point[way] - self.origin[way]) for way in (0, 1)) > _FURTHEST:
                raise InvalidError(Text("The point “{text}” is kilometres from the plan.", text=excerpt(text)))
            return point
        if not self.grid.xs or (self.columns and not self.grid.find(text)):
            cause = Text(
                "“{text}” is neither a point, as x and y with a space between, nor a column's name.",
                text=excerpt(text.strip()),
            )
            raise InvalidError(cause)
        return self.grid.position(self.grid.crossing(text))


def in_capitals(name: str) -> str:
    return " ".join(name.upper().split())


def _coordinates(text: str) -> Point:
    x, y = (snapped(float(read_number(part, Marks()))) for part in text.split())
    if max(abs(x), abs(y)) > _LARGEST:
        raise InvalidError(Text("The point “{text}” is kilometres from the plan.", text=excerpt(text)))
    return x, y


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
    # The corners of a polygon's holes.
    inner: tuple[tuple[Point, ...], ...] = ()

    @cached_property
    def is_perimeter(self) -> bool:
        return folded(self.text) in PERIMETER

    @property
    def is_point(self) -> bool:
        return not any(mark in self.text for mark in ":;|")

    @property
    def corners(self) -> list[Point]:
        return [point for path in self.paths for point in path.points]

    @property
    def each(self) -> list[Point]:
        """Where several columns stand."""
        self._check()
        if ":" in self.text or not self.paths:
            raise InvalidError(Text("“{text}” is not a point, such as 3.2 4.5.", text=excerpt(self.text)))
        return self.corners

    @property
    def only(self) -> tuple[Point, Crossing | None]:
        self._check()
        return self.paths[0].points[0], self.paths[0].crossings[0]

    @cached_property
    def lines(self) -> tuple[Line, ...]:
        self._check()
        found = tuple(Line(*ends) for path in self.paths for ends in itertools.pairwise(path.points))
        lacks_an_end = any(len(path.points) <= max(1, path.text.count(":")) for path in self.paths)
        if lacks_an_end or not found or any(line.length < SHORTEST_LINE for line in found):
            raise InvalidError(
                Text("“{text}” is not a line. Give its ends, as in 0 0:4 3 or A-1:A-3.", text=excerpt(self.text))
            )
        return found

    @cached_property
    def polygon(self) -> Polygon:
        self._check(may_have_holes=True)
        polygon = Polygon(_polygon(self.corners).exterior, [_polygon(hole).exterior for hole in self.inner])
        if not polygon.is_valid:
            raise InvalidError(Text("A hole must lie inside the outline, and clear of the other holes."))
        return polygon

    def _check(self, *, may_have_holes: bool = False) -> None:
        if self.fault:
            raise InvalidError(self.fault)
        if self.inner and not may_have_holes:
            raise InvalidError(Text("Only a polygon has holes."))


def _polygon(corners: Sequence[Point]) -> Polygon:
    """Two corners are opposite ones of a rectangle."""
    if not 2 <= len(corners) <= _MOST_CORNERS:
        raise InvalidError(Text("Give from 2 to {most} corners, separated by semicolons.", most=_MOST_CORNERS))
    corners = rectangle(*corners[0], *corners[1]) if len(corners) == 2 else corners
    polygon = Polygon([*corners, corners[0]])
    if polygon.convex_hull.area < 1e-4:
        raise InvalidError(Text("These corners enclose no area."))
    if not polygon.is_valid:
        raise InvalidError(Text("The outline crosses itself. List the corners in order, going round once."))
    return polygon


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
    landmarks: Landmarks
    areas: tuple[tuple[Extent, ...], ...]
    columns: tuple[Blocks | Points | None, ...]
    beams: tuple[Blocks | Points | None, ...]
    walls: tuple[Blocks | Points | None, ...]
    openings: tuple[Extent, ...]
    loads: tuple[Points | None, ...]
    transfers: tuple[Handover, ...]

    @property
    def grid(self) -> Grid:
        return self.landmarks.grid


def places_of(plan: Plan, floors: Sequence[Floor]) -> Places:
    marks = landmarks_of(plan, floors)
    lists: tuple[Sequence[ColumnChange | BeamChange | BearingWall], ...] = plan.columns, plan.beams, plan.walls
    columns, beams, walls = (
        tuple([_members_at(item.at, bool(item.name), marks) if item.at else None for item in items]) for items in lists
    )
    return Places(
        plan,
        marks,
        tuple(_of_areas(floor, marks) for floor in floors),
        columns,
        beams,
        walls,
        tuple(_extent(opening, marks) for opening in plan.openings),
        tuple(points_at(load.at, marks) if load.at else None for load in plan.loads),
        tuple(_handover(transfer, marks) for transfer in plan.transfers),
    )


def landmarks_of(plan: Plan, floors: Sequence[Floor]) -> Landmarks:
    grid = grid_of(plan)
    texts = itertools.chain(
        (area.polygon for floor in floors for area in floor.areas),
        (item.at for items in (plan.columns, plan.walls) for item in items),
    )
    origin = (0.0, 0.0) if grid.xs else next(filter(None, map(_kilometre_of, filter(None, texts))), (0.0, 0.0))
    columns = tuple([(each.name, each.at) for each in plan.columns if each.name and each.at])
    walls = frozenset(in_capitals(each.name) for each in plan.walls if each.name and grid.find(each.name))
    return _landmarks(grid, columns, origin, walls)


def _kilometre_of(text: str) -> Point | None:
    """Of its first point."""
    first = re.split("[:;|]", text, maxsplit=1)[0]
    if _COORDINATES.fullmatch(first):
        with suppress(InvalidError):
            x, y = _coordinates(first)
            return round(x, -3), round(y, -3)
    return None


@kept
def _landmarks(grid: Grid, named: tuple[tuple[str, str], ...], origin: Point, walls: frozenset[str]) -> Landmarks:
    plain, found = Landmarks(grid, (), origin), dict[str, Point | None]()
    for name, text in named:
        try:
            point = plain.point(text)
        except InvalidError:
            # Its own item tells of that, unless it only names the column again.
            found.setdefault(in_capitals(name), None)
        else:
            found[in_capitals(name)] = point if found.get(in_capitals(name), point) == point else None
    return Landmarks(grid, tuple(found.items()), origin, walls)


@kept
def _members_at(text: str, is_named: bool, marks: Landmarks) -> Blocks | Points:
    """Crossings alone, with no name, mean the grid's own members."""
    listed = re.sub(r"[;,]", " ", re.sub(r"\s*:\s*", ":", text)).split()
    ends = [end for each in listed for end in each.split(":")]
    blocks = blocks_at(text, marks.grid)
    is_free = is_named or not marks.grid.xs or any(map(marks.has_column, (*ends, *re.split("[:;]", text))))
    if not is_free and not (blocks.fault and any(map(_COORDINATES.fullmatch, re.split("[:;]", text)))):
        return blocks
    by_names = not _COORDINATES.fullmatch(text) and all(marks.has_column(end) or marks.grid.find(end) for end in ends)
    return points_at("; ".join(listed) if by_names and listed else text, marks)


@reused
def _of_areas(floor: Floor, marks: Landmarks) -> tuple[Extent, ...]:
    return tuple([_extent(area, marks) for area in floor.areas])


def _extent(item: Area | Opening, marks: Landmarks) -> Extent:
    bays = blocks_at(item.bays, marks.grid) if item.bays else None
    return Extent(bays, points_at(item.polygon, marks) if item.polygon else None)


@kept
def blocks_at(text: str, grid: Grid) -> Blocks:
    try:
        return Blocks(grid, text, tuple(dict.fromkeys(grid.blocks(text))))
    except InvalidError as error:
        return Blocks(grid, text, (), error.cause)


@kept
def points_at(text: str, marks: Landmarks) -> Points:
    def paths(listed: str) -> Iterator[Polyline]:
        for each in filter(str.strip, listed.split(";")):
            ends = [end for end in each.split(":") if end.strip()]
            yield Polyline(each.strip(), tuple(map(marks.point, ends)), tuple(map(marks.crossing, ends)))

    outer, *holes = text.split("|")
    try:
        inner = tuple(tuple(point for path in paths(hole) for point in path.points) for hole in holes)
        return Points(text, tuple(paths(outer)), inner=inner)
    except InvalidError as error:
        return Points(text, (), error.cause)


def _handover(transfer: Transfer, marks: Landmarks) -> Handover:
    member = member_name(transfer.member, marks) if transfer.member else None
    try:
        return Handover(member, shares_in(transfer.to, marks) if transfer.to else None)
    except InvalidError as error:
        return Handover(member, None, error.cause)


def member_name(text: str, marks: Landmarks) -> str:
    """A name as the plan spells it, in capitals: `b2` is the column `B-2`."""
    crossing = None if in_capitals(text) in marks.others else marks.crossing(text)
    return in_capitals(text) if crossing is None else marks.grid.name(crossing)


def shares_in(text: str, marks: Landmarks) -> dict[str, float]:
    found: dict[str, float] = {}
    for part in filter(str.strip, re.split(r";|(?<=%)\s*,?", text)):
        parts = _SHARE.fullmatch(part.strip()) if len(part) < 80 else None
        if parts is None:
            raise InvalidError(
                Text("“{text}” is not a member and its share, such as A-2 50%.", text=excerpt(part.strip()))
            )
        name = member_name(parts[1], marks)
        found[name] = found.get(name, 0) + float(read_number(parts[2], Marks()))
    whole = sum(found.values())
    # Three thirds of 33.3 % are meant as the whole.
    if abs(whole - 100) > 0.11:
        raise InvalidError(Text("The shares add up to {sum} %, not 100 %.", sum=figure(whole)))
    return {name: share / whole for name, share in found.items() if share}
