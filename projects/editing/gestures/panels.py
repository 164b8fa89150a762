"""Turning one panel's span, or giving it a use: it is split off its area, and joins it again once it is like it."""

import itertools
from collections.abc import Callable

import shapely
from django.utils.translation import gettext as _
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.calculation import calculate_draft
from loads.document import SLAB
from loads.messages import InvalidError
from loads.plan import Direction, Line, Point, direction_of, less, meetings, polygons_in, solids_in, union
from loads.rules import Node, changing_use, material
from projects.editing.gestures.listing import Raw
from projects.editing.gestures.sheet import Part, Sheet
from projects.editing.gestures.slabs import Slabs, family_of, is_same, rings_in
from projects.editing.points import plain_figure
from projects.editing.roofs import not_in_parts, spans_along_ridge

_OWN = {"id", "name", "area", "bays", "polygon", "remembered", "slab"}


def panel_at(sheet: Sheet, point: Point) -> Polygon | None:
    spot = shapely.Point(point)
    return next((x.polygon for x in sheet.survey.tributaries(sheet.view).panels if x.polygon.intersects(spot)), None)


def slab_at(sheet: Sheet, point: Point) -> tuple[Raw, Polygon] | None:
    """The area at a point, and its part of the panel there. That is what the plan shows as a panel."""
    slabs, panel, spot = Slabs(sheet, sheet.view), panel_at(sheet, point), shapely.Point(point)
    found = [(area, part) for area, parts in (slabs.under(panel) if panel else ()) for part in parts]
    slabs.close()
    return next(((area, part) for area, part in found if part.intersects(spot) and not slabs.is_open(part)), None)


def enclosure_at(sheet: Sheet, point: Point) -> Polygon:
    """What beams, walls and the edges of slabs close around a point, whether or not it has a slab."""
    if panel := panel_at(sheet, point):
        return panel
    path, grid = sheet.survey.tributaries(sheet.view).path, sheet.grid
    rings = [ring for part in polygons_in(path.skeleton.outline) for ring in rings_in(part)]
    lines = [each.line for each in (*path.walls, *path.beams)]
    lines += [Line(*ends) for ring in rings for ends in itertools.pairwise([*ring, ring[0]])]
    # The grid's beams will come with the slab.
    for own in (lines, lines + [Line(*map(grid.position, each)) for each in grid.segments] if grid.xs else []):
        edges = (
            {tuple(sorted(ends)) for points in meetings(tuple(own)) for ends in itertools.pairwise(points)}
            if own
            else ()
        )
        faces = shapely.polygonize([shapely.LineString(each) for each in sorted(edges) if each[0] != each[1]])
        if face := next((each for each in solids_in(faces) if each.intersects(shapely.Point(point))), None):
            return face
    raise InvalidError(_("No beams or walls close a panel around that point. Draw its corners instead."))


def direction_text(direction: Direction) -> str:
    if direction is None:
        return "two_way"
    angle = round(direction % 180, 3) % 180
    return {0.0: "x", 90.0: "y"}.get(angle) or f"{plain_figure(angle)} deg"


def typed_direction(sheet: Sheet, floor: int, area: Raw) -> Direction:
    text = area.get("slab") or sheet.root.raw["floors"][floor].get("slab") or sheet.plan.get("slab")
    return direction_of(SLAB.read(text, sheet.root.code.convention("si"))) if text else None  # type: ignore[arg-type]


def rib_directions(document: Raw) -> dict[str, Direction]:
    """By the id of each area whose ribs were given no one direction: that which the engine takes."""
    takedown = calculate_draft(document, solves=False).takedown
    zones = (
        (zone for floor in takedown.plan.floors for zone in floor.areas if zone.rib_ways)
        if takedown and takedown.plan
        else ()
    )
    return {document["floors"][x.source[1]]["areas"][x.source[3]]["id"]: x.direction for x in zones}


