"""The sheets of roofs with a ridge: each case's pressures, and what they give purlins, girts and trusses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from loads import Results
from loads.document import AnyLoad, DeadPart, LoadType
from loads.messages import Joined, Words
from loads.numbers import FORCE, LINE_LOAD, PRESSURE, TEXT, Value
from loads.roofs import OfCases, PurlinLoads, Roofs, Truss
from loads.rules import Roof, Strip
from loads.takedown import Case
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.combinations import Factors, governing
from projects.exporting.workbook.formulas import Cells, is_constant, literal, translated
from projects.exporting.workbook.sheets import Book, Heading, Sheet

# By load, the cells of one effect under each of its cases.
_ByLoad = defaultdict[AnyLoad, list[str]]


def roof_loads(results: Results) -> set[LoadType]:
    """A purlin may have a concentrated load where the roof has no even one."""
    loads = {case.load for floor in results.roofs for case in floor.all_cases if isinstance(case.load, LoadType)}
    return loads | {LoadType.ROOF} if results.roofs else loads


def roof_rows(results: Results) -> int:
    return sum(len(own[0].cases) * len(own[0].places) for floor in results.roofs for own in _alike(floor))


def _alike(floor: Roofs) -> Iterator[list[Truss]]:
    """Those under different roofs would not stay alike when one roof's load is changed."""
    for group in floor.trusses:
        found = defaultdict[tuple[Roof, ...], list[Truss]](list)
        for truss in group:
            found[tuple(each[0] for each in truss.carried)].append(truss)
        yield from found.values()


class RoofSheets:
    """Each is there only if the project has what it lists."""

    def __init__(self, book: Book, results: Results) -> None:
        def sheet(name: str, content: object) -> Sheet | None:
            return Sheet(book, name) if content else None

        self._floors, self._basis = results.roofs, results.basis
        roofs, has_trusses = [x for each in self._floors for x in each.roofs], any(x.trusses for x in self._floors)
        self._pressures = sheet(_("Roof cases"), roofs)
        self._lines = sheet(_("Purlins and girts"), any(each.purlins or each.girt for each in roofs))
        self._joints, self._reactions = sheet(_("Loads on trusses"), has_trusses), sheet(_("Trusses"), has_trusses)
        self.of_members = sheet(_("Roof wind by member"), any(each.placed.wind for each in self._floors))

    def write_pressures(self, cells: Cells, areas: AreaCells) -> None:
        """Before the takedown, which refers to them."""
        if self._pressures:
            _Pressures(self._pressures, cells, areas).write(self._floors)

    def write_members(self, cells: Cells, areas: AreaCells, factors: Factors) -> None:
        members = _Members(cells, areas, factors)
        if self._lines:
            members.write_lines(self._lines, self._floors)
        if self._joints and self._reactions:
            members.write_trusses(self._joints, self._reactions, self._floors)


def _case_headings(name: str) -> dict[object, Heading]:
    return {
        "floor": Heading(_("Floor"), width=16),
        "name": Heading(name, width=26),
        "case": Heading(_("Case"), width=54),
        "symbol": Heading(_("Symbol"), width=10),
    }


def _symbol(floor: Roofs, load: AnyLoad) -> str:
    return TEXT.symbol(floor.floor.material.basis.code.symbol(load))


