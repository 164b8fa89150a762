"""The plan's page: a floor's drawing with its tools, and beside it the inspector or the plan's forms."""

import json
from functools import partial

from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, TYPED_ONLY, Confinement, Framing, entries_of
from loads.rules import Node
from projects.editing.points import has_grid
from projects.editing.typical import group_of
from projects.editor.board import SHEAR_OF, board, board_of, layers_of
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.inspector import inspector
from projects.editor.items import listed
from projects.editor.toolbar import toolbar, words
from projects.editor.workspace import TYPED, Workspace
from projects.models import Revision

_GRID = ("x_spacings", "y_spacings", "x_axes", "y_axes", "frame", "slab", "column_section", "beam_section")
_METHOD = ("method", "alternate_spans")
_OVERHANGS = tuple(name for name in entries_of(Framing) if name.startswith("overhang_"))
_MOST_REVISIONS = 50


@editor_page("projects/plan.html", needs_takedown=True)
def plan(workspace: Workspace, key: str = "", view: str = "") -> Context:
    """The typed `view` has the plan's forms where the inspector otherwise is."""
    root, is_typed = workspace.root, view == TYPED
    floor = selected(root.items("floors"), key or _floor_in_hand(workspace))
    context: Context = {"tab": "plan", "storeys": workspace.storeys(partial(workspace.plan_url, is_typed=is_typed))}
    if floor is None or floor.index is None:
        return context
    _follow_gestures(workspace)
    revisions = workspace.project.revisions.exclude(state=Revision.State.KEPT)
    shown, lateral = layers_of(workspace), workspace.taken_down.lateral
    context |= {
        "floor": floor,
        "is_typed": is_typed,
        "other_view": workspace.plan_url(floor.raw["id"], is_typed=not is_typed),
        "method_url": workspace.plan_url(floor.raw["id"], is_typed=True),
        "board": board(workspace, floor.index),
        "bands": board_of(workspace, floor.index).light[1],
        "picked": json.dumps(workspace.submission.picked),
        "tools": toolbar(workspace),
        "words": words(is_editable=workspace.is_editable),
        "linked_ids": " ".join(group_of(workspace.project.typical_floors, floor.raw["id"])),
        "layers": [(name, label, name in shown) for name, label in _layers(workspace)],
        "shear_loads": [
            (SHEAR_OF + load, load.label, SHEAR_OF + load in shown) for load in (lateral.pushes if lateral else ())
        ],
        "revisions": revisions.values_list("pk", "name")[:_MOST_REVISIONS],
        "has_underlays": _has_underlays(workspace),
        "is_blank": not has_grid(root.raw) and workspace.taken_down.layout is None and not _has_underlays(workspace),
    }
    return context | (_forms(workspace, floor) if is_typed else inspector(workspace, floor.index))


def _floor_in_hand(workspace: Workspace) -> str:
    """The id of the first floor of the item that a link leads to."""
    item = workspace.root.find(workspace.submission.selected.rpartition("/")[0])
    name = item.raw.get("floor") if item else None
    return next((floor["id"] for floor in workspace.root.raw["floors"] if floor["name"] == name), "")


def _follow_gestures(workspace: Workspace) -> None:
    """What was just drawn becomes the selection, and what was moved stays selected under its new name."""
    submission = workspace.submission
    follows_drawing = not submission.picked
    for gesture in submission.gestures:
        reply = workspace.outcome.replies.get(gesture.id)
        keys = {thing.key for thing in gesture.things}
        if (
            reply
            and reply.made
            and (follows_drawing if gesture.do == "draw" else keys and keys == {*submission.picked})
        ):
            submission.picked = list(reply.made)


def _layers(workspace: Workspace) -> list[tuple[str, str]]:
    return [
        ("underlay", _("Underlay")),
        ("below", _("The floor below")),
        ("uses", _("Occupancies")),
        ("loads", _("Placed loads")),
        ("tributary", _("Tributary areas of columns and walls")),
        ("beams", _("Tributary areas of beams")),
        ("heat", _("Loads by colour")),
        *([] if workspace.method == "tributary" else [("light", _("Where tributary areas fall short"))]),
        ("lateral", _("Centres of mass and rigidity, and shears") if workspace.lateral_checks else _("Centre of mass")),
        ("change", _("Change since a revision")),
    ]


