"""The points that a plan's places are written with, and keeping those that name a column where they are."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from django.utils.translation import gettext as _

from loads.document import Plan
from loads.messages import InvalidError, folded
from loads.plan import PERIMETER, Crossing, Grid, grid_of, in_capitals
from loads.rules import Node

Raw = dict[str, Any]
GRID_FIELDS = ("x_spacings", "y_spacings", "x_axes", "y_axes")
MEMBER_LISTS = ("columns", "beams", "walls")
_POINT = re.compile(r"[^:;|\s](?:[^:;|]*[^:;|\s])?")
_COORDINATES = re.compile(r"[-−+]?[0-9.,]+\s+[-−+]?[0-9.,]+")


def grid_from(plan: Node, raw: Raw) -> Grid:
    convention = plan.code.convention(plan.root.raw["units"])
    typed: Raw = {name: plan.fields[name].entry.read(raw[name], convention) for name in GRID_FIELDS if raw.get(name)}
    return grid_of(Plan.model_construct(**typed))


def grid_if_any(plan: Node) -> Grid | None:
    with suppress(InvalidError):
        return grid if (grid := grid_from(plan, plan.raw)).xs else None
    return None


def has_grid(document: Raw) -> bool:
    """Even a half-typed one."""
    plan = document.get("plan") or {}
    return bool(plan.get("x_spacings") or plan.get("y_spacings"))


def in_metres(point: list[float] | tuple[float, ...]) -> str:
    return " ".join(map(plain_figure, point))


def plain_figure(number: float) -> str:
    return f"{number:.6f}".rstrip("0").rstrip(".")


class PointNames:
    """What the names in places mean, as the plan is now. Unlike the engine's, it serves for a half-typed plan."""

    def __init__(self, root: Node) -> None:
        self.grid = grid_if_any(root.part("plan")) if has_grid(root.raw) else None
        self._has_grid, plan = has_grid(root.raw), root.raw.get("plan") or {}
        columns = plan.get("columns", [])
        # By their ids.
        self.named = {each["id"]: each["name"] for each in columns if each.get("name")}
        self.columns = set(map(in_capitals, self.named.values()))
        self._places = {
            in_capitals(each["name"]): each["at"] for each in columns if each.get("name") and each.get("at")
        }
        self.has_free = any(self.is_free(item) for kind in MEMBER_LISTS for item in plan.get(kind, []))

    def is_column(self, text: str, node: Node) -> bool:
        """A column named C1 that stands at C1 is on that crossing."""
        name = in_capitals(text)
        return name in self.columns and not (node.kind == "columns" and in_capitals(node.raw.get("name") or "") == name)

    def crossing(self, text: str) -> Crossing | None:
        return self.grid.find(text) if self.grid else None

    def spelled(self, grid: Grid, crossing: Crossing) -> str:
        """So that it is not taken for a column."""
        usual = grid.name(crossing)
        return "-".join(reversed(usual.split("-"))) if usual in self.columns else usual

    def coordinates_of(self, column: str) -> str | None:
        text = self._places.get(in_capitals(column), "").strip()
        if self.grid and (crossing := self.grid.find(text)):
            return in_metres(self.grid.position(crossing))
        return text if _COORDINATES.fullmatch(text) else None

    def is_free(self, member: Raw) -> bool:
        """Crossings alone, with no name, mean the grid's own members."""
        if member.get("name") or not self._has_grid:
            return True
        points = _POINT.findall(self._listed(member.get("at") or ""))
        return any(in_capitals(each) in self.columns or _COORDINATES.fullmatch(each) for each in points)

    def rewrite(self, node: Node, key: str, point: Callable[[str], str]) -> None:
        """Puts each point of a field as `point` gives it."""
        text = self._listed(node.raw[key]) if node.kind in MEMBER_LISTS else node.raw[key]
        if (rewritten := _POINT.sub(lambda found: point(found[0]), text)) != text:
            node.raw[key] = rewritten

    def _listed(self, text: str) -> str:
        """Members may be listed by names with only spaces between, which coordinates could not be."""
        listed = re.sub(r"[;,]", " ", re.sub(r"\s*:\s*", ":", text)).split()
        ends = (end for each in listed for end in each.split(":"))
        return (
            "; ".join(listed) if all(in_capitals(end) in self.columns or self.crossing(end) for end in ends) else text
        )


def fields_with_points(root: Node) -> Iterator[tuple[Node, str]]:
    plan = root.part("plan")
    for node in (
        node for kind in (*MEMBER_LISTS, "loads", "underlays") for node in plan.items(kind) if node.raw.get("at")
    ):
        yield node, "at"
    areas = (area for floor in root.items("floors") for area in floor.items("areas"))
    yield from ((node, "polygon") for node in (*plan.items("openings"), *areas) if node.raw.get("polygon"))


def follow_columns(root: Node, before: PointNames) -> None:
    """A column's new name takes the place of its old one, and its coordinates do once it has none."""
    now = PointNames(root)
    if now.columns == before.columns:
        return
    renamed = {in_capitals(name): now.named[key] for key, name in before.named.items() if key in now.named}

    def point(node: Node, text: str) -> str:
        name = in_capitals(text)
        if name in before.columns and in_capitals(before.named.get(node.raw["id"], "")) != name:
            return text if name in now.columns else renamed.get(name) or before.coordinates_of(name) or text
        crossing = before.crossing(text)
        return now.spelled(before.grid, crossing) if before.grid and crossing and now.is_column(text, node) else text

    for node, key in fields_with_points(root):
        before.rewrite(node, key, partial(point, node))


def leave_grid(root: Node) -> None:
    """Before the grid is cleared from under free members: every point that names a crossing is written in metres."""
    names = PointNames(root)
    if (grid := names.grid) is None or not names.has_free:
        return

    def point(node: Node, text: str) -> str:
        crossing = None if names.is_column(text, node) else grid.find(text)
        return text if crossing is None else in_metres(grid.position(crossing))

    for node, key in fields_with_points(root):
        if node.kind not in MEMBER_LISTS or names.is_free(node.raw):
            names.rewrite(node, key, partial(point, node))


def check_member_name(item: Node, name: str) -> None:
    """Several items may make one member, floor by floor. A column's name must also serve as a point."""
    is_word = any(map(str.isalpha, name)) and folded(name) not in PERIMETER
    if any(mark in name for mark in ":;|%") or (item.kind == "columns" and not is_word):
        raise InvalidError(_("Give a name such as C1: with a letter, and none of the signs : ; | or per cent."))
    plan = item.root.part("plan")
    for other in (other for kind in MEMBER_LISTS for other in plan.items(kind) if other.raw is not item.raw):
        is_namesake = in_capitals(other.raw.get("name") or "") == in_capitals(name)
        if is_namesake and _clashes(item, other):
            raise InvalidError(_("Another member of the plan is already named “%(name)s”.") % {"name": name})


def _clashes(item: Node, other: Node) -> bool:
    if item.kind != other.kind:
        return True
    if item.kind == "beams" or in_capitals(item.raw.get("at") or "") == in_capitals(other.raw.get("at") or ""):
        return False
    floors = [floor["name"] for floor in item.root.raw["floors"]]
    return not _floors_of(item.raw, floors).isdisjoint(_floors_of(other.raw, floors))


def _floors_of(item: Raw, floors: list[str]) -> set[int]:
    ends = [floors.index(item[key]) for key in ("floor", "to_floor") if item.get(key) in floors]
    return set(range(min(ends), max(ends) + 1) if ends else range(len(floors)))
