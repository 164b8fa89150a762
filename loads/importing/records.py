"""A table's rows as records of names and amounts, with titles, totals and hidden rows set apart."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal

from loads.cache import kept
from loads.document import Convention, Name, rank_of
from loads.importing.amounts import Amount, Amounts, decimal_marks
from loads.importing.cells import MOST_CELLS, Content, Figure, Line, Unusable, check_cells, letters
from loads.importing.columns import Source, sources_of
from loads.importing.floor_names import is_floor_name, is_note, may_name_buildup, may_name_floor, text_of
from loads.importing.headers import is_member
from loads.importing.layout import Block, heads_live_loads
from loads.importing.reading import UNUSED, Cell, Journal, Outcome, Row, Spot, Table
from loads.importing.vocabulary import (
    BLANKS,
    GROUPS,
    MEANINGS,
    heading_of,
    is_numeric,
    is_slab,
    is_whole_layer,
    nature_of,
    plain,
    section_of,
    unit_in,
    unit_of,
)
from loads.messages import InvalidError, Text, Words, excerpt
from loads.numbers import Marks, factor

_TOTAL = r"(?:(?:sub ?)?total(?:es|s)?|suma|sumas|sumatoria|sum|σ)"
_TOTALS = re.compile(rf"(?:(?:gran|grand|cargas?|muertas?|peso|area|superficie|cm|dead|load|weight) )*{_TOTAL}(?: .*)?")
_LOOK_BACK = 50
_NAME = Name("", 120)
_LONG_NAME = Name("", 500)
NO_FLOOR = Text("The floor's name is missing.")
NO_NAME = Text("This row has numbers but no name. If it is a total, write “Total” in it.")
# Not “1,200”, which may be either of two numbers.
_QUANTITY = re.compile(r"[0-9]{1,4}(?:[.,](?:[0-9]{1,2}|[0-9]{4,15}))?|0[.,][0-9]{3}")
_HIDDEN_ROWS = Text("This table has hidden rows. Are they part of the building?")
_SHIFTED = Text(
    "This row has more cells than the header, as if a comma had split a number. Put such numbers in quotes, "
    "or separate the cells with semicolons."
)


@dataclass(slots=True, eq=False)
class Record:
    table: "TableReader"
    row: Row
    names: dict[str, str] = field(default_factory=dict)
    # By meaning; where that may repeat, by meaning and column, as in “added_dead E”.
    amounts: dict[str, Amount] = field(default_factory=dict)
    # What has a value that could not be read, or awaits an answer.
    unread: tuple[str, ...] = ()
    # Among layers: a live load, and a row whose cell shows the sum so far.
    is_live: bool = False
    is_increment: bool = False
    # Which of the table's places has its tributary area, as a matrix has several.
    cell: str = "tributary"

    @property
    def key(self) -> str:
        return f"{self.table.key}.row{self.row.number}"

    @property
    def place(self) -> Words:
        return self.spot().remark("").place

    @property
    def is_pending(self) -> bool:
        """What it lacks may be in a cell or a column that is not read yet."""
        return bool(self.unread) or self.table.has_open_columns

    def spot(self, meaning: str = "") -> Spot:
        table, row = self.table, self.row
        at = table.places.get(self.cell if meaning == "tributary" else meaning)
        letter, cell = ("", None) if at is None else (table.shown.columns[at].letter, row.cells[at])
        return Spot(table.journal, table.shown.sheet, row.number, letter, row, cell)

    def required(self, meaning: str, cause: Text) -> str | None:
        """A name that the row cannot do without."""
        if meaning not in self.names and meaning not in self.unread and not self.table.has_open_columns:
            self.spot(meaning).refuse(cause)
        return self.names.get(meaning)

    def value(self, meaning: str, unit: str) -> float | None:
        """None where it is not known, as for a catalogue material."""
        if meaning in self.amounts:
            return self.amounts[meaning].to(unit)
        if meaning == "load" and {"thickness", "unit_weight"} <= self.amounts.keys():
            return self.layer_weight(unit)
        return None if meaning == "load" or meaning in self.unread else 0.0

    def layer_weight(self, unit: str) -> float:
        thickness, unit_weight = self.amounts["thickness"], self.amounts["unit_weight"]
        return thickness.to("m") * unit_weight.to("kN/m³") * (factor("kN/m²", unit) or 1)

    def skip(self, outcome: Outcome = "title") -> None:
        if self.row.outcome != "refused":
            self.row.outcome = outcome
        for cell in self.row.cells:
            cell.read = ""

    def replaces(self) -> None:
        if self.row.outcome == "added":
            self.row.outcome = "replaces"


class TableReader:
    def __init__(self, block: Block, key: str, convention: Convention, journal: Journal) -> None:
        self.block, self.key, self.journal = block, key, journal
        self.meanings = MEANINGS[block.kind]
        self.sources = sources_of(block, key, journal)
        check_cells(len(self.sources) * (len(block.rows) + len(block.titles)), 2 * MOST_CELLS)
        self.shown = Table(block.sheet.name, block.kind, block.header_row, [each.shown for each in self.sources], [])
        # By meaning, as a record's amounts are: the column's place in the table, and the column.
        self.places: dict[str, int] = {}
        for at, source in enumerate(self.sources):
            if (name := source.shown.meaning) not in {"", UNUSED}:
                self.places[f"{name} {source.shown.letter}" if self.meanings[name].may_repeat else name] = at
        self.columns = {name: self.sources[at] for name, at in self.places.items()}
        counted = [each for each in self.sources if each.shown.meaning and self.meanings[each.shown.meaning].entry]
        beside = decimal_marks(content for source in counted for content in source.contents)
        self._amounts = {each.number: Amounts(each, beside, convention) for each in counted}
        self._unit_columns = {each.number - 1 for each in self.sources if each.shown.meaning == "unit"}
        self._used = {each.number for each in self.columns.values()}
        self._used |= {each.number for each in self.sources if not each.shown.meaning}
        self._groups = sorted((name for name in GROUPS[block.kind] if name in self.places), key=self.places.__getitem__)
        self._narrowest = min((block.sheet.widths.get(row, 0) for row in block.rows), default=0)
        self._above: dict[str, str] = {}
        self._merged: dict[int, tuple[int, Content]] = {}
        # Rows of data and of totals, in order.
        self.records: list[Record] = []
        self.title = ""
        # The last title inside the table.
        self._subtitle = ""
        self.headings = HeadingRows(self)

    @property
    def data(self) -> list[Record]:
        return [record for record in self.records if not record.row.is_skipped]

    @property
    def has_open_columns(self) -> bool:
        return any(not source.shown.meaning for source in self.sources)

    def read(self) -> None:
        sheet = self.block.sheet
        for number in self.block.titles:
            self._title(number, sheet.rows[number])
        rows = self.block.rows
        for index, number in enumerate(rows):
            if index > 0 and number > rows[index - 1] + 1:
                self._add(number - 1, {}).row.outcome = "empty"
            line = self._with_merged(number)
            record = self._add(number, line)
            line = {at: content for at, content in line.items() if content not in BLANKS}
            own = {at: line[at] for at in sheet.rows[number] if at in line and at in self._used}
            below = sheet.rows[rows[index + 1]] if index + 1 < len(rows) else None
            if number in sheet.hidden_rows and own and skips(record.spot(), f"{self.key}.hidden", _HIDDEN_ROWS):
                record.row.outcome = "hidden"
                # The rows below may leave out a name that this one gives.
                columns = {name: self.columns[name].number for name in self._groups}
                self._above |= {name: excerpt(line[at], 119) for name, at in columns.items() if at in line}
            elif below and self.headings.names_floor(record, line, below, is_unused=not own):
                record.row.outcome = "title"
                self._above["floor"] = self.headings.floor
            elif not own and not any(at in self._amounts for at in line):
                record.row.outcome = "title" if line else "empty"
            elif self._is_totals(line, sheet.rows[number]):
                self._totals(record, line)
            elif self._is_lone(line):
                self._lone(record, line, below)
            elif self.block.kind == "buildups" and heads_live_loads(self.block, line):
                self._lone(record, {min(line): line[min(line)]}, below)
            else:
                self._check_width(record, line)
                self._fill(record, line, sheet.rows[number])
                self.headings.give_floor(record)
                self.records.append(record)
                if self.block.kind == "buildups":
                    self._multiply(record, line)
                    self._ask_if_moved(record)

    def _multiply(self, record: Record, line: Line) -> None:
        """A layer that is laid several times is one that is so many times as thick, or as heavy."""
        text, amounts, spot = record.names.pop("quantity", "1"), record.amounts, record.spot("quantity")
        if text == "1":
            return
        is_stored = isinstance(figure := line[self.columns["quantity"].number], Figure) and not figure.unit
        if not (_QUANTITY.fullmatch(text) or (is_stored and re.fullmatch(r"[0-9]{1,4}\.[0-9]+", text))):
            spot.refuse(Text("“{text}” is not a quantity of layers. Write a number such as 2 or 1.5.", text=text))
            return
        count = Decimal(text.replace(",", "."))
        if count != 1 and not (amounts.keys() & {"thickness", "load"} or record.is_pending):
            spot.refuse(Text("This layer has no load or thickness to multiply. Give it one."))
        for name in ("thickness", "load"):
            is_built = name == "load" and {"thickness", "unit_weight", "load"} <= amounts.keys()
            # The sheet's own product may have the quantity in it.
            if name in amounts and not (is_built and amounts[name].agrees(record.layer_weight(amounts[name].unit))):
                amounts[name] = amounts[name].times(count)
                record.spot(name).show(amounts[name].shown)

    def _ask_if_moved(self, record: Record) -> None:
        """Subtotals are often set apart in another column."""
        column, name = self.block.moved.get(record.row.number), record.names.get("name", "")
        if column is None or "load" not in record.amounts or nature_of(name):
            return
        question = Text(
            "“{name}” has {load} in column {letter}, and not under the other loads. Is that its load as a layer?",
            name=excerpt(name),
            load=record.amounts["load"].shown,
            letter=letters(column),
        )
        choices = {"load": Text("Yes, it is a layer"), UNUSED: Text("No, leave the row out")}
        if record.spot().ask(f"{record.key}.moved", question, choices) == UNUSED:
            record.skip()

    def _add(self, number: int, line: Line) -> Record:
        row = Row(number, [Cell(str(line.get(source.number, ""))) for source in self.sources])
        self.shown.rows.append(row)
        return Record(self, row)

    def _title(self, number: int, line: Line) -> None:
        text = " ".join(str(line[at])[:300] for at in sorted(line))
        record = self._add(number, {self.sources[0].number: excerpt(text, 300)})
        record.row.outcome = "title"
        if len(line) > 1 and any(map(is_numeric, line.values())):
            record.spot().warn(Text("This row has numbers but stands above the header, and is not used."))
        else:
            self.title = excerpt(text.partition(":")[2].strip() or text, 119)

    def _with_merged(self, number: int) -> Line:
        sheet = self.block.sheet
        if not sheet.merged:
            return sheet.rows[number]
        self._merged = {at: span for at, span in self._merged.items() if span[0] >= number}
        line = sheet.rows[number] | {at: content for at, (_, content) in self._merged.items()}
        for at, content in line.items():
            if (last := sheet.merged.get((number, at))) and at not in self._merged:
                self._merged[at] = last[0], content
        return line

    def _is_totals(self, line: Line, own: Line) -> bool:
        """A row that says so, and does not go on to describe something, as “Total Fitness, Tiendas” does."""
        labels = [at for at, content in own.items() if isinstance(content, str) and _says_total(content)]
        if not labels or min(labels) > max(self._amounts, default=min(labels)):
            return False
        filled = own.keys() & line.keys() - {*labels}
        given = {name for name, source in self.columns.items() if source.number in filled}
        describes = {"areas": {"occupancy"}, "buildups": {"thickness", "unit_weight"}, "members": {"floor", "area"}}
        is_named = min(labels) not in self._used and given & {"name", "floor", "member"}
        return not (is_named or describes[self.block.kind] <= given)

    def _totals(self, record: Record, line: Line) -> None:
        record.row.outcome = "totals"
        self.records.append(record)
        for name, source in self.columns.items():
            content, meaning = line.get(source.number, ""), self.meanings[source.shown.meaning]
            if source.number in self._amounts and is_numeric(content):
                with suppress(InvalidError):
                    unit = unit_in(str(line.get(source.number + 1, ""))) if source.number in self._unit_columns else ""
                    if not (unit or source.heading.unit) and len(above := source.units_beside - {""}) == 1:
                        (unit,) = above
                    if amount := self._amounts[source.number].read(content, meaning, record.spot(name), unit):
                        record.amounts[name] = amount

    def _is_lone(self, line: Line) -> bool:
        if len(line) > 1:
            return False
        ((at, content),) = line.items()
        # Text alone among amounts is a mistyped one, unless it stands at the left margin.
        is_note = at == self.sources[0].number and not is_numeric(content)
        return not isinstance(content, Unusable) and (at not in self._amounts or is_note)

    def _lone(self, record: Record, line: Line, below: Line | None) -> None:
        """A name on a row of its own heads the rows under it, or else is a note."""
        ((at, content),) = line.items()
        record.row.outcome = "title"
        title = excerpt(content, 119)
        taken = Text("“{text}” is taken as the title of the rows below it.", text=title)
        group = next((name for name in self._groups if self.columns[name].number == at), None)
        is_open = not self.records or self.records[-1].row.outcome != "totals"
        if self.block.kind == "buildups" and not self.block.header_row and is_open and is_whole_layer(str(content)):
            record.spot().refuse(Text("Put the load of “{text}” in a cell of its own, under the others.", text=title))
        elif group and below and at not in below:
            if name := self._name(record, group, content):
                self._above[group] = name
        elif below and self.block.kind == "buildups" and section_of(title) in {"live", "surcharge"}:
            record.spot().warn(taken)
        elif GROUPS[self.block.kind][0] not in self.places and below and self.headings.is_title(record, title, below):
            self.title = self._subtitle = title
            record.spot().warn(taken)
        else:
            text = Text("This row holds only “{text}”, so it is taken as a note and skipped.", text=excerpt(content))
            record.spot().warn(text)

    def _check_width(self, record: Record, line: Line) -> None:
        widths = self.block.sheet.widths
        width, header = widths.get(record.row.number, 0), widths.get(self.block.header_row, 0)
        if width > header and (max(line) > header or width > self._narrowest):
            pairs = ((str(line[at]), str(line.get(at + 1, ""))) for at in line)
            if any(left[-1].isdigit() and right[:1].isdigit() for left, right in pairs):
                record.spot().refuse(_SHIFTED)

    def _fill(self, record: Record, line: Line, own: Line) -> None:
        for name, source in self.columns.items():
            if (content := line.get(source.number)) is None:
                continue
            if source.number in self._amounts and self._is_label(content, record):
                record.names["name"] = excerpt(content)
            elif source.number in self._amounts:
                self._amount(record, name, source, content, line)
                if source.number not in own and name in {"area", "load"}:
                    record.spot(name).warn(Text("This cell is merged, so its value counts on each of its rows."))
            elif text := self._name(record, name, content):
                record.names[name] = text
        for name in self._groups:
            if name in record.names or name in record.unread:
                break
            if name in self._above:
                record.spot(name).show(record.names.setdefault(name, self._above[name]))
        self._above |= {name: record.names[name] for name in self._groups if name in record.names}
        group = GROUPS[self.block.kind][0]
        if self.block.buildup:
            record.names[group] = excerpt(" · ".join(filter(None, (self._subtitle, self.block.buildup))), 119)
        elif group not in self.places and self.title:
            record.names[group] = self.title

    def _is_label(self, content: Content, record: Record) -> bool:
        """Such as “CM =” beside the sum of a build-up's loads."""
        if self.block.kind != "buildups" or not isinstance(content, str) or is_numeric(content):
            return False
        name = record.spot("name").cell
        return not (name and name.typed) and (content[-1] in "=:" or heading_of(content).word in {"dead", "live"})

    def _name(self, record: Record, name: str, content: Content) -> str | None:
        try:
            if isinstance(content, Unusable):
                raise InvalidError(content.cause)
            text = _checked_name(str(content), name in {"justification", "occupancy", "material"})
        except InvalidError as error:
            record.spot(name).refuse(error.cause)
            record.unread += (name,)
            return None
        record.row.cells[self.places[name]].read = text
        return text

    def _amount(self, record: Record, name: str, source: Source, content: Content, line: Line) -> None:
        spot, meaning, unit, amount = record.spot(name), self.meanings[source.shown.meaning], "", None
        try:
            beside = line.get(source.number + 1) if source.number in self._unit_columns else None
            if beside is not None and not (unit := unit_in(str(beside))):
                raise InvalidError(Text("“{text}” is not a known unit.", text=excerpt(beside)))
            # One column of weights may hold both unit weights and loads, each with its unit.
            other = {"load": "unit_weight", "unit_weight": "load"}.get(name, "")
            rival = None if other in self.places else self.meanings.get(other)
            if rival and rival.takes(unit_of(content) or unit or meaning.units[0]):
                name, meaning = other, rival
            amount = self._amounts[source.number].read(content, meaning, spot, unit)
        except InvalidError as error:
            spot.refuse(error.cause)
        if amount is None:
            record.unread += (name,)
        else:
            record.amounts[name] = amount
            spot.show(amount.shown)


