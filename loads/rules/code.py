"""What a code declares, and the records that its clauses are handed, each of which leads back to the code.

Everything outside `loads.codes` works from these, and never asks which code it is.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from loads.cache import cached_property, kept
from loads.document import GRAVITY, AnyLoad, Area, Convention, DeadPart, LoadType, Model, Options
from loads.messages import InvalidError, Notice, Text, Words, reading
from loads.numbers import AREA, FORCE, PRESSURE, Formula, Marks, System, Value, deferred, given, total
from loads.rules.checks import Curve, Found, Giving, Output, Sketch, Table
from loads.rules.combinations import CombinationSet, Effects, Envelope, sets_in
from loads.rules.lateral import Push, Survey
from loads.rules.reduction import FLOORS, LiveClass, Outcome, Rule, Support
from loads.rules.roofs import Concentrated, Drift, Slopes, WindOnRoof
from loads.rules.seismic import SeismicRule
from loads.rules.tables import Occupancy, Tables
from loads.rules.weights import BuildupWeight, LayerWeight

_FLAT = given(0, "°")
_OVER_AREA = Formula("F = q * A", FORCE, "")
_DEAD_PARTS: Mapping[str, Words] = {
    DeadPart.LEAST: Text("Dead load where it is favourable"),
    DeadPart.SELF_WEIGHT: Text("Self-weight of the structure"),
    DeadPart.OTHER: Text("Other dead load"),
}


@dataclass(frozen=True)
class Basis:
    """The code, the units and the options that a project is calculated under."""

    code: "Code"
    units: System
    options: Any
    # The governing sets, with the engineer's own combinations added.
    own_sets: tuple[CombinationSet, ...] = ()

    @property
    def convention(self) -> Convention:
        return self.code.convention(self.units)

    @cached_property
    def sets(self) -> Mapping[str, CombinationSet]:
        return {**_sets(self.code, self.options), **{each.id: each for each in self.own_sets}}

    @cached_property
    def service(self) -> CombinationSet:
        found = self._governing("service")
        assert found is not None
        return found

    @cached_property
    def strength(self) -> CombinationSet | None:
        return self._governing("strength")

    def _governing(self, limit_state: str) -> CombinationSet | None:
        """The engineer's set if there is one, else the one chosen, else the code's first."""
        preferred = [*(each.id for each in self.own_sets), self.code.chosen_strength(self.options), *self.sets]
        candidates = (self.sets[name] for name in preferred if name in self.sets)
        return next((each for each in candidates if each.limit_state == limit_state), None)


@kept
def _sets(code: "Code", options: Options) -> Mapping[str, CombinationSet]:
    return sets_in(code.tables.read("combinations"), options, code.symbols)


@dataclass
class _Case:
    basis: Basis

    @property
    def units(self) -> System:
        return self.basis.units

    def printed_load(self, row: Occupancy) -> Value:
        assert row.load is not None
        return row.load.value(PRESSURE, self.units, "L_o", row.title, row.clause)


@dataclass
class AreaCase(_Case):
    """An area, as a code's clauses see it. They add to `notices`."""

    area: Area
    inputs: Any
    row: Occupancy
    # The row's own flags, with those of a row that it refers to.
    flags: frozenset[str]
    notices: list[Notice]

    @property
    def slope(self) -> Value:
        return _FLAT if self.area.slope is None else self.area.slope

    @property
    def is_under_the_sky(self) -> bool:
        """By its occupancy, or because the engineer says so."""
        return self.area.exposed or not self.row.flags.isdisjoint({"roof", "exposed"})


class Combined:
    """Loads that act together, with their envelope under each of the project's sets."""

    basis: Basis

    @cached_property
    def effects(self) -> Effects:
        raise NotImplementedError

    @property
    def force_unit(self) -> str:
        return FORCE.unit(self.basis.units)

    @cached_property
    def service(self) -> Envelope:
        return self.basis.service.envelope(self.effects, self.force_unit)

    @cached_property
    def envelopes(self) -> Mapping[str, Envelope]:
        return {
            name: self.service if each is self.basis.service else each.envelope(self.effects, self.force_unit)
            for name, each in self.basis.sets.items()
        }

    @property
    def factored(self) -> Envelope | None:
        return self.envelopes[self.basis.strength.id] if self.basis.strength else None


