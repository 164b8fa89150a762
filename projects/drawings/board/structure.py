"""The board's axes, slabs and members, and the floor below. Each is drawn from values, and kept by them."""

import itertools
import math
from collections import Counter
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.document import Section
from loads.numbers import figure
from loads.plan import SAME, Column, Frame, Grid, Line, Point, Wall, way_of
from projects.drawings import svg
from projects.drawings.board.floor import Bay, Hole, Span, key_of, paths_of
from projects.drawings.board.labels import Label, Layer, Seat, along, at_corners, size_of, within, zoom_class
from projects.drawings.board.pen import Paths, Pen, corners_of, in_runs, picking, rings_in, thing
from projects.drawings.scene import Bounds, Gap, section_corners
from projects.drawings.spans import arrow

# In metres: what stands for the size of a member that has none.
_UNSIZED = Section(0.3, 0.3)
THIN = 0.12
# In metres, from a panel's middle to its edge. With less, its arrow is shorter.
_ROOMY = 0.9
# In pixels a metre: the zooms from which names are shown, and those that follow from the axes.
_NAMED, _NAMED_BEAMS, _NAMED_BY_AXES = 13, 24, 50
_LONGEST_NAME = 28
# In pixels: from the drawing to the spacings and to the bubbles' centres, and half a span's arrow.
_SPACINGS, _BUBBLES, _ARROW = 24, 46, 12


def outline_of(column: Column) -> tuple[Point, ...]:
    return tuple(
        section_corners(column if column.section and column.section.width else column._replace(section=_UNSIZED))
    )


def strip_of(line: Line, width: float, before: float = 0, after: float = 0) -> tuple[Point, ...]:
    half, end = width / 2, line.length + after
    return line.at(-before, -half), line.at(end, -half), line.at(end, half), line.at(-before, half)


def section_words(section: Section) -> str:
    """As it is typed."""
    if section.profile:
        return section.profile.name
    sides = [section.width] if section.is_round else [section.width, section.depth, *filter(None, [section.leg])]
    letter = "D" if section.is_round else f"{section.flanged} ".lstrip()
    return f"{letter}{' x '.join(figure(round(100 * side, 3)) for side in sides)} cm"


def _named(noun: str, name: str, section: Section | None) -> str:
    return f"{noun} {name} · {section_words(section)}" if section else f"{noun} {name}"


@kept
def axes(pen: Pen, grid: Grid, bounds: Bounds, _in_english: bool) -> Layer:
    """With no grid, the overall width and depth."""
    left, bottom, right, top = bounds
    lines, noun = [], _("Axis")
    for name, x in zip(grid.x_names, grid.xs, strict=True):
        body, ends = pen.path([((x, bottom), (x, top))], "axis"), ((x, grid.ys[0]), (x, grid.ys[-1]))
        lines.append(thing("axis", f"axis:{name}", f"{noun} {name}", (ends,), body))
    for name, y in zip(grid.y_names, grid.ys, strict=True):
        body, ends = pen.path([((left, y), (right, y))], "axis"), ((grid.xs[0], y), (grid.xs[-1], y))
        lines.append(thing("axis", f"axis:{name}", f"{noun} {name}", (ends,), body))
    above = _ruler(pen, [(x, top) for x in grid.xs or (left, right)], grid.x_names, 0)
    beside = _ruler(pen, [(left, y) for y in grid.ys or (bottom, top)], grid.y_names, 90)
    return Layer(["".join(lines), f'<g class="ruler-top">{above}</g><g class="ruler-left">{beside}</g>'])


def _ruler(pen: Pen, points: Sequence[Point], names: Sequence[str], degrees: float) -> str:
    whole, gaps = Line(points[0], points[-1]), [math.dist(*ends) for ends in itertools.pairwise(points)]
    if whole.length < SAME:
        return ""
    turned = f"translate({pen.at(points[0])}) rotate({-degrees})"
    parts = [f'<g transform="{turned}"><path class="dimension" d="M0 0H{whole.length:.3f}"/></g>']
    for ends, gap in zip(itertools.pairwise(points), gaps, strict=True):
        words = figure(gap, 2 if abs(gap - round(gap, 2)) < 5e-4 else 3)
        style = f"spacing {zoom_class(size_of([words])[0] / max(gap, SAME))}"
        parts.append(pen.sign(Line(*ends).middle, f'<text y="{-_SPACINGS - 4}">{words}</text>', degrees, style))
    tick = f'<path class="tick" d="M0 -{4 if not names else 0}V-{_BUBBLES - 10 if names else 30}M-3 -21l6 -6"/>'
    parts += [pen.sign(point, tick, degrees) for point in points]
    for number, (point, name) in enumerate(zip(points, names, strict=False)):
        x, y = (-_BUBBLES, 0) if degrees else (0, -_BUBBLES)
        # An end's bubble is always there, and another once it is clear of the one before.
        least = 20 / max(gaps[number - 1], SAME) if 0 < number < len(gaps) else 0
        style = f"bubble {'long' if len(name) > 2 else ''} {zoom_class(least)}"
        content = f'<circle cx="{x}" cy="{y}" r="10"/><text x="{x}" y="{y + 4}">{escape(name)}</text>'
        parts.append(pen.sign(point, content, 0, style, picking(f"axis:{name}")))
    return "".join(parts)


