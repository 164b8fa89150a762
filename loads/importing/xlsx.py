"""Excel's .xlsx. calamine would give error cells as empty, and has no formats or hidden rows."""

import posixpath
import re

from loads.document import refusal
from loads.importing import cells
from loads.importing.cells import Book, Content, Sheet
from loads.importing.packages import Attributes, Handler, Package

_TRUE = {"1", "true"}
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{1,9})")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_MOST_LISTED = 200_000


def read_xlsx(package: Package) -> list[Sheet]:
    path = next((target for kind, target in _related(package, "").values() if kind == "officeDocument"), "")
    if not path.endswith(".xml"):
        raise refusal(cells.OTHER_FORMAT)
    related = _related(package, path)
    parts = dict(related.values())
    listed = _Elements(package, path, "sheet", "calcPr").found
    if not listed["sheet"]:
        raise refusal(cells.OTHER_FORMAT)
    strings, styles, book = _Strings(), _Styles(), Book()
    for kind, handler in (("sharedStrings", strings), ("styles", styles)):
        if kind in parts:
            package.parse(parts[kind], handler)
    # Programs that cannot calculate write 0 for each formula, and ask for this.
    unworked = any(each.get("fullCalcOnLoad") in _TRUE for each in listed["calcPr"])
    for each in listed["sheet"]:
        kind, target = related[next((value for key, value in each.items() if key.endswith(":id")), "")]
        if kind == "worksheet":
            book.open(each["name"], hidden=each.get("state", "visible") != "visible")
            package.parse(target, _Cells(book, strings.found, styles, unworked))
    return book.sheets


def _related(package: Package, path: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by id."""
    folder, name = posixpath.split(path)
    listing = posixpath.join(folder, "_rels", name + ".rels")
    if not package.has(listing):
        raise refusal(cells.OTHER_FORMAT)
    listed = _Elements(package, listing, "Relationship").found["Relationship"]
    paths = (posixpath.normpath(posixpath.join(folder, each["Target"])).lstrip("/") for each in listed)
    return {each["Id"]: (each["Type"].rpartition("/")[2], path) for each, path in zip(listed, paths, strict=True)}


class _Elements(Handler):
    def __init__(self, package: Package, path: str, *names: str) -> None:
        self.found: dict[str, list[Attributes]] = {name: [] for name in names}
        package.parse(path, self)

    def start(self, name: str, attributes: Attributes) -> None:
        if name in self.found:
            self.found[name].append(attributes)
            cells.check_cells(len(self.found[name]), _MOST_LISTED)


def _unescaped(text: str) -> Content:
    return cells.text_cell(_ESCAPE.sub(lambda found: chr(int(found[1], 16)), text))


class _Runs(Handler):
    """Gathers the runs of a text, without its phonetic guide."""

    text = ""
    phonetic = False

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "t" and not self.phonetic:
            self.listen()
        elif name == "rPh":
            self.phonetic = True

    def end(self, name: str) -> None:
        if name == "t":
            self.text = cells.bounded(self.text + self.heard())
        elif name == "rPh":
            self.phonetic = False

    def whole(self) -> Content:
        text, self.text = self.text, ""
        return _unescaped(text)


class _Strings(_Runs):
    def __init__(self) -> None:
        self.found: list[Content] = []

    def end(self, name: str) -> None:
        if name == "si":
            self.found.append(self.whole())
        else:
            super().end(name)


class _Styles(Handler):
    def __init__(self) -> None:
        self.codes: dict[int, str] = {}
        self.formats: list[int] = []
        self.within = ""

    def start(self, name: str, attributes: Attributes) -> None:
        if name in {"numFmts", "cellXfs"}:
            self.within = name
        elif (self.within, name) == ("numFmts", "numFmt"):
            self.codes[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif (self.within, name) == ("cellXfs", "xf"):
            self.formats.append(int(attributes.get("numFmtId", 0)))

    def end(self, name: str) -> None:
        if name == self.within:
            self.within = ""

    def number(self, stored: str, style: int) -> Content:
        format_id = self.formats[style] if style or self.formats else 0
        return cells.formatted(stored, format_id, self.codes.get(format_id))


def _position(reference: str) -> tuple[int, int]:
    found = _REFERENCE.fullmatch(reference)
    if found is None:
        raise ValueError(reference)
    return int(found[2]), cells.column_number(found[1])


class _Cells(_Runs):
    def __init__(self, book: Book, strings: list[Content], styles: _Styles, unworked: bool) -> None:
        self.book, self.strings, self.styles, self.unworked = book, strings, styles, unworked
        self.sheet = book.sheets[-1]
        self.row = self.column = 0
        self.row_is_hidden = False
        self.cell: Attributes = {}
        self.stored: str | None = None
        self.formula: str | None = None

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "c":
            self.cell, self.stored, self.formula = attributes, None, None
            self.row, self.column = _position(attributes["r"]) if "r" in attributes else (self.row, self.column + 1)
        elif name in {"v", "f"}:
            self.listen()
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
            self.row_is_hidden = attributes.get("hidden") in _TRUE
        elif name == "col" and attributes.get("hidden") in _TRUE:
            first, last = max(1, int(attributes["min"])), min(int(attributes["max"]), cells.MOST_COLUMNS)
            self.sheet.hidden_columns.update(range(first, last + 1))
        elif name == "mergeCell":
            corners = attributes["ref"].split(":")
            self.book.merge(_position(corners[0]), _position(corners[-1]))
        else:
            super().start(name, attributes)

    def end(self, name: str) -> None:
        if name == "v":
            self.stored = self.heard()
        elif name == "c":
            self.book.put(self.row, self.column, self._content())
        elif name == "f":
            self.formula = self.heard()
        elif name == "row" and self.row_is_hidden and self.row in self.sheet.rows:
            self.sheet.hidden_rows.add(self.row)
        else:
            super().end(name)

    def _content(self) -> Content:
        kind, stored = self.cell.get("t", "n"), self.stored
        if kind == "inlineStr" and self.text:
            return self.whole()
        has_no_result = stored is None or (kind == "n" and (not stored or (self.unworked and stored == "0")))
        if self.formula is not None and has_no_result:
            return cells.uncalculated_cell(self.formula)
        if not stored:
            return ""
        match kind:
            case "n":
                return self.styles.number(stored, int(self.cell.get("s", 0)))
            case "s":
                return self.strings[int(stored)]
            case "e":
                return cells.error_cell(stored)
            case "d":
                return cells.date_cell(stored)
            case "b":
                return "TRUE" if stored in _TRUE else "FALSE"
        return _unescaped(stored)
