"""The greatest load per metre along a beam of the plan."""

import itertools
from collections.abc import Mapping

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
    forces = {name: [0.0] * len(GRAVITY) for name in floor.widths}
    for record in floor.records if forces else ():
        if isinstance(term := record.load, Term) and term.load in GRAVITY and ON_TERRACE not in term.flags:
            column, intensity = GRAVITY.index(term.load), term.intensity * record.scale
            for name in record.takers.keys() & forces.keys():
                forces[name][column] += record.takers[name] * intensity
    units = {area.unit for widths in floor.widths.values() for _, areas in widths for area in areas}
    pressures = {unit: [float(unit.loads[load]) for load in GRAVITY] for unit in units}
    found = {}
    for name, widths in floor.widths.items():
        length = floor.elements[name].length or 1.0
        peaks = [force / length for force in forces[name]]
        for width, areas in (side for side in widths if side[1]):
            each = [pressures[area.unit] for area in areas]
            heaviest = map(max, *each) if each[1:] else each[0]
            peaks = [peak + width * load for peak, load in zip(peaks, heaviest, strict=True)]
        found[name] = peaks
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
