"""Changing the grid: working out which axes the new ones are, or asking."""

import itertools
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from loads.document import SIGNED, Convention, Quantity
from loads.messages import InvalidError
from loads.numbers import LENGTH, exact
from loads.plan import Grid, snapped
from loads.rules import Node
from projects.editing.identity import following
from projects.editing.names import shifted
from projects.editing.points import GRID_FIELDS, grid_from, grid_if_any, leave_grid
from projects.editing.questions import AmbiguousError
from projects.editing.regridding import Regrid, places_in

_SPACINGS, _NAMES = GRID_FIELDS[:2], GRID_FIELDS[2:]
_DISTANCE = Quantity("distance", LENGTH, least=SIGNED)


class _Reading(NamedTuple):
    """The last fields of a `Regrid`."""

    indices: tuple[int | None, ...]
    beyond: float = 0.0
    shift: float = 0.0
    dragged: tuple[tuple[float, float], ...] = ()


def edit_grid(plan: Node, name: str, value: str | None, answer: str) -> None:
    """Raises `InvalidError` rather than let a place come to mean another."""
    old, way = grid_if_any(plan), GRID_FIELDS.index(name) % 2
    is_tied = old is not None and any(places_in(plan.root.raw))
    if name in _SPACINGS and value is None:
        if is_tied and answer != "clear":
            question = _("Areas or loads are placed on this grid. Type its new spacings, or remove it.")
            raise AmbiguousError(question, {"clear": _("Remove the grid")})
        with following(plan.root, answer):
            leave_grid(plan.root)
            _put(plan, {name: None})
    elif old is None or (name in _NAMES and not is_tied):
        with following(plan.root, answer):
            _put(plan, {name: value})
    elif name in _NAMES:
        _regrid(plan, old, way, {name: value}, _Reading(tuple(range(len(_positions(old, way))))), answer)
    else:
        spacings: Any = plan.fields[name].entry.read(value, _convention(plan))
        after = [snapped(each) for each in itertools.accumulate(spacings, initial=0.0)]
        reading = _reading_of(old, way, after, answer if is_tied else "end")
        _regrid(plan, old, way, {name: value} | _names(plan, old, way, reading, len(after)), reading, answer)


def insert_axis(plan: Node, beside: str, distance: str, answer: str) -> None:
    """At a distance from another. Beyond the first or the last, it adds a bay."""
    old, way, index = _axis(plan, beside)
    before, convention = _positions(old, way), _convention(plan)
    if not distance.strip():
        raise InvalidError(_("Type how far the new axis is from axis %(name)s.") % {"name": beside})
    position = snapped(before[index] + _DISTANCE.read(_DISTANCE.from_form(distance, convention), convention))
    if any(abs(position - each) < 0.05 - 1e-9 for each in before):
        raise InvalidError(_("There is an axis there already."))
    set_positions(plan, old, way, sorted([*before, position]), answer)


def remove_axis(plan: Node, name: str) -> None:
    """Its two bays become one. The first or the last takes its bay with it."""
    old, way, index = _axis(plan, name)
    before = _positions(old, way)
    set_positions(plan, old, way, [*before[:index], *before[index + 1 :]], "")


def set_positions(plan: Node, old: Grid, way: int, after: list[float], answer: str) -> None:
    """Axes come and go, and all else stays where it is."""
    text = _spacings(plan, way, after)
    # Metres are counted from the first axis, whichever that is.
    reading = _Reading(_by_position(_positions(old, way), after), float("-inf"), -after[0])
    _regrid(plan, old, way, {_SPACINGS[way]: text} | _names(plan, old, way, reading, len(after)), reading, answer)


def drag_axes(plan: Node, old: Grid, way: int, after: list[float], answer: str) -> None:
    """The same axes in other places, each with whatever is on it."""
    dragged = tuple(pair for pair in zip(_positions(old, way), after, strict=True) if pair[0] != pair[1])
    reading = _Reading(tuple(range(len(after))), float("-inf"), -after[0], dragged)
    _regrid(plan, old, way, {_SPACINGS[way]: _spacings(plan, way, after)}, reading, answer)


def _spacings(plan: Node, way: int, after: list[float]) -> str:
    spacings = [exact(Decimal(str(snapped(end - start)))) for start, end in itertools.pairwise(after)]
    runs = [(size, len(list(alike))) for size, alike in itertools.groupby(spacings)]
    text = " ".join(f"{count}x{size}" if count > 2 else " ".join([size] * count) for size, count in runs)
    if not text:
        raise InvalidError(_("A grid needs two axes each way."))
    plan.fields[_SPACINGS[way]].entry.read(text, _convention(plan))
    return text


