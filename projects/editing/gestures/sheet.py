"""The plan as one gesture finds it, and how that gesture writes points and names."""

import itertools
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.calculation import Read, read
from loads.document import Findings, Plan
from loads.messages import InvalidError
from loads.plan import (
    SAME,
    Crossing,
    Framed,
    Landmarks,
    Layout,
    Line,
    Point,
    Tributaries,
    faults_in,
    in_capitals,
    layout_of,
    places_of,
    structure_of,
    tributaries_of,
)
from loads.rules import Node
from projects.editing.gestures.listing import Corner, Floors, Item, Listing, Raw
from projects.editing.points import MEMBER_LISTS, PointNames, in_metres
from projects.editing.ranges import contents

_LETTERS = {"columns": "C", "beams": "V", "walls": "M"}
# In metres: as far as a plan's points may be from its origin.
_FURTHEST = 20_000


@dataclass(eq=False)
class Part:
    """Something that was lifted off the plan, or drawn, and is yet to be put down."""

    kind: str
    fields: Raw
    floors: Floors
    # A column's point, the lines of a beam, a wall or a load, or a polygon's outline and holes.
    paths: list[list[Point]]
    # The item that it was, whose place in the list it takes again, or the one that it was cut from.
    source: Item | None = None
    # Its crossing or its segment, if it is the grid's own.
    place: Any = None
    # As its corners were written.
    texts: dict[Point, str] = field(default_factory=dict)
    # Its point, or the ends of each of its lines, when it was lifted.
    came_from: tuple[tuple[Point, ...], ...] = ()
    is_polygon: bool = False

    @property
    def name(self) -> str:
        return str(self.fields.get("name") or "")

    @property
    def lines(self) -> list[Line]:
        return [Line(*ends) for path in self.paths for ends in itertools.pairwise(path)]


def fields_of(raw: Raw) -> Raw:
    return {key: value for key, value in contents(raw).items() if key not in {"at", "bays", "polygon"}}


def is_at(one: Point, other: Point) -> bool:
    return math.dist(one, other) <= SAME


class Survey:
    """A document's geometry, worked only as far as it is asked for."""

    def __init__(self, stage: Read) -> None:
        if stage.problems:
            raise InvalidError(_("The grid is incomplete. Mend its spacings and its axes first."))
        self.stage, self.project = stage, stage.project
        self.places = stage.places or places_of(stage.project.plan or Plan.model_construct(), stage.project.floors)

    @cached_property
    def layout(self) -> Layout:
        return layout_of(self.project.floors, self.places, Findings())

    @cached_property
    def framed(self) -> list[Framed]:
        return [own for own, _other in structure_of(self.layout, self.project).floors]

    def is_refused(self, floor: int) -> bool:
        return any(fault.refuses for fault in faults_in(self.framed[floor]))

    def tributaries(self, floor: int) -> Tributaries:
        return tributaries_of(self.framed[floor].frame)


