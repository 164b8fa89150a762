"""What statics, continuity or another reading of the plan would add to its members. These only warn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from loads.cache import cached_property, kept, reused
from loads.document import named
from loads.messages import InvalidError, Level, Notice, Text, Words, reading, warning
from loads.numbers import FORCE
from loads.plan import (
    HAIR,
    Piece,
    SizedBeams,
    Slab,
    around_wells,
    beams_missed,
    by_name,
    drawn_to,
    sized_beams,
    slab_missed,
    slab_taken,
    spread_of,
)
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import BEAMS, PlannedFloor
from loads.takedown.shortfalls import TOLERANCE, Shortfall, force_of, pressure, some, worst
from loads.takedown.terms import Term

# Of a member's load: what a usual balcony with the façade on its edge adds to a column and to its edge beam, and a
# stair well to those around it. Up to these, the figures are given without a warning.
_BY_BALCONY, _BALCONY_BEAM, _BY_WELL = 0.085, 0.15, 0.20
# In m².
_LARGEST_WELL = 12.0
Forces = defaultdict[str, float]
_NOISE = 1e-3
_TAKEN = {"x": Text("along X"), "y": Text("along Y"), "two_way": Text("both ways")}


class Estimates:
    def __init__(self, plan: OnPlan) -> None:
        self._plan = plan
        self._unit = FORCE.unit(plan.material.units)
        self._floors = [_floor(floor) for floor in plan.floors]

    def notices(self) -> Iterator[Notice]:
        yield from self._statics()
        yield from self._continuity()
        yield from self._ribs()
        yield from self._empty_axes()

    def _statics(self) -> Iterator[Notice]:
        short = self._short([floor.by_statics for floor in self._floors])
        if not short:
            return
        balconies = 0 < max(map(_longest_overhang, {floor.frame.slab for floor in self._plan.floors})) <= 1 / 3 + HAIR
        by_wells = {name for floor in self._floors for name in floor.around_wells()}

        def usual(name: str) -> float:
            if name in by_wells:
                return _BY_WELL
            return TOLERANCE if not balconies else _BY_BALCONY if name in self._plan.names else _BALCONY_BEAM

        text = Text(
            "Tributary areas ignore the leverage of a cantilever, and where in its bay a heavier area or an opening "
            "lies. By statics these members take more than is shown: {members}.",
            members=worst(short, self._unit),
        )
        yield _notice(text, short, "warning" if any(each.ratio > usual(each.name) for each in short) else "reading")

    def _continuity(self) -> Iterator[Notice]:
        if short := self._short([floor.by_continuity for floor in self._floors]):
            text = Text(
                "A short span lies beside a long one. If they are continuous, the supports between them take up to "
                "this much more than is shown, and the short span's other end may lift: {members}.",
                members=worst(short, self._unit),
            )
            yield _notice(text, short, "warning")

    def _ribs(self) -> Iterator[Notice]:
        ribbed = [(each.floor, area) for each in self._floors for area in each.floor.areas if area.rib_ways is not None]
        if not ribbed:
            return
        short = [each for way in "xy" for each in self._short([floor.with_ribs(way) for floor in self._floors])]
        for direction, words in _TAKEN.items():
            own = [(floor, area) for floor, area in ribbed if area.direction == direction]
            floors = dict.fromkeys(floor.loads.name for floor, _ in own)
            names = some(dict.fromkeys(area.loads.unit.buildup.name for _, area in own))
            if members := worst((each for each in short if each.floor in floors), self._unit):
                text = Text(
                    "{buildups}: its ribs run one way, and the plan does not say which. It is taken to span {way}. "
                    "If the slab's direction is another, these members may take more than is shown: {members}.",
                    buildups=names,
                    way=words,
                    members=members,
                )
            elif stranded := [area.loads for _, area in own if not area.rib_ways]:
                text = Text(
                    "{buildups}: its ribs run one way, but in either direction some of it has nothing to span to. It "
                    "is taken to span both ways, so up to {force} on a floor may go to other members than is shown.",
                    buildups=names,
                    force=force_of(max(pressure(area) * area.size for area in stranded) / 2, self._unit),
                )
            else:
                continue
            yield warning("", text, *(named("floors", name) for name in floors))

    def _empty_axes(self) -> Iterator[Notice]:
        for dropped in (True, False):
            own = [each for each in self._floors if each.floor.other_frame and bool(each.floor.frame.bare) == dropped]
            if not own:
                continue
            more = [floor.read_otherwise() if floor in own else {} for floor in self._floors]
            # Secondary beams relieve the beams beside them on purpose.
            short = self._short(more, with_beams=dropped)
            beams = some(dict.fromkeys(name for floor in own for name in floor.doubtful_beams()))
            places = tuple(named("floors", each.floor.loads.name) for each in own)
            if short:
                text = (_dropped if dropped else _kept)(beams, worst(short, self._unit))
                yield warning("", text, *places)
            elif dropped:
                text = Text("An axis with no column, wall or listed beam has no beam: {beams}.", beams=beams)
                yield reading("", text, *places)

    def _short(self, more: Sequence[Mapping[str, float]], *, with_beams: bool = True) -> list[Shortfall]:
        """The members that these forces, floor by floor, put beyond the tolerance. Columns and walls add them up."""
        found: list[Shortfall] = []
        above: dict[str, float] = {}
        for each, forces in zip(self._floors, more, strict=True):
            if not forces and not above:
                continue
            floor, earlier, above = each.floor, above, {}
            inflows, beams = self._plan.inflows[floor.index], self._plan.bare_beams[floor.index]
            for name in floor.elements.keys() & (earlier.keys() | forces.keys() | inflows.keys()):
                handed = sum([earlier.get(giver, 0.0) * share for giver, share in inflows.get(name, ())])
                if force := earlier.get(name, 0.0) + handed + forces.get(name, 0.0):
                    above[name] = force
            for name, force in {**forces, **above}.items():
                if force > _NOISE and (name in floor.elements or (with_beams and name in beams.weights)):
                    shown = (self._plan.weights[floor.index] if name in floor.elements else beams.weights)[name]
                    if force > TOLERANCE * max(shown, _NOISE):
                        found.append(Shortfall(name, floor.loads.name, force, shown))
        return found


class _Floor:
    """Forces by the member's name, beyond those that are shown."""

    def __init__(self, floor: PlannedFloor) -> None:
        self.floor = floor

    @cached_property
    def by_statics(self) -> Forces:
        floor, frame, found = self.floor, self.floor.frame, Forces(float)
        for placed in floor.areas:
            _add(found, slab_missed(floor.tributaries, placed.pieces, placed.direction), pressure(placed.loads))
        for segment, missed in beams_missed(floor.beams):
            if section := frame.beams[segment]:
                _add(found, missed, floor.material.term(BEAMS, section, frame.length(segment)).force)
        for record, shares in floor.standing:
            if shares.leverage and isinstance(record.load, Term):
                _add(found, by_name(frame, shares.leverage), record.load.force)
        return found

    def around_wells(self) -> Iterator[str]:
        floor = self.floor
        wells = tuple(opening for opening in floor.layout.openings if opening.area <= _LARGEST_WELL)
        for placed in floor.areas if wells else ():
            yield from around_wells(floor.tributaries, placed.pieces, placed.direction, wells)

    @cached_property
    def by_continuity(self) -> Mapping[str, float]:
        floor = self.floor
        gains = drawn_to(floor.tributaries, frozenset(placed.direction for placed in floor.areas))
        slab = self._slab(floor.beams) if gains else {}
        return {name: gain * slab.get(name, 0.0) for name, gain in gains.items()}

    def with_ribs(self, way: str) -> Forces:
        floor, found = self.floor, Forces(float)
        for placed in floor.areas:
            if way in (placed.rib_ways or ()) and way != placed.direction:
                _add(found, _taken(floor.beams, placed.pieces, way), pressure(placed.loads))
                _add(found, _taken(floor.beams, placed.pieces, placed.direction), -pressure(placed.loads))
        return found

    def read_otherwise(self) -> Forces:
        assert self.floor.other_frame
        try:
            found = self._slab(sized_beams(self.floor.other_frame))
        except InvalidError:
            # Then the other reading is not one that stands.
            return Forces(float)
        _add(found, self._slab(self.floor.beams), -1.0)
        return found

    def doubtful_beams(self) -> list[Words]:
        assert self.floor.other_frame
        more, fewer = sorted((self.floor.frame, self.floor.other_frame), key=lambda frame: len(frame.bare))
        return [span.name for span in more.load_path.all if not fewer.bare.isdisjoint(span.segments)]

    def _slab(self, beams: SizedBeams) -> Forces:
        found = Forces(float)
        for placed in self.floor.areas:
            _add(found, _taken(beams, placed.pieces, placed.direction), pressure(placed.loads))
        return found


