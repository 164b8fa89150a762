"""A throwaway installation, seen from outside: its processes, and its database through the bare driver."""

import hashlib
import json
import sqlite3
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psycopg

from tests.processes import run_cargas, running, serving

_MEMOS = """
    SELECT memo.id, memo.state, revision.state, rendering.content, file.content, file.sha256
    FROM reports_memo memo
    JOIN projects_revision revision ON revision.id = memo.revision_id
    LEFT JOIN reports_rendering rendering ON rendering.memo_id = memo.id
    LEFT JOIN reports_signedfile file ON file.memo_id = memo.id
"""


@dataclass(frozen=True)
class Seat:
    """A signed-in person, and the area whose live load they type."""

    session: str
    project: int
    floor: str
    area: str

    @property
    def page(self) -> str:
        return f"/projects/{self.project}/floors/{self.floor}/"

    @property
    def at(self) -> str:
        return f"floors/{self.floor}/areas/{self.area}/live"


class Installation:
    def __init__(self, folder: Path, postgres: Any = None) -> None:
        """On SQLite, unless it is given a running `tests.postgres.Postgres`."""
        self.folder, self.postgres = folder, postgres
        self.url: str = postgres.new_database() if postgres else ""
        self.engine = "PostgreSQL" if postgres else "SQLite"

    def seed(self, *, alone: int = 0, together: int = 0, rivals: int = 0, authors: int = 0) -> list[Seat]:
        """Some have a sample each, some an area each of one sample, and rivals one more area of it between them."""
        command = (sys.executable, "-m", "bench.faults.seeding")
        done = run_cargas(
            alone, together, rivals, authors, data_dir=self.folder, command=command, DATABASE_URL=self.url
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        return [Seat(**seat) for seat in json.loads(done.stdout)]

    def server(self) -> AbstractContextManager[Any]:
        server: AbstractContextManager[Any] = serving(self.folder, "--no-worker", DATABASE_URL=self.url)
        return server

    def worker(self) -> AbstractContextManager[tuple[Any, Path]]:
        """Its supervisor, and its log."""
        worker: AbstractContextManager[tuple[Any, Path]] = running(self.folder, "worker", DATABASE_URL=self.url)
        return worker

    def connect(self, patience: float = 60) -> Any:
        if self.postgres:
            return psycopg.connect(self.url, autocommit=True)
        return sqlite3.connect(self.folder / "cargas.sqlite3", timeout=patience, isolation_level=None)

    def rows(self, statement: str) -> list[Any]:
        with closing(self.connect()) as database:
            cursor = database.execute(statement)
            return list(cursor.fetchall()) if cursor.description else []

    def is_sound(self) -> bool:
        """SQLite can check its own file."""
        return bool(self.postgres) or self.rows("PRAGMA integrity_check") == [("ok",)]


def waited(condition: Callable[[], object], seconds: float = 120, pause: float = 0.02) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(pause)
    return True


def half_made(installation: Installation) -> set[int]:
    """The memos that are not as every memo must be, whenever a process dies."""
    return {pk for pk, *memo in installation.rows(_MEMOS) if not _is_whole(*memo)}


def _is_whole(state: str, revision: str, rendered: bytes | None, signed: bytes | None, digest: str | None) -> bool:
    if state == "issued":
        return revision == "issued" and rendered is None and _is_pdf(signed) and digest == _digest_of(signed)
    return revision != "issued" and signed is None and (_is_pdf(rendered) if state == "ready" else rendered is None)


def _is_pdf(content: bytes | None) -> bool:
    return content is not None and content.startswith(b"%PDF-") and content.rstrip().endswith(b"%%EOF")


def _digest_of(content: bytes | None) -> str:
    return hashlib.sha256(content or b"").hexdigest()
