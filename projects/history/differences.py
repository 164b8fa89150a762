"""What changed between two documents, in the reader's language."""

from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import Any, Literal

from django.utils.translation import gettext as _

from loads.document import Reference
from loads.rules import LISTS, OBJECTS, Node, root_of
from projects.history.matching import Renames, matched
from projects.history.phrases import contents_of, field_of, label_of, place_of, title_of, value_of, values_of

Action = Literal["changed", "renamed", "added", "deleted", "moved"]


@dataclass(frozen=True)
class Difference:
    action: Action
    # What holds it, such as `Floor “2” › Area “A”`; empty for the project itself.
    place: str
    # The field, or the item that was added, deleted or moved.
    label: str
    # An added item has what it holds as `after`, and a deleted one as `before`.
    before: str
    after: str
    # For a field: its address, which survives renaming and reordering, and its raw values.
    key: str = ""
    old: Any = None
    new: Any = None


def differences(before: dict[str, Any], after: dict[str, Any]) -> list[Difference]:
    """In the order of the document. Either may be incomplete, and neither is altered."""
    return list(_within(root_of(before), root_of(after), "", Renames(before, after)))


def _within(old: Node, new: Node, address: str, renames: Renames) -> Iterator[Difference]:
    yield from _fields(old, new, address, renames)
    for kind in OBJECTS.get(new.kind, ()):
        was, now = (Node(kind, each.raw.get(kind) or {}, each) for each in (old, new))
        yield from _within(was, now, f"{address}{kind}/", renames)
    for kind in LISTS.get(new.kind, ()):
        if old.raw.get(kind) != new.raw.get(kind):
            yield from _items(old, new, kind, address, renames)


def _fields(old: Node, new: Node, address: str, renames: Renames) -> Iterator[Difference]:
    olds, news = values_of(old), values_of(new)
    for name in {**olds, **news}:
        if olds.get(name) == news.get(name):
            continue
        field = field_of(new, name) or field_of(old, name)
        was, now = (values.get(name, field.default if field else None) for values in (olds, news))
        to = field.entry.to if field and isinstance(field.entry, Reference) else ""
        if was == now or (to and was and now and renames.target(to, old.raw, was) == now):
            continue
        if was and now and _names_members(new, name) and renames.follows_plan(str(was), str(now)):
            continue
        yield Difference(
            "renamed" if name == "name" and was and now else "changed",
            place_of(new),
            label_of(new if name in news else old, name),
            value_of(old, name, was),
            value_of(new, name, now),
            address + name,
            was,
            now,
        )


def _names_members(node: Node, name: str) -> bool:
    """Whether a field may refer to the plan's members by their names."""
    if (node.kind, name) == ("members", "name"):
        return bool(node.raw.get("on_plan"))
    return node.kind == "transfers" or name in {"at", "polygon"}


def _items(old: Node, new: Node, kind: str, address: str, renames: Renames) -> Iterator[Difference]:
    were, are = old.raw.get(kind) or [], new.raw.get(kind) or []
    keys = [raw.get("id") for raw in are]
    if all(keys) and keys == [raw.get("id") for raw in were]:
        # As after any keystroke. There is nothing to match, however long the list.
        for index in (index for index, raw in enumerate(are) if raw != were[index]):
            pair = Node(kind, were[index], old, index), Node(kind, are[index], new, index)
            yield from _within(*pair, f"{address}{kind}/{keys[index]}/", renames)
        return
    olds, news, place = old.items(kind), new.items(kind), place_of(new)
    found = matched([each.raw for each in olds], [each.raw for each in news])
    for index in sorted(set(range(len(olds))) - set(found.values())):
        yield Difference("deleted", place, title_of(olds[index]), contents_of(olds[index]), "")
    moved = _out_of_order([found[index] for index in sorted(found)])
    for index, item in enumerate(news):
        if index not in found:
            yield Difference("added", place, title_of(item), "", contents_of(item))
            continue
        if found[index] in moved:
            was, now = (_("position %(number)d") % {"number": each + 1} for each in (found[index], index))
            yield Difference("moved", place, title_of(item), was, now)
        if olds[found[index]].raw != item.raw:
            yield from _within(olds[found[index]], item, f"{address}{kind}/{item.raw.get('id', index)}/", renames)


def _out_of_order(order: list[int]) -> set[int]:
    """Those that moved, and not the rest, which only made way."""
    if order == sorted(order):
        return set()
    blocks = SequenceMatcher(None, order, sorted(order), autojunk=False).get_matching_blocks()
    return set(order) - {index for start, _other, size in blocks for index in order[start : start + size]}
