"""Showing the engine's numbers, symbols and working, on screen and in the memo."""

from collections.abc import Sequence
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from loads import numbers
from loads.document import LOAD_TYPES, DeadPart, LoadType
from loads.messages import Words
from loads.numbers import (
    FORCE,
    HTML,
    LINE_LOAD,
    MASS,
    MOMENT,
    PRESSURE,
    ROTATIONAL_INERTIA,
    Step,
    Value,
    tabular,
    with_unit,
)
from loads.rules import AreaLoads, Combination, CombinationSet, Envelope, Totals, UnitLoads

register = template.Library()
_KINDS = {
    "force": FORCE,
    "line": LINE_LOAD,
    "moment": MOMENT,
    "pressure": PRESSURE,
    "mass": MASS,
    "inertia": ROTATIONAL_INERTIA,
}


@register.simple_tag(takes_context=True)
def figure(context: template.Context, value: Any, exact: bool = False, decimals: int | None = None) -> SafeString:
    """A number, with its column's decimals or `exact` to five digits. In the editor it opens to its working."""
    if not isinstance(value, Value) or not (exact or value or value.inputs):
        return SafeString('<span class="nil">–</span>')
    numbering = context.get("numbering")
    shown = numbers.figure(value, decimals) if exact or decimals else tabular(value)
    if numbering is None:
        return mark_safe(shown)
    return mark_safe(f'<button type="button" class="figure" data-figure="{numbering.name(value)}">{shown}</button>')


@register.simple_tag(takes_context=True)
def unit(context: template.Context, kind: str) -> str:
    return _KINDS[kind].unit(context["results"].basis.units)


@register.filter
def rounded(value: Value) -> str:
    return with_unit(tabular(value), value.unit)


@register.filter
def load(source: AreaLoads | UnitLoads | Totals | None, name: str) -> Value | None:
    load = LOAD_TYPES.get(name) or DeadPart(name)
    if isinstance(source, UnitLoads):
        return source.intensities.get(load)
    if isinstance(source, AreaLoads):
        return source.intensity(load)
    return source[load] if source else None


@register.filter
def first_places(places: Sequence[Words]) -> str:
    return "; ".join(map(str, places[:3])) + (f" (+{len(places) - 3})" if len(places) > 3 else "")


@register.filter
def symbol(name: str) -> SafeString:
    return mark_safe(HTML.symbol(name))


@register.simple_tag(takes_context=True)
def load_symbol(context: template.Context, name: str) -> SafeString:
    return symbol(context["results"].basis.code.symbol(LoadType(name)))


@register.filter
def governing(envelope: Envelope | None) -> SafeString:
    """The combination that gives the greatest value, with only the loads that act."""
    return combination_words(envelope.set, envelope.acting(envelope.governs_max)) if envelope else SafeString()


@register.filter
def governing_least(envelope: Envelope) -> SafeString:
    return combination_words(envelope.set, envelope.acting(envelope.governs_min, least=True))


def combination_words(among: CombinationSet, combination: Combination) -> SafeString:
    if not combination.factors:
        return SafeString()
    return mark_safe(f"({HTML.literal(combination.name)}) {among.written(combination, HTML)}")


@register.filter
def equation(step: Step) -> SafeString:
    """A step that was set as HTML. A line may break before an equals sign."""
    first, *rest = step.sides
    sides = [f"<span>{first}</span>", *(f"<span>=&nbsp;{side}</span>" for side in rest)]
    return mark_safe(f'<span class="equation">{" ".join(sides)}</span>')
