"""The plans of the floors that differ, and the schedules that go with them."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.plan import Line
from loads.rules import Roof
from loads.takedown import PlannedFloor
from projects.drawings import svg
from projects.drawings.building import axonometric, elevation, has_views
from projects.drawings.printed import PrintedPlan
from projects.drawings.scene import occupancy_colours, scene_of, swatch
from reports.document import placed, schedules
from reports.document.subject import Context, Subject
from reports.grouping import grouped, in_runs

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


def plans(subject: Subject) -> Context:
    results, on_plan = subject.results, subject.takedown.plan
    layout = results.layout
    if layout is None or on_plan is None or not results.floors:
        return None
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
        schedules.schedule(_("Placed loads"), of_loads, placed.load_schedule(subject, loads, on_plan.floors)),
        schedules.schedule(_("Transfers"), of_stops, placed.transfer_schedule(subject, stops)),
    ]
    return {
        "plans": [
            (
                in_runs([floor.loads.name for plan in group.items for floor in plan.floors], names),
                group.first.picture,
                {
                    area.unit.case.row.title: swatch(colours[area.unit.case.row.id])
                    for area in group.first.floors[0].loads.areas
                },
            )
            for group in groups
        ],
        "views": _views(subject),
        "left_out": len(names) - sum(map(len, chosen)),
        "facts": list(schedules.facts(subject, layout.places.plan, on_plan)),
        "schedules": tables,
        "has_grid": bool(layout.grid.xs),
        "has_gaps": any(wall.doors or wall.windows for wall in layout.places.plan.walls),
        "has_faults": any(subject.takedown.faults),
        "has_loads": bool(loads),
        "has_stops": bool(stops),
    }


def _views(subject: Subject) -> list[SafeString]:
    results = subject.results
    if not has_views(results):
        return []
    return [axonometric(results), elevation(results)] if subject.is_full else [elevation(results)]


def _likeness(floor: PlannedFloor) -> Hashable:
    areas = tuple(
        (area.loads.unit.case.row.id, area.direction, *(piece.polygon for piece in area.pieces)) for area in floor.areas
    )
    ridges = tuple((x.across, *x.faces) for x in floor.roofs.roofs) if floor.roofs else ()
    return floor.frame, areas, ridges, tuple(floor.layout.openings), tuple(floor.entered)


def _spaced(items: Sequence[T], most: int) -> Sequence[T]:
    """At most so many, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[round(n * (len(items) - 1) / (most - 1))] for n in range(most)]
