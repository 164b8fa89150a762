"""Sharing wind and earthquake by stiffness: the storeys, each member's shear, and the heaviest combined."""

import math
from collections.abc import Iterator, Sequence

from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.document import LoadType
from loads.lateral import HAND_METHOD, NO_AXIAL, Horizontal, StoreyForces, StoreyShears, Together, sharing_warnings
from loads.numbers import MOMENT, Value, figure, given
from loads.rules import CombinationSet
from loads.takedown import Level
from projects.drawings.scene import point_words, scene_of
from projects.stating import in_runs
from projects.templatetags.figures import symbol
from reports.document.blocks import Block, Blocks, Bullets, Figure, Key
from reports.document.blocks import Together as OnOnePage
from reports.document.centres import Centre, CentresPlan
from reports.document.grid import Grid, Head, written
from reports.document.notebook import terms_of
from reports.document.subject import DECIMALS, Subject
from reports.document.writing import (
    cited,
    item,
    lead,
    paragraph,
    styled,
    subtitle,
    title,
    worked_for,
)
from reports.grouping import grouped

# Rows of members: some three pages.
_MOST_ROWS, _MOST_IN_SUMMARY = 120, 12
_MOST_PLACES = 8


def sharing(subject: Subject) -> Blocks:
    lateral = subject.lateral
    if not lateral.storeys:
        return
    index = max((index for index, storey in enumerate(lateral.storeys) if storey.shared), default=None)
    yield from _method(subject)
    if index is not None:
        yield _plan(subject, index)
    yield title(_("Stiffness and shear of each storey"))
    yield lead(
        mark_safe(
            _(
                "Stiffnesses are over the modulus of elasticity. Each axis of a member has a stiffness k, the cosines "
                "c<sub>x</sub> and c<sub>y</sub>, and an arm r about the centre of rigidity. K<sub>x</sub> = Σ k "
                "c<sub>x</sub>², K<sub>y</sub> = Σ k c<sub>y</sub>², K<sub>xy</sub> = Σ k c<sub>x</sub> c<sub>y</sub> "
                "and K<sub>t</sub> = Σ k r². S<sub>x</sub> and S<sub>y</sub> are Σ k (x c<sub>y</sub> − y "
                "c<sub>x</sub>) c, with each cosine. The workbook has every term."
            )
        )
    )
    yield from _stiffnesses(subject)
    if shears := _shears(subject):
        yield lead(
            _(
                "A storey's shear acts on the line of the resultant of the forces above it: the earthquake's at the "
                "centres of mass, and the wind's at the middle of the face. Torsion is positive anticlockwise."
            )
        )
        yield from shears
    if index is None:
        return
    forces, (members, left_out) = lateral.forces[index], _members(subject)
    chosen = [subject.takedown.planned.of(name, index) for name in _heaviest(subject, index)]
    yield from worked_for(forces.storey.name, _worked_storey(subject, forces.storey))
    if members:
        yield title(_("Shear of each member"))
        yield lead(
            _(
                "Unfactored, and each direction on its own. V is the size of the horizontal force, and M a wall's "
                "overturning moment at the foot of the storey. A column has a stiffness along each of its two axes. "
                "The shears may add up to more than the storey's, since torsion counts only where it adds."
            ),
            left_out
            and ngettext(
                "The table goes from the base up, and from the greatest shear down. %(count)s more level of a member "
                "is left to the attached results.json.",
                "The table goes from the base up, and from the greatest shear down. %(count)s more levels of members "
                "are left to the attached results.json.",
                left_out,
            )
            % {"count": left_out},
        )
        yield from members
        worked = _worked_member(subject, Horizontal(forces, chosen[0].member))
        yield from worked_for(f"{chosen[0].member} · {chosen[0].name}", worked)
    yield from _combined(subject, forces, chosen)


def _method(subject: Subject) -> Blocks:
    lateral = subject.lateral
    yield paragraph(HAND_METHOD)
    yield paragraph(styled("strong", NO_AXIAL))
    if warnings := sharing_warnings(lateral, subject.results.checks):
        places = ([*map(str, x.places[:_MOST_PLACES]), *["…"] * (len(x.places) > _MOST_PLACES)] for x in warnings)
        items = [item(x.text, note="; ".join(own), fails=True) for x, own in zip(warnings, places, strict=True)]
        yield Bullets(items, is_small=True)
    yield paragraph(*(f"{load.label}: “{each.check}”." for load, each in lateral.pushes.items()), role="minor")
    unshared = [
        item(f"{storey.name} · {load.label}:", _("It is not shared."), why, fails=True)
        for storey in lateral.storeys
        for load, (_shear, why) in storey.unshared.items()
    ]
    if unshared:
        yield Bullets(unshared)


def _fine(value: float) -> str:
    return figure(value, digits=5)


def _place(value: float | None) -> str | None:
    return None if value is None else figure(round(value, 3) + 0.0, 3)


