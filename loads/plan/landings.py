"""How a load on a part of a region comes down on the supports around it."""

import itertools
import math
from collections.abc import Iterator, Sequence

import numpy
from shapely import Polygon

from loads.cache import kept
from loads.plan.panels import Panel
from loads.plan.reactions import Flow, Way
from loads.plan.shapes import HAIR, SAME, Point, centre_of, rings_of
from loads.plan.spanning import LEDGE, Corner, Reach, Region, Strips
from loads.plan.spans import Support

_GAUSS = (1 - 1 / math.sqrt(3)) / 2
# A share that does not vary in a straight line along its beam is drawn as so many lengths that do.
_LENGTHS = 6
# In m²: the least spread, each way, of supports that can hold a moment between them.
_LEAST_SPREAD = 0.01


def land_evenly(
    flow: Flow, region: Region, part: Polygon, weight: float, *, is_placed: bool, is_whole: bool = False
) -> None:
    """`weight` is on each square metre. Over a whole panel the lever rule comes to the same as the nearest support."""
    strips = region.to
    if isinstance(strips, Corner) or (is_placed and region.panel.is_on_points and not region.levers):
        land_at(flow, region, centre_of(part), weight * part.area, is_placed=is_placed)
        return
    other = None if is_whole and region.levers else _other(region, strips, is_placed=is_placed)
    known = region.shape if is_whole and other is None else None
    for start, end, cuts in _of_whole(known) if known else _slices(strips, part, is_cut=other is not None):
        takers = [_takers(strips, other, width, arm, across) for across, width, arm in cuts]
        for (reach, way, one), (_, _, two) in zip(*takers, strict=True):
            assert reach.support
            # The straight line through two Gauss points has the load and the moment of the true curve.
            slope, scale = (two - one) / (1 - 2 * _GAUSS), weight / abs(reach.pace)
            first, last = (one - slope * _GAUSS) * scale, (two + slope * _GAUSS) * scale
            flow.spread(reach.support, reach.place_at(start), reach.place_at(end), first, last, way)
        if other is None and not region.levers:
            _leave(flow, region.panel, strips.axes.way, weight * (end - start) / 2 * sum(w * arm for _, w, arm in cuts))


def land_at(flow: Flow, region: Region, point: Point, amount: float, *, is_placed: bool) -> None:
    to, panel = region.to, region.panel
    is_loose = panel.is_on_points or (isinstance(to, Corner) and not region.overhang)
    if is_placed and is_loose and not region.levers and _among_nearest(flow, panel, point, amount):
        return
    if isinstance(to, Strips):
        across, other = to.axes.across(point), _other(region, to, is_placed=is_placed)
        arm = to.axes.along(point) - to.near.level_at(across)
        for reach, way, share in _takers(to, other, amount, arm, across):
            assert reach.support
            flow.press(reach.support, reach.place_at(across), share, way)
        if other is None:
            _leave(flow, panel, to.axes.way, amount * arm)
        return
    if to.column and not region.overhang:
        flow.on_node(to.column, amount)
    for support, place in to.supports if region.overhang or not to.column else ():
        flow.press(support, place, amount / len(to.supports))
    offset = point[0] - to.point[0], point[1] - to.point[1]
    if region.overhang > (0 if is_placed else LEDGE):
        arms = numpy.linalg.pinv(numpy.array([support.line.way for support, _ in to.supports]).T) @ offset
        for (support, _), arm in zip(to.supports, arms.tolist(), strict=True):
            flow.twist(support, amount * arm)
    else:
        _leave(flow, panel, offset, amount)


def _other(region: Region, strips: Strips, *, is_placed: bool) -> Reach | None:
    """The second support of a strip: the opposite one, or for a cantilever the one behind."""
    if strips.far.support:
        return strips.far if region.levers or is_placed else None
    return strips.back if is_placed or region.overhang > LEDGE else None


def _takers(
    strips: Strips, other: Reach | None, amount: float, arm: float, across: float
) -> list[tuple[Reach, Way, float]]:
    """By the lever rule, of a load at some distance from the near support."""
    near = strips.near
    if other is None:
        return [(near, Way.CARRIED, amount)]
    length = other.level_at(across) - near.level_at(across)
    if other is strips.far:
        far = amount * min(max(arm / length, 0.0), 1.0) if length > HAIR else 0.0
        return [(near, Way.CARRIED, amount - far), (other, Way.CARRIED, far)]
    leverage = amount * max(arm, 0.0) / -length
    return [(near, Way.CARRIED, amount), (near, Way.PRESSES, leverage), (other, Way.LIFTS, -leverage)]


