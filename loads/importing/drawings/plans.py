"""The plans of several floors in one drawing, side by side or one over another, and how to lay one on the next."""

import itertools
import math
import re
import statistics
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy
import shapely

from loads.document import rank_of
from loads.importing.drawings.axes import Placed, axes_in, grid_of, main_direction, repeated_names
from loads.importing.drawings.columns import columns_in
from loads.importing.drawings.entities import Drawing, Writing
from loads.importing.drawings.lines import lengths_of, straight_segments
from loads.importing.drawings.recognising import Roles
from loads.importing.floor_names import several
from loads.importing.reading import Spot
from loads.messages import Text, excerpt, folded
from loads.numbers import Array, figure
from loads.plan import Line, Point

Bounds = tuple[float, float, float, float]
MOST_PLANS = 60
_TITLE = re.compile(
    r"\b(?:plantas?|nivel(?:es)?|pisos?|encofrados?|entrepiso|azotea|cubierta|techo|sotano|mez+anine?|cimentacion"
    r"|floors?|levels?|roof|basement|foundations?|framing)\b"
)
_FOUNDATION = re.compile(r"\b(?:cimentacion|cimientos?|zapatas|foundations?|footings)\b")
_PREAMBLE = re.compile(
    r"(?i)^(?:(?:plano|planta estructural|estructural|estructuras?|encofrado|losa|aligerado|framing plan)\b"
    r"[ :.-]*(?:del? )?)+"
    r"|^planta (?:del? )?(?=nivel|piso|azotea|s[oó]tano|cubierta|techo|\w+ (?:piso|nivel))"
    r"|[ ,(-]*\b(?:esc(?:ala)?|scale)\b.*|[ -]*(?:framing )?plan$"
)
# In metres.
_LEAST_GAP, _MARGIN, _LEAST_STOREY = 1.5, 10.0, 2.0
# A height with less than this share of the fullest one's lines may be no floor.
_LEAST_SHARE = 0.25


class Part(NamedTuple):
    drawing: Drawing
    title: str = ""
    # A detail, a legend or the foundations.
    is_aside: bool = False


def parts_of(drawing: Drawing, roles: Roles, spot: Spot) -> list[Part]:
    """More than one only on evidence: a building may have wings that stand apart."""
    levels = _levels(drawing.on({*roles["beams"], *roles["slab"]} or _flat_columns(drawing, roles)), spot)
    if len(levels) > 1:
        return [_at_level(drawing, level, levels) for level in levels]
    parts = _side_by_side(drawing, roles, spot)
    if _count(parts) > 1:
        return parts
    # The gap between plans may run askew with them, or be crossed by their axes.
    degrees, has_members = _direction(drawing, roles), any(roles[role] for role in ("beams", "walls", "slab"))
    tries = [False] * bool(degrees) + [True] * bool(roles["axes"] and has_members)
    for skips_axes in tries:
        others = _side_by_side(drawing.placed(degrees=-degrees), roles, spot, skips_axes=skips_axes)
        if _count(others) > 1:
            return [each._replace(drawing=each.drawing.placed(degrees=degrees)) for each in others]
    return parts


def _count(parts: Sequence[Part]) -> int:
    return sum(bool(each.title) or not each.is_aside for each in parts)


def _flat_columns(drawing: Drawing, roles: Roles) -> Collection[int]:
    """Their layers, unless they are drawn with their height: then their feet are no floor."""
    boxes = drawing.boxes[drawing.is_on(roles["columns"])]
    return roles["columns"] if (boxes[:, 5] - boxes[:, 2] < 0.05).all() else ()


def _direction(drawing: Drawing, roles: Roles) -> float:
    segments = straight_segments(drawing.on(roles["axes"] or set().union(*roles.values())))
    longest = segments[numpy.argsort(-lengths_of(segments))[:500]].tolist()
    return main_direction([Line((a, b), (c, d)) for a, b, c, d in longest]) if longest else 0.0


