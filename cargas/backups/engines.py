"""What SQLite and PostgreSQL each do in their own way."""

import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import OperationalError, connection, transaction

from cargas.terminal import RefusedError
from cargas.terminal import gettext as _

# For a server that has just been told to stop.
_PATIENCE_SECONDS = 2
_OTHERS = """
    SELECT 1 FROM pg_stat_activity
    WHERE datname = current_database() AND pid <> pg_backend_pid()
    AND application_name = current_setting('application_name')
"""


def is_sqlite() -> bool:
    return connection.vendor == "sqlite"


def name() -> str:
    """The file, or PostgreSQL's name for it. Never a password."""
    return str(connection.settings_dict["NAME"])


@contextmanager
def snapshot() -> Iterator[None]:
    """Every read in the block sees the same moment, and no writer waits for it."""
    if is_sqlite():
        # Not atomic(), which our settings make take the write lock.
        _execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.connection.rollback()
    else:
        with transaction.atomic():
            _execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield


@contextmanager
def alone() -> Iterator[None]:
    """Refuses if a server or a worker has the database open."""
    try:
        if not (_lock_sqlite() if is_sqlite() else _others_leave()):
            message = _(
                "The database is in use. Stop cargas serve, cargas worker and any other program that has it open."
            )
            raise RefusedError(message)
        yield
    finally:
        connection.close()


@contextmanager
def all_or_nothing() -> Iterator[None]:
    """A transaction in which tables may be made and filled in any order."""
    # SQLite cannot switch its checks off once a transaction has begun. PostgreSQL's are deferred anyway.
    with connection.constraint_checks_disabled(), transaction.atomic():
        yield
        connection.check_constraints()


def drop(tables: Iterable[str]) -> None:
    for table in tables:
        _execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{'' if is_sqlite() else ' CASCADE'}")


def _lock_sqlite() -> bool:
    """With a write-ahead log, even an idle connection denies this lock. It is held until ours closes."""
    _execute(f"PRAGMA busy_timeout = {_PATIENCE_SECONDS * 1000}", "PRAGMA locking_mode = EXCLUSIVE")
    try:
        _execute("BEGIN EXCLUSIVE", "COMMIT")
    except OperationalError as error:
        if getattr(error.__cause__, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
            return False
        raise
    return True


def _others_leave() -> bool:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    with connection.cursor() as cursor:
        while time.monotonic() < deadline:
            cursor.execute(_OTHERS)
            if not cursor.fetchone():
                return True
            time.sleep(0.1)
    return False


def _execute(*statements: str) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
