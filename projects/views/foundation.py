"""What the whole building gives: loads on the foundation, equilibrium and seismic weight."""

from loads.takedown.foundation import pads_and_strips
from projects.columns import member_columns
from projects.controls import Control
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/foundation.html")
def foundation(workspace: Workspace) -> Context:
    takedown = workspace.with_takedown().takedown
    # A table that lacked a member, or one of its loads, would be too light.
    whole = takedown if takedown and takedown.is_complete else None
    pads, strips = pads_and_strips(whole.footings if whole else [])
    return {
        "tab": "foundation",
        "soil": Control(workspace, workspace.root.part("options"), "soil_pressure"),
        "takedown": whole,
        "footings": [(footing, workspace.member_url(footing.name)) for footing in pads],
        "strips": [(footing, workspace.member_url(footing.name)) for footing in strips],
        "columns": member_columns([footing.level for footing in (*pads, *strips)]),
        "is_widened": any(footing.is_widened for footing in (*pads, *strips)),
    }
