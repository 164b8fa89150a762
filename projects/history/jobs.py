"""Making a revision and restoring one, as work that may be queued."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db import transaction
from django.urls import reverse
from django.utils.translation import gettext as _

from loads import RefusalError
from projects import store
from projects.firms.access import Right
from projects.firms.models import User
from projects.history import revisions
from projects.jobs.work import Outcome, Work
from projects.models import Project, Revision
from projects.wording import labelled


@dataclass(frozen=True)
class NewRevision(Work):
    kind = "revision"
    right = Right.EDIT
    document: store.Document
    version: int
    name: str
    reason: str

    def describe(self, project: Project) -> tuple[str, str]:
        return _("Making revision %(name)s") % {"name": self.name}, reverse("projects:revisions", args=[project.pk])

    @property
    def note(self) -> str:
        return self.reason

    def prepare(self, project: Project, user: User) -> Callable[[], Outcome]:
        try:
            frozen = revisions.freeze(self.document)
        except RefusalError as refusal:
            raise RefusalError(labelled(refusal.problems, self.document)) from None

        def write() -> Outcome:
            with transaction.atomic():
                return self.then(revisions.keep(project, user, frozen, self.version, self.name, self.reason), user)

        return write

    def then(self, revision: Revision, user: User) -> Outcome:
        return Outcome(revision.get_absolute_url())


@dataclass(frozen=True)
class Restoring(Work):
    """What it puts aside is the working copy as it is by then, so no edit that is made while it waits is lost."""

    kind = "restore"
    right = Right.EDIT
    revision: int

    def describe(self, project: Project) -> tuple[str, str]:
        revision = project.revisions.get(pk=self.revision)
        return _("Restoring revision %(name)s") % {"name": revision.name}, revision.get_absolute_url()

    def prepare(self, project: Project, user: User) -> Callable[[], Outcome]:
        revision = project.revisions.get(pk=self.revision)
        restore = revisions.restorer(revision, user)

        def write() -> Outcome:
            words = _("Revision %(name)s is now the working copy.") % {"name": revision.name}
            if kept := restore():
                words += " " + _("What was there is kept as revision %(name)s.") % {"name": kept.name}
            return Outcome(project.get_absolute_url(), words)

        return write
