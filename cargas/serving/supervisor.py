"""Keeping the workers alive, for exactly as long as this process: one for memos, and one for jobs while any wait."""

import importlib
import io
import logging
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import Connection
from threading import Event, Thread
from typing import Any, Protocol

from cargas import start_django

logger = logging.getLogger(__name__)

_GRACE_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 30
_LOOK_SECONDS = 0.25


class _Lifeline(Protocol):
    """The worker's end of a pipe that carries nothing. The system closes the other end however its owner dies."""

    def poll(self, timeout: float, /) -> bool: ...


@contextmanager
def supervised_workers() -> Iterator[None]:
    stopping = Event()
    supervisors = [Thread(target=_supervise, args=[stopping, each], name="supervisor") for each in (True, False)]
    # Stop in the same orderly way as on Ctrl+C.
    previous = signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(0))
    for supervisor in supervisors:
        supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        signal.signal(signal.SIGTERM, previous)
        for supervisor in supervisors:
            supervisor.join()


def _supervise(stopping: Event, of_memos: bool) -> None:
    pause = 0.5
    while not stopping.is_set() and (of_memos or _a_job_waits(stopping)):
        started = time.monotonic()
        try:
            _run_worker(stopping, of_memos)
        except OSError:
            logger.exception("The worker could not be started")
        # A worker that keeps dying as it starts must not take the processor from the server.
        pause = 0.5 if time.monotonic() - started > _LONGEST_PAUSE_SECONDS else pause
        stopping.wait(pause)
        pause = min(pause * 2, _LONGEST_PAUSE_SECONDS)


def _a_job_waits(stopping: Event) -> bool:
    """Waits until one does, or until it is time to stop."""
    from django.db import Error, connection

    from projects.jobs.work import JOBS

    try:
        while not stopping.wait(_LOOK_SECONDS):
            try:
                if JOBS.needs_worker():
                    return True
            except Error:
                # The other worker logs it.
                connection.close()
                stopping.wait(1)
        return False
    finally:
        connection.close()


def _run_worker(stopping: Event, of_memos: bool) -> None:
    # Not forked: it must inherit neither the listening socket nor a database connection.
    context = multiprocessing.get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    process = context.Process(target=_be_worker, args=[theirs, of_memos], name="worker")
    with ours:
        with theirs:
            process.start()
        logger.info("Worker %s started, for %s", process.pid, "memos" if of_memos else "jobs")
        while not stopping.wait(0.2):
            if not process.is_alive():
                # It ends of its own accord when it is idle, or to stop its work.
                level = logging.WARNING if process.exitcode else logging.INFO
                logger.log(level, "Worker %s ended with status %s", process.pid, process.exitcode)
                return
    process.join(_GRACE_SECONDS)
    process.kill()
    process.join()


def _be_worker(lifeline: _Lifeline, of_memos: bool) -> None:
    _step_back()
    start_django()

    from projects.history.rechecking import recheck_next
    from projects.jobs.work import JOBS, discard_next
    from projects.jobs.worker import work
    from reports.jobs import MEMOS

    told_to_stop = _stop_request(lifeline)
    if of_memos:
        # Now, so that the first memo does not wait for it.
        importlib.import_module("weasyprint")
        work(MEMOS, told_to_stop, lambda: discard_next() or recheck_next())
    else:
        # Every kind of job is declared by a module that the routes lead to.
        importlib.import_module("cargas.urls")
        work(JOBS, told_to_stop)
    # The usual clean-up could crash under work that is still running.
    os._exit(0)


def be_helper(pipe: Connection, idle_seconds: float) -> None:
    """For `cargas.serving.helpers`, which a new process cannot import until it has started Django."""
    _step_back()

    from cargas.wsgi import application
    from projects.jobs.apart import IN_HELPER

    def start_response(status: str, headers: Any, _error: Any = None, /) -> Any:
        pipe.send((status, headers))

    with suppress(EOFError, OSError):
        while pipe.poll(idle_seconds):
            environ = pipe.recv() | {"wsgi.errors": sys.stderr, IN_HELPER: True}
            environ["wsgi.input"] = io.BytesIO(pipe.recv_bytes())
            with closing(application(environ, start_response)) as response:
                pipe.send_bytes(b"".join(response))


def _stop_request(lifeline: _Lifeline) -> Callable[[float], bool]:
    terminated = Event()
    signal.signal(signal.SIGTERM, lambda *_signal: terminated.set())

    def told_to_stop(seconds: float) -> bool:
        try:
            return lifeline.poll(seconds) or terminated.is_set()
        except OSError:  # how Windows reports a closed pipe
            return True

    return told_to_stop


def _step_back() -> None:
    """For a process that the server starts: it takes a lower priority, and leaves Ctrl+C to the server."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "win32":
        import ctypes
        from subprocess import BELOW_NORMAL_PRIORITY_CLASS

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(5)
