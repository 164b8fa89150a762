"""The seismic weights, and the earthquake that acts on them."""

from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.checks import Checked
from loads.document import LoadType
from loads.lateral import Lump, Mass, gathered
from loads.numbers import MASS, ROTATIONAL_INERTIA, Value, figure, given
from loads.rules import Table
from projects.drawings.sketch import curve_picture
from projects.stating import seismic_factors
from projects.templatetags.figures import symbol
from reports.document.blocks import Block, Blocks, Bullets, Together
from reports.document.checks import grid_of, introduced, sketches
from reports.document.grid import Grid, Head
from reports.document.notebook import terms_of
from reports.document.notices import with_clause
from reports.document.subject import Subject
from reports.document.writing import (
    cited,
    gallery,
    item,
    lead,
    paragraph,
    subtitle,
    title,
    under,
    worked_for,
)

_MOST_LOADS = 30


def weights(subject: Subject) -> Blocks:
    found, masses, notebook = subject.takedown.seismic, subject.lateral.masses, subject.notebook
    if not found:
        return
    # The second has a storey both above and below it.
    index = min(1, len(found) - 1)
    mass = masses[index] if masses else None
    rule = subject.basis.code.seismic
    yield lead(cited(rule.statement, rule.clause))
    if any(level.element.body for member in subject.takedown.vertical for level in member.levels):
        yield lead(_("A floor takes half of the columns and walls of the storey below it, and half of those above."))
    if places := mass and _places(subject, mass):
        yield lead(
            _("Each floor's centre of mass and its rotational inertia about that follow from where its loads are.")
        )
    yield from _by_floor(subject)
    dead = subject.results.floors[index].totals[LoadType.DEAD]
    yield from worked_for(found[index].name, notebook.work(found[index].weight, given=[dead]))
    notebook.tabulated(each.weight for each in found)
    centre = notebook.work(*mass.centre, mass.inertia, given=terms_of(*mass.centre, mass.radius)) if mass else []
    if places and centre:
        yield lead(
            _(
                "Its weights P on the plan, each with its centre and its own radius of gyration ρ. S is the sum of P "
                "x, or of P y. Jp is the sum of P (ρ² + d²), where d is the distance to the centre of mass."
            )
        )
        yield from [*places, *centre]


def _by_floor(subject: Subject) -> Grid:
    lateral, units, found = subject.lateral, subject.basis.units, subject.takedown.seismic
    of_mass = [Head(symbol("x_M"), "m"), Head(symbol("y_M"), "m"), Head(_("Mass"), MASS.unit(units))]
    of_mass = [*of_mass, Head(_("Rotational inertia"), ROTATIONAL_INERTIA.unit(units))] if lateral.masses else []
    labels = (_("Dead load"), _("Share of live load"), _("Seismic weight"))
    grid = Grid([Head(_("Floor")), *(Head(label, subject.force, 0 if of_mass else 32) for label in labels), *of_mass])
    for index, each in enumerate(found):
        if index == lateral.above_base:
            grid.part(_("At the base or below it: not in the total"))
        mass = lateral.masses[index] if of_mass else None
        own = (
            [*(figure(x, 2) for x in mass.centre), figure(mass.mass), figure(mass.inertia)]
            if mass
            else [None] * len(of_mass)
        )
        grid.row(each.name, each.dead, each.live, each.weight, *own)
        if index + 1 == lateral.above_base:
            name = _("Above the base") if subject.earthquakes else _("Building")
            grid.row(name, "", "", lateral.weight, *[""] * len(of_mass), mark="sum")
    return grid


