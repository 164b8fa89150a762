"""Which rows of a table of layers stand in a section of live load."""

from dataclasses import dataclass, replace

from loads.importing.journal import Journal, Spot
from loads.importing.load_names import is_unclear_load, mentions_live, section_of
from loads.importing.meanings import UNUSED
from loads.importing.reading import Choice
from loads.importing.records import Record, TableReader
from loads.messages import Text, excerpt


@dataclass(frozen=True, slots=True)
class Section:
    heading: str
    key: str
    spot: Spot
    # False past a gap, a total or another heading, any of which may have ended it.
    is_sure: bool = True

    def is_live(self, journal: Journal) -> bool:
        """Also while that is to be answered."""
        return (
            section_of(self.heading) == "live" or surcharge(self.heading, self.key, self.spot, journal) != "added_dead"
        )


def surcharge(name: str, key: str, spot: Spot, journal: Journal) -> str | None:
    question = Text(
        "“{header}” is live load in some countries and added dead load in others. Which is it here?",
        header=excerpt(name),
    )
    choices = [Choice("live", Text("Live load")), Choice("added_dead", Text("Added dead load"))]
    return journal.ask(key, question, choices, spot)


def is_section_heading(record: Record) -> bool:
    """As “2 | Carga viva”, which its numbering keeps from being a title."""
    return not (record.amounts or record.unread) and section_of(record.names.get("name", "")) is not None


def live_sections(table: TableReader) -> dict[Record, Section]:
    return _by_headings(table) | _by_cells(table)


def under_unclear_headings(table: TableReader) -> set[int]:
    """The numbers of the rows under a heading such as “Cargas de servicio”, inside the table."""
    found, is_under = set(), False
    for row in table.shown.rows:
        if row.outcome == "title" and row.number > table.shown.header_row:
            is_under = any(is_unclear_load(cell.typed) for cell in row.cells if cell.typed)
        elif is_under:
            found.add(row.number)
    return found


def _by_headings(table: TableReader) -> dict[Record, Section]:
    records = {record.row.number: record for record in table.records}
    found: dict[Record, Section] = {}
    section: Section | None = None
    has_rows, buildup = False, None
    for row in table.shown.rows:
        record = records.get(row.number)
        if record and not row.is_skipped and not is_section_heading(record):
            if has_rows and record.names.get("buildup") != buildup:
                section = None
            if section:
                found[record] = section
            buildup = record.names.get("buildup")
            has_rows = True
            continue
        texts = [cell.typed for cell in row.cells if cell.typed and row.outcome not in {"totals", "hidden"}]
        if heading := next(filter(section_of, texts), None):
            spot, key = Spot(table.shown.sheet, row.number, "", row), f"{table.key}.row{row.number}"
            section, has_rows = None if section_of(heading) == "dead" else Section(heading, key, spot), False
        elif section and has_rows and row.outcome != "hidden":
            section = replace(section, is_sure=False)
    return found


def _by_cells(table: TableReader) -> dict[Record, Section]:
    """A column may say of each row what kind of load it is. Left of the names, it says so once for several."""
    first = min((at for name, at in table.places.items() if name in {"name", "material"}), default=0)
    columns = {at: {row.cells[at].typed for row in table.shown.rows} for at in range(len(table.sources))}
    # Elsewhere, “Variable” or “L” may be said of a size.
    tags = [
        at
        for at, texts in columns.items()
        if table.shown.columns[at].meaning == UNUSED
        and (any(section_of(text) == "dead" for text in texts) or any(map(mentions_live, texts)))
    ]
    sections: dict[str, Section] = {}
    above: dict[int, str] = {}
    found: dict[Record, Section] = {}
    for record in table.data:
        said = {at: text for at in tags if (text := record.row.cells[at].typed)}
        above |= {at: text for at, text in said.items() if at < first}
        buildup = record.names.get("buildup", "")
        for text in (buildup if len(buildup) > 1 else "", *(above | said).values()):
            if section_of(text) in {"live", "surcharge"}:
                key = f"{table.key}.row{record.row.number}.section"
                found[record] = sections.setdefault(text, Section(text, key, record.spot()))
                break
    return found