class _Pressures:
    def __init__(self, sheet: Sheet, cells: Cells, areas: AreaCells) -> None:
        self._sheet, self._cells, self._areas = sheet, cells, areas

    def write(self, floors: Sequence[Roofs]) -> None:
        headings = _case_headings(_("Roof")) | {
            "part": Heading(_("Surface"), width=34),
            "axis": Heading(_("Axis"), width=7),
            "start": Heading(_("From"), "m", 10),
            "end": Heading(_("To"), "m", 10),
            "pressure": Heading(_("Pressure"), PRESSURE.unit(floors[0].floor.material.basis.units)),
        }
        note = _("Wind is at right angles and positive inwards, and the rest is in plan. The rows of one case add up.")
        self._sheet.head(headings, note, 2)
        for floor in floors:
            for case in floor.all_cases:
                for roof, strips in case.strips.items():
                    for strip in strips:
                        self._write_strip(floor, case, roof, strip)
            for roof in floor.placed.roofs:
                self._write_walls(floor, roof)
        self._sheet.add_filter()

    def _write_strip(self, floor: Roofs, case: Case, roof: Roof, strip: Strip) -> None:
        sheet, cells, own, pressure = self._sheet, self._cells, self._areas[roof.area], strip.pressure
        texts = {"case": case.title, "symbol": _symbol(floor, case.load), "axis": "XY"[roof.across]}
        part = "" if strip.title == roof.area.name else strip.title
        sheet.add_row("text", floor=floor.floor.loads.name, name=roof.area.name, part=part, **texts)
        # No formula uses these, so they must not look like constants to change.
        sheet.formula("start", literal(strip.start), strip.start)
        sheet.formula("end", literal(strip.end), strip.end)
        heaped = (x.pressure for drift in floor.placed.drifts[roof] if drift.is_alternative for x in drift.strips)
        if not cells.find(pressure) and any(each is pressure for each in heaped):
            even = roof.area.unit.loads[LoadType.SNOW]
            cells.bind_working(even, own[id(even)])
            cells.put(sheet, "pressure", pressure, roof.area.name)
        else:
            self._write_pressure(pressure, own)

    def _write_pressure(self, pressure: Value, own: Mapping[int, str]) -> None:
        if cell := own.get(id(pressure)) or self._cells.find(pressure):
            self._sheet.formula("pressure", cell, pressure)
        else:
            self._cells.bind(pressure, self._sheet.constant("pressure", pressure))

    def _write_walls(self, floor: Roofs, roof: Roof) -> None:
        for wind in floor.placed.winds_on(roof):
            walls = zip((_("Wall to windward"), _("Wall to leeward"), _("Side wall")), wind.walls, strict=False)
            for part, pressure in (*walls, *((_("Inside"), each) for each in wind.internal)):
                case = _("Wind, for purlins and girts")
                self._sheet.add_row(floor=floor.floor.loads.name, name=roof.area.name, case=case, part=part)
                self._write_pressure(pressure, {})


