"""Making a document, or a copied part of one, fit for the editor: unique ids and quantities in one spelling."""

import json
import marshal
import re
import secrets
from dataclasses import replace
from typing import Any

from loads.calculation import weigh
from loads.checks import thousands_point
from loads.document import Choice, Convention, Entry, Findings, Quantity, SectionEntry, Spacings
from loads.messages import RefusalError
from loads.rules import Node, root_of
from projects.editing.bounds import check_bounds
from projects.editing.soundness import check_soundness

_USABLE_ID = re.compile(r"[a-z0-9]{1,32}")


def new_id() -> str:
    return secrets.token_hex(5)


def copied(raw: dict[str, Any]) -> dict[str, Any]:
    copy: dict[str, Any] = json.loads(json.dumps(raw))
    return copy


def quick_copy(raw: dict[str, Any]) -> dict[str, Any]:
    """Of what is plain JSON already. Later versions of the format would keep an item that is there twice as one."""
    copy: dict[str, Any] = marshal.loads(marshal.dumps(raw, 2))
    return copy


def renew_ids(item: Node) -> None:
    for node in item.walk():
        if node.index is not None:
            node.raw["id"] = new_id()


def stored_form(document: dict[str, Any]) -> dict[str, Any]:
    """A copy that means the same under every code: Mexico's `1,100 kg/m2` would be refused in Peru.

    Raises `RefusalError` for whatever the editor could not show or the database could not hold.
    """
    results = weigh(document)
    convention, doubted = results.basis.convention, {doubt.path for doubt in results.doubts}
    check_soundness(document, convention)
    stored = copied(document)
    findings, seen = Findings(document), set()
    for node in root_of(stored).walk():
        if node.index is not None:
            if node.raw.get("id") in seen or not _USABLE_ID.fullmatch(node.raw.get("id") or ""):
                node.raw["id"] = new_id()
            seen.add(node.raw["id"])
        for name, raw in node.raw.items():
            if raw is not None and (field := node.field(name)):
                with findings.at(*node.path, name):
                    node.raw[name] = _respelled(field.entry, raw, convention)
                    if (*node.path, name) in doubted and (point := thousands_point(str(raw))):
                        # Spelled as 25, a doubtful 25.000 would lose its warning.
                        node.raw[name] = f"{point} {node.raw[name].partition(' ')[2]}"
    if findings.problems:
        raise RefusalError(findings.problems)
    check_bounds(stored)
    return stored


def _respelled(entry: Entry, raw: Any, convention: Convention) -> Any:
    if isinstance(entry, Quantity):
        spelled: object = str(entry.written(raw, convention))
    elif isinstance(entry, SectionEntry | Spacings):
        spelled = entry.from_form(raw, replace(convention, marks=convention.file_marks))
    else:
        return entry.chosen(raw) if isinstance(entry, Choice) and entry.widget != "direction" else raw
    if spelled != raw:
        # Spelled in full, it may be longer than its field takes.
        entry.read(spelled, convention)
    return spelled
