"""Finding the tables in a sheet: each is a header of one to three rows, and the rows down to the next header.

Tributary areas may be a matrix: a row for each floor and a column for each member, or the other way round.
"""

import math
import re
from collections.abc import Collection, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from itertools import takewhile

from loads.document import rank_of
from loads.importing.cells import Content, Line, Sheet
from loads.importing.floor_names import several
from loads.importing.reading import Journal, Spot, TableKind
from loads.importing.vocabulary import (
    BLANKS,
    LONGEST_HEADING,
    Heading,
    heading_of,
    is_above_zero,
    is_building_part,
    is_combined,
    is_numeric,
    mentions_live,
    number_and_rest,
    plain,
    says_total,
    section_of,
    unit_in,
)
from loads.messages import folded
from loads.numbers import AREA, FORCE, factor

# By column: the header as typed, and as understood.
Headers = dict[int, tuple[str, Heading]]
# Its headers, and by column the member or the floor that each names.
_Matrix = tuple[Headers, dict[int, str]]

FLOOR_LOADS = frozenset({"kgf/m²", "tf/m²", "kN/m²", "daN/m²", "N/m²", "kPa", "psf"})
# Before a unit, these say nothing.
_BARE = re.compile(r"(?:(?:valor|resultado|cantidad|value|result) )?(?:k[gnp]\w*|t\w{0,3}|dan|n|psf)\b")
_NAMING = frozenset({"floor", "member", "element", "label", "layer", "material"})
_NUMBERING = frozenset({"", "n", "no", "nro", "num", "numero", "item", "id", "fila", "orden"})
_OF_COLUMNS = frozenset({"col", "columnas", "columns", "pilar", "pilares"})
_OF_A_TAKEDOWN = frozenset({"area", "size", "tributary"})
_DESCRIBING = {"kind", "name", "area", "section"}
_SAYS_TRIBUTARY = re.compile(
    r"\b(?:[aá]reas? |a\.? ?)(?:de )?(?:trib|aferen|influen|cooperan|aport)\w*\.?|\btrib\w*\.?(?: areas?)?$"
    r"|\btrib\w*\.? areas?|\ba\.? ?t\b\.?",
    re.IGNORECASE,
)
_MEMBER = re.compile(
    r"(?:c|p|v|m|k|w|b|col|cl|pl|[a-z])[-. _]{0,2}[0-9]{1,3}[a-z']?|[0-9]{1,2}[-/ ]?[a-z]'?|c[-. ]?[a-z][-/]?[0-9]{0,2}"
    r"|(?:columna|col|pilar|placa|muro|viga|trabe|castillo|eje|column|wall|beam)\b.+"
    r"|central|interior|esquin\w+|borde|perimetral|lateral|medianera|exterior|corner|edge"
)
_COLUMN = re.compile(r"c\W?[0-9]|col|placa|muro")
_OTHER_THING = re.compile(
    r"\b(?:cargas?|pesos?|fuerzas?|axial\w*|momentos?|cortantes?|reaccion\w*|derivas?|rigide\w+|acero|cuantias?"
    r"|seccion\w*|anchos?|loads?|forces?|weights?|widths?)\b"
)


@dataclass(slots=True)
class Block:
    sheet: Sheet
    kind: TableKind
    header_row: int
    headers: Headers
    titles: list[int]
    rows: list[int] = field(default_factory=list)
    # By column, the member or the floor whose tributary areas it may hold.
    matrix: dict[int, str] = field(default_factory=dict)
    is_plainly_tributary: bool = False
    # It is a table only if that matrix is one of tributary areas.
    is_only_matrix: bool = False
    # Its header alone would not make it one, or it stands beside another.
    is_inferred: bool = False
    is_marked: bool = False
    # The rows below it at which tables with unknown headers start.
    unknown_below: list[int] = field(default_factory=list)
    # The name that heads its loads, where each column of a table is a build-up.
    buildup: str = ""
    # By row, the column in which a load was found, if that is not the other rows'.
    moved: dict[int, int] = field(default_factory=dict)

    def headed(self, *words: str) -> list[int]:
        return [column for column, (_, heading) in self.headers.items() if heading.word in words]

    def spot(self, journal: Journal, letter: str = "") -> Spot:
        return Spot(journal, self.sheet.name, self.header_row, letter)


