"""Formatted sheets, on which text is always text and a constant looks different from a formula."""

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Any

from django.utils.translation import gettext as _
from xlsxwriter import Workbook  # type: ignore[import-untyped]
from xlsxwriter.utility import xl_col_to_name  # type: ignore[import-untyped]

from loads.cache import kept
from loads.messages import Words
from loads.numbers import TEXT

HEADING_ROW = 3
_A4 = 9
FONT = {"font_name": "Arial", "font_size": 10}
# In points.
_LINE, _TALLEST_ROW = 13, 409
_WHOLE, _TENTHS = "#,##0", "#,##0.0"
_NUMBERS = {"kgf": _WHOLE, "kgf/m³": _WHOLE, "kgf/m": _TENTHS, "kgf/m²": _TENTHS, "": "0.000", "m": "0.000"}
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


@dataclass(frozen=True)
class Heading:
    name: Words
    unit: str = ""
    width: float = 13
    symbol: str = ""

    def __str__(self) -> str:
        sign = " ".join(filter(None, (TEXT.symbol(self.symbol), self.unit and f"({self.unit})")))
        return f"{self.name}\n{sign}".strip()


class Book:
    def __init__(self, workbook: Workbook, subject: str) -> None:
        self.workbook = workbook
        self.subject = subject
        self._formats: dict[tuple[str, str | None], Any] = {}

    def format(self, style: str, unit: str | None = None) -> Any:
        """Without a unit, for text: it then stays text even when somebody edits the cell."""
        if (style, unit) not in self._formats:
            kind = {"quote_prefix": True} if unit is None else {"num_format": _NUMBERS.get(unit, "#,##0.00")}
            self._formats[style, unit] = self.workbook.add_format(FONT | {"valign": "top"} | kind | _STYLES[style])
        return self._formats[style, unit]


class Sheet:
    """A table that grows downwards. Its columns are known by keys of the caller's choice."""

    def __init__(self, book: Book, name: str) -> None:
        self._book = book
        self._name = name
        self._sheet = book.workbook.add_worksheet(name)
        self._prefix = f"'{name}'!"
        self.columns: dict[object, tuple[int, str, str]] = {}
        self._widths: dict[object, float] = {}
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
        if style in {"group", "sum"}:
            self._sheet.set_row(self.row, None, self._book.format(style))
        elif style == "text":
            # LibreOffice does not fit a row to its wrapped text.
            lines = max((_lines(str(words), self._widths[column]) for column, words in texts.items()), default=1)
            if lines > 1:
                self._sheet.set_row(self.row, _height(lines))
        for column, words in texts.items():
            self.text(column, words, style)

    def text(self, column: object, words: Words, style: str = "text") -> None:
        text = str(words)
        # XlsxWriter would take such a string for XML of its own.
        text += " " if text.endswith("</r>") else ""
        if text:
            self._sheet.write_string(self.row, self.columns[column][0], text, self._book.format(style))

    def cell(self, column: object, row: int | None = None) -> str:
        return f"{self._prefix}{self.columns[column][1]}{(self.row if row is None else row) + 1}"

    def holds(self, cell: str) -> bool:
        return cell.startswith(self._prefix)

    def span(self, column: object, rows: Sequence[int]) -> str:
        letter = self.columns[column][1]
        return f"{self._prefix}${letter}${rows[0] + 1}:${letter}${rows[-1] + 1}"

    def constant(self, column: object, number: float, unit: str | None = None) -> str:
        index, _letter, own = self.columns[column]
        self._sheet.write_number(self.row, index, float(number), self._book.format("constant", unit or own))
        return self.cell(column)

    def formula(self, column: object, text: str, result: float, style: str = "formula", unit: str | None = None) -> str:
        """`result` is the engine's, for readers that do not calculate. Braces make it an array formula."""
        index, _letter, own = self.columns[column]
        text = text.replace(self._prefix, "") or "0"
        self._sheet.write_formula(self.row, index, text, self._book.format(style, unit or own), float(result))
        return self.cell(column)

    def add_filter(self) -> None:
        self._sheet.autofilter(HEADING_ROW, 0, self.row, len(self.columns) - 1)


@kept
def _lines(text: str, width: float) -> int:
    return sum(len(wrap(line, int(width) + 1)) or 1 for line in text.split("\n"))


def _height(lines: int) -> int:
    return min(_LINE * lines + 2, _TALLEST_ROW)
