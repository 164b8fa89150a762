"""The grid, the drawing of a floor, and what departs from the regular frame."""

from django.utils.translation import gettext as _

from loads.calculation import Results
from loads.document import CARRY_KINDS, Framing, entries_of
from loads.rules import Node
from loads.takedown import PlannedFloor
from projects.drawings.plan import PlanDrawing, area_colours, swatch
from projects.editor.controls import Row
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.workspace import Workspace

_GRID = ("x_spacings", "y_spacings", "x_axes", "y_axes", "frame", "slab", "column_section", "beam_section")
_RARE = {"name", "unit_weight", "material", "live", "share", "landing_thickness", "liquid_weight"}


@editor_page("projects/plan.html", needs_takedown=True)
def plan(workspace: Workspace, key: str = "", regions: str = "columns") -> Context:
    results, root = workspace.taken_down, workspace.root
    nodes, node = root.items("floors"), root.part("plan")
    floor = selected(nodes, key)
    workspace.placeholders[node.at("slab")] = _("By default both ways, or for one-way ribs the shorter")
    context: Context = {
        "tab": "plan",
        "stack": list(zip(nodes, results.floors, strict=True)),
        "floor": floor,
        "regions": regions,
        "grid": Row(workspace, node, [], _GRID, first=_GRID),
        "lists": [
            (kind, title, hint, [item_row(workspace, item) for item in node.items(kind)])
            for kind, title, hint in _lists()
        ],
        "load_kinds": [(kind, label) for kind, (label, _model) in CARRY_KINDS.items() if kind != "tributary"],
    }
    if (layout := results.layout) and floor and floor.index is not None:
        drawing = PlanDrawing(
            results,
            layout,
            floor.index,
            planned_floor(results, floor.index),
            of_beams=regions == "beams",
            link=workspace.member_url,
            picks_bays=True,
        )
        swatches = map(swatch, area_colours(results, floor.index))
        context |= {
            "drawing": drawing.picture(),
            "axes": (*layout.grid.x_names, *layout.grid.y_names),
            "linked": workspace.linked_to(floor),
            "unshared": workspace.unshared(floor),
            "brushes": list(zip(floor.items("areas"), results.floors[floor.index].slots, swatches, strict=True)),
            "framing": Row(workspace, floor, [], (), hidden=floor.fields.keys() - entries_of(Framing).keys()),
            "has_typed_sizes": any(
                each.areas[number].area is not None
                for each, placed in zip(results.project.floors, layout.floors, strict=True)
                for number in placed.pieces
            ),
        }
    return context


def planned_floor(results: Results, index: int) -> PlannedFloor | None:
    return results.takedown.plan.floors[index] if results.takedown and results.takedown.plan else None


def item_row(workspace: Workspace, item: Node) -> Row:
    # A member's load has no place of its own, and a load of the plan takes its length from its line.
    hidden = {"carries": ["at"], "loads": ["length"]}
    if item.kind not in hidden:
        workspace.placeholders[item.at("floor")] = _("All floors")
    usual = item.fields.keys() - _RARE
    return Row(workspace, item, [], usual, hidden.get(item.kind, ()), first=("at", "bays", "polygon"))


def _lists() -> list[tuple[str, str, str]]:
    return [
        ("columns", _("Columns"), _("One stands at every crossing. Remove, move or resize some here.")),
        ("beams", _("Beams"), _("One runs along every axis. Remove or resize some here.")),
        ("walls", _("Bearing walls"), _("They take the place of beams, and go down to the foundation.")),
        ("openings", _("Openings"), _("Stair wells, lifts and courtyards.")),
        ("transfers", _("Transfers"), _("For a column or a wall that has nothing below it.")),
        ("loads", _("Other loads"), _("Walls, parapets, stairs, tanks, and point and line loads.")),
    ]
