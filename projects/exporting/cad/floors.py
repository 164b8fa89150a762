"""A floor's load plan, with the tables of its areas and of what stands on it."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import shapely
from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads import Results
from loads.document import GRAVITY, AnyCarry, LoadType
from loads.messages import Path
from loads.numbers import Value, figure
from loads.plan import SAME, Column, Frame, Line, Piece, Point, Wall, polygons_in, union, way_of
from loads.rules import Roof, UnitLoads
from loads.takedown import Placed, terms_in
from projects.columns import whole_columns, with_both_ends
from projects.drawings.board.floor import FloorView, Span, paths_along, title_of
from projects.drawings.board.loads import figures_words
from projects.drawings.board.pen import corners_of
from projects.drawings.board.structure import section_words
from projects.drawings.scene import Gap, gaps_in
from projects.drawings.spans import PanelSpan
from projects.exporting.cad.notes import plain, stated
from projects.exporting.cad.plan import Plan
from projects.exporting.cad.sheet import Circle, Layer, Stroke
from projects.exporting.cad.tables import Flow, Head

# A longer one is left to the table under the plan.
_LONGEST_OCCUPANCY = 60


class Use(NamedTuple):
    """An area, or the part of one that is open to the sky."""

    tag: str
    name: str
    occupancy: str
    size: str
    values: tuple[str, ...]
    # None if it is not on the plan.
    shape: BaseGeometry | None
    panels: tuple[PanelSpan, ...] = ()


class Load(NamedTuple):
    tag: str
    title: str
    member: str
    shapes: tuple[BaseGeometry, ...]
    # On each metre or square metre, where that is how it is given.
    spread: tuple[str, ...]
    forces: tuple[str, ...]
    parts: tuple[str, ...]


class Ridged(NamedTuple):
    ridges: tuple[Line, ...]
    valleys: tuple[Line, ...]
    purlins: tuple[Line, ...]
    # Each from the top of a slope to its foot.
    falls: tuple[Line, ...]
    slope: str
    top: str


class Floor(NamedTuple):
    """All that a floor's plan is drawn from, so floors are alike if these are equal."""

    frame: Frame
    spans: tuple[Span, ...]
    thicknesses: tuple[float, ...]
    gaps: tuple[Gap, ...]
    openings: tuple[BaseGeometry, ...]
    uses: tuple[Use, ...]
    loads: tuple[Load, ...]
    # The columns and walls that stop on it, with what each brings down.
    stops: tuple[tuple[Column | Wall, tuple[str, ...]], ...]
    roofs: tuple[Ridged, ...]


def floor_of(view: FloorView, tags: Mapping[UnitLoads, str]) -> Floor:
    layout = view.results.layout
    assert layout
    return Floor(
        view.frame,
        view.spans,
        view.thicknesses,
        gaps_in(view.frame, layout.places.plan),
        tuple(layout.floors[view.index].openings),
        tuple(_uses(view, tags)),
        tuple(_loads(view)),
        tuple((each, _brought(view, each.name)) for each in view.stopping),
        tuple(_roofs(view)),
    )


def _whole(pieces: Sequence[Piece]) -> BaseGeometry | None:
    return union([piece.polygon for piece in pieces]).simplify(SAME / 10) if pieces else None


def _uses(view: FloorView, tags: Mapping[UnitLoads, str]) -> Iterator[Use]:
    code, zones = view.results.basis.code, {int(zone.source[3]): zone for zone in view.zones}
    for number, area in enumerate(view.results.floors[view.index].slots):
        assert area
        zone, panels = zones.get(number), tuple(bay.span for bay in view.bays if bay.area == number)
        parts = [(area, area.name, zone.pieces if zone else (), panels)]
        if area.terrace:
            name = _("%(area)s: instead, where no floor covers it") % {"area": area.name}
            parts.append((area.terrace, name, zone.uncovered if zone else (), ()))
        for part, name, pieces, own in parts:
            unit = part.unit
            values = figures_words({load: unit.loads[load] for load in GRAVITY}, code)
            yield Use(tags[unit], name, str(unit.case.row.title), figure(part.size, 2), values, _whole(pieces), own)


def _entered(results: Results) -> Iterator[tuple[Path, AnyCarry, str]]:
    """In the order of the memo's tags."""
    project = results.project
    yield from ((("plan", "loads", n), x, "") for n, x in enumerate(project.plan.loads if project.plan else ()))
    for at, member in enumerate(project.members):
        if member.on_plan:
            yield from ((("members", at, "carries", n), x, member.name) for n, x in enumerate(member.carries))


