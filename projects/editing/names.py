"""Naming new items, and keeping references true when an item is renamed."""

import re
from collections.abc import Collection

from loads.document.nodes import Node
from loads.entries import Reference
from loads.text import folded

_LAST_NUMBER = re.compile(r"(.*?)([0-9]{1,4})([^0-9]*)")
_UNDERGROUND = re.compile(r"sotano|subsuelo|basement")
_LONGEST_STEM = 110
# What a reference to an item of each list is said to point at.
_TARGETS = {"buildups": "buildup", "floors": "floor", "areas": "area", "checks": "check"}


def free_name(wanted: str, taken: Collection[str]) -> str:
    """The name itself, or the next in its series: after "Piso 3" comes "Piso 4"."""
    name = wanted
    while name in taken:
        name = shifted(name, 1) or f"{name[:_LONGEST_STEM]} 2"
    return name


def shifted(name: str, by: int) -> str | None:
    parts = _LAST_NUMBER.fullmatch(name)
    if parts is None or len(name) > _LONGEST_STEM + 5:
        return None
    return f"{parts[1]}{int(parts[2]) + by:0{len(parts[2])}}{parts[3]}"


def floor_position(name: str, names: list[str], otherwise: int) -> int:
    """Next to the floor before it in its series: above it, or below it if it is a basement."""
    previous = shifted(name, -1)
    if previous not in names:
        return otherwise
    return names.index(previous) + bool(_UNDERGROUND.search(folded(name)))


def follow_rename(item: Node, old: str, new: str) -> None:
    target = _TARGETS.get(item.kind)
    for node in item.root.walk() if target else ():
        for name in [name for name, value in node.raw.items() if value == old]:
            field = node.fields.get(name)
            if field and isinstance(field.entry, Reference) and field.entry.to == target:
                # Areas of different floors share names.
                if target == "area" and item.parent and node.raw.get("floor") != item.parent.raw["name"]:
                    continue
                node.raw[name] = new
