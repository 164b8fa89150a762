"""The loads that stand on a floor of the plan: at a place, or on a member that is named."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import reused
from loads.checks import as_entered, direction_notices, refuse_horizontal
from loads.document import Findings, needed, within
from loads.messages import InvalidError, Notice, Path, Text
from loads.numbers import Value, given
from loads.plan import Points, Shares, Span, Stretch, along, at
from loads.takedown.planned import Entered, PlannedFloor
from loads.takedown.takeoff import Takeoff
from loads.takedown.terms import Record, Term


@reused
def loaded_floor(
    floor: PlannedFloor, entered: tuple[Entered, ...], kinds: tuple[tuple[str, str], ...], takeoff: Takeoff
) -> PlannedFloor:
    findings, standing, said = Findings(), list[tuple[Record, Shares]](), dict[Path, list[Notice]]()
    for each in entered:
        with findings.at(*each.source):
            found = (_on_member if isinstance(each.place, str) else _placed)(
                each, floor, takeoff, said.setdefault(each.source, [])
            )
            standing += [
                (Record(term, each.source, shapes, shares.vertical, True), shares) for term, shares, shapes in found
            ]
    records = [*floor.records, *(record for record, _ in standing)]
    return replace(floor, records=records, standing=standing, weighing=said, kinds=kinds, findings=findings)


_Found = Iterator[tuple[Term, Shares, Sequence[BaseGeometry]]]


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
    if not floor.frame.slab.parts:
        raise InvalidError(Text("“{floor}” has no slab for this to stand on.", floor=floor.loads.name), "floor")
    is_linear = carry.kind in {"line", "wall", "beam"}
    if is_linear and getattr(carry, "length", None) is not None:
        raise InvalidError(Text("On the plan the length is that of the line. Leave this empty."), "length")
    with within("at"):
        shares, shapes, length = (along if is_linear else at)(floor.placing, place)
    yield from ((term, shares, shapes) for term in takeoff.terms(carry, length, notices))


def _area_of(place: Points) -> Value | None:
    with within("at"):
        return None if place.is_point else given(place.polygon.area, "m²")


def _on_member(entered: Entered, floor: PlannedFloor, takeoff: Takeoff, notices: list[Notice]) -> _Found:
    """What is put on a beam goes on to its supports."""
    name, frame, shares, span = str(entered.place), floor.tributaries.frame, Shares(), None
    if element := floor.elements.get(name):
        shares.vertical[name], length, points = 1.0, element.length, element.points
    elif span := next((span for span in frame.spans if span.name == name), None):
        for segment in span.segments:
            shares.add(floor.tributaries.reactions.on_segment(segment), frame.length(segment) / span.length)
        length, points = given(span.length, "m"), frame.ends_of(span)
    else:
        raise InvalidError(Text("{name} does not hold “{floor}”.", name=name, floor=floor.loads.name), "floor")
    shape = shapely.LineString(points) if points[1:] else shapely.Point(points[0])
    for term in takeoff.terms(entered.carry, length, notices):
        is_linear = isinstance(term.amount, Value) and term.amount.unit == "m"
        yield term, _at_midspan(shares, span, term) if span else shares, [shape if is_linear else shape.centroid]


def _at_midspan(shares: Shares, span: Span, term: Term) -> Shares:
    """A load on a named beam has no place. Its supports share it evenly, so it is taken to be in the middle."""
    placed, middle, segment = Shares(), (span.start + span.end) / 2, span.segments[0]
    placed.add(shares, 1.0)
    unit = term.amount.unit if isinstance(term.amount, Value) else ""
    if not unit:
        placed.points[segment, middle] += 1.0
    elif unit == "m" and 0 < term.amount < span.length:
        length = term.amount
        placed.stretches.append(Stretch(segment, middle - length / 2, middle + length / 2, 1 / length, 1 / length))
    return placed
