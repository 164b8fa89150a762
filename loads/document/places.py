"""Saying in words where in a document a path leads."""

from collections.abc import Mapping
from functools import reduce
from typing import Any

from loads.messages import Joined, Path, Problem, Text, Words, excerpt

_NOUNS = {
    "buildups": Text("Build-up"),
    "layers": Text("Layer"),
    "floors": Text("Floor"),
    "areas": Text("Area"),
    "members": Text("Member"),
    "carries": Text("Load"),
    "columns": Text("Change of columns"),
    "beams": Text("Change of beams"),
    "walls": Text("Bearing wall"),
    "openings": Text("Opening"),
    "loads": Text("Load"),
    "transfers": Text("Transfer"),
    "combinations": Text("Combination"),
    "checks": Text("Check"),
    "texts": Text("Text"),
    "decisions": Text("Decision"),
}
_OBJECTS = {"plan": Text("Plan"), "memo": Text("Memo")}


def noun_of(collection: str) -> Words:
    return _NOUNS.get(collection, collection)


def named(collection: str, name: object) -> Words:
    return Joined((noun_of(collection), f"“{excerpt(name)}”"), " ")


def place_of(document: Any, path: Path) -> Words:
    parts: list[Words] = []
    node = document
    for index, key in enumerate(path):
        node = _child(node, key)
        if isinstance(key, int):
            collection = str(path[index - 1])
            name = _child(node, "name")
            numbered = Joined((noun_of(collection), str(key + 1)), " ")
            parts.append(named(collection, name) if isinstance(name, str) and name.strip() else numbered)
        elif index + 1 == len(path) or not isinstance(path[index + 1], int):
            parts.append(_OBJECTS[key] if index == 0 and key in _OBJECTS else excerpt(key))
    return Joined(tuple(parts), " › ")


def problem_at(document: Any, path: Path, cause: Words) -> Problem:
    return Problem(path, place_of(document, path), cause)


def value_at(document: Any, path: Path) -> Any:
    return reduce(_child, path, document)


def _child(node: Any, key: str | int) -> Any:
    if isinstance(node, Mapping):
        return node.get(key)
    if isinstance(key, int):
        return node[key] if isinstance(node, list | tuple) and key < len(node) else None
    return getattr(node, key, None)