class _Panel:
    """The one at a point of the floor in view, and what lies in the same place on the other floors."""

    def __init__(self, sheet: Sheet, point: Point, ribs: dict[str, Direction]) -> None:
        self.sheet, self.ribs = sheet, ribs
        if (found := slab_at(sheet, point)) is None:
            raise InvalidError(_("There is no slab there."))
        self.area, self.polygon = found
        self.slabs = {floor: Slabs(sheet, floor) for floor in sorted(sheet.scope)}
        sheet.made.append(Part("panel", {}, sheet.scope, [[point]]))

    def direction(self, floor: int, area: Raw) -> Direction:
        typed = typed_direction(self.sheet, floor, area)
        return self.ribs.get(area["id"]) if typed is None and not area.get("slab") else typed

    def _likeness(self, floor: int, area: Raw) -> Raw:
        direction = self.direction(floor, area)
        return {key: x for key, x in area.items() if key not in _OWN and x} | {"slab": direction_text(direction)}

    def kin(self, floor: int, area: Raw) -> list[Raw]:
        return [
            x
            for x in self.slabs[floor].areas
            if x is not area and family_of(x) == family_of(area) and Slabs.is_placed(x)
        ]

    def change(self, edit: Callable[[int, Raw], None]) -> None:
        for floor, slabs in self.slabs.items():
            shape, changed = slabs.with_overhang(self.polygon), []
            for area, parts in slabs.under(shape):
                if slabs.is_open(union(parts)):
                    continue
                if area.get("ridge") or self.area.get("ridge"):
                    # A roof with a ridge changes whole, and only with one that is in view.
                    if area.get("ridge") and self.area.get("ridge"):
                        edit(floor, area)
                    continue
                edited = dict(area)
                edit(floor, edited)
                if family_of(edited) != family_of(area) or self._likeness(floor, edited) != self._likeness(floor, area):
                    changed.append(self._split(slabs, area, union(parts), edited))
            for area in changed:
                self._join(slabs, area)
            slabs.close()

    def _split(self, slabs: Slabs, area: Raw, shape: BaseGeometry, edited: Raw) -> Raw:
        whole = slabs.shape_of(area)
        # An area cannot be all opening, so a well that would be left by itself goes with the panel.
        shape = union([shape, *filter(slabs.is_open, solids_in(less(whole, shape)))])
        is_whole = is_same(whole, shape)
        if is_whole and family_of(edited) == family_of(area):
            area.clear()
            area.update(edited)
            return area
        corners = slabs.corners_of(area)
        slabs.carve(shape, only=area)
        piece = slabs.add_like(edited)
        if edited["id"] in self.ribs:
            self.ribs[piece["id"]] = self.ribs[edited["id"]]
        slabs.place(piece, shape, corners)
        for each in self.kin(slabs.floor, area) if area["id"] in self.ribs else ():
            self.ribs.setdefault(each["id"], self.ribs[area["id"]])
        return piece

    def _join(self, slabs: Slabs, area: Raw) -> None:
        """Only with parts of the same area, so that no area that the engineer named is lost in another."""
        likeness = self._likeness(slabs.floor, area)
        while any(each is area for each in slabs.areas):
            alike = [x for x in self.kin(slabs.floor, area) if self._likeness(slabs.floor, x) == likeness]
            order = {x["id"]: (not slabs.is_rest(x), at) for at, x in enumerate(slabs.areas)}
            pairs = (sorted((area, other), key=lambda each: order[each["id"]]) for other in alike)
            if (joined := next((first for first, last in pairs if slabs.merge(first, last)), None)) is None:
                return
            area = joined


def turn(sheet: Sheet, point: Point) -> None:
    """Ribs turn by a right angle. A slab that spans both ways goes to X, to Y and back."""
    ribs = rib_directions(sheet.root.raw)
    panel, view = _Panel(sheet, point, dict(ribs)), sheet.view
    if panel.area.get("ridge"):
        raise spans_along_ridge(panel.area)
    now, kin = panel.direction(view, panel.area), panel.kin(view, panel.area)
    if kin:
        was_two_way = any(panel.direction(view, each) is None for each in kin)
    else:
        was_two_way = not _has_ribs(sheet, panel.area) and typed_direction(sheet, view, {}) is None
    wanted = 0.0 if now is None else None if now == 90 and was_two_way else (now + 90) % 180

    def edit(floor: int, area: Raw) -> None:
        usual = typed_direction(sheet, floor, {})
        area["slab"] = direction_text(wanted)
        if direction_text(usual) == area["slab"] and (usual is not None or not _has_ribs(sheet, area)):
            del area["slab"]

    panel.change(edit)
    _keep_ribs(sheet, panel.ribs)


