"""The loads that a plan is designed with, where they are not those of its tributary areas.

Each level keeps its tributary working, areas and reduction, and one more line for each type of load takes it to the
method's own sums. So whatever reads a takedown reads this one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

import numpy

from loads.document import GRAVITY, LIVE_PARTS, DeadPart, LoadType
from loads.messages import Text, Words
from loads.numbers import FORCE, Array, given
from loads.takedown.alternatives import GREATEST, LEAST_CASE
from loads.takedown.levels import Levels
from loads.takedown.running import RunningTotals
from loads.takedown.sharing import DEAD, LEAST, Adjustment, Key, Tally
from loads.takedown.terms import LEVERAGE, Record

Sums = dict[Key, Array]
ELASTIC, GREATER = Text("Elastic analysis, less tributary areas"), Text("Greater of both methods, less tributary areas")


def type_of(key: Key) -> LoadType:
    """The load that a sum is a part or another figure of."""
    if isinstance(key.load, LoadType):
        return key.load.part_of or key.load
    return LoadType.DEAD if isinstance(key.load, DeadPart) else LoadType.ROOF


def elastic_sums(elastic: RunningTotals, tributary: RunningTotals) -> Sums:
    """Live load that comes with no tributary area of its class is not reduced."""
    found: Sums = defaultdict(lambda: numpy.zeros(elastic.count))
    for key in (key for key in elastic.columns if key.load is not Tally.AREA):
        has_area = tributary.column(Key(Tally.AREA, key.pool)) > 0 if key.pool else True
        found[key] += elastic.column(key) * has_area
        if key.pool:
            found[Key(key.load)] += elastic.column(key) * numpy.logical_not(has_area)
    return dict(found)


def greater_sums(elastic: Sums, tributary: RunningTotals) -> Sums:
    """Each type of load is that of one method, and its greatest and its least are the worse of the two."""
    nil, by_type = numpy.zeros(tributary.count), defaultdict[LoadType, Sums](dict)
    for key in dict.fromkeys([*tributary.columns, *elastic]):
        if key.load is not Tally.AREA:
            by_type[type_of(key)][key] = numpy.array([tributary.column(key), elastic.get(key, nil)])
    return {key: sums for load, both in by_type.items() for key, sums in _greater(load, both, tributary).items()}


def _greater(load: LoadType, both: Sums, tributary: RunningTotals) -> Sums:
    """`both` has a row for each method. Live load and snow count without what they lift, as in a design."""

    def summed(keys: Iterable[Key]) -> Array:
        return sum((both[key] * _factors(key, tributary) for key in keys), numpy.zeros((2, tributary.count)))

    # The other keys are further figures of the same load.
    whole = {load, *LIVE_PARTS}
    least = [key for key in both if key.case == LEAST_CASE or (key.lifts and not key.case)]
    most = [key for key in both if key not in least]
    sizes = summed(key for key in (most if load in GRAVITY else both) if key.load in whole and not key.case)
    chosen = (sizes if load in GRAVITY else abs(sizes)).argmax(axis=0)
    found = {key: chosen.choose(sums) for key, sums in both.items() if key in most or load not in GRAVITY}
    if LEAST in both:
        found[LEAST] = both[LEAST].min(axis=0)
    if load.is_lateral and not any(key.case for key in both):
        # It acts in both senses, so its size is all that counts.
        return found
    heaviest = summed(key for key in most if key.load in whole).argmax(axis=0)
    for figure in dict.fromkeys(key.load for key in both):
        high, low = (summed(key for key in side if key.load is figure) for side in (most, least))
        more = (heaviest.choose(high) if figure in whole else high.max(axis=0)) - chosen.choose(high)
        if load in GRAVITY:
            widening = {Key(figure, None, True, LEAST_CASE): low.min(axis=0)}
        else:
            low += load.where_favourable(summed(key for key in most if not key.case), 0.0)
            widening = {Key(figure, case=LEAST_CASE): low.min(axis=0) - chosen.choose(low)}
        widening |= {Key(figure, case=GREATEST): more} if isinstance(figure, LoadType) else {}
        found |= {key: found.get(key, 0.0) + sums for key, sums in widening.items() if sums.any()}
    return found


def _factors(key: Key, totals: RunningTotals) -> Array | float:
    return numpy.nan_to_num(totals.pools[key.pool].factors, nan=1.0) if key.pool in totals.pools and key.pool else 1.0


def adjusted(tributary: Levels, sums: Sums, title: Words) -> Levels:
    """Transfers keep their tributary shares, which take the areas with them."""
    totals = tributary.totals
    lacking = RunningTotals(totals.basis, totals.floors, totals.handings, targets=sums)
    floors = [
        replace(floor, records=[*floor.records, *_adjustments(lacking, index, title)])
        for index, floor in enumerate(totals.floors)
    ]
    return Levels(RunningTotals(totals.basis, floors, totals.handings), tributary.floors)


def _adjustments(totals: RunningTotals, floor: int, title: Words) -> Iterator[Record]:
    unit, by_type = FORCE.unit(totals.basis.units), defaultdict[LoadType, list[tuple[Key, int]]](list)
    for key, column in totals.columns.items():
        by_type[type_of(key)] += [(key, column)] if key.load is not Tally.AREA else []
    rows = totals.lacking[totals.starts[floor] : totals.starts[floor + 1]].tolist()
    for name, row in zip(totals.floors[floor].elements, rows, strict=True):
        for load, keys in by_type.items():
            if postings := {key: given(row[column], unit) for key, column in keys if row[column]}:
                net = sum(force for key, force in postings.items() if _is_in_net(key, load))
                intensity = postings.get(DEAD) or given(net, unit)
                term = Adjustment(title, load, 1.0, intensity, frozenset({LEVERAGE}), postings=list(postings.items()))
                yield Record(term, ("plan", "method"), (), {name: 1.0}, by_fraction=True)


def _is_in_net(key: Key, load: LoadType) -> bool:
    """As `Forces.unreduced` has it."""
    is_reduced_roof = load is LoadType.ROOF and not key.lifts
    return not key.case and key.load in ((Tally.UNREDUCED_ROOF,) if is_reduced_roof else (load, *LIVE_PARTS))


def unreduced_ends(totals: RunningTotals, load: LoadType) -> Mapping[str, Array]:
    """Of a live load, at every level: its greatest and its least, when it may be on any panel or off it."""
    found = {end: numpy.zeros(totals.count) for end in ("max", "min")}
    for key in totals.columns:
        if key.load is not Tally.AREA and type_of(key) is load and _is_in_net(key._replace(case=""), load):
            found["min" if key.lifts or key.case == LEAST_CASE else "max"] += totals.column(key)
    return found
