"""What stands for an occupancy under another code. A change of code and the comparison share this."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from loads.rules.catalogue import COMMON_USES, code_of_row
from loads.rules.code import Code
from loads.rules.nodes import Node
from loads.rules.tables import Occupancy

_CHOICES = ("occupancy", "serves")
# In a remembered choice: the occupancy that it was chosen as the counterpart of.
_FOR = "for"


def has_occupancy(node: Node) -> bool:
    return node.kind == "areas" or node.variant == "stair"


def carry_over(root: Node, new: Code) -> None:
    """A common use carries over. A row of the old code stays, for the engine to flag until another is chosen."""
    old = root.code
    for node in root.walk():
        if has_occupancy(node):
            _carry_occupancy(node.raw, old, new)
        elif node.kind == "checks":
            # Two codes may have a check of one name with other inputs, so it stays with the code it was written for.
            written_for = node.raw.pop("code", None) or old.id
            node.raw |= {} if written_for == new.id else {"code": written_for}
    root.raw["code"] = new.id


def _carry_occupancy(area: dict[str, Any], old: Code, new: Code) -> None:
    choice, earlier, remembered = _choice(area), remembered_under(area, old, new), _still_remembered(area, old)
    if choice and all(old.tables.occupancy(row) for row in choice.values()):
        remembered[old.id] = choice
    remembered.pop(new.id, None)
    area.pop("remembered", None)
    if earlier:
        area.pop("serves", None)
        area |= earlier
    if remembered:
        area["remembered"] = remembered
        _tie(area, new)


@contextmanager
def changing_use(node: Node) -> Iterator[None]:
    """Choosing a row for one that the code lacks keeps the counterparts. Any other choice is a new use."""
    area, code = node.raw, node.code
    is_counterpart = bool(area.get("occupancy")) and not _is_settled(area, code)
    if remembered := _still_remembered(area, code):
        area["remembered"] = remembered
        _tie(area, code)
    else:
        area.pop("remembered", None)
    yield
    if is_counterpart:
        _tie(area, code)


def _is_settled(area: dict[str, Any], code: Code) -> bool:
    row = code.tables.occupancy(area.get("occupancy") or "")
    return row is not None and (not row.refers or bool(code.tables.occupancy(area.get("serves") or "")))


def _tie(area: dict[str, Any], code: Code) -> None:
    """Marks the remembered choices as counterparts of the use that it has, once it has one under this code."""
    if "remembered" in area and _is_settled(area, code):
        area["remembered"] = {other: each | {_FOR: _rows(area, code)} for other, each in area["remembered"].items()}


def remembered_under(area: dict[str, Any], own: Code, other: Code) -> dict[str, str]:
    earlier = _choice(_still_remembered(area, own).get(other.id, {}))
    # Where both are common uses, the later one is the engineer's last word on this area.
    return {} if area.get("occupancy") in COMMON_USES and earlier.get("occupancy") in COMMON_USES else earlier


def _choice(area: dict[str, Any]) -> dict[str, str]:
    return {key: area[key] for key in _CHOICES if area.get(key)}


def _rows(area: dict[str, Any], code: Code) -> str:
    return " ".join(code.tables.uses.get(name, name) for name in _choice(area).values())


def _still_remembered(area: dict[str, Any], own: Code) -> dict[str, dict[str, str]]:
    """The counterpart of a corridor must not outlive the area's becoming an archive."""
    return {code: choice for code, choice in area.get("remembered", {}).items() if _still_holds(choice, area, own)}


def _still_holds(choice: dict[str, str], area: dict[str, Any], own: Code) -> bool:
    if _FOR in choice:
        return code_of_row(choice[_FOR]) is not own or choice[_FOR] == _rows(area, own)
    # Format 1 files may not say what it was for. A common use can only have been for its own row.
    is_common = choice.get("occupancy") in COMMON_USES and _is_settled(area, own)
    return not is_common or _rows(choice, own) == _rows(area, own)


def by_common_use(node: Node, own: Code, other: Code) -> Occupancy | None:
    """For a row that is a common use's. One that is several uses' will do only if they share a row there too."""
    name = node.raw.get("occupancy")
    if name in COMMON_USES:
        return other.tables.occupancy(name)
    # Most codes have rows for stairs, which the use of the floor would pass over.
    uses = [] if node.variant else [use for use, row in own.tables.uses.items() if row == name]
    rows = {other.tables.occupancy(use) for use in uses}
    return rows.pop() if len(rows) == 1 else None


def alike(root: Node) -> list[list[Node]]:
    """Areas, or stairs, of one occupancy and with the same counterparts, which are chosen for all of them at once."""
    groups: dict[Any, list[Node]] = {}
    for node in filter(has_occupancy, root.walk()):
        remembered = sorted(
            (code, *_choice(each).values()) for code, each in _still_remembered(node.raw, root.code).items()
        )
        groups.setdefault((node.variant, *_choice(node.raw).values(), *remembered), []).append(node)
    return list(groups.values())


def candidates(nodes: list[Node], other: Code) -> Iterator[Occupancy]:
    """The rows that give these a load with nothing more to enter."""
    has_live = all(node.raw.get("live") for node in nodes)
    unfit = {"not_an_area", "roof"} if nodes[0].variant else {"not_an_area"}
    for row in other.tables.occupancies.values():
        if not row.refers and not row.flags & unfit and (row.load or has_live):
            yield row


def remember(node: Node, other: Code, row: Occupancy | None) -> None:
    remembered = _still_remembered(node.raw, node.code)
    remembered.pop(other.id, None)
    if row:
        remembered[other.id] = {"occupancy": row.id, _FOR: _rows(node.raw, node.code)}
    node.raw.pop("remembered", None)
    if remembered:
        node.raw["remembered"] = remembered
