"""Sharing out a load that stands at a point, along lines or on a rectangle of the plan."""

import itertools
from bisect import bisect_right
from collections.abc import Iterator

import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from loads.plan.grid import Point, Segment
from loads.plan.shapes import polygon_from, polygons_in
from loads.plan.tributary import Shares, Tributaries
from loads.problems import InvalidError
from loads.text import Text, excerpt, folded

# In metres: half the width that stands for a line or a point, and the shortest line.
_THIN = 0.002
_SHORTEST = 0.01


class Placing:
    def __init__(self, floor: Tributaries, direction: str) -> None:
        self.floor = floor
        self.frame = floor.frame
        self.direction = direction

    def lines(self, text: str) -> list[LineString]:
        if folded(text) in {"perimeter", "perimetro"}:
            rings = [
                ring for part in self.frame.slab.parts for ring in (part.polygon.exterior, *part.polygon.interiors)
            ]
            sides = [LineString(ends) for ring in rings for ends in itertools.pairwise(ring.coords)]
            found = [side for side in sides if side.length >= _SHORTEST]
        else:
            paths = [
                [self.frame.grid.point(end) for end in path.split(":")] for path in text.split(";") if path.strip()
            ]
            found = [LineString(ends) for path in paths for ends in itertools.pairwise(path if path[1:] else path * 2)]
        if not found or any(line.length < _SHORTEST for line in found):
            raise InvalidError(Text("“{text}” is not a line. Give its ends, as in A-1:A-3.", text=excerpt(text)))
        return found

    def of_lines(self, lines: list[LineString]) -> Shares:
        shares, length = Shares(), sum(line.length for line in lines)
        for line in lines:
            shares.add(self.of_line(line), line.length / length)
        return shares

    def of_place(self, text: str) -> Shares:
        """A point, a rectangle or a polygon."""
        if ":" in text or ";" in text:
            return self.of_surface(polygon_from(text, self.frame.grid))
        return self.of_point(self.frame.grid.point(text))

    def of_surface(self, polygon: BaseGeometry, least_on_floor: float = 0.999) -> Shares:
        parts = list(polygons_in(polygon & self.frame.slab.outline))
        size = sum(part.area for part in parts)
        if size < polygon.area * least_on_floor:
            raise InvalidError(
                Text("This is not wholly on the floor. For a stair, give its bay to an area and cut an opening.")
            )
        shares = Shares()
        for part in parts:
            for region in self.floor.divide(part, self.direction):
                shares.vertical[region.member] += region.size
            for segment, region_part in self.floor.spanning.split(part, self.direction):
                if segment in self.frame.beams:
                    shares.beams[segment] += region_part.area
        whole = Shares()
        whole.add(shares, 1 / sum(shares.vertical.values()))
        return whole

    def of_line(self, line: LineString) -> Shares:
        shares = Shares()
        for start, end in self._between_axes(line):
            piece = LineString([start, end])
            segment = self._segment_under(start, end)
            if segment and (segment in self.frame.walls or segment in self.frame.beams):
                own = self.floor.of_segment(segment, piece)
            else:
                # On the floor's edge, half of the strip is outside.
                own = self.of_surface(piece.buffer(_THIN, cap_style="flat"), 0.45)
            shares.add(own, piece.length / line.length)
        return shares

    def _between_axes(self, line: LineString) -> Iterator[tuple[Point, Point]]:
        (x1, y1), (x2, y2) = line.coords
        grid, least = self.frame.grid, _SHORTEST / line.length
        cuts = [(x - x1) / (x2 - x1) for x in grid.xs if x1 != x2] + [(y - y1) / (y2 - y1) for y in grid.ys if y1 != y2]
        stops = [0.0]
        for cut in sorted(cuts):
            if stops[-1] + least < cut < 1 - least:
                stops.append(cut)
        return itertools.pairwise((x1 + (x2 - x1) * stop, y1 + (y2 - y1) * stop) for stop in [*stops, 1.0])

    def _segment_under(self, start: Point, end: Point) -> Segment | None:
        grid = self.frame.grid
        x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        i, j = bisect_right(grid.xs, x) - 1, bisect_right(grid.ys, y) - 1
        if start[1] == end[1] and y in grid.ys:
            return Segment((i, j), (i + 1, j))
        return Segment((i, j), (i, j + 1)) if start[0] == end[0] and x in grid.xs else None

    def of_point(self, point: Point) -> Shares:
        """By the lever rule between the corners of its bay, unless it spans to a wall."""
        frame, grid = self.frame, self.frame.grid
        shares = Shares()
        on_column = [
            column
            for crossing, column in frame.columns.items()
            if crossing in self.floor.supports and column.position == point
        ]
        if on_column:
            shares.vertical[on_column[0].name] = 1.0
            return shares
        spot = self.of_surface(_spot(point), 0.1)
        walls = {frame.wall_name(wall) for wall in frame.walls}
        shares.beams = spot.beams
        shares.vertical.update({member: share for member, share in spot.vertical.items() if member in walls})
        rest, held = 1 - sum(shares.vertical.values()), self.floor.holding(_spot(point))
        for (x, x_share), (y, y_share) in itertools.product(_levers(grid.xs, point[0]), _levers(grid.ys, point[1])):
            for members, part in held.split(_spot((x, y))):
                for member in members if part.area * x_share * y_share * rest > 1e-18 else ():
                    shares.vertical[member] += rest * x_share * y_share * part.area / _spot((x, y)).area / len(members)
        return shares


def _spot(point: Point) -> Polygon:
    x, y = point
    return shapely.box(x - _THIN, y - _THIN, x + _THIN, y + _THIN)


def _levers(axes: tuple[float, ...], position: float) -> list[tuple[float, float]]:
    index = min(max(bisect_right(axes, position) - 1, 0), len(axes) - 2)
    share = min(max((position - axes[index]) / (axes[index + 1] - axes[index]), 0), 1)
    return [(axes[index], 1 - share), (axes[index + 1], share)]
