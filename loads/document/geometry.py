"""The entries for sections, axes, spacings and places on the plan."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from loads.document.entries import Convention, Name
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import NUMBER, Marks, exact, factor, read_number, unambiguous, unit_named

MOST_AXES = 60
_TIMES = r"\s*[x×*]\s*"
_FIGURE = r"[0-9.,]+"
_SECTION = re.compile(rf"(?:({_FIGURE})\s*([a-z]*?){_TIMES}|([dø⌀φ∅])\s*=?\s*)({_FIGURE})\s*([a-z]*)\.?")
_AXIS = re.compile(r"[^\W_]{1,4}['′]{0,2}")
_LONE_FIGURE = re.compile(r"(?<![^\s;:x])[-−]?[0-9.,]*[0-9](?![^\s;:%])")


@dataclass(frozen=True, eq=False)
class _WithFigures(Name):
    """Text that holds numbers. They are stored with a decimal point, and shown so as to read back the same."""

    def to_form(self, raw: Any, convention: Convention) -> str:
        return re.sub(r"(?<![\w.,])[1-9][0-9]*\.[0-9]{3}(?![0-9])", lambda found: unambiguous(Decimal(found[0])), raw)


def _readable(entry: Name, stored: str, convention: Convention) -> str:
    """Respelled, a text may be empty or too long, and a project that held it could not be opened."""
    entry.read(stored, convention)
    return stored


@dataclass(frozen=True, slots=True)
class Section:
    """In metres. A round one has its diameter as both sides."""

    width: float
    depth: float
    is_round: bool = False

    @property
    def area(self) -> float:
        return self.width * self.depth * (math.pi / 4 if self.is_round else 1)


@dataclass(frozen=True, eq=False)
class SectionEntry(_WithFigures):
    """`30x50`, `.30 x .50`, `300x500 mm`, `D40`."""

    longest: int = 40

    def written(self, raw: object, convention: Convention) -> tuple[list[Decimal], str]:
        return _sides(super().read(raw, convention), convention.file_marks)

    def read(self, raw: object, convention: Convention) -> Any:
        sides, unit = self.written(raw, convention)
        metres = [float(side) * _in_metres(unit) for side in sides]
        return Section(metres[0], metres[-1], len(sides) == 1)

    def from_form(self, text: str, convention: Convention) -> object:
        sides, unit = _sides(Name.read(self, text, convention), convention.marks)
        stored = f"{'D' if len(sides) == 1 else ''}{' x '.join(map(exact, sides))} {unit}"
        return _readable(self, stored, convention)


def _sides(text: str, marks: Marks) -> tuple[list[Decimal], str]:
    parts = _SECTION.fullmatch(text.strip().lower())
    if parts is None or (parts[2] and parts[2] != parts[5]):
        raise InvalidError(Text("“{text}” is not a section. Write it as 30x50, .30 x .50 or D40.", text=excerpt(text)))
    sides = [read_number(side, marks) for side in (parts[1], parts[4]) if side]
    if not all(sides):
        raise InvalidError(Text("A side of the section “{text}” is zero.", text=excerpt(text)))
    unit = parts[5] or _implied_unit(sides, text)
    # `.30x.50 cm` would otherwise weigh next to nothing.
    if not all(0.02 <= float(side) * _in_metres(unit) <= 20 for side in sides):
        raise InvalidError(Text("A side of the section “{text}” is not between 2 cm and 20 m.", text=excerpt(text)))
    return sides, unit_named(unit) or ""


def _implied_unit(sides: list[Decimal], text: str) -> str:
    # Sides of a few units can only be metres, and a side below 100 only centimetres.
    if max(sides) <= 3 and (len(sides) == 1 or min(sides) < 1):
        return "m"
    if 5 <= min(sides) < 100:
        return "cm"
    raise InvalidError(Text("The unit of the section “{text}” is not clear. Add m, cm or mm.", text=excerpt(text)))


def _in_metres(spelling: str) -> float:
    unit = unit_named(spelling)
    metres = factor(unit, "m") if unit else None
    if metres is None:
        raise InvalidError(Text("“{text}” is not a unit of length.", text=excerpt(spelling)))
    return metres


@dataclass(frozen=True, eq=False)
class Spacings(_WithFigures):
    """`4.5 5 4.5`, in metres unless a unit follows; `3x5` is three bays of 5."""

    longest: int = 600

    def read(self, raw: object, convention: Convention) -> Any:
        runs = _runs(super().read(raw, convention), convention.file_marks)
        return tuple(float(length) for count, length in runs for _ in range(count))

    def from_form(self, text: str, convention: Convention) -> object:
        runs = _runs(Name.read(self, text, convention), convention.marks)
        stored = " ".join(f"{count}x{exact(length)}" if count > 1 else exact(length) for count, length in runs)
        return _readable(self, stored, convention)

    def to_form(self, raw: Any, convention: Convention) -> str:
        runs = _runs(raw, convention.file_marks)
        return " ".join(f"{count}x{unambiguous(size)}" if count > 1 else unambiguous(size) for count, size in runs)


def _runs(text: str, marks: Marks) -> list[tuple[int, Decimal]]:
    listed = re.sub(_TIMES, "x", re.sub(r";|,(?=\s|$)", " ", text.lower().replace("@", "x")))
    tokens = re.sub(r"\s+(?=[a-z]+(\s|$))", "", listed).split()
    parts = [re.fullmatch(rf"(?:([0-9]{{1,3}})x)?(-?{_FIGURE})([a-z]*)", token) for token in tokens]
    runs = []
    for token, part in zip(tokens, parts, strict=True):
        if part is None or (part[1] and not int(part[1])):
            cause = Text(
                "“{text}” is not a spacing. Write 4.5 5 4.5, or 3x5 for three bays of 5 m.", text=excerpt(token)
            )
            raise InvalidError(cause)
        # A unit at the end is that of every spacing that has none.
        unit = part[3] or (parts[-1][3] if parts[-1] else "") or "m"
        length = read_number(part[2], marks) * Decimal(str(_in_metres(unit)))
        if not Decimal("0.05") <= length <= 200:
            raise InvalidError(Text("The spacing “{text}” is not between 0.05 m and 200 m.", text=excerpt(token)))
        runs.append((int(part[1] or 1), length))
    if not 1 <= sum(count for count, _ in runs) < MOST_AXES:
        raise InvalidError(Text("A plan has from 2 to {most} axes each way.", most=MOST_AXES))
    return runs


@dataclass(frozen=True, eq=False)
class Axes(Name):
    """`A B C`."""

    longest: int = 400

    def read(self, raw: object, convention: Convention) -> Any:
        names = tuple(re.sub(r"[,;]", " ", super().read(raw, convention)).upper().replace("′", "'").split())
        for index, name in enumerate(names):
            if not _AXIS.fullmatch(name):
                raise InvalidError(
                    Text("“{name}” cannot name an axis. Use up to four letters or digits.", name=excerpt(name))
                )
            if name in names[:index]:
                raise InvalidError(Text("The axis “{name}” stands twice.", name=name))
        return names

    def from_form(self, text: str, convention: Convention) -> object:
        return _readable(self, " ".join(self.read(text, convention)), convention)


@dataclass(frozen=True, eq=False)
class Places(_WithFigures):
    """Crossings, coordinates or shares. They are understood against the grid, in `loads.plan.grid`."""

    longest: int = 20_000

    def from_form(self, text: str, convention: Convention) -> object:
        def plain(found: re.Match[str]) -> str:
            return exact(read_number(found[0], convention.marks)) if re.fullmatch(NUMBER, found[0]) else found[0]

        return self.read(_LONE_FIGURE.sub(plain, " ".join(text.split())), convention)
