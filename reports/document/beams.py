"""The loads per metre of beams and walls, each on the floor where it carries most."""

from typing import NamedTuple

from django.utils.html import format_html
from django.utils.translation import gettext as _

from loads.document import GRAVITY, LoadType
from loads.numbers import Value
from loads.takedown import Level, order
from projects.columns import member_columns
from projects.templatetags.figures import symbol
from reports.document.choosing import governing_per_metre
from reports.document.grid import Grid, Head, written
from reports.document.placed import transferred
from reports.document.subject import Context, Subject, combined, load_heads, severity
from reports.grouping import grouped


class Loaded(NamedTuple):
    name: str
    level: Level


def per_metre(subject: Subject) -> Context:
    members = [*sorted(subject.takedown.members, key=order), *subject.takedown.beams]
    found = [Loaded(level.member, level) for level in governing_per_metre(members)]
    if not found:
        return None
    acting = member_columns([each.level for each in found])
    columns = [column for column in acting if not column.unreduced and isinstance(column.load, LoadType)]
    peaked = [each.level for each in found if each.level.diagram]
    peaks = [each for each in columns if each.load in GRAVITY and any(level[each.load] for level in peaked)]

    def figures(level: Level) -> list[object]:
        means = map(level.per_metre, [*(level[column.load] for column in columns), *combined(level), _least(level)])
        # A dash would say that there is no load.
        greatest = (level.peak_per_metre(column.load) if level.diagram else "" for column in peaks)
        return [level.element.length, *means, *greatest]

    heads = [Head(_("Member")), Head(_("Floor")), Head(symbol("l"), "m"), *load_heads(columns, subject.line)]
    greatest = [Head(format_html("{} <br>{}", symbol(each.symbol), _("max.")), subject.line) for each in peaks]
    grid = Grid([*heads, *subject.combined_heads(subject.line), Head(_("Minimum"), subject.line), *greatest])
    rows = {each: figures(each.level) for each in found}
    for group in grouped(found, lambda each: (each.level.index, *map(written, rows[each]))):
        grid.row(group.names, group.first.level.name, *rows[group.first])
    name, level = max(found, key=lambda each: _intensity(each.level))
    dead = [level.per_metre(level[LoadType.DEAD]), level.peak_per_metre(LoadType.DEAD)]
    # A wall's dead load has the floors above behind it, which its table by level gives.
    worked = subject.notebook.work(*dead, given=transferred(level) if level.diagram else [level[LoadType.DEAD]])
    return {"grid": grid, "has_peaks": bool(peaks), "title": f"{name} · {level.name}", "worked": worked}


def _least(level: Level) -> Value:
    return (level.factored or level.service).least


def _intensity(level: Level) -> float:
    return severity(level) / (level.element.length or 1)
