"""The foundation's plan, and the schedule of supports."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads import Results
from loads.lateral import NO_AXIAL
from loads.numbers import FORCE, LINE_LOAD, Value, figure, tabular, with_unit
from loads.plan import Column, Line, Point, Wall, way_of
from loads.takedown import Footing, pads_and_strips
from projects import columns as tables
from projects.drawings.board.floor import FloorView
from projects.exporting.cad.notes import head_of, legend, stated
from projects.exporting.cad.plan import Plan
from projects.exporting.cad.sheet import Layer
from projects.exporting.cad.tables import Flow, Head


def draw_foundation(plan: Plan, lowest: FloorView, footings: Sequence[Footing], source: str) -> None:
    results, frame = lowest.results, lowest.frame
    drawn = [(each, frame.uprights[each.name]) for each in footings if each.member.on_plan]
    widths = dict(zip((wall.name for wall in frame.walls), lowest.thicknesses, strict=True))
    for footing, member in drawn:
        if footing.width:
            plan.labels.draw(Layer.FOOTINGS, _base(footing, member), closed=True)
    plan.uprights([member for _footing, member in drawn], widths, ())
    plan.axes(plan.bounds if frame.outline.is_empty else frame.outline.bounds)
    columns = _columns(results, footings)
    for footing, member in drawn:
        words = _label(footing, columns)
        if isinstance(member, Column):
            # Level with its column, where it cannot be taken for a neighbour's.
            beside = [(x, member.position[1]) for x, _y in _base(footing, member)]
            plan.labels.at_corner(Layer.VALUES, words, plan.corners_of(member), beside, _base(footing, member))
        else:
            plan.labels.on_line(Layer.VALUES, words, member.line, max(footing.width or 0, widths[member.name]))
    flow = plan.below(_("Foundation plan"), source)
    if any(footing.width for footing, _member in drawn):
        flow.paragraph(_("Each footing is drawn to scale, centred on its member and sized on its own."))
    schedule_supports(flow, results)


def _base(footing: Footing, member: Column | Wall) -> list[Point]:
    width = footing.width or 0
    if isinstance(member, Wall):
        return member.line.corners(width)
    axis = Line.heading(member.position, way_of(member.angle))
    return Line(axis.at(-width / 2), axis.at(width / 2)).corners(width)


def _columns(results: Results, footings: Sequence[Footing]) -> list[tables.Column]:
    return list(tables.with_every_end(tables.member_columns([each.level for each in footings]), results))


def _shown(footing: Footing, force: Value) -> Value:
    """A wall's is per metre."""
    spread = footing.level.per_metre(force) if footing.length else None
    return force if spread is None else spread


def _combined(footing: Footing) -> dict[str, Value]:
    envelopes = {_("Service"): footing.level.service, _("Factored"): footing.level.factored}
    return {name: each.greatest for name, each in envelopes.items() if each}


def _label(footing: Footing, columns: Sequence[tables.Column]) -> list[str]:
    whole = tables.whole_columns([footing.level])
    own = [x for x in columns if not x.unreduced and any(x.load is each.load for each in whole)]
    loads = [stated(each, _shown(footing, force)) for each in own if (force := each.force_on(footing.level))]
    sums = _combined(footing) | ({_("Uplift"): uplift} if (uplift := footing.uplift) else {})
    shown = {name: _shown(footing, force) for name, force in sums.items()}
    return [footing.name, *loads, *(f"{name} {with_unit(tabular(x), x.unit)}" for name, x in shown.items())]


def schedule_supports(flow: Flow, results: Results) -> None:
    footings = results.takedown.footings if results.takedown else ()
    flow.title(_("Loads on the supports"))
    if not footings:
        flow.paragraph(_("No column or wall of this project reaches the foundation."))
        return
    pads, strips = pads_and_strips(footings)
    flow.paragraph(
        _("At the base of each column and wall, and positive downwards."),
        _("Service and factored loads are the greatest of their combinations."),
        _("Live load on members is reduced as the code allows.") if results.basis.options.reduce_live else "",
        results.takedown.methods.statement if results.takedown and results.takedown.methods else "",
        _("Walls are given per metre.") if strips else "",
        NO_AXIAL if results.lateral and results.lateral.pushes else "",
    )
    for own in filter(None, (pads, strips)):
        _schedule(flow, results, own)
    flow.paragraph(legend(_columns(results, footings)))


def _schedule(flow: Flow, results: Results, footings: Sequence[Footing]) -> None:
    """Of square footings, or of strips."""
    units, columns, of_strips = results.basis.units, _columns(results, footings), bool(footings[0].length)
    unit = (LINE_LOAD if of_strips else FORCE).unit(units)
    is_sized = any(each.width for each in footings)
    lifts = any(x.min < 0 for each in footings for x in (each.level.service, each.level.factored) if x)
    heads = [Head(_("Wall")), Head(_("Length"), "m")] if of_strips else [Head(_("Member"))]
    heads += [*(head_of(each, unit) for each in columns), *(Head(name, unit) for name in _combined(footings[0]))]
    if lifts:
        heads += [Head(name, unit) for name in (_("Minimum"), _("Uplift"), _("Weight that holds it down"))]
    heads += [Head(_("Width") if of_strips else _("Side"), "m")] * is_sized
    rows = []
    for footing in footings:
        level = footing.level
        forces: list[Value | None] = [*(each.force_on(level) for each in columns), *_combined(footing).values()]
        forces += [(level.factored or level.service).least, footing.uplift, footing.holding_weight] if lifts else []
        shown = [None if each is None else _shown(footing, each) for each in forces]
        is_elsewhere = results.layout is not None and not footing.member.on_plan
        name = footing.name + ("\n" + _("Not on the plan")) * is_elsewhere
        length = [figure(footing.length, 2)] if footing.length else []
        rows.append([name, *length, *shown, *[footing.width] * is_sized])
    flow.table(heads, rows)
