"""The takedowns: one member worked, each other calculation once, and the rest in tables."""

from collections.abc import Collection, Hashable, Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.numbers import Value, ancestry
from loads.takedown import MemberLoads, Reduced, Term, order
from projects.columns import Column, acting_columns
from projects.drawings.takedown import load_diagram
from projects.templatetags.figures import symbol
from reports.document import walls
from reports.document.beams import per_metre, ribs, spans
from reports.document.blocks import Block, Blocks, Figure
from reports.document.choosing import differently_reduced, distinct_terms, likenesses
from reports.document.grid import Grid, Head
from reports.document.placed import transferred
from reports.document.schedules import of_typed
from reports.document.subject import Subject, combined, level_figures, severity
from reports.document.writing import (
    lead,
    subtitle,
    title,
    under,
)
from reports.grouping import Alike, grouped

# Rows of the tables by level: some eight pages.
_MOST_LEVELS = 360
# The first shows what a floor gives, and the second how it adds up.
_WORKED_LEVELS = 2


def takedowns(subject: Subject) -> Blocks:
    members = subject.takedown.members
    if not members:
        return
    heaviest = max(subject.takedown.vertical or members, key=lambda member: severity(member.last))
    acting = (group.acting for group in {member.group for member in members})
    columns = list(subject.with_ends(acting_columns(subject.basis, *acting)))
    groups = grouped(sorted(members, key=order), likenesses(members).__getitem__)
    shown = _chosen(groups, _MOST_LEVELS) if subject.is_full else [g for g in groups if heaviest in g.items]
    left = [group for group in groups if group not in shown]
    if subject.is_full:
        yield from of_typed(subject)
        yield from under(title(_("Self-weights and other loads")), _weights(subject, distinct_terms(members)))
    yield from _worked_members(subject, heaviest)
    if subject.is_full:
        reductions = [*_reductions(subject, [*members, *subject.takedown.beams])]
        yield from under(title(_("Other cases of live load reduction")), reductions)
    yield title(_("Loads by level"))
    yield _reading(subject, sum(len(group.items) for group in left))
    yield from _levels(subject, [each for each in shown if not walls.is_long_wall(each.first)], columns)
    if of_walls := _levels(subject, [each for each in shown if walls.is_long_wall(each.first)], columns):
        yield lead(
            _(
                "For walls, w is the service load per metre, and σ its axial stress: on the bearing thickness times "
                "the length less doors and windows."
            )
        )
        yield from of_walls
    yield from _ends(subject, [group for group in left if group.first.base is None], columns)
    if not subject.is_full:
        yield from walls.wall_areas(subject)
        return
    yield from [*walls.worst_stress(subject, members), *walls.cores(subject), *walls.wall_areas(subject)]
    of_spans = [*spans(subject)]
    yield from [*of_spans, *per_metre(subject, has_spans=bool(of_spans)), *ribs(subject)]


def _worked_members(subject: Subject, heaviest: MemberLoads) -> Blocks:
    """Those that the author chose, or else the most loaded."""
    takedown = subject.takedown
    asked = {each.name for each in subject.results.project.members if each.worked and subject.is_full}
    chosen = [each for each in (*takedown.members, *(takedown.beams if asked else ())) if each.name in asked]
    worked = [*_worked(subject, heaviest)] if subject.is_full and not chosen else []
    if worked or len(heaviest.levels) > 1:
        yield title(_("The most loaded member: %(name)s") % {"name": heaviest.name}, heaviest.kind_name)
    if worked:
        yield lead(
            _(
                "Its first two levels and its last are worked. Each sum starts from the level above and adds each area "
                "or length times its load; a negative term is slab that a member displaces, or a load that lifts."
            ),
            takedown.plan
            and _(
                "A term for leverage, or for a moment left, is what statics move from one support to another: over a "
                "floor, those add up to nothing."
            ),
        )
    if len(heaviest.levels) > 1:
        yield Figure(load_diagram(heaviest, subject.results.floors), "diagram")
    yield from worked
    for member in chosen:
        yield title(_("Worked in full: %(name)s") % {"name": member.name}, member.kind_name)
        yield from _worked(subject, member, whole=True)


