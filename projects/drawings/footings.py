"""The foundation's plan: each footing to scale, with its name and its service load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from shapely import Polygon

from loads.numbers import tabular
from loads.plan import Column, Line, Wall, way_of
from loads.takedown import Footing
from projects.drawings import svg
from projects.drawings.lettering import around, beside, bounding, extent
from projects.drawings.plan import SQUARE, WALL, WALL_WIDTH
from projects.drawings.printed import Sheet
from projects.drawings.scene import Bounds

_FOOTING = "#dfe5e9"


@dataclass
class FoundationPlan(Sheet):
    footings: Sequence[tuple[Footing, Column | Wall]] = ()

    def _extent(self) -> Iterator[Bounds]:
        if self.grid.xs:
            yield self.grid.xs[0], self.grid.ys[0], self.grid.xs[-1], self.grid.ys[-1]
        for _footing, member in self.footings:
            yield (*member.position, *member.position) if isinstance(member, Column) else member.line.shape.bounds

    def _beyond(self) -> Iterator[Bounds]:
        return (_base(*each).bounds for each in self.footings)

    def picture(self) -> SafeString:
        style = {"fill": _FOOTING, "fill_opacity": 0.7, "stroke": svg.MUTED, "stroke_width": 0.6}
        bases = [self._shape([_base(footing, member)], **style) for footing, member in self.footings if footing.width]
        members, axes = [member for _footing, member in self.footings], list(self._axes())
        walls = [self._run(each.line, WALL, WALL_WIDTH) for each in members if isinstance(each, Wall)]
        columns = [self._column(each, fill=svg.INK) for each in members if isinstance(each, Column)]
        self._reserve(members)
        for footing, member in self.footings:
            service = footing.level.service.greatest
            if isinstance(member, Column):
                self._label_pad([footing.name, tabular(service)], footing, member)
            else:
                load = tabular(footing.level.per_metre(service) or service) + "/m"
                if not self._label([footing.name, load], member):
                    self._label([load], member)
        return self._sheet(_("Foundation plan"), [*bases, *axes, *walls, *columns])

    def _label_pad(self, lines: Sequence[str], footing: Footing, column: Column) -> None:
        box, size = bounding(self._corners(column)), extent(lines)
        base = bounding(self._at((x, y)) for x, y in _base(footing, column).exterior.coords)
        if base.width > size[0]:
            # Within a large footing, where it cannot be taken for a neighbour's.
            level = Line((box.x - box.width / 2, box.y), (box.x + box.width / 2, box.y))
            first = beside(level, (box.height + size[1]) / 2)
        else:
            first = around(base, size)
        self.lettering.put(lines, [*first, *around(box, size)], svg.INK)


def _base(footing: Footing, member: Column | Wall) -> Polygon:
    """It is turned as its member is."""
    width = footing.width or 0
    if isinstance(member, Wall):
        return member.line.strip(width)
    axes = Line.heading(member.position, way_of(member.angle))
    return Polygon([axes.at(i * width / 2, j * width / 2) for i, j in SQUARE])
