"""Whether results that were stored are the ones that the engine gives now."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

# Far above the noise of another machine's arithmetic, and far below any printed digit.
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Disagreement:
    # Keys, and the names of listed items.
    path: tuple[str, ...]
    stored: Any
    fresh: Any

    @property
    def place(self) -> str:
        return " › ".join(self.path)


def disagreements(stored: Any, fresh: Any, path: tuple[str, ...] = ()) -> Iterator[Disagreement]:
    """Numbers and verdicts only. Wording may change between releases and languages, and later ones may add keys."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored:
            if key != "notices":
                yield from disagreements(stored[key], fresh.get(key), (*path, key))
    elif isinstance(stored, list) and isinstance(fresh, list):
        if len(stored) != len(fresh):
            yield Disagreement((*path, "#"), len(stored), len(fresh))
        for index, (old, new) in enumerate(zip(stored, fresh, strict=False)):
            name = new.get("name") if isinstance(new, dict) else None
            yield from disagreements(old, new, (*path, str(index + 1 if name is None else name)))
    elif not _agree(stored, fresh):
        yield Disagreement(path, _short(stored), _short(fresh))


def _agree(stored: Any, fresh: Any) -> bool:
    if isinstance(fresh, float) and isinstance(stored, int | float) and not isinstance(stored, bool):
        return abs(stored) < 1e300 and math.isclose(stored, fresh, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)
    both_words = isinstance(stored, str | None) and isinstance(fresh, str | None)
    return both_words or bool(stored == fresh)


def _short(value: Any) -> Any:
    return "…" if isinstance(value, list | dict) else value
