"""A raw document's items, fields and values in words. What this release no longer knows is given as it stands."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from loads import rules
from loads.document import CARRY_KINDS, LAYER_KINDS, Choice, Flag, Quantity, Reference, noun_of
from loads.messages import Words
from loads.rules import LISTS, OBJECTS, Field, Node
from projects.wording import in_words

_UNSAID = frozenset({"id", "format", "remembered", "about"})
_SPELLINGS = {"^2": "²", "^3": "³", "^4": "⁴", "*": "·", " deg": "°"}
_MOST_NAMED = 12


def field_of(node: Node, name: str) -> Field | None:
    try:
        return node.field(name)
    except KeyError:
        # Its code, or its kind of layer or load, is gone.
        return None


def values_of(node: Node) -> dict[str, Any]:
    """The node's own fields, with what a file may leave unsaid made explicit."""
    held = {*_UNSAID, *LISTS.get(node.kind, ()), *OBJECTS.get(node.kind, ())}
    values: dict[str, Any] = {"kind": node.variant} if node.variant else {}
    values |= {name: value for name, value in node.raw.items() if name not in held and value is not None}
    if node.kind == "checks":
        values.setdefault("code", node.root.raw.get("code"))
    return values


def title_of(node: Node) -> str:
    if node.index is None:
        return {"plan": _("Plan"), "options": _("Options"), "memo": _("Memo")}.get(node.kind, "")
    if name := node.raw.get("name"):
        return f"{noun_of(node.kind)} “{name}”"
    hint = node.raw.get("at") or node.raw.get("member") or node.raw.get("floor")
    return f"{noun_of(node.kind)} {node.index + 1}" + (f" ({hint})" if hint else "")


def place_of(node: Node) -> str:
    return " › ".join(filter(None, [place_of(node.parent), title_of(node)])) if node.parent else ""


def label_of(node: Node, name: str) -> str:
    field = field_of(node, name)
    return str(field.entry.label) if field else _("Kind") if name == "kind" else name


def value_of(node: Node, name: str, value: Any) -> str:
    field = field_of(node, name)
    entry = field.entry if field else None
    if isinstance(entry, Flag) or (isinstance(entry, Choice) and value in entry.choices):
        return in_words(entry, value)
    if value is None:
        return _("not given")
    if isinstance(entry, Quantity) or name in {"angle", "slab"}:
        for written, printed in _SPELLINGS.items():
            value = str(value).replace(written, printed)
    to = entry.to if isinstance(entry, Reference) else name if name in {"kind", "code"} else ""
    return str(_referred(node, to, value) or value)


def _referred(node: Node, to: str, value: Any) -> Words | None:
    # Rows of several codes, and a common use, may share a title. The clause tells them apart.
    match to:
        case "material" if material := rules.material(value):
            return f"{material.title} ({material.clause})"
        case "occupancy":
            owner = rules.code_of_row(value)
            row = owner.tables.occupancy(value) if owner else None
            return f"{row.title} ({row.clause})" if row else rules.COMMON_USES.get(value)
        case "code" if code := rules.all_codes().get(value):
            return f"{code.country} · {code.short_name}"
        case "kind" if node.variant:
            kinds: Mapping[str, tuple[Words, Any]] = LAYER_KINDS if node.kind == "layers" else CARRY_KINDS
            return kinds[value][0] if value in kinds else None
        case "kind" if node.kind == "checks" and field_of(node, "name") and node.check_kind:
            return node.check_kind.title
        case "result":
            checks = [each for each in node.root.items("checks") if each.raw["name"] == node.raw.get("check")]
            return result_label(checks[0], value) if checks else None
    return None


def result_label(check: Node, key: str) -> str:
    kind = check.check_kind if field_of(check, "name") else None
    return str(kind.outputs[key].label) if kind and key in kind.outputs else key


def contents_of(node: Node) -> str:
    """What an item holds, in one line."""
    parts = [
        f"{label_of(node, name)}: {value_of(node, name, value)}"
        for name, value in values_of(node).items()
        if name not in {"name", "code"} and value is not False
    ]
    items = [item for kind in LISTS.get(node.kind, ()) for item in node.items(kind)]
    return "; ".join([*parts, *map(title_of, items[:_MOST_NAMED]), *["…"] * (len(items) > _MOST_NAMED)])
