"""The load on one rib of a ribbed slab: the one of each area that bends most, with what crosses it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy
import shapely
from shapely import LineString

from loads.cache import kept
from loads.document import GRAVITY, LoadType, RibbedLayer
from loads.messages import Text, Words
from loads.numbers import LINE_LOAD, Formula, Value, given
from loads.plan import SAME, Column, Force, Line, Piece, Point, Shares, Stretch, Strips, Tributaries, cross, dot, way_of
from loads.rules import BuildupWeight
from loads.takedown.diagrams import Acting, Diagram, bent_by, on_one_beam
from loads.takedown.levels import Levels
from loads.takedown.planned import PlannedFloor, Zone
from loads.takedown.terms import Element, Term

_ON_RIB = Formula("w = q * s", LINE_LOAD, Text("Load per metre on one rib"))
_SPACING = Text("Rib spacing, between axes")


@dataclass(frozen=True, eq=False)
class Rib:
    floor: str
    area: str
    spacing: Value
    # From one support to the other, or to its tip.
    line: Line
    # Of the area's own loads.
    per_metre: dict[LoadType, Value]
    diagram: Diagram


class _Load(NamedTuple):
    """A load at a point, or along a line, on the slab. `scale` × `intensity` is all of it, or that of each metre."""

    title: Words
    load: LoadType
    intensity: Value
    scale: float
    line: Line


def rib_spacing(buildup: BuildupWeight) -> Value | None:
    for each in buildup.layers:
        if isinstance(each.layer, RibbedLayer) and each.layer.kind == "ribbed":
            return each.layer.rib_spacing and each.layer.rib_spacing.named("s", _SPACING)
        if each.material and each.material.rib_spacing:
            return given(each.material.rib_spacing, "m", "s", _SPACING, each.material.clause)
    return None


def ribs_of(floor: PlannedFloor, uprights: Levels, above: PlannedFloor | None) -> Iterator[Rib]:
    zones = [
        (x, spacing) for x in floor.areas if x.direction is not None and (spacing := rib_spacing(x.loads.unit.buildup))
    ]
    loads = [*_standing(floor), *_stopping(floor, uprights, above)] if zones else []
    tree = shapely.STRtree([each.line.shape if each.line.length else shapely.Point(each.line.start) for each in loads])
    for zone, spacing in zones:
        assert zone.direction is not None
        ribs = []
        for strips, start, end in _strips(floor.tributaries, zone.pieces, zone.direction):
            near = [loads[index] for index in sorted(tree.query(shapely.Polygon(strips.corners()), "intersects"))]
            ribs += [(strips, across, near) for across in _places(strips, start, end, spacing, near)]
        if ribs:
            yield _most_bent(floor, zone, spacing, ribs)


def _standing(floor: PlannedFloor) -> Iterator[_Load]:
    for record in floor.standing:
        if (
            isinstance(term := record.load, Term)
            and term.load in GRAVITY
            and record.source[0] == "plan"
            and term.force > 0
        ):
            length = sum(shape.length for shape in record.position)
            for shape in record.position:
                if isinstance(shape, shapely.Point | LineString):
                    points = [(x, y) for x, y in shape.coords]
                    for line in _off_supports(floor.tributaries, Line(points[0], points[-1])):
                        yield _Load(term.title, term.load, term.intensity, term.amount / (length or 1.0), line)


def _stopping(floor: PlannedFloor, uprights: Levels, above: PlannedFloor | None) -> Iterator[_Load]:
    for handing in (each for each in uprights.totals.handings[floor.index] if each.is_on_slab):
        assert above is not None
        member, level = above.frame.uprights[handing.giver], uprights.of(handing.giver, above.index)
        whole = Line(member.position, member.position) if isinstance(member, Column) else member.line
        for line in _off_supports(floor.tributaries, whole):
            for load in (load for load in GRAVITY if level.unreduced(load) > 0):
                yield _Load(member.name, load, level.unreduced(load), 1 / (whole.length or 1.0), line)


@kept
def _off_supports(floor: Tributaries, line: Line) -> list[Line]:
    if not line.length:
        return [] if any(each.name for each in floor.supports_near(shapely.Point(line.start))) else [line]
    shared = sorted(ends for x in floor.supports_near(line.shape) if x.name and (ends := line.shared_with(x.line)))
    found, place = [], 0.0
    for start, end in [*shared, (line.length, line.length)]:
        found += [line.part(place, start)] if start - place > 2 * SAME else []
        place = max(place, end)
    return found


@kept
def _strips(floor: Tributaries, pieces: tuple[Piece, ...], direction: float) -> list[tuple[Strips, float, float]]:
    """Those that run along the ribs, each from where to where across them the area lies in it."""
    found: dict[Strips, tuple[float, float]] = {}
    for region, part, _ in (share for piece in pieces for share in floor.slab(piece, direction)):
        if isinstance(to := region.to, Strips) and abs(cross(way_of(direction), to.axes.way)) < 1e-9:
            to = to.backwards() if to.far.support and dot(way_of(direction), to.axes.way) < 0 else to
            places = [*found.get(to, ()), *(to.axes.across((x, y)) for x, y in part.exterior.coords)]
            found[to] = min(places), max(places)
    return [(strips, *ends) for strips, ends in found.items()]


def _places(strips: Strips, start: float, end: float, spacing: float, near: Sequence[_Load]) -> list[float]:
    """The ribs that may bend most: the outer ones, and those at the ends and the middle of each load."""
    half, across = min(spacing, end - start) / 2, strips.axes.across
    places = [start, end] if abs(strips.far.slope - strips.near.slope) > 1e-4 else [(start + end) / 2]
    for line in (each.line for each in near):
        first, last = sorted(max(min(across(point), end), start) for point in (line.start, line.end))
        inset = min(half, (last - first) / 2)
        places += first + inset, (first + last) / 2, last - inset
    # A load beside a beam still comes on the first rib.
    return sorted({round(min(max(place, start + half), end - half), 4) for place in places})


def _most_bent(
    floor: PlannedFloor, zone: Zone, spacing: Value, ribs: Sequence[tuple[Strips, float, Sequence[_Load]]]
) -> Rib:
    basis, unit = floor.material.basis, zone.loads.unit
    per_metre = {load: _ON_RIB(basis.units, q=unit.loads[load], s=spacing) for load in GRAVITY if unit.loads[load]}
    elements, lines, acting = list[Element](), list[Line](), list[list[Acting]]()
    for index, (strips, across, near) in enumerate(ribs):
        first, last = strips.near.level_at(across), strips.far.level_at(across)
        line = Line.heading(strips.axes.at(first, across), strips.axes.way)
        length = max(round(last - first, 6), SAME)
        names = [(x.support.name or Text("the slab's band")) if x.support else None for x in (strips.near, strips.far)]
        elements.append(Element("one_way_slab", given(length, "m", "l"), rests_on=(names[0], names[1])))
        lines.append(Line(line.start, line.at(length)))
        even = Shares(stretches=[Stretch(index, 0.0, length, 1.0, 1.0)])
        acting.append([Acting(zone.loads.name, load, value, 1.0, even) for load, value in per_metre.items()])
        for each in near:
            if shares := _on_rib(index, line, length, spacing, each.line):
                acting[-1].append(Acting(each.title, each.load, each.intensity, each.scale, shares[0]))
    moments = bent_by([each for own in acting for each in own], elements, GRAVITY).moment.sum(axis=1)
    index = int(numpy.argmax(moments.round(4)))
    diagram = Diagram(elements[index], on_one_beam(acting[index], index), basis)
    return Rib(floor.loads.name, zone.loads.name, spacing, lines[index], per_metre, diagram)


def _on_rib(index: int, rib: Line, length: float, spacing: float, load: Line) -> list[Shares]:
    """The part of a load that is within half a spacing of a rib, in metres, or the whole of one at a point."""
    low, high = 0.0, 1.0
    for measure, least, most in ((rib.across, -spacing / 2, spacing / 2), (rib.along, 0.0, length)):
        first, last = measure(load.start), measure(load.end)
        if abs(last - first) > SAME:
            enters, leaves = sorted(
                (least - first) / (last - first) if at else (most - first) / (last - first) for at in (0, 1)
            )
            low, high = max(low, enters), min(high, leaves)
        elif not least - SAME <= first <= most + SAME:
            return []
    if high <= low:
        return []
    ends: list[Point] = [load.at(load.length * each) for each in (low, high)]
    (start, end), amount = sorted(map(rib.along, ends)), load.length * (high - low) or 1.0
    if end - start <= spacing + SAME:
        return [Shares(forces=[Force(index, (start + end) / 2, amount)])]
    return [Shares(stretches=[Stretch(index, start, end, amount / (end - start), amount / (end - start))])]
