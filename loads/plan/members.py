"""The columns, beams and walls that hold one floor up, wherever they came from: a grid, or points of their own."""

import math
from dataclasses import dataclass, fields
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.document import Section
from loads.messages import InvalidError, Path, Words
from loads.numbers import figure
from loads.plan.shapes import Line, Point, rectangle, way_of

_ROUND_SIDES = 32


class Column(NamedTuple):
    name: str
    # The centre of its section, or where the legs of an L or a T cross.
    position: Point
    section: Section | None
    angle: float = 0.0
    # The item of the plan that put it at a point. A column of the grid has none.
    source: Path = ()
    # For a column of the grid that was moved off the slab or a wall: the crossing whose beams still rest on it.
    seat: Point | None = None

    @property
    def footprint(self) -> BaseGeometry:
        return _footprint(self.position, self.section, self.angle)


class OnAxis(NamedTuple):
    """The names that a beam of the grid goes by: its axis, and those at its ends."""

    axis: str
    first: str
    last: str


class Beam(NamedTuple):
    """As it was entered. It is cut at its supports, or joined to the next in line, to make spans."""

    line: Line
    section: Section | None
    name: str = ""
    source: Path = ()
    on_axis: OnAxis | None = None


class Wall(NamedTuple):
    name: str
    line: Line
    # Its item among the plan's walls, and how far along that item's lines it starts.
    number: int
    offset: float
    is_free: bool

    @property
    def source(self) -> Path:
        return "plan", "walls", self.number


class Fault(NamedTuple):
    """Bad geometry, with the place to mark on the drawing."""

    cause: Words
    shape: BaseGeometry
    # Of the item to mend. Empty for the floor as a whole.
    path: Path = ()
    # Otherwise it is only warned of.
    refuses: bool = True


class BadGeometryError(InvalidError):
    """One that is met only when a load is shared out."""

    def __init__(self, cause: Words, shape: BaseGeometry) -> None:
        super().__init__(cause)
        self.shape = shape


@dataclass(frozen=True)
class Frame:
    # Of the slab, before openings are cut.
    outline: BaseGeometry
    is_flat_slab: bool
    columns: tuple[Column, ...]
    beams: tuple[Beam, ...]
    walls: tuple[Wall, ...]
    # Of the grid, if there is one.
    longest_bay: float = 0.0

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(tuple(getattr(self, each.name) for each in fields(self)))

    @property
    def cached_items(self) -> int:
        return 3 * (len(self.columns) + len(self.beams) + len(self.walls))

    @cached_property
    def uprights(self) -> dict[str, Column | Wall]:
        return {**{each.name: each for each in self.columns}, **{each.name: each for each in self.walls}}


@kept
def _footprint(position: Point, section: Section | None, angle: float) -> BaseGeometry:
    if section is None or not section.width:
        return shapely.Point(position)
    axes = Line.heading(position, way_of(angle))
    return Polygon([axes.at(*corner) for corner in _corners(section)])


def _corners(section: Section) -> list[Point]:
    width, depth, half = section.width, section.depth, section.leg / 2
    if section.is_round:
        # A polygon of the circle's area.
        radius = math.sqrt(math.pi * width**2 / 2 / _ROUND_SIDES / math.sin(math.tau / _ROUND_SIDES))
        return [(radius * x, radius * y) for x, y in (way_of(360 * n / _ROUND_SIDES) for n in range(_ROUND_SIDES))]
    if not section.flanged:
        return rectangle(-width / 2, -depth / 2, width / 2, depth / 2)
    left, right = (-half, width - half) if section.flanged == "L" else (-width / 2, width / 2)
    stem = [(half, half), (half, depth - half), (-half, depth - half)]
    return [
        (left, -half),
        (right, -half),
        (right, half),
        *stem,
        *([(-half, half), (left, half)] if left < -half else []),
    ]


def coordinates(point: Point) -> str:
    """As a point is typed, to the millimetre."""
    return " ".join(f"{round(each, 3) + 0.0:.3f}".rstrip("0").rstrip(".") for each in point)


def gap_of(metres: float) -> str:
    return f"{figure(round(1000 * metres))}\xa0mm" if metres < 0.095 else f"{figure(round(metres, 2))}\xa0m"
