"""The entries for sections, axes, spacings, directions and places on the plan."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, ClassVar, NamedTuple

from loads.document.entries import Choice, Convention, Name
from loads.document.profiles import Profile, profile_in
from loads.messages import InvalidError, Text, Words, excerpt
from loads.numbers import NUMBER, Marks, exact, factor, figure, read_number, unambiguous, unit_named

MOST_AXES = 60
_TIMES = r"\s*[x×*]\s*"
_FIGURE = r"[0-9.,]+"
_SECTION = re.compile(rf"(?:({_FIGURE})\s*([a-z]*?){_TIMES}|([dø⌀φ∅])\s*=?\s*)({_FIGURE})\s*([a-z]*)\.?")
_FLANGED = re.compile(rf"([lt])\s*({_FIGURE}){_TIMES}({_FIGURE}){_TIMES}({_FIGURE})\s*([a-z]*)\.?")
_ANGLE = re.compile(rf"([-−+]?{_FIGURE})\s*(°|º|deg|grados?|degrees?|)")
_APERTURE = re.compile(rf"({_FIGURE})[\s:]+({_FIGURE}){_TIMES}({_FIGURE})\s*m?")
_AXIS = re.compile(r"[^\W_]{1,4}['′]{0,2}")
_LONE_FIGURE = re.compile(r"(?<![^\s;:x|])[-−]?[0-9.,]*[0-9](?![^\s;:%|])")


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
    # "L" or "T", with the thickness of its legs.
    flanged: str = ""
    leg: float = 0.0
    # Of steel or timber. It weighs what this says, and takes the place of no slab.
    profile: Profile | None = None

    @property
    def area(self) -> float:
        """That it fills."""
        if self.profile:
            return 0.0
        if self.flanged:
            return self.leg * (self.width + self.depth - self.leg)
        return self.width * self.depth * (math.pi / 4 if self.is_round else 1)


@dataclass(frozen=True, eq=False)
class SectionEntry(_WithFigures):
    """`30x50`, `.30 x .50`, `300x500 mm`, `D40`; or a profile: `IPE 300`, `tubo 100x50x2`, `42.2 kg/m`."""

    longest: int = 40
    is_concrete: bool = False

    def _profile(self, text: str, marks: Marks) -> Profile | None:
        found = profile_in(text, marks)
        if found and self.is_concrete:
            raise InvalidError(Text("This is cast in concrete. Give its two sides, such as 15x25."))
        return found

    def written(self, raw: object, convention: Convention) -> tuple[list[Decimal], str]:
        return _sides(super().read(raw, convention), convention.file_marks)

    def read(self, raw: object, convention: Convention) -> Any:
        if profile := self._profile(super().read(raw, convention), convention.file_marks):
            return Section(profile.width, profile.depth, profile.is_round, profile=profile)
        sides, unit = self.written(raw, convention)
        metres = [float(side) * _in_metres(unit) for side in sides]
        return Section(metres[0], metres[-1], len(sides) == 1)

    def from_form(self, text: str, convention: Convention) -> object:
        if profile := self._profile(Name.read(self, text, convention), convention.marks):
            return _readable(self, profile.name, convention)
        sides, unit = _sides(text, convention.marks)
        stored = f"{'D' if len(sides) == 1 else ''}{' x '.join(map(exact, sides))} {unit}"
        return _readable(self, stored, convention)


@dataclass(frozen=True, eq=False)
class ColumnSection(SectionEntry):
    """Also `L 60x80x25` and `T 80x60x25`: along X, along Y, and the thickness of the legs."""

    def written(self, raw: object, convention: Convention) -> tuple[list[Decimal], str]:
        flanged = _flanged(Name.read(self, raw, convention), convention.file_marks)
        return flanged[1:] if flanged else super().written(raw, convention)

    def read(self, raw: object, convention: Convention) -> Any:
        if (flanged := _flanged(Name.read(self, raw, convention), convention.file_marks)) is None:
            return super().read(raw, convention)
        width, depth, leg = (float(side) * _in_metres(flanged[2]) for side in flanged[1])
        return Section(width, depth, False, flanged[0], leg)

    def from_form(self, text: str, convention: Convention) -> object:
        if (flanged := _flanged(Name.read(self, text, convention), convention.marks)) is None:
            return super().from_form(text, convention)
        return _readable(self, f"{flanged[0]} {' x '.join(map(exact, flanged[1]))} {flanged[2]}", convention)


def _flanged(text: str, marks: Marks) -> tuple[str, list[Decimal], str] | None:
    if (parts := _FLANGED.fullmatch(text.strip().lower())) is None:
        return None
    sides, unit = _measured([read_number(side, marks) for side in parts.group(2, 3, 4)], parts[5], text)
    if sides[2] >= min(sides[:2]):
        raise InvalidError(Text("The last figure of “{text}” is its legs' thickness, the least.", text=excerpt(text)))
    return parts[1].upper(), sides, unit


def _sides(text: str, marks: Marks) -> tuple[list[Decimal], str]:
    parts = _SECTION.fullmatch(text.strip().lower())
    if parts is None or (parts[2] and parts[2] != parts[5]):
        raise InvalidError(
            Text(
                "“{text}” is not a section. Write it as 30x50, D40, IPE 300, tubo 100x50x2 or 42.2 kg/m.",
                text=excerpt(text),
            )
        )
    return _measured([read_number(side, marks) for side in (parts[1], parts[4]) if side], parts[5], text)


def _measured(sides: list[Decimal], typed_unit: str, text: str) -> tuple[list[Decimal], str]:
    if not all(sides):
        raise InvalidError(Text("A side of the section “{text}” is zero.", text=excerpt(text)))
    unit = typed_unit or _implied_unit(sides, text)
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


def _degrees(text: str, marks: Marks, *, needs_unit: bool) -> Decimal | None:
    parts = _ANGLE.fullmatch(text.strip().lower())
    if parts is None or (needs_unit and not parts[2]):
        return None
    if abs(angle := read_number(parts[1].removeprefix("+"), marks)) > 360:
        raise InvalidError(Text("The angle “{text}” is more than a full turn.", text=excerpt(text)))
    return angle


@dataclass(frozen=True, eq=False)
class Angle(_WithFigures):
    """`30 deg`, from X and anticlockwise. It is read as degrees."""

    longest: int = 40

    def unit(self, convention: Convention) -> str:
        return "°"

    def _angle(self, raw: object, convention: Convention, marks: Marks, *, needs_unit: bool) -> Decimal:
        if (angle := _degrees(Name.read(self, raw, convention), marks, needs_unit=needs_unit)) is None:
            raise InvalidError(Text("“{text}” is not an angle, such as 30 deg.", text=excerpt(raw)))
        return angle

    def read(self, raw: object, convention: Convention) -> Any:
        return float(self._angle(raw, convention, convention.file_marks, needs_unit=True))

    def from_form(self, text: str, convention: Convention) -> object:
        return _readable(
            self, f"{exact(self._angle(text, convention, convention.marks, needs_unit=False))} deg", convention
        )

    def to_form(self, raw: Any, convention: Convention) -> str:
        return unambiguous(self._angle(raw, convention, convention.file_marks, needs_unit=True))


@dataclass(frozen=True, eq=False)
class SpanDirection(Choice):
    """One of its choices, or an angle, which is read as degrees."""

    widget: ClassVar[str] = "direction"

    def read(self, raw: object, convention: Convention) -> object:
        if isinstance(raw, str) and raw in self.choices:
            return raw
        angle = (
            _degrees(raw, convention.file_marks, needs_unit=True) if isinstance(raw, str) and len(raw) < 40 else None
        )
        if angle is None:
            cause = Text(
                "“{value}” is not one of: {choices}, or an angle such as 30 deg.",
                value=excerpt(raw),
                choices=", ".join(self.choices),
            )
            raise InvalidError(cause)
        return float(angle)

    def from_form(self, text: str, convention: Convention) -> object:
        angle = _degrees(text, convention.marks, needs_unit=False) if len(text) < 30 else None
        self.read(stored := text if angle is None else f"{exact(angle)} deg", convention)
        return stored

    def to_form(self, raw: Any, convention: Convention) -> str:
        angle = _degrees(raw, convention.file_marks, needs_unit=True)
        return str(raw) if angle is None else f"{unambiguous(angle)}°"

    def words(self, direction: str | float) -> Words:
        if isinstance(direction, str):
            return self.choices[direction]
        return Text("One way, at {angle}° from X", angle=figure(direction))


class Aperture(NamedTuple):
    """A door or a window, in metres. `start` is its nearer side, from the start of the wall."""

    start: float
    width: float
    height: float


@dataclass(frozen=True, eq=False)
class Apertures(_WithFigures):
    """`1.2 0.9x2.1; 3 1.5x1.2`: where each starts along its wall, and its width × height."""

    longest: int = 1000

    def read(self, raw: object, convention: Convention) -> Any:
        listed = _apertures(super().read(raw, convention), convention.file_marks)
        return tuple(Aperture(*map(float, each)) for each in listed)

    def from_form(self, text: str, convention: Convention) -> object:
        listed = _apertures(Name.read(self, text, convention), convention.marks)
        return _readable(self, "; ".join("{} {} x {}".format(*map(exact, each)) for each in listed), convention)


def _apertures(text: str, marks: Marks) -> list[list[Decimal]]:
    found = []
    for each in filter(None, map(str.strip, text.lower().split(";"))):
        if (parts := _APERTURE.fullmatch(each)) is None:
            cause = Text(
                "“{text}” is not a door or a window. Write where it starts, and its width × height: 1.2 0.9x2.1",
                text=excerpt(each),
            )
            raise InvalidError(cause)
        found.append([read_number(part, marks) for part in parts.groups()])
        if not all(Decimal("0.1") <= side <= 20 for side in found[-1][1:]):
            raise InvalidError(Text("A side of “{text}” is not between 0.1 m and 20 m.", text=excerpt(each)))
    return found


@dataclass(frozen=True, eq=False)
class Places(_WithFigures):
    """Crossings, coordinates or shares. They are understood against the plan, in `loads.plan.places`."""

    longest: int = 20_000

    def from_form(self, text: str, convention: Convention) -> object:
        def plain(found: re.Match[str]) -> str:
            return exact(read_number(found[0], convention.marks)) if re.fullmatch(NUMBER, found[0]) else found[0]

        return self.read(_LONE_FIGURE.sub(plain, " ".join(text.split())), convention)
