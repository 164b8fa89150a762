"""The whole building in elevation and in an axonometric view: its floors, transfers and the loads on its columns."""

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.calculation import Results
from loads.numbers import FORCE, Value, figure, given, tabular
from loads.plan import Column, Line, Point, Wall, main_ways, polygons_in, rings_of, union, way_of
from loads.takedown import PlannedFloor
from projects.drawings import svg
from projects.drawings.lettering import Box, Lettering, bounding, extent

_WIDTH, _TALLEST = 720, 560
# The room for the floors' names, and that on the other sides.
_LEFT, _RIGHT, _TOP, _BOTTOM = 128, 56, 26, 62
_USUAL_STOREY = 3.0
# From the lightest fifth of the greatest load to the heaviest.
_RAMP = "#9fb3bf", "#4f9fc4", "#2b6f57", "#d08a00", "#b3170f"
_SLAB, _WALL, _STOPS = "#eef2f4", "#9a4a22", "#0b5fb0"
# In the axonometric view, more than these would be a grey smear.
_MOST_BEAMS, _MOST_WALLS = 1500, 1500
_Place = Callable[[Point, float], Point]


class _Upright(NamedTuple):
    """A column or a wall in one storey."""

    member: Column | Wall
    load: Value
    # Whether it ends on the floor below, and not on a footing.
    stops: bool

    @property
    def middle(self) -> Point:
        return self.member.position if isinstance(self.member, Column) else self.member.line.middle


class _Storey(NamedTuple):
    floor: PlannedFloor
    # Above the foundation, in metres.
    bottom: float
    top: float
    columns: Sequence[_Upright]
    walls: Sequence[_Upright]


def has_views(results: Results) -> bool:
    plan = results.takedown.plan if results.takedown else None
    return bool(plan and plan.names)


def elevation(results: Results, way: int = 0) -> SafeString:
    """Along the plan's main direction, or with `way` 1 across it."""
    storeys = _storeys(results)
    degrees = main_ways(storeys[-1].floor.tributaries)[way]
    along = {0.0: _("along X"), 90.0: _("along Y")}.get(degrees) or _("at %(angle)s° from X") % {
        "angle": figure(degrees, 0)
    }
    axes = Line.heading((0.0, 0.0), way_of(degrees))
    return _Elevation(storeys, lambda point, height: (axes.along(point), height)).picture(
        _("Elevation %(along)s") % {"along": along}
    )


def axonometric(results: Results) -> SafeString:
    storeys = _storeys(results)
    # Off the diagonal, so that the columns of a square grid do not hide each other.
    axes = Line.heading((0.0, 0.0), way_of(main_ways(storeys[-1].floor.tributaries)[0] - 33))
    view = _Axonometric(storeys, lambda point, height: (axes.along(point), 0.42 * axes.across(point) + 0.91 * height))
    return view.picture(_("Axonometric view"))


def _storeys(results: Results) -> list[_Storey]:
    assert results.takedown is not None
    assert results.takedown.plan is not None
    floors, levels = results.takedown.plan.floors, results.takedown.planned
    loads, unit = levels.forces.envelope(results.basis.service).max.tolist(), FORCE.unit(results.basis.units)
    heights = list(itertools.accumulate((x.loads.height or _USUAL_STOREY for x in reversed(floors)), initial=0.0))[::-1]
    found = []
    for floor, (top, bottom) in zip(floors, itertools.pairwise(heights), strict=True):
        columns, walls = (
            [
                _Upright(
                    x,
                    given(loads[levels.totals.row(x.name, floor.index)], unit),
                    (x.name, floor.index) in levels.totals.stops,
                )
                for x in members
            ]
            for members in (floor.frame.columns, floor.frame.walls)
        )
        found.append(_Storey(floor, bottom, top, columns, walls))
    return found


def _path(lines: Iterable[Sequence[Point]], *, closed: bool = False, **attributes: object) -> str:
    drawn = "".join(f"M{svg.points(each)}{'Z' * closed}" for each in lines)
    return svg.element("path", d=drawn, **{"fill": "none"} | attributes) if drawn else ""


