"""Roofs with a ridge: their cases, and what those give purlins, girts, trusses and the columns under them."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol, TypeVar

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.document import ROOF_WIND, AnyLoad, Area, DeadPart, LoadType, entries_of
from loads.messages import Joined, Words
from loads.numbers import Value, figure
from loads.roofs import METHOD, PurlinLoads, RoofLoads, Roofs, Truss, is_shown
from loads.rules import Combined
from loads.takedown import Level, order
from projects.drawings.sketch import sketch_picture
from projects.drawings.truss import truss_picture
from projects.stating import roof_pressures
from projects.templatetags.figures import governing, governing_least, symbol
from projects.wording import in_words
from reports.document.blocks import Block, Blocks, Figure
from reports.document.checks import written_check
from reports.document.grid import Grid, Head, written
from reports.document.notebook import terms_of
from reports.document.runs import PageOf
from reports.document.schedules import schedule
from reports.document.subject import DECIMALS, Subject, severity
from reports.document.writing import (
    gallery,
    lead,
    paragraph,
    sentences,
    title,
    worked_for,
)
from reports.grouping import grouped

# Each bound is at full depth, and then in summary. The others are of one floor.
_MOST_FLOORS, _MOST_ROOFS, _MOST_TRUSSES, _MOST_PICTURES = (3, 1), (3, 1), (6, 1), (16, 10)
_MOST_NAMES = 12
# Up to so many purlins, two pictures of a truss go side by side.
_NARROW_TRUSS = 36


class _Titled(Protocol):
    @property
    def title(self) -> Words: ...
    @property
    def load(self) -> AnyLoad: ...


C = TypeVar("C", bound=_Titled)


class _Named(NamedTuple):
    name: str
    level: Level


def _most(subject: Subject, bounds: tuple[int, int]) -> int:
    return bounds[not subject.is_full]


def roofs(subject: Subject) -> Blocks:
    floors = subject.results.roofs
    if not floors:
        return
    shown = floors[: _most(subject, _MOST_FLOORS)]
    first = floors[0].placed.roofs[0]
    yield paragraph(METHOD)
    yield from schedule(_("Geometry"), _("Places are the plan's coordinates."), _geometry(floors))
    yield from worked_for(first.area.name, subject.notebook.work(first.rise))
    for floor in shown:
        yield from _floor(subject, floor)
    if count := len(floors) - len(shown):
        yield paragraph(
            ngettext(
                "The attached results.json has the roofs of %(count)s more floor.",
                "The attached results.json has the roofs of %(count)s more floors.",
                count,
            )
            % {"count": count}
        )
    if subject.takedown.footings:
        words = _("For the footings, their uplift and the weight that holds them down, see page")
        yield paragraph((PageOf("foundation", words), "."))


def _range(ends: Sequence[float]) -> str:
    return "\xa0…\xa0".join(figure(round(each, 3) + 0.0) for each in ends)


def _geometry(floors: Sequence[Roofs]) -> Grid:
    figures = [Head(_("Edges"), "m", 24), Head(_("Span"), "m"), Head(_("Length"), "m"), Head(_("Rise"), "m")]
    grid, entries = Grid([Head(_("Roof")), *figures, Head(_("Slope"), "°")]), entries_of(Area)
    fields = "ridge", "high_side", "purlin_spacing", "trusses", "girt_spacing", "cladding"
    for floor in floors:
        grid.part(floor.floor.loads.name)
        for roof in floor.placed.roofs:
            values = ((entries[field], getattr(roof.described, field)) for field in fields)
            facts = [f"{entry.label}: {in_words(entry, value)}" for entry, value in values if value is not None]
            words = " · ".join([in_words(entries["shape"], roof.shape), *facts])
            edges, length = f"{'XY'[roof.across]}\xa0{_range(roof.edges)}", figure(roof.ends[1] - roof.ends[0], 2)
            name = format_html("{}<small>{}</small>", roof.area.name, words)
            grid.row(name, edges, roof.span, length, roof.rise, roof.angle)
    return grid


def _floor(subject: Subject, floor: Roofs) -> Blocks:
    drifts = [strip.pressure for own in floor.placed.drifts.values() for each in own for strip in each.strips]
    sections, most = list(_sections(floor)), _most(subject, _MOST_PICTURES)
    yield title(_("Cases"), floor.floor.loads.name)
    yield lead(
        _(
            "Wind is at right angles to each surface, and positive inwards. The other loads are per unit of area in "
            "plan."
        ),
        sections[most:] and _("The attached results.json has the cases that are not drawn."),
    )
    yield gallery(sections[:most], is_loose=True)
    yield from _pressures(subject, floor)
    yield from subject.notebook.work(*drifts[:2])
    subject.notebook.tabulated(x.pressure for case in floor.all_cases for own in case.strips.values() for x in own)
    for roof in floor.placed.roofs:
        subject.notebook.tabulated(x for wind in floor.placed.winds_on(roof) for x in (*wind.walls, *wind.internal))
    yield from [*_of_roofs(subject, floor), *_of_trusses(subject, floor), *_columns(subject, floor)]


def _equal(cases: Iterable[C], likeness: Callable[[C], Hashable]) -> list[list[C]]:
    found: dict[Hashable, list[C]] = {}
    for case in cases:
        found.setdefault((case.load, likeness(case)), []).append(case)
    return list(found.values())


def _rounded(values: Iterable[float | None]) -> Hashable:
    return tuple(round(each or 0.0, DECIMALS) for each in values)


def _titles(cases: Sequence[_Titled]) -> Words:
    return Joined(tuple(each.title for each in cases), "; ")


def _sections(floor: Roofs) -> Iterator[SafeString]:
    sketches = {case: list(floor.sections(case)) for case in floor.cases}
    for own in _equal(floor.cases, lambda case: tuple(tuple(each.bands) for each in sketches[case])):
        for sketch in (each for each in sketches[own[0]] if each.bands):
            yield sketch_picture(replace(sketch, title=_titles(own)) if own[1:] else sketch)


def _symbol(subject: Subject, load: AnyLoad) -> SafeString:
    return symbol(subject.basis.code.symbol(load))


def _pressures(subject: Subject, floor: Roofs) -> list[Block]:
    heads = [Head(_("Case")), Head(_("Load"), width=13), Head(_("Roof")), Head(_("Where"), "m", 26)]
    grid = Grid([*heads, Head(_("Pressure"), subject.pressure)])
    for case in floor.cases if subject.is_full else ():
        first = case.title, _symbol(subject, case.load)
        for roof, strips in case.strips.items():
            for strip in strips:
                where = Joined(tuple(filter(None, dict.fromkeys((roof.area.name, strip.title)))), ": ")
                grid.row(*first, where, f"{'XY'[roof.across]}\xa0{_range((strip.start, strip.end))}", strip.pressure)
                first = "", SafeString()
    return schedule(_("Pressures of each case"), _("The rows of one case add up where they overlap."), grid)


def _needed(subject: Subject, cases: Sequence[C], figures: Callable[[C], Hashable]) -> list[C]:
    """Also the least dead load where it differs, and the parts of live load that the memo's combinations name."""
    sets = [each for each in (subject.basis.service, subject.basis.strength) if each]
    dead = [figures(each) for each in cases if each.load is LoadType.DEAD]
    return [
        each
        for each in cases
        if is_shown(each.load)
        or any(each.load in among.loads for among in sets)
        or (each.load is DeadPart.LEAST and figures(each) not in dead)
    ]


