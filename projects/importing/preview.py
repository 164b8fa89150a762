"""What importing sheets would do to a project as it now is."""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.importing import TABLE_KINDS, UNUSED, Choice, Question, Reading, Remark, Sheet, interpret
from loads.messages import RefusalError
from projects import store
from projects.editing.items import stored_form
from projects.history.differences import Difference, differences
from projects.importing.forms import HeadingForm
from projects.importing.receiving import sheets_of
from projects.models import Import

KEY = "table"
_HEADINGS = {"areas": ("Floor", "Occupancy"), "buildups": ("Layer", "Thickness"), "members": ("Member", "Tributary")}
# With a gap below it, so that the first row is never taken for its second line.
_HEADER_ROW = -1
Placed = TypeVar("Placed", Remark, Question)


def read_headerless(sheet: Sheet, into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    choices = tuple(Choice(kind, title) for kind, title in TABLE_KINDS.items())
    kind = answers.get(KEY) if answers.get(KEY) in _HEADINGS else None
    question = Question(KEY, _("No header was recognised in these cells. What kind of table are they?"), choices, kind)
    if kind is None:
        return Reading(questions=[question])
    header: dict[int, Any] = dict(enumerate(_HEADINGS[kind], max(map(max, sheet.rows.values())) + 1))
    added = interpret([replace(sheet, rows={_HEADER_ROW: header})], into).tables[0].columns
    headed = replace(sheet, rows={_HEADER_ROW: header, **sheet.rows})
    reading = interpret([headed], into, {**answers, **{column.key: UNUSED for column in added}})
    for table in reading.tables:
        table.columns = table.columns[: -len(added)]
        for row in table.rows:
            row.cells = row.cells[: -len(added)]
    reading.problems, reading.warnings, reading.notes = map(
        _placed, (reading.problems, reading.warnings, reading.notes)
    )
    reading.questions, reading.settled = _placed(reading.questions), [question, *_placed(reading.settled)]
    if all(column.meaning == UNUSED for table in reading.tables for column in table.columns) and reading.tables:
        reading.problems, reading.warnings = [], []
        reading.notes = [Remark(_("Now choose what each column holds, at its head."))]
        reading.document = None
    return reading


def _placed(found: list[Placed]) -> list[Placed]:
    return [replace(each, row=None) if each.row == _HEADER_ROW else each for each in found]


# What is lost comes before what is gained.
_ORDER = ("deleted", "changed", "renamed", "moved", "added")


@dataclass
class Preview:
    pending: Import
    # For a new project.
    form: HeadingForm | None = None
    before: store.Document | None = None
    version: int = 0
    reading: Reading = field(default_factory=Reading)
    after: store.Document | None = None
    refusals: list[str] = field(default_factory=list)

    @cached_property
    def problems(self) -> list[str]:
        return [*map(str, self.reading.problems), *self.refusals]

    @cached_property
    def changes(self) -> list[Difference]:
        found = differences(self.before, self.after) if self.before and self.after else []
        return sorted(found, key=lambda each: _ORDER.index(each.action))

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(each.action for each in self.changes)
        added, deleted = counted["added"], counted["deleted"]
        return {"added": added, "deleted": deleted, "changed": len(self.changes) - added - deleted}

    @property
    def is_ready(self) -> bool:
        return bool(self.changes) and (self.form is None or self.form.is_valid())

    @cached_property
    def digest(self) -> str:
        """Of all that decides what is saved, but the name. A confirmation holds only for the preview that it was on."""
        heading = [self.before["code"], self.before["units"]] if self.before else []
        facts = json.dumps([self.version, heading, self.pending.answers], sort_keys=True)
        return f"{self.version}:{hashlib.sha256(facts.encode() + bytes(self.pending.content)).hexdigest()}"

    @property
    def wording(self) -> dict[str, str]:
        """What each answer's key stands for."""
        columns = {column.key: column.header for table in self.reading.tables for column in table.columns}
        return {each.key: str(each) for each in (*self.reading.questions, *self.reading.settled)} | columns


def preview_of(pending: Import) -> Preview:
    preview = Preview(pending)
    if pending.project:
        preview.before = store.load(pending.project)
        preview.version = pending.project.version
    else:
        preview.form = HeadingForm(pending.heading)
        preview.before = preview.form.document()
    if preview.before is not None:
        try:
            preview.reading = _read(pending, preview.before)
            preview.after = preview.reading.document and stored_form(preview.reading.document)
        except RefusalError as refusal:
            preview.refusals = [str(problem) for problem in refusal.problems]
    return preview


def _read(pending: Import, into: store.Document) -> Reading:
    """An answer that is no longer among the choices, as after a change of code, is asked for again."""
    sheets = sheets_of(pending)

    def read() -> Reading:
        found = interpret(sheets, into, pending.answers)
        is_headerless = pending.kind == Import.Kind.PASTE and not found.tables and sheets[0].rows
        return read_headerless(sheets[0], into, pending.answers) if is_headerless else found

    reading = read()
    columns = [column for table in reading.tables for column in table.columns]
    choices = {each.key: each.choices for each in (*reading.questions, *reading.settled)}
    choices |= {column.key: column.choices for column in columns}
    outdated = {
        key
        for key, value in pending.answers.items()
        if key in choices and all(choice.value != value for choice in choices[key])
    }
    pending.answers = {key: value for key, value in pending.answers.items() if key not in outdated}
    return read() if outdated else reading
