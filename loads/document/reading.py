"""A raw document as a `Project`. An item that an edit left alone is the same object as before."""

from collections.abc import Mapping
from typing import Any

from loads.cache import by_content, interned
from loads.document.carries import CARRY_KINDS, carry_kind
from loads.document.entries import Convention, Model
from loads.document.layers import Buildup
from loads.document.members import Member, OwnCombination
from loads.document.plan import BearingWall, Plan
from loads.document.project import Check, Floor, Project
from loads.document.validation import MOST_PROBLEMS, InvalidFieldsError, validated
from loads.messages import InvalidError, Path

_LISTS: Mapping[str, type[Model]] = {
    "buildups": Buildup,
    "floors": Floor,
    "members": Member,
    "combinations": OwnCombination,
    "checks": Check,
}


def read_project(document: Mapping[str, Any], convention: Convention) -> Project:
    """Item by item, for pydantic gathers every fault, and a million of them take gigabytes."""
    convention, parts, errors = interned(convention), dict(document), list[InvalidError]()

    def read(raw: Any, model: type[Model], *path: str | int) -> Model | None:
        try:
            return by_content(_validated, raw, model, convention) if len(errors) < MOST_PROBLEMS else None
        except InvalidFieldsError as error:
            errors.extend(InvalidError(each.cause, *path, *each.path) for each in error.errors)
            return None

    for key, model in _LISTS.items():
        if isinstance(items := document.get(key), list):
            parts[key] = [each for index, item in enumerate(items) if (each := read(item, model, key, index))]
    parts["plan"] = _plan(document.get("plan"), convention)
    try:
        project = validated(Project, parts, convention)
    except InvalidFieldsError as error:
        errors += error.errors
    if errors:
        raise InvalidFieldsError(sorted(errors, key=lambda each: _order(each.path))[:MOST_PROBLEMS])
    return project


def _plan(raw: Any, convention: Convention) -> Any:
    """One with a fault is left as it is, to be reported with the project's."""
    try:
        lists: dict[str, list[tuple[Any, type[Model]]]] = {
            "walls": [(item, BearingWall) for item in _listed(raw, "walls")],
            "loads": [(item, CARRY_KINDS[carry_kind(item)][1]) for item in _listed(raw, "loads")],
        }
        plan = by_content(_validated, {key: raw[key] for key in raw if key not in lists}, Plan, convention)
        items = {key: tuple(by_content(_validated, *each, convention) for each in lists[key]) for key in lists}
    except (InvalidFieldsError, KeyError, TypeError):
        return raw
    return plan.model_copy(update=items)


def _listed(raw: Any, key: str) -> list[Any]:
    if not isinstance(raw, dict) or not isinstance(items := raw.get(key, []), list):
        raise TypeError
    return items


def _validated(raw: Any, model: type[Model], convention: Convention) -> Model:
    return validated(model, raw, convention)


def _order(path: Path) -> int:
    fields = list(Project.model_fields)
    return fields.index(str(path[0])) if path and path[0] in fields else len(fields)
