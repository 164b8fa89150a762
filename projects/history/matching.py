"""Which item of one document is which of another."""

import json
import re
from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import Any

from loads import RefusalError
from loads.cache import cached_property
from loads.calculation import weigh
from loads.messages import Path
from loads.plan import in_capitals, tributaries_of

Raw = Mapping[str, Any]
# Each old name's new one, or None if the item is gone.
Names = dict[str, str | None]
_OF_PLAN = ("columns", "beams", "walls")
# What stands between the names in a place, or in a list of shares.
_BETWEEN_NAMES = re.compile(r"([:;|]| [\d.,]{1,20} ?%)")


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
        self._documents = old, new
        self._old_areas, self._new_areas = (
            {floor["name"]: floor.get("areas", ()) for floor in each.get("floors", ())} for each in (old, new)
        )

    def areas(self, old_floor: str) -> Names:
        return _names(self._old_areas.get(old_floor, ()), self._new_areas.get(self.floors.get(old_floor), ()))

    def _plan_items(self) -> Iterator[tuple[str, int, int, Raw, Raw]]:
        """The columns, beams and walls that both have: the kind, and on each side the index and the item."""
        for kind in _OF_PLAN:
            old, new = ((each.get("plan") or {}).get(kind) or () for each in self._documents)
            yield from ((kind, was, now, old[was], new[now]) for now, was in matched(old, new).items())

    @cached_property
    def _renamed_on_plan(self) -> dict[str, str]:
        names = ((old.get("name"), new.get("name")) for *_, old, new in self._plan_items())
        return {in_capitals(old): new for old, new in names if old and new and old != new}

    def follows_plan(self, was: str, now: str) -> bool:
        """Whether a place, or the name of a member of the plan, changed only as those members were renamed."""

        def renamed(part: str) -> str:
            name, dot, span = part.rpartition(".")
            whole, of_span = (self._renamed_on_plan.get(in_capitals(each)) for each in (part, name))
            return whole or (of_span + dot + span if of_span and span.isdecimal() else part)

        old, new = ([part.strip() for part in _BETWEEN_NAMES.split(each)] for each in (was, now))
        return old != new and list(map(renamed, old)) == new

    @cached_property
    def on_plan(self) -> Names:
        """As the results name them. One with no name of its own goes by its place, and so changes it when moved."""
        if all(old == new for *_, old, new in self._plan_items()):
            return {}
        (before, after), found = map(_members_by_item, self._documents), Names()
        for kind, was, now, _old, _new in self._plan_items():
            olds, news = before.get(("plan", kind, was), {}), after.get(("plan", kind, now), {})
            gone, come = [name for name in olds if name not in news], [name for name in news if name not in olds]
            if len(gone) == len(come):
                found.update(zip(gone, come, strict=True))
        return found

    def target(self, to: str, holder: Raw, name: str) -> str | None:
        """What an old item's reference has to say now, to mean the same."""
        if to == "area":
            return self.areas(holder.get("floor", "")).get(name)
        if to == "roof":
            floors = (
                floor for floor, areas in self._old_areas.items() for x in areas if x["name"] == name and x.get("ridge")
            )
            return self.areas(next(floors, "")).get(name)
        names = {"buildup": self.buildups, "floor": self.floors, "check": self.checks, "lateral_check": self.checks}
        return names.get(to, {}).get(name)


def _members_by_item(document: Raw) -> dict[Path, dict[str, None]]:
    """The names of the members that each item of the plan makes, in order."""
    try:
        structure = weigh(document).structure
    except RefusalError:
        return {}
    found = defaultdict[Path, dict[str, None]](dict)
    for frame in dict.fromkeys(framed.frame for framed, _ in structure.floors) if structure else ():
        for name, member in frame.uprights.items():
            found[member.source][name] = None
        path = tributaries_of(frame).path
        for span in path.beams:
            for beam in path.beams_in(span):
                found[beam.source][span.name] = None
    return found