def _has_ribs(sheet: Sheet, area: Raw) -> bool:
    """In one direction only."""
    layers = (x for each in sheet.survey.project.buildups if each.name == area.get("buildup") for x in each.layers)
    for layer in layers:
        row = material(getattr(layer, "material", None) or "")
        if layer.kind == "ribbed" or (row and row.pattern == "ribbed"):
            return True
    return False


def _keep_ribs(sheet: Sheet, before: dict[str, Direction]) -> None:
    """The engine chooses one direction for all of a floor's ribs, and might choose another for those that are left."""
    after = rib_directions(sheet.root.raw) if before else {}
    for area in (area for floor in sheet.scope for area in sheet.root.raw["floors"][floor]["areas"]):
        if area["id"] in before and after.get(area["id"], before[area["id"]]) != before[area["id"]]:
            area["slab"] = direction_text(before[area["id"]])


def is_roof(sheet: Sheet, area: Raw) -> bool:
    row = sheet.root.code.tables.occupancy(area.get("occupancy") or "")
    return row is not None and "roof" in row.flags


def set_use(sheet: Sheet, area: Raw, occupancy: str) -> None:
    tables = sheet.root.code.tables
    if (row := tables.occupancy(occupancy)) is None:
        raise InvalidError(_("Choose an occupancy from the list."))
    if area.get("ridge") and "roof" not in row.flags:
        raise InvalidError(_("“%(name)s” has a ridge, so it needs a roof's occupancy.") % {"name": area["name"]})
    if row is not tables.occupancy(area.get("occupancy") or ""):
        with changing_use(Node("areas", area, sheet.root)):
            area.pop("serves", None)
            area["occupancy"] = occupancy


def use(sheet: Sheet, point: Point, occupancy: str, area_key: str) -> None:
    """An occupancy, or all that one of the floor's areas has. A roof stays a roof, unless the panel in view is one."""
    panel = _Panel(sheet, point, {})
    model = next(
        (x for x in panel.slabs[sheet.view].areas if area_key.rpartition("/")[2] == x["id"] or area_key == x["name"]),
        None,
    )
    if area_key and model is None:
        raise InvalidError(_("That is no longer in the project."))
    if model and (ridged := next((each for each in (panel.area, model) if each.get("ridge")), None)):
        raise not_in_parts(ridged, panel.slabs[sheet.view].raw)
    on_roof, name = is_roof(sheet, panel.area), model["name"] if model else ""

    def edit(floor: int, area: Raw) -> None:
        if floor != sheet.view and is_roof(sheet, area) != on_roof:
            return
        if not name:
            set_use(sheet, area, occupancy)
        elif own := next((each for each in panel.slabs[floor].areas if each["name"] == name), None):
            place = {key: area[key] for key in ("id", "bays", "polygon") if key in area}
            area.clear()
            area.update({key: value for key, value in own.items() if key not in {"bays", "polygon"}} | place)

    panel.change(edit)
    for slabs in panel.slabs.values() if name else ():
        _adopt(slabs, name)
        slabs.close()


def edit_panel(sheet: Sheet, polygon: Polygon, edit: Callable[[Raw], None]) -> None:
    inside = polygon.representative_point()
    panel = _Panel(sheet, (inside.x, inside.y), {})
    on_roof = is_roof(sheet, panel.area)
    panel.change(lambda floor, area: edit(area) if floor == sheet.view or is_roof(sheet, area) == on_roof else None)


def _adopt(slabs: Slabs, name: str) -> None:
    """An area that had no place yet takes that of the part that was named after it."""
    own = next((each for each in slabs.areas if each["name"] == name and not slabs.is_placed(each)), None)
    part = next((x for x in slabs.areas if own and x is not own and family_of(x) == family_of(own)), None)
    if own and part and len(slabs.areas) > 1:
        shape = slabs.shape_of(part)
        slabs.remove(part)
        slabs.place(own, shape)
