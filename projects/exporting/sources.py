"""What is exported: the working copy, or a revision."""

import json
from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.text import slugify
from django.utils.translation import gettext as _

from loads import Problem, RefusalError, Results, calculate
from loads.cache import cached_property
from loads.calculation import Document
from loads.messages import InvalidError
from projects import store
from projects.history.revisions import drift_of
from projects.models import Project, Revision
from projects.wording import labelled


@dataclass(frozen=True)
class Outcome:
    """The results, or why there are none to export."""

    results: Results | None
    problems: Sequence[Problem] = ()
    has_drifted: bool = False


@dataclass
class Source:
    project: Project
    revision: Revision | None
    # The working copy as it was when it was asked for, if not now.
    as_asked: Document | None = None

    @cached_property
    def document(self) -> Document:
        return self.revision.snapshot.document if self.revision else self.as_asked or store.load(self.project)

    @cached_property
    def outcome(self) -> Outcome:
        if self.revision:
            if drift := drift_of(self.revision):
                return Outcome(None, drift.problems, has_drifted=True)
            if drift.results:
                return Outcome(drift.results)
        try:
            results = calculate(self.document)
        except RefusalError as refusal:
            return Outcome(None, labelled(refusal.problems, self.document))
        # A revision that had no results when it was made has none that today's could agree with.
        return Outcome(None, has_drifted=True) if self.revision else Outcome(results)

    def results(self) -> Results:
        """Raises `RefusalError` or `InvalidError`."""
        if self.outcome.has_drifted:
            raise InvalidError(
                _("Today's engine does not give this revision's numbers, so only its project file can be exported.")
            )
        if self.outcome.results is None:
            raise RefusalError(list(self.outcome.problems))
        return self.outcome.results

    @property
    def title(self) -> str:
        return f"{_('Revision')} {self.revision.name}" if self.revision else _("Working copy")

    def file_name(self, extension: str) -> str:
        name = slugify(self.document.get("name", ""))[:80] or str(self.project.pk)
        suffix = f"-rev-{slugify(self.revision.name) or self.revision.pk}" if self.revision else ""
        return f"{name}{suffix}.{extension}"


def project_file(document: Document) -> bytes:
    """The whole document, complete or not, as readable UTF-8."""
    # Half a surrogate pair has no UTF-8; Python's escape for it is also JSON's.
    return (json.dumps(document, ensure_ascii=False, indent=2) + "\n").encode(errors="backslashreplace")
