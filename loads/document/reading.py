"""A raw document as a `Project`."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from loads.document.entries import Convention, Model
from loads.document.layers import Buildup
from loads.document.members import Member
from loads.document.project import Floor, Project
from loads.document.validation import InvalidFieldsError, validated
from loads.messages import InvalidError
from loads.reuse import AFRESH, Reuse

_LONG_LIST = 5000
_NESTED: Mapping[str, tuple[type[Model], str]] = {
    "buildups": (Buildup, "layers"),
    "floors": (Floor, "areas"),
    "members": (Member, "carries"),
}


def read_project(document: Mapping[str, Any], convention: Convention, reuse: Reuse = AFRESH) -> Project:
    if reuse:
        # Faults are left to the reading below, which gathers them with their places.
        with suppress(InvalidFieldsError):
            reused = {
                key: [reuse.of(_item, item, model, convention) for item in document[key]]
                for key, (model, _inner) in _NESTED.items()
                if isinstance(document.get(key), list)
            }
            return validated(Project, {**document, **reused}, convention)
    # pydantic gathers every fault, and a million of them take gigabytes. So a long list is read item by item.
    parts = {
        key: [_read(model, item, convention, key, index) for index, item in enumerate(document[key])]
        for key, (model, inner) in _NESTED.items()
        if _is_long(document.get(key), inner)
    }
    return validated(Project, {**document, **parts} if parts else document, convention)


def _item(raw: Any, model: type[Model], convention: Convention) -> Model:
    return validated(model, raw, convention)


def _is_long(items: Any, inner: str) -> bool:
    if not isinstance(items, list):
        return False
    lists = (item.get(inner) for item in items if isinstance(item, dict))
    return len(items) + sum(len(each) for each in lists if isinstance(each, list)) > _LONG_LIST


def _read(model: type[Model], item: Any, convention: Convention, *path: str | int) -> Model:
    try:
        return validated(model, item, convention)
    except InvalidFieldsError as error:
        raise InvalidFieldsError(InvalidError(each.cause, *path, *each.path) for each in error.errors) from None
