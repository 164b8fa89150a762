"""What a number format says about a number: that it is a date, in some unit, or shown at another scale."""

import operator
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import date, timedelta

from loads.cache import kept
from loads.importing.cells import Content, Figure, date_cell, figure_cell
from loads.numbers import unit_named

_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "d") | {9: "0%", 10: "0%"}
_TOKEN = re.compile(r'"[^"]*"|\\.|\[[^\]]*\]|[_*].|general|e[-+](?=[0#])|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"(<=|>=|<>|!=|[<>=]) ?(-?[0-9]+(?:\.[0-9]+)?)")
_COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_DIGITS = {"0", "#", "?", "general"}
_ASIDE = re.compile(r"\bap+rox\w*\.?|\bc/u\b|[()\[\]=:*]", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Look:
    """How one section of a format shows a number."""

    before: str = ""
    after: str = ""
    # What the stored number is divided by.
    divisor: float = 1
    is_percentage: bool = False
    is_date: bool = False
    condition: str = ""


def formatted(stored: str | float, format_id: int, code: str | None) -> Content:
    number = float(stored)
    looks = _looks(_BUILT_IN.get(format_id, "") if code is None else code[:255])
    look = look_for(number, looks)
    if look.is_date:
        return date_cell(str(date(1899, 12, 30) + timedelta(number) if 1 <= number < 1e6 else stored))
    return shown_as(number, look)


def look_for(number: float, looks: Iterable[Look]) -> Look:
    """The first whose condition holds. Sections for negatives and zero are taken to label as the first does."""
    for look in looks:
        found = _CONDITION.search(look.condition)
        if found is None or _COMPARISONS.get(found[1], operator.ne)(number, float(found[2])):
            return look
    return Look()


def shown_as(number: float, look: Look) -> Content:
    if look.is_percentage:
        return figure_cell(number * 100 / look.divisor, "%")
    unit, label = _labelled(look.before, look.after)
    shown = figure_cell(number / look.divisor, unit)
    if unit or not (label or look.divisor != 1):
        return shown
    # With no unit of its own, the heading's may be that of either number.
    stored = figure_cell(number)
    if isinstance(shown, Figure) and isinstance(stored, Figure):
        return replace(shown, label=label, stored=None if stored == shown else stored.number)
    return stored


@kept
def _labelled(before: str, after: str) -> tuple[str, str]:
    """The unit, or else the words after the number, which may be a unit that we do not know."""
    before, after = (_ASIDE.sub(" ", text).strip() for text in (before, after))
    # A letter before a number is a name, as in “N 3.20”.
    if unit := unit_named(after or (before if len(before) > 1 else "")):
        return unit, ""
    return "", after if re.search(r"[^\W\d]|[\"']", after) else ""


@kept
def _looks(code: str) -> tuple[Look, ...]:
    sections: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    return tuple(map(_look, sections))


def _look(tokens: list[str]) -> Look:
    digits = [at for at, token in enumerate(tokens) if token.lower() in _DIGITS] or [len(tokens)]
    number, after = tokens[digits[0] : digits[-1] + 1], tokens[digits[-1] + 1 :]
    while after[:1] in ([","], ["."]):
        number.append(after.pop(0))
    pattern = "".join(token if len(token) == 1 else "|" if _literal(token) in {".", ","} else "" for token in number)
    # Each comma that no digit follows divides by a thousand, and a typed point, as in 0\.00, moves the real one.
    thousands = sum(map(len, re.findall(r",+(?![,0#?])", pattern)))
    moved = re.fullmatch(r"[#,]*0\|(0+),*", pattern)
    return Look(
        before="".join(map(_literal, tokens[: digits[0]])),
        after="".join(map(_literal, after)),
        divisor=10.0 ** min(3 * thousands + (len(moved[1]) if moved else 0), 30),
        is_percentage="%" in tokens,
        is_date=any(token.lower() in {"d", "m", "y", "h", "s"} for token in tokens),
        condition=next((token for token in tokens if token[0] == "[" and _CONDITION.match(token, 1)), ""),
    )


def _literal(token: str) -> str:
    if len(token) == 1:
        return token
    if token.startswith("[$"):
        # A currency, which is how some spreadsheets keep a unit: [$kN/m2-409].
        return re.sub(r"-[0-9A-Fa-f]+$", "", token[2:-1])
    return token[1:-1] if token[0] == '"' else token[1] if token[0] == "\\" else ""
