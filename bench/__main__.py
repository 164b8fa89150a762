"""Measure the parts named, or all, and print a Markdown table. It uses a throwaway data folder and SQLite."""

import argparse
import os
import platform
import sys
import tempfile

from bench import engine, report, tower
from cargas import start_django

_OF_ENGINE = {"formula": engine.formula, "takedown": engine.takedown, "command": engine.command}
_OF_SITE = ("edit", "keystroke", "memo", "tower-memo", "lists")


def main() -> None:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join([*_OF_ENGINE, *_OF_SITE]))
    parser.add_argument("--profile", choices=["takedown", "edit"], help="print a profile instead")
    args = parser.parse_args()
    parts = args.parts or [*_OF_ENGINE, *_OF_SITE]
    if unknown := set(parts) - {*_OF_ENGINE, *_OF_SITE}:
        parser.error(f"no such part: {', '.join(sorted(unknown))}")
    for name in [name for name in os.environ if name.startswith("CARGAS_") or name == "DATABASE_URL"]:
        if name != "CARGAS_CHROMIUM":
            del os.environ[name]
    os.environ["CARGAS_LOG_LEVEL"] = "warning"
    with tempfile.TemporaryDirectory(prefix="cargas-bench-") as os.environ["CARGAS_DATA_DIR"]:
        if args.profile:
            _profile(args.profile)
        else:
            _measure(parts)


def _measure(parts: list[str]) -> None:
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores\n\n{report.HEADER}")
    for row in (row for part in parts if part in _OF_ENGINE for row in _OF_ENGINE[part]()):
        print(row, flush=True)
    if set(parts).isdisjoint(_OF_SITE):
        return
    start_django()
    from bench import editing, lists, memos, site

    measures = (editing.edit, editing.keystroke, memos.sample, memos.of_tower, lists.lists)
    table = sys.stdout
    with site.running() as running:
        for part, measure in zip(_OF_SITE, measures, strict=True):
            for row in measure(running) if part in parts else ():
                print(row, file=table, flush=True)


def _profile(work: str) -> None:
    if work == "takedown":
        document = tower.on_plan()
        report.profile(lambda: engine.take_down(document), 5)
        return
    start_django()
    from django.core.management import call_command

    from bench import editing

    call_command("migrate", verbosity=0)
    report.profile(editing.in_process(), 50)


main()
