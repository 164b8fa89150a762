"""What the floors' plans and the foundation's have in common: axes, dimensions, columns and walls."""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads.numbers import figure
from loads.plan import SAME, Column, Grid, Line, Point, Wall
from projects.drawings.board.pen import rings_in
from projects.drawings.board.structure import strip_of
from projects.drawings.scene import Bounds, Gap, point_words, section_corners
from projects.exporting.cad.labels import Labels
from projects.exporting.cad.sheet import Caption, Circle, Layer, View, width_of
from projects.exporting.cad.tables import Flow

# In millimetres, from the building: the dimensions, and the nearest edge of the axes' bubbles.
_DIMENSIONS, _BUBBLES = 26, 34


class Plan:
    def __init__(self, name: str, mm: float, grid: Grid, bounds: Bounds) -> None:
        """`bounds` are the whole building's, so that every plan has its axes in the same place."""
        self.view, self.mm, self.grid, self.bounds = View(name, mm), mm, grid, bounds
        self.labels = Labels(self.view, bounds)

    def outline(self, layer: Layer, shape: BaseGeometry) -> None:
        for ring in rings_in(shape):
            self.labels.draw(layer, ring, closed=True)

    def corners_of(self, column: Column) -> Sequence[Point]:
        """One with no section is a diamond, which cannot be taken for its size."""
        if column.section and column.section.width:
            return section_corners(column)
        (x, y), reach = column.position, 1.5 * self.mm
        return (x + reach, y), (x, y + reach), (x - reach, y), (x, y - reach)

    def band(self, layer: Layer, line: Line, width: float) -> None:
        """A wall or a beam: only its axis, if its width is not known."""
        self.labels.draw(layer, strip_of(line, width) if width else (line.start, line.end), closed=bool(width))
        self.labels.keep_off(line, width)

    def uprights(self, members: Iterable[Column | Wall], widths: Mapping[str, float], gaps: Sequence[Gap]) -> None:
        for each in members:
            if isinstance(each, Column):
                self.labels.draw(Layer.COLUMNS, self.corners_of(each), closed=True, filled=True)
                continue
            line, width = each.line, widths[each.name]
            own = sorted((gap for gap in gaps if gap.wall == each.name), key=lambda gap: line.along(gap.line.start))
            cuts = [0, *(line.along(end) for gap in own for end in (gap.line.start, gap.line.end)), line.length]
            for start, end in zip(cuts[::2], cuts[1::2], strict=True):
                if end - start > SAME:
                    self.band(Layer.WALLS, line.part(start, end), width)
            for gap in own:
                self.band(Layer.WALL_OPENINGS, gap.line, 0 if gap.is_door else width / 3)
                self.labels.keep_off(gap.line, width)

    def axes(self, measured: Bounds) -> None:
        """With no grid, the overall sizes of what is `measured`. Either way one point has its coordinates."""
        grid, (left, bottom, right, top), mm = self.grid, self.bounds, self.mm
        xs, ys = grid.xs or measured[::2], grid.ys or measured[1::2]
        above, aside = top + _DIMENSIONS * mm, left - _DIMENSIONS * mm
        for name, x in zip(grid.x_names, grid.xs, strict=True):
            self._axis(name, Line((x, bottom - 4 * mm), (x, top + _BUBBLES * mm)))
        for name, y in zip(grid.y_names, grid.ys, strict=True):
            self._axis(name, Line((right + 4 * mm, y), (left - _BUBBLES * mm, y)))
        self._dimensions([(x, above) for x in xs])
        self._dimensions([(aside, y) for y in ys])
        for ends in [(aside, ys[0]), (xs[0], ys[0])], [(xs[0], bottom - 14 * mm), (xs[0], ys[0])]:
            if not grid.xs:
                self.labels.draw(Layer.AXES, ends)
        self.known = xs[0], ys[0]

    def _axis(self, name: str, line: Line) -> None:
        radius = max(4, width_of(name) * 0.75 + 1) * self.mm
        # Where axes are close, their bubbles step outwards.
        places = (line.at(line.length + radius * (1 + 2.2 * step)) for step in itertools.count())
        centre = self.labels.clearing(places, 2 * radius, 2 * radius)
        assert centre
        self.labels.draw(Layer.AXES, (line.start, line.at(line.along(centre) - radius)))
        text = Caption(Layer.NAMES, name, (centre[0], centre[1] - 1.5 * self.mm), 0.5, height=3)
        self.view.add(Circle(Layer.DIMENSIONS, centre, radius), text)

    def _dimensions(self, points: Sequence[Point]) -> None:
        if math.dist(points[0], points[-1]) < SAME:
            return
        self.labels.draw(Layer.DIMENSIONS, (points[0], points[-1]))
        for x, y in points:
            self.labels.draw(Layer.DIMENSIONS, ((x - self.mm, y - self.mm), (x + self.mm, y + self.mm)))
        for line in itertools.starmap(Line, itertools.pairwise(points)):
            words = figure(line.length, 2 if abs(line.length - round(line.length, 2)) < 5e-4 else 3)
            self.labels.on_line(Layer.DIMENSIONS, [words], line)

    def below(self, title: str, source: str) -> Flow:
        """Titles the finished plan, and gives the place for its tables."""
        left, bottom = self.bounds[0] - _DIMENSIONS * self.mm, self.view.bounds()[1]
        flow, grid = Flow(self.view, left, bottom), self.grid
        flow.title(title, 4)
        facts = {"point": point_words(self.known), "scale": round(1000 * self.mm)}
        if grid.xs:
            facts["crossing"] = f"{grid.x_names[0]}-{grid.y_names[0]}"
            where = _("The crossing %(crossing)s is at %(point)s.") % facts
        else:
            where = _("The two reference lines meet at %(point)s.") % facts
        flow.paragraph(f"{source}.", _("In metres, lettered for 1:%(scale)d.") % facts, where)
        return flow
