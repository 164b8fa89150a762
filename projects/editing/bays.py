"""What the plan gives a floor's areas: their bays and their sizes."""

from typing import Any

from django.utils.translation import gettext as _

from loads.calculation import read, weigh
from loads.messages import InvalidError
from loads.plan import REST, Places
from loads.rules import Node
from projects.locking import unlocked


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
