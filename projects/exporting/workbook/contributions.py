"""The sheet of what each floor adds to each member: a tributary area or a length, times a load."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.numbers import Value
from loads.rules import AreaLoads
from loads.takedown import Key, Level, Tally, Term
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.sheets import Heading, Sheet

# For each running sum, the amounts and intensities that a floor adds to it, in the order of its areas and terms.
Added = Mapping[Key, list[tuple[float, Value]]]
_ROOF = Key(LoadType.ROOF)


@dataclass
class _Line:
    source: AreaLoads | Term
    amount: float
    intensities: dict[Key, Value] = field(default_factory=dict)

    def gives(self, key: Key, amount: float, intensity: Value) -> bool:
        source = self.source
        if isinstance(source, AreaLoads):
            return self.amount is (intensity if key.load == Tally.AREA else amount)
        return self.amount is amount and any(intensity is each for each in (source.intensity, *source.others.values()))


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
        headings |= {"roof": Heading(_("Reduction factor of the roof"))} if _ROOF in sums else {}
        note = _("Tributary areas, lengths and a roof's reduction factor are constants: Cargas works them out.")
        sheet.head(headings, note, 2)

    def write(self, member: str, level: Level, added: Added) -> range:
        """Returns the rows that it took."""
        first = self.sheet.row + 1
        for line in _lines(level, added):
            source, unit = line.source, getattr(line.amount, "unit", "")
            title = source.name if isinstance(source, AreaLoads) else source.title
            self.sheet.add_row(member=member, floor=level.name, title=title, unit=unit)
            amount = self.sheet.constant("amount", line.amount)
            for key, intensity in line.intensities.items():
                if key.load == Tally.AREA:
                    self.sheet.formula(key, amount, line.amount)
                else:
                    self.sheet.formula(key, self._product(source, key, amount, intensity), line.amount * intensity)
        return range(first, self.sheet.row + 1)

    def _product(self, source: AreaLoads | Term, key: Key, amount: str, intensity: Value) -> str:
        if isinstance(source, Term):
            return f"{amount}*{self._cells.of(intensity, source.title, fixed=source.load != LoadType.DEAD)}"
        if key == _ROOF and source.unit.table_live:
            factor = self.sheet.constant("roof", intensity / source.unit.table_live)
            return f"{factor}*{self.sheet.cell(Key(Tally.UNREDUCED_ROOF))}"
        cell = self._areas[source].get(id(intensity))
        return f"{amount}*{cell or self._cells.of(intensity, source.name, fixed=True)}"


def _lines(level: Level, added: Added) -> Iterable[_Line]:
    lines = [_Line(area, size) for area, size in level.storey.shares]
    lines += [_Line(term, term.amount) for term in level.storey.terms]
    for key, pairs in added.items():
        for amount, intensity in pairs:
            line = next(each for each in lines if key not in each.intensities and each.gives(key, amount, intensity))
            line.intensities[key] = intensity
    return lines
