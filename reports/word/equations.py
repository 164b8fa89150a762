"""Equations as Office Math, which Word edits. They are cut into lines here, since LibreOffice wraps none."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, assert_never

from reports.document.runs import Brackets, Equation, Fraction, Piece, Power, Root, Symbol
from reports.word.markup import escaped

_OPERATOR = re.compile("( [+−×=/] |^[+−] |, )")
# Before which a line is cut, the best first.
_CUTS = ({" = "}, {" + ", " − "}, {" × ", " / ", ", "})
_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
# How much narrower an index or an exponent is.
_SMALL = 0.7


class MathLine(NamedTuple):
    omml: str
    # What its term is.
    label: str = ""


def math_lines(equation: Equation, letters: float, half_points: int) -> Iterator[MathLine]:
    """Each of at most so many letters, unless one number is longer."""

    def lines(maths: Sequence[Piece], label: str = "") -> Iterator[MathLine]:
        *first, last = (_Setter(half_points).line(each) for each in _cut([*_tokens(maths, letters)], letters, _CUTS))
        yield from [*map(MathLine, first), MathLine(last, label)]

    start = [piece for side in equation.sides for piece in (*side, " = ")]
    if not equation.terms:
        yield from lines([*start, *equation.result] if equation.result else start[:-1])
        return
    for number, (term, label) in enumerate(equation.terms):
        yield from lines([*(() if number else start), *term], label)
    yield from lines([" = ", *equation.result])


def _tokens(maths: Sequence[Piece], room: float) -> Iterator[Piece]:
    """With operators apart. What is too wide for a line is written out flat, so that it can be cut."""
    for piece in maths:
        if isinstance(piece, str):
            yield from filter(None, _OPERATOR.split(piece))
        elif isinstance(piece, Symbol) or _width([piece]) <= room - len(" = "):
            yield piece
        else:
            yield from _flat(piece, room)


def _flat(piece: Fraction | Root | Power | Brackets, room: float) -> list[Piece]:
    match piece:
        case Brackets(inner, pair):
            return [pair[0], *_tokens(inner, room), pair[1]]
        case Fraction(top, bottom):
            return ["(", *_tokens(top, room), ")", " / ", "(", *_tokens(bottom, room), ")"]
        case Root(inner):
            return ["√(", *_tokens(inner, room), ")"]
        case Power(base, exponent):
            *first, last = _tokens(base, room)
            return [*first, Power((last,), exponent)]
        case _:
            assert_never(piece)


def _cut(tokens: list[Piece], room: float, cuts: Sequence[set[str]]) -> list[list[Piece]]:
    if not cuts or _width(tokens) <= room:
        return [tokens]
    chunks: list[list[Piece]] = []
    for token in tokens:
        if not chunks or token in cuts[0]:
            chunks.append([])
        chunks[-1].append(token)
    lines: list[list[Piece]] = []
    for chunk in chunks:
        if lines and _width([*lines[-1], *chunk]) <= room:
            lines[-1] += chunk
        else:
            lines += _cut(chunk, room, cuts[1:])
    return lines


def _width(maths: Sequence[Piece]) -> float:
    return sum(map(_letters, maths))


def _letters(piece: Piece) -> float:
    match piece:
        case str():
            return len(piece)
        case Symbol(base, index):
            return 1.4 * len(base) + _SMALL * len(index)
        case Fraction(top, bottom):
            return max(_width(top), _width(bottom)) + 1
        case Root(inner) | Brackets(inner):
            return _width(inner) + 2
        case Power(base, exponent):
            return _width(base) + _SMALL * _width(exponent)
        case _:
            assert_never(piece)


class _Setter:
    def __init__(self, half_points: int) -> None:
        self.type = f'<w:rPr>{_FONT}<w:sz w:val="{half_points}"/></w:rPr>'
        self.control = f"<m:ctrlPr>{self.type}</m:ctrlPr>"

    def line(self, tokens: Sequence[Piece]) -> str:
        # LibreOffice takes an operator with nothing before it for a mistake.
        if isinstance(first := tokens[0], str) and _OPERATOR.fullmatch(first):
            return f"<m:oMath>{self.text(first.lstrip())}{self.maths(tokens[1:])}</m:oMath>"
        return f"<m:oMath>{self.maths(tokens)}</m:oMath>"

    def maths(self, maths: Sequence[Piece]) -> str:
        return "".join(map(self.piece, maths))

    def piece(self, piece: Piece) -> str:
        match piece:
            case str():
                return "".join(map(self.word, filter(None, _OPERATOR.split(piece))))
            case Symbol(base, index):
                letter = self.sign(base) if len(base) == 1 and base.isalpha() else self.text(base, "<w:i/>")
                return self.structure("sSub", e=letter, sub=self.text(index)) if index else letter
            case Fraction(top, bottom):
                return self.structure("f", num=self.maths(top), den=self.maths(bottom))
            case Root(inner):
                return self.structure("rad", '<m:degHide m:val="1"/>', deg="", e=self.maths(inner))
            case Power(base, exponent):
                return self.structure("sSup", e=self.maths(base), sup=self.maths(exponent))
            case Brackets(inner, "()") if all(isinstance(each, str | Symbol) for each in inner):
                # Round one line, LibreOffice draws those that stretch so thin that they read as an absolute value.
                return self.text("(") + self.maths(inner) + self.text(")")
            case Brackets(inner, pair):
                ends = f'<m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/>'
                return self.structure("d", ends, e=self.maths(inner))
            case _:
                assert_never(piece)

    def structure(self, name: str, properties: str = "", **arguments: str) -> str:
        inside = "".join(f"<m:{key}>{each}</m:{key}>" for key, each in arguments.items())
        return f"<m:{name}><m:{name}Pr>{properties}{self.control}</m:{name}Pr>{inside}</m:{name}>"

    def word(self, word: str) -> str:
        return self.sign(word.strip()) if word in {" + ", " − ", " × ", " = "} else self.text(word)

    def sign(self, sign: str) -> str:
        return f"<m:r>{self.type}<m:t>{escaped(sign)}</m:t></m:r>"

    def text(self, text: str, more: str = "") -> str:
        """As it is: neither program reads a unit's stroke, or a name, as mathematics."""
        own = self.type.replace(_FONT, _FONT + more)
        return f'<m:r><m:rPr><m:nor/></m:rPr>{own}<m:t xml:space="preserve">{escaped(text)}</m:t></m:r>'
