"""A floor's plan: axes, dimensions, occupancies, members and tributary regions."""

import itertools
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import ClassVar, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from shapely import Polygon, get_coordinates, get_num_interior_rings, get_rings

from loads.calculation import Results
from loads.numbers import figure
from loads.plan import (
    Column,
    Direction,
    Fault,
    FloorLayout,
    Frame,
    Grid,
    Line,
    Piece,
    Point,
    Support,
    bay_pieces,
    faults_in,
    polygons_in,
    tributaries_of,
    union,
    welded,
)
from projects.drawings import svg

_WIDTH, _TALLEST = 720, 480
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
_UNKNOWN, REGION, WALL, _CHOSEN = "#e6e9eb", "#7a4b8f", "#9a4a22", "#e08a00"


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


class Slab(NamedTuple):
    pieces: tuple[Piece, ...]
    direction: Direction


class Scene(NamedTuple):
    """All that a floor's plan is drawn from. It has no load, so it stays equal while only loads change."""

    name: str
    grid: Grid
    floor: FloorLayout
    area_names: tuple[str, ...]
    colours: tuple[str, ...]
    # Whatever is wrong, its members are drawn.
    frame: Frame
    # Empty while the takedown has a problem.
    slabs: tuple[Slab, ...]
    faults: tuple[Fault, ...]


def scene_of(results: Results, index: int) -> Scene:
    assert results.layout is not None
    assert results.structure is not None
    floor, takedown, framed = results.project.floors[index], results.takedown, results.structure.floors[index][0]
    planned = takedown.plan.floors[index].areas if takedown and takedown.plan else ()
    slabs = tuple(Slab(each.pieces, each.direction) for each in planned)
    faults = tuple(takedown.faults[index] if takedown else faults_in(framed))
    names, colours = tuple(area.name for area in floor.areas), tuple(area_colours(results, index))
    layout = results.layout
    return Scene(floor.name, layout.grid, layout.floors[index], names, colours, framed.frame, slabs, faults)


