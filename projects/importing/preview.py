"""What importing sheets, a drawing or a picture would do to a project as it now is."""

import hashlib
import json
from collections import Counter
from dataclasses import dataclass, field

from loads.cache import cached_property
from loads.importing import (
    ROLES,
    Reading,
    interpret,
    interpret_drawing,
    interpret_picture,
)
from loads.messages import RefusalError
from projects import store
from projects.editing.items import stored_form
from projects.history.differences import Difference, differences
from projects.importing.forms import HeadingForm
from projects.importing.receiving import sheets_of
from projects.importing.underlays import laid_under
from projects.models import Import, UnderlayFile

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
    # Of the underlays that it adds.
    files: list[UnderlayFile] = field(default_factory=list)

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
        typed = dict.fromkeys(self.reading.typed & ROLES.keys(), "")
        return {each.key: str(each) for each in (*self.reading.questions, *self.reading.settled)} | columns | typed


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
            if document := preview.reading.document:
                preview.files = laid_under(document, preview.reading.plans, pending.file_name)
                preview.after = stored_form(document)
        except RefusalError as refusal:
            preview.refusals = [str(problem) for problem in refusal.problems]
    return preview


def _read(pending: Import, into: store.Document) -> Reading:
    """An answer that is no longer among the choices, as after a change of code, is asked for again."""
    content, kind = bytes(pending.content), pending.kind
    sheets = sheets_of(pending) if kind in {Import.Kind.SHEET, Import.Kind.PASTE} else []

    def read() -> Reading:
        if kind == Import.Kind.DRAWING:
            return interpret_drawing(content, into, pending.answers, takes_proposals=True)
        return interpret(sheets, into, pending.answers) if sheets else interpret_picture(content, into, pending.answers)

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
