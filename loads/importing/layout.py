"""Finding the tables in a sheet: each is a header of one to three rows, and the rows down to the next header."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import takewhile

from loads.importing import matrices
from loads.importing.cells import Content, Figure, Line, Sheet
from loads.importing.reading import TableKind
from loads.importing.vocabulary import Heading, heading_of, unit_in

_NUMERIC = re.compile(r"[-+−]?\s?[.,]?[0-9][0-9.,\s'’]*(?:[eE][-+]?[0-9]+)?(.{0,12})")
# Longer text is no number and no heading, and one such text may fill a million cells.
_LONGEST = 200
BLANKS = frozenset({"-", "--", "---", "–", "—", "(-)", "[-]", "n/a", "N/A", "n.a.", "N.A."})


@dataclass(slots=True)
class Block:
    sheet: Sheet
    kind: TableKind
    header_row: int
    # By column: the header as typed, and as understood.
    headers: dict[int, tuple[str, Heading]]
    titles: list[int]
    rows: list[int] = field(default_factory=list)
    # By column, the member or the floor whose tributary areas it may hold.
    matrix: dict[int, str] = field(default_factory=dict)
    is_plainly_tributary: bool = False
    # It is a table only if that matrix is one of tributary areas.
    is_only_matrix: bool = False


def is_numeric(content: Content | None) -> bool:
    if not isinstance(content, str):
        return isinstance(content, Figure)
    found = len(content) <= _LONGEST and _NUMERIC.fullmatch(content)
    return bool(found and (not found[1] or unit_in(found[1])))


def blocks_in(sheet: Sheet) -> list[Block]:
    numbers = sorted(sheet.rows)
    blocks: list[Block] = []
    loose: list[int] = []
    at = 0
    while at < len(numbers):
        depth, headers = _header_at(sheet, numbers[at])
        kind = _kind_of({heading.word for _, heading in headers.values()}) if headers else None
        matrix = _matrix_at(sheet, numbers[at : at + 5], loose, is_header=kind is not None)
        if matrix:
            kind, (depth, headers, subjects) = "members", matrix
        if kind is None:
            loose.append(numbers[at])
            at += 1
            continue
        if not matrix:
            subjects = matrices.columns_beside(headers, kind)
        is_plain = matrices.is_plainly_tributary(_texts_around(sheet, loose, headers))
        titles = _take_titles(sheet, loose) if blocks else loose.copy()
        loose = []
        blocks.append(Block(sheet, kind, numbers[at], headers, titles, loose, subjects, is_plain, bool(matrix)))
        at += depth
    return blocks


def _texts_around(sheet: Sheet, above: list[int], headers: matrices.Headers) -> list[str]:
    """The sheet's name, the titles just above a header, and the header."""
    lines = takewhile(lambda line: len(line) == 1, (sheet.rows[row] for row in reversed(above[-2:])))
    titles = (str(content)[:_LONGEST] for line in lines for content in line.values())
    return [sheet.name, *titles, *(text for text, _ in headers.values())]


def _matrix_at(
    sheet: Sheet, rows: list[int], above: list[int], *, is_header: bool
) -> tuple[int, matrices.Headers, dict[int, str]] | None:
    """The depth, the headers and the subjects of a matrix whose header starts at the first of the rows."""
    top = sheet.rows[rows[0]]
    if len(rows) < 2 or len(top) < 2:
        return None
    if any(map(is_numeric, top.values())):
        # Floors may be headed by their numbers alone.
        if len(sheet.rows.get(rows[0] - 1, ())) > 1:
            return None
        numbers = [str(content) for content in top.values() if is_numeric(content)]
        if not (all(map(str.isdecimal, numbers)) and matrices.is_series([*map(int, numbers)], least=2)):
            return None
    headers, depth = _headers(top), 1
    labels = {column: text for column, (text, _) in headers.items()}
    while depth < min(3, len(rows) - 1) and not any(map(is_numeric, (below := sheet.rows[rows[depth]]).values())):
        if not all(unit_in(str(each)) for each in below.values()):
            if min(below) <= min(top):
                break
            labels |= {column: str(content)[:_LONGEST] for column, content in below.items()}
            is_header = False
        headers, depth = _joined(headers, below), depth + 1
    if is_header or not any(map(is_numeric, (first := sheet.rows[rows[depth]]).values())):
        return None
    filled = {column for row in rows[depth:] for column, content in sheet.rows[row].items() if is_numeric(content)}
    name = min(first), str(first[min(first)])[:_LONGEST]
    found = matrices.columns_of(headers, labels, name, filled, _texts_around(sheet, above, headers))
    return (depth, *found) if found else None


