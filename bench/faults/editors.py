"""Editors under strain: many at once, and with their server killed by `kill -9`."""

import random
import socket
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import ExitStack
from http import HTTPStatus
from urllib.parse import urlsplit

from bench import report
from bench.faults.crowd import NO_REPLY, Crowd
from bench.faults.installation import Installation, waited
from bench.report import Row, ms, p95


def at_once(
    installation: Installation,
    *,
    alone: int = 32,
    together: int = 12,
    rivals: int = 6,
    seconds: float = 60,
    most: int = 1000,
    idle: int = 250,
) -> Iterator[Row]:
    """There are `idle` connections besides theirs, since a browser opens six to load a page, and keeps them."""
    crowd = Crowd(installation, installation.seed(alone=alone, together=together, rivals=rivals))
    people, waits = len(crowd.editors), []

    def is_over() -> bool:
        # As a worker's heartbeat does.
        waits.append(report.seconds(lambda: installation.rows("UPDATE firms_firm SET address = name")))
        return crowd.statuses.total() == people * most

    with ExitStack() as stack:
        servers = [stack.enter_context(installation.server()) for _ in range(2 if installation.postgres else 1)]
        for number in range(idle):
            address = urlsplit(servers[number % len(servers)].url)
            stack.enter_context(socket.create_connection((address.hostname, address.port), timeout=10))
        with crowd.typing(*(server.url for server in servers), most=most):
            waited(is_over, seconds, pause=0.25)
        locked = sum(server.output.count("database is locked") for server in servers)
    requests, lost = crowd.statuses.total(), crowd.lost()
    failed = requests - crowd.statuses[HTTPStatus.OK]
    sharing = Counter((editor.seat.project, editor.seat.area) for editor in crowd.editors)
    sole = [editor for editor in crowd.editors if sharing[editor.seat.project, editor.seat.area] == 1]
    conflicts, unfounded = (sum(editor.conflicts for editor in editors) for editors in (crowd.editors, sole))
    yield Row(
        f"{installation.engine}: {people} editors who never pause, {together + rivals} of them in one project",
        f"{requests} requests, {failed} 5xx or unanswered, {locked} “database is locked”",
        "none",
        not failed and not locked and all(editor.saves for editor in sole),
    )
    yield Row(
        f"… their edits, with {rivals} people on one field",
        f"{crowd.ledger.acknowledged} acknowledged, {lost} lost; {conflicts} conflicts, {unfounded} on other fields",
        "none lost",
        not lost and not unfounded and installation.is_sound(),
    )
    if len(times := [took for editor in crowd.editors for took in editor.times]) > 1:
        yield Row("… p50, p95, longest", ", ".join(map(ms, (statistics.median(times), p95(times), max(times)))))
    yield Row("… the longest wait of another process that writes", ms(max(waits)))


def server_killed(installation: Installation, *, kills: int = 20) -> Iterator[Row]:
    crowd, chance = Crowd(installation, installation.seed(alone=2, together=2, rivals=2)), random.Random(8)
    lost = unopened = idle = 0
    for kills_left in range(kills, -1, -1):
        with installation.server() as server:
            # Before anybody sends anything again, which could cover a loss.
            lost = max(lost, crowd.lost())
            unopened += crowd.unopened(server.url)
            with crowd.typing(server.url):
                idle += not _some_are_saved(crowd)
                if kills_left:
                    time.sleep(chance.uniform(0, 0.5))
                    server.process.kill()
                    server.process.wait()
    lost, statuses = max(lost, crowd.lost()), crowd.statuses
    failed = statuses.total() - statuses[HTTPStatus.OK] - statuses[NO_REPLY]
    yield Row(
        f"{installation.engine}: the server killed {kills} times under {len(crowd.editors)} editors",
        f"{crowd.ledger.acknowledged} edits acknowledged, {lost} lost; {statuses[NO_REPLY]} requests cut off, "
        f"{failed} 5xx; {unopened} pages would not open",
        "none lost",
        not (lost or unopened or idle or failed) and statuses[NO_REPLY] >= kills and installation.is_sound(),
    )


def _some_are_saved(crowd: Crowd) -> bool:
    enough = crowd.ledger.acknowledged + len(crowd.editors)
    return waited(lambda: crowd.ledger.acknowledged >= enough)
