"""From sheets to a reading: find the tables, read their rows, merge them, and calculate the result."""

import itertools
from collections.abc import Mapping, Sequence
from typing import Any

from loads.calculation import take_down, weigh
from loads.importing.areas import AreaMerger
from loads.importing.buildups import BuildupMerger
from loads.importing.cells import Sheet
from loads.importing.columns import uses_matrix
from loads.importing.draft import Draft
from loads.importing.floor_groups import FloorGroups
from loads.importing.journal import NOWHERE, Journal, Spot, key_for
from loads.importing.layout import Block, blocks_in, is_numeric
from loads.importing.members import MemberMerger
from loads.importing.reading import Reading, Remark, TableKind
from loads.importing.records import TableReader, skips
from loads.importing.totals import check_totals
from loads.messages import Joined, Problem, RefusalError, Text

_NO_TABLE = Text(
    "No table was found. A table starts with a row of headings, such as Floor, Occupancy, Area; or Layer, Thickness, "
    "Unit weight; or Member, Floor, Tributary area."
)


def interpreted(sheets: Sequence[Sheet], into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    journal = Journal(answers)
    reading, draft = journal.reading, Draft(into, journal)
    try:
        tables = _tables(sheets, draft)
        _merge(tables, draft)
        if not (any(table.data for table in tables) or reading.questions or reading.problems):
            journal.refuse(NOWHERE, Text("The tables have no rows to import.") if tables else _NO_TABLE)
        check(draft)
        _offer_to_leave_out(tables, journal)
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
    _doubt_repeats([block for _, blocks in found for block in blocks])
    # Matrices are counted apart, so that whether one is a table moves no other table's key.
    plain, matrices = itertools.count(1), itertools.count(1)
    for sheet, blocks in found:
        spot = Spot(sheet.name)
        keys = [f"m{next(matrices)}" if each.is_only_matrix else f"t{next(plain)}" for each in blocks]
        if not blocks:
            if len(sheets) > 1 and any(is_numeric(each) for line in sheet.rows.values() for each in line.values()):
                journal.warn(spot, Text("This sheet has numbers but no table with known headings, and is not used."))
            continue
        question = Text("This sheet is hidden. Are its tables part of the building?")
        if sheet.hidden and skips(journal, key_for("hidden", sheet.name), question, spot):
            continue
        for key, block in zip(keys, blocks, strict=True):
            if block.is_only_matrix and not uses_matrix(block, key, journal):
                if not journal.is_open(f"{key}.matrix"):
                    journal.warn(Spot(sheet.name, block.header_row), Text("This table is not used."))
                continue
            table = TableReader(block, key, draft.convention, journal)
            journal.reading.tables.append(table.shown)
            table.read()
            tables.append(table)
    return tables


def _doubt_repeats(blocks: list[Block]) -> None:
    """Beside another table of tributary areas, a matrix may only show them again."""
    giving = [
        each
        for each in blocks
        if each.matrix or any(heading.word == "tributary" for _, heading in each.headers.values())
    ]
    for block in giving if len(giving) > 1 else ():
        block.is_plainly_tributary = False


def _merge(tables: list[TableReader], draft: Draft) -> None:
    """Areas name build-ups, and members name areas, wherever each stands in the sheets."""
    groups = FloorGroups(draft)
    _merge_all("buildups", BuildupMerger(draft), tables)
    _merge_all("areas", AreaMerger(draft, groups), tables)
    members = MemberMerger(draft, groups)
    for table in tables:
        if table.block.kind != "buildups":
            members.merge(table)
        check_totals(table, draft.journal)


def _merge_all(kind: TableKind, merger: BuildupMerger | AreaMerger, tables: list[TableReader]) -> None:
    for table in tables:
        if table.block.kind == kind:
            merger.merge(table)
    merger.finish()


def _offer_to_leave_out(tables: list[TableReader], journal: Journal) -> None:
    """A matrix that does not fit the floors need not stop the rest from being imported."""
    for table in tables:
        if table.block.matrix and any(row.outcome == "refused" for row in table.shown.rows):
            journal.reopen(f"{table.key}.matrix")


def check(draft: Draft) -> None:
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
                journal.refuse(spot, problem.cause)
        elif not is_draft:
            journal.refuse(NOWHERE, Joined((problem.place, problem.cause), ": "))
        elif is_whole:
            row = Spot(spot.sheet, spot.number) if spot else NOWHERE
            reading.left_to_enter.append(row.remark(Joined((problem.place, problem.cause), ": ")))
    for doubt in doubts:
        if spot := draft.locate(doubt.path)[0]:
            journal.warn(spot, doubt.cause)
