"""One project restated under every code: live load by area, total weight, the heaviest column and base shear."""

import copy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from loads.areas import area_case, design_live
from loads.cache import cached_property
from loads.calculation import Document, Results, calculate_draft, weigh
from loads.document import (
    COLUMNS,
    EARTHQUAKE,
    Area,
    InvalidFieldsError,
    LoadType,
    OnFloors,
    Options,
    floor_ranges,
    place_of,
    validated,
)
from loads.messages import InvalidError, Joined, Notice, Path, Problem, Text, Words, merged, warning
from loads.numbers import FORCE, RATIO, Formula, Value, total
from loads.rules import (
    Basis,
    Code,
    Envelope,
    Node,
    Occupancy,
    all_codes,
    by_common_use,
    carry_over,
    has_occupancy,
    root_of,
)
from loads.takedown import Level, Takedown

_NOT_REDUCED = warning("", Text("The live load on the heaviest column is not reduced under this code."))

_OF_A_STAIR = ("occupancy", "live")
_RAISED = Text("Your live load is below this code's minimum, so the minimum is taken.")
_KEPT = Text("Your live load is taken, as it is not below this code's.")
_FED = Text("A load that comes from another code's check is left out.")
_OVER_WEIGHT = Formula("C_s = V / P", RATIO, Text("Base shear over the seismic weight"))


@dataclass
class Restated:
    """A project under another code, with an account of all that could not go with it."""

    document: Document
    # By their path in the original: the areas and stairs as they now are, and those whose use has no equivalent.
    occupied: dict[Path, Node] = field(default_factory=dict)
    unmatched: list[Path] = field(default_factory=list)
    # What may be a load and is not in the results, and whatever else is not as in the original.
    left_out: list[Notice] = field(default_factory=list)
    differences: list[Notice] = field(default_factory=list)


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


@dataclass(frozen=True)
class Quake:
    """The earthquake along X or along Y."""

    check: str
    # A country's rules for earthquake are a text of their own.
    clause: str
    base_shear: Value
    # Over the seismic weight above the base.
    ratio: Value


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
                load = _table_live(node, self.results.basis)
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
        takedown, unit = self.takedown, FORCE.unit(self.results.basis.units)
        feet = [footing.level for footing in takedown.footings]
        if (methods := takedown.methods) and methods.method == "greater":
            # Together, the greater of two methods are more than the building weighs.
            feet = [methods.elastic.of(x.member, x.index) if x.member in methods.elastic.members else x for x in feet]

        def summed(load: LoadType) -> Value:
            if not to_foundation:
                return self.results.totals[load]
            parts = [force.named("", each.member) for each in feet if (force := each.unreduced(load))]
            return total(self.code.symbol(load), unit, parts, self.code.load_name(load))

        dead = summed(LoadType.DEAD)
        live = total("L", unit, [summed(LoadType.LIVE), summed(LoadType.ROOF)], Text("Live load"))
        return Weight(dead, live, total("P", unit, [dead, live], Text("Total weight")), summed(LoadType.SNOW))

    @cached_property
    def service(self) -> Heaviest | None:
        return _heaviest([Heaviest(name, level, level.service) for name, level in self._feet])

    @cached_property
    def factored(self) -> Heaviest | None:
        return _heaviest([Heaviest(name, level, level.factored) for name, level in self._feet if level.factored])

    @cached_property
    def _earthquakes(self) -> list[int]:
        """Its own code's checks, by index. No site or system is ever taken from another's."""
        checks = enumerate(self.results.project.checks)
        return [at for at, each in checks if each.kind == "earthquake" and each.code in {None, self.code.id}]

    @property
    def has_earthquake(self) -> bool:
        return bool(self._earthquakes)

    @cached_property
    def quakes(self) -> list[Quake]:
        """Along X and along Y, each from the check with the greatest base shear. Empty if any gives none."""
        lateral, checks = self.results.lateral, [self.results.checks[at] for at in self._earthquakes]
        if not (self.takedown and lateral and checks and all(checks)):
            return []
        by_name, found = {each.name: each for each in checks if each}, []
        for name, push in (lateral.pushes[load] for load in EARTHQUAKE):
            weight = by_name[name].results["weight"].value
            assert isinstance(weight, Value)
            ratio = _OVER_WEIGHT(self.results.basis.units, V=push.base_shear, P=weight)
            found.append(Quake(name, by_name[name].kind.clause, push.base_shear, ratio))
        return found

    @property
    def earthquake_problems(self) -> list[Problem]:
        own = {("checks", at) for at in self._earthquakes}
        return [each for each in self.results.problems if each.path[:2] in own] if self.takedown else []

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
        if self.service and (level := self.service.level).basis.options.reduce_live:
            live = level[LoadType.LIVE]
            if live and live >= level.unreduced(LoadType.LIVE):
                found.append(_NOT_REDUCED)
        known = {notice.text for notice in self.own.results.notices}
        found += [each for each in self.results.notices if each.level == "warning" and each.text not in known]
        return merged(found)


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


