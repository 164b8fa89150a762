"""Whose each reaction is, where rigid supports touch.

Where a plate fills more than a right angle between walls, its reactions grow without bound, pressing on one and lifting
the other, so the finer the mesh the more each would take. Joined members pass that to each other. Here they share what
is near such a joint, less and less of it out to `JOINED`. That converges, and keeps the force and both moments.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy
import shapely
from scipy.sparse import csr_array, vstack

from loads.numbers import Array
from loads.plan.elastic.freedoms import Freedoms, Rows, scaled
from loads.plan.elastic.linework import NONE
from loads.plan.elastic.model import JOINED

# In radians: a corner of slab this much over a right angle is shared in full.
_OBTUSE = math.radians(5)
# In metres: how far from a joint the slab is looked for.
_RADII = numpy.linspace(0.025, 0.475, 10)


class Taking(NamedTuple):
    """A wall takes a share of the reaction of an unknown, at a node."""

    wall: int
    unknown: int
    node: int
    share: float


class _Joint(NamedTuple):
    # How many edges of each wall start there.
    arms: Counter[int]
    unbounded: float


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
    joints = {node: _Joint(own, _unbounded(freedoms, node)) for node, own in arms.items() if len(own) > 1}
    # Those with a force of their own: where beams land, and where walls meet or end.
    pointed = {*mesh.edges[freedoms.beam_of != NONE].ravel().tolist(), *(x for x in arms if [*arms[x].values()] != [2])}
    for wall, own in nodes_of.items():
        nodes = numpy.array(sorted(own))
        places = numpy.linalg.norm(mesh.points[nodes] - freedoms.wall_ends[wall, 0], axis=1)
        yield from _of_wall(wall, nodes[places.argsort()].tolist(), numpy.sort(places), joints, pointed)


def _unbounded(freedoms: Freedoms, joint: int) -> float:
    """0 between square rooms. It grows to 1 with a corner's angle, or with the slab beyond the walls."""
    mesh, centre = freedoms.mesh, freedoms.mesh.points[joint]
    ends = mesh.edges[(freedoms.wall_of != NONE) & (mesh.edges == joint).any(axis=1)]
    starts = numpy.sort(numpy.arctan2(*(mesh.points[ends[ends != joint]] - centre).T[::-1]))
    if len(starts) == 2:
        # At an L the least overhang has no bound, and with none sharing changes next to nothing.
        return 1.0
    widths = numpy.diff(starts, append=starts[0] + math.tau)
    angles = starts[:, None] + widths[:, None] * (0.25, 0.5, 0.75)
    points = centre + numpy.stack([numpy.cos(angles), numpy.sin(angles)], axis=-1)[:, :, None] * _RADII[:, None]
    filled = shapely.contains_xy(mesh.outline, points[..., 0], points[..., 1]).mean(axis=2).max(axis=1)
    return float((filled * numpy.clip((widths - math.pi / 2) / _OBTUSE, 0, 1)).max())


def _of_wall(
    wall: int, nodes: Sequence[int], places: Array, joints: Mapping[int, _Joint], pointed: Collection[int]
) -> Iterator[Taking]:
    counts = [len(joints[node].arms) if node in joints else 1 for node in nodes]
    yield from (Taking(wall, 3 * node, node, 1 / count) for node, count in zip(nodes, counts, strict=True))
    own = [at for at, node in enumerate(nodes) if node in joints]
    gaps = numpy.diff([-numpy.inf, *places[own], numpy.inf])
    for number, at in enumerate(own):
        (arms, unbounded), distances = joints[nodes[at]], abs(places - places[at])
        reach = numpy.where(places < places[at], gaps[number], gaps[number + 1])
        given = unbounded * _fading(distances, numpy.clip(reach, 1e-9, JOINED))
        given[at] = 1.0
        for step in (-1, 1):
            # The joint's node has half a cell of each wall's reaction, which that takes back by its next node's.
            if 0 <= at + 2 * step < len(nodes) and nodes[at + step] not in pointed:
                given[at + step] -= (1 - unbounded) * distances[at + step] / distances[at + 2 * step]
        for near in numpy.flatnonzero(given).tolist():
            unknown, share = 3 * nodes[near], given.item(near) / counts[near]
            yield Taking(wall, unknown, nodes[at], -share)
            for other, count in arms.items():
                yield Taking(other, unknown, nodes[at], share * count / arms.total())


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
