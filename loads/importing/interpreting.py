"""From sheets to a reading: find the tables, read their rows, merge them, check their totals and the project."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from loads.calculation import take_down, weigh
from loads.importing.areas import AreaMerger
from loads.importing.buildups import BuildupMerger
from loads.importing.cells import Sheet
from loads.importing.draft import Draft
from loads.importing.finding import tables_in
from loads.importing.floors import FloorGroups
from loads.importing.members import MemberMerger
from loads.importing.reading import Journal, Reading, Remark, Spot
from loads.importing.records import Record, TableReader
from loads.importing.vocabulary import GROUPS
from loads.messages import Joined, Problem, RefusalError, Text
from loads.numbers import factor, figure

_MOST_LIVE = 20


def interpreted(sheets: Sequence[Sheet], into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    journal = Journal(answers)
    reading, draft = journal.reading, Draft(into, journal)
    try:
        tables = _tables(sheets, draft)
        _merge(tables, draft)
        if not (any(table.data for table in tables) or reading.questions or reading.problems):
            Spot(journal).refuse(Text("The tables have no rows to import."))
        check_project(draft)
        # A matrix that does not fit the floors need not stop the rest from being imported.
        for table in tables:
            if table.block.matrix and any(row.outcome == "refused" for row in table.shown.rows):
                journal.reopen(f"{table.key}.matrix")
    except RefusalError as refused:
        reading.problems += [Remark(problem.cause) for problem in refused.problems]
    order = {sheet.name: at for at, sheet in enumerate(sheets)}
    for remarks in (reading.problems, reading.warnings):
        remarks.sort(key=lambda remark: (order.get(remark.sheet, -1), remark.row or 0))
    if not (reading.problems or reading.questions):
        reading.document = draft.document
    return reading


def _tables(sheets: Sequence[Sheet], draft: Draft) -> list[TableReader]:
    tables = []
    for key, block in tables_in(sheets, draft.journal):
        table = TableReader(block, key, draft.convention, draft.journal)
        draft.journal.reading.tables.append(table.shown)
        table.read()
        tables.append(table)
    return tables


def _merge(tables: list[TableReader], draft: Draft) -> None:
    """Areas name build-ups, and members name areas, wherever each stands in the sheets."""
    groups = FloorGroups(draft)
    BuildupMerger(draft).merge([table for table in tables if table.block.kind == "buildups"])
    AreaMerger(draft, groups).merge([table for table in tables if table.block.kind == "areas"])
    members = MemberMerger(draft, groups)
    for table in tables:
        members.merge(table)
        _check_totals(table)
    members.take_as_columns()
    members.give_sections()


def check_project(draft: Draft) -> None:
    journal, reading = draft.journal, draft.journal.reading
    is_whole = not (reading.problems or reading.questions)
    doubts: Sequence[Problem] = ()
    try:
        results = weigh(draft.document)
        # Members are slow to work, and would only echo a problem that is known already.
        if is_whole and results.project.members:
            results = take_down(results, solves=False)
        problems, doubts, is_draft = results.problems, results.doubts, True
    except RefusalError as refused:
        problems, is_draft = tuple(refused.problems), False
    for problem in problems:
        spot, has_value = draft.locate(problem.path)
        # An area may name a build-up that is still to be entered.
        is_wrong = has_value and problem.path[-1:] != ("buildup",)
        if spot and (is_wrong or not is_draft):
            if not (spot.cell and spot.cell.problems):
                spot.refuse(problem.cause)
        elif not is_draft:
            Spot(journal).refuse(Joined((problem.place, problem.cause), ": "))
        elif is_whole:
            row = Spot(journal, spot.sheet, spot.number) if spot else Spot(journal)
            reading.left_to_enter.append(row.remark(Joined((problem.place, problem.cause), ": ")))
    for doubt in doubts:
        if spot := draft.locate(doubt.path)[0]:
            spot.warn(doubt.cause)


def _check_totals(table: TableReader) -> None:
    """A total may be of the rows since the last one, of its floor, build-up or member, or of the whole table."""
    # Until it is known which rows count, there is nothing to compare.
    if table.journal.awaits(f"{table.key}.row"):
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
                    _compare(record, meaning, unit, (*dead, *with_live))
                recent = 0.0
            elif record.is_live:
                live = [*live[-_MOST_LIVE:], record.value(meaning, unit) or 0.0]
            elif not record.row.is_skipped:
                is_new = last is None or last.names.get(group) != record.names.get(group)
                live = [] if is_new and last else live
                value = record.value(meaning, unit)
                cells += value or 0.0
                # A floor's height counts once, however many of its rows repeat it.
                value = value if is_new or meaning != "height" else 0.0
                part = float("nan") if value is None else value
                whole, recent, grouped, last = whole + part, recent + part, part + (0 if is_new else grouped), record


def _compare(record: Record, meaning: str, unit: str, sums: Sequence[float]) -> None:
    total = record.amounts[meaning]
    worked = [each * (factor(unit, total.unit) or 1) for each in sums]
    if not math.isnan(worked[0]) and not any(map(total.agrees, worked)):
        text = Text(
            "This total is {total}, but its rows add up to {sum} {unit}.",
            total=total.shown,
            sum=figure(worked[0]),
            unit=total.unit,
        )
        record.spot(meaning).warn(text)
