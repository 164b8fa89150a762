"""A table of the memo. Its widths are set here from its figures, since WeasyPrint is slow at finding them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.html import conditional_escape
from django.utils.safestring import SafeString, mark_safe

from loads.messages import Words
from loads.numbers import Value, tabular

# In mm, for the type size in memo.css.
_PAGE, _DIGIT, _LETTER, _PADDING, _WIDEST_FIGURE = 170, 1.42, 1.5, 2.4, 21
_CAPITAL, _LEAST_WORDS = 0.9, 24
_TAG = re.compile("<[^>]*>")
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


class Part(NamedTuple):
    title: Words
    rows: list[list[str]]


@dataclass
class Grid:
    heads: Sequence[Head]
    # Rows of class "sum" or "fails", by their ids.
    _marks: dict[int, str] = field(default_factory=dict, init=False)
    _parts: list[Part] = field(default_factory=list, init=False)

    def part(self, title: Words) -> None:
        self._parts.append(Part(title, []))

    def row(self, *cells: object, mark: str = "") -> None:
        if not self._parts:
            self.part("")
        row = [written(cell) for cell in cells]
        assert len(row) == len(self.heads)
        self._parts[-1].rows.append(row)
        if mark:
            self._marks[id(row)] = mark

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
    def _rows(self) -> list[list[str]]:
        return [row for part in self._parts for row in part.rows]

    @property
    def lines(self) -> int:
        """About how many its rows take, at most."""
        return sum(_lines(row, widths) for widths in self._across() for row in self._rows) if self else 0

    def __str__(self) -> SafeString:
        if not self:
            return SafeString()
        is_long = any(len(part.rows) > _KEPT_WHOLE for part in self._parts)
        tables = [[part] for part in self._parts] if is_long else [self._parts]
        return mark_safe("".join(self._table(widths, parts) for widths in self._across() for parts in tables))

    def _across(self) -> Iterator[dict[int, float]]:
        """Widths by column. Figures that do not fit go on in another table, which repeats the words."""
        words = {index: head.width for index, head in enumerate(self.heads) if head.unit is None}
        room = _PAGE - sum(width or _LEAST_WORDS for width in words.values())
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
            index: sum(_length(row[index]) for row in self._rows) / len(self._rows) + 1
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
        label = _TAG.sub("", written(head.label)).split(" ")
        letters = max(*map(len, label), *(0.85 * len(word) for word in _TAG.sub("", str(head.unit)).split(" ")))
        digits = max((len(row[index]) for row in self._rows), default=0)
        return max(head.width, _PADDING + max(_LETTER * letters, _DIGIT * digits))

    def _table(self, widths: dict[int, float], parts: Sequence[Part]) -> str:
        columns = "".join(f'<col style="width:{width:.1f}mm">' for width in widths.values())
        kinds = {index: ' class="w"' if self.heads[index].unit is None else "" for index in widths}
        heads = "".join(f"<th{kind}>{_head(self.heads[index])}</th>" for index, kind in kinds.items())
        bands = [
            f'<tr class="band"><th colspan="{len(kinds)}">{written(part.title)}</th></tr>' * bool(part.title)
            for part in parts
        ]
        bodies = ["".join(self._row(row, kinds, widths) for row in part.rows) for part in parts]
        if len(parts) == 1:
            head, body = f"<tr>{heads}</tr>{bands[0]}", f"<tbody>{bodies[0]}</tbody>"
        else:
            head = f"<tr>{heads}</tr>"
            body = "".join(f'<tbody class="whole">{a}{b}</tbody>' for a, b in zip(bands, bodies, strict=True))
        whole = " whole" * (sum(_lines(row, widths) for part in parts for row in part.rows) <= _KEPT_WHOLE)
        return f'<table class="grid{whole}"><colgroup>{columns}</colgroup><thead>{head}</thead>{body}</table>'

    def _row(self, row: list[str], kinds: dict[int, str], widths: dict[int, float]) -> str:
        words = {index: width for index, width in widths.items() if kinds[index]}
        classes = self._marks.get(id(row), "") + " tall" * (_lines(row, words) > _TALL_ROW)
        mark = f' class="{classes.strip()}"' if classes else ""
        return f"<tr{mark}>{''.join(f'<td{kind}>{row[index]}</td>' for index, kind in kinds.items())}</tr>"


def _length(cell: str) -> float:
    """In mm on one line, erring on the long side."""
    text = _TAG.sub("", cell)
    return _LETTER * len(text) + _CAPITAL * sum(not each.islower() and each.isalpha() for each in text)


def _lines(row: list[str], widths: dict[int, float]) -> int:
    return max(
        sum(int(_length(line) // (width - _PADDING)) + 1 for line in row[index].split("<br>"))
        for index, width in widths.items()
    )


def _head(head: Head) -> str:
    return written(head.label) + (f"<small>{written(head.unit)}</small>" if head.unit else "")


def written(cell: object) -> str:
    if isinstance(cell, Value):
        return tabular(cell) if cell else NIL
    return NIL if cell is None else conditional_escape(str(cell))
