"""Writing the plan's places again for another grid, so that each stays with its axes, or where it is."""

import itertools
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, TypeVar

import shapely
from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.calculation import read
from loads.document import place_of
from loads.messages import InvalidError, folded
from loads.plan import (
    PERIMETER,
    REST,
    SAME,
    Crossing,
    Grid,
    Landmarks,
    Point,
    bay_pieces,
    blocks_at,
    in_capitals,
    member_name,
    points_at,
    shares_in,
    snapped,
    union,
)
from loads.rules import Node, root_of
from projects.editing.identity import hand_to_pieces, replace_item, takers_of
from projects.editing.items import quick_copy
from projects.editing.points import MEMBER_LISTS, PointNames, in_metres

T = TypeVar("T")
Raw = dict[str, Any]
Block = tuple[Crossing, Crossing]
_PLACES = ("at", "bays", "polygon", "member", "to")
_LINE_MEMBER = re.compile(r"([VM]) ([^/ ]+)/([^- ]+)-([^- ]+)")
_SIDES = ("left", "bottom", "right", "top")


class _InTheWayError(Exception):
    """The place needs an axis that is going."""


def places_in(document: Raw) -> Iterator[tuple[str, str]]:
    """Every text that depends on the grid, with its item's id."""
    lists = [each for each in (document.get("plan") or {}).values() if isinstance(each, list)]
    for item in itertools.chain(*lists, *(floor.get("areas", []) for floor in document["floors"])):
        for text in filter(None, map(item.get, _PLACES)):
            if folded(text).strip() not in {REST, *PERIMETER}:
                yield item["id"], text
    yield from ((member["id"], member["name"]) for member in document["members"] if member.get("on_plan"))


