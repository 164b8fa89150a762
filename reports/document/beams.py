"""The loads along beams, ribs and walls, each on the floor where it carries most."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.utils.html import format_html
from django.utils.translation import gettext as _

from loads.document import ROOF_WIND, WHOLE_LOADS, LoadType
from loads.numbers import Value
from loads.takedown import Diagram, Level, Rib, order
from projects.columns import whole_columns
from projects.drawings.beams import beam_diagram
from projects.drawings.scene import point_words
from projects.stating import in_runs
from projects.templatetags.figures import symbol
from projects.templatetags.takedown import equivalent
from reports.document.blocks import Block, Blocks, Figure, Gallery
from reports.document.choosing import governing_per_metre, most_bent
from reports.document.grid import Grid, Head, written
from reports.document.placed import transferred
from reports.document.subject import Subject, combined, load_heads, severity
from reports.document.writing import (
    lead,
    title,
    worked_for,
)
from reports.grouping import grouped

# Two diagrams go side by side.
_DIAGRAM_WIDTH, _MOST_BEAMS, _MOST_RIBS = 345, 4, 2
# Such as V 2/A-B, which says where it starts and ends.
_ON_AXIS = re.compile(r"V \S+/\S+-\S+")


class Loaded(NamedTuple):
    name: str
    level: Level


def per_metre(subject: Subject, *, has_spans: bool) -> Blocks:
    members = [*sorted(subject.takedown.members, key=order), *subject.takedown.beams]
    found = [Loaded(level.member, level) for level in governing_per_metre(members)]
    if not found:
        return
    columns = list(subject.with_ends(whole_columns([each.level for each in found])))

    def figures(level: Level) -> list[object]:
        means = map(level.per_metre, [*(column.force_on(level) for column in columns), *combined(level), _least(level)])
        return [level.element.length, *means]

    heads = [Head(_("Member")), Head(_("Floor")), Head(symbol("l"), "m"), *load_heads(columns, subject.line)]
    grid = Grid([*heads, *subject.combined_heads(subject.line), Head(_("Minimum"), subject.line, 15)])
    rows = {each: figures(each.level) for each in found}
    for group in grouped(found, lambda each: (each.level.index, *map(written, rows[each]))):
        grid.row(group.names, group.first.level.name, *rows[group.first])
    name, level = max(found, key=lambda each: _intensity(each.level))
    # A wall's dead load has the floors above behind it, which its table by level gives.
    given = transferred(level) if level.diagram else [level[LoadType.DEAD]]
    worked = subject.notebook.work(level.per_metre(level[LoadType.DEAD]), given=given)
    yield title(_("Beams and walls, per metre"))
    yield lead(
        _("Mean loads, on the floor where each carries most; the attached results.json has the other floors."),
        _(
            "The minimum is that of the least combination; where it is negative, the member lifts, and the floor where "
            "it lifts most has a row too."
        ),
        has_spans and _("A mean load does not give a beam's moment: its equivalent load does."),
    )
    yield from grid
    yield from worked_for(f"{name} · {level.name}", worked)


def _least(level: Level) -> Value:
    return (level.factored or level.service).least


def _intensity(level: Level) -> float:
    return severity(level) / (level.element.length or 1)


class Span(NamedTuple):
    name: str
    level: Level
    diagram: Diagram


def spans(subject: Subject) -> Blocks:
    """Of the plan's beams: equivalent loads and reactions, and the diagrams of those that matter most."""
    moments = most_bent(subject.takedown.of_beams)
    asked = {each.name for each in subject.results.project.members if each.worked}
    trusses = {(x.name, floor.floor.index) for floor in subject.results.roofs for own in floor.trusses for x in own}
    # What a column brings down on a truss is not in the chapter on roofs.
    levels = [x for x in moments if (x.member, x.index) not in trusses or x.storey.inflows or x.member in asked]
    found = [Span(_with_ends(level), level, level.diagram) for level in levels if level.diagram]
    if not (loads := _loads(each.diagram for each in found)):
        return
    grid = Grid([Head(_("Member")), Head(_("Floor"), width=18), *_span_heads(subject, loads)])
    rows = {each: _span_figures(each.diagram, loads) for each in found}
    groups = grouped(found, lambda each: (each.level.index, *map(written, rows[each])))
    for group in groups:
        grid.row(group.names, group.first.level.name, *rows[group.first])
    heaviest, *others = sorted((group.first for group in groups), key=lambda each: -moments[each.level])
    others = [each for each in others if each.level.storey.inflows or _has_point_loads(each.diagram)]
    others.sort(key=lambda each: not each.level.storey.inflows)
    drawn = dict.fromkeys([*[heaviest, *others][:_MOST_BEAMS], *(x for x in found if x.level.member in asked)])
    yield title(_("Beams: equivalent loads and reactions"))
    yield lead(
        _("Unreduced, on the floor where each bends most; the attached results.json has the other floors."),
        _(
            "The equivalent uniform load gives the same greatest moment in the span, simply supported, or at a "
            "cantilever's root. Reaction 1 is at the end that is named first."
        ),
        subject.results.roofs
        and _(
            "Trusses are in the chapter on roofs, with every case. A roof's wind on the other beams is in the next "
            "table, and their diagrams have the case that presses most."
        ),
        _(
            "The diagrams are of the beam that bends most, of some that take transfers or point loads, and of any that "
            "the author chose."
        ),
    )
    yield from grid
    yield Gallery([_drawn(f"{each.level.member} · {each.level.name}", each.diagram) for each in drawn])
    worked = _worked(subject, heaviest.diagram, transferred(heaviest.level))
    yield from worked_for(f"{heaviest.level.member} · {heaviest.level.name}", worked)


