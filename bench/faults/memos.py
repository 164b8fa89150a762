"""`kill -9` of the worker during a render, and then of the server as it stores a signature."""

import itertools
import os
import random
import re
import signal
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple

from bench.faults import signing
from bench.faults.installation import Installation, Seat, half_made, waited
from bench.report import Row
from bench.visitor import Visitor

_ISSUE = {"language": "es", "paper": "A4", "depth": "summary", "purpose": "issue", "name": "A", "reason": "Licencia"}
_SIDE_BY_SIDE = 5
_SPARE_ROUNDS = 5
# A kill waits until the render is past one of these sets of stages.
_EARLIER_STAGES = ("''", "'calculating'", "'calculating', 'composing'")


class Render(NamedTuple):
    worker: int
    memo: int
    attempt: int


def interrupted(
    installation: Installation, *, kills: int = 20, memos: int = 14, signatures: int = 10, hurry: bool = False
) -> Iterator[Row]:
    """With fewer memos than kills, some are hit twice. `hurry` spares the wait for a dead worker's silence to count."""
    # Each kill that comes too late takes one more.
    seats = installation.seed(authors=memos + kills + _SPARE_ROUNDS)
    with installation.server() as server:
        landed, wrong = _kill_workers(installation, server.url, seats, kills, memos, hurry)
        visitor = Visitor(server.url, seats[0].session)
        with installation.worker():
            _age(installation, hurry)
            until_rendered(installation)
            [(resumed,)] = installation.rows("SELECT count(*) FROM reports_memo WHERE resumed AND state = 'ready'")
            failed = [pk for (pk,) in installation.rows("SELECT id FROM reports_memo WHERE state = 'failed'")]
            retried = sum(_retry(visitor, pk) for pk in failed)
            until_rendered(installation)
    [(unfinished,)] = installation.rows("SELECT count(*) FROM reports_memo WHERE state <> 'ready'")
    wrong |= half_made(installation)
    yield Row(
        f"{installation.engine}: the worker killed {landed} times in a render",
        f"{resumed} memos resumed; {len(failed)} failed, hit twice, and {retried} of those said so and were retried; "
        f"{unfinished} unfinished, {len(wrong)} half made",
        "resumed, or failed visibly",
        landed == kills <= resumed + 2 * len(failed) and retried == len(failed) and not (unfinished or wrong),
    )
    yield signing.killed(installation, seats[0], signatures)


def ask_for(url: str, seat: Seat) -> None:
    Visitor(url, seat.session).expect(HTTPStatus.FOUND, f"/projects/{seat.project}/memo/", _ISSUE)


def next_render(log: Path) -> Render:
    """Waits for a new worker to begin one, and gives its latest."""
    memo, attempt = _logged(log, r"Memo (\d+) is being prepared, attempt (\d+)")[-1]
    return Render(int(_logged(log, r"Worker (\d+) started, for memos")[-1]), int(memo), int(attempt))


def pending(installation: Installation) -> int:
    return len(installation.rows("SELECT id FROM reports_memo WHERE state IN ('waiting', 'rendering')"))


def until_rendered(installation: Installation) -> bool:
    """A worker has a low priority, so on a busy machine it is slow."""
    return waited(lambda: not pending(installation), 120 + 60 * pending(installation), pause=0.2)


def _kill_workers(
    installation: Installation, url: str, seats: list[Seat], kills: int, memos: int, hurry: bool
) -> tuple[int, set[int]]:
    chance, landed, wrong, unused = random.Random(8), 0, set(), iter(seats)
    for seat in itertools.islice(unused, memos):
        ask_for(url, seat)
    for _ in range(kills + _SPARE_ROUNDS):
        if not (lanes := min(_SIDE_BY_SIDE, memos, kills - landed)):
            break
        for seat in itertools.islice(unused, max(0, lanes - pending(installation))):
            ask_for(url, seat)
        _age(installation, hurry)
        moments = [(chance.choice(_EARLIER_STAGES), chance.uniform(0, 0.3)) for _ in range(lanes)]
        with ThreadPoolExecutor(lanes) as pool:
            landed += sum(pool.map(lambda moment: _kill_one(installation, *moment), moments))
        visitor = Visitor(url, seats[0].session)
        wrong |= half_made(installation)
        for (memo,) in installation.rows("SELECT id FROM reports_memo WHERE state = 'rendering'"):
            if visitor.ask(f"/memos/{memo}/download/").status != HTTPStatus.NOT_FOUND:
                wrong.add(memo)
    return landed, wrong


def _kill_one(installation: Installation, after: str, seconds: float) -> bool:
    """Whether it landed in a render. Each has a new supervisor, as one waits ever longer to replace its worker."""

    def is_at(render: Render, condition: str) -> bool:
        row = f"id = {render.memo} AND attempt = {render.attempt} AND state = 'rendering'"
        return bool(installation.rows(f"SELECT 1 FROM reports_memo WHERE {row} AND {condition}"))

    with installation.worker() as (supervisor, log):
        render = next_render(log)
        waited(lambda: not is_at(render, f"stage IN ({after})"), pause=0.1)
        time.sleep(seconds)
        os.kill(render.worker, signal.SIGKILL)
        supervisor.kill()
        # It may have gone on to another memo.
        return is_at(next_render(log), "TRUE")


def _age(installation: Installation, hurry: bool) -> None:
    if hurry:
        installation.rows("UPDATE reports_memo SET heartbeat = '2000-01-01 00:00:00' WHERE state = 'rendering'")


def _retry(visitor: Visitor, memo: int) -> bool:
    page, action = visitor.expect(HTTPStatus.OK, f"/memos/{memo}/").body.decode(), f"/memos/{memo}/retry/"
    visitor.expect(HTTPStatus.FOUND, action, {"retry": ""})
    return "dos veces" in page and action in page


def _logged(log: Path, pattern: str) -> list[Any]:
    waited(lambda: re.search(pattern, log.read_text(encoding="utf-8")), 240, pause=0.05)
    if not (found := re.findall(pattern, log.read_text(encoding="utf-8"))):
        raise RuntimeError(f"The worker never logged {pattern}")
    return found