def _plan(subject: Subject, index: int) -> Block:
    lateral, centres = subject.lateral, []
    mass, (x, y) = lateral.masses[index] if lateral.masses else None, lateral.storeys[index].stiffness.centre
    if x is not None and y is not None:
        centres.append(Centre((x, y), is_mass=False))
    if mass:
        centres.append(Centre(mass.point, is_mass=True))
    plan = CentresPlan(scene_of(subject.results, index), centres=centres)
    name = _("Centres of mass and rigidity: %(storey)s") % {"storey": lateral.storeys[index].name}
    key = Key([Figure(each.key, "swatch", f"{each.name}: {point_words(each.point)} m") for each in centres])
    return OnOnePage([title(name), Figure(plan.picture()), key])


def _stiffnesses(subject: Subject) -> Grid:
    units = {"K_x": "m", "K_y": "m", "K_xy": "m", "x_R": "m", "y_R": "m", "K_t": "m³"}
    grid = Grid([Head(_("Storey under")), *(Head(symbol(key), unit) for key, unit in units.items())])
    floors = [floor.name for floor in subject.results.floors]

    def figures(storey: StoreyShears) -> tuple[str | None, ...]:
        own = storey.stiffness
        coupling = round(own.coupling, 12) + 0.0
        return *map(_fine, (*own.along, coupling)), *map(_place, own.centre), _fine(own.turning)

    for group in grouped(subject.lateral.storeys, figures):
        grid.row(in_runs((each.name for each in group.items), floors), *figures(group.first))
    return grid


def _shears(subject: Subject) -> Grid:
    lateral, moment = subject.lateral, MOMENT.unit(subject.basis.units)
    heads = [Head(_("Shear"), subject.force), Head(_("Line of the shear"), "m"), Head(_("Eccentricity"), "m")]
    heads += [Head(_("Natural torsion"), moment), *[Head(_("Accidental torsion"), moment)] * bool(subject.earthquakes)]
    grid = Grid([Head(_("Storey under")), *heads])
    for load in lateral.pushes:
        if own := [(storey.name, storey.shared[load]) for storey in lateral.storeys if load in storey.shared]:
            grid.part(load.label)
        for name, each in own:
            torsions = [each.torsion, *[each.accidental] * bool(subject.earthquakes)]
            grid.row(name, each.shear, _place(each.line), _place(each.eccentricity), *torsions)
    return grid


def _load_symbol(subject: Subject, load: LoadType) -> SafeString:
    return symbol(subject.basis.code.symbol(load))


def _members(subject: Subject) -> tuple[Grid, int]:
    """From the base up, as far as they fit. Also how many members of a storey are left out, over all storeys."""
    lateral, moment = subject.lateral, MOMENT.unit(subject.basis.units)
    loads, has_walls = list(lateral.pushes), any(storey.walls for storey in lateral.storeys)
    kinds = [("V", subject.force), *[("M", moment)] * has_walls]
    heads = [
        Head(format_html("{}, {}", symbol(key), _load_symbol(subject, load)), unit)
        for key, unit in kinds
        for load in loads
    ]
    grid = Grid([Head(_("Member")), Head(symbol("k"), "m"), *heads])
    room, left_out = _MOST_ROWS if subject.is_full else _MOST_IN_SUMMARY, 0
    for forces in (each for each in reversed(lateral.forces) if each.storey.shared):
        left_out += len(forces.storey.stiffness.members)
        rows = _rows(forces, loads, kinds) if room > 0 else {}
        # Only the lowest storey is cut short.
        if rows and (len(rows) <= room or not grid):
            grid.part(_("Storey under %(floor)s") % {"floor": forces.storey.name})
            for figures, names in list(rows.items())[:room]:
                grid.row(", ".join(names), *figures)
                left_out -= len(names)
        room -= len(rows)
    return grid, left_out


def _rows(
    forces: StoreyForces, loads: Sequence[LoadType], kinds: Sequence[tuple[str, str]]
) -> dict[tuple[str, ...], list[str]]:
    """The members that have the same figures, those with the greatest shear first."""
    shared, stiffness, found = forces.storey.shared, forces.storey.stiffness, dict[tuple[str, ...], list[str]]()
    shears = {load: dict(zip(stiffness.members, x.of_members.tolist(), strict=True)) for load, x in shared.items()}

    def effect(key: str, name: str, load: LoadType) -> float:
        return forces.moment(name, load, True) if key == "M" else shears[load][name] if load in shears else math.nan

    for name in sorted(stiffness.members, key=lambda name: -round(max(x[name] for x in shears.values()), DECIMALS)):
        springs = " / ".join(figure(stiffness.sizes[index], digits=4) for index in stiffness.members[name])
        effects = [(effect(key, name, load), unit) for key, unit in kinds for load in loads]
        figures = [written(None if math.isnan(number) else given(number, unit)) for number, unit in effects]
        found.setdefault((springs, *figures), []).append(name)
    return found


