"""The load patterns that stand for our loads, and what to assign to each."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy
from django.utils.translation import gettext as _

from loads import Results
from loads.document import EARTHQUAKE, LIVE_PARTS, AnyLoad, DeadPart, LoadType
from loads.messages import Words
from loads.rules import AreaLoads, CombinationSet
from loads.takedown import counted_live

# Its pattern has what the dead load is above its least: the part that cannot be counted on where weight helps.
RELIEF = DeadPart.LEAST
# A second intensity of a live load is of the type Other, or the program's own combinations would add it to the first.
_NAMES_AND_TYPES: dict[AnyLoad, tuple[str, str]] = {
    LoadType.DEAD: ("Dead", "Dead"),
    DeadPart.SELF_WEIGHT: ("Dead", "Dead"),
    DeadPart.OTHER: ("SuperDead", "Super Dead"),
    RELIEF: ("DeadRelief", "Other"),
    LoadType.LIVE: ("Live", "Live"),
    LoadType.ORDINARY_LIVE: ("Live", "Live"),
    LoadType.HEAVY_LIVE: ("LiveFull", "Live"),
    LoadType.INSTANT_LIVE: ("LiveInst", "Other"),
    LoadType.MEAN_LIVE: ("LiveMean", "Other"),
    LoadType.ROOF: ("RoofLive", "Roof Live"),
    LoadType.INSTANT_ROOF: ("RoofLiveInst", "Other"),
    LoadType.MEAN_ROOF: ("RoofLiveMean", "Other"),
    LoadType.SNOW: ("Snow", "Snow"),
    LoadType.RAIN: ("Rain", "Other"),
    LoadType.TEMPERATURE: ("Temperature", "Other"),
    LoadType.EARTH: ("Earth", "Other"),
    LoadType.LIQUID: ("Liquid", "Other"),
    LoadType.WIND_X: ("WindX", "Wind"),
    LoadType.WIND_Y: ("WindY", "Wind"),
    LoadType.QUAKE_X: ("QuakeX", "Seismic"),
    LoadType.QUAKE_Y: ("QuakeY", "Seismic"),
}


@dataclass(frozen=True)
class Pattern:
    load: AnyLoad
    name: str
    type: str
    meaning: Words
    # Its factor in the mass source.
    mass: float = 0.0
    # Where a load is divided among patterns: the flags of the areas that this one is kept to, or that others have.
    only: frozenset[frozenset[str]] | None = None
    without: frozenset[frozenset[str]] = frozenset()

    @property
    def self_weight(self) -> int:
        return int(self.load == DeadPart.SELF_WEIGHT)

    @property
    def counts_as(self) -> tuple[LoadType, ...]:
        """The loads whose factors it takes."""
        if isinstance(self.load, DeadPart):
            return () if self.load is RELIEF else (LoadType.DEAD,)
        return (self.load, LoadType.LIVE) if self.load in LIVE_PARTS else (self.load,)

    def on(self, area: AreaLoads) -> float:
        """Per unit of area in plan, unreduced."""
        flags = area.unit.case.flags
        if flags in self.without or (self.only is not None and flags not in self.only):
            return 0.0
        if self.load == RELIEF:
            return area.unit.loads[LoadType.DEAD] - area.unit.least_dead
        return area.intensity(self.load) or 0.0


@dataclass(frozen=True)
class Torsion(Pattern):
    """The accidental torsion of its earthquake."""


def name_of(load: AnyLoad) -> str:
    return _NAMES_AND_TYPES[load][0]


def loads_of(results: Results) -> set[AnyLoad]:
    """Those on an area or a member, or that a check gives."""
    assert results.takedown is not None
    units = {area.unit for floor in results.floors for area in floor.areas}
    groups = {member.group for member in results.takedown.members}
    found: set[AnyLoad] = {LoadType.DEAD}
    found.update(*(unit.effects for unit in units), *(group.acting for group in groups))
    effects: list[Mapping[LoadType, tuple[Any, Any]]] = [unit.effects for unit in units]
    effects += [group.forces.effects for group in groups]
    # A transfer adds the two up in different orders.
    dead = (each[LoadType.DEAD] for each in effects if LoadType.DEAD in each)
    if not all(numpy.allclose(most, least, rtol=1e-12, atol=1e-9) for most, least in dead):
        found.add(RELIEF)
    found.update(load for load in EARTHQUAKE if results.lateral and load in results.lateral.pushes)
    outputs = (result for check in results.checks if check for result in check.results.values())
    return found | _with_parts({load for result in outputs for load in result.loads} - found)


def _with_parts(loads: Collection[str]) -> set[AnyLoad]:
    return {load for load in LoadType if load in loads or load.part_of in loads}


def patterns_of(
    results: Results, sets: Sequence[CombinationSet], further: Collection[str], *, program_weighs: bool
) -> list[Pattern]:
    loads = loads_of(results)
    loads |= _with_parts(set(further) - loads)
    combined = {load for each in sets for load in each.loads}
    if combined.isdisjoint(LIVE_PARTS):
        loads -= set(LIVE_PARTS)
    else:
        # The two parts stand for the whole.
        loads.discard(LoadType.LIVE)
        combined.update(LIVE_PARTS)
    if results.basis.code.seismic.of_instantaneous:
        # The mass needs them, whichever sets are chosen.
        combined.update(counted_live(results.basis).values())
    loads -= {load for load in LoadType if load.part_of and load not in combined}
    if program_weighs:
        loads = loads - {LoadType.DEAD} | {DeadPart.SELF_WEIGHT, DeadPart.OTHER}
    meanings: dict[AnyLoad, str] = {
        LoadType.DEAD: _("All dead load, with the weight of slabs, beams, columns and walls. The program adds none."),
        DeadPart.SELF_WEIGHT: _(
            "Assign nothing: the program weighs the slabs, beams, columns and walls that you model."
        ),
        DeadPart.OTHER: _("The dead load that is not structure: finishes, partitions and the like."),
        RELIEF: _(
            "The dead load that is not counted where weight helps. Assign it downward: combinations subtract it."
        ),
    }
    return [
        Pattern(load, name, kind, meanings.get(load) or results.basis.code.load_name(load))
        for load, (name, kind) in _NAMES_AND_TYPES.items()
        if load in loads
    ]
