"""A plan taken down by tributary areas and by an elastic analysis, side by side, and what must be said of that."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import GRAVITY, INTENSITIES, LIVE_PARTS, LoadType, Plan, named
from loads.messages import Notice, Spot, Text, reading, some, warning
from loads.numbers import FORCE, Array, Value, given
from loads.plan import BadGeometryError, Fault, FloorModel, nodes_of
from loads.takedown.adjusting import ELASTIC, GREATER, adjusted, elastic_sums, greater_sums, unreduced_ends
from loads.takedown.elastic import ElasticFloor, bends_the_floor, elastic_floor, floor_model
from loads.takedown.levels import Levels
from loads.takedown.on_plan import Faults, OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.running import RunningTotals
from loads.takedown.sharing import DEAD, Key
from loads.takedown.shortfalls import TOLERANCE, Shortfall, force_of, percent, worst
from loads.takedown.terms import Handing

# In nodes of the meshes, times the loads on each: a minute or two.
_MOST_WORK = 100_000_000
_TOO_MUCH = Text(
    "With this floor, the project has too many different floors and loads for the elastic method. Use tributary areas, "
    "or a project with only some of its floors."
)
# Factorising a floor takes about as long as so many loads on it.
_FACTORISING = 60
_MOST_MARKED = 3
_MODEL = Text(
    "The elastic analysis takes one floor at a time, with gross sections, columns that do not shorten or sway, and "
    "walls as pins. It gives the loads of columns and walls. Reduction, beams and ribs still go by tributary areas."
)
_DESIGNED = {
    "compared": Text("The design loads are those of tributary areas. The elastic ones are only shown beside them."),
    "elastic": Text("The design loads of columns, walls and footings are the elastic ones."),
    "greater": Text(
        "Each column, wall and footing is designed with the greater of the two methods, by level and type of load, so "
        "together they have more than the building weighs."
    ),
}
_RIDGED = Text("A floor that has a roof with a ridge is shared out by statics in both methods.")


class Both(NamedTuple):
    """One level's unreduced loads, by type."""

    tributary: Mapping[LoadType, Value]
    elastic: Mapping[LoadType, Value]
    # With alternate spans: the greatest and the least of each elastic live load.
    ends: Mapping[LoadType, tuple[Value, Value]]
    # What the elastic sum of those loads is above the tributary one, as a share of that.
    excess: float

    @property
    def is_light(self) -> bool:
        """Whether the tributary load falls short by more than it may in silence."""
        return self.excess > TOLERANCE