@dataclass(frozen=True)
class Regrid:
    root: Node
    old: Grid
    new: Grid
    # The coordinate whose axes change, and for each of the old ones its new index, or None if it goes.
    way: int
    indices: tuple[int | None, ...]
    # What is typed in metres beyond `beyond` moves with the axes there, by `shift`.
    beyond: float = 0.0
    shift: float = 0.0
    # From where to where each axis goes that takes along what is typed in metres on it.
    dragged: tuple[tuple[float, float], ...] = ()

    def apply(self, answer: str) -> None:
        """All or nothing. Raises `InvalidError` for what could not stay as it is."""
        root = self.root
        document = quick_copy(root.raw)
        for node in list(root_of(document).walk()):
            try:
                self._rewrite(node, answer)
            except _InTheWayError:
                names = (self.old.x_names, self.old.y_names)[self.way]
                going = ", ".join(name for name, index in zip(names, self.indices, strict=True) if index is None)
                cause = _("%(item)s needs the axis %(axis)s. Change or delete that first.")
                raise InvalidError(cause % {"item": place_of(root.raw, node.path), "axis": going}) from None
        root.raw.update(document)

    def moved(self, point: Point) -> Point:
        return (self._moved(point[0]), point[1]) if self.way == 0 else (point[0], self._moved(point[1]))

    @cached_property
    def _names(self) -> PointNames:
        return PointNames(self.root)

    @cached_property
    def _landmarks(self) -> Landmarks:
        places = read(quick_copy(self.root.raw)).places
        return places.landmarks if places else Landmarks(self.old)

    def _rewrite(self, node: Node, answer: str) -> None:
        raw = node.raw
        if node.kind in {"areas", "openings", "loads"}:
            if raw.get("bays"):
                self._set_bays(node)
            for key in {"polygon", "at"} & {key for key, text in raw.items() if text}:
                self._names.rewrite(node, key, partial(self._point, node))
        elif node.kind in MEMBER_LISTS and raw.get("at"):
            if self._names.is_free(raw):
                self._names.rewrite(node, "at", partial(self._point, node))
            elif blocks := _read(lambda: list(self.old.blocks(raw["at"]))):
                self._set_blocks(node, blocks)
        elif node.kind == "underlays" and raw.get("at") and self.beyond < 0:
            # It follows the origin, and no axis.
            self._names.rewrite(node, "at", partial(replace(self, dragged=())._point, node))
        elif node.kind == "transfers":
            self._set_transfer(node)
        elif node.kind == "members" and raw.get("on_plan"):
            self._set_member(node, answer)

    def _crossing(self, old: Crossing) -> Crossing | None:
        index = self.indices[old[self.way]]
        return None if index is None else self._at(old, index)

    def _at(self, crossing: Crossing, index: int) -> Crossing:
        return (index, crossing[1]) if self.way == 0 else (crossing[0], index)

    def _moved(self, metres: float) -> float:
        metres = next((new for old, new in self.dragged if abs(metres - old) <= SAME), metres)
        return snapped(metres + self.shift) if metres > self.beyond else metres

    def _point(self, node: Node, text: str) -> str:
        """A crossing whose axis goes is written in metres. A column's name goes where that column does."""
        if self._names.is_column(text, node):
            return text
        try:
            point = list(Landmarks(self.old).point(text))
        except InvalidError:
            return text
        named = self.old.find(text)
        if named and (crossing := self._crossing(named)):
            return text if self.new.find(text) == crossing else self._names.spelled(self.new, crossing)
        was, point[self.way] = point[self.way], self._moved(point[self.way])
        return text if not named and point[self.way] == was else in_metres(point)

    def _kept_in(self, block: Block) -> list[int]:
        """The new indices of the old axes in it that stay."""
        return [each for each in self.indices[block[0][self.way] : block[1][self.way] + 1] if each is not None]

    def _is_inner(self, index: int) -> bool:
        """Whether it goes from between two axes that stay, so that two bays become one."""
        stays = [each is not None for each in self.indices]
        return not stays[index] and any(stays[:index]) and any(stays[index:])

    def _written(self, blocks: list[Block]) -> str:
        name = partial(self._names.spelled, self.new)
        return " ".join(name(first) if first == last else f"{name(first)}:{name(last)}" for first, last in blocks)

    def _set_blocks(self, node: Node, blocks: list[Block]) -> None:
        is_wall, found = node.kind == "walls", []
        for block in blocks:
            start, end, kept = block[0][self.way], block[1][self.way], self._kept_in(block)
            crosses = block[0][1 - self.way] != block[1][1 - self.way]
            if node.kind != "columns" and start != end and (self._is_inner(start) or self._is_inner(end)):
                raise _InTheWayError
            if is_wall and (not kept or (crosses and len(kept) <= end - start)):
                raise _InTheWayError
            if not kept:
                continue
            first, last = self._at(block[0], kept[0]), self._at(block[1], kept[-1])
            if is_wall and crosses and kept[-1] - kept[0] >= len(kept):
                # Two corners give all inside them, and a new axis must not grow a wall.
                found += [(self._at(first, index), self._at(last, index)) for index in kept]
                found += _lines_along(first, last, self.way)
            elif node.kind == "columns" or first != last or block[0] == block[1]:
                found.append((first, last))
        if not found:
            if is_wall:
                raise _InTheWayError
            replace_item(node, [])
        elif found != _read(lambda: list(self.new.blocks(node.raw["at"]))):
            node.raw["at"] = self._written(found)

    @cached_property
    def _keeps_axes(self) -> bool:
        """Whether only spacings change, so that every bay keeps its name."""
        names, new_names = ((grid.x_names, grid.y_names) for grid in (self.old, self.new))
        return names == new_names and self.indices == tuple(range(len(names[self.way])))

    def _set_bays(self, node: Node) -> None:
        raw = node.raw
        if self._keeps_axes or (bays := _read(lambda: set(blocks_at(raw["bays"], self.old).bays))) is None:
            return
        whole, cut = set(), set()
        staying = [(old, new) for old, new in enumerate(self.indices) if new is not None]
        for (start, first), (end, last) in itertools.pairwise(staying):
            for row in {self._at(bay, 0) for bay in bays}:
                joined = {self._at(row, index) for index in range(start, end)}
                if joined <= bays:
                    whole |= {self._at(row, index) for index in range(first, last)}
                else:
                    cut |= joined & bays
        if cut:
            if not self._as_polygon(node, cut):
                if not self._as_polygon(node, bays):
                    raise _InTheWayError
                whole = set()
        elif not whole and not raw.get("polygon"):
            raise _InTheWayError
        if not whole:
            del raw["bays"]
        elif whole != _read(lambda: set(blocks_at(raw["bays"], self.new).bays)):
            raw["bays"] = " ".join(self.new.blocks_of(whole))

    def _as_polygon(self, node: Node, bays: set[Crossing]) -> bool:
        """For bays that are now only a part of one. It is written for the old grid, like one that was there."""
        before, after = (self.old.xs, self.old.ys)[self.way], (self.new.xs, self.new.ys)[self.way]
        if any(new is not None and after[new] != self._moved(before[old]) for old, new in enumerate(self.indices)):
            return False
        pieces = bay_pieces(self.old, _overhangs(node))
        shapes = [pieces[bay].polygon for bay in bays]
        shapes += [points_at(node.raw["polygon"], self._landmarks).polygon] if node.raw.get("polygon") else []
        outline = shapely.simplify(shapely.normalize(union(shapes)), 0)
        if not isinstance(outline, shapely.Polygon) or outline.interiors:
            return False
        node.raw["polygon"] = "; ".join(in_metres(list(corner)) for corner in outline.exterior.coords[:-1])
        return True

    def _pieces(self, text: str, frame: str) -> dict[str, float]:
        """The members that one becomes, each with its share of the length."""
        plan = self.root.raw["plan"]
        if any(
            in_capitals(x.get("name") or "") == in_capitals(text) for kind in MEMBER_LISTS for x in plan.get(kind, [])
        ):
            return {text: 1.0}
        name = member_name(text, self._landmarks)
        parts = _LINE_MEMBER.fullmatch(name)
        ends = [self.old.find(f"{parts[2]}-{end}") for end in parts.group(3, 4)] if parts else [self.old.find(name)]
        if None in ends:
            return {text: 1.0}
        crossings = sorted(filter(None, (self._crossing(end) for end in ends if end)))
        if len(crossings) < len(ends):
            raise _InTheWayError
        if parts is None:
            return {self.new.name(crossings[0]): 1.0}
        first, last = crossings
        # Where there are no columns, nothing on a new axis ends a beam.
        is_cut = parts[1] == "M" or frame != "walls"
        inside = range(first[self.way] + 1, last[self.way]) if is_cut else ()
        stops = [first, *(self._at(first, index) for index in inside if index not in self.indices), last]
        lengths = {
            f"{parts[1]} {self.new.line_name(*pair)}": _distance(self.new, *pair) for pair in itertools.pairwise(stops)
        }
        return {piece: length / sum(lengths.values()) for piece, length in lengths.items()}

    def _set_transfer(self, node: Node) -> None:
        raw, frame = node.raw, _frame(node)
        shares = _read(lambda: shares_in(raw.get("to") or "", self._landmarks))
        hand_to_pieces(node, shares or {}, lambda name: self._pieces(name, frame))
        if raw.get("member"):
            names = list(self._pieces(raw["member"], frame))
            if names != [member_name(raw["member"], replace(self._landmarks, grid=self.new))]:
                replace_item(node, [raw | {"member": name} for name in names])

    def _set_member(self, node: Node, answer: str) -> None:
        raw, names = node.raw, list(self._pieces(node.raw["name"], _frame(node)))
        carries = [(each.raw, takers_of(each, raw["name"], names, answer)) for each in node.items("carries")]
        own = {name: [carry for carry, takers in carries if name in takers] for name in names}
        replace_item(node, [raw | {"name": name} | ({"carries": own[name]} if carries else {}) for name in names])


