"""The results that each release corrected, so that a stored result that no longer recomputes can be explained.

docs/upgrading.md lists the same corrections, by their ids.
"""

from collections.abc import Callable
from dataclasses import dataclass

from loads.calculation import Results
from loads.text import Text, Words

_TAKEDOWN = frozenset({"members", "beams", "foundation", "equilibrium", "seismic_weights"})


@dataclass(frozen=True)
class Correction:
    id: str
    # The first release that has it.
    release: str
    statement: Words
    # The top-level keys of the results that it can change.
    reaches: frozenset[str]
    # True of every project whose results it changes, and of few others.
    applies: Callable[[Results], bool]


def _has_partition_allowance(results: Results) -> bool:
    return any(area.unit.least_dead < area.unit.loads["D"] for floor in results.floors for area in floor.areas)


CORRECTIONS = (
    Correction(
        "absent-partitions",
        "1.1.0",
        Text("An allowance for partitions no longer resists uplift or overturning."),
        _TAKEDOWN | {"floors", "totals"},
        _has_partition_allowance,
    ),
)


def corrections_since(release: str, results: Results) -> list[Correction]:
    """Those that came after a release and bear on this project. None for a text that names no release."""
    try:
        then = _numbered(release)
    except ValueError:
        return []
    return [each for each in CORRECTIONS if then < _numbered(each.release) and each.applies(results)]


def _numbered(release: str) -> tuple[int, ...]:
    return tuple(map(int, release.split(".")))
