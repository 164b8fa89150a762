"""Shear and moment in simply supported spans and cantilevers, for many beams and types of load at once."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy

from loads.numbers import Array

# In metres. Lines have a nominal width, so they overlap for less than this where they meet.
_SHORTEST = 0.0045


class Bent(NamedTuple):
    """Arrays of beam × type of load."""

    # The greatest, whatever its sign, and where it is. A cantilever's is at its root.
    moment: Array
    place: Array
    start_reaction: Array
    end_reaction: Array
    # The greatest of the spread load, where it is, and a place within the length that it is on.
    densest: Array
    densest_at: Array
    densest_within: Array
    at_points: Array
    # The even load that gives the same moment.
    equivalent: Array

    def peak(self, lengths: Array) -> Array:
        """Point loads count as their mean, and it is never less than the load that gives the true moment."""
        return numpy.maximum(self.densest + self.at_points / lengths[:, None], self.equivalent)


def bent(lengths: Array, roots: Array, loads: Sequence[tuple[Array, Array, Array]], count: int) -> Bent:
    """`roots` is -1 for a cantilever from its start, 1 from its end, and else 0.

    Each of `loads` is rows of `Stretch` and of `Force`, with what one unit of them weighs in each of `count` types.
    """
    beam, place, jump, turn, force = _events(lengths, loads, count)
    first = numpy.flatnonzero(numpy.diff(beam, prepend=-1))
    last, length = numpy.append(first[1:], len(beam)) - 1, lengths[:, None]
    run = numpy.diff(place, append=0.0)[:, None]
    run[last] = 0.0

    def added(at_events: Array | float, along_runs: Array | float = 0.0) -> Array:
        """Just after each event, from the start of its beam."""
        steps = numpy.zeros_like(jump) + at_events + along_runs
        so_far = numpy.cumsum(steps, axis=0)
        result: Array = so_far - along_runs - (so_far - steps)[first][beam]
        return result

    slope = added(turn)
    level = added(jump, slope * run)
    weight = added(force, (level + slope * run / 2) * run)
    leverage = added(0.0, (weight + (level / 2 + slope * run / 6) * run) * run)
    whole, from_start, from_end = weight[last], (roots == -1)[:, None], (roots == 1)[:, None]
    reaction = numpy.where(from_start, whole, numpy.where(from_end, 0.0, leverage[last] / length))
    shear, moment = reaction[beam] - weight, reaction[beam] * place[:, None] - leverage
    # Within a run the moment is greatest where the shear is nil.
    with numpy.errstate(divide="ignore", invalid="ignore"):
        root = numpy.sqrt(numpy.maximum(level**2 + 2 * slope * shear, 0.0))
        step = numpy.clip(numpy.nan_to_num(2 * shear / (level + numpy.copysign(root, shear))), 0.0, run)
    within = moment + (shear - (level / 2 + slope * step / 6) * step) * step
    is_within = abs(within) > abs(moment)
    moment, step = numpy.where(is_within, within, moment), numpy.where(is_within, step, 0.0)
    most, at = _greatest(abs(moment), first, beam, moment, place[:, None] + step)
    most = numpy.where(from_start, whole * length - leverage[last], numpy.where(from_end, leverage[last], most))
    at = numpy.where(from_start, 0.0, numpy.where(from_end, length, at))
    end = level + slope * run
    dense = numpy.where(run >= numpy.minimum(_SHORTEST, length[beam] / 4), numpy.maximum(level, end), -numpy.inf)
    places = place[:, None] + numpy.where(end > level, run, 0.0), place[:, None] + run / 2 + 0 * level
    densest, densest_at, inside = _greatest(dense, first, beam, numpy.nan_to_num(dense, neginf=0.0), *places)
    equivalent = numpy.where(from_start | from_end, 2, 8) * most / length**2
    results = most, at, reaction, whole - reaction, densest, densest_at, inside, added(force)[last], equivalent
    # Sums run on from beam to beam, and leave a trace of rounding in one that carries nothing.
    return Bent(*(numpy.where(abs(each) < 1e-7, 0.0, each) for each in results))


def _events(lengths: Array, loads: Sequence[tuple[Array, Array, Array]], count: int) -> tuple[Array, ...]:
    """In order along each beam: its index, the place, and the changes there in load per metre, its slope and shear."""
    stretches, forces = (numpy.concatenate([numpy.zeros((0, 5 - at)), *(x[at] for x in loads)]) for at in (0, 1))
    weights = numpy.array([each[2] for each in loads], float).reshape(-1, count)
    of_stretch, of_force = (numpy.repeat(weights, [len(each[at]) for each in loads], axis=0) for at in (0, 1))
    beams, (on, start, end, first, last) = numpy.arange(len(lengths)), stretches.T
    slope = ((last - first) / (end - start))[:, None] * of_stretch
    beam = numpy.concatenate([beams, on, on, forces[:, 0], beams]).astype(int)
    place = numpy.concatenate([0 * lengths, start, end, forces[:, 1], lengths])
    ends, spread, points = numpy.zeros((len(beams), count)), 0 * slope, 0 * of_force
    jump = numpy.concatenate([ends, first[:, None] * of_stretch, -last[:, None] * of_stretch, points, ends])
    turn = numpy.concatenate([ends, slope, -slope, points, ends])
    force = numpy.concatenate([ends, spread, spread, forces[:, 2:3] * of_force, ends])
    place = numpy.clip(place, 0.0, lengths[beam])
    order = numpy.lexsort((place, beam))
    return beam[order], place[order], jump[order], turn[order], force[order]


def _greatest(measure: Array, first: Array, beam: Array, *values: Array) -> list[Array]:
    """For each beam and type, the values at the first event where the measure is greatest."""
    is_greatest = measure == numpy.maximum.reduceat(measure, first)[beam]
    rows = numpy.minimum.reduceat(numpy.where(is_greatest, numpy.arange(len(beam))[:, None], len(beam) - 1), first)
    return [numpy.take_along_axis(each, rows, axis=0) for each in values]
