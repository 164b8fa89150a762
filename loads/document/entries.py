"""The kinds of field in a project document.

An entry says once what a field is called and what it accepts. It reads the field from a file (for pydantic) and from
a form, and tells the form how to show it, so a field that a code declares needs no view or template of its own.
"""

import math
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from decimal import Decimal
from functools import cache
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import core_schema

from loads.messages import InvalidError, Text, Words, excerpt
from loads.numbers import (
    DEGREES,
    LARGEST,
    SECONDS,
    SMALLEST,
    Kind,
    Marks,
    System,
    Value,
    Written,
    degrees,
    figure,
    given,
    read_number,
    read_quantity,
    unambiguous,
    with_unit,
)

# Of letters and signs of Latin-1, with spaces after the first.
_PLAIN_NAME = r"\A[!-~¡-ÿ][ -~¡-ÿ]*\z"
# pydantic puts which way it tried, and a union's tag, into an error's path. The reader removes them by these.
TAG, PLAIN, OTHERWISE = "\0", "\0plain", "\0otherwise"


@dataclass(frozen=True, slots=True)
class Convention:
    """How a project's numbers are written."""

    units: System
    marks: Marks
    slope_unit: str = "%"

    @property
    def file_marks(self) -> Marks:
        """In a project file a lone point is always decimal."""
        return Marks(self.marks.comma_groups) if self.marks.point_is_ambiguous else self.marks


class Model(BaseModel):
    """A part of the document. An unknown key is refused, so that a typing error never drops a load."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


@dataclass(frozen=True, eq=False)
class Entry:
    label: Words
    _: KW_ONLY
    help: Words = ""
    widget: ClassVar[str] = "text"

    def read(self, raw: object, convention: Convention) -> object:
        """The engine's value, from the document's."""
        raise NotImplementedError

    def from_form(self, text: str, convention: Convention) -> object:
        """The document's value, from what was typed. It reads the same under every code."""
        return self.read(text, convention)

    def to_form(self, raw: Any, convention: Convention) -> str:
        return str(raw)

    def unit(self, convention: Convention) -> str:
        return ""

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        schema: core_schema.CoreSchema
        schema = core_schema.with_info_plain_validator_function(lambda raw, info: self.read(raw, info.context))
        if isinstance(self, Name) and type(self).read is Name.read:
            # Most fields are names. pydantic lets a plain one through by itself, and leaves any other to us.
            plain = core_schema.str_schema(strict=True, max_length=self.longest, pattern=_PLAIN_NAME)
            schema = core_schema.union_schema([(plain, PLAIN), (schema, OTHERWISE)], mode="left_to_right")
        optional = type(None) in getattr(source, "__args__", ())
        return core_schema.nullable_schema(schema) if optional else schema


@dataclass(frozen=True, eq=False)
class Name(Entry):
    """One line of text."""

    longest: int = 120
    allowed_controls: ClassVar[str] = ""

    def read(self, raw: object, convention: Convention) -> str:
        if not isinstance(raw, str):
            raise InvalidError(Text("Text in quotes is expected here, not {value}.", value=excerpt(raw)))
        if len(raw) > self.longest:
            raise InvalidError(Text("The text is longer than {count} characters.", count=self.longest))
        if not raw.strip():
            raise InvalidError(Text("This cannot be empty."))
        if not raw.isprintable() and any(self._is_control(letter) for letter in raw):
            raise InvalidError(Text("The text holds a control character."))
        return raw

    def _is_control(self, letter: str) -> bool:
        category = unicodedata.category(letter)
        return (category in {"Cc", "Cs"} or letter in "\ufffe\uffff") and letter not in self.allowed_controls

    def from_form(self, text: str, convention: Convention) -> object:
        return self.read(unicodedata.normalize("NFC", " ".join(text.split())), convention)


@dataclass(frozen=True, eq=False)
class Paragraph(Name):
    longest: int = 10_000
    widget: ClassVar[str] = "paragraph"
    allowed_controls: ClassVar[str] = "\n\r\t"

    def from_form(self, text: str, convention: Convention) -> object:
        return self.read(text.replace("\r\n", "\n").strip(), convention)


@dataclass(frozen=True, eq=False)
class Reference(Name):
    """The name of something else: a part of the document, or a row of a catalogue."""

    _: KW_ONLY
    to: str
    widget: ClassVar[str] = "reference"

    def from_form(self, text: str, convention: Convention) -> object:
        return self.read(text, convention)


@dataclass(frozen=True, eq=False)
class Choice(Entry):
    choices: Mapping[Any, Words]
    widget: ClassVar[str] = "choice"

    def read(self, raw: object, convention: Convention) -> object:
        return self.chosen(raw)

    def chosen(self, raw: object) -> object:
        # JSON does not tell 1 from 1.0.
        raw = int(raw) if isinstance(raw, float) and raw.is_integer() else raw
        if isinstance(raw, str | int) and not isinstance(raw, bool) and raw in self.choices:
            return raw
        choices = ", ".join(map(str, self.choices))
        raise InvalidError(Text("“{value}” is not one of: {choices}.", value=excerpt(raw), choices=choices))

    def from_form(self, text: str, convention: Convention) -> object:
        return self.read(next((key for key in self.choices if str(key) == text), text), convention)


