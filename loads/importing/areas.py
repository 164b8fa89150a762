"""Rows of areas into floors."""

import copy
import itertools
import math
import re
from contextlib import suppress
from decimal import Decimal
from typing import get_args

from loads.areas import area_case, design_live
from loads.cache import cached_property
from loads.calculation import calculate_draft
from loads.document import Area, InvalidFieldsError, rank_of, validated
from loads.importing.amounts import Amount
from loads.importing.cells import letters
from loads.importing.draft import Draft, Raw, same, without
from loads.importing.floor_names import several
from loads.importing.floors import FloorGroups, ordered
from loads.importing.matching import Occupancies
from loads.importing.reading import key_for
from loads.importing.records import NO_FLOOR, NO_NAME, Record, TableReader
from loads.messages import InvalidError, RefusalError, Text, excerpt
from loads.numbers import PRESSURE, System, factor, figure
from loads.rules import Basis

_TYPICAL = re.compile(r"\b(?:tipic[oa]s?|tipo|typical|pisos|niveles|plantas|floors)\b")

# The name of a dead load that is given whole, which is the same in every language of the interface.
_DEAD = "CM"


class AreaMerger:
    def __init__(self, draft: Draft, groups: FloorGroups) -> None:
        self.draft, self._groups = draft, groups
        self._occupancies = Occupancies(draft.code, draft.convention.units)
        self._dead = _DeadLoads(draft)
        # The project's own areas, by floor.
        self._existing = {floor["name"]: list[Raw](floor.get("areas", ())) for floor in draft.floors.items}
        # The first row of each floor in the sheets.
        self._listed: dict[str, Record] = {}
        self._stated: dict[str, dict[str, Amount]] = {"height": {}, "elevation": {}}
        self._minimums: dict[str, list[tuple[float, str]]] = {}

    def merge(self, tables: list[TableReader]) -> None:
        for table in tables:
            self._table(table)
        if self._listed:
            self._order_floors()

    def _table(self, table: TableReader) -> None:
        whole = recent = 0.0
        for record in table.data:
            if "floor" not in table.places:
                self._name_floor(record)
            if self._is_bare_total(record, (whole, recent)):
                record.skip("totals")
                recent = 0.0
                continue
            size = record.value("area", "m²") or 0.0
            whole, recent = whole + size, recent + size
            if name := record.required("floor", NO_FLOOR):
                for each in self._groups.of_area(name, record):
                    self._area(self._floor(each, record), record)

    def _order_floors(self) -> None:
        first = next(iter(self._listed.values()))
        elevations = {name: amount.to("m") for name, amount in self._stated["elevation"].items()}
        order = ordered(list(self._listed), list(self._existing), elevations, first.spot("floor"))
        places = {name: at for at, name in enumerate(order)}
        self.draft.floors.items.sort(key=lambda floor: places[floor["name"]])
        heights = [self._stated["height"][name].to("m") for name in order if name in self._stated["height"]]
        if len(heights) > 2 and all(upper - lower > 2 for upper, lower in itertools.pairwise(heights)):
            text = Text("The heights grow floor by floor, like elevations. Each must be the height of one storey.")
            first.spot("height").warn(text)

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
        is_sum = any(record.amounts["area"].agrees(each, "m²") for each in sums)
        if not (is_sum and record.table.places.keys() & {"name", "occupancy"}):
            record.spot().refuse(NO_NAME)
        return True

    def _floor(self, name: str, record: Record) -> Raw:
        floor = self._groups.find(name) or self.draft.floors.add(name)
        self.draft.count_item()
        if self._listed.setdefault(floor["name"], record) is record:
            self.draft.trace(floor, record, {"name": "floor"})
            if _TYPICAL.search(same(name)) and not self._groups.is_settled(name, record):
                text = Text("“{name}” counts as one floor. If it stands for several, list each.", name=excerpt(name))
                record.spot("floor").warn(text)
        for meaning, stated in self._stated.items():
            if amount := record.amounts.get(meaning):
                earlier = stated.setdefault(floor["name"], amount)
                if not math.isclose(earlier.to("m"), amount.to("m")):
                    cause = Text("An earlier row gives {value} for “{name}”.", value=earlier.shown, name=floor["name"])
                    record.spot(meaning).refuse(cause)
                elif meaning == "height":
                    floor["height"] = earlier.stored
        return floor

    def _area(self, floor: Raw, record: Record) -> None:
        of_floor = {"floor", "to_floor", "count", "height", "elevation"}
        if not record.unread and of_floor.issuperset([*record.names, *record.amounts]):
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
            name = next(each for each in map(letters, itertools.count(len(areas.items) + 1)) if not areas.get(each))
            if own:
                record.spot().warn(Text("This area has no name, so it is added beside those that the floor has."))
        if (area := areas.get(name)) is None:
            return areas.add(name)
        if earlier := self.draft.record_of(area):
            where, place = floor["name"], earlier.place
            cause = Text("“{floor}” has an area “{name}” already ({place}).", floor=where, name=name, place=place)
            record.spot("name").refuse(cause)
            return None
        record.replaces()
        return area

    def _live(self, area: Raw, live: Amount, record: Record) -> None:
        """The code's own value is not kept as the engineer's, in either of the systems that the code prints."""
        area.pop("live", None)
        if any(math.isclose(live.to(unit), value, rel_tol=1e-6) for value, unit in self._code_live(area)):
            record.spot("live").show(Text("{load}, as the code gives", load=live.shown))
        else:
            area["live"] = live.stored

    def _code_live(self, area: Raw) -> list[tuple[float, str]]:
        raw = without(area, "id", "area", "buildup") | {"name": "A"}
        if (key := str(raw)) not in self._minimums:
            code, found = self.draft.code, []
            for units in get_args(System):
                with suppress(InvalidError, InvalidFieldsError):
                    basis = Basis(code, units, code.options())
                    case = area_case(validated(Area, raw, basis.convention), basis)
                    found.append((float(design_live(case)), PRESSURE.unit(units)))
            self._minimums[key] = found
        return self._minimums[key]


