"""The foundation's plan: each footing to scale, with its name and its service load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import tabular
from loads.plan import Column, Wall
from loads.takedown import Footing
from projects.drawings import svg
from projects.drawings.lettering import Box, around, beside, between, extent
from projects.drawings.plan import WALL
from projects.drawings.printed import Sheet, is_upright

_FOOTING = "#dfe5e9"


@dataclass
class FoundationPlan(Sheet):
    footings: Sequence[tuple[Footing, Column | Wall]] = ()

    def _boxes(self) -> Iterator[tuple[float, float, float, float]]:
        if self.grid.xs:
            yield self.grid.xs[0], self.grid.ys[0], self.grid.xs[-1], self.grid.ys[-1]
        for footing, member in self.footings:
            yield self._bounds(footing, member)

    def _bounds(self, footing: Footing, member: Column | Wall) -> tuple[float, float, float, float]:
        half = (footing.width or 0) / 2
        if isinstance(member, Column):
            x, y = member.position
            return x - half, y - half, x + half, y + half
        return member.line.strip(2 * half).bounds

    def picture(self) -> SafeString:
        bases, members, boxes = [], [], []
        for footing, member in self.footings:
            x1, y1, x2, y2 = self._bounds(footing, member)
            base = between(self._at((x1, y1)), self._at((x2, y2)), 9)
            if footing.width:
                bases.append(
                    _rect(
                        between(self._at((x1, y1)), self._at((x2, y2)), 0),
                        _FOOTING,
                        fill_opacity=0.7,
                        stroke=svg.MUTED,
                        stroke_width=0.6,
                    )
                )
            if isinstance(member, Column):
                box, is_round = self._column_box(member), member.section and member.section.is_round
                members.append(_rect(box, svg.INK, rx=box.width / 2 if is_round else None))
            else:
                box = self._box_of(member)
                members.insert(0, _rect(box, WALL))
            self.lettering.reserve(box)
            boxes.append((base, box))
        for (footing, member), (base, box) in zip(self.footings, boxes, strict=True):
            service = footing.level.service.greatest
            if isinstance(member, Column):
                lines = [footing.name, tabular(service)]
                size = extent(lines)
                # Within a large footing, where it cannot be taken for a neighbour's.
                within = beside(box, size, upright=False) if base.width > size[0] else around(base, size)
                self.lettering.put(lines, [*within, *around(box, size)], svg.INK)
            else:
                load = tabular(footing.level.per_metre(service) or service) + "/m"
                if not self._along([footing.name, load], box, WALL, upright=is_upright(member.line)):
                    self._along([load], box, WALL, upright=is_upright(member.line))
        return self._sheet(_("Foundation plan"), [*bases, *self._axes(), *members])


def _rect(box: Box, fill: str, **attributes: object) -> str:
    return svg.rect(box.x - box.width / 2, box.y - box.height / 2, box.width, box.height, fill, **attributes)
