"""Measure the parts named, or all, and print Markdown tables. It uses a throwaway data folder and SQLite."""

import argparse
import os
import platform
import sys
import tempfile
from collections.abc import Iterable
from typing import TextIO

from bench import comparison, elastic, engine, office, report, sides
from bench.comparison import Comparison
from bench.profiles import PROFILES
from cargas import start_django

_COMPARED = {
    "takedown": Comparison.takedown,
    "command": Comparison.command,
    "edit": Comparison.edit,
    "plan": Comparison.plan,
    "placed": Comparison.placed,
    "results": Comparison.results,
    "workbook": Comparison.workbook,
}
# These need no site of the benchmark's own process.
_APART = {
    "formula": engine.formula,
    "scaling": engine.scaling,
    "free": engine.free_members,
    "start": engine.start_up,
    "pynite": elastic.against_pynite,
    "elastic": elastic.buildings,
    "office": office.office,
}
_OF_SITE = ("queries", "keystroke", "drawing", "import", "memo", "tower-memo", "lists")
_GROUPS = {"compared": [*_COMPARED], "alone": [*_APART, *_OF_SITE]}


def main() -> None:
    known = "; ".join(f"{group}, or any of it: {', '.join(parts)}" for group, parts in _GROUPS.items())
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=known)
    parser.add_argument("--rounds", type=int, default=sys.maxsize, help="at most so many for a compared row")
    parser.add_argument("--profile", choices=PROFILES, help="print today's profile of a compared row instead")
    args = parser.parse_args()
    parts = {part for name in args.parts or _GROUPS for part in _GROUPS.get(name, [name])}
    if unknown := parts.difference(*_GROUPS.values()):
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    if args.rounds < 1:
        parser.error("--rounds must be 1 or more")
    for name in [name for name in os.environ if name.startswith("CARGAS_") or name == "DATABASE_URL"]:
        if name != "CARGAS_CHROMIUM":
            del os.environ[name]
    os.environ["CARGAS_LOG_LEVEL"] = "warning"
    with tempfile.TemporaryDirectory(prefix="cargas-bench-") as os.environ["CARGAS_DATA_DIR"]:
        if args.profile:
            PROFILES[args.profile]()
            return
        print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores", flush=True)
        # Kept, for what is printed while a server runs is held back.
        table = sys.stdout
        if not parts.isdisjoint(_COMPARED):
            _compare(parts, args.rounds, table)
        if not parts.isdisjoint(_GROUPS["alone"]):
            _measure(parts, table)


def _compare(parts: set[str], most_rounds: int, table: TextIO) -> None:
    both = Comparison([sides.release_1(), sides.today()], most_rounds)
    _print(["", comparison.HEADER], table)
    for part, measure in _COMPARED.items():
        _print(measure(both) if part in parts else (), table)


def _measure(parts: set[str], table: TextIO) -> None:
    _print(["", report.HEADER], table)
    for part, apart in _APART.items():
        _print(apart() if part in parts else (), table)
    if parts.isdisjoint(_OF_SITE):
        return
    start_django()
    from bench import drawing, importing, memos, pages, site

    measures = (
        pages.queries,
        pages.keystroke,
        drawing.drawing,
        importing.drawing,
        memos.sample,
        memos.of_tower,
        pages.lists,
    )
    with site.running() as running:
        for part, measure in zip(_OF_SITE, measures, strict=True):
            _print(measure(running) if part in parts else (), table)


def _print(rows: Iterable[object], table: TextIO) -> None:
    for row in rows:
        print(row, file=table, flush=True)


main()
