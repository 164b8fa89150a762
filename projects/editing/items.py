"""Making a document, or a copied part of one, fit for the editor: unique ids and quantities in one spelling."""

import json
import re
import secrets
from dataclasses import replace
from typing import Any

from loads.calculation import calculate_draft
from loads.document.geometry import SectionEntry, Spacings
from loads.document.nodes import Node, root_of
from loads.entries import Quantity

_USABLE_ID = re.compile(r"[a-z0-9]{1,32}")


def new_id() -> str:
    return secrets.token_hex(5)


def copied(raw: dict[str, Any]) -> dict[str, Any]:
    copy: dict[str, Any] = json.loads(json.dumps(raw))
    return copy


def renew_ids(item: Node) -> None:
    for node in item.walk():
        if node.index is not None:
            node.raw["id"] = new_id()


def stored_form(document: dict[str, Any]) -> dict[str, Any]:
    """A copy that means the same under every code: Mexico's `1,100 kg/m2` would be refused in Peru."""
    convention = calculate_draft(document).basis.convention
    stored = copied(document)
    seen = set()
    for node in root_of(stored).walk():
        if node.index is not None:
            if node.raw.get("id") in seen or not _USABLE_ID.fullmatch(node.raw.get("id") or ""):
                node.raw["id"] = new_id()
            seen.add(node.raw["id"])
        for name, raw in node.raw.items():
            field = node.field(name) if isinstance(raw, str) else None
            if field and isinstance(field.entry, Quantity):
                node.raw[name] = str(field.entry.written(raw, convention))
            elif field and isinstance(field.entry, SectionEntry | Spacings):
                node.raw[name] = field.entry.from_form(raw, replace(convention, marks=convention.file_marks))
    return stored
