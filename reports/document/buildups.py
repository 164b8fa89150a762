"""Each build-up: its section, and the weight of its layers."""

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.buildups import BuildupWeight
from loads.formula import Value
from loads.layers import LayerWeight
from loads.typeset import HTML
from loads.working import checkable_step
from projects.drawings.section import section
from reports.document.grid import Grid, Head
from reports.document.notebook import equation, unbroken
from reports.document.setting import Context, Setting


def buildups(setting: Setting) -> Context:
    weighed = setting.results.buildups.all()
    # A wall's layers are worked in its own table, even if a partition that is made of it comes first.
    layers = [layer.weight for buildup in weighed for layer in buildup.layers]
    found = [(each.name, section(each) if each.layers else "", _grid(setting, each, layers)) for each in weighed]
    return {"buildups": found} if found else None


def _grid(setting: Setting, buildup: BuildupWeight, layers: list[Value]) -> Grid:
    heads = [Head(_("Layer"), width=42), Head(_("Source"), width=46), Head(_("Working"))]
    grid = Grid([*heads, Head(_("Weight"), setting.pressure)])
    for layer in buildup.layers:
        others = [weight for weight in layers if weight is not layer.weight]
        grid.row(layer.layer.name, _source(layer), _arithmetic(setting, layer.weight, others), layer.weight)
    for allowance in buildup.allowances:
        source = format_html("<small>{}</small>", allowance.working.clause)
        grid.row(allowance.title, source, _arithmetic(setting, allowance, layers), allowance)
    # The table itself is their working.
    setting.notebook.new_steps([buildup.weight, buildup.bare])
    grid.row(_("Total"), "", "", buildup.weight, mark="sum")
    if buildup.least is not buildup.weight:
        grid.row(_("Where weight is favourable"), "", _arithmetic(setting, buildup.least, layers), buildup.least)
    return grid


def _source(layer: LayerWeight) -> SafeString:
    material = f"{layer.material.clause}: {layer.material.name}" if layer.material else ""
    parts = [material, getattr(layer.layer, "justification", ""), getattr(layer.layer, "wall", "")]
    return format_html("<small>{}</small>", ". ".join(filter(None, parts)))


def _arithmetic(setting: Setting, value: Value, given: list[Value]) -> SafeString:
    """A calculation that an earlier table has keeps only its figures."""
    steps = [step for step in setting.notebook.new_steps([value], given) if step.substitution]
    if steps:
        return format_html_join("", '<div class="equation">{}</div>', ((equation(step),) for step in steps))
    return unbroken(checkable_step(value, HTML).substitution)
