"""The sheet of load factors, and the formulas that combine loads with them."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.rules import Basis, Combination, CombinationSet, Combined, Envelope
from projects.exporting.workbook.formulas import Cells, added
from projects.exporting.workbook.sheets import Heading, Sheet

# For each load that acts, the formulas of the greatest and the least that it can be.
Ends = Mapping[LoadType, tuple[str, str]]


class Dead(NamedTuple):
    """A combination's factor of dead load."""

    cell: str
    factor: float


def governing(basis: Basis) -> dict[str, CombinationSet]:
    return {_("Service"): basis.service} | ({_("Factored"): basis.strength} if basis.strength else {})


def envelope_headings(basis: Basis, unit: str) -> dict[object, Heading]:
    ends = {False: _("greatest"), True: _("least")}
    return {
        (each.id, least): Heading(f"{name}, {end}", unit)
        for name, each in governing(basis).items()
        for least, end in ends.items()
    }


class Factors:
    """A row for each combination of each set, and a column for each load that acts somewhere."""

    def __init__(self, sheet: Sheet, basis: Basis, acting: frozenset[LoadType], cells: Cells) -> None:
        self._sheet, self._cells = sheet, cells
        self.governing = list(governing(basis).values())
        code = basis.code
        loads = {load: Heading(code.load_name(load), width=16, symbol=code.symbol(load)) for load in LoadType}
        headings = {"name": Heading(_("Combination"), width=16), "written": Heading(_("Formula"), width=52)}
        headings |= {load: heading for load, heading in loads.items() if load in acting}
        sheet.head(headings, _("The factors of the loads that act in this project. The other sheets refer to them."))
        self._rows: dict[str, dict[int, Combination]] = {}
        for each in basis.sets.values():
            sheet.add_row("group", name=f"{each.name} ({each.clause})" if each.clause else each.name)
            rows = self._rows[each.id] = {}
            # Those that count only where their load leads come last, so that the others are one range.
            for combination in sorted(each.among(acting), key=lambda one: one.name in each.led_by):
                sheet.add_row(name=combination.name, written=each.written(combination))
                rows[sheet.row] = combination
                for load, factor in combination.factors:
                    sheet.constant(load, factor)

    def _rows_of(self, combinations: CombinationSet, acting: Collection[LoadType]) -> dict[int, Combination]:
        led_by, rows = combinations.led_by, self._rows[combinations.id].items()
        return {row: each for row, each in rows if each.name not in led_by or led_by[each.name] in acting}

    def write_envelopes(self, sheet: Sheet, loaded: Combined) -> None:
        inline = self._cells.inline
        ends = {load: (inline(most), inline(least)) for load, (most, least) in loaded.effects.items()}
        for each in self.governing:
            envelope, (most, least) = loaded.envelopes[each.id], self.extremes(each, ends)
            sheet.formula((each.id, False), most, envelope.max)
            sheet.formula((each.id, True), least, envelope.min)

    def extremes(self, combinations: CombinationSet, ends: Ends) -> tuple[str, str]:
        """The greatest and the least over all of the set's rows, so that another governs when the loads change."""
        rows = self._rows_of(combinations, ends)
        factors = [term for each in rows.values() for term in each.factors if term[0] in ends]
        used, negative = dict(factors), {load for load, factor in factors if factor < 0}
        spans = {load: self._sheet.span(load, list(rows)) for load in ends if load in used}
        # A combination that has none of these loads does not count as zero.
        may_be_empty = any(ends.keys().isdisjoint(dict(each.factors)) for each in rows.values())

        def extreme(*, least: bool) -> str:
            terms = []
            for load, span in spans.items():
                same, opposite = ends[load][least], ends[load][not least]
                effect = f"IF({span}>0,{same},{opposite})" if load in negative and same != opposite else same
                terms += [] if effect == "0" else [(span, effect)]
            combined = added(terms)
            if may_be_empty:
                combined = f"IF({'+'.join(f'ABS({span})' for span in spans.values())}>0,{combined})"
            return f"{{={'MIN' if least else 'MAX'}({combined})}}" if terms else "0"

        return extreme(least=False), extreme(least=True)

    def applying(self, envelope: Envelope) -> Iterator[tuple[Combination, str, str, Dead | None]]:
        """Each combination that has one of these loads, with the formulas of its greatest and its least."""
        for row, whole in self._rows_of(envelope.set, envelope.effects).items():
            if factors := tuple(term for term in whole.factors if term[0] in envelope.effects):
                combination = Combination(whole.name, factors)
                most, least = (self._one(envelope, combination, row, least=least) for least in (False, True))
                dead = dict(whole.factors).get(LoadType.DEAD)
                yield combination, most, least, Dead(self._sheet.cell(LoadType.DEAD, row), dead) if dead else None

    def _one(self, envelope: Envelope, combination: Combination, row: int, *, least: bool) -> str:
        return added(
            (self._sheet.cell(load, row), self._cells.inline(envelope.effects[load][least == (factor > 0)]))
            for load, factor in envelope.acting(combination, least=least).factors
        )