class _View:
    def __init__(self, storeys: Sequence[_Storey], place: _Place) -> None:
        self.storeys, self._place = storeys, place
        points = [place(x, z) for each in storeys for x in self._corners(each) for z in (each.bottom, each.top)]
        box = bounding([*points, *(point for each in storeys for line in self._roofs(each) for point in line)])
        self._left, self._top = box.x - box.width / 2, box.y + box.height / 2
        self.scale = min((_WIDTH - _LEFT - _RIGHT) / max(box.width, 1.0), _TALLEST / max(box.height, 1.0), 45.0)
        self.size = max(_LEFT + box.width * self.scale + _RIGHT, 470), _TOP + box.height * self.scale + _BOTTOM
        self.lettering = Lettering(bounding([(_LEFT - 30, 0), (self.size[0], self.size[1] - 20)]))
        self._greatest = max((x.load for each in storeys for x in each.columns), default=None)

    @staticmethod
    def _corners(storey: _Storey) -> list[Point]:
        frame = storey.floor.frame
        lines = [*(x.line for x in frame.walls), *(x.line for x in frame.beams if x.source)]
        slab = [corner for part in polygons_in(frame.outline) for corner in rings_of(part)[0]]
        return [*slab, *(x.position for x in frame.columns), *(end for x in lines for end in (x.start, x.end))]

    def _roofs(self, storey: _Storey) -> Iterator[list[Point]]:
        """Each one's two gables, and its edges and ridge. They are not yet on the page."""
        for roof in storey.floor.roofs.roofs if storey.floor.roofs else ():
            near, far = (
                [self._place((end, at) if roof.across else (at, end), storey.top + z) for at, z in roof.outline]
                for end in roof.ends
            )
            yield from (near, far, *([near[at], far[at]] for at in (0, len(near) // 2, -1)))

    def _on_page(self, point: Point) -> Point:
        return _LEFT + (point[0] - self._left) * self.scale, _TOP + (self._top - point[1]) * self.scale

    def at(self, point: Point, height: float) -> Point:
        return self._on_page(self._place(point, height))

    def picture(self, title: str) -> SafeString:
        roofs = ([self._on_page(point) for point in line] for each in self.storeys for line in self._roofs(each))
        drawn = [*self.parts(), _path(roofs, stroke=svg.INK, stroke_width=1.2, class_="roofs")]
        stops = list(self._stops())
        self.label_loads()
        parts = [*drawn, *stops, *self._floor_names(), *self.lettering.parts, *self._legend(title)]
        return svg.picture(
            *self.size, title, parts, class_="drawing building", width=round(self.size[0]), height=round(self.size[1])
        )

    def parts(self) -> Iterator[str]:
        raise NotImplementedError

    def label_loads(self) -> None:
        raise NotImplementedError

    def _band(self, load: float) -> int:
        return min(max(int(len(_RAMP) * load / (self._greatest or 1.0)), 0), len(_RAMP) - 1)

    def columns(self, storey: _Storey, own: Iterable[_Upright]) -> Iterator[str]:
        bands: defaultdict[int, list[list[Point]]] = defaultdict(list)
        for each in own:
            bands[self._band(each.load)].append([self.at(each.middle, z) for z in (storey.bottom, storey.top)])
        thickest = min(max(0.3 * self.scale, 1.2), 5.0)
        for band in sorted(bands):
            yield _path(bands[band], stroke=_RAMP[band], stroke_width=thickest * (0.5 + band / 8), class_="columns")

    def walls(self, storey: _Storey, opacity: float) -> Iterator[str]:
        faces = [
            [self.at(end, z) for end, z in zip((x.start, x.end, x.end, x.start), (low, low, high, high), strict=True)]
            for low, high in [(storey.bottom, storey.top)]
            for x in (wall.line for wall in storey.floor.frame.walls)
        ]
        # All one way round, or those that overlap would cancel.
        faces = [face if face[0][0] <= face[1][0] else face[::-1] for face in faces]
        yield _path(
            faces, closed=True, fill=_WALL, fill_opacity=opacity, stroke=_WALL, stroke_width=0.6, class_="walls"
        )

    def _stops(self) -> Iterator[str]:
        for storey in self.storeys:
            for each in sorted((x for x in (*storey.columns, *storey.walls) if x.stops), key=lambda x: -x.load):
                x, y = self.at(each.middle, storey.bottom)
                if isinstance(each.member, Wall):
                    ends = [self.at(end, storey.bottom) for end in (each.member.line.start, each.member.line.end)]
                    yield _path([ends], stroke=_STOPS, stroke_width=2.2)
                corners = svg.points([(x, y), (x - 5, y - 9), (x + 5, y - 9)])
                words = _("%(name)s stops on this floor") % {"name": each.member.name}
                yield svg.element("polygon", [svg.tooltip(words)], points=corners, fill=_STOPS, class_="stops")
                self.lettering.reserve(box := Box(x, y - 5, 10, 10))
                self.lettering.near([svg.shortened(each.member.name, 14), tabular(each.load)], box, _STOPS)

    def under(self, each: _Upright) -> None:
        """Its name and its load on the foundation."""
        (x, y), lines = self.at(each.middle, 0.0), [svg.shortened(each.member.name, 14), tabular(each.load)]
        colour = svg.INK if isinstance(each.member, Column) else _WALL
        self.lettering.put(lines, [(x, y + 3 + extent(lines)[1] / 2)], colour)

    def _floor_names(self) -> Iterator[str]:
        last = -math.inf
        for storey in (each for each in self.storeys if self._corners(each)):
            x, y = min(self.at(corner, storey.top) for corner in self._corners(storey))
            if y - last >= 11:
                last, has_heights = y, all(each.floor.loads.height for each in self.storeys)
                yield svg.text(svg.shortened(storey.floor.loads.name, 13), 2, y + 3.5, size=10)
                if has_heights:
                    yield svg.text(f"+{figure(storey.top, 2)}", _LEFT - 16, y + 3.5, "end", 9, fill=svg.MUTED)
                yield svg.line(_LEFT - 13, y, x - 2, y, svg.RULE, stroke_width=0.6)

    def _legend(self, title: str) -> Iterator[str]:
        own = [x.load for each in self.storeys for x in (*each.columns, *each.walls)]
        x, y = 2.0, self.size[1] - 6
        yield svg.text(f"{title} · {_('Service load')}, {own[0].unit}", 2, 12, size=11, font_weight=600)
        for band, colour in enumerate(_RAMP if self._greatest and self._greatest > 0 else ()):
            assert self._greatest is not None
            words = "≤\xa0" + tabular(given(self._greatest * (band + 1) / len(_RAMP), self._greatest.unit))
            yield svg.rect(x, y - 8, 14, 8, colour) + svg.text(words, x + 18, y, size=9.5, fill=svg.MUTED)
            x += 28 + extent([words])[0]


class _Elevation(_View):
    """All members are seen through each other. Of the columns on one line, the heaviest is drawn."""

    def _in_sight(self, own: Iterable[_Upright]) -> list[_Upright]:
        found: dict[int, _Upright] = {}
        for each in sorted(own, key=lambda each: -each.load):
            found.setdefault(round(self.at(each.middle, 0.0)[0] / 3), each)
        return list(found.values())

    def parts(self) -> Iterator[str]:
        for storey in self.storeys:
            yield from self.walls(storey, 0.13)
            yield from self.columns(storey, self._in_sight(storey.columns))
        for storey in self.storeys:
            edges = (
                [self.at(x, storey.top) for x in rings_of(part)[0]] for part in polygons_in(storey.floor.frame.outline)
            )
            yield _path(
                ([min(each), max(each)] for each in edges),
                stroke=svg.INK,
                stroke_width=min(max(0.18 * self.scale, 1.0), 3.5),
            )
        ground = self.size[1] - _BOTTOM
        yield svg.line(_LEFT - 13, ground, self.size[0] - 8, ground, svg.MUTED, stroke_width=1)

    def label_loads(self) -> None:
        lowest = self.storeys[-1]
        for each in (*self._in_sight(lowest.columns), *self._in_sight(lowest.walls)):
            self.under(each)
        for storey in self.storeys[:-1]:
            height, own = (storey.top - storey.bottom) * self.scale, self._in_sight(storey.columns)
            middles = [self.at(each.middle, (storey.bottom + storey.top) / 2) for each in own]
            self.lettering.reserve(*(Box(*middle, 2, height) for middle in middles))
            # Always to the right of its column, and never across another.
            for each, (x, y) in zip(own, middles, strict=True):
                size = extent(lines := [tabular(each.load)])
                if not each.stops and height > size[1] + 3:
                    self.lettering.put(lines, [(x + size[0] / 2 + 3, y)], svg.MUTED)


class _Axonometric(_View):
    def parts(self) -> Iterator[str]:
        frames = [storey.floor.frame for storey in self.storeys]
        has_beams = sum(len(frame.beams) for frame in frames) <= _MOST_BEAMS
        has_walls = sum(len(frame.walls) for frame in frames) <= _MOST_WALLS
        for storey, frame in zip(reversed(self.storeys), reversed(frames), strict=True):
            yield from self.walls(storey, 0.2) if has_walls or storey is self.storeys[-1] else ()
            yield from self.columns(storey, storey.columns)
            slab = union([piece.polygon for area in storey.floor.areas for piece in area.pieces])
            rings = ([self.at(x, storey.top) for x in ring] for part in polygons_in(slab) for ring in rings_of(part))
            style = {"fill_opacity": 0.55, "fill_rule": "evenodd", "stroke": svg.INK, "stroke_width": 0.7}
            yield _path(rings, closed=True, fill=_SLAB, class_="slab", **style)
            beams = ([self.at(end, storey.top) for end in (x.line.start, x.line.end)] for x in frame.beams)
            yield _path(beams, stroke=svg.MUTED, stroke_width=0.4) if has_beams else ""

    def label_loads(self) -> None:
        """Of those on the near sides, whose feet nothing stands in front of."""
        lowest = self.storeys[-1]
        own = [*lowest.columns, *lowest.walls]
        feet = [self.at(each.middle, 0.0) for each in own]
        for each, (x, y) in sorted(zip(own, feet, strict=True), key=lambda pair: -pair[0].load):
            if not any(abs(x - other) < 2.2 * self.scale and below > y + 1.2 * self.scale for other, below in feet):
                self.under(each)
