"""The queue of memos to render. A memo's row tells its job's state; a task only calls a worker to it."""

import logging
from datetime import timedelta

from django.db.models import F, Q, QuerySet
from django.db.models.functions import Now
from django_tasks import task

from reports.attempts import Attempt
from reports.models import Memo

logger = logging.getLogger(__name__)

# By the database's clock, since the machines' own may differ.
_SILENT = Q(heartbeat__lt=Now() - timedelta(seconds=15))
_INTERRUPTED = Q(state=Memo.State.RENDERING) & _SILENT
_OVERDUE = Q(state=Memo.State.WAITING) & _SILENT


@task()
def render_memo(pk: int, attempt: int) -> None:
    Attempt(pk, attempt).run()


def enqueue(memo: Memo) -> None:
    render_memo.enqueue(memo.pk, memo.attempt)


def retry(memo: Memo) -> None:
    """Does nothing unless it has failed or was interrupted, so a second click is harmless."""
    _again(memo.pk, memo.attempt, Q(state=Memo.State.FAILED) | _INTERRUPTED, resumed=False)


def redo(memo: Memo) -> None:
    """For one that is ready and unsigned."""
    _again(memo.pk, memo.attempt, Q(state=Memo.State.READY), resumed=False)


def hand_back(attempt: Attempt) -> None:
    """For a worker that is told to stop. That is no fault of the memo's, so it keeps its one resumption."""
    _again(attempt.pk, attempt.number, Q(state=Memo.State.RENDERING))


def recover_interrupted() -> None:
    """Only once each, as the memo may be what kills its worker."""
    for pk, attempt, resumed in Memo.objects.filter(_INTERRUPTED).values_list("pk", "attempt", "resumed"):
        logger.warning("Memo %s was interrupted %s", pk, "again, and has failed" if resumed else "and will be resumed")
        if resumed:
            _row(pk, attempt, _INTERRUPTED).update(state=Memo.State.FAILED, failure=Memo.Failure.INTERRUPTED)
        else:
            _again(pk, attempt, _INTERRUPTED, resumed=True)


def recover_lost() -> None:
    """For when the queue is empty: a memo that still waits has lost its task to a process that died."""
    for pk, attempt in Memo.objects.filter(_OVERDUE).values_list("pk", "attempt"):
        _again(pk, attempt, _OVERDUE)


def is_interrupted(memo: Memo) -> bool:
    return _row(memo.pk, memo.attempt, _INTERRUPTED).exists()


def lacks_worker(memo: Memo) -> bool:
    """It has waited long, and not because other memos are being rendered."""
    attended = Memo.objects.filter(~_SILENT).exclude(state=Memo.State.WAITING)
    return _row(memo.pk, memo.attempt, _OVERDUE).exists() and not attended.exists()


def _row(pk: int, attempt: int, condition: Q) -> QuerySet[Memo]:
    return Memo.objects.filter(condition, pk=pk, attempt=attempt)


def _again(pk: int, attempt: int, condition: Q, **more: bool) -> None:
    waiting = {"state": Memo.State.WAITING, "stage": "", "page": 0, "failure": "", "heartbeat": Now()}
    if _row(pk, attempt, condition).update(attempt=F("attempt") + 1, **waiting, **more):
        render_memo.enqueue(pk, attempt + 1)
