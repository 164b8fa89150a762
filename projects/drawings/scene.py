"""What a floor's plan is drawn from, and the colours of its occupancies."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from django.utils.safestring import SafeString
from shapely import get_coordinates

from loads.cache import kept
from loads.calculation import Results
from loads.document import BearingWall, Plan
from loads.numbers import figure
from loads.plan import (
    SAME,
    Column,
    Direction,
    Fault,
    FloorLayout,
    Frame,
    Grid,
    Line,
    Piece,
    Point,
    Wall,
    faults_in,
    way_of,
)
from projects.drawings import svg

_PALETTE = (
    "#cfe5f3",
    "#f9dcb8",
    "#cfe9cd",
    "#ecd3ea",
    "#f5edb0",
    "#f5cbc7",
    "#c8e9e4",
    "#dcd7f2",
    "#e4d8c6",
    "#e2f0b6",
)
_UNKNOWN = "#e6e9eb"
Bounds = tuple[float, float, float, float]


def occupancy_colours(results: Results) -> dict[str, str]:
    """By the occupancy's row, the same on every floor."""
    rows = dict.fromkeys(area.unit.case.row.id for floor in results.floors for area in floor.areas)
    return dict(zip(rows, itertools.cycle(_PALETTE)))


def area_colours(results: Results, floor: int) -> list[str]:
    colours = occupancy_colours(results)
    return [colours[area.unit.case.row.id] if area else _UNKNOWN for area in results.floors[floor].slots]


def swatch(colour: str) -> SafeString:
    square = svg.rect(0.5, 0.5, 13, 13, colour, stroke=svg.MUTED)
    return svg.picture(14, 14, None, [square], class_="swatch", role="none")


def point_words(point: Point) -> str:
    """To the millimetre, even in a survey's coordinates."""
    return "({},\xa0{})".format(*(figure(round(each, 3), digits=12) for each in point))


class Gap(NamedTuple):
    """A door or a window."""

    wall: str
    line: Line
    is_door: bool


class Slab(NamedTuple):
    pieces: tuple[Piece, ...]
    direction: Direction


class Scene(NamedTuple):
    """All that a floor's plan is drawn from. It has no load, so it stays equal while only loads change."""

    name: str
    grid: Grid
    floor: FloorLayout
    colours: tuple[str, ...]
    # Whatever is wrong, its members are drawn.
    frame: Frame
    gaps: tuple[Gap, ...]
    # None while the takedown has a problem.
    slabs: tuple[Slab, ...] | None
    # The columns and walls of the storey above that end on this floor.
    stopping: tuple[Column | Wall, ...]
    faults: tuple[Fault, ...]


def scene_of(results: Results, index: int) -> Scene:
    layout, structure, takedown = results.layout, results.structure, results.takedown
    assert layout is not None
    assert structure is not None
    floor, framed, slabs, stopping = results.project.floors[index], structure.floors[index][0], None, []
    if plan := takedown and takedown.plan:
        slabs = tuple(Slab(each.pieces, each.direction) for each in plan.floors[index].areas)
        stopping = [plan.floors[index - 1].frame.uprights[each.giver] for each in plan.transfers.handings[index]]
    # With an item left out, the rest would seem to lack its support.
    faults = takedown.faults[index] if takedown else () if structure.findings.problems else faults_in(framed)
    return Scene(
        floor.name,
        layout.grid,
        layout.floors[index],
        tuple(area_colours(results, index)),
        _as_drawn(framed.frame),
        gaps_in(framed.frame, layout.places.plan),
        slabs,
        tuple(stopping),
        tuple(fault for fault in faults if not fault.shape.is_empty),
    )


@kept
def _as_drawn(frame: Frame) -> Frame:
    """A beam is a line, whatever its section."""
    return replace(frame, beams=tuple(beam._replace(section=None) for beam in frame.beams))


def gaps_in(frame: Frame, plan: Plan) -> tuple[Gap, ...]:
    return tuple(gap for wall in frame.walls for gap in _gaps(wall, plan.walls[wall.number]))


def _gaps(wall: Wall, item: BearingWall) -> Iterator[Gap]:
    for apertures, is_door in ((item.doors, True), (item.windows, False)):
        for each in apertures or ():
            start, end = max(each.start - wall.offset, 0), min(each.start + each.width - wall.offset, wall.line.length)
            if end - start > SAME:
                yield Gap(wall.name, wall.line.part(start, end), is_door)


def section_corners(column: Column) -> list[Point]:
    """Of a column whose section has sides. An I or a channel shows its web, with its plates thickened to be seen."""
    section = column.section
    family = re.match(r"[A-Za-z]*", section.profile.name if section and section.profile else "")
    if section is None or family is None or family[0] in {"", "tubo", "madera"}:
        return [(x, y) for x, y in get_coordinates(column.footprint)[:-1].tolist()]
    x, y, plate = section.width / 2, section.depth / 2, min(section.width, section.depth) / 5
    is_channel = family[0] in {"UPN", "UPE", "C", "MC", "canal"}
    web = plate - x if is_channel else plate / 2
    right = [(x, -y), (x, plate - y), (web, plate - y), (web, y - plate), (x, y - plate), (x, y)]
    left = [(-x, y), (-x, -y)] if is_channel else [(-a, -b) for a, b in right]
    axes = Line.heading(column.position, way_of(column.angle))
    return [axes.at(*corner) for corner in (*right, *left)]
