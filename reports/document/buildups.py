"""Each build-up: its section, and the weight of its layers."""

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.numbers import Value, checkable_step
from loads.results import as_stated, assumption_of
from loads.rules import BuildupWeight, LayerWeight, Material, code_of_row, material
from projects.drawings.section import section
from reports.document.blocks import Blocks, Figure, Together
from reports.document.grid import Grid, Head
from reports.document.notices import decided
from reports.document.runs import TAGGED, Equation, Runs, equation_of, maths_of
from reports.document.subject import Subject
from reports.document.writing import lead, title


def buildups(subject: Subject) -> Blocks:
    weighed, code = subject.checklist.buildups, subject.basis.code
    # A wall's layers are worked in its own table, even if a partition that is made of it comes first.
    layers = [layer.weight for buildup in weighed for layer in buildup.layers]
    materials = (row for buildup in weighed for layer in buildup.layers for row in _rows_of(layer))
    borrowed = {each.clause: other for each in materials if (other := code_of_row(each.id)) and other is not code}
    sources = "; ".join(f"[{n}] {clause} ({other.country})" for n, (clause, other) in enumerate(borrowed.items(), 1))
    if code.tables.materials:
        whence = _("A material with a number is from another code's table:")
    else:
        whence = _("%(code)s prints no unit weights. Those of the materials with a number are from:") % {
            "code": code.short_name
        }
    unused = len(subject.results.buildups.all()) - len(weighed)
    if weighed and (borrowed or unused):
        yield lead(
            borrowed and f"{whence} {sources}.",
            unused
            and ngettext(
                "%(count)s build-up that nothing uses is only in project.json.",
                "%(count)s build-ups that nothing uses are only in project.json.",
                unused,
            )
            % {"count": unused},
        )
    for each in weighed:
        drawing = [Figure(section(each), "section")] if each.layers else []
        yield Together([title(each.name), *drawing, *_grid(subject, each, layers, list(borrowed))])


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


def _arithmetic(subject: Subject, value: Value, given: list[Value]) -> Runs:
    """A calculation that an earlier table has keeps only its figures."""
    steps = [step for step in subject.notebook.new_steps([value], given) if step.substitution]
    own, equations = checkable_step(value, TAGGED).substitution, [*map(equation_of, steps)]
    # Nothing was new, or only a change of units.
    if own and not (steps and steps[-1].substitution == own):
        equations.append(Equation((maths_of(own),)))
    return tuple(equations)
