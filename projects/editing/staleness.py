"""Whether an action would change something other than what its page showed."""

import hashlib
from typing import Any

from loads.rules import Node, alike
from projects.editing.actions import Action
from projects.editing.edits import fingerprint
from projects.editing.points import GRID_FIELDS


def digest(node: Node, verb: str) -> str:
    """Of only what the action relies on, so that a colleague's work on anything else does not stop it."""
    return hashlib.sha256(fingerprint(without_blanks(_relied_on(node, verb))).encode()).hexdigest()[:12]


def is_stale(root: Node, action: Action) -> bool:
    node = root.find(action.at)
    return node is not None and action.seen != "" and action.seen != digest(node, action.do)


def _relied_on(node: Node, verb: str) -> Any:
    document = node.root.raw
    match verb:
        case "up" | "down" if node.parent and node.index is not None:
            return [sibling["id"] for sibling in node.parent.raw[node.kind]]
        case "insert_axis" | "remove_axis":
            return [node.raw.get(name) for name in GRID_FIELDS]
        case "measure":
            return [[area["id"], area.get("area")] for floor in document["floors"] for area in floor.get("areas", [])]
        case "counterpart":
            group = next((nodes for nodes in alike(node.root) if any(each.raw is node.raw for each in nodes)), [])
            return [[each.raw.get("occupancy"), each.raw.get("remembered")] for each in group]
    return node.raw


def without_blanks(raw: Any) -> Any:
    """A new floor gains an empty list of areas by being stored, which is no change."""
    if isinstance(raw, dict):
        return {key: without_blanks(value) for key, value in raw.items() if value not in (None, [], {})}
    return [without_blanks(item) for item in raw] if isinstance(raw, list) else raw
