"""The loads of each floor's areas, and the placards on which a code wants them shown."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from loads.areas.buildups import Buildups
from loads.areas.intensities import unit_loads
from loads.cache import reused
from loads.document import ROOF_KEYS, Area, Findings, Floor, LoadType, UpstreamError, named, needed
from loads.messages import InvalidError, Joined, Notice, Text, Words, reading, warning
from loads.numbers import AREA, Value, figure, given
from loads.rules import AreaLoads, Code, FloorLoads, Totals, UnitLoads

_ON_PLAN = Text("Area on the plan")


@dataclass(frozen=True, eq=False)
class Footprint:
    """What the plan says of a floor's areas, by their index. An area that is not on the plan is absent."""

    sizes: Mapping[int, float] = field(default_factory=dict)
    # How much of each no floor above covers.
    uncovered: Mapping[int, float] = field(default_factory=dict)
    # Those whose place has a problem.
    failed: Collection[int] = ()
    extent: tuple[float, float] | None = None


@dataclass(frozen=True)
class _Weighed:
    loads: FloorLoads
    findings: Findings
    # A notice is kept once with all its places, since most are the same for hundreds of areas.
    places: Mapping[Notice, list[Words]]

    @property
    def cached_items(self) -> int:
        return 10 * len(self.loads.slots)


def floor_loads(
    floors: Sequence[Floor], buildups: Buildups, footprints: Sequence[Footprint | None], findings: Findings
) -> tuple[FloorLoads, ...]:
    """With no plan, each footprint is None."""
    findings.refuse_repeats(floors, "floors")
    found, places = [], defaultdict[Notice, list[Words]](list)
    for index, (floor, footprint) in enumerate(zip(floors, footprints, strict=True)):
        weighed = _weigh(floor, buildups, footprint)
        found.append(weighed.loads)
        findings.include(weighed.findings, "floors", index)
        for notice, where in weighed.places.items():
            places[notice] += where
    findings.note(notice.at(*where) for notice, where in places.items())
    return tuple(found)


@reused
def _weigh(floor: Floor, buildups: Buildups, footprint: Footprint | None) -> _Weighed:
    findings, places, place = Findings(), defaultdict[Notice, list[Words]](list), named("floors", floor.name)
    findings.refuse_repeats(floor.areas, "areas")
    slots: list[AreaLoads | None] = [None] * len(floor.areas)
    for number, area in enumerate(floor.areas):
        with findings.at("areas", number):
            unit = _unit_loads(area, buildups, False)
            notices = list(unit.case.notices)
            size = _size_on_plan(area, footprint, number, notices) if footprint else _typed_size(area)
            loaded = AreaLoads(area.name, size, unit)
            if footprint and number in footprint.uncovered and not unit.case.is_under_the_sky:
                loaded = _with_snow(loaded, _unit_loads(area, buildups, True), footprint.uncovered[number], notices)
            slots[number] = loaded
            for notice in notices:
                places[notice].append(Joined((place, named("areas", area.name)), " › "))
    totals = Totals(buildups.basis, [area for area in slots if area])
    loads = FloorLoads(floor.name, floor.height, tuple(slots), totals, footprint.extent if footprint else None)
    return _Weighed(loads, findings, places)


def _unit_loads(area: Area, buildups: Buildups, is_uncovered: bool) -> UnitLoads:
    key = _likeness(area), is_uncovered
    return buildups.unit_loads.get(key) or buildups.unit_loads.setdefault(
        key, unit_loads(area, buildups.basis, buildups, is_uncovered=is_uncovered)
    )


def _with_snow(area: AreaLoads, if_open: UnitLoads, size: float, notices: list[Notice]) -> AreaLoads:
    snow = if_open.loads[LoadType.SNOW]
    notices += if_open.case.notices
    if not snow:
        return area
    text = Text(
        "No floor above covers {size} of this area, which therefore takes {load}: {snow}.",
        size=given(round(size, 2), AREA.si),
        load=if_open.basis.code.load_name(LoadType.SNOW),
        snow=snow,
    )
    notices.append(reading("", text))
    if math.isclose(size, area.size):
        return replace(area, unit=if_open)
    return replace(area, terrace=AreaLoads(area.name, given(size, AREA.si), if_open))


def _typed_size(area: Area) -> Value:
    if area.bays is not None or area.polygon is not None:
        raise InvalidError(Text("The project has no plan."), "polygon" if area.bays is None else "bays")
    return needed(area.area, "area")


def _size_on_plan(area: Area, footprint: Footprint, number: int, notices: list[Notice]) -> Value:
    if number in footprint.failed:
        raise UpstreamError
    if number not in footprint.sizes:
        return needed(area.area, "area")
    size = given(footprint.sizes[number], AREA.si, "A", _ON_PLAN)
    if area.area is not None and not math.isclose(area.area, size, rel_tol=0.005):
        text = Text("The plan gives {plan}, which is used instead of the {typed} typed.", plan=size, typed=area.area)
        notices.append(warning("", text))
    return size


def _likeness(area: Area) -> tuple[Any, ...]:
    """Everything about an area that its loads per square metre depend on."""
    slope = None if area.slope is None else (area.slope, area.slope.unit)
    # A list or an object is refused whatever it holds, so its type is enough.
    own: tuple[Any, ...] = ()
    for key, value in (area.model_extra or {}).items():
        own += key, type(value), value if isinstance(value, str | int | float) else None
    # The unit that a live load was typed in shows in its working, and may set its class.
    live = None if area.live is None else (area.live, *map(str, area.live.inputs))
    roof = (*(getattr(area, key) for key in ROOF_KEYS), area.slab) if area.ridge or area.shape else ()
    lone = () if roof else tuple([key for key in ROOF_KEYS if key in area.model_fields_set and getattr(area, key)])
    return area.occupancy, area.buildup, live, area.serves, slope, area.along_slope, area.exposed, own, roof or lone


@dataclass(frozen=True)
class Placard:
    floor: str
    area: str
    use: Words
    load: Value
    clause: str

    @property
    def number(self) -> str:
        """Rounded down, so that a sign never allows more than the design load."""
        scale = 100 if self.load < 100 else 1
        return figure(math.floor(round(self.load * scale, 6)) / scale)


def placards(code: Code, floors: Sequence[FloorLoads]) -> list[Placard]:
    return [
        Placard(floor.name, area.name, area.unit.case.row.title, area.unit.loads[LoadType.LIVE], clause)
        for floor in floors
        for area in floor.areas
        if (clause := code.placard(area, floor))
    ]
