"""The loads of each floor's areas, and their totals by floor and for the building."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from loads.areas.buildups import Buildups
from loads.areas.intensities import unit_loads
from loads.document import Area, Findings, Project, UpstreamError, named, needed
from loads.messages import InvalidError, Joined, Notice, Text, Words
from loads.numbers import AREA, Value, figure, given
from loads.rules import AreaLoads, Basis, Code, FloorLoads, Terrace, Totals, UnitLoads

if TYPE_CHECKING:
    from loads.plan import Layout, Piece

_ON_PLAN = Text("Area on the plan")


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
    from loads.plan import uncovered_parts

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
        Placard(floor.name, area.name, area.unit.case.row.title, area.unit.loads["L"], clause)
        for floor in floors
        for area in floor.areas
        if (clause := code.placard(area, floor))
    ]
