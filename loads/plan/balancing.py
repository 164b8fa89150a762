"""The moment that is left over when a load goes to its nearest support, and the supports that must take it.

An even load on a panel with supports all round leaves none. A free edge, an opening or a heavier part does.
"""

from collections.abc import Sequence

import numpy

from loads.plan.members import Column
from loads.plan.panels import Panel
from loads.plan.reactions import Flow, Shares
from loads.plan.spans import LoadPath, Support

# In metres: the length of wall that a column counts as; and the least length of supports across any direction.
_AS_LENGTH, _LEAST_ACROSS = 4.0, 0.3
# In m²: the least spread of supports, each way.
_LEAST_SPREAD = 0.01


def balancing(path: LoadPath, groups: Sequence[Sequence[Panel]]) -> tuple[Shares, Shares] | None:
    """What unit couples along X and along Y put on each member, in the first group of panels that takes them."""
    panel = groups[0][0]
    if not (panel.is_enclosed or panel.is_on_points) and (found := _along_supports(path, panel.supports)):
        return found
    for panels in groups:
        supports = list(dict.fromkeys(support for each in panels for support in each.supports))
        posts = list(dict.fromkeys(column for each in panels for column in each.posts))
        if found := _as_a_plate(path, supports, posts):
            return found
    return None


def _along_supports(path: LoadPath, supports: Sequence[Support]) -> tuple[Shares, Shares] | None:
    """Beside a free edge each support keeps its load, which only moves along it."""
    ways = numpy.array([each.line.way for each in supports]).reshape(-1, 2)
    lengths = numpy.array([each.line.length for each in supports])
    if numpy.linalg.eigvalsh(spread := ways.T * lengths @ ways)[0] < _LEAST_ACROSS:
        return None
    flows = Flow(path), Flow(path)
    for flow, moments in zip(flows, numpy.linalg.solve(spread, ways.T * lengths).tolist(), strict=True):
        for support, moment in zip(supports, moments, strict=True):
            flow.twist(support, moment)
    return flows[0].settled().net, flows[1].settled().net


def _as_a_plate(path: LoadPath, supports: Sequence[Support], posts: Sequence[Column]) -> tuple[Shares, Shares] | None:
    """As under a stiff plate: in proportion to the distance from the supports' centre."""
    if not supports and not posts:
        return None
    lengths = numpy.array([each.line.length for each in supports])
    centres = numpy.array([*(each.line.middle for each in supports), *(column.position for column in posts)])
    weights = numpy.concatenate([lengths, numpy.full(len(posts), _AS_LENGTH)])
    centres -= centres[0]
    centres -= weights @ centres / weights.sum()
    ways = numpy.array([each.line.way for each in supports]).reshape(-1, 2)
    own = ways.T * lengths**3 / 12
    if numpy.linalg.eigvalsh(spread := centres.T * weights @ centres + own @ ways)[0] < _LEAST_SPREAD * weights.sum():
        return None
    forces, moments = (numpy.linalg.solve(spread, each).tolist() for each in (centres.T * weights, own))
    flows = Flow(path), Flow(path)
    for flow, amounts, twists in zip(flows, forces, moments, strict=True):
        for support, amount, twist in zip(supports, amounts, twists, strict=False):
            length = support.line.length
            flow.spread(support, 0.0, length, amount / length, amount / length)
            flow.twist(support, twist)
        for column, amount in zip(posts, amounts[len(supports) :], strict=True):
            flow.on_node(column.name, amount)
    return flows[0].settled().net, flows[1].settled().net
