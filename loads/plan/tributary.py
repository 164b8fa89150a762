"""Sharing a floor out among its supports: from the slab to beams and walls, and from beam to beam to the columns."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept
from loads.messages import Text
from loads.numbers import figure
from loads.plan.balancing import balancing
from loads.plan.joints import Node, Skeleton, skeleton_of
from loads.plan.landings import land_evenly
from loads.plan.layout import Piece
from loads.plan.members import BadGeometryError, Fault, Frame
from loads.plan.panels import Panel, panels_of
from loads.plan.reactions import Division, Flow, Shares
from loads.plan.shapes import (
    SAME,
    SLIVER,
    Line,
    Point,
    are_boxes,
    common,
    halves,
    parts_in,
    polygons_in,
    solids_in,
    union,
)
from loads.plan.spanning import Corner, Direction, Region, Spanning
from loads.plan.spans import LoadPath, Support

# In metres: no slab is refused for reaching this far from its supports, times √2.
_LEAST_REACH = 3.0
# Of a unit load on a square metre: a moment that moves less than this to any member is left alone.
_NEGLIGIBLE = 0.002
_MOST_SIDES = 1500


class Spanned(NamedTuple):
    """A panel under one direction of span."""

    regions: Sequence[Region]
    tree: STRtree
    # Whether its ribs have nothing to span to, though it lies between supports.
    is_stranded: bool = False

    @property
    def cached_items(self) -> int:
        return 5 * len(self.regions)


class Share(NamedTuple):
    """The part of some slab that lies in one region."""

    region: Region
    part: Polygon
    # Whether that slab covers the region's whole panel.
    is_whole: bool


class Tributaries:
    def __init__(self, skeleton: Skeleton) -> None:
        self.outline, self.path = skeleton.outline, LoadPath(skeleton)
        self.panels = panels_of(self.path)
        self.spanning = Spanning(self.panels)
        self._tree = STRtree([panel.polygon for panel in self.panels])

    @property
    def cached_items(self) -> int:
        return 15 * (len(self.path.spans) + len(self.path.walls) + len(self.path.columns))

    @cached_property
    def faults(self) -> list[Fault]:
        return [*self.path.faults, *(fault for part in polygons_in(self.outline) if (fault := self._unheld(part)))]

    @cached_property
    def _boxes(self) -> Mapping[tuple[float, ...], Panel]:
        """The panels that are rectangles along X and Y, by their bounds."""
        polygons = self._tree.geometries
        own = zip(shapely.bounds(polygons).tolist(), self.panels, are_boxes(polygons), strict=True)
        return {tuple(bounds): panel for bounds, panel, is_box in own if is_box and solids_in(panel.polygon)}

    def panels_in(self, shape: BaseGeometry) -> list[Panel]:
        return [self.panels[index] for index, part, _ in parts_in(self._tree, shape) if solids_in(part)]

    def _unheld(self, part: Polygon) -> Fault | None:
        panels, path = self.panels_in(part), self.path
        for panel in (panel for panel in panels if len(panel.sides) > _MOST_SIDES):
            cause = Text(
                "The panel at {place} has more than {most} sides.", place=place_of_panel(panel), most=_MOST_SIDES
            )
            return Fault(cause, panel.polygon)
        supports = {support for panel in panels for support in panel.supports}
        points = [column.position for panel in panels for column in panel.posts]
        for support in supports:
            line = support.line
            points += [line.at(place) for place, _ in support.bearings] if support.bearings else [line.start, line.end]
        hull = shapely.multipoints(points).convex_hull if points else None
        corners = [(x, y) for x, y in part.exterior.coords]
        distances = shapely.distance(hull, shapely.points(corners)).tolist() if hull else [math.inf] * len(corners)
        reach, corner = max(zip(distances, corners, strict=True))
        usual = path.skeleton.longest_bay or self._longest_span(points, supports)
        if reach <= max(usual, _LEAST_REACH) * math.sqrt(2) + SAME:
            return None
        beyond = part - hull.buffer(_LEAST_REACH) if hull else part
        return Fault(Text("The slab at {place} has no support.", place=place_words(corner)), beyond)

    def _longest_span(self, points: Sequence[Point], supports: set[Support]) -> float:
        """What stands for a grid's longest bay."""
        spots = shapely.points(list(set(points))) if points else ()
        gaps = STRtree(spots).query_nearest(spots, exclusive=True, return_distance=True)[1] if len(spots) > 1 else ()
        return max([*gaps, *(each.line.length for each in supports if len(each.bearings) == 2)], default=0.0)

    @kept
    def spanned(self, panel: Panel, direction: Direction) -> Spanned:
        is_stranded, has_bands = False, any(support.kind == "band" for support in panel.supports)
        if direction is None or (panel.is_on_points and has_bands):
            regions = self.spanning.two_way(panel)
        else:
            regions, rest = self.spanning.one_way(panel, direction)
            # An overhang hangs from its edge whichever way the slab behind it spans.
            others, shape = self.spanned(panel, None).regions if rest else (), union(rest)
            is_stranded = not regions and not has_bands and any(each.levers for each in others)
            for each in others:
                regions += [
                    Region(x, panel, each.to, False, each.overhang) for x in solids_in(common(each.polygon, shape))
                ]
        return Spanned(regions, STRtree([each.polygon for each in regions]), is_stranded)

    def shares_of(self, shape: BaseGeometry, direction: Direction, *, is_thin: bool = False) -> list[Share]:
        # A bay of a grid is usually one panel.
        if (panel := self._boxes.get(shape.bounds)) and abs(shape.area - panel.polygon.area) < SLIVER / 100:
            return [Share(region, region.polygon, True) for region in self.spanned(panel, direction).regions]
        found = []
        for index, inside, size in parts_in(self._tree, shape):
            panel = self.panels[index]
            if is_thin or (size > SAME * panel.polygon.length) or solids_in(inside):
                spanned = self.spanned(panel, direction)
                if panel.polygon.area - size < SAME * panel.polygon.length / 4:
                    found += [Share(region, region.polygon, True) for region in spanned.regions]
                    continue
                for number, parts, _ in parts_in(spanned.tree, union(list(polygons_in(inside)))):
                    found += [Share(spanned.regions[number], part, False) for part in polygons_in(parts)]
        return found

    @kept
    def slab(self, piece: Piece, direction: Direction) -> list[Share]:
        """Refuses a piece that is not all found among the regions, so that none of it is lost in silence."""
        polygon = piece.polygon
        found = self.shares_of(polygon, direction) or self.shares_of(polygon, direction, is_thin=True)
        covered = sum([share.part.area for share in found])
        if abs(covered - piece.size) > 2 * SAME * polygon.length + 0.002 * piece.size:
            lost = max(polygons_in(polygon - union([x.part for x in found])), key=lambda x: x.area, default=polygon)
            place = place_words((lost.representative_point().x, lost.representative_point().y))
            raise BadGeometryError(Text("The slab at {place} has no support.", place=place), lost)
        return found

    @kept
    def divided(self, pieces: tuple[Piece, ...], direction: Direction) -> Division:
        """In square metres."""
        flow, shares = Flow(self.path), [share for piece in pieces for share in self.slab(piece, direction)]
        # Edges that are the same only to within the tolerance leave slivers, whose load is not dropped.
        covered = sum([share.part.area for share in shares])
        weight = sum([piece.size for piece in pieces]) / covered if covered else 0.0
        for region, part, is_whole in shares:
            land_evenly(flow, region, part, weight, is_placed=False, is_whole=is_whole)
        return flow.settled()

    def balanced(
        self, couples: Mapping[Panel, Point], negligible: float = _NEGLIGIBLE
    ) -> tuple[Shares, dict[str, float]]:
        """What these couples move from member to member, and the moments that are left in lone supports."""
        found, fixities = Shares(), dict[str, float]()
        for panel, (x, y) in couples.items():
            if math.hypot(x, y) < negligible * 0.1:
                continue
            if (units := self._balancing(panel)) is None:
                # A band has no name, but its columns have.
                names = [
                    name for each in panel.supports for name in ([each.name] if each.name else sorted(each.columns))
                ]
                fixities[", ".join(dict.fromkeys([*names, *(column.name for column in panel.posts)]))] = math.hypot(
                    x, y
                )
                continue
            own = Shares().add(units[0], x).add(units[1], y)
            if max(map(abs, (*own.vertical.values(), *own.offsets.values())), default=0.0) >= negligible:
                found.add(own)
        return found, fixities

    @kept
    def _balancing(self, panel: Panel) -> tuple[Shares, Shares] | None:
        beside = [other for support in panel.supports for other, _ in self.spanning.beside(support)]
        inner = panel.polygon.representative_point()
        whole = self.panels_in(min(polygons_in(self.outline), key=inner.distance))
        return balancing(self.path, ([panel], [panel, *beside], whole))

    @kept
    def catchments(self, piece: Piece, direction: Direction, of_beams: bool) -> list[tuple[str, Polygon]]:
        """For drawing: what spans to each beam, or what lies nearest to each column and wall along the load's way."""
        found, left = [], list[tuple[Support | Node, Polygon]]()
        for region, part, _ in self.slab(piece, direction):
            if isinstance(to := region.to, Corner):
                left.append((to.column if to.column and not of_beams else next((x for x, _ in to.supports), ""), part))
            elif to.near.support:
                left.append((to.near.support, part))
        if of_beams:
            return [(each.name, part) for each, part in left if isinstance(each, Support) and each.kind == "beam"]
        while left:
            taker, part = left.pop()
            if isinstance(taker, tuple):
                left.append((self.path.holders[taker][0][0], part))
            elif isinstance(taker, str) or taker.kind == "wall":
                found.append((taker if isinstance(taker, str) else taker.name, part))
            else:
                first, last = taker.bearings[0], taker.bearings[-1]
                parts = halves(part, taker.line, (first.place + last.place) / 2)
                left += [(x.node, y) for x, shape in zip((first, last), parts, strict=True) for y in polygons_in(shape)]
        return found

    @cached_property
    def _supports(self) -> tuple[list[Support], STRtree]:
        supports = [*self.path.walls, *self.path.spans]
        return supports, STRtree([each.line.shape for each in supports])

    def supports_along(self, line: Line, within: float) -> list[tuple[tuple[float, float], Support]]:
        """Each with the places on the line from which and to which it is. The nearest come first."""
        near = [(ends, x) for x in self.supports_near(line.shape, within) if (ends := line.shared_with(x.line, within))]
        return sorted(near, key=lambda each: round(abs(each[1].line.across(line.at(sum(each[0]) / 2))), 2))

    def supports_near(self, shape: BaseGeometry, within: float = SAME) -> list[Support]:
        """Walls first, then beams and bands."""
        supports, tree = self._supports
        return [supports[index] for index in sorted(tree.query(shape, predicate="dwithin", distance=within))]


def place_words(point: Point) -> Text:
    return Text(
        "x = {x} m, y = {y} m", x=figure(round(point[0], 2), digits=12), y=figure(round(point[1], 2), digits=12)
    )


def place_of_panel(panel: Panel) -> Text:
    inner = panel.polygon.representative_point()
    return place_words((inner.x, inner.y))


_tributaries = kept(Tributaries)


def tributaries_of(frame: Frame) -> Tributaries:
    """Floors that differ only in their sections share one."""
    return _tributaries(skeleton_of(frame))
