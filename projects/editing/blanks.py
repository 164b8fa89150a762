"""What a newly added item starts as. It gets no figures: those are the engineer's to enter."""

from typing import Any

from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, LAYER_KINDS, Part, entries_of
from loads.messages import InvalidError
from loads.rules import CheckKind, Node
from projects.editing.items import copied
from projects.editing.points import has_grid

Raw = dict[str, Any]
_NAME = entries_of(Part)["name"]
_FIRST_NAMES = {"columns": "C1", "beams": "V1", "walls": "M1"}


def blank(parent: Node, kind: str, variant: str) -> Raw:
    match kind:
        case "floors":
            heights = [floor["height"] for floor in parent.raw["floors"] if floor.get("height")]
            return {
                "name": _("Floor %(number)d") % {"number": 1},
                **({"height": heights[-1]} if heights else {}),
                "areas": [_area(parent, []) | _outline(parent.raw)],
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
        case "members" if not variant:
            return {"name": "C1", "kind": "interior_column", "carries": []}
        case "members" if all(member["name"] != variant for member in parent.raw["members"]):
            return {"name": _NAME.read(variant, parent.code.convention("si")), "on_plan": True, "carries": []}
        case "carries" | "loads" if variant in CARRY_KINDS:
            return _carry(parent, kind, variant)
        case "checks" if variant in parent.code.check_kinds:
            return _check(parent, parent.code.check_kinds[variant])
        case "combinations":
            # Not U1, which a code may have already.
            return {"name": _("Own 1")}
        case "columns" | "beams" | "walls" if not has_grid(parent.root.raw):
            # The next wall is mostly like the last.
            last = parent.raw.get(kind) or [{}]
            return {"name": _FIRST_NAMES[kind]} | {key: last[-1][key] for key in ["buildup"] if last[-1].get(key)}
        case "columns" | "beams" | "walls" | "openings" | "transfers" | "texts":
            return {}
    raise InvalidError(_("That cannot be added here."))


def ready_buildup(ready: Raw) -> Raw:
    return copied({"name": ready["name"], "layers": ready["layers"]})


def _check(root: Node, kind: CheckKind) -> Raw:
    """The ground is where another check already has it."""
    grounds = [each["ground_floor"] for each in root.raw.get("checks", ()) if each.get("ground_floor")]
    same = {"ground_floor": grounds[0]} if grounds and "ground_floor" in kind.inputs.model_fields else {}
    return {"name": str(kind.title)[:100], "kind": kind.id, **same}


def _area(root: Node, neighbours: list[Raw]) -> Raw:
    buildup = (
        neighbours[-1].get("buildup") if neighbours else next((each["name"] for each in root.raw["buildups"]), None)
    )
    return {"name": _("Area %(number)d") % {"number": 1}, **({"buildup": buildup} if buildup else {})}


def _outline(document: Raw) -> Raw:
    """On a grid a floor's only area covers the plan. With none, it starts with the outline of the floor above."""
    areas = document["floors"][-1].get("areas", []) if document["floors"] and not has_grid(document) else []
    return {"polygon": areas[0]["polygon"]} if len(areas) == 1 and areas[0].get("polygon") else {}


def _carry(parent: Node, kind: str, variant: str) -> Raw:
    """Tributary areas are typed floor after floor, so a new one is offered the next floor down."""
    floors = parent.root.raw["floors"]
    earlier = [item.raw for item in parent.items(kind) if item.variant == "tributary"]
    last = earlier and (earlier[-1].get("to_floor") or earlier[-1].get("floor"))
    index = next((index + 1 for index, floor in enumerate(floors) if floor["name"] == last), 0)
    if variant != "tributary" or index == len(floors):
        return {"kind": variant}
    areas = floors[index]["areas"]
    return {"kind": variant, "floor": floors[index]["name"], **({"area": areas[0]["name"]} if len(areas) == 1 else {})}
