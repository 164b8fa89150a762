"""What a label says of a member: its name and its section, as in “V-101 (25x50)”."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from loads.document import profile_in
from loads.importing.drawings.columns import centimetres
from loads.importing.drawings.entities import Writing
from loads.messages import InvalidError
from loads.numbers import Marks

_FIGURE = r"(?:[0-9]{1,4}(?:[.,][0-9]{1,3})?|[.,][0-9]{1,3})"
_SIZE = re.compile(rf"(?<![0-9.,/])({_FIGURE}) ?(?:[CM]?M|\")? ?[X×*/] ?({_FIGURE}) ?([CM]?M\b|\")?(?! ?[X×*0-9])")
_SIDE = rf"(BW?|H) ?[=:] ?({_FIGURE}) ?([CM]?M\b|\")?"
_NAMED_SIDES = re.compile(rf"\b{_SIDE}[ ,;X×/Y]*{_SIDE}(?![0-9])")
_STEEL = re.compile(r"\b(?:IPE|IPN|HE[ABM]|UPN|W) ?[0-9]{1,4}(?: ?X ?[0-9.]{1,5})?")
_NAME = re.compile(
    r"(?:(?:VIGA|TRABE|BEAM|COLUMNA|COLUMN|COL|PILAR)\.? )?"
    r"([A-Z]{1,3}[-.]?[0-9]{1,4}[A-Z']?|[VTC]-?[A-Z]{1,2})(?![\w.,]|\s?X)"
)
_KINDS = {"beam": re.compile(r"V|T(?!IP|YP)|B|G\W?[0-9]"), "column": re.compile(r"C|P(?!L|B\b)|K")}
_METRES = {"M": 1.0, "CM": 0.01, "MM": 0.001, '"': 0.0254}


class Label(NamedTuple):
    writing: Writing
    # "beam", "column", "other", or nothing for a bare size.
    kind: str
    name: str
    # In metres.
    sides: tuple[float, ...] = ()
    profile: str = ""

    @property
    def section(self) -> str:
        return self.profile or (centimetres(*self.sides) if self.sides else "")


def labels_in(writings: Iterable[Writing], *, is_imperial: bool) -> list[Label]:
    """A name with no size takes the one that it has elsewhere, as in a schedule."""
    found = [label for each in writings if (label := _label(each, is_imperial=is_imperial))]
    sized: dict[str, set[tuple[tuple[float, ...], str]]] = {}
    for each in (each for each in found if each.name and each.section):
        sized.setdefault(each.name, set()).add((each.sides, each.profile))
    known = {name: own.pop() for name, own in sized.items() if len(own) == 1}
    return [x if x.section or x.name not in known else Label(*x[:3], *known[x.name]) for x in found]


def _label(writing: Writing, *, is_imperial: bool) -> Label | None:
    words = _NAMED_SIDES.sub(_as_size, writing.words.upper().replace("–", "-"))
    profile = _profile(words)
    named = None if _STEEL.match(words) else _NAME.match(words)
    size = None if profile else _SIZE.search(words, named.end() if named else 0)
    sides = _sides(size, is_imperial=is_imperial) if size else ()
    if not (named or sides or profile):
        return None
    is_bare = not named and not re.search("[A-Z]", words[: size.start()] if size else "")
    kind = "" if is_bare else next((kind for kind, start in _KINDS.items() if start.match(words)), "other")
    return Label(writing, kind, named[1] if named else "", sides, profile)


def _as_size(found: re.Match[str]) -> str:
    """“B=25 H=50” as “25X50”."""
    (first, width, unit), (second, depth, other) = sorted(
        [found.group(1, 2, 3), found.group(4, 5, 6)], key=lambda x: x[0]
    )
    is_clear = first != "H" and second == "H" and (unit == other or not (unit and other))
    return f"{width}X{depth}{unit or other or ''}" if is_clear else found[0]


def _profile(words: str) -> str:
    if found := _STEEL.search(words):
        with suppress(InvalidError):
            if profile := profile_in(found[0], Marks()):
                return profile.name
    return ""


def _sides(size: re.Match[str], *, is_imperial: bool) -> tuple[float, ...]:
    numbers = [float(each.replace(",", ".")) for each in size.group(1, 2)]
    unit = size[3] or ("M" if max(numbers) <= 3 else "MM" if min(numbers) >= 100 else '"' if is_imperial else "CM")
    sides = tuple(each * _METRES[unit] for each in numbers)
    # A scale or a bar's size is written much the same.
    return sides if all(0.095 <= side <= 2.5 for side in sides) else ()
