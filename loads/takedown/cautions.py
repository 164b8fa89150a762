"""Warnings about a floor of the plan whose takedown may be lighter than the building."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept, reused
from loads.document import named
from loads.messages import Notice, Spot, Text, some, warning
from loads.numbers import FORCE, MOMENT, given
from loads.plan import (
    SAME,
    Direction,
    Framed,
    Panel,
    Piece,
    Strips,
    Tributaries,
    bay_pieces,
    place_of_panel,
    union,
)
from loads.rules import AreaLoads
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.roofing import trusses_under
from loads.takedown.shortfalls import force_of, pressure

_NO_SECTION = Text("Columns or beams with no section have no weight in this takedown.")
# In metres: half the side of a column with no section. A load's moment at no more than this from a member is no matter.
_LEAST_HALF_SIDE = 0.15
# Of a panel: the most that openings may take without a doubt that the rest spans across them.
_MOST_OPEN = 0.6
_LONGEST_SPAN = 50.0
# In metres: a column with no beam that is further from the slab is only passing by.
_NEAR_THE_SLAB = 2.0
# In metres, from end to end of a beam.
_LEAST_SLANT = 0.2 + SAME


class _Caution(NamedTuple):
    text: Text
    # The members, by name, or the parts of the slab that it is about.
    about: Iterable[str | BaseGeometry] = ()


def cautions(plan: OnPlan) -> Iterator[Notice]:
    unit = FORCE.unit(plan.material.units)
    for above, floor in zip([None, *plan.floors], plan.floors, strict=False):
        yield from _of_floor(floor, unit)
        if above and above.layout.outline is not floor.layout.outline:
            yield from (_warning(each, floor) for each in _missing_bays(floor, above, unit))


def _warning(caution: _Caution, floor: PlannedFloor) -> Notice:
    def spot(each: str | BaseGeometry) -> Spot:
        if isinstance(each, str):
            return Spot(floor.index, each)
        inside = each.representative_point()
        return Spot(floor.index, point=(inside.x, inside.y))

    return warning("", caution.text, named("floors", floor.loads.name)).marking(map(spot, caution.about))


@reused
def _of_floor(floor: PlannedFloor, unit: str) -> list[Notice]:
    weighed = [roof for roof in floor.roofs.roofs if roof.described.trusses] if floor.roofs else []
    trusses = {each[0] for roof in weighed for each in trusses_under(roof, floor)}
    sized = floor.beams.unsized <= trusses and all(each.body for each in floor.elements.values())
    found = [
        *([] if sized else [_Caution(_NO_SECTION)]),
        *_one_sided(floor, unit),
        *_unbacked(floor),
        *_idle_columns(floor, unit),
        *_mostly_open(floor),
        *_tipped_walls(floor),
        *map(_Caution, _out_of_scale(floor.tributaries)),
        *_moved_columns(floor.framed),
    ]
    return [_warning(each, floor) for each in found]


def _load_on(floor: PlannedFloor, shape: BaseGeometry) -> float:
    """Of the floor's areas."""
    return sum(
        pressure(placed.loads)
        * float(shapely.area(shapely.intersection([x.polygon for x in placed.pieces], shape)).sum())
        for placed in floor.areas
    )


@kept
def _long_cantilevers(floor: Tributaries, pieces: tuple[Piece, ...], direction: Direction) -> dict[Panel, float]:
    """The square metres that hang over by as much as the span behind them."""
    found: dict[Panel, float] = {}
    for region, part, _ in (share for piece in pieces for share in floor.slab(piece, direction)):
        if region.overhang and isinstance(to := region.to, Strips) and to.back:
            middle = (to.start + to.end) / 2
            if region.overhang >= max(to.near.level_at(middle) - to.back.level_at(middle), 2.0) - SAME:
                found[region.panel] = found.get(region.panel, 0.0) + part.area
    return found


def _one_sided(floor: PlannedFloor, unit: str) -> Iterator[_Caution]:
    own = [(zone, _long_cantilevers(floor.tributaries, zone.pieces, zone.direction)) for zone in floor.areas]
    if panels := dict.fromkeys(panel for _, sizes in own for panel in sizes):
        text = Text(
            "The slab rests on one side only, and is taken as a cantilever as long as the span behind it, at "
            "{places}. If it has another support, that one takes about {force} that is not shown.",
            places=some(map(place_of_panel, panels), "; "),
            force=force_of(sum(pressure(zone.loads) * sum(sizes.values()) for zone, sizes in own) / 2, unit),
        )
        yield _Caution(text, [panel.polygon for panel in panels])


def _unbacked(floor: PlannedFloor) -> Iterator[_Caution]:
    unit = MOMENT.unit(floor.material.units)
    for names, moment in floor.fixities.items():
        weight = sum(floor.weights.get(name, 0.0) for name in names.split(", "))
        if abs(moment) > max(_LEAST_HALF_SIDE * weight / 3, 1e-6):
            text = Text(
                "A cantilever with no span behind it leaves a moment of about {moment} in {names}. Only its vertical "
                "load is shown.",
                moment=force_of(abs(moment), unit),
                names=names,
            )
            yield _Caution(text, names.split(", "))


