"""The elastic analysis: its model, its mesh and equilibrium, and each member's loads by both methods."""

from collections.abc import Sequence

from django.utils.html import format_html
from django.utils.translation import gettext as _

from loads.document import GRAVITY, LoadType
from loads.numbers import Value, figure, given, tabular
from loads.plan import JOINED, POISSON, STEEL, TIMBER
from loads.results import ELASTIC_TOLERANCE
from loads.takedown import Both, ElasticFloor, Level, Methods, order
from projects.stating import in_runs
from projects.templatetags.figures import symbol
from reports.document.blocks import Block, Blocks, Bullets, Item
from reports.document.grid import Grid, Head, written
from reports.document.subject import Subject
from reports.document.writing import item, lead, paragraph, styled, title

# Rows of the table by level, and of each table at summary depth.
_MOST_ROWS, _IN_SUMMARY = 240, 24


def elastic(subject: Subject) -> Blocks:
    if (methods := subject.takedown.methods) is None:
        return
    solved = [each for each in methods.floors if each and each.meshed]
    yield paragraph(
        _("Each floor was also analysed as an elastic structure, which has the continuity that tributary areas lack."),
        styled("strong", methods.statement),
        _("Reduction, beams, ribs and the shares of transfers that this memo lists still go by tributary areas."),
    )
    yield title(_("The model"))
    yield Bullets(_model(methods, solved))
    yield from _meshes(subject, solved)
    members = [each for each in sorted(subject.takedown.members, key=order) if each.on_plan]
    yield from _at_the_base(subject, methods, [each.base for each in members if each.base])
    if subject.is_full and len(subject.results.floors) > 1:
        yield from _by_level(subject, methods, [level for each in members for level in each.levels])


def _model(methods: Methods, solved: Sequence[ElasticFloor]) -> list[Item]:
    slabs, frames = [x for each in solved for x in each.model.slabs], [each.model.frame for each in solved]
    sections = [x.section for each in frames for own in (each.columns, each.beams) for x in own]
    said = [
        _("One floor at a time, linear, with gross sections, one modulus for all concrete, and ν = %(ratio)s.")
        % {"ratio": figure(POISSON)},
        any(each.direction is None for each in slabs)
        and _("A two-way or flat slab is a thin plate, solid and as deep as its structural layers."),
        any(each.direction is not None for each in slabs)
        and _(
            "A one-way slab is strips along its span, solid and as deep as its structural layers. What no strip holds "
            "hangs from its edges."
        ),
        any(each.is_opening for each in slabs) and _("A load that stands in an opening goes to its edges."),
        any(each.beams for each in frames) and _("Beams are concentric with the slab, and resist torsion."),
        any(each.columns for each in frames)
        and _("Columns do not shorten or sway, and are fixed one storey below. One with no section is a pin."),
        any(each.walls for each in frames)
        and _(
            "Walls are lines of pins. Walls that meet, and a column in a wall, share the reactions within %(length)s "
            "of their joint, except at a T or a cross between square rooms."
        )
        % {"length": given(JOINED, "m")},
        any(each and each.profile for each in sections)
        and _("Steel is assumed to have %(steel)s times the modulus of concrete, and timber %(timber)s times.")
        % {"steel": figure(STEEL), "timber": figure(TIMBER)},
        any(methods.tributary.totals.handings)
        and _("A column or a wall that stops is a load at its place, unless its shares are typed."),
        methods.with_alternate_spans
        and _("Each panel has its live load or is empty, whichever is worse for each support."),
        None in methods.floors and _("A floor that has a roof with a ridge is not analysed."),
    ]
    return [item(each) for each in said if each]


