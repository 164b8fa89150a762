"""The document that rows are merged into, and which row each of its items came from."""

import copy
from collections.abc import Mapping
from typing import Any

from loads.cache import kept
from loads.calculation import heading
from loads.document import LISTS, MOST_ITEMS, Limit, refusal
from loads.importing.reading import Journal, Spot
from loads.importing.records import Record
from loads.messages import Path, Text, folded

Raw = dict[str, Any]
_ITEMS = Limit(MOST_ITEMS, Text("items in all lists together"))
same = kept(folded)


def without(item: Raw, *keys: str) -> Raw:
    return {key: value for key, value in item.items() if key not in keys}


def check_count(count: int, limit: Limit) -> None:
    """The project's own limits, applied early so that no work is spent past them."""
    if count > limit.most:
        cause = Text(
            "The project would have more than {most} {what}, which is the limit.", most=limit.most, what=limit.what
        )
        raise refusal(cause)


class Named:
    """A list of the document's, whose items are found by name whatever its capitals and accents."""

    def __init__(self, owner: Raw, key: str, limits: Mapping[str, Limit] = LISTS) -> None:
        self._owner, self._key, self._limit = owner, key, limits[key]
        self._exact = {item["name"]: item for item in self.items}
        self._loose = {same(item["name"]): item for item in self.items}

    @property
    def items(self) -> list[Raw]:
        return self._owner.get(self._key) or []

    def get(self, name: str) -> Raw | None:
        return self._exact.get(name) or self._loose.get(same(name))

    def add(self, name: str, **fields: Any) -> Raw:
        check_count(len(self.items) + 1, self._limit)
        item = self._exact[name] = self._loose[same(name)] = {"name": name, **fields}
        self._owner.setdefault(self._key, []).append(item)
        return item


class Draft:
    def __init__(self, into: Mapping[str, Any], journal: Journal) -> None:
        self.document: Raw = copy.deepcopy(dict(into))
        self.journal = journal
        self.code, self.convention = heading(into)
        self.buildups = Named(self.document, "buildups")
        self.floors = Named(self.document, "floors")
        self.members = Named(self.document, "members")
        self._areas: dict[int, Named] = {}
        self._items = 0
        # By `id`. The item is kept beside its record so that no other can take that number.
        self._origins: dict[int, tuple[Raw, Record, Mapping[str, str]]] = {}

    def areas(self, floor: Raw) -> Named:
        if id(floor) not in self._areas:
            self._areas[id(floor)] = Named(floor, "areas", LISTS["floors"].inside)
        return self._areas[id(floor)]

    def count_item(self) -> None:
        """One row may stand for a range of floors, so the rows' own limit does not bound this."""
        self._items += 1
        check_count(self._items, _ITEMS)

    def trace(self, item: Raw, record: Record, columns: Mapping[str, str] | None = None) -> None:
        """`columns` gives the meaning of the column that a field came from, where that is not its own name."""
        self._origins[id(item)] = item, record, columns or {}

    def record_of(self, item: Raw) -> Record | None:
        origin = self._origins.get(id(item))
        return origin[1] if origin else None

    def locate(self, path: Path) -> tuple[Spot | None, bool]:
        """The cell that the innermost item on a path came from, and whether the path ends at a value."""
        node: Any = self.document
        spot = None
        for at, step in enumerate((*path, "")):
            if isinstance(node, dict):
                origin = self._origins.get(id(node))
                spot = origin[1].spot(origin[2].get(str(step), str(step))) if origin else None
            if at < len(path):
                is_listed = isinstance(node, list) and isinstance(step, int) and step < len(node)
                node = node[step] if is_listed else node.get(step) if isinstance(node, dict) else None
        return spot, node is not None
