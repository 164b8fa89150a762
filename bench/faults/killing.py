"""`kill -9` of the server during edits."""

import random
import time
from collections.abc import Iterator
from http import HTTPStatus

from bench.faults.crowd import NO_REPLY, Crowd
from bench.faults.installation import Installation, waited
from bench.report import Row


def during_edits(installation: Installation, *, kills: int = 20) -> Iterator[Row]:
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