@dataclass(eq=False)
class UnitLoads(Combined):
    """What acts on each square metre. Areas that differ only in name and size share one of these."""

    basis: Basis
    case: AreaCase
    buildup: BuildupWeight
    # The gravity loads are always there.
    loads: Mapping[LoadType, Value]
    least_dead: Value
    self_weight: Value
    other_dead: Value
    # The part of L or Lr that comes from the table, and may be reduced, and the parts that never are.
    table_live: Value
    added_live: tuple[Value, ...]
    concentrated: Value | None
    full_factor: bool

    @property
    def is_roof(self) -> bool:
        return "roof" in self.case.row.flags

    @cached_property
    def effects(self) -> Effects:
        acting = {load: value for load, value in self.loads.items() if value or load is LoadType.DEAD}
        if LoadType.LIVE in acting and self.basis.code.keeps_full_factor:
            acting[self.live_part] = acting[LoadType.LIVE]
        return {load: (value, load.where_favourable(value, self.least_dead)) for load, value in acting.items()}

    @property
    def live_part(self) -> LoadType:
        return LoadType.HEAVY_LIVE if self.full_factor else LoadType.ORDINARY_LIVE

    @cached_property
    def intensities(self) -> Mapping[AnyLoad, Value]:
        """Each load that acts, and the parts of the dead load."""
        parts = zip(DeadPart, (self.least_dead, self.self_weight, self.other_dead), strict=True)
        return {load: most for load, (most, _) in self.effects.items() if isinstance(most, Value)} | dict(parts)

    @property
    def force_unit(self) -> str:
        return self.loads[LoadType.DEAD].unit

    @cached_property
    def gravity(self) -> float:
        return sum(self.loads[load] for load in GRAVITY)


@dataclass(frozen=True, slots=True, eq=False)
class AreaLoads:
    name: str
    size: Value
    unit: UnitLoads
    # The part of it that is open to the sky, where the rest is not.
    terrace: "AreaLoads | None" = None

    def intensity(self, load: AnyLoad) -> Value | None:
        return self.unit.intensities.get(load)


class Totals(Combined):
    """Forces over a floor or the building, each summed when it is first asked for."""

    def __init__(self, basis: Basis, areas: Sequence[AreaLoads], floors: Sequence["FloorLoads"] = ()) -> None:
        self.basis = basis
        self._areas = areas
        self._floors = floors
        self._forces: dict[AnyLoad, Value] = {}

    @cached_property
    def area(self) -> Value:
        return total("A", AREA.si, [area.size for area in self._areas], Text("Total area"))

    def __getitem__(self, load: AnyLoad) -> Value:
        if load not in self._forces:
            numbers: Sequence[float] = [floor.totals[load] for floor in self._floors] or [
                area.unit.intensities.get(load, 0.0) * area.size for area in self._areas
            ]
            heading = self.basis.code.symbol(load), self.force_unit, self.basis.code.load_name(load)
            self._forces[load] = deferred(math.fsum(numbers), *heading, partial(self._worked, load))
        return self._forces[load]

    def _worked(self, load: AnyLoad) -> Value:
        parts = [floor.totals[load].named("", floor.name) for floor in self._floors] or [
            _OVER_AREA(self.basis.units, q=intensity, A=area.size).named("", area.name)
            for area in self._areas
            if (intensity := area.intensity(load))
        ]
        return total("", self.force_unit, parts, "")

    @cached_property
    def effects(self) -> Effects:
        present = {load for unit in {area.unit for area in self._areas} for load in unit.effects}
        least = self[DeadPart.LEAST]
        return {load: (self[load], load.where_favourable(self[load], least)) for load in LoadType if load in present}


@dataclass(frozen=True, eq=False)
class FloorLoads:
    name: str
    height: Value | None
    # In the document's order; None for an area that has a problem.
    slots: tuple[AreaLoads | None, ...]
    totals: Totals
    # Its overall lengths along X and Y, if it is on the plan.
    extent: tuple[float, float] | None = None

    @property
    def areas(self) -> list[AreaLoads]:
        return [area for area in self.slots if area]

    @property
    def is_complete(self) -> bool:
        return all(self.slots)


@dataclass(frozen=True, eq=False)
class Roof(Slopes):
    """An area that has a ridge."""

    # Its index among the floor's areas.
    number: int
    area: AreaLoads
    # The longest distance between the beams or walls that cross it. Zero if fewer than two do.
    bay: float


class Purlin(NamedTuple):
    """An inner one, as a continuous member."""

    roof: Roof
    spans: Sequence[float]
    # In plan.
    width: Value
    dead: Value


