"""Whose turn it is, and what becomes of work that is cancelled, tried again or left by its worker."""

import logging
from dataclasses import dataclass
from datetime import datetime, timedelta

from django.db.models import F, Max, Min, Q
from django.db.models.functions import Now

from projects.jobs.attempts import Attempt, Perform
from projects.jobs.models import PENDING, Failure, Queued, State

logger = logging.getLogger(__name__)

# By the database's clock, since the machines' own may differ.
_SILENT = Q(heartbeat__lt=Now() - timedelta(seconds=15))
_INTERRUPTED = Q(state=State.RUNNING) & _SILENT
_WAITING = Q(state=State.WAITING)
_LATELY = Q(started__gt=Now() - timedelta(hours=1))
_WHOSE = ("project__firm", "requested_by")


@dataclass(frozen=True)
class Queue:
    model: type[Queued]
    perform: Perform

    def run(self, row: Queued) -> None:
        Attempt(row, self.perform).run()

    def run_next(self) -> bool:
        """Whether anything was waiting. Looking takes no lock."""
        if row := self.next_in_turn():
            self.run(row)
        return row is not None

    def next_in_turn(self) -> Queued | None:
        """The firm whose last turn is furthest back; within it, likewise the person; and what they asked for first."""
        rows = self.model._default_manager.order_by()
        if not (waiting := list(rows.filter(_WAITING).values_list(*_WHOSE).annotate(first=Min("pk")))):
            return None
        turns: list[tuple[int, int, datetime]] = list(
            rows.filter(_LATELY).values_list(*_WHOSE).annotate(last=Max("started")).order_by("last")
        )
        of_firm = {firm: place for place, (firm, _person, _last) in enumerate(turns)}
        of_person = {person: place for place, (_firm, person, _last) in enumerate(turns)}
        *_whose, pk = min(waiting, key=lambda each: (of_firm.get(each[0], -1), of_person.get(each[1], -1), each[2]))
        return rows.only("attempt", "project").filter(pk=pk).first()

    def needs_worker(self) -> bool:
        return self.model._default_manager.filter(_WAITING | _INTERRUPTED).exists()

    def recover_interrupted(self) -> None:
        """Only once each, as the work may be what kills its worker."""
        for row in list(self.model._default_manager.filter(_INTERRUPTED).only("attempt", "resumed")):
            what = "again, and has failed" if row.resumed else "and will be resumed"
            logger.warning("%s %s was interrupted %s", self.model.__name__, row.pk, what)
            if row.resumed:
                row.as_read().filter(_INTERRUPTED).update(state=State.FAILED, failure=Failure.INTERRUPTED)
            else:
                _again(row, _INTERRUPTED, resumed=True)


def cancel(row: Queued) -> None:
    """Does nothing once the outcome is written. Until then, it never will be."""
    pending = type(row)._default_manager.filter(pk=row.pk, state__in=PENDING)
    pending.update(state=State.FAILED, failure=Failure.CANCELLED, heartbeat=Now())


def retry(row: Queued) -> None:
    """Does nothing unless it has failed or was interrupted, so a second click is harmless."""
    _again(row, Q(state=State.FAILED) | _INTERRUPTED, resumed=False)


def redo(row: Queued) -> None:
    """For one that is ready."""
    _again(row, Q(state=State.READY), resumed=False)


def hand_back(row: Queued) -> None:
    """For a worker that is told to stop. That is no fault of the work's, so it keeps its one resumption."""
    _again(row, Q(state=State.RUNNING))


def is_interrupted(row: Queued) -> bool:
    return row.as_read().filter(_INTERRUPTED).exists()


def lacks_worker(row: Queued) -> bool:
    """It has waited long, and not because others are being prepared."""
    attended = type(row)._default_manager.filter(~_SILENT, started__isnull=False).exclude(_WAITING)
    return row.as_read().filter(_WAITING, _SILENT).exists() and not attended.exists()


def _again(row: Queued, condition: Q, **more: bool) -> None:
    waiting = {"state": State.WAITING, "stage": "", "page": 0, "failure": "", "heartbeat": Now()}
    row.as_read().filter(condition).update(attempt=F("attempt") + 1, **waiting, **more)