def _has_underlays(workspace: Workspace) -> bool:
    return bool((workspace.root.raw.get("plan") or {}).get("underlays"))


def _forms(workspace: Workspace, floor: Node) -> Context:
    results, node, is_on_grid = workspace.taken_down, workspace.root.part("plan"), has_grid(workspace.root.raw)
    workspace.placeholders[node.at("slab")] = _("By default both ways, or for one-way ribs the shorter")
    context: Context = {
        "grid": _plan_row(workspace, node, is_on_grid),
        "has_grid": is_on_grid,
        "lists": [(kind, title, hint, list(listed(workspace, node, kind))) for kind, title, hint in _lists(is_on_grid)],
        "load_kinds": [(kind, label) for kind, (label, _model) in CARRY_KINDS.items() if kind not in TYPED_ONLY],
    }
    if _has_underlays(workspace):
        hint = _("Drawings to trace over. They change no result.")
        context["lists"].append(("underlays", _("Underlays"), hint, list(listed(workspace, node, "underlays"))))
    if layout := results.layout:
        framing = entries_of(Framing).keys() - (() if is_on_grid else _OVERHANGS)
        context |= {
            "has_layout": True,
            "axes": (*layout.grid.x_names, *layout.grid.y_names),
            "linked": workspace.linked_to(floor),
            "unshared": workspace.unshared(floor),
            "framing": row_of(workspace, floor, [], (), hidden=floor.fields.keys() - framing),
            "slabs": [_slab_row(workspace, area, is_on_grid) for area in floor.items("areas")],
            "has_typed_sizes": any(
                each.areas[number].area is not None
                for each, placed in zip(results.project.floors, layout.floors, strict=True)
                for number in placed.pieces
            ),
        }
    return context


def _plan_row(workspace: Workspace, plan: Node, is_on_grid: bool) -> Row:
    # Until there is a grid or a member, either may come.
    is_free = not is_on_grid and workspace.results.layout is not None
    hidden = [name for name in ("x_axes", "y_axes", *_OVERHANGS) if is_free and not plan.raw.get(name)]
    hidden += workspace.unasked(plan, "column_modulus", "wall_modulus")
    # Neither is asked until there is something to share loads among.
    is_elastic = plan.raw.get("method") not in (None, "tributary")
    hidden += [] if is_elastic else ["alternate_spans"] if workspace.results.layout else _METHOD
    usual = [*_GRID, *_METHOD, *(entries_of(Confinement) if plan.raw.get("frame") == "walls" else ())]
    return row_of(workspace, plan, [], usual, hidden, first=(*_GRID, *_METHOD))


def _slab_row(workspace: Workspace, area: Node, is_on_grid: bool) -> Row:
    workspace.placeholders[area.at("slab")] = _("As the floor's")
    usual = ("name", "occupancy", "bays" if is_on_grid else "polygon", "slab")
    hidden = (area.raw.keys() | area.fields.keys()) - {*usual, "polygon"}
    return row_of(workspace, area, [], usual, hidden, first=usual)


def _lists(is_on_grid: bool) -> list[tuple[str, str, str]]:
    if is_on_grid:
        columns = _("One stands at every crossing. Remove, move or resize some here, or add one at any point.")
        beams = _("One runs along every axis. Remove or resize some here, or add one between any two points.")
    else:
        columns = _("Each at its point, X and Y in metres: 3.2 4.5")
        beams = _("From a point or a column to another: C1:C2, or 0 0:4 3")
    return [
        ("columns", _("Columns"), columns),
        ("beams", _("Beams"), beams),
        ("walls", _("Bearing walls"), _("From point to point, with their doors and windows. They need no beam.")),
        ("openings", _("Openings"), _("Stair wells, lifts and courtyards.")),
        ("transfers", _("Transfers"), _("What stops rests on what is under it. Add one only to set other shares.")),
        ("loads", _("Other loads"), _("Partitions, parapets, stairs, tanks, and point and line loads.")),
    ]
