"""Each floor's seismic weight."""

from collections.abc import Sequence
from dataclasses import dataclass

from loads.messages import Joined, Notice, Text
from loads.numbers import FORCE, Value, total, weighted
from loads.rules import Basis, FloorLoads
from loads.takedown.alternatives import FIXED
from loads.takedown.balance import gravity_terms, of_areas
from loads.takedown.labels import Part, summed
from loads.takedown.terms import CONTENTS, UPRIGHT, Term

_LESS_FIXED, _WHOLE = Text("Less the fixed equipment"), Text("Load that counts whole")
_ONLY_TYPED = Notice(
    "",
    Text(
        "With no plan, the seismic weight has the floors' areas and what the typed members carry. A beam, column or "
        "wall that is not among those is missing from it."
    ),
    "reading",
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
        dead = [of_areas(floor, "D"), *gravity_terms(term for term in own if term.load == "D")]
        dead += [Part(term.amount, term.others[FIXED], term.title) for term in own if FIXED in term.others]
        parts = (
            summed("P_D", unit, dead, basis.code.load_name("D")),
            weighted("P_L", unit, _live(basis, floor, own), Text("Share of live load"), rule.clause),
        )
        found.append(SeismicWeight(floor.name, *parts, total("P", unit, parts, Text("Seismic weight"), rule.clause)))
    return found


def seismic_notices(basis: Basis, *, has_plan: bool) -> list[Notice]:
    rule = basis.code.seismic
    if rule.fraction(basis.options, frozenset()) is None:
        return []
    stated = [Notice(rule.clause, Joined((Text("Seismic weight"), rule.statement), ". "), "reading")]
    if assumed := rule.assumption(basis.options):
        stated.append(Notice(rule.clause, assumed, "reading"))
    return stated if has_plan else [*stated, _ONLY_TYPED]


def _live(basis: Basis, floor: FloorLoads, terms: Sequence[Term]) -> list[tuple[float, Value]]:
    rule = basis.code.seismic
    counted = {"L": "La", "Lr": "Lra"} if rule.of_instantaneous else {"L": "L", "Lr": "Lr"}
    by_fraction: dict[float | None, list[Part]] = {}
    for area in floor.areas:
        loads = [load for name in counted.values() if (load := area.unit.loads.get(name))]
        by_fraction.setdefault(rule.fraction(basis.options, area.unit.case.flags), []).extend(
            Part(area.size, load, area.name) for load in loads
        )
    for term in terms:
        if term.force <= 0:
            continue
        if term.load == "F" or CONTENTS in term.flags:
            by_fraction.setdefault(1.0, []).append(Part(term.amount, term.intensity, term.title))
        elif term.load in counted:
            live, fixed = term.others.get(counted[term.load], term.intensity), term.others.get(FIXED)
            if fixed is None or fixed < live:
                by_fraction.setdefault(rule.fraction(basis.options, term.flags), []).extend(
                    [Part(term.amount, live, term.title), *([Part(-term.amount, fixed, _LESS_FIXED)] if fixed else [])]
                )
    unit = FORCE.unit(basis.units)
    return [
        (fraction, summed("", unit, parts, _WHOLE if fraction == 1 else Text("Live load")))
        for fraction, parts in by_fraction.items()
        if fraction
    ]


def whole_weight(floors: Sequence[SeismicWeight]) -> Value:
    parts = [floor.weight.named("", floor.name) for floor in floors]
    return total("P", parts[0].unit, parts, Text("Seismic weight"))
