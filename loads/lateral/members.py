"""A column's or a wall's horizontal forces: by load, and under each combination with the rule for two directions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import EARTHQUAKE, LoadType
from loads.lateral.sharing import Shared, StoreyShears
from loads.messages import Joined, Text, Words
from loads.numbers import MOMENT, Array, Formula, Value, deferred, given, weighted
from loads.rules import Combination, CombinationSet
from loads.takedown import Level

_MOMENT = Formula("M = M_a + V * h", MOMENT, Text("Overturning moment at the foot of the wall"))
# The wind and earthquake of a combination, each with the size of its factor.
Sideways = tuple[tuple[LoadType, float], ...]


class _Term(NamedTuple):
    factor: float
    load: LoadType
    # Where a rule adds the earthquake's other direction: that, the rule, and whether it has accidental torsion.
    other: LoadType | None = None
    rule: Formula | None = None
    twists: bool = True


def sideways_in(
    combinations: CombinationSet, shared: Mapping[LoadType, Shared]
) -> dict[tuple[str, Sideways], list[Combination]]:
    """The set's combinations that have any of these loads, by name and by what they have of them."""
    found: dict[tuple[str, Sideways], list[Combination]] = {}
    for each in combinations.combinations:
        if own := tuple((load, abs(factor)) for load, factor in each.factors if load in shared and factor):
            found.setdefault((each.name, own), []).append(each)
    return found


def _terms(sideways: Sideways, storey: StoreyShears) -> list[_Term] | None:
    """None if the rule needs a direction that the storey cannot take. One that has both is the engineer's own rule."""
    found, has_both = [], set(EARTHQUAKE) <= {load for load, _ in sideways}
    for load, factor in sideways:
        rule = storey.shared[load].directions
        if rule is None or rule.formula is None or has_both:
            found.append(_Term(factor, load))
        elif (other := EARTHQUAKE[load is LoadType.QUAKE_X]) in storey.shared:
            found.append(_Term(factor, load, other, rule.formula, rule.both_twist))
        else:
            return None
    return found


class Greatest(NamedTuple):
    """Under one set, for each spring of a storey."""

    shears: Array
    moments: Array
    names: Array


class StoreyForces:
    """Of all of a storey's members at once. A wall's moment is not a number where one above it has no shear."""

    def __init__(self, storey: StoreyShears, above: "StoreyForces | None") -> None:
        self.storey, self.above = storey, above
        self._springs = storey.stiffness.members
        self.moments = {
            (load, twists): _MOMENT.over(
                M_a=self._from_above(load, twists), V=x.of_springs(twists=twists), h=storey.height
            )
            for load, x in storey.shared.items()
            for twists in (True, False)
        }

    def _from_above(self, load: LoadType, twists: bool) -> Array:
        found = numpy.full(len(self.storey.stiffness.springs), numpy.nan)
        for name in self.storey.walls & self._springs.keys():
            standing = self.storey.standing.get(name, ())
            found[self._springs[name][0]] = sum(
                share * self.above.moment(upper, load, twists) for upper, share in standing if self.above
            )
        return found

    def moment(self, name: str, load: LoadType, twists: bool) -> float:
        is_known = name in self._springs and load in self.storey.shared
        return float(self.moments[load, twists][self._springs[name][0]]) if is_known else numpy.nan

    def greatest(self, combinations: CombinationSet) -> Greatest | None:
        count, shared = len(self.storey.stiffness.springs), self.storey.shared
        shears, moments, names = numpy.full(count, -1.0), numpy.zeros(count), numpy.full(count, "", object)
        for name, sideways in sideways_in(combinations, shared):
            if terms := _terms(sideways, self.storey):
                own = _added(terms, lambda load, twists: shared[load].of_springs(twists=twists))
                names[own > shears] = name
                shears = numpy.maximum(shears, own)
                moments = numpy.maximum(moments, _added(terms, lambda load, twists: self.moments[load, twists]))
        return Greatest(shears, moments, names) if count and shears[0] >= 0 else None


def _added(terms: Sequence[_Term], effect: Callable[[LoadType, bool], Array]) -> Array:
    parts = [
        factor
        * (rule.over(E_1=effect(load, True), E_2=effect(other, twists)) if rule and other else effect(load, True))
        for factor, load, other, rule, twists in terms
    ]
    return sum(parts[1:], parts[0])


