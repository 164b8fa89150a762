"""Showing a member's levels and combinations, on screen and in the memo."""

from collections.abc import Sequence

from django import template
from django.utils.safestring import SafeString, mark_safe

from loads.document import LoadType
from loads.numbers import HTML, SOIL_PRESSURE, Value, figure
from loads.roofs import Reaction, is_shown
from loads.rules import Basis, CombinationSet, Combined, Envelope
from loads.takedown import Addition, Core, Diagram, Level, additions_of
from projects.columns import Column
from projects.templatetags.figures import combination_words, rounded

register = template.Library()
register.filter(is_shown)


@register.filter
def force(level: Level, column: Column) -> Value:
    return column.force_on(level)


@register.filter
def per_metre(level: Level, value: Value) -> Value | None:
    return level.per_metre(value) if value else None


@register.filter
def stress(level: Level, value: Value) -> Value | None:
    return level.stress(value) if value else None


@register.filter
def stress_unit(basis: Basis) -> str:
    return SOIL_PRESSURE.unit(basis.units)


@register.filter
def core_rows(core: Core, columns: Sequence[Column]) -> list[tuple[str, list[Value]]]:
    """Each floor with its loads, then the service load and, if the code has one, the factored load."""
    return [
        (
            each.name,
            [*(each[column.load] for column in columns), *(x for x in (each.service, each.factored) if x is not None)],
        )
        for each in core.levels
    ]


@register.filter
def unreduced(level: Level, column: Column) -> Value:
    return level.unreduced(column.load) if column.end is None else column.force_on(level)


@register.filter
def equivalent(diagram: Diagram, load: LoadType) -> Value | None:
    return diagram.equivalent(load) if load in diagram.loads else None


@register.filter
def moment(diagram: Diagram, load: LoadType) -> Value:
    return diagram.moment(load)


@register.filter
def reactions(diagram: Diagram) -> list[tuple[object, list[Value | None]]]:
    """For each support, its name and the reaction of each type of load."""
    found = [diagram.reactions(load) for load in diagram.loads]
    ends = enumerate(diagram.beam.rests_on)
    return [(name, [each[end] for each in found]) for end, name in ends if name is not None]


@register.filter
def percentage(share: float) -> str:
    return f"{figure(round(100 * share, 2), digits=4)}\xa0%"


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
def beside(one: Combined, other: Combined) -> list[tuple[Envelope, ...]]:
    """The envelopes of both, for each set of combinations."""
    return list(zip(one.envelopes.values(), other.envelopes.values(), strict=True))


@register.filter
def combined(supports: Sequence[Reaction]) -> list[tuple[Envelope, ...]]:
    """The envelopes of all, for each set of combinations."""
    return list(zip(*(each.loads.envelopes.values() for each in supports), strict=True))


@register.filter
def of_cases(lines: Sequence[Addition]) -> list[Addition]:
    return sorted((each for each in lines if each.case), key=lambda each: (each.load.value, each.case))
