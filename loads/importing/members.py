"""Rows of tributary areas and dead loads into members."""

import re
from collections.abc import Iterator
from dataclasses import replace

from loads.document import COLUMNS, MEMBER_KINDS, Member, carry_kind, entries_of
from loads.importing.draft import Draft, Raw, same, without
from loads.importing.floors import FloorGroups
from loads.importing.headers import subject_of
from loads.importing.matching import Options
from loads.importing.records import NO_FLOOR, NO_NAME, Record, TableReader
from loads.messages import InvalidError, Text, excerpt, some

# A load's floor, and its area or else None for a dead load.
_Place = tuple[str, str | None]
_COLUMN = re.compile(r"\b(?:col|columnas?|columns?|pilar(?:es)?)\b")
_OTHER = re.compile(r"placa|muro|viga|trabe|wall|beam|(?:pl|[mv])\W?[0-9]")
_PLACES = (
    (r"esquin|corner", "corner_column"),
    (r"borde|perimetr|lateral|medianer|exterior|edge", "edge_column"),
    (r"central|interior", "interior_column"),
)


class MemberMerger:
    def __init__(self, draft: Draft, groups: FloorGroups) -> None:
        self.draft, self._groups = draft, groups
        self._kinds = Options("kind", Text("Kind of member"), MEMBER_KINDS)
        self._floors = draft.floors.items
        self._indices = {floor["name"]: at for at, floor in enumerate(self._floors)}
        self._existing = {member["name"] for member in draft.members.items}
        # By member: what rows have said of it, and the project's own loads on it, by place.
        self._stated: dict[str, Raw] = {}
        self._own: dict[str, dict[_Place, list[Raw]]] = {}
        # By member, the last that this table gave.
        self._sections: dict[str, object] = {}
        # By member and by floor's index, in the rows' order.
        self._sized: dict[str, dict[int, tuple[object, Record]]] = {}
        self._columns: list[tuple[Raw, Record]] = []
        self._given: dict[tuple[str, _Place], Record] = {}

    def merge(self, table: TableReader) -> None:
        self._sections = {}
        for record in self._records(table):
            if self._is_bare(record):
                record.spot().refuse(NO_NAME)
            elif name := record.required("member", Text("The member's name is missing.")):
                member = self._member(name, record)
                self._describe(member, record)
                if record.amounts.keys() & {"tributary", "dead"} or "area" in record.names:
                    for floor in self._floors_of(record):
                        self._load(member, floor, record)
                        self._size(member, floor, record)
                elif {"section", "floor"} <= record.names.keys():
                    for floor in self._floors_of(record):
                        self._size(member, floor, record)
                elif member["name"] in self._existing:
                    record.replaces()
                elif "floor" in record.names and not record.is_pending:
                    record.spot().warn(Text("This row gives no tributary area and no load."))

    def _records(self, table: TableReader) -> Iterator[Record]:
        """Each cell of a matrix counts as a row of its own, and so does each beside an area."""
        if not _cells_of(table):
            yield from table.data if table.block.kind == "members" else ()
        elif table.block.kind == "areas":
            for floor in self._floors:
                for area in floor.get("areas", ()):
                    if (record := self.draft.record_of(area)) and record.table is table:
                        names = {"floor": floor["name"], "area": area["name"]}
                        yield from _spread(replace(record, names=names), "member")
        else:
            for record in table.data:
                yield from _spread(record, "member" if "floor" in table.places else "floor")

    def _is_bare(self, record: Record) -> bool:
        """Only a tributary area, under names that it would take from the row above."""
        if "tributary" not in record.amounts or record.table.block.kind != "members":
            return False
        places, cells = record.table.places, record.row.cells
        return not any(cells[places[name]].typed for name in ("member", "floor", "area") if name in places)

    def _member(self, name: str, record: Record) -> Raw:
        member = self.draft.members.get(name) or self.draft.members.add(name)
        if member["name"] not in self._stated:
            self._stated[member["name"]] = {}
            self.draft.trace(member, record, {"name": "member"})
            self._columns += [(member, record)] if _is_column(name, record) else []
            own = self._own[member["name"]] = {}
            for carry in member.get("carries", ()):
                for place in self._places_of(carry):
                    own.setdefault(place, []).append(carry)
        return member

    def _describe(self, member: Raw, record: Record) -> None:
        given: Raw = {}
        if "kind" in record.names:
            given["kind"] = self._kinds.named(record.names["kind"], record.spot("kind"))
        if "section" in record.names:
            section = self._sections[member["name"]] = self._section(record)
            is_of_floor = record.names.keys() & {"floor", "count"} and "section" in self._stated[member["name"]]
            given["section"] = None if is_of_floor else section
        if "length" in record.amounts:
            given["length"] = record.amounts["length"].stored
        for key, value in given.items():
            if value is None:
                continue
            member[key] = earlier = self._stated[member["name"]].setdefault(key, value)
            if earlier != value:
                shown = MEMBER_KINDS.get(str(earlier), earlier)
                cause = Text("An earlier row gives {value} for “{name}”.", value=shown, name=member["name"])
                record.spot(key).refuse(cause)

    def _size(self, member: Raw, floor: Raw, record: Record) -> None:
        """A row with no section has that of the row above, unless another row gives its floor one."""
        if (section := self._sections.get(member["name"])) is None:
            return
        sized = self._sized.setdefault(member["name"], {})
        earlier, by = sized.setdefault(at := self._indices[floor["name"]], (section, record))
        if "section" in record.names and "section" not in by.names:
            sized[at] = section, record
        elif "section" in record.names and earlier != section:
            cause = Text("An earlier row gives {value} for “{name}”.", value=earlier, name=member["name"])
            record.spot("section").refuse(cause)

    def give_sections(self) -> None:
        """The first section is the member's. One that differs holds as far as the next, the way that the rows run."""
        for member in (each for each in self.draft.members.items if each["name"] in self._sized):
            sized, carries = self._sized[member["name"]], member.setdefault("carries", [])
            own = [each for each in carries if carry_kind(each) == "section"]
            ends = {*sized, *(self._indices[each["floor"]] for each in carries if each.get("floor") in self._indices)}
            floors, listed, last = range(min(ends), max(ends) + 1), list(sized), None
            for at in floors if listed[0] <= listed[-1] else reversed(floors):
                # The project's own sections stay where the sheet says nothing.
                last = sized.get(at) or (None if own else last)
                # A column goes through the floors that do not load it, and a beam is not on them.
                if last and (at in ends or member.get("kind") in COLUMNS):
                    self._give_section(member, self._floors[at]["name"], *last)

    def _give_section(self, member: Raw, floor: str, section: object, record: Record) -> None:
        carries = member["carries"]
        for carry in [each for each in carries if carry_kind(each) == "section" and not self.draft.record_of(each)]:
            self._take_off(carries, carry, floor)
        if section != member.get("section"):
            carries.append({"kind": "section", "floor": floor, "section": section})
            self.draft.trace(carries[-1], record)

    def _take_off(self, carries: list[Raw], carry: Raw, floor: str) -> None:
        ends = carry.get("floor"), carry.get("to_floor") or carry.get("floor")
        floors = [each["name"] for each in self._between(*map(str, ends))] if {*ends} <= self._indices.keys() else []
        if floor in floors:
            carries[:] = [each for each in carries if each is not carry]
            carries += [without(carry, "id", "to_floor") | {"floor": name} for name in floors if name != floor]

    def take_as_columns(self) -> None:
        """Those that the sheet calls columns, without saying of which kind."""
        is_pending = self.draft.journal.awaits("kind.")
        unplaced = []
        for member, record in self._columns:
            if not (member.get("kind") or member.get("on_plan") or is_pending):
                member["kind"] = next((kind for words, kind in _PLACES if re.search(words, same(member["name"]))), None)
                if member["kind"] is None:
                    member["kind"] = "interior_column"
                    unplaced.append((member["name"], record))
        if unplaced:
            text = Text(
                "Taken as interior columns: {names}. Change the kind of those at an edge or a corner, since some codes "
                "reduce their live load less.",
                names=some(excerpt(name) for name, _ in unplaced),
            )
            unplaced[0][1].spot("member").warn(text)

    def _section(self, record: Record) -> object:
        text = record.names["section"]
        # A heading's unit is that of concrete's sides. Steel and timber, which start with a word, have their own.
        is_bare = text[-1].isdigit() and not re.match(r"[a-z]{2}|[cgusw]", text, re.IGNORECASE)
        unit = record.table.columns["section"].heading.unit if is_bare else ""
        try:
            section = entries_of(Member)["section"].from_form(f"{text} {unit}".strip(), self.draft.convention)
        except InvalidError as error:
            record.spot("section").refuse(error.cause)
            return None
        record.spot("section").show(str(section))
        return section

    def _floors_of(self, record: Record) -> list[Raw]:
        count = self._groups.count_of(record)
        if count and "floor" not in record.names:
            return self._groups.counted(record, count, None)
        name = record.required("floor", NO_FLOOR)
        if name is None:
            return []
        names = self._groups.named(name, record.spot("floor"))
        floors = [floor for each in names if (floor := self._floor(each, record, "floor"))]
        if count and len(floors) == 1 and "to_floor" not in record.names:
            return self._groups.counted(record, count, floors[0])
        if count and len(floors) > 1:
            self._groups.check_count(name, len(names), count, record)
        to_floor = record.names.get("to_floor")
        if floors and to_floor and (last := self._floor(to_floor, record, "to_floor")):
            return self._between(floors[0]["name"], last["name"])
        return floors

    def _floor(self, name: str, record: Record, meaning: str) -> Raw | None:
        floor = self._groups.find(name)
        if floor is None and not self._groups.is_open:
            record.spot(meaning).refuse(Text("There is no floor named “{name}”.", name=excerpt(name)))
        return floor

    def _between(self, first: str, last: str) -> list[Raw]:
        top, bottom = sorted((self._indices[first], self._indices[last]))
        return self._floors[top : bottom + 1]

    def _places_of(self, carry: Raw) -> list[_Place]:
        """Where one of the project's loads is what a row would give. A dead load with a name is something else."""
        kind, first = carry_kind(carry), carry.get("floor")
        last = carry.get("to_floor") or first
        is_alike = (kind == "tributary" and carry.get("area")) or (kind == "dead" and not carry.get("name"))
        if not is_alike or first not in self._indices or last not in self._indices:
            return []
        return [(floor["name"], carry.get("area")) for floor in self._between(str(first), str(last))]

    def _load(self, member: Raw, floor: Raw, record: Record) -> None:
        tributary, dead = record.amounts.get("tributary"), record.amounts.get("dead")
        self.draft.count_item()
        needs_area = tributary or ("area" in record.names and dead is None)
        if needs_area and (area := self._area(floor, record)):
            self._carry(member, (floor["name"], area), "tributary", record)
        if dead and not tributary and "area" in record.names and "tributary" not in record.unread:
            record.spot("area").warn(Text("The row names an area but gives no tributary area of it."))
        if dead and (dead.number or (floor["name"], None) in self._own[member["name"]]):
            self._carry(member, (floor["name"], None), "dead", record)

    def _area(self, floor: Raw, record: Record) -> str | None:
        areas, name = self.draft.areas(floor), record.names.get("area")
        area = areas.get(name) if name else areas.items[0] if len(areas.items) == 1 else None
        if area:
            record.spot("area").show(area["name"])
            return str(area["name"])
        if name:
            cause = Text("“{floor}” has no area named “{name}”.", floor=floor["name"], name=excerpt(name))
            record.spot("area").refuse(cause)
        else:
            record.required("area", Text("Say which area of “{floor}” it carries.", floor=floor["name"]))
        return None

    def _carry(self, member: Raw, place: _Place, key: str, record: Record) -> None:
        if (earlier := self._given.setdefault((member["name"], place), record)) is not record:
            text = Text(
                "This member has such a load on this floor already ({place}). Both are added.", place=earlier.place
            )
            record.spot(key).warn(text)
        if waiting := self._own[member["name"]].get(place):
            carry = self._on_one_floor(member, waiting[0], place)
            record.replaces()
            if len(waiting) > 1:
                text = Text("The member has several such loads on this floor, and only one is replaced.")
                record.spot(key).warn(text)
            waiting.pop(0)
        else:
            carry = {"floor": place[0], **({"area": place[1]} if place[1] else {})}
            member.setdefault("carries", []).append(carry)
        if key in record.amounts:
            carry[key] = record.amounts[key].stored
        self.draft.trace(carry, record)

    def _on_one_floor(self, member: Raw, carry: Raw, wanted: _Place) -> Raw:
        """A load on a range of floors is split, so that the others keep it and none has it twice."""
        places, own = self._places_of(carry), self._own[member["name"]]
        if len(places) == 1:
            return carry
        del carry["to_floor"]
        carry["floor"] = wanted[0]
        for place in places:
            if place != wanted:
                piece = without(carry, "id") | {"floor": place[0]}
                own[place] = [piece if each is carry else each for each in own[place]]
                member["carries"].append(piece)
        return carry


def _is_column(name: str, record: Record) -> bool:
    source = record.table.columns.get("member")
    if source and _COLUMN.search(same(source.shown.header)):
        return not _OTHER.match(same(name))
    return bool(_COLUMN.match(same(name)) or (not source and re.match(r"c\W?[0-9]", same(name))))


def _cells_of(table: TableReader) -> list[str]:
    return [key for key in table.places if key.startswith("matrix ")]


def _spread(record: Record, heading_names: str) -> Iterator[Record]:
    """`heading_names` is what each column's heading is the name of: “member” or “floor”."""
    table, cells = record.table, [key for key in _cells_of(record.table) if key in record.amounts]
    # The row's other amounts are given once, not again with each cell.
    if heading_names == "floor" and (rest := {key: each for key, each in record.amounts.items() if key not in cells}):
        yield replace(record, amounts=rest)
    for key in cells:
        if record.amounts[key].number:
            source = table.columns[key]
            name = table.block.matrix.get(source.number) or subject_of(source.shown.header) or source.shown.letter
            names = record.names | {heading_names: excerpt(name, 119)}
            yield replace(record, names=names, amounts={"tributary": record.amounts[key]}, cell=key)
