"""The sheet of areas: the loads on each square metre, and their totals by floor."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads import Results
from loads.document import GRAVITY, AnyLoad, DeadPart, LoadType
from loads.numbers import AREA, FORCE, PRESSURE
from loads.rules import AreaLoads, Totals
from projects.columns import load_columns
from projects.exporting.workbook.combinations import Factors, envelope_headings
from projects.exporting.workbook.formulas import Cells, added
from projects.exporting.workbook.sheets import Heading, Sheet

# For each area, the cells of its own row by the ids of their values, which like areas share.
AreaCells = dict[AreaLoads, dict[int, str]]


def write_areas(sheet: Sheet, results: Results, cells: Cells, factors: Factors) -> AreaCells:
    basis, code = results.basis, results.basis.code
    pressure, force = PRESSURE.unit(basis.units), FORCE.unit(basis.units)
    acting = [
        column.load for column in load_columns(results) if column.load not in {DeadPart.SELF_WEIGHT, DeadPart.OTHER}
    ]
    headings: dict[object, Heading] = {
        "floor": Heading(_("Floor"), width=16),
        "name": Heading(_("Area"), width=22),
        "occupancy": Heading(_("Occupancy"), width=38),
        "buildup": Heading(_("Build-up"), width=26),
        "size": Heading(_("Size"), AREA.si, 11),
        "table": Heading(_("Live load of the occupancy"), pressure),
    }
    for load in (LoadType.DEAD, DeadPart.SELF_WEIGHT, DeadPart.OTHER, DeadPart.LEAST, *acting[1:]):
        symbol, name = code.symbol(load), code.load_name(load)
        headings[load] = Heading(name, pressure, symbol=symbol)
    headings |= envelope_headings(basis, pressure)
    summed = [load for load in GRAVITY if load in acting]
    headings |= {("force", load): Heading(_("Total"), force, symbol=code.symbol(load)) for load in summed}
    sheet.head(headings, _("Per unit of area in plan, and unreduced. Live loads, snow and hail are constants."), 2)
    found, floor_rows = {}, []
    for floor in (floor for floor in results.floors if floor.areas):
        first = sheet.row + 1
        for area in floor.areas:
            row = area.unit.case.row
            occupancy = f"{row.title} ({row.clause})"
            sheet.add_row("text", floor=floor.name, name=area.name, occupancy=occupancy, buildup=area.unit.buildup.name)
            found[area] = _write_area(sheet, area, cells)
            factors.write_envelopes(sheet, area.unit)
            for load in summed:
                product = f"{sheet.cell('size')}*{sheet.cell(load)}"
                sheet.formula(("force", load), product, area.size * area.unit.loads[load])
        sheet.add_row("sum", floor=floor.name, name=_("Total"))
        for column, value in _sums(floor.totals, summed).items():
            sheet.formula(column, f"SUM({sheet.span(column, (first, sheet.row - 1))})", value, "sum")
        cells.bind(floor.totals.area, sheet.cell("size"))
        floor_rows.append(sheet.row)
    sheet.add_row("sum", floor=_("Building"), name=_("Total"))
    for column, value in _sums(results.totals, summed).items():
        sheet.formula(column, added((1.0, sheet.cell(column, row)) for row in floor_rows), value, "sum")
    return found


def _sums(totals: Totals, loads: Sequence[AnyLoad]) -> dict[object, float]:
    return {"size": totals.area, **{("force", load): totals[load] for load in loads}}


def _write_area(sheet: Sheet, area: AreaLoads, cells: Cells) -> dict[int, str]:
    unit = area.unit
    sheet.constant("size", area.size)
    cells.bind(unit.table_live, sheet.constant("table", unit.table_live))
    for live in unit.added_live:
        cells.of(live, unit.case.row.title, fixed=True)
    for load, value in unit.loads.items():
        if load in {LoadType.DEAD, LoadType.LIVE, LoadType.ROOF}:
            cells.put(sheet, load, value, unit.buildup.name)
        elif load in sheet.columns:
            cells.bind(value, sheet.constant(load, value))
    cells.put(sheet, DeadPart.SELF_WEIGHT, unit.self_weight, unit.buildup.name)
    cells.put(sheet, DeadPart.OTHER, unit.other_dead, unit.buildup.name)
    if unit.least_dead is unit.loads[LoadType.DEAD]:
        sheet.formula(DeadPart.LEAST, sheet.cell(LoadType.DEAD), unit.least_dead)
    else:
        cells.put(sheet, DeadPart.LEAST, unit.least_dead, unit.buildup.name)
    own = (unit.table_live, unit.self_weight, unit.least_dead, *unit.loads.values())
    return {id(value): cell for value in own if (cell := cells.find(value))}