def _with_ends(level: Level) -> str:
    if _ON_AXIS.fullmatch(level.member):
        return level.member
    start, end = (_("tip") if name is None else name for name in level.element.rests_on)
    return f"{level.member} ({start}\xa0–\xa0{end})"


def _has_point_loads(diagram: Diagram) -> bool:
    """That bend it: one over a support does not."""
    return any(
        each.force > 0 and 0.1 < each.place / diagram.length < 0.9 + bool(diagram.beam.root)
        for each in diagram.point_loads(*diagram.loads)
    )


def _loads(diagrams: Iterable[Diagram]) -> list[LoadType]:
    acting = {load for each in diagrams for load in each.loads}
    return [load for load in WHOLE_LOADS if load in acting and load not in ROOF_WIND]


def _span_heads(subject: Subject, loads: Sequence[LoadType]) -> list[Head]:
    kinds = ("w_e", subject.line), ("R_1", subject.force), ("R_2", subject.force)
    symbols = [symbol(subject.basis.code.symbol(load)) for load in loads]
    heads = [Head(format_html("{} <br>{}", symbol(kind), each), unit) for kind, unit in kinds for each in symbols]
    return [Head(symbol("l"), "m"), *heads]


def _span_figures(diagram: Diagram, loads: Sequence[LoadType]) -> list[Value | None]:
    reactions = [diagram.reactions(load) if load in diagram.loads else (None, None) for load in loads]
    ends = (each[end] for end in (0, 1) for each in reactions)
    return [diagram.length, *(equivalent(diagram, load) for load in loads), *ends]


def _drawn(name: str, diagram: Diagram) -> Figure:
    return Figure(beam_diagram(diagram, name, _DIAGRAM_WIDTH), "span", name)


def _worked(subject: Subject, diagram: Diagram, given: Iterable[float]) -> list[Block]:
    """For its first type of load, and its first support."""
    load = diagram.loads[0] if diagram.loads else LoadType.DEAD
    reaction = next(each for each in diagram.reactions(load) if each is not None)
    return subject.notebook.work(diagram.equivalent(load), reaction, given=given)


class Ribbed(NamedTuple):
    # Of its floor.
    name: str
    rib: Rib


def ribs(subject: Subject) -> Blocks:
    found = [Ribbed(each.floor, each) for each in subject.takedown.ribs]
    if not (loads := _loads(each.rib.diagram for each in found)):
        return
    grid = Grid([Head(_("Name")), Head(_("Floors"), width=22), Head(symbol("s"), "m"), *_span_heads(subject, loads)])
    rows = {each: [each.rib.spacing, *_span_figures(each.rib.diagram, loads)] for each in found}
    floors, titles = [floor.name for floor in subject.results.floors], {}
    for group in grouped(found, lambda each: (each.rib.area, each.rib.line, *map(written, rows[each]))):
        rib, names = group.first.rib, in_runs((each.name for each in group.items), floors)
        where = " : ".join(map(point_words, (rib.line.start, rib.line.end)))
        grid.row(format_html("{}<small>{}</small>", rib.area, where), names, *rows[group.first])
        titles[rib] = f"{rib.area} · {names}"
    chosen = sorted(titles, key=lambda rib: (not _has_point_loads(rib.diagram), -rib.diagram.moment(loads[0])))
    # What a member that stops brings down is in the schedule of transfers.
    planned = subject.takedown.planned
    stopped = (planned.of(x.giver, index - 1) for index, own in enumerate(planned.totals.handings) for x in own)
    given = [value for level in stopped for value in level.sums.values()]
    yield title(_("Ribs"))
    yield lead(
        _(
            "The rib of each area that bends most, with its strip of slab, of width s, and the walls and loads that "
            "stand on that strip. Its equivalent uniform load and its reactions are unreduced, and those of a simple "
            "span or a cantilever."
        )
    )
    yield from grid
    yield Gallery([_drawn(titles[rib], rib.diagram) for rib in chosen[:_MOST_RIBS]])
    yield from worked_for(titles[chosen[0]], _worked(subject, chosen[0].diagram, given))
