"""The code's combinations, expanded, and the engineer's own."""

from loads.own_combinations import usable_loads
from projects.controls import Row
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/combinations.html")
def combinations(workspace: Workspace) -> Context:
    basis = workspace.results.basis
    return {
        "tab": "combinations",
        "rows": [Row(workspace, node, [], node.fields) for node in workspace.root.items("combinations")],
        "loads": [(load, basis.code.symbol(load), basis.code.load_name(load)) for load in usable_loads(basis)],
    }
