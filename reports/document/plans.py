"""The plans of the floors that differ, and the schedules that go with them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.plan import Line
from loads.rules import Roof
from loads.takedown import OnPlan, PlannedFloor
from projects.drawings import svg
from projects.drawings.building import axonometric, elevation, has_views
from projects.drawings.printed import PrintedPlan
from projects.drawings.scene import occupancy_colours, scene_of, swatch
from projects.stating import in_runs
from reports.document import placed, schedules
from reports.document.blocks import Blocks, Figure, Key, Together
from reports.document.subject import Subject
from reports.document.writing import (
    facts,
    paragraph,
    title,
)
from reports.grouping import grouped

T = TypeVar("T")
_MOST_PLANS, _MOST_IN_SUMMARY = 8, 2
# A plan takes time by its columns and walls, so a large building has fewer.
_MOST_MEMBERS, _FEWEST_PLANS = 320, 3
_RIDGE = "#0b5c73"
_TITLE = re.compile(r'aria-label="[^"]*"')


class Plan(NamedTuple):
    name: str
    floors: list[PlannedFloor]
    picture: SafeString


@dataclass
class _RoofedPlan(PrintedPlan):
    roofs: Sequence[Roof] = ()

    def _loads(self) -> Iterator[str]:
        yield from super()._loads()
        for roof in self.roofs:
            top = roof.faces[0].end if roof.faces[0].sense > 0 else roof.faces[0].start
            line = self._line(Line(*((end, top) if roof.across else (top, end) for end in roof.ends)))
            yield svg.line(*line.start, *line.end, _RIDGE, stroke_width=2.4, stroke_dasharray="12 3 2 3")
            self.lettering.along([_("Ridge")], line, 4, _RIDGE)


def plans(subject: Subject) -> Blocks:
    results, on_plan = subject.results, subject.takedown.plan
    layout = results.layout
    if layout is None or on_plan is None or not results.floors:
        return
    loads, stops = placed.placed_loads(subject), placed.stops(on_plan)

    def drawn(floors: list[PlannedFloor]) -> Plan:
        floor = floors[0]
        tags = {stop.handing.giver: stop.tag for stop in stops if stop.floor == floor.index}
        roofs = floor.roofs.roofs if floor.roofs else ()
        plan = _RoofedPlan(scene_of(results, floor.index), marks=placed.marks(loads, floor), tags=tags, roofs=roofs)
        return Plan(floor.loads.name, floors, plan.picture())

    # Drawing is slow, so one of each kind is drawn. Kinds may still turn out to look the same.
    kinds: dict[Hashable, list[PlannedFloor]] = {}
    for floor in on_plan.floors:
        stopped = tuple(stop.tag for stop in stops if stop.floor == floor.index)
        kinds.setdefault((_likeness(floor), stopped), []).append(floor)
    members = max(1, *(len(floor.elements) for floor in on_plan.floors))
    most = min(max(_MOST_MEMBERS // members, _FEWEST_PLANS), _MOST_PLANS)
    chosen = _spaced(list(kinds.values()), most if subject.is_full else _MOST_IN_SUMMARY)
    groups = grouped(map(drawn, chosen), lambda plan: _TITLE.sub("", plan.picture))
    names, colours = [floor.name for floor in results.floors], occupancy_colours(results)
    of_loads = _("Unreduced, and positive downwards.")
    of_stops = _("Each brings down these loads, unreduced. The members that take them reduce them with their own.")
    if any(len(stop.handing.parts) > 1 for stop in stops):
        of_stops += " " + _(
            "A wall's shares are those of an even load; each of its loads is handed over from where it lies along "
            "the wall."
        )
    tables = [
        *(schedules.of_structure(subject, layout.places.plan, on_plan) if subject.is_full else ()),
        *schedules.schedule(_("Placed loads"), of_loads, placed.load_schedule(subject, loads, on_plan.floors)),
        *schedules.schedule(_("Transfers"), of_stops, placed.transfer_schedule(subject, stops)),
    ]
    yield facts(schedules.facts(subject, layout.places.plan, on_plan))
    yield from _reading(
        subject, on_plan, len(names) - sum(map(len, chosen)), has_loads=bool(loads), has_stops=bool(stops)
    )
    for group in groups:
        uses = {str(x.unit.case.row.title): colours[x.unit.case.row.id] for x in group.first.floors[0].loads.areas}
        key = Key([Figure(swatch(colour), "swatch", use) for use, colour in uses.items()])
        which = in_runs([floor.loads.name for plan in group.items for floor in plan.floors], names)
        yield Together([title(which), Figure(group.first.picture), key])
    yield from _views(subject)
    yield from tables


def _reading(subject: Subject, on_plan: OnPlan, left_out: int, *, has_loads: bool, has_stops: bool) -> Blocks:
    has_grid, walls = bool(on_plan.layout.grid.xs), on_plan.layout.places.plan.walls
    yield paragraph(
        _(
            "Loads go down by statics, each from its own position: from the slab to beams and walls, from beam to "
            "beam, and to the columns. A one-way slab spans along its arrow, a two-way slab goes to the nearest beam "
            "or wall, and a flat slab to the nearest support. Every span is simply supported, with no continuity. A "
            "cantilever levers on its root, and lightens the support behind it."
        ),
        has_stops and _("A column or a wall that stops rests on what is under it, unless its shares are typed."),
        subject.takedown.methods and _("That is the tributary method. The elastic analysis has its own chapter."),
    )
    yield paragraph(
        _(
            "Each plan shows a floor with the columns and walls under it: beams are grey, and bearing walls brown. "
            "Labels that do not fit are left out. Arrows show how each panel spans."
        ),
        has_grid
        and _(
            "On the grid, a column is named by its crossing; V is a beam and M a wall, each named by its axis and its "
            "ends."
        ),
        any(wall.doors or wall.windows for wall in walls)
        and _("A gap in a wall is a door, and a pale strip a window."),
        any(subject.takedown.faults) and _("An amber mark is geometry that one of the warnings is about."),
        _("Dimensions are in m. Thin violet lines bound the tributary area of each column or wall, given in m²."),
        subject.results.roofs and _("A thick chain line is a ridge, or the high edge of a single slope."),
        has_loads and _("Placed loads are red, and tagged Q."),
        has_stops and _("A blue outline, tagged T, is a column or a wall that stops on the floor."),
        _(
            "In the schedules, (x, y) is in m from the first crossing, and a colon joins the ends of a line or the "
            "opposite corners of a block."
        )
        if has_grid
        else _(
            "In the schedules, (x, y) is in m, a colon joins the ends of a line, and two corners alone are those of a "
            "rectangle."
        ),
        left_out
        and ngettext(
            "%(count)s floor is not drawn; the attached project.json describes it.",
            "%(count)s floors are not drawn; the attached project.json describes them.",
            left_out,
        )
        % {"count": left_out},
    )


def _views(subject: Subject) -> Blocks:
    if not has_views(subject.results):
        return
    first, *others = (Figure(draw(subject.results)) for draw in [*[axonometric] * subject.is_full, elevation])
    words = _(
        "Columns are coloured by their greatest service load in each storey. A blue triangle is a column or a wall "
        "that stops on a floor. An elevation shows the heaviest of the columns on each line."
    )
    yield Together([title(_("The whole building")), paragraph(words), first])
    yield from (Together([each]) for each in others)


def _likeness(floor: PlannedFloor) -> Hashable:
    areas = tuple(
        (area.loads.unit.case.row.id, area.direction, *(piece.polygon for piece in area.pieces)) for area in floor.areas
    )
    ridges = tuple((x.across, *x.faces) for x in floor.roofs.roofs) if floor.roofs else ()
    return floor.frame, areas, ridges, tuple(floor.layout.openings), tuple(floor.entered)


def _spaced(items: Sequence[T], most: int) -> Sequence[T]:
    """At most so many, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[round(n * (len(items) - 1) / (most - 1))] for n in range(most)]
