"""What a memo says beside the project's results, and how it is set."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any


@dataclass(frozen=True)
class Person:
    name: str
    title: str = ""
    licence: str = ""


@dataclass(frozen=True)
class RevisionLine:
    name: str
    day: date
    reason: str
    author: Person
    checker: Person | None


@dataclass(frozen=True)
class PreviousIssue:
    name: str
    document: dict[str, Any]
    results: dict[str, Any]


@dataclass(frozen=True)
class Heading:
    day: date
    language: str = "es"
    paper: str = "A4"
    depth: str = "full"
    is_draft: bool = False
    firm: str = ""
    address: str = ""
    # A PNG.
    logo: bytes = b""
    author: Person | None = None
    checker: Person | None = None
    revision: str = ""
    # The earlier issues and then this revision.
    revisions: Sequence[RevisionLine] = ()
    previous: PreviousIssue | None = None
    # Of its public page. Only a memo that is to be issued has one.
    code: str = ""
    verify_url: str = ""
