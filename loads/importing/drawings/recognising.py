"""One plan of a drawing, as the members that its layers hold."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy
import shapely
from shapely import Polygon
from shapely.affinity import translate

from loads.document import refusal
from loads.importing.drawings import framing, slabs
from loads.importing.drawings.axes import Axis, Placed, axes_in, grid_of, main_direction, repeated_names
from loads.importing.drawings.columns import Column, centimetres, columns_in
from loads.importing.drawings.entities import Drawing, Kind
from loads.importing.drawings.framing import Member
from loads.importing.drawings.labels import Label, labels_in
from loads.importing.drawings.lines import NARROWEST, Strip, single_pairs, straight_segments, strips_of
from loads.importing.reading import Role
from loads.messages import Text, Words, some
from loads.numbers import Array, figure
from loads.plan import Line, Point, coordinates, cross, near_pairs

# By role: the indices of its layers.
Roles = Mapping[Role, Collection[int]]

MOST_SEGMENTS, _MOST_MISSED = 60_000, 2000
# In metres: the gaps of a dashed line, and the widest member.
_DASH, _WIDEST = 0.25, {"beams": 1.0, "walls": 0.6}
# A beam may be wider, where more than its two lines says so.
_WIDEST_BAND = 2.5
# A member this near an axis is meant to be on it.
_ON_AXIS = 0.015


@dataclass
class Found:
    """In metres, and turned so that its axes run along X and Y."""

    drawing: Drawing
    degrees: float = 0.0
    xs: Sequence[Placed] = ()
    ys: Sequence[Placed] = ()
    columns: Sequence[Column] = ()
    members: Sequence[Member] = ()
    slabs: Sequence[Polygon] = ()
    openings: Sequence[Polygon] = ()
    # Otherwise they follow from the members.
    has_drawn_slabs: bool = False
    strays: Sequence[Member] = ()
    # Where the members' layers have lines that became nothing.
    missed: list[Point] = field(default_factory=list)
    # The words of the labels that were understood.
    read: set[str] = field(default_factory=set)
    doubts: list[tuple[Point, Words]] = field(default_factory=list)

    @property
    def supports(self) -> list[Point]:
        walls = (end for each in self.members if each.is_wall for end in (each.line.start, each.line.end))
        return [*(each.point for each in self.columns), *walls]

    def shifted(self, by: Point) -> "Found":
        def moved(point: Point) -> Point:
            return point[0] + by[0], point[1] + by[1]

        def members(own: Sequence[Member]) -> list[Member]:
            return [each._replace(line=Line(moved(each.line.start), moved(each.line.end))) for each in own]

        return replace(
            self,
            drawing=self.drawing.placed(shift=by),
            xs=[each._replace(place=each.place + by[0]) for each in self.xs],
            ys=[each._replace(place=each.place + by[1]) for each in self.ys],
            columns=[x._replace(point=moved(x.point), outline=translate(x.outline, *by)) for x in self.columns],
            members=members(self.members),
            strays=members(self.strays),
            missed=[moved(each) for each in self.missed],
            slabs=[translate(each, *by) for each in self.slabs],
            openings=[translate(each, *by) for each in self.openings],
            doubts=[(moved(point), words) for point, words in self.doubts],
        )


def recognise(drawing: Drawing, roles: Roles, *, is_imperial: bool) -> Found:
    def is_shared(role: Role) -> bool:
        return any(not set(roles[role]).isdisjoint(own) for other, own in roles.items() if other != role)

    if drawing.paths[drawing.is_on(set().union(*roles.values())), 0].sum() > 4 * MOST_SEGMENTS:
        raise refusal(Text("These layers have too many lines to be one floor's structure. Choose fewer."))
    axes = axes_in(drawing.on(roles["axes"]), is_shared=is_shared("axes"))
    degrees = main_direction([each.line for each in axes]) if axes else 0.0
    if degrees:
        turned = drawing.placed(degrees=-degrees)
        own = axes_in(turned.on(roles["axes"]), is_shared=is_shared("axes"))
        drawing, axes, degrees = (turned, own, degrees) if grid_of(own)[0] else (drawing, axes, 0.0)
    found, rest = Found(drawing, degrees, *grid_of(axes)), _off_axes(drawing, axes, roles["axes"])
    beams = _strips(rest.on(roles["beams"]), "beams", needs_faces=is_shared("beams"))
    labels = _labels(drawing, beams, is_imperial=is_imperial)
    is_mixed = is_shared("columns") or _is_mixed(drawing, roles)
    columns, walls = columns_in(rest.on(roles["columns"]), is_shared=is_mixed)
    found.columns, labels = _named([_on_axes(each, found) for each in columns], labels, found)
    beams = _with_bands(beams, labels, found)
    walls += _strips(rest.on(set(roles["walls"]) - set(roles["beams"])), "walls", needs_faces=False)
    beams, walls = ([Strip(_along_axes(x.line, found), x.width) for x in own] for own in (beams, walls))
    members, found.strays = framing.held(framing.framed(beams, walls, found.columns), found.columns)
    found.members = framing.labelled(members, found.columns, [x for x in labels if x.kind in {"", "beam"}])
    found.members = sorted(found.members, key=lambda each: tuple(round(x, 1) for x in each.line.middle))
    _find_slabs(found, rest, roles)
    found.missed = _missed(found, rest.on({*roles["beams"], *roles["walls"]}), [*found.members, *found.strays])
    if not is_mixed:
        # Beams pass over a column that was missed, and do not account for it.
        found.missed += _missed(found, rest.on(roles["columns"]), [each for each in found.members if each.is_wall])
    if found.xs:
        found.drawing = _without_bubbles(drawing, axes, roles["axes"])
    names = {each.name for own in (found.xs, found.ys, found.columns, found.members) for each in own}
    sections = {each.section for each in found.members} - {""}
    found.read = names | {x.writing.words for x in labels if x.section in sections or (x.name and x.name in names)}
    return found


def _missed(found: Found, drawing: Drawing, members: Sequence[Member]) -> list[Point]:
    """A point of each group of lines that is long enough to be a member, and is none."""
    bodies = [
        *(each.outline for each in found.columns),
        *(x.line.strip(x.width) if x.width else x.line.shape for x in members),
        *(each.boundary for each in found.slabs if found.has_drawn_slabs),
        *found.openings,
    ]
    ends = drawing.segments[:, :4].reshape(-1, 2, 2)
    # Its middle alone may be where it crosses a member.
    spots = [list(shapely.points(ends[:, 0] + share * (ends[:, 1] - ends[:, 0]))) for share in (0.3, 0.7)]
    taken = set.intersection(*({at for at, _ in near_pairs(own, bodies, 0.06)} for own in spots))
    lines = [shapely.LineString(each) for each in numpy.delete(ends, list(taken), axis=0)[:_MOST_MISSED]]
    groups = shapely.get_parts(shapely.union_all(shapely.buffer(lines, 0.15, quad_segs=1))).tolist()
    lengths = numpy.zeros(len(groups))
    for group, line in near_pairs(groups, lines, 0):
        lengths[group] += lines[line].length
    return sorted((x.centroid.x, x.centroid.y) for x, length in zip(groups, lengths, strict=True) if length >= 0.6)


def _labels(drawing: Drawing, beams: Sequence[Strip], *, is_imperial: bool) -> list[Label]:
    """In a drawing in inches or feet a bare size is in inches, unless the beams' widths say otherwise."""
    widths = {round(each.width, 2) for each in beams}
    options = [labels_in(drawing.writings, is_imperial=each) for each in dict.fromkeys((is_imperial, False))]
    return max(options, key=lambda own: sum(round(each.sides[0], 2) in widths for each in own if each.sides))