def _reading_of(old: Grid, way: int, after: list[float], answer: str) -> _Reading:
    before = _positions(old, way)
    if len(after) == len(before):
        return _Reading(tuple(range(len(before))))
    if set(before) < set(after) or set(after) < set(before):
        return _Reading(_by_position(before, after))
    readings = {key: (reading, words) for key, reading, words in _possible(old, way, after)}
    if chosen := next((readings[key][0] for key in answer.split() if key in readings), None):
        return chosen
    question = _("These spacings move axes and change their number. Which do you mean? Loads stay with their axes.")
    raise AmbiguousError(question, {key: words for key, (_reading, words) in readings.items()})


def _possible(old: Grid, way: int, after: list[float]) -> Iterator[tuple[str, _Reading, str]]:
    """Bays are added or removed in one place: at the end, where the spacings begin to differ, or at the start."""
    before, names = _positions(old, way), (old.x_names, old.y_names)[way]
    more, fewest = len(after) - len(before), min(len(before), len(after))
    same = sum(1 for _pair in itertools.takewhile(lambda pair: pair[0] == pair[1], zip(before, after, strict=False)))
    # By how many of the first axes keep their place in the list.
    for key, kept in {"end": fewest, **({"middle": same} if same < fewest else {}), "start": 0}.items():
        resumes = kept + max(0, -more)
        indices = tuple(at if at < kept else None if at < resumes else at + more for at in range(len(before)))
        shift = snapped(after[resumes + more] - before[resumes]) if resumes < len(before) else 0.0
        if more < 0:
            words = _("Remove axis %(names)s") % {"names": ", ".join(names[kept:resumes])}
        elif kept:
            words = _("Add after axis %(name)s") % {"name": names[kept - 1]}
        else:
            words = _("Add before axis %(name)s") % {"name": names[0]}
        yield key, _Reading(indices, before[kept - 1] if kept else float("-inf"), shift), words


def _by_position(before: Sequence[float], after: list[float]) -> tuple[int | None, ...]:
    return tuple(after.index(each) if each in after else None for each in before)


def _names(plan: Node, old: Grid, way: int, reading: _Reading, count: int) -> dict[str, str | None]:
    """Typed names stay with their axes, and a new axis is named after its neighbour. The usual names just run on."""
    before = (old.x_names, old.y_names)[way]
    if not plan.raw.get(_NAMES[way]) or count == len(before):
        return {}
    names = {index: name for name, index in zip(before, reading.indices, strict=True) if index is not None}
    taken, last = {*old.x_names, *old.y_names}, max(names)
    for index in (index for index in range(count) if index not in names):
        stem = names.get(index - 1, before[0]).rstrip("'")
        following = shifted(stem, 1) or (chr(ord(stem) + 1) if len(stem) == 1 and "A" <= stem < "Z" else "")
        offered = [following] if index > last and 0 < len(following) <= 4 else []
        offered += [f"{stem}'", f"{stem}''", *(f"{stem[:2]}{number}" for number in range(1, 100))]
        names[index] = next(name for name in offered if name not in taken)
        taken.add(names[index])
    return {_NAMES[way]: " ".join(names[index] for index in range(count))}


def _regrid(plan: Node, old: Grid, way: int, fields: dict[str, str | None], reading: _Reading, answer: str) -> None:
    root = plan.root
    regrid = Regrid(root, old, grid_from(plan, plan.raw | fields), way, *reading)
    with following(root, answer, regrid.moved):
        regrid.apply(answer)
        _put(root.part("plan"), fields)


def _put(plan: Node, fields: dict[str, str | None]) -> None:
    for name, value in fields.items():
        if value is None:
            plan.raw.pop(name, None)
        else:
            plan.raw[name] = value


def _axis(plan: Node, name: str) -> tuple[Grid, int, int]:
    grid = grid_if_any(plan) if plan.kind == "plan" else None
    for way, names in enumerate((grid.x_names, grid.y_names) if grid else ()):
        if grid and name in names:
            return grid, way, names.index(name)
    raise InvalidError(_("That is no longer in the project."))


def _positions(grid: Grid, way: int) -> Sequence[float]:
    return (grid.xs, grid.ys)[way]


def _convention(plan: Node) -> Convention:
    return plan.code.convention(plan.root.raw["units"])
