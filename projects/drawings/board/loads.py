"""What stands on a floor, with its value: the loads that were entered, and the members that stop there."""

import itertools
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import shapely
from django.utils.translation import gettext as _

from loads.cache import kept
from loads.document import LoadType
from loads.numbers import Value, tabular, with_unit
from loads.plan import Column, Line, Point, Wall, cross
from loads.rules import Code
from loads.takedown import Placed
from projects.drawings import svg
from projects.drawings.board.floor import FloorView, key_of, paths_along, title_of
from projects.drawings.board.labels import Label, Layer, Seat, along, at_corners, size_of
from projects.drawings.board.pen import Paths, Pen, corners_of, in_runs, thing
from projects.drawings.board.structure import THIN, outline_of, strip_of

_SHAPES = {"Point": "point", "LineString": "line", "Polygon": "polygon"}
# Whose size says more than their mean pressure.
_WHOLE = frozenset({"stair", "tank"})
_ARROW = '<path class="arrow" d="M0 -22V-8"/><path class="head" d="M0 -1l-4.5 -9h9z"/>'
_LIFTING = '<path class="arrow" d="M0 -1V-15"/><path class="head" d="M0 -23l-4.5 9h9z"/>'
_TANK = '<circle class="tank" r="10"/><path class="wave" d="M-6 0q3 -4 6 0t6 0"/>'
_TREADS = 10
# Of a load that lies on separate lines.
_MOST_LABELS = 6


class Standing(NamedTuple):
    key: str
    kind: str
    shape: str
    paths: Paths
    title: str
    # Whether its title says more than its sign does.
    is_titled: bool
    # Empty while it cannot be weighed.
    values: tuple[str, ...]
    lifts: bool


class Stop(NamedTuple):
    member: Column | Wall
    # The id of the floor that it holds.
    floor: str
    value: str


def figures_words(figures: Mapping[LoadType, Value], code: Code) -> tuple[str, ...]:
    """Such as "D 450 kgf/m²", for each that is not nil."""
    shown = {load: x for load, x in figures.items() if x} or dict(itertools.islice(figures.items(), 1))
    return tuple([f"{code.symbol(load).replace('_', '')} {_rounded(value)}" for load, value in shown.items()])


def _rounded(value: Value) -> str:
    return with_unit(tabular(value).removesuffix(".0"), value.unit)


def layer_of(view: FloorView) -> Layer:
    loads = tuple([_standing(view, key, load) for key, load in view.loads.items()])
    return _layer(view.pen, loads, tuple([_stop(view, each) for each in view.stopping]), _("figure missing"))


def _standing(view: FloorView, key: str, load: Placed) -> Standing:
    basis, kind = view.results.basis, load.carry.kind
    figures = (kind not in _WHOLE and load.spread(basis)) or load.forces(basis)
    shape, lifts = _SHAPES[load.shapes[0].geom_type], any(each < 0 for each in figures.values())
    title = title_of(load), bool(load.carry.name) or kind not in {"dead", "point", "line", "pressure"}
    return Standing(key, kind, shape, paths_along(load.shapes), *title, figures_words(figures, basis.code), lifts)


def _stop(view: FloorView, member: Column | Wall) -> Stop:
    assert view.tracer
    return Stop(member, view.floor_id(view.index - 1), _rounded(view.tracer.brought_by(member.name)))


@kept
def _layer(pen: Pen, loads: tuple[Standing, ...], stops: tuple[Stop, ...], missing: str) -> Layer:
    parts, labels = [], []
    for load in loads:
        style = f"load {load.kind if load.kind in {'wall', 'stair', 'tank'} else 'force'}-load"
        style, values = style if load.values else f"{style} lacking", load.values or (missing,)
        name, more = f"{load.title}: {', '.join(values)}", f' data-shape="{load.shape}" class="{style}"'
        parts.append(thing("load", load.key, name, load.paths, _body(pen, load), more))
        heading = (svg.shortened(load.title, 26),) if load.is_titled else ()
        labels += _labels(load, f"of-{style}", values, heading)
    for member, floor, value in stops:
        words = (f"{svg.shortened(member.name, 16)} ↓ {value}",)
        if isinstance(member, Column):
            corners = outline_of(member)
            label = at_corners(words, "of-stop", corners, key_of(member))
            parts.append(thing("column", "", "", ((member.position,),), pen.path([corners], "stop", closed=True)))
        else:
            line = member.line
            label = along(words, "of-stop", line, THIN, key_of(member), overrun=20)
            body = pen.path([strip_of(line, THIN)], "stop", closed=True)
            parts.append(thing("wall", "", "", ((line.start, line.end),), body))
        labels.append(label._replace(floor=floor))
    return Layer(in_runs(parts), labels)


def _body(pen: Pen, load: Standing) -> str:
    if load.shape == "line":
        return pen.path(load.paths, "under") + pen.path(load.paths, "run")
    if load.shape == "point":
        return pen.sign(load.paths[0][0], _TANK if load.kind == "tank" else _LIFTING if load.lifts else _ARROW)
    body, ring = pen.path(load.paths, "patch", closed=True), load.paths[0]
    if load.kind == "stair" and len(ring) == 4 and not load.paths[1:]:
        sides = (Line(ring[0], ring[1]), Line(ring[3], ring[2])), (Line(ring[1], ring[2]), Line(ring[0], ring[3]))
        longer = max(sides, key=lambda pair: pair[0].length)
        treads = [[side.at(side.length * step / _TREADS) for side in longer] for step in range(1, _TREADS)]
        body += pen.path(treads, "treads")
    return body


def _labels(load: Standing, style: str, values: tuple[str, ...], heading: tuple[str, ...]) -> list[Label]:
    if load.shape == "line":
        return [_along(path, style, values, load.key)._replace(heading=heading) for path in load.paths[:_MOST_LABELS]]
    if load.shape == "polygon":
        (inside,) = corners_of(shapely.Polygon(load.paths[0], load.paths[1:]).representative_point())
        size = size_of(lines := (*heading, *values))
        # Loads often share a polygon, as a tank over a stair does.
        seats = tuple(Seat(inside, 0, step * (size[1] + 2)) for step in (0, -1, 1, -2))
        return [Label(lines, f"{style} heading" if heading else style, seats, size, key=load.key)]
    point, size = load.paths[0][0], size_of(values)
    aside, above = size[0] / 2 + 12, size[1] / 2 + 24
    seats = tuple(Seat(point, *step) for step in ((aside, 12), (-aside, 12), (0, above), (0, 12 - above)))
    sign = Label((), "", (Seat(point, 0, 0 if load.kind == "tank" else 11),), (20 if load.kind == "tank" else 10, 22))
    return [sign, Label(values, style, seats, size, key=load.key, heading=heading)]


def _along(path: Sequence[Point], style: str, values: tuple[str, ...], key: str) -> Label:
    """Beside its longest stretch, or another that runs the same way."""
    lines = sorted((Line(*ends) for ends in itertools.pairwise(path)), key=lambda line: -round(line.length, 3))
    alike = [x for x in lines if abs(cross(x.way, lines[0].way)) < 1e-3 and x.length > 0.8 * lines[0].length]
    own = [along(values, style, line, 0.2, key, overrun=20) for line in alike[:3] or lines[:1]]
    seats = [seat for each in own for seat in each.seats]
    if path[0] == path[-1] and len(path) > 3:
        # A façade's label has more room outside.
        inside = shapely.Polygon(path)
        seats.sort(key=lambda seat: bool(shapely.contains_xy(inside, *seat.point)))
    return own[0]._replace(seats=tuple(seats))
