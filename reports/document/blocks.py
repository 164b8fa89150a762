"""What a chapter is made of. `reports.html` sets these for the PDF, and `reports.word` for Word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from reports.document.runs import Equation, Runs

# In mm: the width of the text for which columns and drawings are sized.
TEXT_WIDTH = 170


@dataclass(frozen=True)
class Title:
    # A chapter's own is 1.
    level: Literal[2, 3]
    runs: Runs
    aside: str = ""


# A lead stays with what follows it, and a legend with what it follows.
Role = Literal["text", "lead", "minor", "legend"]


@dataclass(frozen=True)
class Paragraph:
    runs: Runs
    role: Role = "text"


class Item(NamedTuple):
    runs: Runs
    fails: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Item]
    is_small: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels, each with its value."""

    rows: Sequence[tuple[Runs, Runs]]


class Tile(NamedTuple):
    label: str
    number: str
    unit: str


@dataclass(frozen=True)
class Tiles:
    """Headline figures, side by side."""

    tiles: Sequence[Tile]


class Column(NamedTuple):
    label: Runs
    unit: Runs
    is_words: bool
    # In mm, at 8 points: its share of `TEXT_WIDTH`, and what its figures need so as not to be broken.
    width: float
    needed: float


Mark = Literal["sum", "fails", "minor"]


class Row(NamedTuple):
    cells: Sequence[Runs]
    marks: Sequence[Mark]
    # It may go on over the page.
    is_tall: bool


class Part(NamedTuple):
    title: Runs
    rows: Sequence[Row]


@dataclass(frozen=True)
class Table:
    """The head is repeated on each page, and so is the title of an only part. Of several, each stays on one page."""

    columns: Sequence[Column]
    parts: Sequence[Part]
    is_whole: bool
    # Its words may be cut to one line.
    is_shortened: bool = False


class Line(NamedTuple):
    title: str
    equation: Equation
    clause: str
    is_tall: bool


@dataclass(frozen=True)
class Working:
    lines: Sequence[Line]


# Which gives its size. Two sketches, or two spans, go side by side.
Kind = Literal["page", "section", "diagram", "sketch", "span", "swatch"]


@dataclass(frozen=True)
class Figure:
    svg: str
    kind: Kind = "page"
    title: str = ""


@dataclass(frozen=True)
class Gallery:
    figures: Sequence[Figure]
    # Whether one row may be left alone at the foot or the head of a page.
    is_loose: bool = False


@dataclass(frozen=True)
class Key:
    """A drawing's swatches, each with its title."""

    figures: Sequence[Figure]


@dataclass(frozen=True)
class Together:
    """On one page."""

    blocks: Sequence["Block"]


Block = Title | Paragraph | Bullets | Facts | Tiles | Table | Working | Figure | Gallery | Key | Together
Blocks = Iterator[Block]


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str
    blocks: Sequence[Block]


def figures_in(blocks: Sequence[Block]) -> Iterator[Figure]:
    for block in blocks:
        if isinstance(block, Figure):
            yield block
        elif isinstance(block, Gallery | Key):
            yield from block.figures
        elif isinstance(block, Together):
            yield from figures_in(block.blocks)
