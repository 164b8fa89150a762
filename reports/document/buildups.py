"""Each build-up: its section, and the weight of its layers."""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import HTML, Value, checkable_step
from loads.results import as_stated, assumption_of
from loads.rules import BuildupWeight, LayerWeight, Material, code_of_row, material
from projects.drawings.section import section
from reports.document.grid import Grid, Head
from reports.document.notebook import equation, unbroken
from reports.document.notices import decided
from reports.document.subject import Context, Subject


def buildups(subject: Subject) -> Context:
    weighed, code = subject.checklist.buildups, subject.basis.code
    # A wall's layers are worked in its own table, even if a partition that is made of it comes first.
    layers = [layer.weight for buildup in weighed for layer in buildup.layers]
    materials = (row for buildup in weighed for layer in buildup.layers for row in _rows_of(layer))
    borrowed = {each.clause: other for each in materials if (other := code_of_row(each.id)) and other is not code}
    found = [
        (each.name, section(each) if each.layers else "", _grid(subject, each, layers, list(borrowed)))
        for each in weighed
    ]
    context = {
        "buildups": found,
        "borrowed": [f"{clause} ({other.country})" for clause, other in borrowed.items()],
        "has_own_table": bool(code.tables.materials),
        "unused": len(subject.results.buildups.all()) - len(weighed),
    }
    return context if found else None


def _grid(subject: Subject, buildup: BuildupWeight, layers: list[Value], borrowed: list[str]) -> Grid:
    heads = [Head(_("Layer"), width=42), Head(_("Source"), width=46), Head(_("Working"))]
    grid = Grid([*heads, Head(_("Weight"), subject.pressure)])
    for layer in buildup.layers:
        others = [weight for weight in layers if weight is not layer.weight]
        grid.row(
            layer.layer.name,
            _source(subject, layer, borrowed),
            _arithmetic(subject, layer.weight, others),
            layer.weight,
        )
    for allowance in buildup.allowances:
        source = format_html("<small>{}</small>", allowance.working.clause)
        grid.row(allowance.title, source, _arithmetic(subject, allowance, layers), allowance)
    # The table itself is their working.
    subject.notebook.new_steps([buildup.weight, buildup.bare])
    grid.row(_("Total"), "", "", buildup.weight, mark="sum")
    if buildup.least is not buildup.weight:
        grid.row(_("Where weight is favourable"), "", _arithmetic(subject, buildup.least, layers), buildup.least)
    return grid


def _rows_of(layer: LayerWeight) -> list[Material]:
    filler = material(getattr(layer.layer, "filler_material", None) or "")
    return [row for row in (layer.material, filler) if row]


def _source(subject: Subject, layer: LayerWeight, borrowed: list[str]) -> SafeString:
    cited = [
        f"{row.name} [{borrowed.index(row.clause) + 1}]" if row.clause in borrowed else f"{row.clause}: {row.name}"
        for row in _rows_of(layer)
    ]
    text = ". ".join(filter(None, [*cited, as_stated(layer), getattr(layer.layer, "wall", "")]))
    if assumed := assumption_of(layer):
        text += f" {decided(subject.checklist, assumed)}"
    return format_html("<small>{}</small>", text)


def _arithmetic(subject: Subject, value: Value, given: list[Value]) -> SafeString:
    """A calculation that an earlier table has keeps only its figures."""
    steps = [step for step in subject.notebook.new_steps([value], given) if step.substitution]
    own = checkable_step(value, HTML)
    lines = [equation(step) for step in steps]
    if not steps:
        return unbroken(own.substitution)
    # Only a change of units was new.
    if own.substitution and steps[-1].substitution != own.substitution:
        lines.append(unbroken(own.substitution))
    return format_html_join("", '<div class="equation">{}</div>', ((line,) for line in lines))
