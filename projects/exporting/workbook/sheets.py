"""Formatted sheets, on which text is always text and a constant looks different from a formula."""

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter.utility import xl_col_to_name  # type: ignore[import-untyped]

from loads.messages import Words
from loads.numbers import TEXT
from projects.exporting.workbook.packing import Package

HEADING_ROW = 3
# In a formula, it stands for the number of the row in which that is written.
_ROW = "#"
_A4 = 9
_FONT = {"font_name": "Arial", "font_size": 10}
# In points.
_LINE, _TALLEST_ROW = 13, 409
# In place of a unit, for a figure that is far below 1.
FINE = "fine"
_WHOLE, _TENTHS = "#,##0", "#,##0.0"
_NUMBERS = {"kgf": _WHOLE, "kgf/m³": _WHOLE, "kgf/m": _TENTHS, "kgf/m²": _TENTHS, "": "0.000", "m": "0.000"}
_NUMBERS |= {"kgf·m": _WHOLE, "m²/m²": "0.0000", "s": "0.000", "g": "0.0000", FINE: "0.000000"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "note": {"italic": True, "font_color": "#56646E"},
    "heading": {"bold": True, "font_color": "#FFFFFF", "bg_color": "#0B5C73", "text_wrap": True, "align": "center"},
    "text": {"text_wrap": True, "align": "left", "indent": 1},
    "formula": {},
    "constant": {"font_color": "#0000FF", "bg_color": "#FFF9E5"},
    "sum": {"bold": True, "top": 1},
    "group": {"bold": True, "bg_color": "#E2F0F4"},
}
_WHOLE_ROW = frozenset({"group", "sum"})


@dataclass(frozen=True)
class Heading:
    name: Words
    unit: str = ""
    width: float = 13
    symbol: str = ""

    def __str__(self) -> str:
        sign = " ".join(filter(None, (TEXT.symbol(self.symbol), self.unit and f"({self.unit})")))
        return f"{self.name}\n{sign}".strip()


class Book(Package):
    def __init__(self, subject: str) -> None:
        super().__init__(_FONT)
        self.subject = subject

    def format(self, style: str, unit: str | None = None) -> Any:
        """Without a unit, for text: it then stays text even when somebody edits the cell."""
        kind = {"quote_prefix": True} if unit is None else {"num_format": _NUMBERS.get(unit, "#,##0.00")}
        return self.workbook.add_format(_FONT | {"valign": "top"} | kind | _STYLES[style])


class _Styles(dict[tuple[str, str | None], int]):
    """By name and unit."""

    def __init__(self, book: Book) -> None:
        self._book = book

    def __missing__(self, key: tuple[str, str | None]) -> int:
        return self.setdefault(key, self._book.style(self._book.format(*key)))


class Sheet:
    """A table that grows downwards. Its columns are known by keys of the caller's choice."""

    def __init__(self, book: Book, name: str) -> None:
        self._book, self._name, self._prefix, self._styles = book, name, f"'{name}'!", _Styles(book)
        self._sheet, self._rows = book.add_sheet(name, HEADING_ROW + 1)
        self.columns: dict[object, tuple[int, str, str]] = {}
        self._widths: dict[object, float] = {}
        # By column and text: its number in the book, and the lines that it takes.
        self._texts: dict[tuple[object, str], tuple[int, int]] = {}
        self.row = HEADING_ROW

    def head(self, headings: dict[Any, Heading], note: str, frozen: int = 1) -> None:
        sheet, book = self._sheet, self._book
        sheet.write_string(0, 0, f"{self._name} · {book.subject} ", book.format("title"))
        sheet.write_string(1, 0, note, book.format("note"))
        for index, (key, heading) in enumerate(headings.items()):
            self.columns[key] = index, xl_col_to_name(index), heading.unit
            self._widths[key] = heading.width
            sheet.set_column(index, index, heading.width)
            sheet.write_string(HEADING_ROW, index, str(heading), book.format("heading"))
        lines = max(_lines(str(heading), heading.width) for heading in headings.values())
        sheet.set_row(HEADING_ROW, _height(lines) + _LINE)
        sheet.freeze_panes(HEADING_ROW + 1, frozen)
        sheet.set_landscape()
        sheet.set_paper(_A4)
        sheet.set_margins(0.4, 0.4, 0.5, 0.7)
        sheet.fit_to_pages(1 + int(sum(heading.width for heading in headings.values()) // 300), 0)
        sheet.print_across()
        sheet.repeat_rows(HEADING_ROW)
        sheet.repeat_columns(0, frozen - 1)
        sheet.set_footer("&L&A&R" + _("Page %(page)s of %(pages)s") % {"page": "&P", "pages": "&N"})

    def add_row(self, style: str = "text", **texts: Words) -> None:
        self.row += 1
        found = [(column, *self._text(column, text)) for column, words in texts.items() if (text := str(words))]
        # LibreOffice does not fit a row to its wrapped text.
        lines = max([each[2] for each in found]) if found and style == "text" else 1
        own = self._styles[style, None]
        self._rows.start(self.row + 1, _height(lines) if lines > 1 else None, own if style in _WHOLE_ROW else None)
        for column, number, _count in found:
            index, letter, _unit = self.columns[column]
            self._rows.text(index, letter, own, number)

    def text(self, column: object, words: Words, style: str) -> None:
        index, letter, _unit = self.columns[column]
        self._rows.text(index, letter, self._styles[style, None], self._book.text(str(words)))

    def _text(self, column: object, text: str) -> tuple[int, int]:
        key = column, text
        return self._texts.get(key) or self._texts.setdefault(
            key, (self._book.text(text), _lines(text, self._widths[column]))
        )

    def cell(self, column: object, row: int | None = None) -> str:
        return f"{self._prefix}{self.columns[column][1]}{(self.row if row is None else row) + 1}"

    def beside(self, column: object) -> str:
        """For a formula of this sheet that many rows share: the cell in whichever row that is written."""
        return self.columns[column][1] + _ROW

    def span(self, column: object, rows: Sequence[int]) -> str:
        letter = self.columns[column][1]
        return f"{self._prefix}${letter}${rows[0] + 1}:${letter}${rows[-1] + 1}"

    def constant(self, column: object, number: float, unit: str | None = None) -> str:
        index, letter, own = self.columns[column]
        self._rows.constant(index, letter, self._styles["constant", unit or own], number)
        return self._prefix + letter + self._rows.number

    def formula(self, column: object, text: str, result: float, style: str = "formula", unit: str | None = None) -> str:
        """`result` is the engine's, for readers that do not calculate. `{=…}` makes it an array formula."""
        (index, letter, own), rows = self.columns[column], self._rows
        text = text.replace(self._prefix, "").replace(_ROW, rows.number) or "0"
        rows.formula(index, letter, self._styles[style, unit or own], text, result)
        return self._prefix + letter + rows.number

    def add_filter(self) -> None:
        self._sheet.autofilter(HEADING_ROW, 0, self.row, len(self.columns) - 1)


def _lines(text: str, width: float) -> int:
    return sum(len(wrap(line, int(width) + 1)) or 1 for line in text.split("\n"))


def _height(lines: int) -> int:
    return min(_LINE * lines + 2, _TALLEST_ROW)
