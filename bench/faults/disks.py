"""Two ways to leave a database with no room: a small disk that is really filled, or a limit on its files' size."""

import errno
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from unittest import mock

import psycopg

from bench.faults.installation import Installation
from tests.postgres import Postgres

# Less than one page of SQLite's log, and more than a server's own log of a short run.
_LIMIT = "4096"


@contextmanager
def mounted(folder: Path) -> Iterator[None]:
    """Makes `folder` a small disk. Where mounting is not allowed it stays an ordinary folder."""
    command = ["mount", "-t", "tmpfs", "-o", "size=160m", "cargas-faults", str(folder)]
    subprocess.run(command, capture_output=True, check=False)
    try:
        yield
    finally:
        if folder.is_mount():
            subprocess.run(["umount", "--lazy", str(folder)], check=True)


@contextmanager
def postgres_in(folder: Path) -> Iterator[Any]:
    # It may run as another user.
    folder.chmod(0o711)
    with mock.patch.object(tempfile, "mkdtemp", return_value=tempfile.mkdtemp(dir=folder)):
        postgres = Postgres().__enter__()
    try:
        yield postgres
    finally:
        postgres.__exit__()


def is_on_own_disk(installation: Installation) -> bool:
    disk = installation.folder.parent
    return disk.is_mount() and disk.name.startswith("cargas-faults-")


@contextmanager
def full(installation: Installation, writers: Sequence[int]) -> Iterator[None]:
    """`writers` are the processes that have SQLite open."""
    postgres = installation.postgres
    if is_on_own_disk(installation):
        with _filled(installation.folder.parent):
            yield
    else:
        with limited(_processes_of(postgres) if postgres else writers):
            yield
    if postgres and not (is_on_own_disk(installation) and _answers(postgres)):
        # It stops when it cannot write its log, and whoever makes room starts it again.
        with suppress(AssertionError):
            postgres.stop(crash=True)
        postgres.start()


@contextmanager
def limited(pids: Sequence[int]) -> Iterator[None]:
    """These processes can write nothing past a file's first few bytes. It needs no privilege."""
    for pid in pids:
        _limit(pid, _LIMIT)
    try:
        yield
    finally:
        for pid in pids:
            _limit(pid, "unlimited")


def _limit(pid: int, size: str) -> None:
    # A process that has ended needs none.
    with suppress(FileNotFoundError):
        owner = Path(f"/proc/{pid}").stat()
        command = ["prlimit", f"--pid={pid}", f"--fsize={size}:"]
        done = subprocess.run(command, user=owner.st_uid, group=owner.st_gid, capture_output=True, check=False)
        if done.returncode and Path(f"/proc/{pid}").exists():
            raise RuntimeError(done.stderr.decode())


@contextmanager
def _filled(disk: Path) -> Iterator[None]:
    ballast = disk / "ballast"
    try:
        with ballast.open("wb", buffering=0) as file:
            for _megabyte in range(200):
                file.write(bytes(2**20))
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
    try:
        yield
    finally:
        ballast.unlink()


def _processes_of(postgres: Any) -> list[int]:
    first = int((postgres.folder / "data" / "postmaster.pid").read_text().split()[0])
    with psycopg.connect(postgres.url()) as database:
        others = database.execute("SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()").fetchall()
    return [first, *(pid for (pid,) in others)]


def _answers(postgres: Any) -> bool:
    try:
        psycopg.connect(postgres.url(), connect_timeout=3).close()
    except psycopg.OperationalError:
        return False
    return True