def _places(subject: Subject, mass: Mass) -> Grid:
    """Loads of one name are gathered, and so are the lightest if there are many."""
    alike: dict[tuple[str, bool], list[Lump]] = {}
    for lump in mass.lumps:
        alike.setdefault((str(lump.title), lump.weight > 0), []).append(lump)
    for key in sorted(alike, key=lambda key: -abs(sum(each.weight for each in alike[key])))[_MOST_LOADS:]:
        lumps = alike.pop(key)
        alike.setdefault((_("Other loads"), key[1]), []).extend(lumps)
    places = [Head(symbol("x"), "m"), Head(symbol("y"), "m"), Head("ρ²", "m²")]
    grid = Grid([Head(_("Load")), Head(symbol("P"), subject.force), *places])
    for (name, _presses), lumps in alike.items():
        centre, square = gathered(lumps)
        weight = given(sum(each.weight for each in lumps), subject.force)
        grid.row(name, weight, *(figure(each, 3) for each in (*centre, square)))
    return grid


def earthquakes(subject: Subject) -> Blocks:
    for checked in subject.earthquakes:
        if len(subject.earthquakes) > 1:
            yield title(checked.name)
        yield from _earthquake(subject, checked)


def _tables(checked: Checked) -> dict[str, Table]:
    return {table.key: table for table in checked.case.tables}


def _result(checked: Checked, key: str) -> Value:
    value = checked.results[key].value
    assert isinstance(value, Value)
    return value


def _earthquake(subject: Subject, checked: Checked) -> Blocks:
    tables, notebook = _tables(checked), subject.notebook
    storeys = [tables["storeys_x"], tables["storeys_y"]]
    notebook.tabulated(terms_of(_result(checked, "weight")))
    # The chapter before has added it up, unless this check has another base.
    if len(storeys[0].rows) == subject.lateral.above_base:
        notebook.tabulated([_result(checked, "weight")])
    site = tables["site"].rows[0][1].values() if "site" in tables else ()
    worked = [(_("Site, use and height"), notebook.work(*site, _result(checked, "height")))]
    for key, table, (_name, factors) in zip("xy", storeys, tables["directions"].rows, strict=True):
        worked.append((str(table.title), notebook.work(*factors.values(), _result(checked, f"base_shear_{key}"))))
    floor, steps = _one_storey(subject, storeys[0])
    notebook.tabulated(value for table in storeys for _name, row in table.rows for value in row.values())
    yield from introduced(checked)
    yield from (table for grid in parameters(checked) for table in grid)
    yield subtitle(_("Sources, readings and warnings"))
    yield Bullets([item(with_clause(x), fails=x.level == "warning") for x in checked.case.notices], is_small=True)
    for name, working in worked:
        yield from under(subtitle(name), working)
    yield title(_("Storey forces"))
    yield lead(
        _(
            "Unfactored. Shear and overturning are those at the foot of the storey under each floor. The torsion is "
            "the floor's own, and acts in either sense."
        )
    )
    yield from (table for each in storeys for table in grid_of(each))
    yield from sketches(checked)
    yield from worked_for(floor, steps)
    if checked.case.curves:
        words = _(
            "For a dynamic analysis, with each direction's reduction. The building's period is marked. The workbook "
            "has their points."
        )
        yield Together([title(_("Spectra")), paragraph(words), gallery(map(curve_picture, checked.case.curves))])


def _one_storey(subject: Subject, table: Table) -> tuple[str, list[Block]]:
    """The second, which shows how the one above adds to it."""
    name, row = table.rows[min(1, len(table.rows) - 1)]
    shear, own, whole = terms_of(row["force"])
    others = [value for _name, each in table.rows if each is not row for value in each.values()]
    known = [shear, *others, *(each for each in terms_of(whole) if each is not own)]
    return f"{name} · {table.title}", subject.notebook.work(*row.values(), given=known)


def parameters(checked: Checked) -> list[Grid]:
    return [_of_factors(table) for table in seismic_factors(checked)]


def _of_factors(table: Table) -> Grid:
    """With digits enough to type a coefficient into a program."""
    first = table.rows[0][1]
    heads = [Head(label, _sign(first[key])) for key, label in table.columns.items()]
    grid = Grid([Head(table.title), *heads])
    for name, row in table.rows:
        grid.row(name, *(row[key] if key == "shear" else figure(row[key], digits=4) for key in table.columns))
    return grid


def _sign(value: Value) -> SafeString:
    return format_html("{}{}", symbol(value.symbol), value.unit and f",\xa0{value.unit}")
