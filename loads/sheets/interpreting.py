"""From sheets to a reading: find the tables, read their rows, merge them, and calculate the result."""

from collections.abc import Mapping, Sequence
from typing import Any

from loads import collector
from loads.problems import RefusalError
from loads.sheets.areas import AreaMerger
from loads.sheets.buildups import BuildupMerger
from loads.sheets.cells import Sheet
from loads.sheets.checking import check
from loads.sheets.draft import Draft
from loads.sheets.journal import NOWHERE, Journal, Spot, key_for
from loads.sheets.layout import blocks_in, is_numeric
from loads.sheets.members import MemberMerger
from loads.sheets.reading import Reading, Remark
from loads.sheets.records import TableReader, skips
from loads.sheets.totals import check_totals
from loads.text import Text

_NO_TABLE = Text(
    "No table was found. A table starts with a row of headings, such as Floor, Occupancy, Area; or Layer, Thickness, "
    "Unit weight; or Member, Floor, Tributary area."
)


@collector.paused()
def interpreted(sheets: Sequence[Sheet], into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    journal = Journal(answers)
    reading, draft = journal.reading, Draft(into, journal)
    try:
        tables = _tables(sheets, draft)
        _merge(tables, draft)
        if not (any(table.data for table in tables) or reading.questions or reading.problems):
            journal.refuse(NOWHERE, Text("The tables have no rows to import.") if tables else _NO_TABLE)
        check(draft)
    except RefusalError as refused:
        reading.problems += [Remark(problem.cause) for problem in refused.problems]
    order = {sheet.name: at for at, sheet in enumerate(sheets)}
    for remarks in (reading.problems, reading.warnings):
        remarks.sort(key=lambda remark: (order.get(remark.sheet, -1), remark.row or 0))
    if not (reading.problems or reading.questions):
        reading.document = draft.document
    return reading


def _tables(sheets: Sequence[Sheet], draft: Draft) -> list[TableReader]:
    journal, tables, count = draft.journal, [], 0
    for sheet in sheets:
        blocks, spot = blocks_in(sheet), Spot(sheet.name)
        keys = [f"t{count + number}" for number in range(1, len(blocks) + 1)]
        count += len(blocks)
        if not blocks:
            if len(sheets) > 1 and any(is_numeric(each) for line in sheet.rows.values() for each in line.values()):
                journal.warn(spot, Text("This sheet has numbers but no table with known headings, and is not used."))
            continue
        question = Text("This sheet is hidden. Are its tables part of the building?")
        if sheet.hidden and skips(journal, key_for("hidden", sheet.name), question, spot):
            continue
        for key, block in zip(keys, blocks, strict=True):
            table = TableReader(block, key, draft.convention, journal)
            journal.reading.tables.append(table.shown)
            table.read()
            tables.append(table)
    return tables


def _merge(tables: list[TableReader], draft: Draft) -> None:
    """Areas name build-ups, and members name areas, wherever each stands in the sheets."""
    for kind, merger_class in (("buildups", BuildupMerger), ("areas", AreaMerger)):
        merger = merger_class(draft)
        for table in tables:
            if table.block.kind == kind:
                merger.merge(table)
        merger.finish()
    members = MemberMerger(draft)
    for table in tables:
        if table.block.kind == "members":
            members.merge(table)
        check_totals(table, draft.journal)
