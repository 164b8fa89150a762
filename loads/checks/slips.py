"""Naming the slip that would explain an unusual value."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

from loads.cache import kept
from loads.checks.usual import Usual
from loads.messages import Text, Words, excerpt
from loads.numbers import Marks, Written, factor, figure, unambiguous, with_unit

# Units that are taken for one another. Any unit of the same kind may have been written instead of one of them.
_CONFUSED = (
    ("m", "cm", "mm"),
    ("m²",),
    ("m³", "L"),
    ("kgf", "kN", "tf"),
    ("kgf/m", "kN/m", "tf/m"),
    ("kgf/m²", "kN/m²", "tf/m²", "kgf/cm²"),
    ("kgf/m³", "kN/m³", "tf/m³"),
    ("km/h", "m/s"),
)
# A decimal mark moved by one place brings any value that is just outside a range into it, which explains nothing.
_CLEARLY_OUTSIDE = 1.2

_POINT_BEFORE_THREE = re.compile(r"\s*[-+−]?[1-9][0-9]{0,2}\.[0-9]{3}(?![0-9eE.,])")

Numbers = tuple[Decimal, ...]


@kept
def doubt_about(numbers: Numbers, unit: str, usual: Usual) -> Text:
    """`numbers` are as they were written: one, or the sides of a section, of which the longest is judged."""
    size = _size(numbers) * (factor(unit, usual.unit) or 1)
    value = _written(numbers, unit)
    verdict = (
        Text("{value} is unusually low.", value=value)
        if size < usual.low
        else Text("{value} is unusually high.", value=value)
    )
    slips = [*_other_units(numbers, unit, usual), *_thousands(numbers, unit, usual)]
    if not slips and not usual.low / _CLEARLY_OUTSIDE < size < usual.high * _CLEARLY_OUTSIDE:
        slips = [*_decimal_mark(numbers, unit, usual)][:1]
    if not slips:
        return Text("{verdict} The usual range is {range}.", verdict=verdict, range=range_in(unit, usual))
    meant = slips[0]
    for other in slips[1:]:
        meant = Text("{one} or {other}", one=meant, other=other)
    return Text("{verdict} Did you mean {meant}?", verdict=verdict, meant=meant)


def thousands_point(text: str) -> str | None:
    """The number that the text starts with, if its point could mark thousands."""
    found = _POINT_BEFORE_THREE.match(text)
    return found[0].strip() if found else None


def doubt_about_point(text: str, written: Written, usual: Usual, marks: Marks) -> Text | None:
    """A file's lone point is decimal. This is for a value that would be usual if it marked thousands, too."""
    # Elsewhere, only kilograms given to the gram are odd enough to doubt.
    is_doubtful = marks.point_is_ambiguous or (written.unit.startswith("kgf") and not written.number * 100 % 1)
    if not (is_doubtful and _fits([written.number * 1000], written.unit, usual)):
        return None
    return Text(
        "“{text}” is read as {small}. If its point marks thousands, it is 1000 times too low: write {large}.",
        text=excerpt(text),
        small=_written([written.number], written.unit),
        large=_written([written.number * 1000], written.unit),
    )


def range_in(unit: str, usual: Usual) -> Text:
    low, high = (figure(end * (factor(usual.unit, unit) or 1), digits=3) for end in (usual.low, usual.high))
    return Text("from {low} to {high}", low=low, high=with_unit(high, unit))


def _other_units(numbers: Numbers, unit: str, usual: Usual) -> Iterator[Words]:
    family = next((units for units in _CONFUSED if usual.unit in units), ())
    return (_written(numbers, other) for other in family if _fits(numbers, other, usual))


def _thousands(numbers: Numbers, unit: str, usual: Usual) -> Iterator[Words]:
    """2.400 read as 2.4 or, where a comma marks thousands, 2,400 read as 2400."""
    number, *more = numbers
    if more:
        return
    if 1 <= abs(number) < 1000 and number % 1 and not number * 1000 % 1 and _fits([number * 1000], unit, usual):
        yield Text("{value} (a thousands mark read as a decimal one)", value=_written([number * 1000], unit))
    if 1000 <= abs(number) < 1_000_000 and not number % 1 and _fits([number / 1000], unit, usual):
        yield Text("{value} (a decimal mark read as a thousands one)", value=_written([number / 1000], unit))


def _decimal_mark(numbers: Numbers, unit: str, usual: Usual) -> Iterator[Words]:
    for places in (1, -1, 2, -2):
        if _fits(moved := [number.scaleb(places) for number in numbers], unit, usual):
            yield Text("{value} (a misplaced decimal mark)", value=_written(moved, unit))


def _size(numbers: Sequence[Decimal]) -> float:
    return float(max(map(abs, numbers)))


def _fits(numbers: Sequence[Decimal], unit: str, usual: Usual) -> bool:
    return usual.low <= _size(numbers) * (factor(unit, usual.unit) or 0) <= usual.high


def _written(numbers: Sequence[Decimal], unit: str) -> str:
    """So that it can be typed back in any country."""
    return with_unit(" x ".join(map(unambiguous, numbers)), unit)
