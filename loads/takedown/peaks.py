"""The greatest load per metre along a beam of the plan."""

from loads.code import Basis
from loads.formula import Formula, Value, weighted
from loads.takedown.terms import Storey
from loads.text import Joined, Text
from loads.units import FORCE, LINE_LOAD

PER_METRE = Formula("w = F / l", LINE_LOAD, Text("Mean load per metre"))


def peak_per_metre(storey: Storey, load: str, basis: Basis) -> Value | None:
    """Unreduced: the greatest width of slab on each side, and the rest as its mean."""
    if not storey.widths or storey.length is None:
        return None
    terms: list[tuple[float, Value]] = [
        (width, heaviest)
        for width, areas in storey.widths
        if (heaviest := max(area.unit.loads[load] for area in areas))
    ]
    others = [(term.amount, term.intensity) for term in storey.terms if term.load == load]
    if others:
        force = weighted("F", FORCE.unit(basis.units), others, Text("Other loads on the beam"))
        terms.append((1.0, PER_METRE(basis.units, F=force, l=storey.length)))
    title = Joined((basis.code.load_name(load), Text("greatest load per metre")), ": ")
    return weighted("w_max", LINE_LOAD.unit(basis.units), terms, title)
