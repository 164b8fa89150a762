"""Checking a totals row against the rows above it."""

import math
from collections.abc import Sequence

from loads.importing.journal import Journal
from loads.importing.meanings import GROUPS
from loads.importing.records import Record, TableReader
from loads.messages import Text
from loads.numbers import factor, figure

_MOST_LIVE = 20


def agrees(shown: float, worked: float, decimals: int = 9) -> bool:
    """To the digits that a sheet shows, or a rounding of the parts."""
    return abs(shown - worked) <= max(0.002 * abs(worked), min(0.02 * abs(worked), 0.51 * 10**-decimals))


def decimals_of(record: Record, meaning: str) -> int:
    return max(0, -int(record.amounts[meaning].written.number.normalize().as_tuple().exponent))


def value_of(record: Record, meaning: str, unit: str) -> float | None:
    """None where it is not known, as for a catalogue material."""
    amounts = record.amounts
    if meaning in amounts:
        return amounts[meaning].to(unit)
    if meaning == "load" and {"thickness", "unit_weight"} <= amounts.keys():
        return amounts["thickness"].to("m") * amounts["unit_weight"].to("kN/m³") * (factor("kN/m²", unit) or 1)
    return None if meaning == "load" or meaning in record.unread else 0.0


def check_totals(table: TableReader, journal: Journal) -> None:
    """A total may be of the rows since the last one, of its floor, build-up or member, or of the whole table."""
    # Until it is known which rows count, there is nothing to compare.
    if any(question.key.startswith(f"{table.key}.row") for question in journal.reading.questions):
        return
    group = GROUPS[table.block.kind][0]
    totals = [record for record in table.records if record.row.outcome == "totals"]
    for meaning in dict.fromkeys(name for record in totals for name in record.amounts):
        kind = table.meanings[meaning.split()[0]]
        if not kind.adds_up and meaning != "height":
            continue
        unit = kind.units[0]
        # NaN stands for a sum with an unknown part, which nothing is said about.
        whole = recent = grouped = cells = 0.0
        last: Record | None = None
        # A total under a live load may include it, or be of the live loads alone.
        live: list[float] = []
        for record in table.records:
            if record.row.outcome == "totals":
                if meaning in record.amounts:
                    dead = (recent or whole, grouped, whole, cells)
                    with_live = [each + extra for each in (0.0, *dead) for extra in (*live, sum(live)) if extra]
                    _compare(record, meaning, unit, (*dead, *with_live), journal)
                recent = 0.0
            elif record.is_live:
                live = [*live[-_MOST_LIVE:], value_of(record, meaning, unit) or 0.0]
            elif not record.row.is_skipped:
                is_new = last is None or last.names.get(group) != record.names.get(group)
                live = [] if is_new and last else live
                value = value_of(record, meaning, unit)
                cells += value or 0.0
                # A floor's height counts once, however many of its rows repeat it.
                value = value if is_new or meaning != "height" else 0.0
                part = float("nan") if value is None else value
                whole, recent, grouped, last = whole + part, recent + part, part + (0 if is_new else grouped), record


def _compare(record: Record, meaning: str, unit: str, sums: Sequence[float], journal: Journal) -> None:
    amount = record.amounts[meaning]
    own = amount.written.unit
    worked = [each * (factor(unit, own) or 1) for each in sums]
    if not math.isnan(worked[0]) and not any(
        agrees(amount.to(own), each, decimals_of(record, meaning)) for each in worked
    ):
        text = Text(
            "This total is {total}, but its rows add up to {sum} {unit}.",
            total=amount.shown,
            sum=figure(worked[0]),
            unit=own,
        )
        journal.warn(record.spot(meaning), text)
