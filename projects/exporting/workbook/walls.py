"""The sheets of the walls: each one's axial stress, their area in each storey, and the sums of a core."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.document import GRAVITY, LoadType
from loads.numbers import AREA, FORCE, SOIL_PRESSURE, Sum, Value, given
from loads.takedown import DEAD, Level, Levels, Takedown, section_of
from projects.exporting.workbook.combinations import governing
from projects.exporting.workbook.formulas import Cells, back_to
from projects.exporting.workbook.sheets import Heading, Sheet
from projects.exporting.workbook.takedown import TakedownSheet

_WAYS = "XY"


class WallLevel(NamedTuple):
    group: Levels
    level: Level
    thickness: Value
    net_length: Value


def wall_levels(takedown: Takedown) -> Iterator[WallLevel]:
    """Those whose section is known, storey by storey."""
    for group in (takedown.planned, takedown.typed):
        for index, floor in enumerate(group.totals.floors):
            for name, element in floor.elements.items():
                if element.kind == "wall" and (section := section_of(element)):
                    yield WallLevel(group, Level(group, name, index), *section)


class WallSheets:
    def __init__(self, takedown: Takedown, cells: Cells, of_takedown: TakedownSheet) -> None:
        self._takedown, self._basis, self._cells, self._of_takedown = takedown, takedown.basis, cells, of_takedown

    def write_stresses(self, sheet: Sheet, of_areas: Sheet | None, walls: Sequence[WallLevel]) -> None:
        """And the areas of the plan's walls, which are sums over its rows."""
        basis, force, stress = self._basis, FORCE.unit(self._basis.units), SOIL_PRESSURE.unit(self._basis.units)
        loads: dict[object, str] = {DEAD: str(basis.code.load_name(LoadType.DEAD))}
        loads |= {(each.id, False): name for name, each in governing(basis).items()}
        headings: dict[object, Heading] = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Floor"), width=16),
            "t": Heading(_("Bearing thickness"), "m"),
            "l_n": Heading(_("Length, less doors and windows"), "m"),
        }
        headings |= {way: Heading(_("Share along %(way)s") % {"way": way}) for way in _WAYS if of_areas}
        for column, name in loads.items():
            headings["force", column] = Heading(name, force)
            headings["stress", column] = Heading(f"{name}, {_('axial stress')}", stress)
        sheet.head(headings, _("Just below each floor, from the takedown. The net length is a constant."), 2)
        shares, rows = self._shares(), defaultdict[str, list[int]](list)
        for group, level, thickness, net_length in walls:
            sheet.add_row(member=level.member, floor=level.name)
            sheet.formula("t", self._cells.of(thickness, getattr(level.element.body, "name", "")), thickness)
            sheet.constant("l_n", net_length)
            if group is self._takedown.planned:
                rows[level.name].append(sheet.row)
                for way in _WAYS:
                    sheet.constant(way, shares[level.name, way].get(level.member, 0.0))
            for column in loads:
                cell, figure = self._of_takedown.figure(column, group, level.member, level.index)
                sheet.formula(("force", column), cell, figure)
                value = level.stress(given(figure, force))
                assert value is not None
                operands = {"F": sheet.cell(("force", column)), "t": sheet.cell("t"), "l_n": sheet.cell("l_n")}
                sheet.formula(("stress", column), back_to(value, operands), value)
        sheet.add_filter()
        if of_areas:
            self._write_areas(of_areas, sheet, rows)

    def _shares(self) -> dict[tuple[str, str], dict[str, float]]:
        """By storey and direction: how much of each wall's section counts."""
        found = {}
        for storey in self._takedown.wall_areas:
            for way, area in zip(_WAYS, storey.areas, strict=True):
                working = area.working
                assert isinstance(working, Sum)
                names = map(str, working.labels() if working.labels else ())
                found[storey.name, way] = dict(zip(names, working.factors or (), strict=True))
        return found

    def _write_areas(self, sheet: Sheet, walls: Sheet, rows: dict[str, list[int]]) -> None:
        headings: dict[object, Heading] = {
            "floor": Heading(_("Storey under"), width=16),
            "A_p": Heading(_("Area of the floor"), AREA.si),
        }
        for way in _WAYS:
            headings["A_m", way] = Heading(_("Area of walls along %(way)s") % {"way": way}, AREA.si)
            headings["ratio", way] = Heading(_("Along %(way)s, over the floor's") % {"way": way}, "m²/m²")
        headings["left_out"] = Heading(_("Left out, for want of a thickness"), width=40)
        sheet.head(headings, _("A slanting wall counts each way by the square of its cosine."))
        for storey in self._takedown.wall_areas:
            sheet.add_row(floor=storey.name, left_out=", ".join(storey.left_out))
            size = sheet.formula("A_p", self._cells.inline(storey.floor_area), storey.floor_area)
            for way, area, ratio in zip(_WAYS, storey.areas, storey.ratios, strict=True):
                own = rows.get(storey.name)
                formula = f"SUMPRODUCT({','.join(walls.span(each, own) for each in ('t', 'l_n', way))})" if own else "0"
                operands = {"A_m": sheet.formula(("A_m", way), formula, area), "A_p": size}
                if ratio is not None:
                    sheet.formula(("ratio", way), back_to(ratio, operands), ratio)

    def write_cores(self, sheet: Sheet) -> None:
        basis, planned, of_takedown = self._basis, self._takedown.planned, self._of_takedown
        force, sets = FORCE.unit(basis.units), governing(basis)
        loads = [load for load in GRAVITY if load in planned.acting]
        headings: dict[object, Heading] = {
            "core": Heading(_("Core"), width=16),
            "floor": Heading(_("Floor"), width=16),
            "walls": Heading(_("Walls"), width=30),
        }
        headings |= {load: Heading(basis.code.load_name(load), force, 13, basis.code.symbol(load)) for load in loads}
        headings |= {each: Heading(name, force) for name, each in sets.items()}
        sheet.head(headings, _("The sums of its walls, each of which is reduced and combined on its own."), 2)
        for core in self._takedown.cores:
            for level in core.levels:
                sheet.add_row(core=core.name, floor=level.name, walls=", ".join(each.member for each in level.walls))
                for load in loads:
                    sheet.formula(load, "+".join(of_takedown.net(load, planned, x) for x in level.walls), level[load])
                for each in sets.values():
                    own = [of_takedown.figure((each.id, False), planned, x.member, x.index) for x in level.walls]
                    sheet.formula(each, "+".join(cell for cell, _figure in own), sum(figure for _cell, figure in own))
