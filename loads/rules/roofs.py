"""The geometry of a roof with a ridge, and the loads that a code's clauses place on it."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from loads.cache import cached_property
from loads.document import AnyLoad, Area, needed
from loads.messages import Text, Words
from loads.numbers import LENGTH, Formula, Value, degrees, given

Range = tuple[float, float]
_RISE = Formula("f = a * tan(theta)", LENGTH, Text("Rise of the roof"))
# In metres: edges nearer than this are one.
_TOGETHER = 0.02


class Face(NamedTuple):
    """One slope, from where to where across the ridge."""

    start: float
    end: float
    # 1 if it rises that way, and -1 if it falls.
    sense: int


@dataclass(frozen=True, eq=False)
class Slopes:
    """Places across the ridge are the plan's coordinates, and heights are above the eaves."""

    floor: int
    described: Area
    edges: Range
    # Its outer supports. What lies beyond them is the eaves' cantilever.
    supports: Range
    # Along the ridge.
    ends: Range

    @property
    def shape(self) -> str:
        return self.described.shape or "two_slopes"

    @property
    def across(self) -> int:
        """0 if its slopes run along X, and 1 along Y."""
        return int(self.described.ridge == "x")

    @property
    def angle(self) -> Value:
        """Of a curved roof, from its edge to its crown."""
        return degrees(needed(self.described.slope, "slope"))

    @property
    def span(self) -> Value:
        return given(round(self.supports[1] - self.supports[0], 6), "m", "l", Text("Span between the outer supports"))

    @cached_property
    def faces(self) -> Sequence[Face]:
        if self.shape == "one_slope":
            return [Face(*self.edges, -1 if self.described.high_side in {"left", "bottom"} else 1)]
        middle = sum(self.supports) / 2
        return [Face(self.edges[0], middle, 1), Face(middle, self.edges[1], -1)]

    @cached_property
    def rise(self) -> Value:
        return _RISE("si", a=given(self.span / len(self.faces), "m"), theta=self.angle)

    @cached_property
    def _radius(self) -> float:
        """Infinite if it is not curved. A curved roof is an arc of a circle."""
        return (self.span**2 / 4 + self.rise**2) / (2 * self.rise) if self.shape == "curved" and self.rise else math.inf

    def _from_top(self, place: float) -> float:
        if self.shape == "one_slope":
            return place - self.supports[self.faces[0].sense > 0]
        return place - self.faces[0].end

    def height_at(self, place: float) -> float:
        distance, half = abs(self._from_top(place)), self.span / 2
        if self.shape == "one_slope":
            return self.rise + self.faces[0].sense * self._from_top(place) * self.rise / self.span
        if self._radius == math.inf:
            return self.rise * (1 - distance / half)
        # Beyond its supports it goes straight on.
        on_arc = self.rise - self._radius + math.sqrt(self._radius**2 - min(distance, half) ** 2)
        return on_arc - max(distance - half, 0.0) * math.tan(math.radians(2 * self.angle))

    def angle_at(self, place: float) -> float:
        """In degrees, and never negative."""
        if self._radius == math.inf:
            return float(self.angle)
        return math.degrees(math.asin(min(abs(self._from_top(place)), self.span / 2) / self._radius))

    @cached_property
    def outline(self) -> list[tuple[float, float]]:
        steps = 1 if self._radius == math.inf else 16
        places = [x.start + (x.end - x.start) * step / steps for x in self.faces for step in range(steps)]
        return [(place, self.height_at(place)) for place in (*places, self.edges[1])]

    def is_low_at(self, side: int) -> bool:
        """Whether it drains to its first edge, or to its last."""
        return self.faces[-side].sense == (-1 if side else 1)

    def beside(self, side: int, roofs: Sequence[Self]) -> Self | None:
        """The roof that goes on from its first edge, or from its last."""
        near = (
            other
            for other in roofs
            if (other.floor, other.across) == (self.floor, self.across)
            and abs(other.edges[1 - side] - self.edges[side]) < _TOGETHER
            and min(other.ends[1], self.ends[1]) - max(other.ends[0], self.ends[0]) > _TOGETHER
        )
        return next(near, None)

    def other_slope(self, roofs: Sequence[Self]) -> Self | None:
        """Of a single slope: another whose high edge meets its own, so that they make one ridge."""
        side = int(self.is_low_at(0))
        other = self.beside(side, roofs) if self.shape == "one_slope" else None
        return other if other and not other.is_low_at(1 - side) else None

    def has_valley(self, side: int, roofs: Sequence[Self]) -> bool:
        return self.is_low_at(side) and self.beside(side, roofs) is not None

    def from_edge(self, side: int, width: float) -> Range:
        """No wider than the slope there."""
        face = self.faces[-side]
        return (
            (max(face.end - width, face.start), face.end) if side else (face.start, min(face.start + width, face.end))
        )

    @cached_property
    def purlins(self) -> list[float]:
        """From each lower edge up at the spacing, and at the top. With no spacing, only its edges and its ridge."""
        spacing = self.described.purlin_spacing or math.inf
        places = sorted(place for face in self.faces for place in self._up(face, spacing))
        return [places[0], *(b for a, b in itertools.pairwise(places) if b - a > _TOGETHER)]

    def _up(self, face: Face, spacing: float) -> Iterator[float]:
        place, top = (face.start, face.end)[:: face.sense]
        while (top - place) * face.sense > _TOGETHER:
            yield place
            # The slope halfway to the next, which on an arc is that of their chord.
            ahead = (
                place + face.sense * min(spacing, abs(top - place)) * math.cos(math.radians(self.angle_at(place))) / 2
            )
            place += face.sense * spacing * math.cos(math.radians(self.angle_at(ahead)))
        yield top


class Strip(NamedTuple):
    """A load on a roof, from where to where across its ridge. Wind is at right angles to it, and the rest in plan."""

    title: Words
    start: float
    end: float
    pressure: Value


class Drift(NamedTuple):
    """Snow or hail that a code adds to a roof's even load, or puts in its place."""

    title: Words
    load: AnyLoad
    strips: Sequence[Strip]
    # Otherwise it always acts with the even load.
    is_alternative: bool = False


class WindOnRoof(NamedTuple):
    """Pressure is positive. Each list has alternatives."""

    windward: Sequence[Value]
    leeward: Value
    # With the wind along the ridge.
    parallel: Value
    # To windward, to leeward and, if it is known, at the sides.
    walls: Sequence[Value]
    # On purlins, girts and cladding only.
    internal: Sequence[Value] = ()


class Concentrated(NamedTuple):
    force: Value
    # Otherwise it acts instead of the roof's live load.
    is_added: bool = False
