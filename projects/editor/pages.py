"""The editor's short pages: combinations, foundation, the whole building and the settings."""

from itertools import zip_longest

from loads.document import LoadType
from loads.rules import Vocabulary, usable_loads
from loads.takedown import pads_and_strips
from projects.columns import member_columns, with_both_ends
from projects.drawings.building import axonometric, elevation, has_views
from projects.editor.controls import control_of, row_of
from projects.editor.cycle import Context, editor_page
from projects.editor.methods import compared
from projects.editor.roofs import with_pages
from projects.editor.workspace import Workspace
from projects.templatetags.takedown import expanded


@editor_page("projects/combinations.html", needs_takedown=True)
def combinations(workspace: Workspace) -> Context:
    basis = workspace.taken_down.basis
    understood = {
        name: tuple(words) for each in basis.own_sets for name, words in expanded(each) if name in each.expanded
    }
    typed = Vocabulary(basis, basis.strength).name_for
    shown = LoadType.DEAD, LoadType.ROOF, LoadType.SNOW
    return {
        "tab": "combinations",
        "rows": [
            (row_of(workspace, node, [], node.fields), understood.get(node.raw["name"]))
            for node in workspace.root.items("combinations")
        ],
        "loads": [(typed(load), basis.code.symbol(load), basis.code.load_name(load)) for load in usable_loads(basis)],
        "example": "1.2 {} + 0.5 ({} | {}) ± 1.3 {}".format(*map(typed, shown), typed(LoadType.WIND_X)[:-1]),
    }


@editor_page("projects/foundation.html", needs_takedown=True)
def foundation(workspace: Workspace) -> Context:
    takedown = workspace.taken_down.takedown
    # A table that lacked a member, or one of its loads, would be too light.
    whole = takedown if takedown and takedown.is_complete else None
    pads, strips = pads_and_strips(whole.footings if whole else [])
    return {
        "tab": "foundation",
        "soil": control_of(workspace, workspace.root.part("options"), "soil_pressure"),
        "takedown": whole,
        "footings": with_pages(workspace, pads),
        "strips": with_pages(workspace, strips),
        "columns": with_both_ends(member_columns([footing.level for footing in (*pads, *strips)])),
        "both": compared(workspace.taken_down, [footing.level for footing in (*pads, *strips)]),
        "lifting": with_pages(workspace, [each for each in (*pads, *strips) if each.uplift]),
        "is_widened": any(footing.is_widened for footing in (*pads, *strips)),
    } | _masses(workspace)


def _masses(workspace: Workspace) -> Context:
    lateral = workspace.taken_down.lateral
    if lateral is None or not lateral.takedown.is_complete:
        return {}
    pushing = lateral.pushes.get(LoadType.QUAKE_X)
    quakes = [each for each in workspace.lateral_checks if each.raw["kind"] == "earthquake"]
    quake = next((each for each in quakes if pushing is None or each.raw["name"] == pushing.check), None)
    return {
        "lateral": lateral,
        "weights": list(zip_longest(lateral.takedown.seismic, lateral.masses)),
        "has_base": pushing is not None,
        "quake": quake,
    }


@editor_page("projects/building.html", needs_takedown=True)
def building(workspace: Workspace) -> Context:
    results = workspace.taken_down
    views = [axonometric(results), elevation(results, 0), elevation(results, 1)] if has_views(results) else []
    return {"tab": "building", "views": views}


@editor_page("projects/settings.html")
def settings(workspace: Workspace) -> Context:
    options = workspace.root.part("options")
    texts = [row_of(workspace, each, [], each.fields) for each in workspace.root.part("memo").items("texts")]
    return {"tab": "settings", "options": row_of(workspace, options, [], options.fields), "texts": texts}
