"""The memo's blocks as HTML, for WeasyPrint and `memo.css`."""

import re
from collections.abc import Iterable
from html import escape
from typing import assert_never

from django.utils.safestring import SafeString, mark_safe

from loads.numbers import HTML
from reports.document.blocks import (
    Block,
    Bullets,
    Facts,
    Figure,
    Gallery,
    Key,
    Line,
    Paragraph,
    Row,
    Table,
    Tiles,
    Title,
    Together,
    Working,
)
from reports.document.runs import (
    Brackets,
    Break,
    Equation,
    Fraction,
    Maths,
    PageOf,
    Piece,
    Power,
    Root,
    Run,
    Runs,
    Styled,
    Symbol,
    plain,
)

_STRESSES = {
    "strong": ("b", ""),
    "fails": ("b", "fails"),
    "emphasis": ("em", ""),
    "subscript": ("sub", ""),
    "note": ("small", ""),
    "line": ("div", ""),
}
_ROLES = {"text": "", "lead": "lead", "minor": "minor", "legend": "minor legend"}
_FRAMES = {
    "page": "",
    "swatch": "",
    "section": "section-drawing",
    "diagram": "diagram",
    "sketch": "sketch",
    "span": "span",
}
# An equation of more letters may wrap, which must not be at the stroke of a unit.
_ONE_LINE = 56
_UNIT_WITH_STROKE = re.compile("(?<=\xa0)[A-Za-z·]+/[a-z]+[²³⁴]?")


def html_of(blocks: Iterable[Block]) -> SafeString:
    return mark_safe("\n".join(map(_block, blocks)))


def _tag(name: str, inside: str, *classes: str) -> str:
    named = " ".join(filter(None, classes))
    return f'<{name} class="{named}">{inside}</{name}>' if named else f"<{name}>{inside}</{name}>"


def _block(block: Block) -> str:
    match block:
        case Title(level, runs, aside):
            return _tag(f"h{level}", _runs(runs) + (aside and " " + _tag("span", escape(aside), "minor")))
        case Paragraph(runs, role):
            return _tag("p", _runs(runs), _ROLES[role])
        case Bullets(items, is_small):
            return _tag("ul", "\n".join(_tag("li", _runs(x.runs), "fails" * x.fails) for x in items), "said" * is_small)
        case Facts(rows):
            return _tag("table", "".join(f"<tr><th>{_runs(a)}</th><td>{_runs(b)}</td></tr>" for a, b in rows), "facts")
        case Tiles(tiles):
            cells = ("<td><b>{1}</b> {2}<small>{0}</small></td>".format(*map(escape, tile)) for tile in tiles)
            return _tag("table", _tag("tr", "".join(cells)), "tiles")
        case Table():
            return _table(block)
        case Working(lines):
            return _tag("table", "".join(map(_line, lines)), "working")
        case Figure(svg, kind, title):
            drawn = (title and _tag("h3", escape(title))) + svg
            return _tag("div", drawn, _FRAMES[kind]) if _FRAMES[kind] else drawn
        case Gallery(figures, is_loose):
            return _tag("div", "".join(map(_block, figures)), "pictures" * is_loose)
        case Key(figures):
            return _tag("p", " ".join(_tag("span", f"{x.svg}\xa0{escape(x.title)}") for x in figures), "key")
        case Together(blocks):
            return _tag("div", html_of(blocks), "whole")
        case _:
            assert_never(block)


def _table(table: Table) -> str:
    columns = "".join(f'<col style="width:{each.width:.1f}mm">' for each in table.columns)
    kinds = ["w" * each.is_words for each in table.columns]
    labels = (_runs(x.label) + (_tag("small", _runs(x.unit)) if x.unit else "") for x in table.columns)
    head = _tag("tr", "".join(map(_tag, ["th"] * len(kinds), labels, kinds)))
    bands = [
        f'<tr class="band"><th colspan="{len(kinds)}">{_runs(part.title)}</th></tr>' * bool(part.title)
        for part in table.parts
    ]
    bodies = ["".join(_row(row, kinds) for row in part.rows) for part in table.parts]
    if len(table.parts) == 1:
        head, body = head + bands[0], _tag("tbody", bodies[0])
    else:
        body = "".join(_tag("tbody", band + rows, "whole") for band, rows in zip(bands, bodies, strict=True))
    inside = f"<colgroup>{columns}</colgroup><thead>{head}</thead>{body}"
    return _tag("table", inside, "grid", "whole" * table.is_whole, "shortened" * table.is_shortened)


def _row(row: Row, kinds: list[str]) -> str:
    cells = (_tag("td", _runs(cell), kind) for cell, kind in zip(row.cells, kinds, strict=True))
    return _tag("tr", "".join(cells), *row.marks, "tall" * row.is_tall)


def _line(line: Line) -> str:
    cells = {"what": escape(line.title), "equation": _equation(line.equation), "clause": escape(line.clause)}
    return _tag("tr", "".join(_tag("td", cell, kind) for kind, cell in cells.items()), "tall" * line.is_tall)


def _runs(runs: Runs) -> str:
    return "".join(map(_run, runs))


def _run(run: Run) -> str:
    match run:
        case str() | Symbol():
            return _piece(run)
        case Styled(stress, runs):
            name, kind = _STRESSES[stress]
            return _tag(name, _runs(runs), kind)
        case Break():
            return "<br>"
        case PageOf(chapter, words):
            return f'<a class="paged" href="#{chapter}">{escape(words)}</a>'
        case Equation():
            return _tag("div", _equation(run), "equation")
        case _:
            assert_never(run)


def _equation(equation: Equation) -> str:
    """A line may break before an equals sign."""
    sides, result = [*map(_maths, equation.sides)], [_tag("b", _maths(equation.result))] * bool(equation.result)
    if not equation.terms:
        return _unbroken(" =\xa0".join([*sides, *result]), plain((equation,)))
    terms = " <br>".join(
        _unbroken(_maths(term), plain(term)) + _tag("span", label and f"\xa0\xa0 {escape(label)}", "label")
        for term, label in equation.terms
    )
    return " =\xa0".join([*sides, terms + "<br>" * (len(equation.terms) > 1), *result])


def _unbroken(html: str, letters: str) -> str:
    return _UNIT_WITH_STROKE.sub(r"<nobr>\g<0></nobr>", html) if len(letters) > _ONE_LINE else html


def _maths(maths: Maths) -> str:
    return "".join(map(_piece, maths))


def _piece(piece: Piece) -> str:
    match piece:
        case str():
            return HTML.literal(piece)
        case Symbol(base, index):
            return HTML.subscripted(base, index)
        case Fraction(top, bottom):
            return HTML.fraction(_maths(top), _maths(bottom))
        case Root(inner):
            return HTML.root(_maths(inner))
        case Power(base, exponent):
            return HTML.power(_maths(base), _maths(exponent))
        case Brackets(inner, pair):
            return HTML.brackets(_maths(inner), pair)
        case _:
            assert_never(piece)
