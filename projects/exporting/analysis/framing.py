"""One floor's bars and shells, joined to each other and to what stands on them."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property
from loads.document import Plan
from loads.plan import (
    SLIP,
    Column,
    Line,
    Point,
    Share,
    Strips,
    Wall,
    cross,
    less,
    polygons_in,
    rings_of,
    union,
    way_of,
)
from loads.takedown import Handing, PlannedFloor, Zone
from projects.exporting.analysis.mesh import NEAR, Cell, Edge, Joints, Mesh, area_of, edge_of, sides_of
from projects.exporting.analysis.sections import Sections
from projects.exporting.analysis.structure import Bar, Shape, Shell

# In metres: the programs join a beam to a joint that is nearer to its axis than this.
_STRAIGHT = 2e-4
# In metres: a wall this near to an axis below stands on it, and a column this near to a slab holds it.
_OVER, _BESIDE = 0.08, 0.5


class Beam(NamedTuple):
    bar: Bar
    line: Line
    joints: Sequence[Point]


class Piers(NamedTuple):
    """Of a wall."""

    line: Line
    shells: Sequence[Shell]

    @property
    def joints(self) -> list[Point]:
        return list(dict.fromkeys(corner for each in self.shells for corner in each.corners))


def groups_of(members: Iterable[Sequence[Point]]) -> dict[Point, Point]:
    """For each joint, one that stands for all that it is connected to."""
    leaders: dict[Point, Point] = {}

    def leader(point: Point) -> Point:
        while (ahead := leaders.setdefault(point, point)) != point:
            leaders[point] = leaders[ahead]
            point = leaders[point]
        return point

    for joints in members:
        first = leader(joints[0])
        for each in joints[1:]:
            leaders[leader(each)] = first
    return {point: leader(point) for point in leaders}


class Framing:
    """Floors that are alike share one. Its `mesh` must be finished before any of its members is asked for."""

    def __init__(
        self,
        floor: PlannedFloor,
        above: PlannedFloor | None,
        handings: Sequence[Handing],
        plan: Plan,
        sections: Sections,
        joints: Joints,
    ) -> None:
        self._floor, self._plan, self._sections, self._at = floor, plan, sections, joints.at
        self._path, self._frame = floor.tributaries.path, floor.frame
        self._standing = above.frame.uprights if above else {}
        self._handings = {each.giver: each for each in handings}
        self._slab = less(self._path.skeleton.outline, union(floor.layout.openings))
        walls = [*self._frame.walls, *(above.frame.walls if above else ())]
        shapes = [*(piece.polygon for zone in floor.areas for piece in zone.pieces), *polygons_in(self._slab)]
        lines = [*(line for _name, line, _shape in self._lengths()), *(each.line for each in walls)]
        lines += [Line(*ends) for shape in shapes for ring in rings_of(shape) for ends in itertools.pairwise(ring)]
        self._offsets = list(self._off_axis())
        points = [
            each.position for each in (*self._frame.columns, *self._standing.values()) if isinstance(each, Column)
        ]
        points += [point for ends in self._offsets for point in ends]
        points += [each.line.at(place) for each in walls for gap in self._gaps(each) for place in gap]
        points += [self.bearing(shape) for x in floor.standing for shape in x.position if shape.geom_type == "Point"]
        self.mesh = Mesh(joints, self._slab, lines, points)

    def bearing(self, spot: BaseGeometry) -> Point:
        """Of a point load: a hair beside an axis is on it."""
        point = spot.centroid.x, spot.centroid.y
        lines = [each.line for each in self._floor.tributaries.supports_near(spot, SLIP) if each.kind != "band"]
        line = min(lines, key=lambda each: each.distance(point), default=None)
        return self._at(line.at(line.nearest(point)) if line else point)

    def _lengths(self) -> Iterator[tuple[str, Line, Shape]]:
        beams = self._frame.beams
        own = [
            (span.name, span.line.part(start, end), at) for span in self._path.beams for start, end, at in span.lengths
        ]
        own += [(beams[at].name or "V", line, at) for (line, at), _wall in self._path.skeleton.on_walls]
        return ((name, line, self._sections.bar(beams[at].section, "Beam")[0]) for name, line, at in own)

    def _gaps(self, wall: Wall) -> list[tuple[float, float]]:
        item = self._plan.walls[wall.number]
        gaps = ((each.start - wall.offset, each.width) for each in (*(item.doors or ()), *(item.windows or ())))
        own = ((max(start, 0.0), min(start + width, wall.line.length)) for start, width in gaps)
        return [(start, end) for start, end in own if end - start > NEAR]

    def _off_axis(self) -> Iterator[Edge]:
        """Where the takedown has one member rest on another whose axis it does not meet."""
        skeleton, columns = self._path.skeleton, self._path.columns
        for span in self._path.beams:
            ends = [span.line.start, span.line.end]
            for column in (columns[name] for name in sorted(span.columns)):
                yield min(ends, key=lambda end: math.dist(end, column.seat or column.position)), column.position
        for wall, names in zip(skeleton.walls, skeleton.wall_columns, strict=True):
            for column in (columns[name] for name in names):
                yield wall.line.at(wall.line.nearest(column.seat or column.position)), column.position
        for upper in (each for each in self._standing.values() if isinstance(each, Column)):
            handing = self._handings.get(upper.name)
            under = handing.under if handing else (upper.name,)
            if lower := next((columns[name] for name in under if name in columns), None):
                yield lower.position, upper.position
            elif lines := [x.line for x in self._floor.tributaries.supports_near(upper.footprint) if x.name in under]:
                yield lines[0].at(lines[0].nearest(upper.position)), upper.position

    @cached_property
    def columns(self) -> dict[str, Bar]:
        found = {}
        for column in self._frame.columns:
            (shape, turn), point = self._sections.bar(column.section, "Column"), self._at(column.position)
            found[column.name] = Bar(column.name, (point, point), shape, (column.angle + turn) % 360)
        return found

    @cached_property
    def walls(self) -> dict[str, Piers]:
        found = {}
        for wall in self._frame.walls:
            plate, pairs = self._sections.wall(wall, self._floor), itertools.pairwise(self.mesh.along(wall.line))
            found[wall.name] = Piers(wall.line, [Shell(x, plate) for x in pairs if not self._is_open(wall, x)])
        return found

    def _is_open(self, wall: Wall, ends: Edge) -> bool:
        return any(start < wall.line.along(Line(*ends).middle) < end for start, end in self._gaps(wall))

    @cached_property
    def beams(self) -> list[Beam]:
        found = [x for name, line, shape in self._lengths() for x in _straight(name, self.mesh.along(line), shape)]
        taken = {edge_of(*ends) for beam in found for ends in itertools.pairwise(beam.joints)}
        for wall in self._frame.walls:
            ring, pairs = self._sections.ring_beam(wall), list(itertools.pairwise(self.mesh.along(wall.line)))
            wanted = [edge_of(*ends) not in taken and bool(ring or self._is_open(wall, ends)) for ends in pairs]
            for is_wanted, run in itertools.groupby(zip(wanted, pairs, strict=True), lambda each: each[0]):
                if is_wanted:
                    joints = list(dict.fromkeys(point for _wanted, ends in run for point in ends))
                    shape = ring or self._sections.lintel(self._sections.wall(wall, self._floor))
                    found += _straight(f"V {wall.name}", joints, shape)
        return found

    @cached_property
    def slab(self) -> dict[Shell, int | None]:
        """With the index of each shell's area. The strip that takes a slab on to a support beside it has none."""
        zones, triangles = self._floor.areas, [each for each in self.mesh.triangles() if not _is_sliver(each)]
        pieces = [(index, piece.polygon) for index, zone in enumerate(zones) for piece in zone.pieces]
        if not pieces or not triangles:
            return {}
        centres, tree = shapely.points(numpy.array(triangles).mean(axis=1)), shapely.STRtree([x for _at, x in pieces])
        kinds = {
            triangles[at]: (pieces[x][0], True) for at, x in tree.query(centres, predicate="intersects").T.tolist()
        }
        for at in numpy.flatnonzero(shapely.intersects(self._slab, centres)).tolist():
            if triangles[at] not in kinds:
                kinds[triangles[at]] = pieces[int(tree.nearest(centres[at]))][0], False
        cells = self.mesh.paired(kinds)
        plates = {
            (index, is_one_way): self._sections.slab(zone, is_one_way=is_one_way)
            for index, zone in enumerate(zones)
            for is_one_way in {False, zone.direction is not None}
        }
        rigid = {cell for cell, (index, _own) in cells.items() if plates[index, False].weight}
        groups, numbers = groups_of(cell for cell in cells if cell in rigid), dict[Point, int]()
        ribbed, found = [self._one_way_part(zone) for zone in zones], {}
        for cell, (index, is_own) in cells.items():
            is_one_way = bool(
                shapely.intersects_xy(ribbed[index], *(sum(x) / len(cell) for x in zip(*cell, strict=True)))
            )
            diaphragm = numbers.setdefault(groups[cell[0]], len(numbers) + 1) if cell in rigid else 0
            angle = (zones[index].direction or 0.0) if is_one_way else 0.0
            found[Shell(cell, plates[index, is_one_way], angle, diaphragm)] = index if is_own else None
        return found

    def _one_way_part(self, zone: Zone) -> BaseGeometry:
        if zone.direction is None:
            return shapely.Polygon()
        shares = (share for piece in zone.pieces for share in self._floor.tributaries.slab(piece, zone.direction))
        part = union([share.part for share in shares if _spans(share, way_of(zone.direction))])
        shapely.prepare(part)
        return part

    @cached_property
    def _members(self) -> list[Sequence[Point]]:
        """The joints of each, on this floor."""
        shells = [*self.slab, *(shell for each in self.walls.values() for shell in each.shells)]
        return [*(each.corners for each in shells), *(each.joints for each in self.beams)]

    @cached_property
    def held(self) -> dict[Point, None]:
        """The points that are on some member."""
        return dict.fromkeys([*itertools.chain(*self._members), *(each.ends[0] for each in self.columns.values())])

    @cached_property
    def links(self) -> list[Bar]:
        pairs = [(self._at(one), self._at(other)) for one, other in self._offsets]
        pairs = [(one, other) for one, other in pairs if one in self.held]
        framed = {*itertools.chain(*self._members), *(x for pair in pairs if pair[0] != pair[1] for x in pair)}
        corners = list(dict.fromkeys(corner for each in self.slab for corner in each.corners))
        for head in (each.ends[0] for each in self.columns.values() if corners and each.ends[0] not in framed):
            if shapely.dwithin(self._slab, shapely.Point(head), _BESIDE):
                pairs.append((_nearest(corners, head), head))
        linked = {other for _one, other in pairs}
        for member in self._standing.values():
            feet = self.mesh.along(member.line) if isinstance(member, Wall) else [self._at(member.position)]
            own = list(self._onto_axes(member.line, feet)) if isinstance(member, Wall) else []
            if not own and not any(each in self.held or each in linked for each in feet):
                own = list(self._onto_takers(member.name, feet))
            pairs += own
        ends = dict.fromkeys(edge_of(*pair) for pair in pairs if pair[0] != pair[1])
        return [Bar("Link", each, self._sections.link) for each in ends]

    def _onto_axes(self, line: Line, feet: Sequence[Point]) -> Iterator[Edge]:
        """A wall that is flush with a wall or a beam below, and not on its axis."""
        for (start, end), support in self._floor.tributaries.supports_along(line, _OVER):
            if support.kind != "band" and (under := [x for x in self.mesh.along(support.line) if x in self.held]):
                over = (each for each in feet if start - NEAR <= line.along(each) <= end + NEAR)
                pairs = ((_nearest(under, each), each) for each in over if support.line.distance(each) > NEAR)
                yield from (pair for pair in pairs if math.dist(*pair) < _BESIDE)

    def _onto_takers(self, name: str, feet: Sequence[Point]) -> Iterator[Edge]:
        """With nothing under it, it goes to the members that the takedown hands it to."""
        for taker in self._handings[name].shares() if name in self._handings else [name]:
            heads = self.walls[taker].joints if taker in self.walls else []
            heads += self.columns[taker].ends[:1] if taker in self.columns else ()
            if heads:
                yield min(itertools.product(heads, feet), key=lambda pair: math.dist(*pair))

    @cached_property
    def bars(self) -> list[Bar]:
        return [*self.columns.values(), *(each.bar for each in self.beams), *self.links]

    @cached_property
    def shells(self) -> list[Shell]:
        return [*(shell for each in self.walls.values() for shell in each.shells), *self.slab]

    @cached_property
    def groups(self) -> dict[Point, Point]:
        return groups_of([*self._members, *(each.ends for each in self.bars)])

    @cached_property
    def heads(self) -> list[Point]:
        """Of its columns and walls."""
        return [*(x.ends[0] for x in self.columns.values()), *(x for each in self.walls.values() for x in each.joints)]


def _nearest(points: Sequence[Point], to: Point) -> Point:
    return min(points, key=lambda each: math.dist(each, to))


def _is_sliver(triangle: Cell) -> bool:
    return 2 * area_of(triangle) < NEAR / 2 * max(itertools.starmap(math.dist, sides_of(triangle)))


def _spans(share: Share, way: Point) -> bool:
    """Along that direction, between beams or walls."""
    region = share.region
    if region.overhang or region.panel.posts or any(each.kind == "band" for each in region.panel.supports):
        return False
    return isinstance(region.to, Strips) and abs(cross(way, region.to.axes.way)) < 1e-6


def _straight(name: str, joints: Sequence[Point], shape: Shape) -> list[Beam]:
    """Cut at any joint that is so far off its axis that a program would not join it."""
    if len(joints) < 2:
        return []
    line = Line(joints[0], joints[-1])
    off, at = max((abs(line.across(each)), index) for index, each in enumerate(joints))
    if off > _STRAIGHT:
        return [*_straight(name, joints[: at + 1], shape), *_straight(name, joints[at:], shape)]
    return [Beam(Bar(name, (line.start, line.end), shape), line, joints)]
