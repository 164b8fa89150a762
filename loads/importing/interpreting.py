"""From sheets to a reading: find the tables, read their rows, merge them, check their totals and the project."""

import itertools
import math
from collections.abc import Mapping, Sequence
from typing import Any

from loads.calculation import take_down, weigh
from loads.importing.areas import AreaMerger
from loads.importing.buildups import BuildupMerger
from loads.importing.cells import Sheet
from loads.importing.columns import uses_matrix
from loads.importing.draft import Draft
from loads.importing.floors import FloorGroups
from loads.importing.layout import blocks_in
from loads.importing.members import MemberMerger
from loads.importing.reading import Journal, Reading, Remark, Spot, key_for
from loads.importing.records import Record, TableReader, skips
from loads.importing.vocabulary import GROUPS, is_numeric
from loads.messages import Joined, Problem, RefusalError, Text
from loads.numbers import factor, figure

_NO_TABLE = Text(
    "No table was found. A table starts with a row of headings, such as Floor, Occupancy, Area; or Layer, Thickness, "
    "Unit weight; or Member, Floor, Tributary area."
)

_MOST_LIVE = 20


def interpreted(sheets: Sequence[Sheet], into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    journal = Journal(answers)
    reading, draft = journal.reading, Draft(into, journal)
    try:
        tables = _tables(sheets, draft)
        _merge(tables, draft)
        if not (any(table.data for table in tables) or reading.questions or reading.problems):
            Spot(journal).refuse(Text("The tables have no rows to import.") if tables else _NO_TABLE)
        _check_project(draft)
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
    journal, tables = draft.journal, []
    found = [(sheet, blocks_in(sheet)) for sheet in sheets]
    giving = [block for _, blocks in found for block in blocks if block.matrix or block.headed("tributary")]
    # Beside another table of tributary areas, a matrix may only show them again.
    for block in giving if len(giving) > 1 else ():
        block.is_plainly_tributary = False
    # Matrices are counted apart, so that whether one is a table moves no other table's key.
    plain, matrices = itertools.count(1), itertools.count(1)
    for sheet, blocks in found:
        spot = Spot(journal, sheet.name)
        keys = [f"m{next(matrices)}" if each.is_only_matrix else f"t{next(plain)}" for each in blocks]
        if not blocks:
            if len(sheets) > 1 and any(is_numeric(each) for line in sheet.rows.values() for each in line.values()):
                spot.warn(Text("This sheet has numbers but no table with known headings, and is not used."))
            continue
        question = Text("This sheet is hidden. Are its tables part of the building?")
        if sheet.hidden and skips(spot, key_for("hidden", sheet.name), question):
            continue
        for key, block in zip(keys, blocks, strict=True):
            if block.is_only_matrix and not uses_matrix(block, key, journal):
                if not journal.is_open(f"{key}.matrix"):
                    block.spot(journal).warn(Text("This table is not used."))
                continue
            table = TableReader(block, key, draft.convention, journal)
            journal.reading.tables.append(table.shown)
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


def _check_project(draft: Draft) -> None:
    journal, reading = draft.journal, draft.journal.reading
    is_whole = not (reading.problems or reading.questions)
    doubts: Sequence[Problem] = ()
    try:
        results = weigh(draft.document)
        # Members are slow to work, and would only echo a problem that is known already.
        if is_whole and results.project.members:
            results = take_down(results)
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
