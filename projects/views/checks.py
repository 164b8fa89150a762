"""The checks: wind, snow, special loads, service limits. Their forms follow from what the code declares."""

from loads.checks.kinds import TOPICS, CheckKind
from loads.code import Code
from loads.problems import merged
from loads.text import Words
from projects.controls import Row
from projects.views.editor import Context, editor_page
from projects.workspace import Workspace


@editor_page("projects/checks.html")
def checks(workspace: Workspace, key: str = "") -> Context:
    nodes, found = workspace.root.items("checks"), workspace.with_takedown().checks
    node = next((node for node in nodes if node.raw["id"] == key), None)
    context: Context = {
        "tab": "checks",
        "stack": list(zip(nodes, found, strict=True)),
        "node": node,
        "topics": kinds_by_topic(workspace.code),
    }
    if node is not None and node.index is not None:
        kind, options = node.check_kind, workspace.root.part("options")
        checked = found[node.index]
        is_own = node.raw.get("code") in (None, workspace.code.id)
        read = kind.options if kind and is_own else ()
        context |= {
            "kind": kind,
            "is_own": is_own,
            "row": Row(workspace, node, [], node.fields, hidden=["kind", "code"]),
            "options": read and Row(workspace, options, [], read, hidden=options.fields.keys() - read),
            "checked": checked,
            "own_notices": merged(checked.case.notices) if checked else [],
        }
    return context


def kinds_by_topic(code: Code) -> list[tuple[Words, list[CheckKind]]]:
    by_topic = [(title, [kind for kind in code.checks if kind.topic == topic]) for topic, title in TOPICS.items()]
    return [(title, kinds) for title, kinds in by_topic if kinds]
