"""A table of the memo. Its widths are set here from its figures, since WeasyPrint is slow at finding them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.html import conditional_escape, strip_tags
from django.utils.safestring import SafeString, mark_safe

from loads.formula import Value, tabular
from loads.text import Words

# In mm, for the type size in memo.css.
_PAGE, _DIGIT, _LETTER, _PADDING, _WIDEST_FIGURE = 170, 1.42, 1.5, 2.4, 21
_LEAST_WORDS = 24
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
        row = [_written(cell) for cell in cells]
        assert len(row) == len(self.heads)
        self._parts[-1].rows.append(row)
        if mark:
            self._marks[id(row)] = mark

    def __bool__(self) -> bool:
        return bool(self._parts)

    def __str__(self) -> SafeString:
        is_long = any(len(part.rows) > _KEPT_WHOLE for part in self._parts)
        tables = [[part] for part in self._parts] if is_long else [self._parts] * bool(self)
        return mark_safe("".join(self._table(widths, parts) for widths in self._across() for parts in tables))

    def _across(self) -> Iterator[dict[int, float]]:
        """Widths by column. Figures that do not fit go on in another table, which repeats the words."""
        words = {index: head.width for index, head in enumerate(self.heads) if head.unit is None}
        room = _PAGE - sum(width or _LEAST_WORDS for width in words.values())
        figures: dict[int, float] = {}
        for index in (index for index in range(len(self.heads)) if index not in words):
            width = min(self._needed(index), room)
            if sum(figures.values()) + width > room:
                yield _spread(words, figures, room)
                figures = {}
            figures[index] = width
        yield _spread(words, figures, room)

    def _needed(self, index: int) -> float:
        head = self.heads[index]
        label = strip_tags(_written(head.label)).split(" ")
        letters = max(*map(len, label), *(0.85 * len(word) for word in str(head.unit).split(" ")))
        digits = max((len(row[index]) for part in self._parts for row in part.rows), default=0)
        return max(head.width, _PADDING + max(_LETTER * letters, _DIGIT * digits))

    def _table(self, widths: dict[int, float], parts: Sequence[Part]) -> str:
        columns = "".join(f'<col style="width:{width:.1f}mm">' if width else "<col>" for width in widths.values())
        kinds = {index: ' class="w"' if self.heads[index].unit is None else "" for index in widths}
        heads = "".join(f"<th{kind}>{_head(self.heads[index])}</th>" for index, kind in kinds.items())
        bands = [
            f'<tr class="band"><th colspan="{len(kinds)}">{_written(part.title)}</th></tr>' * bool(part.title)
            for part in parts
        ]
        bodies = ["".join(self._row(row, kinds) for row in part.rows) for part in parts]
        if len(parts) == 1:
            head, body = f"<tr>{heads}</tr>{bands[0]}", f"<tbody>{bodies[0]}</tbody>"
        else:
            head = f"<tr>{heads}</tr>"
            body = "".join(f'<tbody class="whole">{a}{b}</tbody>' for a, b in zip(bands, bodies, strict=True))
        return f'<table class="grid"><colgroup>{columns}</colgroup><thead>{head}</thead>{body}</table>'

    def _row(self, row: list[str], kinds: dict[int, str]) -> str:
        mark = f' class="{self._marks[id(row)]}"' if id(row) in self._marks else ""
        return f"<tr{mark}>{''.join(f'<td{kind}>{row[index]}</td>' for index, kind in kinds.items())}</tr>"


def _spread(words: dict[int, float], figures: dict[int, float], room: float) -> dict[int, float]:
    """The figures get a part of what is to spare."""
    spare = (room - sum(figures.values())) * 0.4 / max(len(figures), 1)
    wider = {index: max(width, min(width + spare, _WIDEST_FIGURE)) for index, width in figures.items()}
    return dict(sorted((words | wider).items()))


def _head(head: Head) -> str:
    return _written(head.label) + (f"<small>{_written(head.unit)}</small>" if head.unit else "")


def _written(cell: object) -> str:
    if isinstance(cell, Value):
        return tabular(cell) if cell else NIL
    return NIL if cell is None else conditional_escape(str(cell))