@dataclass
class PlanDrawing:
    scene: Scene
    of_beams: bool = False
    chosen: str = ""
    # On screen: the page of a member, and whether bays can be picked.
    link: Callable[[str], str] | None = None
    picks_bays: bool = False
    # The room for the axes' names, and that on the other two sides.
    origin: ClassVar[float] = 58
    margin: ClassVar[float] = 22

    def __post_init__(self) -> None:
        self.grid, self.floor, self.frame = self.scene.grid, self.scene.floor, self.scene.frame
        self.tributaries = tributaries_of(self.frame)
        boxes = list(self._boxes()) or [(0.0, 0.0, 10.0, 10.0)]
        self.left, bottom = min(box[0] for box in boxes), min(box[1] for box in boxes)
        right, self.top = max(box[2] for box in boxes), max(box[3] for box in boxes)
        self.scale = self._scale(max(right - self.left, 1.0), max(self.top - bottom, 1.0))
        self.right, self.bottom = self._at((right, bottom))

    def _boxes(self) -> Iterator[tuple[float, float, float, float]]:
        for piece in (*bay_pieces(self.grid, self.floor.overhangs).values(), *self.floor.whole):
            yield piece.polygon.bounds
        yield from (column.footprint.bounds for column in self.frame.columns if column.source)
        yield from (beam.line.shape.bounds for beam in self.frame.beams if beam.source)
        yield from (wall.line.shape.bounds for wall in self.frame.walls)

    def _scale(self, width: float, height: float) -> float:
        return min((_WIDTH - self.origin - self.margin) / width, _TALLEST / height)

    @property
    def title(self) -> str:
        return _("Plan of %(floor)s") % {"floor": self.scene.name}

    def layers(self) -> list[str]:
        return ["".join(each()) for each in (self._areas, self._axes, self._regions, self._bays, self._members)]

    def around(self, layers: Iterable[str]) -> SafeString:
        role = "group" if self.link else "img"
        return svg.picture(
            self.right + self.margin, self.bottom + self.margin, self.title, layers, role=role, class_="drawing plan"
        )

    def _at(self, point: Point) -> Point:
        return self.origin + (point[0] - self.left) * self.scale, self.origin + (self.top - point[1]) * self.scale

    def _shape(self, polygons: Iterable[Polygon], **attributes: object) -> str:
        rings = (
            ring
            for polygon in polygons
            for ring in (get_rings(polygon) if get_num_interior_rings(polygon) else [polygon])
        )
        path = "".join(f"M{svg.points(map(self._at, get_coordinates(ring).tolist()))}Z" for ring in rings)
        return svg.element("path", d=path, fill_rule="evenodd", **attributes)

    def _areas(self) -> Iterator[str]:
        for number, pieces in self.floor.pieces.items():
            whole = polygons_in(union([piece.polygon for piece in pieces]))
            yield self._shape(whole, fill=self.scene.colours[number], stroke=svg.MUTED, stroke_width=0.7)
        for opening in self.floor.openings:
            yield self._shape([opening], fill="#fff", stroke=svg.MUTED, stroke_width=0.7)
            x1, y1, x2, y2 = opening.bounds
            for ends in (((x1, y1), (x2, y2)), ((x1, y2), (x2, y1))) if opening.equals(opening.envelope) else ():
                yield svg.line(*self._at(ends[0]), *self._at(ends[1]), svg.RULE, stroke_width=0.7)

    def _bubble(self, name: str, x: float, y: float) -> str:
        circle = svg.element("circle", cx=x, cy=y, r=10, fill="#fff", stroke=svg.INK, stroke_width=0.7)
        drawn = circle + svg.text(name, x, y + 3.8, "middle", 11 if len(name) < 3 else 7.5)
        return svg.element("g", [drawn], data_axis=name) if self.picks_bays else drawn

    def _axes(self) -> Iterator[str]:
        grid, dashes = self.grid, {"stroke_width": 0.6, "stroke_dasharray": "9 3 2 3"}
        if not grid.xs:
            return
        xs, ys = [self._at((x, 0))[0] for x in grid.xs], [self._at((0, y))[1] for y in grid.ys]
        for name, x in zip(grid.x_names, xs, strict=True):
            yield svg.line(x, 22, x, self.bottom + 10, svg.MUTED, **dashes) + self._bubble(name, x, 12)
        for name, y in zip(grid.y_names, ys, strict=True):
            yield svg.line(22, y, self.right + 10, y, svg.MUTED, **dashes) + self._bubble(name, 12, y)
        yield svg.line(xs[0], 40, xs[-1], 40, svg.MUTED, stroke_width=0.6)
        yield svg.line(40, ys[0], 40, ys[-1], svg.MUTED, stroke_width=0.6)
        for start, end in itertools.pairwise(xs):
            yield svg.text(figure((end - start) / self.scale, 2), (start + end) / 2, 36, "middle", 11)
        for start, end in itertools.pairwise(ys):
            turned = f"translate(36 {(start + end) / 2:.1f}) rotate(-90)"
            yield svg.text(figure((start - end) / self.scale, 2), 0, 0, "middle", 11, transform=turned)

    def _regions(self) -> Iterator[str]:
        parts: defaultdict[str, list[Polygon]] = defaultdict(list)
        sizes: defaultdict[str, float] = defaultdict(float)
        for pieces, direction in self.scene.slabs:
            shares = self.tributaries.divided(pieces, direction).carried
            for member, size in (shares.beams if self.of_beams else shares.vertical).items():
                sizes[member] += size
            for piece in pieces:
                for member, polygon in self.tributaries.catchments(piece, direction, self.of_beams):
                    parts[member].append(polygon)
        for member, own in parts.items():
            whole = welded(own)
            fill = {"fill": _CHOSEN, "fill_opacity": 0.45} if member == self.chosen else {"fill": "none"}
            yield self._shape(polygons_in(whole), stroke=REGION, stroke_width=0.6, **fill)
            largest = max(own, key=lambda polygon: round(polygon.area, 6))
            if whole.area * self.scale**2 > 900 and self.picks_bays == bool(self.link):
                # Towards the region's middle, where the member is, but not on it.
                middle, part = whole.centroid, largest.centroid
                x, y = self._at((0.25 * middle.x + 0.75 * part.x, 0.45 * middle.y + 0.55 * part.y))
                yield self._area_label(figure(sizes[member], 2), own, x, y)

    def _area_label(self, size: str, parts: Sequence[Polygon], x: float, y: float) -> str:
        return svg.text(size, x, y + 4, "middle", 10.5, fill=REGION)

    def _bays(self) -> Iterator[str]:
        for (i, j), piece in bay_pieces(self.grid, self.floor.overhangs).items() if self.picks_bays else ():
            owner, name = self.floor.owners.get((i, j)), self.grid.name((i, j))
            label = f"{_('Bay')} {name}: {_('no slab') if owner is None else self.scene.area_names[owner]}"
            x1, y1, x2, y2 = piece.polygon.bounds
            (x, y), width, height = self._at((x1, y2)), (x2 - x1) * self.scale, (y2 - y1) * self.scale
            box = {"x": x, "y": y, "width": width, "height": height, "fill": "none"}
            # One stop for Tab; the arrow keys go from bay to bay.
            keys = {"id": f"bay-{i}-{j}", "data_bay": name, "role": "button", "tabindex": -1 if i or j else 0}
            yield svg.element("rect", [_tooltip(label)], **box, **keys)

    @property
    def spans(self) -> Sequence[Support]:
        return self.tributaries.path.beams

    def _members(self) -> Iterator[str]:
        for span in self.spans:
            yield self._member(span.name, self._run(span.line, svg.MUTED, 2.5))
        for wall in self.frame.walls:
            yield self._member(wall.name, self._run(wall.line, WALL, 6))
        for column in self.frame.columns:
            x, y = self._at(column.position)
            reach = svg.rect(x - 12, y - 12, 24, 24, "none") if self.link else ""
            yield self._member(column.name, self._column(column) + reach)

    def _column(self, column: Column) -> str:
        x, y = self._at(column.position)
        if column.section and max(column.section.width, column.section.depth) * self.scale >= 9:
            return self._shape(polygons_in(column.footprint), fill=svg.INK)
        return svg.rect(x - 4.5, y - 4.5, 9, 9, svg.INK, rx=4.5 if column.section and column.section.is_round else None)

    def _run(self, line: Line, colour: str, width: float) -> str:
        start, end = self._at(line.start), self._at(line.end)
        reach = svg.line(*start, *end, "none", stroke_width=10) if self.link else ""
        return svg.line(*start, *end, colour, stroke_width=width) + reach

    def _member(self, name: str, shape: str) -> str:
        if self.link is None:
            return shape
        # The list of members is the keyboard's way to them.
        marks = {"data_page": "", "tabindex": -1}
        current = "true" if name == self.chosen else None
        return svg.element("a", [_tooltip(name), shape], href=self.link(name), aria_current=current, **marks)


def _tooltip(words: str) -> str:
    """It is also the element's accessible name."""
    return svg.element("title", [escape(words)])
