"""The loads that stand on the plan, and the members that stop on it: their tags, their places and their schedules."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import AnyCarry
from loads.messages import Path
from loads.numbers import Value, figure, given, step
from loads.takedown import Handing, Level, OnPlan, PlannedFloor, Term, rests_on, terms_in
from projects.columns import whole_columns
from projects.drawings.printed import Mark
from projects.templatetags.figures import rounded, symbol
from projects.templatetags.takedown import percentage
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
    # The floor that it stands on.
    floor: int
    handing: Handing


def stops(plan: OnPlan) -> list[Stop]:
    floors = enumerate(plan.transfers.handings)
    found = [(index, each) for index, own in floors for each in sorted(own, key=lambda each: each.giver)]
    return [Stop(f"T{number}", *each) for number, each in enumerate(found, 1)]


def transferred(level: Level) -> list[Value]:
    """What other members hand to this one. Their working would read as its own, and their schedule gives them."""
    return [value for giver, _share in level.handed_over for value in giver.sums.values()]


def transfer_schedule(subject: Subject, found: Sequence[Stop]) -> Grid:
    """With all that each brings down, unreduced, since the member that takes it reduces it afresh."""
    givers = [subject.takedown.planned.of(stop.handing.giver, stop.floor - 1) for stop in found]
    columns = list(subject.with_ends(whole_columns(givers)))
    heads = [Head(_("Tag"), width=11), Head(_("Member"), width=20), Head(_("Floor"), width=20)]
    grid = Grid([*heads, Head(_("Rests on")), *load_heads(columns, subject.force), Head(_("Taken by"))])
    for (tag, floor, handing), level in zip(found, givers, strict=True):
        shares = sorted(handing.shares().items(), key=lambda each: -round(each[1], 6))
        takers = "; ".join(f"{name}:\xa0{percentage(share)}" for name, share in shares)
        how = format_html("{}<small>{}</small>", takers, _("Typed shares") if handing.is_typed else _("By position"))
        forces = (level.unreduced(each.load) if each.end is None else each.force_on(level) for each in columns)
        grid.row(tag, handing.giver, floors_named(subject, [floor]), str(rests_on(handing)) or None, *forces, how)
    return grid
