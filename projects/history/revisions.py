"""Making revisions, and restoring them."""

import hashlib
import re
from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

import loads
from loads import Problem, RefusalError, Results, as_json, calculate, language
from loads.cache import kept
from loads.document import GRAVITY
from loads.messages import LANGUAGES, InvalidError
from loads.results import Disagreement, Reassessment, disagreements
from projects import store
from projects.editing.items import stored_form
from projects.editing.names import shifted
from projects.editor.undoing import Steps
from projects.firms.models import User
from projects.history.findings import Summary, summary
from projects.jobs.apart import LARGE_SNAPSHOT, is_elastic
from projects.jobs.attempts import report
from projects.jobs.models import Stage
from projects.locking import replayed, unlocked
from projects.models import Project, Remark, Revision, Snapshot

_CHARTED = ("D", "L", "Lr", "S", "service", "factored")
_MOST_DISAGREEMENTS = 200


@dataclass(frozen=True)
class Frozen:
    """A document and its results, ready to be stored."""

    packed: bytes
    summary: dict[str, Any]


def make_revision(project: Project, user: User, name: str, reason: str) -> Revision:
    """Raises `RefusalError` if the project is incomplete."""
    frozen = freeze(store.load(project))
    return keep(project, user, frozen, project.version, name, reason)


def freeze(document: store.Document) -> Frozen:
    """Raises `RefusalError` if it is incomplete."""
    return _frozen(document, calculate(document))


def check_name(project: Project, name: str) -> None:
    if project.revisions.filter(name=name).exists():
        raise InvalidError(_("There is already a revision named “%(name)s”.") % {"name": name})


def keep(project: Project, user: User, frozen: Frozen, version: int, name: str, reason: str) -> Revision:
    """Of the project as it was at that version. Raises `InvalidError`."""
    with transaction.atomic():
        store.lock(project.pk)
        check_name(project, name)
        # The last one made counts as the newest.
        if later := project.revisions.exclude(state=Revision.State.KEPT).filter(project_version__gt=version).first():
            cause = _("Revision %(name)s, of a later state of the project, was made meanwhile.")
            raise InvalidError(cause % {"name": later.name})
        return _add(project, user, frozen, project_version=version, name=name, reason=reason)


def restore_revision(revision: Revision, user: User) -> Revision | None:
    """Returns the revision that now holds what the working copy was, unless one held it already."""
    return restorer(revision, user)()


def restorer(revision: Revision, user: User) -> Callable[[], Revision | None]:
    project, wanted = revision.project, stored_form(revision.snapshot.document)

    @replayed
    def restore() -> Revision | None:
        with store.changing(project, user, is_whole=True) as document:
            kept, version = None, project.version
            if not project.revisions.filter(project_version=version).exists():
                reason = _("The working copy, before restoring revision %(name)s.") % {"name": revision.name}
                fields = {"name": f"~{version}", "reason": reason, "state": Revision.State.KEPT}
                kept = _add(project, user, unlocked(_freeze_any, document), project_version=version, **fields)
            steps = Steps(project, user, document)
            before = steps.state()
            document.clear()
            document.update(wanted)
            steps.record(before, lambda: _("Restored revision %(name)s.") % {"name": revision.name})
            Remark.objects.create(revision=revision, user=user, user_name=user.full_name, kind=Remark.Kind.RESTORE)
        return kept

    return restore


def next_name(project: Project) -> str:
    """After A comes B, and after 0 comes 1."""
    named = project.revisions.exclude(state=Revision.State.KEPT)
    last = named.values_list("name", flat=True).first()
    if last is None:
        return "A"
    following = chr(ord(last) + 1) if re.fullmatch("[A-Ya-y]", last) else shifted(last, 1)
    return following if following and not named.filter(name=following).exists() else ""


def _freeze_any(document: store.Document) -> Frozen:
    try:
        return freeze(document)
    except RefusalError:
        return _frozen(document, None)


def _frozen(document: store.Document, results: Results | None) -> Frozen:
    report(Stage.PACKING)
    words = {}
    for code in LANGUAGES:
        with language(code):
            words[code] = _words(results) if results else {}
    with language("es"):
        plain = as_json(results) if results else None
    return Frozen(Snapshot.pack({"document": document, "results": plain, "words": words}), _summary(plain))


def _add(project: Project, user: User, frozen: Frozen, **fields: Any) -> Revision:
    revision = Revision.objects.create(
        project=project, author=user, made_by=user.as_signatory(), engine_version=loads.__version__, **fields
    )
    Snapshot.objects.create(revision=revision, packed=frozen.packed, summary=frozen.summary)
    return revision


def _summary(results: dict[str, Any] | None) -> dict[str, Any]:
    if results is None:
        return {"unit": "", "members": {}}
    charted = (*results["beams"], *results["members"])
    members = {each["name"]: {key: each["levels"][-1][key] for key in _CHARTED} for each in charted}
    return {"unit": results["units"]["force"], "members": members}


def _words(results: Results) -> dict[str, Any]:
    """What a revision's page says beside its numbers, so that it needs nothing of a later release's tables."""
    basis = results.basis
    rows = {area.unit.case.row for floor in results.floors for area in floor.areas}
    methods = results.takedown and results.takedown.methods
    return {
        **({"method": str(methods.statement)} if methods else {}),
        "code": f"{basis.code.country}: {basis.code.name}",
        "symbols": {load.value: basis.code.symbol(load) for load in GRAVITY},
        "rows": {row.id: f"{row.title} ({row.clause})" for row in rows},
        "checks": {
            each.name: {key: str(result.output.label) for key, result in each.results.items()}
            for each in results.checks
            if each
        },
        "notices": [
            {"clause": each.clause, "text": str(each.text), "level": each.level, "places": list(map(str, each.places))}
            for each in results.notices
        ],
    }


@dataclass(frozen=True)
class Drift:
    """How today's engine departs from what a revision holds."""

    differences: list[Disagreement]
    problems: list[Problem]
    # None if today's engine gives no results, or the revision had none.
    reassessment: Reassessment | None

    def __bool__(self) -> bool:
        return bool(self.differences or self.problems)

    @property
    def results(self) -> Results | None:
        return self.reassessment.results if self.reassessment else None


def drift_to_show(revision: Revision) -> tuple[list[Disagreement], Summary]:
    """For a page. A process's engine does not change, so a revision is calculated for it once."""
    # It would take seconds, and a release that changes a number has another version. Memos and exports still check.
    is_slow = len(revision.snapshot.packed) > LARGE_SNAPSHOT or is_elastic(revision.snapshot.document)
    if revision.engine_version == loads.__version__ and is_slow:
        return [], summary(None)
    return _shown(copy(revision), revision.created, hashlib.sha256(revision.snapshot.packed).digest())


@kept
def _shown(revision: Revision, *_content: object) -> tuple[list[Disagreement], Summary]:
    drift = drift_of(revision)
    # The cache keeps this copy, which must not keep its snapshot.
    revision.refresh_from_db()
    return drift.differences, summary(drift.reassessment, drift.problems)


def drift_of(revision: Revision) -> Drift:
    content = revision.snapshot.content
    if content["results"] is None:
        return Drift([], [], None)
    try:
        results = calculate(content["document"])
    except RefusalError as refusal:
        return Drift([], refusal.problems, None)
    today = Reassessment(revision.engine_version, content["results"], results, as_json(results))
    return Drift(list(islice(disagreements(today.stored, today.fresh), _MOST_DISAGREEMENTS)), [], today)
