"""What a click does to a document: adding, copying, moving, linking and deleting its items."""

import itertools
import json
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Any, Literal

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.document import check_total
from loads.messages import InvalidError
from loads.rules import LISTS, Node
from projects.editing import typical
from projects.editing.axes import insert_axis, remove_axis
from projects.editing.bays import forget_typed_sizes, keep_whole_floor
from projects.editing.blanks import blank
from projects.editing.bounds import check_length
from projects.editing.edits import choose_counterpart
from projects.editing.identity import following
from projects.editing.items import copied, renew_ids
from projects.editing.names import floor_position, free_name
from projects.editing.points import MEMBER_LISTS
from projects.editing.ranges import Ranges
from projects.editing.roofs import check_repeatable
from projects.editing.typical import Links

MOST_REPEATS = 200
_PLACING = {"areas": ("bays", "polygon")} | dict.fromkeys(MEMBER_LISTS, ("at",))
_OF_FLOORS = {"repeat", "link", "unlink"}


class Action(BaseModel):
    do: Literal[
        "add",
        "duplicate",
        "repeat",
        "up",
        "down",
        "delete",
        "link",
        "unlink",
        "insert_axis",
        "remove_axis",
        "undo",
        "redo",
        "dismiss",
        "measure",
        "counterpart",
        "compare_methods",
        "to_library",
        "from_library",
    ]
    # The item acted on or, when adding, its parent.
    at: str = ""
    # The list to add to, an axis, or the code under which the row `value` is the counterpart.
    kind: str = Field("", max_length=40)
    # Which sort of item to add, how many copies to make, which floor to be the same as, how far the new axis is, or
    # which step to undo.
    # With the library: the id of the build-up to add, or the stamp of the one that may be replaced.
    value: str = ""
    # The id of the floor in view.
    floor: str = ""
    # To the question that it raised, if it did.
    answer: str = Field("", max_length=40)
    # The digest of what the page showed, for an action that could undo somebody else's newer work.
    seen: str = ""


@dataclass(frozen=True)
class Done:
    made: Node | None = None
    # The items that were only on a floor that is gone, or that became like another.
    gone: list[dict[str, Any]] = field(default_factory=list)


def perform(root: Node, action: Action, links: Links) -> Done:
    node = existing(root, action.at)
    if action.do in {"insert_axis", "remove_axis", "measure", "counterpart", "compare_methods"}:
        _on_whole_project(node, action)
        return Done()
    ranges = Ranges(root.raw)
    with following(root, action.answer) if node.kind in (*MEMBER_LISTS, "floors") else nullcontext():
        with typical.spreading(root.raw, links, action.at):
            made = _on_item(node, action, links, ranges)
        return Done(made, ranges.rewrite() if "floors" in (node.kind, action.kind) else [])


def _on_whole_project(node: Node, action: Action) -> None:
    if action.do == "insert_axis":
        insert_axis(node, action.kind, action.value, action.answer)
    elif action.do == "remove_axis":
        remove_axis(node, action.kind)
    elif action.do == "measure":
        forget_typed_sizes(node.root)
    elif action.do == "compare_methods":
        _compare_methods(node)
    else:
        choose_counterpart(node, action.kind, action.value)


def _compare_methods(plan: Node) -> None:
    """A colleague may have chosen an elastic method meanwhile, and that stays."""
    if plan.kind != "plan":
        raise InvalidError(_("That cannot be done here."))
    if plan.raw.get("method") in (None, "tributary"):
        plan.raw["method"] = "compared"