class _DeadLoads:
    """An area's dead load: a build-up by its name, or one that is made from the loads on its row."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._own = {buildup["name"] for buildup in draft.buildups.items}
        self._made: dict[tuple[str, ...], str] = {}

    def buildup_for(self, record: Record) -> str | None:
        name, dead = record.names.get("buildup"), record.amounts.get("dead")
        base = self.draft.buildups.get(name) if name else None
        # One that an earlier row made is only a name for that row's load.
        is_own = base is not None and base["name"] in self._own
        if base and dead and is_own and self._keeps_buildup(base, record):
            record.spot("dead").show(Text("Not needed"))
            dead = None
        added = [key for key, amount in record.amounts.items() if key.startswith("added_dead") and amount.number]
        if dead:
            return self._buildup(None if is_own else name, None, ["dead", *added], record)
        if name and base is None:
            # With no build-ups at all, they are simply still to be entered.
            if not (self._own or added):
                return name
            if not record.is_pending:
                record.spot("buildup").refuse(Text("There is no build-up named “{name}”.", name=excerpt(name)))
            return None
        if not added:
            return base["name"] if base else None
        words = {record.table.columns[key].heading.word for key in added}
        if base is None and "own_weight" not in words and not record.unread:
            text = Text("The row gives no other dead load, so this is all of it. Is the slab missing?")
            record.spot(added[0]).warn(text)
        return self._buildup(None, base, added, record)

    def _buildup(self, name: str | None, base: Raw | None, keys: list[str], record: Record) -> str:
        amounts = [record.amounts[key] for key in keys]
        layers = [{"name": _layer_name(key, record), "load": record.amounts[key].stored} for key in keys]
        signature = base["name"] if base else "", same(record.names.get("buildup", "")), *map(str, layers)
        if signature not in self._made:
            unit = amounts[0].unit
            load = f"{Decimal(f'{sum(amount.to(unit) for amount in amounts):.10g}'):f} {unit}"
            wanted = name or (f"{excerpt(base['name'], 70)} + {load}" if base else f"{_DEAD} {load}")
            below = [without(each, "id") for each in copy.deepcopy((base or {}).get("layers", ()))]
            self._made[signature] = self._stored(wanted, [*layers, *below])
            for layer, key in zip(layers, keys, strict=True):
                self.draft.trace(layer, record, {"load": key})
            if (made := self.draft.buildups.get(self._made[signature])) and self.draft.record_of(made) is None:
                self.draft.trace(made, record, dict.fromkeys(("", "layers"), keys[0]))
        return self._made[signature]

    def _stored(self, wanted: str, layers: list[Raw]) -> str:
        """Under the first name that is free, or that has these very layers already."""
        name, number = wanted, 1
        while (found := self.draft.buildups.get(name)) and _weighing(found.get("layers", [])) != _weighing(layers):
            number += 1
            name = f"{wanted[:110]} ({number})"
        return str((found or self.draft.buildups.add(name, layers=layers))["name"])

    def _keeps_buildup(self, base: Raw, record: Record) -> bool:
        dead = record.amounts["dead"]
        scale = factor(PRESSURE.unit(self.draft.convention.units), dead.unit) or 1
        weights = [weight * scale for weight in self._weights.get(base["name"], ())]
        if any(map(dead.agrees, weights)):
            return True
        question = Text(
            "The row gives both the build-up “{name}” ({weight} {unit}) and a dead load of {load}. Which one holds?",
            name=base["name"],
            weight=figure(weights[0]) if weights else "?",
            unit=dead.unit,
            load=dead.shown,
        )
        choices = {"buildup": Text("Build-up"), "dead": Text("Dead load")}
        return record.spot("dead").ask(key_for("dead", f"{base['name']} {dead.stored}"), question, choices) != "dead"

    @cached_property
    def _weights(self) -> dict[str, tuple[float, ...]]:
        """Of each build-up, with the code's allowances and without."""
        alone = {key: self.draft.document[key] for key in ("format", "name", "code", "units", "buildups")}
        try:
            return {each.name: (each.weight, each.bare) for each in calculate_draft(alone).buildups.all()}
        except RefusalError:
            return {}


def _layer_name(key: str, record: Record) -> str:
    header = record.table.columns[key].shown.header
    return _DEAD if key == "dead" else excerpt(header.partition("(")[0].strip().capitalize() or key.split()[1])


def _weighing(layers: list[Raw]) -> list[Raw]:
    return [without(each, "id", "justification", "role") for each in layers]
