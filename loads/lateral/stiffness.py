"""A storey's columns and walls as springs under a rigid floor. Stiffnesses are over E, and so in metres."""

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy

from loads.cache import cached_property, kept
from loads.document import Section
from loads.messages import Text, Words
from loads.numbers import AREA, LENGTH, RATIO, VOLUME, Array, Formula, Value, fixed, given, weighted
from loads.plan import SAME, Column, Point, Wall, cross, way_of

_QUARTIC, _STIFFNESS = fixed("m⁴"), Text("Stiffness over E")
_WALL = Formula("k = t / (4 * (h / L) ** 3 + 3 * h / L)", LENGTH, _STIFFNESS)
_COLUMN = Formula("k = 12 * I / h ** 3", LENGTH, _STIFFNESS)
_SECOND_MOMENT = Text("Second moment of the section")
_RECTANGLE = Formula("I = b * d ** 3 / 12", _QUARTIC, _SECOND_MOMENT)
_CIRCLE = Formula("I = pi * d ** 4 / 64", _QUARTIC, _SECOND_MOMENT)
_MODULAR = Formula("k = k_0 * n", LENGTH, Text("Stiffness over the greatest E"))
_CENTRE = Text("Centre of rigidity, X"), Text("Centre of rigidity, Y")
_SQUARE_CENTRE = Formula("x_R = S_y / K_y", LENGTH, _CENTRE[0]), Formula("y_R = -S_x / K_x", LENGTH, _CENTRE[1])
_SKEW_CENTRE = (
    Formula("x_R = (S_y * K_x - S_x * K_xy) / (K_x * K_y - K_xy ** 2)", LENGTH, _CENTRE[0]),
    Formula("y_R = (S_y * K_xy - S_x * K_y) / (K_x * K_y - K_xy ** 2)", LENGTH, _CENTRE[1]),
)
_DIRECT = Text("Share of the shear, with the floor kept from turning")
_SQUARE_SHARE = Formula("d = k * c_x / K_x", RATIO, _DIRECT), Formula("d = k * c_y / K_y", RATIO, _DIRECT)
_SKEW_SHARE = (
    Formula("d = k * (c_x * K_y - c_y * K_xy) / (K_x * K_y - K_xy ** 2)", RATIO, _DIRECT),
    Formula("d = k * (c_y * K_x - c_x * K_xy) / (K_x * K_y - K_xy ** 2)", RATIO, _DIRECT),
)
_ARM = Formula("r = (x - x_R) * c_y - (y - y_R) * c_x", LENGTH, Text("Arm about the centre of rigidity"))
# As a share of the storey's stiffness: less than this is none.
_NONE = 1e-7


class Spring(NamedTuple):
    member: str
    point: Point
    way: Point
    stiffness: Value


class WallBody(NamedTuple):
    wall: Wall
    thickness: float
    # Where its item's doors and windows start and end, along all of that item's lines.
    gaps: tuple[tuple[float, float], ...]
    # Its E over the greatest.
    modular: float


@kept
def stiffness_of(
    height: float, columns: tuple[Column, ...], modular: float, walls: tuple[WallBody, ...]
) -> "Stiffness":
    """Of columns that have a section."""
    storey = given(height, "m", "h")
    springs = [
        Spring(column.name, column.position, way_of(column.angle + turn), _scaled(stiffness, modular))
        for column in columns
        if column.section
        for turn, stiffness in _of_section(column.section, height)
    ]
    return Stiffness([*springs, *(spring for run in _runs(walls) for spring in _of_run(run, storey))])


def _scaled(stiffness: Value, modular: float) -> Value:
    return stiffness if modular == 1 else _MODULAR("si", k_0=stiffness, n=modular)