def blocks_in(sheet: Sheet) -> list[Block]:
    numbers = sorted(sheet.rows)
    blocks: list[Block] = []
    loose: list[int] = []
    # By header's row, the build-up that each column names.
    named: dict[int, dict[int, str]] = {}
    at = 0
    while at < len(numbers):
        depth, headers = _header_at(sheet, numbers[at])
        kind = kind_of({heading.word for _, heading in headers.values()}) if headers else None
        matrix = _matrix_at(sheet, numbers[at : at + 5], loose, is_header=kind is not None)
        if matrix:
            kind, (depth, (headers, subjects)) = "members", matrix
        is_inferred = kind is None
        if (
            not matrix
            and (below := numbers[at + depth : at + depth + 5])
            and (kind or not _goes_on(blocks, numbers, at))
        ):
            headers, lines = headers or _lone_heading(sheet.rows[numbers[at]]), [sheet.rows[row] for row in below]
            if layers := _of_layers(headers, lines):
                is_inferred = layers[0].keys() != headers.keys()
                kind, (headers, named[numbers[at]]) = "buildups", layers
            else:
                headers = _completed(headers, lines, kind, is_first=not blocks)
                kind = kind_of({heading.word for _, heading in headers.values()})
        is_below = bool(blocks) and loose is blocks[-1].rows
        if kind == "buildups" and blocks and _gives_forces(headers):
            kind = None if not is_below or _is_unknown_header(blocks[-1], numbers[at : at + 2]) else kind
        if kind is None:
            if is_below and _is_unknown_header(blocks[-1], numbers[at : at + 2]):
                _take_titles(sheet, loose)
                blocks[-1].unknown_below.append(numbers[at])
                loose = []
            loose.append(numbers[at])
            at += 1
            continue
        if not matrix:
            subjects = _columns_beside(headers, kind)
        is_plain = _is_plainly_tributary(_texts_around(sheet, loose, headers))
        titles = _take_titles(sheet, loose) if blocks else loose.copy()
        loose = []
        blocks.append(Block(sheet, kind, numbers[at], headers, titles, loose, subjects, is_plain, bool(matrix)))
        blocks[-1].is_inferred = is_inferred
        at += depth
    return [each for block in blocks for each in _by_buildups(block, named.get(block.header_row, {}))]


def _of_layers(headers: Headers, below: Sequence[Line]) -> tuple[Headers, dict[int, str]] | None:
    """Layers under a dead and a live load, or under a load for each build-up; and the names of those, by column."""
    lines = [line for line in below if any(map(is_numeric, line.values()))]
    if not lines or len(headers) < 2:
        return None
    corner = _corner(lines[0])
    title, said = headers.get(corner, ("", Heading("label")))
    names = [str(line.get(corner, ""))[:LONGEST_HEADING] for line in lines]
    rest = {at: each for at, each in headers.items() if at > corner}
    if said.word not in {"layer", "element", "material", "label"} or any(
        heading.word for at, (_, heading) in headers.items() if at < corner
    ):
        return None
    found, words = headers | {corner: (title, said)}, {heading.word for _, heading in rest.values()}
    if {"dead", "live"} <= words <= {"dead", "live", "thickness", "unit_weight", "unit", "justification", ""}:
        dead, live = (next(at for at in rest if rest[at][1].word == word) for word in ("dead", "live"))
        weighed = [(name, line) for name, line in zip(names, lines, strict=True) if is_above_zero(line.get(dead))]
        # Rows that have both loads are rather whole floors.
        alone = [name for name, line in weighed if not is_above_zero(line.get(live))]
        is_of_layers = said.word == "layer" or 2 * sum(map(_is_layer, alone)) > len(weighed)
        return (found, {}) if is_of_layers else None
    units = {at: heading.unit or unit_in(text.rpartition(" ")[2]) for at, (text, heading) in rest.items()}
    loads = {at: (text, Heading("load", units[at])) for at, (text, _) in rest.items() if units[at] in FLOOR_LOADS}
    buildups = {at: _buildup_in(text) for at, (text, _) in loads.items()}
    if (
        len(loads) < 2
        or len({heading.unit for _, heading in loads.values()}) > 1
        or not words <= {"", "floor", "thickness", "role", "justification"}
        or not (said.word == "layer" or 2 * sum(map(_is_layer, names)) > len(names))
        or any(_BARE.match(plain(text)) for text, _ in loads.values())
        or any(not x or section_of(x) or mentions_live(x) or is_combined(x) for x in buildups.values())
    ):
        return None
    return found | loads, buildups


def _is_layer(name: str) -> bool:
    return is_building_part(name) and not _is_floor(name) and not is_member(name)


def _buildup_in(header: str) -> str:
    text = re.sub(r"[(\[]([^)\]]*)[)\]]", lambda found: "" if unit_in(found[1]) else found[0], header)
    text = " ".join(word for word in text.split() if unit_in(word) not in FLOOR_LOADS).strip(" -:,")
    return re.sub(r"(?i)^(?:cargas?|pesos?|loads?) (?:(?:del?|en) )?", "", text)


