"""Keeping one worker process alive, for exactly as long as this one."""

import logging
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread
from typing import Protocol

from cargas import start_django

logger = logging.getLogger(__name__)

_GRACE_SECONDS = 5
_LONGEST_PAUSE_SECONDS = 30


class _Lifeline(Protocol):
    """The worker's end of a pipe that carries nothing. The system closes the other end however its owner dies."""

    def poll(self, timeout: float, /) -> bool: ...


@contextmanager
def supervised_worker() -> Iterator[None]:
    stopping = Event()
    supervisor = Thread(target=_supervise, args=[stopping], name="supervisor")
    # Stop in the same orderly way as on Ctrl+C.
    previous = signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(0))
    supervisor.start()
    try:
        yield
    finally:
        stopping.set()
        signal.signal(signal.SIGTERM, previous)
        supervisor.join()


def _supervise(stopping: Event) -> None:
    pause = 0.5
    while not stopping.is_set():
        started = time.monotonic()
        try:
            _run_worker(stopping)
        except OSError:
            logger.exception("The worker could not be started")
        # A worker that keeps dying as it starts must not take the processor from the server.
        pause = 0.5 if time.monotonic() - started > _LONGEST_PAUSE_SECONDS else pause
        stopping.wait(pause)
        pause = min(pause * 2, _LONGEST_PAUSE_SECONDS)


def _run_worker(stopping: Event) -> None:
    # Not forked: it must inherit neither the listening socket nor a database connection.
    context = multiprocessing.get_context("spawn")
    theirs, ours = context.Pipe(duplex=False)
    process = context.Process(target=_be_worker, args=[theirs], name="worker")
    with ours:
        with theirs:
            process.start()
        logger.info("Worker %s started", process.pid)
        while not stopping.wait(0.2):
            if not process.is_alive():
                logger.warning("Worker %s ended with status %s; another will start", process.pid, process.exitcode)
                return
    process.join(_GRACE_SECONDS)
    process.kill()
    process.join()


def _be_worker(lifeline: _Lifeline) -> None:
    # Ctrl+C reaches both processes, and the supervisor decides.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _lower_priority()
    start_django()

    from reports.worker import work

    work(_stop_request(lifeline))
    # The usual clean-up could crash under a render that is still running.
    os._exit(0)


def _stop_request(lifeline: _Lifeline) -> Callable[[float], bool]:
    terminated = Event()
    signal.signal(signal.SIGTERM, lambda *_signal: terminated.set())

    def told_to_stop(seconds: float) -> bool:
        try:
            return lifeline.poll(seconds) or terminated.is_set()
        except OSError:  # how Windows reports a closed pipe
            return True

    return told_to_stop


def _lower_priority() -> None:
    if sys.platform == "win32":
        import ctypes
        from subprocess import BELOW_NORMAL_PRIORITY_CLASS

        this_process = ctypes.c_void_p(-1)
        ctypes.windll.kernel32.SetPriorityClass(this_process, BELOW_NORMAL_PRIORITY_CLASS)
    else:
        os.nice(5)
