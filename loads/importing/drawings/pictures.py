"""A page of a PDF, or a picture, as an underlay: scaled and turned by two of its points and their distance."""

import json
import math
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy
import shapely

from loads.cache import kept
from loads.document import LARGEST_DRAWING, Quantity, refusal
from loads.importing.bounded import Bounds, read_apart
from loads.importing.draft import Draft
from loads.importing.drawings.existing import Existing
from loads.importing.drawings.showing import longest
from loads.importing.floors import chosen_floors
from loads.importing.reading import Journal, PageView, PlanView, Reading, Remark, Spot, Tracing
from loads.messages import InvalidError, Joined, RefusalError, Text, excerpt
from loads.numbers import LENGTH, Array, figure
from loads.plan import Line, Point

_DAMAGED = Text("The file is damaged, or is no PDF or picture that can be read. Save it again as PDF, PNG or JPEG.")
_TOO_LARGE = Text("The page is too large or too detailed. Save only the plan, or a smaller picture of it.")
_REFUSALS = {
    "damaged": _DAMAGED,
    "large": _TOO_LARGE,
    "password": Text("The PDF is protected by a password. Save a copy without one."),
}
_BOUNDS = Bounds(90, 3072, _TOO_LARGE, _DAMAGED)
_PICTURE = re.compile(rb"\x89PNG|\xff\xd8\xff|II\*\0|MM\0\*|RIFF....WEBP|BM....\0\0\0\0", re.DOTALL)
_PIXEL = re.compile(r"([0-9]{1,5}(?:\.[0-9]+)?)\s+([0-9]{1,5}(?:\.[0-9]+)?)")
_MOST_PAGES = 500
# In pixels: how near a line's end or a crossing a click is taken to be on it, and the least that gives a scale.
_SNAP, _LEAST_APART = 10, 20
_DISTANCE = Quantity(Text("Distance between them"), LENGTH, least=0.1, most=2000)


class Page(NamedTuple):
    pages: int
    size: tuple[int, int]
    picture: bytes
    # In pixels, from the upper left corner.
    segments: Array
    attachments: list[str]


def is_picture(data: bytes) -> bool:
    return bool(_PICTURE.match(data)) or b"%PDF-" in data[:1024]


def page_of(data: bytes, number: int) -> Page:
    """Raises `RefusalError`."""
    if len(data) > LARGEST_DRAWING:
        raise refusal(Text("The file is larger than {megabytes} MB.", megabytes=LARGEST_DRAWING >> 20))
    line, _, picture = _printed(data, number).partition(b"\n")
    if "refused" in (said := json.loads(line)):
        raise refusal(_REFUSALS[said["refused"]])
    segments = numpy.array(said.get("segments", ()), float).reshape(-1, 4)
    is_near = (abs(segments) < 10 * max(said["size"])).all(axis=1)
    return Page(said["pages"], tuple(said["size"]), picture, segments[is_near], said.get("attachments", []))


@kept
def _printed(data: bytes, number: int) -> bytes:
    """A preview reads its file again for each answer."""
    return read_apart(Path(__file__).with_name("picture_child.py"), data, _BOUNDS, number)


def interpreted(data: bytes, into: Mapping[str, Any], answers: Mapping[str, str]) -> Reading:
    journal = Journal(answers)
    reading, draft, spot = journal.reading, Draft(into, journal), Spot(journal)
    try:
        page, number = page_of(data, 1), "1"
        if page.pages > 1:
            pages = {str(each): str(each) for each in range(1, min(page.pages, _MOST_PAGES) + 1)}
            page = page_of(data, int(number := spot.ask("page", Text("Which page?"), pages, number) or number))
        if not draft.floors.items:
            draft.floors.add(str(Text("Floor {number}", number=1)), areas=[])
        names = [floor["name"] for floor in draft.floors.items]
        floors = chosen_floors(spot, "plan1", Text("The underlay"), names, names, {})
        typed = {key: journal.typed(key).strip() for key in ("first", "second", "distance", "at")}
        points = [_point(typed[key], page, spot) for key in ("first", "second")]
        reading.page = PageView(int(number), page.size, points, typed)
        if points[0] and points[1] and typed["distance"] and not isinstance(floors, str):
            plan = Existing(draft.document)
            tracing = _tracing(page, points[0], points[1], typed, draft, plan)
            reading.plans.append(PlanView(floors, {}, plan.grid, (), tracing))
    except InvalidError as error:
        spot.refuse(error.cause)
    except RefusalError as refused:
        reading.problems += [Remark(problem.cause) for problem in refused.problems]
    if reading.plans and not (reading.problems or reading.questions):
        reading.document = draft.document
    return reading


def _point(text: str, page: Page, spot: Spot) -> Point | None:
    if not text:
        return None
    found = _PIXEL.fullmatch(text)
    if not found or float(found[1]) > page.size[0] or float(found[2]) > page.size[1]:
        spot.refuse(Text("“{text}” is not a point of the picture. Click on it.", text=excerpt(text)))
        return None
    click, lines = shapely.Point(float(found[1]), float(found[2])), shapely.linestrings(page.segments.reshape(-1, 2, 2))
    near = numpy.asarray(lines)[shapely.dwithin(lines, click, _SNAP)][:200]
    ends = shapely.get_coordinates(shapely.boundary(shapely.get_parts(shapely.union_all(near)))).tolist()
    x, y = min(ends, key=lambda end: math.dist(end, (click.x, click.y)), default=(math.inf, 0))
    return (x, y) if math.dist((x, y), (click.x, click.y)) <= _SNAP else (click.x, click.y)


def _tracing(
    page: Page, first: Point, second: Point, typed: Mapping[str, str], draft: Draft, plan: Existing
) -> Tracing:
    spot, line = Spot(draft.journal), Line((first[0], -first[1]), (second[0], -second[1]))
    if line.length < _LEAST_APART:
        raise InvalidError(Text("The two points are too near each other. The further apart, the truer the scale."))
    try:
        distance = float(_DISTANCE.read(_DISTANCE.from_form(typed["distance"], draft.convention), draft.convention))
    except InvalidError as error:
        raise InvalidError(Joined((_DISTANCE.label, error.cause), ": ")) from None
    choices = {"x": Text("Along X"), "y": Text("Along Y"), "drawn": Text("As it is on the page")}
    taken = "x" if abs(line.way[0]) >= abs(line.way[1]) else "y"
    way = spot.ask("direction", Text("Which way does the line between the two points run?"), choices, taken)
    degrees = 0.0 if way == "drawn" else ((90 * (way == "y") - line.degrees) + 90) % 180 - 90
    scale, (width, height) = distance / line.length, page.size
    at = plan.places.landmarks.point(typed["at"]) if typed["at"] else (0.0, 0.0)
    size = " × ".join(figure(round(side * scale, 1)) for side in page.size)
    spot.note(
        Text("The page measures {size} m, and is turned by {angle}°.", size=size, angle=figure(round(degrees, 2)))
    )
    segments = (page.segments - numpy.tile(first, 2)) * (scale, -scale, scale, -scale)
    bounds = tuple(scale * each for each in (-first[0], first[1] - height, width - first[0], first[1]))
    return Tracing(longest(segments), numpy.zeros((0, 2)), (), page.picture, bounds, at, degrees)