def _by_buildups(block: Block, names: Mapping[int, str]) -> list[Block]:
    """A table for each, without the layers that only the others have."""
    found: list[Block] = []
    for column, name in names.items():
        others, lines = names.keys() - {column}, dict[int, Line]()
        for row in block.rows:
            line = block.sheet.rows[row]
            filled = {at for at in names if at in line and line[at] not in BLANKS}
            # One cell over several columns is of them all.
            spans = ((at, block.sheet.merged.get((row, at), (row, at))[1]) for at in filled)
            own = next((line[at] for at, last in spans if at <= column <= last), None)
            if own is not None or not filled:
                lines[row] = {at: line[at] for at in line.keys() - others} | ({} if own is None else {column: own})
        sheet = replace(block.sheet, rows=block.sheet.rows | lines)
        headers = {at: each for at, each in block.headers.items() if at not in others}
        rows, unknown = [row for row in lines if lines[row]], [] if found else block.unknown_below
        found.append(replace(block, sheet=sheet, headers=headers, rows=rows, unknown_below=unknown, buildup=name))
    return found or [block]


def heads_live_loads(block: Block, line: Line) -> bool:
    """As “Carga viva | kg/m2” does, under layers in the same unit."""
    if len(line) != 2 or not block.header_row:
        return False
    (_, title), (at, unit) = sorted(line.items())
    is_same = at in block.headers and block.headers[at][1].unit == unit_in(str(unit)) != ""
    return is_same and section_of(str(title)) in {"live", "surcharge"}


def _goes_on(blocks: Sequence[Block], numbers: Sequence[int], at: int) -> bool:
    """Whether a row follows the last table's with no gap and no title between."""
    return bool(blocks) and numbers[at - 1] == numbers[at] - 1 and not _is_title(blocks[-1].sheet.rows[numbers[at - 1]])


def _lone_heading(line: Line) -> Headers:
    """Beside a blank corner, a header may be one cell."""
    headers = headers_of(line) if len(line) == 1 else {}
    return {at: each for at, each in headers.items() if each[1].unit and not is_numeric(line[at])}


def _completed(headers: Headers, below: Sequence[Line], kind: TableKind | None, *, is_first: bool) -> Headers:
    """With words for a corner that has none, and for loads that are headed by their unit alone."""
    first = next((line for line in below if len(line) > 1), None)
    if not headers or first is None or not any(map(is_numeric, first.values())):
        return headers
    # A unit over the same unit is of a row whose number is missing.
    if kind is None and any(unit_in(text) and text == first.get(at) for at, (text, _) in headers.items()):
        return headers
    found, corner = dict(headers), _corner(first)
    for at, (text, heading) in () if kind else headers.items():
        if not heading.word and _SAYS_TRIBUTARY.match(text) and not subject_of(text):
            found[at] = text, replace(heading, word="tributary")
    words = {heading.word for _, heading in found.values()}
    title, said = headers.get(corner, ("", Heading()))
    names = [str(line[corner])[:LONGEST_HEADING] for line in below if corner in line]
    if section_of(title) == "dead":
        names = list(takewhile(lambda name: section_of(name) not in {"live", "surcharge"}, names))
    names = [name for name in names if not says_total(name)]
    are_layers = 2 * sum(map(_is_layer, names))
    is_of_layers = are_layers > len(names)
    per_area = {at: heading.unit for at, (_, heading) in headers.items() if heading.unit in FLOOR_LOADS}
    bare = {at: unit for at, unit in per_area.items() if _BARE.match(plain(headers[at][0]))}
    loaded = {heading.word for at, (_, heading) in headers.items() if at != corner}
    if bare and kind is None and loaded.isdisjoint({"load", "weight", "dead", "live", "surcharge"}):
        found |= {at: (headers[at][0], replace(headers[at][1], word="load")) for at in rival_loads(first, bare)}
    if is_of_layers and per_area and is_first and kind in {None, "members"}:
        # A member's takedown, item by item, gives its floor's layers.
        found |= {at: (text, Heading()) for at, (text, each) in found.items() if each.word in _OF_A_TAKEDOWN}
    if is_numeric(first[corner]):
        return found
    if "tributary" in words and words.isdisjoint({"member", "element", "label"}) and plain(title) in _OF_COLUMNS:
        found[corner] = title, Heading("member")
    elif words.isdisjoint(_NAMING) and corner not in headers:
        is_of_floors = kind == "areas" or 2 * sum(map(_is_floor, names)) > len(names)
        if kind != "areas" or any(map(_is_floor, names)):
            found[corner] = "", Heading("member" if "tributary" in words else "floor" if is_of_floors else "label")
    elif words.isdisjoint(_NAMING) and not (kind or said.unit) and is_of_layers and said.word in {"", "dead"}:
        is_weighed = bool(per_area) or "unit_weight" in words
        if is_weighed and section_of(title) in {None, "dead"}:
            found[corner] = title, Heading("label")
    return found


