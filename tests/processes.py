"""Running the real `cargas` command.

In a run of the tests its process is a fork, which has much imported already. Pass `fresh=True` where the start matters.
"""

import os
import re
import shutil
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
from tests.forking import ROOT, Fork

CARGAS = (sys.executable, "-m", "cargas")
MANAGE = (sys.executable, "manage.py")
# The tests turn it on. The benchmark, which starts its processes here too, does not.
may_fork = False
_databases = {}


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


def _database_of(data_dir):
    if data_dir not in _databases:
        _databases[data_dir] = postgres.shared().new_database()
    return _databases[data_dir]


def migrated(data_dir):
    """Gives this data folder a copy of an empty database, which spares its first process the migrations."""
    template = Path(_template().name)
    data_dir.mkdir(exist_ok=True)
    if postgres.IS_CHOSEN:
        _databases[data_dir] = postgres.shared().copy_of(_database_of(template))
    else:
        shutil.copy(template / "cargas.sqlite3", data_dir)
    return data_dir


@cache
def _template():
    folder = tempfile.TemporaryDirectory(prefix="cargas-migrated-")
    done = run_cargas("migrate", data_dir=folder.name, command=MANAGE)
    assert done.returncode == 0, done.stderr
    return folder


def _start(arguments, data_dir, stdout, stderr, *, command=CARGAS, cwd=ROOT, fresh=False, **variables):
    program, *arguments = map(str, [*command, *arguments])
    env = environment(data_dir, **variables)
    # A fork has its parent's interpreter, with its options and its path.
    is_plain = (program, cwd) == (sys.executable, ROOT) and not any(name.startswith("PYTHON") for name in variables)
    if may_fork and is_plain and not fresh and arguments[0] != "-X":
        return Fork(arguments, env, stdout, stderr)
    return subprocess.Popen([program, *arguments], env=env, cwd=cwd, stdout=stdout, stderr=stderr)


def run_cargas(*arguments, data_dir, **options):
    """Run a subcommand to its end. Options are `command`, `cwd`, `fresh`, and environment variables."""
    with tempfile.TemporaryFile("w+", encoding="utf-8") as out, tempfile.TemporaryFile("w+", encoding="utf-8") as err:
        process = _start(arguments, data_dir, out, err, **options)
        try:
            status = process.wait(timeout=120)
        finally:
            process.kill()
        out.seek(0)
        err.seek(0)
        return subprocess.CompletedProcess(process.args, status, out.read(), err.read())


@dataclass
class Server:
    url: str  # with no final slash
    first_start_link: str | None
    data_dir: Path
    log: Path
    process: subprocess.Popen | Fork

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8")

    @property
    def workers(self):
        """The ids of the memo workers that it has started, the latest last."""
        return [int(pid) for pid in re.findall(r"Worker (\d+) started, for memos", self.output)]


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
def running(data_dir, *arguments, **options):
    """A subcommand that does not end by itself: its process, and the file of what it prints."""
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder, "serve.log")
        with log.open("wb") as output:
            process = _start(arguments, data_dir, output, output, **options)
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
