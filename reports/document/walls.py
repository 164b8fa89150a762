"""What is read off the walls: their stress, their area in each storey, and the sums of each core."""

from collections.abc import Sequence

from django.template.loader import render_to_string
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import Value, figure
from loads.takedown import Level, MemberLoads
from projects.columns import whole_columns
from projects.stating import in_runs
from projects.templatetags.figures import symbol
from projects.templatetags.takedown import core_rows, stress_unit
from reports.document.blocks import Blocks
from reports.document.grid import Grid, Head, written
from reports.document.subject import Subject
from reports.document.writing import (
    lead,
    title,
    worked_for,
)
from reports.grouping import grouped


def is_long_wall(member: MemberLoads) -> bool:
    """Whether it has a load per metre."""
    return member.kind == "wall" and member.element.length is not None


def wall_heads(subject: Subject) -> list[Head]:
    return [Head(symbol("w"), subject.line), Head(symbol("sigma"), stress_unit(subject.basis))]


def wall_figures(level: Level) -> list[Value | None]:
    service = level.service.greatest
    return [level.per_metre(service), level.stress(service)]


def worst_stress(subject: Subject, members: Sequence[MemberLoads]) -> Blocks:
    services = {each.last: each.last.service.greatest for each in members if is_long_wall(each)}
    stresses = {level: stress for level, service in services.items() if (stress := level.stress(service))}
    if not stresses:
        return
    level = max(stresses, key=stresses.__getitem__)
    worked = subject.notebook.work(stresses[level], given=[services[level]])
    yield from worked_for(f"{level.member} · {level.name}", worked)


def wall_areas(subject: Subject) -> Blocks:
    found = subject.takedown.wall_areas
    if not found:
        return
    areas = [Head(label, "m²", 24) for label in (_("Area of floor"), _("Walls along X"), _("Walls along Y"))]
    grid = Grid([Head(_("Floors")), *areas, Head(_("Ratio along X"), "", 24), Head(_("Ratio along Y"), "", 24)])
    floors = [floor.name for floor in subject.results.floors]
    for group in grouped(found, lambda each: tuple(map(written, (each.floor_area, *each.areas)))):
        each, names = group.first, in_runs((each.name for each in group.items), floors)
        grid.row(names, each.floor_area, *each.areas, *(None if x is None else figure(x, 4) for x in each.ratios))
    lowest = found[-1]
    # Each wall's own area follows from the schedule.
    given = [lowest.floor_area, *(term for area in lowest.areas for term in area.inputs)]
    left_out = ", ".join(dict.fromkeys(name for each in found for name in each.left_out))
    yield title(_("Area of walls"))
    yield lead(mark_safe(render_to_string("projects/takedown/_wall_area_rule.html", {"left_out": left_out}).strip()))
    yield from grid
    yield from worked_for(lowest.name, subject.notebook.work(next(filter(None, lowest.ratios), None), given=given))


def cores(subject: Subject) -> Blocks:
    found = subject.takedown.cores
    if not found:
        return
    columns = whole_columns([wall for core in found for level in core.levels for wall in level.walls])
    grid = Grid([Head(_("Floor")), *subject.level_heads(columns)])
    for core in found:
        grid.part(f"{core.name} · {', '.join(core.walls)}")
        for floor, figures in core_rows(core, columns):
            grid.row(floor, *figures)
    level = found[0].levels[-1]
    worked = subject.notebook.work(level[LoadType.DEAD], given=[wall[LoadType.DEAD] for wall in level.walls])
    yield title(_("Cores"))
    yield lead(_("The sums of each core's walls, just below each floor. Each wall is reduced and combined on its own."))
    yield from grid
    yield from worked_for(f"{found[0].name} · {level.name}", worked)
