"""Reading a header of one to three rows, and what kind of table it heads."""

import re
from collections.abc import Collection

from loads.document import rank_of
from loads.importing.cells import Content, Line, Sheet
from loads.importing.floor_names import several
from loads.importing.reading import TableKind
from loads.importing.vocabulary import (
    BLANKS,
    LONGEST_HEADING,
    Heading,
    heading_of,
    is_numeric,
    unit_in,
)
from loads.messages import folded

# By column: the header as typed, and as understood.
Headers = dict[int, tuple[str, Heading]]

FLOOR_LOADS = frozenset({"kgf/m²", "tf/m²", "kN/m²", "daN/m²", "N/m²", "kPa", "psf"})
SAYS_TRIBUTARY = re.compile(
    r"\b(?:[aá]reas? |a\.? ?)(?:de )?(?:trib|aferen|influen|cooperan|aport)\w*\.?|\btrib\w*\.?(?: areas?)?$"
    r"|\btrib\w*\.? areas?|\ba\.? ?t\b\.?",
    re.IGNORECASE,
)
_MEMBER = re.compile(
    r"(?:c|p|v|m|k|w|b|col|cl|pl|[a-z])[-. _]{0,2}[0-9]{1,3}[a-z']?|[0-9]{1,2}[-/ ]?[a-z]'?|c[-. ]?[a-z][-/]?[0-9]{0,2}"
    r"|(?:columna|col|pilar|placa|muro|viga|trabe|castillo|eje|column|wall|beam)\b.+"
    r"|central|interior|esquin\w+|borde|perimetral|lateral|medianera|exterior|corner|edge"
)


def is_name(content: Content) -> bool:
    text = content[:LONGEST_HEADING] if isinstance(content, str) else ""
    return bool(re.search(r"[^\W\d]{3}", text)) and not (is_numeric(text) or unit_in(text))


def corner_of(line: Line) -> int:
    """The column of the rows' names, which their numbering may stand before."""
    first, *rest = sorted(line)
    is_numbering = str(line[first]) in {"1", "01", "1.", "1.1"} and rest and isinstance(line[rest[0]], str)
    return rest[0] if is_numbering and not is_numeric(line[rest[0]]) else first


def kind_of(words: Collection[str]) -> TableKind | None:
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


def header_at(sheet: Sheet, row: int) -> tuple[int, Headers]:
    """How many rows a header that starts here would have, and its columns."""
    line = sheet.rows[row]
    if len(line) < 2 or any(map(is_numeric, line.values())):
        return 1, _with_numbers(line)
    headers = headers_of(line)
    depth = 1
    while depth < 3 and (below := sheet.rows.get(row + depth)) and _continues(headers, below):
        headers = joined_with(headers, below)
        depth += 1
    return depth, headers


def headers_of(line: Line) -> Headers:
    return {column: (text := str(content)[:LONGEST_HEADING], heading_of(text)) for column, content in line.items()}


def _with_numbers(line: Line) -> Headers:
    """A header may have a stray number, but a row of data has few headings."""
    if len(line) < 5:
        return {}
    known = sum(isinstance(content, str) and bool(heading_of(content).word) for content in line.values())
    return headers_of(line) if known >= 4 and known > 2 * sum(map(is_numeric, line.values())) else {}


def _continues(headers: Headers, below: Line) -> bool:
    texts = {column: str(content)[:LONGEST_HEADING] for column, content in below.items() if content not in BLANKS}
    if not texts or any(map(is_numeric, below.values())):
        return False
    if all(map(unit_in, texts.values())):
        return True
    # One heading of layers' loads, over the names of several build-ups.
    last = headers[max(headers)][1]
    is_spanned = len(texts) > 1 and min(texts) == max(headers) and all(map(is_name, texts.values()))
    is_of_layers = any(heading.word == "layer" for _, heading in headers.values())
    if is_spanned and is_of_layers and last.word in {"load", "weight"} and last.unit in FLOOR_LOADS:
        return True
    alone = kind_of({heading_of(text).word for text in texts.values()})
    if alone and headers.keys() <= texts.keys() and not any(heading.unit for _, heading in headers.values()):
        return False
    joined = {at for at, text in texts.items() if at in headers and heading_of(f"{headers[at][0]} {text}").word}
    known = {at for at, text in texts.items() if heading_of(text) != Heading()}
    # Under a group's heading, a sub-heading stands where the row above has nothing.
    is_under_group = len(known) >= 2 and not known <= headers.keys()
    return is_under_group or (bool(joined) and joined | known == texts.keys())


def joined_with(headers: Headers, below: Line) -> Headers:
    joined = dict(headers)
    for column, content in below.items():
        if content in BLANKS:
            continue
        text = str(content)[:LONGEST_HEADING]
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


def subject_of(header: str) -> str:
    """The member or the floor in a heading such as “AT C1 (m2)”."""
    text = re.sub(r"[(\[]([^)\]]*)[)\]]", lambda found: "" if unit_in(found[1]) else found[0], header)
    text = re.sub(r"(?i)[ ,]m[2²]\s*$", "", SAYS_TRIBUTARY.sub("", text))
    text = re.sub(r"(?i)^\W*(?:(?:por|de|by|per) )?(?:columnas|elementos|columns|members|[aá]reas?) ", "", text)
    return " ".join(text.split()).strip(" -:,")


def is_member(header: str) -> bool:
    return bool(_MEMBER.fullmatch(folded(subject_of(header))))


def heads_a_floor(header: str) -> bool:
    name = subject_of(header)
    return bool(name) and bool(rank_of(name) or several(name) or re.search(r"\btipic|\btypical|^mez+an", folded(name)))
