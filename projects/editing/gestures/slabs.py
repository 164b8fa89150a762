"""A floor's areas as shapes: cutting parts out of them, and writing each shape as its bays or its polygon."""

import itertools
import re
from collections.abc import Sequence
from contextlib import suppress

import shapely
from django.utils.translation import gettext as _
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.messages import InvalidError
from loads.plan import (
    REST,
    SAME,
    Crossing,
    Line,
    Point,
    bay_pieces,
    blocks_at,
    common,
    less,
    points_at,
    polygons_in,
    solids_in,
    union,
)
from projects.editing.gestures.listing import Floors, Raw
from projects.editing.gestures.sheet import Sheet, is_at
from projects.editing.items import copied, new_id
from projects.editing.names import free_name
from projects.editing.roofs import not_in_parts

_PLACING = ("bays", "polygon")
_COPY = re.compile(r" \([0-9]{1,4}\)$")


def polygon_from(rings: Sequence[Sequence[Point]]) -> Polygon:
    """Two corners are opposite ones of a rectangle."""
    outer = list(rings[0][:-1] if len(rings[0]) > 2 and is_at(rings[0][0], rings[0][-1]) else rings[0])
    if len(outer) == 2:
        (x1, y1), (x2, y2) = outer
        outer = [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]
    if len(outer) < 3 or not solids_in(shapely.multipoints(outer).convex_hull):
        raise InvalidError(_("These corners enclose no area."))
    if not (polygon := Polygon(outer, rings[1:])).is_valid:
        raise InvalidError(_("The outline crosses itself. Go round it once, corner by corner."))
    return polygon


def rings_in(polygon: Polygon) -> list[list[Point]]:
    return [[(x, y) for x, y in ring.coords[:-1]] for ring in (polygon.exterior, *polygon.interiors)]


def overlap(one: BaseGeometry, other: BaseGeometry) -> list[Polygon]:
    return solids_in(common(one, other)) if one.intersects(other) else []


def is_same(one: BaseGeometry, other: BaseGeometry) -> bool:
    if one.is_empty or other.is_empty or max(abs(a - b) for a, b in zip(one.bounds, other.bounds, strict=True)) > 0.02:
        return False
    return not solids_in(less(one, other)) and not solids_in(less(other, one))


def cleaned(shape: BaseGeometry, kept: Sequence[Point] = ()) -> list[Polygon]:
    """The largest first, without cracks, spikes, or corners in the middle of a side, but for the `kept` ones."""
    whole = union(list(polygons_in(shape)))
    known = [*kept, *((x, y) for x, y in shapely.get_coordinates(whole).tolist())]
    for by in (SAME, -2 * SAME, SAME):
        whole = whole.buffer(by, join_style="mitre", mitre_limit=50)
    found = []
    for part in solids_in(whole):
        rings = [ring for each in rings_in(part) if len(ring := _straightened(each, known, kept)) > 2]
        found += solids_in(shapely.make_valid(Polygon(rings[0], rings[1:]))) if rings else []
    return sorted(found, key=lambda each: (-round(each.area, 4), each.bounds))


def _straightened(ring: list[Point], known: Sequence[Point], kept: Sequence[Point]) -> list[Point]:
    ring = [next((each for each in known if is_at(each, point)), point) for point in ring]
    for point in list(ring):
        at = ring.index(point)
        if len(ring) > 2 and Line(ring[at - 1], ring[(at + 1) % len(ring)]).distance(point) <= SAME:
            del ring[at]
    found = []
    for start, end in itertools.pairwise([*ring, *ring[:1]]):
        side = Line(start, end)
        inner = {x for x in kept if side.distance(x) <= SAME and not is_at(x, start) and not is_at(x, end)}
        found += [start, *sorted(inner, key=side.along)]
    return found


def polygon_text(sheet: Sheet, polygon: Polygon, floors: Floors) -> str:
    """Anticlockwise from its lowest corner. A rectangle goes by two corners, unless another is a column's."""
    texts = []
    for number, ring in enumerate(rings_in(polygon)):
        way = 1 if shapely.LinearRing(ring).is_ccw else -1
        corners = list(dict.fromkeys(sheet.corner(point, floors) for point in ring[::way]))
        first = min(range(len(corners)), key=lambda at: corners[at].point[::-1])
        corners = corners[first:] + corners[:first]
        points = [each.point for each in corners]
        is_box = len(points) == 4 and points[1::2] == [(points[2][0], points[0][1]), (points[0][0], points[2][1])]
        if is_box and not any(sheet.marks.has_column(each.text) for each in corners):
            corners = corners[::2]
        texts.append(("| " if number else "") + "; ".join(each.text for each in corners))
    # As the engine will read it, now that it is rounded.
    text = " ".join(texts)
    return text if points_at(text, sheet.marks).polygon else ""