def compare(document: Document, results: Results | None = None, *, solves: bool = True) -> Comparison:
    """`results` are the document's own, if they are at hand."""
    own = Side(_as_it_stands(document), results or calculate_draft(document, solves=solves))
    others = (_restated(document, code) for code in all_codes().values() if code is not own.code)
    return Comparison([own, *(Side(each, calculate_draft(each.document, solves=solves), own) for each in others)])


def _as_it_stands(document: Document) -> Restated:
    nodes = filter(has_occupancy, root_of(dict(document)).walk())
    return Restated(document, {node.path: node for node in nodes})


def _restated(document: Document, code: Code) -> Restated:
    root = root_of(copy.deepcopy(dict(document)))
    own = root.code
    carry_over(root, code)
    found = _as_it_stands(root.raw)
    found.differences += map(_said, _settle_options(root.part("options")))
    basis = _settle_combinations(root, found)
    for path, node in found.occupied.items():
        place = place_of(document, path)
        name = node.raw.get("occupancy")
        if name and not code.tables.occupancy(name):
            if row := by_common_use(node, own, code):
                node.raw["occupancy"] = row.id
            else:
                found.unmatched.append(path)
        for label in _drop_foreign(node):
            found.left_out.append(_said(Text("“{field}” has no effect under this code.", field=label), place))
        if node.raw.get("live") and path not in found.unmatched and (text := _settle_live(node, basis)):
            found.differences.append(_said(text, place))
    _drop_fed_loads(root, found)
    return found


def _table_live(node: Node, basis: Basis) -> Value:
    """Of an area or a stair, whatever else is missing from it."""
    raw = {key: value for key, value in node.raw.items() if not node.variant or key in _OF_A_STAIR}
    return design_live(area_case(validated(Area, raw | {"name": "-"}, basis.convention), basis))


def _said(text: Words, *places: Words) -> Notice:
    return warning("", text, *places)


def _drop_foreign(node: Node) -> list[Words]:
    """Returns the labels of those that held something."""
    foreign = {key: found for key in node.raw if key not in node.fields and (found := node.field(key))}
    held = {key: node.raw.pop(key) for key in foreign}
    return [foreign[key].entry.label for key, value in held.items() if value is not None and value is not False]


def _settle_options(options: Node) -> Iterator[Words]:
    if dropped := _drop_foreign(options):
        yield Text("Options with no effect here: {options}.", options=Joined(tuple(dropped), "; "))
    unset: list[Words] = []
    for key, each in options.fields.items():
        if key not in Options.model_fields and options.raw.get(key) is None:
            label, default = each.entry.label, getattr(each.entry, "choices", {}).get(each.default)
            unset.append(Text("{field} ({value})", field=label, value=default) if default else label)
    if unset:
        yield Text("Options of this code that are not set: {options}.", options=Joined(tuple(unset), "; "))


def _settle_combinations(root: Node, found: Restated) -> Basis:
    """Leaves out those that name a load which this code lacks, or that have the name of one of its own."""
    keys = ("format", "name", "code", "units", "options", "combinations")
    bare = weigh({key: root.raw[key] for key in keys if key in root.raw})
    refused = {problem.path[1]: problem.cause for problem in bare.problems if problem.path[:1] == ("combinations",)}
    own: list[dict[str, Any]] = root.raw.get("combinations", [])
    for index, each in enumerate(own):
        if index in refused:
            text = Text("Your combination “{name}” is left out. {cause}", name=each["name"], cause=refused[index])
            found.differences.append(_said(text))
    root.raw["combinations"] = [each for index, each in enumerate(own) if index not in refused]
    return bare.basis


def _settle_live(node: Node, basis: Basis) -> Words | None:
    """Any other fault of the area is left for the calculation to report."""
    without = Node(node.kind, {key: value for key, value in node.raw.items() if key != "live"})
    for attempt, text in ((node, _KEPT), (without, _RAISED)):
        try:
            _table_live(attempt, basis)
        except (InvalidError, InvalidFieldsError):
            continue
        if attempt is without:
            del node.raw["live"]
        return text
    return None


def _drop_fed_loads(root: Node, found: Restated) -> None:
    foreign = {check.raw["name"] for check in root.items("checks") if check.raw.get("code")}
    fed = [node for node in root.walk() if node.variant == "check" and node.raw.get("check") in foreign]
    found.left_out += [_said(_FED, place_of(root.raw, node.path)) for node in fed]
    for node in reversed(fed):
        assert node.parent is not None
        del node.parent.raw[node.kind][node.index]
