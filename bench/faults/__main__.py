"""Run the drills named, or all, on loopback and in throwaway folders. The status is 1 if a promise fails."""

import argparse
import os
import platform
import signal
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, redirect_stdout
from pathlib import Path

from bench.faults import disks, editors, memos, outages
from bench.faults.installation import Installation
from bench.report import HEADER, Row

_DRILLS: dict[str, Callable[[Installation], Iterator[Row]]] = {
    "editors": editors.at_once,
    "server": editors.server_killed,
    "memos": memos.interrupted,
    "disk": outages.full_disk,
    "restart": outages.restarts,
}
_DATABASES = ["sqlite", "postgresql"]


def main() -> int:
    parser = argparse.ArgumentParser(prog="make faults", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(_DRILLS))
    parser.add_argument("--database", choices=_DATABASES, help="only this one")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(_DRILLS):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    # So that being stopped leaves no server or mounted disk behind.
    signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(1))
    # They may name an installation that somebody cares for.
    for name in [name for name in os.environ if name.startswith(("CARGAS_", "DATABASE_URL", "PG"))]:
        del os.environ[name]
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n\n{HEADER}", flush=True)
    table, missed = sys.stdout, False
    # What each process printed is echoed when it stops, and does not belong in the table.
    with redirect_stdout(sys.stderr):
        for part in args.parts or _DRILLS:
            for database in [args.database] if args.database else _DATABASES:
                for row in _run(part, database) if (part, database) != ("restart", "sqlite") else ():
                    print(row, file=table, flush=True)
                    missed |= row.holds is False
    return int(missed)


def _run(part: str, database: str) -> Iterator[Row]:
    started, load = time.monotonic(), os.getloadavg()[0]
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="cargas-faults-")))
        if part == "disk":
            stack.enter_context(disks.mounted(folder))
        postgres = stack.enter_context(disks.postgres_in(folder)) if database == "postgresql" else None
        yield from _DRILLS[part](Installation(folder / "data", postgres))
    took = time.monotonic() - started
    yield Row("… the drill, with its set-up", f"{took:.0f} s; load {load:.1f} before, {os.getloadavg()[0]:.1f} after")


sys.exit(main())
