"""The roofs of a building, floor by floor."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from loads.areas import Buildups
from loads.cache import cached_property
from loads.checks import Checked, derived_check
from loads.document import Findings, LoadType, named
from loads.messages import Joined, Notice, Text, Words, reading, some, warning
from loads.numbers import given
from loads.plan import FACE, SLIP, Strips
from loads.roofs.cases import cross_section, is_shown, whole_cases
from loads.roofs.purlins import IN_PLAN, PurlinLoads, Purlins, girt_of
from loads.roofs.trusses import Truss, trusses_of
from loads.rules import Purlin, Roof, Sketch
from loads.takedown import Case, CheckTerm, Handing, PlannedFloor, RoofCases, Takedown, trusses_under, zone_of

METHOD = Text(
    "Purlins run along the ridge, and each beam across it is a truss, simply supported at the eaves' level. Each case "
    "of wind, snow or hail is tried on its own, and every member takes its worst. Wind on the walls gives shear only, "
    "and internal pressure acts only on purlins, girts and cladding."
)
_NO_WIND = Text("No wind acts on this roof. Add the check of wind on the building, which loads it from all four sides.")
_ONE_STOREY = Text("The cladding is weighed only for the storey under this roof. Enter the walls of those below.")
_RECESS = Text("The cladding does not follow a recess in this roof's outline. Make each wing an area of its own.")
_BARE = Text(
    "Nothing is weighed above the eaves where this roof stands over a bearing wall or a lower roof. Enter the gable or "
    "the upright face there as a line load."
)
_NO_TRUSS = Text("No beam crosses this roof's ridge, so the horizontal part of its wind tips no support.")


@dataclass(frozen=True, eq=False)
class RoofLoads:
    """Of one roof."""

    roof: Roof
    floor: PlannedFloor
    placed: RoofCases
    # Of all the floor's roofs.
    cases: Sequence[Case]
    buildups: Buildups

    @property
    def place(self) -> Words:
        return Joined((named("floors", self.floor.loads.name), named("areas", self.roof.area.name)), " › ")

    @cached_property
    def spans(self) -> list[float]:
        """Of its purlins, one after another along the ridge: each the longest there."""
        zone, along, found = zone_of(self.roof, self.floor), 1 - self.roof.across, defaultdict[float, float](float)
        for piece in zone.pieces:
            for region, *_ in self.floor.tributaries.slab(piece, zone.direction):
                if isinstance(to := region.to, Strips) and region.levers:
                    bounds = region.panel.polygon.bounds
                    middle = round((bounds[along] + bounds[along + 2]) / 2, 1)
                    found[middle] = max(found[middle], round(to.longest, 6))
        return [found[middle] for middle in sorted(found)]

    @cached_property
    def purlins(self) -> list[PurlinLoads]:
        """The inner one first. Empty with no spacing."""
        if self.roof.described.purlin_spacing is None:
            return []
        span = given(max(self.spans, default=0.0), "m", "l", Text("Span of the purlins"))
        return list(Purlins(self.roof, self.placed.roofs, self.cases, span))

    @cached_property
    def girt(self) -> PurlinLoads | None:
        area = self.roof.described
        if area.girt_spacing is None:
            return None
        cladding = self.buildups.named(area.cladding, "cladding") if area.cladding else None
        return girt_of(self.roof.area.unit.basis, area.girt_spacing, self.placed.winds_on(self.roof), cladding)

    @cached_property
    def patterns(self) -> Checked | None:
        """The code's own check of an inner purlin that is continuous."""
        unit, area = self.roof.area.unit, self.roof.described
        if not self.purlins or len(self.spans) < 2 or area.purlin_spacing is None:
            return None
        width = IN_PLAN(unit.basis.units, s=area.purlin_spacing, theta=self.purlins[0].angle)
        dead = given(unit.loads[LoadType.DEAD] - (area.trusses or 0), unit.force_unit)
        inputs = unit.basis.code.roofing.patterns(Purlin(self.roof, self.spans, width, dead))
        return derived_check(self.roof.area.name, inputs, unit.basis) if inputs else None


