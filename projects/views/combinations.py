"""The code's combinations, expanded, and the engineer's own."""

from loads.own_formulas import Vocabulary, usable_loads
from projects.controls import Row
from projects.templatetags.takedown import expanded
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/combinations.html")
def combinations(workspace: Workspace) -> Context:
    basis = workspace.with_takedown().basis
    understood = {name: words for each in basis.own_sets for name, words in expanded(each) if name in each.expanded}
    typed = Vocabulary(basis, basis.strength).name_for
    return {
        "tab": "combinations",
        "rows": [
            (Row(workspace, node, [], node.fields), understood.get(node.raw["name"]))
            for node in workspace.root.items("combinations")
        ],
        "loads": [(typed(load), basis.code.symbol(load), basis.code.load_name(load)) for load in usable_loads(basis)],
        "example": f"1.2 {typed('D')} + 0.5 ({typed('Lr')} | {typed('S')}) ± 1.3 {typed('Wx')[:-1]}",
    }