def _read(reading: Callable[[], T]) -> T | None:
    """A place that cannot be read is flagged already, and is left as it is."""
    with suppress(InvalidError):
        return reading()
    return None


def _lines_along(first: Crossing, last: Crossing, way: int) -> list[Block]:
    if way == 0:
        return [((first[0], row), (last[0], row)) for row in range(first[1], last[1] + 1)]
    return [((column, first[1]), (column, last[1])) for column in range(first[0], last[0] + 1)]


def _distance(grid: Grid, start: Crossing, end: Crossing) -> float:
    return sum(grid.position(end)) - sum(grid.position(start))


def _frame(node: Node) -> str:
    return str(node.root.raw["plan"].get("frame") or "frames")


def _overhangs(node: Node) -> tuple[float, ...]:
    """An area's bays reach over them, and an opening's do not."""
    if node.kind != "areas" or node.parent is None:
        return (0.0,) * len(_SIDES)
    floor, convention = node.parent, node.code.convention("si")
    typed = {
        name: floor.raw.get(name) or node.root.raw["plan"].get(name) for name in (f"overhang_{side}" for side in _SIDES)
    }
    lengths: list[Any] = [floor.fields[name].entry.read(raw, convention) if raw else 0 for name, raw in typed.items()]
    return tuple(map(float, lengths))