def _case_words(cases: Sequence[_Titled]) -> SafeString:
    others = [_("The same: %(cases)s") % {"cases": _titles(cases[1:])}] if cases[1:] else []
    return format_html("{}{}", cases[0].title, format_html_join("", "<small>{}</small>", ((x,) for x in others)))


def _envelope_grid(subject: Subject, what: str, unit: str) -> Grid:
    sets = [_("Service"), *[_("Factored")] * bool(subject.basis.strength)]
    heads = [Head(format_html("{}, <br>{}", name, end), unit) for name in sets for end in (_("greatest"), _("least"))]
    return Grid([Head(what), *heads, Head(_("%(set)s: the greatest and the least") % {"set": sets[-1]}, width=56)])


def _envelope(loads: Combined) -> list[object]:
    envelopes = [each for each in (loads.service, loads.factored) if each]
    governs = format_html("{}<br>{}", governing(envelopes[-1]), governing_least(envelopes[-1]))
    return [*(end for each in envelopes for end in (each.greatest, each.least)), governs]


def _of_roofs(subject: Subject, floor: Roofs) -> Blocks:
    """The roofs whose purlins carry most come first."""
    alike: dict[Hashable, list[RoofLoads]] = {}
    for own in floor.roofs:
        if lines := _lines(own):
            key = tuple(own.spans), *(_envelope_key(each) for each in lines)
            alike.setdefault(key, []).append(own)
    groups = sorted(alike.values(), key=lambda own: -max(severity(each.normal) for each in _lines(own[0])))
    most = _most(subject, _MOST_ROOFS)
    count = sum(map(len, groups[most:]))
    reading = sentences(
        mark_safe(
            _(
                "Per metre, unreduced and without the trusses' weight: <var>w</var> is vertical, "
                "<var>w</var><sub>n</sub> at right angles to the roof or the wall and positive inwards, and "
                "<var>w</var><sub>t</sub> down along it."
            )
        ),
        _("Of the purlins at the eaves or at a valley, the most loaded is given."),
        count
        and ngettext(
            "The attached results.json has those of %(count)s more roof.",
            "The attached results.json has those of %(count)s more roofs.",
            count,
        )
        % {"count": count},
    )
    for group in groups[:most]:
        yield title(_("Purlins and girts"), ", ".join(each.roof.area.name for each in group))
        yield lead(
            group is groups[0] and reading,
            group[1:]
            and _("The places and the cases are those of %(name)s; the others have the same loads.")
            % {"name": group[0].roof.area.name},
        )
        yield from _of_roof(subject, group[0])


