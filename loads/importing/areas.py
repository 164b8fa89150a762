"""Rows of areas into floors."""

import itertools
import math
import re
from collections.abc import Callable
from contextlib import suppress

from loads.areas import area_case, design_live
from loads.document import Area, InvalidFieldsError, rank_of, validated
from loads.importing.amounts import Amount
from loads.importing.cells import letters
from loads.importing.dead_loads import DeadLoads
from loads.importing.draft import Draft, Raw, same
from loads.importing.floor_groups import FloorGroups
from loads.importing.floor_order import ordered
from loads.importing.floor_ranges import several
from loads.importing.matching import Occupancies
from loads.importing.records import Record, TableReader
from loads.importing.totals import agrees, decimals_of
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import PRESSURE, System
from loads.rules import Basis

_TYPICAL = re.compile(r"\b(?:tipic[oa]s?|tipo|typical|pisos|niveles|plantas|floors)\b")


class AreaMerger:
    def __init__(self, draft: Draft, groups: FloorGroups) -> None:
        self.draft, self.journal, self._groups = draft, draft.journal, groups
        self._occupancies = Occupancies(draft.code, draft.convention.units, self.journal)
        self._dead = DeadLoads(draft)
        # The project's own areas, by floor.
        self._existing: dict[str, list[Raw]] = {
            floor["name"]: list(floor.get("areas", ())) for floor in draft.floors.items
        }
        # The first row of each floor in the sheets.
        self._listed: dict[str, Record] = {}
        self._stated: dict[str, dict[str, Amount]] = {"height": {}, "elevation": {}}
        self._minimums: dict[str, list[tuple[float, str]]] = {}

    def merge(self, table: TableReader) -> None:
        whole = recent = 0.0
        for record in table.data:
            if "floor" not in table.places:
                self._name_floor(record)
            if self._is_bare_total(record, (whole, recent)):
                record.skip("totals")
                recent = 0.0
                continue
            size = record.amounts["area"].to("m²") if "area" in record.amounts else 0.0
            whole, recent = whole + size, recent + size
            if name := self.draft.required(record, "floor", Text("The floor's name is missing.")):
                for each in self._groups.of_area(name, record):
                    self._area(self._floor(each, record), record)

    def finish(self) -> None:
        if not self._listed:
            return
        first = next(iter(self._listed.values()))
        elevations = {name: amount.to("m") for name, amount in self._stated["elevation"].items()}
        order = ordered(list(self._listed), list(self._existing), elevations, first.spot("floor"), self.journal)
        places = {name: at for at, name in enumerate(order)}
        self.draft.floors.items.sort(key=lambda floor: places[floor["name"]])
        heights = [self._stated["height"][name].to("m") for name in order if name in self._stated["height"]]
        if len(heights) > 2 and all(upper - lower > 2 for upper, lower in itertools.pairwise(heights)):
            text = Text("The heights grow floor by floor, like elevations. Each must be the height of one storey.")
            self.journal.warn(first.spot("height"), text)

    def _name_floor(self, record: Record) -> None:
        """A table's title names its floor only if it reads as one. Else a row that counts floors names them."""
        title = record.names.get("floor", "")
        if not (rank_of(title) or several(title) or title in record.table.headings.floors):
            record.names.pop("floor", None)
            if "count" in record.names and "name" in record.names:
                record.names["floor"] = record.names["name"]

    def _is_bare_total(self, record: Record, sums: tuple[float, float]) -> bool:
        """A sum with no label, which would otherwise be one more area of the floor above."""
        floor = record.spot("floor").cell
        if (floor and floor.typed) or record.names.keys() - {"floor"} or record.unread or "area" not in record.amounts:
            return False
        size, places = record.amounts["area"].to("m²"), record.table.places
        if any(agrees(size, each, decimals_of(record, "area")) for each in sums) and places.keys() & {
            "name",
            "occupancy",
        }:
            return True
        self.journal.refuse(
            record.spot(), Text("This row has numbers but no name. If it is a total, write “Total” in it.")
        )
        return True

    def _floor(self, name: str, record: Record) -> Raw:
        floor = self._groups.find(name) or self.draft.floors.add(name)
        self.draft.count_item()
        if self._listed.setdefault(floor["name"], record) is record:
            self.draft.trace(floor, record, {"name": "floor"})
            if _TYPICAL.search(same(name)) and not self._groups.is_settled(name, record):
                text = Text("“{name}” counts as one floor. If it stands for several, list each.", name=excerpt(name))
                self.journal.warn(record.spot("floor"), text)
        for meaning, stated in self._stated.items():
            if amount := record.amounts.get(meaning):
                earlier = stated.setdefault(floor["name"], amount)
                if not math.isclose(earlier.to("m"), amount.to("m")):
                    cause = Text("An earlier row gives {value} for “{name}”.", value=earlier.shown, name=floor["name"])
                    self.journal.refuse(record.spot(meaning), cause)
                elif meaning == "height":
                    floor["height"] = earlier.stored
        return floor

    def _area(self, floor: Raw, record: Record) -> None:
        if not (
            record.names.keys() - {"floor", "to_floor", "count"}
            or record.amounts.keys() - {"height", "elevation"}
            or record.unread
        ):
            if floor["name"] in self._existing:
                record.replaces()
            return
        typed = record.names.get("occupancy")
        occupancy = self._occupancies.named(typed, record.spot("occupancy")) if typed else None
        area = self._matching(floor, record, occupancy)
        if area is None:
            return
        self.draft.trace(area, record)
        if occupancy and not self._is_same_row(occupancy, area.get("occupancy")):
            area["occupancy"] = occupancy
            area.pop("serves", None)
        area |= {key: record.amounts[key].stored for key in ("area", "slope") if key in record.amounts}
        if buildup := self._dead.buildup_for(record):
            area["buildup"] = buildup
        if live := record.amounts.get("live"):
            self._live(area, live, record)

    def _is_same_row(self, occupancy: str, other: str | None) -> bool:
        return self.draft.code.tables.occupancy(occupancy) is self.draft.code.tables.occupancy(other or "")

    def _matching(self, floor: Raw, record: Record, occupancy: str | None) -> Raw | None:
        """The project's area that the row means, or a new one."""
        areas, name = self.draft.areas(floor), record.names.get("name")
        if name is None:
            own = [each for each in self._existing.get(floor["name"], ()) if self.draft.record_of(each) is None]
            alike = [each for each in own if occupancy is None or self._is_same_row(occupancy, each.get("occupancy"))]
            if len(alike) == 1:
                record.replaces()
                return alike[0]
            name = _unused_name(len(areas.items), areas.get)
            if own:
                self.journal.warn(
                    record.spot(), Text("This area has no name, so it is added beside those that the floor has.")
                )
        if (area := areas.get(name)) is None:
            return areas.add(name)
        if earlier := self.draft.record_of(area):
            cause = Text(
                "“{floor}” has an area “{name}” already ({place}).",
                floor=floor["name"],
                name=name,
                place=earlier.spot().remark("").place,
            )
            self.journal.refuse(record.spot("name"), cause)
            return None
        record.replaces()
        return area

    def _live(self, area: Raw, live: Amount, record: Record) -> None:
        """The code's own value is not kept as the engineer's, in either of the systems that the code prints."""
        area.pop("live", None)
        minimums = self._code_live(area)
        if any(math.isclose(live.to(unit), value, rel_tol=1e-6) for value, unit in minimums):
            record.spot("live").show(Text("{load}, as the code gives", load=live.shown))
        else:
            area["live"] = live.stored

    def _code_live(self, area: Raw) -> list[tuple[float, str]]:
        raw = {key: value for key, value in area.items() if key not in {"id", "area", "buildup"}} | {"name": "A"}
        if (key := str(raw)) not in self._minimums:
            code, found = self.draft.code, []
            systems: tuple[System, ...] = ("kgf", "si")
            for units in systems:
                with suppress(InvalidError, InvalidFieldsError):
                    basis = Basis(code, units, code.options())
                    case = area_case(validated(Area, raw, basis.convention), basis)
                    found.append((float(design_live(case)), PRESSURE.unit(units)))
            self._minimums[key] = found
        return self._minimums[key]


def _unused_name(count: int, taken: Callable[[str], object]) -> str:
    """A, B, C…"""
    return next(name for name in map(letters, itertools.count(count + 1)) if not taken(name))
