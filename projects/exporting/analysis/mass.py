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
from loads.document import ACTIONS
from loads.messages import Words
from loads.rules import OTHER_DEAD, SELF_WEIGHT, AreaLoads, Basis
from loads.takedown import CONTENTS, FIXED, FULL_FACTOR, Term
from projects.exporting.analysis.patterns import Pattern

_DEAD = frozenset({"D", SELF_WEIGHT, OTHER_DEAD})
_MOST_NAMED = 8


class _Load(NamedTuple):
    fraction: float
    name: Words
    area: AreaLoads | None = None


def lacks_fraction(basis: Basis) -> bool:
    """The code leaves it to the engineer, who has not given it."""
    return basis.code.seismic.fraction(basis.options, frozenset()) is None


def with_masses(results: Results, patterns: Sequence[Pattern]) -> list[Pattern]:
    live = {"La", "Lra"} if results.basis.code.seismic.of_instantaneous else {"L", "Lo", "Lh", "Lr"}
    found = []
    for pattern in patterns:
        if pattern.load in live | {"F"}:
            found += _by_fraction(results, pattern)
        else:
            found.append(replace(pattern, mass=float(pattern.load in _DEAD)))
    return found


def _by_fraction(results: Results, pattern: Pattern) -> list[Pattern]:
    alike: defaultdict[float, list[_Load]] = defaultdict(list)
    for load in _loads_in(results, pattern):
        alike[load.fraction].append(load)
    # The floors' ordinary load keeps the pattern's name.
    of_areas = [fraction for fraction, loads in alike.items() if any(load.area for load in loads)]
    usual = _fraction(results.basis, pattern, frozenset({"roof"} if _whole(pattern) == "Lr" else ()))
    own = min(of_areas) if of_areas else max(alike, default=0) or usual
    by_percent: defaultdict[int, list[_Load]] = defaultdict(list)
    for fraction in sorted(alike.keys() - {own}):
        by_percent[math.ceil(round(fraction * 100, 6))] += alike[fraction]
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
    terms = (term for member in results.takedown.members for level in member.levels for term in level.storey.terms)
    for term in terms:
        if term.force and _takes(pattern, term):
            yield _Load(_of_term(basis, pattern, term), term.title)
    for area in (area for floor in results.floors for area in floor.areas if pattern.on(area)):
        yield _Load(_fraction(basis, pattern, area.unit.case.flags), area.name, area)


def _whole(pattern: Pattern) -> str:
    return ACTIONS[pattern.load].part_of or pattern.load


def _takes(pattern: Pattern, term: Term) -> bool:
    other_part = "Lo" if FULL_FACTOR in term.flags else "Lh"
    return term.load == _whole(pattern) and pattern.load != other_part


def _of_term(basis: Basis, pattern: Pattern, term: Term) -> float:
    if term.force < 0:
        # A program would subtract it from the mass.
        return 0.0
    fraction, live = _fraction(basis, pattern, term.flags), term.others.get(pattern.load, term.intensity)
    if (fixed := term.others.get(FIXED)) and live:
        # Fixed equipment counts whole, and only what it lifts or adds by impact is live load.
        return max(fraction + (1 - fraction) * fixed / live, fixed / live)
    return fraction


def _fraction(basis: Basis, pattern: Pattern, flags: frozenset[str]) -> float:
    if pattern.load == "F" or CONTENTS in flags:
        return 1.0
    fraction = basis.code.seismic.fraction(basis.options, flags)
    # Until the engineer gives it, no fraction could be heavier than this.
    return 1.0 if fraction is None else float(fraction)
