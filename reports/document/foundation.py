"""What the whole building gives: the loads on the foundation, and equilibrium."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.document import GRAVITY, ROOF_WIND, WHOLE_LOADS
from loads.lateral import NO_AXIAL
from loads.numbers import Value, tabular
from loads.takedown import Footing, pads_and_strips
from projects.columns import Column, member_columns
from projects.drawings.footings import FoundationPlan
from projects.drawings.scene import scene_of
from projects.templatetags.figures import symbol
from reports.document.blocks import Blocks, Figure, Together
from reports.document.grid import Grid, Head, written
from reports.document.notebook import terms_of
from reports.document.schedules import schedule
from reports.document.subject import DECIMALS, Subject, level_figures, load_heads, severity
from reports.document.writing import (
    lead,
    paragraph,
    styled,
    title,
    worked_for,
)
from reports.grouping import grouped


def foundation(subject: Subject) -> Blocks:
    footings = subject.takedown.footings
    if not footings:
        return
    pads, strips = pads_and_strips(footings)
    # The heaviest square footing and the heaviest strip.
    heaviest = {
        bool(each.length): each for each in sorted(footings, key=lambda each: severity(each.level) / (each.length or 1))
    }
    yield lead(
        _("In %(unit)s, at the base of each column and wall. A row with several names gives the load of each one.")
        % {"unit": subject.force},
        subject.takedown.methods and subject.takedown.methods.statement,
        strips and _("Walls are given per metre."),
        _lifts(footings) and _("A negative minimum is uplift."),
        any(each.is_widened for each in footings)
        and _("No footing is narrower than its column or wall, so some have more than the area needed."),
        subject.lateral.pushes and styled("strong", NO_AXIAL),
    )
    yield from [*_table(subject, pads), *_table(subject, strips)]
    if plan := _plan(subject):
        words = paragraph(
            _("Service loads: %(force)s on columns, and %(line)s on walls.")
            % {"force": subject.force, "line": subject.line},
            any(each.area for each in footings)
            and _("Each footing is drawn to scale, centred on its member and sized on its own."),
        )
        yield Together([title(_("Foundation plan")), words, Figure(plan)])
    for each in heaviest.values():
        given = [ends[0] for ends in each.level.effects.values()]
        yield from worked_for(each.name, subject.notebook.work(each.width, given=given))
    if lifted := [each for each in (*pads, *strips) if _may_lift(each) and each.uplift]:
        yield from _uplift(subject, lifted)
    elif subject.results.roofs:
        yield paragraph(_("No combination with dead load lifts any footing, so none needs weight to hold it down."))


def _may_lift(footing: Footing) -> bool:
    return any(each.min < 0 for each in (footing.level.service, footing.level.factored) if each)


def _uplift(subject: Subject, footings: Sequence[Footing]) -> Blocks:
    """Those that need most weight come first."""
    code, force, levels = subject.basis.code, subject.force, [each.level for each in footings]
    least = [Column(load, code.symbol(load), "", end=1) for load in WHOLE_LOADS]
    columns = [column for column in least if any(map(column.force_on, levels))]
    heads = [Head(_("Uplift"), force), Head(_("Weight that holds it down"), force), Head(_("Governs the weight"))]
    grid = Grid([Head(_("Member")), *load_heads(columns, force), *heads])
    weights = {each: weight for each in footings if (weight := each.holding_weight)}
    rows = {
        each: [*(column.force_on(each.level) for column in columns), each.uplift, weight, terms_of(weight)[0].title]
        for each, weight in sorted(weights.items(), key=lambda each: -round(each[1], DECIMALS))
    }
    for group in grouped(rows, lambda each: tuple(map(written, rows[each]))):
        grid.row(group.names, *rows[group.first])
    first = next(iter(rows))
    # Of a roof's wind, the working shows the case.
    known = [end for load, ends in first.level.effects.items() if load not in ROOF_WIND for end in ends]
    words = _(
        "Each load is at its least. The weight is what the footing and the soil over it must have for no combination "
        "to lift it: the greatest of each combination's uplift over its factor of dead load. A wall's are for its "
        "whole length."
    )
    yield from schedule(_("Uplift"), words, grid)
    yield from worked_for(first.name, subject.notebook.work(first.uplift, weights[first], given=known))


def _lifts(footings: Sequence[Footing]) -> bool:
    return any((each.level.factored or each.level.service).min < 0 for each in footings)


def _table(subject: Subject, footings: Sequence[Footing]) -> Grid:
    """Of square footings, or of strips."""
    columns = list(subject.with_ends(member_columns([each.level for each in footings])))
    is_sized = any(each.area for each in footings)
    lifts, of_strips = _lifts(footings), any(each.length for each in footings)
    unit = subject.line if of_strips else subject.force
    loads = [*load_heads(columns, unit), *subject.combined_heads(unit), *[Head(_("Minimum"), unit)] * lifts]
    if of_strips:
        grid = Grid([Head(_("Wall")), Head(symbol("l"), "m"), *loads, *[Head(_("Width"), "m")] * is_sized])
    else:
        grid = Grid([Head(_("Member")), *loads, *[Head(_("Area needed"), "m²"), Head(_("Side"), "m")] * is_sized])

    def figures(footing: Footing) -> list[Value | None]:
        level = footing.level
        forces = [*level_figures(level, columns), *[(level.factored or level.service).least] * lifts]
        if of_strips:
            return [footing.length, *map(level.per_metre, forces), *[footing.width] * is_sized]
        return [*forces, *[footing.area, footing.width] * is_sized]

    rows = {each: figures(each) for each in footings}
    for group in grouped(footings, lambda each: tuple(map(written, rows[each]))):
        grid.row(group.names, *rows[group.first])
    return grid


def _plan(subject: Subject) -> str:
    results, on_plan = subject.results, subject.takedown.plan
    drawn = [each for each in subject.takedown.footings if each.member.on_plan]
    if results.layout is None or on_plan is None or not drawn:
        return ""
    # Only the lowest floor has footings under it: a member that ends higher up rests on another.
    lowest = on_plan.floors[-1]
    members = lowest.frame.uprights
    footings = [(each, members[each.name]) for each in drawn]
    return FoundationPlan(scene_of(results, lowest.index), footings=footings).picture()


def equilibrium(subject: Subject) -> Blocks:
    found, force = subject.takedown.equilibrium, subject.force
    if found is None:
        return
    figures = [Head(_("Applied to it"), force, 30), Head(_("Taken by columns and walls"), force, 44)]
    grid = Grid([Head(_("Floor")), *figures, Head(_("Difference"), force)])
    for name, each in [*((x.name, x) for x in found.floors), (_("At the foundation"), found.building)]:
        taken, difference = tabular(each.taken), tabular(each.difference)
        grid.row(
            name,
            tabular(each.applied),
            taken,
            difference,
            mark="sum" if each is found.building else None,
            fails=not each.holds,
        )
    first = subject.results.floors[0]
    worked = subject.notebook.work(found.floors[0].applied, given=[first.totals[load] for load in GRAVITY])
    yield lead(
        _("The unreduced gravity load on each floor, against what its columns and walls take."),
        (methods := subject.takedown.methods)
        and methods.method == "greater"
        and _("What they take here is the elastic load, and not the greater one that they are designed with."),
        styled("strong" if found.holds else "fails", verdict(holds=found.holds)),
    )
    yield from grid
    yield from worked_for(first.name, worked)


def verdict(*, holds: bool) -> str:
    if holds:
        return _("Equilibrium holds on every floor, within 0.1 %.")
    return _("Equilibrium fails: the members do not take what is applied.")
