"""A worker's two loops: one does what is queued, while the other keeps its heartbeat and its time."""

import faulthandler
import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Thread

from django.conf import settings
from django.db import Error, connection

from projects.jobs import queues
from projects.jobs.attempts import Attempt
from projects.jobs.models import Failure
from projects.jobs.queues import Queue

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.15
_TICK_SECONDS = 0.4
_RECOVERY_SECONDS = 2
_CHORE_SECONDS = 30
# For cancelled work to reach its next report. After that, the process ends to stop it.
_STOPPING_SECONDS = 2
_IDLE_SECONDS = 120
_FROZEN_SECONDS = 120


def work(queue: Queue, told_to_stop: Callable[[float], bool], chore: Callable[[], bool] | None = None) -> None:
    """`told_to_stop` waits up to so many seconds. End the process on return: nothing else stops running work.

    `chore` is done while nothing waits, and says whether there is more of it. With none, an idle worker returns.
    """
    runner = Thread(target=_run, args=[queue, chore], name="runner", daemon=True)
    runner.start()
    outage = Outage()
    while runner.is_alive() and not told_to_stop(_TICK_SECONDS):
        # Ends the process even if a library hangs while it holds the interpreter's lock.
        faulthandler.dump_traceback_later(_FROZEN_SECONDS, exit=True)
        if (attempt := Attempt.current) is None:
            continue
        with outage.survived():
            if time.monotonic() - attempt.started > settings.MEMO_SECONDS:
                attempt.fail(Failure.TOO_LONG)
                logger.error("%s took more than %s s", attempt, settings.MEMO_SECONDS)
                faulthandler.dump_traceback()
                break
            if attempt.unwanted_since and time.monotonic() - attempt.unwanted_since > _STOPPING_SECONDS:
                logger.info("%s is no longer wanted, and its worker ends to stop it", attempt)
                break
            attempt.beat()
    if attempt := Attempt.close():
        with outage.survived():
            queues.hand_back(attempt.row)


def _run(queue: Queue, chore: Callable[[], bool] | None) -> None:
    outage, recovered, chore_due, busy = Outage(), 0.0, 0.0, time.monotonic()
    while chore or time.monotonic() - busy < _IDLE_SECONDS:
        with outage.survived():
            if time.monotonic() - recovered > _RECOVERY_SECONDS:
                queue.recover_interrupted()
                recovered = time.monotonic()
            if queue.run_next():
                busy = time.monotonic()
                continue
            if chore and time.monotonic() > chore_due and not chore():
                chore_due = time.monotonic() + _CHORE_SECONDS
            time.sleep(_POLL_SECONDS)


class Outage:
    """Logs that the database has gone once, not at each try."""

    def __init__(self) -> None:
        self._ongoing = False

    @contextmanager
    def survived(self) -> Iterator[None]:
        try:
            yield
        except Error as error:
            if not self._ongoing:
                logger.error("The worker cannot use the database, and keeps trying: %s", error)
            self._ongoing = True
            connection.close()
            time.sleep(1)
        else:
            if self._ongoing:
                logger.warning("The worker can use the database again")
            self._ongoing = False
