"""The drawing for CAD: the notes, the load plan of each floor that differs, and the foundation's, side by side."""

import itertools
import math
from collections.abc import Sequence

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads import Results
from loads.messages import InvalidError
from loads.plan import Grid, Point
from projects.drawings.board.floor import FloorView
from projects.drawings.scene import Bounds
from projects.exporting.cad.floors import Floor, draw_floor, floor_of
from projects.exporting.cad.foundation import draw_foundation, schedule_supports
from projects.exporting.cad.notes import floors_named, tags_of, write_notes
from projects.exporting.cad.plan import Plan
from projects.exporting.cad.sheet import View, dxf
from projects.exporting.cad.tables import Flow

# It is lettered for the first of these, or of their multiples by ten, at which it fits an A1 sheet's millimetres.
_SCALES, _SHEET = (50, 100, 200), 740
_BETWEEN_VIEWS, _IN_A_ROW = 40, 5
# Members and loads, over all the plans. So many make a file of about 45 MB.
MOST_DRAWN = 30_000


def drawing(results: Results, title: str) -> bytes:
    """`title` says which revision it is."""
    source = " · ".join(filter(None, (results.project.name, title)))
    plans, has_foundation = _plans(results, source)
    notes = View(_("Design loads"), plans[0].mm if plans else _SCALES[0] / 1000)
    write_notes(flow := Flow(notes, 0, 0), results, source)
    if not has_foundation:
        schedule_supports(flow, results)
    return dxf(_arranged(notes, plans))


def _plans(results: Results, source: str) -> tuple[list[View], bool]:
    """And whether the last is the foundation's."""
    layout, takedown = results.layout, results.takedown
    if layout is None or takedown is None or takedown.plan is None or not results.floors:
        return [], False
    views, tags = [FloorView(results, index) for index in range(len(results.floors))], tags_of(results)
    alike: dict[Floor, list[int]] = {}
    for view in views:
        alike.setdefault(floor_of(view, tags), []).append(view.index)
    if (count := sum(len(x.frame.uprights) + len(x.spans) + len(x.loads) for x in alike)) > MOST_DRAWN:
        words = _("The plans would have %(count)d members and loads, and a drawing holds %(most)d at most.")
        raise InvalidError(words % {"count": count, "most": MOST_DRAWN})
    left, bottom, right, top = bounds = _bounds(list(alike), layout.grid)
    size = 1000 * max(right - left, top - bottom)
    scales = (scale * 10**power for power in itertools.count() for scale in _SCALES)
    mm = next(scale for scale in scales if size / scale <= _SHEET) / 1000
    plans = []
    for floor, indices in alike.items():
        plans.append(Plan(floors_named(results, indices), mm, layout.grid, bounds))
        draw_floor(plans[-1], floor, source)
    if has_foundation := any(each.member.on_plan for each in takedown.footings):
        plans.append(Plan(_("Foundation plan"), mm, layout.grid, bounds))
        draw_foundation(plans[-1], views[-1], takedown.footings, source)
    return [plan.view for plan in plans], has_foundation


def _bounds(floors: Sequence[Floor], grid: Grid) -> Bounds:
    shapes: list[BaseGeometry] = [shapely.box(grid.xs[0], grid.ys[0], grid.xs[-1], grid.ys[-1])] if grid.xs else []
    for frame in (floor.frame for floor in floors):
        shapes += [frame.outline, *(x.footprint for x in frame.columns), *(x.line.shape for x in frame.walls)]
        shapes += [beam.line.shape for beam in frame.beams]
    whole = shapely.GeometryCollection(shapes)
    return (0.0, 0.0, 0.0, 0.0) if whole.is_empty else whole.bounds


def _arranged(notes: View, plans: Sequence[View]) -> list[tuple[View, Point]]:
    """The first plan keeps the project's coordinates, and the others are moved by whole metres."""
    if not plans:
        return [(notes, (0, 0))]
    gap, boxes = _BETWEEN_VIEWS * notes.mm, [plan.bounds() for plan in plans]
    left, top = min(box[0] for box in boxes), max(box[3] for box in boxes)
    across = math.ceil(max(box[2] for box in boxes) - left + gap)
    down = math.ceil(top - min(box[1] for box in boxes) + gap)
    moved = [(plan, (n % _IN_A_ROW * across, -(n // _IN_A_ROW) * down)) for n, plan in enumerate(plans)]
    return [(notes, (left - gap - notes.bounds()[2], top)), *moved]
