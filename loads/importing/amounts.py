"""A column of quantities: its unit, and what its commas and points mean."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal

from loads.cache import kept
from loads.document import Convention
from loads.importing.cells import Content, Figure, Unusable
from loads.importing.journal import Journal, Spot, key_for
from loads.importing.meanings import Meaning
from loads.importing.reading import Choice, Column
from loads.importing.vocabulary import Heading
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import NUMBER, Marks, Written, exact, factor, read_number, read_quantity, unambiguous, unit_named

_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)")
_APOSTROPHE = re.compile(r"(?<=[0-9])['’](?=[0-9]{3})")
_EITHER = re.compile(r"[-+−]?[1-9][0-9]{0,2}([.,])[0-9]{3}")
_OTHER = {",": ".", ".": ","}


@dataclass(frozen=True, slots=True)
class Amount:
    written: Written
    # As the document holds it, and as the preview shows it.
    stored: str
    shown: str

    @classmethod
    def of(cls, number: Decimal, unit: str) -> "Amount":
        written = Written(number, unit)
        return cls(written, str(written), f"{unambiguous(number)} {unit}")

    def to(self, unit: str) -> float:
        return float(self.written.number) * (factor(self.written.unit, unit) or 1)


@kept
def _parts(text: str) -> tuple[str, str]:
    """The number and what follows it."""
    text = re.sub(r"^±\s?|(?<=^[-+−])\s", "", _APOSTROPHE.sub(" ", text))
    found = _QUANTITY.fullmatch(text) if len(text) <= 60 else None
    return (found[1], found[2]) if found else ("", "")


def unit_of(content: Content) -> str:
    if isinstance(content, str):
        return (unit_named(after) or "") if (after := _parts(content)[1]) else ""
    return content.unit if isinstance(content, Figure) else ""


def decimal_marks(contents: Iterable[Content]) -> set[str]:
    """The marks that these cells show to be decimal."""
    found = set()
    for content in set(contents):
        number = _parts(content)[0] if isinstance(content, str) else ""
        marks = re.findall("[.,]", number)
        if marks and not _EITHER.fullmatch(number) and _is_number(number):
            found.add(marks[-1] if marks.count(marks[-1]) == 1 else _OTHER[marks[-1]])
    return found


def _is_number(text: str) -> bool:
    try:
        _number(text)
    except InvalidError:
        return False
    return True


def _number(text: str) -> Decimal:
    # A lone comma that gets here cannot mark thousands, as in 1234,567.
    return read_number(text.replace(",", ".") if text.count(",") == 1 and "." not in text else text, Marks())


class Amounts:
    """Reads a column's cells, asking only when a cell needs it."""

    def __init__(
        self,
        column: Column,
        heading: Heading,
        contents: list[Content],
        beside: set[str],
        convention: Convention,
        journal: Journal,
    ) -> None:
        self.column, self.heading, self.convention, self.journal = column, heading, convention, journal
        self._marks = decimal_marks(contents)
        self._units = set(filter(None, map(unit_of, set(contents))))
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
            digits, after = _parts(content)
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
        choices = [Choice("shown", shown), Choice("stored", stored)]
        answer = self.journal.ask(f"{self.column.key}.scale", question, choices, spot)
        return None if answer is None else content.number if answer == "shown" else content.stored

    def _number(self, digits: str, spot: Spot) -> Decimal | None:
        either = _EITHER.fullmatch(digits)
        if either is None:
            return _number(digits)
        mark = either[1]
        small, large = _number(digits), _number(digits.replace(mark, ""))
        marks, is_decimal = self.convention.marks, None
        if len(self._marks) == 1:
            is_decimal = mark in self._marks
        elif not self._marks and "," not in self._beside:
            is_decimal = {",": False if marks.comma_groups else None, ".": None if marks.point_is_ambiguous else True}[
                mark
            ]
        answer = self.journal.ask(
            f"{self.column.key}.{'comma' if mark == ',' else 'point'}",
            Text(
                "Is “{text}” {large} or {small}? The answer holds for its whole column.",
                text=digits,
                large=exact(large),
                small=exact(small),
            ),
            [Choice("thousands", exact(large)), Choice("decimal", unambiguous(small))],
            spot,
            None if is_decimal is None else "decimal" if is_decimal else "thousands",
        )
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
            choices = [Choice(key, unit) for key, unit in units.items()]
            # The column's other answer, for bare numbers, says nothing about these.
            return units.get(
                self.journal.ask(key_for(f"{self.column.key}.label", label), question, choices, spot) or ""
            )
        answer = self.journal.ask(
            f"{self.column.key}.unit",
            Text(
                "In which unit are the bare numbers of “{header}”?",
                header=excerpt(self.column.header or self.column.letter),
            ),
            [Choice(key, unit) for key, unit in units.items()],
            spot,
            _key(usual) if goes_unsaid else None,
        )
        if answer in units:
            self.column.read_as = in_unit(meaning, units[answer])
        return units.get(answer or "")


def in_unit(meaning: Meaning, unit: str) -> Text:
    return Text("{meaning}, in {unit}", meaning=meaning.label, unit=unit)


def _key(unit: str) -> str:
    """As it is typed in a terminal."""
    return unit.replace("²", "2").replace("³", "3").replace("°", "deg")
