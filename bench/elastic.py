"""The elastic floor: against PyNite, and in whole buildings."""

import json
import statistics
import subprocess
import sys
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy

import loads
from bench import tower
from bench.report import Row, medians, ms
from loads.cache import CACHE
from loads.rules import all_codes
from tests.pynite_floors import LIVE, Floor, Model, framed

_FLOORS = {
    "with beams": framed((0, 6, 12), (0, 6, 12), (0.4, 0.4), (0.3, 0.5), depth=0.1),
    "as a flat slab": framed((0, 6, 12), (0, 6, 12), None),
}
# Cells in a bay. The last stands for PyNite's own limit, and the one before is the finest that is timed.
_MESHES = (2, 3, 4, 6, 8, 10, 12, 16, 24)
# In a process of its own, so that nothing is known: the seconds of the import, then of the rest, and its peak bytes.
_ALONE = """
import json, resource, sys, time, loads
document = json.load(sys.stdin)
start = time.perf_counter()
import loads.plan.elastic.solving
imported = time.perf_counter()
loads.as_json(loads.calculate(document))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps([imported - start, time.perf_counter() - imported, peak]))
"""


def against_pynite() -> Iterator[Row]:
    """Each is measured against its own limit, since PyNite's plates also deform in shear."""
    for name, floor in _FLOORS.items():
        error, limit = _error(_ours(floor), _our_limit(floor)), _theirs(floor, _MESHES[-1])
        count = next((x for x in _MESHES[:-2] if _error(_theirs(floor, x), limit) <= error), _MESHES[-2])
        ours, theirs = medians([partial(_ours, floor), partial(_theirs, floor, count)], 3)
        measured = f"{ms(ours)}; PyNite, {ms(theirs)} with {count} cells a bay, for {100 * error:.2f} %"
        yield Row(
            f"Four elastic bays {name}", f"{measured}: {theirs / ours:.0f} times", "10 times", theirs >= 10 * ours
        )


def _theirs(floor: Floor, count: int) -> Mapping[str, float]:
    found: Mapping[str, float] = Model(floor, count).reactions()
    return found


def _ours(floor: Floor) -> Mapping[str, float]:
    """From the project file to all results, with nothing known."""
    from loads.plan.elastic.solving import FACTORISED

    CACHE.clear()
    FACTORISED.clear()
    return {each["name"]: each["L"] for each in loads.as_json(loads.calculate(floor.project()))["foundation"]}


def _our_limit(floor: Floor) -> Mapping[str, float]:
    from loads.plan.elastic import linework, meshing, model, solving

    takedown = loads.calculate(floor.project()).takedown
    assert takedown
    assert takedown.methods
    (solved,) = filter(None, takedown.methods.floors)
    own = solved.model
    mesh = meshing.Mesh(own, linework.Linework(own), model.coarse_size(own), 16)
    forces = solving.Factorised(mesh).solve(numpy.array([own.frame.outline])).forces * LIVE * own.frame.outline.area
    return dict(zip(own.names, forces.tolist(), strict=True))


def _error(found: Mapping[str, float], limit: Mapping[str, float]) -> float:
    return max(abs(found[name] / force - 1) for name, force in limit.items())


def buildings() -> Iterator[Row]:
    sample = json.loads((all_codes()["pe-e020"].folder / "sample.json").read_bytes())
    imports, times, _ = zip(*(_alone(sample) for _ in range(5)), strict=True)
    seconds = statistics.median(times)
    measured = f"{ms(seconds)}, after {ms(statistics.median(imports))} to import SciPy"
    yield Row("The sample by both methods, the first time", measured, "1 s", seconds <= 1)
    importing, seconds, peak = _alone(tower.on_plan())
    holds = importing + seconds <= 30 and peak <= 1e9
    yield Row(
        "… the tower, whose 30 floors all differ",
        f"{importing + seconds:.0f} s, {peak / 1e6:.0f} MB",
        "30 s, 1 GB",
        holds,
    )


def _alone(document: dict[str, Any]) -> list[float]:
    text = json.dumps(document | {"plan": document["plan"] | {"method": "greater"}})
    done = subprocess.run([sys.executable, "-c", _ALONE], input=text, text=True, check=True, capture_output=True)
    return list(json.loads(done.stdout))
