"""The memo's blocks as the body of a Word document."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import assert_never

from reports.document.blocks import (
    TEXT_WIDTH,
    Block,
    Bullets,
    Column,
    Facts,
    Figure,
    Gallery,
    Key,
    Paragraph,
    Row,
    Table,
    Tiles,
    Title,
    Together,
    Working,
)
from reports.document.runs import Runs, Styled
from reports.word.figures import Picture
from reports.word.markup import paragraph, twips
from reports.word.paper import Paper
from reports.word.text import BOLD, FAILS, MUTED, PLAIN, Look, Text

_KEEP, _INDENT = "<w:keepNext/>", '<w:ind w:left="100"/>'
_ROLES = {"text": "Normal", "lead": "Normal", "minor": "CargasMinor", "legend": "CargasMinor"}
_MARKS = {"sum": BOLD, "fails": FAILS, "minor": MUTED}
_RULED = '<w:tcBorders><w:top w:val="single" w:sz="4" w:space="0" w:color="auto"/></w:tcBorders>'
_HEAD, _WHOLE = "<w:cantSplit/><w:tblHeader/>", "<w:cantSplit/>"
# In mm: a cell's margins, and what a drawing leaves of the page for its title and its key.
_MARGINS, _AROUND_DRAWING = 1.6, 25
# Of the text's width.
_LABELS, _WORKING = 0.36, (0.21, 0.66, 0.13)
# A column's needs are reckoned for the PDF's type. Word's may be wider by this, at `_CELL_SIZE` half points.
_WIDER, _CELL_SIZE = 1.1, 15


@dataclass
class Body:
    paper: Paper
    text: Text
    pictures: Mapping[str, Picture]

    def blocks(self, blocks: Sequence[Block], *, together: bool = False) -> str:
        def is_kept(following: Block | None) -> bool:
            is_legend = isinstance(following, Paragraph) and following.role == "legend"
            return following is not None and (together or is_legend)

        pairs = zip(blocks, [*blocks[1:], None], strict=False)
        return "".join(self._block(block, _KEEP * is_kept(following)) for block, following in pairs)

    def _block(self, block: Block, keep: str) -> str:
        """`keep` ties it to the next."""
        text, width, styles = self.text, self.paper.width, self.paper.styles
        match block:
            case Title(level, runs, aside):
                beside = aside and text.run(f" {aside}", replace(MUTED, is_bold=False))
                return paragraph(styles[f"Heading{level}"], text.inline(runs) + beside)
            case Paragraph(runs, role):
                return text.paragraphs(_ROLES[role], runs, width, properties=_KEEP if role == "lead" else keep)
            case Bullets(items):
                looks = ((item.runs, FAILS if item.fails else PLAIN) for item in items)
                return "".join(text.paragraphs("ListBullet", x, width, look, self.paper.bullet) for x, look in looks)
            case Facts():
                return self.facts(block, _LABELS, keep)
            case Tiles(tiles):
                each = width / len(tiles)
                figures = (text.run(x.number, Look("CargasHeadline")) for x in tiles)
                words = (text.inline((f" {x.unit}", Styled("note", (x.label,)))) for x in tiles)
                cells = (paragraph(styles["CargasFact"], a + b) for a, b in zip(figures, words, strict=True))
                return self._table("CargasTiles", [each] * len(tiles), [_row(_cell(x, each) for x in cells)], keep)
            case Table():
                return self._grid(block, keep)
            case Working():
                return self._working(block, keep)
            case Figure():
                return self._figure(block, width, keep)
            case Gallery(figures):
                cells = (self._figure(each, width / 2, "") for each in figures)
                rows = [
                    _row(_cell(x, width / 2) for x in pair) for pair in _pairs(cells, paragraph(styles["CargasGap"]))
                ]
                return self._table("CargasGallery", [width / 2] * 2, rows, keep) if rows else ""
            case Key(figures):
                entries = (self.paper.drawing(self.pictures[x.svg]) + text.run(f"\xa0{x.title}\u2003") for x in figures)
                return paragraph(styles["CargasMinor"], "".join(entries), keep)
            case Together(blocks):
                return self.blocks(blocks, together=True)
            case _:
                assert_never(block)

    def _figure(self, figure: Figure, room: float, keep: str) -> str:
        picture, styles = self.pictures[figure.svg], self.paper.styles
        scale = min(1, room / picture.width, (self.paper.height - _AROUND_DRAWING) / picture.height)
        caption = figure.title and paragraph(styles["Caption"], self.text.run(figure.title))
        return caption + paragraph(styles["CargasFigure"], self.paper.drawing(picture, scale), keep)

    def _words(self, style: str, runs: Runs, width: float, look: Look, keep: str, cell: str = "") -> str:
        return _cell(self.text.paragraphs(style, runs, width - _MARGINS, look, keep), width, cell)

    def facts(self, facts: Facts, share_of_labels: float, keep: str = "") -> str:
        widths, rows = [self.paper.width * each for each in (share_of_labels, 1 - share_of_labels)], []
        for number, cells in enumerate(facts.rows, 1):
            own = _KEEP if number < len(facts.rows) else keep
            rows.append(
                _row(self._words("CargasFact", *x, own) for x in zip(cells, widths, (MUTED, PLAIN), strict=True))
            )
        return self._table("CargasFacts", widths, rows, keep) if rows else ""

    def _working(self, working: Working, keep: str) -> str:
        widths, rows = [self.paper.width * each for each in _WORKING], []
        for line in working.lines:
            runs: list[Runs] = [(line.title,), (line.equation,), (line.clause,)]
            cells = zip(("CargasCell", "CargasCell", "CargasCellRight"), runs, widths, strict=True)
            centred = (self._words(*each, MUTED, "", '<w:vAlign w:val="center"/>') for each in cells)
            rows.append(_row(centred, "" if line.is_tall else _WHOLE))
        return self._table("CargasWorking", widths, rows, keep)

    def _grid(self, table: Table, keep: str) -> str:
        widths, size = self._fitted(table.columns)
        styles = ["CargasCell" if each.is_words else "CargasCellRight" for each in table.columns]

        # Words keep clear of the figures before them.
        indents = ["", *(_INDENT * (b.is_words and not a.is_words) for a, b in pairwise(table.columns))]

        def row(cells: Sequence[Runs], look: Look, own: str, properties: str, cell: str = "") -> str:
            sized, each = replace(look, half_points=size), zip(styles, cells, widths, indents, strict=True)
            return _row((self._words(a, b, c, sized, own + indent, cell) for a, b, c, indent in each), properties)

        rows = [row([(*x.label, Styled("note", x.unit)) for x in table.columns], BOLD, _KEEP, _HEAD)]
        for part in table.parts:
            if part.title:
                span = f'<w:gridSpan w:val="{len(widths)}"/>'
                band = self._words("CargasBand", part.title, sum(widths), PLAIN, "", span)
                rows.append(_row([band], _WHOLE if table.parts[1:] else _HEAD))
            for each, following in zip(part.rows, [*part.rows[1:], None], strict=False):
                if following is None:
                    own = keep if part is table.parts[-1] else _KEEP * table.is_whole
                else:
                    own = _KEEP * (table.is_whole or len(table.parts) > 1 or "sum" in following.marks)
                rule = _RULED * ("sum" in each.marks)
                rows.append(row(each.cells, _look(each), own, "" if each.is_tall else _WHOLE, rule))
        return self._table("CargasTable", widths, rows, keep)

    def _fitted(self, columns: Sequence[Column]) -> tuple[list[float], int]:
        """Widths in which no figure is broken, and the smaller size of type that it takes, if any."""
        room, size = self.paper.width, self.paper.styles.half_points("CargasCell")
        needs = [each.needed * (1 if each.is_words else _WIDER * size / _CELL_SIZE) for each in columns]
        if sum(needs) > room:
            return [each * room / sum(needs) for each in needs], max(int(size * room / sum(needs)), 2)
        wishes = [max(x.width * room / TEXT_WIDTH - need, 0.01) for x, need in zip(columns, needs, strict=True)]
        return [need + wish * (room - sum(needs)) / sum(wishes) for need, wish in zip(needs, wishes, strict=True)], 0

    def _table(self, style: str, widths: Sequence[float], rows: Iterable[str], keep: str) -> str:
        """With a gap after it, without which Word would join it to the next."""
        columns = "".join(f'<w:gridCol w:w="{twips(each)}"/>' for each in widths)
        return (
            f'<w:tbl><w:tblPr><w:tblStyle w:val="{self.paper.styles[style]}"/>'
            f'<w:tblW w:w="{sum(map(twips, widths))}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
            f'<w:tblLook w:val="{"0420" if style == "CargasTable" else "0400"}"/></w:tblPr>'
            f"<w:tblGrid>{columns}</w:tblGrid>{''.join(rows)}</w:tbl>"
        ) + paragraph(self.paper.styles["CargasGap"], "", keep)


def _look(row: Row) -> Look:
    return [PLAIN, *(_MARKS[mark] for mark in row.marks)][-1]


def _pairs(cells: Iterator[str], empty: str) -> list[tuple[str, str]]:
    return [(first, next(cells, empty)) for first in cells]


def _cell(paragraphs: str, width: float, properties: str = "") -> str:
    return f'<w:tc><w:tcPr><w:tcW w:w="{twips(width)}" w:type="dxa"/>{properties}</w:tcPr>{paragraphs}</w:tc>'


def _row(cells: Iterable[str], properties: str = _WHOLE) -> str:
    return f"<w:tr>{properties and f'<w:trPr>{properties}</w:trPr>'}{''.join(cells)}</w:tr>"
