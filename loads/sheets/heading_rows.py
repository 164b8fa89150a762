"""A name on a row of its own, inside a table: the heading of the rows under it, or a note."""

import re
from typing import TYPE_CHECKING

from loads.document.floor_names import STOREY, rank_of
from loads.sheets.cells import Line
from loads.sheets.floor_ranges import several, storey_of
from loads.sheets.layout import is_numeric
from loads.sheets.load_names import section_of
from loads.sheets.matrices import is_member
from loads.sheets.reading import Choice
from loads.sheets.vocabulary import heading_of
from loads.text import Text, excerpt, folded

if TYPE_CHECKING:
    from loads.sheets.records import Record, TableReader

_LOOK_BACK = 50
_NOTE = re.compile(r"\W|(?:notas?|notes?|ver|see|obs|observacion\w*|fuente|source|segun|incluye|zona|sector|zone)\b")
_ROOF = re.compile(rf"(?:{STOREY} (?:de )?)?(?:azotea|cubierta|roof|techo|sotano|subsuelo|basement|planta alta|pa)")
_LEVEL = re.compile(rf"\b{STOREY}\b|\b(?:mez+an\w+|tapanco|terraza|atico|penthouse|tipic[oa]|typical|sotanos)\b")
_BUILDUP = re.compile(
    r"(?:entrepisos?|azoteas?|terrazas?|escaleras?|losas? (?:de )?(?:entrepiso|azotea|cubierta|techo))\b"
)
_LONGEST = 6


def is_floor_name(text: str) -> bool:
    """And nothing else but its elevation or a remark in brackets."""
    name = re.sub(r"\(.*\)|\b(?:n|npt|niv)?\.? ?[+±] ?[0-9.,]+(?: ?m\b)?", "", folded(text)).strip(" :-")
    storey = storey_of(name)
    if not name:
        return rank_of(text) is not None
    return bool(
        _ROOF.fullmatch(name) or (storey and rank_of(name) and storey[0] in {"", "sotano", "subsuelo", "basement"})
    )


def may_name_floor(text: str) -> bool:
    return not is_note(text) and bool(rank_of(text) or several(text) or _LEVEL.search(folded(text)))


def may_name_buildup(text: str) -> bool:
    name = folded(text)
    return bool(_BUILDUP.match(name)) or (is_floor_name(text) and name.strip(":") not in {"cubierta", "techo"})


def is_note(text: str) -> bool:
    return bool(_NOTE.match(folded(text))) or (len(text.split()) > _LONGEST and not (rank_of(text) or several(text)))


class HeadingRows:
    """A heading that is taken for a note would join two floors, build-ups or members into one."""

    def __init__(self, table: "TableReader") -> None:
        self.table, self.kind = table, table.block.kind
        # The floor that the last heading named, and all that any did.
        self.floor = ""
        self.floors: set[str] = set()

    def names_floor(self, record: "Record", line: Line, below: Line, *, is_unused: bool) -> bool:
        """A floor's name on a row of its own, outside any column of floors."""
        if self.kind == "buildups" or not line or (len(line) > 2 and not is_unused):
            return False
        at = self.table.places.get("floor")
        if at is not None and self.table.sources[at].number in line.keys() | below.keys():
            return False
        if not (text := _text_of(line, is_unused=is_unused)):
            return False
        is_plain = is_floor_name(text)
        is_after_break = self._is_after_break(record)
        is_among_floors = (
            self.kind == "areas" and (self.floors or is_floor_name(self.table.title)) and not is_note(text)
        )
        if not (is_plain or is_among_floors or may_name_floor(text)):
            return False
        # One that opens the table, or follows a gap, has nothing to go on from.
        is_plain |= bool(rank_of(text)) and is_after_break and at is None
        if not self._is_heading(record, text, is_plain=is_plain):
            return False
        self._open(text)
        self.table.journal.note(record.spot(), Text("“{text}” is taken as the floor of the rows below it.", text=text))
        return True

    def give_floor(self, record: "Record") -> None:
        """A floor's heading may have its height or its whole area beside it, and so look like an area."""
        places, name = self.table.places, record.names.get("name", "")
        if "floor" in places:
            return
        is_empty = not (record.amounts or record.unread)
        is_bare = not record.names.keys() & {"occupancy", "buildup"} and (
            "occupancy" in places or ("dead" in places and "dead" not in (*record.amounts, *record.unread))
        )
        if (
            self.kind == "areas"
            and is_bare
            and is_floor_name(name)
            and self._is_heading(record, name, is_plain=is_empty)
        ):
            self._open(name)
            for key in record.amounts.keys() - {"height", "elevation"}:
                del record.amounts[key]
                record.spot(key).show(Text("Not needed"))
            del record.names["name"]
        if self.floor:
            record.names["floor"] = self.floor

    def is_title(self, record: "Record", text: str, below: Line) -> bool:
        """Of the rows under it, in a table with no column for the name of their floor, build-up or member."""
        if self._key(record) in self.table.journal.answers or not self._is_after_break(record):
            if self.kind == "buildups":
                is_likely = (may_name_buildup(text) or self._starts_again(below)) and not section_of(text)
            else:
                is_likely = self.kind == "members" and is_member(text)
            return is_likely and not is_note(text) and self._is_heading(record, text)
        if self.kind == "areas":
            self.floor = ""
        return True

    def _open(self, floor: str) -> None:
        self.floor = floor
        self.floors.add(floor)

    def _is_after_break(self, record: "Record") -> bool:
        records = self.table.records
        is_after_gap = record.row.number - 1 not in self.table.block.sheet.rows
        return is_after_gap or not records or records[-1].row.outcome == "totals"

    def _starts_again(self, below: Line) -> bool:
        """Whether the next layer is named as one of the build-up above."""
        table, at = self.table, self.table.places.get("name")
        name = None if at is None else below.get(table.sources[at].number)
        above = (each.names for each in table.records[-_LOOK_BACK:])
        return name is not None and any(
            (each.get("name"), each.get("buildup", "")) == (name, table.title) for each in above
        )

    def _key(self, record: "Record") -> str:
        return f"{self.table.key}.row{record.row.number}.heading"

    def _is_heading(self, record: "Record", text: str, *, is_plain: bool = False) -> bool:
        """Also while it is to be answered, so that the rows below raise no problem meanwhile."""
        question = Text("Is “{text}” the heading of the rows below it, and their name?", text=excerpt(text))
        choices = [
            Choice("heading", Text("Yes, a heading")),
            Choice("note", Text("No, they go on from the rows above")),
        ]
        taken = "heading" if is_plain else None
        return self.table.journal.ask(self._key(record), question, choices, record.spot(), taken) != "note"


def _text_of(line: Line, *, is_unused: bool) -> str:
    """Of a row that holds only a name, which may be in two cells: “Nivel: | 2”."""
    first, *rest = (line[column] for column in sorted(line))
    if not isinstance(first, str) or is_numeric(first) or re.match("(?:sub)?total|suma", folded(first[:20])):
        return ""
    if rest and heading_of(first).word == "floor":
        is_named = not is_numeric(rest[0]) and may_name_floor(excerpt(rest[0], 119))
        return excerpt(rest[0] if is_named else f"{first.strip(':')} {rest[0]}", 119)
    return excerpt(first, 119) if is_unused or not rest else ""