class _Members:
    def __init__(self, cells: Cells, areas: AreaCells, factors: Factors) -> None:
        self._cells, self._areas, self._factors = cells, areas, factors

    def _formula(self, value: Value, roofs: Sequence[Roof]) -> str:
        """Back to the cells of the pressures. The geometry is written out."""
        cells, place = self._cells, roofs[0].area.name
        # A purlin's dead load is the area's less its trusses' weight, which is one of that load's terms.
        terms = {x.title: x for x in roofs[0].area.unit.loads[LoadType.DEAD].inputs if isinstance(x, Value)}

        def operand(each: float, _symbol: str) -> str:
            if cell := next(filter(None, (self._areas[x.area].get(id(each)) for x in roofs)), cells.find(each)):
                return cell
            if not isinstance(each, Value) or (is_constant(each) and not each.title):
                return literal(each)
            if is_constant(each):
                term = terms.get(each.title, each)
                return cells.of(term if term == each else each, place)
            return f"({translated(each, operand)})"

        return translated(value, operand)

    def write_lines(self, sheet: Sheet, floors: Sequence[Roofs]) -> None:
        unit = LINE_LOAD.unit(floors[0].floor.material.basis.units)
        headings = _case_headings(_("Member")) | {
            "vertical": Heading(_("Vertical"), unit, symbol="w"),
            "normal": Heading(_("At right angles"), unit, symbol="w_n"),
            "along": Heading(_("Along the slope or the wall"), unit, symbol="w_t"),
        }
        sheet.head(headings, _("Per metre and unreduced. Positive inwards, and downwards."), 2)
        for floor in floors:
            for own in floor.roofs:
                for line in filter(None, (*own.purlins, own.girt)):
                    self._write_line(sheet, floor, own.roof, line)
        sheet.add_filter()

    def _write_line(self, sheet: Sheet, floor: Roofs, roof: Roof, line: PurlinLoads) -> None:
        names: dict[str, Words] = {"floor": floor.floor.loads.name, "name": Joined((roof.area.name, line.title), ": ")}
        found = {column: _ByLoad(list) for column in ("vertical", "normal", "along")}
        for case in line.cases:
            sheet.add_row("text", case=case.title, symbol=_symbol(floor, case.load), **names)
            for column, value in zip(found, (case.vertical, case.normal, case.along), strict=True):
                if value is not None:
                    cell = sheet.formula(column, self._formula(value, [roof]), value)
                    self._cells.bind(value, cell)
                    found[column][case.load].append(cell)
        effects = {"normal": (line.normal, found["normal"]), "along": (line.along, found["along"])}
        self._write_envelopes(sheet, names, effects)

    def write_trusses(self, joints: Sheet, reactions: Sheet, floors: Sequence[Roofs]) -> None:
        unit, common = FORCE.unit(floors[0].floor.material.basis.units), _case_headings(_("Trusses"))
        of_joints: dict[object, Heading] = {
            "place": Heading(_("Place across the ridge"), "m"),
            "height": Heading(_("Height above the eaves"), "m"),
            "vertical": Heading(_("Vertical"), unit, symbol="P"),
            "horizontal": Heading(_("Horizontal"), unit, symbol="H"),
        }
        joints.head(common | of_joints, _("At each purlin, unreduced. Positive downwards, and towards +X or +Y."), 2)
        of_reactions: dict[object, Heading] = {
            0: Heading(_("Reaction"), unit, symbol="R_1"),
            1: Heading(_("Reaction"), unit, symbol="R_2"),
            "thrust": Heading(_("Horizontal"), unit, symbol="H"),
        }
        note = _("Unreduced. A negative reaction is uplift, and reaction 1 is at the lesser X or Y.")
        reactions.head(common | of_reactions, note, 2)
        for floor in floors:
            for alike in _alike(floor):
                names = {"floor": floor.floor.loads.name, "name": ", ".join(each.name for each in alike)}
                self._write_joints(joints, floor, alike[0], names)
                self._write_reactions(reactions, floor, alike[0], names)
        joints.add_filter()
        reactions.add_filter()

    def _write_joints(self, sheet: Sheet, floor: Roofs, truss: Truss, names: Mapping[str, Words]) -> None:
        roofs = [each[0] for each in truss.carried]
        for case in truss.cases:
            for joint in case.joints:
                sheet.add_row("text", case=case.title, symbol=_symbol(floor, case.load), **names)
                sheet.formula("place", literal(joint.place), joint.place)
                sheet.formula("height", literal(joint.height), joint.height)
                for column, value in (("vertical", joint.vertical), ("horizontal", joint.horizontal)):
                    if value.inputs:
                        sheet.formula(column, self._formula(value, roofs), value)

    def _write_reactions(self, sheet: Sheet, floor: Roofs, truss: Truss, names: Mapping[str, Words]) -> None:
        roofs, found = [each[0] for each in truss.carried], [_ByLoad(list) for _each in truss.reactions]
        for case in truss.cases:
            sheet.add_row("text", case=case.title, symbol=_symbol(floor, case.load), **names)
            for at, value in enumerate(case.reactions):
                found[at][case.load].append(sheet.formula(at, self._formula(value, roofs), value))
            if case.thrust.inputs:
                sheet.formula("thrust", self._formula(case.thrust, roofs), case.thrust)
        self._write_envelopes(sheet, names, {at: (each.loads, found[at]) for at, each in enumerate(truss.reactions)})

    def _write_envelopes(
        self, sheet: Sheet, names: Mapping[str, Words], effects: Mapping[Any, tuple[OfCases, _ByLoad]]
    ) -> None:
        basis = next(iter(effects.values()))[0].basis
        for title, among in governing(basis).items():
            for least, end in enumerate((_("greatest"), _("least"))):
                sheet.add_row("sum", case=f"{title}, {end}", **names)
                for column, (loads, cells) in effects.items():
                    ends = {load: _ends(load, cells) for load in loads.effects}
                    envelope = loads.envelopes[among.id]
                    formula = self._factors.extremes(among, ends)[least]
                    sheet.formula(column, formula, envelope.min if least else envelope.max, "sum")


def _ends(load: LoadType, cells: _ByLoad) -> tuple[str, str]:
    """Over all its cases, so that another governs when a pressure is changed."""
    own = [*cells[load], *(cells[DeadPart.LEAST] if load is LoadType.DEAD else ["0"] * load.is_variable)]
    return f"MAX({','.join(own)})", f"MIN({','.join(own)})"
