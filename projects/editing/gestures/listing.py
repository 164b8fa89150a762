"""The plan's lists while a gesture changes them: each item with the very floors that it is on.

An item is split wherever a gesture takes only some of its floors. Ranges are written again at the end, and joined where
what was put down is like its neighbour.
"""

import itertools
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from loads.messages import InvalidError
from loads.plan import Blocks, Grid, Places, Point, Points, Segment
from projects.editing.identity import Lineage
from projects.editing.items import copied, new_id
from projects.editing.points import MEMBER_LISTS, PointNames
from projects.editing.ranges import contents

K = TypeVar("K", bound=Hashable)
Raw = dict[str, Any]
# By their places in the document's list, from the top.
Floors = frozenset[int]
LISTS = (*MEMBER_LISTS, "openings", "loads")


class Corner(NamedTuple):
    text: str
    point: Point


@dataclass(eq=False)
class Item:
    kind: str
    raw: Raw
    floors: Floors
    # Of a wall, or of a free column or beam.
    paths: list[list[Corner]] = field(default_factory=list)
    # The crossings or the segments of an item that changes the grid's columns or beams.
    places: tuple[Any, ...] = ()
    is_on_grid: bool = False
    # Its range must be written again.
    is_changed: bool = False
    # No other item says anything of its place on its floors, so it may join one anywhere in the list.
    is_put: bool = False
    # See `Lineage`.
    origins: frozenset[str] = frozenset()
    moves: tuple[tuple[tuple[Point, ...], tuple[Point, ...]], ...] = ()

    @property
    def name(self) -> str:
        return str(self.raw.get("name") or "")

    def lay(self, paths: list[list[Corner]]) -> None:
        self.paths, self.is_changed = paths, True
        self.raw["at"] = "; ".join(":".join(corner.text for corner in path) for path in paths)


def grouped(floors: Iterable[int], key: Callable[[int], K]) -> Iterator[tuple[K, Floors]]:
    found: dict[K, set[int]] = {}
    for floor in sorted(floors):
        found.setdefault(key(floor), set()).add(floor)
    return ((each, frozenset(own)) for each, own in found.items())


def runs_of(floors: Iterable[int]) -> list[list[int]]:
    rows = itertools.groupby(enumerate(sorted(floors)), lambda each: each[1] - each[0])
    return [[floor for _count, floor in row] for _gap, row in rows]


