"""The processes that answer the slow requests of `projects.jobs.apart`, and the turns that those take."""

import logging
import multiprocessing
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from threading import Lock, Semaphore
from typing import Any

from django.db import connections
from waitress.task import ThreadedTaskDispatcher

from cargas.serving.supervisor import be_helper
from projects.jobs.apart import HAS_FAILED, WAITING, HandOver

logger = logging.getLogger(__name__)

Environ = dict[str, Any]
Application = Callable[[Environ, Any], Iterable[bytes]]
Reply = tuple[str, list[tuple[str, str]], bytes]

_THREADS = 8
# In each lane. A firm has one at a time, so there is always one for the others.
_HELPERS = 2
# Then a helper ends, which gives its memory back.
_IDLE_SECONDS = 600


class Threads(ThreadedTaskDispatcher):
    """Waitress's, with one more for each request that only waits."""

    def __init__(self) -> None:
        super().__init__()
        self._wanted, self._counting = 0, Lock()
        self._add(_THREADS)

    @contextmanager
    def one_waiting(self) -> Iterator[None]:
        connections.close_all()
        self._add(1)
        try:
            yield
        finally:
            self._add(-1)

    def handler_thread(self, thread_no: int) -> None:
        super().handler_thread(thread_no)
        connections.close_all()

    def _add(self, count: int) -> None:
        with self._counting:
            self._wanted += count
            self.set_thread_count(self._wanted)


class WithHelpers:
    """The application, as waitress calls it. A helper is started when first needed."""

    def __init__(self, application: Application, threads: Threads) -> None:
        self._application, self._threads = application, threads
        self._waiting: Counter[int | None] = Counter()
        self._lock = Lock()
        # So that nothing that a person waits for is behind an elastic analysis, which nobody does.
        self._lanes = {is_solving: _Lane() for is_solving in (False, True)}

    def __call__(self, environ: Environ, start_response: Any) -> Iterable[bytes]:
        try:
            return self._application(environ | {WAITING: self._waiting}, start_response)
        except HandOver as whose:
            firm, person, lane = whose.firm, whose.person, self._lanes[whose.is_solving]
        environ["wsgi.input"].seek(0)
        try:
            with self._threads.one_waiting(), self._counted(person), lane.turn(firm, person):
                status, headers, body = lane.ask(environ)
        except (EOFError, OSError) as error:
            logger.error("A helper ended before it answered, and another will start: %r", error)
            environ["wsgi.input"].seek(0)
            return self._application(environ | {HAS_FAILED: True}, start_response)
        start_response(status, headers)
        return [body]

    @contextmanager
    def _counted(self, person: int | None) -> Iterator[None]:
        with self._lock:
            self._waiting[person] += 1
        try:
            yield
        finally:
            with self._lock:
                self._waiting[person] -= 1


class _Lane:
    """Some helpers, and the line for them."""

    def __init__(self) -> None:
        self._turns: defaultdict[object, Lock] = defaultdict(Lock)
        self._lock, self._free = Lock(), Semaphore(_HELPERS)
        self._idle: list[_Helper] = []

    @contextmanager
    def turn(self, firm: int | None, person: int | None) -> Iterator[None]:
        """Only one of a person's requests is in their firm's line, and only one of a firm's in the helpers'."""
        with self._lock:
            own, of_firm = self._turns[firm, person], self._turns[firm]
        with own, of_firm, self._free:
            yield

    def ask(self, environ: Environ) -> Reply:
        with self._lock:
            self._idle = [helper for helper in self._idle if helper.is_ready]
            idle = self._idle.pop() if self._idle else None
        helper = idle or _Helper()
        reply = helper.ask(environ)
        with self._lock:
            self._idle.append(helper)
        return reply


class _Helper:
    """It ends once this end of its pipe is closed, as when this object or this process goes."""

    def __init__(self) -> None:
        # Not forked: it must inherit neither the listening socket nor a database connection.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=be_helper, args=[theirs, _IDLE_SECONDS], name="helper", daemon=True)
        with theirs:
            self._process.start()
        self._used = time.monotonic()
        logger.info("Helper %s started", self._process.pid)

    @property
    def is_ready(self) -> bool:
        return self._process.is_alive() and time.monotonic() - self._used < _IDLE_SECONDS - 10

    def ask(self, environ: Environ) -> Reply:
        self._pipe.send({name: value for name, value in environ.items() if isinstance(value, str)})
        self._pipe.send_bytes(environ["wsgi.input"].read())
        status, headers = self._pipe.recv()
        body, self._used = self._pipe.recv_bytes(), time.monotonic()
        return status, headers, body