_floor = reused(_Floor)


@kept
def _taken(beams: SizedBeams, pieces: tuple[Piece, ...], direction: str) -> Mapping[str, float]:
    """The square metres of each column, wall and beam."""
    return {**slab_taken(beams.floor, pieces, direction), **spread_of(beams, pieces, direction).sizes}


def _longest_overhang(slab: Slab) -> float:
    """Over the bay behind it."""
    if slab.outline.is_empty:
        return 0.0
    (x1, y1, x2, y2), xs, ys = slab.outline.bounds, slab.grid.xs, slab.grid.ys
    return max(-x1 / xs[1], -y1 / ys[1], (x2 - xs[-1]) / (xs[-1] - xs[-2]), (y2 - ys[-1]) / (ys[-1] - ys[-2]))


def _add(forces: Forces, amounts: Mapping[str, float], intensity: float) -> None:
    for name, amount in amounts.items():
        forces[name] += amount * intensity


def _notice(text: Text, short: Sequence[Shortfall], level: Level) -> Notice:
    return Notice("", text, level, tuple(named("floors", name) for name in dict.fromkeys(x.floor for x in short)))


def _dropped(beams: Words, members: Words | None) -> Text:
    return Text(
        "An axis with no column, wall or listed beam has no beam: {beams}. List each among the beams, as present or "
        "as removed. If they are there, these members take more than is shown: {members}.",
        beams=beams,
        members=members,
    )


def _kept(beams: Words, members: Words | None) -> Text:
    return Text(
        "These beams are there only because an axis is: {beams}. List each among the beams, as present or as "
        "removed. If they are not there, these members take more than is shown: {members}.",
        beams=beams,
        members=members,
    )
