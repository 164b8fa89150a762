"""Tables with no header that we know: a list of loads that its units give away, and a range that was marked."""

from collections import Counter
from dataclasses import replace

from loads.importing.cells import Line, Sheet
from loads.importing.floor_names import is_floor_name
from loads.importing.layout import FLOOR_LOADS, Block, Headers, headers_of, kind_of
from loads.importing.reading import TABLE_KINDS, UNUSED, Journal, Spot, TableKind
from loads.importing.vocabulary import Heading, is_numeric, unit_in, unit_of
from loads.messages import Text, Words

# The header's row, where there is none.
_NO_ROW = 0


def unheaded_block(sheet: Sheet) -> Block | None:
    """Rows such as “Losa | 0.12 x 2400 = | 288 | kg/m2” are layers."""
    numbers = sorted(sheet.rows)
    counted = [row for row in numbers if any(map(is_numeric, sheet.rows[row].values()))]
    found = {row: columns for row in counted if (columns := _name_and_load(sheet.rows[row]))}
    if len(found) < 2:
        return None
    (name, load), count = Counter(found.values()).most_common(1)[0]
    floors = sum(is_floor_name(str(sheet.rows[row].get(name, ""))[:120]) for row in found)
    if 3 * count < 2 * len(counted) or 2 * floors > len(found):
        return None
    headers: Headers = {name: ("", Heading("label")), load: ("", Heading("load"))}
    if any(unit_in(str(sheet.rows[row].get(load + 1, ""))) for row in found):
        headers[load + 1] = "", Heading("unit")
    titles = [row for row in numbers if row < counted[0] and len(sheet.rows[row]) == 1]
    rows = [row for row in numbers if row >= counted[0]]
    return Block(_with_usual_width(sheet), "buildups", _NO_ROW, headers, titles, rows, is_inferred=True)


def _name_and_load(line: Line) -> tuple[int, int] | None:
    names = (at for at in sorted(line) if isinstance(line[at], str) and not is_numeric(line[at]))
    units = {at: unit_of(each) or unit_in(str(line.get(at + 1, ""))) for at, each in line.items() if is_numeric(each)}
    name, loads = next(names, None), [at for at, unit in units.items() if unit in FLOOR_LOADS]
    return (name, max(loads)) if name and loads and name < max(loads) else None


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
