"""What is on a floor of the plan, whatever else is wrong: each load with its place and weight, and each slab's span."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.document import AnyCarry, Findings, LoadType, Project, floor_ranges
from loads.messages import InvalidError, Path, Text
from loads.numbers import FORCE, PRESSURE, Formula, Value, given, weighted
from loads.plan import SAME, Framed, Layout, Point, Points, faults_in, polygons_in, sized_beams
from loads.rules import Basis, FloorLoads
from loads.takedown.levels import PER_METRE
from loads.takedown.planned import PlannedFloor, Zone, zones_of
from loads.takedown.self_weight import material_of
from loads.takedown.standing import over_its_polygon
from loads.takedown.takeoff import Takeoff
from loads.takedown.terms import Term, terms_in

_LINEAR = frozenset({"line", "wall", "beam"})
_PER_AREA = Formula("q = F / A", PRESSURE, Text("Mean load per square metre"))


class Placed(NamedTuple):
    source: Path
    carry: AnyCarry
    # The member that is given it by name, if any.
    member: str
    # A point, a polygon, or straight lines.
    shapes: Sequence[BaseGeometry]
    # Empty while it cannot be weighed.
    terms: Sequence[Term]

    def forces(self, basis: Basis) -> dict[LoadType, Value]:
        """Of each type, in all."""
        found = {}
        for load in dict.fromkeys(term.load for term in self.terms):
            own = [term for term in self.terms if term.load is load]
            parts, titles = [(term.amount, term.intensity) for term in own], [term.title for term in own]
            heading = basis.code.symbol(load), FORCE.unit(basis.units)
            found[load] = weighted(*heading, parts, basis.code.load_name(load), labels=titles.copy)
        return found

    def spread(self, basis: Basis) -> dict[LoadType, Value]:
        """The same on each metre or square metre. Nothing at a point."""
        forces, area = self.forces(basis).items(), self.shapes[0].area
        if area:
            return {load: _PER_AREA(basis.units, F=force, A=given(area, "m²")) for load, force in forces}
        length = _length(self.shapes)
        return {load: PER_METRE(basis.units, F=force, l=length) for load, force in forces} if length else {}


def placed_on(
    index: int,
    project: Project,
    layout: Layout,
    members: Mapping[str, Sequence[Point]],
    planned: PlannedFloor | None,
    takeoff: Takeoff,
) -> Iterator[Placed]:
    """`members` has the centre or the ends of each. A load whose floors are not known is on every floor, unweighed."""
    ranges, places = floor_ranges(project.floors), layout.places
    entered: list[tuple[Path, AnyCarry, str, Points | None]] = [
        (("plan", "loads", number), carry, "", place)
        for number, (carry, place) in enumerate(zip(places.plan.loads, places.loads, strict=True))
        if place
    ]
    entered += [
        (("members", at, "carries", number), carry, member.name, None)
        for at, member in enumerate(project.members)
        if member.on_plan and member.name in members
        for number, carry in enumerate(member.carries)
    ]
    for source, carry, member, place in entered:
        if (floors := ranges.if_known(carry)) and index not in floors:
            continue
        if records := planned and planned.entered.get(source):
            yield Placed(source, carry, member, records[0].position, terms_in(records))
        elif shapes := _at(place, carry, layout.floors[index].outline) if place else _on(members[member], carry):
            terms: Sequence[Term] = ()
            with Findings().at():
                own = over_its_polygon(carry, place) if carry.kind == "pressure" and place else carry
                terms = takeoff.terms(own, _length(shapes), []) if floors else ()
            yield Placed(source, carry, member, shapes, terms)


def spanning_on(
    index: int, project: Project, layout: Layout, framed: Framed, floor: FloorLoads, basis: Basis
) -> list[Zone]:
    """For a floor that has no takedown yet: its areas that are complete and held up, with the way that each spans."""
    found, plan, findings = list[Zone](), layout.places.plan, Findings()
    if any(fault.refuses for fault in faults_in(framed)):
        return found
    with findings.at():
        beams, material = sized_beams(framed.frame), material_of(plan.material, plan.unit_weight, basis)
        for zone in zones_of(index, project.floors[index], floor, layout.floors[index], beams, material, findings):
            with findings.at():
                beams.floor.divided(zone.pieces, zone.direction)
                found.append(zone)
    return found


def _length(shapes: Sequence[BaseGeometry]) -> Value | None:
    length = math.fsum(each.length for each in shapes if isinstance(each, shapely.LineString))
    return given(length, "m") if length else None


def _lines(paths: Iterable[Sequence[Sequence[float]]]) -> list[BaseGeometry]:
    return [shapely.LineString(ends) for path in paths for ends in itertools.pairwise(path) if ends[0] != ends[1]]


def _at(place: Points, carry: AnyCarry, outline: BaseGeometry) -> list[BaseGeometry]:
    """A place that is not of the shape that its load needs is given as far as it was typed."""
    if place.is_perimeter:
        parts = polygons_in(outline.simplify(SAME))
        return _lines(list(ring.coords) for part in parts for ring in (part.exterior, *part.interiors))
    is_linear = carry.kind in _LINEAR or (carry.kind == "check" and ":" in place.text)
    if not is_linear and not place.is_point:
        with suppress(InvalidError):
            return [place.polygon]
    return _lines(path.points for path in place.paths) or [shapely.Point(each) for each in place.corners[:1]]


def _on(points: Sequence[Point], carry: AnyCarry) -> list[BaseGeometry]:
    shape = shapely.LineString(points) if points[1:] else shapely.Point(points[0])
    return [shape if carry.kind in _LINEAR else shape.centroid]
