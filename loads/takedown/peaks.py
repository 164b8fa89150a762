"""The greatest load per metre along a beam of the plan."""

import itertools
from collections.abc import Mapping

import numpy

from loads.document import GRAVITY, LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import FORCE, LINE_LOAD, Formula, Value, weighted
from loads.rules import Basis
from loads.takedown.labels import Part, summed
from loads.takedown.sharing import Sharing
from loads.takedown.terms import ON_TERRACE, Profile, Storey, Term

PER_METRE = Formula("w = F / l", LINE_LOAD, Text("Mean load per metre"))
# In metres. Lines have a nominal width, so they overlap for less than this where they meet.
_SHORTEST = 0.0045


def peak_per_metre(storey: Storey, load: LoadType, basis: Basis) -> Value | None:
    """Unreduced: the greatest width of slab on each side, placed loads where they are densest, the rest as its mean."""
    if not storey.widths or storey.length is None:
        return None
    terms: list[tuple[float, Value]] = [
        (width, heaviest)
        for width, areas in storey.widths
        if areas and (heaviest := max(area.unit.loads[load] for area in areas))
    ]
    labels: list[Words] = [Text("Slab on one side, where it is widest")] * len(terms)
    # A terrace's snow is in the widths.
    own = [term for term in storey.terms if term.load == load and ON_TERRACE not in term.flags]
    placed = {term: storey.profiles[term] for term in own if term in storey.profiles}
    densest = _densest(placed, storey.length) if placed else {}
    terms += [(amount, term.intensity) for term, amount in densest.items() if amount]
    labels += [term.title for term, amount in densest.items() if amount]
    others = [
        Part(amount, term.intensity, term.title)
        for term in own
        if (amount := term.with_amount(placed[term].concentrated) if term in densest else term.amount)
    ]
    if others:
        force = summed("F", FORCE.unit(basis.units), others, Text("Other loads on the beam"))
        terms.append((1.0, PER_METRE(basis.units, F=force, l=storey.length)))
        labels.append(force.title)
    title = Joined((basis.code.load_name(load), Text("greatest load per metre")), ": ")
    return weighted("w_max", LINE_LOAD.unit(basis.units), terms, title, labels=lambda: labels)


def peaks_of(floor: Sharing) -> dict[str, list[float]]:
    """By the beam's name, the numbers that `peak_per_metre` gives for the gravity loads."""
    areas, widths = floor.sides
    if not widths.of:
        return {}
    forces = numpy.zeros((len(floor.elements), len(GRAVITY)))
    for record in floor.records:
        if isinstance(term := record.load, Term) and term.load in GRAVITY and ON_TERRACE not in term.flags:
            rows, amounts = list(map(floor.rows.__getitem__, record.takers)), list(record.takers.values())
            forces[rows, GRAVITY.index(term.load)] += numpy.array(amounts, float) * (term.intensity * record.scale)
    lengths = numpy.array([element.length for element in floor.in_order], float)
    peaks = (forces / lengths[:, None])[[floor.rows[name] for name in widths.of]]
    beam, width, side, area = widths.arrays
    pressures = numpy.array([[each.unit.loads[load] for load in GRAVITY] for each in areas], float)
    heaviest = numpy.zeros((len(beam), len(GRAVITY)))
    numpy.maximum.at(heaviest, side, pressures.reshape(-1, len(GRAVITY))[area])
    numpy.add.at(peaks, beam, width[:, None] * heaviest)
    found = dict(zip(widths.of, peaks.tolist(), strict=True))
    for name in {name for record in floor.records for name in record.profiles} & found.keys():
        storey = floor.storey(name)
        found[name] = [float(peak_per_metre(storey, load, floor.basis) or 0) for load in GRAVITY]
    return found


def _densest(placed: Mapping[Term, Profile], length: float) -> dict[Term, float]:
    """The amount of each on a metre of the beam, where together they weigh most. Nothing if that is their mean."""
    steps = [(0.0, 0.0, 0.0), (length, 0.0, 0.0)]
    for term, profile in placed.items():
        for start, end, first, last in profile.stretches:
            slope = (last - first) / (end - start) * term.intensity
            steps += (start, first * term.intensity, slope), (end, -last * term.intensity, -slope)
    mean = sum((term.amount - profile.concentrated) * term.intensity for term, profile in placed.items()) / length
    most, best, level, slope = mean + abs(mean) * 1e-7, None, 0.0, 0.0
    for (start, jump, turn), (end, _, _) in itertools.pairwise(sorted(steps)):
        slope += turn
        first = level + jump
        level = first + slope * (end - start)
        if end - start >= _SHORTEST and max(first, level) > most:
            most, best = max(first, level), (start if first >= level else end, (start + end) / 2)
    if best is None:
        return {}
    place, inside = best
    return {
        term: sum(
            first + (last - first) * (place - start) / (end - start)
            for start, end, first, last in profile.stretches
            if start < inside < end
        )
        for term, profile in placed.items()
    }
