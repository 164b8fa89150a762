"""Every edit that was sent, to be held against the database."""

import itertools
import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from bench.faults.installation import Installation

# A project's number, and an area's key.
Field = tuple[int, str]


@dataclass
class Edit:
    field: Field
    replaces: str | None
    text: str
    acknowledged: bool = False
    # It was sent and got no answer, so it may have been saved or not.
    in_doubt: bool = False


@dataclass(frozen=True)
class Stored:
    values: Mapping[Field, str | None]
    versions: Mapping[int, int]

    @classmethod
    def of(cls, installation: Installation) -> "Stored":
        areas = installation.rows('SELECT project_id, "key", CAST(data AS text) FROM projects_area')
        versions = dict(installation.rows("SELECT id, version FROM projects_project"))
        return cls({(project, key): json.loads(data).get("live") for project, key, data in areas}, versions)


class Ledger:
    def __init__(self, start: Stored) -> None:
        self.start = start
        self._edits: dict[str, Edit] = {}
        self._loads = itertools.count(1001)

    def new_edit(self, field: Field, replaces: str | None) -> Edit:
        """No two have the same text."""
        edit = Edit(field, replaces, f"{next(self._loads)} kgf/m^2")
        self._edits[edit.text] = edit
        return edit

    @property
    def acknowledged(self) -> int:
        return sum(edit.acknowledged for edit in list(self._edits.values()))

    def lost(self, now: Stored) -> int:
        """
        Each edit names the value that it replaces, so a field's last value leads back through all that it has held.
        An edit that was dropped, or overwritten by somebody who had not seen it, is off that trail. A refused edit
        that is on it counts too, and so does each step by which a project's version differs from its trails' length.
        """
        held: dict[str, Edit] = {}
        for field, last in now.values.items():
            value = last
            while (edit := self._edits.get(value or "")) and edit.field == field:
                held[edit.text], value = edit, edit.replaces
        wrong = sum(
            edit.text not in held if edit.acknowledged else edit.text in held and not edit.in_doubt
            for edit in self._edits.values()
        )
        saves = Counter(edit.field[0] for edit in held.values())
        miscounted = sum(abs(now.versions.get(pk, 0) - first - saves[pk]) for pk, first in self.start.versions.items())
        return max(wrong, miscounted)