@dataclass(frozen=True)
class Roofing:
    """What a code places on a roof with a ridge."""

    # With the floor's roofs.
    drifts: Callable[[Roof, Sequence[Roof], list[Notice]], Sequence[Drift]] = lambda roof, roofs, notices: ()
    on_purlin: Callable[[Roof], Concentrated | None] = lambda roof: None
    # With the areas of the floor below. It acts at any one joint.
    on_truss: Callable[[Roof, Sequence[AreaLoads]], Concentrated | None] = lambda roof, below: None
    # The kind and the inputs of a check that applies to it.
    patterns: Callable[[Purlin], Mapping[str, Any] | None] = lambda purlin: None


class Building:
    """As a check may see it."""

    def __init__(
        self,
        floors: Sequence[FloorLoads],
        roofs: Sequence[Roof] = (),
        survey: Survey | None = None,
        pushes: Mapping[str, Sequence[Push]] | None = None,
    ) -> None:
        self._floors, self.roofs, self._survey = floors, roofs, survey
        # The wind and earthquake of the checks that have run, by their names.
        self.pushes = pushes or {}

    @property
    def survey(self) -> Survey:
        """For a check that runs after the takedown."""
        if self._survey is None:
            raise InvalidError(Text("This needs the weight of every floor. Complete the takedown first."))
        return self._survey

    @property
    def seismic_weights(self) -> Sequence[Value]:
        if not (weights := self.survey.weights):
            raise InvalidError(Text("This needs the fraction of live load in the seismic weight. Enter that option."))
        return weights

    @property
    def floors(self) -> Sequence[FloorLoads]:
        """From the top down, each with all its areas."""
        if not self._floors:
            raise InvalidError(Text("This needs the building's floors. Add them first."))
        if unfinished := [floor.name for floor in self._floors if not floor.is_complete]:
            raise InvalidError(Text("This needs every floor. Complete “{floor}” first.", floor=unfinished[0]))
        return self._floors


@dataclass
class CheckCase(_Case):
    """What a check's function works with. It adds to the collections."""

    building: Building
    notices: list[Notice] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    sketches: list[Sketch] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    winds: dict[Roof, WindOnRoof] = field(default_factory=dict)
    # Forces on the floors, which the columns and walls share.
    pushes: list[Push] = field(default_factory=list)
    # The keys of the results that these inputs make horizontal, such as wind where the surface is a wall.
    horizontal: set[str] = field(default_factory=set)
    # Those that they make dead load.
    dead: set[str] = field(default_factory=set)
    # For a force that is live load: how much of it is fixed equipment, which is dead load in the seismic weight.
    fixed: dict[str, Value] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class CheckKind:
    id: str
    title: Words
    clause: str
    topic: str
    inputs: type[Model]
    outputs: Mapping[str, Output]
    # Called with an instance of `inputs`. It refuses with `InvalidError(cause, field)`.
    function: Callable[[Any, CheckCase], Found]
    summary: Words = ""
    # The project's options that it reads, which a calculator without a project must ask for.
    options: tuple[str, ...] = ()
    # It reads the project's floors, so it cannot run without them.
    needs_building: bool = False
    # It reads their seismic weights too, so it runs after the takedown, and no member can carry its results.
    needs_weights: bool = False
    # The input that may name another check, whose forces it then takes. It then runs after that.
    source: str = ""


class Checks(list[CheckKind]):
    """A module's checks on one of the `TOPICS`, in the order that they are declared and offered."""

    def __init__(self, topic: str) -> None:
        self.topic = topic

    def add(self, key: str, title: Words, clause: str, **more: Any) -> Callable[[Giving], None]:
        """Goes above `@gives`. The inputs are the function's first parameter; `more` is the rest of `CheckKind`."""

        def declare(giving: Giving) -> None:
            outputs, function = giving
            inputs = next(iter(function.__annotations__.values()))
            self.append(CheckKind(key, title, clause, self.topic, inputs, outputs, function, **more))

        return declare


@dataclass(frozen=True)
class Reduction:
    classify: Callable[[UnitLoads], LiveClass]
    floor_rule: Callable[[LiveClass, Support], Rule]
    # The reduced load per square metre, on a tributary area.
    roof_load: Callable[[UnitLoads, Support, Value], Outcome]
    # For a project that has members and asks for reduction.
    notices: Sequence[Notice] = ()
    # In such a project, for what became of a roof's load on a member.
    roof_notices: Callable[[UnitLoads, Outcome], Sequence[Notice]] = lambda unit, outcome: ()


def not_allowed(clause: str, why: Words) -> Reduction:
    notices = [reading(clause, why)]
    return Reduction(lambda unit: FLOORS, lambda live_class, support: why, lambda unit, support, area: why, notices)


