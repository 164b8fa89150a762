"""Keeping a roof with a ridge whole, and its fields consistent, through an edit."""

import math
from typing import Any

from django.utils.translation import gettext as _

from loads.messages import InvalidError

Raw = dict[str, Any]
_SIDES = {"right": 0, "top": 90, "left": 180, "bottom": 270}


def has_ridge(floor: Raw) -> bool:
    return any(area.get("ridge") for area in floor.get("areas", []))


def follow_roof(area: Raw, name: str, value: object) -> None:
    """Before its shape or its ridge is set: what would then contradict it goes, or turns with it."""
    if name == "shape" and value != "one_slope":
        area.pop("high_side", None)
    elif name == "ridge" and value:
        area.pop("slab", None)
        if area.get("ridge") not in {None, value} and area.get("high_side"):
            area["high_side"] = _side_at(90 - _SIDES[area["high_side"]])


def _side_at(degrees: int) -> str:
    return next(side for side, own in _SIDES.items() if own == degrees % 360)


def mirrored_roof(area: Raw, mirror: float) -> Raw:
    """`mirror` is the line's angle from X, in degrees."""
    if abs(math.remainder(2 * mirror, 90)) > 0.01:
        cause = _("The ridge of “%(name)s” must run along X or Y. Mirror it in a line along X or Y, or at 45°.")
        raise InvalidError(cause % {"name": area["name"]})
    twice, found = round(2 * mirror), dict(area)
    if twice % 180:
        found["ridge"] = "x" if area["ridge"] == "y" else "y"
        found |= {"slab": found["ridge"]} if area.get("slab") else {}
    if area.get("shape") == "one_slope":
        was = area.get("high_side") or ("right" if area["ridge"] == "y" else "top")
        found["high_side"] = _side_at(twice - _SIDES[was])
    return found


def not_in_parts(area: Raw, floor: Raw) -> InvalidError:
    cause = _(
        "“%(name)s”, on “%(floor)s”, is one roof with a ridge, and this would split it. Select its whole area, or "
        "leave that floor out. For a second roof beside it, draw a slab over its whole length, to its edge."
    )
    return InvalidError(cause % {"name": area["name"], "floor": floor["name"]})


def spans_along_ridge(area: Raw) -> InvalidError:
    cause = _("“%(name)s” spans along its ridge, as its purlins do. To turn it, change its ridge in its fields.")
    return InvalidError(cause % {"name": area["name"]})


def check_repeatable(floor: Raw) -> None:
    if has_ridge(floor):
        cause = _("“%(name)s” has a roof with a ridge, which would then lie under another. Add a floor instead.")
        raise InvalidError(cause % {"name": floor["name"]})
