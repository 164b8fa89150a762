"""Where today's side of each compared row spends its time."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from bench import probe, sides, tower, visitor
from bench.comparison import Field
from bench.probe import Document
from bench.report import profile
from cargas import start_django

# The command must import everything under the profiler, so it has a process of its own.
_COMMAND = """
import contextlib, io
from bench.report import profile

def command():
    with contextlib.redirect_stdout(io.StringIO()):
        from cargas.cli import main

        main()

profile(command)
"""


def _warm(document: Callable[[], Document]) -> None:
    fresh = [tower.refinished(document(), number) for number in range(6)]
    probe.take_down(fresh.pop())
    profile(lambda: probe.take_down(fresh.pop()), len(fresh))


def _first(work: str, document: Callable[[], Document]) -> None:
    profile(partial(probe.WORKS[work], document()))


def _command() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "tower.json")
        file.write_text(json.dumps(tower.typed()))
        subprocess.run([sys.executable, "-c", _COMMAND, "calc", "--json", file], cwd=sides.ROOT, check=True)


def _edit(document: Callable[[], Document], field: Field, rounds: int) -> None:
    from django.core.management import call_command

    start_django()
    call_command("migrate", verbosity=0)
    from bench.site import InProcess, lone_engineer
    from projects import store

    user = lone_engineer()
    project = store.create(user, document())
    type_next = partial(field(project.get_absolute_url(), store.load(project)).type, InProcess(user))
    type_next()
    profile(type_next, rounds)


PROFILES: dict[str, Callable[[], None]] = {
    "takedown": partial(_warm, tower.on_plan),
    "takedown-first": partial(_first, "takedown", tower.on_plan),
    "typed": partial(_warm, tower.typed),
    "typed-first": partial(_first, "takedown", tower.typed),
    "command": _command,
    "edit": partial(_edit, tower.on_plan, visitor.typing_live_load, 50),
    "plan": partial(_edit, tower.on_plan, visitor.typing_beam_section, 5),
    "plan-spacing": partial(_edit, tower.on_plan, visitor.typing_spacing, 5),
    "placed": partial(_edit, tower.with_loads, visitor.typing_placed_load, 3),
    "placed-spacing": partial(_edit, tower.with_loads, visitor.typing_spacing, 3),
    "results": partial(_first, "results", tower.large),
    "workbook": partial(_first, "workbook", tower.large),
}
