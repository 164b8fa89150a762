"""One attempt at a job or a memo. Each write names the attempt, so one that was given up for dead changes nothing."""

import logging
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from threading import Lock
from typing import Any, ClassVar

from django.db import connection, transaction
from django.db.models.functions import Now

from projects import store
from projects.jobs.models import Failure, Queued, Stage, State
from projects.outages import is_outage

logger = logging.getLogger(__name__)

# The transaction that marks a row ready, if it is still wanted.
Finishing = Callable[[], AbstractContextManager[None]]
# Does a row's work with no lock, and then writes its outcome within that transaction.
Perform = Callable[[Any, Finishing], None]
_BEAT_SECONDS = 3


class FailedError(Exception):
    """A failure that is no fault of Cargas. `fields` go into the row with it."""

    def __init__(self, cause: str, **fields: object) -> None:
        super().__init__(cause)
        self.cause, self.fields = cause, fields


class _UnwantedError(Exception):
    """The row was cancelled or deleted, or belongs to a later attempt."""


def report(stage: Stage, page: int = 0) -> None:
    """Tells the progress page, and is where cancelled work stops. Outside a worker it does nothing."""
    if attempt := Attempt.current:
        if attempt.unwanted_since is not None:
            raise _UnwantedError
        attempt.progress = (stage, page)


class Attempt:
    # The one that this process is running. The worker's main thread keeps its heartbeat.
    current: ClassVar["Attempt | None"] = None
    # Held from taking a row until `current` says so, or a worker that stops in between would abandon it.
    _taking: ClassVar[Lock] = Lock()
    _is_closed: ClassVar[bool] = False

    def __init__(self, row: Queued, perform: Perform) -> None:
        self.row, self._perform = row, perform
        self.started = self._last_beat = time.monotonic()
        self.progress = self._reported = (Stage.CALCULATING, 0)
        self.unwanted_since: float | None = None

    def __str__(self) -> str:
        return f"{type(self.row).__name__} {self.row.pk}"

    @classmethod
    def close(cls) -> "Attempt | None":
        """This process takes no more. Gives the attempt that is still running."""
        with cls._taking:
            cls._is_closed = True
            return cls.current

    def run(self) -> None:
        if not self._take():
            return
        logger.info("%s is being prepared, attempt %s", self, self.row.attempt)
        try:
            if (row := self.row.as_read().first()) is None:
                raise _UnwantedError
            self._perform(row, self._finishing)
            logger.info("%s was prepared in %.1f s", self, time.monotonic() - self.started)
        except _UnwantedError:
            logger.info("%s, attempt %s, is no longer wanted", self, self.row.attempt)
        except FailedError as error:
            logger.info("%s has failed: %s", self, error.cause)
            self.fail(error.cause, **error.fields)
        except Exception as error:
            if is_outage(error):
                # With no heartbeat, it is resumed when the database returns.
                raise
            logger.exception("%s could not be prepared", self)
            self.fail(Failure.MEMORY if isinstance(error, MemoryError) else Failure.FAULT)
        finally:
            Attempt.current = None

    def beat(self) -> None:
        """Writes only when there is news, or a sign of life is due."""
        stage, page = progress = self.progress
        if progress != self._reported or time.monotonic() - self._last_beat > _BEAT_SECONDS:
            is_wanted = self._write(stage=stage, page=page)
            self._reported, self._last_beat = progress, time.monotonic()
        else:
            is_wanted = self.row.as_read().filter(state=State.RUNNING).exists()
        if not is_wanted and self.unwanted_since is None:
            self.unwanted_since = time.monotonic()

    def fail(self, cause: str, **fields: object) -> None:
        self._write(state=State.FAILED, failure=cause, **fields)

    def _take(self) -> bool:
        with self._taking:
            if self._is_closed:
                return False
            if is_taken := self._write(State.WAITING, state=State.RUNNING, stage=Stage.CALCULATING, started=Now()):
                Attempt.current = self
            return is_taken

    @contextmanager
    def _finishing(self) -> Iterator[None]:
        # The database may have restarted meanwhile.
        if not connection.is_usable():
            connection.close()
        with transaction.atomic():
            # The project before the row, as whoever destroys a project locks them.
            store.lock(self.row.project_id)
            if not self._write(state=State.READY):
                raise _UnwantedError
            yield

    def _write(self, expected: State = State.RUNNING, /, **fields: object) -> bool:
        return bool(self.row.as_read().filter(state=expected).update(heartbeat=Now(), **fields))
