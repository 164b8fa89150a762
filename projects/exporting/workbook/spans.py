"""The sheets of the plan's beams and ribs, each as a simple span or a cantilever, and of what stops on a floor."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy
from django.utils.translation import gettext as _

from loads.document import GRAVITY, LoadType
from loads.messages import Words
from loads.numbers import FORCE, LINE_LOAD, MOMENT, Value
from loads.rules import Basis
from loads.takedown import DEAD, Levels, Takedown
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells, added, translated
from projects.exporting.workbook.sheets import Heading, Sheet
from projects.exporting.workbook.takedown import TakedownSheet


class _Span(NamedTuple):
    """A beam on one floor."""

    length: float
    root: int
    rests_on: tuple[Words | None, Words | None]
    # For each load that acts: its moment, its equivalent load and the reaction at each end.
    figures: dict[LoadType, list[float]]


def _supports() -> dict[object, Heading]:
    return {
        "length": Heading(_("Length"), "m", 10),
        "start": Heading(_("Its start rests on"), width=16),
        "end": Heading(_("Its end rests on"), width=16),
    }


def _figures(load: LoadType, basis: Basis) -> dict[object, Heading]:
    symbol, force = basis.code.symbol(load), FORCE.unit(basis.units)
    return {
        (load, "moment"): Heading(_("Greatest moment"), MOMENT.unit(basis.units), 13, symbol),
        (load, "equivalent"): Heading(_("Equivalent uniform load"), LINE_LOAD.unit(basis.units), 13, symbol),
        (load, "start"): Heading(_("Reaction at the start"), force, 13, symbol),
        (load, "end"): Heading(_("Reaction at the end"), force, 13, symbol),
    }


def write_beams(sheet: Sheet, beams: Levels) -> None:
    """A beam has one row for the floors on which it is the same."""
    spans: defaultdict[str, dict[int, _Span]] = defaultdict(dict)
    for floor, name, span in _spans(beams):
        spans[name][floor] = span
    acting = {load for own in spans.values() for span in own.values() for load in span.figures}
    headings: dict[object, Heading] = {
        "member": Heading(_("Member"), width=16),
        "floor": Heading(_("Floor"), width=16),
        "last": Heading(_("Down to floor"), width=16),
        **_supports(),
    }
    for load in filter(acting.__contains__, LoadType):
        headings |= _figures(load, beams.totals.basis)
    note = _("Unreduced, on a simple span or a cantilever. Moments and reactions are constants: Cargas works them out.")
    sheet.head(headings, note, 2)
    formulas: dict[tuple[LoadType, bool], str] = {}
    for name, own in spans.items():
        for first, last in _runs(own):
            span = own[first]
            start, end = (each or "" for each in span.rests_on)
            down_to = beams.floors[last] if last > first else ""
            sheet.add_row(member=name, floor=beams.floors[first], last=down_to, start=start, end=end)
            sheet.constant("length", span.length)
            for load, (moment, equivalent, *reactions) in span.figures.items():
                if (case := (load, bool(span.root))) not in formulas:
                    formulas[case] = _equivalent(sheet, beams, name, first, load)
                sheet.constant((load, "moment"), moment)
                sheet.formula((load, "equivalent"), formulas[case], equivalent)
                for column, support, reaction in zip(("start", "end"), span.rests_on, reactions, strict=True):
                    if support is not None:
                        sheet.constant((load, column), reaction)
    sheet.add_filter()


def _spans(beams: Levels) -> Iterator[tuple[int, str, _Span]]:
    for index, floor in enumerate(beams.totals.floors):
        if floor.elements:
            loads, bent = beams.bent(index)
            figures = numpy.stack([bent.moment, bent.equivalent, bent.start_reaction, bent.end_reaction], axis=2)
            for (name, beam), own in zip(floor.elements.items(), figures.tolist(), strict=True):
                acting = {load: each for load, each in zip(loads, own, strict=True) if any(each)}
                yield index, name, _Span(beam.length or 0.0, beam.root, beam.rests_on, acting)


def _runs(spans: dict[int, _Span]) -> Iterator[tuple[int, int]]:
    """The first and the last of the floors in a row on which nothing changes."""
    starts = [floor for floor, span in spans.items() if spans.get(floor - 1) != span]
    ends = [floor for floor, span in spans.items() if spans.get(floor + 1) != span]
    return zip(starts, ends, strict=True)


def _equivalent(sheet: Sheet, beams: Levels, name: str, floor: int, load: LoadType) -> str:
    """This beam's formula, for all that are held as it is."""
    diagram, cells = beams.of(name, floor).diagram, {"M": sheet.beside((load, "moment")), "l": sheet.beside("length")}
    assert diagram is not None
    return translated(diagram.equivalent(load), lambda _value, symbol: cells[symbol])


