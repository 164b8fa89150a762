"""The loads per square metre: of each distinct case, of each floor, and for the drawings."""

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import DeadPart, LoadType
from loads.numbers import Value
from loads.rules import AreaLoads, UnitLoads
from projects.stating import in_runs, use_remarks
from projects.templatetags.checks import given_inputs
from projects.templatetags.figures import governing, symbol
from reports.document import roofs
from reports.document.basis import glossary
from reports.document.blocks import Block, Blocks
from reports.document.grid import Grid, Head
from reports.document.seismic import parameters
from reports.document.subject import Subject, combined, load_heads
from reports.document.writing import (
    cited,
    facts,
    lead,
    legend,
    subtitle,
    title,
    under,
    worked_for,
)
from reports.grouping import alike_floors, grouped

_VARIABLE = (
    LoadType.LIVE,
    LoadType.INSTANT_LIVE,
    LoadType.MEAN_LIVE,
    LoadType.ROOF,
    LoadType.INSTANT_ROOF,
    LoadType.MEAN_ROOF,
    LoadType.SNOW,
)


def live_loads(subject: Subject) -> Blocks:
    if not subject.cases:
        return
    variable, dead = (
        subject.columns_of(*_VARIABLE),
        subject.columns_of(DeadPart.SELF_WEIGHT, DeadPart.OTHER, LoadType.DEAD),
    )
    case, pressure = Head(_("Case"), width=10), subject.pressure
    live = Grid([case, Head(_("Occupancy")), *load_heads(variable, pressure), *_point_head(subject)])
    together = [*load_heads(dead, pressure), *subject.combined_heads(pressure), Head(_("Governs"), width=50)]
    whole = Grid([case, Head(_("Build-up")), *together])
    for unit, number in subject.cases.items():
        live.row(number, _use(unit), *(unit.intensities.get(each.load) for each in variable), *_point(subject, unit))
        parts = {
            DeadPart.SELF_WEIGHT: unit.self_weight,
            DeadPart.OTHER: unit.other_dead,
            LoadType.DEAD: unit.loads[LoadType.DEAD],
        }
        governs = governing(unit.factored or unit.service)
        whole.row(number, unit.buildup.name, *(parts[each.load] for each in dead), *combined(unit), governs)
    yield lead(_("A case is an occupancy on a build-up. Its loads are per square metre of plan, and unreduced."))
    yield from live
    yield title(_("With the dead load"))
    yield from whole
    for unit, number in subject.cases.items():
        name = _("Case %(number)s") % {"number": number}
        yield from under(subtitle(f"{name} · {unit.case.row.title}"), _working(subject, unit))


def _working(subject: Subject, unit: UnitLoads) -> list[Block]:
    notebook = subject.notebook
    parts = [unit.other_dead] if subject.basis.code.dead_parts and notebook.is_first("other dead") else []
    sums = [value for value in combined(unit) if notebook.is_first("area", value.title, *_symbols(value))]
    # The table gives a load that is simply read from the code, with its clause.
    notebook.tabulated(load for load in (unit.table_live, *unit.loads.values()) if not load.inputs)
    return notebook.work(*unit.loads.values(), *parts, *sums)


def _symbols(value: Value) -> list[str]:
    return [getattr(term, "symbol", "") for term in value.inputs]


def _use(unit: UnitLoads) -> SafeString:
    return format_html("{}<small>{}</small>", unit.case.row.title, use_remarks(unit))


def _point_head(subject: Subject) -> list[Head]:
    return [Head(symbol("P"), subject.force)] if any(unit.concentrated for unit in subject.cases) else []


def _point(subject: Subject, unit: UnitLoads) -> list[Value | None]:
    return [unit.concentrated] * len(_point_head(subject))


def floors(subject: Subject) -> Blocks:
    results, columns = (
        subject.results,
        subject.columns_of(
            DeadPart.SELF_WEIGHT, DeadPart.OTHER, LoadType.DEAD, LoadType.LIVE, LoadType.ROOF, LoadType.SNOW
        ),
    )
    if not subject.cases:
        return
    size, pressure, force = Head(_("Area"), "m²"), subject.pressure, subject.force
    areas = Grid(
        [Head(_("Name")), Head(_("Case"), ""), size, *load_heads(columns, pressure), *subject.combined_heads(pressure)]
    )
    names, figures = [floor.name for floor in results.floors], {unit: combined(unit) for unit in subject.cases}
    for group in alike_floors(floor for floor in results.floors if floor.areas):
        areas.part(in_runs([floor.name for floor in group.items], names))
        for area in group.first.areas:
            loads = (area.intensity(column.load) for column in columns)
            areas.row(area.name, subject.cases[area.unit], area.size, *loads, *figures[area.unit])
    totals = Grid(
        [Head(_("Floor")), Head(_("Height"), "m"), size, *load_heads(columns, force), *subject.combined_heads(force)]
    )
    rows = [(floor.name, floor.height, floor.totals) for floor in results.floors]
    for name, height, each in [*rows, (_("Building"), "", results.totals)]:
        sums = [*(each[column.load] for column in columns), *combined(each)]
        totals.row(name, height, each.area, *sums, mark="sum" if each is results.totals else None)
    subject.notebook.tabulated(area.size for floor in results.floors for area in floor.areas)
    first = next(floor for floor in results.floors if floor.areas)
    yield from areas
    yield title(_("Totals"))
    yield lead(_("Each is the sum of the areas times their loads, unreduced."))
    yield from totals
    yield from worked_for(first.name, subject.notebook.work(first.totals[LoadType.DEAD]))


def for_drawings(subject: Subject) -> Blocks:
    if not subject.cases:
        return
    columns, names = subject.columns, [floor.name for floor in subject.results.floors]
    grid = Grid(
        [Head(_("Occupancy")), Head(_("Floors")), *load_heads(columns, subject.pressure), *_point_head(subject)]
    )
    floor_of: dict[AreaLoads, str] = {area: floor.name for floor in subject.results.floors for area in floor.areas}
    for group in grouped(floor_of, lambda area: area.unit):
        area, where = group.first, in_runs([floor_of[each] for each in group.items], names)
        loads = (area.intensity(column.load) for column in columns)
        grid.row(_use(area.unit), where, *loads, *_point(subject, area.unit))
    point = {"P": _("Concentrated load")} if _point_head(subject) else {}
    yield lead(
        _("Design loads under %(name)s, unreduced, to be stated on the structural drawings.")
        % {"name": subject.basis.code.short_name},
        _("Live load on members is reduced as the code allows.")
        if subject.basis.options.reduce_live
        else _("Live load on members is not reduced."),
    )
    yield from grid
    yield legend(glossary({column.symbol: column.name for column in columns} | point))
    yield from under(title(_("Roofs with a ridge")), [*roofs.for_drawings(subject)])
    for checked in subject.earthquakes:
        yield title(checked.name, cited(checked.kind.title, checked.kind.clause))
        yield facts(given_inputs(checked))
        yield from (table for each in parameters(checked) for table in each)
        yield legend(
            _(
                "The displacements, and the periods and base shears of a dynamic analysis, are not calculated here. "
                "They come from the analysis."
            )
        )
