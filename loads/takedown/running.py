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
from loads.takedown.handing import Handed, further_keys, halves_of, handed, portion_of
from loads.takedown.sharing import KIND_BITS, ROOF, Key, Sharing, Tally, barred
from loads.takedown.terms import Handing

# More than the entries of any floor.
_FLOOR_APART = 2.0**32
_NOISE = 1e-9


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

    `handings` are by the floor that they stand on. With `givers`, those hand them over and these members are the
    beams under them. Otherwise they are among these members, and stop there.

    With `targets`, every level's loads are made up to those, and `lacking` has what that took.
    """

    def __init__(
        self,
        basis: Basis,
        floors: Sequence[Sharing],
        handings: Sequence[Sequence[Handing]] = (),
        givers: "RunningTotals | None" = None,
        targets: Mapping[Key, Array] | None = None,
    ) -> None:
        self.basis, self.floors, self._givers = basis, floors, givers
        self.handings = handings or [()] * len(floors)
        # By floor and by the member that takes them, as if each wall's load were even.
        self.inflows: list[dict[str, list[tuple[str, float]]]] = [{} for _ in floors]
        # By the row that takes them: each sum that is handed over.
        self.handed: dict[int, list[Handed]] = {}
        self.starts = list(itertools.accumulate((len(floor.elements) for floor in floors), initial=0))
        self.count = self.starts[-1]
        keys = list(itertools.chain(givers.columns if givers else (), *(floor.added.keys for floor in floors)))
        keys += targets or ()
        keys += further_keys(dict.fromkeys(keys)) if any(handings) else ()
        self.columns: Mapping[Key, int] = {key: column for column, key in enumerate(dict.fromkeys(keys))}
        shape = self.count + 1, len(self.columns)
        self.sums, self.order = numpy.zeros(shape), numpy.full(shape, numpy.inf)
        # Where its load lies along each wall of a plan. One that stops hands it over there.
        has_walls = not givers and any(floor.offsets for floor in floors)
        self._offsets = numpy.zeros(shape) if has_walls else None
        # The floor that last added to a sum.
        self.last_added = numpy.zeros(shape, numpy.int16)
        self.above, self.kinds = numpy.full(shape[0], -1), numpy.zeros(shape[0], int)
        self._pooled = [column for key, column in self.columns.items() if key.load is Tally.AREA]
        self.met = numpy.zeros((shape[0], len(self._pooled)), object)
        # By the member's name: the lowest floor that it is on, and those under which it stops.
        self.lowest: dict[str, int] = {}
        self.stops: set[tuple[str, int]] = set()
        self._targets, self.lacking = targets, numpy.zeros(shape if targets is not None else 0)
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
            for row, key, offset in floor.offsets if self._offsets is not None else ():
                assert self._offsets is not None
                self._offsets[own.start + row, self.columns[key]] += offset
            for turn, handing in enumerate(self.handings[index], -len(self.handings[index])):
                self._take_over(handing, index, turn)
                self.stops |= {(handing.giver, index - 1)} if accumulates else set()
                going_on.pop(handing.giver, None)
            self.last_added[rows] = numpy.where(numpy.isfinite(self.order[rows]), index, 0)
            self.lowest |= dict.fromkeys(floor.elements, index)
            if accumulates:
                above = numpy.array([going_on.get(name, -1) for name in floor.elements], int)
                # Punching shear takes its one floor.
                above[added.kinds == KIND_BITS["punching"]] = -1
                self.above[rows] = above
                self.sums[rows] += self.sums[above]
                if self._offsets is not None:
                    self._offsets[rows] += self._offsets[above]
                self.order[rows] = numpy.minimum(self.order[rows], self.order[above])
                self.last_added[rows] = numpy.maximum(self.last_added[rows], self.last_added[above])
                self.kinds[rows] |= self.kinds[above]
                self.met[rows] |= self.met[above]
                going_on.update(zip(floor.elements, own, strict=True))
            if self._targets is not None:
                self._make_up(rows, self._targets, (index + 0.5) * _FLOOR_APART)

    def _make_up(self, rows: slice, targets: Mapping[Key, Array], order: float) -> None:
        for key, column in self.columns.items():
            if key.load is not Tally.AREA:
                sums = self.sums[rows, column]
                lacking = (targets[key][rows] if key in targets else 0.0) - sums
                self.lacking[rows, column] = lacking = numpy.where(abs(lacking) > _NOISE * (1 + abs(sums)), lacking, 0)
                self.sums[rows, column] += lacking
                self.order[rows, column] = numpy.minimum(
                    self.order[rows, column], numpy.where(lacking, order, numpy.inf)
                )

    def offset_of(self, name: str, floor: int, key: Key) -> float:
        """One of a wall's sums, times its distance from the wall's middle over the wall's length."""
        return 0.0 if self._offsets is None else self._offsets.item(self.row(name, floor), self.columns[key])

    def weights_of(self, row: int, key: Key, count: int) -> tuple[float, ...]:
        """How one sum of a member that stops is shared among its parts: the whole of a column, or a wall's halves."""
        if count < 2:
            return (1.0,) * count
        # A roof's reduced load lies where its unreduced one does.
        column = self.columns[Key(Tally.UNREDUCED_ROOF) if key == ROOF else key]
        whole = self.sums.item(row, column)
        offset = 0.0 if self._offsets is None else self._offsets.item(row, column)
        return halves_of(offset / whole if abs(whole) > _NOISE else 0.0)

    def _take_over(self, handing: Handing, floor: int, turn: int) -> None:
        """What is handed over comes before the floor's own loads, in its giver's order."""
        givers, of_beams = self._givers or self, self._givers is not None
        source, parts = givers.row(handing.giver, floor - 1), handing.on_beams if of_beams else handing.parts
        places = sorted(zip(givers.order[source].tolist(), givers.columns, strict=True), key=lambda each: each[0])
        weights = {key: givers.weights_of(source, key, len(parts)) for place, key in places if place < numpy.inf}
        for name, even in handing.shares(of_beams=of_beams).items():
            row = self.row(name, floor)
            portions = {key: portion_of(name, parts, own, of_beam=of_beams) for key, own in weights.items()}
            pools = {key.pool for key, each in portions.items() if key.load is Tally.AREA and each.carried[0] > _NOISE}
            self.inflows[floor].setdefault(name, []).append((handing.giver, even))
            for rank, key in enumerate(portions):
                for of, to, share, offset in handed(key, portions, has_area=key.pool in pools):
                    self._hand(
                        row, Handed(handing.giver, of, to, share), givers.sums.item(source, givers.columns[of]), offset
                    )
                    if abs(share) > _NOISE:
                        cell = row, self.columns[to]
                        self.order[cell] = min(self.order[cell], floor * _FLOOR_APART + turn + rank / len(portions))
            if any(each.carried[0] > _NOISE for each in portions.values()):
                self.kinds[row] |= givers.kinds[source]
            for number, key in enumerate(key for key in givers.columns if key.load is Tally.AREA):
                self.met[row, number] |= givers.met[source, number] if key.pool in pools else 0

    def _hand(self, row: int, each: Handed, whole: float, offset: float) -> None:
        if abs(each.share) > _NOISE:
            self.sums[row, self.columns[each.key]] += each.share * whole
            self.handed.setdefault(row, []).append(each)
        if self._offsets is not None:
            self._offsets[row, self.columns[each.key]] += offset * whole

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