@kept
def _of_section(section: Section, height: float) -> list[tuple[float, Value]]:
    """Along its two principal axes, each by its angle from the section's width."""
    width, depth, turn = given(section.width, "m"), given(section.depth, "m"), 0.0
    if section.profile:
        moments = [given(each, _QUARTIC.si, "I", _SECOND_MOMENT) for each in section.profile.inertias or ()]
    elif section.is_round:
        moments = [_CIRCLE("si", d=width)] * 2
    elif section.flanged:
        turn, *principal = _of_flanged(section)
        moments = [given(each, _QUARTIC.si, "I", _SECOND_MOMENT) for each in principal]
    else:
        moments = [_RECTANGLE("si", b=depth, d=width), _RECTANGLE("si", b=width, d=depth)]
    return [(turn + 90 * n, _COLUMN("si", I=each, h=given(height, "m"))) for n, each in enumerate(moments)]


def _of_flanged(section: Section) -> tuple[float, float, float]:
    """A flange along the width, and a stem at its end or in its middle."""
    width, leg, stem = section.width, section.leg, section.depth - section.leg
    dx, dy = (leg - width) / 2 if section.flanged == "L" else 0.0, section.depth / 2
    pair = width * leg * stem * leg / section.area
    xx = (leg * width**3 + stem * leg**3) / 12 + pair * dx**2
    yy = (width * leg**3 + leg * stem**3) / 12 + pair * dy**2
    if not (xy := pair * dx * dy):
        return 0.0, xx, yy
    radius = math.hypot((xx - yy) / 2, xy)
    return math.degrees(math.atan2(2 * xy, xx - yy)) / 2, (xx + yy) / 2 + radius, (xx + yy) / 2 - radius


def _runs(walls: Sequence[WallBody]) -> Iterator[list[WallBody]]:
    """A grid cuts a straight wall into a member for each bay, but it bends as one."""
    run: list[WallBody] = []
    for body in sorted(walls, key=lambda each: (each.wall.number, each.wall.offset)):
        if run and not (run[-1].wall.number == body.wall.number and are_in_line(run[-1].wall, body.wall)):
            yield run
            run = []
        run.append(body)
    yield from [run] if run else []


def are_in_line(one: Wall, other: Wall) -> bool:
    ends = itertools.product((one.line.start, one.line.end), (other.line.start, other.line.end))
    return abs(cross(one.line.way, other.line.way)) < 1e-4 and any(math.dist(*pair) < SAME for pair in ends)


def _of_run(run: Sequence[WallBody], height: Value) -> Iterator[Spring]:
    """Each pier between doors and windows is a wall of the storey's height."""
    first, last = run[0], run[-1].wall
    start, end, piers = first.wall.offset, last.offset + last.line.length, []
    for gap_start, gap_end in (*sorted(first.gaps), (end, end)):
        if (length := min(gap_start, end) - start) > SAME:
            stiffness = _WALL("si", t=given(first.thickness, "m"), h=height, L=given(round(length, 6), "m"))
            piers.append((start, start + length, stiffness))
        start = max(start, gap_end)
    for wall, *_ in run:
        shares = [
            (round((min(b, wall.offset + wall.line.length) - max(a, wall.offset)) / (b - a), 9), x) for a, b, x in piers
        ]
        own = [(share, each) for share, each in shares if share > 0]
        whole = own[0][1] if [share for share, _ in own] == [1] else weighted("k", "m", own, _STIFFNESS)
        yield Spring(wall.name, wall.line.middle, wall.line.way, _scaled(whole, first.modular))


