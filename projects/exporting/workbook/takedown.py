"""The sheet of the takedown: each member's loads, added up from the top, reduced and combined."""

from collections.abc import Iterable, Sequence

from django.utils.translation import gettext as _

from loads.document import LIVE_PARTS, DeadPart, LoadType
from loads.messages import Joined
from loads.numbers import AREA, FORCE, LINE_LOAD, Sum, Value
from loads.rules import Basis, LiveClass
from loads.takedown import GREATEST, LEAST, LEAST_CASE, ROOFS, Key, Level, MemberLoads, Tally
from projects.exporting.workbook.combinations import Factors, envelope_headings
from projects.exporting.workbook.contributions import Added, Contributions
from projects.exporting.workbook.formulas import Cells, added
from projects.exporting.workbook.reduction import factor_formula
from projects.exporting.workbook.sheets import Heading, Sheet

_ORDER = [LoadType.DEAD, DeadPart.SELF_WEIGHT, DeadPart.LEAST, Tally.AREA, *LIVE_PARTS, Tally.UNREDUCED_ROOF, *LoadType]
_PER_METRE = (LoadType.DEAD, LoadType.LIVE, LoadType.ROOF)


def running_sums(basis: Basis, levels: Sequence[Level]) -> dict[Key, Heading]:
    """Those that need a column: not the parts of the dead load that say nothing here."""
    keys = dict.fromkeys(key for level in levels for key in level.sums)
    if all(level.sums.get(LEAST) == level.sums.get(Key(LoadType.DEAD)) for level in levels):
        keys.pop(LEAST, None)
    if basis.code.dead_parts is None:
        keys.pop(Key(DeadPart.SELF_WEIGHT), None)
    return {
        key: _heading(key, basis) for key in sorted(keys, key=lambda key: (_ORDER.index(key.load), key.lifts, key.case))
    }


def _heading(key: Key, basis: Basis) -> Heading:
    code, force = basis.code, FORCE.unit(basis.units)
    if key.load == Tally.AREA and key.pool:
        return Heading(Joined((key.pool.title, _("tributary area")), ": "), AREA.si, 16, "A_t")
    load = LoadType.ROOF if isinstance(key.load, Tally) else LoadType.LIVE if key.load in LIVE_PARTS else key.load
    symbol, name = code.symbol(load), code.load_name(load)
    if isinstance(key.load, LoadType) and key.load in LIVE_PARTS:
        name = Joined((key.pool.title, _("unreduced")), ": ") if key.pool else _("Live load that is never reduced")
        if code.keeps_full_factor:
            symbol = code.symbol(key.load)
        elif key.load == LoadType.HEAVY_LIVE:
            name = _("Entered live loads and tanks")
    elif key.load == Tally.UNREDUCED_ROOF:
        name = Joined((name, _("unreduced")))
    if key.lifts or key.case:
        cases = {GREATEST: _("only in the greatest case"), LEAST_CASE: _("only in the least case")}
        name = Joined((name, cases.get(key.case) or _("upward")))
    return Heading(name, force, 16 if key.pool else 13, symbol)