def skips(spot: Spot, key: str, question: Text) -> bool:
    choices = {"include": Text("Import them"), "skip": Text("Leave them out")}
    return spot.ask(key, question, choices) != "include"


@kept
def _says_total(text: str) -> bool:
    return text == "∑" or bool(_TOTALS.fullmatch(plain(text[:120])))


@kept
def _checked_name(text: str, is_long: bool) -> str:
    return (_LONG_NAME if is_long else _NAME).read(text, Convention("si", Marks()))


class HeadingRows:
    """A heading that is taken for a note would join two floors, build-ups or members into one."""

    def __init__(self, table: TableReader) -> None:
        self.table, self.kind = table, table.block.kind
        # The floor that the last heading named, and all that any did.
        self.floor = ""
        self.floors: set[str] = set()

    def names_floor(self, record: Record, line: Line, below: Line, *, is_unused: bool) -> bool:
        """A floor's name on a row of its own, outside any column of floors."""
        if self.kind == "buildups" or not line or (len(line) > 2 and not is_unused):
            return False
        column = self.table.columns.get("floor")
        if column and column.number in line.keys() | below.keys():
            return False
        if not (text := text_of(line, is_unused=is_unused)):
            return False
        is_plain = is_floor_name(text)
        is_among_floors = self.kind == "areas" and (self.floors or is_floor_name(self.table.title))
        if not (is_plain or (is_among_floors and not is_note(text)) or may_name_floor(text)):
            return False
        # One that opens the table, or follows a gap, has nothing to go on from.
        is_plain |= bool(rank_of(text)) and self._is_after_break(record) and column is None
        if not self._is_heading(record, text, is_plain=is_plain):
            return False
        self._open(text)
        record.spot().note(Text("“{text}” is taken as the floor of the rows below it.", text=text))
        return True

    def give_floor(self, record: Record) -> None:
        """A floor's heading may have its height or its whole area beside it, and so look like an area."""
        places, name = self.table.places, record.names.get("name", "")
        if "floor" in places:
            return
        is_empty = not (record.amounts or record.unread)
        lacks_more = "occupancy" in places or ("dead" in places and "dead" not in (*record.amounts, *record.unread))
        is_bare = self.kind == "areas" and lacks_more and not record.names.keys() & {"occupancy", "buildup"}
        if is_bare and is_floor_name(name) and self._is_heading(record, name, is_plain=is_empty):
            self._open(name)
            for key in record.amounts.keys() - {"height", "elevation"}:
                del record.amounts[key]
                record.spot(key).show(Text("Not needed"))
            del record.names["name"]
        if self.floor:
            record.names["floor"] = self.floor

    def is_title(self, record: Record, text: str, below: Line) -> bool:
        """Of the rows under it, in a table with no column for the name of their floor, build-up or member."""
        if f"{record.key}.heading" in self.table.journal.answers or not self._is_after_break(record):
            if self.kind == "buildups":
                is_likely = (may_name_buildup(text) or self._starts_again(below)) and not section_of(text)
            else:
                is_likely = self.kind == "members" and is_member(text)
            return is_likely and not is_note(text) and self._is_heading(record, text)
        if self.kind == "areas":
            self.floor = ""
        return not self._may_lack_its_load(record, text) or self._is_heading(record, text)

    def _may_lack_its_load(self, record: Record, text: str) -> bool:
        """The only slab of a table that has a title already may be a layer whose load was left empty."""
        table, column = self.table, self.table.columns.get("name")
        if self.kind != "buildups" or table.records or not (table.title and column and is_slab(text)):
            return False
        is_first = record.row.number == table.block.rows[0]
        return is_first and not any(is_slab(str(each)) for each in column.contents if each != text)

    def _open(self, floor: str) -> None:
        self.floor = floor
        self.floors.add(floor)

    def _is_after_break(self, record: Record) -> bool:
        records = self.table.records
        is_after_gap = record.row.number - 1 not in self.table.block.sheet.rows
        return is_after_gap or not records or records[-1].row.outcome == "totals"

    def _starts_again(self, below: Line) -> bool:
        """Whether the next layer is named as one of the build-up above."""
        column = self.table.columns.get("name")
        name = below.get(column.number) if column else None
        above = ((each.names.get("name"), each.names.get("buildup", "")) for each in self.table.records[-_LOOK_BACK:])
        return isinstance(name, str) and (name, self.table.title) in above

    def _is_heading(self, record: Record, text: str, *, is_plain: bool = False) -> bool:
        """Also while it is to be answered, so that the rows below raise no problem meanwhile."""
        question = Text("Is “{text}” the heading of the rows below it, and their name?", text=excerpt(text))
        choices = {"heading": Text("Yes, a heading"), "note": Text("No, they go on from the rows above")}
        return record.spot().ask(f"{record.key}.heading", question, choices, "heading" if is_plain else None) != "note"
