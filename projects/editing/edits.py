"""Putting what was typed in a field into the document."""

import json
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.codes import all_codes
from loads.document.nodes import Node
from loads.document.validation import MISSING
from loads.entries import Choice, Convention
from loads.findings import repeated_name
from loads.problems import InvalidError
from loads.text import Words
from loads.units import System
from projects.editing.names import follow_rename
from projects.editing.switching import switch_code

_MOST_UNANSWERED = 20


class Edit(BaseModel):
    at: str = Field(max_length=300)
    text: str
    # What the field held, as JSON, when the user last saw it saved, and before this burst of typing.
    base: str
    origin: str
    # What the page showed. "200" must mean what it meant there, whoever has switched units or code since.
    code: str
    units: System
    # Earlier texts whose requests got no reply. They may have been saved, and are not somebody else's.
    unanswered: tuple[str, ...] = ()


@dataclass(frozen=True)
class Rejection:
    edit: Edit
    cause: Words
    # In a conflict, what somebody else saved: as the field would show it, and as its next base.
    theirs: str | None = None
    base: str = ""


def fingerprint(raw: Any) -> str:
    return json.dumps(raw, ensure_ascii=False, sort_keys=True)


def apply_edit(root: Node, edit: Edit) -> Rejection | None:
    address, _slash, name = edit.at.rpartition("/")
    node = root.find(address)
    field = node.field(name) if node else None
    is_fixed = node is not None and node.kind == "checks" and name in {"kind", "code"}
    if node is None or field is None or is_fixed or edit.code not in all_codes():
        return Rejection(edit, _("This was deleted meanwhile, so what you typed has no place."))
    convention = all_codes()[edit.code].convention(edit.units)
    current = node.raw.get(name)
    untouched = fingerprint(current) == edit.base or _is_own(node, name, edit, convention)
    try:
        value = _read(node, name, edit.text, convention)
    except InvalidError as error:
        if untouched and edit.origin != fingerprint(current):
            _restore(node, name, edit.origin, convention)
        return Rejection(edit, error.cause, base=fingerprint(node.raw.get(name)) if untouched else edit.base)
    if not untouched and value != current:
        theirs = "" if current is None else field.entry.to_form(current, convention)
        return Rejection(edit, _("Somebody else changed this meanwhile."), theirs, fingerprint(current))
    _set(node, name, value)
    return None


def withdraw(root: Node, edit: Edit, cause: Words) -> Rejection:
    """For an edit that was valid in itself, and has been taken back."""
    address, _slash, name = edit.at.rpartition("/")
    node = root.find(address)
    assert node is not None
    if edit.origin != fingerprint(node.raw.get(name)):
        _restore(node, name, edit.origin, all_codes()[edit.code].convention(edit.units))
    return Rejection(edit, cause, base=fingerprint(node.raw.get(name)))


def _is_own(node: Node, name: str, edit: Edit, convention: Convention) -> bool:
    # A text is saved unanswered as an outage begins or ends, however much is typed in between.
    for text in {*edit.unanswered[:_MOST_UNANSWERED], *edit.unanswered[-_MOST_UNANSWERED:]}:
        with suppress(InvalidError):
            if _read(node, name, text, convention) == node.raw.get(name):
                return True
    return False


def _read(node: Node, name: str, text: str, convention: Convention) -> Any:
    field = node.field(name)
    assert field is not None
    if not text.strip():
        if field.required:
            raise InvalidError(MISSING)
        return None
    value = field.entry.from_form(text, convention)
    if name == "code" and node.parent is None:
        Choice(name, dict.fromkeys(all_codes(), "")).chosen(value)
    siblings = node.parent.raw[node.kind] if name == "name" and node.parent and node.variant is None else ()
    if any(other is not node.raw and other["name"] == value for other in siblings):
        raise InvalidError(repeated_name(str(value)))
    return value


def _restore(node: Node, name: str, origin: str, convention: Convention) -> None:
    """On the way to the invalid "1,100", the valid "1,1" was saved. Nobody meant it, so it must not stay."""
    field = node.field(name)
    assert field is not None
    try:
        raw = json.loads(origin)
        if raw is not None:
            field.entry.read(raw, convention)
        _set(node, name, _read(node, name, "" if raw is None else field.entry.to_form(raw, convention), convention))
    except (ValueError, RecursionError):
        return


def _set(node: Node, name: str, value: Any) -> None:
    if value == node.raw.get(name):
        return
    if name == "code" and node.parent is None:
        switch_code(node, all_codes()[value])
    elif value is None:
        if node.variant:
            # An item without a `kind` is known by its keys, and must stay what it is while they are empty.
            node.raw["kind"] = node.variant
        del node.raw[name]
    else:
        if name == "name":
            follow_rename(node, node.raw.get(name, ""), value)
        if name == "occupancy":
            node.raw.pop("serves", None)
        node.raw[name] = value
