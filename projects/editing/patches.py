"""What one step changed in a project, by the ids of its items, and taking that back while later work stays."""

import hashlib
import json
import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NotRequired, TypedDict

from loads.plan import in_capitals
from loads.rules import LISTS, OBJECTS, ROOT, Node, root_of
from projects.editing.names import follow_rename
from projects.editing.points import GRID_FIELDS, MEMBER_LISTS
from projects.editing.ranges import Ranges
from projects.editing.regridding import places_in
from projects.editing.staleness import without_blanks

Raw = dict[str, Any]
# An item's address, one of its keys, and what that held before and after. In a list, an item that was there both
# times stands as its id.
Entry = tuple[str, str, Any, Any]
# The list that each key names an item of.
_REFERENCES = {
    "check": "checks",
    **dict.fromkeys(("buildup", "wall", "cladding"), "buildups"),
    **dict.fromkeys(("floor", "to_floor", "ground_floor"), "floors"),
}
_OF_MEMBERS = tuple(f"plan/{kind}" for kind in MEMBER_LISTS)
_MEANT_BY = {
    "floors": {"floors", "floor", "to_floor"},
    "grid": {*GRID_FIELDS, "at", "bays", "polygon", "member", "to", "on_plan"},
}


class Patch(TypedDict):
    entries: list[Entry]
    # By list and id: what the items that it refers to were called.
    names: dict[str, dict[str, str]]
    # Digests of what gives its ranges and places their meaning.
    premises: dict[str, str]
    # For a gesture: the names of the plan's members that it `uses` in places, and that it `gives` or takes away.
    words: NotRequired[dict[str, list[str]]]


class OutdatedError(Exception):
    """Later work changed the same thing."""


def patch_between(before: Raw, after: Raw, *, is_drawn: bool = False) -> Patch:
    """What `is_drawn` can be taken back after other work on the plan, unless that builds on it."""
    entries = json.loads(json.dumps(list(_entries(ROOT, "", before, after))))
    pairs = list(_pairs([{key: each} for _address, key, *values in entries for each in values]))
    names: dict[str, dict[str, str]] = {}
    for kind, name in {(_REFERENCES[key], value) for key, value in pairs if key in _REFERENCES and value}:
        names.setdefault(kind, {}).update({item["id"]: name for item in after.get(kind, []) if item["name"] == name})
    keys = {key for key, _value in pairs}
    # Places are written with the names of the plan's members.
    if "name" in keys and any(f"{address}/{key}".startswith(_OF_MEMBERS) for address, key, *_values in entries):
        keys.add("at")
    if is_drawn and keys.isdisjoint(GRID_FIELDS) and not _names_members(before) and not _names_members(after):
        uses = {word for key, text in pairs if key in {"at", "polygon"} for word in _words(text or "")}
        gives = {in_capitals(text) for key, text in pairs if key == "name" and text}
        words = {"uses": sorted(uses), "gives": sorted(gives)}
        return {"entries": entries, "names": names, "premises": {"drawn": _drawn_on(after, words)}, "words": words}
    premises = {name: _premise(name, after) for name, meant in _MEANT_BY.items() if keys & meant}
    return {"entries": entries, "names": names, "premises": premises}


def take_back(patch: Patch, document: Raw) -> None:
    """Raises `OutdatedError`, and may by then have changed the document."""
    words = patch.get("words")
    now = {name: _drawn_on(document, words) if words else _premise(name, document) for name in patch["premises"]}
    if now != patch["premises"]:
        raise OutdatedError
    renamed = {
        (kind, names[item["id"]]): item["name"]
        for kind, names in patch["names"].items()
        for item in document.get(kind, [])
        if item["id"] in names
    }
    root, repeats, renames = root_of(document), _repeats(document), []
    for address, key, *values in patch["entries"]:
        if (node := root.find(address)) is None:
            raise OutdatedError
        old, new = (_as_named_now({key: each}, renamed)[key] for each in values)
        if key in LISTS.get(node.kind, ()):
            _take_back_list(node, key, old, new)
        elif node.raw.get(key) != new:
            raise OutdatedError
        elif old is None:
            del node.raw[key]
        else:
            node.raw[key] = old
            renames += [(node, new, old)] if key == "name" else []
    for node, new, old in renames:
        follow_rename(node, new, old)
    if _repeats(document) > repeats:
        raise OutdatedError


