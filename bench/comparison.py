"""Today against release 1. The sides take turns with the same documents, and must give the same figures."""

import json
import math
import re
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from bench import tower, visitor
from bench.probe import Document, figures_in
from bench.report import ms, p95, quiet, timed
from bench.sides import Side
from bench.visitor import Reply, Typing, Visitor
from tests.processes import serving

HEADER = "| Work | Release 1 | Today | Ratio | Target | |\n|---|---|---|---|---|---|"
# Release 1's and today's, always in that order.
Pair = Sequence[float]
Field = Callable[[str, Document], Typing]
_T = TypeVar("_T")

# In release 1's page, a figure that the edit changes: the building's factored load, and a floor's area.
_FACTORED = r'(?s)id="total-factored".*?</td><td><button[^>]*>([^<]+)'
_FLOOR_AREA = r'(?s)id="stack-.*?<small>([^<]+?)\sm²'


@dataclass(frozen=True)
class Line:
    work: str
    pair: Pair
    written: Callable[[float], str]
    # The most that today's may be: as a part of release 1's, or in its own unit.
    part: float | None = None
    most: float | None = None

    def __str__(self) -> str:
        before, now = self.pair
        target = verdict = ""
        if limit := self.part * before if self.part else self.most:
            target = f"{self.part:g}" if self.part else self.written(limit)
            verdict = "met" if now <= limit else "**missed**"
        cells = (self.work, self.written(before), self.written(now), f"{now / before:.2f}", target, verdict)
        return f"| {' | '.join(cells)} |"


@dataclass(frozen=True)
class Seat:
    """A person with a project in one side's server."""

    browser: Visitor
    path: str
    document: Document


