"""A full disk, and PostgreSQL restarting, under people who go on typing."""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, ExitStack, contextmanager
from http import HTTPStatus
from pathlib import Path

from bench.faults import disks, memos
from bench.faults.crowd import Crowd
from bench.faults.installation import Installation, Seat, half_made, waited
from bench.report import Row
from bench.visitor import Visitor

# It is given its turn's number, and the ids of the processes that use the database.
Outage = Callable[[int, Sequence[int]], AbstractContextManager[None]]
_REFUSALS = 20


def full_disk(installation: Installation, *, times: int = 3, with_memo: bool = True) -> Iterator[Row]:
    how = "a tmpfs" if disks.is_on_own_disk(installation) else "by a limit on file size"
    title = f"the disk full {times} times ({how})"
    return _through(installation, title, lambda _turn, pids: disks.full(installation, pids), times, with_memo)


def restarts(installation: Installation, *, times: int = 10, with_memo: bool = True) -> Iterator[Row]:
    @contextmanager
    def stopped(turn: int, _pids: Sequence[int]) -> Iterator[None]:
        installation.postgres.stop(crash=turn % 2 == 0)
        yield
        installation.postgres.start()

    return _through(installation, f"stopped {times} times, every other one as a crash", stopped, times, with_memo)


def _through(installation: Installation, title: str, outage: Outage, times: int, with_memo: bool) -> Iterator[Row]:
    *seats, author = installation.seed(alone=2, together=3, rivals=0, authors=1)
    crowd, recoveries, forms = Crowd(installation, seats), [], 0
    with ExitStack() as stack:
        server = stack.enter_context(installation.server())
        pids, logs = [server.process.pid], [server.log]
        if with_memo:
            logs.append(stack.enter_context(installation.worker())[1])
            memos.ask_for(server.url, author)
            pids.append(memos.next_render(logs[-1]).worker)
        before = _text_of(logs)
        with crowd.typing(server.url):
            _until_all_save(crowd)
            for turn in range(times):
                with outage(turn, pids):
                    forms += _is_refused(crowd) and _form_says_not_saved(server.url, seats[0])
                recoveries.append(_until_all_save(crowd))
        is_rendered = with_memo and memos.until_rendered(installation)
        states = [state for (state,) in installation.rows("SELECT state FROM reports_memo")]
        logged, unopened = _text_of(logs), crowd.unopened(server.url)
    statuses, lost, tracebacks = crowd.statuses, crowd.lost(), logged.count("Traceback")
    refused = statuses[HTTPStatus.SERVICE_UNAVAILABLE]
    other = statuses.total() - statuses[HTTPStatus.OK] - refused
    conflicts = sum(editor.conflicts for editor in crowd.editors)
    yield Row(
        f"{installation.engine}: {title}, under {len(seats)} editors",
        f"{crowd.ledger.acknowledged} edits acknowledged, {lost} lost; {refused} refused with 503, "
        f"{other + conflicts} otherwise; a plain form said “not saved” {forms} times of {times}",
        "none lost, only 503",
        not (lost or other or conflicts) and forms == times and installation.is_sound(),
    )
    lines = logged.count("\n") - before.count("\n")
    yield Row(
        "… recovering, with no restart of Cargas",
        f"all saving again within {max(recoveries):.1f} s; {lines} lines logged, {tracebacks} tracebacks",
        "by itself",
        max(recoveries) < float("inf") and not (tracebacks or unopened),
    )
    if with_memo:
        holds = is_rendered and not half_made(installation)
        yield Row("… a memo that was being rendered", ", ".join(states), "ready, or failed", holds)


def _until_all_save(crowd: Crowd) -> float:
    """The seconds that it took. Twice each, since one reply may have been on its way already."""
    started, before = time.monotonic(), {editor: editor.saves for editor in crowd.editors}
    did = waited(lambda: all(editor.saves > saves + 1 for editor, saves in before.items()), 60)
    return time.monotonic() - started if did else float("inf")


def _is_refused(crowd: Crowd) -> bool:
    """A database goes on for a while in the room that its files have already."""
    enough = crowd.statuses[HTTPStatus.SERVICE_UNAVAILABLE] + _REFUSALS
    return waited(lambda: crowd.statuses[HTTPStatus.SERVICE_UNAVAILABLE] >= enough, 90)


def _form_says_not_saved(url: str, seat: Seat) -> bool:
    """A few new projects may still fit."""
    visitor = Visitor(url, seat.session)
    for _ in range(50):
        reply = visitor.ask("/projects/sample/", {"code": "pe-e020"})
        if not reply.location.startswith("/projects/"):
            return reply.status == HTTPStatus.SERVICE_UNAVAILABLE and b"<h1>Sin guardar</h1>" in reply.body
    return False


def _text_of(logs: Sequence[Path]) -> str:
    return "".join(log.read_text(encoding="utf-8") for log in logs)
