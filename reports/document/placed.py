"""The loads that stand on the plan, and the members that stop on it: their tags, their places and their schedules."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.html import format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from loads.document import ACTIONS, AnyCarry
from loads.numbers import Value, figure, given, step
from loads.plan import Column, Segment, polygon_from
from loads.takedown import Level, PlannedFloor, Term
from projects.columns import member_columns
from projects.drawings.printed import Mark
from projects.templatetags.figures import rounded, symbol
from reports.document.entries import carry_words, floors_named, place_words
from reports.document.grid import Grid, Head
from reports.document.setting import Setting, load_heads


class Placed(NamedTuple):
    tag: str
    # Its key in a floor's `entered`.
    entry: tuple[str, int]
    carry: AnyCarry


def placed_loads(setting: Setting) -> list[Placed]:
    """The plan's own, and then those that its members are given by name."""
    project = setting.results.project
    lists = [("", project.plan.loads if project.plan else ())]
    lists += [(member.name, member.carries) for member in project.members if member.on_plan]
    found = [((owner, number), carry) for owner, carries in lists for number, carry in enumerate(carries)]
    return [Placed(f"Q{number}", *each) for number, each in enumerate(found, 1)]


def uprights(floor: PlannedFloor) -> dict[str, Column | Segment]:
    """The columns and walls under a floor, by name."""
    frame = floor.frame
    columns: dict[str, Column | Segment] = {frame.columns[at].name: frame.columns[at] for at in floor.columns}
    return columns | {frame.wall_name(wall): wall for wall in frame.walls}


def marks(loads: Sequence[Placed], floor: PlannedFloor) -> list[Mark]:
    return [Mark(each.tag, tuple(_shapes(each, floor))) for each in loads if each.entry in floor.entered]


def _shapes(load: Placed, floor: PlannedFloor) -> Sequence[BaseGeometry]:
    grid, text, owner = floor.frame.grid, load.carry.at or "", load.entry[0]
    amount = floor.entered[load.entry][0].amount
    is_linear = isinstance(amount, Value) and amount.unit == "m"
    if owner:
        shape = _member_shape(owner, floor)
        return [shape if is_linear else shape.centroid]
    if is_linear:
        return floor.placing.lines(text)
    if ":" in text or ";" in text:
        return [polygon_from(text, grid)]
    crossing = grid.find(text)
    return [Point(grid.point(text) if crossing is None else floor.frame.position(crossing))]


def _member_shape(name: str, floor: PlannedFloor) -> BaseGeometry:
    frame, member = floor.frame, uprights(floor).get(name)
    if isinstance(member, Column):
        return Point(member.position)
    if member is not None:
        return LineString([frame.grid.position(end) for end in member])
    span = next(span for span in frame.spans if span.name == name)
    level = frame.grid.level(span.segments[0])
    return LineString([(level, end) if span.way else (end, level) for end in (span.start, span.end)])


def load_schedule(setting: Setting, loads: Sequence[Placed], floors: Sequence[PlannedFloor]) -> Grid:
    heads = [Head(_("Tag"), width=11), Head(_("Load")), Head(_("Where"), width=26), Head(_("Floors"), width=22)]
    grid = Grid([*heads, Head(_("On each floor"))])
    for load in loads:
        by_size: dict[SafeString, list[int]] = {}
        for floor in (floor for floor in floors if load.entry in floor.entered):
            by_size.setdefault(_forces(setting, floor.entered[load.entry]), []).append(floor.index)
        what, where = carry_words(setting, load.carry), load.entry[0] or place_words(load.carry.at)
        for number, (forces, indices) in enumerate(by_size.items()):
            grid.row(load.tag, "" if number else what, where, floors_named(setting, indices), forces)
    return grid


def _forces(setting: Setting, terms: Sequence[Term]) -> SafeString:
    """Each type of load in all, and below it what that is made of."""
    lines = []
    for load in dict.fromkeys(term.load for term in terms):
        own = [term for term in terms if term.load == load]
        whole = rounded(given(math.fsum(term.force for term in own), setting.force))
        parts = " + ".join(_product(term) for term in own)
        is_plain = len(own) == 1 and own[0].amount == 1 and not isinstance(own[0].amount, Value)
        lines.append(
            (symbol(setting.basis.code.symbol(load)), whole, step(own[0].intensity).substitution if is_plain else parts)
        )
    return format_html_join("", "<div>{} = {}<small>{}</small></div>", lines)


def _product(term: Term) -> str:
    amount = term.amount
    return f"{amount if isinstance(amount, Value) else figure(amount)} × {term.intensity}"


class Stop(NamedTuple):
    tag: str
    name: str
    # The floor that it stands on.
    floor: int
    takers: list[tuple[str, float]]


def stops(floors: Sequence[PlannedFloor]) -> list[Stop]:
    return [Stop(f"T{number}", *each) for number, each in enumerate(_stops(floors), 1)]


def _stops(floors: Sequence[PlannedFloor]) -> Iterator[tuple[str, int, list[tuple[str, float]]]]:
    for floor in floors:
        takers: dict[str, list[tuple[str, float]]] = {}
        for taker, storey in floor.storeys.items():
            for giver, share in storey.inflows:
                takers.setdefault(giver, []).append((taker, share))
        yield from ((giver, floor.index, takers[giver]) for giver in sorted(takers))


def _last_level(setting: Setting, name: str, floor: int) -> Level:
    member = setting.takedown.member(name)
    assert member is not None
    return next(level for level in reversed(member.levels) if level.index < floor)


def transferred(setting: Setting, level: Level) -> list[Value]:
    """What other members hand to this one. Their working would read as its own, and their schedule gives them."""
    givers = (_last_level(setting, name, level.index) for name, _share in level.storey.inflows)
    return [value for giver in givers for value in giver.ledger.sums.values()]


def transfer_schedule(setting: Setting, found: Sequence[Stop]) -> Grid:
    """With all that each brings down, unreduced, since the member that takes it reduces it afresh."""
    givers = [_last_level(setting, stop.name, stop.floor) for stop in found]
    columns = [column for column in member_columns(givers) if not column.unreduced and column.load in ACTIONS]
    heads = [Head(_("Tag"), width=11), Head(_("Member"), width=22), Head(_("Stands on"), width=24)]
    grid = Grid([*heads, *load_heads(columns, setting.force), Head(_("Taken by"))])
    for stop, level in zip(found, givers, strict=True):
        shares = [(name, figure(100 * share, digits=4)) for name, share in stop.takers]
        takers = format_html_join(mark_safe("<br>"), "{}: {}\xa0%", shares)
        forces = (level.unreduced(column.load) for column in columns)
        grid.row(stop.tag, stop.name, floors_named(setting, [stop.floor]), *forces, takers)
    return grid
