"""How much work a document will be, known before any of it is done, since a small one can ask for a great deal.

The unit is one member at one level. Everything else counts by what it was measured to cost beside that.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from loads.document import PastLimitError, Plan, carry_kind
from loads.messages import Problem, Text, Words
from loads.numbers import figure
from loads.reuse import AFRESH, Reuse

MOST_EFFORT = 200_000
_AREA = 1.0
_LAYER = 0.5
_CHECK, _CHECK_BY_FLOOR = 10.0, 0.75
# A load on one floor of a typed member, by its kind, and any load on a member of the plan.
_CARRIES, _OTHER_CARRY, _PLAN_CARRY = {"tributary": 0.1, "stair": 1.5}, 0.4, 2.0

_AREAS = Text("the areas and build-ups")
_MEMBERS = Text("the typed members on their ranges of floors")
_CHECKS = Text("the checks")


class FloorSpans:
    """As `FloorRanges`, but a floor that does not exist gives no floors, and is left to be reported later."""

    def __init__(self, names: Sequence[str]) -> None:
        self._indices: dict[str | None, int] = {name: index for index, name in enumerate(names)}
        self._count = len(names)

    def of(self, first: str | None, last: str | None, *, all_by_default: bool = False) -> range:
        if all_by_default and first is None and last is None:
            return range(self._count)
        one, other = self._indices.get(first), self._indices.get(first if last is None else last)
        return range(0) if one is None or other is None else range(min(one, other), max(one, other) + 1)


def check_effort(document: Mapping[str, Any], plan: Plan | None, reuse: Reuse = AFRESH) -> float:
    """For a document of valid form, and its plan as read. Raises `PastLimitError`."""
    parts: defaultdict[Words, float] = defaultdict(float)
    whole = 0.0
    for what, effort in _efforts(document, plan, reuse):
        parts[what] += effort
        if (whole := whole + effort) > MOST_EFFORT:
            cause = Text(
                "The project would take at least {count} units of work, and the limit is {most}. A unit is one member "
                "at one level. The largest part comes from {what}. Divide the building into several projects.",
                count=figure(whole + 0.5 - 1e-6, 0),
                most=figure(MOST_EFFORT, 0),
                what=max(parts, key=parts.__getitem__),
            )
            raise PastLimitError([Problem((), "", cause)])
    return whole


def _efforts(document: Mapping[str, Any], plan: Plan | None, reuse: Reuse) -> Iterator[tuple[Words, float]]:
    floors = document.get("floors", ())
    names = tuple(floor["name"] for floor in floors)
    yield _AREAS, _AREA * sum(len(floor.get("areas", ())) for floor in floors)
    yield _AREAS, _LAYER * sum(len(buildup.get("layers", ())) for buildup in document.get("buildups", ()))
    yield _CHECKS, len(document.get("checks", ())) * (_CHECK + _CHECK_BY_FLOOR * len(floors))
    yield _MEMBERS, sum(reuse.of(_member, member, names) for member in document.get("members", ()))
    if plan and plan.is_drawn:
        # Imported late, for it imports this.
        from loads.plan import plan_effort

        yield from plan_effort(plan, floors, FloorSpans(names))


def _member(member: Mapping[str, Any], floor_names: Sequence[str]) -> float:
    carries, spans = member.get("carries", ()), FloorSpans(floor_names)
    ranges = [spans.of(carry.get("floor"), carry.get("to_floor")) for carry in carries]
    if member.get("on_plan"):
        return _PLAN_CARRY * sum(map(len, ranges))
    loads = sum(
        len(on) * _CARRIES.get(carry_kind(carry), _OTHER_CARRY) for carry, on in zip(carries, ranges, strict=True)
    )
    if not (distinct := set(filter(None, ranges))):
        return 0
    if member.get("section") or member.get("buildup"):
        # A column weighs on the floors between those that load it, too.
        return loads + max(on.stop for on in distinct) - min(on.start for on in distinct)
    return loads + len(set().union(*distinct))
