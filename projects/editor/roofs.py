"""The roofs with a ridge: the fields that describe one, and the page of their cases, purlins, trusses and footings."""

from collections.abc import Sequence
from typing import NamedTuple

from django.urls import reverse
from django.utils.translation import gettext as _

from loads.document import ROOF_KEYS
from loads.messages import Words, some
from loads.roofs import METHOD, Roofs, Truss, is_shown
from loads.rules import Node
from loads.takedown import Footing
from projects.drawings.sketch import sketch_picture
from projects.drawings.truss import truss_picture
from projects.editor.cycle import Context, editor_page
from projects.editor.workspace import Workspace, plan_key


def roof_fields(workspace: Workspace, area: Node) -> tuple[list[str], set[str]]:
    """Those that an area offers, and those kept out of sight. One that holds something stays, to be cleared."""
    raw, row = area.raw, area.code.tables.occupancy(area.raw.get("occupancy") or "")
    offered = ["shape", "ridge", "slope"] if raw.get("ridge") or (row and "roof" in row.flags) else []
    workspace.placeholders[area.at("ridge")] = _("No ridge")
    unfit = set(ROOF_KEYS)
    if raw.get("ridge"):
        workspace.placeholders[area.at("shape")] = _("Two slopes")
        offered += ["high_side"] if raw.get("shape") == "one_slope" else []
        offered += ["purlin_spacing", "trusses", "girt_spacing", "cladding", "along_slope"]
        unfit |= {"slab", "exposed"}
    return offered, {name for name in unfit if name not in offered and not raw.get(name)}


class Link(NamedTuple):
    title: Words
    detail: Words
    url: str
    is_current: bool


@editor_page("projects/roofs.html", needs_takedown=True)
def roofs(workspace: Workspace, key: str = "", view: str = "") -> Context:
    results, context = workspace.taken_down, {"tab": "roofs", "method": METHOD}
    # With a load in error, a truss or a footing would be too light.
    if not (results.roofs and results.takedown and results.takedown.is_complete):
        return context
    floors = {workspace.root.raw["floors"][each.floor.index]["id"]: each for each in results.roofs}
    key = key if key in floors else next(iter(floors))
    floor, page = floors[key], reverse("projects:roofs", args=[workspace.project.pk])
    groups = {plan_key(alike[0].name): alike for alike in floor.trusses}
    views: dict[str, tuple[Words, Words]] = {"cases": (_("Cases"), ""), "purlins": (_("Purlins and girts"), "")}
    views |= {name: (_("Trusses"), some([each.name for each in alike])) for name, alike in groups.items()}
    views["footings"] = _("Columns and footings"), ""
    view = view if view in views else "cases"
    context |= {
        "floor": floor,
        "view": view,
        "title": views[view][0],
        "floors": [Link(x.floor.loads.name, "", f"{page}{own}/{view}/", own == key) for own, x in floors.items()],
        "views": [Link(*words, f"{page}{key}/{name}/", name == view) for name, words in views.items()],
    }
    if view == "cases":
        return context | _cases(workspace, floor)
    if view == "footings":
        return context | {"lifting": with_pages(workspace, results.takedown.footings)}
    return context | (_trusses(workspace, groups[view]) if view in groups else {})


def with_pages(workspace: Workspace, footings: Sequence[Footing]) -> list[tuple[Footing, str]]:
    return [(each, workspace.member_url(each.name)) for each in footings]


def _cases(workspace: Workspace, floor: Roofs) -> Context:
    name = workspace.numbering.name
    return {"pictures": [sketch_picture(each, name) for case in floor.cases for each in floor.sections(case)]}


def _trusses(workspace: Workspace, alike: Sequence[Truss]) -> Context:
    truss = alike[0]
    cases = [each for each in truss.cases if is_shown(each.load)]
    return {
        "truss": truss,
        "alike": [(each.name, workspace.member_url(each.name)) for each in alike],
        "cases": cases,
        "pictures": [truss_picture(truss, each, workspace.numbering.name) for each in cases],
    }
