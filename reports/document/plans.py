"""The plans of the floors that differ."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeVar

from django.utils.safestring import SafeString

from loads.floors import FloorLoads
from projects.drawings.plan import PlanDrawing, occupancy_colours, swatch
from reports.document.setting import Context, Setting
from reports.grouping import alike_floors, grouped, in_runs

T = TypeVar("T")
_MOST_PLANS, _MOST_IN_SUMMARY = 8, 2
_TITLE = re.compile(r'aria-label="[^"]*"')


class Plan(NamedTuple):
    name: str
    floor: FloorLoads
    picture: SafeString


def plans(setting: Setting) -> Context:
    results, on_plan = setting.results, setting.takedown.plan
    if results.layout is None or on_plan is None or not results.floors:
        return None
    most = _MOST_PLANS if setting.is_full else _MOST_IN_SUMMARY
    # Drawing is slow, so floors whose areas already differ are chosen among first.
    chosen = {floor for group in _spaced(alike_floors(results.floors), most) for floor in group.items}
    drawn = [
        Plan(floor.name, floor, PlanDrawing(results, results.layout, index, on_plan.floors[index]).picture())
        for index, floor in enumerate(results.floors)
        if floor in chosen
    ]
    groups = _spaced(grouped(drawn, lambda plan: _TITLE.sub("", plan.picture)), most)
    names, colours = [floor.name for floor in results.floors], occupancy_colours(results)
    return {
        "plans": [
            (
                in_runs([plan.name for plan in group.items], names),
                group.first.picture,
                {area.unit.case.row.title: swatch(colours[area.unit.case.row.id]) for area in group.first.floor.areas},
            )
            for group in groups
        ],
        "left_out": len(names) - sum(len(group.items) for group in groups),
    }


def _spaced(items: Sequence[T], most: int) -> Sequence[T]:
    """At most so many, evenly spaced from the first to the last."""
    return items if len(items) <= most else [items[round(n * (len(items) - 1) / (most - 1))] for n in range(most)]
