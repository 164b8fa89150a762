"""The file. XlsxWriter makes all of it but the rows under the headings, which are spliced in as XML.

Its own writing of a cell takes several times as long as everything else here, and a workbook may have millions.
"""

import re
import shutil
from contextlib import ExitStack
from io import BytesIO
from tempfile import TemporaryFile
from typing import IO, Any
from xml.sax.saxutils import escape
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook  # type: ignore[import-untyped]

# In bytes of UTF-16.
_LONGEST_TEXT = 2 * 32767
# Twice as quick as the usual level.
_COMPRESSION = 3


class Rows:
    """Written in order, each row's cells in any order. A style is one of `Package.style`."""

    def __init__(self, file: IO[bytes], last: int) -> None:
        self.file = file
        # The current row and the last that has cells, as the sheet numbers them, from 1.
        self.number = self.last = str(last)
        self._opening = ""
        self._cells: dict[int, str] = {}

    def start(self, number: int, height: int | None = None, style: int | None = None) -> None:
        self.flush()
        self.number = str(number)
        tall = f' ht="{height}" customHeight="1"' if height else ""
        styled = f' s="{style}" customFormat="1"' if style else ""
        self._opening = f'<row r="{number}"{styled}{tall}>'

    def flush(self) -> None:
        if cells := self._cells:
            self.file.write(f"{self._opening}{''.join([cells[index] for index in sorted(cells)])}</row>".encode())
            self.last = self.number
            cells.clear()

    def text(self, index: int, letter: str, style: int, text: int) -> None:
        """One of `Package.text`."""
        self._cells[index] = f'<c r="{letter}{self.number}" s="{style}" t="s"><v>{text}</v></c>'

    def constant(self, index: int, letter: str, style: int, number: float) -> None:
        self._cells[index] = f'<c r="{letter}{self.number}" s="{style}"><v>{number:.16G}</v></c>'

    def formula(self, index: int, letter: str, style: int, text: str, result: float) -> None:
        cell, kind = letter + self.number, ""
        if text[0] == "{":
            text, kind = text[2:-1], f' t="array" ref="{cell}"'
        self._cells[index] = f'<c r="{cell}" s="{style}"><f{kind}>{escape(text)}</f><v>{result:.16G}</v></c>'


class Package(ExitStack):
    """Its rows wait in files with no name, of which nothing is left if the process is killed."""

    def __init__(self, font: dict[str, Any]) -> None:
        super().__init__()
        self._frame = BytesIO()
        self.workbook = Workbook(self._frame, {"in_memory": True, "default_format_properties": font})
        self._rows: dict[str, Rows] = {}

    def add_sheet(self, name: str, headings: int) -> tuple[Any, Rows]:
        """XlsxWriter's sheet, for the first rows and the layout, and the rows under those."""
        rows = Rows(self.enter_context(TemporaryFile(buffering=2**17)), headings)  # noqa: SIM115
        self._rows[f"xl/worksheets/sheet{len(self._rows) + 1}.xml"] = rows
        return self.workbook.add_worksheet(name), rows

    @staticmethod
    def style(cell_format: Any) -> int:
        return int(cell_format._get_xf_index())

    def text(self, text: str) -> int:
        """Its number among the shared strings, which XlsxWriter escapes."""
        text = text.encode("utf-16-le", "ignore")[:_LONGEST_TEXT].decode("utf-16-le", "ignore")
        # XlsxWriter would take such a string for XML of its own.
        return int(self.workbook.str_table._get_shared_string_index(text + " " * text.endswith("</r>")))

    def packed(self) -> bytes:
        self.workbook.close()
        output = BytesIO()
        with ZipFile(self._frame) as frame, ZipFile(output, "w", ZIP_DEFLATED, compresslevel=_COMPRESSION) as archive:
            for name in frame.namelist():
                with archive.open(name, "w") as part:
                    if name in self._rows:
                        _splice(frame.read(name), self._rows[name], part)
                    else:
                        part.write(frame.read(name))
        return output.getvalue()


def _splice(sheet: bytes, rows: Rows, part: IO[bytes]) -> None:
    rows.flush()
    before, after = sheet.split(b"</sheetData>")
    part.write(re.sub(rb'(<dimension ref="A1:[A-Z]+)\d+', rb"\g<1>" + rows.last.encode(), before))
    rows.file.seek(0)
    shutil.copyfileobj(rows.file, part)
    part.write(b"</sheetData>" + after)
