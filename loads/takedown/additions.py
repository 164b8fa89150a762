"""What one floor adds to a member, line by line, as in a takedown by hand."""

from dataclasses import dataclass

from loads.messages import Words
from loads.numbers import Value, weighted
from loads.takedown.balance import GRAVITY
from loads.takedown.levels import Level


@dataclass(frozen=True)
class Addition:
    title: Words
    load: str
    amount: float
    intensity: Value
    worked: Value


def additions_of(level: Level) -> list[Addition]:
    """Unreduced."""
    storey = level.storey
    lines: list[tuple[Words, str, float, Value]] = [
        (area.name, load, size, area.unit.loads[load])
        for area, size in storey.shares
        for load in GRAVITY
        if area.unit.loads[load]
    ]
    lines += [(term.title, term.load, term.amount, term.intensity) for term in storey.terms]
    return [
        Addition(title, load, amount, intensity, weighted("F", level.force_unit, [(amount, intensity)], title))
        for title, load, amount, intensity in lines
    ]