def _envelope_key(line: PurlinLoads) -> Hashable:
    """Equal for two purlins that mirror each other."""
    return line.kind, frozenset((each.load, _rounded((each.normal, each.along))) for each in line.cases)


def _lines(own: RoofLoads) -> list[PurlinLoads]:
    return [*own.purlins, *([own.girt] if own.girt else [])]


def _of_roof(subject: Subject, own: RoofLoads) -> Blocks:
    unit = subject.line
    figures = [Head(symbol(key), unit) for key in ("w", "w_n", "w_t")]
    cases = Grid([Head(_("Case")), Head(_("Load"), width=13), *figures])
    envelopes = _envelope_grid(subject, _("Member"), unit)
    for line in _lines(own):
        if subject.is_full:
            cases.part(_line_words(own, line))
            needed = _needed(subject, line.cases, lambda each: _rounded((each.normal, each.along)))
            for equal in _equal(needed, lambda each: _rounded((each.normal, each.along))):
                case = equal[0]
                cases.row(_case_words(equal), _symbol(subject, case.load), case.vertical, case.normal, case.along)
        for key, loads in (("w_n", line.normal), ("w_t", line.along)):
            if loads.effects:
                envelopes.row(format_html("{}, {}", line.title, symbol(key)), *_envelope(loads))
    yield from [*cases, *envelopes]
    if own.purlins and subject.notebook.is_first("purlin"):
        yield from worked_for(f"{own.roof.area.name} · {own.purlins[0].title}", _worked_purlin(subject, own.purlins[0]))
    if own.patterns:
        yield from written_check(subject, own.patterns)


def _line_words(own: RoofLoads, line: PurlinLoads) -> str:
    if line.kind == "girt":
        return str(line.title)
    place = [] if line.place is None else [f"{'XY'[own.roof.across]} = {figure(round(line.place, 3) + 0.0)}\xa0m"]
    return " · ".join([str(line.title), *place, f"θ = {line.angle}", f"l = {line.span}"])


def _worked_purlin(subject: Subject, line: PurlinLoads) -> list[Block]:
    """Under the combinations that govern, each from the cases that it takes."""
    normal, along = (each.factored or each.service for each in (line.normal, line.along))
    return subject.notebook.work(normal.greatest, normal.least, along.greatest)


def _of_trusses(subject: Subject, floor: Roofs) -> Blocks:
    """Those that carry most come first."""
    groups = sorted(floor.trusses, key=lambda own: -sum(severity(each.loads) for each in own[0].reactions))
    if not groups:
        return
    shown, first = groups[: _most(subject, _MOST_TRUSSES)], groups[0][0]
    envelopes = _envelope_grid(subject, _("Support"), subject.force)
    for alike in shown:
        envelopes.part(_names([each.name for each in alike]))
        for reaction in alike[0].reactions:
            envelopes.row(reaction.on, *_envelope(reaction.loads))
    pictures, count = _truss_pictures(subject, first), sum(map(len, groups[len(shown) :]))
    yield title(_("Trusses"), floor.floor.loads.name)
    yield lead(
        _(
            "The most loaded are drawn: %(names)s. Loads are unreduced, and include the truss's self-weight. P is "
            "downwards and H towards +X or +Y; a negative reaction is uplift."
        )
        % {"names": _names([each.name for each in groups[0]])},
        _("The attached results.json has the load at each purlin of every truss."),
        count
        and ngettext(
            "It also has the reactions of %(count)s more truss.",
            "It also has the reactions of %(count)s more trusses.",
            count,
        )
        % {"count": count},
    )
    if len(first.places) > _NARROW_TRUSS:
        yield from map(Figure, pictures)
    else:
        yield gallery(pictures, is_loose=True)
    if subject.is_full:
        yield from _reactions(subject, [each[0] for each in shown])
    yield from envelopes
    if subject.notebook.is_first("truss") and (worked := _worked_truss(subject, first)):
        words = _(
            "Its second purlin and its first support. Each term is a load times the area or length that statics bring "
            "there; under wind, a reaction's area includes the moment of the horizontal part."
        )
        yield from worked_for(first.name, [lead(words), *worked])


