"""Showing results that were stored as JSON, with no help from today's engine."""

from collections.abc import Mapping
from typing import Any

from django import template
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import figure, given, tabular
from projects.history.places import in_words

register = template.Library()
register.filter(in_words)
_COLUMNS = ("D", "L", "Lr", "S", "service", "factored")


@register.filter
def in_unit(number: float | None, unit: str) -> str:
    return tabular(given(number, unit)) if number else "–"


@register.filter
def load_cells(loads: Mapping[str, Any], unit: str) -> SafeString:
    return format_html_join(
        "", '<td data-load="{}">{}</td>', ((key, in_unit(loads.get(key), unit)) for key in _COLUMNS)
    )


@register.filter
def method_cells(methods: Mapping[str, Mapping[str, float]], unit: str) -> SafeString:
    keys = [(method, key) for method in ("tributary", "elastic") for key in _COLUMNS[:4]]
    keys += [("elastic", key) for key in ("L_max", "L_min", "Lr_max", "Lr_min") if key in methods["elastic"]]
    cells = ((method, key, in_unit(methods[method][key], unit)) for method, key in keys)
    return format_html_join("", '<td data-load="{}-{}">{}</td>', cells)


@register.filter
def plain(value: Any) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return figure(value) if isinstance(value, float) else "–" if value is None else str(value)


@register.filter
def under(mapping: Any, key: str) -> Any:
    return mapping.get(key, key) if isinstance(mapping, dict) else key
