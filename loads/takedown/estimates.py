"""What continuity or another reading of the plan would add to its members. These only warn."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from loads.cache import cached_property, kept, reused
from loads.document import named
from loads.messages import InvalidError, Joined, Notice, Spot, Text, Words, reading, some, warning
from loads.numbers import FORCE, figure
from loads.plan import Direction, Piece, SizedBeams, drawn_to, sized_beams, tributaries_of
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.shortfalls import TOLERANCE, Shortfall, force_of, pressure, worst

Forces = defaultdict[str, float]
_NOISE = 1e-3
# On each floor, of the members that one warning is about: those that fall shortest.
_MOST_MARKED = 3
ELASTIC_OFFER = Text("The plan's elastic method calculates that for columns and walls.")
_TAKEN = {0.0: Text("along X"), 90.0: Text("along Y"), None: Text("both ways")}


class Estimates:
    def __init__(self, plan: OnPlan, *, is_elastic: bool) -> None:
        self._plan, self._is_elastic = plan, is_elastic
        self._unit = FORCE.unit(plan.material.units)
        self._floors = [_floor(floor) for floor in plan.floors]

    def notices(self) -> Iterator[Notice]:
        yield from self._continuity()
        yield from self._ribs()
        yield from self._empty_axes()

    def _continuity(self) -> Iterator[Notice]:
        short = self._short([floor.by_continuity for floor in self._floors])
        # An elastic analysis has it for columns and walls, but beams still go by tributary areas.
        uprights = set(self._plan.names) if self._is_elastic else ()
        if short := [each for each in short if each.name not in uprights]:
            text: Words = Text(
                "A short span lies beside a long one. If they are continuous, the supports between them take up to "
                "this much more than is shown, and the short span's other end may lift: {members}.",
                members=worst(short, self._unit),
            )
            text = text if self._is_elastic else Joined((text, ELASTIC_OFFER), " ")
            places = (named("floors", name) for name in dict.fromkeys(each.floor for each in short))
            yield warning("", text, *places).marking(self._spots(short))

    def _ribs(self) -> Iterator[Notice]:
        ribbed = [(each.floor, area) for each in self._floors for area in each.floor.areas if area.rib_ways is not None]
        if not ribbed:
            return
        ways = dict.fromkeys(way for _, area in ribbed for way in area.rib_ways or ())
        short = [each for way in ways for each in self._short([floor.with_ribs(way) for floor in self._floors])]
        for direction in dict.fromkeys(area.direction for _, area in ribbed):
            own, words = [(floor, area) for floor, area in ribbed if area.direction == direction], _way_words(direction)
            floors = dict.fromkeys(floor.loads.name for floor, _ in own)
            names = some(dict.fromkeys(area.loads.unit.buildup.name for _, area in own))
            if members := worst(theirs := [each for each in short if each.floor in floors], self._unit):
                spots = self._spots(theirs)
                text = Text(
                    "{buildups}: its ribs run one way, and the plan does not say which. It is taken to span {way}. "
                    "If the slab's direction is another, these members may take more than is shown: {members}.",
                    buildups=names,
                    way=words,
                    members=members,
                )
            elif stranded := [area.loads for _, area in own if not area.rib_ways]:
                spots = [Spot(floor.index, item=area.source) for floor, area in own if not area.rib_ways]
                text = Text(
                    "{buildups}: its ribs run one way, but in either direction some of it has nothing to span to. It "
                    "is taken to span both ways, so up to {force} on a floor may go to other members than is shown.",
                    buildups=names,
                    force=force_of(max(pressure(area) * area.size for area in stranded) / 2, self._unit),
                )
            else:
                continue
            yield warning("", text, *(named("floors", name) for name in floors)).marking(spots)

    def _empty_axes(self) -> Iterator[Notice]:
        for dropped in (True, False):
            own = [each for each in self._floors if each.floor.other and bool(each.floor.framed.draft.bare) == dropped]
            if not own:
                continue
            more = [floor.read_otherwise() if floor in own else {} for floor in self._floors]
            # Secondary beams relieve the beams beside them on purpose.
            short = self._short(more, with_beams=dropped)
            beams = some(dict.fromkeys(name for floor in own for name in floor.doubtful_beams()))
            places = tuple(named("floors", each.floor.loads.name) for each in own)
            if short:
                text = (_dropped if dropped else _kept)(beams, worst(short, self._unit))
                yield warning("", text, *places).marking(self._spots(short))
            elif dropped:
                text = Text("An axis with no column, wall or listed beam has no beam: {beams}.", beams=beams)
                yield reading("", text, *places)

    def _spots(self, short: Sequence[Shortfall]) -> list[Spot]:
        indices, names = (
            {floor.loads.name: floor.index for floor in self._plan.floors},
            defaultdict[str, list[str]](list),
        )
        for each in sorted(short, key=lambda each: (-round(each.ratio, 6), -round(each.force, 6), each.name)):
            names[each.floor].append(each.name)
        return [Spot(indices[floor], name) for floor, own in names.items() for name in own[:_MOST_MARKED]]

    def _short(self, more: Sequence[Mapping[str, float]], *, with_beams: bool = True) -> list[Shortfall]:
        """The members that these forces, floor by floor, put beyond the tolerance. Columns and walls add them up."""
        found: list[Shortfall] = []
        plan = self._plan
        for floor, forces, above in zip(plan.floors, more, plan.added_up(more), strict=True) if any(more) else ():
            beams = plan.beams[floor.index]
            for name, force in {**forces, **above}.items():
                if force > _NOISE and (name in floor.elements or (with_beams and name in beams.weights)):
                    shown = (plan.weights[floor.index] if name in floor.elements else beams.weights).get(name, 0.0)
                    if force > TOLERANCE * max(shown, _NOISE):
                        found.append(Shortfall(name, floor.loads.name, force, shown))
        return found


class _Floor:
    """Forces by the member's name, beyond those that are shown."""

    def __init__(self, floor: PlannedFloor) -> None:
        self.floor = floor

    @cached_property
    def by_continuity(self) -> Mapping[str, float]:
        floor = self.floor
        gains = drawn_to(floor.tributaries, frozenset(placed.direction for placed in floor.areas))
        found = dict.fromkeys(gains, 0.0)
        for placed in floor.areas if gains else ():
            taken, intensity = _taken(floor.beams, placed.pieces, placed.direction), pressure(placed.loads)
            for name in taken.keys() & gains.keys():
                found[name] += gains[name] * taken[name] * intensity
        return found

    def with_ribs(self, way: float) -> Forces:
        floor, found = self.floor, Forces(float)
        for placed in floor.areas:
            if way in (placed.rib_ways or ()) and way != placed.direction:
                _add(found, _taken(floor.beams, placed.pieces, way), pressure(placed.loads))
                _add(found, _taken(floor.beams, placed.pieces, placed.direction), -pressure(placed.loads))
        return found

    def read_otherwise(self) -> Forces:
        assert self.floor.other
        try:
            found = self._slab(sized_beams(self.floor.other.frame))
        except InvalidError:
            # Then the other reading is not one that stands.
            return Forces(float)
        _add(found, self._slab(self.floor.beams), -1.0)
        return found

    def doubtful_beams(self) -> list[Words]:
        assert self.floor.other
        more, fewer = sorted((self.floor.framed, self.floor.other), key=lambda each: len(each.draft.bare))
        path, staying = tributaries_of(more.frame).path, {beam.on_axis for beam in fewer.frame.beams}
        return [span.name for span in path.beams if any(x.on_axis not in staying for x in path.beams_in(span))]

    def _slab(self, beams: SizedBeams) -> Forces:
        found = Forces(float)
        for placed in self.floor.areas:
            _add(found, _taken(beams, placed.pieces, placed.direction), pressure(placed.loads))
        return found


_floor = reused(_Floor)


@kept
def _taken(beams: SizedBeams, pieces: tuple[Piece, ...], direction: Direction) -> Mapping[str, float]:
    """The square metres of each column, wall and beam."""
    shares = beams.carried(pieces, direction)
    return {**shares.vertical, **shares.beams}


def _way_words(direction: Direction) -> Words:
    return _TAKEN.get(direction) or Text("at {angle}° from X", angle=figure(round(direction or 0.0, 1)))


def _add(forces: Forces, amounts: Mapping[str, float], intensity: float) -> None:
    for name, amount in amounts.items():
        forces[name] += amount * intensity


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
