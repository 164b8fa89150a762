"""Whose each reaction is, where rigid supports touch.

A plate's reactions grow without bound at a corner of walls, pressing on one and lifting the other, so the finer the
mesh the more each would take. Joined members pass that to each other. Here they share what is near their joint, less
and less of it out to `JOINED`. That converges, and keeps the force and both moments.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy
from scipy.sparse import csr_array, vstack

from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, Rows, scaled
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.model import JOINED


class Taking(NamedTuple):
    """A wall takes a share of the reaction of an unknown, at a node."""

    wall: int
    unknown: int
    node: int
    share: float


def _fading(distances: Array, reach: Array | float) -> Array:
    t = numpy.minimum(distances / reach, 1.0)
    return numpy.array((1 - t) ** 2 * (1 + 2 * t))


def takings(freedoms: Freedoms) -> Iterator[Taking]:
    mesh, is_wall = freedoms.mesh, freedoms.wall_of != NONE
    # By the node: how many edges of each wall start there.
    arms: defaultdict[int, Counter[int]] = defaultdict(Counter)
    nodes_of: defaultdict[int, set[int]] = defaultdict(set)
    for wall, ends in zip(freedoms.wall_of[is_wall].tolist(), mesh.edges[is_wall].tolist(), strict=True):
        nodes_of[wall].update(ends)
        for node in ends:
            arms[node][wall] += 1
    for wall, own in nodes_of.items():
        nodes = numpy.array(sorted(own))
        places = numpy.linalg.norm(mesh.points[nodes] - freedoms.wall_ends[wall, 0], axis=1)
        yield from _of_wall(wall, nodes[places.argsort()].tolist(), numpy.sort(places), arms)


def _of_wall(wall: int, nodes: Sequence[int], places: Array, arms: Mapping[int, Counter[int]]) -> Iterator[Taking]:
    joints = [at for at, node in enumerate(nodes) if len(arms[node]) > 1]
    yield from (Taking(wall, 3 * node, node, 1 / len(arms[node])) for node in nodes)
    gaps = numpy.diff([-numpy.inf, *places[joints], numpy.inf])
    for number, at in enumerate(joints):
        joint, reach = nodes[at], numpy.where(places < places[at], gaps[number], gaps[number + 1])
        given = _fading(abs(places - places[at]), numpy.clip(reach, 1e-9, JOINED))
        for near in numpy.flatnonzero(given).tolist():
            unknown, share = 3 * nodes[near], given.item(near) / len(arms[nodes[near]])
            yield Taking(wall, unknown, joint, -share)
            for other, count in arms[joint].items():
                yield Taking(other, unknown, joint, share * count / arms[joint].total())


def beside_columns(freedoms: Freedoms, nodes: Array) -> Rows:
    """A row for each column's node in a wall: how much of what the plate puts on its beams is the wall's instead."""
    mesh, rows = freedoms.mesh, [csr_array((0, freedoms.count))]
    held = numpy.union1d(freedoms.on_walls, [each.node for each in mesh.lines.posts]).astype(int)
    for node in nodes.tolist():
        beams = numpy.setdiff1d(freedoms.beam_of[(mesh.edges == node).any(axis=1)], [NONE])
        along = numpy.setdiff1d(mesh.edges[numpy.isin(freedoms.beam_of, beams)], [node]).astype(int)
        arms = mesh.points[along] - mesh.points[node]
        distances = numpy.linalg.norm(arms, axis=1)
        reach = distances[numpy.isin(along, held)].min(initial=JOINED)
        t, bent = numpy.minimum(distances / reach, 1.0), freedoms.at(along)
        slopes = bent.slope(arms * (6 * (t - 1) / reach**2)[:, None])
        rows.append(csr_array((scaled(bent.deflection, _fading(distances, reach)) + slopes).sum(axis=0)[None]))
    return vstack(rows, "csr")
