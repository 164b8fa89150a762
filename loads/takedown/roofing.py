"""The records of what a roof with a ridge places by itself: wind, drifts of snow or hail, and its walls' cladding."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from loads.areas import Buildups
from loads.cache import kept
from loads.document import DeadPart, Findings, LoadType
from loads.messages import Joined, Path, Text, Words
from loads.numbers import Value, given
from loads.plan import FACE, Flow, Piece, Point, Shares, Support, common, sizes_of, solids_in
from loads.rules import Roof, Strip
from loads.takedown.alternatives import CaseTerm
from loads.takedown.dividing import Spread, of_leverage
from loads.takedown.planned import PlannedFloor, Zone
from loads.takedown.roof_cases import RoofCases
from loads.takedown.terms import UPRIGHT, Record, Term

_HORIZONTAL = Text("its horizontal part")
# The cosine of 10°: a beam that is nearer than that to square to the ridge is a truss.
_SQUARE = 0.985


def zone_of(roof: Roof, floor: PlannedFloor) -> Zone:
    return next(zone for zone in floor.areas if zone.loads is roof.area)


def _source_of(roof: Roof) -> Path:
    return "floors", roof.floor, "areas", roof.number, "ridge"


def _is_across(span: Support, roof: Roof) -> bool:
    return abs(span.line.way[roof.across]) > _SQUARE


def roofed_floor(floor: PlannedFloor, cases: RoofCases, buildups: Buildups, findings: Findings) -> PlannedFloor:
    records = list[Record]()
    for roof in cases.roofs:
        for drift in cases.drifts[roof]:
            for strip in drift.strips:
                title, load = _title(drift.title, strip), LoadType(drift.load)
                if drift.is_alternative:
                    term = CaseTerm(title, load, 1.0, strip.pressure, family=roof, case=drift.title)
                    records += _of_case(term, roof, strip, floor)
                else:
                    records += _of_strip(Term(title, load, 1.0, strip.pressure), roof, strip, floor)
        with findings.at(*_source_of(roof)[:-1]):
            records += _of_cladding(roof, floor, buildups)
    for case in cases.wind:
        for roof, strips in case.strips.items():
            for strip in strips:
                term = CaseTerm(_title(case.title, strip), LoadType(case.load), 1.0, strip.pressure, case=case.title)
                records += _of_case(term, roof, strip, floor)
    return replace(floor, records=[*floor.records, *records], roofs=cases)


def _title(case: Words, strip: Strip) -> Words:
    return Joined((case, strip.title), ": ") if strip.title else case


@kept
def _within(pieces: tuple[Piece, ...], across: int, start: float, end: float) -> tuple[Piece, ...]:
    found = []
    for piece in pieces:
        bounds = list(piece.polygon.bounds)
        if start <= bounds[across] and bounds[across + 2] <= end:
            found.append(piece)
        elif start < bounds[across + 2] and bounds[across] < end:
            box = [bounds[0] - 1, bounds[1] - 1, bounds[2] + 1, bounds[3] + 1]
            box[across], box[across + 2] = start, end
            found += [
                Piece(part, part.area)
                for part in solids_in(common(piece.polygon, shapely.box(box[0], box[1], box[2], box[3])))
            ]
    return tuple(found)


def _of_strip(term: Term, roof: Roof, strip: Strip, floor: PlannedFloor) -> Iterator[Record]:
    zone = zone_of(roof, floor)
    if pieces := _within(zone.pieces, roof.across, strip.start, strip.end):
        division, size = floor.tributaries.divided(pieces, zone.direction), given(sum(x.size for x in pieces), "m²")
        shapes, shares = [each.polygon for each in pieces], division.carried
        yield Record(term.over(size), _source_of(roof), shapes, sizes_of(shares, False), shares=shares)
        yield from of_leverage([Spread([term.over(given(1.0, "m²"))], _source_of(roof), division)], floor.tributaries)[
            0
        ]


def _of_case(term: CaseTerm, roof: Roof, strip: Strip, floor: PlannedFloor) -> Iterator[Record]:
    """With its leverage, since a case acts whole or not at all."""
    zone = zone_of(roof, floor)
    if not (pieces := _within(zone.pieces, roof.across, strip.start, strip.end)):
        return
    division, size = floor.tributaries.divided(pieces, zone.direction), given(sum(x.size for x in pieces), "m²")
    shares = Shares().add(division.net).add(floor.tributaries.balanced(division.couples)[0])
    yield Record(term.over(size), _source_of(roof), [x.polygon for x in pieces], shares.vertical, shares=shares)
    if term.load.is_lateral and (couples := _of_horizontal_part(strip, roof, floor)):
        title = Joined((term.title, _HORIZONTAL))
        yield Record(
            replace(term, title=title).over(given(0.0, "m²")), _source_of(roof), (), couples.vertical, shares=couples
        )


def _of_horizontal_part(strip: Strip, roof: Roof, floor: PlannedFloor) -> Shares:
    """It acts above the eaves, so it tips each truss. In all it adds nothing."""
    flow = Flow(floor.tributaries.path)
    for span, (first, last), width in trusses_under(roof, floor):
        if (start := max(first, strip.start)) < (end := min(last, strip.end)):
            tipping = (roof.height_at(end) ** 2 - roof.height_at(start) ** 2) / 2
            flow.twist(span, width * tipping * (1 if span.line.way[roof.across] > 0 else -1))
    return flow.settled().net


def _between_supports(roof: Roof, floor: PlannedFloor, start: float, end: float) -> Shares:
    zone, start, end = zone_of(roof, floor), max(start, roof.supports[0]), min(end, roof.supports[1])
    pieces = _within(zone.pieces, roof.across, start, end) if start < end else ()
    return floor.tributaries.divided(pieces, zone.direction).net


def on_beams(strip: Strip, roof: Roof, floor: PlannedFloor, *, is_wind: bool) -> Shares:
    """The square metres of it that each beam takes, directly or from other beams, without the eaves' cantilevers."""
    found = _between_supports(roof, floor, strip.start, strip.end)
    return Shares().add(found).add(_of_horizontal_part(strip, roof, floor)) if is_wind else found


