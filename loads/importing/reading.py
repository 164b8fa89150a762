"""How sheets were read: all that a preview shows. Every `Words` is put into a language by `str`."""

from dataclasses import dataclass, field
from typing import Any, Literal

from loads.messages import Joined, Text, Words, excerpt

TableKind = Literal["areas", "buildups", "members"]
Outcome = Literal["added", "replaces", "title", "empty", "totals", "hidden", "refused"]

TABLE_KINDS: dict[TableKind, Text] = {
    "areas": Text("Floors and areas"),
    "buildups": Text("Build-ups"),
    "members": Text("Members"),
}
OUTCOMES: dict[Outcome, Text] = {
    "added": Text("Added"),
    "replaces": Text("Replaces an existing item"),
    "title": Text("Skipped: a title or a note"),
    "empty": Text("Skipped: empty"),
    "totals": Text("Skipped: totals"),
    "hidden": Text("Skipped: hidden"),
    "refused": Text("Has a problem"),
}


@dataclass(frozen=True, slots=True)
class Remark:
    """A problem or a warning. As a string it has its place; `text` is without it."""

    text: Words
    sheet: str = ""
    # As the spreadsheet shows them: 7, "C".
    row: int | None = None
    column: str = ""

    @property
    def place(self) -> Words:
        parts = (
            self.sheet and Text("sheet “{name}”", name=excerpt(self.sheet)),
            self.row and Text("row {number}", number=self.row),
            self.column and Text("column {letter}", letter=self.column),
        )
        return Joined(tuple(part for part in parts if part))

    def __str__(self) -> str:
        place = str(self.place)
        return f"{place[0].upper()}{place[1:]}: {self.text}" if place else str(self.text)


@dataclass(frozen=True, slots=True)
class Choice:
    value: str
    label: Words


@dataclass(frozen=True, slots=True)
class Question:
    """`key` is plain ASCII without spaces, and stays the same for the same sheets."""

    key: str
    text: Words
    choices: tuple[Choice, ...]
    # The value in force: the user's, or else what the evidence gave. None while the question is open.
    answer: str | None = None
    sheet: str = ""
    row: int | None = None
    column: str = ""

    @property
    def place(self) -> Words:
        return Remark("", self.sheet, self.row, self.column).place

    def __str__(self) -> str:
        return str(Remark(self.text, self.sheet, self.row, self.column))


@dataclass(slots=True)
class Column:
    letter: str
    header: str
    # `answers[key]` overrides what the column means, with the value of one of `choices`.
    key: str
    choices: tuple[Choice, ...]
    # One of those values: "unused" for a column that is not used, "" while a question about it is open.
    meaning: str
    # Such as "Live load, in kgf/m²".
    read_as: Words


@dataclass(slots=True)
class Cell:
    typed: str
    # Empty where nothing was taken from the cell.
    read: Words = ""
    problems: tuple[Words, ...] = ()
    warnings: tuple[Words, ...] = ()


@dataclass(slots=True)
class Row:
    number: int
    # One for each of the table's columns.
    cells: list[Cell]
    outcome: Outcome = "added"
    # Those of the row as a whole; its cells have their own.
    problems: tuple[Words, ...] = ()
    warnings: tuple[Words, ...] = ()

    @property
    def outcome_label(self) -> Words:
        return OUTCOMES[self.outcome]

    @property
    def is_skipped(self) -> bool:
        return self.outcome in {"title", "empty", "totals", "hidden"}

    @property
    def has_remarks(self) -> bool:
        return bool(self.problems or self.warnings) or any(cell.problems or cell.warnings for cell in self.cells)


@dataclass(slots=True)
class Table:
    sheet: str
    kind: TableKind
    header_row: int
    columns: list[Column]
    # Without the header. Titles above it come first.
    rows: list[Row]

    @property
    def title(self) -> Words:
        return TABLE_KINDS[self.kind]


@dataclass(slots=True)
class Reading:
    tables: list[Table] = field(default_factory=list)
    # Every one, with its place, including those that are also on a row or a cell.
    problems: list[Remark] = field(default_factory=list)
    warnings: list[Remark] = field(default_factory=list)
    # Those still open.
    questions: list[Question] = field(default_factory=list)
    # Those that were answered, or that evidence settled (such as the order of the floors). They may be changed.
    settled: list[Question] = field(default_factory=list)
    # What was taken from evidence, in words.
    notes: list[Remark] = field(default_factory=list)
    # What the sheets lack, and must be entered before the document can be calculated.
    left_to_enter: list[Remark] = field(default_factory=list)
    # The merged project; None while there is a problem or an open question.
    document: dict[str, Any] | None = None
