"""The sheet of what each floor adds to each member: a tributary area or a length, times a load."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from loads.document import ROOF_WIND, LoadType
from loads.messages import Words
from loads.numbers import FORCE, TEXT, Value
from loads.rules import AreaLoads, FloorLoads
from loads.takedown import GREATEST, LEAST_CASE, ROOF, CaseTerm, Key, Level, Levels, Takedown, Tally, Term
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells, added
from projects.exporting.workbook.sheets import Heading, Sheet

# By load and case: square metres, and the pressure on them.
_Winds = defaultdict[LoadType, dict[Words, list[tuple[float, Value]]]]


class RoofWinds:
    """Every case of a roof's wind on each member, so that another governs when a pressure is changed."""

    def __init__(self, sheet: Sheet, takedown: Takedown, cells: Cells) -> None:
        self.sheet, self._takedown, self._cells = sheet, takedown, cells
        self._floors: dict[tuple[Levels, int], Mapping[str, _Winds]] = {}
        headings = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Floor"), width=16),
            "case": Heading(_("Case"), width=38),
            "symbol": Heading(_("Symbol"), width=10),
            "force": Heading(_("Force"), FORCE.unit(takedown.basis.units)),
        }
        sheet.head(headings, _("Positive downwards. The takedown has the greatest and the least of each load."), 2)

    def write(self, levels: Levels, level: Level) -> dict[Key, str]:
        sheet, found, code = self.sheet, dict[Key, str](), level.basis.code
        for load, cases in self._on(levels, level.index).get(level.member, {}).items():
            first, symbol = sheet.row + 1, TEXT.symbol(code.symbol(load))
            for case, parts in cases.items():
                sheet.add_row(member=level.member, floor=level.name, case=case, symbol=symbol)
                formula = added((size, self._cells.of(pressure, case, fixed=True)) for size, pressure in parts)
                sheet.formula("force", formula, sum(size * pressure for size, pressure in parts))
            span = sheet.span("force", (first, sheet.row))
            found |= {Key(load, case=GREATEST): f"MAX({span})", Key(load, case=LEAST_CASE): f"MIN({span})"}
        return found

    def _on(self, levels: Levels, index: int) -> Mapping[str, _Winds]:
        if (levels, index) not in self._floors:
            plan, found = self._takedown.plan, defaultdict[str, _Winds](lambda: _Winds(dict))
            assert plan is not None
            floor = plan.beams[index] if levels.are_beams else plan.floors[index]
            for record in floor.records if levels is not self._takedown.typed else ():
                if isinstance(term := record.load, CaseTerm) and term.load in ROOF_WIND:
                    for name, size in record.takers.items():
                        found[name][term.load].setdefault(term.case, []).append((size, term.intensity))
            self._floors[levels, index] = found
        return self._floors[levels, index]


class Contributions:
    def __init__(
        self,
        sheet: Sheet,
        sums: Mapping[Key, Heading],
        cells: Cells,
        floors: Sequence[FloorLoads],
        areas: AreaCells,
        winds: RoofWinds | None,
    ) -> None:
        self.sheet, self._cells, self._floors, self._areas, self._winds = sheet, cells, floors, areas, winds
        self._levering: dict[tuple[Levels, int], dict[int, dict[int, str]]] = {}
        headings: dict[object, Heading] = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Floor"), width=16),
            "title": Heading(_("Area or load"), width=38),
            "amount": Heading(_("Tributary area or amount")),
            "unit": Heading(_("Unit"), width=8),
        }
        headings.update(each for each in sums.items() if each[0].load not in ROOF_WIND)
        headings |= {"roof": Heading(_("Reduction factor of the roof"))} if ROOF in sums else {}
        note = _("Tributary areas, lengths and a roof's reduction factor are constants: Cargas works them out.")
        sheet.head(headings, note, 2)

    def write(self, levels: Levels, level: Level) -> dict[Key, str]:
        """Returns the formula of what they add to each sum."""
        sheet, first, keys = self.sheet, self.sheet.row + 1, set[Key]()
        member, floor, levering = level.member, level.name, self._of_areas(levels, level.index)
        for source, amount, postings in level.lines:
            if isinstance(source, Term) and source.load in ROOF_WIND:
                continue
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
        found = {key: f"SUM({sheet.span(key, (first, sheet.row))})" for key in keys}
        return found | self._winds.write(levels, level) if self._winds else found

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
