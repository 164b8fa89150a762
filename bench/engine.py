"""The engine alone: one formula, the tower's takedown, and the command."""

import compileall
import gc
import json
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import cargas
import loads
from bench import tower
from bench.report import Row, Work, medians, ms, seconds
from loads import as_json, calculate
from loads.numbers import RATIO, Formula, given, step
from loads.rules import all_codes
from tests.processes import CARGAS

_CALLS = 2000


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


def take_down(document: dict[str, Any]) -> object:
    """Every load and reduction of every column at every level, the equilibrium, and each footing's combinations."""
    takedown = calculate(document).takedown
    assert takedown is not None
    return takedown, [footing.width for footing in takedown.footings]


def _combined(document: dict[str, Any]) -> object:
    takedown = calculate(document).takedown
    assert takedown is not None
    return [level.envelopes for member in takedown.members for level in member.levels]


def takedown() -> Iterator[Row]:
    planned, few, many = tower.on_plan(), tower.typed(100), tower.typed(1000)
    first = seconds(lambda: take_down(planned))
    whole, combined, everything = medians(
        [lambda: take_down(planned), lambda: _combined(planned), lambda: as_json(calculate(planned))], 9
    )
    yield Row("The tower's takedown, from its plan", ms(whole), "250 ms", whole <= 0.25)
    yield Row("… the first time in a process, with imports and geometry", ms(first))
    yield Row("… with the three envelopes of all 3,000 levels", ms(combined))
    yield Row("… and with 5,400 beam levels, all as JSON", ms(everything))
    short, long = medians([partial(take_down, each) for each in (few, many)], 5)
    yield Row("The tower's takedown, typed", ms(short), "250 ms", short <= 0.25)
    yield Row("… time of 1,000 columns", f"{long / short:.1f} times", "11 times", long <= 11 * short)
    small, large = _peak(few), _peak(many)
    measured = f"{large / small:.1f} times {small / 1e6:.0f} MB"
    yield Row("… memory of 1,000 columns", measured, "11 times", large <= 11 * small)


def _peak(document: dict[str, Any]) -> int:
    gc.collect()
    tracemalloc.start()
    try:
        take_down(document)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def command() -> Iterator[Row]:
    def running(*arguments: object) -> Work:
        return lambda: subprocess.run([*map(str, arguments)], check=True, capture_output=True)

    # pip compiles what it installs, as it did pint, but not a checkout.
    for package in (cargas, loads):
        compileall.compile_dir(package.__path__[0], quiet=1)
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
