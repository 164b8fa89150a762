"""The first page. Each of its tables has a greatest number of rows, so that it is one page for any building."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from loads.checks import Checked, Result
from loads.document import EARTHQUAKE, LoadType
from loads.numbers import Value, tabular
from loads.rules import FloorLoads, Totals
from reports.document.blocks import Blocks, Bullets, Item, Mark, Tile, Tiles
from reports.document.foundation import verdict
from reports.document.grid import Grid, Head
from reports.document.runs import PageOf
from reports.document.subject import Subject, combined, load_heads, severity
from reports.document.writing import (
    item,
    paragraph,
    subtitle,
)

_MOST_FLOORS, _MOST_USES, _MOST_BUILDUPS, _MOST_CHECKS = 10, 8, 6, 4
# With more, each name is cut to one line.
_MOST_LINES, _LINES_OF_TILES = 34, 4


def summary(subject: Subject) -> Blocks:
    code, tiles = subject.basis.code, _tiles(subject)
    grids = [write(subject) for write in (_floors, _uses, _buildups, _checks)]
    is_shortened = sum(grid.lines for grid in grids) + _LINES_OF_TILES * len(tiles[1:]) > _MOST_LINES
    yield paragraph(f"{code.country}: {code.name}.")
    yield from tiles
    if grids[0]:
        yield subtitle(_("Loads on the floors' areas, unreduced and without beams, columns or walls"))
    yield from (replace(table, is_shortened=is_shortened) for grid in grids for table in grid)
    yield Bullets([*_findings(subject)])


def _findings(subject: Subject) -> Iterator[Item]:
    results, takedown, checklist = subject.results, subject.takedown, subject.checklist

    def see(chapter: str, words: str, *, fails: bool = False) -> Item:
        return Item((PageOf(chapter, words % {"count": count}), "."), fails)

    if takedown.methods:
        yield item(takedown.methods.statement)
    if takedown.equilibrium:
        yield item(verdict(holds=takedown.equilibrium.holds), fails=not takedown.equilibrium.holds)
    if count := sum(any(each.value is False for each in x.results.values()) for x in results.checks if x):
        failing = ngettext("%(count)s check does not meet the code.", "%(count)s checks do not meet the code.", count)
        yield item(failing % {"count": count}, fails=True)
    if count := sum(bool(each.uplift) for each in takedown.footings) if results.roofs else 0:
        yield see(
            "foundation",
            ngettext(
                "%(count)s footing is lifted, and needs weight to hold it down: see page",
                "%(count)s footings are lifted, and need weight to hold them down: see page",
                count,
            ),
        )
    if count := len(results.uncarried):
        yield see(
            "uncarried",
            ngettext(
                "%(count)s calculated load is carried by nothing: see page",
                "%(count)s calculated loads are carried by nothing: see page",
                count,
            ),
        )
    if count := len(checklist.undecided):
        yield see(
            "notices",
            ngettext(
                "%(count)s point of the checklist is not confirmed by the author: see page",
                "%(count)s points of the checklist are not confirmed by the author: see page",
                count,
            ),
        )
    if count := sum(notice.level == "warning" for notice in checklist.notices):
        warnings = ngettext("There is %(count)s warning: see page", "There are %(count)s warnings: see page", count)
        yield see("notices", warnings, fails=True)
    else:
        yield item(_("There are no warnings."))


def _tiles(subject: Subject) -> list[Tiles]:
    """In rows. An earthquake has its own."""
    results, takedown, lateral = subject.results, subject.takedown, subject.lateral
    found: list[tuple[str, Value]] = [(_("Floor area"), results.totals.area)] if results.floors else []
    if takedown.equilibrium:
        found.append((_("Gravity load on the foundation, unreduced"), takedown.equilibrium.building.taken))
    if takedown.footings:
        heaviest = max(takedown.footings, key=lambda footing: severity(footing.level))
        found.append((_("Heaviest footing, service"), heaviest.level.service.greatest))
    rows = [found, []] if subject.earthquakes else [found]
    if (weight := lateral.weight) is not None:
        rows[-1].append((_("Seismic weight above the base") if subject.earthquakes else _("Seismic weight"), weight))
    for load, label in zip(EARTHQUAKE, (_("Base shear along X"), _("Base shear along Y")), strict=True):
        rows[-1] += [(label, lateral.pushes[load].push.base_shear)] if subject.earthquakes else []
    return [Tiles([Tile(label, tabular(value), value.unit) for label, value in row]) for row in rows if row]


def _floors(subject: Subject) -> Grid:
    floors, columns = (
        subject.results.floors,
        subject.columns_of(LoadType.DEAD, LoadType.LIVE, LoadType.ROOF, LoadType.SNOW),
    )
    heads = [Head(_("Floor")), Head(_("Area"), "m²"), *load_heads(columns, subject.force)]
    grid = Grid([*heads, *subject.combined_heads(subject.force)])

    def add(name: str, totals: Totals, mark: Mark | None = None) -> None:
        grid.row(name, totals.area, *(totals[column.load] for column in columns), *combined(totals), mark=mark)

    size = math.ceil(len(floors) / _MOST_FLOORS) or 1
    for band in (floors[start : start + size] for start in range(0, len(floors), size)):
        add(" – ".join(dict.fromkeys([band[0].name, band[-1].name])), _totals(subject, band))
    if floors:
        add(_("Building"), subject.results.totals, "sum")
    return grid


def _totals(subject: Subject, band: Sequence[FloorLoads]) -> Totals:
    return Totals(subject.basis, [area for floor in band for area in floor.areas], band)


def _uses(subject: Subject) -> Grid:
    grid = Grid([Head(_("Occupancy")), Head(_("Clause"), width=44), Head(_("Live load"), subject.pressure, 24)])
    lives = {
        (unit.case.row, unit.loads[LoadType.ROOF if unit.is_roof else LoadType.LIVE]): None for unit in subject.cases
    }
    rows = [(row.title, row.clause, live) for row, live in sorted(lives, key=lambda pair: -pair[1])]
    return _first(grid, rows, _MOST_USES)


def _buildups(subject: Subject) -> Grid:
    grid = Grid([Head(_("Build-up")), Head(_("Dead load"), subject.pressure, 24)])
    used = sorted(dict.fromkeys(unit.buildup for unit in subject.cases), key=lambda buildup: -buildup.weight)
    return _first(grid, [(buildup.name, buildup.weight) for buildup in used], _MOST_BUILDUPS)


def _checks(subject: Subject) -> Grid:
    grid = Grid([Head(_("Check"), width=50), Head(_("Result")), Head("", "", 28)])
    rows = []
    for checked in filter(None, subject.results.checks):
        if checked not in subject.earthquakes and (result := _headline(checked)):
            verdict = _("yes") if result.value else _("no")
            rows.append((checked.name, result.output.label, verdict if result.is_verdict else str(result.value)))
    return _first(grid, rows, _MOST_CHECKS)


def _headline(checked: Checked) -> Result | None:
    """Its verdict, or else the greatest of its loads. A coefficient says nothing to a reviewer."""
    results = list(checked.results.values())
    loads = [each for each in results if each.loads] or [
        each for each in results if "kgf" in each.force_unit or "kN" in each.force_unit
    ]
    alike = [each for each in loads if each.force_unit == loads[0].force_unit]
    return checked.results.get("ok") or max(alike or results[:1], key=lambda each: abs(each.value), default=None)


def _first(grid: Grid, rows: Sequence[Sequence[object]], most: int) -> Grid:
    shown = rows if len(rows) <= most else rows[: most - 1]
    for row in shown:
        grid.row(*row)
    if left := len(rows) - len(shown):
        grid.row(_("and %(count)d more") % {"count": left}, *[""] * (len(grid.heads) - 1), mark="minor")
    return grid