class TakedownSheet:
    def __init__(self, sheet: Sheet, basis: Basis, cells: Cells, factors: Factors, lines: Contributions) -> None:
        self._sheet, self._basis, self._cells, self._factors, self._lines = sheet, basis, cells, factors, lines

    def write(self, members: Sequence[MemberLoads], sums: dict[Key, Heading]) -> None:
        sheet, cells = self._sheet, self._cells
        levels = [(member, level) for member in members for level in member.levels]
        self._head(sums, any(level.element.length for _member, level in levels))
        # A member may take the load of one that is further down the sheet.
        for row, (_member, level) in enumerate(levels, sheet.row + 1):
            for key, value in level.sums.items():
                if key in sums and not cells.find(value):
                    cells.bind(value, sheet.cell(key, row))
        for member, level in levels:
            sheet.add_row(member=member.name, floor=level.name)
            self._write_sums(member, level)
            self._write_live(level)
            self._factors.write_envelopes(sheet, level)
            self._write_per_metre(level)
        sheet.add_filter()
        self._lines.sheet.add_filter()

    def _head(self, sums: dict[Key, Heading], has_lengths: bool) -> None:
        basis, code = self._basis, self._basis.code
        force = FORCE.unit(basis.units)
        headings: dict[object, Heading] = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Floor"), width=16),
        }
        headings.update(sums.items())
        for pool in dict.fromkeys(key.pool for key in sums if key.pool):
            headings[pool] = Heading(Joined((pool.title, _("reduction factor")), ": "), width=16)
        headings[LoadType.LIVE] = Heading(
            _("Floor live load, after any reduction"), force, symbol=code.symbol(LoadType.LIVE)
        )
        headings |= envelope_headings(basis, force)
        if has_lengths:
            headings["length"] = Heading(_("Length"), "m", 10)
            for load in _PER_METRE:
                headings["metre", load] = Heading(
                    _("Mean per metre"), LINE_LOAD.unit(basis.units), 12, code.symbol(load)
                )
        note = _("The total just below each floor. Where Cargas makes no reduction, the factor is the constant 1.")
        self._sheet.head(headings, note, 2)

    def _write_sums(self, member: MemberLoads, level: Level) -> None:
        sheet, cells = self._sheet, self._cells
        sums = {key: value for key, value in level.sums.items() if key in sheet.columns}
        from_above: dict[Key, list[tuple[float, str]]] = {}
        from_floor: Added = {key: [] for key in sums}
        for key, value in sums.items():
            from_above[key] = []
            for amount, part in _pairs(value) if cells.find(value) == sheet.cell(key) else [(1.0, value)]:
                cell = cells.find(part)
                if cell and sheet.holds(cell):
                    from_above[key].append((amount, cell))
                else:
                    from_floor[key].append((amount, part))
        rows = self._lines.write(member.name, level, from_floor)
        for key, value in sums.items():
            own = [(1.0, f"SUM({self._lines.sheet.span(key, rows)})")] if from_floor[key] else []
            cells.bind(value, sheet.formula(key, added([*from_above[key], *own]), value))
        if LEAST not in sums and LEAST in level.sums and Key(LoadType.DEAD) in sums:
            cells.bind(level.sums[LEAST], sheet.cell(Key(LoadType.DEAD)))

    def _write_live(self, level: Level) -> None:
        sheet = self._sheet
        factors: dict[LiveClass | None, str] = {}
        for reduced in (each for each in level.reductions if each.live_class is not ROOFS):
            pool = reduced.live_class
            if reduced.applied is None:
                factors[pool] = sheet.constant(pool, 1)
            else:
                formula = factor_formula(reduced.rule, sheet.cell(Key(Tally.AREA, pool)), self._cells)
                factors[pool] = sheet.formula(pool, formula, reduced.applied)

        pressing_keys = level.sides[LoadType.LIVE].plain if LoadType.LIVE in level.sides else []

        def live(parts: Sequence[str]) -> str:
            return added((factors.get(key.pool, 1.0), sheet.cell(key)) for key in pressing_keys if key.load in parts)

        pressing = {load: level.effects.get(load, (0.0, 0.0))[0] for load in (LoadType.LIVE, *LIVE_PARTS)}
        whole = sheet.formula(LoadType.LIVE, live(LIVE_PARTS), pressing[LoadType.LIVE])
        for load, value in pressing.items():
            if value:
                self._cells.bind(value, whole if value == pressing[LoadType.LIVE] else f"({live([load])})")

    def _write_per_metre(self, level: Level) -> None:
        if level.element.length is None:
            return
        length = self._sheet.constant("length", level.element.length)
        for load in _PER_METRE:
            if mean := level.per_metre(force := level[load]):
                self._sheet.formula(("metre", load), f"{self._cells.inline(force)}/{length}", mean)


def _pairs(value: Value) -> Iterable[tuple[float, Value]]:
    working = value.working
    assert isinstance(working, Sum)
    parts = zip(working.factors or (), value.inputs, strict=True)
    return [(amount, part) for amount, part in parts if isinstance(part, Value)]
