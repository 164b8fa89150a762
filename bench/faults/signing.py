"""`kill -9` of the server within the transaction that issues a memo, or just after."""

import random
import sqlite3
import time
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from http import HTTPStatus
from typing import Any

from bench.faults.installation import Installation, Seat, half_made, waited
from bench.report import Row
from bench.visitor import Reply, Visitor
from tests.poppler import VALID, pdfsig

_SIGN = {"method": "installation"}
_WRITERS = "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND backend_xid IS NOT NULL"
# About as long as the transaction.
_LATEST_SECONDS = 0.03


def killed(installation: Installation, author: Seat, kills: int) -> Row:
    """It needs as many memos that are ready, and no worker running."""
    chance, undone, lost, wrong = random.Random(8), 0, 0, set()
    for _ in range(kills):
        memo = _in_state(installation, "ready")[0]
        with installation.server() as server, ThreadPoolExecutor(1) as pool:
            reply = pool.submit(Visitor(server.url, author.session).ask, f"/memos/{memo}/sign/", _SIGN)
            _wait_for_a_write(installation, reply)
            time.sleep(chance.uniform(0, _LATEST_SECONDS))
            server.process.kill()
            server.process.wait()
        wrong |= half_made(installation)
        if memo not in _in_state(installation, "issued"):
            undone += 1
            lost += reply.exception() is None
    with installation.server() as server:
        visitor = Visitor(server.url, author.session)
        for memo in _in_state(installation, "ready"):
            visitor.expect(HTTPStatus.FOUND, f"/memos/{memo}/sign/", _SIGN)
        memos = [pk for (pk,) in installation.rows("SELECT id FROM reports_memo")]
        valid = sum(_is_validly_signed(installation, visitor, memo) for memo in memos)
    wrong |= half_made(installation)
    return Row(
        f"… the server killed {kills} times as it stores a signature",
        f"{undone} undone whole, {kills - undone} issued whole, {len(wrong)} half issued; "
        f"then {valid} of {len(memos)} valid for pdfsig",
        "none half issued",
        not (wrong or lost) and valid == len(memos) and installation.is_sound(),
    )


def _in_state(installation: Installation, state: str) -> list[int]:
    return [pk for pk, its in installation.rows("SELECT id, state FROM reports_memo ORDER BY id") if its == state]


def _wait_for_a_write(installation: Installation, reply: Future[Reply]) -> None:
    with closing(installation.connect(patience=0)) as database:
        waited(lambda: reply.done() or _is_written_to(database), pause=0.002)


def _is_written_to(database: Any) -> bool:
    if not isinstance(database, sqlite3.Connection):
        return bool(database.execute(_WRITERS).fetchall())
    try:
        database.executescript("BEGIN IMMEDIATE; ROLLBACK")
    except sqlite3.OperationalError:
        return True
    return False


def _is_validly_signed(installation: Installation, visitor: Visitor, memo: int) -> bool:
    file = installation.folder / "memo.pdf"
    file.write_bytes(visitor.ask(f"/memos/{memo}/download/").body)
    report = pdfsig(file)
    return VALID in report and "Total document signed" in report
