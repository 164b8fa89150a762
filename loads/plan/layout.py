"""Where each floor's areas lie."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.document import Area, Findings, Floor, FloorRanges, Opening, Plan, Project, within
from loads.messages import InvalidError, Text
from loads.plan.grid import Crossing, Grid, grid_of, snapped
from loads.plan.shapes import SLIVER, polygon_from, polygons_in, union
from loads.reuse import Reuse

REST = "*"
Overhangs = tuple[float, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Piece:
    """A bay or a polygon. The same piece is the same object on every floor, so that it is shared out only once."""

    polygon: Polygon
    size: float


@dataclass(eq=False)
class FloorLayout:
    """Floors that are laid out alike may share their pieces and owners, so only `_Placing` changes those."""

    framing: dict[str, Any]
    # By the area's index: its pieces, less openings. An area that is not on the plan is absent.
    pieces: dict[int, list[Piece]] = field(default_factory=dict)
    owners: dict[Crossing, int] = field(default_factory=dict)
    # The pieces before openings are cut, which beams and columns go by.
    whole: list[Piece] = field(default_factory=list)
    openings: list[Polygon] = field(default_factory=list)
    # The areas whose place has a problem.
    failed: set[int] = field(default_factory=set)

    @cached_property
    def outline(self) -> BaseGeometry:
        return _outline(frozenset(self.whole))

    @property
    def overhangs(self) -> Overhangs:
        return tuple(float(self.framing[f"overhang_{side}"] or 0) for side in ("left", "bottom", "right", "top"))


@dataclass(eq=False)
class Layout:
    plan: Plan
    grid: Grid
    floors: list[FloorLayout]


@kept
def _outline(pieces: frozenset[Piece]) -> BaseGeometry:
    return shapely.normalize(shapely.simplify(union([piece.polygon for piece in pieces]), 0))


@kept
def bay_pieces(grid: Grid, overhangs: Overhangs) -> dict[Crossing, Piece]:
    """A bay at the edge of the grid reaches over the overhang there."""
    left, bottom, right, top = overhangs
    xs = [snapped(grid.xs[0] - left), *grid.xs[1:-1], snapped(grid.xs[-1] + right)]
    ys = [snapped(grid.ys[0] - bottom), *grid.ys[1:-1], snapped(grid.ys[-1] + top)]
    return {(i, j): _piece(shapely.box(xs[i], ys[j], xs[i + 1], ys[j + 1])) for i, j in grid.bays}


@kept
def _piece(polygon: Polygon) -> Piece:
    return Piece(polygon, polygon.area)


@kept
def _less(piece: Piece, holes: tuple[Piece, ...]) -> tuple[Piece, ...]:
    cutting = [hole.polygon for hole in holes if _overlap(piece, hole)]
    return tuple(map(_piece, polygons_in(piece.polygon.difference(union(cutting))))) if cutting else (piece,)


@kept
def _overlap(one: Piece, other: Piece) -> bool:
    return bool(one.polygon.intersects(other.polygon) and one.polygon.intersection(other.polygon).area > SLIVER)


def layout_of(project: Project, plan: Plan, findings: Findings, reuse: Reuse) -> Layout | None:
    grid = None
    with findings.at("plan"):
        grid = grid_of(plan)
    if grid is None:
        return None
    holes: list[list[Piece]] = [[] for _ in project.floors]
    ranges = FloorRanges(project.floors)
    for number, opening in enumerate(plan.openings):
        with findings.at("plan", "openings", number):
            cut = opening_pieces(opening, grid)
            for index in ranges.of(opening, all_by_default=True):
                holes[index] += cut
    floors = []
    for index, (floor, cut_out) in enumerate(zip(project.floors, map(tuple, holes), strict=True)):
        layout = FloorLayout(_framing(plan, floor), openings=[hole.polygon for hole in cut_out])
        places = tuple(text for area in floor.areas for text in (area.bays, area.polygon))
        key = _Placing, grid, layout.overhangs, cut_out, places
        if alike := reuse.find(key):
            layout = replace(layout, pieces=alike.pieces, owners=alike.owners, whole=alike.whole)
        else:
            _Placing(grid, layout, floor.areas).place(cut_out, findings, index)
            if not layout.failed:
                reuse.keep(key, layout, len(grid.bays) + len(cut_out) + sum(len(text or " ") for text in places))
        floors.append(layout)
    return Layout(plan, grid, floors)


def _framing(plan: Plan, floor: Floor) -> dict[str, Any]:
    names = (
        "slab",
        "column_section",
        "beam_section",
        *(f"overhang_{side}" for side in ("left", "right", "bottom", "top")),
    )
    return {name: getattr(plan if getattr(floor, name) is None else floor, name) for name in names}


def opening_pieces(opening: Opening, grid: Grid) -> list[Piece]:
    if opening.bays is None and opening.polygon is None:
        raise InvalidError(Text("Give its bays or its polygon."), "bays")
    with within("bays"):
        cut = [bay_pieces(grid, (0, 0, 0, 0))[bay] for bay in grid.bays_in(opening.bays)] if opening.bays else []
    with within("polygon"):
        return cut + ([_piece(polygon_from(opening.polygon, grid))] if opening.polygon else [])


class _Placing:
    def __init__(self, grid: Grid, layout: FloorLayout, areas: Sequence[Area]) -> None:
        self.grid = grid
        self.layout = layout
        self.areas = areas
        self.bays = bay_pieces(grid, layout.overhangs)
        self.polygons: dict[Piece, int] = {}
        self.rest: int | None = None

    def place(self, holes: tuple[Piece, ...], findings: Findings, floor: int) -> None:
        layout = self.layout
        # Bays first, then polygons, which may not overlap them, then the rest, which gives way to both.
        for step in (self._take_bays, self._take_polygon, self._take_rest):
            for number, area in enumerate(self.areas):
                count = len(findings.problems)
                with findings.at("floors", floor, "areas", number):
                    step(number, area)
                if len(findings.problems) > count:
                    layout.failed.add(number)
        for number, pieces in layout.pieces.items():
            pieces[:] = [part for piece in pieces for part in _less(piece, holes)] if holes else pieces
            if not pieces and number not in layout.failed:
                layout.failed.add(number)
                cause = Text("Other areas and openings leave nothing of this area.")
                findings.refuse(("floors", floor, "areas", number, "bays"), cause)

    def _take_bays(self, number: int, area: Area) -> None:
        alone = len(self.areas) == 1 and area.bays is None and area.polygon is None
        if alone or (area.bays or "").strip() == REST:
            if self.rest is not None:
                raise InvalidError(Text("“{name}” already takes the rest.", name=self.areas[self.rest].name), "bays")
            self.rest = number
        elif area.bays is not None:
            with within("bays"):
                for bay in self.grid.bays_in(area.bays):
                    if bay in self.layout.owners:
                        other = self.areas[self.layout.owners[bay]].name
                        raise InvalidError(
                            Text("The bay {bay} is also in “{name}”.", bay=self.grid.name(bay), name=other)
                        )
                    self.layout.owners[bay] = number
                    self._add(number, self.bays[bay], [self.bays[bay]])

    def _take_polygon(self, number: int, area: Area) -> None:
        if area.polygon is None:
            return
        with within("polygon"):
            piece = _piece(polygon_from(area.polygon, self.grid))
            taken = {self.bays[bay]: owner for bay, owner in self.layout.owners.items()} | self.polygons
            if overlapped := [owner for other, owner in taken.items() if _overlap(piece, other)]:
                raise InvalidError(Text("This overlaps “{name}”.", name=self.areas[overlapped[0]].name))
        self.polygons[piece] = number
        self._add(number, piece, [piece])

    def _take_rest(self, number: int, area: Area) -> None:
        if number != self.rest:
            return
        self.layout.pieces.setdefault(number, [])
        polygons = tuple(self.polygons)
        for bay, piece in self.bays.items():
            if bay not in self.layout.owners:
                self.layout.owners[bay] = number
                self._add(number, piece, _less(piece, polygons) if polygons else [piece])

    def _add(self, number: int, whole: Piece, parts: Sequence[Piece]) -> None:
        self.layout.whole.append(whole)
        self.layout.pieces.setdefault(number, []).extend(parts)