def _on_item(node: Node, action: Action, links: Links, ranges: Ranges) -> Node | None:
    if action.do == "add":
        if action.kind not in LISTS.get(node.kind, ()):
            raise InvalidError(_("That cannot be added here."))
        on_floors = _linked_run(node.root, links, action.floor) if action.kind == "loads" else {}
        return insert(node, action.kind, blank(node, action.kind, action.value) | on_floors, is_blank=True)
    is_unfit = (
        node.raw.get("on_plan") if action.do == "duplicate" else action.do in _OF_FLOORS and node.kind != "floors"
    )
    if node.parent is None or node.index is None or is_unfit:
        raise InvalidError(_("That cannot be done here."))
    siblings, key = node.parent.raw[node.kind], node.raw["id"]
    if action.do in {"duplicate", "repeat"}:
        check_repeatable(node.raw)
        copies = _duplicate(node, node.parent, node.index, _count(action.value))
        for copy in copies if node.kind == "floors" else ():
            ranges.make_like(copy.raw["id"], key)
            if action.do == "repeat":
                typical.link(links, copy.raw["id"], key)
        return copies[-1]
    if action.do == "link":
        model = node.root.item("floors", action.value)
        if model is None:
            raise InvalidError(_("Choose the floor that this one is the same as."))
        check_repeatable(model.raw)
        if model.raw["id"] not in typical.group_of(links, key):
            typical.make_like(node.raw, model.raw, {})
            typical.link(links, key, model.raw["id"])
            ranges.make_like(key, model.raw["id"], keeps_effects=True)
    elif action.do in {"unlink", "delete"}:
        typical.unlink(links, key)
        if action.do == "delete":
            del siblings[node.index]
    else:
        siblings.insert(max(0, node.index + (1 if action.do == "down" else -1)), siblings.pop(node.index))
    return None


def _linked_run(root: Node, links: Links, key: str) -> dict[str, str]:
    """A load that is added on a typical floor starts on all of them that are together."""
    group = typical.group_of(links, key)
    for is_linked, run in itertools.groupby(root.raw["floors"], lambda floor: floor["id"] in group):
        floors = list(run)
        if is_linked and floors[1:] and any(floor["id"] == key for floor in floors):
            return {"floor": floors[0]["name"], "to_floor": floors[-1]["name"]}
    return {}


def insert(
    parent: Node, kind: str, raw: dict[str, Any], position: int | None = None, *, is_blank: bool = False
) -> Node:
    """At the end, unless a position is given; a numbered floor goes next to the one before it."""
    if kind == "areas":
        keep_whole_floor(parent)
    siblings = parent.raw.setdefault(kind, [])
    position = len(siblings) if position is None else min(position, len(siblings))
    if raw.get("name"):
        names = [sibling.get("name") for sibling in siblings]
        if kind in MEMBER_LISTS:
            # Columns, beams and walls share their names, in any case, with each other and with typed members.
            others = [*(x for each in MEMBER_LISTS for x in parent.raw.get(each, [])), *parent.root.raw["members"]]
            names = [
                spelled for x in others if (name := x.get("name")) for spelled in (name, name.upper(), name.lower())
            ]
        in_series = kind in {"floors", "members", *MEMBER_LISTS} or (is_blank and kind in {"areas", "combinations"})
        wanted, raw["name"] = raw["name"], free_name(raw["name"], names, in_series=in_series)
        if kind == "floors" and raw["name"] != wanted:
            position = floor_position(raw["name"], names, position)
    siblings.insert(position, raw)
    node = Node(kind, raw, parent, position)
    renew_ids(node)
    return node


def _duplicate(item: Node, parent: Node, index: int, count: int) -> list[Node]:
    # Floors are listed from the top down, and a copy goes on top of its original.
    # Two areas, or two named members, cannot lie in one place.
    placing = _PLACING.get(item.kind, ()) if item.kind == "areas" or item.raw.get("name") else ()
    raw = {key: value for key, value in item.raw.items() if key not in placing}
    # Before they are made, for 200 copies of a large item would take long only to be refused.
    check_total(count * sum(1 for _node in item.walk()))
    check_length(count * len(json.dumps(raw, ensure_ascii=False)))
    return [
        insert(parent, item.kind, copied(raw), index if item.kind == "floors" else index + made + 1)
        for made in range(count)
    ]


def _count(text: str) -> int:
    text = text.strip() or "1"
    if not (text.isdecimal() and len(text) < 5 and 1 <= int(text) <= MOST_REPEATS):
        raise InvalidError(
            _("The number of copies must be a whole number from 1 to %(most)d.") % {"most": MOST_REPEATS}
        )
    return int(text)


def existing(root: Node, address: str) -> Node:
    node = root.find(address)
    if node is None:
        raise InvalidError(_("That is no longer in the project."))
    return node
