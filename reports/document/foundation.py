"""What the whole building gives: the loads on the foundation, and equilibrium."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.document import GRAVITY
from loads.lateral import NO_AXIAL
from loads.numbers import Value, tabular
from loads.takedown import Footing, pads_and_strips
from projects.columns import member_columns
from projects.drawings.footings import FoundationPlan
from projects.drawings.scene import scene_of
from projects.templatetags.figures import symbol
from reports.document.grid import Grid, Head, written
from reports.document.subject import Context, Subject, level_figures, load_heads, severity
from reports.grouping import grouped


def foundation(subject: Subject) -> Context:
    footings = subject.takedown.footings
    if not footings:
        return None
    pads, strips = pads_and_strips(footings)
    # The heaviest square footing and the heaviest strip.
    heaviest = {
        bool(each.length): each for each in sorted(footings, key=lambda each: severity(each.level) / (each.length or 1))
    }
    worked = [
        (each.name, subject.notebook.work(each.width, given=[ends[0] for ends in each.level.effects.values()]))
        for each in heaviest.values()
    ]
    return {
        "pads": _table(subject, pads),
        "strips": _table(subject, strips),
        "lifts": _lifts(footings),
        "is_sized": any(each.area for each in footings),
        "is_widened": any(each.is_widened for each in footings),
        "no_axial": NO_AXIAL if subject.lateral.pushes else "",
        "plan": _plan(subject),
        "worked": [each for each in worked if each[1]],
    }


def _lifts(footings: Sequence[Footing]) -> bool:
    return any((each.level.factored or each.level.service).min < 0 for each in footings)


def _table(subject: Subject, footings: Sequence[Footing]) -> Grid:
    """Of square footings, or of strips."""
    columns, is_sized = member_columns([each.level for each in footings]), any(each.area for each in footings)
    lifts, of_strips = _lifts(footings), any(each.length for each in footings)
    unit = subject.line if of_strips else subject.force
    loads = [*load_heads(columns, unit), *subject.combined_heads(unit), *[Head(_("Minimum"), unit)] * lifts]
    if of_strips:
        grid = Grid([Head(_("Wall")), Head(symbol("l"), "m"), *loads, *[Head(_("Width"), "m")] * is_sized])
    else:
        grid = Grid([Head(_("Member")), *loads, *[Head(_("Area needed"), "m²"), Head(_("Side"), "m")] * is_sized])

    def figures(footing: Footing) -> list[Value | None]:
        level = footing.level
        forces = [*level_figures(level, columns), *[(level.factored or level.service).least] * lifts]
        if of_strips:
            return [footing.length, *map(level.per_metre, forces), *[footing.width] * is_sized]
        return [*forces, *[footing.area, footing.width] * is_sized]

    rows = {each: figures(each) for each in footings}
    for group in grouped(footings, lambda each: tuple(map(written, rows[each]))):
        grid.row(group.names, *rows[group.first])
    return grid


def _plan(subject: Subject) -> str:
    results, on_plan = subject.results, subject.takedown.plan
    drawn = [each for each in subject.takedown.footings if each.member.on_plan]
    if results.layout is None or on_plan is None or not drawn:
        return ""
    # Only the lowest floor has footings under it: a member that ends higher up rests on another.
    lowest = on_plan.floors[-1]
    members = lowest.frame.uprights
    footings = [(each, members[each.name]) for each in drawn]
    return FoundationPlan(scene_of(results, lowest.index), footings=footings).picture()


def equilibrium(subject: Subject) -> Context:
    found, force = subject.takedown.equilibrium, subject.force
    if found is None:
        return None
    figures = [Head(_("Applied to it"), force, 30), Head(_("Taken by columns and walls"), force, 44)]
    grid = Grid([Head(_("Floor")), *figures, Head(_("Difference"), force)])
    lines = [(balance.name, balance, "") for balance in found.floors]
    for name, each, mark in [*lines, (_("At the foundation"), found.building, "sum")]:
        taken, difference = tabular(each.taken), tabular(each.difference)
        grid.row(name, tabular(each.applied), taken, difference, mark=mark + " fails" * (not each.holds))
    first = subject.results.floors[0]
    worked = subject.notebook.work(found.floors[0].applied, given=[first.totals[load] for load in GRAVITY])
    return {"grid": grid, "holds": found.holds, "first": first.name, "worked": worked}
