"""One floor of a plan: its columns and walls, and the record of each load on it with what each of them takes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.areas import Buildups
from loads.cache import cached_property, kept, reused
from loads.document import AnyCarry, BearingWall, Confinement, Findings, Floor, Section, named, within
from loads.messages import Notice, Path, Text
from loads.numbers import Value
from loads.plan import (
    BadGeometryError,
    Direction,
    Division,
    FloorLayout,
    Frame,
    Framed,
    Grid,
    Piece,
    Placing,
    Points,
    SizedBeams,
    Taken,
    Tributaries,
    bay_pieces,
    column_footprints,
    deducted,
    direction_of,
    kinds_of,
    place_of_panel,
    placing_on,
    possible_ways,
    sized_beams,
    sizes_of,
    tributaries_of,
)
from loads.rules import AreaLoads, BuildupWeight, FloorLoads
from loads.takedown.dividing import Spread, of_leverage, of_weight, pressures_of
from loads.takedown.roof_cases import RoofCases
from loads.takedown.self_weight import NOT_DEDUCTED, OWN_WEIGHT, Material, overlap, storey_height
from loads.takedown.sharing import Sharing
from loads.takedown.shortfalls import weights_of
from loads.takedown.terms import UPRIGHT, Element, Record, Term, terms_in, terrace_snow
from loads.takedown.walls import Walls

BEAMS = Text("Beams")
_FLAT_SLAB = Notice("", Text("Punching shear around a column takes its unreduced load of that one floor."))


class Zone(NamedTuple):
    """An area of the floor, as it lies on the plan."""

    loads: AreaLoads
    source: Path
    pieces: tuple[Piece, ...]
    # Those of its terrace.
    uncovered: tuple[Piece, ...]
    direction: Direction
    overlaps_beams: bool
    # For one-way ribs that were given no one direction: those that they could have.
    rib_ways: tuple[float, ...] | None


class Entered(NamedTuple):
    """A load of the plan at its place, or one that a member of the plan is given by name."""

    carry: AnyCarry
    source: Path
    place: Points | str | None


@dataclass(frozen=True, eq=False)
class PlannedFloor:
    index: int
    loads: FloorLoads
    layout: FloorLayout
    framed: Framed
    tributaries: Tributaries
    # With or without the beams of its empty axes, if the plan may have meant that.
    other: Framed | None
    material: Material
    # Its columns and walls, by name.
    elements: Mapping[str, Element]
    areas: Sequence[Zone]
    records: Sequence[Record]
    findings: Findings
    # The members that hold a cantilever with no span behind it, and the moment that is left in them.
    fixities: Mapping[str, float]
    # The loads that stand on the floor. They are among `records` too.
    standing: Sequence[Record] = ()
    # What weighing each of those has to say, by its source.
    weighing: Mapping[Path, Sequence[Notice]] = field(default_factory=dict)
    # The engineer's, by the member's name.
    kinds: tuple[tuple[str, str], ...] = ()
    # If some of its areas have a ridge.
    roofs: RoofCases | None = None

    @property
    def cached_items(self) -> int:
        # With its arrays and its beams, which are worked when they are asked for.
        return 5 * len(self.records) + 20 * len(self.elements)

    @property
    def frame(self) -> Frame:
        return self.framed.frame

    @cached_property
    def beams(self) -> SizedBeams:
        return sized_beams(self.frame)

    @cached_property
    def sharing(self) -> Sharing:
        return Sharing(self.material.basis, self.of_their_kinds(self.elements), self.records).by_governing_cases()

    def of_their_kinds(self, elements: Mapping[str, Element]) -> Mapping[str, Element]:
        chosen = {name: elements[name]._replace(kind=kind) for name, kind in self.kinds if name in elements}
        return {**elements, **chosen} if chosen else elements

    @cached_property
    def applied(self) -> list[Term]:
        """All that is on the floor beside its areas, without regard to who takes it."""
        return terms_in(self.records)

    @cached_property
    def weights(self) -> Mapping[str, float]:
        return weights_of(self.elements, self.records)

    @cached_property
    def entered(self) -> Mapping[Path, Sequence[Record]]:
        """The records of the loads that stand on it, by their source."""
        found: dict[Path, list[Record]] = {}
        for record in self.standing:
            found.setdefault(record.source, []).append(record)
        return found

    @cached_property
    def placing(self) -> Placing:
        direction, others = direction_of(self.layout.framing["slab"]), defaultdict[Direction, list[Piece]](list)
        for zone in self.areas:
            if zone.direction != direction:
                others[zone.direction] += zone.pieces
        return placing_on(self.tributaries, direction, tuple((way, tuple(each)) for way, each in others.items()))


@kept
def _columns(frame: Frame) -> Mapping[str, Element]:
    kinds = kinds_of(tributaries_of(frame))
    return {each.name: Element(kinds[each.name], None, each.section, (each.position,)) for each in frame.columns}


@kept
def _by_section(frame: Frame) -> Mapping[Section, Mapping[str, BaseGeometry]]:
    found: defaultdict[Section, dict[str, BaseGeometry]] = defaultdict(dict)
    for column in frame.columns:
        if column.section:
            found[column.section][column.name] = shapely.Point(column.position)
    return dict(found)


@reused
def bare_floor(
    index: int,
    source: Floor,
    loads: FloorLoads,
    layout: FloorLayout,
    readings: tuple[Framed, Framed | None],
    walls: tuple[BearingWall, ...],
    confinement: Confinement,
    material: Material,
    buildups: Buildups,
) -> PlannedFloor:
    """With its slab and its structure. An error's path starts at the floor."""
    (framed, other), findings, records = readings, Findings(), list[Record]()
    frame = framed.frame
    tributaries, beams = tributaries_of(frame), sized_beams(frame)
    for section, points in _by_section(frame).items():
        with within("height"):
            height = storey_height(loads)
        term = material.term(OWN_WEIGHT, section, height * len(points), UPRIGHT)
        records.append(Record(term, ("plan", "columns"), list(points.values()), dict.fromkeys(points, float(height))))
    if frame.is_flat_slab:
        findings.note([_FLAT_SLAB])
    zones, spreads = list(zones_of(index, source, loads, layout, beams, material, findings)), list[Spread]()
    for zone in zones:
        if zone.direction is not None:
            _refuse_stranded(tributaries, zone.pieces, zone.direction, framed.draft.grid)
        records += _of_zone(zone, tributaries, spreads)
    levered, fixities = of_leverage(spreads, tributaries)
    records += (*levered, *_overlaps(zones, loads.height, frame, material))
    for section, taken in beams.lengths.items():
        records.append(of_weight(weight := material.term(BEAMS, section, taken.whole), ("plan", "beams"), taken))
        for name, moment in taken.division.fixities.items():
            fixities[name] += moment * weight.intensity
    elements = _columns(frame)
    if frame.walls:
        slabs = [
            (zone.loads, zone.pieces, record.takers)
            for zone in zones
            for record in records
            if record.load is zone.loads
        ]
        built = Walls(frame, walls, confinement, loads, slabs, material, buildups, findings)
        elements, records = {**elements, **built.elements}, records + built.records
    return PlannedFloor(
        index, loads, layout, framed, tributaries, other, material, elements, zones, records, findings, fixities
    )


