"""The project's name, code, units and options."""

from projects.controls import Row
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/settings.html")
def settings(workspace: Workspace) -> Context:
    options = workspace.root.part("options")
    texts = [Row(workspace, each, [], each.fields) for each in workspace.root.part("memo").items("texts")]
    return {"tab": "settings", "options": Row(workspace, options, [], options.fields), "texts": texts}
