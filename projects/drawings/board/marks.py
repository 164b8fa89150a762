"""Every warning and refusal that has a place on a floor, as a mark there."""

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.document import floor_ranges, named, noun_of, place_of
from loads.messages import Joined, Notice, Path, Words
from loads.plan import Blocks, Fault, Line, Point, faults_in
from loads.rules import root_of
from projects.drawings.board.floor import FloorView, Member, key_of, paths_along, paths_of, sources_of
from projects.drawings.board.labels import Label, Layer, Seat
from projects.drawings.board.pen import Paths, Pen, corners_of, exactly, picking, rings_in

# More would bury the plan, and the list beside it has them all.
_MOST = 200
_LEADER = '<path class="leader" d="M0 0L-9 -9"/>'
_REFUSED = _LEADER + '<circle cx="-15" cy="-15" r="9"/><text x="-15" y="-10.5">!</text>'
_WARNED = _LEADER + '<path class="badge" d="M-15 -26l10.5 18h-21z"/><text x="-15" y="-10">!</text>'


class Mark(NamedTuple):
    point: Point
    # Of the thing that it is about, or else its own.
    key: str
    # Each with whether it stops the calculation.
    causes: tuple[tuple[str, bool], ...]
    shapes: tuple[BaseGeometry, ...]

    @property
    def refuses(self) -> bool:
        return any(refuses for _cause, refuses in self.causes)


class _Found(NamedTuple):
    point: Point
    key: str
    cause: Words
    refuses: bool = False
    shape: BaseGeometry | None = None


def marks_of(view: FloorView) -> list[Mark]:
    """One for each place, the refusals first."""
    found: dict[Point, list[_Found]] = {}
    for each in _Finder(view).all() if view.framed else ():
        found.setdefault((round(each.point[0], 2), round(each.point[1], 2)), []).append(each)
    marks = []
    for own in found.values():
        keys, causes = {each.key for each in own}, tuple({(str(each.cause), each.refuses): 0 for each in own})
        key = (len(keys) == 1 and own[0].key) or f"mark:{exactly([[own[0].point]])}"
        marks.append(Mark(own[0].point, key, causes, tuple(each.shape for each in own if each.shape)))
    return sorted(marks, key=lambda mark: not mark.refuses)[:_MOST]


def layer_of(pen: Pen, marks: Sequence[Mark]) -> Layer:
    parts = []
    for mark in reversed(marks):
        halos = "".join(_halo(pen, part) for shape in mark.shapes for part in shapely.get_parts(shape))
        sign = pen.sign(mark.point, _REFUSED if mark.refuses else _WARNED, more=picking(mark.key))
        words, style = "\n".join(cause for cause, _refuses in mark.causes), "refused" if mark.refuses else "warned"
        own = f'data-kind="mark" data-points="{exactly([[mark.point]])}" class="{style}" role="img"'
        parts.append(f"<g {own}><title>{escape(words)}</title>{halos}{sign}</g>")
    return Layer(["".join(parts)])


def room_for(marks: Sequence[Mark]) -> tuple[Label, ...]:
    return tuple([Label((), "", (Seat(mark.point, -15, 16),), (20, 20)) for mark in marks])


def _halo(pen: Pen, shape: BaseGeometry) -> str:
    if isinstance(shape, shapely.Polygon):
        return pen.path(rings_in(shape), "halo filled", closed=True)
    return pen.path([corners_of(shape)], "halo")


def _middle(paths: Paths) -> Point:
    """Of a point or a line: off its very middle, where its label is."""
    line = Line(paths[0][0], paths[0][:2][-1])
    return line.at(0.38 * line.length)


def _inside(shape: BaseGeometry) -> Point:
    point = shape.representative_point()
    return point.x, point.y


