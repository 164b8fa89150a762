"""The engine alone: one formula, how the takedown grows, and the command's start."""

import gc
import itertools
import json
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from bench import sides, tower
from bench.probe import take_down
from bench.report import Row, Work, medians, ms
from loads.cache import CACHE
from loads.numbers import RATIO, Formula, given, step
from loads.rules import all_codes
from tests.processes import CARGAS

_CALLS, _ROUNDS = 2000, 5


def formula() -> Iterator[Row]:
    import efficalc

    ours = Formula("f = 0.25 + 4.6 / sqrt(A_i)", RATIO, "Factor")

    def theirs() -> str:
        efficalc.clear_saved_objects()
        worked = efficalc.Calculation("f", 0.25 + 4.6 / efficalc.sqrt(efficalc.Input("A_i", 45.0, "m^2")), "")
        return f"{worked.str_symbolic()} = {worked.str_substituted()} = {worked.str_result_with_unit()}"

    def repeated(work: Work) -> Work:
        return lambda: [work() for _ in range(_CALLS)]

    works: list[Work] = [
        lambda: ours("kgf", A_i=given(45.0, "m²", "A_i")),
        lambda: str(step(ours("kgf", A_i=given(45.0, "m²", "A_i")))),
        theirs,
    ]
    value, text, rival = (each / _CALLS * 1e6 for each in medians([repeated(work) for work in works], 7))
    against = f"efficalc with its text, {rival:.0f} µs"
    yield Row("A traced formula's value", f"{value:.1f} µs; {against}", "1/10 of efficalc", value <= rival / 10)
    yield Row("The same with its text", f"{text:.0f} µs", "efficalc", text <= rival)


def scaling() -> Iterator[Row]:
    few, many, more = tower.typed(100), tower.typed(1000), itertools.count()

    def taking_down(document: dict[str, Any]) -> Work:
        fresh = [tower.refinished(document, next(more)) for _ in range(1 + _ROUNDS)]
        return lambda: take_down(fresh.pop())

    short, long = medians([taking_down(few), taking_down(many)], _ROUNDS)
    measured = f"{long / short:.1f} times the {ms(short)} of 100"
    yield Row("The typed takedown of 1,000 columns", measured, "11 times", long <= 11 * short)
    small, large = (_peak(tower.refinished(each, next(more))) for each in (few, many))
    measured = f"{large / small:.1f} times {small / 1e6:.0f} MB"
    yield Row("… its memory", measured, "11 times", large <= 11 * small)


def free_members() -> Iterator[Row]:
    """The first time, with no geometry known; and again, with other loads."""
    # 280 columns and beams a floor, and 2821.
    documents, more = [tower.on_plan(), tower.free(), tower.free(bays=(30, 30))], itertools.count()

    def taking_down(document: dict[str, Any], *, is_first: bool) -> Work:
        fresh = [tower.refinished(document, next(more)) for _ in range(1 + _ROUNDS)]

        def work() -> None:
            if is_first:
                CACHE.clear()
            take_down(fresh.pop())

        return work

    for is_first, when in ((True, "the first time"), (False, "with other loads")):
        grid, turned = medians([taking_down(each, is_first=is_first) for each in documents[:2]], _ROUNDS)
        measured = f"{turned / grid:.2f} times the grid's {ms(grid)}"
        yield Row(f"The tower as free members, turned 30°, {when}", measured, "2 times", turned <= 2 * grid)
        (larger,) = medians([taking_down(documents[2], is_first=is_first)], _ROUNDS)
        yield Row("… ten times its members", f"{larger / turned:.1f} times", "12 times", larger <= 12 * turned)
    peaks = []
    for document in documents[1:]:
        CACHE.clear()
        peaks.append(_peak(tower.refinished(document, next(more))))
    measured = f"{peaks[1] / peaks[0]:.1f} times {peaks[0] / 1e6:.0f} MB"
    yield Row("… their memory, the first time", measured, "12 times", peaks[1] <= 12 * peaks[0])


def _peak(document: dict[str, Any]) -> int:
    gc.collect()
    tracemalloc.start()
    try:
        take_down(document)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def start_up() -> Iterator[Row]:
    def running(*arguments: object) -> Work:
        return lambda: subprocess.run([*map(str, arguments)], check=True, capture_output=True)

    sides.compile_checkout()
    with tempfile.TemporaryDirectory() as folder:
        small, document = Path(folder, "small.json"), tower.typed(20)
        document["floors"] = document["floors"][:3]
        document["members"] = [each | {"carries": each["carries"][:3]} for each in document["members"][:2]]
        small.write_text(json.dumps(document))
        files = [small, all_codes()["pe-e020"].folder / "sample.json"]
        works = [running(sys.executable, "-c", "import pint"), *(running(*CARGAS, "calc", f, "--json") for f in files)]
        bare, ours, sample = medians(works, 9)
    measured = f"{ms(ours)}; `import pint`, {ms(bare)}"
    yield Row("`cargas calc` on a small file", measured, "400 ms more", ours - bare <= 0.4)
    yield Row("… on the five-storey sample, which has a plan", ms(sample))
