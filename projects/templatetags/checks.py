"""Showing a check's results, on screen and in the memo."""

from django import template

from loads.checks import Checked
from loads.document import DeadPart, entries_of
from loads.messages import Words
from loads.numbers import HTML, Step, Value, steps
from loads.rules import Table
from projects.drawings.sketch import curve_picture, sketch_picture
from projects.drawings.truss import truss_picture
from projects.wording import in_words

register = template.Library()
register.filter("drawn", sketch_picture)
register.filter("plotted", curve_picture)
register.filter("under", truss_picture)


@register.filter
def has_loads(checked: Checked) -> bool:
    return any(result.loads for result in checked.results.values())


@register.filter
def check_steps(checked: Checked) -> list[Step]:
    return steps(worked_values(checked), HTML, _worked_elsewhere(checked), checkable=True)


def _worked_elsewhere(checked: Checked) -> list[Value]:
    """The takedown behind the floors' weights, and another check's forces. The figures still open to all of it."""
    kind, building = checked.kind, checked.case.building
    if kind.needs_weights:
        return [part for weight in building.seismic_weights for part in weight.inputs if isinstance(part, Value)]
    if not (kind.source and (source := getattr(checked.inputs, kind.source))):
        return []
    forces = [each for push in building.pushes[source] for each in (push.base_shear, push.overturning)]
    return [*forces, *(floor.totals[DeadPart.LEAST] for floor in building.floors)]


@register.filter
def worked_values(checked: Checked) -> list[Value]:
    """Of each table only the first row, since the others repeat its formulas, and no result that is a table's cell."""
    tables = checked.case.tables
    cells = {id(value) for table in tables for _name, row in table.rows for value in row.values()}
    results = [result.value for result in checked.results.values() if id(result.value) not in cells]
    first_rows = [value for table in tables for _name, row in table.rows[:1] for value in row.values()]
    return [value for value in (*first_rows, *results) if isinstance(value, Value)]


@register.filter
def given_inputs(checked: Checked) -> list[tuple[Words, str]]:
    values = ((entry, getattr(checked.inputs, name)) for name, entry in entries_of(checked.kind.inputs).items())
    return [(entry.label, in_words(entry, value)) for entry, value in values if value is not None]


@register.filter
def heads(table: Table) -> list[tuple[Words, str]]:
    return [
        (label, next((row[key].unit for _name, row in table.rows if key in row), ""))
        for key, label in table.columns.items()
    ]


@register.filter
def heads_with_symbols(table: Table) -> list[tuple[Words, str, str]]:
    """A column has a symbol if all its cells have the same."""
    symbols = [{row[key].symbol for _name, row in table.rows if key in row} for key in table.columns]
    return [(*head, own.pop() if len(own) == 1 else "") for head, own in zip(heads(table), symbols, strict=True)]


@register.filter
def cells(table: Table) -> list[tuple[Words, list[tuple[str, Value | None]]]]:
    return [(name, [(key, row.get(key)) for key in table.columns]) for name, row in table.rows]
