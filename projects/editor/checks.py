"""The checks: earthquake, wind, snow, special loads, service limits. Their forms follow from what the code declares."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from loads.calculation import calculate_draft
from loads.document import MISSING
from loads.messages import Words, merged
from loads.rules import TOPICS, CheckKind, Code, Node, root_of
from projects import store
from projects.editor.controls import Row, row_of
from projects.editor.cycle import Context, editor_page
from projects.editor.workspace import Workspace
from projects.firms import access
from projects.jobs.work import Outcome
from projects.models import Project

# Of a check on the whole building. The edition is first because a soil's name depends on it.
_FIRST, _RARE, _LENGTHS = ("name", "edition"), {"vs30", "period_x", "period_y", "exponent"}, {"length_x", "length_y"}
# What a check of stability takes from the building, once it names its wind or earthquake.
_FROM_ROOF = ("slope", "span", "primary_span", "secondary_span", "spacing")
_FROM_BUILDING = ("moment", "force", "weight", "arm")
# Of wind on the building: these, and those named after a roof, act only on one with a ridge.
_WITH_RIDGE = {"openings", "internal", "internal_factor", "side"}


@editor_page("projects/checks.html", needs_takedown=True)
def checks(workspace: Workspace, key: str = "") -> Context:
    nodes, found = workspace.root.items("checks"), workspace.taken_down.checks
    node = next((node for node in nodes if node.raw["id"] == key), None)
    context: Context = {
        "tab": "checks",
        "stack": [(each, own, workspace.is_own(each)) for each, own in zip(nodes, found, strict=True)],
        "node": node,
        "topics": kinds_by_topic(workspace.code),
    }
    if node is not None and node.index is not None:
        kind, options = node.check_kind, workspace.root.part("options")
        checked, is_own, row = found[node.index], workspace.is_own(node), _row(workspace, node)
        read, shown = kind.options if kind and is_own else (), {each.name for each in row.further}
        if kind and kind.needs_weights and checked is None:
            # It cannot do without them, though the rest of the project can.
            lacking = [name for name in read if options.raw.get(name, options.fields[name].default) is None]
            workspace.causes |= {options.at(name): MISSING for name in lacking}
        context |= {
            "kind": kind,
            "is_own": is_own,
            "row": row,
            "folded": [x.entry.label for name, x in node.fields.items() if name in (_RARE | _LENGTHS) - shown],
            "options": read and row_of(workspace, options, [], read, hidden={*options.fields, *options.raw} - {*read}),
            "checked": checked,
            "own_notices": merged(checked.case.notices) if checked else [],
        }
    return context


def _row(workspace: Workspace, node: Node) -> Row:
    kind, fields, hidden = node.check_kind, node.fields, ["kind", "code"]
    if kind and kind.source:
        hidden += workspace.unasked(node, kind.source, "direction")
        if node.raw.get(kind.source):
            workspace.placeholders |= {node.at(name): _("From the building") for name in _FROM_BUILDING}
    if "roof" in fields and node.raw.get("roof"):
        workspace.placeholders |= {node.at(name): _("From the roof") for name in _FROM_ROOF if name in fields}
    elif "roof" in fields and not workspace.ridged_areas:
        hidden.append("roof")
    if not (kind and kind.needs_building):
        return row_of(workspace, node, [], fields, hidden)
    workspace.placeholders[node.at("ground_floor")] = _("None: all are above it")
    if not workspace.has_ridge:
        unused = (name for name in fields if name in _WITH_RIDGE or name.startswith("roof_"))
        hidden += [name for name in unused if node.raw.get(name) is None]
    has_plan = workspace.results.layout is not None
    first = [*_FIRST, *(name for name, field in fields.items() if field.required)]
    first += [name for name in fields if name not in _RARE | _LENGTHS]
    return row_of(workspace, node, [], fields.keys() - _RARE - (_LENGTHS if has_plan else set()), hidden, first)


def kinds_by_topic(code: Code) -> list[tuple[Words, list[CheckKind]]]:
    by_topic = [(title, [kind for kind in code.checks if kind.topic == topic]) for topic, title in TOPICS.items()]
    return [(title, kinds) for title, kinds in by_topic if kinds]


@require_GET
@never_cache
def curve_file(request: HttpRequest, pk: int, key: str, curve: str) -> HttpResponse:
    """Two columns and no heading. If there is no such curve any more, the check's page says why."""
    document = store.load(access.get_or_404(request, Project.objects.all(), pk=pk))
    node = root_of(document).item("checks", key)
    # No curve depends on how a floor's loads are shared.
    checked = calculate_draft(document, solves=False).checks[node.index] if node and node.index is not None else None
    found = next((each for each in checked.case.curves if each.key == curve), None) if checked else None
    if checked is None or found is None:
        return redirect("projects:checks", pk, key)
    lines = "".join(f"{x:.6f}\t{y:.6f}\r\n" for x, y in found.points)
    name = f"{slugify(document['name'])[:80] or pk}-{slugify(str(found.title))}.txt"
    return Outcome(content=lines.encode(), content_type="text/plain; charset=utf-8", file_name=name).reply(request)
