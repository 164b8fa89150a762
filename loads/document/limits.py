"""How many items a document may have. Counted before it is validated, so nothing here relies on its form."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from loads.document.places import problem_at
from loads.messages import Path, RefusalError, Text, Words
from loads.numbers import figure

MOST_ITEMS = 250_000
MOST_KEYS = 40


class PastLimitError(RefusalError):
    """The project is larger than what can be calculated in bounded time and memory."""


class Limit(NamedTuple):
    most: int
    what: Words
    inside: Mapping[str, "Limit"] = {}


LISTS: Mapping[str, Limit] = {
    "buildups": Limit(500, Text("build-ups"), {"layers": Limit(50, Text("layers in a build-up"))}),
    "floors": Limit(300, Text("floors"), {"areas": Limit(200, Text("areas on a floor"))}),
    "members": Limit(5000, Text("typed members"), {"carries": Limit(2000, Text("loads on a member"))}),
    "combinations": Limit(200, Text("combinations of your own")),
    "checks": Limit(300, Text("checks")),
}
PLAN_LISTS: Mapping[str, Limit] = dict.fromkeys(
    ("columns", "beams", "walls", "openings", "loads", "transfers"), Limit(2000, Text("items in a list of the plan"))
) | {"underlays": Limit(300, Text("underlays"))}
_MEMO_LISTS = {"texts": Limit(100, Text("texts for the memo")), "decisions": Limit(2000, Text("decisions"))}
_KEYS = Limit(MOST_KEYS, Text("keys in one object"))
_ITEMS = Limit(MOST_ITEMS, Text("items in all lists together"))


def check_counts(document: Any) -> None:
    """Raises `PastLimitError`."""
    if not isinstance(document, Mapping):
        return
    count = _count(document, document, LISTS, ())
    for key, lists in (("plan", PLAN_LISTS), ("options", {}), ("memo", _MEMO_LISTS)):
        if isinstance(part := document.get(key), dict):
            count += _count(document, part, lists, (key,))
    check_total(count)


def check_total(items: int) -> None:
    check_count(_ITEMS, items)


def check_count(limit: Limit, count: int) -> None:
    if count > limit.most:
        raise _past(None, (), limit, count)


def _count(document: Any, node: Mapping[str, Any], lists: Mapping[str, Limit], path: Path) -> int:
    if len(node) > MOST_KEYS:
        raise _past(document, path, _KEYS, len(node))
    if isinstance(remembered := node.get("remembered"), dict):
        keys = len(remembered) + sum(len(each) for each in remembered.values() if isinstance(each, dict))
        if keys > MOST_KEYS:
            raise _past(document, (*path, "remembered"), _KEYS, keys)
    count = 0
    for key, limit in lists.items():
        if not isinstance(items := node.get(key), list | tuple):
            continue
        if len(items) > limit.most:
            raise _past(document, (*path, key), limit, len(items))
        count += len(items)
        for index, item in enumerate(items):
            if isinstance(item, dict) and (limit.inside or len(item) > MOST_KEYS or "remembered" in item):
                count += _count(document, item, limit.inside, (*path, key, index))
    return count


def _past(document: Any, path: Path, limit: Limit, count: int) -> PastLimitError:
    cause = Text(
        "That makes {count} {what}, and the limit is {most}.",
        count=figure(count, 0),
        what=limit.what,
        most=figure(limit.most, 0),
    )
    return PastLimitError([problem_at(document, path, cause)])
