"""A preview as its page shows it: of a size that a browser can hold, with a control for each question and column."""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.core.paginator import Paginator

from loads.importing import ROLES, Choice, Column, PlanView, Question
from loads.messages import Words
from projects.drawings.imported import understood
from projects.importing.answering import PREFIX, layers_mark
from projects.importing.preview import Preview

FIRST_ROWS = 30
ROWS_A_PAGE = 200
MOST_LISTED = 50
_MOST_RADIOS = 5
_BESIDE_THE_PICTURE = {"units", "page"}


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


def _title(plan: PlanView) -> str:
    return " – ".join(dict.fromkeys((plan.floors[0], plan.floors[-1])))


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
    leading = [each for each in reading.settled if each.key in _BESIDE_THE_PICTURE]
    settled = sorted(
        (each for each in reading.settled if each not in leading), key=lambda each: each.key not in answers
    )
    return {
        "preview": preview,
        "problems": _cut(preview.problems),
        "warnings": _cut(reading.warnings),
        "notes": _cut(reading.notes),
        "left_to_enter": _cut(reading.left_to_enter),
        "changes": _cut(preview.changes, ROWS_A_PAGE),
        "questions": _cut([_control(each, answers) for each in reading.questions]),
        "settled": _cut([_control(each, answers) for each in settled]),
        "leading": [_control(each, answers) for each in leading],
        "tables": [
            (table, [_control(each, answers) for each in table.columns], [row for of, row in on_page if of is table])
            for table in reading.tables
        ],
        "page": page,
        "pictures": [(_title(each), understood(each, _title(each))) for each in reading.plans if reading.layers],
        "has_moves": any(each.moves for each in reading.plans),
        "roles": ROLES,
        "layers_shown": layers_mark(
            {role: ",".join(x.name for x in reading.layers if role in x.roles) for role in ROLES}
        ),
        "shown": reading.page,
        # A browser may keep the picture until another file takes its place.
        "picture_mark": zlib.crc32(preview.pending.content) if reading.page else "",
        "rows_left_out": sum(len(table.rows) for table in reading.tables) - len(rows),
    }
