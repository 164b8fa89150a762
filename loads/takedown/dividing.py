"""The records of a load that the plan has divided: what it puts on each member, and what its leverage adds or lifts."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from loads.document import GRAVITY, INTENSITIES, DeadPart, LoadType
from loads.messages import Path, Text, Words
from loads.numbers import Value, given
from loads.plan import Division, Panel, Point, Shares, Taken, Tributaries
from loads.rules import UnitLoads
from loads.takedown.alternatives import REVERSED
from loads.takedown.terms import FULL_FACTOR, LEVERAGE, Record, Term

_BALANCE = Text("Moment left by the nearest supports")


def of_weight(term: Term, source: Path, taken: Taken) -> Record:
    """Of the structure itself, or of the slab that it displaces."""
    shares = taken.division.net
    return Record(term, source, taken.shapes, shares.vertical, shares=shares)


def of_placed(term: Term, source: Path, shapes: Sequence[BaseGeometry], division: Division) -> list[Record]:
    """What a load lifts is a record of its own, since the load may be absent and the support then carries more."""
    is_apart = division.lifting and term.force > 0 and not term.load.is_lateral
    shares = division.pressed if is_apart else division.net
    found = [Record(term, source, shapes, shares.vertical, True, shares)]
    if is_apart:
        lifting = term if REVERSED in term.others else term.times(-1.0)
        levered = replace(lifting, title=_leverage_of(term.title)).flagged(LEVERAGE)
        shares = division.lifting.opposite
        found.append(Record(levered, source, (), shares.vertical, True, shares))
    return found


def _leverage_of(title: Words) -> Words:
    return Text("{load}: leverage", load=title)


def pressures_of(title: Words, unit: UnitLoads) -> list[Term]:
    """On one square metre, and never reduced."""
    found = []
    for load in (load for load in GRAVITY if unit.loads[load]):
        others: dict[str, Value] = {each: unit.loads[each] for each in INTENSITIES.get(load, ()) if each in unit.loads}
        if load is LoadType.DEAD:
            others = {DeadPart.LEAST: unit.least_dead, DeadPart.SELF_WEIGHT: unit.self_weight}
        flags = frozenset({FULL_FACTOR} if unit.full_factor else ())
        found.append(Term(title, load, given(1.0, "m²"), unit.loads[load], flags, others))
    return found


class Spread(NamedTuple):
    """Loads that lie evenly on some slab, and how its square metres divide."""

    pressures: Sequence[Term]
    source: Path
    division: Division


def of_leverage(spreads: Sequence[Spread], floor: Tributaries) -> tuple[list[Record], dict[str, float]]:
    """What statics add to tributary areas: in all, nothing. With the moments that are left in lone supports."""
    found, fixities = list[Record](), defaultdict[str, float](float)
    for pressures, source, division in spreads:
        for term in pressures:
            found += moved(replace(term, title=_leverage_of(term.title)), source, division.pressing, division.lifting)
            for name, moment in division.fixities.items():
                fixities[name] += moment * term.intensity
    for load in GRAVITY:
        own = [
            (term, each) for each in spreads for term in each.pressures if term.load is load and each.division.couples
        ]
        if own:
            heaviest = max((term for term, _ in own), key=lambda term: term.intensity)
            shares, unheld = floor.balanced(_couples([(x.intensity / heaviest.intensity, y) for x, y in own]))
            term = replace(heaviest, title=_BALANCE).flagged(*(flag for term, _ in own for flag in term.flags))
            found += moved(term, ("plan",), *shares.by_sign(floor.path.beams))
            for name, moment in unheld.items():
                fixities[name] += moment * heaviest.intensity
    return found, fixities


def _couples(weighted: Sequence[tuple[float, Spread]]) -> dict[Panel, Point]:
    found: dict[Panel, Point] = {}
    for weight, spread in weighted:
        for panel, (x, y) in spread.division.couples.items():
            so_far = found.get(panel, (0.0, 0.0))
            found[panel] = so_far[0] + weight * x, so_far[1] + weight * y
    return found


def moved(term: Term, source: Path, pressing: Shares, lifting: Shares) -> Iterator[Record]:
    for shares, sign in ((pressing, 1), (lifting, -1)):
        if shares:
            # Where it only moves load along a wall, its amount still says which way it acts.
            own = term.over(sign * max(abs(sum(shares.vertical.values())), 1e-9)).flagged(LEVERAGE)
            yield Record(own, source, (), shares.vertical, shares=shares)