def _heaviest(subject: Subject, index: int) -> list[str]:
    """The member with the greatest shear each way, the column with the greatest, and the most loaded."""
    storey, planned, basis = subject.lateral.storeys[index], subject.takedown.planned, subject.basis
    names = list(storey.stiffness.members)
    shears = [dict(zip(names, x.of_members.round(DECIMALS).tolist(), strict=True)) for x in storey.shared.values()]
    vertical = planned.forces.envelope(basis.strength or basis.service).max.round(DECIMALS)
    columns = [name for name in names if name not in storey.walls]
    found = [max(names, key=each.__getitem__) for each in shears[:2]]
    found += [max(columns, key=lambda name: max(each[name] for each in shears))] if columns else []
    found.append(max(names, key=lambda name: vertical[planned.totals.row(name, index)]))
    return list(dict.fromkeys(found))


def _worked_storey(subject: Subject, storey: StoreyShears) -> list[Block]:
    """Under its first load. The sums over its members, and what the storeys above give, are taken as they are."""
    stiffness, notebook, first = storey.stiffness, subject.notebook, next(iter(storey.shared.values()))
    notebook.tabulated([*stiffness.along, stiffness.coupling, stiffness.turning, *terms_of(*stiffness.centre)])
    known = [first.shear, *terms_of(*terms_of(first.line), first.accidental)]
    worked = notebook.work(*stiffness.centre, first.torsion, first.accidental, given=known)
    for each in storey.shared.values():
        notebook.tabulated([each.shear, each.torsion, *([] if each.accidental is None else [each.accidental])])
    return worked


def _worked_member(subject: Subject, member: Horizontal) -> list[Block]:
    """Under the first load, whose greatest shear it has."""
    load = next(iter(member.shears))
    moment = member.moments.get(load)
    return subject.notebook.work(member.shears[load], moment, given=terms_of(moment))


def _combined(subject: Subject, forces: StoreyForces, levels: Sequence[Level]) -> Blocks:
    """Under the second set, only the first member."""
    basis, found = subject.basis, list[tuple[CombinationSet, dict[Level, list[Together]]]]()
    for among in filter(None, (basis.strength, basis.service)):
        own = levels[:1] if found else levels
        rows = {level: list(Horizontal(forces, level.member).together(among, level)) for level in own}
        if any(rows.values()) and (subject.is_full or not found):
            found.append((among, rows))
    if not found:
        return
    first = max(found[0][1][levels[0]], key=lambda each: round(max(each.shears), DECIMALS))
    rules = filter(None, (each.push.directions for each in subject.lateral.pushes.values()))
    yield title(_("Vertical and horizontal forces together"))
    yield lead(
        _(
            "Under %(storey)s, for the members with the greatest shears and the greatest load. Wind and earthquake act "
            "in either sense, and the shears are along each member's own axes. The attached results.json has every "
            "member's greatest, under each set."
        )
        % {"storey": forces.storey.name},
        *dict.fromkeys(cited(rule.statement, rule.clause) for rule in rules),
        styled("strong", NO_AXIAL),
    )
    for among, rows in found:
        yield subtitle(cited(among.name, among.clause))
        yield from _together(subject, among, forces, rows)
    worked = subject.notebook.work(max(first.shears), given=_alone(max(first.shears)))
    yield from worked_for(f"{levels[0].member} · {first.name}", worked)


def _alone(combined: Value) -> Iterator[Value]:
    """The effects of single loads behind it."""
    for term in terms_of(combined):
        yield from terms_of(term) if all(each.symbol == "V" for each in terms_of(term)) else [term]


def _together(subject: Subject, among: CombinationSet, forces: StoreyForces, rows: dict[Level, list[Together]]) -> Grid:
    force, has_walls = subject.force, any(level.member in forces.storey.walls for level in rows)
    has_columns = any(level.member not in forces.storey.walls for level in rows)
    heads = [Head(_("Greatest vertical"), force), Head(_("Least vertical"), force), Head(symbol("V_1"), force)]
    heads += [
        *[Head(symbol("V_2"), force)] * has_columns,
        *[Head(symbol("M"), MOMENT.unit(subject.basis.units))] * has_walls,
    ]
    grid = Grid([Head(_("Combination")), Head(_("Led by")), *heads])
    for level, combinations in rows.items():
        angles = ", ".join(f"{figure(each, digits=4)}°" for each in Horizontal(forces, level.member).axes)
        grid.part(_("%(member)s, at %(angles)s from X") % {"member": level.member, "angles": angles})
        for each in combinations:
            loads = format_html_join(
                " + ", "{}\xa0{}", ((figure(x), symbol(among.symbol(load))) for load, x in each.loads)
            )
            shears = [*each.shears, None][: 1 + has_columns]
            grid.row(each.name, loads, each.greatest, each.least, *shears, *[each.moment] * has_walls)
    return grid
