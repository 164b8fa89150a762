"""Tributary areas as a matrix: a row for each floor and a column for each member, or the other way round."""

import re
from collections.abc import Mapping, Sequence, Set
from itertools import takewhile

from loads.importing.cells import Sheet
from loads.importing.headers import (
    SAYS_TRIBUTARY,
    Headers,
    corner_of,
    headers_of,
    heads_a_floor,
    is_member,
    joined_with,
    subject_of,
)
from loads.importing.reading import TableKind
from loads.importing.vocabulary import (
    LONGEST_HEADING,
    Heading,
    heading_of,
    is_numeric,
    plain,
    unit_in,
)
from loads.messages import folded
from loads.numbers import AREA, factor

# Its headers, and by column the member or the floor that each names.
_Matrix = tuple[Headers, dict[int, str]]
_NUMBERING = frozenset({"", "n", "no", "nro", "num", "numero", "item", "id", "fila", "orden"})
_DESCRIBING = {"kind", "name", "area", "section"}
_COLUMN = re.compile(r"c\W?[0-9]|col|placa|muro")
_OTHER_THING = re.compile(
    r"\b(?:cargas?|pesos?|fuerzas?|axial\w*|momentos?|cortantes?|reaccion\w*|derivas?|rigide\w+|acero|cuantias?"
    r"|seccion\w*|anchos?|loads?|forces?|weights?|widths?)\b"
)


def texts_around(sheet: Sheet, above: list[int], headers: Headers) -> list[str]:
    """The sheet's name, the titles just above a header, and the header."""
    lines = takewhile(lambda line: len(line) == 1, (sheet.rows[row] for row in reversed(above[-2:])))
    titles = (str(content)[:LONGEST_HEADING] for line in lines for content in line.values())
    return [sheet.name, *titles, *(text for text, _ in headers.values())]


def matrix_at(sheet: Sheet, rows: list[int], above: list[int], *, is_header: bool) -> tuple[int, _Matrix] | None:
    """The depth, the headers and the subjects of a matrix whose header starts at the first of the rows."""
    top = sheet.rows[rows[0]]
    if len(rows) < 2 or len(top) < 2:
        return None
    if any(map(is_numeric, top.values())):
        # Floors may be headed by their numbers alone.
        if len(sheet.rows.get(rows[0] - 1, ())) > 1:
            return None
        numbers = [str(content) for content in top.values() if is_numeric(content)]
        if not (all(map(str.isdecimal, numbers)) and is_series([*map(int, numbers)], least=2)):
            return None
    headers, depth = headers_of(top), 1
    labels = {column: text for column, (text, _) in headers.items()}
    while depth < min(3, len(rows) - 1) and not any(map(is_numeric, (below := sheet.rows[rows[depth]]).values())):
        if not all(unit_in(str(each)) for each in below.values()):
            if min(below) <= min(top):
                break
            labels |= {column: str(content)[:LONGEST_HEADING] for column, content in below.items()}
            is_header = False
        headers, depth = joined_with(headers, below), depth + 1
    if is_header or not any(map(is_numeric, (first := sheet.rows[rows[depth]]).values())):
        return None
    filled = {column for row in rows[depth:] for column, content in sheet.rows[row].items() if is_numeric(content)}
    corner = min(first)
    if plain(labels.get(corner, "")) in _NUMBERING:
        # Under a blank corner, the rows may be numbered from anywhere.
        is_numbered = is_numeric(first[corner]) and corner + 1 in first.keys() - labels.keys() - filled
        corner = corner + 1 if is_numbered else corner_of(first)
    name = corner, str(first[corner])[:LONGEST_HEADING]
    found = _columns_of(headers, labels, name, filled, texts_around(sheet, above, headers))
    return (depth, found) if found else None


def _may_be_area(heading: Heading) -> bool:
    return not heading.unit or factor(heading.unit, AREA.si) is not None


def is_plainly_tributary(texts: Sequence[str]) -> bool:
    """Areas that are accumulated down the building would count each floor again."""
    is_doubtful = any(_is_other_thing(text) or re.search("acum|cumul", folded(text)) for text in texts)
    return any(map(SAYS_TRIBUTARY.search, texts)) and not is_doubtful


def is_series(numbers: list[int], least: int = 1) -> bool:
    """As floors are numbered, and counts and areas seldom are."""
    is_whole = least <= len(set(numbers)) == max(numbers) - min(numbers) + 1
    return is_whole and sorted(numbers) in (numbers, numbers[::-1])


def columns_beside(headers: Headers, kind: TableKind) -> dict[int, str]:
    """The matrix in the spare columns of a table of areas or of members."""
    words = {heading.word for _, heading in headers.values()}
    spare = {at: text for at, (text, heading) in headers.items() if not heading.word and _may_be_area(heading)}
    if "tributary" in words or kind == "buildups":
        return {}
    if kind == "members":
        return {} if "floor" in words else {at: subject_of(text) for at, text in spare.items() if heads_a_floor(text)}
    # Beside areas, “L1” and “L2” are rather a panel's sides.
    named = {at: text for at, text in spare.items() if SAYS_TRIBUTARY.search(text) or _COLUMN.match(folded(text))}
    return {at: subject_of(text) for at, text in named.items() if is_member(text)}


def _columns_of(
    headers: Headers, labels: Mapping[int, str], first: tuple[int, str], filled: Set[int], texts: Sequence[str]
) -> _Matrix | None:
    """A matrix's headers and subjects. `first` is its first row's name, and `filled` the columns that have numbers."""
    corner, name = first
    title = headers.get(corner, ("",))[0]
    word, is_said = heading_of(title).word, any(map(SAYS_TRIBUTARY.search, texts))
    if not is_said and any(map(_is_other_thing, texts)):
        return None
    spare = {
        at: text
        for at, text in labels.items()
        if at > corner and at in filled and _may_be_area(headers[at][1]) and subject_of(text)
        if heading_of(text).word in {"", "tributary"}
    }
    floors = {at: subject_of(text) for at, text in spare.items() if heads_a_floor(text)}
    members = {at: subject_of(text) for at, text in spare.items() if is_said or is_member(text)}
    is_blank = not title or SAYS_TRIBUTARY.search(title) or bool(re.search(r"[/\\]", title))
    is_of_members = word in {"member", "element"} or (is_member(name) and word != "floor")
    if len(floors) > len(spare) / 2 and is_of_members and (title or len(floors) > 1):
        meaning, subjects = "member", floors | members
    elif members and (heads_a_floor(name) if is_blank else word == "floor") and (title or len(members) > 1):
        # One that is left out for its name would lose its load.
        meaning, subjects = "floor", {at: subject_of(text) for at, text in spare.items()}
    else:
        return None
    subjects = {at: each for at, each in subjects.items() if not re.match("total|suma?\\b|σ", folded(each))}
    kept = {
        at: (text, heading if at in subjects or (heading.word in _DESCRIBING and at not in filled) else Heading())
        for at, (text, heading) in headers.items()
    }
    return (kept | {corner: (title, Heading(meaning))}, subjects) if subjects else None


def _is_other_thing(title: str) -> bool:
    words = plain(title)
    return bool(_OTHER_THING.search(words)) and not re.search(r"\b(?:areas?|metrado|bajada)\b", words)
