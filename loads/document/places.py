"""Names of places: where in a document a path leads, and how high a floor is by its name."""

import math
import re
from collections.abc import Mapping
from functools import reduce
from typing import Any

from loads.cache import kept
from loads.messages import Joined, Path, Problem, Text, Words, excerpt, folded

_NOUNS = {
    "buildups": Text("Build-up"),
    "layers": Text("Layer"),
    "floors": Text("Floor"),
    "areas": Text("Area"),
    "members": Text("Member"),
    "carries": Text("Load"),
    "columns": Text("Column"),
    "beams": Text("Beam"),
    "walls": Text("Bearing wall"),
    "openings": Text("Opening"),
    "loads": Text("Load"),
    "transfers": Text("Transfer"),
    "underlays": Text("Underlay"),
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


ORDINALS = (
    "primer[oa]?|first",
    "segund[oa]|second",
    "tercer[oa]?|third",
    "cuart[oa](?! de)|fourth",
    "quint[oa]|fifth",
    "sext[oa]|sixth",
    "sep?tim[oa]|seventh",
    "octav[oa]|eighth",
    "noven[oa]|ninth",
    "decim[oa]|tenth",
)
STOREY = r"(?:pisos?|nivel(?:es)?|plantas?|entrepiso|floors?|levels?|storeys?|story|stories)"
_PREFIX = rf"(?:(?:techo|losa)(?: del?)? )?(?:{STOREY}|techo|losa|npt|niv|[nple])?\.? ?(?:no?[°.]? ?)?"
_SUFFIX = r"(?:\.?(?:[erdtmvn]{1,2}[oa]|er|st|nd|rd|th|[oa°]))?\.?"
_NUMBERED = re.compile(rf"{_PREFIX}(?:(?<![^ ])(-))?([0-9]{{1,3}}){_SUFFIX}(?: .*)?")
_ELEVATION = re.compile(r"(?:^|[ (=]|\bn(?:pt|iv)?\.?)([-+±]?) ?([0-9]{1,4}[.,][0-9]{1,2})(?![0-9])")


@kept
def rank_of(name: str) -> tuple[str, float] | None:
    """Higher floors have higher numbers. Only those on one scale compare, but a roof tops any."""
    text = folded(name).replace("−", "-").replace("_", " ")
    ordinal = next((n for n, words in enumerate(ORDINALS, 1) if re.search(rf"\b(?:{words})\b", text)), None)
    if re.search(r"\bsemi ?-?sotano", text):
        return "storey", -0.5
    if re.search(r"\b(?:sotano|subsuelo|basement)", text):
        number = re.search(r"(?<![0-9.,])[0-9]{1,2}(?![0-9.,])", text)
        return "storey", -(int(number[0]) if number else ordinal or 1)
    is_storey = re.search(rf"\b{STOREY} ?[0-9]|[0-9][a-z°]* {STOREY}", text) or ordinal
    if not is_storey and re.match(rf"(?:{STOREY} (?:de )?)?(?:azotea|cubierta|roof|techos?$|tejado)", text):
        return "storey", math.inf
    if re.search(r"\b(?:p\.? ?b|planta baja|ground)\b", text):
        return "storey", 0
    if elevation := _ELEVATION.search(text):
        return "elevation", float(elevation[2].replace(",", ".")) * (-1 if elevation[1] == "-" else 1)
    if numbered := _NUMBERED.fullmatch(text):
        return "storey", int(numbered[2]) * (-1 if numbered[1] else 1)
    if re.search(r"\b(?:p\.? ?a|planta alta)$", text):
        return "storey", 0.9
    return ("storey", ordinal) if ordinal and (len(text.split()) == 1 or re.search(STOREY, text)) else None
