"""Adding, duplicating, moving and deleting the items of a document."""

import json
from dataclasses import dataclass
from typing import Any, Literal

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.document.limits import check_total
from loads.document.nodes import LISTS, Node
from loads.problems import InvalidError
from projects.editing.bays import assign_bays, forget_typed_sizes, keep_whole_floor
from projects.editing.blanks import blank
from projects.editing.bounds import check_length
from projects.editing.items import copied, renew_ids
from projects.editing.names import floor_position, free_name
from projects.editing.switching import choose_counterpart

MOST_REPEATS = 200


class Action(BaseModel):
    do: Literal[
        "add",
        "duplicate",
        "up",
        "down",
        "delete",
        "undo",
        "assign",
        "measure",
        "counterpart",
        "to_library",
        "from_library",
    ]
    # The item acted on or, when adding, its parent.
    at: str = ""
    # The list to add to, or the code under which the row `value` is the counterpart.
    kind: str = ""
    # Which sort of item to add, how many copies to make, which deletion to undo, or which area takes the `bays`.
    # With the library: the id of the build-up to add, or the stamp of the one that may be replaced.
    value: str = ""
    bays: str = Field("", max_length=40_000)
    # The digest of what the page showed, for an action that could undo somebody else's newer work.
    seen: str = ""


@dataclass(frozen=True)
class Removed:
    parent: str
    kind: str
    position: int
    item: dict[str, Any]


def perform(root: Node, action: Action) -> Node | Removed | None:
    """Returns the item that was made, or the one that was removed."""
    node = _existing(root, action.at)
    if action.do == "add":
        if action.kind not in LISTS.get(node.kind, ()):
            raise InvalidError(_("That cannot be added here."))
        return insert(node, action.kind, blank(node, action.kind, action.value))
    if action.do == "measure":
        forget_typed_sizes(root)
        return None
    if action.do == "assign":
        assign_bays(node, action.value, action.bays)
        return None
    if action.do == "counterpart":
        choose_counterpart(node, action.kind, action.value)
        return None
    if node.parent is None or node.index is None or (action.do == "duplicate" and node.raw.get("on_plan")):
        raise InvalidError(_("That cannot be done here."))
    siblings = node.parent.raw[node.kind]
    if action.do == "delete":
        return Removed(node.parent.address, node.kind, node.index, siblings.pop(node.index))
    if action.do == "duplicate":
        return _duplicate(node, node.parent, node.index, _count(action.value))
    siblings.insert(max(0, node.index + (1 if action.do == "down" else -1)), siblings.pop(node.index))
    return None


def restore(root: Node, removed: Removed) -> Node:
    parent = _existing(root, removed.parent)
    present = {node.raw.get("id") for node in root.walk()}
    clash = any(node.raw.get("id") in present for node in Node(removed.kind, removed.item, parent, 0).walk())
    return insert(parent, removed.kind, removed.item, removed.position, keep_ids=not clash)


def insert(
    parent: Node, kind: str, raw: dict[str, Any], position: int | None = None, *, keep_ids: bool = False
) -> Node:
    """At the end, unless a position is given; a numbered floor goes next to the one before it."""
    if kind == "areas":
        keep_whole_floor(parent)
    siblings = parent.raw.setdefault(kind, [])
    position = len(siblings) if position is None else min(position, len(siblings))
    if raw.get("name"):
        names = [sibling.get("name") for sibling in siblings]
        wanted, raw["name"] = raw["name"], free_name(raw["name"], names)
        if kind == "floors" and raw["name"] != wanted:
            position = floor_position(raw["name"], names, position)
    siblings.insert(position, raw)
    node = Node(kind, raw, parent, position)
    if not keep_ids:
        renew_ids(node)
    return node


def _duplicate(item: Node, parent: Node, index: int, count: int) -> Node:
    # Floors are listed from the top down, and a copy goes on top of its original.
    # Two areas cannot lie in one place.
    raw = {key: value for key, value in item.raw.items() if item.kind != "areas" or key not in {"bays", "polygon"}}
    # Before they are made, for 200 copies of a large item would take long only to be refused.
    check_total(count * sum(1 for _node in item.walk()))
    check_length(count * len(json.dumps(raw, ensure_ascii=False)))
    copies = [
        insert(parent, item.kind, copied(raw), index if item.kind == "floors" else index + made + 1)
        for made in range(count)
    ]
    return copies[-1]


def _count(text: str) -> int:
    text = text.strip() or "1"
    if not (text.isdecimal() and len(text) < 5 and 1 <= int(text) <= MOST_REPEATS):
        raise InvalidError(
            _("The number of copies must be a whole number from 1 to %(most)d.") % {"most": MOST_REPEATS}
        )
    return int(text)


def _existing(root: Node, address: str) -> Node:
    node = root.find(address)
    if node is None:
        raise InvalidError(_("That is no longer in the project."))
    return node