@dataclass(frozen=True, eq=False)
class Roofs:
    """Of one floor."""

    floor: PlannedFloor
    below: PlannedFloor | None
    placed: RoofCases
    buildups: Buildups

    @cached_property
    def all_cases(self) -> list[Case]:
        return whole_cases(self.placed)

    @property
    def cases(self) -> list[Case]:
        return [each for each in self.all_cases if is_shown(each.load)]

    @cached_property
    def roofs(self) -> list[RoofLoads]:
        return [RoofLoads(roof, self.floor, self.placed, self.all_cases, self.buildups) for roof in self.placed.roofs]

    @cached_property
    def trusses(self) -> list[list[Truss]]:
        """Those with the same loads together."""
        found = defaultdict[object, list[Truss]](list)
        for truss in trusses_of(self.floor, self.placed.roofs, self.all_cases, self.below):
            found[truss.likeness].append(truss)
        return list(found.values())

    def sections(self, case: Case) -> Iterator[Sketch]:
        """One for each direction that its ridges have."""
        for across in (0, 1):
            if own := [roof for roof in self.placed.roofs if roof.across == across]:
                yield cross_section(case, own, self.floor.loads.height or 0.0)


def roofs_in(takedown: Takedown, buildups: Buildups, findings: Findings) -> list[Roofs]:
    floors = takedown.plan.floors if takedown.plan else []
    found = [
        Roofs(floor, below, floor.roofs, buildups)
        for floor, below in zip(floors, [*floors[1:], None], strict=False)
        if floor.roofs
    ]
    for each in found:
        for own in each.roofs:
            with findings.at("floors", own.roof.floor, "areas", own.roof.number, "purlin_spacing"):
                findings.note([*_notices(own), *(own.patterns.case.notices if own.patterns else ())], own.place)
                findings.note(_left_out(own, each, takedown.planned.totals.handings[each.floor.index]), own.place)
    return found


def _left_out(own: RoofLoads, roofs: Roofs, handings: Sequence[Handing]) -> Iterator[Notice]:
    if own.roof.described.cladding:
        yield from [warning("", _ONE_STOREY)] if roofs.below else []
        yield from [warning("", _RECESS)] if _has_recess(own) else []
    yield from [warning("", _BARE)] if _has_bare_face(own) else []
    trusses = [span.name for span, *_ in trusses_under(own.roof, own.floor)] if handings else []
    for handing in handings:
        shares = handing.shares(of_beams=True)
        if under := [name for name in trusses if abs(shares.get(name, 0.0)) > 1e-6]:
            text = Text(
                "{name} stands on the trusses {trusses}. Its load is in their results as beams and in the columns, but "
                "not in their loads at each purlin or their reactions by case.",
                name=handing.giver,
                trusses=some(under),
            )
            yield warning("", text)


def _has_bare_face(own: RoofLoads) -> bool:
    """A tooth of a saw, or the part of a wall that the storey's height does not reach."""
    roof, side = own.roof, int(own.roof.is_low_at(0))
    if roof.rise < SLIP:
        return False
    is_tooth = roof.shape == "one_slope" and roof.beside(side, own.placed.roofs) is not None
    if is_tooth and roof.other_slope(own.placed.roofs) is None:
        return True
    covered = shapely.union_all([each.polygon for each in zone_of(roof, own.floor).pieces]).buffer(FACE)
    middles = (wall.line.middle for wall in own.floor.frame.walls)
    return any(covered.covers(shapely.Point(at)) and roof.height_at(at[roof.across]) > FACE for at in middles)


def _has_recess(own: RoofLoads) -> bool:
    whole = shapely.union_all([each.polygon for each in zone_of(own.roof, own.floor).pieces]).buffer(SLIP)
    return bool(sum(shapely.Polygon(x.exterior).area for x in shapely.get_parts(whole)) < 0.99 * whole.convex_hull.area)


def _notices(own: RoofLoads) -> Iterator[Notice]:
    placed = own.placed
    yield reading("", METHOD)
    yield from placed.notices[own.roof]
    if not placed.wind:
        yield warning("", _NO_WIND)
    elif own.roof.rise and not any(trusses_under(own.roof, own.floor)):
        yield reading("", _NO_TRUSS)
    climate = {LoadType.SNOW, LoadType.WIND_X, LoadType.WIND_Y}
    for check in dict.fromkeys(x.check for x in own.floor.applied if isinstance(x, CheckTerm) and x.load in climate):
        text = Text(
            "This roof places its own wind, snow and hail. What the plan carries from “{check}” is added to those.",
            check=check,
        )
        yield warning("", text)
