"""Each member's takedown, the members whose tributary areas are typed, and a plan's ribs, wall areas and cores."""

from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.cache import kept
from loads.calculation import Results
from loads.document import CARRY_KINDS, COLUMNS, GRAVITY, TYPED_ONLY, VERTICAL
from loads.messages import Words, in_english
from loads.rules import Node
from loads.takedown import Handing, Level, MemberLoads, Takedown, rests_on, rib_spacing
from projects.columns import member_columns, whole_columns, with_both_ends
from projects.drawings.beams import beam_diagram
from projects.drawings.plan import PlanDrawing
from projects.drawings.scene import Scene, point_words, scene_of
from projects.drawings.takedown import load_diagram
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page
from projects.editor.items import listed
from projects.editor.methods import compared
from projects.editor.regions import Drawn, region
from projects.editor.shears import horizontal_forces
from projects.editor.workspace import Workspace, plan_key

_FROM_THE_PLAN = ("section", "length", "buildup", "material", "unit_weight")
# No member's key is one of these, since they are not hexadecimal.
_RIBS, _WALLS, _CORES = "p-ribs", "p-walls", "p-cores"
_DIAGRAM_WIDTH = 620


class Transfer(NamedTuple):
    handing: Handing
    url: str
    floor: str
    under: Words
    # The giver's lowest.
    level: Level
    # Each with its page and its share.
    takers: list[tuple[str, str, float]]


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
    overviews = dict(_overviews(takedown)) if takedown else {}
    overview = key if key in overviews and key not in names else None
    name = None if overview else names.get(key) or next(iter(names.values()), None)
    node = next((node for node in nodes if node.raw["name"] == name), None)
    member = takedown.member(name) if takedown and name else None
    on_plan = bool(node.raw.get("on_plan")) if node else True
    context: Context = {
        "tab": "members",
        "typed": [each for each in nodes if not each.raw.get("on_plan") or plan_key(each.raw["name"]) not in names],
        "planned": [(each.name, workspace.member_url(each.name)) for each in planned],
        "beams": [(each, workspace.member_url(each)) for each in dict.fromkeys(beams)],
        "overviews": overviews,
        "overview": overview,
        "name": name,
        "node": node,
        "load_kinds": [
            (kind, label) for kind, (label, _) in CARRY_KINDS.items() if kind not in TYPED_ONLY or not on_plan
        ],
    }
    if takedown and overview:
        context |= {"overview_title": overviews[overview]} | _overview(takedown, overview, floor)
    if node:
        context |= {
            "row": _row(workspace, node),
            "carries": list(listed(workspace, node, "carries")),
        }
    # With one of its loads in error, a member's figures would be too low.
    if member and not (node and any(problem.path[:2] == node.path for problem in results.problems)):
        address = node.raw["id"] if node and not on_plan else plan_key(member.name)
        context |= {"key": address} | _takedown(workspace, results, member, floor)
        if results.lateral:
            url = f"{workspace.url_of('members')}{address}/"
            context["horizontal"] = horizontal_forces(results.lateral, member, context["level"], url)
    return context


def _overviews(takedown: Takedown) -> Iterator[tuple[str, str]]:
    """Those that the plan has, told without working any out."""
    if (plan := takedown.plan) is None:
        return
    buildups = {x.loads.unit.buildup for floor in plan.floors for x in floor.areas if x.direction is not None}
    if any(map(rib_spacing, buildups)):
        yield _RIBS, _("Ribs")
    if any(floor.frame.walls for floor in plan.floors):
        yield _WALLS, _("Area of walls")
    if any(wall.core for wall in plan.layout.places.plan.walls):
        yield _CORES, _("Cores")


def _overview(takedown: Takedown, key: str, number: int | None) -> Context:
    if key == _WALLS:
        left_out = dict.fromkeys(name for each in takedown.wall_areas for name in each.left_out)
        return {"wall_areas": takedown.wall_areas, "left_out": ", ".join(left_out)}
    if key == _CORES:
        walls = [wall for core in takedown.cores for level in core.levels for wall in level.walls]
        return {"cores": takedown.cores, "columns": whole_columns(walls)}
    if not (ribs := takedown.ribs):
        return {}
    rib = ribs[number if number and number < len(ribs) else 0]
    return {
        "ribs": ribs,
        "rib": rib,
        "rib_loads": [load for load in GRAVITY if any(load in each.diagram.loads for each in ribs)],
        "rib_ends": [point_words(end) for end in (rib.line.start, rib.line.end)],
        "along": beam_diagram(rib.diagram, f"{rib.area} · {rib.floor}", _DIAGRAM_WIDTH),
    }


def _transfers(workspace: Workspace, takedown: Takedown, member: MemberLoads) -> Iterator[Transfer]:
    """Its own, and those that it takes a share of."""
    for index, handings in enumerate(takedown.plan.transfers.handings if takedown.plan and member.on_plan else ()):
        for each in handings:
            shares = each.shares(of_beams=member.group.are_beams)
            if member.name == each.giver or member.name in shares:
                takers = [(name, workspace.member_url(name), share) for name, share in shares.items()]
                takers.sort(key=lambda taker: -round(taker[2], 6))
                level, url = takedown.planned.of(each.giver, index - 1), workspace.member_url(each.giver)
                yield Transfer(each, url, takedown.floors[index].name, rests_on(each), level, takers)


def _row(workspace: Workspace, node: Node) -> Row:
    if node.raw.get("on_plan"):
        return row_of(workspace, node, [], ["kind", "worked"], hidden=["name", "on_plan", *_FROM_THE_PLAN])
    kind = node.raw.get("kind")
    usual = ["length", "buildup"] if kind == "wall" else ["section"] if kind in COLUMNS else ["section", "length"]
    return row_of(workspace, node, [], ["name", "kind", *usual], hidden=["on_plan"], first=["name", "kind"])


def _takedown(workspace: Workspace, results: Results, member: MemberLoads, floor: int | None) -> Context:
    level = next((level for level in member.levels if level.index == floor), member.levels[-1])
    transfers = list(_transfers(workspace, results.takedown, member)) if results.takedown else []
    context: Context = {
        "transfers": transfers,
        "transfer_columns": with_both_ends(whole_columns([each.level for each in transfers])),
        "hands_walls": any(len(each.handing.parts) > 1 for each in transfers),
        "is_wall": any(each.element.kind == "wall" and each.element.length for each in member.levels),
        "along": level.diagram and beam_diagram(level.diagram, member.name, _DIAGRAM_WIDTH),
        "member": member,
        "level": level,
        "columns": with_both_ends(member_columns(member.levels)),
        "both": compared(results, member.levels),
        "diagram": load_diagram(member, results.floors),
        "notices": results.takedown.notices_of(member) if results.takedown else [],
    }
    if results.layout and member.on_plan:
        scene, url = scene_of(results, level.index), workspace.url_of("members")
        context["drawing"] = _plan(scene, member.kind not in VERTICAL, member.name, url, in_english()).html
    return context


@kept
def _plan(scene: Scene, of_beams: bool, chosen: str, members_url: str, _in_english: bool) -> Drawn:
    drawn = PlanDrawing(scene, of_beams, chosen, lambda name: f"{members_url}{plan_key(name)}/")
    return Drawn(drawn.around(map(region, drawn.layers())))