def is_name(content: Content) -> bool:
    text = content[:LONGEST_HEADING] if isinstance(content, str) else ""
    return bool(re.search(r"[^\W\d]{3}", text)) and not (is_numeric(text) or unit_in(text))


def _corner(line: Line) -> int:
    """The column of the rows' names, which their numbering may stand before."""
    first, *rest = sorted(line)
    is_numbering = str(line[first]) in {"1", "01", "1.", "1.1"} and rest and isinstance(line[rest[0]], str)
    return rest[0] if is_numbering and not is_numeric(line[rest[0]]) else first


def rival_loads(line: Line, units: Mapping[int, str]) -> list[int]:
    """The columns to choose among: the last, and those that are not the same load in another unit."""

    def load(at: int) -> float:
        digits = number_and_rest(str(line.get(at, "")))[0].replace(",", ".")
        is_plain = re.fullmatch(r"[0-9]*\.?[0-9]+", digits)
        return float(digits) * (factor(units[at], "kN/m²") or 1) if is_plain else math.nan

    last = max(units)
    # Many take a kilogram for ten newtons.
    return [at for at in units if units[at] == units[last] or not math.isclose(load(at), load(last), rel_tol=0.03)]


def _gives_forces(headers: Headers) -> bool:
    """As a table of a floor's whole weights does, which has no layers."""
    weights = {"load", "weight", "dead", "thickness", "unit_weight", "material"}
    units = [heading.unit for _, heading in headers.values() if heading.word in weights]
    return all(unit and factor(unit, FORCE.si) for unit in units)


def _is_unknown_header(block: Block, rows: Sequence[int]) -> bool:
    """Words over numbers, where the table above has numbers. With few signs of a header, it may be a mistyped row."""
    sheet = block.sheet
    if len(rows) < 2 or not block.rows or any(map(is_numeric, (line := sheet.rows[rows[0]]).values())):
        return False
    if block.kind == "buildups" and len(line) == 2 and block.header_row:
        if heads_live_loads(block, line):
            return False
        if section_of(str(line[min(line)])) == "live" and unit_in(str(line[max(line)])) in FLOOR_LOADS:
            return not _is_layer(str(next(iter(sheet.rows[rows[1]].values())))[:LONGEST_HEADING])
    is_after_break = block.rows[-1] < rows[0] - 1 or _is_title(sheet.rows[block.rows[-1]])
    counted = {at for row in block.rows[:5] for at, content in sheet.rows[row].items() if is_numeric(content)}
    over_numbers = [at for at, content in sheet.rows[rows[1]].items() if is_numeric(content) and at in line]
    worded = sum(bool(heading_of(str(line[at])).word or heading_of(str(line[at])).unit) for at in over_numbers)
    # It heads a column that the table above does not have.
    is_wider = any(at not in block.headers and at not in counted and is_name(line[at]) for at in over_numbers)
    is_header = (worded or (is_wider and len(over_numbers) > 1)) if is_after_break else worded > 1 and is_wider
    return len(line) > 1 and bool(is_header) and not counted.isdisjoint(over_numbers)


def _texts_around(sheet: Sheet, above: list[int], headers: Headers) -> list[str]:
    """The sheet's name, the titles just above a header, and the header."""
    lines = takewhile(lambda line: len(line) == 1, (sheet.rows[row] for row in reversed(above[-2:])))
    titles = (str(content)[:LONGEST_HEADING] for line in lines for content in line.values())
    return [sheet.name, *titles, *(text for text, _ in headers.values())]


def _matrix_at(sheet: Sheet, rows: list[int], above: list[int], *, is_header: bool) -> tuple[int, _Matrix] | None:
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
        headers, depth = _joined(headers, below), depth + 1
    if is_header or not any(map(is_numeric, (first := sheet.rows[rows[depth]]).values())):
        return None
    filled = {column for row in rows[depth:] for column, content in sheet.rows[row].items() if is_numeric(content)}
    corner = min(first)
    if plain(labels.get(corner, "")) in _NUMBERING:
        # Under a blank corner, the rows may be numbered from anywhere.
        is_numbered = is_numeric(first[corner]) and corner + 1 in first.keys() - labels.keys() - filled
        corner = corner + 1 if is_numbered else _corner(first)
    name = corner, str(first[corner])[:LONGEST_HEADING]
    found = _columns_of(headers, labels, name, filled, _texts_around(sheet, above, headers))
    return (depth, found) if found else None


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
    is_alone = len(line) == 1 or (len(line) == 2 and str(first)[-1] == ":")
    return is_alone and isinstance(first, str) and not is_numeric(first)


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


