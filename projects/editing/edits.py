"""Putting what was typed in a field into the document."""

import json
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.document import MISSING, Choice, Convention, repeated_name
from loads.messages import InvalidError, Words
from loads.numbers import System
from loads.rules import Code, Node, alike, all_codes, candidates, carry_over, changing_use, has_occupancy, remember
from projects.editing.axes import edit_grid
from projects.editing.identity import following
from projects.editing.layers import follow_weight
from projects.editing.names import follow_rename
from projects.editing.points import GRID_FIELDS, MEMBER_LISTS, check_member_name
from projects.editing.questions import AmbiguousError
from projects.editing.roofs import follow_roof

_MOST_UNANSWERED = 20
_ENCODER = json.JSONEncoder(ensure_ascii=False, sort_keys=True)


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
    # To the question that it raised, if it did.
    answer: str = Field("", max_length=40)


@dataclass(frozen=True)
class Rejection:
    edit: Edit
    cause: Words
    # In a conflict, what somebody else saved: as the field would show it, and as its next base.
    theirs: str | None = None
    base: str = ""
    # If the cause is a question: each answer, with its words.
    answers: Mapping[str, Words] = field(default_factory=dict)


def fingerprint(raw: Any) -> str:
    return "null" if raw is None else _ENCODER.encode(raw)


def apply_edit(root: Node, edit: Edit) -> Rejection | None:
    address, _slash, name = edit.at.rpartition("/")
    node = root.find(address)
    found = node.field(name) if node else None
    is_fixed = node is not None and node.kind == "checks" and name in {"kind", "code"}
    if node is None or found is None or is_fixed or edit.code not in all_codes():
        return Rejection(edit, _("This was deleted meanwhile, so what you typed has no place."))
    convention = all_codes()[edit.code].convention(edit.units)
    current = node.raw.get(name)
    untouched = is_untouched(root, edit)
    try:
        value = _read(node, name, edit.text, convention)
        if not untouched and value != current:
            theirs = "" if current is None else found.entry.to_form(current, convention)
            return Rejection(edit, _("Somebody else changed this meanwhile."), theirs, fingerprint(current))
        _set(node, name, value, edit.answer)
    except InvalidError as error:
        answers = error.answers if isinstance(error, AmbiguousError) else {}
        return Rejection(edit, error.cause, base=fingerprint(current) if untouched else edit.base, answers=answers)
    return None


def held_at(root: Node, at: str) -> str:
    """The fingerprint of a field's value."""
    address, _slash, name = at.rpartition("/")
    node = root.find(address)
    return fingerprint(node.raw.get(name) if node else None)


def is_untouched(root: Node, edit: Edit) -> bool:
    """Whether the field holds what this user last left in it."""
    address, _slash, name = edit.at.rpartition("/")
    node = root.find(address)
    if node is None or node.field(name) is None or edit.code not in all_codes():
        return False
    convention = all_codes()[edit.code].convention(edit.units)
    return fingerprint(node.raw.get(name)) == edit.base or _is_own(node, name, edit, convention)


def _is_own(node: Node, name: str, edit: Edit, convention: Convention) -> bool:
    # A text is saved unanswered as an outage begins or ends, however much is typed in between.
    for text in {*edit.unanswered[:_MOST_UNANSWERED], *edit.unanswered[-_MOST_UNANSWERED:]}:
        with suppress(InvalidError):
            if _read(node, name, text, convention) == node.raw.get(name):
                return True
    return False


def _read(node: Node, name: str, text: str, convention: Convention) -> Any:
    found = node.field(name)
    assert found is not None
    if not text.strip():
        if found.required:
            raise InvalidError(MISSING)
        return None
    value = found.entry.from_form(text, convention)
    if name == "code" and node.parent is None:
        Choice(name, dict.fromkeys(all_codes(), "")).chosen(value)
    if node.kind in MEMBER_LISTS:
        if name == "name" and value != node.raw.get(name):
            check_member_name(node, str(value))
        return value
    siblings = node.parent.raw[node.kind] if name == "name" and node.parent and node.variant is None else ()
    if any(other is not node.raw and other.get("name") == value for other in siblings):
        raise InvalidError(repeated_name(str(value)))
    return value


def _set(node: Node, name: str, value: Any, answer: str) -> None:
    if value == node.raw.get(name):
        return
    if name == "code" and node.parent is None:
        switch_code(node, all_codes()[value])
    elif node.kind == "plan" and name in GRID_FIELDS:
        edit_grid(node, name, value, answer)
    elif node.kind in MEMBER_LISTS:
        with following(node.root, answer):
            _put(node, name, value)
    elif name in {"occupancy", "serves"} and has_occupancy(node):
        with changing_use(node):
            node.raw.pop("serves", None)
            _put(node, name, value)
    else:
        if node.kind == "layers":
            follow_weight(node, name, value)
        elif node.kind == "areas":
            follow_roof(node.raw, name, value)
        if name == "name" and value:
            follow_rename(node, node.raw.get(name, ""), value)
        _put(node, name, value)


def _put(node: Node, name: str, value: Any) -> None:
    if value is not None:
        node.raw[name] = value
        return
    if node.variant:
        # An item without a `kind` is known by its keys, and must stay what it is while they are empty.
        node.raw["kind"] = node.variant
    node.raw.pop(name, None)


def switch_code(root: Node, new: Code) -> None:
    if root.code is not new:
        carry_over(root, new)


def choose_counterpart(node: Node, code_id: str, row_id: str) -> None:
    """For this area or stair and all that are like it. With no row, the choice is forgotten."""
    other = all_codes().get(code_id)
    group = next((nodes for nodes in alike(node.root) if any(each.raw is node.raw for each in nodes)), None)
    if group is None or other is None or other is node.code:
        raise InvalidError(_("That cannot be done here."))
    row = next((row for row in candidates(group, other) if row.id == row_id), None)
    if row_id and row is None:
        raise InvalidError(_("That occupancy cannot stand for this one. Choose another from the list."))
    for each in group:
        remember(each, other, row)
