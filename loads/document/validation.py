"""Checking raw JSON against a model, with pydantic's complaints put into an engineer's words."""

import difflib
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from loads.document.entries import OTHERWISE, PLAIN, TAG, Convention
from loads.messages import InvalidError, Path, Text, Words, excerpt

M = TypeVar("M", bound=BaseModel)
T = TypeVar("T")
MOST_PROBLEMS = 50
MISSING = Text("This is needed. Enter it.")


class InvalidFieldsError(Exception):
    def __init__(self, errors: Iterable[InvalidError]) -> None:
        self.errors = list(errors)
        super().__init__(self.errors)


def validated(model: type[M], raw: Any, convention: Convention) -> M:
    try:
        return model.model_validate(raw, context=convention)
    except ValidationError as error:
        details = [each for each in error.errors(include_url=False) if not _is_of_shortcut(each)][:MOST_PROBLEMS]
        raise InvalidFieldsError(_explained(detail) for detail in details) from None


def unknown_key(key: str, known: Iterable[str] = ()) -> Words:
    if close := difflib.get_close_matches(key[:60], list(known), 1):
        return Text("The key “{key}” is unknown. Did you mean “{close}”?", key=excerpt(key), close=close[0])
    return Text("The key “{key}” is unknown, or does not belong with the others here.", key=excerpt(key))


def _without_tags(location: Path) -> list[str | int]:
    """A layer's or a load's tag comes right after its index. Anywhere else, what looks like one is a user's key."""
    return [
        step
        for index, step in enumerate(location)
        if not (index > 1 and location[index - 2] in {"layers", "carries", "loads"} and str(step).startswith(TAG))
    ]


def _is_of_shortcut(detail: ErrorDetails) -> bool:
    return detail["type"].startswith("string_") and detail["loc"][-1:] == (PLAIN,)


def _explained(detail: ErrorDetails) -> InvalidError:
    is_name = detail["type"] == "value_error" and detail["loc"][-1:] == (OTHERWISE,)
    path = _without_tags(detail["loc"][: -1 if is_name else None])
    context: Mapping[str, Any] = detail.get("ctx", {})
    if isinstance(cause := context.get("error"), InvalidError):
        return InvalidError(cause.cause, *path, *cause.path)
    match detail["type"]:
        case "extra_forbidden":
            return InvalidError(unknown_key(str(path[-1])), *path)
        case "missing":
            return InvalidError(MISSING, *path)
        case "union_tag_invalid":
            choices = context["expected_tags"].replace(repr(TAG)[1:-1], "").replace("'", "")
            value = excerpt(context["tag"].removeprefix(TAG))
            return InvalidError(
                Text("“{value}” is not one of: {choices}.", value=value, choices=choices), *path, "kind"
            )
        case "string_unicode":
            return InvalidError(Text("The text holds a control character."), *(path or [ascii(detail["input"])]))
        case "tuple_type" | "list_type":
            return InvalidError(Text("A list in square brackets is expected here."), *path)
        case "model_type" | "dict_type":
            return InvalidError(Text("An object in curly brackets is expected here."), *path)
    return InvalidError(Text("“{value}” cannot stand here.", value=excerpt(detail["input"])), *path)


def needed(value: T | None, field: str) -> T:
    """A field that a document may leave empty while it is being written, but that this calculation needs."""
    if value is None:
        raise InvalidError(MISSING, field)
    return value