def _loads(view: FloorView) -> Iterator[Load]:
    basis = view.results.basis
    assert view.planned
    for number, (source, carry, member) in enumerate(_entered(view.results), 1):
        if records := view.planned.entered.get(source):
            load = Placed(source, carry, member, records[0].position, terms_in(records))
            # A mean would mislead where the load has a size of its own, or may be on only a part of its member.
            is_even = not member and carry.kind not in {"stair", "tank"}
            parts = (
                f"{plain(basis.code.symbol(x.load))}, {x.title}: {_product(x.amount, x.intensity)}" for x in load.terms
            )
            spread = figures_words(load.spread(basis), basis.code) if is_even else ()
            forces = figures_words(load.forces(basis), basis.code)
            yield Load(f"Q{number}", title_of(load), member, tuple(load.shapes), spread, forces, tuple(parts))


def _product(amount: float, intensity: Value) -> str:
    if isinstance(amount, Value):
        return f"{amount} × {intensity}"
    return str(intensity) if amount == 1 else f"{figure(amount)} × {intensity}"


def _brought(view: FloorView, name: str) -> tuple[str, ...]:
    assert view.results.takedown
    level = view.results.takedown.planned.of(name, view.index - 1)
    columns = with_both_ends(whole_columns([level]))
    forces = ((each, level.unreduced(each.load) if each.end is None else each.force_on(level)) for each in columns)
    return tuple(stated(column, force) for column, force in forces if force or column.load is LoadType.DEAD)


def _roofs(view: FloorView) -> Iterator[Ridged]:
    own = [each for each in view.results.ridged if each.floor == view.index]
    shapes = {slab.number: slab.shape for slab in view.slabs}
    return (_ridged(roof, own, shapes[roof.number]) for roof in own)


def _ridged(roof: Roof, roofs: Sequence[Roof], shape: BaseGeometry) -> Ridged:
    grown = shape.buffer(SAME / 10, join_style="mitre")

    def at(across: float, along: float) -> Point:
        return (along, across) if roof.across else (across, along)

    def lines(places: Sequence[float]) -> tuple[Line, ...]:
        cuts = (grown & shapely.LineString([at(x, end) for end in roof.ends]) for x in places)
        parts = (corners_of(part) for each in cuts for part in shapely.get_parts(each) if part.length > SAME)
        return tuple(Line(ends[0], ends[-1]) for ends in parts)

    falls = [(face.start, face.end)[:: -face.sense] for face in roof.faces]
    # Off the middle, where there is often a truss.
    along = roof.ends[0] + 0.1 * (roof.ends[1] - roof.ends[0])
    return Ridged(
        lines(sorted({top for top, _foot in falls})),
        lines([roof.edges[side] for side in (0, 1) if roof.has_valley(side, roofs)]),
        lines(roof.purlins if roof.described.purlin_spacing else ()),
        tuple(Line(at(top, along), at(foot, along)) for top, foot in falls),
        str(roof.described.slope),
        _("High edge") if roof.shape == "one_slope" else _("Ridge"),
    )


def draw_floor(plan: Plan, floor: Floor, source: str) -> None:
    """All lines come first, and then the labels, from those that matter most."""
    frame = floor.frame
    widths = dict(zip((wall.name for wall in frame.walls), floor.thicknesses, strict=True))
    _slabs(plan, floor)
    for beam in frame.beams:
        plan.band(Layer.BEAMS, beam.line, beam.section.width if beam.section else 0)
    plan.uprights(frame.uprights.values(), widths, floor.gaps)
    _standing(plan, floor)
    for roof in floor.roofs:
        for line in (*roof.ridges, *roof.valleys):
            plan.labels.draw(Layer.RIDGES, (line.start, line.end))
    plan.axes(plan.bounds if frame.outline.is_empty else frame.outline.bounds)
    _arrows(plan, floor)
    _name_uprights(plan, frame, widths)
    _letter_loads(plan, floor)
    _name_beams(plan, floor.spans)
    _letter_uses(plan, floor)
    _letter_roofs(plan, floor.roofs)
    _tables(plan.below(_("Load plan: %(floors)s") % {"floors": plan.view.name}, source), floor)


