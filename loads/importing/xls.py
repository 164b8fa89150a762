"""Excel's old .xls, read by xlrd in a process of its own: a damaged one can make that library loop or grow."""

import io
import json
import os
import subprocess
import sys
from pathlib import Path

from loads.document import refusal
from loads.importing.cells import (
    MOST_CELLS,
    Book,
    Content,
    Sheet,
    damaged,
    encrypted,
    error_cell,
    other_format,
    text_cell,
    too_many_cells,
)
from loads.importing.formats import formatted
from loads.messages import Text

_SECONDS = 30
_MEMORY = 768 * 1024 * 1024
_REFUSALS = {"encrypted": encrypted, "other": other_format, "large": too_many_cells}


def read_xls(data: bytes) -> list[Sheet]:
    # It needs none of our settings, and some are secrets. -P keeps this folder's modules from hiding Python's.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CARGAS_", "DJANGO_"))}
    script = Path(__file__).with_name("xls_child.py")
    command = [sys.executable, "-P", str(script), str(_SECONDS), str(_MEMORY), str(MOST_CELLS)]
    try:
        done = subprocess.run(command, input=data, env=environment, capture_output=True, timeout=_SECONDS, check=False)
    except subprocess.TimeoutExpired:
        raise refusal(Text("Reading the workbook takes too long. Save it as .xlsx.")) from None
    if done.returncode:
        raise damaged()
    book = Book()
    for line in io.BytesIO(done.stdout):
        match json.loads(line):
            case ["refused", cause]:
                raise _REFUSALS[cause]()
            case ["sheet", name, hidden, rows, columns, merged]:
                sheet = book.open(name, hidden=hidden)
                sheet.hidden_rows, sheet.hidden_columns = set(rows), set(columns)
                for top, bottom, left, right in merged:
                    book.merge((top + 1, left + 1), (bottom, right))
            case ["row", row, cells]:
                for column, *cell in cells:
                    book.put(row, column, _content(*cell))
    return book.sheets


def _content(kind: str, stored: str, format_id: int = 0, code: str | None = None) -> Content:
    if kind == "number":
        return formatted(stored, format_id, code)
    return error_cell(stored) if kind == "error" else text_cell(stored)