@dataclass(frozen=True, eq=False)
class Code:
    id: str
    prefix: str
    short_name: str
    name: Words
    country: Words
    folder: Path
    # The row of reinforced concrete, for members whose material is not given.
    concrete: str
    reduction: Reduction
    seismic: SeismicRule
    usual_units: System = "kgf"
    marks: Marks = field(default_factory=Marks)
    slope_unit: str = "%"
    # The country's symbols for the loads.
    symbols: Mapping[LoadType, str] = field(default_factory=dict)
    # Its symbols for self-weight and for the rest of the dead load, if it keeps them apart.
    dead_parts: tuple[str, str] | None = None
    # Its own names for some of them.
    load_names: Mapping[LoadType, Words] = field(default_factory=dict)
    # The load that the weight of a tank's or a pool's contents counts as.
    contents_load: LoadType = LoadType.LIVE
    options: type[Options] = Options
    area_inputs: type[Model] = Model
    chosen_strength: Callable[[Any], str] = lambda options: ""
    # What every project under these options must be told.
    notices: Callable[[Basis], Sequence[Notice]] = lambda basis: ()
    # Refuses the code's own inputs on an area where they would have no effect.
    check_area: Callable[[AreaCase], None] = lambda case: None
    check_buildup: Callable[[AreaCase, BuildupWeight], None] = lambda case, buildup: None
    # The least live load of a row that prints one.
    minimum_live: Callable[[AreaCase, Occupancy], Value] = AreaCase.printed_load
    # Where its table of stairs is not enough: the row, from the occupancy as written and the number of floors.
    stair_row: Callable[[str, int, list[Notice]], str | None] = lambda occupancy, floors, notices: None
    # Live load from outside the table, which is never reduced.
    added_live: Callable[[AreaCase], Sequence[Value]] = lambda case: ()
    added_dead: Callable[[AreaCase], Sequence[Value]] = lambda case: ()
    # Allowances on a floor's build-up, which are dropped where weight is favourable.
    allowances: Callable[[Sequence[LayerWeight], System, list[Notice]], Sequence[Value]] = lambda *_: ()
    # The instantaneous and the mean live load, from the design one.
    intensities: Callable[[AreaCase, Value], tuple[Value, Value]] | None = None
    # Whether an area's live load keeps its whole factor where combinations allow 0.5.
    keeps_full_factor: Callable[[AreaCase, Value], bool] | None = None
    # The allowable soil pressure in a combination with wind or earthquake.
    with_lateral_load: Callable[[Value, System], Value] = lambda pressure, units: pressure
    # Snow or hail on a surface open to the sky.
    snow: Callable[[AreaCase], Value | None] = lambda case: None
    # The name of its module that has `ROOFING`, if it places anything on a roof with a ridge.
    roofing_module: str = ""
    # Its modules that have `CHECKS`, in order. They are most of a code, so they are imported only when one is needed.
    check_modules: Sequence[str] = ()
    # What a project must be told because of the floors that it has. Areas with a problem are absent from them.
    building_notices: Callable[[Basis, Sequence[FloorLoads]], Sequence[Notice]] = lambda basis, floors: ()
    # The clause that wants this area's live load shown on a placard, if any.
    placard: Callable[[AreaLoads, FloorLoads], str | None] = lambda area, floor: None

    @cached_property
    def checks(self) -> Sequence[CheckKind]:
        modules = (import_module(f"loads.codes.{self.folder.name}.{name}") for name in self.check_modules)
        return tuple(kind for module in modules for kind in module.CHECKS)

    @cached_property
    def roofing(self) -> Roofing:
        if not self.roofing_module:
            return Roofing()
        found: Roofing = import_module(f"loads.codes.{self.folder.name}.{self.roofing_module}").ROOFING
        return found

    @cached_property
    def check_kinds(self) -> Mapping[str, CheckKind]:
        return {kind.id: kind for kind in self.checks}

    @cached_property
    def tables(self) -> Tables:
        return Tables(self.folder, self.short_name)

    def convention(self, units: System) -> Convention:
        return Convention(units, self.marks, self.slope_unit)

    def symbol(self, load: AnyLoad) -> str:
        if isinstance(load, LoadType):
            return self.symbols.get(load, load.symbol)
        return self.dead_parts[1] if self.dead_parts and load is DeadPart.OTHER else load.value

    def load_name(self, load: AnyLoad) -> Words:
        return self.load_names.get(load, load.label) if isinstance(load, LoadType) else _DEAD_PARTS[load]
