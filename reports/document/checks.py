"""Climatic and special loads, and the other checks."""

from django.utils.translation import gettext as _

from loads.checks import Checked
from loads.numbers import Sum, Value, ancestry, figure
from loads.rules import Table
from projects.drawings.sketch import sketch_picture
from projects.templatetags.checks import cells, given_inputs, has_loads, heads, worked_values
from reports.document.blocks import Block, Blocks
from reports.document.grid import Grid, Head
from reports.document.notebook import terms_of
from reports.document.subject import Subject
from reports.document.writing import (
    cited,
    facts,
    gallery,
    lead,
    title,
)


def checks(subject: Subject) -> Blocks:
    """Those that need the building's weights come after them."""
    early = [each for each in subject.results.checks if each and each not in subject.earthquakes and not _source(each)]
    for checked in early:
        yield from written_check(subject, checked)


def stability(subject: Subject) -> Blocks:
    """Those that take their forces from another check, which is worked already."""
    late, notebook = [each for each in subject.results.checks if each and _source(each)], subject.notebook
    pushes = [push for each in subject.results.checks if each for push in each.case.pushes]
    forces = [value for push in pushes for value in (push.base_shear, push.overturning)]
    notebook.tabulated(forces)
    for root in (root for checked in late for root in worked_values(checked)):
        for value in ancestry(root, set(map(id, forces))):
            if value.symbol == "D" and isinstance(value.working, Sum):
                # Of the dead load, one floor is worked for all.
                first, *others = terms_of(value)
                notebook.tabulated([*others, *terms_of(first)])
    if late:
        yield lead(
            _(
                "These checks take the unfactored forces of the wind or earthquake that they name, as given above, and "
                "the building's least dead load above its base. A value that is entered replaces those."
            )
        )
    for checked in late:
        yield from written_check(subject, checked)


def _source(checked: Checked) -> str | None:
    return getattr(checked.inputs, checked.kind.source or "", None)


def written_check(subject: Subject, checked: Checked) -> Blocks:
    grids = [*map(grid_of, checked.case.tables), _results(subject, checked)]
    grids[2:2] = [_gables(subject, checked)] if checked.case.winds else []
    yield title(checked.name)
    yield from introduced(checked)
    yield from sketches(checked)
    yield from subject.notebook.work(*worked_values(checked), *_with_roof(checked))
    for grid in grids:
        yield from grid


def introduced(checked: Checked) -> Blocks:
    yield lead(f"{cited(checked.kind.title, checked.kind.clause)}.", checked.kind.summary)
    yield facts(given_inputs(checked))


def sketches(checked: Checked) -> list[Block]:
    return [gallery(map(sketch_picture, checked.case.sketches))] if checked.case.sketches else []


def _gables(subject: Subject, checked: Checked) -> Grid:
    faces = _("Windward"), _("Leeward"), _("Side faces")
    grid = Grid([Head(_("Gables and walls, at the ridge's height")), *(Head(x, subject.pressure) for x in faces)])
    for roof, wind in checked.case.winds.items():
        grid.row(roof.area.name, *[*wind.walls, None][: len(faces)])
    return grid


def _with_roof(checked: Checked) -> list[Value]:
    """The wind's forces at the highest floor that has a ridge, which need not be the top one."""
    floor = min((roof.floor for roof in checked.case.winds), default=None)
    return [] if floor is None else [force for push in checked.case.pushes for force in push.forces[floor : floor + 1]]


def grid_of(table: Table) -> Grid:
    grid = Grid([Head(table.title), *(Head(label, unit) for label, unit in heads(table))])
    for name, row in cells(table):
        grid.row(name, *(value for _key, value in row))
    return grid


def _results(subject: Subject, checked: Checked) -> Grid:
    is_factored = bool(has_loads(checked) and subject.basis.strength)
    factored = [Head(_("Factored, alone"), "", 30)] * is_factored
    grid = Grid([Head(_("Result")), Head(_("Value"), ""), *factored, Head(_("Unit"), width=18)])
    for result in checked.results.values():
        shown = (_("yes") if result.value else _("no")) if result.is_verdict else figure(result.value)
        severe = result.most_severe if result.loads else None
        alone = [None if severe is None else figure(severe)] * is_factored
        grid.row(result.output.label, shown, *alone, result.force_unit, fails=result.value is False)
    return grid