class Sheet:
    """`survey` is of the plan as it was, and all else as the gesture has left it so far."""

    def __init__(self, root: Node, view: int, scope: Floors, survey: Survey | None = None) -> None:
        self.root, self.view, self.scope = root, view, scope
        self.survey = survey or Survey(read(root.raw))
        self.grid, self.plan, self.names = self.survey.places.grid, root.part("plan").raw, PointNames(root)
        self.listing = Listing(root.raw, self.survey.places, self.names, view)
        # Whether the grid's member is now at a crossing or a segment, by that and the floor.
        self.standing: dict[tuple[Any, int], bool] = {}
        self.marks = self.survey.places.landmarks
        # The floors on which something changed that is neither in a list of the plan nor an area.
        self.changed: set[int] = set()
        # What was put down, to be selected.
        self.made: list[Part] = []
        named = [*(item.raw for kind in MEMBER_LISTS for item in self.listing.items[kind]), *root.raw["members"]]
        self._taken = {in_capitals(each["name"]).partition(".")[0] for each in named if each.get("name")}

    def new_name(self, kind: str) -> str:
        """After the highest so far. Never one that reads as a crossing."""
        letter = _LETTERS[kind]
        numbers = [int(name[1:]) for name in self._taken if re.fullmatch(f"{letter}[0-9]{{1,6}}", name)]
        number = max(numbers, default=0) + 1
        while self.grid.find(name := f"{letter}{number}") or name in self._taken:
            number += 1
        self._taken.add(name)
        return name

    def has_name(self, kind: str, name: str, floors: Floors | None = None) -> bool:
        items = self.listing.on(kind, frozenset(range(len(self.root.raw["floors"]))) if floors is None else floors)
        return any(in_capitals(item.name) == in_capitals(name) for item in items)

    def columns_changed(self) -> None:
        """So that places are read and written by the columns as they now stand."""
        points: dict[str, Point | None] = {}
        for item in self._named_columns():
            name, point = in_capitals(item.name), item.paths[0][0].point
            points[name] = point if points.get(name, point) == point else None
        self.marks = replace(self.marks, columns=tuple(points.items()))
        vars(self).pop("_landmarks", None)

    def _named_columns(self) -> Iterator[Item]:
        return (
            x for x in self.listing.items["columns"] if x.name and x.paths and x.floors and not x.raw.get("removed")
        )

    @cached_property
    def _landmarks(self) -> list[tuple[Item, Point]]:
        points = dict(self.marks.columns)
        return [(item, point) for item in self._named_columns() if (point := points.get(in_capitals(item.name)))]

    def crossing_at(self, point: Point) -> Crossing | None:
        if not self.grid.xs:
            return None
        i, j = (
            min(range(len(own)), key=lambda at: abs(own[at] - x))
            for own, x in zip((self.grid.xs, self.grid.ys), point, strict=True)
        )
        return (i, j) if is_at(self.grid.position((i, j)), point) else None

    def corner(self, point: Point, floors: Floors, *, by_crossing: bool = True) -> Corner:
        """By the name of the column or the crossing that it is at, so that it follows that, or else in metres."""
        for item, position in self._landmarks:
            if is_at(position, point) and not item.floors.isdisjoint(floors):
                return Corner(item.name, position)
        if by_crossing and (crossing := self.crossing_at(point)):
            return Corner(self.names.spelled(self.grid, crossing), self.grid.position(crossing))
        return self.in_metres(point)

    def in_metres(self, point: Point) -> Corner:
        """To the millimetre, unless that would take it off the slanting member that it is on."""
        rounded = _rounded(point, 3)
        if math.dist(point, rounded) > 0.0005:
            strays = (line.distance(point) < 0.0001 and line.distance(rounded) > 0.0005 for line in self._lines)
            rounded = _rounded(point, 4) if any(strays) else rounded
        return Corner(in_metres(rounded), rounded)

    @cached_property
    def _lines(self) -> list[Line]:
        frame = self.survey.framed[self.view].frame
        return [*(beam.line for beam in frame.beams), *(wall.line for wall in frame.walls)]

    def check_reach(self, points: Sequence[Point]) -> None:
        areas = (area for floor in self.root.raw["floors"] for area in floor.get("areas", []))
        has_origin = (
            self.grid.xs or self.plan.get("columns") or self.plan.get("walls") or any(x.get("polygon") for x in areas)
        )
        if points and not has_origin and self.marks.origin == (0.0, 0.0):
            self.marks = Landmarks(self.grid, (), (round(points[0][0], -3), round(points[0][1], -3)))
        if any(abs(point[way] - self.marks.origin[way]) > _FURTHEST for point in points for way in (0, 1)):
            raise InvalidError(_("That is kilometres from the plan."))

    def put(self, part: Part, raw: Raw) -> Item:
        """In the place of the item that it was, if that is vacant."""
        source = part.source
        if source and not source.floors:
            item = source
            kept = {key: value for key, value in item.raw.items() if key in {"id", "floor", "to_floor", *raw}}
            item.raw, item.floors, item.is_put = kept | raw, part.floors, True
            item.paths, item.places, item.is_on_grid = [], (), False
        else:
            item = self.listing.add(part.kind, raw, part.floors, after=source)
        now: list[tuple[Point, ...]] = [(line.start, line.end) for line in part.lines]
        now = now or [tuple(part.paths[0])]
        item.moves = tuple(each for each in zip(part.came_from, now, strict=False) if each[0] != each[1])
        return item


def _rounded(point: Point, decimals: int) -> Point:
    return round(point[0], decimals) + 0.0, round(point[1], decimals) + 0.0
