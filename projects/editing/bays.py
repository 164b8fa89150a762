"""Giving the bays of the plan to a floor's areas."""

from django.utils.translation import gettext as _

from loads.calculation import weigh
from loads.messages import InvalidError
from loads.plan import REST, Layout, blocks_at
from loads.rules import Node


def assign_bays(floor: Node, area_key: str, bays: str) -> None:
    """With no area, the bays are left without slab. `*` gives the area all that no other has."""
    grid, areas = _layout(floor).grid, floor.items("areas")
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
    for floor, placed in zip(root.raw["floors"], _layout(root).floors, strict=True):
        for number in placed.pieces:
            floor["areas"][number].pop("area", None)


def _layout(node: Node) -> Layout:
    layout = weigh(node.root.raw).layout
    if layout is None:
        raise InvalidError(_("Enter the spacings of the grid first."))
    return layout
