"""How sheets or a drawing were read, which is all that a preview shows, and the journal in which that is written down.

Every `Words` is put into a language by `str`.
"""

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, NamedTuple

from shapely.geometry.base import BaseGeometry

from loads.document import refusal
from loads.messages import Joined, Text, Words, excerpt, folded
from loads.numbers import Array
from loads.plan import Grid, Point

TableKind = Literal["areas", "buildups", "members"]
Outcome = Literal["added", "replaces", "title", "empty", "totals", "hidden", "refused"]
# Labels, by the value that answers with each.
Choices = Mapping[str, Words]

UNUSED = "unused"
# What a drawing's layer may hold, and the answer for a role that none has.
Role = Literal["axes", "columns", "beams", "walls", "slab", "openings"]
ROLES: dict[Role, Text] = {
    "axes": Text("Axes"),
    "columns": Text("Columns"),
    "beams": Text("Beams"),
    "walls": Text("Bearing walls"),
    "slab": Text("Slab"),
    "openings": Text("Openings"),
}
NO_LAYER = "none"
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

_MOST_QUESTIONS = 1000
_MOST_PROBLEMS = 5000
_TOO_MANY_QUESTIONS = Text(
    "The sheets raise more than {count} questions. Start from the template.", count=_MOST_QUESTIONS
)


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
class SheetView:
    """A sheet's first cells as they are, on which to mark tables."""

    name: str
    # `answers[key]` lists ranges, such as A3:D9.
    key: str
    marked: str
    # The range in force while none is marked.
    taken: str
    letters: list[str]
    rows: list[tuple[int, list[str]]]
    needs_marking: bool


class DrawnLayer(NamedTuple):
    name: str
    paths: int
    roles: Sequence[str]


class Tracing(NamedTuple):
    """What lies under a floor to be traced, in metres."""

    # Rows of x and y of both ends, and of the centres of circles.
    segments: Array
    centres: Array
    # Each with the x and y of its middle, its height and its angle.
    texts: Sequence[tuple[str, float, float, float, float]] = ()
    # A PNG or a JPEG, and its left, bottom, right and top.
    picture: bytes = b""
    bounds: tuple[float, ...] = ()
    # Where its origin lies on the plan, and how far it is turned.
    at: Point = (0.0, 0.0)
    degrees: float = 0.0


class PageView(NamedTuple):
    """A picture that is to be scaled."""

    number: int
    # In pixels, as its two points are.
    size: tuple[int, int]
    points: Sequence[Point | None]
    typed: Mapping[str, str]


class PlanView(NamedTuple):
    """One plan of a drawing, in the project's coordinates."""

    floors: Sequence[str]
    # By role, and as "faults" what is wrong with them.
    shapes: Mapping[str, Sequence[BaseGeometry]]
    grid: Grid
    # The points at which each changed member was, and is.
    moves: Sequence[tuple[Sequence[Point], Sequence[Point]]]
    tracing: Tracing


@dataclass(slots=True)
class Reading:
    tables: list[Table] = field(default_factory=list)
    sheets: list[SheetView] = field(default_factory=list)
    layers: list[DrawnLayer] = field(default_factory=list)
    plans: list[PlanView] = field(default_factory=list)
    page: PageView | None = None
    # The keys of the answers that are typed, and are no question's.
    typed: set[str] = field(default_factory=set)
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


def key_for(topic: str, text: str) -> str:
    """A question's key, which tells apart even texts that have no Latin letters."""
    words = folded(text)
    slug = re.sub(r"[^a-z0-9]+", "-", words).strip("-")[:40]
    checksum = "" if slug.replace("-", " ") == words else f".{zlib.crc32(ascii(words).encode()):x}"
    return f"{topic}.{slug}{checksum}"


class Journal:
    """The reading in the making, and the answers that it goes by."""

    def __init__(self, answers: Mapping[str, str]) -> None:
        self.reading = Reading()
        self.answers = {key: value for key, value in answers.items() if value}
        self.asked: dict[str, str | None] = {}

    def typed(self, key: str) -> str:
        self.reading.typed.add(key)
        return self.answers.get(key, "")

    def is_open(self, key: str) -> bool:
        return self.asked.get(key, "") is None

    def awaits(self, *topics: str) -> bool:
        return any(question.key.startswith(topics) for question in self.reading.questions)

    def reopen(self, key: str) -> None:
        """Asks after all what was taken from evidence."""
        for question in [each for each in self.reading.settled if each.key == key and key not in self.answers]:
            self.reading.settled.remove(question)
            self.reading.questions.append(replace(question, answer=None))


@dataclass(slots=True)
class Spot:
    """A place in the sheets, with the row and the cell of the preview that show it. All is said and asked at one."""

    journal: Journal
    sheet: str = ""
    number: int | None = None
    letter: str = ""
    row: Row | None = None
    cell: Cell | None = None

    def remark(self, text: Words) -> Remark:
        return Remark(text, self.sheet, self.number, self.letter)

    def show(self, read: Words) -> None:
        if self.cell:
            self.cell.read = read

    def refuse(self, text: Words) -> None:
        self.journal.reading.problems.append(self.remark(text))
        if holder := self.cell or self.row:
            holder.problems += (text,)
        if self.row:
            self.row.outcome = "refused"
        if len(self.journal.reading.problems) == _MOST_PROBLEMS:
            raise refusal(Text("Reading stopped after {count} problems.", count=_MOST_PROBLEMS))

    def warn(self, text: Words) -> None:
        if holder := self.cell or self.row:
            if text in holder.warnings:
                return
            holder.warnings += (text,)
        self.journal.reading.warnings.append(self.remark(text))

    def note(self, text: Words) -> None:
        self.journal.reading.notes.append(self.remark(text))

    def answer(self, key: str, choices: Choices) -> str | None:
        given = self.journal.answers.get(key)
        if given is None or given in choices:
            return given
        cause = Text(
            "“{value}” is not an answer to {key}. Choose from: {choices}.",
            value=excerpt(given),
            key=key,
            choices=", ".join(list(choices)[:30]),
        )
        self.journal.reading.problems.append(self.remark(cause))
        return None

    def ask(self, key: str, text: Words, choices: Choices, taken: str | None = None) -> str | None:
        """The answer, or what was `taken` from evidence; None while it is open. A key is asked once."""
        asked, reading = self.journal.asked, self.journal.reading
        if key not in asked:
            asked[key] = answer = self.answer(key, choices) or taken
            question = Question(key, text, offered(choices), answer, self.sheet, self.number, self.letter)
            (reading.questions if answer is None else reading.settled).append(question)
            if len(reading.questions) > _MOST_QUESTIONS:
                raise refusal(_TOO_MANY_QUESTIONS)
        return asked[key]


def offered(choices: Choices) -> tuple[Choice, ...]:
    return tuple(Choice(value, label) for value, label in choices.items())
