"""The grid if there is one, the drawing of a floor, and the plan's members and loads."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.cache import kept
from loads.calculation import Results
from loads.document import CARRY_KINDS, Confinement, Framing, entries_of
from loads.messages import Words, in_english
from loads.rules import Node
from projects.drawings.plan import PlanDrawing
from projects.drawings.scene import Scene, area_colours, scene_of, swatch
from projects.editing.points import has_grid
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.items import listed
from projects.editor.regions import Drawn, region
from projects.editor.workspace import Workspace, plan_key
from projects.templatetags.figures import rounded

_GRID = ("x_spacings", "y_spacings", "x_axes", "y_axes", "frame", "slab", "column_section", "beam_section")
_OVERHANGS = tuple(name for name in entries_of(Framing) if name.startswith("overhang_"))
_OF_SLAB = ("name", "occupancy", "polygon", "slab")


class Brush(NamedTuple):
    """An area, which bays can be given to."""

    key: str
    name: str
    colour: str
    use: Words
    size: str

    @property
    def swatch(self) -> SafeString:
        return swatch(self.colour)


@editor_page("projects/plan.html", needs_takedown=True)
def plan(workspace: Workspace, key: str = "", regions: str = "columns") -> Context:
    results, root = workspace.taken_down, workspace.root
    nodes, node = root.items("floors"), root.part("plan")
    floor, is_on_grid = selected(nodes, key), has_grid(root.raw)
    workspace.placeholders[node.at("slab")] = _("By default both ways, or for one-way ribs the shorter")
    context: Context = {
        "tab": "plan",
        "storeys": workspace.storeys(lambda key: workspace.plan_url(key, regions)),
        "floor": floor,
        "regions": regions,
        "grid": _plan_row(workspace, node, is_on_grid),
        "has_grid": is_on_grid,
        "lists": [(kind, title, hint, list(listed(workspace, node, kind))) for kind, title, hint in _lists(is_on_grid)],
        "load_kinds": [(kind, label) for kind, (label, _model) in CARRY_KINDS.items() if kind != "tributary"],
    }
    if (layout := results.layout) and floor and floor.index is not None:
        framing = entries_of(Framing).keys() - (() if is_on_grid else _OVERHANGS)
        context |= {
            "drawing": drawing(workspace, floor.index, of_beams=regions == "beams"),
            "axes": (*layout.grid.x_names, *layout.grid.y_names),
            "linked": workspace.linked_to(floor),
            "unshared": workspace.unshared(floor),
            "brushes": list(_brushes(results, floor.raw["areas"], floor.index)),
            "framing": row_of(workspace, floor, [], (), hidden=floor.fields.keys() - framing),
            "slabs": [] if is_on_grid else [_slab_row(workspace, area) for area in floor.items("areas")],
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
    usual = [*_GRID, *(entries_of(Confinement) if plan.raw.get("frame") == "walls" else ())]
    return row_of(workspace, plan, [], usual, hidden, first=_GRID)


def _slab_row(workspace: Workspace, area: Node) -> Row:
    """With no grid, an area is placed by its polygon."""
    workspace.placeholders[area.at("slab")] = _("As the floor's")
    return row_of(
        workspace, area, [], _OF_SLAB, hidden=area.raw.keys() - _OF_SLAB | area.fields.keys() - _OF_SLAB, first=_OF_SLAB
    )


def drawing(workspace: Workspace, floor: int, *, of_beams: bool, chosen: str = "") -> SafeString:
    """Bays can be picked unless a member is `chosen`."""
    scene = scene_of(workspace.taken_down, floor)
    return _drawing(scene, of_beams, chosen, workspace.url_of("members"), in_english()).html


@kept
def _drawing(scene: Scene, of_beams: bool, chosen: str, members_url: str, _in_english: bool) -> Drawn:
    drawn = PlanDrawing(scene, of_beams, chosen, lambda name: f"{members_url}{plan_key(name)}/", picks_bays=not chosen)
    return Drawn(drawn.around(map(region, drawn.layers())))


def _brushes(results: Results, areas: list[dict[str, Any]], floor: int) -> Iterator[Brush]:
    for raw, area, colour in zip(areas, results.floors[floor].slots, area_colours(results, floor), strict=True):
        use, size = (area.unit.case.row.title, rounded(area.size)) if area else ("", "")
        yield Brush(raw["id"], raw["name"], colour, use, size)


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
