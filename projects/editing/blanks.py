"""What a newly added item starts as. It gets no figures: those are the engineer's to enter."""

from typing import Any

from django.utils.translation import gettext as _

from loads.document.layers import LAYER_KINDS
from loads.document.nodes import Node
from loads.problems import InvalidError
from projects.editing.items import copied

Raw = dict[str, Any]


def blank(parent: Node, kind: str, variant: str) -> Raw:
    match kind:
        case "floors":
            heights = [floor["height"] for floor in parent.raw["floors"] if floor.get("height")]
            return {
                "name": _("Floor %(number)d") % {"number": 1},
                **({"height": heights[-1]} if heights else {}),
                "areas": [_area(parent, [])],
            }
        case "areas":
            return _area(parent.root, parent.raw.get("areas", []))
        case "buildups" if not variant:
            return {"name": _("New build-up"), "layers": []}
        case "buildups":
            if found := next((each for each in parent.code.tables.ready_buildups if each["name"] == variant), None):
                return ready_buildup(found)
        case "layers" if variant in LAYER_KINDS:
            return {"name": str(LAYER_KINDS[variant][0]), "kind": variant}
    raise InvalidError(_("That cannot be added here."))


def ready_buildup(ready: Raw) -> Raw:
    return copied({"name": ready["name"], "layers": ready["layers"]})


def _area(root: Node, neighbours: list[Raw]) -> Raw:
    buildup = (
        neighbours[-1].get("buildup") if neighbours else next((each["name"] for each in root.raw["buildups"]), None)
    )
    return {"name": _("Area %(number)d") % {"number": 1}, **({"buildup": buildup} if buildup else {})}
