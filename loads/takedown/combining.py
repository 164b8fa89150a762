"""Each type of load and each envelope, for many levels at once. `Level` gives the same for one, with its working."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy

from loads.document import GRAVITY, INTENSITIES, LIVE_PARTS, AnyLoad, LoadType
from loads.numbers import Array
from loads.rules import Code, Combination, CombinationSet
from loads.takedown.alternatives import GREATEST
from loads.takedown.running import RunningTotals
from loads.takedown.sharing import LEAST, WEIGHING_LIQUID, Key, Tally


class Sides(NamedTuple):
    """The running sums that make up one type of load."""

    # Those that always act together, and those that only ever raise the greatest load or lower the least.
    plain: list[Key]
    greatest: list[Key]
    least: list[Key]

    @property
    def lifting(self) -> list[Key]:
        return [key for key in self.least if not key.case]


def sides_of(keys: Iterable[Key], code: Code) -> Mapping[LoadType, Sides]:
    found: defaultdict[LoadType, Sides] = defaultdict(lambda: Sides([], [], []))
    for key in keys:
        if isinstance(key.load, LoadType):
            side = 1 if key.case == GREATEST else 2 if key.lifts or key.case else 0
            loads = [LoadType.LIVE] if key.load in LIVE_PARTS else []
            for load in [*loads, key.load] if not loads or side or code.keeps_full_factor else loads:
                found[load][side].append(key)
    return dict(found)


class Extremes(NamedTuple):
    """Of a set of combinations: the greatest and the least load, and the names of the combinations that give them."""

    max: Array
    min: Array
    max_by: Array
    min_by: Array


class Forces:
    def __init__(self, totals: RunningTotals, rows: Array) -> None:
        self._totals, self._rows = totals, rows
        self._sides = sides_of(totals.columns, totals.basis.code)
        self.effects: dict[LoadType, tuple[Array, Array]] = {}
        # Whether each acts at all.
        self.acts: dict[LoadType, Array] = {}
        for load, (plain, greatest, least) in self._sides.items():
            whole = self._sum(plain, reduced=True)
            favourable = load.where_favourable(whole, self._sum([LEAST]))
            self.effects[load] = whole + self._sum(greatest), favourable + self._sum(least)
            one_sided = totals.order[rows][:, [totals.columns[key] for key in (*greatest, *least)]]
            self.acts[load] = (whole != 0) | numpy.isfinite(one_sided).any(axis=1)

    def _sum(self, keys: Iterable[Key], *, reduced: bool = False) -> Array:
        found = numpy.zeros(len(self._rows))
        for key in keys:
            pool = self._totals.pools.get(key.pool) if reduced and key.pool else None
            factors = numpy.nan_to_num(pool.factors[self._rows], nan=1.0) if pool else 1.0
            found += factors * self._totals.column(key)[self._rows]
        return found

    def __getitem__(self, load: AnyLoad) -> Array:
        """The net force of a load, reduced where that applies."""
        if not isinstance(load, LoadType) or load not in self._sides:
            return self._sum([Key(load)])
        if load.is_lateral:
            most, least = self.effects[load]
            return numpy.where(abs(least) > abs(most), least, most)
        return self.pressing(load) + self._sum(self._sides[load].lifting)

    def pressing(self, load: LoadType) -> Array:
        """Reduced, and without what lifts or acts in only one case."""
        return self._sum(self._sides[load].plain, reduced=True)

    def unreduced(self, load: LoadType) -> Array:
        if load not in INTENSITIES or load not in self._sides:
            return self[load]
        plain = [Key(Tally.UNREDUCED_ROOF)] if load is LoadType.ROOF else self._sides[load].plain
        return self._sum([*plain, *self._sides[load].lifting])

    @property
    def gravity(self) -> Array:
        """Unreduced, with the liquid that presses down."""
        return sum(map(self.unreduced, GRAVITY), self._sum(WEIGHING_LIQUID))

    @property
    def may_lift(self) -> Array:
        """Gravity alone never does."""
        found = numpy.zeros(len(self._rows), bool)
        for load, (_, least) in self.effects.items():
            found |= self.acts[load] & ((least < 0) | load.is_lateral)
        return found

    def combined(self, combinations: CombinationSet) -> Iterator[tuple[Combination, Array, Array, Array]]:
        """Each combination, with the levels for which it is one, and its greatest and least load on those."""
        patterns = sum((acts << bit for bit, acts in enumerate(self.acts.values())), numpy.zeros(len(self._rows), int))
        for pattern in set(patterns.tolist()):
            rows = numpy.flatnonzero(patterns == pattern)
            acting = [load for bit, load in enumerate(self.acts) if pattern >> bit & 1]
            effects = {load: (self.effects[load][0][rows], self.effects[load][1][rows]) for load in acting}
            for combination in combinations.among(frozenset(acting)):
                yield combination, rows, *combination.ends(effects)

    def envelope(self, combinations: CombinationSet) -> Extremes:
        high, low = numpy.full(len(self._rows), -numpy.inf), numpy.full(len(self._rows), numpy.inf)
        highest, lowest = numpy.full(len(high), "", object), numpy.full(len(high), "", object)
        for combination, rows, most, least in self.combined(combinations):
            higher, lower = most > high[rows], least < low[rows]
            high[rows[higher]], highest[rows[higher]] = most[higher], combination.name
            low[rows[lower]], lowest[rows[lower]] = least[lower], combination.name
        return Extremes(numpy.where(highest == "", 0.0, high), numpy.where(lowest == "", 0.0, low), highest, lowest)