def _is_mixed(drawing: Drawing, roles: Roles) -> bool:
    """Whether the columns' layers are mostly something else, such as walls."""
    boxes = drawing.boxes[drawing.is_on(roles["columns"])]
    sides = (boxes[:, 3:5] - boxes[:, :2]).max(axis=1)
    return bool(len(sides)) and (sides > 2.6).mean() > 0.2


def _off_axes(drawing: Drawing, axes: Sequence[Axis], layers: Collection[int]) -> Drawing:
    """Without the axes' dashes and bubbles, which may be on a layer with all else."""
    own = numpy.flatnonzero(drawing.is_on(layers) & (drawing.paths[:, 0] == 2))
    ends = drawing.points[drawing.starts[own][:, None] + numpy.arange(2)][..., :2]
    is_kept = drawing.kinds != Kind.ENDLESS
    for line, _ in axes:
        is_kept[own[(abs((ends - line.start) @ line.left) < 0.008).all(axis=1)]] = False
    return _without_bubbles(drawing.only(is_kept), axes, layers)


def _without_bubbles(drawing: Drawing, axes: Sequence[Axis], layers: Collection[int]) -> Drawing:
    is_kept = numpy.ones(len(drawing.paths), bool)
    circles = numpy.flatnonzero(drawing.is_on(layers) & (drawing.kinds == Kind.CIRCLE))
    centres, radii = (drawing.boxes[circles, :2] + drawing.boxes[circles, 3:5]) / 2, drawing.paths[circles, 3]
    for line, _ in axes:
        for tip in (line.start, line.end):
            # A bubble starts where its axis ends, and a round column has the axis through it.
            is_kept[circles[abs(numpy.hypot(*(centres - tip).T) - radii) < 0.3 * radii]] = False
    return drawing.only(is_kept)