def _tipped_walls(floor: PlannedFloor) -> Iterator[_Caution]:
    offsets = {wall.name: 0.0 for wall in floor.frame.walls}
    for record in floor.records if offsets else ():
        load = record.load
        intensity = pressure(load) if isinstance(load, AreaLoads) else load.intensity * record.scale * load.is_weight
        for name, offset in record.shares.offsets.items() if record.shares else ():
            offsets[name] += offset * intensity
    if tipped := [name for name, offset in offsets.items() if abs(offset) > abs(floor.weights[name]) / 3]:
        text = Text(
            "This floor's load comes near one end of these walls, which may lift at the other: {names}. Their load per "
            "metre and their stress are means.",
            names=some(tipped),
        )
        yield _Caution(text, tipped)


@kept
def _out_of_scale(floor: Tributaries) -> list[Text]:
    """A grid's spacings are doubted on their own."""
    spans = [
        *(span.line.length for span in floor.path.spans),
        *(4 * x.polygon.area / x.polygon.length / (1 + len(x.posts)) for x in floor.panels),
    ]
    if floor.path.skeleton.longest_bay or (longest := max(spans, default=0.0)) <= _LONGEST_SPAN:
        return []
    return [
        Text("This floor has a span of about {length}. Coordinates are in metres.", length=given(round(longest), "m"))
    ]


def _idle_columns(floor: PlannedFloor, unit: str) -> Iterator[_Caution]:
    tributaries, path = floor.tributaries, floor.tributaries.path
    unloaded = set(path.columns).difference(*(x.takers for x in floor.records if isinstance(x.load, AreaLoads)))
    unloaded.difference_update(*(wall.columns for wall in path.walls))
    slab = union([piece.polygon for placed in floor.areas for piece in placed.pieces]) if unloaded else None
    points = {name: shapely.Point(column.position) for name, column in path.columns.items() if name in unloaded}
    if idle := [name for name, point in points.items() if slab and slab.dwithin(point, SAME)]:
        around = (tributaries.panels_in(points[name].buffer(0.1)) for name in idle)
        most = max(_load_on(floor, union([panel.polygon for panel in panels])) for panels in around) / 4
        text = Text(
            "No beam brings any slab to these columns, so they take none: {names}. If the slab rests on them, each "
            "takes up to about {force}.",
            names=", ".join(idle),
            force=force_of(most, unit),
        )
        yield _Caution(text, idle)
    beamed = {name for span in path.beams for name in span.columns}
    loose = [name for name in points if name not in beamed and name not in idle and path.columns[name].source]
    if missed := [name for name in loose if slab and slab.dwithin(points[name], _NEAR_THE_SLAB)]:
        text = Text(
            "The slab stops short of these columns, so they take none of it: {names}. If it rests on them, draw it up "
            "to them.",
            names=some(missed),
        )
        yield _Caution(text, missed)


def _mostly_open(floor: PlannedFloor) -> Iterator[_Caution]:
    if not floor.layout.openings:
        return
    voids = union(floor.layout.openings)
    left: Sequence[tuple[Panel, BaseGeometry]] = [(x, x.polygon - voids) for x in floor.tributaries.panels_in(voids)]
    panels = [x for x, rest in left if rest.area < (1 - _MOST_OPEN) * x.polygon.area and rest.buffer(-0.5).area]
    if panels:
        text = Text(
            "Openings take most of the panel at {places}, and the rest is taken to span across them. If it hangs "
            "from one side, give the area its own edge instead: its leverage is then counted.",
            places=some(map(place_of_panel, panels), "; "),
        )
        yield _Caution(text, [panel.polygon for panel in panels])


@kept
def _moved_columns(floor: Framed) -> list[_Caution]:
    """A plan that moves a column does not say whether its beams go with it."""
    frame, found = floor.frame, []
    slanting = [
        "V {}/{}-{}".format(*beam.on_axis)
        for beam in frame.beams
        if beam.on_axis and min(map(abs, beam.line.way)) * beam.line.length > _LEAST_SLANT
    ]
    if slanting:
        text = Text(
            "These beams follow a moved column, and so slant: {beams}. If they stay on their axes, give the column "
            "and the beams their own points.",
            beams=some(slanting),
        )
        found.append(_Caution(text, slanting))
    seats = [(each, shapely.Point(each.seat)) for each in frame.columns if each.seat]
    if off := [
        each.name
        for each, seat in seats
        if seat.distance(each.footprint) > (SAME if each.section else _LEAST_HALF_SIDE)
    ]:
        text = Text(
            "These columns are moved off the slab or a wall: {columns}. Their beams stay on the axes and still rest on "
            "them, with a moment that is not shown.",
            columns=some(off),
        )
        found.append(_Caution(text, off))
    return found


def _missing_bays(floor: PlannedFloor, above: PlannedFloor, unit: str) -> Iterator[_Caution]:
    """On a grid its bays, and otherwise the panels of the floor above."""
    grid = floor.framed.draft.grid
    parts: dict[str | Text, BaseGeometry] = {
        place_of_panel(x): x.polygon for x in above.tributaries.panels if x.is_enclosed
    }
    if grid.xs:
        bays = bay_pieces(grid, (0, 0, 0, 0))
        parts = {grid.name(at): x.polygon for at, x in bays.items() if (x.polygon - above.layout.outline).area < SAME}
    voids = union([floor.layout.outline, *floor.layout.openings])
    if empty := {
        name: x
        for name, x in parts.items()
        if (x & floor.layout.outline).area < 0.02 and not voids.contains(x.centroid)
    }:
        text = Text(
            "These bays have a slab on the floor above and none here: {bays}. Above, they carry {force}. They need "
            "an area, or an opening if they are voids.",
            bays=some(empty, ", " if grid.xs else "; "),
            force=force_of(_load_on(above, union(list(empty.values()))), unit),
        )
        yield _Caution(text, empty.values())
