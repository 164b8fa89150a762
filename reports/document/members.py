"""The takedowns: one member worked, each other calculation once, and the rest in tables."""

from collections.abc import Collection, Hashable, Iterator, Sequence

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import Value, ancestry
from loads.takedown import MemberLoads, Reduced, Term, order
from projects.columns import Column, acting_columns
from projects.drawings.takedown import load_diagram
from projects.templatetags.figures import symbol
from reports.document import walls
from reports.document.beams import per_metre, ribs, spans
from reports.document.choosing import differently_reduced, distinct_terms, likenesses
from reports.document.grid import Grid, Head
from reports.document.placed import transferred
from reports.document.schedules import of_typed
from reports.document.subject import Context, Subject, combined, level_figures, severity
from reports.grouping import Alike, grouped

# Rows of the tables by level: some eight pages.
_MOST_LEVELS = 360
# The first shows what a floor gives, and the second how it adds up.
_WORKED_LEVELS = 2
Worked = tuple[str, SafeString]


def takedowns(subject: Subject) -> Context:
    members = subject.takedown.members
    if not members:
        return None
    heaviest = max(subject.takedown.vertical or members, key=lambda member: severity(member.last))
    acting = (group.acting for group in {member.group for member in members})
    columns = list(subject.with_ends(acting_columns(subject.basis, *acting)))
    asked = {each.name for each in subject.results.project.members if each.worked}
    chosen = [each for each in (*members, *(subject.takedown.beams if asked else ())) if each.name in asked]
    groups = grouped(sorted(members, key=order), likenesses(members).__getitem__)
    shown = _chosen(groups, _MOST_LEVELS) if subject.is_full else [g for g in groups if heaviest in g.items]
    left = [group for group in groups if group not in shown]
    context = {
        "heaviest": heaviest,
        "diagram": load_diagram(heaviest, subject.results.floors) if len(heaviest.levels) > 1 else "",
        "levels": _levels(subject, [each for each in shown if not walls.is_long_wall(each.first)], columns),
        "wall_levels": _levels(subject, [each for each in shown if walls.is_long_wall(each.first)], columns),
        "is_lightened": subject.takedown.planned.is_lightened,
        "left_out": sum(len(group.items) for group in left),
        "ends": _ends(subject, [group for group in left if group.first.base is None], columns),
    }
    if not subject.is_full:
        return context | {"wall_areas": walls.wall_areas(subject)}
    return context | {
        "weights": _weights(subject, distinct_terms(members)),
        "worked": [] if chosen else [each for each in _worked(subject, heaviest) if each[1]],
        "chosen": [(member, [each for each in _worked(subject, member, whole=True) if each[1]]) for member in chosen],
        "reductions": [each for each in _reductions(subject, [*members, *subject.takedown.beams]) if each[1]],
        "stress": walls.worst_stress(subject, members),
        "cores": walls.cores(subject),
        "wall_areas": walls.wall_areas(subject),
        "spans": spans(subject),
        "beams": per_metre(subject),
        "ribs": ribs(subject),
        "typed": of_typed(subject),
    }


def _weights(subject: Subject, terms: Collection[Term]) -> SafeString:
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


def _worked(subject: Subject, member: MemberLoads, *, whole: bool = False) -> Iterator[Worked]:
    levels = member.levels
    for number, level in enumerate(levels):
        if whole or number < _WORKED_LEVELS or level is levels[-1]:
            above = levels[number - 1].sums.values() if number else ()
            yield level.name, subject.notebook.work(*combined(level), given=[*above, *transferred(level)])
            for reduced in level.reductions:
                subject.notebook.is_first(*_kind_of_reduction(reduced))


def _kind_of_reduction(reduced: Reduced) -> tuple[Hashable, ...]:
    """Reductions that go through the same formulas, limits and clauses are of one kind."""
    if reduced.applied is None:
        return ()
    chain = ancestry(reduced.applied, {id(reduced.area)})
    return reduced.live_class.title, *((each.title, each.working.clause) for each in chain)


def _reductions(subject: Subject, members: Sequence[MemberLoads]) -> Iterator[Worked]:
    for level in differently_reduced(members):
        for reduced in level.reductions:
            if reduced.applied is not None and subject.notebook.is_first(*_kind_of_reduction(reduced)):
                title = f"{level.member} · {level.name} · {reduced.live_class.title}"
                yield title, subject.notebook.work(reduced.applied, given=[reduced.area])
