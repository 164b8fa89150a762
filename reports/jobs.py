"""The queue of memos, and the job that makes a revision and then asks for its memo."""

import logging
import re
from dataclasses import dataclass

from django.urls import reverse

from projects.firms.models import User
from projects.history.jobs import NewRevision
from projects.jobs.attempts import Finishing, report
from projects.jobs.models import Stage
from projects.jobs.queues import Queue
from projects.jobs.work import Outcome
from projects.models import Project, Revision
from reports import preparing
from reports.models import Memo, Rendering

_WEASYPRINT = logging.getLogger("weasyprint.progress")


class _Steps(logging.Filter):
    """Reads WeasyPrint's account of its steps, and keeps it out of the log."""

    _of_pages = Stage.LAYING_OUT

    def filter(self, record: logging.LogRecord) -> bool:
        message = record.getMessage()
        if page := re.match(r"Step 5 .* Page (\d+)", message):
            report(self._of_pages, int(page[1]))
        elif message.startswith("Step 5"):
            self._of_pages = Stage.NUMBERING
            report(Stage.NUMBERING, 1)
        else:
            self._of_pages = Stage.LAYING_OUT
            report(Stage.WRITING if message.startswith(("Step 6", "Step 7")) else Stage.COMPOSING)
        return False


def _render(memo: Memo, finishing: Finishing) -> None:
    _WEASYPRINT.setLevel(logging.INFO)
    _WEASYPRINT.addFilter(steps := _Steps())
    try:
        pdf = preparing.render(memo)
    finally:
        _WEASYPRINT.removeFilter(steps)
        _WEASYPRINT.setLevel(logging.NOTSET)
    with finishing():
        Rendering.objects.create(memo=memo, content=pdf)


MEMOS = Queue(Memo, _render)


@dataclass(frozen=True)
class NewRevisionToIssue(NewRevision):
    kind = "revision-to-issue"
    # The memo's fields, and its public address up to its code. None if a colleague must approve it first.
    setting: dict[str, str] | None
    verify_at: str

    def describe(self, project: Project) -> tuple[str, str]:
        return super().describe(project)[0], reverse("reports:of_project", args=[project.pk])

    def then(self, revision: Revision, user: User) -> Outcome:
        if self.setting is None:
            return super().then(revision, user)
        memo = preparing.add_memo(revision.project, revision, user, self.verify_at, is_draft=False, **self.setting)
        return Outcome(memo.get_absolute_url())
