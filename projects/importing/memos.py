"""The way to a memo's project. Only `reports` can open one, and it registers its reader here."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypedDict


class Verdict(TypedDict):
    question: str
    passes: bool
    # Time ran out, which is no failure.
    postponed: bool
    headline: str
    details: list[str]


class Opened(NamedTuple):
    document: dict[str, Any]
    verdicts: list[Verdict]


_readers: list[Callable[[bytes], Opened]] = []


def register(reader: Callable[[bytes], Opened]) -> None:
    _readers[:] = [reader]


def open_memo(pdf: bytes) -> Opened:
    """Raises `InvalidError`."""
    return _readers[0](pdf)