def _leave(flow: Flow, panel: Panel, way: Point, moment: float) -> None:
    couple = flow.couples[panel]
    couple[0] += way[0] * moment
    couple[1] += way[1] * moment


# A strip's place, its width within a part, and the distance of that width's middle from the near support.
_Cut = tuple[float, float, float]


@kept
def _of_whole(region: Region) -> list[tuple[float, float, list[_Cut]]]:
    assert isinstance(region.to, Strips)
    return list(_slices(region.to, region.polygon, is_cut=False))


def _slices(strips: Strips, part: Polygon, *, is_cut: bool) -> Iterator[tuple[float, float, list[_Cut]]]:
    """From corner to corner of the part, each with the strips at its two Gauss points."""
    axes, near = strips.axes, strips.near.level_at
    rings = [[(axes.across(point), axes.along(point)) for point in ring] for ring in rings_of(part)]
    edges = [edge for ring in rings for edge in itertools.pairwise(ring)]
    for start, end in itertools.pairwise(sorted({across for ring in rings for across, _ in ring})):
        if end - start < HAIR:
            continue
        middle = (start + end) / 2
        crossed = [(a, b, (d - b) / (c - a)) for (a, b), (c, d) in edges if (a < middle) != (c < middle)]
        slopes = [strips.near.slope, strips.far.slope, *(slope for _, _, slope in crossed)]
        count = _LENGTHS if is_cut and (max(slopes) - min(slopes)) * (end - start) > 0.05 else 1
        for step in range(count):
            low, high = (start + (end - start) * each / count for each in (step, step + 1))
            cuts = []
            for across in (low + (high - low) * _GAUSS, high - (high - low) * _GAUSS):
                levels = sorted([b + slope * (across - a) - near(across) for a, b, slope in crossed])
                pairs = list(zip(levels[::2], levels[1::2], strict=True))
                width = sum([top - bottom for bottom, top in pairs])
                moment = sum([(top * top - bottom * bottom) / 2 for bottom, top in pairs])
                cuts.append((across, width, moment / width if width > 0 else 0.0))
            yield low, high, cuts


def _among_nearest(flow: Flow, panel: Panel, point: Point, amount: float) -> bool:
    """Shares a load by statics among the few supports nearest to it, the nearer the more, if there are enough."""
    spots: list[tuple[Point, str | Support, float]] = [(column.position, column.name, 0.0) for column in panel.posts]
    for side in (side for side in panel.sides if side.support):
        assert side.support
        ends = (
            (side.line.start, side.line.end)
            if side.support.kind == "band"
            else [side.line.at(side.line.nearest(point))]
        )
        spots += [(end, side.support, side.support.line.nearest(end)) for end in ends]
    spots = _distinct(sorted(spots, key=lambda spot: math.dist(spot[0], point)))
    offsets = numpy.array([spot[0] for spot in spots]) - point
    distances = numpy.hypot(*offsets.T)
    for least in (4, 8, 16, len(spots)):
        count = int((distances <= distances[min(least, len(spots)) - 1] + 2 * SAME).sum())
        if count > 2 and numpy.linalg.eigvalsh(numpy.cov(offsets[:count].T, bias=True))[0] > _LEAST_SPREAD:
            basis, weights = (
                numpy.column_stack([numpy.ones(count), offsets[:count]]),
                1 / numpy.maximum(distances[:count], SAME) ** 2,
            )
            shares = weights * (basis @ numpy.linalg.solve(basis.T * weights @ basis, (1.0, 0.0, 0.0)))
            for (_, taker, place), share in zip(spots, (amount * shares).tolist(), strict=False):
                way = Way.CARRIED if share > 0 else Way.LIFTS
                if isinstance(taker, str):
                    flow.on_node(taker, share, way)
                else:
                    flow.press(taker, place, share, way)
            return True
    return False


def _distinct(spots: Sequence[tuple[Point, str | Support, float]]) -> list[tuple[Point, str | Support, float]]:
    """A band's end counts once, however many bands meet there."""
    seen: set[object] = set()
    found = []
    for spot in spots:
        point, taker, _ = spot
        key = point if isinstance(taker, str) or taker.kind == "band" else taker
        found += [] if key in seen else [spot]
        seen.add(key)
    return found
