"""A sheet's cells, what their number formats say of them, and the limits on how many there may be."""

import operator
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal

from loads.cache import kept
from loads.document import refusal
from loads.messages import Text, Words, excerpt
from loads.numbers import exact, unit_named

MOST_SHEETS = 500
MOST_ROWS = 200_000
MOST_COLUMNS = 256
# A stray cell may be in any column that a spreadsheet has.
_LAST_COLUMN = 16_384
MOST_CELLS = 1_500_000
_LONGEST_TEXT = 32_767

TOO_MANY_CELLS = Text("The file has more than {count} cells. Keep only the tables to import.", count=MOST_CELLS)
DAMAGED = Text("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again.")
ENCRYPTED = Text("The workbook is protected by a password. Save a copy without one.")
OTHER_FORMAT = Text("This is not a spreadsheet that can be read. Save it as .xlsx, .xls, .ods or CSV.")

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad"))
_ERROR = re.compile(r"#[¡¿]?[A-ZÁÉÍÓÚ/0]{3,12}[!?]|#N/[AD]|#{3,}|Err:\d{3}")

_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "d") | {9: "0%", 10: "0%"}
_TOKEN = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|e[-+](?=[0#])|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"(<=|>=|<>|!=|[<>=]) ?(-?[0-9]+(?:\.[0-9]+)?)")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DIGITS = {"0", "#", "?", "general"}
_ASIDE = re.compile(r"\bap+rox\w*\.?|\bc/u\b|[()\[\]=:*]", re.IGNORECASE)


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
    return Unusable(shown or "#", Text("The cell holds an error instead of a value. Mend its formula."))


def date_cell(shown: str) -> Unusable:
    cause = Text("The spreadsheet turned this cell into a date or a time. Format it as text, and type it again.")
    return Unusable(shown, cause)


def uncalculated_cell(formula: str) -> Unusable:
    cause = Text(
        "This formula was saved without its result. Open the file in a spreadsheet, recalculate it and save it."
    )
    return Unusable("=" + excerpt(formula), cause)


def figure_cell(stored: str | float, unit: str = "") -> Content:
    """To the 15 digits that a spreadsheet shows, so that 0.1 + 0.2 is 0.3."""
    number = float(stored)
    return Figure(Decimal(f"{number:.15g}"), unit) if abs(number) < 1e100 else error_cell(excerpt(stored))


def bounded(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise refusal(Text("A cell holds more than {count} characters.", count=_LONGEST_TEXT))
    return text


def check_cells(count: int, most: int = MOST_CELLS) -> None:
    """Also for whatever else a file has only as many of as it has cells."""
    if count > most:
        raise refusal(TOO_MANY_CELLS)


def text_cell(text: str) -> Content:
    if not bounded(text).isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    text = " ".join(text.split())
    return error_cell(text) if _ERROR.fullmatch(text) else text


def letters(column: int) -> str:
    rest, last = divmod(column - 1, 26)
    return (letters(rest) if rest > 0 else "") + chr(ord("A") + last)


@kept
def column_number(name: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(name.upper())))


def beyond_limits(sheet: str, row: int, column: int) -> Text:
    return Text(
        "There is a value at {cell}, beyond the {rows} rows and {columns} columns that are read. Delete it.",
        cell=excerpt(f"{sheet}!{letters(column)}{row}".removeprefix("!"), 130),
        rows=MOST_ROWS,
        columns=MOST_COLUMNS,
    )


@dataclass(slots=True, eq=False)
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
        if not (0 < row <= MOST_ROWS and 0 < column <= _LAST_COLUMN):
            raise refusal(beyond_limits(sheet.name, row, column))
        self._cells += 1
        check_cells(self._cells)
        sheet.rows.setdefault(row, {})[column] = content

    def merge(self, first: tuple[int, int], last: tuple[int, int]) -> None:
        self._cells += 1
        check_cells(self._cells)
        self.sheets[-1].merged[first] = min(last[0], MOST_ROWS), min(last[1], MOST_COLUMNS)


@dataclass(frozen=True, slots=True)
class Look:
    """How one section of a format shows a number."""

    before: str = ""
    after: str = ""
    # What the stored number is divided by.
    divisor: float = 1
    is_percentage: bool = False
    is_date: bool = False
    condition: str = ""


def formatted(stored: str | float, format_id: int, code: str | None) -> Content:
    number = float(stored)
    looks = _looks(_BUILT_IN.get(format_id, "") if code is None else code[:255])
    look = look_for(number, looks)
    if look.is_date:
        return date_cell(str(date(1899, 12, 30) + timedelta(number) if 1 <= number < 1e6 else stored))
    return shown_as(number, look)


def look_for(number: float, looks: Iterable[Look]) -> Look:
    """The first whose condition holds. Sections for negatives and zero are taken to label as the first does."""
    for look in looks:
        found = _CONDITION.search(look.condition)
        if found is None or _COMPARISONS.get(found[1], operator.ne)(number, float(found[2])):
            return look
    return Look()


def shown_as(number: float, look: Look) -> Content:
    if look.is_percentage:
        return figure_cell(number * 100 / look.divisor, "%")
    unit, label = _labelled(look.before, look.after)
    shown = figure_cell(number / look.divisor, unit)
    if unit or not (label or look.divisor != 1):
        return shown
    # With no unit of its own, the heading's may be that of either number.
    stored = figure_cell(number)
    if isinstance(shown, Figure) and isinstance(stored, Figure):
        return replace(shown, label=label, stored=None if stored == shown else stored.number)
    return stored


@kept
def _labelled(before: str, after: str) -> tuple[str, str]:
    """The unit, or else the words after the number, which may be a unit that we do not know."""
    before, after = (_ASIDE.sub(" ", text).strip() for text in (before, after))
    # A letter before a number is a name, as in “N 3.20”.
    if unit := unit_named(after or (before if len(before) > 1 else "")):
        return unit, ""
    return "", after if re.search(r"[^\W\d]|[\"']", after) else ""


@kept
def _looks(code: str) -> tuple[Look, ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(_look, sections))


def _look(tokens: list[str]) -> Look:
    digits = [at for at, token in enumerate(tokens) if token.lower() in _DIGITS] or [len(tokens)]
    number, after = tokens[digits[0] : digits[-1] + 1], tokens[digits[-1] + 1 :]
    while after[:1] in ([","], ["."]):
        number.append(after.pop(0))
    pattern = "".join(token if len(token) == 1 else "|" if _literal(token) in {".", ","} else "" for token in number)
    # Each comma that no digit follows divides by a thousand, and a typed point, as in 0\.00, moves the real one.
    thousands = sum(map(len, re.findall(r",+(?![,0#?])", pattern)))
    moved = re.fullmatch(r"[#,]*0\|(0+),*", pattern)
    return Look(
        before="".join(map(_literal, tokens[: digits[0]])),
        after="".join(map(_literal, after)),
        divisor=10.0 ** min(3 * thousands + (len(moved[1]) if moved else 0), 30),
        is_percentage="%" in tokens,
        is_date=any(token.lower() in {"d", "m", "y", "h", "s"} for token in tokens),
        condition=next((token for token in tokens if token[0] == "[" and _CONDITION.match(token, 1)), ""),
    )


def _literal(token: str) -> str:
    if len(token) == 1:
        return token
    if token.startswith("[$"):
        # A currency, which is how some spreadsheets keep a unit: [$kN/m2-409].
        return re.sub(r"-[0-9A-Fa-f]+$", "", token[2:-1])
    return token[1:-1] if token[0] == '"' else token[1] if token[0] == "\\" else ""
