"""
This process's writers take turns, in order of arrival. Left to SQLite they sleep and try again, ever less often, so
under load the one that has waited longest is the least likely to get in.
"""

import re
import sqlite3
from collections import deque
from collections.abc import Callable
from threading import Condition
from typing import Any

from django.db.backends.sqlite3 import base

_WRITES = re.compile(r"\s*(BEGIN (IMMEDIATE|EXCLUSIVE)|INSERT|UPDATE|DELETE)\b", re.IGNORECASE)


class Queue:
    def __init__(self) -> None:
        self._writers: deque[object] = deque()
        self._moved = Condition()

    def wait_for_turn(self, writer: object, seconds: float) -> bool:
        with self._moved:
            self._writers.append(writer)
            is_first = False
            try:
                is_first = self._moved.wait_for(lambda: self._writers[0] is writer, seconds)
            finally:
                if not is_first:
                    self.leave(writer)
            return is_first

    def leave(self, writer: object) -> None:
        with self._moved:
            self._writers.remove(writer)
            self._moved.notify_all()


_QUEUES: dict[str, Queue] = {}


class DatabaseWrapper(base.DatabaseWrapper):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._turn_in: Queue | None = None
        self.execute_wrappers.append(self._in_turn)

    def _in_turn(self, execute: Callable[..., Any], sql: str, *more: Any) -> Any:
        if self._turn_in is None and _WRITES.match(sql) and not self.is_in_memory_db():
            queue = _QUEUES.setdefault(str(self.settings_dict["NAME"]), Queue())
            if not queue.wait_for_turn(self, self.settings_dict["OPTIONS"]["timeout"]):
                with self.wrap_database_errors:
                    raise sqlite3.OperationalError("database is locked")
            self._turn_in = queue
        try:
            return execute(sql, *more)
        finally:
            self._end_turn_if_done()

    def commit(self) -> None:
        try:
            super().commit()
        finally:
            self._end_turn_if_done()

    def rollback(self) -> None:
        try:
            super().rollback()
        finally:
            self._end_turn_if_done()

    def close(self) -> None:
        try:
            super().close()
        finally:
            self._end_turn()

    def _end_turn_if_done(self) -> None:
        if self._turn_in and not self.connection.in_transaction:
            self._end_turn()

    def _end_turn(self) -> None:
        if queue := self._turn_in:
            self._turn_in = None
            queue.leave(self)
