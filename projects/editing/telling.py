"""Saying in a line what an edit or an action did, and whether it changes the structure."""

from typing import Any

from django.utils.translation import gettext as _

from loads.document import Framing, entries_of, place_of
from loads.messages import Joined, Text, Words
from loads.rules import Node
from projects.editing.actions import Action

_PLACING = {
    "at",
    "bays",
    "polygon",
    "floor",
    "to_floor",
    "removed",
    "dx",
    "dy",
    "angle",
    "member",
    "to",
    *entries_of(Framing),
}
_WEIGHTLESS = {"combinations", "checks", "texts"}
_MOST_NAMED = 4


def subject_of(node: Node, name: str = "") -> Words:
    """Taken before the change, which may rename or remove it."""
    field = node.field(name) if name else None
    item = place_of(node.root.raw, node.path) if node.index is not None else Text("Plan") if node.kind == "plan" else ""
    return Joined(tuple(filter(None, (item, field.entry.label if field else ""))), " › ")


def is_structural_edit(node: Node, name: str) -> bool:
    return node.kind == "plan" or name in _PLACING - {"id"}


def is_structural_action(action: Action, node: Node) -> bool:
    if action.do in {"add", "up", "down"}:
        return "floors" in (action.kind, node.kind) and action.kind != "areas"
    return action.do not in {"counterpart", "to_library", "from_library", "unlink"} and node.kind not in _WEIGHTLESS


def of_edit(subject: Words, *, lost_justification: bool) -> str:
    words = _("Changed: %(what)s.") % {"what": subject}
    return f"{words} {_('Its justification was for the old weight, and is cleared.')}" if lost_justification else words


def of_action(action: Action, subject: Words, gone: list[dict[str, Any]]) -> str:
    """`gone` are the items that went with it."""
    sentences = {
        "add": _("Added: %(what)s."),
        "from_library": _("Added: %(what)s."),
        "duplicate": _("Copied: %(what)s."),
        "repeat": _("Repeated, and linked to its copies: %(what)s."),
        "up": _("Moved: %(what)s."),
        "down": _("Moved: %(what)s."),
        "delete": _("Deleted: %(what)s."),
        "link": _("Linked: %(what)s."),
        "unlink": _("Unlinked: %(what)s."),
        "insert_axis": _("Inserted an axis beside %(axis)s."),
        "remove_axis": _("Removed axis %(axis)s."),
        "compare_methods": _("The elastic loads are now shown beside the tributary ones."),
    }
    words = sentences.get(action.do, _("Changed: %(what)s.")) % {"what": subject, "axis": action.kind}
    if not gone:
        return words
    names = [f"“{item['name']}”" for item in gone if item.get("name")][:_MOST_NAMED]
    listed = f" ({', '.join(names)}{'…' if len(names) < len(gone) else ''})" if names else ""
    return f"{words} {_('Items that were only on it, and are gone: %(count)d') % {'count': len(gone)}}{listed}."