class Listing:
    def __init__(self, document: Raw, places: Places, names: PointNames, view: int) -> None:
        self._document, self._grid, self._names, self._view = document, places.grid, names, view
        self._floors = [floor["name"] for floor in document["floors"]]
        self._index = {name: number for number, name in enumerate(self._floors)}
        plan = document.get("plan") or {}
        self.items = {
            kind: [self._read(kind, *each) for each in zip(plan.get(kind, []), getattr(places, kind), strict=True)]
            for kind in LISTS
        }
        self._at_first = {kind: self._summary(kind) for kind in LISTS}

    def _read(self, kind: str, raw: Raw, place: object) -> Item:
        item = Item(kind, dict(raw), self._floors_of(kind, raw))
        # A place that cannot be read is flagged already, and no gesture finds it.
        with suppress(InvalidError):
            if isinstance(place, Blocks):
                item.is_on_grid = True
                if kind == "walls":
                    item.paths = [[self._corner(end) for end in segment] for segment in place.segments]
                else:
                    item.places = place.crossings if kind == "columns" else place.segments
            elif (
                isinstance(place, Points)
                and kind in MEMBER_LISTS
                and (place.each if kind == "columns" else place.lines)
            ):
                texts = ([end.strip() for end in path.text.split(":")] for path in place.paths)
                item.paths = [list(map(Corner, own, path.points)) for own, path in zip(texts, place.paths, strict=True)]
        return item

    def _corner(self, crossing: tuple[int, int]) -> Corner:
        return Corner(self._names.spelled(self._grid, crossing), self._grid.position(crossing))

    def _floors_of(self, kind: str, raw: Raw) -> Floors:
        if kind != "loads" and not raw.get("floor") and not raw.get("to_floor"):
            return frozenset(range(len(self._floors)))
        first, last = (
            self._index.get(name or "") for name in (raw.get("floor"), raw.get("to_floor") or raw.get("floor"))
        )
        return frozenset(() if first is None or last is None else range(min(first, last), max(first, last) + 1))

    def on(self, kind: str, floors: Floors) -> list[Item]:
        return [item for item in self.items[kind] if not item.floors.isdisjoint(floors)]

    def add(self, kind: str, raw: Raw, floors: Floors, *, after: Item | None = None) -> Item:
        item, items = Item(kind, raw, floors, is_changed=True, is_put=True), self.items[kind]
        items.insert(items.index(after) + 1 if after else len(items), item)
        return item

    def split(self, item: Item, floors: Floors) -> Item:
        """The part of it that is on these floors, which may then be changed. The rest stays next to it."""
        item.is_changed = True
        if item.floors <= floors:
            return item
        piece, items = replace(item, raw=copied(item.raw), floors=item.floors & floors), self.items[item.kind]
        item.floors -= floors
        items.insert(items.index(item) + 1, piece)
        return piece

    def write(self, lineage: Lineage) -> Floors:
        """Returns the floors on which something is now otherwise."""
        changed: set[int] = set()
        for kind in LISTS:
            if not any(item.is_changed for item in self.items[kind]):
                continue
            self.items[kind] = [item for item in self.items[kind] if item.floors or not item.is_changed]
            self._join(kind)
            before, after = self._at_first[kind], self._summary(kind)
            changed.update(floor for key in {*before, *after} for floor in _differing(before.get(key), after.get(key)))
            self.items[kind] = self._in_runs(self.items[kind], lineage)
            plan = self._document["plan"]
            plan[kind] = [item.raw for item in self.items[kind]]
            if not plan[kind]:
                del plan[kind]
        return frozenset(changed)

    def _summary(self, kind: str) -> dict[Hashable, list[int]]:
        found: dict[Hashable, list[int]] = {}
        for item in self.items[kind]:
            for place in item.places or [item.raw.get("at")]:
                found.setdefault((_likeness(item), place), []).extend(item.floors)
        return found

    def _join(self, kind: str) -> None:
        self._join_put(kind, _with_place, _is_next_to)
        if any(item.places and item.is_put for item in self.items[kind]):
            self._join_put(kind, lambda x: (_likeness(x), x.floors) if x.places else x, lambda _one, _other: True)
            self._join_put(kind, _with_place, _is_next_to)
        # Others may be amended by later items, so they join only their neighbours in the list.
        items, at = self.items[kind], 1
        while at < len(items):
            one, other = items[at - 1 : at + 1]
            if (
                (one.is_changed or other.is_changed)
                and _is_next_to(one, other)
                and _with_place(one) == _with_place(other)
            ):
                self._absorb(one, other)
                at = max(1, at - 1)
            else:
                at += 1

    def _join_put(self, kind: str, key: Callable[[Item], Hashable], may_join: Callable[[Item, Item], bool]) -> None:
        alike: dict[Hashable, list[Item]] = {}
        for item in self.items[kind]:
            alike.setdefault(key(item), []).append(item)
        for group in (group for group in alike.values() if group[1:]):
            for item in [item for item in reversed(group) if item.is_put]:
                if other := next((x for x in group if x is not item and may_join(item, x)), None):
                    self._absorb(other, item)
                    group.remove(item)

    def _absorb(self, into: Item, item: Item) -> None:
        self.items[item.kind].remove(item)
        if set(item.places) - set(into.places):
            self.place(into, (*into.places, *item.places))
        into.origins |= item.origins | {each.raw["id"] for each in (into, item) if each.raw.get("id")}
        if item.raw.get("id") and (self._view in item.floors or not into.raw.get("id")) and item.floors != into.floors:
            into.raw["id"] = item.raw["id"]
        into.floors, into.moves, into.is_changed = into.floors | item.floors, into.moves + item.moves, True

    def place(self, item: Item, places: Sequence[Any]) -> None:
        """For an item that changes the grid's own members."""
        item.places, item.is_on_grid, item.is_changed = tuple(dict.fromkeys(places)), True, True
        rows = _rows(places) if item.kind == "beams" else _blocks(set(places), self._grid)
        item.raw["at"] = " ".join(":".join(self._corner(end).text for end in dict.fromkeys(row)) for row in rows)
        if not places:
            item.floors = frozenset()

    def _in_runs(self, items: list[Item], lineage: Lineage) -> list[Item]:
        found: list[Item] = []
        for item in items:
            runs = runs_of(item.floors) if item.is_changed else []
            pieces = [replace(item, raw=copied(item.raw), floors=frozenset(run)) for run in runs[1:]]
            item.floors = frozenset(runs[0]) if runs else item.floors
            found += [item, *pieces]
        taken: set[str] = set()
        # The part in view keeps its address, for it may be selected.
        for item in sorted(found, key=lambda item: self._view not in item.floors):
            if not (key := item.raw.get("id")) or key in taken:
                item.origins |= {key} if key else set()
                item.raw = {"id": new_id()} | {name: value for name, value in item.raw.items() if name != "id"}
            taken.add(key := item.raw["id"])
            if item.is_changed:
                lineage.origins[key], lineage.moves[key] = item.origins, list(item.moves)
                self._write_range(item)
        return found

    def _write_range(self, item: Item) -> None:
        if self._floors_of(item.kind, item.raw) == item.floors:
            return
        for key in ("floor", "to_floor"):
            item.raw.pop(key, None)
        if item.kind == "loads" or len(item.floors) < len(self._floors):
            item.raw["floor"] = self._floors[min(item.floors)]
            item.raw |= {"to_floor": self._floors[max(item.floors)]} if len(item.floors) > 1 else {}


def _likeness(item: Item) -> str:
    return repr(sorted((key, value) for key, value in contents(item.raw).items() if key != "at" and value))


def _with_place(item: Item) -> Hashable:
    return _likeness(item), frozenset(item.places) or item.raw.get("at")


def _is_next_to(one: Item, other: Item) -> bool:
    return one.floors.isdisjoint(other.floors) and any({x - 1, x + 1} & other.floors for x in one.floors)


def _differing(before: list[int] | None, after: list[int] | None) -> list[int]:
    before, after = before or [], after or []
    return [] if before == after else [x for x in {*before, *after} if before.count(x) != after.count(x)]


def _rows(segments: Sequence[Segment]) -> Iterator[tuple[tuple[int, int], ...]]:
    listed = set(segments)
    for first in sorted(each for each in listed if each.next(-1) not in listed):
        last = first
        while last.next(1) in listed:
            last = last.next(1)
        yield first.start, last.end


def _blocks(crossings: set[tuple[int, int]], grid: Grid) -> Iterator[tuple[tuple[int, int], ...]]:
    while crossings:
        i, j = min(crossings)
        top = next(end for end in range(j, len(grid.ys) + 1) if (i, end) not in crossings)
        right = next(end for end in itertools.count(i) if any((end, row) not in crossings for row in range(j, top)))
        crossings -= set(itertools.product(range(i, right), range(j, top)))
        yield (i, j), (right - 1, top - 1)
