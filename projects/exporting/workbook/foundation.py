"""The sheets of the foundation: each support's loads and footing, and every combination on it."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.document import ROOF_WIND, LoadType
from loads.messages import Joined
from loads.numbers import AREA, FORCE, Value
from loads.rules import Basis
from loads.takedown import Footing, allowed_pressure, soil_pressure
from projects.columns import member_columns
from projects.exporting.workbook.combinations import Dead, Factors, envelope_headings, governing
from projects.exporting.workbook.formulas import Cells, translated
from projects.exporting.workbook.sheets import Heading, Sheet


class FoundationSheets:
    def __init__(
        self, sheet: Sheet, combined: Sheet, basis: Basis, cells: Cells, factors: Factors, *, has_roofs: bool
    ) -> None:
        """With roofs that have a ridge, it also has both ends of their cases, and the uplift."""
        self._has_roofs = has_roofs
        self._sheet, self._combined, self._basis, self._cells, self._factors = sheet, combined, basis, cells, factors
        has_soil = basis.options.soil_pressure is not None
        self._soil = soil_pressure(basis).named("q_a", _("Allowable soil pressure")) if has_soil else None
        self._allowed: dict[bool, Value] = {}

    def write(self, footings: Sequence[Footing]) -> None:
        sheet, force = self._sheet, FORCE.unit(self._basis.units)
        columns = [x for x in member_columns([each.level for each in footings]) if x.load not in ROOF_WIND]
        ends = self._ends(footings, force) if self._has_roofs else {}
        loads = {
            each: Heading(Joined((each.name, _("unreduced"))) if each.unreduced else each.name, force, 13, each.symbol)
            for each in columns
        }
        self._head(dict((*loads.items(), *ends.items())), force)
        first, sums = sheet.row + 1, dict.fromkeys(columns, 0.0)
        for footing in footings:
            sheet.add_row(member=footing.name, kind=footing.member.kind_name)
            for column in columns:
                value = footing.level.unreduced(column.load) if column.unreduced else footing.level[column.load]
                sheet.formula(column, self._cells.find(value) or translated(value, self._cells.inline), value)
                sums[column] += value
            for load, least in ends:
                if isinstance(end := footing.level.effects.get(load, (0.0, 0.0))[least], Value):
                    sheet.formula((load, least), self._cells.find(end) or translated(end, self._cells.inline), end)
            self._write_extremes(footing)
        sheet.add_row("sum", member=_("Total"))
        for column, whole in sums.items():
            sheet.formula(column, f"SUM({sheet.span(column, (first, sheet.row - 1))})", whole, "sum")
        self._combined.add_filter()

    def _ends(self, footings: Sequence[Footing], force: str) -> dict[tuple[LoadType, bool], Heading]:
        """They come from different cases on different footings, so they have no total."""
        code, levels = self._basis.code, [each.level for each in footings]
        ends = [
            (load, least) for load in ROOF_WIND for least in (False, True) if any(load in x.effects for x in levels)
        ]
        snow = LoadType.SNOW
        if any(snow in each.effects and each.effects[snow][0] != each[snow] for each in levels):
            ends.insert(0, (snow, False))
        words = _("greatest"), _("least")
        return {
            (load, least): Heading(Joined((code.load_name(load), words[least])), force, 13, code.symbol(load))
            for load, least in ends
        }

    def _head(self, loads: dict[object, Heading], force: str) -> None:
        member: dict[object, Heading] = {"member": Heading(_("Member"), width=16)}
        area: dict[object, Heading] = {"area": Heading(_("Area of footing"), AREA.si)} if self._soil else {}
        headings = member | {"kind": Heading(_("Kind of member"), width=36)} | loads
        headings |= envelope_headings(self._basis, force) | area
        headings |= {"width": Heading(_("Side, or width of a strip"), "m")} if self._soil else {}
        lifts: dict[object, Heading] = {}
        if self._has_roofs:
            lifts = {"uplift": Heading(_("Uplift"), force), "holding": Heading(_("Weight that holds it down"), force)}
        headings |= lifts
        self._sheet.head(headings, _("Downward is positive. The greatest and the least are over all combinations."))
        headings = member | {
            "set": Heading(_("Set of combinations"), width=42),
            "name": Heading(_("Combination"), width=15),
            "written": Heading(_("Formula"), width=46),
            "most": Heading(_("Greatest"), force),
            "least": Heading(_("Least"), force),
        }
        note = _("The least leaves out variable loads that would help, and takes the favourable dead load.")
        self._combined.head(headings | area | lifts, note)

    def _write_extremes(self, footing: Footing) -> None:
        sheet, combined, basis = self._sheet, self._combined, self._basis
        rows = {name: self._write_set(footing, name) for name in basis.sets}
        for each in governing(basis).values():
            envelope = footing.level.envelopes[each.id]
            for end, function, value in (("most", "MAX", envelope.max), ("least", "MIN", envelope.min)):
                formula = f"{function}({combined.span(end, rows[each.id])})" if rows[each.id] else "0"
                sheet.formula((each.id, end == "least"), formula, value)
        lifts = {"uplift": footing.uplift, "holding": footing.holding_weight} if self._has_roofs else {}
        for column, force in lifts.items():
            spans = [combined.span(column, rows[each.id]) for each in governing(basis).values() if rows[each.id]]
            sheet.formula(column, f"MAX({','.join([*spans, '0'])})", force or 0.0)
        if (area := footing.area) and (width := footing.width):
            needed = f"MAX({combined.span('area', rows[basis.service.id])},0)"
            self._cells.bind(area, sheet.formula("area", needed, area))
            sheet.formula("width", self._cells.worked(width, footing.name), width)

    def _write_set(self, footing: Footing, name: str) -> range:
        sheet, envelope = self._combined, footing.level.envelopes[name]
        first = sheet.row + 1
        for combination, most, least, dead in self._factors.applying(envelope):
            written = envelope.set.written(combination)
            sheet.add_row(member=footing.name, set=envelope.set.name, name=combination.name, written=written)
            load = envelope.worked(combination)
            cell = sheet.formula("most", most, load)
            lowest = envelope.worked(combination, least=True)
            sheet.formula("least", least, lowest)
            if self._has_roofs and dead and envelope.set in self._factors.governing:
                self._write_uplift(max(-lowest, 0.0), dead)
            if self._soil and envelope.set is self._basis.service:
                # One cell serves all the combinations that take the same pressure.
                allowed = allowed_pressure(self._soil, combination, self._basis)
                area = footing.area_for(load, self._allowed.setdefault(combination.is_lateral, allowed))
                self._cells.bind(load, cell)
                sheet.formula("area", self._cells.worked(area, _("Foundation")), area)
        return range(first, sheet.row + 1)

    def _write_uplift(self, uplift: float, dead: Dead) -> None:
        sheet = self._combined
        cell = sheet.formula("uplift", f"MAX(-{sheet.cell('least')},0)", uplift)
        sheet.formula("holding", f"{cell}/{dead.cell}", uplift / dead.factor)
