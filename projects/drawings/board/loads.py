"""What stands on a floor, with its value: the loads that were entered, and the members that stop there."""

import itertools
from collections.abc import Mapping
from typing import NamedTuple

import shapely
from django.utils.translation import gettext as _

from loads.cache import kept
from loads.document import LoadType
from loads.numbers import Value, tabular, with_unit
from loads.plan import Column, Line, Wall
from loads.rules import Code
from loads.takedown import Placed
from projects.drawings import svg
from projects.drawings.board.floor import FloorView, key_of, paths_along, title_of
from projects.drawings.board.labels import Label, Layer, Seat, along, around, at_corners, size_of
from projects.drawings.board.pen import Paths, Pen, thing
from projects.drawings.board.structure import THIN, outline_of, strip_of

_SHAPES = {"Point": "point", "LineString": "line", "Polygon": "polygon"}
# Whose size says more than their mean pressure.
_WHOLE = frozenset({"stair", "tank"})
_ARROW = '<path class="arrow" d="M0 -22V-8"/><path class="head" d="M0 -1l-4.5 -9h9z"/>'
_LIFTING = '<path class="arrow" d="M0 -1V-15"/><path class="head" d="M0 -23l-4.5 9h9z"/>'
_TANK = '<circle class="tank" r="10"/><path class="wave" d="M-6 0q3 -4 6 0t6 0"/>'
_TREADS = 10


class Standing(NamedTuple):
    key: str
    kind: str
    shape: str
    paths: Paths
    title: str
    # Empty while it cannot be weighed.
    value: str
    lifts: bool


class Stop(NamedTuple):
    member: Column | Wall
    # The id of the floor that it holds.
    floor: str
    value: str


def figures_words(figures: Mapping[LoadType, Value], code: Code) -> str:
    """Such as "D 450 · L 200 kgf/m²"."""
    shown = {load: x for load, x in figures.items() if x} or dict(itertools.islice(figures.items(), 1))
    words = " · ".join(
        f"{code.symbol(x).replace('_', '')} {tabular(value).removesuffix('.0')}" for x, value in shown.items()
    )
    return with_unit(words, next(iter(shown.values())).unit) if shown else ""


def layer_of(view: FloorView) -> Layer:
    loads = tuple([_standing(view, key, load) for key, load in view.loads.items()])
    return _layer(view.pen, loads, tuple([_stop(view, each) for each in view.stopping]), _("figure missing"))


def _standing(view: FloorView, key: str, load: Placed) -> Standing:
    basis, kind = view.results.basis, load.carry.kind
    figures = (kind not in _WHOLE and load.spread(basis)) or load.forces(basis)
    shape, lifts = _SHAPES[load.shapes[0].geom_type], any(each < 0 for each in figures.values())
    return Standing(
        key, kind, shape, paths_along(load.shapes), title_of(load), figures_words(figures, basis.code), lifts
    )


def _stop(view: FloorView, member: Column | Wall) -> Stop:
    assert view.results.takedown
    level = view.results.takedown.planned.of(member.name, view.index - 1)
    figures = {load: level.unreduced(load) for load in level.effects if not load.part_of and not load.is_lateral}
    return Stop(member, view.floor_id(view.index - 1), figures_words(figures, level.basis.code))


@kept
def _layer(pen: Pen, loads: tuple[Standing, ...], stops: tuple[Stop, ...], missing: str) -> Layer:
    parts, labels = [], []
    for load in loads:
        style = f"load {load.kind if load.kind in {'wall', 'stair', 'tank'} else 'force'}-load"
        style += "" if load.value else " lacking"
        name, more = f"{load.title}: {load.value or missing}", f' data-shape="{load.shape}" class="{style}"'
        parts.append(thing("load", load.key, name, load.paths, _body(pen, load), more))
        labels.append(_label(load, f"of-{style}", svg.shortened(load.title, 24), load.value or missing))
    for member, floor, value in stops:
        words = f"{svg.shortened(member.name, 24)} ↓", value
        if isinstance(member, Column):
            corners = outline_of(member)
            label = at_corners(words, "of-stop", corners, key_of(member))
            parts.append(thing("column", "", "", ((member.position,),), pen.path([corners], "stop", closed=True)))
        else:
            line = member.line
            label = along((" ".join(words),), "of-stop", line, THIN, key_of(member), overrun=40)
            body = pen.path([strip_of(line, THIN)], "stop", closed=True)
            parts.append(thing("wall", "", "", ((line.start, line.end),), body))
        labels.append(label._replace(floor=floor))
    return Layer(["".join(parts)], labels)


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


def _label(load: Standing, style: str, title: str, value: str) -> Label:
    if load.shape == "line":
        lines = sorted((Line(*x) for path in load.paths for x in itertools.pairwise(path)), key=lambda x: -x.length)
        parallel = [
            each for each in lines if abs(abs(each.way[0] * lines[0].way[0] + each.way[1] * lines[0].way[1]) - 1) < 1e-6
        ]
        own = [along((f"{title} · {value}",), style, line, 0.2, load.key, overrun=60) for line in parallel[:3]]
        if own[0].least > 12:
            own = [along((title, value), style, line, 0.2, load.key, overrun=70) for line in parallel[:3]]
        return own[0]._replace(seats=tuple(seat for each in own for seat in each.seats))
    if load.shape == "polygon":
        inside = shapely.Polygon(load.paths[0], load.paths[1:]).representative_point()
        return around((title, value), style, [(inside.x, inside.y)], load.key)
    size = width, height = size_of((title, value))
    steps = (width / 2 + 12, 12), (-width / 2 - 12, 12), (0, height / 2 + 24), (0, -height / 2 - 11)
    return Label((title, value), style, tuple(Seat(load.paths[0][0], *step) for step in steps), size, key=load.key)
