"""Finding what a gesture names. Each thing must still be where the page showed it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import shapely
from django.utils.translation import gettext as _
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from loads.messages import InvalidError, Path, excerpt
from loads.plan import SLIP, Column, Line, Point, Tributaries, in_capitals, less, linears, polygons_in, union
from projects.editing.gestures import placed
from projects.editing.gestures.gesture import Thing
from projects.editing.gestures.listing import Item, Raw
from projects.editing.gestures.panels import slab_at
from projects.editing.gestures.sheet import Part, Sheet, Survey
from projects.editing.gestures.slabs import Slabs
from projects.editing.ranges import contents

# In metres. The page may have rounded a point to the millimetre.
_SHOWN = 0.002
_NUMBER = re.compile(r"\.[0-9]+$")


@dataclass
class Selection:
    # Each by the coordinate that it fixes, and its place among the axes that do.
    axes: list[tuple[int, int]] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    beams: list[Line] = field(default_factory=list)
    walls: list[Line] = field(default_factory=list)
    # The items that make the selected beams and walls, by their paths.
    sources: set[Path] = field(default_factory=set)
    # Openings and loads.
    items: list[Item] = field(default_factory=list)
    # Of the floor in view.
    areas: list[Raw] = field(default_factory=list)
    panels: list[Polygon] = field(default_factory=list)
    # The loads that are given to members by name. They have no place, and go wherever their member does.
    carries: list[Raw] = field(default_factory=list)
    names: list[str] = field(default_factory=list)


def selected(sheet: Sheet, things: Sequence[Thing], shift: Point = (0.0, 0.0)) -> Selection:
    """`shift` is how far everything has gone since the page showed it, because the origin moved."""
    if not things:
        raise InvalidError(_("Select something first."))
    found = Selection()
    for thing in {each.key: each for each in things}.values():
        kind, _colon, name = thing.key.partition(":")
        shown = [(x + shift[0], y + shift[1]) for x, y in _points(thing.points)]
        if kind == "panel":
            inside = [(x + shift[0], y + shift[1]) for x, y in _points(name)]
            is_found = len(inside) == 1 and _find_panel(sheet, inside[0], shown, found)
        elif kind in {"axis", "column", "beam", "wall"}:
            is_found = (_find_axis if kind == "axis" else _find_member)(sheet, kind, name, shown, found)
        else:
            is_found = _find_item(sheet, thing.key, shown, found)
        if not is_found:
            cause = _("Not done: “%(name)s” was moved or deleted meanwhile. Check how it is now, and try again.")
            unnamed = _("Not done: that was changed or deleted meanwhile. Check how it is now, and try again.")
            raise InvalidError(cause % {"name": excerpt(name)} if name and kind != "panel" else unnamed)
    if found.axes and len(found.axes) < len({each.key for each in things}):
        raise InvalidError(_("An axis takes along what stands on it, on every floor. Select axes by themselves."))
    return found


def _points(text: str) -> list[Point]:
    try:
        pairs = [[float(each) for each in point.split()] for point in re.split("[;|]", text) if point.strip()]
        if all(abs(each) < 1e8 for pair in pairs for each in pair):
            return [(x, y) for x, y in pairs]
    except ValueError:
        pass
    raise InvalidError(_("“%(text)s” is not a list of points.") % {"text": excerpt(text)})


def _find_axis(sheet: Sheet, _kind: str, name: str, shown: Sequence[Point], found: Selection) -> bool:
    """The usual names run on when an axis is inserted, so its place counts for more."""
    grid = sheet.grid
    for way, (names, places) in enumerate(((grid.x_names, grid.xs), (grid.y_names, grid.ys))):
        for index, place in enumerate(places):
            if all(abs(point[way] - place) <= _SHOWN for point in shown) if shown[1:] else names[index] == name:
                found.axes.append((way, index))
                found.names.append(names[index])
                return True
    return False


def _members(survey: Survey, floor: int, kind: str, *, as_entered: bool = False) -> list[tuple[str, tuple[Point, ...]]]:
    """Each by its name, with its point or its ends."""
    frame = survey.framed[floor].frame
    if kind == "column":
        return [(each.name, (each.position,)) for each in frame.columns]
    if kind == "wall" or not as_entered:
        own = frame.walls if kind == "wall" else survey.tributaries(floor).path.beams
        return [(each.name, (each.line.start, each.line.end)) for each in own]
    return [(x.name, (x.line.start, x.line.end)) for x in linears(frame.beams, ())]


def _find_member(sheet: Sheet, kind: str, name: str, shown: Sequence[Point], found: Selection) -> bool:
    survey, view, frame = sheet.survey, sheet.view, sheet.survey.framed[sheet.view].frame
    # While a floor's geometry is refused, its beams are shown as they were entered.
    is_refused = kind == "beam" and survey.is_refused(view)
    for as_entered in (is_refused, not is_refused) if kind == "beam" else (False,):
        # Two may lie in one place, which is refused until one of them is moved or deleted.
        members = sorted(_members(survey, view, kind, as_entered=as_entered), key=lambda each: each[0] != name)
        if shown:
            places = [shown] if kind == "column" else [shown[at : at + 2] for at in range(0, len(shown), 2)]
            meant = [
                next((x for x in members if _lies_at(x[1], own) and _may_be(sheet, x[0], name)), None) for own in places
            ]
        else:
            meant = [each for each in members if in_capitals(each[0]) == in_capitals(name)] or [None]
        if None in meant:
            continue
        for own, ends in filter(None, meant):
            if kind == "column":
                found.columns.append(next(x for x in frame.columns if x.position == ends[0]))
            elif kind == "wall":
                found.walls.append(Line(*ends))
                found.sources |= {x.source for x in frame.walls if x.name == own}
            elif as_entered:
                found.beams.append(line := Line(*ends))
                found.sources |= {x.source for x in linears(frame.beams, ()) if (x.name, x.line) == (own, line)}
            else:
                _add_span(survey.tributaries(view), own, found)
            found.names += [] if own in found.names[-1:] else [own]
        return True
    return False


def _lies_at(ends: Sequence[Point], shown: Sequence[Point]) -> bool:
    return len(ends) == len(shown) and any(
        math.dist(own[0], shown[0]) <= _SHOWN and math.dist(own[-1], shown[-1]) <= _SHOWN for own in (ends, ends[::-1])
    )


def _may_be(sheet: Sheet, name: str, shown: str) -> bool:
    """A span's number, and a name that goes by axes or by ends, change with what is around them."""
    return name[1:2] == " " or sheet.marks.crossing(name) is not None or _stem(name) == _stem(shown)


