"""The build-ups and their layers."""

from loads import rules
from loads.document import LAYER_KINDS, layer_kind
from loads.rules import Node
from projects.drawings.section import section
from projects.editor.controls import row_of
from projects.editor.cycle import Context, editor_page, selected
from projects.editor.workspace import Workspace
from projects.library.buildups import holds, stamp
from projects.models import LibraryBuildup
from projects.models.library import key_of

_RARE = {"normal_weight", "unit_weight", "filler_unit_weight", "justification"}


@editor_page("projects/buildups.html")
def buildups(workspace: Workspace, key: str = "") -> Context:
    nodes, weights = workspace.root.items("buildups"), workspace.results.buildups
    buildup = selected(nodes, key)
    library = LibraryBuildup.objects.filter(firm=workspace.project.firm_id)
    context: Context = {
        "tab": "buildups",
        "stack": [(node, weights.get(node.raw["name"])) for node in nodes],
        "buildup": buildup,
        "ready": workspace.code.tables.ready_buildups,
        "library": library.only("name"),
        "layer_kinds": [(kind, label) for kind, (label, _model) in LAYER_KINDS.items()],
    }
    if buildup is not None and buildup.index is not None:
        weight = weights.get(buildup.raw["name"])
        rows = [
            (row_of(workspace, layer, ["name"], _usual_fields(layer)), weights.layers.get((buildup.index, number)))
            for number, layer in enumerate(buildup.items("layers"))
        ]
        floors = workspace.root.raw["floors"]
        name = buildup.raw["name"]
        users = [x["name"] for x in floors if any(name in (a.get("buildup"), a.get("cladding")) for a in x["areas"])]
        context |= {"weight": weight, "rows": rows, "section": weight and section(weight), "used_in": users}
        if namesake := library.filter(key=key_of(buildup.raw["name"])).first():
            context |= {"namesake": namesake, "stamp": stamp(namesake), "is_in_library": holds(namesake, buildup)}
    return context


def _usual_fields(layer: Node) -> list[str]:
    material = rules.material(layer.raw.get("material") or "")
    usual = [name for name in layer.fields if name not in _RARE]
    if material and material.per == "area" and layer_kind(layer.raw) == "material":
        usual.remove("thickness")
    if material is None:
        usual.append("unit_weight")
    if layer_kind(layer.raw) == "load" or layer.raw.keys() & {"unit_weight", "filler_unit_weight"}:
        usual.append("justification")
    return usual
