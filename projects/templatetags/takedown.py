"""Showing a member's levels and combinations, on screen and in the memo."""

from collections.abc import Sequence

from django import template
from django.utils.safestring import SafeString, mark_safe

from loads.numbers import HTML, Value, figure
from loads.rules import CombinationSet, Envelope
from loads.takedown import Addition, Level, SeismicWeight, additions_of, whole_weight
from projects.columns import Column
from projects.templatetags.figures import combination_words, rounded

register = template.Library()


@register.filter
def force(level: Level, column: Column) -> Value:
    return level.unreduced(column.load) if column.unreduced else level[column.load]


@register.filter
def per_metre(level: Level, value: Value) -> Value | None:
    return level.per_metre(value) if value else None


@register.filter
def peak(level: Level, column: Column) -> Value | None:
    return level.peak_per_metre(column.load)


@register.filter
def additions(level: Level) -> list[Addition]:
    return additions_of(level)


@register.filter
def amount(number: float) -> str:
    return rounded(number) if isinstance(number, Value) else figure(number, digits=4)


@register.filter
def each_combination(envelope: Envelope) -> list[tuple[SafeString, Value, Value]]:
    return [
        (combination_words(envelope.set, each), envelope.worked(each), envelope.worked(each, least=True))
        for each in envelope.set.among(frozenset(envelope.effects))
    ]


@register.filter
def expanded(combinations: CombinationSet) -> list[tuple[str, list[SafeString]]]:
    found: dict[str, list[SafeString]] = {}
    for each in combinations.combinations:
        found.setdefault(each.name, []).append(mark_safe(combinations.written(each, HTML)))
    return list(found.items())


@register.filter
def seismic_total(weights: Sequence[SeismicWeight]) -> Value:
    return whole_weight(weights)
