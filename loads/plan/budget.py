"""Counting a project's members and loads before any is worked, since ranges and a grid multiply a small document."""

import itertools
from bisect import bisect
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

import shapely

from loads.cache import kept, reused
from loads.document import FloorRanges, Framing, Limit, Member, Project, check_count, floor_ranges
from loads.messages import InvalidError, Text, Words
from loads.plan.grid import Grid
from loads.plan.places import Blocks, Extent, Places, Points
from loads.plan.shapes import SAME, Line, shapes_of

LEVELS = Limit(200_000, Text("members, and bays under loads, on all floors together"))
_SHARES = Limit(2_000_000, Text("tributary areas and shares of transfers, on all floors together"))
_LOADS = Limit(500_000, Text("loads on members, on all floors together"))
_PARTS = Limit(67_000, Text("members and parts of lines to be shared out on the plan"))
_COMPARISONS = Limit(40_000_000, Text("corners and blocks of the plan, times the bays that each reaches"))

Counts = Iterator[tuple[Limit, int]]


def check_budget(project: Project, places: Places | None) -> int:
    """The count of `LEVELS`. Raises `PastLimitError`."""
    ranges, counts = floor_ranges(project.floors), Counter[Words]()
    of_plan = _of_plan(project, places, ranges) if places else ()
    for limit, count in itertools.chain(*(_of_member(member, ranges) for member in project.members), of_plan):
        counts[limit.what] += count
    for limit in (LEVELS, _SHARES, _LOADS, _PARTS, _COMPARISONS):
        check_count(limit, counts[limit.what])
    return counts[LEVELS.what]


@reused
def _of_member(member: Member, ranges: FloorRanges) -> list[tuple[Limit, int]]:
    on = [ranges.if_known(carry) for carry in member.carries]
    shares = sum([len(floors) for carry, floors in zip(member.carries, on, strict=True) if carry.kind == "tributary"])
    floors = set() if member.on_plan else set().union(*set(on))
    # A column weighs on the floors between those that load it, too.
    weighs = member.section or member.buildup or any(carry.kind == "section" for carry in member.carries)
    levels = max(floors) - min(floors) + 1 if floors and weighs else len(floors)
    return [(LEVELS, levels), (_SHARES, shares), (_LOADS, sum(map(len, on)) - shares)]


def _of_plan(project: Project, places: Places, ranges: FloorRanges) -> Counts:
    plan, grid = places.plan, places.grid
    members = len(grid.xs) * len(grid.ys) + len(grid.segments)
    yield LEVELS, members * len(project.floors)
    listed = zip(
        (*plan.columns, *plan.beams, *plan.walls), (*places.columns, *places.beams, *places.walls), strict=True
    )
    free = [(ranges.if_known(item, all_by_default=True), at) for item, at in listed if isinstance(at, Points)]
    spans = _spans(tuple([at for _, at in free]))
    yield LEVELS, sum(len(floors) * count for (floors, _), count in zip(free, spans, strict=True))
    lines = tuple([at for _, at in free if len(at.corners) > len(at.paths)])
    yield _SHARES, len(project.floors) * sum(len(each.shares or ()) for each in places.transfers)
    for load, place in zip(plan.loads, places.loads, strict=True):
        bays, cuts = _reach(place, grid, lines) if place else (0, 0)
        floors = len(ranges.if_known(load))
        yield _PARTS, floors * (1 + cuts)
        yield LEVELS, 0 if load.kind in {"line", "wall", "beam"} else floors * bays
    changes = [
        Extent(at if isinstance(at, Blocks) else None, None) for at in (*places.columns, *places.beams, *places.walls)
    ]
    items = zip((*plan.columns, *plan.beams, *plan.walls, *plan.openings), (*changes, *places.openings), strict=True)
    ranged = [(ranges.if_known(item, all_by_default=True), extent) for item, extent in items]
    yield _COMPARISONS, sum(extent.bays.size for _, extent in ranged if extent.bays)
    # Floors that are alike are shared out once.
    edges, seen = {end for floors, _ in ranged for end in (floors.start, floors.stop)}, set[object]()
    ranged = [(floors, extent) for floors, extent in ranged if any(extent)]
    for index, (floor, areas) in enumerate(zip(project.floors, places.areas, strict=True)):
        if index in edges:
            seen.clear()
        framing = (getattr(floor, key) for key in Framing.model_fields if key != "id")
        if (likeness := (*framing, *[(area.bays, area.polygon, area.slab) for area in floor.areas])) not in seen:
            seen.add(likeness)
            yield (
                _PARTS,
                members + sum(count for (floors, _), count in zip(free, spans, strict=True) if index in floors),
            )
            for extent in (*areas, *(extent for floors, extent in ranged if index in floors)):
                yield from _of_extent(extent, grid, lines)


def _of_extent(extent: Extent, grid: Grid, lines: tuple[Points, ...]) -> Counts:
    if extent.bays:
        yield _COMPARISONS, min(extent.bays.size, len(grid.bays))
    if extent.polygon:
        bays, cuts = _reach(extent.polygon, grid, lines)
        yield _PARTS, cuts
        yield _COMPARISONS, len(extent.polygon.corners) * bays


def _lines(place: Points) -> Sequence[Line]:
    with suppress(InvalidError):
        return place.lines
    return ()


@kept
def _tree(places: tuple[Points, ...]) -> shapely.STRtree:
    return shapely.STRtree(shapes_of([line for place in places for line in _lines(place)]))


@kept
def _spans(places: tuple[Points, ...]) -> list[int]:
    """For each item of free members, at most how many it is cut into where others cross it or stand on it."""
    check_count(_PARTS, sum(len(place.corners) for place in places))
    lines = [_lines(place) for place in places]
    points = [shapely.Point(x) for place, own in zip(places, lines, strict=True) if not own for x in place.corners]
    tree, whole, found = shapely.STRtree([*shapes_of(list(itertools.chain(*lines))), *points]), 0, []
    for place, own in zip(places, lines, strict=True):
        cuts = 0
        for line in own:
            inner = line.part(3 * SAME, line.length - 3 * SAME).shape
            cuts += len(tree.query(inner, predicate="dwithin", distance=SAME))
            check_count(_SHARES, whole + cuts)
        found.append(cuts or len(place.corners))
        whole += cuts
    return found


def _reach(place: Points, grid: Grid, lines: tuple[Points, ...]) -> tuple[int, int]:
    """The bays in the rectangle around a place, and the parts that the path through its points is cut into."""
    bays, cuts = _on_grid(place, grid)
    more = _among_lines(place, lines) if lines else 0
    return bays + more // 2, cuts + (more if place.is_perimeter or len(place.corners) > len(place.paths) else 0)


@kept
def _among_lines(place: Points, lines: tuple[Points, ...]) -> int:
    tree = _tree(lines)
    if place.is_perimeter:
        return int(4 * len(tree) ** 0.5)
    return len(tree.query(shapely.multipoints(place.corners).convex_hull, "intersects")) if place.corners[1:] else 0


@kept
def _on_grid(place: Points, grid: Grid) -> tuple[int, int]:
    if place.is_perimeter:
        return 0, max(2 * (len(grid.xs) + len(grid.ys)) - 1, 0)
    cells = [(bisect(grid.xs, x), bisect(grid.ys, y)) for x, y in place.corners]
    if len(cells) < 2:
        return 0, 0
    across, along = (max(way) - min(way) + 1 for way in zip(*cells, strict=True))
    return across * along, sum(1 + abs(i2 - i1) + abs(j2 - j1) for (i1, j1), (i2, j2) in itertools.pairwise(cells))
