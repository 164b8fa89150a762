"""How much work a plan will be, from its text and its grid alone. `loads.effort` says in what unit."""

import itertools
import re
from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from loads.cache import kept
from loads.document import BeamChange, BearingWall, ColumnChange, Framing, OnFloors, Plan, entries_of
from loads.effort import FloorSpans
from loads.messages import InvalidError, Text, Words, folded
from loads.plan.grid import Grid, grid_of

_GRID = Text("the plan's columns and beams on every floor")
_SHAPES = Text("the plan's polygons, openings and changes")
_LOADS = Text("the plan's loads on their ranges of floors")
_FRAMING = tuple(key for key in entries_of(Framing) if key != "id")
_LINEAR = {"line", "wall", "beam"}

# Measured costs. Sharing a floor out, for each of its crossings and beams, is done once for floors that are alike.
_SHARING = 2.0
_CHARACTER = 0.01
_NAMED_BAY = 0.01
_OVERLAP = 0.05
_CORNER_BY_BAY = 0.005
_CUT = 3.0


class _Reach(NamedTuple):
    # The bays in the rectangle around some points, and the parts that axes cut the path through them into.
    bays: int
    cuts: int
    corners: int


def plan_effort(plan: Plan, floors: Sequence[Mapping[str, Any]], spans: FloorSpans) -> Iterator[tuple[Words, float]]:
    """The cost of reading a text comes before it is read, so that the caller can stop first."""
    try:
        grid = grid_of(plan)
    except InvalidError:
        return
    members = len(grid.xs) * len(grid.ys) + len(grid.segments)
    yield _GRID, members * len(floors)
    changes: list[ColumnChange | BeamChange | BearingWall] = [*plan.columns, *plan.beams, *plan.walls]
    areas = [[(area.get("bays"), area.get("polygon")) for area in floor.get("areas", ())] for floor in floors]
    blocks = [*(each.at for each in changes), *(each.bays for each in plan.openings)]
    polygons = [*(each.polygon for each in plan.openings), *(polygon for floor in areas for _, polygon in floor)]
    blocks += dict.fromkeys(bays for floor in areas for bays, _ in floor)
    texts = (*blocks, *polygons, *(load.at for load in plan.loads), *(transfer.to for transfer in plan.transfers))
    yield _SHAPES, _CHARACTER * sum(map(len, filter(None, texts)))
    yield _SHAPES, _NAMED_BAY * sum(_named(grid, text) for text in blocks if text)

    def floors_of(item: OnFloors) -> range:
        return spans.of(item.floor, item.to_floor, all_by_default=True)

    items = [(floors_of(item), item) for item in (*changes, *plan.openings)]
    yield _SHAPES, _NAMED_BAY * sum(len(on) for on, _ in items)
    edges = {end for on, _ in items for end in (on.start, on.stop)}
    seen: set[object] = set()
    for index, floor in enumerate(floors):
        if index in edges:
            seen.clear()
        slabs = (area.get("slab") for area in floor.get("areas", ()))
        if (likeness := (*map(floor.get, _FRAMING), *areas[index], *slabs)) not in seen:
            seen.add(likeness)
            yield _GRID, _SHARING * members
            yield _SHAPES, _shapes(grid, areas[index], [item for on, item in items if index in on])
    yield _LOADS, 0.1 * len(floors) * sum((transfer.to or "").count("%") for transfer in plan.transfers)
    outlines = [_outline(grid, floor) for floor in areas] if plan.loads else []
    for load in plan.loads:
        on, text = spans.of(load.floor, load.to_floor), load.at or ""
        if folded(text) in {"perimeter", "perimetro"}:
            yield _LOADS, _CUT * sum(outlines[on.start : on.stop])
        else:
            reach = _reach(grid, text)
            each = _CUT * (1 + reach.cuts) + (0 if load.kind in _LINEAR else reach.bays)
            yield _LOADS, each * len(on)


def _shapes(grid: Grid, areas: Sequence[tuple[str | None, str | None]], items: Sequence[Any]) -> float:
    polygons = [_reach(grid, polygon) for _, polygon in areas if polygon]
    holes = [_reach(grid, item.polygon) for item in items if getattr(item, "polygon", None)]
    voids = sum(_named(grid, item.bays) for item in items if getattr(item, "bays", None))
    changed = sum(_named(grid, item.at) for item in items if getattr(item, "at", None))
    pairs = (len(grid.bays) + len(polygons)) * (len(polygons) + len(holes) + voids)
    cutting = sum(_CUT * each.cuts + _CORNER_BY_BAY * each.corners * each.bays for each in (*polygons, *holes))
    return _OVERLAP * pairs + cutting + _NAMED_BAY * changed


def _outline(grid: Grid, areas: Sequence[tuple[str | None, str | None]]) -> int:
    blocks = sum(len(re.split(r"[\s;,]+", bays)) for bays, _ in areas if bays)
    polygons = sum(_reach(grid, polygon).cuts for _, polygon in areas if polygon)
    return 2 * (len(grid.xs) + len(grid.ys)) + 2 * blocks + polygons


@kept
def _named(grid: Grid, text: str) -> int:
    """The bays of each block, or the crossings of one that is a line, however often they are named."""
    count = 0
    try:
        for (i1, j1), (i2, j2) in grid.blocks(text):
            count += max(1, i2 - i1) * max(1, j2 - j1)
    except InvalidError:
        pass
    return count


@kept
def _reach(grid: Grid, text: str) -> _Reach:
    try:
        points = [grid.point(corner) for corner in re.split("[:;]", text) if corner.strip()]
    except InvalidError:
        # The lines before a faulty one are never shared out.
        points = []
    if len(points) < 2:
        return _Reach(0, 0, len(points))
    cells = [(bisect(grid.xs, x), bisect(grid.ys, y)) for x, y in points]
    across, along = (max(way) - min(way) + 1 for way in zip(*cells, strict=True))
    cuts = sum(1 + abs(i2 - i1) + abs(j2 - j1) for (i1, j1), (i2, j2) in itertools.pairwise(cells))
    return _Reach(across * along, cuts, len(points))
