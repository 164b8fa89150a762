"""What stops a calculation (problems) and what a reader must know about it (notices)."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from loads.messages.text import Words

Path = tuple[str | int, ...]


class InvalidError(ValueError):
    """A cause, raised where only the last steps of its place are known."""

    def __init__(self, cause: Words, *path: str | int) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path: Path = path


@dataclass(frozen=True, slots=True)
class Problem:
    """Why input is refused. `path` leads to it in the document, and `place` says that in words."""

    path: Path
    place: Words
    cause: Words

    def __str__(self) -> str:
        place = str(self.place)
        return f"{place}: {self.cause}" if place else str(self.cause)


class RefusalError(Exception):
    """The project cannot be calculated, for the reasons in `problems`."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


Level = Literal["warning", "reading", "duty"]
_LEVELS = ("warning", "reading", "duty")


class Spot(NamedTuple):
    """Where to mark a notice on a plan: at a member, at an item or at a point."""

    # None for every floor that has it.
    floor: int | None
    member: str = ""
    item: Path = ()
    point: tuple[float, float] | None = None


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning about the input, a reading of the code that we adopt, or a duty that the code imposes."""

    clause: str
    text: Words
    level: Level = "duty"
    places: tuple[Words, ...] = ()
    # For a mere reminder: kinds of check, any one of which in the project does what it asks.
    met_by: tuple[str, ...] = ()
    spots: tuple[Spot, ...] = field(default=(), compare=False, repr=False)

    def at(self, *places: Words) -> "Notice":
        return Notice(self.clause, self.text, self.level, places, self.met_by, self.spots)

    def marking(self, spots: Iterable[Spot]) -> "Notice":
        return replace(self, spots=tuple(spots))


def warning(clause: str, text: Words, *places: Words) -> Notice:
    return Notice(clause, text, "warning", places)


def reading(clause: str, text: Words, *places: Words) -> Notice:
    return Notice(clause, text, "reading", places)


def merged(notices: Iterable[Notice]) -> list[Notice]:
    """Each notice once, with all its places, the warnings first."""
    found: dict[Notice, dict[Words, None]] = {}
    for notice in notices:
        found.setdefault(notice.at() if notice.places else notice, {}).update(dict.fromkeys(notice.places))
    each = [notice.at(*places) for notice, places in found.items()]
    return sorted(each, key=lambda notice: _LEVELS.index(notice.level))
