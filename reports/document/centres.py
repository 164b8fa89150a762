"""A storey's plan, with its columns and walls, its floor's centre of mass and its centre of rigidity."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.plan import Point
from projects.drawings import svg
from projects.drawings.lettering import Box
from projects.drawings.plan import STOPS, WALL, WALL_WIDTH
from projects.drawings.printed import LOAD, Sheet

# In the drawing's units: the side of a centre's sign, and the most that the building takes of the page's height.
_SIGN, _TALLEST = 22, 400


class Centre(NamedTuple):
    point: Point
    is_mass: bool

    @property
    def name(self) -> str:
        return _("Centre of mass") if self.is_mass else _("Centre of rigidity")

    @property
    def key(self) -> SafeString:
        return svg.picture(_SIGN, _SIGN, None, [self.sign(_SIGN / 2, _SIGN / 2)], class_="swatch", role="none")

    def sign(self, x: float, y: float) -> str:
        """A dot, or a ring with a cross, which both show where they coincide."""
        if self.is_mass:
            return svg.element("circle", cx=x, cy=y, r=5, fill=LOAD, stroke="#fff", stroke_width=1)
        style = {"stroke": STOPS, "stroke_width": 1.6}
        cross = f"M{x - _SIGN / 2:.1f} {y:.1f}h{_SIGN}M{x:.1f} {y - _SIGN / 2:.1f}v{_SIGN}"
        return svg.element("circle", cx=x, cy=y, r=7, fill="#fff", **style) + svg.element("path", d=cross, **style)


@dataclass
class CentresPlan(Sheet):
    centres: Sequence[Centre] = ()

    def _scale(self, width: float, height: float) -> float:
        return min(super()._scale(width, height), _TALLEST / height)

    def picture(self) -> SafeString:
        frame, axes = self.frame, list(self._axes())
        self._reserve(frame.uprights.values())
        self.lettering.reserve(*(Box(*self._at(each.point), _SIGN, _SIGN) for each in self.centres))
        for member in frame.uprights.values():
            self._label([member.name], member)
        walls = [self._run(each.line, WALL, WALL_WIDTH) for each in frame.walls]
        columns = [self._column(each, fill=svg.INK) for each in frame.columns]
        signs = [each.sign(*self._at(each.point)) for each in self.centres]
        return self._sheet(
            self.title, [*self._areas(), *axes, *walls, *map(self._gap, self.scene.gaps), *columns, *signs]
        )