def _side_by_side(drawing: Drawing, roles: Roles, spot: Spot, *, skips_axes: bool = False) -> list[Part]:
    layers = set().union(*(own for role, own in roles.items() if role != "axes" or not skips_axes))
    own = drawing.on(layers) if layers else drawing
    if not len(own.paths):
        return [Part(drawing)]
    boxes = own.boxes[:, [0, 1, 3, 4]]
    has_lines = any(roles[role] for role in ("axes", "beams", "walls", "slab")) or not layers
    groups = sorted(_apart(boxes, _LEAST_GAP if has_lines else _widest_bay(boxes), 0), key=len, reverse=True)
    found = [_bounds(each) for each in groups[: 4 * MOST_PLANS]]
    large = [each for each in found if _size(each) >= 0.3 * max(map(_size, found))][:MOST_PLANS]
    large.sort(key=lambda each: (-round(each[1] / max(_size(large[0]), 1)), each[0]) if large else (0, 0))
    titles = _titles(large, drawing.writings)
    is_titled = len(set(filter(None, titles))) > 1
    if is_titled:
        views = [] if all(titles) else [drawing.within(_around(each, large)) for each in large]
        first = next(at for at, title in enumerate(titles) if title)
        are_plans = [bool(title) or _repeats([views[first], views[at]], roles) for at, title in enumerate(titles)]
        large = _joined_to_plans(large, are_plans)
        titles = list(itertools.compress(titles, are_plans))
    elif not (large[1:] and _are_floors(drawing, large, roles, spot, shares_axes=skips_axes)):
        large = [_bounds(numpy.array(large))]
        titles = _titles(large, drawing.writings)
    for small in found:
        index = min(range(len(large)), key=lambda at: _gap(large[at], small))
        if _gap(large[index], small) < (_MARGIN / 2 if has_lines else 1.5 * _MARGIN):
            large[index] = _bounds(numpy.array([large[index], small]))
    asides = [each for each in found if all(_gap(each, other) > 0 for other in large)][:10]
    parts = [
        Part(
            drawing.within(_around(each, [*large, *asides]), roles["axes"] if skips_axes else ()),
            _name(title),
            bool(large[1:] and _FOUNDATION.search(folded(title))),
        )
        for each, title in zip(large, titles, strict=True)
    ]
    return parts + [Part(drawing.within(_around(each, [*large, *asides], 1.0)), "", True) for each in asides]


def _are_floors(drawing: Drawing, parts: Sequence[Bounds], roles: Roles, spot: Spot, *, shares_axes: bool) -> bool:
    """Of parts with no titles. Wings share their axes too, but do not repeat their names."""
    two = [drawing.within(_around(each, parts)) for each in parts[:2]]
    if not shares_axes:
        return _repeats(two, roles)
    xs, ys = grid_of(axes_in(drawing.on(roles["axes"])))
    is_repeated = bool(repeated_names(xs, ys))
    if not is_repeated and xs and all(sum(bool(axis.name) for axis in own) > 0.7 * len(own) for own in (xs, ys)):
        return False
    question = Text("{count} plans with no title stand on the same axes. Are they different floors?", count=len(parts))
    choices = {"several": Text("Yes, a floor each"), "one": Text("No, they are parts of one floor")}
    return spot.ask("plans", question, choices, "several" if is_repeated else None) == "several"


def _levels(drawing: Drawing, spot: Spot) -> list[float]:
    """Those at which beams or slabs lie flat, from the top down."""
    flat = drawing.only(drawing.boxes[:, 5] - drawing.boxes[:, 2] < 0.05)
    if not len(flat.paths) or numpy.ptp(flat.boxes[:, 2]) < _LEAST_STOREY - 0.01 or not len(flat.segments):
        return []
    heights, lengths = flat.boxes[flat.segments[:, 4].astype(int), 2].round(2), lengths_of(flat.segments)
    drawn, owners = numpy.unique(heights, return_inverse=True)
    sums, found = numpy.bincount(owners, lengths), list[float]()
    # The full ones first, so that a stray line gives no floor its height.
    for _, level in sorted(
        zip((sums >= _LEAST_SHARE * sums.max()).tolist(), drawn.tolist(), strict=True), reverse=True
    ):
        found += [level] if all(abs(each - level) >= _LEAST_STOREY for each in found) else []
        if len(found) > MOST_PLANS:
            return []
    nearest = abs(heights[:, None] - found).argmin(axis=1)
    sums = numpy.bincount(nearest, lengths)
    floors = (
        level
        for at, level in enumerate(found)
        if sums[at] >= _LEAST_SHARE * sums.max() or _is_floor(level, flat.segments[nearest == at], spot)
    )
    return sorted(floors, reverse=True)


