"""A preview as its page shows it: of a size that a browser can hold, with a control for each question and column."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator

from loads.importing import Choice, Column, Question
from loads.messages import Words
from projects.importing.answering import PREFIX
from projects.importing.preview import Preview

FIRST_ROWS = 30
ROWS_A_PAGE = 200
MOST_LISTED = 50
_MOST_RADIOS = 5


@dataclass(frozen=True)
class Control:
    name: str
    subject: Question | Column
    choices: Sequence[Choice]
    # The user's own answer. What the evidence gave is not sent back, so it can still follow the other answers.
    chosen: str
    # That of the choice in force.
    label: Words

    @property
    def found(self) -> Words:
        return "" if self.chosen else self.label

    @property
    def is_short(self) -> bool:
        return len(self.choices) <= _MOST_RADIOS


@dataclass(frozen=True)
class Cut:
    shown: Sequence[Any]
    more: int


def _cut(items: Sequence[Any], most: int = MOST_LISTED) -> Cut:
    return Cut(items[:most], len(items[most:]))


def _control(subject: Question | Column, answers: Mapping[str, str]) -> Control:
    value = subject.answer if isinstance(subject, Question) else subject.meaning
    chosen = answers.get(subject.key, "") if answers.get(subject.key) == value else ""
    label = next((each.label for each in subject.choices if each.value == value), "")
    return Control(PREFIX + subject.key, subject, subject.choices, chosen, label)


def shown(preview: Preview, page_number: str | None, *, all_rows: bool) -> dict[str, Any]:
    reading, answers = preview.reading, preview.pending.answers
    rows = [
        (table, row)
        for table in reading.tables
        for index, row in enumerate(table.rows)
        if all_rows or index < FIRST_ROWS or row.has_remarks or row.outcome == "refused"
    ]
    page = Paginator(rows, ROWS_A_PAGE).get_page(page_number)
    on_page = list(page)
    # The user's own come first, so that none is out of reach.
    settled = sorted(reading.settled, key=lambda each: each.key not in answers)
    return {
        "preview": preview,
        "problems": _cut(preview.problems),
        "warnings": _cut(reading.warnings),
        "notes": _cut(reading.notes),
        "left_to_enter": _cut(reading.left_to_enter),
        "changes": _cut(preview.changes, ROWS_A_PAGE),
        "questions": _cut([_control(each, answers) for each in reading.questions]),
        "settled": _cut([_control(each, answers) for each in settled]),
        "tables": [
            (table, [_control(each, answers) for each in table.columns], [row for of, row in on_page if of is table])
            for table in reading.tables
        ],
        "page": page,
        "rows_left_out": sum(len(table.rows) for table in reading.tables) - len(rows),
    }