def _of_zone(zone: Zone, floor: Tributaries, spreads: list[Spread]) -> Iterator[Record]:
    """Adds to `spreads` what needs more than its tributary areas."""
    division, area = floor.divided(zone.pieces, zone.direction), zone.loads
    polygons = [piece.polygon for piece in zone.pieces]
    yield Record(area, zone.source, polygons, sizes_of(division.carried, False), shares=division.carried)
    if _has_moments(division):
        spreads.append(Spread(pressures_of(area.name, area.unit), zone.source, division))
    if area.terrace:
        division, snow = floor.divided(zone.uncovered, zone.direction), terrace_snow(area.terrace)
        polygons = [piece.polygon for piece in zone.uncovered]
        yield Record(snow, zone.source, polygons, sizes_of(division.carried, False), shares=division.carried)
        spreads.append(Spread([snow.over(1.0)], zone.source, division))


def _has_moments(division: Division) -> bool:
    return bool(division.pressing or division.lifting or division.couples or division.fixities)


@kept
def _refuse_stranded(floor: Tributaries, pieces: tuple[Piece, ...], direction: float, grid: Grid) -> None:
    """On a grid, a part of a bay has always been let span the other way."""
    for panel in dict.fromkeys(share.region.panel for piece in pieces for share in floor.slab(piece, direction)):
        if floor.spanned(panel, direction).is_stranded and (not grid.xs or _holds_a_bay(panel.polygon, grid)):
            cause = Text("The slab at {place} has no beam or wall to span to.", place=place_of_panel(panel))
            raise BadGeometryError(cause, panel.polygon)


