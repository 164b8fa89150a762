"""Giving the bays of the plan to a floor's areas."""

from typing import Any

from django.utils.translation import gettext as _

from loads.calculation import read, weigh
from loads.messages import InvalidError
from loads.plan import REST, Places, blocks_at
from loads.rules import Node
from projects.locking import unlocked


def assign_bays(floor: Node, area_key: str, bays: str) -> None:
    """With no area, the bays are left without slab. `*` gives the area all that no other has."""
    grid, areas = _places(floor.root.raw).grid, floor.items("areas")
    if not grid.xs:
        raise InvalidError(_("Enter the spacings of the grid first."))
    target = next((area for area in areas if area.raw["id"] == area_key), None)
    if floor.kind != "floors" or (area_key and target is None):
        raise InvalidError(_("That is no longer in the project."))
    keep_whole_floor(floor)
    rest = next((area for area in areas if (area.raw.get("bays") or "").strip() == REST), None)
    owned = {
        area: set(blocks_at(area.raw["bays"], grid).bays) if area.raw.get("bays") else set()
        for area in areas
        if area is not rest
    }
    free = set(grid.bays).difference(*owned.values())
    picked = free if bays == REST else set(blocks_at(bays, grid).bays)
    if rest and target is not rest and (target is None or bays == REST):
        if target is None and any(area.raw.get("polygon") for area in areas):
            raise InvalidError(_("This floor has polygons. Take the slab out with an opening instead."))
        owned[rest] = free
    for area, before in owned.items():
        after = before | picked if area is target else before - picked
        if area is target and bays == REST:
            area.raw["bays"] = REST
        elif not after:
            area.raw.pop("bays", None)
        elif after != before or area is rest:
            area.raw["bays"] = " ".join(grid.blocks_of(after))


def keep_whole_floor(floor: Node) -> None:
    """A floor's only area covers the plan without saying so. It must say so before another joins it."""
    areas, plan = floor.raw.get("areas", []), floor.root.raw.get("plan") or {}
    if len(areas) == 1 and plan.get("x_spacings") and not (areas[0].get("bays") or areas[0].get("polygon")):
        areas[0]["bays"] = REST


def forget_typed_sizes(root: Node) -> None:
    _places(root.raw)
    for floor, numbers in zip(root.raw["floors"], unlocked(_areas_on_plan, root.raw), strict=True):
        for number in numbers:
            floor["areas"][number].pop("area", None)


def _areas_on_plan(document: dict[str, Any]) -> list[list[int]]:
    layout = weigh(document).layout
    assert layout is not None
    return [list(floor.pieces) for floor in layout.floors]


def _places(document: dict[str, Any]) -> Places:
    if (places := read(document).places) is None:
        raise InvalidError(_("Enter the spacings of the grid first."))
    return places
