"""A column of quantities: its unit, and what its commas and points mean."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from loads.document import Convention
from loads.importing.cells import Content, Figure, Unusable
from loads.importing.columns import Source
from loads.importing.reading import Spot, key_for
from loads.importing.vocabulary import Meaning, number_and_rest, unit_of
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import Marks, Written, exact, factor, read_number, read_quantity, unambiguous, unit_named

_EITHER = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_OTHER = {",": ".", ".": ","}


@dataclass(frozen=True, slots=True)
class Amount:
    number: Decimal
    unit: str
    # As the document holds it, and as the preview shows it.
    stored: str
    shown: str

    @classmethod
    def of(cls, number: Decimal, unit: str) -> "Amount":
        return cls(number, unit, str(Written(number, unit)), f"{unambiguous(number)} {unit}")

    def times(self, count: Decimal) -> "Amount":
        product = Amount.of(self.number * count, self.unit)
        return replace(product, shown=f"{unambiguous(count)} × {self.shown} = {product.shown}")

    def to(self, unit: str) -> float:
        return float(self.number) * (factor(self.unit, unit) or 1)

    def agrees(self, worked: float, unit: str = "") -> bool:
        """To the digits that the sheet shows, or a rounding of the parts. `worked` is in its own unit, unless said."""
        decimals = max(0, -int(self.number.normalize().as_tuple().exponent))
        rounding = min(0.02 * abs(worked), 0.51 * 10.0**-decimals)
        return abs(self.to(unit or self.unit) - worked) <= max(0.002 * abs(worked), rounding)


def decimal_marks(contents: Iterable[Content]) -> set[str]:
    """The marks that these cells show to be decimal."""
    found = set()
    for number in {number_and_rest(content)[0] for content in contents if isinstance(content, str)}:
        marks = re.findall("[.,]", number)
        if marks and not _EITHER.fullmatch(number):
            # What is no number shows nothing.
            with suppress(InvalidError):
                _number(number)
                found.add(marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]])
    return found


def _number(text: str) -> Decimal:
    # A lone comma that gets here cannot mark thousands, as in 1234,567.
    number = read_number(text.replace(",", ".") if text.count(",") == 1 and "." not in text else text, Marks())
    # To the 15 digits that a spreadsheet shows, as a stored number is.
    return Decimal(f"{float(number):.15g}") if len(number.as_tuple().digits) > 15 else number


class Amounts:
    """Reads a column's cells, asking only when a cell needs it."""

    def __init__(self, source: Source, beside: set[str], convention: Convention) -> None:
        self.column, self.heading, self.convention = source.shown, source.heading, convention
        self._marks = decimal_marks(source.contents)
        self._units = set(filter(None, map(unit_of, set(source.contents))))
        # The decimal marks of the whole table, which can only cast doubt on the country's.
        self._beside = beside
        self._known: dict[tuple[Content, int, str], Amount] = {}

    def read(self, content: Content, meaning: Meaning, spot: Spot, unit: str = "") -> Amount | None:
        """None while a question is open. Raises `InvalidError`."""
        if (known := self._known.get((content, id(meaning), unit))) is not None:
            return known
        assert meaning.entry is not None
        if isinstance(content, Unusable):
            raise InvalidError(content.cause)
        if isinstance(content, Figure):
            number = self._figure(content, spot)
        else:
            digits, after = number_and_rest(content)
            if not digits or (after and not unit_named(after)):
                read_quantity(content, meaning.entry.kind, Marks(comma_groups=True))
                raise InvalidError(Text("“{text}” is not a number.", text=excerpt(content)))
            number = self._number(digits, spot)
        label = content.label if isinstance(content, Figure) else ""
        chosen = unit_of(content) or unit or self._bare_unit(meaning, spot, label, is_zero=number == 0)
        if number is None or chosen is None:
            return None
        amount = Amount.of(number, chosen)
        meaning.entry.read(amount.stored, self.convention)
        self._known[content, id(meaning), unit] = amount
        return amount

    def _figure(self, content: Figure, spot: Spot) -> Decimal | None:
        if content.stored is None:
            return content.number
        shown, stored = unambiguous(content.number), unambiguous(content.stored)
        question = Text(
            "The cell holds {stored}, but its format shows it as {shown}. Which is meant? "
            "The answer holds for its whole column.",
            stored=stored,
            shown=shown,
        )
        choices = {"shown": shown, "stored": stored}
        answer = spot.ask(f"{self.column.key}.scale", question, choices)
        return None if answer is None else content.number if answer == "shown" else content.stored

    def _number(self, digits: str, spot: Spot) -> Decimal | None:
        either = _EITHER.fullmatch(digits)
        if either is None:
            return _number(digits)
        mark = either[1]
        small, large = _number(digits), _number(digits.replace(mark, ""))
        marks, taken = self.convention.marks, None
        if len(self._marks) == 1:
            taken = "decimal" if mark in self._marks else "thousands"
        elif not self._marks and "," not in self._beside:
            if mark == "," and marks.comma_groups:
                taken = "thousands"
            elif mark == "." and not marks.point_is_ambiguous:
                taken = "decimal"
        question = Text(
            "Is “{text}” {large} or {small}? The answer holds for its whole column.",
            text=digits,
            large=exact(large),
            small=exact(small),
        )
        key = f"{self.column.key}.{'comma' if mark == ',' else 'point'}"
        answer = spot.ask(key, question, {"thousands": exact(large), "decimal": unambiguous(small)}, taken)
        return None if answer is None else small if answer == "decimal" else large

    def _bare_unit(self, meaning: Meaning, spot: Spot, label: str, *, is_zero: bool) -> str | None:
        if self.heading.unit and not label:
            return self.heading.unit
        usual = meaning.units[0]
        if is_zero:
            return usual
        goes_unsaid = meaning.is_usual and not self.heading.is_qualified and self._units <= {usual}
        others = sorted(filter(meaning.takes, {*self._units, self.heading.unit} - {""}))
        units = {_key(unit): unit for unit in (*meaning.units, *others)}
        if label and (self.heading.unit or goes_unsaid):
            question = Text(
                "The cell's format shows “{label}” after the number, which is not a known unit. Which unit is it?",
                label=excerpt(label),
            )
            # The column's other answer, for bare numbers, says nothing about these.
            return units.get(spot.ask(key_for(f"{self.column.key}.label", label), question, units) or "")
        header = excerpt(self.column.header or self.column.letter)
        question = Text("In which unit are the bare numbers of “{header}”?", header=header)
        answer = spot.ask(f"{self.column.key}.unit", question, units, _key(usual) if goes_unsaid else None)
        if answer in units:
            self.column.read_as = meaning.in_unit(units[answer])
        return units.get(answer or "")


def _key(unit: str) -> str:
    """As it is typed in a terminal."""
    return unit.replace("²", "2").replace("³", "3").replace("°", "deg")
