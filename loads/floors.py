"""The loads of each floor's areas, and their totals by floor and for the building."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from loads.areas import UnitLoads, unit_loads
from loads.buildups import Buildups
from loads.code import Basis
from loads.combinations import Envelope
from loads.document.places import named
from loads.document.project import Area, Floor
from loads.document.validation import needed
from loads.findings import Findings
from loads.formula import Formula, Value, total
from loads.text import Joined, Text, Words
from loads.units import AREA, FORCE

_OVER_AREA = Formula("F = q * A", FORCE, "")
LEAST_DEAD, SELF_WEIGHT, OTHER_DEAD = "D_min", "PP", "SD"


@dataclass(frozen=True, slots=True, eq=False)
class AreaLoads:
    name: str
    size: Value
    unit: UnitLoads

    def intensity(self, load: str) -> Value | None:
        unit = self.unit
        parts = {LEAST_DEAD: unit.least_dead, SELF_WEIGHT: unit.self_weight, OTHER_DEAD: unit.other_dead}
        if load in parts:
            return parts[load]
        return unit.effects[load][0] if load in unit.effects else None  # type: ignore[return-value]


class Totals:
    """Forces over a floor or the building, each summed when it is first asked for."""

    def __init__(self, basis: Basis, areas: Sequence[AreaLoads], floors: Sequence["FloorLoads"] = ()) -> None:
        self._basis = basis
        self._areas = areas
        self._floors = floors
        self._forces: dict[str, Value] = {}

    @cached_property
    def area(self) -> Value:
        return total("A", AREA.si, [area.size for area in self._areas], Text("Total area"))

    def __getitem__(self, load: str) -> Value:
        if load not in self._forces:
            code = self._basis.code
            symbol, name = _DEAD_PARTS[load] if load in _DEAD_PARTS else (code.symbol(load), code.load_name(load))
            if load == OTHER_DEAD and code.dead_parts:
                symbol = code.dead_parts[1]
            parts = [floor.totals[load].named("", floor.name) for floor in self._floors] or [
                _OVER_AREA(self._basis.units, q=intensity, A=area.size).named("", area.name)
                for area in self._areas
                if (intensity := area.intensity(load))
            ]
            self._forces[load] = total(symbol, FORCE.unit(self._basis.units), parts, name)
        return self._forces[load]

    @cached_property
    def envelopes(self) -> Mapping[str, Envelope]:
        present = {load for unit in {area.unit for area in self._areas} for load in unit.effects}
        effects = {load: (self[load], self[LEAST_DEAD] if load == "D" else 0.0) for load in present}
        unit = FORCE.unit(self._basis.units)
        return {name: each.envelope(effects, unit) for name, each in self._basis.sets.items()}

    @property
    def service(self) -> Envelope:
        return self.envelopes[self._basis.service.id]

    @property
    def factored(self) -> Envelope | None:
        return self.envelopes[self._basis.strength.id] if self._basis.strength else None


_DEAD_PARTS: Mapping[str, tuple[str, Words]] = {
    LEAST_DEAD: ("D_min", Text("Dead load where it is favourable")),
    SELF_WEIGHT: ("PP", Text("Self-weight of the structure")),
    OTHER_DEAD: ("SD", Text("Other dead load")),
}


@dataclass(frozen=True, eq=False)
class FloorLoads:
    name: str
    height: Value | None
    # In the document's order; None for an area that has a problem.
    slots: tuple[AreaLoads | None, ...]
    totals: Totals

    @property
    def areas(self) -> list[AreaLoads]:
        return [area for area in self.slots if area]

    @property
    def is_complete(self) -> bool:
        return all(self.slots)


def floor_loads(floors: Sequence[Floor], basis: Basis, buildups: Buildups, findings: Findings) -> list[FloorLoads]:
    shared: dict[Any, UnitLoads] = {}
    findings.refuse_repeats(floors, "floors")
    found = []
    for index, floor in enumerate(floors):
        findings.refuse_repeats(floor.areas, "floors", index, "areas")
        slots: list[AreaLoads | None] = [None] * len(floor.areas)
        place = named("floors", floor.name)
        for number, area in enumerate(floor.areas):
            with findings.at("floors", index, "areas", number):
                key = _likeness(area)
                unit = shared[key] = shared.get(key) or unit_loads(area, basis, buildups)
                slots[number] = AreaLoads(area.name, needed(area.area, "area"), unit)
                findings.note(unit.case.notices, Joined((place, named("areas", area.name)), " › "))
        totals = Totals(basis, [area for area in slots if area])
        found.append(FloorLoads(floor.name, floor.height, tuple(slots), totals))
    return found


def _likeness(area: Area) -> tuple[Any, ...]:
    """Everything about an area that its loads per square metre depend on."""
    slope = None if area.slope is None else (area.slope, area.slope.unit)
    # A list or an object is refused whatever it holds, so its type is enough.
    own = tuple(
        (key, type(value), value if isinstance(value, str | int | float) else None)
        for key, value in (area.model_extra or {}).items()
    )
    return area.occupancy, area.buildup, area.live, area.serves, slope, area.along_slope, area.exposed, own