def write_ribs(sheet: Sheet, takedown: Takedown, cells: Cells, areas: AreaCells, of_takedown: TakedownSheet) -> None:
    basis, planned = takedown.basis, takedown.planned
    loads = [load for load in GRAVITY if any(load in rib.diagram.loads for rib in takedown.ribs)]
    headings: dict[object, Heading] = {
        "floor": Heading(_("Floor"), width=16),
        "area": Heading(_("Area"), width=22),
        "spacing": Heading(_("Rib spacing"), "m", 10),
        **_supports(),
    }
    for load in loads:
        headings[load] = Heading(_("Of the area"), LINE_LOAD.unit(basis.units), 13, basis.code.symbol(load))
        headings |= _figures(load, basis)
    note = _("The rib of each area that bends most, with what crosses it. The place of its greatest moment is fixed.")
    sheet.head(headings, note, 2)
    for floor, handings in enumerate(planned.totals.handings):
        for handing in (each for each in handings if each.is_on_slab):
            of_takedown.bind(planned, planned.of(handing.giver, floor - 1))
    by_name = {(floor.name, area.name): area for floor in takedown.floors for area in floor.areas}
    for rib in takedown.ribs:
        area, diagram = by_name[rib.floor, rib.area], rib.diagram
        start, end = (each or "" for each in diagram.beam.rests_on)
        sheet.add_row(floor=rib.floor, area=rib.area, start=start, end=end)
        cells.bind(rib.spacing, sheet.constant("spacing", rib.spacing))
        cells.bind(diagram.length, sheet.constant("length", diagram.length))
        for load, value in rib.per_metre.items():
            pressure = area.unit.loads[load]
            cells.bind(pressure, areas[area].get(id(pressure)) or cells.of(pressure, rib.area))
            cells.put(sheet, load, value, rib.area)
        for load in diagram.loads:
            equivalent = diagram.equivalent(load)
            values = equivalent.inputs[0], equivalent, *diagram.reactions(load)
            for column, each in zip(_figures(load, basis), values, strict=True):
                if isinstance(each, Value):
                    cells.put(sheet, column, each, rib.area)


def write_transfers(sheet: Sheet, planned: Levels, of_takedown: TakedownSheet) -> None:
    totals, basis = planned.totals, planned.totals.basis
    headings = {
        "member": Heading(_("Column or wall that stops"), width=16),
        "floor": Heading(_("Stands on floor"), width=16),
        "under": Heading(_("Rests on"), width=26),
        "taker": Heading(_("Taken by"), width=16),
        "origin": Heading(_("Shares"), width=16),
        "share": Heading(_("Share of an even load")),
        "dead": Heading(_("Load handed over"), FORCE.unit(basis.units), 13, basis.code.symbol(LoadType.DEAD)),
    }
    note = _("For reference: the takedown's formulas have each load's own share, since a wall's load may be uneven.")
    sheet.head(headings, note, 2)
    for floor, handings in enumerate(totals.handings):
        for handing in handings:
            giver, origin = handing.giver, _("Typed") if handing.is_typed else _("By position")
            under = ", ".join([*handing.under, *[_("the slab")] * handing.is_on_slab])
            whole, dead = of_takedown.figure(DEAD, planned, giver, floor - 1)
            for taker, share in handing.shares().items():
                handed = totals.handed.get(totals.row(taker, floor), ())
                if own := [each for each in handed if each.giver == giver]:
                    sheet.add_row(member=giver, floor=planned.floors[floor], under=under, taker=taker, origin=origin)
                    sheet.constant("share", share)
                    shares = [each.share for each in own if each.key == DEAD]
                    sheet.formula("dead", added((each, whole) for each in shares), sum(shares) * dead)
    sheet.add_filter()
