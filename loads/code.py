"""What a code declares. Everything outside `loads.codes` works from this, and never asks which code it is."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from loads.actions import ACTIONS
from loads.checks.kinds import CheckKind
from loads.combinations import CombinationSet, sets_in
from loads.document.project import Area, Options
from loads.entries import Convention, Model
from loads.figures import Marks
from loads.formula import Value, given
from loads.problems import Notice
from loads.reduction import Reduction
from loads.seismic_rule import SeismicRule
from loads.tables import Occupancy, Tables
from loads.text import Words
from loads.units import PRESSURE, System

if TYPE_CHECKING:
    from loads.buildups import BuildupWeight
    from loads.floors import AreaLoads, FloorLoads
    from loads.layers import LayerWeight

_FLAT = given(0, "°")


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


@lru_cache(maxsize=64)
def _sets(code: "Code", options: Options) -> Mapping[str, CombinationSet]:
    return sets_in(code.tables.read("combinations"), options, code.symbols)


@dataclass
class AreaCase:
    """An area, as a code's clauses see it. They add to `notices`."""

    basis: Basis
    area: Area
    inputs: Any
    row: Occupancy
    # The row's own flags, with those of a row that it refers to.
    flags: frozenset[str]
    notices: list[Notice]

    @property
    def units(self) -> System:
        return self.basis.units

    @property
    def slope(self) -> Value:
        return _FLAT if self.area.slope is None else self.area.slope

    @property
    def is_under_the_sky(self) -> bool:
        """By its occupancy, or because the engineer says so."""
        return self.area.exposed or not self.row.flags.isdisjoint({"roof", "exposed"})

    def printed_load(self, row: Occupancy) -> Value:
        assert row.load is not None
        return row.load.value(PRESSURE, self.units, "L_o", row.title, row.clause)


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
    # The country's symbols for the loads in `loads.actions`.
    symbols: Mapping[str, str] = field(default_factory=dict)
    # Its symbols for self-weight and for the rest of the dead load, if it keeps them apart.
    dead_parts: tuple[str, str] | None = None
    # Its own names for some of them.
    load_names: Mapping[str, Words] = field(default_factory=dict)
    # The load that the weight of a tank's or a pool's contents counts as.
    contents_load: str = "L"
    options: type[Options] = Options
    area_inputs: type[Model] = Model
    chosen_strength: Callable[[Any], str] = lambda options: ""
    # What every project under these options must be told.
    notices: Callable[[Basis], Sequence[Notice]] = lambda basis: ()
    # Refuses the code's own inputs on an area where they would have no effect.
    check_area: Callable[[AreaCase], None] = lambda case: None
    check_buildup: Callable[[AreaCase, "BuildupWeight"], None] = lambda case, buildup: None
    # The least live load of a row that prints one.
    minimum_live: Callable[[AreaCase, Occupancy], Value] = AreaCase.printed_load
    # Where its table of stairs is not enough: the row, from the occupancy as written and the number of floors.
    stair_row: Callable[[str, int, list[Notice]], str | None] = lambda occupancy, floors, notices: None
    # Live load from outside the table, which is never reduced.
    added_live: Callable[[AreaCase], Sequence[Value]] = lambda case: ()
    added_dead: Callable[[AreaCase], Sequence[Value]] = lambda case: ()
    # Allowances on a floor's build-up, which are dropped where weight is favourable.
    allowances: Callable[[Sequence["LayerWeight"], System, list[Notice]], Sequence[Value]] = lambda *_: ()
    # The instantaneous and the mean live load, from the design one.
    intensities: Callable[[AreaCase, Value], tuple[Value, Value]] | None = None
    # Whether an area's live load keeps its whole factor where combinations allow 0.5.
    keeps_full_factor: Callable[[AreaCase, Value], bool] | None = None
    # The allowable soil pressure in a combination with wind or earthquake.
    with_lateral_load: Callable[[Value, System], Value] = lambda pressure, units: pressure
    # Snow or hail on a surface open to the sky.
    snow: Callable[[AreaCase], Value | None] = lambda case: None
    # The module that has its `CHECKS`. They are most of a code, so it is imported only when one is needed.
    checks_module: str = ""
    # What a project must be told because of the floors that it has. Areas with a problem are absent from them.
    building_notices: Callable[[Basis, Sequence["FloorLoads"]], Sequence[Notice]] = lambda basis, floors: ()
    # The clause that wants this area's live load shown on a placard, if any.
    placard: Callable[["AreaLoads", "FloorLoads"], str | None] = lambda area, floor: None

    @cached_property
    def checks(self) -> Sequence[CheckKind]:
        return tuple(import_module(self.checks_module).CHECKS) if self.checks_module else ()

    @cached_property
    def check_kinds(self) -> Mapping[str, CheckKind]:
        return {kind.id: kind for kind in self.checks}

    @cached_property
    def tables(self) -> Tables:
        return Tables(self.folder, self.short_name)

    def convention(self, units: System) -> Convention:
        return Convention(units, self.marks, self.slope_unit)

    def symbol(self, load: str) -> str:
        return self.symbols.get(load, ACTIONS[load].symbol)

    def load_name(self, load: str) -> Words:
        return self.load_names.get(load, ACTIONS[load].name)
