"""Cutting a sheet into the parts that are read on their own: what was marked, and tables that stand side by side."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from loads.document import refusal
from loads.importing.cells import MOST_COLUMNS, Line, Sheet, beyond_limits, column_number, letters
from loads.importing.headers import FLOOR_LOADS, is_name
from loads.importing.layout import Block, blocks_in
from loads.importing.reading import Journal, Spot
from loads.importing.unheaded import loads_in, unheaded_block
from loads.importing.vocabulary import heading_of, is_numeric, unit_of
from loads.messages import InvalidError, Text, excerpt

_RANGE = re.compile(r"\$?([A-Z]{1,3})\$?([0-9]{1,6}):\$?([A-Z]{1,3})\$?([0-9]{1,6})")
_MOST_RANGES = 20
# A few cells beyond so many empty columns belong to no table.
_STRAY_GAP, _MOST_STRAYS = 3, 5
_SAMPLE_ROWS, _MOST_TRIES = 12, 60


class Range(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{self.corner}:{letters(self.right)}{self.bottom}"

    @property
    def corner(self) -> str:
        return f"{letters(self.left)}{self.top}"


def range_of(sheet: Sheet) -> Range:
    lines = sheet.rows.values()
    return Range(min(sheet.rows), min(map(min, lines)), max(sheet.rows), max(map(max, lines)))


def ranges_in(text: str) -> list[Range]:
    found: list[Range] = []
    for each in re.sub(r"[;,]", " ", re.sub(r"\s*:\s*", ":", text.upper())).split()[: _MOST_RANGES + 1]:
        if not (parts := _RANGE.fullmatch(each)) or len(found) == _MOST_RANGES:
            raise InvalidError(Text("“{text}” is not a range of cells, such as A3:D9.", text=excerpt(each)))
        (top, bottom), (left, right) = (
            sorted(map(int, parts.group(2, 4))),
            sorted(map(column_number, parts.group(1, 3))),
        )
        found.append(Range(top, left, bottom, right))
    return found


def cut(sheet: Sheet, cells: Range) -> tuple[Sheet, Sheet]:
    """What is in the range, and the rest."""
    inside, rest = dict[int, Line](), dict(sheet.rows)
    for row in (row for row in sheet.rows if cells.top <= row <= cells.bottom):
        line = rest.pop(row)
        if own := {at: content for at, content in line.items() if cells.left <= at <= cells.right}:
            inside[row] = own
        if others := {at: content for at, content in line.items() if at not in own}:
            rest[row] = others
    return replace(sheet, rows=inside), replace(sheet, rows=rest)


def without_strays(sheet: Sheet, journal: Journal) -> Sheet:
    """A scribble far to the right would pass for one more column, or keep a header from being one."""
    columns = sorted({at for line in sheet.rows.values() for at in line})
    for first in (right for left, right in itertools.pairwise(columns) if right - left > _STRAY_GAP):
        beyond = ((row, at, each) for row, line in sheet.rows.items() for at, each in line.items() if at >= first)
        strays = list(itertools.islice(beyond, _MOST_STRAYS + 1))
        is_column = any(heading_of(str(each)).word and _has_number_below(sheet, row, at) for row, at, each in strays)
        is_few = len(strays) <= _MOST_STRAYS and not is_column and not _is_body(sheet, first)
        if first > MOST_COLUMNS or (is_few and sum(unit_of(each) in FLOOR_LOADS for _, _, each in strays) < 2):
            for row, at, content in strays:
                text = Text("“{text}” stands far from any table, and is not used.", text=excerpt(content))
                Spot(journal, sheet.name, row, letters(at)).warn(text)
            sheet = cut(sheet, Range(1, first, max(sheet.rows), columns[-1]))[1]
            rows = {row for row, _, _ in strays}
            usual = max((width for row, width in sheet.widths.items() if row not in rows), default=0)
            sheet = replace(sheet, widths={row: min(width, usual) for row, width in sheet.widths.items()})
            break
    for row, line in sheet.rows.items():
        if max(line) > MOST_COLUMNS:
            raise refusal(beyond_limits(sheet.name, row, max(line)))
    return sheet


def _has_number_below(sheet: Sheet, row: int, column: int) -> bool:
    return is_numeric(sheet.rows.get(row + 1, {}).get(column))


def _is_body(sheet: Sheet, first: int) -> bool:
    """The numbers of a short list, whose names run on over the empty columns."""
    return not any(is_numeric(each) for line in sheet.rows.values() for at, each in line.items() if at < first)


def side_by_side(sheet: Sheet, key: str, journal: Journal) -> list[Sheet]:
    """The first part is all that does not stand to the right of another table."""
    parts, at, is_headed = [sheet], 0, any(_seams(sheet, is_headed=False)) and bool(blocks_in(sheet))
    while at < len(parts) <= _MOST_RANGES:
        seams = itertools.islice(_seams(part := parts[at], is_headed=is_headed), _MOST_TRIES)
        starts = (each for each in seams if _starts_a_table(part, each, is_headed=is_headed))
        if seam := next((each for each in starts if _is_apart(part, each, key, journal)), None):
            # With no gap, its title is in the row above.
            top, last = seam.row - (not seam.has_gap), _rows_from(part, seam, None)[-1]
            right, parts[at] = cut(part, Range(top, seam.column, last, MOST_COLUMNS))
            parts.append(right)
        else:
            at += 1
    return parts


class _Seam(NamedTuple):
    row: int
    column: int
    has_gap: bool


def _is_apart(sheet: Sheet, seam: _Seam, key: str, journal: Journal) -> bool:
    question = Text("Is this the start of another table, beside the one on its left?")
    choices = {"apart": Text("Another table"), "together": Text("More columns of the same table")}
    spot = Spot(journal, sheet.name, seam.row, letters(seam.column))
    return spot.ask(f"{key}.{spot.letter}{seam.row}", question, choices, "apart") == "apart"


def _seams(sheet: Sheet, *, is_headed: bool) -> Iterator[_Seam]:
    """Where text follows an empty column, a row's first heading comes again, or a list of loads may end."""
    tried: dict[tuple[int, bool], int] = {}
    for row in sorted(sheet.rows):
        line = sheet.rows[row]
        first = min(line)
        for at in (at for at in sorted(line) if at > first and isinstance(line[at], str)):
            has_gap = at - 1 not in line
            if has_gap or _starts_again(line, first, at) or (not is_headed and _follows_a_load(line, at)):
                if tried.get((at, has_gap)) != row - 1 and not is_numeric(line[at]):
                    yield _Seam(row, at, has_gap)
                tried[at, has_gap] = row