class Stiffness:
    """A wall has one spring, along its length, and a column two."""

    def __init__(self, springs: Sequence[Spring]) -> None:
        self.springs, self.cached_items = springs, 6 * len(springs)
        # The indices of each member's springs.
        self.members: dict[str, list[int]] = {}
        for index, spring in enumerate(springs):
            self.members.setdefault(spring.member, []).append(index)
        self.sizes = numpy.array([each.stiffness for each in springs], float)
        self._ways = numpy.array([each.way for each in springs], float).reshape(-1, 2).T
        self._points = numpy.array([each.point for each in springs], float).reshape(-1, 2).T
        c_x, c_y = self._ways
        self.along = (
            self._sum("K_x", "m", c_x**2, Text("Stiffness along X, over E")),
            self._sum("K_y", "m", c_y**2, Text("Stiffness along Y, over E")),
        )
        self.coupling = self._sum("K_xy", "m", c_x * c_y, Text("Coupling of X and Y"))
        self._whole = sum(self.along)
        self._is_skew = abs(self.coupling) > 1e-12 * self._whole

    def _sum(self, symbol: str, unit: str, factors: Array, title: Words) -> Value:
        own = [(x, spring) for x, spring in zip(factors.tolist(), self.springs, strict=True) if abs(x) > 1e-14]
        terms = [(factor, spring.stiffness) for factor, spring in own]
        return weighted(symbol, unit, terms, title, labels=lambda: [spring.member for _, spring in own])

    @cached_property
    def angles(self) -> list[float]:
        """Of each spring, in degrees from X."""
        return [round(math.degrees(math.atan2(each.way[1], each.way[0])), 6) % 180 for each in self.springs]

    def resists(self, way: int) -> bool:
        """Whether it can take a force along X or along Y."""
        if self._is_skew:
            return self.along[0] * self.along[1] - self.coupling**2 > _NONE * self._whole**2
        return self.along[way] > _NONE * self._whole

    @cached_property
    def centre(self) -> tuple[Value | None, Value | None]:
        """A force through it does not turn the floor. Springs that are all one way give only one coordinate."""
        (x, y), (c_x, c_y), title = self._points, self._ways, Text("Moment of the stiffnesses about the origin")
        arms = x * c_y - y * c_x
        moments = {
            "S_x": self._sum("S_x", AREA.si, arms * c_x, title),
            "S_y": self._sum("S_y", AREA.si, arms * c_y, title),
        }
        formulas = _SKEW_CENTRE if self._is_skew else _SQUARE_CENTRE
        first, second = (self._by(formulas[way], **moments) if self.resists(1 - way) else None for way in (0, 1))
        return first, second

    def _inputs(self, formula: Formula, more: dict[str, float | Array]) -> dict[str, float | Array]:
        known = {"K_x": self.along[0], "K_y": self.along[1], "K_xy": self.coupling, **more}
        return {name: known[name] for name in formula.names}

    def _by(self, formula: Formula, **more: float) -> Value:
        return formula("si", **self._inputs(formula, dict(more)))  # type: ignore[arg-type]

    @cached_property
    def _pivot(self) -> dict[str, float]:
        """A coordinate that is missing changes no arm."""
        return {"x_R": self.centre[0] or 0.0, "y_R": self.centre[1] or 0.0}

    @cached_property
    def arms(self) -> Array:
        (x, y), (c_x, c_y) = self._points, self._ways
        return _ARM.over(x=x, y=y, c_x=c_x, c_y=c_y, **self._pivot)

    @cached_property
    def turning(self) -> Value:
        return self._sum("K_t", VOLUME.si, self.arms**2, Text("Torsional stiffness, over E"))

    @property
    def resists_turning(self) -> bool:
        """Not if every spring's line goes through one point."""
        return self.turning > self._whole * (10 * SAME) ** 2

    def shares(self, way: int) -> Array:
        formula = (_SKEW_SHARE if self._is_skew else _SQUARE_SHARE)[way]
        return formula.over(**self._inputs(formula, {"k": self.sizes, "c_x": self._ways[0], "c_y": self._ways[1]}))

    def share(self, index: int, way: int) -> Value:
        spring, formula = self.springs[index], (_SKEW_SHARE if self._is_skew else _SQUARE_SHARE)[way]
        return self._by(formula, k=spring.stiffness, c_x=spring.way[0], c_y=spring.way[1])

    def arm(self, index: int) -> Value:
        _, (x, y), (c_x, c_y), _ = self.springs[index]
        return _ARM("si", x=given(x, "m"), y=given(y, "m"), c_x=c_x, c_y=c_y, **self._pivot)
