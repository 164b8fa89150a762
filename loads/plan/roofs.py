"""Where each roof with a ridge lies, and where its outer supports are."""

import itertools
from collections.abc import Iterator, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.document import Findings, Project
from loads.messages import InvalidError, Text
from loads.plan.layout import FloorLayout, Layout
from loads.plan.members import Frame
from loads.plan.shapes import FACE, SLIP, Point, union
from loads.plan.structure import Structure
from loads.rules import FloorLoads, Roof

_NOT_PLACED = Text("A roof with a ridge needs its place on the plan, which gives its span.")
_MOST_PURLINS, _MOST_ROOFS, _MOST_JOINTS = 400, 500, 30_000
_TOO_MANY = Text(
    "This passes the limit of {roofs} roofs with a ridge, or of {joints} crossings of a purlin and a truss. Each "
    "counts once for every check of wind on the building.",
    roofs=_MOST_ROOFS,
    joints=_MOST_JOINTS,
)


def roofs_of(
    project: Project, floors: Sequence[FloorLoads], plan: tuple[Layout, Structure] | None, findings: Findings
) -> tuple[Roof, ...]:
    found, joints = list[Roof](), 0
    winds = max(sum(check.kind == "wind_building" for check in project.checks), 1)
    for index, (source, floor) in enumerate(zip(project.floors, floors, strict=True)):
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
                frame = plan[1].floors[index][0].frame
                supports = _outer_supports(shape, across, layout, number, frame)
                bays = _bays(frame, across, supports, ends)
                longest = max(itertools.chain(*bays), default=0.0)
                found.append(Roof(index, source.areas[number], edges, supports, ends, number, area, longest))
                joints += len(found[-1].purlins) * (max(map(len, bays)) + 1)
                if _is_too_much(found, joints, winds):
                    raise InvalidError(_TOO_MANY, "ridge")
            if _is_too_much(found, joints, winds):
                return ()
    return tuple(found)


def _is_too_much(roofs: Sequence[Roof], joints: int, winds: int) -> bool:
    return len(roofs) * winds > _MOST_ROOFS or joints * winds > _MOST_JOINTS


def _bays(frame: Frame, across: int, supports: tuple[float, float], ends: tuple[float, float]) -> list[list[float]]:
    """Along each of some lines that run with the ridge, the distances between the beams and walls that cross it."""
    lines = [each.line for each in frame.beams] + [each.line for each in frame.walls]
    found = []
    for place in (supports[0] + (supports[1] - supports[0]) * (step + 0.5) / 8 for step in range(8)):
        crossings = {
            round(line.at((place - line.start[across]) / line.way[across])[1 - across], 6)
            for line in lines
            if (line.start[across] < place) != (line.end[across] < place)
        }
        under = sorted(each for each in crossings if ends[0] - FACE < each < ends[1] + FACE)
        found.append([round(b - a, 6) for a, b in itertools.pairwise(under)])
    return found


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
