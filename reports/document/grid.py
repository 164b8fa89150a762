"""A table of the memo. Its widths are set here from its figures, since WeasyPrint is slow at finding them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from loads.messages import Words
from loads.numbers import Value, tabular
from reports.document.blocks import TEXT_WIDTH, Column, Mark, Part, Row, Table
from reports.document.runs import NEW_LINE, Runs, plain, runs_of

# In mm, for the type size in memo.css.
_DIGIT, _LETTER, _PADDING, _WIDEST_FIGURE = 1.42, 1.5, 2.4, 21
_CAPITAL, _LEAST_WORDS = 0.9, 24
# A row of more lines may go on over the page.
_TALL_ROW = 10
# A longer part is a table of its own, so that its title is repeated with the head.
_KEPT_WHOLE = 12
NIL = "–"


class Head(NamedTuple):
    label: Words
    # None for a column of words. Those with no `width` in mm share what the others leave.
    unit: Words | None = None
    width: float = 0


class _Row(NamedTuple):
    cells: list[Runs]
    letters: list[str]
    marks: list[Mark]


class _Part(NamedTuple):
    title: Words
    rows: list[_Row]


@dataclass
class Grid:
    """Iterating over it gives the tables that it takes: none if it has no rows."""

    heads: Sequence[Head]
    _parts: list[_Part] = field(default_factory=list, init=False)

    def part(self, title: Words) -> None:
        self._parts.append(_Part(title, []))

    def row(self, *cells: object, mark: Mark | None = None, fails: bool = False) -> None:
        if not self._parts:
            self.part("")
        row = [runs_of(cell if type(cell) is tuple else written(cell)) for cell in cells]
        assert len(row) == len(self.heads)
        marks: list[Mark | None] = [mark, "fails" if fails else None]
        self._parts[-1].rows.append(_Row(row, [*map(plain, row)], [each for each in marks if each]))

    def keep(self, most: int) -> int:
        """Drops the rows beyond so many, and says how many those were. Only a first part is cut short."""
        count, kept = len(self._rows), self._parts[:1]
        for part in kept:
            del part.rows[most:]
        room = most - sum(len(part.rows) for part in kept)
        for part in self._parts[1:]:
            room -= len(part.rows)
            if room >= 0:
                kept.append(part)
        self._parts = kept
        return count - len(self._rows)

    def __bool__(self) -> bool:
        return any(part.rows for part in self._parts)

    @property
    def _rows(self) -> list[_Row]:
        return [row for part in self._parts for row in part.rows]

    @property
    def lines(self) -> int:
        """About how many its rows take, at most."""
        return sum(_lines(row, widths) for widths in self._across() for row in self._rows) if self else 0

    def __iter__(self) -> Iterator[Table]:
        is_long = any(len(part.rows) > _KEPT_WHOLE for part in self._parts)
        tables = [[part] for part in self._parts] if is_long else [self._parts]
        for widths in self._across() if self else ():
            columns = [self._column(index, width) for index, width in widths.items()]
            yield from (self._table(widths, columns, parts) for parts in tables)

    def _across(self) -> Iterator[dict[int, float]]:
        """Widths by column. Figures that do not fit go on in another table, which repeats the words."""
        words = {index: head.width for index, head in enumerate(self.heads) if head.unit is None}
        room = TEXT_WIDTH - sum(width or _LEAST_WORDS for width in words.values())
        figures: dict[int, float] = {}
        for index in (index for index in range(len(self.heads)) if index not in words):
            width = min(self._needed(index), room)
            if sum(figures.values()) + width > room:
                yield self._spread(words, figures, room)
                figures = {}
            figures[index] = width
        yield self._spread(words, figures, room)

    def _spread(self, words: dict[int, float], figures: dict[int, float], room: float) -> dict[int, float]:
        """The figures get a part of what is to spare, and the words the rest, by how long they are."""
        lengths = {
            index: sum(_length(row.letters[index]) for row in self._rows) / len(self._rows) + 1
            for index, width in words.items()
            if not width
        }
        wanted = sum(max(length * 1.3 - _LEAST_WORDS, 0) for length in lengths.values())
        spare = max(room - sum(figures.values()) - wanted, 0) * 0.6 / max(len(figures), 1)
        wider = {index: max(width, min(width + spare, _WIDEST_FIGURE)) for index, width in figures.items()}
        left = room - sum(wider.values())
        shared = {index: _LEAST_WORDS + left * length / sum(lengths.values()) for index, length in lengths.items()}
        return dict(sorted((words | shared | wider).items()))

    def _needed(self, index: int) -> float:
        head = self.heads[index]
        label, unit = (plain(runs_of(each)).replace(NEW_LINE, "").split(" ") for each in (head.label, head.unit))
        letters = max(*map(len, label), *(0.85 * len(word) for word in unit))
        digits = max((len(row.letters[index]) for row in self._rows), default=0)
        return max(head.width, _PADDING + max(_LETTER * letters, _DIGIT * digits))

    def _column(self, index: int, width: float) -> Column:
        label, unit, _width = self.heads[index]
        needed = min(width, _LEAST_WORDS * 0.75 if unit is None else self._needed(index))
        return Column(runs_of(label), runs_of(unit or ""), unit is None, width, needed)

    def _table(self, widths: dict[int, float], columns: Sequence[Column], parts: Sequence[_Part]) -> Table:
        words = {index: width for index, width in widths.items() if self.heads[index].unit is None}

        def across(row: _Row) -> Row:
            return Row([row.cells[index] for index in widths], row.marks, _lines(row, words) > _TALL_ROW)

        is_whole = sum(_lines(row, widths) for part in parts for row in part.rows) <= _KEPT_WHOLE
        return Table(columns, [Part(runs_of(part.title), [*map(across, part.rows)]) for part in parts], is_whole)


def _length(letters: str) -> float:
    """In mm on one line, erring on the long side."""
    text = letters.replace(NEW_LINE, "")
    return _LETTER * len(text) + _CAPITAL * sum(not each.islower() and each.isalpha() for each in text)


def _lines(row: _Row, widths: dict[int, float]) -> int:
    return max(
        sum(int(_length(line) // (width - _PADDING)) + 1 for line in row.letters[index].split(NEW_LINE))
        for index, width in widths.items()
    )


def written(cell: object) -> str:
    if isinstance(cell, Value):
        return tabular(cell) if cell else NIL
    return NIL if cell is None else str(cell)
