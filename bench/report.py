"""Timing things side by side, and printing each figure against its target."""

import cProfile
import io
import pstats
import statistics
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from typing import TypeVar

Work = Callable[[], object]
_T = TypeVar("_T")


@dataclass(frozen=True)
class Row:
    work: str
    measured: str
    target: str = ""
    holds: bool | None = None

    def __str__(self) -> str:
        verdict = {True: "met", False: "**missed**", None: ""}[self.holds]
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


HEADER = "| Work | Measured | Target | |\n|---|---|---|---|"


def timed(work: Callable[[], _T]) -> tuple[float, _T]:
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def seconds(work: Work) -> float:
    """With the time to free what it made."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(works: Sequence[Work], rounds: int) -> list[list[float]]:
    """Each one's times, after one run to warm up. They take turns, so that a busy moment slows all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds + 1)]
    return [list(column) for column in zip(*times[1:], strict=True)]


def medians(works: Sequence[Work], rounds: int) -> list[float]:
    return [statistics.median(times) for times in in_turns(works, rounds)]


def p95(times: Sequence[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def ms(duration: float) -> str:
    return f"{duration * 1000:.{0 if duration >= 0.02 else 1}f} ms"


@contextmanager
def quiet() -> Iterator[None]:
    """A server's log is printed when it stops. It is shown only after a failure."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed):
            yield
    except Exception:
        print(printed.getvalue(), file=sys.stderr)
        raise


def profile(work: Work, rounds: int = 1) -> None:
    with cProfile.Profile() as profiler:
        for _ in range(rounds):
            work()
    stats = pstats.Stats(profiler).strip_dirs()
    stats.sort_stats("cumulative").print_stats(60)
    stats.sort_stats("tottime").print_stats(20)
