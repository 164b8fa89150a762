"""A sheet's cells, before anything is made of them, and the limits on how many there may be."""

import re
import unicodedata
from dataclasses import dataclass, field
from decimal import Decimal

from loads.document import refusal
from loads.messages import RefusalError, Text, Words, excerpt
from loads.numbers import exact

MOST_SHEETS = 500
MOST_ROWS = 200_000
MOST_COLUMNS = 256
MOST_CELLS = 1_500_000
LONGEST_TEXT = 32_767

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_ERROR = re.compile(r"#[¡¿]?[A-ZÁÉÍÓÚ/0]{3,12}[!?]|#N/[AD]|#{3,}|Err:\d{3}")
_IS_ERROR = Text("The cell holds an error instead of a value. Mend its formula.")
_IS_DATE = Text("The spreadsheet turned this cell into a date or a time. Format it as text, and type it again.")
_IS_UNCALCULATED = Text(
    "This formula was saved without its result. Open the file in a spreadsheet, recalculate it and save it."
)


@dataclass(frozen=True, slots=True)
class Figure:
    """A number that the file stores as one, so its marks are not in doubt. Its format may show a unit."""

    number: Decimal
    unit: str = ""
    # What the format shows after the number, if it is no unit that we know.
    label: str = ""
    # The number in the file, where the format shows it at another scale and with no unit.
    stored: Decimal | None = None

    def __str__(self) -> str:
        return f"{exact(self.number)} {self.unit}".strip()


@dataclass(frozen=True, slots=True)
class Unusable:
    shown: str
    cause: Words

    def __str__(self) -> str:
        return self.shown


Content = str | Figure | Unusable
# By column, from 1. Empty cells are absent.
Line = dict[int, Content]


def error_cell(shown: str) -> Unusable:
    return Unusable(shown or "#", _IS_ERROR)


def date_cell(shown: str) -> Unusable:
    return Unusable(shown, _IS_DATE)


def uncalculated_cell(formula: str) -> Unusable:
    return Unusable("=" + excerpt(formula), _IS_UNCALCULATED)


def figure_cell(stored: str | float, unit: str = "") -> Content:
    """To the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3."""
    number = float(stored)
    return Figure(Decimal(f"{number:.15g}"), unit) if abs(number) < 1e100 else error_cell(excerpt(stored))


def text_cell(text: str) -> Content:
    if len(text) > LONGEST_TEXT:
        raise too_long()
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    return error_cell(text) if _ERROR.fullmatch(text) else text


def letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest > 0 else "") + chr(ord("A") + last)


@dataclass(slots=True)
class Sheet:
    name: str
    hidden: bool = False
    # By row, from 1. Empty rows are absent.
    rows: dict[int, Line] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    # The last row and column of each merged range, by its first.
    merged: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    # How many fields each row has, in a file whose separator is also a decimal mark.
    widths: dict[int, int] = field(default_factory=dict)


class Book:
    """Gathers a file's sheets, and refuses it as soon as it passes a limit."""

    def __init__(self) -> None:
        self.sheets: list[Sheet] = []
        self._cells = 0

    def open(self, name: str, *, hidden: bool = False) -> Sheet:
        if len(self.sheets) == MOST_SHEETS:
            raise refusal(Text("The file has more than {count} sheets.", count=MOST_SHEETS))
        self.sheets.append(Sheet(excerpt(name, 100), hidden))
        return self.sheets[-1]

    def put(self, row: int, column: int, content: Content) -> None:
        if content == "":
            return
        sheet = self.sheets[-1]
        if not (0 < row <= MOST_ROWS and 0 < column <= MOST_COLUMNS):
            cause = Text(
                "There is a value at {cell}, beyond the {rows} rows and {columns} columns that are read. Delete it.",
                cell=excerpt(f"{sheet.name}!{letters(column)}{row}".removeprefix("!"), 130),
                rows=MOST_ROWS,
                columns=MOST_COLUMNS,
            )
            raise refusal(cause)
        self._count()
        sheet.rows.setdefault(row, {})[column] = content

    def merge(self, first: tuple[int, int], last: tuple[int, int]) -> None:
        self._count()
        self.sheets[-1].merged[first] = min(last[0], MOST_ROWS), min(last[1], MOST_COLUMNS)

    def _count(self) -> None:
        self._cells += 1
        if self._cells > MOST_CELLS:
            raise too_many_cells()


def too_many_cells() -> RefusalError:
    return refusal(Text("The file has more than {count} cells. Keep only the tables to import.", count=MOST_CELLS))


def too_long() -> RefusalError:
    return refusal(Text("A cell holds more than {count} characters.", count=LONGEST_TEXT))


def damaged() -> RefusalError:
    return refusal(Text("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again."))


def encrypted() -> RefusalError:
    return refusal(Text("The workbook is protected by a password. Save a copy without one."))


def other_format() -> RefusalError:
    return refusal(Text("This is not a spreadsheet that can be read. Save it as .xlsx, .xls, .ods or CSV."))