class Together(NamedTuple):
    """A member's forces under one combination, with wind or earthquake in either sense."""

    name: str
    loads: Sideways
    # Its greatest and its least vertical load.
    greatest: Value
    least: Value
    # Along each of its axes.
    shears: Sequence[Value]
    moment: Value | None


@dataclass(frozen=True, eq=False)
class Horizontal:
    """Of one member in one storey."""

    forces: StoreyForces
    member: str

    @property
    def _storey(self) -> StoreyShears:
        return self.forces.storey

    @property
    def _indices(self) -> list[int]:
        return self._storey.stiffness.members[self.member]

    @property
    def axes(self) -> list[float]:
        """In degrees from X: a wall's length, or a column's two principal axes."""
        return [self._storey.stiffness.angles[index] for index in self._indices]

    @property
    def stiffnesses(self) -> list[Value]:
        return [self._storey.stiffness.springs[index].stiffness for index in self._indices]

    @cached_property
    def shears(self) -> Mapping[LoadType, Value]:
        """The size of its horizontal force."""
        shared = self._storey.shared
        return {
            load: x.of_member(self.member).named("V", self._title(Text("Shear"), load)) for load, x in shared.items()
        }

    @cached_property
    def moments(self) -> Mapping[LoadType, Value]:
        """Of a wall, at the foot of the storey."""
        return {load: each for load in self._storey.shared if (each := self._moment(load, True)) is not None}

    def _title(self, what: Words, load: LoadType) -> Words:
        return Joined((what, load.label, self._storey.name), " · ")

    def _moment(self, load: LoadType, twists: bool) -> Value | None:
        number, shared = self.forces.moment(self.member, load, twists), self._storey.shared[load]
        if numpy.isnan(number):
            return None
        title, work = self._title(_MOMENT.title, load), partial(self._worked_moment, load, twists)
        return deferred(number, "M", MOMENT.unit(shared.units), title, work)

    def _worked_moment(self, load: LoadType, twists: bool) -> Value:
        shared, above = self._storey.shared[load], self.forces.above
        names, parts = [], []
        for name, share in self._storey.standing.get(self.member, ()):
            if above and (moment := Horizontal(above, name)._moment(load, twists)) is not None:
                names.append(name)
                parts.append((share, moment))
        upper = parts[0][1] if parts else given(0, MOMENT.unit(shared.units))
        if parts and (names, parts[0][0]) != ([self.member], 1):
            upper = weighted("M_a", upper.unit, parts, Text("Moment of the walls above"), labels=lambda: names)
        shear = shared.of_spring(self._indices[0], twists=twists)
        return _MOMENT(shared.units, M_a=upper, V=shear, h=self._storey.height)

    def _of_spring(self, index: int, load: LoadType, twists: bool) -> Value:
        return self._storey.shared[load].of_spring(index, twists=twists)

    def together(self, combinations: CombinationSet, level: Level) -> Iterator[Together]:
        """`level` is the member's own, under the same floor."""
        envelope = level.envelopes[combinations.id]
        for (name, sideways), signed in sideways_in(combinations, self._storey.shared).items():
            if (terms := _terms(sideways, self._storey)) is None:
                continue
            own = [each.among(level.effects) for each in signed]
            highest = max(own, key=lambda each: each.ends(level.effects)[0])
            lowest = min(own, key=lambda each: each.ends(level.effects)[1])
            title = Joined((combinations.name, Text("combination {name}", name=name)))
            combined = partial(self._combined, terms, combinations, title)
            shears = [combined("V_u", partial(self._of_spring, index)) for index in self._indices]
            vertical = envelope.worked(highest), envelope.worked(lowest, least=True)
            yield Together(
                name, sideways, *vertical, [x for x in shears if x is not None], combined("M_u", self._moment)
            )

    def _combined(
        self,
        terms: Sequence[_Term],
        combinations: CombinationSet,
        title: Words,
        symbol: str,
        effect: Callable[[LoadType, bool], Value | None],
    ) -> Value | None:
        parts = []
        for factor, load, other, rule, twists in terms:
            own, shared = effect(load, True), self._storey.shared[load]
            if own is not None and rule and other and shared.directions:
                second, kind = effect(other, twists), MOMENT if symbol == "M_u" else rule.kind
                both = Formula(f"{rule.symbol} = {rule.expression}", kind, rule.title, shared.directions.clause)
                own = None if second is None else both(shared.units, E_1=own, E_2=second)
            if own is None:
                return None
            parts.append((factor, own.named(combinations.symbol(load))))
        return weighted(symbol, parts[0][1].unit, parts, title, combinations.clause)
