"""Running the real `cargas` command."""

import os
import re
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import psycopg

from tests import postgres

ROOT = Path(__file__).resolve().parent.parent
CARGAS = (sys.executable, "-m", "cargas")


def environment(data_dir, **variables):
    own = {"CARGAS_DATA_DIR": str(data_dir), "PYTHONUTF8": "1", "DJANGO_SETTINGS_MODULE": "cargas.settings"}
    if postgres.IS_CHOSEN and "DATABASE_URL" not in variables:
        own["DATABASE_URL"] = _database_of(Path(data_dir))
    return {**os.environ, **own, **variables}


def sql(data_dir, statement):
    """Runs it in the database of the processes that have this data folder, and gives its first row."""
    if postgres.IS_CHOSEN:
        database = psycopg.connect(_database_of(Path(data_dir)), autocommit=True)
    else:
        database = sqlite3.connect(data_dir / "cargas.sqlite3", timeout=60, isolation_level=None)
    with closing(database):
        cursor = database.execute(statement)
        return cursor.fetchone() if cursor.description else None


@cache
def _database_of(_data_dir):
    return postgres.shared().new_database()


def run_cargas(*arguments, data_dir, command=CARGAS, cwd=ROOT, **variables):
    """Run a subcommand to its end. Further keywords are environment variables."""
    return subprocess.run(
        [*command, *map(str, arguments)],
        env=environment(data_dir, **variables),
        cwd=cwd,
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        check=False,
    )


@dataclass
class Server:
    url: str  # with no final slash
    first_start_link: str | None
    data_dir: Path
    log: Path
    process: subprocess.Popen

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8")

    @property
    def workers(self):
        """The ids of the worker processes that it has started, the latest last."""
        return [int(pid) for pid in re.findall(r"Worker (\d+) started", self.output)]


def until(condition):
    """Waits for something that another process does, and returns it."""
    deadline = time.monotonic() + 180
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened"
        time.sleep(0.05)
    return found


@contextmanager
def serving(data_dir, *arguments, **options):
    """`cargas serve` on a free loopback port."""
    with running(data_dir, "serve", "--port", "0", *arguments, **options) as (process, log):
        yield started(process, Path(data_dir), log)


@contextmanager
def running(data_dir, *arguments, command=CARGAS, cwd=ROOT, **variables):
    """A subcommand that does not end by itself: its process, and the file of what it prints."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "serve.log")
        with log.open("wb") as output:
            process = subprocess.Popen(
                [*command, *arguments],
                env=environment(data_dir, **variables),
                cwd=cwd,
                stdout=output,
                stderr=subprocess.STDOUT,
            )
        try:
            yield process, log
        finally:
            process.terminate()
            process.wait(timeout=30)
            # pytest shows this when the test has failed.
            print(log.read_text(encoding="utf-8"))


def started(process, data_dir, log):
    deadline = time.monotonic() + 90
    while process.poll() is None and time.monotonic() < deadline:
        text = log.read_text(encoding="utf-8")
        if address := re.search(r"(http://\S+:\d+)/ ", text):
            link = re.search(r"http://\S+/start/\S+", text)
            return Server(address[1], link and link[0], data_dir, log, process)
        time.sleep(0.05)
    raise AssertionError(f"cargas serve did not start:\n{log.read_text(encoding='utf-8')}")
