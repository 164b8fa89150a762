"""Tags for the memo's templates."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from django import template
from django.utils.safestring import SafeString, mark_safe

from loads.formula import Value
from loads.typeset import HTML
from loads.working import Step, step, steps
from projects.templatetags.figures import equation

register = template.Library()


@register.inclusion_tag("reports/memo/_working.html", takes_context=True)
def working(context: template.Context, *values: Any) -> dict[str, Any]:
    """The steps behind the values, but for those that the memo has already printed."""
    return {"steps": _first_printing(context, values)}


@register.simple_tag(takes_context=True)
def inline_working(context: template.Context, value: Value) -> SafeString:
    """For a table's row, which itself gives the source and the result: only the arithmetic."""
    lines = [step for step in _first_printing(context, [value]) if step.substitution] or [step(value, HTML)]
    return mark_safe("".join(equation(line) for line in lines if line.substitution))


@register.simple_tag(takes_context=True)
def worked_in_table(context: template.Context, *values: Value) -> str:
    """Marks values whose working a table has just shown, so that it is not printed again."""
    _first_printing(context, values)
    return ""


def _first_printing(context: template.Context, values: Iterable[Any]) -> list[Step]:
    printed = context["printed_steps"]
    new = [each for each in steps(list(_flat(values)), HTML) if each not in printed]
    printed.update(new)
    return new


def _flat(values: Iterable[Any]) -> Iterator[Value]:
    for value in values:
        if isinstance(value, Value):
            if value or value.inputs:
                yield value
        elif value:
            yield from _flat(value)


@register.filter
def at(mapping: Mapping[Any, Any], key: Any) -> Any:
    return mapping[key]
