"""The sheet of what each floor adds to each member: a tributary area or a length, times a load."""

from collections.abc import Iterable, Mapping

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import Value
from loads.rules import AreaLoads
from loads.takedown import ROOF, Key, Line, Tally, Term
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.sheets import Heading, Sheet


class Contributions:
    def __init__(self, sheet: Sheet, sums: Mapping[Key, Heading], cells: Cells, areas: AreaCells) -> None:
        self.sheet, self._cells, self._areas = sheet, cells, areas
        headings: dict[object, Heading] = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Floor"), width=16),
            "title": Heading(_("Area or load"), width=38),
            "amount": Heading(_("Tributary area or amount")),
            "unit": Heading(_("Unit"), width=8),
        }
        headings.update(sums.items())
        headings |= {"roof": Heading(_("Reduction factor of the roof"))} if ROOF in sums else {}
        note = _("Tributary areas, lengths and a roof's reduction factor are constants: Cargas works them out.")
        sheet.head(headings, note, 2)

    def write(self, member: str, floor: str, lines: Iterable[Line]) -> dict[Key, str]:
        """Returns the formula of what they add to each sum."""
        sheet, first, keys = self.sheet, self.sheet.row + 1, set[Key]()
        for source, amount, postings in lines:
            title = source.title if isinstance(source, Term) else source.name
            sheet.add_row(member=member, floor=floor, title=title, unit=getattr(amount, "unit", ""))
            cell, products = sheet.constant("amount", amount), dict[Key, tuple[str, float]]()
            for key, intensity in postings:
                if key in sheet.columns:
                    text, force = self._product(source, key, cell, intensity), amount * intensity
                    earlier = products.get(key)
                    products[key] = (f"{earlier[0]}+{text}", earlier[1] + force) if earlier else (text, force)
            for key, (text, force) in products.items():
                sheet.formula(key, text, force)
            keys.update(products)
        return {key: f"SUM({sheet.span(key, (first, sheet.row))})" for key in keys}

    def _product(self, source: AreaLoads | Term, key: Key, amount: str, intensity: Value) -> str:
        if isinstance(source, Term):
            return f"{amount}*{self._cells.of(intensity, source.title, fixed=source.load is not LoadType.DEAD)}"
        if key.load is Tally.AREA:
            return amount
        if key == ROOF and source.unit.table_live:
            factor = self.sheet.constant("roof", intensity / source.unit.table_live)
            return f"{factor}*{self.sheet.cell(Key(Tally.UNREDUCED_ROOF))}"
        cell = self._areas[source].get(id(intensity))
        return f"{amount}*{cell or self._cells.of(intensity, source.name, fixed=True)}"
