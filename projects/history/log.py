"""Writing the change log, and reading it with the revisions in their places."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from django.core.paginator import Page
from django.db.models import Q
from django.utils import timezone, translation

from loads.messages import LANGUAGES, in_english, language
from projects.firms.models import User
from projects.history.differences import Difference, differences
from projects.jobs.models import Job
from projects.models import Change, Project, Remark, Revision

# A longer pause ends a burst of typing.
BURST = timedelta(minutes=2)
_WORDS = ("place", "label", "before", "after")
Entry = dict[str, Any]


def record_creation(project: Project, user: User) -> None:
    _add(project, user, kind=Change.Kind.CREATE)


def record(project: Project, user: User, entries: list[Entry], locked: datetime) -> None:
    """Called under the project's lock, which was taken at `locked`, once the project has its new version."""
    last = project.changes.first()
    if last is None or _is_frozen(project, last):
        # A restore always follows a revision, since it puts the working copy aside, and it leaves a remark.
        restores = Remark.objects.filter(revision__project=project, user=user, kind=Remark.Kind.RESTORE)
        if name := restores.filter(when__gte=locked).values_list("revision__name", flat=True).last():
            _add(project, user, kind=Change.Kind.RESTORE, restored=name, entries=entries)
            return
    elif last.kind == Change.Kind.EDIT and last.user_id == user.pk and timezone.now() - last.when < BURST:
        entries = _continue_burst(last, entries, project.version)
    if entries:
        _add(project, user, entries=entries)


def _is_frozen(project: Project, change: Change) -> bool:
    """Whether a revision holds it, or a job does, which may be making one."""
    held = Q(project=project, project_version__gte=change.version)
    holders = Revision.objects.filter(held).order_by().values("project")
    return holders.union(Job.objects.filter(held).order_by().values("project")).exists()


def record_import(project: Project, user: User, entries: list[Entry]) -> None:
    """Never part of a burst of typing."""
    _add(project, user, kind=Change.Kind.IMPORT, entries=entries)


def record_status(project: Project, user: User, before: str) -> None:
    kinds: dict[str, str] = {Project.Status.ARCHIVED: Change.Kind.ARCHIVE, Project.Status.BINNED: Change.Kind.BIN}
    back = Change.Kind.UNBIN if before == Project.Status.BINNED else Change.Kind.UNARCHIVE
    _add(project, user, kind=kinds.get(project.status, back))


def _add(project: Project, user: User, **fields: Any) -> None:
    Change.objects.create(project=project, user=user, user_name=user.full_name, version=project.version, **fields)


def entries_between(before: dict[str, Any], after: dict[str, Any]) -> list[Entry]:
    found = {}
    for code in LANGUAGES:
        with translation.override(code), language(code):
            found[code] = differences(before, after)
    return [
        {
            **{name: getattr(each, name) for name in ("action", "key", "old", "new")},
            "words": {code: {name: getattr(found[code][index], name) for name in _WORDS} for code in LANGUAGES},
        }
        for index, each in enumerate(found[LANGUAGES[0]])
    ]


def _continue_burst(last: Change, entries: list[Entry], version: int) -> list[Entry]:
    """Folds into `last` the entries for fields that it has already. Returns the others."""
    begun = {entry["key"]: entry for entry in last.entries if entry["key"]}
    others = [entry for entry in entries if entry["key"] not in begun]
    if len(others) == len(entries):
        return others
    for entry in entries:
        if first := begun.get(entry["key"]):
            first["new"] = entry["new"]
            first["words"] = {
                code: words | {"before": first["words"][code]["before"]} for code, words in entry["words"].items()
            }
    last.entries = [entry for entry in last.entries if not entry["key"] or entry["old"] != entry["new"]]
    if last.entries:
        last.when, last.version = timezone.now(), version
        last.save(update_fields=["entries", "when", "version"])
    else:
        last.delete()
    return others


def differences_of(change: Change) -> list[Difference]:
    code = "en" if in_english() else "es"
    return [Difference(entry["action"], **entry["words"][code]) for entry in change.entries]


@dataclass(frozen=True)
class Event:
    """A change with its differences, or a revision."""

    change: Change | None = None
    differences: list[Difference] | None = None
    revision: Revision | None = None


def events_on(page: "Page[Change]", project: Project) -> list[Event]:
    """Newest first. A revision stands just above the last change that it holds."""
    changes, revisions = list(page), project.revisions.all()
    if page.has_previous():
        revisions = revisions.filter(_made_before(project.changes.defer("entries")[page.start_index() - 2]))
    if page.has_next():
        revisions = revisions.exclude(_made_before(changes[-1]))
    placed = [
        ((each.version, each.kind in Change.OF_STATUS, each.when, each.pk), Event(each, differences_of(each)))
        for each in changes
    ]
    placed += [((each.project_version, True, each.created, each.pk), Event(revision=each)) for each in revisions]
    return [event for _order, event in sorted(placed, key=lambda pair: pair[0], reverse=True)]


def _made_before(change: Change) -> Q:
    earlier = Q(project_version__lt=change.version)
    if change.kind in Change.OF_STATUS:
        return earlier | Q(project_version=change.version, created__lt=change.when)
    return earlier