def _entries(kind: str, address: str, old: Raw, new: Raw) -> Iterator[Entry]:
    for key in {**old, **new}:
        was, now, inside = old.get(key), new.get(key), f"{address}/{key}".lstrip("/")
        if was == now:
            continue
        if key in OBJECTS.get(kind, ()):
            yield from _entries(key, inside, was or {}, now or {})
        elif key in LISTS.get(kind, ()):
            before, after = ({item["id"]: item for item in items or []} for items in (was, now))
            if list(before) != list(after):
                kept = before.keys() & after.keys()
                listed = [[name if name in kept else item for name, item in each.items()] for each in (before, after)]
                yield address, key, None if was is None else listed[0], listed[1]
            for name, item in after.items():
                if before.get(name, item) != item:
                    yield from _entries(key, f"{inside}/{name}", before[name], item)
        else:
            yield address, key, was, now


def _take_back_list(node: Node, kind: str, old: list[Raw | str] | None, new: list[Raw | str]) -> None:
    items = {item["id"]: item for item in node.raw.get(kind, [])}
    for added in (each for each in new if isinstance(each, dict)):
        if without_blanks(items.pop(added["id"], None)) != without_blanks(added):
            raise OutdatedError
    was, now = ([each for each in listed if isinstance(each, str)] for listed in (old or [], new))
    if was != now and list(items) != now:
        raise OutdatedError
    restored = [items[key] for key in (was if was != now else items)]
    for position, removed in enumerate(old or []):
        if isinstance(removed, dict):
            restored.insert(position, removed)
    node.raw[kind] = restored
    if old is None and not restored:
        del node.raw[kind]


def _pairs(raw: Any) -> Iterator[tuple[str, str | None]]:
    """Every key at any depth, with its value if that is a text."""
    if isinstance(raw, dict):
        for key, value in raw.items():
            yield key, value if isinstance(value, str) else None
            yield from _pairs(value)
    elif isinstance(raw, list):
        for each in raw:
            yield from _pairs(each)


def _as_named_now(raw: Any, renamed: dict[tuple[str, str], str]) -> Any:
    if isinstance(raw, list):
        return [_as_named_now(each, renamed) for each in raw]
    if not isinstance(raw, dict):
        return raw
    return {
        key: renamed.get((_REFERENCES.get(key, ""), value), value)
        if isinstance(value, str)
        else _as_named_now(value, renamed)
        for key, value in raw.items()
    }


def _premise(name: str, document: Raw) -> str:
    if name == "floors":
        ranges = Ranges(document).floors_of()
        # With no ranges, other floors may come and go.
        meaning: Any = [ranges, [floor["id"] for floor in document["floors"] if ranges]]
    else:
        plan = document.get("plan") or {}
        names = sorted((x["id"], x["name"]) for kind in MEMBER_LISTS for x in plan.get(kind, []) if x.get("name"))
        meaning = [[plan.get(key) for key in GRID_FIELDS], sorted(places_in(document)), *names]
    return _digest(meaning)


def _drawn_on(document: Raw, words: dict[str, list[str]]) -> str:
    """The floors and the grid, the members that a gesture names, and whatever is written by the names that it gave."""
    plan, gives = document.get("plan") or {}, set(words["gives"])
    known = gives.union(words["uses"])
    members = [
        (x["id"], x["name"])
        for kind in MEMBER_LISTS
        for x in plan.get(kind, [])
        if in_capitals(x.get("name") or "") in known
    ]
    places = [place for place in places_in(document) if not gives.isdisjoint(_words(place[1]))] if gives else []
    floors, grid = [floor["id"] for floor in document["floors"]], [plan.get(key) for key in (*GRID_FIELDS, "frame")]
    return _digest([floors, grid, sorted(members), sorted(places), _names_members(document)])


def _names_members(document: Raw) -> bool:
    """Then any change to the plan may renumber a span that something refers to."""
    return bool((document.get("plan") or {}).get("transfers")) or any(x.get("on_plan") for x in document["members"])


def _words(place: str) -> set[str]:
    """Whatever in it could be a name, which may have spaces."""
    return {in_capitals(each) for each in (*re.split("[:;|]", place), *re.split(r"[:;|,\s]", place)) if each.strip()}


def _digest(meaning: Any) -> str:
    return hashlib.sha256(json.dumps(meaning, sort_keys=True).encode()).hexdigest()[:16]


def _repeats(document: Raw) -> int:
    """How many names, and ids, stand more than once."""
    lists = [document.get(kind, []) for kind in LISTS[ROOT]] + [floor.get("areas", []) for floor in document["floors"]]
    names = sum(len(items) - len({item["name"] for item in items}) for items in lists)
    ids = Counter(item["id"] for items in lists for item in items)
    return names + ids.total() - len(ids)
