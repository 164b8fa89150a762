"""What a check of sideways forces is shown of the building: its weights, its floors' shapes, and what holds it down."""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence

import shapely
from shapely import Polygon
from shapely.affinity import rotate
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.document import DeadPart, LoadType
from loads.lateral.masses import centre_of, lumps_of
from loads.messages import Text
from loads.numbers import FORCE, LENGTH, Formula, Value, given, total
from loads.plan import (
    SLIP,
    Column,
    FloorLayout,
    Frame,
    Line,
    Point,
    Wall,
    main_ways,
    polygons_in,
    union,
    way_of,
    welded,
)
from loads.rules import AreaLoads, Form, Resting
from loads.takedown import OnPlan, PlannedFloor, Takedown, Term

_ARM = Formula("d = min(c - c_1, c_2 - c)", LENGTH, Text("From the dead load's centre to the nearer edge of the base"))
# A re-entrant corner fills half of the rectangle around it. One that fills less than this is a bend in a side.
_CORNER_FILLS = 0.3


class BuildingSurvey:
    def __init__(self, takedown: Takedown) -> None:
        self._takedown = takedown
        self._floors = takedown.plan.floors if takedown.plan else []

    @property
    def weights(self) -> Sequence[Value]:
        return [each.weight for each in self._takedown.seismic]

    @cached_property
    def forms(self) -> Sequence[Form]:
        if not (plan := self._takedown.plan) or not plan.floors:
            return []
        angle = _own_axes(max(self._floors, key=lambda floor: len(floor.elements)))
        return [
            Form(_lengths(floor.frame, angle), *_of_slab(floor.layout, angle), stopping_on(plan, floor.index))
            for floor in plan.floors
        ]

    def resting(self, count: int) -> Resting:
        unit, parts = FORCE.unit(self._takedown.basis.units), []
        for floor, terms in zip(self._takedown.floors[:count], self._takedown.applied, strict=False):
            rest = given(math.fsum(map(_least_dead, terms)), unit, "", Text("Structure and placed loads"))
            parts.append(total("", unit, [floor.totals[DeadPart.LEAST], rest], floor.name))
        whole = total("D", unit, parts, Text("Least dead load"))
        lumps = [each for floor in self._floors[:count] for each in lumps_of(floor, _least_dead)]
        points = _supports(self._floors[count - 1].frame) if lumps else []
        if not points:
            return Resting(whole, None)
        base, centre = shapely.multipoints(points).convex_hull, centre_of(lumps)
        return Resting(whole, (_arm(base, centre, 0), _arm(base, centre, 1)))


def _arm(base: BaseGeometry, centre: Point, way: int) -> Value:
    """To where the resultant leaves the base: a turned building tips about a side, long before its far corner."""
    line = shapely.LineString([(base.bounds[at + way], centre[1 - way])[:: 1 - 2 * way] for at in (0, 2)])
    places = shapely.get_coordinates(base.intersection(line))[:, way].tolist() or [centre[way]]
    return _ARM("si", c=given(centre[way], "m"), c_1=given(min(places), "m"), c_2=given(max(places), "m"))


def walls_under(wall: Wall, below: Frame) -> dict[str, float]:
    """Those in line with it, and the length of it that each has on top."""
    shared = ((each.name, wall.line.shared_with(each.line, SLIP)) for each in below.walls)
    return {name: ends[1] - ends[0] for name, ends in shared if ends}


def stopping_on(plan: OnPlan, index: int) -> list[str]:
    """Not the columns and walls that go on below under another name."""
    below = plan.floors[index].frame

    def goes_on(member: Column | Wall) -> bool:
        if isinstance(member, Wall):
            return sum(walls_under(member, below).values()) > member.line.length - SLIP
        return any(math.dist(member.position, each.position) < SLIP for each in below.columns)

    givers = (each.giver for each in plan.transfers.handings[index])
    return [name for name in givers if not goes_on(plan.floors[index - 1].frame.uprights[name])]


def _least_dead(load: AreaLoads | Term) -> float:
    if isinstance(load, AreaLoads):
        return load.size * load.unit.least_dead
    return load.amount * load.others.get(DeadPart.LEAST, load.intensity) if load.load is LoadType.DEAD else 0.0


def _supports(frame: Frame) -> list[Point]:
    return [*(x.position for x in frame.columns), *(end for x in frame.walls for end in (x.line.start, x.line.end))]


def _own_axes(floor: PlannedFloor) -> float:
    """The angle of its walls and beams. A flat slab has only its own sides to tell."""
    if floor.tributaries.path.walls or floor.tributaries.path.spans:
        return main_ways(floor.tributaries)[0]
    lengths: defaultdict[int, float] = defaultdict(float)
    for part in polygons_in(floor.layout.outline):
        for (x1, y1), (x2, y2) in itertools.pairwise(shapely.get_coordinates(part.exterior).tolist()):
            lengths[round(10 * math.degrees(math.atan2(y2 - y1, x2 - x1))) % 900] += math.hypot(x2 - x1, y2 - y1)
    return max(sorted(lengths), key=lengths.__getitem__, default=0) / 10


@kept
def _lengths(frame: Frame, angle: float) -> tuple[float, float]:
    if not (points := _supports(frame)):
        return 0.0, 0.0
    axes = Line.heading(points[0], way_of(angle))
    along, across = ([measure(point) for point in points] for measure in (axes.along, axes.across))
    return max(along) - min(along), max(across) - min(across)


@kept
def _of_slab(layout: FloorLayout, angle: float) -> tuple[float, float, float]:
    """Its corner, its openings and its net width, as a `Form` has them."""
    net = welded([piece.polygon for pieces in layout.pieces.values() for piece in pieces])
    if net.is_empty:
        return 0.0, 0.0, 1.0
    gross = union([Polygon(part.exterior) for part in polygons_in(layout.outline)])
    net, gross = (rotate(each, -angle, origin=gross.centroid) for each in (net, gross))
    parts = [Polygon(part.exterior) for part in polygons_in(net) if part.area > net.area / 20]
    corner = max(map(_corner, parts), default=0.0)
    return corner, max(1 - net.area / gross.area, 0.0), min(_net_width(net, gross, way) for way in (0, 1))


def _corner(slab: Polygon) -> float:
    x1, y1, x2, y2 = slab.bounds
    found = [0.0]
    # Without the slivers along its sides, which would join one corner to the next.
    for pocket in polygons_in(slab.convex_hull.difference(slab.buffer(SLIP / 1000, join_style="mitre"))):
        left, bottom, right, top = pocket.bounds
        if pocket.area > _CORNER_FILLS * (right - left) * (top - bottom):
            found.append(round(min((right - left) / (x2 - x1), (top - bottom) / (y2 - y1)), 3))
    return max(found)


def _net_width(net: BaseGeometry, gross: BaseGeometry, way: int) -> float:
    """The least on any cut across the slab. Those between one corner and the next are enough."""
    if net.area > (1 - 1e-6) * gross.area:
        return 1.0
    places, bounds = sorted(set(shapely.get_coordinates(net)[:, way].tolist())), gross.bounds
    cuts = [(a + b) / 2 for a, b in itertools.pairwise(places) if b - a > SLIP]
    ends = [[(at, bounds[1 - way] - 1), (at, bounds[3 - way] + 1)] for at in cuts]
    lines = [shapely.LineString([point[:: 1 - 2 * way] for point in each]) for each in ends]
    left, whole = (shapely.length(shapely.intersection(lines, each)).tolist() for each in (net, gross))
    return min((round(a / b, 6) for a, b in zip(left, whole, strict=True) if b > SLIP), default=1.0)
