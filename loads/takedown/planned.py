"""One floor of a plan: its columns and walls, and the record of each load on it with what each of them takes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.areas import Buildups
from loads.cache import cached_property, kept, reused
from loads.document import AnyCarry, Findings, Floor, Section, named, needed, within
from loads.messages import Notice, Path, Text
from loads.numbers import Value, given
from loads.plan import (
    Crossing,
    FloorLayout,
    Frame,
    Piece,
    Placing,
    Points,
    Shares,
    SizedBeams,
    Taken,
    Tributaries,
    WallRun,
    beams_taken,
    displaced_by_beams,
    displaced_by_columns,
    joined,
    placing_on,
    possible_ways,
    sized_beams,
    slab_taken,
    tributaries_of,
    unsized,
)
from loads.rules import AreaLoads, BuildupWeight, FloorLoads
from loads.takedown.self_weight import NOT_DEDUCTED, OWN_WEIGHT, Material, clear_height, overlap, storey_height, wall
from loads.takedown.sharing import Sharing
from loads.takedown.shortfalls import weights_of
from loads.takedown.terms import STRUCTURE, UPRIGHT, Element, Record, Term, terms_in, terrace_snow

BEAMS = Text("Beams")
_FLAT_SLAB = Notice("", Text("Punching shear around a column takes its unreduced load of that one floor."))


class Zone(NamedTuple):
    """An area of the floor, as it lies on the plan."""

    loads: AreaLoads
    source: Path
    pieces: tuple[Piece, ...]
    # Those of its terrace.
    uncovered: tuple[Piece, ...]
    direction: str
    overlaps_beams: bool
    # For one-way ribs that were given no one direction: those that they could have.
    rib_ways: tuple[str, ...] | None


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
    frame: Frame
    tributaries: Tributaries
    # With or without the beams of its empty axes, if the plan may have meant that.
    other_frame: Frame | None
    material: Material
    columns: frozenset[Crossing]
    # Its columns and walls, by name.
    elements: Mapping[str, Element]
    areas: Sequence[Zone]
    records: Sequence[Record]
    findings: Findings
    # The loads that stand on the floor, each with how it divides. They are among `records` too.
    standing: Sequence[tuple[Record, Shares]] = ()
    # What weighing each of those has to say, by its source.
    weighing: Mapping[Path, Sequence[Notice]] = field(default_factory=dict)
    # The engineer's, by the member's name.
    kinds: tuple[tuple[str, str], ...] = ()

    @property
    def cached_items(self) -> int:
        # With its arrays and its beams, which are worked when they are asked for.
        return 5 * len(self.records) + 20 * len(self.elements)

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
        for record, _ in self.standing:
            found.setdefault(record.source, []).append(record)
        return found

    @cached_property
    def placing(self) -> Placing:
        direction, others = self.layout.framing["slab"] or "two_way", defaultdict[str, list[Piece]](list)
        for zone in self.areas:
            if zone.direction != direction:
                others[zone.direction] += zone.pieces
        return placing_on(self.tributaries, direction, tuple((way, tuple(each)) for way, each in others.items()))


@kept
def standing_columns(frame: Frame, above: frozenset[Crossing]) -> frozenset[Crossing]:
    """A column stands if it holds this floor, or comes down from above."""
    return frozenset((frame.supports.keys() | above) & frame.columns.keys())


@kept
def _elements(frame: Frame, columns: frozenset[Crossing]) -> Mapping[str, Element]:
    grid, found = frame.grid, {}
    for crossing in sorted(columns):
        column = frame.columns[crossing]
        found[column.name] = Element(frame.column_kinds[crossing], None, column.section, (column.position,))
    for segment in sorted(frame.walls):
        length, ends = given(grid.length(segment), "m"), tuple(map(grid.position, segment))
        found[frame.wall_name(segment)] = Element("wall", length, None, ends)
    return found


@kept
def _by_section(frame: Frame, columns: frozenset[Crossing]) -> Mapping[Section, Mapping[str, BaseGeometry]]:
    found: defaultdict[Section, dict[str, BaseGeometry]] = defaultdict(dict)
    for name, element in _elements(frame, columns).items():
        if isinstance(element.body, Section):
            found[element.body][name] = shapely.Point(element.points[0])
    return dict(found)


@reused
def bare_floor(
    index: int,
    source: Floor,
    loads: FloorLoads,
    layout: FloorLayout,
    readings: tuple[Frame, Frame | None],
    columns: frozenset[Crossing],
    runs: tuple[WallRun, ...],
    material: Material,
    buildups: Buildups,
) -> PlannedFloor:
    """With its slab and its structure. An error's path starts at the floor."""
    (frame, other), findings, records = readings, Findings(), list[Record]()
    tributaries, beams, upright = tributaries_of(frame), sized_beams(frame), unsized(frame, "beam")
    for section, points in _by_section(upright, columns).items():
        height = _height(loads)
        term = material.term(OWN_WEIGHT, section, height * len(points), UPRIGHT)
        records.append(Record(term, ("plan", "columns"), list(points.values()), dict.fromkeys(points, float(height))))
    if frame.system == "flat_slab":
        findings.note([_FLAT_SLAB])
    zones = list(_zones(index, source, loads, layout, beams, material, findings))
    for zone in zones:
        with within(*zone.source[2:]):
            records.append(of_zone(zone, slab_taken(tributaries, zone.pieces, zone.direction)))
        if terrace := zone.loads.terrace:
            records.append(of_terrace(zone, terrace, slab_taken(tributaries, zone.uncovered, zone.direction)))
    records += _overlaps(zones, loads.height, frame, material)
    for section, taken in beams_taken(beams).items():
        records.append(
            Record(material.term(BEAMS, section, taken.whole), ("plan", "beams"), taken.shapes, taken.amounts)
        )
    elements = _elements(upright, columns)
    if runs:
        elements = dict(elements)
        records += _walls(runs, elements, records, loads, frame, buildups, findings)
    return PlannedFloor(
        index, loads, layout, frame, tributaries, other, material, columns, elements, zones, records, findings
    )