def _starts_again(line: Line, first: int, at: int) -> bool:
    if line[at] != line[first]:
        return False
    # After “N°”, it is the next heading that tells.
    return any(line.get(at + by) == (own := line.get(first + by)) and heading_of(str(own)).word for by in (0, 1))


def _follows_a_load(line: Line, at: int) -> bool:
    before = line[at - 1]
    unit = unit_of(before) or (heading_of(before).unit if isinstance(before, str) else "")
    return unit in FLOOR_LOADS and at + 1 in line and is_name(line[at])


def _rows_from(sheet: Sheet, seam: _Seam, most: int | None) -> list[int]:
    below = (each for each in sorted(sheet.rows) if each >= seam.row)
    clear = itertools.takewhile(lambda each: not seam.has_gap or seam.column - 1 not in sheet.rows[each], below)
    return list(itertools.islice(clear, most))


def _starts_a_table(sheet: Sheet, seam: _Seam, *, is_headed: bool) -> bool:
    rows = _rows_from(sheet, seam, _SAMPLE_ROWS)
    sample = replace(sheet, rows={each: sheet.rows[each] for each in rows})
    right, left = cut(sample, Range(seam.row, seam.column, rows[-1], MOST_COLUMNS))
    if not is_headed:
        return (_lists_layers(left) and _has_loads(right)) or (_lists_layers(right) and _has_loads(left))
    if (own := _first_table(right)) is None:
        return False
    if any(map(is_numeric, left.rows.get(own.header_row, {}).values())):
        return True
    other = _first_table(left)
    # One table may have an empty column, and then its two sides say different things of the same rows.
    words = {heading.word for _, heading in own.headers.values()} - {""}
    return other is not None and bool(other.kind != own.kind or other.headed(*words))


def _lists_layers(sheet: Sheet) -> bool:
    block = _first_table(sheet) or unheaded_block(sheet)
    return block is not None and block.kind == "buildups"


def _has_loads(sheet: Sheet) -> bool:
    """Each with a name of its own."""
    lines = [line for line in sheet.rows.values() if any(map(is_numeric, line.values()))]
    named = [line for line in lines if any(map(is_name, line.values()))]
    texts = (each for line in sheet.rows.values() for each in line.values() if isinstance(each, str))
    has_unit = any(map(loads_in, named)) or any(heading_of(each).unit in FLOOR_LOADS for each in texts)
    return has_unit and 2 * len(named) > len(lines)


def _first_table(sheet: Sheet) -> Block | None:
    return next((block for block in blocks_in(sheet) if block.rows), None)
