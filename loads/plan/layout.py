"""Where each floor's areas lie, and what of them no floor above covers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loads.areas import Footprint
from loads.cache import cached_property, kept
from loads.document import Findings, Floor, floor_ranges, within
from loads.messages import InvalidError, Text
from loads.plan.grid import Crossing, Grid, snapped
from loads.plan.places import Extent, Places
from loads.plan.shapes import SLIP, common, less, polygons_in, solids_in, union, welded

Overhangs = tuple[float, ...]
_OVERHANGS = tuple(f"overhang_{side}" for side in ("left", "bottom", "right", "top"))
_FRAMING = ("slab", *_OVERHANGS)
# In m². Less than this is a rounded corner, not a terrace.
_SMALLEST_TERRACE = 0.01


@dataclass(frozen=True, eq=False, slots=True)
class Piece:
    """A bay or a polygon. The same piece is the same object on every floor, so that it is shared out only once."""

    polygon: Polygon
    size: float


@dataclass(frozen=True, eq=False)
class FloorLayout:
    """Floors that are laid out alike share one."""

    framing: Mapping[str, Any]
    # By the area's index: its pieces, less openings. An area that is not on the plan is absent.
    pieces: Mapping[int, tuple[Piece, ...]]
    owners: Mapping[Crossing, int]
    # The pieces before openings are cut, which beams and columns go by.
    whole: Sequence[Piece]
    openings: Sequence[Polygon]
    # The pieces of the floors above.
    cover: frozenset[Piece]
    # Of its areas, with paths from the floor.
    findings: Findings

    @property
    def cached_items(self) -> int:
        return 2 * len(self.whole)

    @cached_property
    def outline(self) -> BaseGeometry:
        return _outline(frozenset(self.whole))

    @property
    def overhangs(self) -> Overhangs:
        return _overhangs(self.framing)

    @cached_property
    def uncovered(self) -> Mapping[int, tuple[Piece, ...]]:
        """None on the top floor: whether that is a roof, or the last that was entered, is for its occupancy to say."""
        parts = {
            number: tuple(part for each in pieces if each not in self.cover for part in _less_cover(each, self.cover))
            for number, pieces in self.pieces.items()
            if self.cover
        }
        return {number: pieces for number, pieces in parts.items() if pieces}

    @cached_property
    def cover_below(self) -> frozenset[Piece]:
        both = self.cover.union(*self.pieces.values())
        return both if len(both) > len(self.cover) else self.cover

    @cached_property
    def footprint(self) -> Footprint:
        sizes, uncovered = (
            {number: sum([piece.size for piece in pieces]) for number, pieces in each.items()}
            for each in (self.pieces, self.uncovered)
        )
        x1, y1, x2, y2 = self.outline.bounds
        extent = None if self.outline.is_empty else (x2 - x1, y2 - y1)
        return Footprint(sizes, uncovered, {int(problem.path[1]) for problem in self.findings.problems}, extent)


@dataclass(frozen=True, eq=False)
class Layout:
    places: Places
    floors: Sequence[FloorLayout]

    @property
    def grid(self) -> Grid:
        return self.places.grid


def layout_of(floors: Sequence[Floor], places: Places, findings: Findings) -> Layout:
    plan, grid, ranges = places.plan, places.grid, floor_ranges(floors)
    holes: list[list[Piece]] = [[] for _ in floors]
    for number, (opening, extent) in enumerate(zip(plan.openings, places.openings, strict=True)):
        with findings.at("plan", "openings", number):
            cut = opening_pieces(extent, grid)
            for index in ranges.of(opening, all_by_default=True):
                holes[index] += cut
    found: list[FloorLayout] = []
    for index, floor in enumerate(floors):
        framing = tuple(getattr(plan if getattr(floor, name) is None else floor, name) for name in _FRAMING)
        cover, names = found[-1].cover_below if found else frozenset(), tuple([area.name for area in floor.areas])
        found.append(_laid_out(grid, framing, tuple(holes[index]), names, places.areas[index], cover))
        findings.include(found[-1].findings, "floors", index)
    return Layout(places, tuple(found))


@kept
def _laid_out(
    grid: Grid,
    values: tuple[Any, ...],
    holes: tuple[Piece, ...],
    names: tuple[str, ...],
    extents: tuple[Extent, ...],
    cover: frozenset[Piece],
) -> FloorLayout:
    framing, findings = dict(zip(_FRAMING, values, strict=True)), Findings()
    areas = _Areas(grid, bay_pieces(grid, _overhangs(framing)), names)
    # Bays first, then polygons, which may not overlap them, then the rest, which gives way to both.
    for step in (areas.take_bays, areas.take_polygon, areas.take_rest):
        for number, extent in enumerate(extents):
            with findings.at("areas", number):
                step(number, extent)
    failed, cutter = {problem.path[1] for problem in findings.problems}, _Cutter(holes)
    pieces = {number: tuple(part for each in own for part in cutter.less(each)) for number, own in areas.pieces.items()}
    for number in (number for number, own in pieces.items() if not own and number not in failed):
        findings.refuse(("areas", number, "bays"), Text("Other areas and openings leave nothing of this area."))
    filled = union([piece.polygon for own in areas.pieces.values() for piece in own] if areas.holes else [])
    openings = [*(hole.polygon for hole in holes), *(part for hole in areas.holes for part in solids_in(hole - filled))]
    return FloorLayout(framing, pieces, areas.owners, areas.whole, openings, cover, findings)


def _overhangs(framing: Mapping[str, Any]) -> Overhangs:
    return tuple(float(framing[name] or 0) for name in _OVERHANGS)


@kept
def _outline(pieces: frozenset[Piece]) -> BaseGeometry:
    return welded([piece.polygon for piece in pieces])


@kept
def _less_cover(piece: Piece, cover: frozenset[Piece]) -> tuple[Piece, ...]:
    parts = solids_in(less(piece.polygon, _outline(cover)))
    return tuple(Piece(part, part.area) for part in parts if part.area > _SMALLEST_TERRACE)


@kept
def bay_pieces(grid: Grid, overhangs: Overhangs) -> dict[Crossing, Piece]:
    """A bay at the edge of the grid reaches over the overhang there."""
    if not grid.xs:
        return {}
    left, bottom, right, top = overhangs
    xs = [snapped(grid.xs[0] - left), *grid.xs[1:-1], snapped(grid.xs[-1] + right)]
    ys = [snapped(grid.ys[0] - bottom), *grid.ys[1:-1], snapped(grid.ys[-1] + top)]
    return {(i, j): _piece(shapely.box(xs[i], ys[j], xs[i + 1], ys[j + 1])) for i, j in grid.bays}


@kept
def _piece(polygon: Polygon) -> Piece:
    return Piece(polygon, polygon.area)


class _Cutter:
    """Some pieces, to be cut out of others."""

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._pieces = pieces
        self._tree = STRtree([piece.polygon for piece in pieces])

    def overlapping(self, piece: Piece) -> list[Piece]:
        near = [self._pieces[index] for index in sorted(self._tree.query(piece.polygon))] if self._pieces else []
        return [other for other in near if solids_in(common(piece.polygon, other.polygon))]

    def less(self, piece: Piece) -> tuple[Piece, ...]:
        cutting = [each.polygon for each in self.overlapping(piece)]
        return tuple(map(_piece, polygons_in(less(piece.polygon, union(cutting))))) if cutting else (piece,)


def opening_pieces(extent: Extent, grid: Grid) -> list[Piece]:
    if not any(extent):
        raise InvalidError(Text("Give its bays or its polygon."), "bays")
    with within("bays"):
        cut = [bay_pieces(grid, (0, 0, 0, 0))[bay] for bay in extent.bays.bays] if extent.bays else []
    with within("polygon"):
        return cut + ([_piece(extent.polygon.polygon)] if extent.polygon else [])


class _Areas:
    """A floor's areas, as they take their places."""

    def __init__(self, grid: Grid, bays: Mapping[Crossing, Piece], names: Sequence[str]) -> None:
        self._grid, self._bays, self._names = grid, bays, names
        self._polygons: dict[Piece, int] = {}
        self._rest: int | None = None
        self.pieces: dict[int, list[Piece]] = {}
        self.owners: dict[Crossing, int] = {}
        self.whole: list[Piece] = []
        self.holes: list[Polygon] = []

    def take_bays(self, number: int, extent: Extent) -> None:
        if (len(self._names) == 1 and not any(extent)) or (extent.bays and extent.bays.is_rest):
            if not self._bays:
                raise InvalidError(Text("A plan with no grid has no bays. Give this area's polygon."), "polygon")
            if self._rest is not None:
                raise InvalidError(Text("“{name}” already takes the rest.", name=self._names[self._rest]), "bays")
            self._rest = number
        elif extent.bays:
            with within("bays"):
                for bay in extent.bays.bays:
                    if bay in self.owners:
                        other, name = self._names[self.owners[bay]], self._grid.name(bay)
                        raise InvalidError(Text("The bay {bay} is also in “{name}”.", bay=name, name=other))
                    self.owners[bay] = number
                    self._add(number, self._bays[bay], [self._bays[bay]])

    def take_polygon(self, number: int, extent: Extent) -> None:
        if extent.polygon is None:
            return
        with within("polygon"):
            piece = _piece(extent.polygon.polygon)
            taken = {self._bays[bay]: owner for bay, owner in self.owners.items()} | self._polygons
            near = _Cutter(list(taken)).overlapping(piece)
            # A corner on a neighbour's slanting edge is rounded to one side of it.
            if overlapped := [x for x in near if not common(piece.polygon, x.polygon).buffer(-SLIP / 4).is_empty]:
                raise InvalidError(Text("This overlaps “{name}”.", name=self._names[taken[overlapped[0]]]))
        self._polygons[piece] = number
        # Its holes are as openings: the slab spans across them.
        self._add(number, _piece(Polygon(piece.polygon.exterior)), [piece])
        self.holes += [Polygon(ring) for ring in piece.polygon.interiors]

    def take_rest(self, number: int, extent: Extent) -> None:
        if number != self._rest:
            return
        self.pieces.setdefault(number, [])
        polygons = _Cutter(list(self._polygons))
        for bay, piece in self._bays.items():
            if bay not in self.owners:
                self.owners[bay] = number
                self._add(number, piece, polygons.less(piece))

    def _add(self, number: int, whole: Piece, parts: Sequence[Piece]) -> None:
        self.whole.append(whole)
        self.pieces.setdefault(number, []).extend(parts)
