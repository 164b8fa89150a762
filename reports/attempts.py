"""One attempt to render a memo. Each write names the attempt, so one that was given up for dead changes nothing."""

import logging
import re
import time
from threading import Lock
from typing import ClassVar

from django.db import connection, transaction
from django.db.models.functions import Now

from projects.outages import is_outage
from reports import preparing
from reports.models import Memo, Rendering

logger = logging.getLogger(__name__)

_WEASYPRINT = logging.getLogger("weasyprint.progress")
_BEAT_SECONDS = 3


class _SupersededError(Exception):
    """The memo was deleted, or belongs to a later attempt."""


class Attempt:
    # The one that this process is running. The worker's main thread keeps its heartbeat.
    current: ClassVar["Attempt | None"] = None
    # Held from taking a memo until `current` says so, or a worker that stops in between would abandon it.
    _taking: ClassVar[Lock] = Lock()
    _is_closed: ClassVar[bool] = False

    def __init__(self, pk: int, number: int) -> None:
        self.pk, self.number = pk, number
        self.started = self._last_beat = time.monotonic()
        self._progress = self._reported = (Memo.Stage.CALCULATING, 0)
        self._superseded = False

    @classmethod
    def close(cls) -> "Attempt | None":
        """This process takes no more memos. Gives the attempt that is still running."""
        with cls._taking:
            cls._is_closed = True
            return cls.current

    def run(self) -> None:
        if not self._take():
            return
        logger.info("Memo %s is being rendered, attempt %s", self.pk, self.number)
        _WEASYPRINT.setLevel(logging.INFO)
        _WEASYPRINT.addFilter(self._follow)
        try:
            self._store(preparing.render(Memo.objects.get(pk=self.pk)))
        except (_SupersededError, Memo.DoesNotExist):
            logger.warning("Attempt %s at memo %s is no longer wanted", self.number, self.pk)
        except Exception as error:
            if is_outage(error):
                # With no heartbeat, the memo is resumed when the database returns.
                raise
            logger.exception("Memo %s could not be rendered", self.pk)
            self.fail(_cause_of(error))
        finally:
            _WEASYPRINT.removeFilter(self._follow)
            _WEASYPRINT.setLevel(logging.NOTSET)
            Attempt.current = None

    def beat(self) -> None:
        """Writes only when there is news, or a sign of life is due."""
        stage, page = progress = self._progress
        if progress != self._reported or time.monotonic() - self._last_beat > _BEAT_SECONDS:
            self._superseded = not self._write(stage=stage, page=page)
            self._reported, self._last_beat = progress, time.monotonic()

    def fail(self, cause: Memo.Failure) -> None:
        self._write(state=Memo.State.FAILED, failure=cause)

    def _take(self) -> bool:
        with self._taking:
            if self._is_closed:
                return False
            if is_taken := self._write(Memo.State.WAITING, state=Memo.State.RENDERING, stage=Memo.Stage.CALCULATING):
                Attempt.current = self
            return is_taken

    def _store(self, pdf: bytes) -> None:
        # The database may have restarted during a long render.
        if not connection.is_usable():
            connection.close()
        with transaction.atomic():
            if not self._write(state=Memo.State.READY):
                raise _SupersededError
            Rendering.objects.create(memo_id=self.pk, content=pdf)
        logger.info("Memo %s was rendered in %.1f s", self.pk, time.monotonic() - self.started)

    def _write(self, expected: Memo.State = Memo.State.RENDERING, **fields: object) -> bool:
        row = Memo.objects.filter(pk=self.pk, attempt=self.number, state=expected)
        return bool(row.update(heartbeat=Now(), **fields))

    def _follow(self, record: logging.LogRecord) -> bool:
        """Reads WeasyPrint's account of its steps, and keeps it out of the log."""
        if self._superseded:
            raise _SupersededError
        message, stage = record.getMessage(), self._progress[0]
        if page := re.match(r"Step 5 .* Page (\d+)", message):
            self._progress = (stage if stage == Memo.Stage.NUMBERING else Memo.Stage.LAYING_OUT, int(page[1]))
        elif message.startswith("Step 5"):
            self._progress = (Memo.Stage.NUMBERING, 1)
        elif message.startswith(("Step 6", "Step 7")):
            self._progress = (Memo.Stage.WRITING, 0)
        else:
            self._progress = (Memo.Stage.COMPOSING, 0)
        return False


def _cause_of(error: Exception) -> Memo.Failure:
    if isinstance(error, preparing.UnrenderableError):
        return error.cause
    return Memo.Failure.MEMORY if isinstance(error, MemoryError) else Memo.Failure.FAULT
