"""The loads that stand on a floor of the plan: at a place, or on a member that is named."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import reused
from loads.checks import as_entered, direction_notices, refuse_horizontal
from loads.document import Findings, PressureCarry, needed, within
from loads.messages import InvalidError, Notice, Path, Text
from loads.numbers import Value, given
from loads.plan import SAME, Division, Flow, Points, Support, along, at, on_member
from loads.takedown.dividing import of_placed
from loads.takedown.planned import Entered, PlannedFloor
from loads.takedown.takeoff import Takeoff
from loads.takedown.terms import Record, Term


@reused
def loaded_floor(
    floor: PlannedFloor, entered: tuple[Entered, ...], kinds: tuple[tuple[str, str], ...], takeoff: Takeoff
) -> PlannedFloor:
    findings, standing, levered, said = Findings(), list[Record](), list[Record](), dict[Path, list[Notice]]()
    fixities = defaultdict(float, floor.fixities)
    for each in entered:
        with findings.at(*each.source):
            find = _on_member if isinstance(each.place, str) else _placed
            for term, division, shapes in list(find(each, floor, takeoff, said.setdefault(each.source, []))):
                record, *more = of_placed(term, each.source, shapes, division)
                standing.append(record)
                levered += more
                for name, moment in division.fixities.items():
                    fixities[name] += moment * term.force
    records = [*floor.records, *standing, *levered]
    return replace(
        floor, records=records, standing=standing, weighing=said, kinds=kinds, findings=findings, fixities=fixities
    )


_Found = Iterator[tuple[Term, Division, Sequence[BaseGeometry]]]


def _placed(entered: Entered, floor: PlannedFloor, takeoff: Takeoff, notices: list[Notice]) -> _Found:
    carry, _, place = entered
    place = needed(place, "at")
    assert isinstance(place, Points)
    if carry.kind == "check":
        refuse_horizontal(carry, takeoff.checks)
        notices += direction_notices(carry, takeoff.checks)
        for each in as_entered(carry, takeoff.checks, lambda: _area_of(place)):
            yield from _placed(entered._replace(carry=each), floor, takeoff, notices)
        return
    if floor.frame.outline.is_empty and (place.is_perimeter or not (floor.frame.beams or floor.elements)):
        raise InvalidError(Text("“{floor}” has no slab for this to stand on.", floor=floor.loads.name), "floor")
    is_linear = carry.kind in {"line", "wall", "beam"}
    if is_linear and getattr(carry, "length", None) is not None:
        raise InvalidError(Text("On the plan the length is that of the line. Leave this empty."), "length")
    if carry.kind == "pressure":
        carry = over_its_polygon(carry, place)
    with within("at"):
        standing = along(floor.placing, place) if is_linear else at(floor.placing, place, floor.framed.draft.grid)
    yield from ((term, standing.division, standing.shapes) for term in takeoff.terms(carry, standing.length, notices))


def over_its_polygon(carry: PressureCarry, place: Points) -> PressureCarry:
    if carry.over is not None:
        raise InvalidError(Text("On the plan the area is that of the polygon. Leave this empty."), "over")
    if (area := _area_of(place)) is None:
        raise InvalidError(Text("A load per area needs a polygon, or two opposite corners."), "at")
    return carry.model_copy(update={"over": area})


def _area_of(place: Points) -> Value | None:
    with within("at"):
        return None if place.is_point else given(place.polygon.area, "m²")


def _on_member(entered: Entered, floor: PlannedFloor, takeoff: Takeoff, notices: list[Notice]) -> _Found:
    """What is put on a beam goes on to its supports."""
    name, span = str(entered.place), None
    if element := floor.elements.get(name):
        length, points = element.length, element.points
    elif span := next((span for span in floor.tributaries.path.beams if span.name == name), None):
        length, points = given(round(span.line.length, 6), "m"), (span.line.start, span.line.end)
    else:
        raise InvalidError(Text("{name} does not hold “{floor}”.", name=name, floor=floor.loads.name), "floor")
    shape = shapely.LineString(points) if points[1:] else shapely.Point(points[0])
    for term in takeoff.terms(entered.carry, length, notices):
        is_linear = isinstance(term.amount, Value) and term.amount.unit == "m"
        division = _at_midspan(Flow(floor.tributaries.path), span, term) if span else on_member(name)
        own = shape
        if span and is_linear and 0 < term.amount < span.line.length - SAME:
            own = span.line.part((span.line.length - term.amount) / 2, (span.line.length + term.amount) / 2).shape
        yield term, division, [own if is_linear else own.centroid]


def _at_midspan(flow: Flow, span: Support, term: Term) -> Division:
    """A load on a named beam has no place, and is taken to be in the middle."""
    middle, unit = span.line.length / 2, term.amount.unit if isinstance(term.amount, Value) else ""
    if unit:
        half = min(term.amount / 2, middle) if unit == "m" and term.amount > 0 else middle
        flow.spread(span, middle - half, middle + half, 0.5 / half, 0.5 / half)
    else:
        flow.press(span, middle, 1.0)
    return flow.settled()
