"""The loads of each floor's areas, and their totals by floor and for the building."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any

from loads.areas import UnitLoads, unit_loads
from loads.buildups import Buildups
from loads.code import Basis, Code
from loads.combinations import Combined, Effects
from loads.document.places import named
from loads.document.project import Area, Project
from loads.document.validation import needed
from loads.findings import Findings, UpstreamError
from loads.formula import Formula, Value, deferred_total, given, total
from loads.problems import InvalidError, Notice
from loads.text import Joined, Text, Words
from loads.units import AREA, FORCE

if TYPE_CHECKING:
    from loads.plan.layout import FloorLayout, Layout, Piece

_OVER_AREA = Formula("F = q * A", FORCE, "")
LEAST_DEAD, SELF_WEIGHT, OTHER_DEAD = "D_min", "PP", "SD"
_DEAD_PARTS = {LEAST_DEAD: "least_dead", SELF_WEIGHT: "self_weight", OTHER_DEAD: "other_dead"}
_DEAD_NAMES = {LEAST_DEAD: Text("Dead load where it is favourable"), SELF_WEIGHT: Text("Self-weight of the structure")}
_ON_PLAN, _TOTAL_AREA = Text("Area on the plan"), Text("Total area")


@dataclass(frozen=True, slots=True)
class Terrace:
    """The part of an area that is open to the sky, where the rest is not."""

    pieces: "tuple[Piece, ...]"
    loads: "AreaLoads"


@dataclass(frozen=True, slots=True, eq=False)
class AreaLoads:
    name: str
    size: Value
    unit: UnitLoads
    terrace: Terrace | None = None

    def intensity(self, load: str) -> Value | None:
        if effect := self.unit.effects.get(load):
            return effect[0]  # type: ignore[return-value]
        return getattr(self.unit, _DEAD_PARTS[load]) if load in _DEAD_PARTS else None


class Totals(Combined):
    """Forces over a floor or the building, each summed when it is first asked for."""

    def __init__(self, basis: Basis, areas: Sequence[AreaLoads], floors: Sequence["FloorLoads"] = ()) -> None:
        self.basis = basis
        self._areas = areas
        self._floors = floors
        self._forces: dict[str, Value] = {}

    @cached_property
    def area(self) -> Value:
        return total("A", AREA.si, [area.size for area in self._areas], _TOTAL_AREA)

    def __getitem__(self, load: str) -> Value:
        if load not in self._forces:
            code = self.basis.code
            symbol, name = dead_part(load, code) or (code.symbol(load), code.load_name(load))
            numbers: Sequence[float] = [floor.totals[load] for floor in self._floors] or [
                intensity * area.size for area in self._areas if (intensity := area.intensity(load))
            ]
            parts = partial(_parts, load, self.basis, self._areas, self._floors)
            self._forces[load] = deferred_total((symbol, self.force_unit, name), numbers, parts)
        return self._forces[load]

    @cached_property
    def effects(self) -> Effects:
        present = {load for unit in {area.unit for area in self._areas} for load in unit.effects}
        return {load: (self[load], self[LEAST_DEAD] if load == "D" else 0.0) for load in present}


def _parts(load: str, basis: Basis, areas: Sequence[AreaLoads], floors: Sequence["FloorLoads"]) -> list[Value]:
    return [floor.totals[load].named("", floor.name) for floor in floors] or [
        _OVER_AREA(basis.units, q=intensity, A=area.size).named("", area.name)
        for area in areas
        if (intensity := area.intensity(load))
    ]


def dead_part(load: str, code: Code) -> tuple[str, Words] | None:
    """The symbol and the name of a part of the dead load."""
    if load == OTHER_DEAD:
        return code.dead_parts[1] if code.dead_parts else load, Text("Other dead load")
    return (load, _DEAD_NAMES[load]) if load in _DEAD_NAMES else None


@dataclass(frozen=True, eq=False)
class FloorLoads:
    name: str
    height: Value | None
    # In the document's order; None for an area that has a problem.
    slots: tuple[AreaLoads | None, ...]
    totals: Totals
    layout: "FloorLayout | None" = None

    @property
    def extent(self) -> tuple[float, float] | None:
        """Its overall lengths along X and Y, if it is on the plan."""
        if self.layout is None or self.layout.outline.is_empty:
            return None
        x1, y1, x2, y2 = self.layout.outline.bounds
        return x2 - x1, y2 - y1

    @property
    def areas(self) -> list[AreaLoads]:
        return [area for area in self.slots if area]

    @property
    def is_complete(self) -> bool:
        return all(self.slots)


def floor_loads(
    project: Project, basis: Basis, buildups: Buildups, layout: "Layout | None", findings: Findings
) -> list[FloorLoads]:
    floors, has_plan = project.floors, bool(project.plan and project.plan.is_drawn)
    shared: dict[Any, UnitLoads] = {}
    uncovered = _uncovered(layout) if layout else [{} for _ in floors]

    def loads_of(area: Area, is_uncovered: bool) -> UnitLoads:
        key = _likeness(area), is_uncovered
        if key not in shared:
            shared[key] = unit_loads(area, basis, buildups, is_uncovered=is_uncovered)
        return shared[key]

    # A notice is noted once with all its places, since most are the same for hundreds of areas.
    places: defaultdict[Notice, list[Words]] = defaultdict(list)
    area_named = cache(partial(named, "areas"))
    findings.refuse_repeats(floors, "floors")
    found = []
    for index, floor in enumerate(floors):
        findings.refuse_repeats(floor.areas, "floors", index, "areas")
        slots: list[AreaLoads | None] = [None] * len(floor.areas)
        place = named("floors", floor.name)
        for number, area in enumerate(floor.areas):
            with findings.at("floors", index, "areas", number):
                unit = loads_of(area, False)
                notices = list(unit.case.notices)
                size = _size_on_plan(area, layout, index, number, notices) if has_plan else _typed_size(area)
                loaded = AreaLoads(area.name, size, unit)
                if number in uncovered[index] and not unit.case.is_under_the_sky:
                    loaded = _with_snow(loaded, loads_of(area, True), uncovered[index][number], notices)
                slots[number] = loaded
                for notice in notices:
                    places[notice].append(Joined((place, area_named(area.name)), " › "))
        totals = Totals(basis, [area for area in slots if area])
        found.append(
            FloorLoads(floor.name, floor.height, tuple(slots), totals, layout.floors[index] if layout else None)
        )
    findings.note(notice.at(*where) for notice, where in places.items())
    return found


def _uncovered(layout: "Layout") -> "list[dict[int, tuple[Piece, ...]]]":
    # Imported late, so that a project with no plan does not wait for shapely.
    from loads.plan.sky import uncovered_parts

    return uncovered_parts(layout.floors)


def _with_snow(area: AreaLoads, if_open: UnitLoads, pieces: "tuple[Piece, ...]", notices: list[Notice]) -> AreaLoads:
    snow, size = if_open.loads["S"], sum(piece.size for piece in pieces)
    notices += if_open.case.notices
    if not snow:
        return area
    text = Text(
        "No floor above covers {size} of this area, which therefore takes {load}: {snow}.",
        size=given(round(size, 2), AREA.si),
        load=if_open.basis.code.load_name("S"),
        snow=snow,
    )
    notices.append(Notice("", text, "reading"))
    if math.isclose(size, area.size):
        return replace(area, unit=if_open)
    return replace(area, terrace=Terrace(pieces, AreaLoads(area.name, given(size, AREA.si), if_open)))


def _typed_size(area: Area) -> Value:
    for field in ("bays", "polygon"):
        if getattr(area, field) is not None:
            raise InvalidError(Text("The project has no plan."), field)
    return needed(area.area, "area")


def _size_on_plan(area: Area, layout: "Layout | None", floor: int, number: int, notices: list[Notice]) -> Value:
    if layout is None or number in layout.floors[floor].failed:
        raise UpstreamError
    pieces = layout.floors[floor].pieces.get(number)
    if pieces is None:
        return needed(area.area, "area")
    size = given(sum([piece.size for piece in pieces]), AREA.si, "A", _ON_PLAN)
    if area.area is not None and not math.isclose(area.area, size, rel_tol=0.005):
        text = Text("The plan gives {plan}, which is used instead of the {typed} typed.", plan=size, typed=area.area)
        notices.append(Notice("", text, "warning"))
    return size


def _likeness(area: Area) -> tuple[Any, ...]:
    """Everything about an area that its loads per square metre depend on."""
    slope = None if area.slope is None else (area.slope, area.slope.unit)
    # A list or an object is refused whatever it holds, so its type is enough.
    own: tuple[Any, ...] = ()
    for key, value in (area.model_extra or {}).items():
        own += key, type(value), value if isinstance(value, str | int | float) else None
    return area.occupancy, area.buildup, area.live, area.serves, slope, area.along_slope, area.exposed, own
