"""Each member's takedown, and the members whose tributary areas are typed."""

from loads.calculation import Results
from loads.document import CARRY_KINDS, COLUMNS, VERTICAL
from loads.rules import Node
from loads.takedown import MemberLoads
from projects.columns import member_columns
from projects.drawings.takedown import load_diagram
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page
from projects.editor.items import listed
from projects.editor.plan import drawing
from projects.editor.workspace import Workspace, plan_key

_FROM_THE_PLAN = ("section", "length", "buildup", "material", "unit_weight")


@editor_page("projects/members.html", needs_takedown=True)
def members(workspace: Workspace, key: str = "", floor: int | None = None) -> Context:
    results = workspace.taken_down
    takedown, nodes = results.takedown, workspace.root.items("members")
    planned = [member for member in takedown.members if member.on_plan] if takedown else []
    beams = (
        [span.name for each in takedown.plan.floors for span in each.tributaries.path.beams]
        if takedown and takedown.plan
        else []
    )
    names = {plan_key(name): name for name in (*(member.name for member in planned), *beams)}
    names |= {node.raw["id"]: node.raw["name"] for node in nodes}
    name = names.get(key) or next(iter(names.values()), None)
    node = next((node for node in nodes if node.raw["name"] == name), None)
    member = takedown.member(name) if takedown and name else None
    on_plan = bool(node.raw.get("on_plan")) if node else True
    context: Context = {
        "tab": "members",
        "typed": [each for each in nodes if not each.raw.get("on_plan") or plan_key(each.raw["name"]) not in names],
        "planned": [(each.name, workspace.member_url(each.name)) for each in planned],
        "beams": [(each, workspace.member_url(each)) for each in dict.fromkeys(beams)],
        "name": name,
        "node": node,
        "load_kinds": [(kind, label) for kind, (label, _) in CARRY_KINDS.items() if kind != "tributary" or not on_plan],
    }
    if node:
        context |= {
            "row": _row(workspace, node),
            "carries": list(listed(workspace, node, "carries")),
        }
    # With one of its loads in error, a member's figures would be too low.
    if member and not (node and any(problem.path[:2] == node.path for problem in results.problems)):
        address = node.raw["id"] if node and not on_plan else plan_key(member.name)
        context |= {"key": address} | _takedown(workspace, results, member, floor)
    return context


def _row(workspace: Workspace, node: Node) -> Row:
    if node.raw.get("on_plan"):
        return row_of(workspace, node, [], ["kind", "worked"], hidden=["name", "on_plan", *_FROM_THE_PLAN])
    kind = node.raw.get("kind")
    usual = ["length", "buildup"] if kind == "wall" else ["section"] if kind in COLUMNS else ["section", "length"]
    return row_of(workspace, node, [], ["name", "kind", *usual], hidden=["on_plan"], first=["name", "kind"])


def _takedown(workspace: Workspace, results: Results, member: MemberLoads, floor: int | None) -> Context:
    level = next((level for level in member.levels if level.index == floor), member.levels[-1])
    context: Context = {
        "member": member,
        "level": level,
        "columns": member_columns(member.levels),
        "diagram": load_diagram(member, results.floors),
        "notices": results.takedown.notices_of(member) if results.takedown else [],
    }
    if results.layout and member.on_plan:
        context["drawing"] = drawing(workspace, level.index, of_beams=member.kind not in VERTICAL, chosen=member.name)
    return context