def _take_titles(sheet: Sheet, rows: list[int]) -> list[int]:
    """The last rows of the table above, where they are rather the title of the next."""
    titles: list[int] = []
    while rows and _is_title(sheet.rows[rows[-1]]):
        titles.append(rows.pop())
        if rows and rows[-1] < titles[-1] - 1:
            break
    return titles[::-1]


def _is_title(line: Line) -> bool:
    first = line[min(line)]
    return (
        isinstance(first, str) and not is_numeric(first) and (len(line) == 1 or (len(line) == 2 and first[-1] == ":"))
    )


def _kind_of(words: Collection[str]) -> TableKind | None:
    def has(names: str) -> bool:
        return any(name in words for name in names.split())

    of_areas = has("occupancy size live height")
    if has("tributary") and has("member element floor label"):
        return "members"
    if has("layer element material") and has("thickness unit_weight") and not has("occupancy size"):
        return "buildups"
    if has("member element") and not of_areas and (has("kind section") or (has("floor") and has("area added_dead"))):
        return "members"
    if has("layer element material label buildup") and not (of_areas or has("area name")):
        if has("thickness unit_weight weight load") or (has("dead") and not has("floor")):
            return "buildups"
        if has("layer") and has("material"):
            return "buildups"
    if has("floor") and (of_areas or has("area dead surcharge buildup elevation weight")):
        return "areas"
    if has("name area label size") and has("occupancy live dead surcharge"):
        return "areas"
    return None


def _header_at(sheet: Sheet, row: int) -> tuple[int, dict[int, tuple[str, Heading]]]:
    """How many rows a header that starts here would have, and its columns."""
    line = sheet.rows[row]
    if len(line) < 2 or any(map(is_numeric, line.values())):
        return 1, _with_numbers(line)
    headers = _headers(line)
    depth = 1
    while depth < 3 and (below := sheet.rows.get(row + depth)) and _continues(headers, below):
        headers = _joined(headers, below)
        depth += 1
    return depth, headers


def _headers(line: Line) -> dict[int, tuple[str, Heading]]:
    return {column: (text := str(content)[:_LONGEST], heading_of(text)) for column, content in line.items()}


def _with_numbers(line: Line) -> dict[int, tuple[str, Heading]]:
    """A header may have a stray number, but a row of data has few headings."""
    if len(line) < 5:
        return {}
    known = sum(isinstance(content, str) and bool(heading_of(content).word) for content in line.values())
    return _headers(line) if known >= 4 and known > 2 * sum(map(is_numeric, line.values())) else {}


def _continues(headers: dict[int, tuple[str, Heading]], below: Line) -> bool:
    texts = {column: str(content)[:_LONGEST] for column, content in below.items() if content not in BLANKS}
    if not texts or any(map(is_numeric, below.values())):
        return False
    if all(map(unit_in, texts.values())):
        return True
    alone = _kind_of({heading_of(text).word for text in texts.values()})
    if alone and headers.keys() <= texts.keys() and not any(heading.unit for _, heading in headers.values()):
        return False
    joined = {at for at, text in texts.items() if at in headers and heading_of(f"{headers[at][0]} {text}").word}
    known = {at for at, text in texts.items() if heading_of(text) != Heading()}
    # Under a group's heading, a sub-heading stands where the row above has nothing.
    is_under_group = len(known) >= 2 and not known <= headers.keys()
    return is_under_group or (bool(joined) and joined | known == texts.keys())


def _joined(headers: dict[int, tuple[str, Heading]], below: Line) -> dict[int, tuple[str, Heading]]:
    joined = dict(headers)
    for column, content in below.items():
        if content in BLANKS:
            continue
        text = str(content)[:_LONGEST]
        own = heading_of(text)
        # A group's heading spans the sub-headings to its right.
        start = column
        while start not in headers and start - 1 in below:
            start -= 1
        above, group = headers.get(start, ("", Heading()))
        whole = heading_of(f"{above} {text}")
        # “CM” under “Cargas” is dead load, but “cm” under “Espesor” is a unit.
        if (unit := unit_in(text)) and not (own.word and group.word in {"", "load", "weight"}):
            heading = Heading(group.word if start == column else "", unit)
        else:
            word = whole.word or own.word
            heading = Heading(word, own.unit or group.unit, own.is_qualified or group.is_qualified)
        joined[column] = f"{above} {text}".strip(), heading
    return joined
