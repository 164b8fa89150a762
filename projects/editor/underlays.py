"""A floor's underlays, on the board."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from django.db.models.functions import Length
from django.urls import reverse

from loads.document import floor_ranges
from loads.messages import InvalidError
from loads.plan import Line, Point, landmarks_of, way_of
from projects.drawings.board.pen import Pen, exactly
from projects.editor.workspace import Workspace


class Laid(NamedTuple):
    # Its files' addresses start so.
    address: str
    at: Point
    degrees: float
    scale: float
    bounds: list[float]
    is_picture: bool

    @property
    def corners(self) -> list[Point]:
        axes, (left, bottom, right, top) = Line.heading(self.at, way_of(self.degrees)), self.bounds
        return [axes.at(self.scale * x, self.scale * y) for x in (left, right) for y in (bottom, top)]

    def drawn(self, pen: Pen) -> str:
        left, bottom, right, top = self.bounds
        box = f'x="{left:.4f}" y="{-top:.4f}" width="{right - left:.4f}" height="{top - bottom:.4f}"'
        shown = (
            f'<image href="{self.address}picture/" {box}/>'
            if self.is_picture
            else f'<use href="{self.address}drawn/#lines"/>'
        )
        place = f'data-lines="{self.address}lines/" data-place="{exactly([[self.at]])} {self.degrees} {self.scale}"'
        return (
            f'<g {place} transform="translate({pen.at(self.at)})rotate({-self.degrees})scale({self.scale})">{shown}</g>'
        )


def underlays_of(workspace: Workspace, floor: int) -> Iterator[Laid]:
    """One whose file is elsewhere, as in a project that came as a file, is not shown."""
    project = workspace.weighed.project
    if not (project.plan and project.plan.underlays):
        return
    ranges = floor_ranges(project.floors)
    own = [each for each in project.plan.underlays if floor in ranges.if_known(each, all_by_default=True)]
    rows = workspace.project.underlay_files.filter(key__in=[each.file for each in own])
    files = {key: rest for key, *rest in rows.values_list("key", "bounds", Length("picture"))}
    for each in own:
        with suppress(InvalidError, KeyError):
            bounds, size = files[each.file or ""]
            at = landmarks_of(project.plan, project.floors).point(each.at) if each.at else (0.0, 0.0)
            address = reverse("projects:underlay", args=[workspace.project.pk, each.file, "_"]).removesuffix("_/")
            yield Laid(address, at, each.angle or 0.0, float(each.scale or 1), bounds, bool(size))