def _height(loads: FloorLoads) -> Value:
    with within("height"):
        return storey_height(loads)


def of_zone(zone: Zone, sizes: Mapping[str, Value]) -> Record:
    return Record(zone.loads, zone.source, [piece.polygon for piece in zone.pieces], sizes)


def of_terrace(zone: Zone, terrace: AreaLoads, sizes: Mapping[str, Value]) -> Record:
    return Record(terrace_snow(terrace), zone.source, [piece.polygon for piece in zone.uncovered], sizes)


def _zones(
    index: int,
    source: Floor,
    loads: FloorLoads,
    layout: FloorLayout,
    beams: SizedBeams,
    material: Material,
    findings: Findings,
) -> Iterator[Zone]:
    depth = min([section.depth for section in beams_taken(beams)], default=None)
    areas = {number: area for number in layout.pieces if (area := loads.slots[number])}
    typed = {number: source.areas[number].slab or layout.framing["slab"] for number in areas}
    ribbed = [
        number for number, area in areas.items() if typed[number] not in {"x", "y"} and _has_ribs(area.unit.buildup)
    ]
    # One direction for the whole floor, so that it does not depend on how that is split into areas.
    ways = possible_ways(beams.floor, tuple(x for number in ribbed for x in layout.pieces[number])) if ribbed else ()
    for number, area in areas.items():
        overlaps_beams = depth is not None and material.displaces(area, depth)
        if depth is not None and not overlaps_beams:
            findings.note([NOT_DEDUCTED], named("buildups", area.unit.buildup.name))
        rib_ways, path = ways if number in ribbed else None, ("floors", index, "areas", number)
        direction = typed[number] or (rib_ways[0] if rib_ways else "two_way")
        pieces, uncovered = layout.pieces[number], layout.uncovered.get(number, ())
        yield Zone(area, path, pieces, uncovered, direction, overlaps_beams, rib_ways)


def _overlaps(zones: Sequence[Zone], height: Value | None, frame: Frame, material: Material) -> Iterator[Record]:
    """By slab, so that a member has one deduction however many areas share that slab."""
    parts: defaultdict[tuple[BuildupWeight, bool], list[Taken]] = defaultdict(list)
    beams, columns = sized_beams(frame), unsized(frame, "beam")
    for zone in zones:
        if zone.overlaps_beams:
            parts[zone.loads.unit.buildup, False].append(displaced_by_beams(beams, zone.pieces))
        if height is not None and material.displaces(zone.loads, height):
            parts[zone.loads.unit.buildup, True].append(displaced_by_columns(columns, zone.pieces))
    for (slab, upright), own in parts.items():
        if (taken := joined(own, -1.0)).amounts:
            source = "plan", "columns" if upright else "beams"
            yield Record(overlap(slab, -taken.whole, upright), source, taken.shapes, taken.amounts)


def _walls(
    runs: Sequence[WallRun],
    elements: dict[str, Element],
    records: Sequence[Record],
    loads: FloorLoads,
    frame: Frame,
    buildups: Buildups,
    findings: Findings,
) -> list[Record]:
    """Their own weights. It gives each of `elements` its build-up."""
    units, found = buildups.basis.units, []
    areas = [(record.load, record.takers) for record in records if isinstance(record.load, AreaLoads)]
    for run, segment in [(each, own) for each in runs for own in each.segments]:
        name, source = frame.wall_name(segment), ("plan", "walls", run.number)
        with within("height"):
            height = clear_height(loads, [area for area, takers in areas if name in takers], units)
        with findings.at(*source):
            buildup = buildups.named(needed(run.source.buildup, "buildup"), "buildup")
            elements[name] = elements[name]._replace(body=buildup)
            term = wall(OWN_WEIGHT, buildup, height, given(run.length, "m"), run.source.openings, units)
            term = term.times(frame.grid.length(segment) / run.length).flagged(STRUCTURE, UPRIGHT)
            found.append(Record(term, source, [shapely.LineString(elements[name].points)], {name: 1.0}, True))
    return found


def _has_ribs(buildup: BuildupWeight) -> bool:
    """Whether its slab has ribs in one direction only."""
    return any(
        each.layer.kind == "ribbed" or (each.material and each.material.pattern == "ribbed") for each in buildup.layers
    )
