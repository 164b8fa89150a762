"""Loads per metre on a roof's purlins and on its walls' girts, by case and combined."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.cache import cached_property
from loads.document import ROOF_WIND, AnyLoad, DeadPart, LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import LENGTH, LINE_LOAD, PRESSURE, Formula, Value, given, total, weighted
from loads.roofs.cases import OfCases
from loads.rules import Basis, BuildupWeight, Concentrated, Roof, Strip, WindOnRoof
from loads.takedown import Case

IN_PLAN = Formula("b = s * cos(theta)", LENGTH, Text("Width that the purlin carries, in plan"))
_NORMAL = Formula("w_n = w * cos(theta)", LINE_LOAD, Text("At right angles to the roof"))
_ALONG = Formula("w_t = w * sin(theta)", LINE_LOAD, Text("Along the slope"))
_WIND = Formula("w_n = (p_e - p_i) * s", LINE_LOAD, Text("Wind per metre, inwards"))
_SPREAD = Formula("w = 2 * P / l", LINE_LOAD, Text("Even load with the moment of the concentrated one"))
_ON_GIRT = Formula("w = q * s", LINE_LOAD, Text("Weight of the cladding per metre"))
KINDS = {
    "inner": Text("Inner purlin"),
    "steepest": Text("Steepest inner purlin"),
    "eaves": Text("Eaves purlin"),
    "valley": Text("Valley purlin"),
    "girt": Text("Girt"),
}


class LineCase(NamedTuple):
    title: Words
    load: AnyLoad
    # None for wind.
    vertical: Value | None
    # Positive inwards, and down the slope.
    normal: Value
    along: Value | None


@dataclass(frozen=True, eq=False)
class PurlinLoads:
    """Unreduced, and without the weight of the trusses."""

    basis: Basis
    kind: str
    # Across the ridge. An inner one is any that has the whole spacing on both sides, and no strip of hail.
    place: float | None
    angle: Value
    span: Value
    cases: Sequence[LineCase]

    @property
    def title(self) -> Words:
        return KINDS[self.kind]

    def _of(self, values: Sequence[tuple[AnyLoad, Value | None]]) -> OfCases:
        return OfCases(self.basis, LINE_LOAD.unit(self.basis.units), [(x, y) for x, y in values if y is not None])

    @cached_property
    def normal(self) -> OfCases:
        return self._of([(each.load, each.normal) for each in self.cases])

    @cached_property
    def along(self) -> OfCases:
        return self._of([(each.load, each.along) for each in self.cases])

    def vertical(self, load: LoadType) -> Value | None:
        """In the case that gives most."""
        return max((x.vertical for x in self.cases if x.load is load and x.vertical is not None), default=None)

    @property
    def wind(self) -> tuple[Value, Value] | None:
        """The greatest and the least."""
        own = [each.normal for each in self.cases if each.load in ROOF_WIND]
        return (max(own), min(own)) if own else None


class _Seat(NamedTuple):
    """A purlin's place, and those of its neighbours."""

    before: float
    place: float
    after: float


def share_of(seat: Sequence[float], start: float, end: float) -> float:
    """The width, of some of the roof, that the lever rule brings to the middle one of three places."""
    before, place, after = seat
    found = 0.0
    for far in (before, after):
        low, high = max(start, min(far, place)), min(end, max(far, place))
        if high > low:
            found += (high - low) * ((low + high) / 2 - far) / (place - far)
    return found


