"""The sheet of load factors, and the formulas that combine loads with them."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.rules import Basis, Combination, CombinationSet, Combined, Envelope
from projects.exporting.workbook.formulas import Cells, added
from projects.exporting.workbook.sheets import Heading, Sheet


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
        self._governing = list(governing(basis).values())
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
        self._ranges: dict[tuple[str, bool], dict[str, tuple[str, bool]]] = {}

    def _rows_of(self, envelope: Envelope) -> dict[int, Combination]:
        led_by = envelope.set.led_by
        rows = self._rows[envelope.set.id].items()
        return {row: each for row, each in rows if each.name not in led_by or led_by[each.name] in envelope.effects}

    def _ranges_of(self, envelope: Envelope) -> dict[str, tuple[str, bool]]:
        """By load, the cells of its factors, and whether one of them is negative."""
        key = envelope.set.id, any(load in envelope.effects for load in envelope.set.led_by.values())
        if key not in self._ranges:
            rows = self._rows_of(envelope)
            terms = [term for each in rows.values() for term in each.factors]
            self._ranges[key] = {
                load: (self._sheet.span(load, list(rows)), any(name == load and factor < 0 for name, factor in terms))
                for load in dict(terms)
            }
        return self._ranges[key]

    def write_envelopes(self, sheet: Sheet, loaded: Combined) -> None:
        for each in self._governing:
            envelope = loaded.envelopes[each.id]
            sheet.formula((each.id, False), self._extreme(envelope, least=False), envelope.max)
            sheet.formula((each.id, True), self._extreme(envelope, least=True), envelope.min)

    def _extreme(self, envelope: Envelope, *, least: bool) -> str:
        """Over all of the set's rows at once, so that another combination governs when the loads change."""
        terms, spans, ranges = [], [], self._ranges_of(envelope)
        for load, ends in envelope.effects.items():
            if found := ranges.get(load):
                span, has_negative = found
                same, opposite = (self._cells.inline(end) for end in (ends[least], ends[not least]))
                effect = f"IF({span}>0,{same},{opposite})" if has_negative and same != opposite else same
                terms += [] if effect == "0" else [(span, effect)]
                spans.append(span)
        if not terms:
            return "0"
        combined = added(terms)
        rows = self._rows_of(envelope).values()
        if not all(any(load in envelope.effects for load, _factor in each.factors) for each in rows):
            # A combination that has none of these loads does not count as zero.
            combined = f"IF({'+'.join(f'ABS({span})' for span in spans)}>0,{combined})"
        return f"{{={'MIN' if least else 'MAX'}({combined})}}"

    def applying(self, envelope: Envelope) -> Iterator[tuple[Combination, str, str]]:
        """Each combination that has one of these loads, with the formulas of its greatest and its least."""
        for row, whole in self._rows_of(envelope).items():
            if factors := tuple(term for term in whole.factors if term[0] in envelope.effects):
                combination = Combination(whole.name, factors)
                most, least = (self._one(envelope, combination, row, least=least) for least in (False, True))
                yield combination, most, least

    def _one(self, envelope: Envelope, combination: Combination, row: int, *, least: bool) -> str:
        return added(
            (self._sheet.cell(load, row), self._cells.inline(envelope.effects[load][least == (factor > 0)]))
            for load, factor in envelope.acting(combination, least=least).factors
        )
