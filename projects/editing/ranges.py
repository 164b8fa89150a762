"""Keeping what is on a range of floors on those very floors, while floors are added, moved, renamed and deleted.

The file names a range by its two ends. Here it is the set of floors that it covers, and the names are written again
afterwards: as several items if the floors are no longer together, and as one when they are together again.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Any

from loads.document import TYPED_ONLY, carry_kind
from projects.editing.items import copied, new_id

Raw = dict[str, Any]
_OF_PLAN = ("columns", "beams", "walls", "openings", "loads", "underlays")
_WHERE = ("id", "floor", "to_floor")


def ranged_lists(document: Raw) -> Iterator[tuple[str, list[Raw]]]:
    plan = document.get("plan") or {}
    yield from ((kind, plan[kind]) for kind in _OF_PLAN if plan.get(kind))
    yield from (("carries", member["carries"]) for member in document["members"] if member.get("carries"))


def contents(item: Raw) -> Raw:
    return {key: value for key, value in item.items() if key not in _WHERE}


def _is_tributary(kind: str, item: Raw) -> bool:
    """Or a section, which also belongs to the floor and not to one of its effects."""
    return kind == "carries" and carry_kind(item) in TYPED_ONLY


@dataclass
class _Range:
    item: Raw
    is_tributary: bool
    is_of_plan: bool
    # By the floor's id: the id of the area that it takes there, if it names one.
    floors: dict[str, str | None]
    # The floors that it covered, to which `floors` may add.
    span: range
    as_it_was: Raw


class Ranges:
    """Made before a change, and told to `rewrite` after it. What is on all floors, or on none that exists, is left."""

    def __init__(self, document: Raw) -> None:
        self._document = document
        floors = document["floors"]
        self._known = {floor["id"] for floor in floors}
        # The floors that were told what to be like.
        self._settled: set[str] = set()
        self._ranges: dict[str, _Range] = {}
        index = {floor["name"]: number for number, floor in enumerate(floors)}
        areas = [{area["name"]: area["id"] for area in floor.get("areas", [])} for floor in floors]
        for kind, items in ranged_lists(document):
            for item in items:
                ends = index.get(item.get("floor")), index.get(item.get("to_floor") or item.get("floor"))
                if ends[0] is not None and ends[1] is not None:
                    span = range(min(ends[0], ends[1]), max(ends[0], ends[1]) + 1)
                    taken = {floors[at]["id"]: areas[at].get(item.get("area")) for at in span}
                    self._ranges[item["id"]] = _Range(
                        item, _is_tributary(kind, item), kind != "carries", taken, span, contents(item)
                    )

    def floors_of(self) -> dict[str, list[str]]:
        """By the item's id."""
        return {key: list(each.floors) for key, each in self._ranges.items()}

    def not_shared_by(self, floors: set[str]) -> list[Raw]:
        """The plan's items that are on some of these floors and not on the others."""
        return [
            each.item
            for each in self._ranges.values()
            if each.is_of_plan and 0 < len(floors & each.floors.keys()) < len(floors)
        ]

    def take_off(self, item: str, floors: Collection[str]) -> None:
        """All by their ids."""
        for floor in floors if item in self._ranges else ():
            self._ranges[item].floors.pop(floor, None)

    def make_like(self, floor: str, model: str, *, keeps_effects: bool = False) -> None:
        """With `keeps_effects`, the forces that were typed on members for that one floor stay as they are."""
        self._settled.add(floor)
        for each in self._ranges.values():
            if each.is_of_plan or each.is_tributary or not keeps_effects:
                each.floors.pop(floor, None)
                if model in each.floors:
                    each.floors[floor] = None

    def rewrite(self) -> list[Raw]:
        """Returns the items that are now on no floor, and are gone."""
        floors, gone = self._document["floors"], []
        index = {floor["id"]: number for number, floor in enumerate(floors)}
        names = {area["id"]: area["name"] for floor in floors for area in floor.get("areas", [])}
        for _kind, items in ranged_lists(self._document):
            pieces: list[tuple[Raw, _Range | None, set[int]]] = []
            for item in items:
                if (each := self._ranges.get(item["id"])) is None:
                    pieces.append((item, None, set()))
                    continue
                taken = {
                    index[key]: names.get(area or "", item.get("area"))
                    for key, area in each.floors.items()
                    if key in index
                }
                runs = _runs(self._with_new_floors(taken))
                gone += [] if runs else [item]
                copies = [item, *(copied(item) | {"id": new_id()} for _run in runs[1:])]
                for piece, (area, numbers) in zip(copies, runs, strict=False):
                    piece.update({"area": area} if area else {})
                    if not (pieces and _joins(pieces[-1], piece, each, numbers)):
                        pieces.append((piece, each, numbers))
            for piece, each, numbers in pieces:
                if each:
                    _name_ends(piece, [floors[at]["name"] for at in sorted(numbers)])
            items[:] = [piece for piece, _each, _numbers in pieces]
        return gone

    def _with_new_floors(self, taken: dict[int, str | None]) -> dict[int, str | None]:
        """A blank floor between two of a range is in it, or its walls and wells would have a gap."""
        for number, floor in enumerate(self._document["floors"]):
            is_blank = floor["id"] not in self._known and floor["id"] not in self._settled
            if is_blank and number - 1 in taken and number + 1 in taken:
                taken[number] = taken[number + 1]
        return taken


def _runs(taken: dict[int, str | None]) -> list[tuple[str | None, set[int]]]:
    runs: list[tuple[str | None, set[int]]] = []
    for number, area in sorted(taken.items()):
        if not (runs and number - 1 in runs[-1][1] and runs[-1][0] == area):
            runs.append((area, set()))
        runs[-1][1].add(number)
    return runs


def _touch(one: range | set[int], other: range | set[int]) -> bool:
    return max(one) + 1 == min(other) or max(other) + 1 == min(one)


def _joins(last: tuple[Raw, _Range | None, set[int]], piece: Raw, each: _Range, numbers: set[int]) -> bool:
    """Adds a piece to the one before it, if they are alike and this change has brought them together."""
    earlier, source, together = last
    if source is None or not _touch(together, numbers) or contents(earlier) != contents(piece):
        return False
    if source is not each and source.as_it_was == each.as_it_was and _touch(source.span, each.span):
        return False
    together |= numbers
    return True


def _name_ends(item: Raw, names: list[str]) -> None:
    first, last = names[0], names[-1]
    if {item["floor"], item.get("to_floor") or item["floor"]} == {first, last}:
        return
    item["floor"] = first
    if len(names) > 1:
        item["to_floor"] = last
    else:
        item.pop("to_floor", None)