class Purlins:
    """Of a roof that has a spacing."""

    def __init__(self, roof: Roof, roofs: Sequence[Roof], cases: Sequence[Case], span: Value) -> None:
        self._roof, self._roofs, self._cases, self._span = roof, roofs, cases, span
        self._area, self._basis = roof.described, roof.area.unit.basis
        assert self._area.purlin_spacing is not None
        self._spacing = self._area.purlin_spacing
        places = roof.purlins
        self._seats = [
            _Seat(*each) for each in zip([places[0], *places], places, [*places[1:], places[-1]], strict=False)
        ]

    def __iter__(self) -> Iterator[PurlinLoads]:
        roof = self._roof
        yield self._inner("inner", given(0, "°") if roof.shape == "curved" else roof.angle)
        if roof.shape == "curved" and self._seats[2:]:
            yield self._inner("steepest", given(max(roof.angle_at(self._seats[at].place) for at in (1, -2)), "°"))
        sides = [side for side in (0, 1) if roof.is_low_at(side) or roof.beside(side, self._roofs) is None]
        for kind in ("eaves", "valley"):
            own = [side for side in sides if roof.has_valley(side, self._roofs) == (kind == "valley")]
            if found := [self._at(kind, seat) for side in own for seat in self._near(side)]:
                yield max(found, key=lambda each: round((each.normal.factored or each.normal.service).max, 9))

    def _near(self, side: int) -> list[_Seat]:
        """The one at an edge, and those that a strip of hail there reaches."""
        edge, roof = self._roof.edges[side], self._roof
        strips = [x for case in self._cases for x in case.strips.get(roof, ()) if _is_local(x, roof)]
        own = [each for each in strips if edge in (each.start, each.end)]
        return [x for x in self._seats if x.place == edge or any(share_of(x, each.start, each.end) for each in own)]

    def _inner(self, kind: str, angle: Value) -> PurlinLoads:
        width, roof = IN_PLAN(self._basis.units, s=self._spacing, theta=angle), self._roof
        found: list[LineCase] = []
        for case in self._cases:
            strips = [each for each in case.strips.get(roof, ()) if not _is_local(each, roof)]
            by_face = [
                tuple(x for x in strips if x.start <= (face.start + face.end) / 2 <= x.end) for face in roof.faces
            ]
            differ = len({sum(x.pressure for x in own) for own in by_face}) > 1
            for own in by_face if differ else by_face[:1]:
                title = Joined((case.title, own[-1].title), ": ") if differ and own else case.title
                found += self._line(title, case, [(width, each) for each in own], self._spacing, angle)
        return self._loads(kind, None, angle, found)

    def _at(self, kind: str, seat: _Seat) -> PurlinLoads:
        roof, found = self._roof, list[LineCase]()
        angle = given(roof.angle_at(seat.place), "°")
        points = [(each, roof.height_at(each)) for each in seat]
        along = given(sum(abs(complex(*b) - complex(*a)) for a, b in itertools.pairwise(points)) / 2, "m")
        for case in self._cases:
            widths = [(given(share_of(seat, x.start, x.end), "m"), x) for x in case.strips.get(roof, ())]
            found += self._line(case.title, case, [each for each in widths if each[0]], along, angle)
        return self._loads(kind, seat.place, angle, found)

    def _line(
        self, title: Words, case: Case, strips: Sequence[tuple[Value, Strip]], along: Value, angle: Value
    ) -> Iterator[LineCase]:
        units = self._basis.units
        if strips and case.winds:
            outside = max(strips, key=lambda each: each[0])[1].pressure
            yield from _with_internal(title, case.load, outside, case.winds[self._roof], along, self._basis)
        elif strips:
            terms = [(width, strip.pressure) for width, strip in strips]
            if case.load in {LoadType.DEAD, DeadPart.LEAST} and self._area.trusses:
                terms.append((given(-strips[0][0], "m"), self._area.trusses.named("q", Text("Weight of the trusses"))))
            yield self._resolved(title, case.load, weighted("w", LINE_LOAD.unit(units), terms, title), angle)

    def _resolved(self, title: Words, load: AnyLoad, vertical: Value, angle: Value) -> LineCase:
        normal, along = (each(self._basis.units, w=vertical, theta=angle) for each in (_NORMAL, _ALONG))
        return LineCase(title, load, vertical, normal, along)

    def _loads(self, kind: str, place: float | None, angle: Value, cases: list[LineCase]) -> PurlinLoads:
        cases = list({(each.load, each.title, float(each.normal)): each for each in cases}.values())
        if (point := self._basis.code.roofing.on_purlin(self._roof)) and self._span:
            cases.append(self._concentrated(point, cases, angle))
        return PurlinLoads(self._basis, kind, place, angle, self._span, cases)

    def _concentrated(self, point: Concentrated, cases: Sequence[LineCase], angle: Value) -> LineCase:
        title = Text("Concentrated load of {force}, as an even load", force=point.force)
        spread = _SPREAD(self._basis.units, P=point.force, l=self._span)
        even = [x.vertical for x in cases if x.load is LoadType.ROOF and x.vertical is not None and point.is_added]
        title = Text("Roof live load, with the concentrated {force}", force=point.force) if even else title
        line = self._resolved(title, LoadType.ROOF, total("w", spread.unit, [*even, spread], title), angle)
        # It is no load per metre, so it is not the roof's.
        return line._replace(vertical=None)


def _is_local(strip: Strip, roof: Roof) -> bool:
    return not any(strip.start <= face.start and face.end <= strip.end for face in roof.faces)


def _with_internal(
    title: Words, load: AnyLoad, outside: Value, wind: WindOnRoof, width: Value, basis: Basis
) -> Iterator[LineCase]:
    for inside in wind.internal or [given(0, PRESSURE.unit(basis.units))]:
        word = Text("internal pressure") if inside > 0 else Text("internal suction")
        own = Joined((title, word)) if inside else title
        yield LineCase(own, load, None, _WIND(basis.units, p_e=outside, p_i=inside, s=width), None)


def girt_of(basis: Basis, spacing: Value, winds: Sequence[WindOnRoof], cladding: BuildupWeight | None) -> PurlinLoads:
    """It takes wind at right angles to its wall, and the cladding's weight along it."""
    cases, nothing = list[LineCase](), given(0, LINE_LOAD.unit(basis.units))
    weights: dict[AnyLoad, Value] = {LoadType.DEAD: cladding.bare, DeadPart.LEAST: cladding.least} if cladding else {}
    for load, weight in weights.items():
        line = _ON_GIRT(basis.units, q=weight, s=spacing)
        cases.append(LineCase(basis.code.load_name(load), load, line, nothing, line))
    titles = Text("Wall to windward"), Text("Wall to leeward"), Text("Side wall")
    for wind in winds:
        for title, outside in zip(titles, wind.walls, strict=False):
            cases += _with_internal(title, LoadType.ROOF_WIND_X, outside, wind, spacing, basis)
    return PurlinLoads(basis, "girt", None, given(90, "°"), given(0, "m"), cases)
