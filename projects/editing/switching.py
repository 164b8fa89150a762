"""Changing a project's code, so that switching back loses nothing."""

from typing import Any

from loads.code import Code
from loads.codes import COMMON_USES
from loads.document.nodes import Node

_CHOICES = ("occupancy", "serves")


def switch_code(root: Node, new: Code) -> None:
    """A common use carries over. A row of the old code stays, for the engine to flag until another is chosen."""
    old = root.code
    if old is new:
        return
    for node in root.walk():
        if node.kind == "areas" or node.variant == "stair":
            _carry_over(node.raw, old, new)
        elif node.kind == "checks":
            # Two codes may have a check of one name with other inputs, so it stays with the code it was written for.
            written_for = node.raw.pop("code", None) or old.id
            node.raw |= {} if written_for == new.id else {"code": written_for}
    root.raw["code"] = new.id


def _carry_over(area: dict[str, Any], old: Code, new: Code) -> None:
    remembered = area.pop("remembered", {})
    choice = {key: area[key] for key in _CHOICES if area.get(key)}
    if choice and all(old.tables.occupancy(row) for row in choice.values()):
        remembered[old.id] = choice
    earlier = remembered.pop(new.id, None)
    # Where both are common uses, the later one is the engineer's last word on this area.
    if earlier and not (_is_common(choice) and _is_common(earlier)):
        area.pop("serves", None)
        area |= {key: earlier[key] for key in _CHOICES if key in earlier}
    if remembered:
        area["remembered"] = remembered


def _is_common(choice: dict[str, str]) -> bool:
    return choice.get("occupancy") in COMMON_USES