def _is_floor(level: float, segments: Array, spot: Spot) -> bool:
    """A few members may be the roof of a stair, but those in one line enclose nothing."""
    hull, name = shapely.MultiPoint(segments[:, :4].reshape(-1, 2)).convex_hull, f"{level:+.2f}"
    question = Text("Only a few lines are drawn at Z = {height} m. Are they a floor?", height=name)
    choices = {"floor": Text("Yes, a floor"), "stray": Text("No, they are of the nearest floor")}
    answer = spot.ask(f"z{level:.2f}", question, choices, "stray" if hull.buffer(-0.65).is_empty else None)
    if answer == "stray":
        spot.warn(Text("The lines at Z = {height} m are taken as part of the nearest floor.", height=name))
    return answer == "floor"


def _at_level(drawing: Drawing, level: float, levels: Sequence[float]) -> Part:
    """With what reaches up to it. Axes and texts that are drawn only once are every floor's."""

    def is_own(heights: Array, layers: Array) -> Array:
        nearest = numpy.array(levels)[abs(heights[:, None] - levels).argmin(axis=1)]
        once = [layer for layer in set(layers.tolist()) if len(set(nearest[layers == layer].tolist())) == 1]
        return numpy.asarray((nearest == level) | numpy.isin(layers, once))

    own = drawing.only(
        is_own(drawing.boxes[:, 5], drawing.paths[:, 1]), is_own(drawing.texts[:, 2], drawing.texts[:, 6])
    )
    return Part(own, f"N{level:+.2f}")


def _widest_bay(boxes: Array) -> float:
    """Columns alone leave a gap at every bay."""
    spots = numpy.asarray(shapely.points(numpy.unique(((boxes[:, :2] + boxes[:, 2:]) / 2).round(), axis=0)))
    if len(spots) < 2:
        return math.inf
    distances = shapely.STRtree(spots).query_nearest(spots, exclusive=True, return_distance=True)[1]
    return max(2.2 * float(numpy.percentile(distances, 75)), 9.0)


def _apart(boxes: Array, gap: float, depth: int) -> Iterator[Array]:
    for way in (0, 1) if depth < 6 and len(boxes) else ():
        ordered = boxes[numpy.argsort(boxes[:, way])]
        cuts = numpy.flatnonzero(ordered[1:, way] - numpy.maximum.accumulate(ordered[:-1, way + 2]) > gap) + 1
        if len(cuts):
            yield from (each for part in numpy.split(ordered, cuts) for each in _apart(part, gap, depth + 1))
            return
    yield from [boxes] if len(boxes) else []


def _bounds(boxes: Array) -> Bounds:
    return *boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist()


def _size(bounds: Bounds) -> float:
    return math.dist(bounds[:2], bounds[2:])


def _gap(one: Sequence[float], other: Sequence[float]) -> float:
    return math.hypot(*(max(one[way] - other[way + 2], other[way] - one[way + 2], 0) for way in (0, 1)))


def _around(bounds: Bounds, others: Sequence[Bounds], most: float = 3 * _MARGIN) -> list[float]:
    margin = min([most, *(_gap(bounds, other) / 2 for other in others if other != bounds)])
    return [bounds[0] - margin, bounds[1] - margin, bounds[2] + margin, bounds[3] + margin]


