"""The table of design loads, and the notes that the codes require on structural drawings."""

from collections.abc import Iterable, Mapping, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads import Results, __version__
from loads.checks import Checked
from loads.numbers import FORCE, PRESSURE, TEXT, Value, figure, tabular, with_unit
from loads.rules import UnitLoads
from projects.columns import Column, load_columns
from projects.exporting.cad.tables import Flow, Head
from projects.stating import earthquakes_in, in_runs, roof_pressures, seismic_factors, use_remarks
from projects.templatetags.checks import given_inputs


def tags_of(results: Results) -> dict[UnitLoads, str]:
    """Of each distinct loading of an area. They are numbered as the memo's cases are, and terraces come last."""
    areas = [area for floor in results.floors for area in floor.areas]
    units = dict.fromkeys(each.unit for each in (*areas, *(area.terrace for area in areas if area.terrace)))
    return {unit: f"U{number}" for number, unit in enumerate(units, 1)}


def floors_named(results: Results, chosen: Iterable[int]) -> str:
    names = [floor.name for floor in results.floors]
    return in_runs((names[index] for index in chosen), names)


def plain(symbol: str) -> str:
    return TEXT.symbol(symbol).replace("_", "").replace(",", "")


def head_of(column: Column, unit: str) -> Head:
    return Head(f"{plain(column.symbol)}\n{column.remark}", unit)


def stated(column: Column, force: Value) -> str:
    words = plain(column.symbol), column.remark, with_unit(tabular(force), force.unit)
    return " ".join(str(each) for each in words if each)


def legend(columns: Sequence[Column]) -> str:
    return " · ".join(dict.fromkeys(f"{plain(each.symbol)}:\xa0{each.name}" for each in columns))


def write_notes(flow: Flow, results: Results, source: str) -> None:
    basis, warnings = results.basis, sum(each.level == "warning" for each in results.notices)
    flow.title(_("Design loads"), 4)
    flow.paragraph(f"{source} · Cargas {__version__}.", _("This drawing is not signed."))
    if warnings:
        words = ngettext(
            "The calculation has %(count)d warning, which the memo gives.",
            "The calculation has %(count)d warnings, which the memo gives.",
            warnings,
        )
        flow.paragraph(words % {"count": warnings})
    flow.paragraph(
        _("Design loads under %(name)s, unreduced.") % {"name": basis.code.short_name},
        _("Live load on members is reduced as the code allows.")
        if basis.options.reduce_live
        else _("Live load on members is not reduced."),
    )
    if tags := tags_of(results):
        _areas(flow, results, tags)
    _roofs(flow, results)
    for checked in earthquakes_in(results):
        _earthquake(flow, checked)
    if uncarried := results.uncarried:
        flow.title(_("Calculated, and carried by nothing"))
        rows = [(x.what, with_unit(tabular(x.amount), x.amount.unit), x.place, x.why) for x in uncarried]
        flow.table([Head(_("Load")), Head(_("Value"), ""), Head(_("Where")), Head(_("Why"))], rows)


def _areas(flow: Flow, results: Results, tags: Mapping[UnitLoads, str]) -> None:
    units, code, columns = results.basis.units, results.basis.code, load_columns(results)
    # A terrace may have a load that no whole area has.
    known = {each.load for each in columns}
    further = dict.fromkeys(load for unit in tags for load, value in unit.loads.items() if value and load not in known)
    columns += [Column(load, code.symbol(load), code.load_name(load)) for load in further]
    floors: dict[UnitLoads, list[int]] = {unit: [] for unit in tags}
    for index, floor in enumerate(results.floors):
        for part in (each for area in floor.areas for each in (area, area.terrace) if each):
            floors[part.unit].append(index)
    has_points = any(unit.concentrated for unit in tags)
    heads = [Head(_("Tag")), Head(_("Occupancy")), Head(_("Floors"))]
    heads += [*(head_of(x, PRESSURE.unit(units)) for x in columns), *[Head("P", FORCE.unit(units))] * has_points]
    rows = []
    for unit, tag in tags.items():
        loads = [*(unit.intensities.get(each.load) for each in columns), *[unit.concentrated] * has_points]
        rows.append([tag, f"{unit.case.row.title}\n{use_remarks(unit)}", floors_named(results, floors[unit]), *loads])
    flow.table(heads, rows)
    flow.paragraph(legend(columns), f"· P:\xa0{_('Concentrated load')}" * has_points)


def _roofs(flow: Flow, results: Results) -> None:
    found: dict[tuple[tuple[str, Value, Value | None], ...], dict[str, None]] = {}
    for own in (own for floor in results.roofs for own in floor.roofs):
        found.setdefault(tuple(roof_pressures(own)), {})[own.roof.area.name] = None
    if rows := [("" if n else ", ".join(names), *row) for own, names in found.items() for n, row in enumerate(own)]:
        unit = PRESSURE.unit(results.basis.units)
        flow.title(_("Roofs with a ridge"))
        flow.table([Head(_("Roof")), Head(_("Load")), Head(_("Greatest"), unit), Head(_("Least"), unit)], rows)


def _earthquake(flow: Flow, checked: Checked) -> None:
    kind = checked.kind
    flow.title(f"{checked.name}: {kind.title}" + f" ({kind.clause})" * bool(kind.clause))
    flow.table([Head(""), Head("")], given_inputs(checked))
    for table in seismic_factors(checked):
        # A factor to a row, since there are many and their names are long.
        rows = []
        for key, label in table.columns.items():
            values = [row[key] for _name, row in table.rows]
            figures = [each if key == "shear" else figure(each, digits=4) for each in values]
            rows.append([label, plain(values[0].symbol), *figures, values[0].unit])
        named = [Head(name if table.rows[1:] else "", "") for name, _row in table.rows]
        flow.table([Head(table.title), Head(""), *named, Head("")], rows)
    flow.paragraph(
        _(
            "The displacements, and the periods and base shears of a dynamic analysis, are not calculated here. "
            "They come from the analysis."
        )
    )