def family_of(area: Raw) -> str:
    """The parts that were cut from an area are named after it."""
    return _COPY.sub("", area["name"])


class Slabs:
    """The areas of one floor. `close` it when done."""

    def __init__(self, sheet: Sheet, floor: int) -> None:
        self._sheet, self.floor, self.raw = sheet, floor, sheet.root.raw["floors"][floor]
        self.areas: list[Raw] = self.raw.setdefault("areas", [])
        overhangs = sheet.survey.layout.floors[floor].overhangs if sheet.grid.xs else ()
        self._bays = {bay: piece.polygon for bay, piece in bay_pieces(sheet.grid, overhangs).items()}
        self._was_rest = len(self.areas) == 1 and self.areas[0].get("bays")
        if self._bays and len(self.areas) == 1 and not self.is_placed(self.areas[0]):
            # A floor's only area covers the grid without saying so.
            self.areas[0]["bays"] = REST

    def close(self) -> None:
        if (
            len(self.areas) == 1
            and self.is_rest(self.areas[0])
            and not self._was_rest
            and not self.areas[0].get("polygon")
        ):
            del self.areas[0]["bays"]

    @staticmethod
    def is_placed(area: Raw) -> bool:
        return any(map(area.get, _PLACING))

    @staticmethod
    def is_rest(area: Raw) -> bool:
        return bool((area.get("bays") or "").strip() == REST)

    def _listed(self, area: Raw) -> set[Crossing]:
        with suppress(InvalidError):
            return set(blocks_at(area["bays"], self._sheet.grid).bays) if area.get("bays") else set()
        return set()

    def _polygon(self, area: Raw) -> Polygon:
        with suppress(InvalidError):
            return points_at(area["polygon"], self._sheet.marks).polygon if area.get("polygon") else Polygon()
        return Polygon()

    def corners_of(self, area: Raw) -> list[Point]:
        return [point for ring in rings_in(polygon) for point in ring] if (polygon := self._polygon(area)) else []

    def shape_of(self, area: Raw) -> BaseGeometry:
        """Before openings are cut."""
        own = self._polygon(area)
        if not area.get("bays"):
            return own
        if self.is_rest(area):
            free = self._bays.keys() - {bay for other in self.areas for bay in self._listed(other)}
            drawn = union([each for other in self.areas if (each := self._polygon(other))])
            bays = less(union([self._bays[bay] for bay in free]), drawn) if free else Polygon()
        else:
            bays = union([self._bays[bay] for bay in self._listed(area)])
        return union([each for each in (bays, own) if not each.is_empty])

    def under(self, shape: BaseGeometry) -> list[tuple[Raw, list[Polygon]]]:
        """The areas that have some of a shape, with their parts of it. The one that has most comes first."""
        near = {bay for bay, each in self._bays.items() if each.intersects(shape)}
        areas = [x for x in self.areas if self.is_rest(x) or x.get("polygon") or near & self._listed(x)]
        found = [(area, parts) for area in areas if (parts := overlap(self.shape_of(area), shape))]
        return sorted(found, key=lambda each: -round(sum(part.area for part in each[1]), 4))

    def is_open(self, shape: BaseGeometry) -> bool:
        """Whether openings leave nothing of it."""
        openings = self._sheet.survey.layout.floors[self.floor].openings
        return bool(openings) and not solids_in(less(shape, union(openings)))

    def whole_bays(self, shape: BaseGeometry) -> set[Crossing]:
        grown = shape.buffer(SAME, join_style="mitre")
        return {bay for bay, each in self._bays.items() if grown.covers(each)}

    def with_overhang(self, panel: Polygon) -> BaseGeometry:
        """A panel that is a whole bay stands for that bay, which reaches over the overhang beside it."""
        plain = bay_pieces(self._sheet.grid, (0, 0, 0, 0))
        return next((self._bays[bay] for bay, piece in plain.items() if is_same(piece.polygon, panel)), panel)

    def parts_of(self, shape: BaseGeometry, kept: Sequence[Point] = ()) -> tuple[set[Crossing], list[Polygon]]:
        """As few polygons as will do, beside whole bays."""
        bays, polygons = self.whole_bays(shape), cleaned(shape, kept)
        if not bays:
            return bays, polygons
        rest = cleaned(less(shape, union([self._bays[bay] for bay in bays])), kept)
        return (set(), polygons) if rest and len(polygons) <= len(rest) else (bays, rest)

    def place(self, area: Raw, shape: BaseGeometry, kept: Sequence[Point] = ()) -> None:
        """An area has one polygon, so each further one becomes an area like it. With no shape left, it goes."""
        bays, polygons = self.parts_of(shape, kept)
        # In the same words on every floor, or linked ones would come apart.
        texts = [polygon_text(self._sheet, each, self._sheet.scope) for each in polygons]
        self._write(area, " ".join(self._sheet.grid.blocks_of(bays)), texts[0] if texts else "")
        for text in texts[1:]:
            self._write(self.add_like(area), "", text)
        if not bays and not texts:
            self.remove(area)

    def _write(self, area: Raw, bays: str, polygon: str) -> None:
        # A typed size would no longer be true.
        area.pop("area", None)
        for key, text in zip(_PLACING, (bays, polygon), strict=True):
            area[key] = text
            if not text:
                del area[key]

    def lift(self, area: Raw) -> None:
        """It has no place until it is given one."""
        self._write(area, "", "")

    def remove(self, area: Raw) -> None:
        self.areas[:] = [each for each in self.areas if each is not area]

    def add_like(self, model: Raw, name: str = "") -> Raw:
        names = [each["name"] for each in self.areas]
        name = free_name(name, names, in_series=True) if name else free_name(family_of(model), names)
        fields = {key: value for key, value in model.items() if key not in {"id", "name", "area", *_PLACING}}
        self.areas.append({"id": new_id(), "name": name} | copied(fields))
        return self.areas[-1]

    def keep_whole(self, area: Raw, taken: BaseGeometry, *, may_narrow: bool = False) -> None:
        """Each part of a roof would get a ridge of its own. One that is narrowed keeps its whole length."""
        if not area.get("ridge"):
            return
        whole, along = self.shape_of(area), int(area["ridge"] == "y")
        left = [each for each in solids_in(less(whole, taken)) if not self.is_open(each)]
        if may_narrow and len(left) == 1:
            box = list(left[0].bounds)
            box[along::2] = whole.bounds[along::2]
            left = [] if is_same(left[0], common(whole, shapely.box(box[0], box[1], box[2], box[3]))) else left
        if left:
            raise not_in_parts(area, self.raw)

    def carve(
        self, shape: BaseGeometry, *, only: Raw | None = None, for_good: bool = False, may_narrow: bool = False
    ) -> None:
        """The area that takes the rest gives way by itself, unless nothing else is to lie there."""
        for area, parts in self.under(shape) if only is None else [(only, overlap(self.shape_of(only), shape))]:
            left = less(self.shape_of(area), union(parts))
            if parts:
                self.keep_whole(area, union(parts), may_narrow=may_narrow)
            if not self.is_rest(area) or for_good or not solids_in(left):
                self.place(area, left, self.corners_of(area))
            elif overlap(own := self._polygon(area), shape):
                polygons = cleaned(less(own, shape), self.corners_of(area))
                self._write(area, REST, "")
                for each in polygons:
                    self.place(self.add_like(area), each)

    def merge(self, into: Raw, area: Raw) -> bool:
        """Unless their shapes cannot be written as one area's."""
        shape = self.shape_of(area)
        if self.is_rest(into):
            if solids_in(less(shape, union(list(self._bays.values())))):
                return False
            self.remove(area)
            return True
        # A corner that both have was made by the cut between them.
        ones, others = self.corners_of(into), self.corners_of(area)
        kept = [
            x for own, other in ((ones, others), (others, ones)) for x in own if not any(is_at(x, y) for y in other)
        ]
        both = union([self.shape_of(into), shape])
        if len(self.parts_of(both)[1]) > 1:
            return False
        self.remove(area)
        self.place(into, both, kept)
        return True