def _strips(drawing: Drawing, role: Role, *, needs_faces: bool) -> list[Strip]:
    is_wide = (drawing.kinds <= Kind.CLOSED) & (drawing.paths[:, 3] >= 0.095) & (drawing.paths[:, 3] <= _WIDEST[role])
    wide = drawing.only(is_wide)
    found = [Strip(Line((a, b), (c, d)), wide.paths[int(path), 3]) for a, b, c, d, path in wide.segments.tolist()]
    found += strips_of(straight_segments(drawing.only(~is_wide)), _DASH, _WIDEST[role])
    return [each for each in found if each.width >= NARROWEST] if needs_faces and any(x.width for x in found) else found


def _with_bands(beams: Sequence[Strip], labels: Sequence[Label], found: Found) -> list[Strip]:
    """Two single lines are one wide beam by its label, or by a column midway where the other beams have two faces."""
    doubled = sum(x.line.length for x in beams if x.width) / (sum(x.line.length for x in beams) or 1)
    bands, doubtful = list[Strip](), list[Strip]()
    for pair in single_pairs(beams, _WIDEST_BAND):
        line, width = pair
        sized = (x.writing.middle for x in labels if x.sides and abs(x.sides[0] - width) <= 0.03)
        is_labelled = any(abs(line.across(point)) < width / 2 + 1.2 for point in sized)
        is_held = any(abs(line.across(x.point)) < 0.1 and line.distance(x.point) < 1 for x in found.columns)
        if is_labelled or (is_held and doubled > 0.2):
            bands.append(pair)
        elif is_held or doubled > 0.5:
            doubtful.append(pair)
    # With what closes their ends, which may have been paired across a column.
    bodies = [x.line.part(-0.6, x.line.length + 0.6).strip(x.width + 0.05) for x in bands]
    faces = shapely.union_all(bodies)
    for line, width in doubtful:
        if not any(faces.contains(shapely.Point(line.at(line.length / 2, by * width / 2))) for by in (-1, 1)):
            text = Text(
                "Two lines {width} cm apart are taken as two beams. If they are one, label it with its section.",
                width=figure(round(100 * width)),
            )
            found.doubts.append((line.middle, text))
    ends = {
        at
        for at, band in near_pairs([x.line.shape for x in beams], bodies, 0)
        if abs(cross(beams[at].line.way, bands[band].line.way)) > 0.9 and bodies[band].contains(beams[at].line.shape)
    }
    return [*(each for at, each in enumerate(beams) if at not in ends), *bands]


def _snapped(metres: float, axes: Sequence[Placed]) -> float:
    return next((each.place for each in axes if abs(each.place - metres) <= _ON_AXIS), metres)


def _on_axes(column: Column, found: Found) -> Column:
    return column._replace(point=(_snapped(column.point[0], found.xs), _snapped(column.point[1], found.ys)))


def _along_axes(line: Line, found: Found) -> Line:
    (x1, y1), (x2, y2) = ((_snapped(x, found.xs), _snapped(y, found.ys)) for x, y in (line.start, line.end))
    if x1 == x2:
        return Line((x1, line.start[1]), (x1, line.end[1]))
    return Line((line.start[0], y1), (line.end[0], y1)) if y1 == y2 else line


def _named(columns: Sequence[Column], labels: Sequence[Label], found: Found) -> tuple[list[Column], list[Label]]:
    """With their labels' names and sections, and the labels that are left for the beams."""
    points, nearest = [shapely.Point(each.writing.middle) for each in labels], dict[int, tuple[float, int]]()
    for index, at in near_pairs(points, [each.outline for each in columns], 2.0):
        label, distance = labels[index], columns[at].outline.distance(points[index])
        is_its_size = label.sides and centimetres(*sorted(label.sides)) == centimetres(*sorted(_sides(columns[at])))
        if label.kind == "column" or (label.kind != "beam" and distance < 1 and (is_its_size or not label.section)):
            nearest[index] = min(nearest.get(index, (distance, at)), (distance, at))
    named = list(columns)
    for index, (_, at) in sorted(nearest.items(), key=lambda each: each[1], reverse=True):
        label, column = labels[index], named[at]
        named[at] = column._replace(name=label.name or column.name, section=label.profile or column.section)
        drawn = _sides(column)
        if (
            label.sides
            and drawn
            and max(abs(a - b) for a, b in zip(sorted(label.sides), sorted(drawn), strict=True)) > 0.025
        ):
            section = centimetres(*sorted(label.sides, reverse=drawn[0] > drawn[1]))
            text = Text(
                "A column is drawn {drawn}, and its label's {section} is taken.", drawn=column.section, section=section
            )
            found.doubts.append((column.point, text))
            named[at] = named[at]._replace(section=section)
    counts = Counter(each.name for each in named)
    is_by_types = len(counts) < 0.8 * len(named)
    named = [each._replace(name="") if is_by_types or counts[each.name] > 1 else each for each in named]
    return named, [label for index, label in enumerate(labels) if index not in nearest]