def _reading(subject: Subject, left_out: int) -> Block:
    return lead(
        _(
            "In %(unit)s: on a column or a wall, the force just below each floor; on a beam, that floor's load. "
            "Members with the same loads share a table."
        )
        % {"unit": subject.force},
        subject.takedown.methods and subject.takedown.methods.statement,
        subject.results.roofs
        and _(
            "Under a roof with a ridge, “max.” and “min.” are a load in its greatest and its least case, and the "
            "combinations take those."
        ),
        subject.takedown.planned.is_lightened
        and _(
            "Each load is net of what its leverage lifts. The combinations do not count on that relief where the load "
            "may be absent, so they can exceed the sum."
        ),
        left_out
        and ngettext(
            "%(count)s more member is given only at its base or its most loaded level; the attached results.json has "
            "all its levels.",
            "%(count)s more members are given only at their base or their most loaded level; the attached results.json "
            "has all their levels.",
            left_out,
        )
        % {"count": left_out},
    )


def _weights(subject: Subject, terms: Collection[Term]) -> list[Block]:
    """Each under the name of what it weighs, unless it is worked already."""
    new = [term for term in terms if not subject.notebook.has(term.intensity)]
    worked = subject.notebook.work(*map(_titled, new))
    subject.notebook.tabulated(term.intensity for term in new)
    return worked


def _titled(term: Term) -> Value:
    what, own = str(term.title), str(term.intensity.title)
    return term.intensity.named(term.intensity.symbol, what if own in what else f"{what} · {own}")


def _chosen(groups: Sequence[Alike[MemberLoads]], rows: int) -> list[Alike[MemberLoads]]:
    """As many as fit: the heaviest of each kind first, and then by weight."""
    by_weight = sorted(groups, key=lambda group: -severity(group.first.last))
    firsts = {group.first.kind: group.first for group in reversed(by_weight)}.values()
    chosen: set[MemberLoads] = set()
    for group in sorted(by_weight, key=lambda group: group.first not in firsts):
        rows -= len(group.first.floors)
        if rows >= 0 or not chosen:
            chosen.add(group.first)
    return [group for group in groups if group.first in chosen]


def _levels(subject: Subject, groups: Sequence[Alike[MemberLoads]], columns: Sequence[Column]) -> Grid:
    """Of walls, or of other members."""
    of_walls = any(walls.is_long_wall(group.first) for group in groups)
    heads = [*subject.level_heads(columns), *(walls.wall_heads(subject) if of_walls else ())]
    grid = Grid([Head(_("Floor")), Head(symbol("A_t"), "m²"), *heads])
    for group in groups:
        grid.part(f"{group.names} · {group.first.kind_name}")
        for level in group.first.levels:
            own = walls.wall_figures(level) if of_walls else []
            grid.row(level.name, level.tributary, *level_figures(level, columns), *own)
    return grid


def _ends(subject: Subject, groups: Sequence[Alike[MemberLoads]], columns: Sequence[Column]) -> Grid:
    grid = Grid([Head(_("Member")), Head(_("Floor")), *subject.level_heads(columns)])
    for group in groups:
        level = max(group.first.levels, key=severity)
        grid.row(group.names, level.name, *level_figures(level, columns))
    return grid


def _worked(subject: Subject, member: MemberLoads, *, whole: bool = False) -> Blocks:
    levels = member.levels
    for number, level in enumerate(levels):
        if whole or number < _WORKED_LEVELS or level is levels[-1]:
            above = levels[number - 1].sums.values() if number else ()
            worked = subject.notebook.work(*combined(level), given=[*above, *transferred(level)])
            yield from under(subtitle(f"{member.name} · {level.name}"), worked)
            for reduced in level.reductions:
                subject.notebook.is_first(*_kind_of_reduction(reduced))


def _kind_of_reduction(reduced: Reduced) -> tuple[Hashable, ...]:
    """Reductions that go through the same formulas, limits and clauses are of one kind."""
    if reduced.applied is None:
        return ()
    chain = ancestry(reduced.applied, {id(reduced.area)})
    return reduced.live_class.title, *((each.title, each.working.clause) for each in chain)


def _reductions(subject: Subject, members: Sequence[MemberLoads]) -> Blocks:
    for level in differently_reduced(members):
        for reduced in level.reductions:
            if reduced.applied is not None and subject.notebook.is_first(*_kind_of_reduction(reduced)):
                name = f"{level.member} · {level.name} · {reduced.live_class.title}"
                yield from under(subtitle(name), subject.notebook.work(reduced.applied, given=[reduced.area]))
