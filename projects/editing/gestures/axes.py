"""Drawing, dragging, copying and deleting axes. They are on every floor."""

import itertools
from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.calculation import read
from loads.messages import InvalidError
from loads.plan import SAME, Grid, Line, Point, snapped
from loads.rules import Node
from projects.editing.axes import drag_axes, set_positions
from projects.editing.gestures.lines import APERTURES, keep_apertures, stretches_of
from projects.editing.gestures.sheet import Sheet, Survey
from projects.editing.identity import following
from projects.editing.items import new_id
from projects.editing.points import grid_from, plain_figure

# In metres.
_CLOSEST, _LONGEST_BAY = 0.05, 200
# An axis by the coordinate that it fixes, and where.
Axis = tuple[int, float]


def axis_through(points: Sequence[Point]) -> Axis:
    ways = [way for way in (0, 1) if len(points) == 2 and abs(points[0][way] - points[1][way]) <= SAME]
    if len(ways) != 1:
        raise InvalidError(_("An axis runs along X or along Y, between two points."))
    return ways[0], round(points[0][ways[0]], 3)


def position_of(grid: Grid, axis: tuple[int, int]) -> Axis:
    return axis[0], (grid.xs, grid.ys)[axis[0]][axis[1]]


def _grid(root: Node) -> Grid:
    return grid_from(plan := root.part("plan"), plan.raw)


def insert(root: Node, axes: Sequence[Axis], answer: str) -> Point:
    """Returns how far every point has gone, since metres are counted from the first axes."""
    shift = [0.0, 0.0]
    for way in (0, 1):
        old = _grid(root)
        after = list((old.xs, old.ys)[way])
        for place in (round(place, 3) for own, place in axes if own == way):
            after += [place] if all(abs(place - each) >= _CLOSEST - 1e-9 for each in after) else []
        if len(after) > len((old.xs, old.ys)[way]):
            bare = [
                (kind, x["id"])
                for kind in ("columns", "beams")
                for x in root.raw["plan"].get(kind, [])
                if _bares(x, old)
            ]
            set_positions(root.part("plan"), old, way, sorted(after), answer)
            shift[way] = -min(after)
            for kind, key in bare:
                if item := root.part("plan").item(kind, key):
                    item.raw["at"] = _whole(_grid(root))
    return shift[0], shift[1]


def _whole(grid: Grid) -> str:
    return f"{grid.name((0, 0))}:{grid.name((len(grid.xs) - 1, len(grid.ys) - 1))}"


def _bares(item: dict[str, object], grid: Grid) -> bool:
    """A grid that was started under a free plan has no members of its own, however it grows."""
    return bool(item.get("removed")) and not item.get("floor") and item.get("at") == _whole(grid)


def start_grid(sheet: Sheet, points: Sequence[Point], answer: str) -> None:
    """Its first axes go through the origin, so that nothing moves. The line's far end gives the bay the other way."""
    way, place = axis_through(points)
    sizes = [0.0, 0.0]
    sizes[1 - way] = round(max(point[1 - way] for point in points), 3)
    sizes[way] = place or sizes[1 - way]
    if not all(_CLOSEST <= size <= _LONGEST_BAY for size in sizes):
        cause = _(
            "A grid starts at the origin and grows to the right and upwards, so this axis cannot start one without "
            "moving the plan. Draw it within 200 m of the origin, on that side."
        )
        raise InvalidError(cause)
    root = sheet.root
    with following(root, answer):
        plan = root.part("plan").raw
        plan |= {"x_spacings": plain_figure(sizes[0]), "y_spacings": plain_figure(sizes[1])}
        for key in ("x_axes", "y_axes"):
            plan.pop(key, None)
        is_drawn = any(area.get("polygon") for floor in root.raw["floors"] for area in floor.get("areas", []))
        for kind in ("columns", "beams") if is_drawn or any(sheet.listing.items.values()) else ():
            plan.setdefault(kind, []).insert(0, {"id": new_id(), "at": _whole(_grid(root)), "removed": True})


def remove(root: Node, axes: Sequence[Axis], answer: str) -> Point:
    shift = [0.0, 0.0]
    for way in {way for way, _place in axes}:
        old = _grid(root)
        after = [place for place in (old.xs, old.ys)[way] if (way, place) not in axes]
        set_positions(root.part("plan"), old, way, after, answer)
        shift[way] = -after[0]
    return shift[0], shift[1]


def drag(sheet: Sheet, axes: Sequence[Axis], by: Point, answer: str) -> Point:
    root, shift = sheet.root, [0.0, 0.0]
    for way in sorted({way for way, _place in axes if round(by[way], 3)}):
        old = _grid(root)
        before = (old.xs, old.ys)[way]
        after = [snapped(place + round(by[way], 3)) if (way, place) in axes else place for place in before]
        if any(end - start < _CLOSEST - 1e-9 for start, end in itertools.pairwise(after)):
            raise InvalidError(_("An axis cannot be dragged onto or past the next one."))
        drag_axes(root.part("plan"), old, way, after, answer)
        shift[way] = -after[0]
    _keep_apertures(sheet, (shift[0], shift[1]))
    return shift[0], shift[1]


def _keep_apertures(before: Sheet, shift: Point) -> None:
    walls = {item.raw["id"]: item for item in before.listing.items["walls"] if any(map(item.raw.get, APERTURES))}
    if not walls:
        return
    root = before.root
    after = Sheet(root, before.view, before.scope, Survey(read(root.raw)))
    for item, raw in zip(after.listing.items["walls"], root.raw["plan"]["walls"], strict=True):
        if old := walls.get(raw["id"]):
            ends = [(each.start.point, each.end.point) for each in stretches_of(old.paths)]
            lines = [Line(*((x + shift[0], y + shift[1]) for x, y in own)) for own in ends]
            keep_apertures(before, raw, lines, [each.line for each in stretches_of(item.paths)])


def keys_of(root: Node, axes: Sequence[Axis], shift: Point) -> tuple[str, ...]:
    grid = _grid(root)
    return tuple(
        f"axis:{name}"
        for way, place in axes
        for name, at in zip((grid.x_names, grid.y_names)[way], (grid.xs, grid.ys)[way], strict=True)
        if abs(at - place - shift[way]) <= SAME
    )
