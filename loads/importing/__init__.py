"""Spreadsheets, drawings and pictures into a project: each gives a `Reading`, with its preview and its document."""

from collections.abc import Mapping, Sequence
from typing import Any

from loads.importing.cells import Sheet
from loads.importing.reading import (
    NO_LAYER,
    ROLES,
    TABLE_KINDS,
    UNUSED,
    Cell,
    Choice,
    Column,
    PlanView,
    Question,
    Reading,
    Remark,
    Row,
    SheetView,
    Table,
    Tracing,
)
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


def is_drawing(data: bytes) -> bool:
    """A DXF, or a DWG."""
    from loads.importing.drawings import entities

    return entities.is_drawing(data)


def drawing_in(data: bytes) -> bytes:
    """What `interpret_drawing` needs of a DXF. Raises `RefusalError`."""
    from loads.importing.drawings.entities import packed_drawing

    return packed_drawing(data)


def interpret_drawing(
    drawing: bytes, into: Mapping[str, Any], answers: Mapping[str, str], *, takes_proposals: bool = False
) -> Reading:
    """As `interpret`. The units and the layers are asked for, unless a picture will show what was proposed."""
    from loads.importing.drawings.entities import unpacked_drawing
    from loads.importing.drawings.interpreting import interpreted

    return interpreted(unpacked_drawing(drawing), into, answers, takes_proposals=takes_proposals)


def is_picture(data: bytes) -> bool:
    """Or a PDF."""
    from loads.importing.drawings import pictures

    return pictures.is_picture(data)


def page_in(data: bytes, number: int) -> tuple[bytes, list[str]]:
    """As a PNG or a JPEG, with the names of the file's attachments. Raises `RefusalError`."""
    from loads.importing.drawings.pictures import page_of

    page = page_of(data, number)
    return page.picture, page.attachments


def interpret_picture(data: bytes, into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    """As `interpret`. The document gains at most a floor: the underlay is in the reading's `plans`."""
    from loads.importing.drawings.pictures import interpreted

    return interpreted(data, into, answers)


def template(code: str, units: System) -> bytes:
    """An .xlsx to fill in, in the current language, for the code with this id."""
    from loads.importing.blank import workbook

    return workbook(code, units)