def _slabs(plan: Plan, floor: Floor) -> None:
    for use in floor.uses:
        if use.shape:
            plan.outline(Layer.SLABS, use.shape)
    for opening in floor.openings:
        plan.outline(Layer.OPENINGS, opening)
        for part in polygons_in(opening):
            box = corners_of(part.convex_hull.simplify(SAME))
            box = box if len(box) == 5 else corners_of(part.minimum_rotated_rectangle)
            for cut in shapely.get_parts([part & shapely.LineString(box[n:4:2]) for n in (0, 1)]):
                if cut.length > SAME:
                    plan.labels.draw(Layer.OPENINGS, corners_of(cut))


def _standing(plan: Plan, floor: Floor) -> None:
    for shapes in dict.fromkeys(load.shapes for load in floor.loads):
        if isinstance(shapes[0], shapely.Point):
            (x, y), reach = corners_of(shapes[0])[0], 2 * plan.mm
            plan.view.add(Circle(Layer.VALUES, (x, y), reach))
            plan.labels.keep_off(Line((x - reach, y), (x + reach, y)), 2 * reach)
            for line in (Line.heading((x, y), way_of(angle)) for angle in (45, 135)):
                plan.labels.draw(Layer.VALUES, (line.at(-reach), line.at(reach)))
        else:
            for path in paths_along(shapes):
                plan.labels.draw(Layer.LOADS, path, closed=bool(shapes[0].area))
    for member, _forces in floor.stops:
        if isinstance(member, Column):
            plan.labels.draw(Layer.TRANSFERS, plan.corners_of(member), closed=True)
        else:
            plan.band(Layer.TRANSFERS, member.line, 1.5 * plan.mm)


def _arrow(plan: Plan, layer: Layer, line: Line, *, both_ends: bool) -> None:
    barb = min(2 * plan.mm, line.length / 4)
    plan.labels.draw(layer, (line.start, line.end))
    for each in (line, Line(line.end, line.start))[: 1 + both_ends]:
        back = each.length - barb
        plan.labels.draw(layer, (each.at(back, -0.4 * barb), each.end, each.at(back, 0.4 * barb)))


def _within(polygon: BaseGeometry, points: Iterable[Point], margin: float) -> Iterator[Point]:
    return (
        x for x in points if shapely.contains_xy(polygon, *x) and polygon.boundary.distance(shapely.Point(x)) > margin
    )


def _arrows(plan: Plan, floor: Floor) -> None:
    """Among several uses, each panel says which it has."""
    steps = sorted(itertools.product((0, 1.5, -1.5, 3, -3, 6, -6), repeat=2), key=lambda step: math.hypot(*step))
    are_several = len({use.tag for use in floor.uses}) > 1
    for use in floor.uses:
        for polygon, (x, y), room, ways in use.panels:
            half = min(7 * plan.mm, 0.7 * room)
            near = ((x + i * half, y + j * half) for i, j in steps)
            places = _within(polygon, near, half)
            centre = plan.labels.clearing(places, 2 * half, 2 * half) or (x, y)
            for axis in (Line.heading(centre, way_of(way)) for way in ways):
                _arrow(plan, Layer.SPANS, Line(axis.at(-half), axis.at(half)), both_ends=True)
            if are_several:
                plan.labels.inside(Layer.USES, [[use.tag]], polygon, [centre])


def _name_uprights(plan: Plan, frame: Frame, widths: Mapping[str, float]) -> None:
    for column in frame.columns:
        section = [section_words(column.section)] if column.section else []
        plan.labels.at_corner(Layer.NAMES, [column.name, *section], plan.corners_of(column))
    for wall in frame.walls:
        width = widths[wall.name]
        words = f"{wall.name} ({figure(round(100 * width, 1))}\xa0cm)" if width else wall.name
        plan.labels.on_line(Layer.NAMES, [words], wall.line, width)


def _name_beams(plan: Plan, spans: Sequence[Span]) -> None:
    for name, lines, section, _sources in spans:
        words, width = [name, section_words(section)] if section else [name], section.width if section else 0
        is_long = lines[0].length > 55 * plan.mm
        plan.labels.on_line(Layer.BEAMS, [" · ".join(words)] if is_long else words, lines[0], width)


