"""Naming new items, and keeping references true when an item is renamed."""

import re
from collections.abc import Collection

from loads.document import Reference
from loads.messages import folded
from loads.rules import Node

_LAST_NUMBER = re.compile(r"(.*?)([0-9]{1,4})([^0-9]*)")
# One whole number, and no sign or unit beside it: not "N+3.00", "2do piso", "C 30x50" or "Viga 30 cm".
_SERIAL = re.compile(r"[^0-9+±]*[0-9]{1,4}(?:[°º]?| ?[°º] \D*|[A-Z']| (?![cm]?m\b)\D*)")
_COPY = re.compile(r" \([0-9]{1,4}\)$")
_UNDERGROUND = re.compile(r"sotano|subsuelo|basement")
_LONGEST_STEM = 110
# What a reference to an item of each list is said to point at. Those to an area go by floor: see `ranges`.
_TARGETS = {"buildups": {"buildup"}, "floors": {"floor"}, "checks": {"check", "lateral_check"}}


def free_name(wanted: str, taken: Collection[str], *, in_series: bool = False) -> str:
    """The name itself, or else with "(2)". In a series "Piso 4" follows "Piso 3", but no number that is a measure."""
    name, counts = wanted, in_series and _SERIAL.fullmatch(wanted)
    while name in taken:
        name = (shifted(name, 1) if counts or _COPY.search(name) else None) or f"{name[:_LONGEST_STEM]} (2)"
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
    targets = _TARGETS.get(item.kind, set())
    if item.kind == "areas" and item.raw.get("ridge"):
        areas = (area for floor in item.root.raw["floors"] for area in floor.get("areas", ()) if area is not item.raw)
        targets = set() if any(area.get("ridge") and area["name"] == old for area in areas) else {"roof"}
    for node in item.root.walk() if targets else ():
        for name in [name for name, value in node.raw.items() if value == old]:
            field = node.fields.get(name)
            if field and isinstance(field.entry, Reference) and field.entry.to in targets:
                node.raw[name] = new
