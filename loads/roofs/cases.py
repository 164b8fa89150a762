"""Every case of a floor's roofs, whole: with the even loads that drifts add to, and drawn as a cross-section."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.document import AnyLoad, DeadPart, LoadType
from loads.messages import Joined, Text
from loads.numbers import Value, weighted
from loads.rules import LEFT, RIGHT, Band, Basis, Combined, Dimension, Effects, Roof, Sketch, Strip
from loads.takedown import Case, RoofCases


def whole_cases(placed: RoofCases) -> list[Case]:
    """Those of loads that are only another intensity or a part of one are among them: see `is_shown`."""
    roofs, code = placed.roofs, placed.roofs[0].area.unit.basis.code
    loads: dict[AnyLoad, None] = dict.fromkeys(load for roof in roofs for load in roof.area.unit.effects)
    loads[DeadPart.LEAST] = None
    loads |= dict.fromkeys(each.load for own in placed.drifts.values() for each in own)
    found = []
    for load in loads:
        even = {roof: list(_always(roof, load, placed)) for roof in roofs}
        found += [Case(code.load_name(load), load, even)] if any(even.values()) else []
        others = {roof: [x for x in placed.drifts[roof] if x.load is load and x.is_alternative] for roof in roofs}
        for title in dict.fromkeys(each.title for own in others.values() for each in own):
            added = {roof: [s for x in own if x.title == title for s in x.strips] for roof, own in others.items()}
            found.append(Case(title, load, {roof: [*even[roof], *added[roof]] for roof in roofs}))
    return [*found, *placed.wind]


def _always(roof: Roof, load: AnyLoad, placed: RoofCases) -> Iterator[Strip]:
    if (pressure := roof.area.unit.intensities.get(load)) is not None and (pressure or load is DeadPart.LEAST):
        yield Strip(roof.area.name, *roof.edges, pressure)
    for drift in placed.drifts[roof]:
        if drift.load is load and not drift.is_alternative:
            yield from (strip._replace(title=strip.title or drift.title) for strip in drift.strips)


def is_shown(load: AnyLoad) -> bool:
    return isinstance(load, LoadType) and not load.part_of


@dataclass(eq=False)
class OfCases(Combined):
    """One effect under each case, which combinations then take at its worst."""

    basis: Basis
    unit: str
    values: Sequence[tuple[AnyLoad, Value]]

    @property
    def force_unit(self) -> str:
        return self.unit

    @cached_property
    def effects(self) -> Effects:
        found: dict[LoadType, tuple[float, float]] = {}
        least_dead = [value for load, value in self.values if load is DeadPart.LEAST]
        for load in dict.fromkeys(load for load, _ in self.values if isinstance(load, LoadType)):
            own: list[float] = [value for each, value in self.values if each is load]
            own += least_dead if load is LoadType.DEAD else [0.0] if load.is_variable else []
            if any(own):
                found[load] = max(own), min(own)
        return found


def cross_section(case: Case, roofs: Sequence[Roof], height: float) -> Sketch:
    """Of roofs whose ridges run the same way, on a storey of that height."""
    distinct = list({roof.edges: roof for roof in roofs}.values())
    feet = sorted({place for roof in distinct for place in roof.supports})
    posts = [[(at, -height), (at, max(x.height_at(at) for x in distinct if at in x.supports))] for at in feet]
    top = max(level for roof in distinct for _, level in roof.outline)
    bands = [band for roof in distinct for band in _bands(case, roof, top)]
    if case.winds and height:
        bands += _on_walls(case, case.winds[distinct[0]].walls, distinct[0], (posts[0], posts[-1]))
    dimensions = [Dimension((x.supports[0], -height), (x.supports[1], -height), str(x.span)) for x in distinct]
    is_along = case.winds is not None and case.way != distinct[0].across
    title = Joined((case.title, Text("along the ridge"))) if is_along else case.title
    return Sketch(title, [*(x.outline for x in distinct), *posts], bands, dimensions, [(at, -height) for at in feet])


def _bands(case: Case, roof: Roof, top: float) -> Iterator[Band]:
    strips = case.strips.get(roof, ())
    if case.winds:
        for _, start, end, pressure in strips:
            one, other = (start, roof.height_at(start)), (end, roof.height_at(end))
            run, rise = other[0] - one[0], other[1] - one[1]
            length = (run**2 + rise**2) ** 0.5
            yield Band(one, other, pressure, towards=(rise / length, -run / length))
        return
    # These are per area in plan, so they are drawn level, each stretch with all that is on it.
    cuts = sorted({end for strip in strips for end in (strip.start, strip.end)})
    for start, end in itertools.pairwise(cuts):
        own = [(1.0, each.pressure) for each in strips if each.start <= (start + end) / 2 <= each.end]
        if own:
            yield Band((start, top), (end, top), weighted("q", own[0][1].unit, own, case.title))


def _on_walls(
    case: Case, walls: Sequence[Value], roof: Roof, posts: Sequence[Sequence[tuple[float, float]]]
) -> Iterator[Band]:
    pressures: Mapping[int, Value] = {0: walls[case.sense < 0], 1: walls[case.sense > 0]}
    if case.way != roof.across:
        pressures = dict.fromkeys((0, 1), walls[2]) if walls[2:] else {}
    yield from (Band(posts[side][0], posts[side][1], x, towards=(RIGHT, LEFT)[side]) for side, x in pressures.items())