def trusses_under(roof: Roof, floor: PlannedFloor) -> Iterator[tuple[Support, tuple[float, float], float]]:
    """Each with where it carries the roof, and how much of the ridge's length. At the eaves it has their cantilever."""
    taken = _between_supports(roof, floor, *roof.supports).by_beam
    for span in (each for each in floor.tributaries.path.beams if each.index in taken and _is_across(each, roof)):
        stretches = taken[span.index][0]
        places = [span.line.at(end)[roof.across] for each in stretches for end in (each.start, each.end)]
        if places and max(places) - min(places) > FACE:
            size = sum((each.first + each.last) / 2 * (each.end - each.start) for each in stretches)
            first, last = min(places), max(places)
            start = roof.edges[0] if first - roof.supports[0] < FACE else first
            yield span, (start, roof.edges[1] if roof.supports[1] - last < FACE else last), size / (last - first)


def _of_cladding(roof: Roof, floor: PlannedFloor, buildups: Buildups) -> Iterator[Record]:
    """Girts take it straight to the columns of each side that no other area adjoins."""
    if (name := roof.described.cladding) is None:
        return
    buildup, takers, lines = buildups.named(name, "cladding"), defaultdict[str, float](float), list[BaseGeometry]()
    for (first, start), (last, end) in _clad_bays(roof, floor):
        places = [
            start[roof.across] + (end[roof.across] - start[roof.across]) * (step + 0.5) / 16 for step in range(16)
        ]
        length = shapely.LineString([start, end]).length / 16
        for step, place in enumerate(places):
            size = length * ((floor.loads.height or 0.0) + max(roof.height_at(place), 0.0))
            takers[first] += size * (15.5 - step) / 16
            takers[last] += size * (step + 0.5) / 16
        lines.append(shapely.LineString([start, end]))
    if takers:
        shares = Shares(takers)
        others: dict[str, Value] = {DeadPart.LEAST: buildup.least}
        title, size = Text("Cladding of the walls"), given(sum(takers.values()), "m²")
        term = Term(title, LoadType.DEAD, size, buildup.bare, frozenset({UPRIGHT}), others)
        yield Record(term, (*_source_of(roof)[:-1], "cladding"), lines, takers, shares=shares)


def _clad_bays(roof: Roof, floor: PlannedFloor) -> Iterator[tuple[tuple[str, Point], tuple[str, Point]]]:
    """Pairs of columns that follow each other on the outside of the building, with no bearing wall between them."""
    zone = zone_of(roof, floor)
    own = shapely.union_all([each.polygon for each in zone.pieces]).buffer(2 * FACE)
    columns = [(each.name, each.position) for each in floor.frame.columns if own.covers(shapely.Point(each.position))]
    hull = shapely.convex_hull(shapely.multipoints([point for _, point in columns])) if columns else None
    if not isinstance(hull, shapely.Polygon):
        return
    ring = hull.exterior
    around = sorted(
        (x for x in columns if ring.distance(shapely.Point(x[1])) < 2 * FACE),
        key=lambda x: ring.project(shapely.Point(x[1])),
    )
    others: list[BaseGeometry] = [piece.polygon for other in floor.areas if other is not zone for piece in other.pieces]
    others += [each.line.shape for each in floor.frame.walls]
    for one, other in itertools.pairwise([*around, around[0]]):
        middle = shapely.LineString([one[1], other[1]]).centroid
        if not any(each.distance(middle) < FACE for each in others):
            yield one, other
