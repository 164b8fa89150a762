"""A workbook's tables, each with the key that its answers go by."""

import itertools
from collections import defaultdict
from collections.abc import Iterator, Sequence

from loads.importing.cells import Sheet, letters
from loads.importing.columns import uses_matrix
from loads.importing.layout import Block, blocks_in
from loads.importing.reading import UNUSED, Journal, SheetView, Spot, key_for
from loads.importing.records import skips
from loads.importing.regions import cut, range_of, ranges_in, side_by_side, without_strays
from loads.importing.unheaded import marked_block, unheaded_block
from loads.importing.vocabulary import is_numeric
from loads.messages import InvalidError, Text, excerpt

_SHOWN_ROWS, _SHOWN_COLUMNS, _SHOWN_SHEETS = 80, 30, 20


def tables_in(sheets: Sequence[Sheet], journal: Journal) -> Iterator[tuple[str, Block]]:
    found = [_Found(sheet, f"s{number}", journal) for number, sheet in enumerate(sheets, 1) if sheet.rows]
    blocks = [block for each in found for block in each.blocks]
    giving = [block for block in blocks if block.matrix or block.headed("tributary")]
    # Beside another table of tributary areas, a matrix may only show them again.
    for block in giving if len(giving) > 1 else ():
        block.is_plainly_tributary = False
    # Each sort is counted apart, so that whether one is a table moves no other table's key.
    counts = defaultdict[str, Iterator[int]](lambda: itertools.count(1))
    headed = {each.key for each in found if any(not block.is_inferred for block in each.blocks)}
    is_blank = not (blocks or any(each.marks for each in found))
    for each in found:
        sorts = ("m" if block.is_only_matrix else "x" if block.is_inferred else "t" for block in each.blocks)
        keys = [f"{sort}{next(counts[sort])}" for sort in sorts]
        question = Text("This sheet is hidden. Are its tables part of the building?")
        if each.sheet.hidden and each.blocks and skips(each.spot, key_for("hidden", each.sheet.name), question):
            continue
        for key, block in zip(keys, each.blocks, strict=True):
            if _is_used(block, key, journal, is_aside=bool(headed) and each.key not in headed):
                yield key, block
        yield from each.marked(takes_all=is_blank and not each.sheet.hidden)


def _is_used(block: Block, key: str, journal: Journal, *, is_aside: bool) -> bool:
    """A sheet of side calculations is not taken on a guess."""
    if block.is_only_matrix:
        topic, is_used = "matrix", uses_matrix(block, key, journal)
    elif is_aside:
        choices = {"include": Text("Import them"), UNUSED: Text("No, leave them out")}
        question = Text("These rows look like a table, with no full header. Are they part of the building?")
        topic, is_used = "use", block.spot(journal).ask(f"{key}.use", question, choices, UNUSED) != UNUSED
    else:
        return True
    if not is_used and not journal.is_open(f"{key}.{topic}"):
        block.spot(journal).warn(Text("This table is not used."))
    return is_used


class _Found:
    """In one sheet."""

    def __init__(self, sheet: Sheet, key: str, journal: Journal) -> None:
        self.sheet, self.key, self._journal = sheet, key, journal
        self.spot, self.marks = Spot(journal, sheet.name), dict[str, Sheet]()
        self._rest = without_strays(sheet, journal)
        self._mark(journal.typed(f"{key}.tables"))
        self.blocks: list[Block] = []
        # The first rows of the parts, beside a table, that are none that we know.
        self._unknown: list[Spot] = []
        for at, part in enumerate(parts := side_by_side(self._rest, key, journal)):
            blocks = blocks_in(part) or list(filter(None, [unheaded_block(part)]))
            if len(parts) > 1 and part.rows and not blocks:
                cells = range_of(part)
                self._unknown.append(Spot(journal, sheet.name, cells.top, letters(cells.left)))
            for block in blocks:
                block.is_inferred |= at > 0
                self.blocks.append(block)

    def _mark(self, text: str) -> None:
        try:
            for cells in ranges_in(text):
                inside, self._rest = cut(self._rest, cells)
                if not inside.rows:
                    raise InvalidError(Text("There are no further cells in {cells}.", cells=str(cells)))
                self.marks[f"{self.key}{cells.corner}"] = inside
        except InvalidError as error:
            self.spot.refuse(error.cause)

    def marked(self, *, takes_all: bool) -> Iterator[tuple[str, Block]]:
        """With no table anywhere, each sheet is asked about as one."""
        rest, taken = self._rest, ""
        has_numbers = any(is_numeric(each) for line in rest.rows.values() for each in line.values())
        if takes_all and rest.rows:
            self._mark(taken := str(range_of(rest)))
            self.spot.note(Text("No header was recognised. Mark the table, and say what each column holds."))
        elif has_numbers and not self.blocks:
            text = Text("This sheet has numbers but no table with known headings, and is not used.")
            self.spot.warn(Text("The numbers outside what is marked are not used.") if self.marks else text)
        below = (Spot(self._journal, self.sheet.name, row) for block in self.blocks for row in block.unknown_below)
        for spot in (unknown := [*below, *self._unknown]):
            spot.warn(Text("The table that starts here has no known headings, and is not used. Mark it to import it."))
        if len(views := self._journal.reading.sheets) < _SHOWN_SHEETS:
            views.append(self._view(taken, needs_marking=bool(self.marks or unknown or not self.blocks)))
        for key, part in self.marks.items():
            if block := marked_block(part, key, self._journal):
                yield key, block

    def _view(self, taken: str, *, needs_marking: bool) -> SheetView:
        numbers = sorted(self.sheet.rows)[:_SHOWN_ROWS]
        columns = sorted({at for row in numbers for at in self.sheet.rows[row]})[:_SHOWN_COLUMNS]
        rows = [(row, [excerpt(self.sheet.rows[row].get(at, ""), 40) for at in columns]) for row in numbers]
        key = f"{self.key}.tables"
        marked = self._journal.answers.get(key, "")
        return SheetView(self.sheet.name, key, marked, taken, list(map(letters, columns)), rows, needs_marking)