def _of_each(drawn: Sequence[tuple[str, Label]]) -> Layer:
    return Layer(in_runs([part for part, _label in drawn]), [label for _part, label in drawn])


@kept
def columns(pen: Pen, members: tuple[Column, ...], _in_english: bool) -> Layer:
    noun = _("Column")
    return _of_each([_column(pen, each, noun) for each in members])


@kept
def _column(pen: Pen, column: Column, noun: str) -> tuple[str, Label]:
    corners, key, style = outline_of(column), key_of(column), "column" if column.section else "column unsized"
    body = pen.path([[column.position]], "dot") + pen.path([corners], style, closed=True)
    name, least = svg.shortened(column.name, _LONGEST_NAME), _NAMED if column.source else _NAMED_BY_AXES
    drawn = thing("column", key, _named(noun, column.name, column.section), paths_of(column), body)
    return drawn, at_corners((name,), "of-column", corners, key, least)


@kept
def beams(pen: Pen, spans: tuple[Span, ...], _in_english: bool) -> Layer:
    noun = _("Beam")
    return _of_each([_beam(pen, each, noun) for each in spans])


@kept
def _beam(pen: Pen, span: Span, noun: str) -> tuple[str, Label]:
    width, key, paths = span.section.width if span.section else 0, key_of(span), paths_of(span)
    strips = [strip_of(line, width) for line in span.lines if width]
    body = pen.path(paths, "beam-axis") + pen.path(strips, "beam", closed=True)
    name, longest = svg.shortened(span.name, _LONGEST_NAME), max(span.lines, key=lambda line: line.length)
    # A name that only repeats where it is can wait.
    label = along((name,), "of-beam", longest, width, key, _NAMED_BY_AXES if name.startswith("V ") else _NAMED_BEAMS)
    return thing("beam", key, _named(noun, span.name, span.section), paths, body), label._replace(seats=label.seats[:2])


@kept
def walls(
    pen: Pen, members: tuple[Wall, ...], widths: tuple[float, ...], gaps: tuple[Gap, ...], _english: bool
) -> Layer:
    parts, labels, noun = [], [], _("Bearing wall")
    ends = Counter(end for wall in members for end in (wall.line.start, wall.line.end))
    for wall, known in zip(members, widths, strict=True):
        line, width, key = wall.line, known or THIN, key_of(wall)
        own = sorted((gap for gap in gaps if gap.wall == wall.name), key=lambda gap: line.along(gap.line.start))
        # Walls that meet fill their corner.
        first, last = (width / 2 if ends[end] > 1 else 0 for end in (line.start, line.end))
        cuts = [-first, *(line.along(end) for gap in own for end in (gap.line.start, gap.line.end)), line.length + last]
        solids = [Line(line.at(a), line.at(b)) for a, b in zip(cuts[::2], cuts[1::2], strict=True) if b - a > SAME]
        body = pen.path([strip_of(each, width) for each in solids], "wall" if known else "wall unsized", closed=True)
        for gap in own:
            body += pen.path([strip_of(gap.line, width)], "door" if gap.is_door else "window", closed=True)
            body += "" if gap.is_door else pen.path([(gap.line.start, gap.line.end)], "glass")
        parts.append(thing("wall", key, f"{noun} {wall.name}", paths_of(wall), body))
        least = _NAMED_BY_AXES if wall.name.startswith("M ") else _NAMED
        labels.append(along((svg.shortened(wall.name, _LONGEST_NAME),), "of-wall", line, width, key, least, -8))
    return Layer(in_runs(parts), labels)


@kept
def below(pen: Pen, frame: Frame, widths: tuple[float, ...], here: Frame) -> Layer:
    """Only what is not the same on this floor."""
    standing = {(each.position, each.section, each.angle) for each in here.columns}
    lines = {each.line for each in here.beams}, {each.line for each in here.walls}
    parts = []
    if frame.outline is not here.outline:
        rings = rings_in(frame.outline.simplify(SAME))
        parts.append(thing("area", "", "", rings, pen.path(rings, "edge", closed=True)))
    for beam in (each for each in frame.beams if each.line not in lines[0]):
        ends = ((beam.line.start, beam.line.end),)
        parts.append(thing("beam", "", "", ends, pen.path(ends, "edge")))
    for wall, width in zip(frame.walls, widths, strict=True):
        if wall.line not in lines[1]:
            body = pen.path([strip_of(wall.line, width or THIN)], "solid", closed=True)
            parts.append(thing("wall", "", "", paths_of(wall), body))
    others = (each for each in frame.columns if (each.position, each.section, each.angle) not in standing)
    parts += [thing("column", "", "", paths_of(x), pen.path([outline_of(x)], "solid", closed=True)) for x in others]
    return Layer(["".join(parts)])


