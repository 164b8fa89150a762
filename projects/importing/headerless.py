"""Pasted cells that have no header: the user says what kind of table they are, and then what each column holds.

The reader knows a table by its headings. So the cells are given two, over empty columns that are then left out.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from loads.importing import TABLE_KINDS, UNUSED, Choice, Question, Reading, Remark, Sheet, interpret

KEY = "table"
_HEADINGS = {"areas": ("Floor", "Occupancy"), "buildups": ("Layer", "Thickness"), "members": ("Member", "Tributary")}
# With a gap below it, so that the first row is never taken for its second line.
_HEADER_ROW = -1
Placed = TypeVar("Placed", Remark, Question)


def read_headerless(sheet: Sheet, into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    choices = tuple(Choice(kind, title) for kind, title in TABLE_KINDS.items())
    kind = answers.get(KEY) if answers.get(KEY) in _HEADINGS else None
    question = Question(KEY, _("No header was recognised in these cells. What kind of table are they?"), choices, kind)
    if kind is None:
        return Reading(questions=[question])
    header: dict[int, Any] = dict(enumerate(_HEADINGS[kind], max(map(max, sheet.rows.values())) + 1))
    added = interpret([replace(sheet, rows={_HEADER_ROW: header})], into).tables[0].columns
    headed = replace(sheet, rows={_HEADER_ROW: header, **sheet.rows})
    reading = interpret([headed], into, {**answers, **{column.key: UNUSED for column in added}})
    for table in reading.tables:
        table.columns = table.columns[: -len(added)]
        for row in table.rows:
            row.cells = row.cells[: -len(added)]
    reading.problems, reading.warnings, reading.notes = map(
        _placed, (reading.problems, reading.warnings, reading.notes)
    )
    reading.questions, reading.settled = _placed(reading.questions), [question, *_placed(reading.settled)]
    if all(column.meaning == UNUSED for table in reading.tables for column in table.columns) and reading.tables:
        reading.problems, reading.warnings = [], []
        reading.notes = [Remark(_("Now choose what each column holds, at its head."))]
        reading.document = None
    return reading


def _placed(found: list[Placed]) -> list[Placed]:
    return [replace(each, row=None) if each.row == _HEADER_ROW else each for each in found]
