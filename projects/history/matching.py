"""Which item of one document is which of another."""

import json
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import Any

Raw = Mapping[str, Any]
# Each old name's new one, or None if the item is gone.
Names = dict[str, str | None]


def matched(old: Sequence[Raw], new: Sequence[Raw]) -> dict[int, int]:
    """The old index of each new item that has one: by id, then by name, and for nameless ones by what they hold."""
    found: dict[int, int] = {}
    keys: tuple[Callable[[Raw], Hashable], ...] = (lambda raw: raw.get("id"), lambda raw: raw.get("name"), _content)
    for key in keys:
        taken, waiting = set(found.values()), defaultdict[Hashable, deque[int]](deque)
        for index, raw in enumerate(old):
            if index not in taken and (value := key(raw)):
                waiting[value].append(index)
        for index, raw in enumerate(new):
            if index not in found and (queue := waiting.get(key(raw))):
                found[index] = queue.popleft()
    if len(old) == len(new) and not {raw.get("id") for raw in old} & {raw.get("id") for raw in new} - {None}:
        # With other ids throughout, a nameless item can only be known by where it stands.
        free = set(range(len(old))) - found.keys() - set(found.values())
        found |= {index: index for index in free if not old[index].get("name") and not new[index].get("name")}
    return found


def _content(raw: Raw) -> str:
    return "" if raw.get("name") else json.dumps({**raw, "id": None}, sort_keys=True)


def _names(old: Sequence[Raw], new: Sequence[Raw]) -> Names:
    kept = {old[was]["name"]: new[now]["name"] for now, was in matched(old, new).items()}
    return {raw["name"]: kept.get(raw["name"]) for raw in old}


class Renames:
    """What the named items of one document are called in another."""

    def __init__(self, old: Raw, new: Raw) -> None:
        self.buildups, self.floors, self.checks = (
            _names(old.get(kind, ()), new.get(kind, ())) for kind in ("buildups", "floors", "checks")
        )
        # A member of the plan has its name from the grid, and outlives the item that adds loads to it.
        self.members = _names(
            *([raw for raw in each.get("members", ()) if not raw.get("on_plan")] for each in (old, new))
        )
        self._old_areas, self._new_areas = (
            {floor["name"]: floor.get("areas", ()) for floor in each.get("floors", ())} for each in (old, new)
        )

    def areas(self, old_floor: str) -> Names:
        return _names(self._old_areas.get(old_floor, ()), self._new_areas.get(self.floors.get(old_floor), ()))

    def target(self, to: str, holder: Raw, name: str) -> str | None:
        """What an old item's reference has to say now, to mean the same."""
        if to == "area":
            return self.areas(holder.get("floor", "")).get(name)
        return {"buildup": self.buildups, "floor": self.floors, "check": self.checks}.get(to, {}).get(name)
