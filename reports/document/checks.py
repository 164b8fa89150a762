"""Climatic and special loads, and the other checks."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from loads.checks import Checked
from loads.numbers import figure
from projects.templatetags.checks import cells, has_loads, heads, worked_values
from reports.document.grid import Grid, Head
from reports.document.subject import Context, Subject


def checks(subject: Subject) -> Context:
    found = [
        (checked, subject.notebook.work(*worked_values(checked)), [*_tables(checked), _results(subject, checked)])
        for checked in subject.results.checks
        if checked
    ]
    return {"checks": found} if found else None


def _tables(checked: Checked) -> Iterator[Grid]:
    for table in checked.case.tables:
        grid = Grid([Head(table.title), *(Head(label, unit) for label, unit in heads(table))])
        for name, row in cells(table):
            grid.row(name, *(value for _key, value in row))
        yield grid


def _results(subject: Subject, checked: Checked) -> Grid:
    is_factored = bool(has_loads(checked) and subject.basis.strength)
    factored = [Head(_("Factored, alone"), "", 30)] * is_factored
    grid = Grid([Head(_("Result")), Head(_("Value"), ""), *factored, Head(_("Unit"), width=18)])
    for result in checked.results.values():
        shown = (_("yes") if result.value else _("no")) if result.is_verdict else figure(result.value)
        severe = result.most_severe if result.loads else None
        alone = [None if severe is None else figure(severe)] * is_factored
        grid.row(result.output.label, shown, *alone, result.force_unit, mark="fails" * (result.value is False))
    return grid