@dataclass(frozen=True)
class Comparison:
    sides: Sequence[Side]
    most_rounds: int

    def takedown(self) -> Iterator[Line]:
        for title, document in (("from its plan", tower.on_plan()), ("typed", tower.typed())):
            with ExitStack() as stack:
                probes = [stack.enter_context(side.probe("takedown")) for side in self.sides]
                _warming, *rounds = (
                    _agreed(_turn(number, probes, tower.refinished(document, number)))
                    for number in range(1 + self._rounds(15))
                )
            yield Line(f"The tower's takedown, {title}", _medians(rounds, "seconds"), ms, part=0.25)
            fresh = self._afresh("takedown", document, 5)
            yield Line("… the first time in a process", _medians(fresh, "seconds"), ms, part=0.25)
            yield Line("… with starting Python and importing", _medians(fresh, "since_start"), ms)

    def command(self) -> Iterator[Line]:
        def run(side: Side) -> Document:
            took, printed = timed(lambda: side.run("cargas", "calc", "--json", file))
            return {"seconds": took, "figures": figures_in(json.loads(printed))}

        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "tower.json")
            file.write_text(json.dumps(tower.typed()))
            runs = [partial(run, side) for side in self.sides]
            _warming, *rounds = (_agreed(_turn(number, runs)) for number in range(1 + self._rounds(7)))
        yield Line("`cargas calc --json` of the typed tower, whole process", _medians(rounds, "seconds"), ms, part=0.6)

    def edit(self) -> Iterator[Line]:
        with self._seated(tower.on_plan()) as seats:
            edits, bares = [], []
            bare_pages = [partial(seat.browser.expect, 200, "/bare/") for seat in seats]
            for number, replies in enumerate(self._typed(seats, visitor.typing_live_load, 200, _FACTORED), 1):
                edits.append(replies)
                bares.append(_turn(number, bare_pages, {"text": str(number)}))
        edit, bare = ([p95([each.seconds for each in side]) for side in zip(*it, strict=True)] for it in (edits, bares))
        yield Line("An edit in the tower, p95", edit, ms)
        yield Line("… the bare page, p95", bare, ms)
        times = [of_edit / of_bare for of_edit, of_bare in zip(edit, bare, strict=True)]
        yield Line("… the edit against the bare page", times, "{:.1f} times".format, most=5)

    def plan(self) -> Iterator[Line]:
        with self._seated(tower.on_plan()) as seats:
            title = "An edit on the tower's plan tab: the beams' section"
            yield from _timed_and_sized(title, self._typed(seats, visitor.typing_beam_section, 15))
            yield from _timed_and_sized("… a spacing", self._typed(seats, visitor.typing_spacing, 9, _FLOOR_AREA))

    def placed(self) -> Iterator[Line]:
        with self._seated(tower.with_loads()) as seats:
            title = "With 500 placed loads: the force of one"
            yield from _timed_and_sized(title, self._typed(seats, visitor.typing_placed_load, 5))
            yield from _timed_and_sized("… a spacing", self._typed(seats, visitor.typing_spacing, 3, _FLOOR_AREA))

    def results(self) -> Iterator[Line]:
        rounds = self._afresh("results", tower.large(), 3)
        yield Line("40 floors × 300 columns with beams: all results", _medians(rounds, "seconds"), _seconds, part=0.25)
        yield Line("… peak memory", _medians(rounds, "peak"), lambda size: f"{size / 1e6:.0f} MB", part=0.5)

    def workbook(self) -> Iterator[Line]:
        # Its figure is the count of rows, of which a later release may have a few more.
        rounds = self._afresh("workbook", tower.large(), 1, tolerance=0.1)
        yield Line("The workbook of that building", _medians(rounds, "seconds"), _seconds, part=0.5)
        yield Line("… its rows", [answer["figures"][0] for answer in rounds[0]], "{:,}".format)

    def _rounds(self, usual: int) -> int:
        return min(usual, self.most_rounds)

    def _afresh(self, work: str, document: Document, rounds: int, tolerance: float = 1e-9) -> list[list[Document]]:
        def once(side: Side) -> Any:
            start = time.perf_counter()
            with tempfile.TemporaryDirectory() as folder, side.probe(work, CARGAS_DATA_DIR=folder) as probe:
                return probe(document) | {"since_start": time.perf_counter() - start}

        runs = [partial(once, side) for side in self.sides]
        return [_agreed(_turn(number, runs), tolerance) for number in range(self._rounds(rounds))]

    @contextmanager
    def _seated(self, document: Document) -> Iterator[list[Seat]]:
        with quiet(), ExitStack() as stack:
            seats = []
            for side in self.sides:
                folder = stack.enter_context(tempfile.TemporaryDirectory())
                server = stack.enter_context(
                    serving(folder, "--no-worker", command=side.command("bench.probe"), **side.variables)
                )
                with side.probe("seat", CARGAS_DATA_DIR=folder) as probe:
                    seat = probe(document)
                seats.append(Seat(Visitor(server.url, seat["session"]), seat["path"], seat["document"]))
            yield seats

    def _typed(self, seats: list[Seat], field: Field, rounds: int, figure: str = "") -> Iterator[list[Reply]]:
        """Both replies to each edit, after one to warm up. `figure` finds what both must show anew."""
        typists = [partial(field(seat.path, seat.document).type, seat.browser) for seat in seats]
        shown = None
        for number in range(1 + max(2, self._rounds(rounds))):
            replies = _turn(number, typists)
            before, now = (reply.body.decode() for reply in replies)
            if figure:
                earlier, shown = shown, re.findall(figure, before)[0]
                if shown == earlier or shown not in now:
                    raise RuntimeError(f"An edit did not give both sides the new figure {shown}")
            if number:
                yield replies


def _turn(number: int, works: Sequence[Callable[..., _T]], *arguments: object) -> list[_T]:
    """Each side goes first in every other round, so that neither always follows the other."""
    step = -1 if number % 2 else 1
    return [work(*arguments) for work in works[::step]][::step]


def _agreed(answers: list[Document], tolerance: float = 1e-9) -> list[Document]:
    for before, now in zip(*(answer["figures"] for answer in answers), strict=True):
        if not (before and math.isclose(before, now, rel_tol=tolerance)):
            raise RuntimeError(f"Release 1 gave {before}, and today gives {now}")
    return answers


def _medians(rounds: Sequence[Sequence[Document]], key: str) -> Pair:
    return [statistics.median(answer[key] for answer in side) for side in zip(*rounds, strict=True)]


def _timed_and_sized(title: str, rounds: Iterator[list[Reply]]) -> Iterator[Line]:
    sides = list(zip(*rounds, strict=True))
    yield Line(title, [statistics.median(reply.seconds for reply in side) for side in sides], ms, part=0.25)
    sizes = [max(reply.size for reply in side) for side in sides]
    yield Line("… its largest reply", sizes, lambda size: f"{size / 1000:.1f} kB", most=20_000)


def _seconds(duration: float) -> str:
    return f"{duration:.1f} s"