def _holds_a_bay(polygon: BaseGeometry, grid: Grid) -> bool:
    return any(polygon.covers(bay.polygon) for bay in bay_pieces(grid, (0, 0, 0, 0)).values())


def zones_of(
    index: int,
    source: Floor,
    loads: FloorLoads,
    layout: FloorLayout,
    beams: SizedBeams,
    material: Material,
    findings: Findings,
) -> Iterator[Zone]:
    depth = min([section.depth for section in beams.lengths if section.area], default=None)
    areas = {number: area for number in layout.pieces if (area := loads.slots[number])}
    own = {number: source.areas[number].ridge or source.areas[number].slab for number in areas}
    typed = {number: layout.framing["slab"] if slab is None else slab for number, slab in own.items()}
    ribbed = [
        number for number, area in areas.items() if typed[number] in {None, "two_way"} and _has_ribs(area.unit.buildup)
    ]
    # One direction for the whole floor, so that it does not depend on how that is split into areas.
    ways = possible_ways(beams.floor, tuple(x for number in ribbed for x in layout.pieces[number])) if ribbed else ()
    for number, area in areas.items():
        overlaps_beams = depth is not None and material.displaces(area, depth)
        if depth is not None and not overlaps_beams:
            findings.note([NOT_DEDUCTED], named("buildups", area.unit.buildup.name))
        rib_ways, path = ways if number in ribbed else None, ("floors", index, "areas", number)
        direction = rib_ways[0] if rib_ways and typed[number] is None else direction_of(typed[number])
        pieces, uncovered = layout.pieces[number], layout.uncovered.get(number, ())
        yield Zone(area, path, pieces, uncovered, direction, overlaps_beams, rib_ways)


def _overlaps(zones: Sequence[Zone], height: Value | None, frame: Frame, material: Material) -> Iterator[Record]:
    """By slab, so that a member has one deduction however many areas share that slab."""
    parts: defaultdict[tuple[BuildupWeight, bool], list[Taken]] = defaultdict(list)
    beams, columns = sized_beams(frame), column_footprints(frame)
    for zone in zones:
        if zone.overlaps_beams:
            parts[zone.loads.unit.buildup, False].append(beams.displaced(zone.pieces))
        if height is not None and material.displaces(zone.loads, height):
            parts[zone.loads.unit.buildup, True].append(columns.displaced(zone.pieces))
    for (slab, upright), own in parts.items():
        if (taken := deducted(tuple(own))).whole:
            yield of_weight(overlap(slab, taken.whole, upright), ("plan", "columns" if upright else "beams"), taken)


def _has_ribs(buildup: BuildupWeight) -> bool:
    """Whether its slab has ribs in one direction only."""
    return any(
        each.layer.kind == "ribbed" or (each.material and each.material.pattern == "ribbed") for each in buildup.layers
    )
