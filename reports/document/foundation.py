"""What the whole building gives: the loads on the foundation, equilibrium and seismic weight."""

from django.utils.translation import gettext as _

from loads.formula import tabular
from loads.takedown.balance import GRAVITY
from loads.takedown.seismic import whole_weight
from projects.columns import member_columns
from reports.document.grid import Grid, Head, written
from reports.document.setting import Context, Setting, level_figures, severity
from reports.grouping import grouped


def foundation(setting: Setting) -> Context:
    footings = setting.takedown.footings
    if not footings:
        return None
    columns, is_sized = member_columns([each.level for each in footings]), any(each.area for each in footings)
    lifts = any((each.level.factored or each.level.service).min < 0 for each in footings)
    sizes = [Head(_("Footing"), "m²"), Head(_("Side or width"), "m")] * is_sized
    grid = Grid(
        [Head(_("Member")), *setting.level_heads(columns), *[Head(_("Minimum"), setting.force)] * lifts, *sizes]
    )
    rows = {
        each: [
            *level_figures(each.level, columns),
            *[(each.level.factored or each.level.service).least] * lifts,
            *[each.area, each.width] * is_sized,
        ]
        for each in footings
    }
    for group in grouped(footings, lambda each: tuple(map(written, rows[each]))):
        grid.row(group.names, *rows[group.first])
    # The heaviest square footing and the heaviest strip.
    heaviest = {each.member.kind == "wall": each for each in sorted(footings, key=lambda each: severity(each.level))}
    worked = [
        (each.name, setting.notebook.work(each.width, given=[ends[0] for ends in each.level.effects.values()]))
        for each in heaviest.values()
    ]
    return {"grid": grid, "lifts": lifts, "worked": [each for each in worked if each[1]]}


def equilibrium(setting: Setting) -> Context:
    found, force = setting.takedown.equilibrium, setting.force
    if found is None:
        return None
    figures = [Head(_("Applied to it"), force, 30), Head(_("Taken by columns and walls"), force, 44)]
    grid = Grid([Head(_("Floor")), *figures, Head(_("Difference"), force)])
    lines = [(balance.name, balance, "") for balance in found.floors]
    for name, each, mark in [*lines, (_("At the foundation"), found.building, "sum")]:
        taken, difference = tabular(each.taken), tabular(each.difference)
        grid.row(name, tabular(each.applied), taken, difference, mark=mark + " fails" * (not each.holds))
    first = setting.results.floors[0]
    worked = setting.notebook.work(found.floors[0].applied, given=[first.totals[load] for load in GRAVITY])
    return {"grid": grid, "holds": found.holds, "first": first.name, "worked": worked}


def seismic(setting: Setting) -> Context:
    weights = setting.takedown.seismic
    if not weights:
        return None
    labels = (_("Dead load"), _("Share of live load"), _("Seismic weight"))
    grid = Grid([Head(_("Floor")), *(Head(label, setting.force, 32) for label in labels)])
    for each in weights:
        grid.row(each.name, each.dead, each.live, each.weight)
    grid.row(_("Building"), "", "", whole_weight(weights), mark="sum")
    # The second has a storey both above and below it.
    index = min(1, len(weights) - 1)
    worked = setting.notebook.work(weights[index].weight, given=[setting.results.floors[index].totals["D"]])
    return {"grid": grid, "first": weights[index].name, "worked": worked}
