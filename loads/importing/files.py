"""A file's format, told from its first bytes, and the readers of CSV, of the clipboard and of Excel's old .xls."""

import csv
import io
import json
import pickle
import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from loads.cache import kept
from loads.document import check_size, decoded, refusal
from loads.importing import cells
from loads.importing.bounded import Bounds, read_apart
from loads.importing.cells import Book, Content, Sheet
from loads.importing.ods import read_ods
from loads.importing.packages import opened
from loads.importing.vocabulary import heading_of
from loads.importing.xlsx import read_xlsx
from loads.messages import RefusalError, Text

_COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1")
_OTHER = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"Rar!")
_MARKUP = re.compile(r'\s*(<[?!a-zA-Z]|\{\s*["\\])')

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[;,\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE = 100_000
# Empty fields and lines cost little, and Excel may write a great many.
_MOST_FIELDS, _MOST_LINES = 6 * cells.MOST_CELLS, 1_100_000

_XLS = Bounds(30, 768, Text("Reading the workbook takes too long. Save it as .xlsx."), cells.DAMAGED)
_PACKAGE = Bounds(120, 2048, cells.TOO_MANY_CELLS, cells.DAMAGED)
_XLS_REFUSALS = {"encrypted": cells.ENCRYPTED, "other": cells.OTHER_FORMAT, "large": cells.TOO_MANY_CELLS}


def read_file(data: bytes) -> list[Sheet]:
    check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return _read_package_apart(data)
    if data.startswith(_COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise refusal(cells.ENCRYPTED)
        return _read_xls(data)
    if data.startswith(_OTHER) or "\0" in (text := decoded(data)) or _MARKUP.match(text):
        raise refusal(cells.OTHER_FORMAT)
    return [_read_delimited(text)]


def read_package(data: bytes) -> list[Sheet]:
    with opened(data) as package:
        if package.has("encrypted-package"):
            raise refusal(cells.ENCRYPTED)
        return read_ods(package) if package.has("content.xml") else read_xlsx(package)


def _read_package_apart(data: bytes) -> list[Sheet]:
    # Only our own reader writes this, of our own classes.
    found: list[Sheet] | RefusalError = pickle.loads(_package_read(data))
    if isinstance(found, RefusalError):
        raise found
    return found


@kept
def _package_read(data: bytes) -> bytes:
    """A preview reads its file again for each answer."""
    return read_apart(Path(__file__).with_name("workbook_child.py"), data, _PACKAGE)


def read_pasted(text: str) -> Sheet:
    check_size(len(text))
    return _read_delimited(text, "\t" if "\t" in text else None)


def _read_delimited(text: str, separator: str | None = None) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    if not text.strip():
        raise refusal(Text("The file is empty."))
    separator = separator or max(_SEPARATORS, key=lambda each: _fit(text[:_SAMPLE], each))
    cells.check_cells(text.count(separator), _MOST_FIELDS)
    cells.check_cells(max(text.count("\n"), text.count("\r")), _MOST_LINES)
    # The clipboard leaves a cell such as `"A" norte` as it is, where a file would double its quotes.
    if separator == "\t":
        text = re.sub(r'(?<![^\t\r\n])"[^"\t\r\n]*"[^"\t\r\n][^\t\r\n]*', _quoted, text)
    book = Book()
    sheet, row = book.open(""), 0
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for row, fields in enumerate(lines, 1):
            for column, field in enumerate(fields, 1):
                if field:
                    book.put(row, column, cells.text_cell(field))
            if separator == "," and row in sheet.rows:
                sheet.widths[row] = len(fields)
    except csv.Error:
        cause = Text("Row {number} has a quotation mark that is not closed, or a cell far too long.", number=row + 1)
        raise refusal(cause) from None
    return sheet


def _quoted(cell: re.Match[str]) -> str:
    return '"' + cell[0].replace('"', '""') + '"'


def _fit(sample: str, separator: str) -> tuple[int, int]:
    """The most headings that it gives in one row, and then how many rows it splits."""
    best = split = 0
    with suppress(csv.Error):
        lines = csv.reader(io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True)
        for fields in islice(lines, 200):
            if len(fields) > 1:
                best = max(best, sum(bool(heading_of(field[:200]).word) for field in fields[:100]))
                split += 1
    return best, split


def _read_xls(data: bytes) -> list[Sheet]:
    """By xlrd, in a process of its own: a damaged .xls can make that library loop or grow."""
    printed = read_apart(Path(__file__).with_name("xls_child.py"), data, _XLS, cells.MOST_CELLS)
    book = Book()
    for line in io.BytesIO(printed):
        match json.loads(line):
            case ["refused", cause]:
                raise refusal(_XLS_REFUSALS[cause])
            case ["sheet", name, hidden, rows, columns, merged]:
                sheet = book.open(name, hidden=hidden)
                sheet.hidden_rows, sheet.hidden_columns = set(rows), set(columns)
                for top, bottom, left, right in merged:
                    book.merge((top + 1, left + 1), (bottom, right))
            case ["row", row, filled]:
                for column, *cell in filled:
                    book.put(row, column, _xls_cell(*cell))
    return book.sheets


def _xls_cell(kind: str, stored: str, format_id: int = 0, code: str | None = None) -> Content:
    if kind == "number":
        return cells.formatted(stored, format_id, code)
    return cells.error_cell(stored) if kind == "error" else cells.text_cell(stored)
