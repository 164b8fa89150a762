"""The grid, the drawing of a floor, and what departs from the regular frame."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.cache import kept
from loads.calculation import Results
from loads.document import CARRY_KINDS, Framing, entries_of
from loads.messages import Words, in_english
from projects.drawings.plan import PlanDrawing, Scene, area_colours, scene_of, swatch
from projects.editor.controls import row_of
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.items import listed
from projects.editor.regions import Drawn, region
from projects.editor.workspace import Workspace, plan_key
from projects.templatetags.figures import rounded

_GRID = ("x_spacings", "y_spacings", "x_axes", "y_axes", "frame", "slab", "column_section", "beam_section")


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
    floor = selected(nodes, key)
    workspace.placeholders[node.at("slab")] = _("By default both ways, or for one-way ribs the shorter")
    context: Context = {
        "tab": "plan",
        "storeys": workspace.storeys(lambda key: workspace.plan_url(key, regions)),
        "floor": floor,
        "regions": regions,
        "grid": row_of(workspace, node, [], _GRID, first=_GRID),
        "lists": [(kind, title, hint, list(listed(workspace, node, kind))) for kind, title, hint in _lists()],
        "load_kinds": [(kind, label) for kind, (label, _model) in CARRY_KINDS.items() if kind != "tributary"],
    }
    if (layout := results.layout) and floor and floor.index is not None:
        context |= {
            "drawing": drawing(workspace, floor.index, of_beams=regions == "beams"),
            "axes": (*layout.grid.x_names, *layout.grid.y_names),
            "linked": workspace.linked_to(floor),
            "unshared": workspace.unshared(floor),
            "brushes": list(_brushes(results, floor.raw["areas"], floor.index)),
            "framing": row_of(workspace, floor, [], (), hidden=floor.fields.keys() - entries_of(Framing).keys()),
            "has_typed_sizes": any(
                each.areas[number].area is not None
                for each, placed in zip(results.project.floors, layout.floors, strict=True)
                for number in placed.pieces
            ),
        }
    return context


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


def _lists() -> list[tuple[str, str, str]]:
    return [
        ("columns", _("Columns"), _("One stands at every crossing. Remove, move or resize some here.")),
        ("beams", _("Beams"), _("One runs along every axis. Remove or resize some here.")),
        ("walls", _("Bearing walls"), _("They take the place of beams, and go down to the foundation.")),
        ("openings", _("Openings"), _("Stair wells, lifts and courtyards.")),
        ("transfers", _("Transfers"), _("For a column or a wall that has nothing below it.")),
        ("loads", _("Other loads"), _("Walls, parapets, stairs, tanks, and point and line loads.")),
    ]
