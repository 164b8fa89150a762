"""Where on a floor's bars, shells and joints a load goes, with its force and its resultant's place unchanged."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property
from loads.plan import FACE, SLIP, Line, Point, less, polygons_in, union
from projects.exporting.analysis.framing import Beam, Framing, Piers
from projects.exporting.analysis.mesh import NEAR, area_of, sides_of
from projects.exporting.analysis.structure import Bar, Shell

# A joint, a shell, or a bar between two fractions of its length.
Target = Point | Shell | tuple[Bar, float, float]
# Each with its share of the whole load.
Shares = list[tuple[Target, float]]
# In metres: half the length that a point load is spread over, on a beam that has no joint there.
_PATCH = 0.1
_FEWEST_AROUND = 8
# Of an area, where joining its corners moves them by millimetres.
_MOST_LOST = 3e-4


class Placing:
    def __init__(self, framing: Framing, openings: Sequence[BaseGeometry]) -> None:
        self.framing, self._openings, self._cells = framing, openings, list(framing.slab)
        self._cell_tree = shapely.STRtree([shapely.Polygon(each.corners) for each in self._cells])
        self._beam_tree = shapely.STRtree([each.line.shape for each in framing.beams])
        self._piers = [each for wall in framing.walls.values() for each in wall.shells]
        self._pier_tree = shapely.STRtree([shapely.LineString(each.corners) for each in self._piers])
        self._joints = {x for each in framing.shells for x in each.corners} | {
            x for each in framing.bars for x in each.ends
        }
        self._known: dict[object, Shares] = {}

    def evenly(self, shapes: Sequence[BaseGeometry]) -> Shares:
        """Over some points, lines or polygons."""
        parts = shapely.get_parts(shapes).tolist()
        sizes = [each.area or each.length or 1.0 for each in parts]
        whole = sum(sizes)
        return [x for part, size in zip(parts, sizes, strict=True) for x in times(self._of(part), size / whole)]

    def _of(self, shape: BaseGeometry) -> Shares:
        if (key := shape.wkb) not in self._known:
            if isinstance(shape, shapely.Polygon):
                self._known[key] = list(self._of_polygon(shape))
            elif shape.length:
                lines = itertools.starmap(Line, itertools.pairwise((x, y) for x, y in shape.coords))
                self._known[key] = [x for each in lines for x in times(self.of_line(each), each.length / shape.length)]
            else:
                self._known[key] = self._of_point(self.framing.bearing(shape))
        return self._known[key]

    @cached_property
    def _by_area(self) -> dict[int | None, Shares]:
        found: defaultdict[int | None, Shares] = defaultdict(list)
        for shell, index in self.framing.slab.items():
            found[index].append((shell, area_of(shell.corners)))
        return dict(found)

    def of_area(self, index: int, shapes: Sequence[BaseGeometry], size: float) -> Shares:
        """One of the floor's own. Its shells take its very pressure, unless joining corners has changed its size."""
        own = self._by_area.get(index, [])
        is_whole = math.isclose(sum([each for _shell, each in own]), size, rel_tol=_MOST_LOST)
        return times(own, 1 / size) if is_whole else self.evenly(shapes)

    def _of_polygon(self, polygon: shapely.Polygon) -> Iterator[tuple[Target, float]]:
        near = sorted(self._cell_tree.query(polygon, predicate="intersects").tolist())
        cells = self._cell_tree.geometries[near]
        for index, cell, part in zip(near, cells, shapely.intersection(cells, polygon), strict=True):
            shell, share = self._cells[index], part.area / polygon.area
            if part.area > cell.area * (1 - 1e-5):
                yield shell, share
            elif share > 1e-9:
                yield from times(_among_corners(shell.corners, (part.centroid.x, part.centroid.y)), share)
        for part in polygons_in(less(polygon, union(list(cells)))):
            yield from times(self._around((part.centroid.x, part.centroid.y)), part.area / polygon.area)

    def of_line(self, line: Line) -> Shares:
        found, taken = Shares(), list[tuple[float, float]]()
        beams = [self.framing.beams[at] for at in self._near(self._beam_tree, line.shape)]
        along = [(ends, beam) for beam in beams if (ends := _shared(line, beam.line))]
        cuts = {0.0, line.length, *(place for ends, _beam in along for place in ends)}
        for start, end in itertools.pairwise(_apart(cuts, line.length)):
            under = [beam for (first, last), beam in along if first < (start + end) / 2 < last]
            if beam := min(under, key=lambda each: each.line.distance(line.at((start + end) / 2)), default=None):
                first, last = sorted(beam.line.nearest(line.at(place)) for place in (start, end))
                found.append((_stretch(beam, first, last), (end - start) / line.length))
            else:
                taken.append((start, end))
        return found + [x for a, b in taken for x in times(self._off_beams(line.part(a, b)), (b - a) / line.length)]

    def _off_beams(self, line: Line) -> Shares:
        """A part in each shell that it crosses, or that it runs along."""
        cells = self._cell_tree.geometries[self._near(self._cell_tree, line.shape)]
        points = shapely.get_coordinates(shapely.intersection(shapely.boundary(cells), line.shape)).tolist()
        points += [x for x in shapely.get_coordinates(cells).tolist() if line.distance(x) <= SLIP]
        points += [x for at in self._near(self._pier_tree, line.shape) for x in self._piers[at].corners]
        parts = itertools.pairwise(_apart({line.nearest(each) for each in points}, line.length))
        return [x for a, b in parts for x in times(self._of_point(line.at((a + b) / 2)), (b - a) / line.length)]

    def of_footprint(self, footprint: BaseGeometry) -> Shares:
        """Along the beam that it is a part of."""
        centre, corners = footprint.centroid, shapely.get_coordinates(footprint).tolist()
        beams = [self.framing.beams[at] for at in sorted(self._beam_tree.query(footprint.buffer(FACE)).tolist())]
        # Its own is the one whose axis it strays least from.
        beam = min(
            beams,
            key=lambda x: (round(max(abs(x.line.across(at)) for at in corners), 3), x.line.shape.distance(centre)),
            default=None,
        )
        if beam is None:
            return self._of(centre)
        places, middle = [beam.line.along(each) for each in corners], beam.line.along((centre.x, centre.y))
        half = max(min(middle - min(places), max(places) - middle), NEAR)
        return self.of_line(Line(beam.line.at(middle - half), beam.line.at(middle + half)))

    @staticmethod
    def _near(tree: shapely.STRtree, shape: BaseGeometry) -> list[int]:
        return sorted(tree.query(shape, predicate="dwithin", distance=SLIP).tolist())

    def _of_point(self, point: Point) -> Shares:
        if point in self._joints:
            return [(point, 1.0)]
        spot = shapely.Point(point)
        if near := self._near(self._pier_tree, spot):
            line = min((Line(*self._piers[at].corners) for at in near), key=lambda each: each.distance(point))
            share = line.nearest(point) / line.length
            return [(line.start, 1 - share), (line.end, share)]
        if near := self._near(self._cell_tree, spot):
            nearest = min(near, key=lambda at: float(shapely.distance(self._cell_tree.geometries[at], spot)))
            return _among_corners(self._cells[nearest].corners, point)
        return [(self._on_beam(point), 1.0)] if self._near(self._beam_tree, spot) else self._around(point)

    def _on_beam(self, point: Point) -> Target:
        beam = self.framing.beams[int(self._beam_tree.nearest(shapely.Point(point)))]
        place = beam.line.nearest(point)
        half = min(_PATCH, place, beam.line.length - place)
        return _stretch(beam, place - half, place + half) if half > NEAR else beam.bar.ends[place > NEAR]

    @cached_property
    def _held(self) -> tuple[list[Point], shapely.STRtree]:
        points = list(self.framing.held)
        return points, shapely.STRtree(shapely.points(points))

    def _around(self, point: Point) -> Shares:
        """With nothing under it, it goes to the edge of its opening, and mostly to the nearer parts of that."""
        (points, tree), spot = self._held, shapely.Point(point)
        voids = [each for each in self._openings if each.intersects(spot)]
        near = set(tree.query(union(voids), predicate="dwithin", distance=FACE + SLIP).tolist()) if voids else set()
        if len(near) < 3:
            near.update(numpy.argsort(shapely.distance(tree.geometries, spot))[:_FEWEST_AROUND].tolist())
        around = [points[at] for at in sorted(near)]
        arms = numpy.array([(1.0, x - point[0], y - point[1]) for x, y in around])
        weights = 1 / (numpy.hypot(arms[:, 1], arms[:, 2]) + 0.5) ** 2
        # The least change to those weights that puts their resultant at the point.
        shares = weights * (arms @ numpy.linalg.pinv(arms.T @ (arms * weights[:, None]), rcond=1e-9)[0])
        targets = (each if each in self._joints else self._on_beam(each) for each in around)
        return list(zip(targets, (shares / shares.sum()).tolist(), strict=True))

    def of_upright(self, name: str, *, on_top: bool, offset: float = 0.0) -> Shares:
        """A column or a wall. `offset` is of the resultant from a wall's middle, over its length."""
        if column := self.framing.columns.get(name):
            return [(column.ends[0] if on_top else (column, 0.0, 1.0), 1.0)]
        return list(_on_wall(self.framing.walls[name], offset, on_top=on_top))


