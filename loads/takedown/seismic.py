"""Each floor's seismic weight."""

from collections.abc import Sequence
from dataclasses import dataclass

from loads.document import INTENSITIES, LoadType
from loads.messages import Joined, Notice, Text, reading
from loads.numbers import FORCE, Value, total, weighted
from loads.rules import AreaLoads, Basis, FloorLoads
from loads.takedown.alternatives import FIXED
from loads.takedown.balance import gravity_terms, of_areas
from loads.takedown.labels import Part, summed
from loads.takedown.terms import CONTENTS, UPRIGHT, Term

_LESS_FIXED, _WHOLE = Text("Less the fixed equipment"), Text("Load that counts whole")
_ONLY_TYPED = reading(
    "",
    Text(
        "With no plan, the seismic weight has the floors' areas and what the typed members carry. A beam, column or "
        "wall that is not among those is missing from it."
    ),
)


@dataclass(frozen=True)
class SeismicWeight:
    name: str
    dead: Value
    live: Value
    weight: Value


def seismic_weights(
    basis: Basis, floors: Sequence[FloorLoads], applied: Sequence[Sequence[Term]]
) -> list[SeismicWeight]:
    """Empty while the engineer has not given a fraction that the code leaves to them."""
    rule, unit = basis.code.seismic, FORCE.unit(basis.units)
    if rule.fraction(basis.options, frozenset()) is None:
        return []
    found = []
    for index, floor in enumerate(floors):
        # A floor moves with half of the storey below it and half of the one above.
        own = [term.times(0.5) if UPRIGHT in term.flags else term for term in applied[index]]
        own += [term.times(0.5) for term in (applied[index - 1] if index else ()) if UPRIGHT in term.flags]
        dead = [of_areas(floor, LoadType.DEAD), *gravity_terms(term for term in own if term.load is LoadType.DEAD)]
        dead += [Part(term.amount, term.others[FIXED], term.title) for term in own if FIXED in term.others]
        parts = (
            summed("P_D", unit, dead, basis.code.load_name(LoadType.DEAD)),
            weighted("P_L", unit, _live(basis, floor, own), Text("Share of live load"), rule.clause),
        )
        found.append(SeismicWeight(floor.name, *parts, total("P", unit, parts, Text("Seismic weight"), rule.clause)))
    return found


def seismic_notices(basis: Basis, *, has_plan: bool) -> list[Notice]:
    rule = basis.code.seismic
    if rule.fraction(basis.options, frozenset()) is None:
        return []
    stated = [reading(rule.clause, Joined((Text("Seismic weight"), rule.statement), ". "))]
    if assumed := rule.assumption(basis.options):
        stated.append(reading(rule.clause, assumed))
    return stated if has_plan else [*stated, _ONLY_TYPED]


def counted_live(basis: Basis) -> dict[LoadType, LoadType]:
    """For each live load, the intensity of it that has mass."""
    return {load: others[0] if basis.code.seismic.of_instantaneous else load for load, others in INTENSITIES.items()}


def live_masses(term: Term, basis: Basis) -> tuple[float | None, list[Part]]:
    """The fraction that has mass of a load that is not dead, and of what. Its fixed equipment counts as dead load."""
    counted = counted_live(basis)
    if term.force > 0 and (term.load is LoadType.LIQUID or CONTENTS in term.flags):
        return 1.0, [Part(term.amount, term.intensity, term.title)]
    if term.force <= 0 or term.load not in counted:
        return 0.0, []
    live, fixed = term.others.get(counted[term.load], term.intensity), term.others.get(FIXED)
    parts = [Part(term.amount, live, term.title), *([Part(-term.amount, fixed, _LESS_FIXED)] if fixed else [])]
    return basis.code.seismic.fraction(basis.options, term.flags), parts if fixed is None or fixed < live else []


def mass_parts(basis: Basis, load: AreaLoads | Term) -> list[tuple[float, float, Value]]:
    """What one load adds to the seismic weights: fractions that have mass, of amounts times intensities."""
    if isinstance(load, AreaLoads):
        fraction, loads = basis.code.seismic.fraction(basis.options, load.unit.case.flags) or 0, load.unit.loads
        lives = [(fraction, load.size, loads[each]) for each in counted_live(basis).values() if each in loads]
        return [(1.0, load.size, loads[LoadType.DEAD]), *lives]
    if load.load is LoadType.DEAD:
        return [(1.0, load.amount, load.intensity)]
    share, parts = live_masses(load, basis)
    fixed = [(1.0, load.amount, load.others[FIXED])] if FIXED in load.others else []
    return [*fixed, *((share or 0, each.amount, each.intensity) for each in parts)]


def mass_of(basis: Basis, load: AreaLoads | Term) -> float:
    return sum([fraction * amount * intensity for fraction, amount, intensity in mass_parts(basis, load)])


def _live(basis: Basis, floor: FloorLoads, terms: Sequence[Term]) -> list[tuple[float, Value]]:
    counted = counted_live(basis).values()
    by_fraction: dict[float | None, list[Part]] = {}
    for area in floor.areas:
        by_fraction.setdefault(basis.code.seismic.fraction(basis.options, area.unit.case.flags), []).extend(
            Part(area.size, load, area.name) for each in counted if (load := area.unit.loads.get(each))
        )
    for fraction, parts in (live_masses(term, basis) for term in terms if term.load is not LoadType.DEAD):
        if parts:
            by_fraction.setdefault(fraction, []).extend(parts)
    unit = FORCE.unit(basis.units)
    return [
        (fraction, summed("", unit, parts, _WHOLE if fraction == 1 else Text("Live load")))
        for fraction, parts in by_fraction.items()
        if fraction
    ]
