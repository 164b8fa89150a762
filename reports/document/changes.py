"""What changed since the previous issue, and what that did to the loads."""

from django.utils.translation import gettext as _

from projects.drawings.svg import shortened
from projects.history.differences import Difference, differences
from projects.history.effects import Effect, Section, effects
from projects.history.shifts import Shift
from reports.document.blocks import Blocks
from reports.document.grid import Grid, Head
from reports.document.subject import Subject
from reports.document.writing import (
    lead,
    legend,
    paragraph,
    subtitle,
    title,
)

_MOST_INPUTS, _MOST_EFFECTS, _MOST_IN_SUMMARY = 100, 24, 8
# The engineer's notes would fill pages.
_LONGEST_VALUE = 400


def changes(subject: Subject) -> Blocks:
    previous, document = subject.heading.previous, dict(subject.results.document)
    if previous is None:
        return
    found = differences(previous.document, document)
    inputs = Grid([Head(_("What changed")), Head(_("Before"), width=50), Head(_("Now"), width=50)])
    for each in found[:_MOST_INPUTS]:
        inputs.row(_subject(each), *(shortened(text, _LONGEST_VALUE) or None for text in (each.before, each.after)))
    sections = effects(previous.document, previous.results, document, subject.figures)
    most = _MOST_EFFECTS if subject.is_full else _MOST_IN_SUMMARY
    yield lead(
        _("Compared with revision %(name)s.") % {"name": previous.name},
        previous.results["code"] != subject.figures["code"]
        and _("The codes differ, and so do the combinations behind the service and factored loads."),
        previous.results["units"] != subject.figures["units"] and _("Its figures are converted to this memo's units."),
    )
    yield title(_("Inputs that changed"))
    yield from inputs or [paragraph(_("The inputs are the same."))]
    if more := len(found[_MOST_INPUTS:]):
        yield legend(
            _("Further changes: %(more_inputs)s. Compare the project.json attached to each memo.")
            % {"more_inputs": more}
        )
    yield title(_("Effect on the loads"))
    if sections:
        yield lead(
            _(
                "▲ marks an increase in size or a change of sign. A member shows its lowest level with an increase or, "
                "with none, its lowest that changed."
            )
        )
    else:
        yield paragraph(_("No load on an area or a member changed."))
    for section in sections:
        yield from _section(section, most)


def _subject(difference: Difference) -> str:
    action = {"added": _("New"), "deleted": _("Taken out")}.get(difference.action)
    return " › ".join(filter(None, [difference.place, difference.label])) + (f" ({action.lower()})" if action else "")


def _section(section: Section, most: int) -> Blocks:
    """A member has one row. Where not all rows fit, those with the greatest increases are kept."""
    rows = section.rows
    if section.has_levels:
        # The last of a name stays: its lowest level with an increase, or else its lowest.
        kept = {row.name: row for row in sorted(rows, key=lambda row: row.increased)}
        rows = [row for row in rows if kept[row.name] is row]
    chosen = {id(row) for row in sorted(rows, key=_growth, reverse=True)[:most]}
    shown = [row for row in rows if id(row) in chosen]
    columns = {key: each for key, each in section.columns.items() if any(row.shifts[key].changed for row in shown)}
    grid = Grid([Head(_("Name")), *(Head(each.label, each.unit) for each in columns.values())])
    lesser = Grid([Head(_("Name")), Head(_("Result")), Head(_("Change"), "")])
    for row in shown:
        if any(row.shifts[key].changed for key in columns):
            grid.row(_name(row), *(_shifted(row.shifts[key]) for key in columns))
        for each in row.others:
            lesser.row(_name(row), ", ".join(filter(None, [each.label, each.unit])), _shifted(each))
    yield from [subtitle(section.title), *grid, *lesser]
    if more := len(rows) - len(shown):
        yield legend(
            _(
                "Of the %(total)s that changed, the table leaves out %(more)s, and keeps the greatest increases. The "
                "results.json attached to each memo has them all."
            )
            % {"total": len(rows), "more": more}
        )


def _growth(row: Effect) -> tuple[bool, float]:
    shifts = [*row.shifts.values(), *row.others]
    ratios = (abs(each.after / each.before - 1) for each in shifts if each.before and each.after is not None)
    return row.increased or row.state != "changed" or any(each.now_fails for each in shifts), max(ratios, default=0)


def _name(row: Effect) -> str:
    state = {"added": _("New"), "removed": _("Taken out")}.get(row.state)
    return " · ".join(filter(None, [row.name, row.floor])) + (f" ({state.lower()})" if state else "")


def _shifted(shift: Shift) -> str:
    before, after = shift.printed
    return f"{before} → {after}{' ▲' * shift.increased}" if shift.changed else after
