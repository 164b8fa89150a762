"""Finding the tables in a sheet: each is a header, and the rows down to the next header."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile

from loads.importing.cells import Line, Sheet
from loads.importing.headers import (
    FLOOR_LOADS,
    SAYS_TRIBUTARY,
    Headers,
    corner_of,
    header_at,
    headers_of,
    heads_a_floor,
    is_member,
    is_name,
    kind_of,
    subject_of,
)
from loads.importing.matrices import columns_beside, is_plainly_tributary, matrix_at, texts_around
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
from loads.numbers import FORCE, factor

# Before a unit, these say nothing.
_BARE = re.compile(r"(?:(?:valor|resultado|cantidad|value|result) )?(?:k[gnp]\w*|t\w{0,3}|dan|n|psf)\b")
_NAMING = frozenset({"floor", "member", "element", "label", "layer", "material"})
_OF_COLUMNS = frozenset({"col", "columnas", "columns", "pilar", "pilares"})
_OF_A_TAKEDOWN = frozenset({"area", "size", "tributary"})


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
        depth, headers = header_at(sheet, numbers[at])
        kind = kind_of({heading.word for _, heading in headers.values()}) if headers else None
        matrix = matrix_at(sheet, numbers[at : at + 5], loose, is_header=kind is not None)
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
            subjects = columns_beside(headers, kind)
        is_plain = is_plainly_tributary(texts_around(sheet, loose, headers))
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
    corner = corner_of(lines[0])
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
    return is_building_part(name) and not heads_a_floor(name) and not is_member(name)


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
    found, corner = dict(headers), corner_of(first)
    for at, (text, heading) in () if kind else headers.items():
        if not heading.word and SAYS_TRIBUTARY.match(text) and not subject_of(text):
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
        is_of_floors = kind == "areas" or 2 * sum(map(heads_a_floor, names)) > len(names)
        if kind != "areas" or any(map(heads_a_floor, names)):
            found[corner] = "", Heading("member" if "tributary" in words else "floor" if is_of_floors else "label")
    elif words.isdisjoint(_NAMING) and not (kind or said.unit) and is_of_layers and said.word in {"", "dead"}:
        is_weighed = bool(per_area) or "unit_weight" in words
        if is_weighed and section_of(title) in {None, "dead"}:
            found[corner] = title, Heading("label")
    return found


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