def _names(names: Sequence[str]) -> str:
    left = len(names) - _MOST_NAMES
    return ", ".join([*names[:_MOST_NAMES], *[_("and %(count)d more") % {"count": left}] * (left > 0)])


def _truss_pictures(subject: Subject, truss: Truss) -> list[SafeString]:
    """In summary, only the dead load and the wind that lifts most."""
    # A concentrated load over a support, which comes last, needs no picture.
    cases = [x for x in truss.cases[: -len(truss.supports) if truss.concentrated else None] if is_shown(x.load)]
    if not subject.is_full:
        winds = sorted((each for each in cases if each.load in ROOF_WIND), key=lambda each: min(each.reactions))
        cases = [*cases[:1], *winds[:1]]
    equal = _equal(cases, lambda case: _rounded(x for each in case.joints for x in (each.vertical, each.horizontal)))
    return [
        truss_picture(truss, own[0]._replace(title=_titles(own))) for own in equal[: _most(subject, _MOST_PICTURES)]
    ]


def _reactions(subject: Subject, trusses: Sequence[Truss]) -> Grid:
    figures = [Head(symbol(key), subject.force) for key in ("R_1", "R_2", "H")]
    grid = Grid([Head(_("Case")), Head(_("Load"), width=13), *figures])
    for truss in trusses:
        grid.part(f"{truss.name} ({' – '.join(str(name) for _place, name in truss.supports)})")
        needed = _needed(subject, truss.cases, lambda each: _rounded(each.reactions))
        for equal in _equal(needed, lambda each: _rounded((*each.reactions, each.thrust))):
            case = equal[0]
            thrust = case.thrust if round(case.thrust, DECIMALS) else None
            grid.row(_case_words(equal), _symbol(subject, case.load), *[*case.reactions, None][:2], thrust)
    return grid


def _worked_truss(subject: Subject, truss: Truss) -> list[Block]:
    """Its second purlin and first support, under dead load and the cross wind that lifts that support most."""
    winds = sorted((x for x in truss.cases if x.load is ROOF_WIND[truss.across]), key=lambda each: each.reactions[0])
    cases = [*truss.cases[:1], *winds[:1]]
    values = [x for each in cases for x in (each.joints[1].vertical, each.joints[1].horizontal, each.reactions[0])]
    return subject.notebook.work(*values, given=terms_of(*values))


def _columns(subject: Subject, floor: Roofs) -> list[Block]:
    planned, index = subject.takedown.planned, floor.floor.index
    names = floor.floor.frame.uprights
    members = sorted((planned.members[name] for name in names), key=order)
    levels = [_Named(each.name, planned.of(each.name, index)) for each in members]
    grid, rows = _envelope_grid(subject, _("Member"), subject.force), {each: _envelope(each.level) for each in levels}
    groups = grouped(levels, lambda each: tuple(map(written, rows[each])))
    for group in sorted(groups, key=lambda each: -severity(each.first.level)):
        grid.row(_names([each.name for each in group.items]), *rows[group.first])
    words = _("Just below the roof, with the live load reduced where that applies. A negative load is uplift.")
    return schedule(_("Columns and walls under the roof"), words, grid)


def for_drawings(subject: Subject) -> Grid:
    """What the table of areas lacks."""
    grid = Grid(
        [
            Head(_("Roof"), width=36),
            Head(_("Load")),
            Head(_("Greatest"), subject.pressure),
            Head(_("Least"), subject.pressure),
        ]
    )
    found: dict[tuple[tuple[str, Value, Value | None], ...], list[str]] = {}
    for own in (own for floor in subject.results.roofs for own in floor.roofs):
        found.setdefault(tuple(roof_pressures(own)), []).append(own.roof.area.name)
    for rows, names in found.items():
        for number, row in enumerate(rows):
            grid.row("" if number else _names(list(dict.fromkeys(names))), *row)
    return grid
