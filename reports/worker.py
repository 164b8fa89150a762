"""The worker's two loops: one renders what is queued, while the other keeps its heartbeat and its time."""

import faulthandler
import importlib
import logging
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from threading import Thread

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone
from django.utils.crypto import get_random_string
from django_tasks import DEFAULT_TASK_BACKEND_ALIAS
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

from projects.history.rechecking import recheck_next
from reports import jobs
from reports.attempts import Attempt
from reports.models import Memo

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.15
_TICK_SECONDS = 0.4
_RECOVERY_SECONDS = 2
_RECHECK_SECONDS = 30
_FROZEN_SECONDS = 120


def work(told_to_stop: Callable[[float], bool]) -> None:
    """`told_to_stop` waits up to so many seconds. End the process on return: nothing else stops a render."""
    renderer = Thread(target=_render_for_ever, name="renderer", daemon=True)
    renderer.start()
    outage = _Outage()
    while renderer.is_alive() and not told_to_stop(_TICK_SECONDS):
        # Ends the process even if a library hangs while it holds the interpreter's lock.
        faulthandler.dump_traceback_later(_FROZEN_SECONDS, exit=True)
        if (attempt := Attempt.current) is None:
            continue
        with outage.survived():
            if time.monotonic() - attempt.started > settings.MEMO_SECONDS:
                attempt.fail(Memo.Failure.TOO_LONG)
                logger.error("Memo %s took more than %s s", attempt.pk, settings.MEMO_SECONDS)
                faulthandler.dump_traceback()
                break
            attempt.beat()
    if attempt := Attempt.close():
        with outage.survived():
            jobs.hand_back(attempt)


def run_next() -> bool:
    """Whether a task was waiting. The library's own loop would take the write lock just to look."""
    if not DBTaskResult.objects.ready().exists():
        return False
    Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name=DEFAULT_TASK_BACKEND_ALIAS,
        worker_id=get_random_string(32),
        interval=0,
        startup_delay=False,
        batch=True,
        max_tasks=1,
    ).run()
    abandoned = DBTaskResult.objects.running().filter(started_at__lt=timezone.now() - timedelta(days=1))
    (DBTaskResult.objects.finished() | abandoned).delete()
    return True


def _render_for_ever() -> None:
    # Now, so that the first memo does not wait for it.
    importlib.import_module("weasyprint")
    outage, recovered, recheck_due = _Outage(), 0.0, 0.0
    while True:
        with outage.survived():
            was_busy = run_next()
            if time.monotonic() - recovered > _RECOVERY_SECONDS:
                jobs.recover_interrupted()
                if not was_busy:
                    jobs.recover_lost()
                recovered = time.monotonic()
            # One revision at a time, and only while no memo waits.
            if not was_busy and time.monotonic() > recheck_due and not recheck_next():
                recheck_due = time.monotonic() + _RECHECK_SECONDS
            if not was_busy:
                time.sleep(_POLL_SECONDS)


class _Outage:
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
