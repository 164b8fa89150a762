"""The sheet of what each floor adds to each member: a tributary area or a length, times a load."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import Value
from loads.rules import AreaLoads, FloorLoads
from loads.takedown import ROOF, Key, Level, Levels, Tally, Term
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.sheets import Heading, Sheet


class Contributions:
    def __init__(
        self, sheet: Sheet, sums: Mapping[Key, Heading], cells: Cells, floors: Sequence[FloorLoads], areas: AreaCells
    ) -> None:
        self.sheet, self._cells, self._floors, self._areas = sheet, cells, floors, areas
        self._levering: dict[tuple[Levels, int], dict[int, dict[int, str]]] = {}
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

    def write(self, levels: Levels, level: Level) -> dict[Key, str]:
        """Returns the formula of what they add to each sum."""
        sheet, first, keys = self.sheet, self.sheet.row + 1, set[Key]()
        member, floor, levering = level.member, level.name, self._of_areas(levels, level.index)
        for source, amount, postings in level.lines:
            title = source.title if isinstance(source, Term) else source.name
            own = levering.get(id(title), {}) if isinstance(source, Term) else self._areas[source]
            sheet.add_row(member=member, floor=floor, title=title, unit=getattr(amount, "unit", ""))
            cell, products = sheet.constant("amount", amount), dict[Key, tuple[str, float]]()
            for key, intensity in postings:
                if key in sheet.columns:
                    text, force = self._product(source, key, cell, intensity, own), amount * intensity
                    earlier = products.get(key)
                    products[key] = (f"{earlier[0]}+{text}", earlier[1] + force) if earlier else (text, force)
            for key, (text, force) in products.items():
                sheet.formula(key, text, force)
            keys.update(products)
        return {key: f"SUM({sheet.span(key, (first, sheet.row))})" for key in keys}

    def _of_areas(self, levels: Levels, floor: int) -> dict[int, dict[int, str]]:
        """By the id of its title: the cells of the area that a term is of, as that area's leverage is."""
        if (levels, floor) not in self._levering:
            found = self._levering[levels, floor] = {}
            for record in levels.totals.floors[floor].records:
                match record.load, record.source:
                    case Term(title=title), ("floors", _, "areas", int(number)):
                        if area := self._floors[floor].slots[number]:
                            found[id(title)] = self._areas[area]
        return self._levering[levels, floor]

    def _product(self, source: AreaLoads | Term, key: Key, amount: str, intensity: Value, own: dict[int, str]) -> str:
        cell = own.get(id(intensity))
        if isinstance(source, Term):
            fixed = source.load is not LoadType.DEAD
            return f"{amount}*{cell or self._cells.of(intensity, source.title, fixed=fixed)}"
        if key.load is Tally.AREA:
            return amount
        if key == ROOF and source.unit.table_live:
            factor = self.sheet.constant("roof", intensity / source.unit.table_live)
            return f"{factor}*{self.sheet.cell(Key(Tally.UNREDUCED_ROOF))}"
        return f"{amount}*{cell or self._cells.of(intensity, source.name, fixed=True)}"
