"""The sheets of the foundation: each support's loads and footing, and every combination on it."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.messages import Joined
from loads.numbers import AREA, FORCE, Value
from loads.rules import Basis
from loads.takedown import Footing, allowed_pressure, soil_pressure
from projects.columns import member_columns
from projects.exporting.workbook.combinations import Factors, envelope_headings, governing
from projects.exporting.workbook.formulas import Cells, translated
from projects.exporting.workbook.sheets import Heading, Sheet


class FoundationSheets:
    def __init__(self, sheet: Sheet, combined: Sheet, basis: Basis, cells: Cells, factors: Factors) -> None:
        self._sheet, self._combined, self._basis, self._cells, self._factors = sheet, combined, basis, cells, factors
        has_soil = basis.options.soil_pressure is not None
        self._soil = soil_pressure(basis).named("q_a", _("Allowable soil pressure")) if has_soil else None
        self._allowed: dict[bool, Value] = {}

    def write(self, footings: Sequence[Footing]) -> None:
        sheet, force = self._sheet, FORCE.unit(self._basis.units)
        columns = member_columns([footing.level for footing in footings])
        loads = {
            each: Heading(Joined((each.name, _("unreduced"))) if each.unreduced else each.name, force, 13, each.symbol)
            for each in columns
        }
        self._head(dict(loads.items()), force)
        first, sums = sheet.row + 1, dict.fromkeys(columns, 0.0)
        for footing in footings:
            sheet.add_row(member=footing.name, kind=footing.member.kind_name)
            for column in columns:
                value = footing.level.unreduced(column.load) if column.unreduced else footing.level[column.load]
                sheet.formula(column, self._cells.find(value) or translated(value, self._cells.inline), value)
                sums[column] += value
            self._write_extremes(footing)
        sheet.add_row("sum", member=_("Total"))
        for column, whole in sums.items():
            sheet.formula(column, f"SUM({sheet.span(column, (first, sheet.row - 1))})", whole, "sum")
        self._combined.add_filter()

    def _head(self, loads: dict[object, Heading], force: str) -> None:
        member: dict[object, Heading] = {"member": Heading(_("Member"), width=16)}
        area: dict[object, Heading] = {"area": Heading(_("Area of footing"), AREA.si)} if self._soil else {}
        headings = member | {"kind": Heading(_("Kind of member"), width=36)} | loads
        headings |= envelope_headings(self._basis, force) | area
        headings |= {"width": Heading(_("Side, or width of a strip"), "m")} if self._soil else {}
        self._sheet.head(headings, _("Downward is positive. The greatest and the least are over all combinations."))
        headings = member | {
            "set": Heading(_("Set of combinations"), width=42),
            "name": Heading(_("Combination"), width=15),
            "written": Heading(_("Formula"), width=46),
            "most": Heading(_("Greatest"), force),
            "least": Heading(_("Least"), force),
        }
        note = _("The least leaves out variable loads that would help, and takes the favourable dead load.")
        self._combined.head(headings | area, note)

    def _write_extremes(self, footing: Footing) -> None:
        sheet, combined, basis = self._sheet, self._combined, self._basis
        rows = {name: self._write_set(footing, name) for name in basis.sets}
        for each in governing(basis).values():
            envelope = footing.level.envelopes[each.id]
            for end, function, value in (("most", "MAX", envelope.max), ("least", "MIN", envelope.min)):
                formula = f"{function}({combined.span(end, rows[each.id])})" if rows[each.id] else "0"
                sheet.formula((each.id, end == "least"), formula, value)
        if (area := footing.area) and (width := footing.width):
            needed = f"MAX({combined.span('area', rows[basis.service.id])},0)"
            self._cells.bind(area, sheet.formula("area", needed, area))
            sheet.formula("width", self._cells.worked(width, footing.name), width)

    def _write_set(self, footing: Footing, name: str) -> range:
        sheet, envelope = self._combined, footing.level.envelopes[name]
        first = sheet.row + 1
        for combination, most, least in self._factors.applying(envelope):
            written = envelope.set.written(combination)
            sheet.add_row(member=footing.name, set=envelope.set.name, name=combination.name, written=written)
            load = envelope.worked(combination)
            cell = sheet.formula("most", most, load)
            sheet.formula("least", least, envelope.worked(combination, least=True))
            if self._soil and envelope.set is self._basis.service:
                # One cell serves all the combinations that take the same pressure.
                allowed = allowed_pressure(self._soil, combination, self._basis)
                area = footing.area_for(load, self._allowed.setdefault(combination.is_lateral, allowed))
                self._cells.bind(load, cell)
                sheet.formula("area", self._cells.worked(area, _("Foundation")), area)
        return range(first, sheet.row + 1)