def _stem(name: str) -> str:
    return _NUMBER.sub("", in_capitals(name))


def _add_span(floor: Tributaries, name: str, found: Selection) -> None:
    """Its length of each beam that is in it, on that beam's own line."""
    span = next(each for each in floor.path.beams if each.name == name)
    for beam in floor.path.beams_in(span):
        found.beams.append(beam.line.part(*sorted(map(beam.line.nearest, (span.line.start, span.line.end)))))
        found.sources.add(beam.source)


def _is_as_shown(shown: Sequence[Point], *shapes: BaseGeometry) -> bool:
    if not shown:
        return True
    points = shapely.multipoints(shown)
    return any(
        max(abs(a - b) for a, b in zip(points.bounds, shape.bounds, strict=True)) <= SLIP
        and shapely.dwithin(shapely.get_parts(points), shape, SLIP).all()
        for shape in shapes
        if not shape.is_empty
    )


def _find_panel(sheet: Sheet, inside: Point, shown: Sequence[Point], found: Selection) -> bool:
    if (slab := slab_at(sheet, inside)) is None:
        return False
    found.panels.append(part := slab[1])
    # The page leaves the openings out of it, and they may cut it in several.
    left = less(part, union(sheet.survey.layout.floors[sheet.view].openings) or Polygon())
    return _is_as_shown(shown, part, left, *polygons_in(left))


def _find_item(sheet: Sheet, address: str, shown: Sequence[Point], found: Selection) -> bool:
    if address.startswith("members/") and (node := sheet.root.find(address)) and node.kind == "carries":
        found.carries.append(node.raw)
        return True
    floor = sheet.root.raw["floors"][sheet.view]
    for number, area in enumerate(floor.get("areas", [])):
        if address == f"floors/{floor['id']}/areas/{area['id']}":
            slabs = Slabs(sheet, sheet.view)
            whole = slabs.shape_of(area)
            slabs.close()
            pieces = sheet.survey.layout.floors[sheet.view].pieces.get(number, ())
            found.areas.append(area)
            found.names.append(area["name"])
            return _is_as_shown(shown, whole, union([piece.polygon for piece in pieces]))
    for item in sheet.listing.on("openings", frozenset({sheet.view})) + sheet.listing.on(
        "loads", frozenset({sheet.view})
    ):
        if address == f"plan/{item.kind}/{item.raw['id']}":
            found.items.append(item)
            parts = placed.parts_of(sheet, item)
            return not parts[0].paths or _is_as_shown(shown, shapely.GeometryCollection(list(map(_shape, parts))))
    return False


def _shape(part: Part) -> BaseGeometry:
    if part.is_polygon:
        return Polygon(part.paths[0], part.paths[1:])
    return shapely.MultiLineString(part.paths) if part.lines else shapely.Point(part.paths[0][0])


def keys_of(sheet: Sheet, after: Survey) -> tuple[str, ...]:
    """Of what a gesture has put down on the floor in view, once that is written."""
    keys, floor = list[str](), sheet.root.raw["floors"][sheet.view]
    made = [part for part in sheet.made if sheet.view in part.floors]
    for kind in ("column", "beam", "wall"):
        own = [part for part in made if part.kind == f"{kind}s"]
        places = [shapely.Point(x.paths[0][0]) if kind == "column" else shapely.MultiLineString(x.paths) for x in own]
        if places and (
            members := _members(after, sheet.view, kind, as_entered=kind == "beam" and after.is_refused(sheet.view))
        ):
            middles = shapely.points([ends[0] if kind == "column" else Line(*ends).middle for _name, ends in members])
            near = shapely.STRtree(places).query(middles, predicate="dwithin", distance=SLIP)[0]
            keys += [f"{kind}:{members[index][0]}" for index in sorted(set(near.tolist()))]
    for part in made:
        if part.kind == "panel":
            keys.append("panel:{} {}".format(*(round(each, 3) for each in part.paths[0][0])))
        elif part.kind == "areas" and any(each is part.fields for each in floor["areas"]):
            keys.append(f"floors/{floor['id']}/areas/{part.fields['id']}")
        elif part.kind in {"openings", "loads"} and part.source:
            items = sheet.listing.on(part.kind, frozenset({sheet.view}))
            alike = (x for x in reversed(items) if contents(x.raw) == contents(part.source.raw))
            item = part.source if part.source in items else next(alike, None)
            keys += [f"plan/{part.kind}/{item.raw['id']}"] if item else []
    return tuple(dict.fromkeys(keys))
