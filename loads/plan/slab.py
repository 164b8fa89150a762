"""A floor's outline, cell by cell of the grid."""

import itertools
from dataclasses import dataclass

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.plan.grid import Crossing, Grid, Segment
from loads.plan.shapes import HAIR, SLIVER, polygons_in

# A bay, or with the index -1 or that of the last axis, the space outside the grid beside one.
Cell = tuple[int, int]
Step = tuple[int, int]
STEPS: dict[str, tuple[Step, ...]] = {"x": ((-1, 0), (1, 0)), "y": ((0, -1), (0, 1))}
STEPS["two_way"] = STEPS["x"] + STEPS["y"]


@dataclass(frozen=True)
class Part:
    """A connected part of the floor, with the segments and crossings that it touches."""

    polygon: Polygon
    segments: frozenset[Segment]
    crossings: frozenset[Crossing]


class Slab:
    def __init__(self, grid: Grid, outline: BaseGeometry) -> None:
        self.grid = grid
        self.outline = outline
        x1, y1, x2, y2 = outline.bounds if not outline.is_empty else (0, 0, 0, 0)
        self.xs = (min(x1, 0) - 1, *grid.xs, max(x2, grid.xs[-1]) + 1)
        self.ys = (min(y1, 0) - 1, *grid.ys, max(y2, grid.ys[-1]) + 1)
        cells = list(itertools.product(range(-1, len(grid.xs)), range(-1, len(grid.ys))))
        boxes = [shapely.box(*self.bounds(cell)) for cell in cells]
        inside = shapely.intersection(boxes, outline)
        sizes = zip(cells, inside, shapely.area(inside), shapely.area(boxes), strict=True)
        # What there is of the slab in each cell that has some; None if it fills the cell.
        self.cells: dict[Cell, BaseGeometry | None] = {
            cell: None if whole - size < SLIVER else shapely.multipolygons(list(polygons_in(shape)))
            for cell, shape, size, whole in sizes
            if size > SLIVER
        }

    @property
    def cached_items(self) -> int:
        return 3 * len(self.cells)

    def bounds(self, cell: Cell) -> tuple[float, float, float, float]:
        i, j = cell
        return self.xs[i + 1], self.ys[j + 1], self.xs[i + 2], self.ys[j + 2]

    def is_outside(self, cell: Cell) -> bool:
        return not (0 <= cell[0] < len(self.grid.xs) - 1 and 0 <= cell[1] < len(self.grid.ys) - 1)

    def is_bay(self, cell: Cell) -> bool:
        """Whether the slab fills this bay. Slab in any other cell hangs over."""
        return cell in self.cells and self.cells[cell] is None

    @staticmethod
    def side(cell: Cell, step: Step) -> Segment:
        i, j = cell[0] + (step[0] > 0), cell[1] + (step[1] > 0)
        return Segment((i, j), (i + (step[0] == 0), j + (step[1] == 0)))

    @staticmethod
    def beside(segment: Segment) -> list[tuple[Cell, Step]]:
        """The two cells of a segment, each with its step towards it."""
        i, j = segment.start
        return (
            [((i, j - 1), (0, 1)), ((i, j), (0, -1))] if segment.along_x else [((i - 1, j), (1, 0)), ((i, j), (-1, 0))]
        )

    def reaches(self, cell: Cell, step: Step) -> bool:
        if cell not in self.cells:
            return False
        shape = self.cells[cell]
        if shape is None:
            return True
        side = LineString([(self.xs[i + 1], self.ys[j + 1]) for i, j in self.side(cell, step)])
        return bool(shape.intersection(side).length > HAIR)

    def around(self, crossing: Crossing) -> list[Cell]:
        """The cells whose slab touches a crossing."""
        (i, j), point = crossing, shapely.Point(self.grid.position(crossing))
        near = [cell for cell in itertools.product((i - 1, i), (j - 1, j)) if cell in self.cells]
        return [cell for cell in near if (shape := self.cells[cell]) is None or shape.distance(point) < HAIR]

    @cached_property
    def segments(self) -> frozenset[Segment]:
        """Those that the slab touches."""
        return frozenset(segment for part in self.parts for segment in part.segments)

    @cached_property
    def parts(self) -> list[Part]:
        grid = self.grid
        lines = shapely.linestrings([[grid.position(end) for end in segment] for segment in grid.segments])
        crossings = list(itertools.product(range(len(grid.xs)), range(len(grid.ys))))
        points = shapely.points([grid.position(crossing) for crossing in crossings])
        return [
            Part(
                polygon,
                frozenset(
                    itertools.compress(grid.segments, shapely.length(shapely.intersection(lines, polygon)) > HAIR)
                ),
                frozenset(itertools.compress(crossings, shapely.distance(points, polygon) < HAIR)),
            )
            for polygon in polygons_in(self.outline)
        ]


@kept
def slab_of(grid: Grid, outline: BaseGeometry) -> Slab:
    return Slab(grid, outline)