def _on_wall(wall: Piers, offset: float, *, on_top: bool) -> Iterator[tuple[Target, float]]:
    lines = [Line(*each.corners) for each in wall.shells]
    length, joints = sum(each.length for each in lines), wall.joints
    for shell, line in zip(wall.shells, lines, strict=True):
        yield from times([(line.start, 0.5), (line.end, 0.5)] if on_top else [(shell, 1.0)], line.length / length)
    # Doors and windows leave the piers' centre elsewhere. A couple on their heads takes the resultant back.
    centre = sum(each.length * wall.line.along(each.middle) for each in lines) / length
    if abs(arm := (0.5 + offset) * wall.line.length - centre) > 1e-4:
        places = [wall.line.along(each) for each in joints]
        arms = [place - sum(places) / len(places) for place in places]
        yield from ((joint, arm * own / sum(x * x for x in arms)) for joint, own in zip(joints, arms, strict=True))


def times(shares: Iterable[tuple[Target, float]], factor: float) -> Shares:
    return [(target, share * factor) for target, share in shares]


def _shared(line: Line, axis: Line) -> tuple[float, float] | None:
    """From where to where it lies on that axis, however short that is."""
    start, end = sorted((line.nearest(axis.start), line.nearest(axis.end)))
    is_along = abs(line.way[0] * axis.way[0] + line.way[1] * axis.way[1]) > 0.99
    return (
        (start, end)
        if is_along and end > start and all(axis.distance(line.at(x)) <= SLIP for x in (start, end))
        else None
    )


def _apart(places: Iterable[float], length: float) -> list[float]:
    found = [0.0]
    for place in sorted(places):
        found += [place] if found[-1] + NEAR < place < length - NEAR else []
    return [*found, length]


def _stretch(beam: Beam, start: float, end: float) -> Target:
    length = beam.line.length
    first, last = (
        0.0 if start < NEAR else round(start / length, 6),
        1.0 if end > length - NEAR else round(end / length, 6),
    )
    return (beam.bar, first, last) if last > first else beam.bar.ends[first > 0.5]


def _among_corners(corners: Sequence[Point], point: Point) -> Shares:
    """Wachspress's coordinates, which are the lever rule in a triangle or a rectangle."""
    areas, count = [area_of((point, *side)) for side in sides_of(corners)], len(corners)
    weights = [
        area_of((corners[at - 1], corners[at], corners[(at + 1) % count]))
        * math.prod(area for side, area in enumerate(areas) if side not in {at, (at - 1) % count})
        for at in range(count)
    ]
    return times(zip(corners, weights, strict=True), 1 / sum(weights))
