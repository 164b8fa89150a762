"""Calculating each issued revision of an earlier release once more, to tell its firm what was corrected since."""

import logging
from datetime import timedelta
from typing import Any

from django.db import Error, IntegrityError, transaction
from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

import loads
from projects.history.findings import summary
from projects.history.revisions import drift_of
from projects.models import Recheck, Revision, Snapshot

logger = logging.getLogger(__name__)

Outcome = Recheck.Outcome
TO_TELL = (Outcome.AFFECTED, Outcome.FAILED)
# Far longer than the largest project takes.
_ABANDONED = timedelta(minutes=5)
# The revision may be what kills its worker.
_MOST_TRIES = 2


def todays() -> QuerySet[Recheck]:
    return Recheck.objects.filter(engine_version=loads.__version__).defer("packed")


def _finished() -> QuerySet[Recheck]:
    return todays().exclude(outcome=Outcome.STARTED)


def earlier_issues() -> QuerySet[Any]:
    """Those that stand, each with its `outcome`, None until it is rechecked, and `is_superseded`."""
    issued = Revision.objects.filter(state=Revision.State.ISSUED)
    return issued.exclude(engine_version=loads.__version__).annotate(
        outcome=Subquery(_finished().filter(revision=OuterRef("pk")).values("outcome")),
        is_superseded=Revision.has_later_issue(),
    )


def standing(issues: QuerySet[Any]) -> str:
    """The gravest thing to say of some of `earlier_issues`, in one query. Empty if there is nothing."""
    found = set(issues.order_by().values_list("outcome", "is_superseded").distinct())
    told = {is_superseded for outcome, is_superseded in found if outcome in TO_TELL}
    if False in told:
        return "affected"
    return "waiting" if any(outcome is None for outcome, _ in found) else "superseded" if told else ""


def is_affected(revision: Revision) -> bool | None:
    """None while one of another release has not been rechecked."""
    if revision.engine_version == loads.__version__:
        return False
    outcome = _finished().filter(revision=revision).values_list("outcome", flat=True).first()
    return None if outcome is None else outcome in TO_TELL


def recheck_next() -> bool:
    """For a worker. Whether a revision was waiting."""
    abandoned = Q(outcome=Outcome.STARTED, started__lt=timezone.now() - _ABANDONED)
    taken = todays().filter(~abandoned, revision=OuterRef("pk"))
    revision = earlier_issues().filter(~Exists(taken)).order_by("-issued").first()
    if revision is None:
        return False
    try:
        with transaction.atomic():
            Recheck.objects.create(revision=revision, engine_version=loads.__version__)
    except IntegrityError:
        left = todays().filter(abandoned, revision=revision)
        left.filter(tries__gte=_MOST_TRIES).update(outcome=Outcome.FAILED, summary=summary(None))
        if not left.update(started=timezone.now(), tries=F("tries") + 1):
            return True
    recheck(revision)
    return True


def recheck_of(revision: Revision) -> Recheck:
    """Worked out now, if no worker has done it."""
    return _finished().filter(revision=revision).first() or recheck(revision)


def recheck(revision: Revision) -> Recheck:
    """It calculates before it writes, so that it holds no lock meanwhile."""
    try:
        fields = _worked_out(revision)
    except Error:
        raise
    except Exception:
        logger.exception("Revision %s could not be calculated again", revision.pk)
        fields = {"outcome": Outcome.FAILED, "summary": summary(None)}
    return Recheck.objects.update_or_create(fields, revision=revision, engine_version=loads.__version__)[0]


def _worked_out(revision: Revision) -> dict[str, Any]:
    drift = drift_of(revision)
    if (found := drift.reassessment) is None:
        return {"outcome": Outcome.FAILED if drift else Outcome.CLEAR, "summary": summary(None, drift.problems)}
    return {
        "outcome": Outcome.AFFECTED if found.heavier or found.warnings else Outcome.CLEAR,
        "summary": summary(found),
        "packed": Snapshot.pack({"figures": found.heavier}),
    }