@dataclass(frozen=True, eq=False)
class Methods:
    """All three `Levels` have the same rows."""

    method: str
    with_alternate_spans: bool
    tributary: Levels
    # Its areas and its reduced loads mean nothing.
    elastic: Levels
    # None for one that is left to statics.
    floors: Sequence[ElasticFloor | None]

    @cached_property
    def designed(self) -> Levels:
        if self.method == "compared":
            return self.tributary
        sums = elastic_sums(self.elastic.totals, self.tributary.totals)
        if self.method == "elastic":
            return adjusted(self.tributary, sums, ELASTIC)
        return adjusted(self.tributary, greater_sums(sums, self.tributary.totals), GREATER)

    @property
    def statement(self) -> Text:
        return _DESIGNED[self.method]

    @cached_property
    def unreduced(self) -> Mapping[str, Mapping[LoadType, Array]]:
        both = {"tributary": self.tributary, "elastic": self.elastic}
        return {name: {load: each.forces.unreduced(load) for load in GRAVITY} for name, each in both.items()}

    @cached_property
    def ends(self) -> Mapping[LoadType, Mapping[str, Array]]:
        return {load: unreduced_ends(self.elastic.totals, load) for load in INTENSITIES if self.with_alternate_spans}

    @cached_property
    def _sums(self) -> tuple[Array, Array]:
        tributary, elastic = (numpy.sum(list(each.values()), axis=0) for each in self.unreduced.values())
        return tributary, elastic

    def of(self, member: str, floor: int) -> Both | None:
        """None for a beam or a typed member."""
        totals = self.tributary.totals
        if member not in totals.floors[floor].rows:
            return None
        row, unit, symbol = totals.row(member, floor), FORCE.unit(totals.basis.units), totals.basis.code.symbol
        tributary, elastic = (
            {load: given(forces.item(row), unit, symbol(load)) for load, forces in each.items()}
            for each in self.unreduced.values()
        )
        ends = {x: (given(y["max"].item(row), unit), given(y["min"].item(row), unit)) for x, y in self.ends.items()}
        shown, found = (each.item(row) for each in self._sums)
        return Both(tributary, elastic, ends, (found - shown) / max(abs(shown), 1e-3 * abs(found), 1e-9))

    def notices(self) -> Iterator[Notice]:
        yield reading("", _MODEL)
        yield reading("", self.statement)
        names = self.tributary.floors
        if left := [named("floors", name) for name, floor in zip(names, self.floors, strict=True) if floor is None]:
            yield reading("", _RIDGED, *left)
        yield from self._light()
        yield from self._uplifts()
        yield from self._unsettled()

    def _warning(self, text: Text, found: Sequence[tuple[int, str]]) -> Notice:
        """`found` are floors and members, the worst first."""
        members: dict[int, list[str]] = {}
        for floor, name in found:
            members.setdefault(floor, []).append(name)
        places = (named("floors", self.tributary.floors[floor]) for floor in sorted(members))
        spots = (Spot(floor, name) for floor, own in members.items() for name in own[:_MOST_MARKED])
        return warning("", text, *places).marking(spots)

    def _light(self) -> Iterator[Notice]:
        totals, (shown, found) = self.tributary.totals, self._sums
        levels = [(index, name) for index, floor in enumerate(totals.floors) for name in floor.elements]
        rows = numpy.flatnonzero(found - shown > TOLERANCE * abs(shown) + 1e-6).tolist()
        rows.sort(key=lambda row: -round((found[row] - shown[row]) / max(abs(shown[row]), 1e-9), 4))
        short = [
            Shortfall(levels[x][1], self.tributary.floors[levels[x][0]], found[x] - shown[x], shown[x]) for x in rows
        ]
        if short and self.method == "compared":
            text = Text(
                "The elastic analysis gives these members more than the tributary areas that they are designed with. "
                "To design with it, choose the greater of both methods: {members}.",
                members=worst(short, FORCE.unit(totals.basis.units)),
            )
            yield self._warning(text, [levels[row] for row in rows])

    def _worst(
        self, sizes: Sequence[Mapping[str, float]]
    ) -> tuple[list[tuple[int, str]], dict[str, tuple[str, float]]]:
        """Floors and members, the greatest first; and each member's worst floor, with its size there."""
        found = sorted((-float(f"{x:.4g}"), at, name) for at, own in enumerate(sizes) for name, x in own.items())
        first: dict[str, tuple[str, float]] = {}
        for size, floor, name in found:
            first.setdefault(name, (self.tributary.floors[floor], -size))
        return [(floor, name) for _, floor, name in found], first

    def _pulls(self, floor: ElasticFloor) -> dict[str, float]:
        """On its supports, under its dead load and what lifts them, with the members that stop on it."""
        totals, index, added = self.elastic.totals, floor.floor.index, floor.sharing.added
        lifting, found = added.sums[:, list(map(_is_lifting, added.keys))].sum(axis=1), {}
        for name, dead in floor.dead.items():
            handed = (x for x in totals.handed.get(totals.row(name, index), ()) if x.key == DEAD or _is_lifting(x.key))
            stopped = sum(x.share * totals.column(x.source)[totals.row(x.giver, index - 1)] for x in handed)
            found[name] = -float(dead + lifting[floor.sharing.rows[name]] + stopped)
        least = 1e-3 * abs(sum(floor.dead.values())) / max(len(found), 1)
        return {name: pull for name, pull in found.items() if pull > max(least, 1e-6)}

    def _uplifts(self) -> Iterator[Notice]:
        found, members = self._worst([self._pulls(floor) if floor else {} for floor in self.floors])
        if found:
            unit = FORCE.unit(self.tributary.totals.basis.units)
            text = Text(
                "In the elastic analysis the floor pulls these supports up. It must be tied down to them, or else "
                "their neighbours take other loads than are shown: {members}.",
                members=some(_at(name, floor, force_of(force, unit)) for name, (floor, force) in members.items()),
            )
            yield self._warning(text, found)

    def _unsettled(self) -> Iterator[Notice]:
        changes = [{x: y for x, y in floor.changes.items() if y > TOLERANCE} if floor else {} for floor in self.floors]
        found, members = self._worst(changes)
        if found:
            text = Text(
                "Halving the mesh still changes these elastic loads, so they are no more exact than that. It happens "
                "at the corners of walls, and between supports that are close together: {members}.",
                members=some(_at(name, floor, percent(change)) for name, (floor, change) in members.items()),
            )
            yield self._warning(text, found)


def _is_lifting(key: Key) -> bool:
    return key.lifts and key.load in {*LIVE_PARTS, LoadType.ROOF, LoadType.SNOW}


def _at(name: str, floor: str, size: Value) -> Text:
    return Text("{name} at “{floor}” ({size})", name=name, floor=floor, size=size)


def methods_of(plan: OnPlan, described: Plan, tributary: Levels, faults: Faults) -> Methods | None:
    """None if a floor is refused."""
    totals, alternates = tributary.totals, described.alternate_spans
    floors: list[ElasticFloor | None] = [None] * len(plan.floors)
    handings, own, index = [list(each) for each in totals.handings], [x for x in plan.floors if not x.roofs], 0
    try:
        # What is quickly refused comes before any solving.
        work, models = 0, dict[FloorModel, set[object]]()
        for floor in own:
            index, model = floor.index, floor_model(floor)
            loads = _loads_on(floor, handings[index], with_panels=alternates)
            count = len(loads - models[model]) if model in models else _FACTORISING + len(loads)
            models.setdefault(model, set()).update(loads)
            if (work := work + count * nodes_of(model)) > _MOST_WORK:
                raise BadGeometryError(_TOO_MUCH, floor.frame.outline)
        for floor in own:
            index = floor.index
            floors[index] = solved = elastic_floor(floor, floor_model(floor), alternates)
            handings[index] = list(map(solved.handing, handings[index]))
    except BadGeometryError as error:
        faults.add(index, [Fault(error.cause, error.shape)])
        return None
    shared = [solved.sharing if solved else theirs for solved, theirs in zip(floors, totals.floors, strict=True)]
    elastic = Levels(RunningTotals(totals.basis, shared, handings), tributary.floors)
    return Methods(described.method, alternates, tributary, elastic, floors)


def _loads_on(floor: PlannedFloor, handings: Sequence[Handing], *, with_panels: bool) -> set[object]:
    """One item for each place that is solved for."""
    places = [record.position for record in floor.records if bends_the_floor(record, floor.frame)]
    places += [[shape] for handing in handings for shape in handing.shapes]
    return {*((len(each), each[0]) for each in places), *(floor.tributaries.panels if with_panels else ())}
