"""People who type at once, each with a connection of their own, sending what the editor's script sends."""

import html
import itertools
import json
import re
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http import HTTPStatus
from http.client import HTTPException
from threading import Event

from bench import visitor
from bench.faults.installation import Installation, Seat
from bench.faults.ledger import Edit, Ledger, Stored
from bench.visitor import Visitor

NO_REPLY = 0
_RETRY_SECONDS = 0.2
_MOST_REQUESTS = 5000


class Editor:
    def __init__(self, seat: Seat, ledger: Ledger) -> None:
        self.seat, self._ledger = seat, ledger
        self.statuses: list[int] = []
        self.times: list[float] = []
        self.saves = self.conflicts = 0
        self._seen = ledger.start.values[seat.project, seat.area]
        self._draft: Edit | None = None

    def type(self, url: str, stop: Event, most: int) -> None:
        """With no pause between edits. It gives up on a server that has gone, whose port may soon be another's."""
        browser = Visitor(url, self.seat.session)
        for _ in range(most):
            if stop.is_set():
                return
            self.statuses.append(status := self._send(browser))
            if status == NO_REPLY:
                return
            if status != HTTPStatus.OK:
                stop.wait(_RETRY_SECONDS)

    def _send(self, browser: Visitor) -> int:
        edit = self._draft = self._draft or self._ledger.new_edit((self.seat.project, self.seat.area), self._seen)
        submission = json.loads(visitor.edit(self.seat.at, edit.text, edit.replaces)["submission"])
        submission["edits"][0]["unanswered"] = [edit.text] if edit.in_doubt else []
        form, started = {"submission": json.dumps(submission | {"focus": self.seat.at})}, time.perf_counter()
        try:
            reply = browser.ask(self.seat.page, form, htmx=True)
        except (OSError, HTTPException):
            edit.in_doubt = True
            return NO_REPLY
        self.times.append(time.perf_counter() - started)
        if reply.status == HTTPStatus.OK:
            self._read(edit, reply.body.decode())
        else:
            edit.in_doubt = True
        return reply.status

    def _read(self, edit: Edit, page: str) -> None:
        self._draft = None
        if saved := json.loads(_found(r'data-acknowledgement="([^"]*)"', page))["saved"].get(self.seat.at):
            edit.acknowledged, self._seen = True, json.loads(saved)
            self.saves += 1
        else:
            # A conflict: the page shows the other person's value, and the next edit replaces that.
            self._seen = json.loads(_found(rf'data-keep="{re.escape(self.seat.at)}" value="([^"]*)"', page))
            self.conflicts += 1


class Crowd:
    def __init__(self, installation: Installation, seats: Sequence[Seat]) -> None:
        self._installation = installation
        self.ledger = Ledger(Stored.of(installation))
        self.editors = [Editor(seat, self.ledger) for seat in seats]

    @contextmanager
    def typing(self, *urls: str, most: int = _MOST_REQUESTS) -> Iterator[None]:
        """They share out the servers, and type while the block runs, `most` times each at most."""
        stop = Event()
        with ThreadPoolExecutor(len(self.editors)) as pool:
            runs = [pool.submit(each.type, url, stop, most) for each, url in zip(self.editors, itertools.cycle(urls))]
            try:
                yield
            finally:
                stop.set()
        for run in runs:
            run.result()

    @property
    def statuses(self) -> Counter[int]:
        return Counter(status for editor in self.editors for status in list(editor.statuses))

    def lost(self) -> int:
        """Only while nobody types."""
        return self.ledger.lost(Stored.of(self._installation))

    def unopened(self, url: str) -> int:
        """How many of them cannot open their page."""
        seats = [editor.seat for editor in self.editors]
        return sum(Visitor(url, seat.session).ask(seat.page).status != HTTPStatus.OK for seat in seats)


def _found(pattern: str, page: str) -> str:
    if not (match := re.search(pattern, page)):
        raise RuntimeError(f"The reply has nothing like {pattern}")
    return html.unescape(match[1])
