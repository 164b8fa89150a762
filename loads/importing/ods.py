"""OpenDocument spreadsheets. Empty cells and rows that repeat are counted, never made."""

import re
from collections import defaultdict

from loads.document import refusal
from loads.importing import cells
from loads.importing.cells import Book, Content, Look, Sheet
from loads.importing.packages import Attributes, Handler, Package

_MOST_STYLES = 200_000
_MOST_PARENTS = 8
_MOST_CONDITIONS = 3
_MANIFEST = "META-INF/manifest.xml"
_DEFAULT_STYLE = "table:default-cell-style-name"
_CELLS = {"table-cell", "covered-table-cell"}
# Comments and drawings have paragraphs, and even tables, of their own.
_ASIDES = {"annotation", "frame", "shapes", "custom-shape", "g", "rect", "tracked-changes", "dde-links"}
_AROUND_NUMBER = re.compile(r"(.*?)(?<![^\W\d_])[-+−]?[.,]?[0-9][0-9.,\s'’]*(?:E[-+][0-9]+|/[0-9]+)?(.*)")


def read_ods(package: Package) -> list[Sheet]:
    if package.has(_MANIFEST):
        package.parse(_MANIFEST, _Manifest())
    styles = _Styles()
    if package.has("styles.xml"):
        package.parse("styles.xml", styles)
    content = _Content(styles)
    package.parse("content.xml", content)
    if not content.is_spreadsheet:
        raise refusal(cells.OTHER_FORMAT)
    return content.book.sheets


class _Styles(Handler):
    def __init__(self) -> None:
        self._open = ""
        self._count = 0
        # By cell style: its number style and its parent.
        self._cells: dict[str, tuple[str, str]] = {}
        # By number style: its own divisor, and the styles that stand in for it under a condition.
        self._divisors: dict[str, float] = {}
        self._conditions: dict[str, list[tuple[str, str]]] = defaultdict(list)

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "style" or name.endswith("-style"):
            self._count += 1
            cells.check_cells(self._count, _MOST_STYLES)
            self._open = attributes.get("style:name", "")
            if attributes.get("style:family") == "table-cell":
                own, parent = (attributes.get(f"style:{key}-style-name", "") for key in ("data", "parent"))
                self._cells[self._open] = own, parent
        elif name == "number" and (divisor := float(attributes.get("number:display-factor", 0))) > 0:
            self._divisors[self._open] = divisor
        elif name == "map" and len(conditions := self._conditions[self._open]) < _MOST_CONDITIONS:
            conditions.append((attributes.get("style:condition", ""), attributes.get("style:apply-style-name", "")))

    def divisor(self, cell_style: str, number: float) -> float:
        if not self._divisors:
            return 1
        style = ""
        for _ in range(_MOST_PARENTS):
            style, cell_style = self._cells.get(cell_style, ("", ""))
            if style or not cell_style:
                break
        sections = (*self._conditions.get(style, ()), ("", style))
        looks = (Look(divisor=self._divisors.get(name, 1), condition=condition) for condition, name in sections)
        return cells.look_for(number, looks).divisor


class _Manifest(Handler):
    def start(self, name: str, attributes: Attributes) -> None:
        if name == "encryption-data":
            raise refusal(cells.ENCRYPTED)


def _count(attributes: Attributes, name: str) -> int:
    count = int(attributes.get(f"table:number-{name}", 1))
    if not 0 < count < 10**12:
        raise ValueError(name)
    return count


def _is_hidden(attributes: Attributes) -> bool:
    return attributes.get("table:visibility", "visible") != "visible"


