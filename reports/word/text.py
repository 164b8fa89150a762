"""Runs as Word's paragraphs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby
from typing import assert_never

from reports.document.runs import Break, Equation, PageOf, Run, Runs, Styled, Symbol
from reports.word import markup
from reports.word.equations import math_lines
from reports.word.styles import Styles

_MATH_HALF_POINTS = 18
# In mm. LibreOffice sets equations at 12 points whatever they ask for, and they must fit there too.
_MATH_LETTER = 1.95
# Where a note or a line starts or ends, which breaks the line if there is more on it.
_APART = ""


@dataclass(frozen=True)
class Look:
    style: str = ""
    is_bold: bool | None = None
    is_italic: bool = False
    is_index: bool = False
    half_points: int = 0


PLAIN, BOLD = Look(), Look(is_bold=True)
MUTED, NOTE, FAILS = Look("CargasMuted"), Look("CargasNote", is_bold=False), Look("CargasFails", is_bold=True)


@dataclass
class Text:
    styles: Styles
    # The number of each, by its key.
    chapters: Mapping[str, int]

    def paragraphs(self, style: str, runs: Runs, width: float, look: Look = PLAIN, properties: str = "") -> str:
        """One, but for equations, which take one for each line. `width` is in mm."""
        found: list[str] = []
        for _is_equation, group in groupby(runs, lambda run: isinstance(run, Equation)):
            own = tuple(group)
            lines = [line for each in own if isinstance(each, Equation) for line in self._lines(each, width)]
            found += lines or [self.inline(own, look)]
        return "".join(markup.paragraph(self.styles[style], each, properties) for each in found or [""])

    def _lines(self, equation: Equation, width: float) -> Iterator[str]:
        for omml, label in math_lines(equation, width / _MATH_LETTER, _MATH_HALF_POINTS):
            if label:
                yield omml + self.run(f"\xa0\xa0 {label}", NOTE)
            else:
                yield f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{omml}</m:oMathPara>'

    def inline(self, runs: Runs, look: Look = PLAIN) -> str:
        found, is_apart = list[str](), False
        for piece in (piece for run in runs for piece in self._pieces(run, look)):
            if piece != _APART:
                found += [markup.BREAK, piece] if is_apart and found else [piece]
            is_apart = piece == _APART
        return "".join(found)

    def _pieces(self, run: Run, look: Look) -> Iterator[str]:
        match run:
            case str():
                yield self.run(run, look)
            case Symbol(base, index):
                yield self.run(base, replace(look, is_italic=True))
                yield from [self.run(index, replace(look, is_index=True))] if index else []
            case Styled(stress, runs):
                inner = replace(look, **_STRESSES[stress])  # type: ignore[arg-type]
                edge = [_APART] * (stress in {"note", "line"})
                yield from [*edge, *(piece for each in runs for piece in self._pieces(each, inner)), *edge]
            case Break():
                yield markup.BREAK
            case PageOf(chapter, words):
                # Until Word has counted the pages, it names the chapter.
                page = markup.page_of(chapter, self.run(f"(§\xa0{self.chapters[chapter]})", look))
                yield self.run(f"{words} ", look) + page
            case Equation():
                raise ValueError("An equation needs a paragraph of its own")
            case _:
                assert_never(run)

    def run(self, text: str, look: Look = PLAIN) -> str:
        properties = (
            (look.style and f'<w:rStyle w:val="{self.styles[look.style]}"/>')
            + {None: "", True: "<w:b/>", False: '<w:b w:val="0"/>'}[look.is_bold]
            + "<w:i/>" * look.is_italic
            + f'<w:sz w:val="{look.half_points}"/>' * bool(look.half_points)
            + '<w:vertAlign w:val="subscript"/>' * look.is_index
        )
        return markup.run(text, properties)


_STRESSES: dict[str, dict[str, object]] = {
    "strong": {"is_bold": True},
    "emphasis": {"is_italic": True},
    "subscript": {"is_index": True},
    "note": {"style": NOTE.style, "is_bold": False},
    "fails": {"style": FAILS.style, "is_bold": True},
    "line": {},
}
