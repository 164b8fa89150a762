"""What each tool adds to the plan."""

import itertools
from collections.abc import Sequence

from django.utils.translation import gettext as _
from shapely import Polygon

from loads.document import ROOF_KEYS
from loads.messages import InvalidError
from loads.plan import SAME, SLIP, Line, Point
from projects.editing.gestures import columns, lines, placed
from projects.editing.gestures.listing import Raw, grouped
from projects.editing.gestures.panels import enclosure_at, is_roof, set_use
from projects.editing.gestures.sheet import Part, Sheet, is_at
from projects.editing.gestures.slabs import Slabs, cleaned, is_same, overlap, polygon_from, rings_in

_LOADS = {
    "partition": "wall",
    "line_load": "line",
    "point_load": "point",
    "area_load": "pressure",
    "stair": "stair",
    "tank": "tank",
}


def draw(sheet: Sheet, kind: str, points: Sequence[Point], fields: Raw) -> None:
    points = [point for at, point in enumerate(points) if not at or not is_at(point, points[at - 1])]
    is_line = kind in {"beam", "wall", "partition", "line_load"}
    if len(points) < (2 if is_line or kind in {"stair", "area_load"} else 1):
        raise InvalidError(_("That needs more points."))
    if is_line and any(Line(*ends).length < 2 * SLIP for ends in itertools.pairwise(points)):
        raise InvalidError(_("Two of its points are the same."))
    if kind == "column":
        _columns(sheet, points, fields)
    elif kind in {"beam", "wall"}:
        if fields.pop("columns", False):
            columns.add(sheet, [Part("columns", {}, sheet.scope, [[point]]) for point in points])
        _lines(sheet, f"{kind}s", points, fields)
    elif kind in {"slab", "opening"}:
        polygon = polygon_from([points]) if points[1:] else cleaned(enclosure_at(sheet, points[0]))[0]
        if kind == "slab":
            _slab(sheet, polygon, fields)
        else:
            placed.put(sheet, [Part("openings", {}, sheet.scope, rings_in(polygon), is_polygon=True)])
    else:
        _load(sheet, kind, points, {"kind": _LOADS[kind]} | fields, is_line=is_line)


def _columns(sheet: Sheet, points: Sequence[Point], fields: Raw) -> None:
    """One that is there already takes the tool's options."""
    for point in points if fields else ():
        for part in columns.take(sheet, point, sheet.scope):
            part.fields |= fields
            columns.put_back(sheet, part)
    columns.add(sheet, [Part("columns", fields, sheet.scope, [[point]]) for point in points])


def _lines(sheet: Sheet, kind: str, points: Sequence[Point], fields: Raw) -> None:
    """A member for each leg. Whatever is there already takes the tool's options."""
    corners = [points[0]]
    for point, following in itertools.pairwise(points[1:]):
        corners += [point] if Line(corners[-1], following).distance(point) > SAME else []
    for ends in itertools.pairwise([*corners, points[-1]]):
        part = Part(kind, dict(fields), sheet.scope, [list(ends)])
        if fields and not _is_beyond_the_grids(sheet, part):
            alike = {x.raw.get("id", "") for x in sheet.listing.items[kind] if fields.items() <= x.raw.items()}
            there = lines.take(sheet, kind, part.lines, sheet.scope, spared=alike - {""}, bares=False)
            for each in there:
                each.fields |= fields
            lines.put_back(sheet, there)
        if kind == "walls" and "buildup" not in fields:
            # The next wall is mostly like the last.
            like = [*sheet.listing.items["walls"][-1:], *filter(None, [lines.twin_of(sheet, part)])]
            buildups = [each.raw["buildup"] for each in like if each.raw.get("buildup")]
            part.fields |= {"buildup": buildups[-1]} if buildups else {}
        lines.add(sheet, [part])
        sheet.made.append(part)


def _is_beyond_the_grids(sheet: Sheet, part: Part) -> bool:
    """A beam that does not run from crossing to crossing is a member of its own, and replaces the grid's under it."""
    items = sheet.listing.on("beams", sheet.scope) if part.kind == "beams" else None
    if items is None or all(map(sheet.crossing_at, part.paths[0])):
        return False
    return not any(part.lines[0].shared_with(x.line) for item in items for x in lines.stretches_of(item.paths))


def _slab(sheet: Sheet, polygon: Polygon, fields: Raw) -> None:
    """It takes its part from the areas that it overlaps. Each floor keeps its own use and build-up."""
    floors = [Slabs(sheet, floor) for floor in sorted(sheet.scope)]
    models = {each.floor: _model(each, polygon) for each in floors}
    in_view = dict(models[sheet.view] or {})
    if not sheet.plan:
        # Polygons count only in a project that has a plan.
        sheet.plan["frame"] = "frames"
    for slabs in floors:
        model = models[slabs.floor]
        own = {
            key: value
            for key, value in fields.items()
            if key == "slab" or model is None or model.get(key) in {None, in_view.get(key)}
        }
        if model is not None and (not slabs.is_placed(model) or is_same(slabs.shape_of(model), polygon)):
            area = model
        else:
            area = slabs.add_like(model or in_view, _("Area %(number)d") % {"number": 1})
        if not slabs.is_placed(area):
            slabs.carve(polygon, may_narrow=True)
            slabs.place(area, polygon, rings_in(polygon)[0])
        if area is not model and "occupancy" in own and not is_roof(sheet, own):
            for key in ROOF_KEYS:
                area.pop(key, None)
        if area.get("ridge"):
            own.pop("slab", None)
        if "occupancy" in own:
            set_use(sheet, area, own.pop("occupancy"))
        area |= own
        slabs.close()
        sheet.made.append(Part("areas", area, frozenset({slabs.floor}), []))


def _model(slabs: Slabs, polygon: Polygon) -> Raw | None:
    """An area that has no place yet, or else the one that the slab lies on, or the nearest."""
    if unplaced := next((area for area in slabs.areas if not slabs.is_placed(area)), None):
        return unplaced
    if under := slabs.under(polygon):
        return under[0][0]
    shapes = [(area, shape) for area in slabs.areas if not (shape := slabs.shape_of(area)).is_empty]
    nearest = min(shapes, key=lambda each: (round(each[1].distance(polygon), 2), -each[1].area), default=None)
    return nearest[0] if nearest else next(iter(slabs.areas), None)


def _load(sheet: Sheet, kind: str, points: Sequence[Point], fields: Raw, *, is_line: bool) -> None:
    if is_line or kind == "point_load" or not points[1:]:
        paths = [[list(points)]] if is_line else [[[point]] for point in points]
        placed.put(sheet, [Part("loads", dict(fields), sheet.scope, each) for each in paths])
        return
    polygon = polygon_from([points])

    def is_on_slab(floor: int) -> bool:
        layout = sheet.survey.layout.floors[floor]
        return any(overlap(piece.polygon, polygon) for own in layout.pieces.values() for piece in own)

    cut = dict(grouped(sheet.scope if kind == "stair" else (), is_on_slab)).get(True)
    if cut:
        placed.put(sheet, [Part("openings", {}, cut, rings_in(polygon), is_polygon=True)])
        sheet.made.clear()
    placed.put(sheet, [Part("loads", fields, sheet.scope, rings_in(polygon), is_polygon=True)])