def _titles(parts: Sequence[Bounds], writings: Sequence[Writing]) -> list[str]:
    """The largest of those that are nearest to each. A title is more often under its plan than over it."""
    found: list[list[tuple[float, bool, float, str]]] = [[] for _ in parts]
    for words, (x, y), height, _ in writings:
        if parts and len(words) <= 80 and _TITLE.search(folded(words)):
            gap, index = min(
                (_gap(each, (x, y, x, y)) * (1.5 if y > each[3] else 1), at) for at, each in enumerate(parts)
            )
            if gap <= _size(parts[index]) / 2 + 5:
                found[index].append((round(height, 2), bool(rank_of(_name(words)) or several(words)), -gap, words))
    return [max(own)[3] if own else "" for own in found]


def _name(title: str) -> str:
    name = _PREAMBLE.sub("", title).strip(" -:") or title
    name = name.capitalize() if name.isupper() and len(name) > 4 else name
    return excerpt(name, 100)


def _joined_to_plans(parts: Sequence[Bounds], are_plans: Sequence[bool]) -> list[Bounds]:
    found = list(itertools.compress(parts, are_plans))
    for part in (each for each, is_plan in zip(parts, are_plans, strict=True) if not is_plan):
        index = min(range(len(found)), key=lambda at: _gap(found[at], part))
        if _gap(found[index], part) < _MARGIN:
            found[index] = _bounds(numpy.array([found[index], part]))
    return found


def _repeats(two: Sequence[Drawing], roles: Roles) -> bool:
    """Whether they have the same axes, or the same columns."""
    one, other = ({axis.name for axis in axes_in(each.on(roles["axes"]))} - {""} for each in two)
    if one and other:
        return len(one & other) > 0.7 * min(len(one), len(other))
    points = [[x.point for x in columns_in(each.on(roles["columns"]), is_shared=False)[0]] for each in two]
    is_flat = any(len(own) < 4 or shapely.multipoints(own).convex_hull.area < 9 for own in points)
    return not is_flat and _most_common_shift(*points)[1] > 0.8 * min(map(len, points))


def shift_onto(
    axes: Sequence[Sequence[Placed]],
    points: Sequence[Point],
    to_axes: Sequence[Sequence[Placed]],
    to_points: Sequence[Point],
) -> Point | None:
    """What lays a plan on another: by the axes of the same name that did not move, or else by most supports."""
    shifts = [
        [
            other.place - one.place
            for one, other in itertools.product(own, theirs)
            if one.name and one.name == other.name
        ]
        for own, theirs in zip(axes, to_axes, strict=True)
    ]
    if all(shifts):
        x, y = (
            statistics.median_low([x for x in own if round(x, 2) == statistics.mode(round(y, 2) for y in own)])
            for own in shifts
        )
        return x, y
    points, to_points = (list({(round(x, 3), round(y, 3)) for x, y in own}) for own in (points, to_points))
    if not (points and to_points):
        return None
    shift, count = _most_common_shift(points, to_points)
    return shift if count >= max(2, 0.3 * min(len(points), len(to_points))) else None


def _most_common_shift(points: Sequence[Point], others: Sequence[Point]) -> tuple[Point, int]:
    """Of equally good ones, none at all, or else that which brings their lower left corners nearest."""
    own, theirs = (numpy.array(sorted(set(each))[:400]) for each in (points, others))
    shifts = (theirs[None] - own[:, None]).reshape(-1, 2)
    corner = theirs.min(axis=0) - own.min(axis=0)
    cells = Counter(map(tuple, (shifts / 0.05).round().tolist())).most_common(30)
    near = [shifts[(abs(shifts - numpy.multiply(cell, 0.05)) < 0.06).all(axis=1)] for cell, _ in cells]
    best = max(near, key=lambda each: (len(each), math.hypot(*each[0]) < 0.06, -math.dist(each[0], corner)))
    x, y = numpy.median(best, axis=0).tolist()
    return (x, y), len(best)


def size_in_words(drawing: Drawing, scale: float = 1) -> str:
    sides = numpy.ptp(drawing.points[:, :2], axis=0) * scale if len(drawing.points) else (0, 0)
    return " × ".join(figure(float(f"{side:.3g}")) for side in sides) + " m"