@dataclass(frozen=True, eq=False)
class Flag(Entry):
    widget: ClassVar[str] = "flag"

    def read(self, raw: object, convention: Convention) -> bool:
        if not isinstance(raw, bool):
            raise InvalidError(Text("true or false is expected here, not “{value}”.", value=excerpt(raw)))
        return raw

    def from_form(self, text: str, convention: Convention) -> object:
        return self.read({"true": True, "false": False}.get(text, text), convention)

    def to_form(self, raw: Any, convention: Convention) -> str:
        return "true" if raw else "false"


@dataclass(frozen=True, eq=False)
class Bounded(Entry):
    """A number that must be above zero, unless `least` says how low it may go."""

    _: KW_ONLY
    least: float | None = None
    most: float = math.inf
    widget: ClassVar[str] = "number"

    def checked(self, value: Value) -> Value:
        if self.least is None and value <= 0:
            raise InvalidError(Text("{value} must be greater than zero.", value=value))
        if self.least is not None and value < self.least:
            limit = with_unit(figure(self.least), value.unit)
            raise InvalidError(Text("{value} is below the least value, {limit}.", value=value, limit=limit))
        if value > self.most:
            limit = with_unit(figure(self.most), value.unit)
            raise InvalidError(Text("{value} is above the greatest value, {limit}.", value=value, limit=limit))
        return value


SIGNED = -math.inf


@dataclass(frozen=True, eq=False)
class Number(Bounded):
    """A number with no unit."""

    whole: bool = False

    def read(self, raw: object, convention: Convention) -> Value:
        if isinstance(raw, bool) or not isinstance(raw, int | float):
            raise InvalidError(Text("A number without quotes is expected here, not “{value}”.", value=excerpt(raw)))
        if raw and not float(SMALLEST) <= abs(raw) <= float(LARGEST):
            raise InvalidError(Text("“{text}” is too large or too small to be meant.", text=excerpt(raw)))
        if self.whole and raw != int(raw):
            raise InvalidError(Text("{value} is not a whole number.", value=raw))
        return self.checked(given(raw))

    def from_form(self, text: str, convention: Convention) -> object:
        number = self.read(float(read_number(text.strip(), convention.marks)), convention)
        return int(number) if number.is_integer() else float(number)

    def to_form(self, raw: Any, convention: Convention) -> str:
        return unambiguous(Decimal(str(raw)))


@dataclass(frozen=True, eq=False)
class Quantity(Bounded):
    kind: Kind

    def unit(self, convention: Convention) -> str:
        return self.kind.unit(convention.units)

    def written(self, raw: object, convention: Convention) -> Written:
        text = raw if isinstance(raw, str) else excerpt(raw)
        return read_quantity(text, self.kind, convention.file_marks)

    def read(self, raw: object, convention: Convention) -> Value:
        return self.checked(self.written(raw, convention).value(self.kind, convention.units))

    def from_form(self, text: str, convention: Convention) -> object:
        stored = str(read_quantity(text, self.kind, convention.marks, self.unit(convention)))
        self.read(stored, convention)
        return stored

    def to_form(self, raw: Any, convention: Convention) -> str:
        """A value in another unit than the field's keeps that unit, so that switching units rounds nothing."""
        written = self.written(raw, convention)
        number = unambiguous(written.number)
        return number if written.unit == self.unit(convention) else with_unit(number, written.unit).replace("\xa0", " ")


@dataclass(frozen=True, eq=False)
class Slope(Quantity):
    """In degrees or per cent; `loads.numbers.formula.degrees` and `percent` give either."""

    kind: Kind = DEGREES
    _: KW_ONLY
    least: float | None = 0

    def unit(self, convention: Convention) -> str:
        return convention.slope_unit

    def checked(self, value: Value) -> Value:
        if degrees(super().checked(value)) >= 90:
            raise InvalidError(Text("A slope of {value} is not below the vertical.", value=value))
        return value


@dataclass(frozen=True, eq=False)
class Period(Quantity):
    """Seconds are its only unit, so a file may leave that out."""

    kind: Kind = SECONDS

    def written(self, raw: object, convention: Convention) -> Written:
        is_bare = isinstance(raw, int | float) and not isinstance(raw, bool)
        return super().written(f"{raw} s" if is_bare else raw, convention)


@dataclass(frozen=True, eq=False)
class OneOf:
    """An item of one of several kinds, which `kind_of` tells from what it holds."""

    kinds: Mapping[str, tuple[Words, type[Model]]]
    kind_of: Callable[[Any], str]

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> core_schema.CoreSchema:
        choices = {TAG + kind: handler.generate_schema(model) for kind, (_, model) in self.kinds.items()}
        return core_schema.tagged_union_schema(dict(choices), lambda raw: TAG + self.kind_of(raw))


@cache
def entries_of(model: type[BaseModel]) -> dict[str, Entry]:
    """A model's entries by field name, in the order declared."""
    return {
        name: entry
        for name, field in model.model_fields.items()
        for entry in field.metadata
        if isinstance(entry, Entry)
    }


_ID = Name("id", 32)


class Item(Model):
    # The editor tells items apart by this while they are renamed and moved. No result depends on it.
    id: Annotated[str | None, _ID] = None


class Part(Item):
    name: Annotated[str, Name(Text("Name"))]
