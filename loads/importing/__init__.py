"""Spreadsheets into a project: bytes or pasted text → `Sheet`s → a `Reading`, with its preview and its document."""

from collections.abc import Mapping, Sequence
from typing import Any

from loads.importing.cells import Sheet
from loads.importing.reading import TABLE_KINDS, UNUSED, Cell, Choice, Column, Question, Reading, Remark, Row, Table
from loads.numbers import System


def sheets_in(data: bytes) -> list[Sheet]:
    """The sheets of an .xlsx, .xls, .ods or CSV file, which is known by its content. Raises `RefusalError`."""
    from loads.importing.files import read_file

    return read_file(data)


def sheets_pasted(text: str) -> list[Sheet]:
    """The cells that a spreadsheet puts on the clipboard. Raises `RefusalError`."""
    from loads.importing.files import read_pasted

    return [read_pasted(text)]


def interpret(sheets: Sequence[Sheet], into: Mapping[str, Any], answers: Mapping[str, str] | None = None) -> Reading:
    """What the sheets say, merged into a copy of a project document, which gives the code and the units.

    `answers` maps a question's `key` to the `value` of one of its choices; an empty value is no answer.
    What is wrong in the sheets is in the reading's `problems`, and is not raised. New items have no `id`.
    """
    from loads.importing.interpreting import interpreted

    return interpreted(sheets, into, answers or {})


def template(code: str, units: System) -> bytes:
    """An .xlsx to fill in, in the current language, for the code with this id."""
    from loads.importing.blank import workbook

    return workbook(code, units)
