"""The mass source: the factor of each pattern that makes the code's seismic weight.

A program has one factor for a pattern, so loads of which the code counts another fraction get a pattern of their own.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads import Results
from loads.document import LIVE_PARTS, LoadType
from loads.messages import Words
from loads.rules import AreaLoads, Basis
from loads.takedown import FIXED, Term, counted_live, live_masses, terms_in
from projects.exporting.analysis.patterns import Pattern

_MOST_NAMED = 8


class _Load(NamedTuple):
    fraction: float
    name: Words
    area: AreaLoads | None = None


def lacks_fraction(basis: Basis) -> bool:
    """The code leaves it to the engineer, who has not given it."""
    return basis.code.seismic.fraction(basis.options, frozenset()) is None


def with_masses(results: Results, patterns: Sequence[Pattern]) -> list[Pattern]:
    counted = counted_live(results.basis).values()
    found = []
    for pattern in patterns:
        if pattern.load is LoadType.LIQUID or not set(pattern.counts_as).isdisjoint(counted):
            found += _by_fraction(results, pattern)
        else:
            found.append(replace(pattern, mass=float(LoadType.DEAD in pattern.counts_as)))
    return found


def pattern_among(patterns: Sequence[Pattern], term: Term, basis: Basis) -> Pattern:
    """Of those that one load was divided into, the one that has this term's fraction."""
    usual, *apart = patterns
    if not apart or (fraction := _of_term(basis, term)) == usual.mass:
        return usual
    return next((each for each in apart if each.mass == _percent(fraction) / 100), usual)


def _percent(fraction: float) -> int:
    return math.ceil(round(fraction * 100, 6))


def _by_fraction(results: Results, pattern: Pattern) -> list[Pattern]:
    alike: defaultdict[float, list[_Load]] = defaultdict(list)
    for load in _loads_in(results, pattern):
        alike[load.fraction].append(load)
    # The floors' ordinary load keeps the pattern's name.
    of_areas = [fraction for fraction, loads in alike.items() if any(load.area for load in loads)]
    usual = _fraction(results.basis, pattern, frozenset({"roof"} if _whole(pattern) == LoadType.ROOF else ()))
    own = min(of_areas) if of_areas else max(alike, default=0) or usual
    by_percent: defaultdict[int, list[_Load]] = defaultdict(list)
    for fraction in sorted(alike.keys() - {own}):
        by_percent[_percent(fraction)] += alike[fraction]
    apart = [_apart(pattern, percent, loads) for percent, loads in by_percent.items()]
    elsewhere = frozenset(flags for each in apart for flags in each.only or ())
    return [replace(pattern, mass=own, without=elsewhere), *apart]


def _apart(pattern: Pattern, percent: int, loads: Sequence[_Load]) -> Pattern:
    names = list(dict.fromkeys(f"“{load.name}”" for load in loads))
    meaning = _("Assign it instead of %(pattern)s to these, of which %(percent)s is mass: %(loads)s.") % {
        "pattern": pattern.name,
        "percent": f"{percent}\xa0%",
        "loads": ", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED)),
    }
    areas = frozenset(load.area.unit.case.flags for load in loads if load.area)
    return replace(pattern, name=f"{pattern.name}Mass{percent}", meaning=meaning, mass=percent / 100, only=areas)


def _loads_in(results: Results, pattern: Pattern) -> Iterator[_Load]:
    """Loads that are not an area's come first: no table shows them, so their names must not be the ones cut."""
    assert results.takedown is not None
    basis = results.basis
    for term in terms_in(results.takedown.records):
        if term.force and _takes(pattern, term):
            yield _Load(_of_term(basis, term), term.title)
    for area in (area for floor in results.floors for area in floor.areas if pattern.on(area)):
        yield _Load(_fraction(basis, pattern, area.unit.case.flags), area.name, area)


def _whole(pattern: Pattern) -> LoadType:
    return pattern.counts_as[0].part_of or pattern.counts_as[0]


def _takes(pattern: Pattern, term: Term) -> bool:
    return term.load == _whole(pattern) and (pattern.load not in LIVE_PARTS or pattern.load == term.live_part)


def _of_term(basis: Basis, term: Term) -> float:
    """The factor that gives its mass, fixed equipment and all. A program would subtract a load that lifts."""
    fraction, parts = live_masses(term, basis)
    whole = term.others.get(counted_live(basis).get(term.load, ""), term.intensity)
    if term.force < 0 or not whole:
        return 0.0
    mass = _or_whole(fraction) * sum(part.amount / term.amount * part.intensity for part in parts)
    return round((mass + term.others.get(FIXED, 0.0)) / whole, 12)


def _fraction(basis: Basis, pattern: Pattern, flags: frozenset[str]) -> float:
    return 1.0 if pattern.load is LoadType.LIQUID else _or_whole(basis.code.seismic.fraction(basis.options, flags))


def _or_whole(fraction: float | None) -> float:
    """Until the engineer gives it, no fraction could be heavier than 1."""
    return 1.0 if fraction is None else round(float(fraction), 12)