def _meshes(subject: Subject, solved: Sequence[ElasticFloor]) -> list[Block]:
    alike: dict[tuple[object, ...], list[str]] = {}
    for floor in solved:
        assert floor.meshed
        member = max(floor.changes, key=lambda name: round(floor.changes[name], 6))
        forces = (tabular(given(each, subject.force)) for each in (floor.applied, float(floor.reactions.sum())))
        row = figure(floor.meshed.size, 2), floor.meshed.nodes, *forces, figure(100 * floor.changes[member], 2), member
        alike.setdefault(row, []).append(floor.floor.loads.name)
    heads = [Head(_("Cell"), "m"), Head(_("Nodes"), ""), Head(_("Applied to it"), subject.force)]
    heads += [Head(_("Sum of reactions"), subject.force), Head(_("Change on halving the mesh"), "%")]
    grid, names = Grid([Head(_("Floor")), *heads, Head(_("Member"))]), [each.name for each in subject.results.floors]
    for row, floors in alike.items():
        grid.row(in_runs(floors, names), *row)
    words = lead(
        _(
            "The load is the floor's own unreduced gravity load, less what stands straight on a column or a wall. Each "
            "load was solved on this mesh and on one of twice the size, and the change is the greatest of any reaction."
        ),
        _("The force and both moments of every load balance to within %(share)s %%.")
        % {"share": figure(max(100 * max((each.residual for each in solved), default=0.0), 1e-4), digits=1)},
        _("On another machine these results recompute to within %(share)s %%.")
        % {"share": figure(100 * ELASTIC_TOLERANCE)},
    )
    return [title(_("Mesh and equilibrium")), words, *grid] if grid else []


def _both(methods: Methods, level: Level) -> Both:
    found = methods.of(level.member, level.index)
    assert found is not None
    return found


def _loads(methods: Methods) -> list[LoadType]:
    return [load for load in GRAVITY if any(each[load].any() for each in methods.unreduced.values())]


def _heads(subject: Subject, methods: Methods) -> list[Head]:
    found = []
    for load in _loads(methods):
        names = [_("trib."), _("elast."), *((_("max."), _("min.")) if load in methods.ends else ())]
        own = symbol(subject.basis.code.symbol(load))
        found += [Head(format_html("{} <br>{}", own, name), subject.force) for name in names]
    return [Head(_("Diff."), "%"), *found]


def _figures(methods: Methods, level: Level) -> tuple[str, ...]:
    both, forces = _both(methods, level), list[Value]()
    for load in _loads(methods):
        forces += [both.tributary[load], both.elastic[load], *both.ends.get(load, ())]
    return figure(round(100 * both.excess, 1) + 0.0, 1), *map(written, forces)


def _alike(methods: Methods, levels: Sequence[Level]) -> dict[tuple[str, ...], list[Level]]:
    """Those that tributary areas leave lightest come first."""
    found: dict[tuple[str, ...], list[Level]] = {}
    for level in sorted(levels, key=lambda each: -round(_both(methods, each).excess, 3)):
        found.setdefault(_figures(methods, level), []).append(level)
    return found


def _left(count: int) -> str:
    return _("Rows that are left to the attached results.json: %(count)s.") % {"count": count} if count else ""


def _at_the_base(subject: Subject, methods: Methods, levels: Sequence[Level]) -> list[Block]:
    grid = Grid([Head(_("Member")), *_heads(subject, methods)])
    for figures, alike in _alike(methods, levels).items():
        is_light = methods.method == "compared" and _both(methods, alike[0]).is_light
        grid.row(", ".join(each.member for each in alike), *figures, fails=is_light)
    words = _(
        "Unreduced, by tributary areas (trib.) and by elastic analysis (elast.). The difference is that of the elastic "
        "sum of these loads over the tributary one, and the greatest comes first."
    )
    left = grid.keep(_MOST_ROWS if subject.is_full else _IN_SUMMARY)
    red = methods.method == "compared" and any(_both(methods, each).is_light for each in levels)
    key = red and _("A row is red where the elastic load is over 5 % above the one that the member is designed with.")
    return [title(_("On the foundation")), lead(words, key, _left(left)), *grid] if grid else []


def _by_level(subject: Subject, methods: Methods, levels: Sequence[Level]) -> list[Block]:
    """Each member where tributary areas leave it lightest, if that is not at its base."""
    lightest: dict[str, Level] = {}
    for level in sorted(levels, key=lambda each: (-round(_both(methods, each).excess, 3), -each.index)):
        lightest.setdefault(level.member, level)
    bases = {each.level for each in subject.takedown.footings}
    grid = Grid([Head(_("Member")), Head(_("Floor")), *_heads(subject, methods)])
    light = [each for each in lightest.values() if each not in bases and _both(methods, each).is_light]
    for figures, alike in _alike(methods, light).items():
        for floor in dict.fromkeys(each.name for each in alike):
            grid.row(", ".join(each.member for each in alike if each.name == floor), floor, *figures)
    words = _(
        "Each member at the level where its difference is greatest, if that is above 5 % and not on the foundation. "
        "The attached results.json has both methods at every level."
    )
    left = grid.keep(_MOST_ROWS)
    return [title(_("On other levels")), lead(words, _left(left)), *grid] if grid else []
