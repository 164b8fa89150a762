"""What the whole building gives: loads on the foundation, equilibrium and seismic weight."""

from projects.columns import member_columns
from projects.controls import Control
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/foundation.html")
def foundation(workspace: Workspace) -> Context:
    takedown = workspace.with_takedown().takedown
    # A table that lacked a member, or one of its loads, would be too light.
    whole = takedown if takedown and takedown.is_complete else None
    footings = whole.footings if whole else []
    return {
        "tab": "foundation",
        "soil": Control(workspace, workspace.root.part("options"), "soil_pressure"),
        "takedown": whole,
        "footings": [(footing, workspace.member_url(footing.name)) for footing in footings],
        "columns": member_columns([footing.level for footing in footings]),
    }
