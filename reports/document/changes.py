"""What changed since the previous issue, and what that did to the loads."""

from typing import Any

from django.utils.translation import gettext as _

from projects.drawings.svg import shortened
from projects.history.differences import Difference, differences
from projects.history.effects import Effect, Section, effects
from projects.history.shifts import Shift
from reports.document.grid import Grid, Head
from reports.document.subject import Context, Subject

_MOST_INPUTS, _MOST_EFFECTS, _MOST_IN_SUMMARY = 100, 24, 8
# The engineer's notes would fill pages.
_LONGEST_VALUE = 400


def changes(subject: Subject) -> Context:
    previous, document = subject.heading.previous, dict(subject.results.document)
    if previous is None:
        return None
    found = differences(previous.document, document)
    inputs = Grid([Head(_("What changed")), Head(_("Before"), width=50), Head(_("Now"), width=50)])
    for each in found[:_MOST_INPUTS]:
        inputs.row(_subject(each), *(shortened(text, _LONGEST_VALUE) or None for text in (each.before, each.after)))
    sections = effects(previous.document, previous.results, document, subject.figures)
    most = _MOST_EFFECTS if subject.is_full else _MOST_IN_SUMMARY
    return {
        "name": previous.name,
        "inputs": inputs,
        "more_inputs": max(len(found) - _MOST_INPUTS, 0),
        "other_code": previous.results["code"] != subject.figures["code"],
        "other_units": previous.results["units"] != subject.figures["units"],
        "sections": [_section(section, most) for section in sections],
    }


def _subject(difference: Difference) -> str:
    action = {"added": _("New"), "deleted": _("Taken out")}.get(difference.action)
    return " › ".join(filter(None, [difference.place, difference.label])) + (f" ({action.lower()})" if action else "")


def _section(section: Section, most: int) -> dict[str, Any]:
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
    return {"title": section.title, "grids": [grid, lesser], "count": len(rows), "more": len(rows) - len(shown)}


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
