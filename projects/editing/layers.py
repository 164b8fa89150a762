"""Keeping what a layer says of itself true when its material or its weight changes."""

import re
from typing import Any

from loads.document import LAYER_KINDS
from loads.messages import LANGUAGES, Words, language
from loads.rules import Node, all_codes, material
from projects.editing.names import free_name

_WEIGHTS = ("material", "unit_weight", "load", "filler_material", "filler_unit_weight")
_NUMBERED = re.compile(r"( \([0-9]+\)| [0-9]+)$")
_LONGEST_NAME = 110


def follow_weight(layer: Node, name: str, value: Any) -> None:
    """Before the field is set. A justification was given for the weight that the layer had."""
    raw = layer.raw
    if name == "material" and value and layer.variant == "material" and (row := material(value)):
        name_after(layer, str(row.title))
    is_other = name in _WEIGHTS and raw.get(name)
    # As when a catalogue material is chosen for a layer that has a typed weight.
    is_instead = name in _WEIGHTS[:2] and value and any(map(raw.get, _WEIGHTS[:2]))
    if is_other or is_instead:
        raw.pop("justification", None)


def name_after(layer: Node, title: str) -> None:
    """Unless the engineer named it."""
    if layer.parent and _is_given_name(layer.raw):
        taken = [each["name"] for each in layer.parent.raw["layers"] if each is not layer.raw]
        layer.raw["name"] = free_name(title[:_LONGEST_NAME], taken)


def _is_given_name(layer: dict[str, Any]) -> bool:
    row = material(layer.get("material") or "")
    titles: list[Words] = [LAYER_KINDS["material"][0], *([row.title] if row else [])]
    given = {
        each["name"]
        for code in all_codes().values()
        for buildup in code.tables.ready_buildups
        for each in buildup["layers"]
        if row and each.get("material") == row.id
    }
    for code in LANGUAGES:
        with language(code):
            given |= {str(title)[:_LONGEST_NAME] for title in titles}
    is_of_library = (layer.get("justification") or "").startswith(f"{layer['name']}, ")
    return is_of_library or not given.isdisjoint({layer["name"], _NUMBERED.sub("", layer["name"])})
