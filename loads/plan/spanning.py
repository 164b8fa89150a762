"""Which beam or wall each part of a slab spans to: the nearest, which gives 45° lines where it spans both ways."""

import itertools
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from shapely import Polygon

from loads.cache import cached_property, kept
from loads.messages import InvalidError, Text
from loads.plan.frame import Frame
from loads.plan.grid import Crossing, Point, Segment
from loads.plan.landings import Landing
from loads.plan.shapes import clipped, polygons_in, rectangle, sliced
from loads.plan.slab import STEPS, Cell, Step

# A support, with the coefficients of the distance to it: a·x + b·y + c.
_Reach = tuple[Segment, tuple[float, float, float]]


class Spanning:
    def __init__(self, frame: Frame) -> None:
        self._frame = frame
        self._slab = frame.slab

    def check(self, shape: Polygon, direction: str) -> None:
        """Refuses a shape with a part that spans to nothing."""
        for cell in self._cells_under(shape):
            if not self._reaches(cell, direction) and any(polygons_in(shape & self._box(cell))):
                raise InvalidError(self._unsupported(cell))

    def split(self, shape: Polygon, direction: str) -> Iterator[tuple[Segment, Polygon]]:
        for cell in self._cells_under(shape):
            for segment, region in self._regions_of(cell, direction):
                for part in polygons_in(shape & region):
                    yield segment, part

    def landings(
        self, shape: Polygon, direction: str, point: Point | None = None, *, only_rectangles: bool = False
    ) -> Iterator[Landing]:
        """A load spans towards the nearest support, which shares it with the one opposite by the lever rule.

        In a two-way panel that is not a rectangle that rule is no truer than the nearest support, and may be left out.
        """
        frame, level = self._frame, self._slab.grid.level
        for cell in self._cells_under(shape):
            reaches = dict(self._reaches(cell, direction))
            for segment, region in self._regions_of(cell, direction):
                a, b, _ = reaches[segment]
                opposite = next((other for other, reach in reaches.items() if reach[:2] == (-a, -b)), None)
                if opposite and only_rectangles and not self._is_rectangle(cell, direction, segment, opposite):
                    opposite = None
                behind = None if self.span(cell, direction) else self._behind(segment, (-int(a), -int(b)))
                back = (behind, level(behind)) if behind else None
                pairs = [(segment, opposite), (opposite, segment)] if opposite else [(segment, None)]
                for whole, (own, other) in itertools.product(polygons_in(shape & region), pairs):
                    for part in sliced(whole, own.way, frame.joints(own)):
                        landing = Landing(own, part, level(own), level(other) if other else None, back, point)
                        if landing.size:
                            yield landing

    def _is_rectangle(self, cell: Cell, direction: str, one: Segment, other: Segment) -> bool:
        """Whether the whole strip between two opposite supports has the same supports around it."""
        first, last = sorted((one.start, other.start))
        strip = itertools.product(
            range(first[0], max(last[0], first[0] + 1)), range(first[1], max(last[1], first[1] + 1))
        )
        own = [reach for _, reach in self._reaches(cell, direction)]
        return all([reach for _, reach in self._reaches(each, direction)] == own for each in strip)

    def supports(self, cell: Cell, direction: str) -> list[Segment]:
        return [segment for segment, _ in self._reaches(cell, direction)]

    def span(self, cell: Cell, direction: str) -> float | None:
        """The least distance between opposite supports, if the cell lies between two."""
        pairs = itertools.combinations((reach for _, reach in self._reaches(cell, direction)), 2)
        return min((c + f for (a, b, c), (d, e, f) in pairs if (a, b) == (-d, -e)), default=None)

    def cells(self, shape: Polygon) -> list[Cell]:
        """Those in which a shape has some area."""
        cells = list(self._cells_under(shape))
        return cells if len(cells) == 1 else [cell for cell in cells if any(polygons_in(shape & self._box(cell)))]

    def one_sided(self, shape: Polygon, direction: str) -> list[Cell]:
        """The whole bays under a shape that have only one support to span to."""
        return [
            cell for cell in self.cells(shape) if self._slab.is_bay(cell) and len(self._reaches(cell, direction)) == 1
        ]

    def is_plain(self, shape: Polygon) -> bool:
        """Whether no bearing wall or missing beam is near enough to change where a shape's load goes."""
        return not self._irregular or all(
            self._irregular.isdisjoint(itertools.product(self._bounding(i, 0), self._bounding(j, 1)))
            for i, j in self._cells_under(shape)
        )

    def _bounding(self, index: int, way: int) -> range:
        """The axes of a cell, out to the first that are not vacant."""
        vacant, first, last = self._frame.vacant[way], index, index + 1
        while first in vacant:
            first -= 1
        while last in vacant:
            last += 1
        return range(first, last + 1)

    @cached_property
    def _irregular(self) -> set[Crossing]:
        frame = self._frame
        absent = self._slab.segments - frame.support_lines
        missing = {each for each in absent if each.start[1 - each.way] not in frame.vacant[1 - each.way]}
        return {end for segment in missing | frame.walls for end in segment}

    def _box(self, cell: Cell) -> Polygon:
        return Polygon(rectangle(*self._slab.bounds(cell)))

    def _cells_under(self, shape: Polygon) -> Iterator[Cell]:
        x1, y1, x2, y2 = shape.bounds
        grid = self._slab.grid
        across = range(bisect_right(grid.xs, x1) - 1, bisect_left(grid.xs, x2))
        along = range(bisect_right(grid.ys, y1) - 1, bisect_left(grid.ys, y2))
        return (cell for cell in itertools.product(across, along) if cell in self._slab.cells)

    @kept
    def _regions_of(self, cell: Cell, direction: str) -> list[tuple[Segment, Polygon]]:
        reaches, regions = self._reaches(cell, direction), []
        for segment, own in reaches:
            corners = rectangle(*self._slab.bounds(cell))
            for other, (a, b, c) in reaches:
                corners = corners if other == segment else clipped(corners, own[0] - a, own[1] - b, c - own[2])
            if len(corners) > 2:
                regions.append((segment, Polygon(corners)))
        return regions

    @kept
    def _reaches(self, cell: Cell, direction: str) -> list[_Reach]:
        slab = self._slab
        found = self._looking(cell, direction)
        if found or slab.is_bay(cell):
            return found
        # An overhang hangs from its edge whichever way the slab behind it spans.
        found = self._looking(cell, "two_way")
        if found or not slab.is_outside(cell):
            return found
        return self._beside_grid(cell, direction)

    def _beside_grid(self, cell: Cell, direction: str) -> list[_Reach]:
        grid = self._slab.grid
        i, j = min(max(cell[0], 0), len(grid.xs) - 2), min(max(cell[1], 0), len(grid.ys) - 2)
        steps = [step for step in ((cell[0] - i, 0), (0, cell[1] - j)) if any(step)]
        edges = [(side, step) for step in steps if (side := self._slab.side((i, j), step)) in self._frame.support_lines]
        # A corner is mitred between its two edges; with no edge beam, the overhang goes where its bay does.
        return [self._distance(*edge) for edge in edges] or self._looking((i, j), direction)

    def _looking(self, cell: Cell, direction: str) -> list[_Reach]:
        return [self._distance(side, step) for step in STEPS[direction] if (side := self._first(cell, step))]

    def _first(self, cell: Cell, step: Step) -> Segment | None:
        """The first support that the slab meets that way."""
        while self._slab.reaches(cell, step):
            if (side := self._slab.side(cell, step)) in self._frame.support_lines:
                return side
            cell = cell[0] + step[0], cell[1] + step[1]
        return None

    def _behind(self, segment: Segment, step: Step) -> Segment | None:
        return self._first(next(cell for cell, towards in self._slab.beside(segment) if towards != step), step)

    def _distance(self, segment: Segment, step: Step) -> _Reach:
        x, y = self._slab.grid.position(segment.start)
        return segment, (-step[0], -step[1], step[0] * x + step[1] * y)

    def _unsupported(self, cell: Cell) -> Text:
        grid = self._slab.grid
        near = min(max(cell[0], 0), len(grid.xs) - 1), min(max(cell[1], 0), len(grid.ys) - 1)
        return Text("The slab at {bay} has no beam or wall to span to.", bay=grid.name(near))