class _Finder:
    def __init__(self, view: FloorView) -> None:
        self.view, self.results = view, view.results

    def all(self) -> Iterator[_Found]:
        faults = self._faults()
        for fault in faults:
            yield _Found(_inside(fault.shape), self._key_of(fault), fault.cause, fault.refuses, fault.shape)
        takedown = self.results.takedown
        # A fault's problem is marked only on the floors that have that fault.
        told = {fault.cause for own in (takedown.faults if takedown else [faults]) for fault in own}
        for problems, refuses in ((self.results.problems, True), (self.results.doubts, False)):
            for problem in (each for each in problems if each.cause not in told):
                for point, key in self._of_item(problem.path):
                    yield _Found(point, key, self._with_field(problem.path, problem.cause), refuses)
        yield from self._warnings()

    def _faults(self) -> list[Fault]:
        takedown, structure, framed = self.results.takedown, self.results.structure, self.view.framed
        assert structure
        assert framed
        # With an item left out, the rest would seem to lack its support.
        own = takedown.faults[self.view.index] if takedown else () if structure.findings.problems else faults_in(framed)
        return [fault for fault in own if not fault.shape.is_empty]

    def _key_of(self, fault: Fault) -> str:
        keys = [key for _point, key in self._of_item(fault.path)]
        return keys[0] if len(keys) == 1 else ""

    def _with_field(self, path: Path, cause: Words) -> Words:
        node, name = root_of(dict(self.results.document)).along(path)
        field = node.field(name)
        return Joined((field.entry.label, cause), ": ") if field else cause

    def _warnings(self) -> Iterator[_Found]:
        view, takedown = self.view, self.results.takedown
        by_place: dict[Words, list[Notice]] = {}
        for notice in (each for each in self.results.noted if each.level == "warning"):
            for spot in (each for each in notice.spots if each.floor in {None, view.index}):
                own = [(spot.point, "")] if spot.point else self._of_item(spot.item) or self._of_name(spot.member)
                yield from (_Found(point, key, notice.text) for point, key in own)
            for place in () if notice.spots else notice.places:
                by_place.setdefault(place, []).append(notice)
        about: list[tuple[Sequence[Notice], list[tuple[Point, str]]]] = []
        for slab in view.slabs if by_place else ():
            path = "floors", view.index, "areas", slab.number
            if (place := place_of(self.results.document, path)) in by_place:
                about.append((by_place[place], self._of_item(path)))
        if any(isinstance(place, Joined) and place.parts[:1] == (noun_of("members"),) for place in by_place):
            places = {name: named("members", name) for name in view.members}
            about += [(by_place[place], self._of_name(name)) for name, place in places.items() if place in by_place]
        if takedown and view.planned:
            about += [(notices, self._of_name(name)) for name, notices in takedown.beam_notices.items()]
            about += [(notices, self._of_item(path)) for path, notices in view.planned.weighing.items() if notices]
        for notices, spots in about:
            yield from (_Found(*spot, each.text) for each in notices if each.level == "warning" for spot in spots)

    def _of_name(self, name: str) -> list[tuple[Point, str]]:
        return [self._of_member(self.view.members[name])] if name in self.view.members else []

    def _of_member(self, member: Member) -> tuple[Point, str]:
        return _middle(paths_of(member)), key_of(member)

    def _of_item(self, path: Path) -> list[tuple[Point, str]]:
        """Where the item that a path leads into is on this floor, with the key of what it makes there."""
        view = self.view
        match path:
            case ("floors", view.index, "areas", int(number), *_):
                return [(_off_middle(x.shape), x.key) for x in view.slabs if x.number == number]
            case ("plan", "openings", int(number), *_):
                return [(_off_middle(shapely.Polygon(x.paths[0])), x.key) for x in view.holes if x.number == number]
            case ("plan", "loads", int(), *_) | ("members", int(), "carries", int(), *_):
                key = view.address(path[: 3 if path[0] == "plan" else 4])
                if (load := view.loads.get(key)) is None:
                    return []
                return [
                    (_off_middle(load.shapes[0]) if load.shapes[0].area else _middle(paths_along(load.shapes)), key)
                ]
            case ("members", int(number), *_):
                return self._of_name(self.results.project.members[number].name)
            case ("plan", "columns" | "beams" | "walls" as kind, int(number), *_):
                made = [each for each in view.members.values() if path[:3] in sources_of(each)]
                return [self._of_member(each) for each in made[:1]] or self._as_typed(kind, number)
        return []

    def _as_typed(self, kind: str, number: int) -> list[tuple[Point, str]]:
        """Of a member's item that makes nothing: its first point, if it has one."""
        assert self.results.layout
        places = self.results.layout.places
        item, place = getattr(places.plan, kind)[number], getattr(places, kind)[number]
        floors = floor_ranges(self.results.project.floors).if_known(item, all_by_default=True)
        if place is None or (floors and self.view.index not in floors):
            return []
        points = (
            [place.grid.position(first) for first, _ in place.corners] if isinstance(place, Blocks) else place.corners
        )
        return [(point, self.view.address(("plan", kind, number))) for point in points[:1]]


def _off_middle(polygon: BaseGeometry) -> Point:
    """Inside it, and clear of its label."""
    (x, y), (left, _, _, top) = _inside(polygon), polygon.bounds
    aside = (x + left) / 2, (y + top) / 2
    return aside if shapely.contains_xy(polygon, *aside) else (x, y)
