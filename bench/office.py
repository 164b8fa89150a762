"""A colleague's edit of the tower while somebody does long work on the large building, on each database.

As a program, it measures on the database that the environment names, and prints its rows as JSON.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple
from http import HTTPStatus
from typing import Any

from bench import tower
from bench.report import Row, ms, p95
from bench.visitor import Visitor
from cargas import start_django
from tests.postgres import Postgres

_IDLE_EDITS, _PAUSE = 50, 0.05
# Eight workbooks take minutes, one after another. Those that remain after this long are cancelled.
_EXPORTING_SECONDS = 25


def office() -> Iterator[Row]:
    yield from _on("SQLite", "")
    with Postgres() as postgres:
        yield from _on("PostgreSQL", postgres.new_database())


def _on(engine: str, url: str) -> Iterator[Row]:
    with tempfile.TemporaryDirectory(prefix="cargas-office-") as folder:
        variables = os.environ | {"CARGAS_DATA_DIR": folder, "DATABASE_URL": url}
        command = [sys.executable, "-m", "bench.office", engine]
        done = subprocess.run(command, env=variables, stdout=subprocess.PIPE, check=True)
    return (Row(*row) for row in json.loads(done.stdout))


def _follow(visitor: Visitor, jobs: list[str], patience: float = 120) -> int:
    """As their pages do, until all have ended. Gives the number that were still pending, and are cancelled."""
    from projects.jobs.models import PENDING, Job

    deadline, pending = time.monotonic() + patience, Job.objects.filter(state__in=PENDING)
    while pending.exists() and time.monotonic() < deadline:
        for job in jobs:
            visitor.ask(f"{job}progress/", htmx=True)
        time.sleep(0.3 if len(jobs) == 1 else 1)
    if failed := Job.objects.filter(state="failed").first():
        raise RuntimeError(f"{failed} failed: {failed.failure} {failed.causes}")
    left = [job.get_absolute_url() for job in pending]
    for job in left:
        visitor.expect(HTTPStatus.FOUND, f"{job}cancel/", {"cancel": ""})
    return len(left)


def _long_works(visitor: Visitor, project: Any) -> dict[str, Callable[[], str]]:
    """Each does it as a browser would, and gives what there is to add to its row."""
    from projects import store

    home = project.get_absolute_url()

    def as_job(path: str, form: dict[str, str] | None = None) -> str:
        job = visitor.expect(HTTPStatus.FOUND, path, form).location
        if _follow(visitor, [job]):
            raise RuntimeError(f"{path} never ended")
        return visitor.expect(HTTPStatus.FOUND, job).location

    def revise() -> str:
        visitor.expect(HTTPStatus.OK, as_job(f"{home}revisions/", {"name": "A", "reason": "Licencia"}))
        return ", with its page"

    def compare() -> str:
        # It changes the load on every member.
        with store.changing(project, project.created_by) as document:
            for buildup in document["buildups"]:
                buildup["layers"][0]["load"] = "180 kgf/m^2"
        visitor.expect(HTTPStatus.OK, as_job(f"{home}compare/"))
        return ""

    def restore() -> str:
        as_job(f"{project.revisions.get().get_absolute_url()}restore/", {"restore": ""})
        return ""

    def export() -> str:
        # The same request would lead to the same job.
        jobs = [visitor.expect(HTTPStatus.FOUND, f"{home}export/xlsx/?copy={number}").location for number in range(8)]
        return f", and then {_follow(visitor, jobs, _EXPORTING_SECONDS)} were cancelled"

    return {"making a revision": revise, "comparing": compare, "restoring": restore, "eight exports": export}


def _measure(engine: str) -> Iterator[Row]:
    from bench.site import Typist, lone_engineer, running
    from projects import store
    from projects.firms.models import User

    with running() as site, ThreadPoolExecutor(1) as meanwhile:
        user = lone_engineer()
        colleague = User.objects.create_user("rosa@example.com", full_name="Rosa", firm=user.firm)
        typist, visitor = Typist(store.create(colleague, tower.on_plan())), site.visitor(colleague)

        def edit() -> float:
            time.sleep(_PAUSE)
            return typist.type(visitor).seconds

        works = _long_works(site.visitor(user), store.create(user, tower.large()))
        # The first ones warm the server up, while its worker starts.
        idle = p95([edit() for _ in range(10 + _IDLE_EDITS)][10:])
        yield Row(f"{engine}: a colleague's edit, p95, idle", ms(idle))
        for name, work in works.items():
            start, doing, edits = time.monotonic(), meanwhile.submit(work), [edit()]
            while not doing.done() or len(edits) < 2:
                edits.append(edit())
            work_done = f"{time.monotonic() - start:.0f} s{doing.result()}"
            measured = f"{ms(p95(edits))}, {p95(edits) / idle:.1f} times; the longest of {len(edits)}, {ms(max(edits))}"
            yield Row(f"… during {name} ({work_done})", measured, "3 times", p95(edits) <= 3 * idle)


if __name__ == "__main__":
    start_django()
    print(json.dumps([astuple(row) for row in _measure(sys.argv[1])]))
