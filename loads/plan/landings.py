"""How a load on a part of the slab comes down on one beam or wall."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from shapely import Polygon
from shapely.geometry.polygon import orient

from loads.cache import cached_property
from loads.plan.grid import Point, Segment
from loads.plan.reactions import Reactions, Shares, Stretch, lever
from loads.plan.shapes import HAIR, centre_of


@dataclass(frozen=True)
class Landing:
    segment: Segment
    part: Polygon
    # Where this support lies, and the one opposite if there is one.
    near: float
    far: float | None
    # For a part that hangs from this support: the next one behind, and where that lies.
    back: tuple[Segment, float] | None
    # For a load at a point, which the part only stands for.
    point: Point | None

    def _share(self, across: float) -> float:
        """By the lever rule."""
        if self.far is None:
            return 1.0
        sense = 1 if self.far > self.near else -1
        return 1 - lever((across - self.near) * sense, (self.far - across) * sense)

    @cached_property
    def centre(self) -> Point:
        return self.point or centre_of(self.part)

    @cached_property
    def size(self) -> float:
        """The square metres of the part that this support takes."""
        return float(self.part.area) * self._share(self.centre[1 - self.segment.way])

    @cached_property
    def _edges(self) -> list[tuple[Point, Point]]:
        """Anticlockwise in the plan, each corner as its distances from the centre: along the support and across it."""
        part, way, centre = orient(self.part), self.segment.way, self.centre
        return [
            edge
            for ring in (part.exterior, *part.interiors)
            for edge in itertools.pairwise((at[way] - centre[way], at[1 - way] - centre[1 - way]) for at in ring.coords)
        ]

    def _resultant(self) -> Point:
        """Level with where the support's share acts. Of a slanting load, it takes more of the end that is nearer."""
        way, (x, y) = self.segment.way, self.centre
        if self.far is None or not 0 < self._share(self.centre[1 - way]) < 1:
            return x, y
        product = sum((a * d - c * b) * (a * d + 2 * a * b + 2 * c * d + c * b) for (a, b), (c, d) in self._edges) / 24
        shift = round((-product if way else product) / (self.near - self.far) / self.size, 9)
        return (x, y + shift) if way else (x + shift, y)

    def shares(self, reactions: Reactions, *, slants: bool, concentrated: bool = False) -> Shares:
        """Of each square metre of `size`."""
        at = self._resultant() if slants else self.centre
        shares = (reactions.at_point if concentrated else reactions.on_segment)(self.segment, at)
        if self.back:
            behind, level = self.back
            arm = (at[1 - self.segment.way] - self.near) / (self.near - level)
            shares.add_couple(reactions.on_segment(self.segment, at), reactions.on_segment(behind, at), arm)
        return shares

    def stretches(self, taker: Segment) -> Iterator[Stretch]:
        """How `size` is spread along the beam."""
        origin = self.centre[self.segment.way]
        for start, end in itertools.pairwise(sorted({corner[0] for corner, _ in self._edges})):
            if end - start > HAIR:
                middle = (start + end) / 2
                edges = [(one, other) for one, other in self._edges if (one[0] < middle) != (other[0] < middle)]
                first, between, last = (self._width(edges, place) / self.size for place in (start, middle, end))
                yield Stretch(taker, origin + start, origin + middle, first, between)
                yield Stretch(taker, origin + middle, origin + end, between, last)

    def _width(self, edges: list[tuple[Point, Point]], place: float) -> float:
        """The width of the part there, by as much as this support takes of it."""
        origin = self.centre[1 - self.segment.way]
        cuts = sorted(origin + b + (d - b) * (place - a) / (c - a) for (a, b), (c, d) in edges)
        return sum(
            (high - low) * self._share((low + high) / 2) for low, high in zip(cuts[::2], cuts[1::2], strict=True)
        )