class Painted(NamedTuple):
    """An area, with all that is shown of it."""

    key: str
    shape: BaseGeometry
    paths: Paths
    # None while it lacks something.
    colour: str | None
    name: str
    values: tuple[str, ...]
    heading: tuple[str, ...]


@kept
def areas(pen: Pen, slabs: tuple[Painted, ...], middles: tuple[tuple[tuple[Point, float], ...], ...]) -> Layer:
    """`middles` are those of each one's panels, with the room around them."""
    parts, labels = [], []
    for slab, own in zip(slabs, middles, strict=True):
        style, fill = ("slab", f' fill="{slab.colour}"') if slab.colour else ("slab lacking", "")
        body = pen.path(rings_in(slab.shape), style, closed=True, more=fill)
        parts.append(thing("area", slab.key, slab.name, slab.paths, body))
        if slab.values:
            (middle,), found = corners_of(slab.shape.centroid), own or [_clearing(slab.shape)]
            most = max(room for _point, room in found)
            best = sorted(found, key=lambda each: (each[1] < 0.75 * most, round(math.dist(each[0], middle), 3)))[:5]
            style = "of-area" if slab.colour else "of-area lacking"
            label = within(slab.values, style, [(point, max(room, SAME)) for point, room in best], slab.key)
            labels.append(label._replace(heading=slab.heading))
    return Layer(["".join(parts)], labels)


def _clearing(shape: BaseGeometry) -> tuple[Point, float]:
    (point,) = corners_of(inside := shape.representative_point())
    return point, shape.boundary.distance(inside)


@kept
def openings(pen: Pen, holes: tuple[Hole, ...], _in_english: bool) -> Layer:
    parts = []
    for hole in holes:
        crosses = [ends for ring in hole.paths if _is_convex_four(ring) for ends in (ring[::2], ring[1::2])]
        body = pen.path(hole.paths, "opening", closed=True) + pen.path(crosses, "cross")
        parts.append(thing("opening", hole.key, f"{_('Opening')} {hole.number + 1}", hole.paths, body))
    return Layer(["".join(parts)])


def _is_convex_four(ring: Sequence[Point]) -> bool:
    return len(ring) == 4 and Line(*ring[::2]).crossing(Line(*ring[1::2])) is not None


def way_words(ways: Sequence[float]) -> str:
    if ways[1:]:
        return _("Both ways")
    if (angle := round(ways[0], 1)) in {0, 90}:
        return _("One way, along Y") if angle else _("One way, along X")
    return _("One way, at %(angle)s° from X") % {"angle": figure(angle)}


class Spanning(NamedTuple):
    """A panel, with its middle, the room around that, and the ways that it spans."""

    key: str
    paths: Paths
    middle: Point
    room: float
    ways: tuple[float, ...]


def panels(pen: Pen, bays: Sequence[Bay], in_english: bool) -> Layer:
    return _panels(pen, tuple([Spanning(bay.key, bay.paths, *bay.span[1:]) for bay in bays]), in_english)


@kept
def _panels(pen: Pen, own: tuple[Spanning, ...], in_english: bool) -> Layer:
    return _of_each([_panel(pen, each, in_english) for each in own])


@kept
def _panel(pen: Pen, panel: Spanning, _in_english: bool) -> tuple[str, Label]:
    key, paths, (x, y), room, ways = panel
    is_roomy = room > _ROOMY
    half, shifts = _ARROW if is_roomy else _ARROW * 0.6, ((0, 0), (0, -1), (0, 1), (1, 0), (-1, 0))
    drawing = f'<path d="{"".join(arrow((0, 0), half, way) for way in ways)}"/>'
    wide, tall = (max(6, *(2 * half * abs(way_of(way)[axis]) for way in ways)) for axis in (0, 1))
    seats = tuple([Seat((x + i * room / 2, y + j * room / 2)) for i, j in (shifts if is_roomy else shifts[:1])])
    label = Label((), "span", seats, (wide, tall), least=(half + 2) / max(room, SAME), drawing=drawing)
    return thing("panel", key, f"{_('Panel')}: {way_words(ways)}", paths, pen.path(paths, "panel", closed=True)), label
