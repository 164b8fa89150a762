"""The loads that stand on the plan, and the members that stop on it: their tags, their places and their schedules."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.html import format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document import AnyCarry, LoadType
from loads.messages import Path
from loads.numbers import Value, figure, given, step
from loads.takedown import Level, OnPlan, PlannedFloor, Term, terms_in
from projects.columns import member_columns
from projects.drawings.printed import Mark
from projects.templatetags.figures import rounded, symbol
from reports.document.entries import carry_words, floors_named, place_words
from reports.document.grid import Grid, Head
from reports.document.subject import Subject, load_heads


class Placed(NamedTuple):
    tag: str
    source: Path
    # The member that is given it by name, if any.
    member: str
    carry: AnyCarry


def placed_loads(subject: Subject) -> list[Placed]:
    """The plan's own, and then those that its members are given by name."""
    project = subject.results.project
    lists: list[tuple[Path, str, Sequence[AnyCarry]]] = (
        [(("plan", "loads"), "", project.plan.loads)] if project.plan else []
    )
    lists += [
        (("members", at, "carries"), each.name, each.carries) for at, each in enumerate(project.members) if each.on_plan
    ]
    found = [((*path, number), owner, carry) for path, owner, carries in lists for number, carry in enumerate(carries)]
    return [Placed(f"Q{number}", *each) for number, each in enumerate(found, 1)]


def marks(loads: Sequence[Placed], floor: PlannedFloor) -> list[Mark]:
    return [
        Mark(each.tag, tuple(floor.entered[each.source][0].position)) for each in loads if each.source in floor.entered
    ]


def load_schedule(subject: Subject, loads: Sequence[Placed], floors: Sequence[PlannedFloor]) -> Grid:
    heads = [Head(_("Tag"), width=11), Head(_("Load")), Head(_("Where"), width=26), Head(_("Floors"), width=22)]
    grid = Grid([*heads, Head(_("On each floor"))])
    for load in loads:
        by_size: dict[SafeString, list[int]] = {}
        for floor in (floor for floor in floors if load.source in floor.entered):
            by_size.setdefault(_forces(subject, terms_in(floor.entered[load.source])), []).append(floor.index)
        what, where = carry_words(subject, load.carry), load.member or place_words(load.carry.at)
        for number, (forces, indices) in enumerate(by_size.items()):
            grid.row(load.tag, "" if number else what, where, floors_named(subject, indices), forces)
    return grid


def _forces(subject: Subject, terms: Sequence[Term]) -> SafeString:
    """Each type of load in all, and below it what that is made of."""
    lines = []
    for load in dict.fromkeys(term.load for term in terms):
        own = [term for term in terms if term.load == load]
        whole = rounded(given(math.fsum(term.force for term in own), subject.force))
        parts = " + ".join(_product(term) for term in own)
        is_plain = len(own) == 1 and own[0].amount == 1 and not isinstance(own[0].amount, Value)
        lines.append(
            (symbol(subject.basis.code.symbol(load)), whole, step(own[0].intensity).substitution if is_plain else parts)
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


def stops(plan: OnPlan) -> list[Stop]:
    return [Stop(f"T{number}", *each) for number, each in enumerate(_stops(plan), 1)]


def _stops(plan: OnPlan) -> Iterator[tuple[str, int, list[tuple[str, float]]]]:
    for index, handings in enumerate(plan.transfers.handings):
        yield from ((x.giver, index, list(x.shares().items())) for x in sorted(handings, key=lambda each: each.giver))


def transferred(level: Level) -> list[Value]:
    """What other members hand to this one. Their working would read as its own, and their schedule gives them."""
    return [value for giver, _share in level.handed_over for value in giver.sums.values()]


def transfer_schedule(subject: Subject, found: Sequence[Stop]) -> Grid:
    """With all that each brings down, unreduced, since the member that takes it reduces it afresh."""
    givers = [subject.takedown.planned.of(stop.name, stop.floor - 1) for stop in found]
    columns = [
        column for column in member_columns(givers) if not column.unreduced and isinstance(column.load, LoadType)
    ]
    heads = [Head(_("Tag"), width=11), Head(_("Member"), width=22), Head(_("Stands on"), width=24)]
    grid = Grid([*heads, *load_heads(columns, subject.force), Head(_("Taken by"))])
    for stop, level in zip(found, givers, strict=True):
        shares = [(name, figure(100 * share, digits=4)) for name, share in stop.takers]
        takers = format_html_join(mark_safe("<br>"), "{}: {}\xa0%", shares)
        forces = (level.unreduced(column.load) for column in columns)
        grid.row(stop.tag, stop.name, floors_named(subject, [stop.floor]), *forces, takers)
    return grid
