"""Tables with no header that we know: a list of loads that its units give away, and a range that was marked."""

import re
from collections import Counter
from dataclasses import replace

from loads.importing.cells import Figure, Line, Sheet
from loads.importing.floor_names import is_floor_name
from loads.importing.headers import FLOOR_LOADS, Headers, headers_of, is_name, kind_of
from loads.importing.layout import Block, rival_loads
from loads.importing.reading import TABLE_KINDS, UNUSED, Journal, Spot, TableKind
from loads.importing.vocabulary import Heading, is_building_part, is_numeric, is_whole_layer, unit_in, unit_of
from loads.messages import Text, Words

# The header's row, where there is none.
_NO_ROW = 0


def unheaded_block(sheet: Sheet) -> Block | None:
    """Rows such as “Losa | 0.12 x 2400 = | 288 | kg/m2” are layers."""
    numbers = sorted(sheet.rows)
    counted = [row for row in numbers if any(map(is_numeric, sheet.rows[row].values()))]
    found = {row: loads for row in counted if (loads := loads_in(sheet.rows[row]))}
    if len(found) < 2:
        return None
    load, count = Counter(map(max, found.values())).most_common(1)[0]
    lines = [sheet.rows[row] for row in found]
    # Bullets, symbols and tags such as “CM” may stand before the names.
    names = Counter(at for at, _ in {(at, each) for line in lines for at, each in line.items() if is_name(each)})
    name = max(sorted(at for at in names if at < load), key=names.__getitem__, default=0)
    floors = sum(_is_of_a_floor(line, name) for line in lines)
    if not name or 3 * count < 2 * len(counted) or 2 * floors > len(found):
        return None
    headers: Headers = {name: ("", Heading("label"))}
    for row, loads in found.items():
        for at in rival_loads(sheet.rows[row], loads) if max(loads) == load else ():
            headers[at] = "", Heading("load")
            if unit_in(str(sheet.rows[row].get(at + 1, ""))):
                headers[at + 1] = "", Heading("unit")
    if load - 1 > name and _are_alike(lines, load - 1, load):
        headers[load - 1] = "", Heading("load", found[next(row for row in found if load in found[row])][load])
    # A first layer that is all in one cell, or lacks its number, must not pass for a title.
    whole = (row for row in numbers if any(is_whole_layer(str(each)) for each in sheet.rows[row].values()))
    with_unit = (row for row in numbers if _lacks_its_number(sheet.rows[row], name, load))
    first = min(counted[0], next(whole, counted[0]), next(with_unit, counted[0]))
    titles = [row for row in numbers if row < first and len(sheet.rows[row]) == 1]
    rows = [row for row in numbers if row >= first]
    block = Block(_with_usual_width(sheet), "buildups", _NO_ROW, headers, titles, rows, is_inferred=True)
    _line_up(block, found, name, load)
    return block


def _line_up(block: Block, found: dict[int, dict[int, str]], name: int, load: int) -> None:
    """Puts under the others each load that stands in a column of its own."""
    sheet, lines, usual = block.sheet, dict[int, Line](), block.headed("load")
    for row, loads in found.items():
        line, at = sheet.rows[row], max(loads)
        own = name if name in line else next((each for each in sorted(line) if is_name(line[each])), at)
        # A comma may have split its number, which is refused.
        is_split = sheet.widths.get(row, 0) > sheet.widths[_NO_ROW] and str(line.get(at - 1, ""))[-1:].isdigit()
        if own < at and loads.keys().isdisjoint(usual) and not is_split:
            content = line[at]
            if not unit_of(content):
                content = replace(content, unit=loads[at]) if isinstance(content, Figure) else f"{content} {loads[at]}"
            lines[row] = {each: line[each] for each in line if own != each < min(at, *usual)}
            lines[row] |= {name: line[own], load: content}
            block.moved[row] = at
    block.sheet = replace(sheet, rows=sheet.rows | lines) if lines else sheet


def _is_of_a_floor(line: Line, name: int) -> bool:
    """As “Piso 1 | Oficinas” is. “Azotea | Losa” is a layer, after its build-up."""
    own = str(line.get(name, ""))[:120]
    before = (str(each)[:120] for at, each in line.items() if at < name and not is_numeric(each))
    return is_floor_name(own) or (any(map(is_floor_name, before)) and not is_building_part(own))


def _lacks_its_number(line: Line, name: int, load: int) -> bool:
    return is_name(line.get(name, "")) and unit_in(str(line.get(load + 1, ""))) in FLOOR_LOADS


def _are_alike(lines: list[Line], left: int, right: int) -> bool:
    """As the loads of two floors before one unit are, and a thickness or a unit weight is not."""

    def size(line: Line, at: int) -> float:
        digits = str(line.get(at, ""))[:60].replace(",", ".")
        return float(digits) if re.fullmatch(r"[0-9]*\.?[0-9]+", digits) else 0

    pairs = [pair for line in lines if all(pair := (size(line, left), size(line, right)))]
    return any(one != other for one, other in pairs) and 2 * sum(max(x) <= 3 * min(x) for x in pairs) > len(pairs)


def loads_in(line: Line) -> dict[int, str]:
    """By column, the units of the loads per area that follow a text."""
    start = min((at for at, each in line.items() if isinstance(each, str) and not is_numeric(each)), default=max(line))
    units = {at: unit_of(each) or unit_in(str(line.get(at + 1, ""))) for at, each in line.items() if is_numeric(each)}
    return {at: unit for at, unit in units.items() if at > start and unit in FLOOR_LOADS}


def _with_usual_width(sheet: Sheet) -> Sheet:
    """A row that is wider than the header may have had a number split by its comma."""
    usual = Counter(sheet.widths.get(row, 0) for row in sheet.rows).most_common(1)[0][0]
    return replace(sheet, widths=sheet.widths | {_NO_ROW: usual})


def marked_block(sheet: Sheet, key: str, journal: Journal) -> Block | None:
    """None while its kind is asked for, or if it is not wanted."""
    numbers = sorted(sheet.rows)
    first = next((row for row in numbers if len(sheet.rows[row]) > 1), numbers[0])
    spot, titles = Spot(journal, sheet.name, first), [row for row in numbers if row < first]
    rows, headers = numbers[len(titles) :], Headers()
    if rows[1:] and not any(map(is_numeric, sheet.rows[first].values())):
        choices = {"yes": Text("It is the header"), "no": Text("It is the first row of data")}
        taken = "yes" if any(map(is_numeric, sheet.rows[rows[1]].values())) else None
        answer = spot.ask(f"{key}.header", Text("Is this row the table's header?"), choices, taken)
        if answer != "no":
            headers, rows = headers_of(sheet.rows[first]), rows[1:]
    kinds: dict[str, Words] = {**{str(kind): title for kind, title in TABLE_KINDS.items()}, UNUSED: Text("Not used")}
    known = kind_of({heading.word for _, heading in headers.values()})
    answer = spot.ask(f"{key}.kind", Text("What kind of table starts here?"), kinds, known)
    kind: TableKind | None = next((each for each in TABLE_KINDS if each == answer), None)
    if kind is None:
        return None
    return Block(_with_usual_width(sheet), kind, first if headers else _NO_ROW, headers, titles, rows, is_marked=True)
