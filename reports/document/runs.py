"""What a line of the memo is made of, whatever it is set in.

A phrase that is marked safe is read as markup, since translations and the screen's symbols come that way. Any other
is text, whatever it holds.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import unescape
from typing import Literal, assert_never

from django.utils.safestring import SafeString

from loads.numbers import Step, Tagged

TAGGED = Tagged()
# Where `plain` has a line end.
NEW_LINE = "\v"
_TAG = re.compile("<([^>]*)>")

# A note is in small type. It and a line each have a line to themselves.
Stress = Literal["strong", "emphasis", "subscript", "note", "line", "fails"]
_STRESSES: dict[str, Stress] = {"b": "strong", "em": "emphasis", "sub": "subscript", "small": "note", "div": "line"}


@dataclass(frozen=True, slots=True)
class Styled:
    stress: Stress
    runs: "Runs"


@dataclass(frozen=True, slots=True)
class Break:
    pass


@dataclass(frozen=True, slots=True)
class Symbol:
    base: str
    index: str = ""


@dataclass(frozen=True, slots=True)
class PageOf:
    """Words that are followed by the page on which a chapter starts."""

    chapter: str
    words: str


@dataclass(frozen=True, slots=True)
class Fraction:
    top: "Maths"
    bottom: "Maths"


@dataclass(frozen=True, slots=True)
class Root:
    inner: "Maths"


@dataclass(frozen=True, slots=True)
class Power:
    base: "Maths"
    exponent: "Maths"


@dataclass(frozen=True, slots=True)
class Brackets:
    inner: "Maths"
    pair: str


@dataclass(frozen=True, slots=True)
class Equation:
    """Its sides, then its terms if it is a sum that names them, then its result. It has a line to itself."""

    sides: tuple["Maths", ...]
    terms: tuple[tuple["Maths", str], ...] = ()
    result: "Maths" = ()


Piece = str | Symbol | Fraction | Root | Power | Brackets
Maths = tuple[Piece, ...]
Run = str | Styled | Break | Symbol | PageOf | Equation
Runs = tuple[Run, ...]


@dataclass
class _Tag:
    name: str
    inside: list["str | _Tag"]


def runs_of(phrase: object) -> Runs:
    if isinstance(phrase, SafeString):
        return _runs(_read(phrase))
    if isinstance(phrase, Styled | Break | Symbol | PageOf | Equation):
        return (phrase,)
    if type(phrase) is tuple:
        return tuple(run for each in phrase for run in runs_of(each))
    return (text,) if (text := str(phrase)) else ()


def maths_of(tagged: str) -> Maths:
    return _maths(_read(tagged))


def equation_of(step: Step) -> Equation:
    """Of a step that was set as `TAGGED`."""
    *sides, result = step.sides
    terms = step.terms if step.substitution in sides else ()
    return Equation(
        tuple(map(maths_of, sides[:-1] if terms else sides)),
        tuple((maths_of(term), label) for term, label in terms),
        maths_of(result),
    )


def _read(markup: str) -> list[str | _Tag]:
    opened = [_Tag("", [])]
    for index, piece in enumerate(_TAG.split(markup)):
        if index % 2 == 0:
            opened[-1].inside += [unescape(piece)] if piece else []
        elif not piece.startswith("/"):
            opened[-1].inside.append(tag := _Tag(piece, []))
            opened += [] if piece == "br" else [tag]
        elif opened.pop().name != piece[1:] or not opened:
            raise ValueError(f"<{piece}> closes nothing in {markup}")
    if opened[1:]:
        raise ValueError(f"<{opened[-1].name}> is not closed in {markup}")
    return opened[0].inside


def _with_symbols(nodes: list[str | _Tag]) -> Iterator[str | Symbol | _Tag]:
    rest = nodes[::-1]
    while rest:
        match rest.pop(), rest[-1:]:
            case _Tag("var", [str(base)]), [_Tag("sub", [str(index)])]:
                rest.pop()
                yield Symbol(base, index)
            case _Tag("var", [str(base)]), _:
                yield Symbol(base)
            case _Tag("var", []), _:
                continue
            case node, _:
                yield node


def _runs(nodes: list[str | _Tag]) -> Runs:
    return tuple(_run(node) if isinstance(node, _Tag) else node for node in _with_symbols(nodes))


def _run(tag: _Tag) -> Run:
    if tag.name == "br":
        return Break()
    if tag.name in _STRESSES:
        return Styled(_STRESSES[tag.name], _runs(tag.inside))
    raise ValueError(f"A phrase of the memo cannot hold <{tag.name}>")


def _maths(nodes: list[str | _Tag]) -> Maths:
    return tuple(_piece(node) if isinstance(node, _Tag) else node for node in _with_symbols(nodes))


def _piece(tag: _Tag) -> Piece:
    match tag:
        case _Tag("fraction", [_Tag("of", top), _Tag("of", bottom)]):
            return Fraction(_maths(top), _maths(bottom))
        case _Tag("power", [_Tag("of", base), _Tag("of", exponent)]):
            return Power(_maths(base), _maths(exponent))
        case _Tag("root", inner):
            return Root(_maths(inner))
        case _Tag("brackets", [str(pair), _Tag("of", inner)]):
            return Brackets(_maths(inner), pair)
    raise ValueError(f"An equation of the memo cannot hold <{tag.name}>")


def plain(runs: Runs | Maths) -> str:
    """Their letters alone, by which to reckon the room that they take."""
    return "".join(run if isinstance(run, str) else _letters(run) for run in runs)


def _letters(run: Styled | Break | PageOf | Equation | Symbol | Fraction | Root | Power | Brackets) -> str:
    match run:
        case Styled():
            return plain(run.runs)
        case Break():
            return NEW_LINE
        case PageOf():
            return run.words
        case Symbol():
            return run.base + run.index
        case Fraction(first, second) | Power(first, second):
            return plain(first) + plain(second)
        case Root():
            return "√" + plain(run.inner)
        case Brackets():
            return run.pair[0] + plain(run.inner) + run.pair[1]
        case Equation():
            terms = f" {NEW_LINE}".join(plain(term) + (label and f"   {label}") for term, label in run.terms)
            sides = [*map(plain, run.sides), terms + NEW_LINE * (len(run.terms) > 1), plain(run.result)]
            return " = ".join(filter(None, sides))
        case _:
            assert_never(run)
