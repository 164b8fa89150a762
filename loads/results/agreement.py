"""Whether results that were stored are the ones that the engine gives now."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

# Far above the noise of another machine's arithmetic, and far below any printed digit.
_TOLERANCE = 1e-7

_LOADS = "D L Lr S"
_COMBINED = "service factored envelope"
# The keys that the first release gave, by the key that leads to their object. Later ones are never added here.
_FIRST_KEYS = {
    "": "name code units buildups floors totals members beams foundation equilibrium seismic_weights checks notices",
    "units": "force line_load pressure",
    "buildups": "name D layers",
    "layers": "name D",
    "floors": "name areas totals applied taken holds",
    "areas": f"name area row {_LOADS} Wa W D_min self_weight other_dead concentrated {_COMBINED}",
    "totals": f"area {_LOADS} self_weight other_dead {_COMBINED}",
    "members": "name kind levels",
    "beams": "name kind levels",
    "levels": f"name tributary {_LOADS} Wa W D_min self_weight L_unreduced Lr_unreduced reductions {_COMBINED}",
    "reductions": "area floors load factor",
    "foundation": f"name {_LOADS} {_COMBINED} footing_area footing_width",
    "equilibrium": "applied taken holds floors",
    "seismic_weights": "name dead live weight",
    "checks": "name kind results",
}
_FIRST = {(parent, key) for parent, keys in _FIRST_KEYS.items() for key in keys.split()}
# Words that say what a number is of, and are the same in every language.
_IDENTIFYING = {
    *((parent, "name") for parent in ("", "floors", "areas", "members", "levels", "foundation", "checks")),
    *(("units", key) for key in _FIRST_KEYS["units"].split()),
    ("", "code"),
    ("areas", "row"),
    ("members", "kind"),
    ("checks", "kind"),
}

# Lists whose items have the same names in every language.
_NAMED = frozenset({"floors", "areas", "members", "beams", "levels", "foundation", "seismic_weights"})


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
        for name, old, new in _pairs(stored, fresh, path):
            yield from disagreements(old, new, (*path, name))
    elif not _agree(stored, fresh):
        yield Disagreement(path, _short(stored), _short(fresh))


def shortfalls(stored: Any, fresh: Any, *, same_release: bool) -> Iterator[Disagreement]:
    """What `disagreements` lets pass, and a stranger's results may not: keys left out, words nulled, names changed.

    Those of another release may lack the keys that came after the first one.
    """

    def walk(old: Any, new: Any, path: tuple[str, ...], parent: str) -> Iterator[Disagreement]:
        if isinstance(old, list) and isinstance(new, list):
            for index, (one, other) in enumerate(zip(old, new, strict=False)):
                yield from walk(one, other, (*path, _name(other, index)), parent)
        elif isinstance(old, dict) and isinstance(new, dict):
            for key, value in new.items():
                place = (parent, key)
                if key not in old:
                    if same_release or not old or place in _FIRST or key in {"max", "min"}:
                        yield Disagreement((*path, key), None, _short(value))
                elif key == "notices":
                    count = len(old[key]) if isinstance(old[key], list) else None
                    if count is None or (same_release and count != len(value)):
                        yield Disagreement((*path, key, "#"), count, len(value))
                elif isinstance(value, str):
                    if not isinstance(old[key], str) or (place in _IDENTIFYING and old[key] != value):
                        yield Disagreement((*path, key), _short(old[key]), value)
                elif isinstance(value, list | dict):
                    yield from walk(old[key], value, (*path, key), key)
                elif value is None and old[key] is not None:
                    yield Disagreement((*path, key), _short(old[key]), None)

    return walk(stored, fresh, (), "")


def _pairs(stored: list[Any], fresh: list[Any], path: tuple[str, ...]) -> Iterator[tuple[str, Any, Any]]:
    """By name where items came or went, so that one that is gone does not shift the rest."""
    if len(stored) == len(fresh) or not path or path[-1] not in _NAMED:
        for index, (old, new) in enumerate(zip(stored, fresh, strict=False)):
            yield _name(new, index), old, new
        return
    before, after = _by_name(stored), _by_name(fresh)
    for key in before | after:
        yield key[0], before.get(key), after.get(key)


def _by_name(items: list[Any]) -> dict[tuple[str, int], Any]:
    """The plan's beams repeat their names from floor to floor."""
    found, seen = {}, Counter[str]()
    for index, item in enumerate(items):
        name = _name(item, index)
        seen[name] += 1
        found[name, seen[name]] = item
    return found


def _name(item: Any, index: int) -> str:
    name = item.get("name") if isinstance(item, dict) else None
    return str(index + 1 if name is None else name)


def is_close(stored: float, fresh: float) -> bool:
    return math.isclose(stored, fresh, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)


def _agree(stored: Any, fresh: Any) -> bool:
    if isinstance(stored, bool) != isinstance(fresh, bool):
        return False
    if isinstance(fresh, float) and isinstance(stored, int | float):
        return abs(stored) < 1e300 and is_close(stored, fresh)
    both_words = isinstance(stored, str | None) and isinstance(fresh, str | None)
    return both_words or bool(stored == fresh)


def _short(value: Any) -> Any:
    return "…" if isinstance(value, list | dict) else value
