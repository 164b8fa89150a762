"""Words that are put into a language only when somebody reads them."""

import gettext
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from pathlib import Path

LANGUAGES = ("es", "en")

_chosen: ContextVar[str | None] = ContextVar("language", default=None)
_hosts: list[Callable[[], str | None]] = []


def follow_language(host: Callable[[], str | None]) -> None:
    """Take the language from a host application wherever `language()` has not set one."""
    _hosts[:] = [host]


@contextmanager
def language(code: str) -> Iterator[None]:
    """Read the engine's words in Spanish ("es", the default) or English ("en")."""
    token = _chosen.set(code)
    try:
        yield
    finally:
        _chosen.reset(token)


def in_english() -> bool:
    code = _chosen.get() or (_hosts[0]() if _hosts else None) or "es"
    return code.startswith("en")


@cache
def _spanish() -> gettext.NullTranslations:
    root = Path(__file__).parents[1]
    chain = gettext.NullTranslations()
    for folder in [root / "locale", *sorted(root.glob("codes/*/locale"))]:
        chain.add_fallback(gettext.translation("loads", folder, ["es"], fallback=True))
    return chain


@cache
def _translated(message: str) -> str:
    return _spanish().gettext(message)


class Text:
    """An English message with named fields, translated by gettext when turned into a string."""

    __slots__ = ("fields", "message")

    def __init__(self, message: str, /, **fields: object) -> None:
        self.message = message
        self.fields = fields

    def __str__(self) -> str:
        pattern = self.message if in_english() else _translated(self.message)
        return pattern.format_map({name: str(field) for name, field in self.fields.items()})

    def __repr__(self) -> str:
        return f"Text({self.message!r}, **{self.fields!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.message, self.fields) == (other.message, other.fields)

    def __hash__(self) -> int:
        # With its fields, or thousands of notices that differ only in those would take minutes to merge.
        plain = (field for field in self.fields.values() if isinstance(field, str | int | float | Text))
        return hash(self.message) + sum(map(hash, plain)) if self.fields else hash(self.message)


@dataclass(frozen=True, slots=True)
class Label:
    """Words that a table gives in both languages."""

    es: str
    en: str

    def __str__(self) -> str:
        return self.en if in_english() else self.es


@dataclass(frozen=True, slots=True)
class Joined:
    parts: tuple["Words", ...]
    separator: str = ", "

    def __str__(self) -> str:
        return self.separator.join(str(part) for part in self.parts)


Words = Text | Label | Joined | str


def spellings(*names: Words) -> list[str]:
    """The names in every language."""
    found: list[str] = []
    for each in LANGUAGES:
        with language(each):
            found += map(str, names)
    return found


def folded(text: str) -> str:
    """The text without accents or capitals, for matching what people type."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(letter for letter in letters if not unicodedata.combining(letter)).split())


def excerpt(value: object, limit: int = 60) -> str:
    """A user's value, short and printable enough to quote in a message."""
    text = _spelled(value)[: limit + 1]
    if not text.isprintable():
        text = "".join(letter if letter.isprintable() else " " for letter in text)
    return text if len(text) <= limit else text[:limit] + "…"


def _spelled(value: object) -> str:
    """As in JSON, without what `str` could fail on: deep nesting, or thousands of digits."""
    match value:
        case None:
            return "null"
        case bool():
            return "true" if value else "false"
        case list() | tuple():
            return "[…]"
        case dict():
            return "{…}"
        case int() if value.bit_length() > 1000:
            return f"{Decimal(value):.3e}"
    return str(value)


_MOST_NAMED = 6


def some(names: Iterable[Words], separator: str = ", ") -> Words:
    listed = tuple(names)
    if len(listed) <= _MOST_NAMED:
        return Joined(listed, separator)
    return Text(
        "{names} and {count} more", names=Joined(listed[:_MOST_NAMED], separator), count=len(listed) - _MOST_NAMED
    )
