"""Where each roof with a ridge lies, and where its outer supports are."""

from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.document import Findings, Floor
from loads.messages import InvalidError, Text
from loads.plan.layout import FloorLayout, Layout
from loads.plan.members import Frame
from loads.plan.shapes import FACE, SLIP, Point, union
from loads.plan.structure import Structure
from loads.rules import FloorLoads, Roof

_NOT_PLACED = Text("A roof with a ridge needs its place on the plan, which gives its span.")
_MOST_PURLINS = 400


def roofs_of(
    sources: Sequence[Floor], floors: Sequence[FloorLoads], plan: tuple[Layout, Structure] | None, findings: Findings
) -> tuple[Roof, ...]:
    found = []
    for index, (source, floor) in enumerate(zip(sources, floors, strict=True)):
        for number, area in ((n, x) for n, x in enumerate(floor.slots) if x and source.areas[n].ridge):
            with findings.at("floors", index, "areas", number):
                if plan is None or not (layout := plan[0].floors[index]).pieces.get(number):
                    raise InvalidError(_NOT_PLACED, "ridge")
                across, shape = (
                    int(source.areas[number].ridge == "x"),
                    union([x.polygon for x in layout.pieces[number]]),
                )
                edges, ends = ((shape.bounds[way], shape.bounds[way + 2]) for way in (across, 1 - across))
                if edges[1] - edges[0] > _MOST_PURLINS * (source.areas[number].purlin_spacing or edges[1] - edges[0]):
                    raise InvalidError(
                        Text("This gives more than {most} purlins.", most=_MOST_PURLINS), "purlin_spacing"
                    )
                supports = _outer_supports(shape, across, layout, number, plan[1].floors[index][0].frame)
                found.append(Roof(index, source.areas[number], edges, supports, ends, number, area))
    return tuple(found)


def _supports_under(shape: BaseGeometry, frame: Frame) -> Iterator[Point]:
    """Its columns, and the ends of its walls."""
    points = [*(x.position for x in frame.columns), *(end for x in frame.walls for end in (x.line.start, x.line.end))]
    near = shapely.dwithin(shape, shapely.points(points), 2 * FACE).tolist() if points else []
    return (point for point, is_near in zip(points, near, strict=True) if is_near)


def _outer_supports(
    shape: BaseGeometry, across: int, layout: FloorLayout, number: int, frame: Frame
) -> tuple[float, float]:
    """Where another area goes on from an edge, the roof has no cantilever there."""
    start, end = shape.bounds[across], shape.bounds[across + 2]
    places = [min(max(point[across], start), end) for point in _supports_under(shape, frame)]
    if not places or max(places) - min(places) < (end - start) / 4:
        return start, end
    others = [x.polygon for other, pieces in layout.pieces.items() if other != number for x in pieces]
    bounds = [each.bounds for each in others if each.distance(shape) < SLIP]
    first = start if any(each[across] < start - SLIP for each in bounds) else min(places)
    return first, end if any(each[across + 2] > end + SLIP for each in bounds) else max(places)
