"""Which figures of stored results are more severe in today's. Items are matched by name."""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple

from loads.document import WHOLE_LOADS
from loads.results.agreement import TOLERANCE

# "size": further from zero, or of the other sign. "max" and "min": the ends of a range.
Sense = Literal["size", "max", "min"]
Path = tuple[str, ...]
Raw = Mapping[str, Any]

_LOADS = (*(load.value for load in WHOLE_LOADS), "Wa", "W")
_GOVERNING = ("service", "factored")
_FOOTING = {"footing_area": "m²", "footing_width": "m"}
# A check's results that are worse when lower, by a word of their key.
_WORSE_WHEN_LOWER = frozenset({"least", "min", "limit", "resistance", "safety"})


class Heavier(NamedTuple):
    # Keys, and the names of listed items.
    path: Path
    unit: str
    sense: Sense
    # None for an item that the stored results lack. A check's verdict is a bool.
    stored: float | None
    fresh: float

    @property
    def share(self) -> float:
        """The change over the greater of the two figures, for ranking."""
        if self.stored is None:
            return 0.0
        return abs(self.fresh - self.stored) / max(abs(self.fresh), abs(self.stored))


def heavier(stored: Raw, fresh: Raw) -> Iterator[Heavier]:
    """`stored` may be a stranger's, of any form."""
    force, line_load, pressure = (fresh["units"][key] for key in ("force", "line_load", "pressure"))
    for kind in ("foundation", "members", "beams"):
        before = dict(_supports(stored, kind))
        for path, new in _supports(fresh, kind):
            old = before.get(path)
            yield from _of_loads(path, old, new, force)
            for key in ("per_metre", "peak_per_metre"):
                for load in new.get(key, ()):
                    yield from _figure((*path, key), load, _part(old, key), new[key], line_load, "size")
            for key, unit in _FOOTING.items():
                yield from _figure(path, key, old, new, unit, "size")
    for name, old, new in _paired(stored, fresh, "floors"):
        for area, was, now in _paired(old, new, "areas"):
            yield from _of_loads(("floors", name, "areas", area), was, now, pressure)
            yield from _figure(("floors", name, "areas", area), "concentrated", was, now, force, "size")
        yield from _of_loads(("floors", name, "totals"), old and _part(old, "totals"), new["totals"], force)
    for name, old, new in _paired(stored, fresh, "seismic_weights"):
        yield from _compared(("seismic_weights", name), force, "size", _number(old, "weight"), new["weight"])
    for name, old, new in _paired(stored, fresh, "checks"):
        yield from _of_check(("checks", name), old, new)


def greatest(found: Iterable[Heavier]) -> list[Heavier]:
    """In each part of the results, the load, the maximum and the minimum that changed by the greatest share."""
    chosen: dict[tuple[str, Sense], Heavier] = {}
    for each in found:
        key = each.path[0], each.sense
        # Among equals the last, which for a member is its lowest level.
        if key not in chosen or _rank(each) >= _rank(chosen[key]):
            chosen[key] = each
    return list(chosen.values())


def _rank(each: Heavier) -> tuple[bool, bool, float]:
    """The sets that govern the design come before the others."""
    return each.stored is not None, each.path[-1] in _GOVERNING, round(each.share, 6)


def _of_loads(path: Path, old: Raw | None, new: Raw, unit: str) -> Iterator[Heavier]:
    if old is None:
        # It may stand for others that are gone, so it cannot be taken for no heavier.
        for key in _GOVERNING:
            yield from _compared((*path, key), unit, "max", None, new.get(key))
        return
    for load in _LOADS:
        # A type of load that is absent amounts to zero, but the first release gave only four on a footing.
        if load in old or path[0] != "foundation":
            yield from _compared((*path, load), unit, "size", _number(old, load) or 0.0, new.get(load))
    yield from _figure(path, "D_min", old, new, unit, "min")
    for key in _GOVERNING:
        yield from _figure(path, key, old, new, unit, "max")
    told = [(old.get(key), new.get(key)) for key in _GOVERNING]
    for name, ends in new["envelope"].items():
        was = _part(_part(old, "envelope"), name)
        if (was.get("max"), ends["max"]) not in told:
            yield from _figure((*path, "envelope", name), "max", was, ends, unit, "max")
        yield from _figure((*path, "envelope", name), "min", was, ends, unit, "min")


def _of_check(path: Path, old: Raw | None, new: Raw) -> Iterator[Heavier]:
    before = _part(old, "results")
    for key, value in new["results"].items():
        if not isinstance(value, bool):
            yield from _figure((*path, "results"), key, before, new["results"], new["units"][key], _sense(key))
        elif before.get(key) is True and not value:
            yield Heavier((*path, "results", key), "", "min", True, False)
    for table, rows in new["tables"].items():
        earlier = _items(_part(old, "tables"), table)
        named = {row["name"]: row for row in earlier}
        for index, row in enumerate(rows):
            # A row's name may be in another language.
            was = named.get(row["name"]) or (earlier[index] if len(earlier) == len(rows) else None)
            for key in row:
                yield from _figure((*path, "tables", table, row["name"]), key, was, row, "", _sense(key))


def _sense(key: str) -> Sense:
    return "size" if _WORSE_WHEN_LOWER.isdisjoint(key.split("_")) else "min"


def _figure(path: Path, key: str, old: Raw | None, new: Raw, unit: str, sense: Sense) -> Iterator[Heavier]:
    """Only where both have it: a figure that an earlier release did not give has not grown."""
    if (stored := _number(old, key)) is not None:
        yield from _compared((*path, key), unit, sense, stored, _number(new, key))


def _compared(path: Path, unit: str, sense: Sense, stored: float | None, fresh: float | None) -> Iterator[Heavier]:
    was = stored or 0.0
    if fresh is None or math.isclose(was, fresh, rel_tol=TOLERANCE, abs_tol=TOLERANCE):
        return
    if {"size": abs(fresh) > abs(was) or fresh * was < 0, "max": fresh > was, "min": fresh < was}[sense]:
        yield Heavier(path, unit, sense, stored, fresh)


def _supports(results: Raw, kind: str) -> Iterator[tuple[Path, Raw]]:
    for item in _items(results, kind):
        if kind == "foundation":
            yield (kind, item["name"]), item
        # The plan's beams repeat their names from floor to floor.
        for level in _items(item, "levels"):
            yield (kind, item["name"], "levels", level["name"]), level


def _paired(old: Raw | None, new: Raw, key: str) -> Iterator[tuple[str, Raw | None, Raw]]:
    before = {item["name"]: item for item in _items(old, key)}
    return ((item["name"], before.get(item["name"]), item) for item in _items(new, key))


def _items(holder: Raw | None, key: str) -> list[Raw]:
    items = holder.get(key) if holder else None
    listed = items if isinstance(items, list) else ()
    return [item for item in listed if isinstance(item, dict) and isinstance(item.get("name"), str)]


def _part(holder: Raw | None, key: str) -> Raw:
    part = holder.get(key) if holder else None
    return part if isinstance(part, dict) else {}


def _number(holder: Raw | None, key: str) -> float | None:
    value = holder.get(key) if holder else None
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return float(value) if value is not None and is_number and abs(value) < 1e30 else None