class _Content(Handler):
    def __init__(self, styles: _Styles) -> None:
        self.book, self.styles = Book(), styles
        self.column_styles: dict[int, str] = {}
        self.is_spreadsheet = False
        self.style = ""
        self.hidden_styles: set[str] = set()
        self.asides = 0
        self.row = self.column = self.declared = 1
        self.of_row: Attributes = {}
        self.cell: Attributes = {}
        self.text = ""
        self.filled: list[tuple[int, Content]] = []

    def start(self, name: str, attributes: Attributes) -> None:
        if not self.is_spreadsheet:
            self.styles.start(name, attributes)
        if self.asides or name in _ASIDES:
            self.asides += 1
        elif name in _CELLS:
            self.cell, self.text = attributes, ""
        elif name == "p":
            self.listen()
        elif name in {"s", "tab", "line-break"}:
            self.hear(" ")
        elif name == "table-row":
            self.of_row, self.column, self.filled = attributes, 1, []
        elif name == "table-column":
            first, self.declared = self.declared, self.declared + _count(attributes, "columns-repeated")
            columns = range(first, min(self.declared, cells.MOST_COLUMNS + 1))
            self.column_styles |= dict.fromkeys(columns, attributes.get(_DEFAULT_STYLE, ""))
            if _is_hidden(attributes):
                self.book.sheets[-1].hidden_columns.update(columns)
        elif name == "table":
            hidden = attributes.get("table:style-name") in self.hidden_styles
            self.book.open(attributes.get("table:name", ""), hidden=hidden)
            self.row = self.declared = 1
            self.column_styles = {}
        elif name == "style":
            self.style = attributes.get("style:name", "")
        elif name == "table-properties" and attributes.get("table:display") == "false":
            self.hidden_styles.add(self.style)
        elif name == "spreadsheet":
            self.is_spreadsheet = True

    def hear(self, text: str) -> None:
        if not self.asides:
            super().hear(text)

    def end(self, name: str) -> None:
        if self.asides:
            self.asides -= 1
        elif name == "p":
            self.text = cells.bounded(f"{self.text} {self.heard()}")
        elif name in _CELLS:
            self._end_cell(covered=name != "table-cell")
        elif name == "table-row":
            self._end_row()

    def _end_cell(self, *, covered: bool) -> None:
        count = _count(self.cell, "columns-repeated")
        if not covered and (first := self._content(self.column)) != "":
            rows, columns = _count(self.cell, "rows-spanned"), _count(self.cell, "columns-spanned")
            for column in range(self.column, self.column + count):
                # Columns differ in style, so a repeated value may be shown at several scales.
                content = first if column == self.column else self._content(column)
                self.book.put(self.row, column, content)
                self.filled.append((column, content))
                if rows > 1 or columns > 1:
                    self.book.merge((self.row, column), (self.row + rows - 1, column + columns - 1))
        self.column += count

    def _end_row(self) -> None:
        first, self.row = self.row, self.row + _count(self.of_row, "rows-repeated")
        if not self.filled:
            return
        cells.check_cells((self.row - first) * len(self.filled))
        for row in range(first + 1, self.row):
            for column, content in self.filled:
                self.book.put(row, column, content)
        if _is_hidden(self.of_row):
            self.book.sheets[-1].hidden_rows.update(range(first, self.row))

    def _content(self, column: int) -> Content:
        cell, shown = self.cell, self.text.strip()
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return cells.error_cell(shown)
        if kind in {"date", "time"}:
            return cells.date_cell(shown or cell.get("office:date-value", "?"))
        if kind == "percentage":
            return cells.shown_as(float(cell["office:value"]), Look(is_percentage=True))
        if kind in {"float", "currency"} and "office:value" in cell:
            number = float(cell["office:value"])
            style = cell.get("table:style-name") or self.of_row.get(_DEFAULT_STYLE) or self.column_styles.get(column)
            around = _AROUND_NUMBER.fullmatch(shown[:80])
            before, after = around.groups() if around else ("", "")
            return cells.shown_as(number, Look(before, after, self.styles.divisor(style or "", number)))
        if "table:formula" in cell and kind != "string" and not self.text:
            return cells.uncalculated_cell(cell["table:formula"].partition("=")[2])
        return cells.text_cell(shown or cell.get("office:string-value", ""))
