"""Gathering every problem and notice of a calculation, so that one fault does not hide the next."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from types import TracebackType
from typing import Any

from loads.document.entries import Part
from loads.document.places import problem_at
from loads.document.validation import InvalidFieldsError
from loads.messages import InvalidError, Notice, Path, Problem, Text, Words


class UpstreamError(Exception):
    """This needs something whose own problem is already reported."""


class Findings:
    def __init__(self, document: Any = None) -> None:
        self.document = document
        self.problems: list[Problem] = []
        self.notices: list[Notice] = []

    def at(self, *path: str | int) -> "_Place":
        """A block whose invalid input becomes a problem at this path, after which the calculation goes on."""
        return _Place(self, path)

    def refuse(self, path: Path, cause: Words) -> None:
        # An item on a range of floors would say the same for each.
        if not any(problem.path == path and problem.cause == cause for problem in self.problems[-20:]):
            self.problems.append(problem_at(self.document, path, cause))

    def note(self, notices: Iterable[Notice], *places: Words) -> None:
        self.notices.extend(notice.at(*places) if places else notice for notice in notices)

    def include(self, other: "Findings", *path: str | int) -> None:
        """Those of a part of the work, whose paths start here."""
        for problem in other.problems:
            self.refuse((*path, *problem.path), problem.cause)
        self.notices += other.notices

    def refuse_repeats(self, parts: Sequence[Part], *path: str | int) -> None:
        seen = set()
        for index, part in enumerate(parts):
            if part.name in seen:
                self.refuse((*path, index, "name"), repeated_name(part.name))
            seen.add(part.name)


def repeated_name(name: str) -> Text:
    return Text("Another one here is already named “{name}”.", name=name)


class _Place:
    __slots__ = ("findings", "path")

    def __init__(self, findings: Findings, path: Path) -> None:
        self.findings = findings
        self.path = path

    def __enter__(self) -> None:
        pass

    def __exit__(self, kind: object, error: BaseException | None, traceback: TracebackType | None) -> bool:
        if error is None:
            return False
        if isinstance(error, InvalidError | InvalidFieldsError):
            for each in error.errors if isinstance(error, InvalidFieldsError) else [error]:
                self.findings.refuse((*self.path, *each.path), each.cause)
            return True
        return isinstance(error, UpstreamError)


@contextmanager
def within(*path: str | int) -> Iterator[None]:
    """Puts these steps before the path of any invalid input in the block."""
    try:
        yield
    except InvalidError as error:
        raise InvalidError(error.cause, *path, *error.path) from None
