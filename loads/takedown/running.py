"""Adding the floors up from the top down, and reducing live load on the way, as arrays of level × key."""

import itertools
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.messages import Notice
from loads.numbers import Array
from loads.rules import Basis, LiveClass, Rule, Support, factors_of
from loads.takedown.sharing import KIND_BITS, Key, Sharing, Tally, barred
from loads.takedown.terms import Inflows

# More than the entries of any floor.
_FLOOR_APART = 2.0**32


class Pool(NamedTuple):
    """One class of floors, at every level."""

    areas: Array
    # One bit for each floor on which the class was met.
    floors: Array
    # Not a number where it is not reduced.
    factors: Array
    # The place of each level's rule in `rules`.
    rule_at: Array
    rules: Sequence[Rule]


class RunningTotals:
    """A level is a member just below a floor. They are numbered floor by floor, and the last row is that of nothing.

    `inflows` are by floor and by the member that takes them. Those that hand them over are among `givers` if there are
    any, and else among these members, where they then stop.
    """

    def __init__(
        self,
        basis: Basis,
        floors: Sequence[Sharing],
        inflows: Sequence[Mapping[str, Inflows]] = (),
        givers: "RunningTotals | None" = None,
    ) -> None:
        self.basis, self.floors, self._givers = basis, floors, givers
        self.inflows = inflows or [{}] * len(floors)
        self.starts = list(itertools.accumulate((len(floor.elements) for floor in floors), initial=0))
        self.count = self.starts[-1]
        keys = itertools.chain(givers.columns if givers else (), *(floor.added.keys for floor in floors))
        self.columns: Mapping[Key, int] = {key: column for column, key in enumerate(dict.fromkeys(keys))}
        shape = self.count + 1, len(self.columns)
        self.sums, self.order = numpy.zeros(shape), numpy.full(shape, numpy.inf)
        # The floor that last added to a sum.
        self.last_added = numpy.zeros(shape, numpy.int16)
        self.above, self.kinds = numpy.full(shape[0], -1), numpy.zeros(shape[0], int)
        self._pooled = [column for key, column in self.columns.items() if key.load is Tally.AREA]
        self.met = numpy.zeros((shape[0], len(self._pooled)), object)
        # By the member's name: the lowest floor that it is on, and those under which it stops.
        self.lowest: dict[str, int] = {}
        self.stops: set[tuple[str, int]] = set()
        self._add_up(accumulates=givers is None)
        self.pools = dict(self._reduce())

    def row(self, name: str, floor: int) -> int:
        return self.starts[floor] + self.floors[floor].rows[name]

    def column(self, key: Key) -> Array:
        return self.sums[:-1, self.columns[key]] if key in self.columns else numpy.zeros(self.count)

    def _add_up(self, *, accumulates: bool) -> None:
        going_on: dict[str, int] = {}
        for index, floor in enumerate(self.floors):
            added, own = floor.added, range(self.starts[index], self.starts[index + 1])
            rows, columns = slice(own.start, own.stop), [self.columns[key] for key in added.keys]
            self.sums[rows, columns], self.order[rows, columns] = added.sums, added.order + index * _FLOOR_APART
            self.kinds[rows] = added.kinds
            self.met[rows] = (self.sums[rows, self._pooled] > 0).astype(object) << index
            for name, inflows in self.inflows[index].items():
                for number, (giver, share) in enumerate(inflows):
                    self._take_over(self.row(name, index), giver, index, share, number - len(inflows))
                    self.stops |= {(giver, index - 1)} if accumulates else set()
                    going_on.pop(giver, None)
            self.last_added[rows] = numpy.where(numpy.isfinite(self.order[rows]), index, 0)
            self.lowest |= dict.fromkeys(floor.elements, index)
            if accumulates:
                above = numpy.array([going_on.get(name, -1) for name in floor.elements], int)
                # Punching shear takes its one floor.
                above[added.kinds == KIND_BITS["punching"]] = -1
                self.above[rows] = above
                self.sums[rows] += self.sums[above]
                self.order[rows] = numpy.minimum(self.order[rows], self.order[above])
                self.last_added[rows] = numpy.maximum(self.last_added[rows], self.last_added[above])
                self.kinds[rows] |= self.kinds[above]
                self.met[rows] |= self.met[above]
                going_on.update(zip(floor.elements, own, strict=True))

    def _take_over(self, row: int, giver: str, floor: int, share: float, turn: int) -> None:
        """The givers' keys are the first of ours. What is handed over comes before the floor's own loads."""
        givers = self._givers or self
        source, (keys, pools) = givers.row(giver, floor - 1), (givers.sums.shape[1], givers.met.shape[1])
        self.sums[row, :keys] += share * givers.sums[source]
        order = givers.order[source]
        ranked = floor * _FLOOR_APART + turn + order.argsort(kind="stable").argsort() / max(keys, 1)
        self.order[row, :keys] = numpy.minimum(self.order[row, :keys], numpy.where(order < numpy.inf, ranked, order))
        self.kinds[row] |= givers.kinds[source]
        self.met[row, :pools] |= givers.met[source]

    def _reduce(self) -> Iterator[tuple[LiveClass, Pool]]:
        """Each class takes one factor, for all of its load from the top down. Levels of one case share a rule."""
        pools = [key.pool for key in self.columns if key.load is Tally.AREA and key.pool]
        for number, pool in enumerate(pools):
            areas, met = self.column(Key(Tally.AREA, pool)), self.met[:-1, number]
            kinds, rows = self.kinds[:-1], numpy.flatnonzero(met)
            cases = 2 * kinds[rows] + (met[rows] & (met[rows] - 1)).astype(bool)
            # A one-way slab's rule depends on its own span.
            cases = numpy.where(kinds[rows] == KIND_BITS["one_way_slab"], -1 - rows, cases)
            in_order = cases.argsort(kind="stable")
            alike = numpy.split(rows[in_order], numpy.flatnonzero(numpy.diff(cases[in_order])) + 1)
            factors, rule_at, rules = numpy.full(self.count, numpy.nan), numpy.zeros(self.count, int), list[Rule]()
            for own in alike if len(rows) else ():
                rules.append(self._rule(pool, int(own[0]), met[own[0]].bit_count()))
                factors[own], rule_at[own] = factors_of(rules[-1], areas[own]), len(rules) - 1
            yield pool, Pool(areas, met, factors, rule_at, rules)

    def _rule(self, pool: LiveClass, row: int, floors: int) -> Rule:
        kinds, span = frozenset(kind for kind, bit in KIND_BITS.items() if self.kinds[row] & bit), None
        if kinds == {"one_way_slab"}:
            index = bisect_right(self.starts, row) - 1
            span = self.floors[index].in_order[row - self.starts[index]].length
        support = Support(self.basis.units, kinds, floors > 1, span)
        return barred(self.basis, kinds) or pool.never or self.basis.code.reduction.floor_rule(pool, support)

    @cached_property
    def reduction_notices(self) -> list[Notice]:
        """In the order in which a takedown by hand would meet them."""
        of_roofs = self.basis.code.reduction.roof_notices
        found = [
            (self.row(name, index), of_roofs(unit, outcome))
            for index, floor in enumerate(self.floors)
            for name, roofs in floor.roofs.items()
            for unit, outcome in roofs.outcomes.items()
        ]
        for live_class, pool in self.pools.items():
            found += [(row, live_class.notices) for row in numpy.flatnonzero(~numpy.isnan(pool.factors))[:1].tolist()]
        return list(dict.fromkeys(notice for _, own in sorted(found, key=lambda each: each[0]) for notice in own))