def _sides(column: Column) -> list[float]:
    """Of a rectangle."""
    return [float(each) / 100 for each in column.section[:-3].split("x")] if column.section[:1].isdigit() else []


def _find_slabs(found: Found, drawing: Drawing, roles: Roles) -> None:
    outlines = slabs.outlines_in(drawing.on(roles["slab"]), 0.5)
    openings = slabs.openings_in(drawing.on(set(roles["openings"]) - set(roles["slab"])))
    # An opening is often drawn on the slab's own layer, and crossed.
    crosses = slabs.crosses_in(straight_segments(drawing.on({*roles["slab"], *roles["openings"]})))
    is_inner = [
        any(x is not each and x.area > each.area and x.covers(each.centroid) for x in outlines) for each in outlines
    ]
    are_holes = not set(roles["openings"]).isdisjoint(roles["slab"])
    holes = [
        each
        for each, inner in zip(outlines, is_inner, strict=True)
        if inner
        and (
            are_holes or any((each & other).area > 0.8 * max(each.area, other.area) for other in (*crosses, *openings))
        )
    ]
    outlines = [each for each in outlines if each not in holes]
    found.has_drawn_slabs = bool(outlines)
    lines, points = [each.line for each in found.members], [each.point for each in found.columns]
    found.slabs = slabs.slabs_in(outlines, found.members) if outlines else slabs.reach_of(lines, points)
    cuts = shapely.get_parts(shapely.union_all([*openings, *holes])).tolist()
    found.openings = [slabs.tidy(each) for each in cuts if any(each.intersects(slab) for slab in found.slabs)]


def remarks_on(found: Found) -> list[Words]:
    """What the engineer should hold against the drawing."""
    beams, said = [each for each in found.members if not each.is_wall], list[Words]()

    def places(points: Sequence[Point]) -> Words:
        return some((f"({coordinates((round(x, 2), round(y, 2)))})" for x, y in points), "; ")

    if twice := repeated_names(found.xs, found.ys):
        text = Text(
            "The axes {names} come twice in one plan. If it is of several floors, move them apart in CAD.",
            names=some(twice),
        )
        said.append(text)
    if bare := [each.line.middle for each in beams if not each.section]:
        text = Text(
            "Beams with no section in a label: {count}. They weigh nothing until you give them one: {places}.",
            count=len(bare),
            places=places(bare),
        )
        said.append(text)
    if odd := [each.point for each in found.columns if not each.section]:
        said.append(
            Text("These columns have a shape that is not known. Give their sections: {places}.", places=places(odd))
        )
    for each in (each for each in beams if each.other_width):
        text = Text(
            "The beam at {place} is drawn {width} cm wide, and its label's {section} is taken.",
            place=places([each.line.middle]),
            width=figure(round(100 * each.width)),
            section=each.section,
        )
        said.append(text)
    if found.strays:
        middles = places([each.line.middle for each in found.strays])
        said.append(
            Text("These lines on the beams' layers rest on nothing, and are left out: {places}.", places=middles)
        )
    if found.missed:
        text = Text(
            "Lines on the members' layers were not understood at {places}. If they are members, draw them on the plan.",
            places=places(found.missed),
        )
        said.append(text)
    if found.slabs and not found.has_drawn_slabs:
        said.append(
            Text("No slab outline was found, so the slab is taken to the outer members' axes. Add its cantilevers.")
        )
    return [*said, *(Text("At {place}: {doubt}", place=places([point]), doubt=words) for point, words in found.doubts)]


def not_understood(found: Found, roles: Roles) -> Array:
    """The segments that became no part of the plan."""
    drawing = found.drawing
    taken = set().union(*roles.values())
    shown = {index for index, layer in enumerate(drawing.layers) if not layer.is_hidden} | taken
    segments = drawing.segments
    layers = drawing.paths[segments[:, 4].astype(int), 1]
    is_left, own = numpy.isin(layers, list(shown)), numpy.flatnonzero(numpy.isin(layers, list(taken)))
    middles = (segments[own, :2] + segments[own, 2:4]) / 2
    bodies = [
        *(each.outline for each in found.columns),
        *(each.line.strip(each.width) if each.width else each.line.shape for each in found.members),
        *(each.boundary for each in found.slabs if found.has_drawn_slabs),
        *found.openings,
    ]
    is_left[own[[index for index, _ in near_pairs(list(shapely.points(middles)), bodies, 0.03)]]] = False
    for way, axes in enumerate((found.xs, found.ys)):
        for axis in axes:
            is_left[own[(abs(segments[own][:, [way, way + 2]] - axis.place) < 0.02).all(axis=1)]] = False
    return numpy.asarray(segments[is_left, :4])
