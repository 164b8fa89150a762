"""One project under every code: live load by area, total weight and the heaviest column."""

from collections.abc import Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.calculation import Document, Results, calculate_draft
from loads.document import COLUMNS, InvalidFieldsError, LoadType, OnFloors, floor_ranges
from loads.messages import InvalidError, Notice, Path, Problem, Text, merged
from loads.numbers import FORCE, Value, total
from loads.results.restating import Restated, as_it_stands, restated, table_live
from loads.rules import Code, Envelope, Node, Occupancy, all_codes
from loads.takedown import Level, Takedown

_NOT_REDUCED = Notice("", Text("The live load on the heaviest column is not reduced under this code."), "warning")


@dataclass(frozen=True)
class Live:
    """An area's or a stair's live load under one code. With no `load`, it is unmatched or has a problem."""

    row: Occupancy | None
    load: Value | None
    unmatched: bool


@dataclass(frozen=True)
class Weight:
    """Unreduced. Snow or hail is apart, since it depends on a site that only some codes ask about."""

    dead: Value
    live: Value
    total: Value
    snow: Value


@dataclass(frozen=True)
class Heaviest:
    name: str
    level: Level
    envelope: Envelope


@dataclass(eq=False)
class Side:
    """The project under one code."""

    restated: Restated
    results: Results
    # The project's own side; None if this is it.
    own: "Side | None" = None

    @property
    def code(self) -> Code:
        return self.results.basis.code

    def live(self, path: Path) -> Live:
        node, load = self.restated.occupied[path], None
        if node.kind == "areas":
            if area := self.results.floors[int(path[1])].slots[int(path[3])]:
                parts = [area.unit.table_live, *area.unit.added_live]
                load = total("L", parts[0].unit, parts, Text("Live load")) if parts[1:] else parts[0]
        else:
            try:
                load = table_live(node, self.results.basis)
            except (InvalidError, InvalidFieldsError):
                load = None
        row = self.code.tables.occupancy(node.raw.get("occupancy") or "")
        return Live(row, load, path in self.restated.unmatched)

    @cached_property
    def takedown(self) -> Takedown | None:
        """Only if it lacks nothing. A check's problem counts through the loads that are fed from it."""
        takedown = None if self.restated.unmatched else self.results.takedown
        return takedown if takedown and takedown.is_complete else None

    def weight(self, *, to_foundation: bool) -> Weight | None:
        if self.takedown is None:
            return None
        footings, unit = self.takedown.footings, FORCE.unit(self.results.basis.units)

        def summed(load: LoadType) -> Value:
            if not to_foundation:
                return self.results.totals[load]
            parts = [force.named("", each.name) for each in footings if (force := each.level.unreduced(load))]
            return total(self.code.symbol(load), unit, parts, self.code.load_name(load))

        dead, live = (
            summed(LoadType.DEAD),
            total("L", unit, [summed(LoadType.LIVE), summed(LoadType.ROOF)], Text("Live load")),
        )
        return Weight(dead, live, total("P", unit, [dead, live], Text("Total weight")), summed(LoadType.SNOW))

    @cached_property
    def service(self) -> Heaviest | None:
        return _heaviest([Heaviest(name, level, level.service) for name, level in self._feet])

    @cached_property
    def factored(self) -> Heaviest | None:
        return _heaviest([Heaviest(name, level, level.factored) for name, level in self._feet if level.factored])

    @cached_property
    def _feet(self) -> list[tuple[str, Level]]:
        """Each column where it ends: on the foundation, or on whatever takes it over."""
        return [
            (member.name, level)
            for member in (self.takedown.members if self.takedown else ())
            for level in member.levels
            if level.element.kind in COLUMNS and (level is member.levels[-1] or member.stops_under(level.index))
        ]

    @cached_property
    def problems(self) -> list[Problem]:
        """Those that only this code finds, apart from uses with no equivalent."""
        if self.own is None or self.takedown:
            return []
        known = {(*path, key) for path in self.restated.unmatched for key in ("occupancy", "serves")}
        known |= {problem.path for problem in self.own.results.problems}
        return [problem for problem in self.results.problems if problem.path not in known]

    @cached_property
    def left_out(self) -> list[Notice]:
        return merged(self.restated.left_out)

    @cached_property
    def differences(self) -> list[Notice]:
        """With the warnings that only this code gives."""
        if self.own is None:
            return []
        found = list(self.restated.differences)
        level = self.service.level if self.service else None
        if (
            level
            and level.basis.options.reduce_live
            and level[LoadType.LIVE]
            and level[LoadType.LIVE] >= level.unreduced(LoadType.LIVE)
        ):
            found.append(_NOT_REDUCED)
        known = {notice.text for notice in self.own.results.notices}
        return merged(
            found + [each for each in self.results.notices if each.level == "warning" and each.text not in known]
        )


def _heaviest(columns: Sequence[Heaviest]) -> Heaviest | None:
    # Rounded, so that of two columns that mirror each other every code names the same one.
    return max(columns, key=lambda column: round(column.envelope.max, 6), default=None)


@dataclass(frozen=True)
class LiveRow:
    """Areas, or stairs, that have the same loads on the same floors."""

    names: list[str]
    # From the top down, by index.
    floors: list[int]
    cells: list[Live]


@dataclass(eq=False)
class Comparison:
    # The project's own code comes first.
    sides: list[Side]

    @cached_property
    def to_foundation(self) -> bool:
        """Whether the weight is all that the columns and walls bring down. If they take only part, it is the areas'."""
        balances = [side.takedown.equilibrium for side in self.sides if side.takedown]
        return bool(balances) and all(balance and balance.holds for balance in balances)

    @cached_property
    def weights(self) -> list[Weight | None]:
        return [side.weight(to_foundation=self.to_foundation) for side in self.sides]

    @cached_property
    def live_rows(self) -> list[LiveRow]:
        by_name: dict[tuple[str, object], LiveRow] = {}
        for path, node in sorted(self.sides[0].restated.occupied.items(), key=lambda each: each[1].kind != "areas"):
            name, cells = node.raw.get("name") or str(Text("Stair")), [side.live(path) for side in self.sides]
            likeness = node.variant, node.raw.get("occupancy"), tuple(cells)
            row = by_name.setdefault((name, likeness), LiveRow([name], [], cells))
            row.floors[:] = sorted({*row.floors, *self._floors_of(node)})
        rows: dict[object, LiveRow] = {}
        for (name, shared), row in by_name.items():
            rows.setdefault((shared, *row.floors), LiveRow([], row.floors, row.cells)).names.append(name)
        return list(rows.values())

    def _floors_of(self, node: Node) -> Sequence[int]:
        if node.kind == "areas":
            return [int(node.path[1])]
        on = OnFloors.model_construct(floor=node.raw.get("floor"), to_floor=node.raw.get("to_floor"))
        try:
            return floor_ranges(self.sides[0].results.project.floors).of(on)
        except InvalidError:
            return []


def compare(document: Document, results: Results | None = None) -> Comparison:
    """`results` are the document's own, if they are at hand."""
    own = Side(as_it_stands(document), results or calculate_draft(document))
    others = (restated(document, code) for code in all_codes().values() if code is not own.code)
    return Comparison([own, *(Side(each, calculate_draft(each.document), own) for each in others)])