def _letter_loads(plan: Plan, floor: Floor) -> None:
    labels = plan.labels
    for load in floor.loads:
        words, first = [f"{load.tag} {load.title}", *(load.spread or load.forces)], load.shapes[0]
        if isinstance(first, shapely.Point):
            labels.at_corner(Layer.VALUES, words, corners_of(first.buffer(2 * plan.mm, 1)))
        elif first.area:
            labels.inside(Layer.VALUES, [words], first)
        else:
            for path in paths_along(load.shapes):
                runs = sorted(itertools.starmap(Line, itertools.pairwise(path)), key=lambda run: -round(run.length, 3))
                labels.on_line(Layer.VALUES, words, runs[0], 6 * plan.mm)
                # Loads often meet end to end, so each long stretch says whose it is.
                for run in (each for each in runs[1:] if each.length > 40 * plan.mm):
                    labels.on_line(Layer.VALUES, [load.tag], run, 6 * plan.mm)
    for member, forces in floor.stops:
        words = [_("%(name)s stops on this floor") % {"name": member.name}, *forces]
        if isinstance(member, Column):
            labels.at_corner(Layer.TRANSFERS, words, plan.corners_of(member))
        else:
            labels.on_line(Layer.TRANSFERS, words, member.line, 6 * plan.mm)


def _letter_uses(plan: Plan, floor: Floor) -> None:
    for use in floor.uses:
        for part in polygons_in(use.shape) if use.shape else ():
            own = [each for each in use.panels if shapely.contains_xy(part, *each.middle)]
            most, middle = max((each.room for each in own), default=0), corners_of(part.centroid)[0]
            own.sort(key=lambda each: (each.room < 0.75 * most, round(math.dist(each.middle, middle), 3)))
            is_said = use.occupancy != use.name and len(use.occupancy) <= _LONGEST_OCCUPANCY
            name = f"{use.tag} {use.name}"
            forms = [*[[name, use.occupancy, *use.values]] * is_said, [name, *use.values], [use.tag, *use.values]]
            plan.labels.inside(Layer.USES, forms, part, [each.middle for each in own[:12]])
    for part in (part for opening in floor.openings for part in polygons_in(opening)):
        plan.labels.inside(Layer.OPENINGS, [[_("Opening")]], part)


def _letter_roofs(plan: Plan, roofs: Sequence[Ridged]) -> None:
    # Two roofs share a valley.
    for line in dict.fromkeys(line for roof in roofs for line in roof.valleys):
        plan.labels.on_line(Layer.SLOPES, [_("Valley")], line)
    for roof in roofs:
        for line in roof.ridges:
            plan.labels.on_line(Layer.SLOPES, [roof.top], line)
        for fall in roof.falls:
            half, wide = min(10 * plan.mm, fall.length / 4), 2 * plan.mm
            size = [2 * half * abs(each) + wide for each in fall.way]
            places = [fall.at(fall.length * x, y * plan.mm) for y in (0, 8, -8, 16) for x in (0.5, 0.3, 0.7)]
            axis = Line.heading(plan.labels.clearing(places, *size) or fall.middle, fall.way)
            _arrow(plan, Layer.SLOPES, arrow := Line(axis.at(-half), axis.at(half)), both_ends=False)
            plan.labels.on_line(Layer.SLOPES, [_("slope %(slope)s") % {"slope": roof.slope}], arrow, wide)
    # Purlins are too close together for labels to fit between them, so they are broken there.
    covered = shapely.union_all(plan.labels.covered) if any(roof.purlins for roof in roofs) else None
    for line in (line for roof in roofs for line in roof.purlins):
        parts = shapely.get_parts(line.shape - covered)
        plan.view.add(*(Stroke(Layer.PURLINS, corners_of(part)) for part in parts if part.length > SAME))


def _tables(flow: Flow, floor: Floor) -> None:
    flow.paragraph(
        _("Loads are unreduced, and positive downwards."),
        _("The columns and walls are those under the floor, and the arrows show how the slab spans."),
    )
    if floor.uses:
        elsewhere = "\n" + _("Not on the plan")
        flow.table(
            [Head(_("Tag")), Head(_("Name")), Head(_("Occupancy")), Head(_("Area"), "m²"), Head(_("Loads"))],
            [(x.tag, x.name + elsewhere * (not x.shape), x.occupancy, x.size, "\n".join(x.values)) for x in floor.uses],
        )
    if floor.loads:
        rows = [(x.tag, f"{x.title}\n{x.member}", *map("\n".join, (x.spread, x.forces, x.parts))) for x in floor.loads]
        flow.table([Head(x) for x in (_("Tag"), _("Load"), _("Mean"), _("On each floor"), _("Made up of"))], rows)