def _header_at(sheet: Sheet, row: int) -> tuple[int, Headers]:
    """How many rows a header that starts here would have, and its columns."""
    line = sheet.rows[row]
    if len(line) < 2 or any(map(is_numeric, line.values())):
        return 1, _with_numbers(line)
    headers = headers_of(line)
    depth = 1
    while depth < 3 and (below := sheet.rows.get(row + depth)) and _continues(headers, below):
        headers = _joined(headers, below)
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


def _joined(headers: Headers, below: Line) -> Headers:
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
    text = re.sub(r"(?i)[ ,]m[2²]\s*$", "", _SAYS_TRIBUTARY.sub("", text))
    text = re.sub(r"(?i)^\W*(?:(?:por|de|by|per) )?(?:columnas|elementos|columns|members|[aá]reas?) ", "", text)
    return " ".join(text.split()).strip(" -:,")


def is_member(header: str) -> bool:
    return bool(_MEMBER.fullmatch(folded(subject_of(header))))


def _is_floor(header: str) -> bool:
    name = subject_of(header)
    return bool(name) and bool(rank_of(name) or several(name) or re.search(r"\btipic|\btypical|^mez+an", folded(name)))


def _may_be_area(heading: Heading) -> bool:
    return not heading.unit or factor(heading.unit, AREA.si) is not None


def _is_plainly_tributary(texts: Sequence[str]) -> bool:
    """Areas that are accumulated down the building would count each floor again."""
    is_doubtful = any(_is_other_thing(text) or re.search("acum|cumul", folded(text)) for text in texts)
    return any(map(_SAYS_TRIBUTARY.search, texts)) and not is_doubtful


def is_series(numbers: list[int], least: int = 1) -> bool:
    """As floors are numbered, and counts and areas seldom are."""
    is_whole = least <= len(set(numbers)) == max(numbers) - min(numbers) + 1
    return is_whole and sorted(numbers) in (numbers, numbers[::-1])


def _columns_beside(headers: Headers, kind: TableKind) -> dict[int, str]:
    """The matrix in the spare columns of a table of areas or of members."""
    words = {heading.word for _, heading in headers.values()}
    spare = {at: text for at, (text, heading) in headers.items() if not heading.word and _may_be_area(heading)}
    if "tributary" in words or kind == "buildups":
        return {}
    if kind == "members":
        return {} if "floor" in words else {at: subject_of(text) for at, text in spare.items() if _is_floor(text)}
    # Beside areas, “L1” and “L2” are rather a panel's sides.
    named = {at: text for at, text in spare.items() if _SAYS_TRIBUTARY.search(text) or _COLUMN.match(folded(text))}
    return {at: subject_of(text) for at, text in named.items() if is_member(text)}


def _columns_of(
    headers: Headers, labels: Mapping[int, str], first: tuple[int, str], filled: Set[int], texts: Sequence[str]
) -> _Matrix | None:
    """A matrix's headers and subjects. `first` is its first row's name, and `filled` the columns that have numbers."""
    corner, name = first
    title = headers.get(corner, ("",))[0]
    word, is_said = heading_of(title).word, any(map(_SAYS_TRIBUTARY.search, texts))
    if not is_said and any(map(_is_other_thing, texts)):
        return None
    spare = {
        at: text
        for at, text in labels.items()
        if at > corner and at in filled and _may_be_area(headers[at][1]) and subject_of(text)
        if heading_of(text).word in {"", "tributary"}
    }
    floors = {at: subject_of(text) for at, text in spare.items() if _is_floor(text)}
    members = {at: subject_of(text) for at, text in spare.items() if is_said or is_member(text)}
    is_blank = not title or _SAYS_TRIBUTARY.search(title) or bool(re.search(r"[/\\]", title))
    is_of_members = word in {"member", "element"} or (is_member(name) and word != "floor")
    if len(floors) > len(spare) / 2 and is_of_members and (title or len(floors) > 1):
        meaning, subjects = "member", floors | members
    elif members and (_is_floor(name) if is_blank else word == "floor") and (title or len(members) > 1):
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
