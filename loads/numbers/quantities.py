"""Reading a quantity: a number and a unit, as engineers spell them. It is never an expression."""

import re
from dataclasses import dataclass
from decimal import Decimal

from loads.cache import cached_property, kept
from loads.messages import InvalidError, Text, excerpt
from loads.numbers.figures import NUMBER, Marks, read_number, unambiguous
from loads.numbers.formula import Value, converted, given
from loads.numbers.units import DEGREES, PERCENT, Kind, System, factor, unit_named

_LONGEST = 60
_QUANTITY = re.compile(rf"\s*({NUMBER})\s*(.*?)\s*", re.DOTALL)
_SLOPE_UNITS = (DEGREES.si, PERCENT.si)
_FILE_SPELLING = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "·": "*"})


@dataclass(frozen=True)
class Written:
    """A quantity in the unit that its author chose."""

    number: Decimal
    unit: str

    @cached_property
    def size(self) -> float:
        return float(self.number)

    def __str__(self) -> str:
        unit = "deg" if self.unit == DEGREES.si else self.unit.translate(_FILE_SPELLING)
        return f"{unambiguous(self.number)} {unit}"

    def value(self, kind: Kind, units: System) -> Value:
        """In the project's units. A slope stays as written, since codes put limits on both of its forms."""
        typed, unit = given(self.size, self.unit), kind.unit(units)
        return typed if self.unit == unit or self.unit in _SLOPE_UNITS else converted(typed, unit)


@kept
def read_quantity(text: str, kind: Kind, marks: Marks, bare_unit: str | None = None) -> Written:
    """`bare_unit` is the unit of a number that has none, as in a form's field; without it only zero may be bare."""
    quoted = excerpt(text)
    parts = _QUANTITY.fullmatch(text) if len(text) <= _LONGEST else None
    if parts is None:
        raise InvalidError(
            Text(
                "“{text}” is not a quantity. Write one number and its unit, such as {unit}.", text=quoted, unit=kind.kgf
            )
        )
    unit = unit_named(parts[2]) if parts[2] else bare_unit
    if parts[2] and unit is None:
        raise InvalidError(
            Text(
                "“{text}” is not one number with a known unit, such as {unit}. Expressions are not evaluated.",
                text=quoted,
                unit=kind.kgf,
            )
        )
    number = read_number(parts[1], marks)
    if unit is None and number:
        raise InvalidError(Text("“{text}” has no unit. Add one, such as {unit}.", text=quoted, unit=kind.kgf))
    if unit is not None and not _measures(unit, kind):
        raise InvalidError(
            Text("“{text}” is not {kind}. Use a unit such as {unit}.", text=quoted, kind=kind.name, unit=kind.kgf)
        )
    return Written(number, unit or kind.kgf)


def _measures(unit: str, kind: Kind) -> bool:
    return unit in _SLOPE_UNITS if kind.si in _SLOPE_UNITS else factor(unit, kind.si) is not None
