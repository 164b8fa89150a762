"""CSV, and the tab-separated text of the clipboard."""

import csv
import io
import re
from contextlib import suppress
from itertools import islice

from loads.document import check_size, refusal
from loads.importing.cells import MOST_CELLS, Book, Sheet, text_cell, too_many_cells
from loads.importing.vocabulary import heading_of
from loads.messages import Text

_SEPARATORS = "\t;,|"
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[;,\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_SAMPLE = 100_000
# Empty fields and lines cost little, and Excel may write a great many.
_MOST_FIELDS, _MOST_LINES = 6 * MOST_CELLS, 1_100_000


def read_pasted(text: str) -> Sheet:
    check_size(len(text))
    return read_delimited(text, "\t" if "\t" in text else None)


def read_delimited(text: str, separator: str | None = None) -> Sheet:
    text = text.lstrip("\ufeff").rstrip("\x1a")
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    if not text.strip():
        raise refusal(Text("The file is empty."))
    separator = separator or max(_SEPARATORS, key=lambda each: _fit(text[:_SAMPLE], each))
    if text.count(separator) > _MOST_FIELDS or max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise too_many_cells()
    # The clipboard leaves a cell such as `"A" norte` as it is, where a file would double its quotes.
    return _split(text, separator, loose_quotes=separator == "\t")


def _split(text: str, separator: str, *, loose_quotes: bool) -> Sheet:
    if loose_quotes:
        text = re.sub(r'(?<![^\t\r\n])"[^"\t\r\n]*"[^"\t\r\n][^\t\r\n]*', _quoted, text)
    book = Book()
    sheet, row = book.open(""), 0
    lines = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        for row, fields in enumerate(lines, 1):
            for column, field in enumerate(fields, 1):
                if field:
                    book.put(row, column, text_cell(field))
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
