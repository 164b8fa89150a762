"""The sheet of the takedown: each member's loads, added up from the top, reduced and combined.

Levels that have the same loads and the same rules of reduction are one case, whose formulas are made once.
The results come from the engine's arrays.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy
from django.utils.translation import gettext as _

from loads.document import LIVE_PARTS, DeadPart, LoadType
from loads.messages import Joined
from loads.numbers import AREA, FORCE, LINE_LOAD, Array, Value
from loads.rules import Basis, Bound, Rule, Worked
from loads.takedown import DEAD, GREATEST, LEAST, LEAST_CASE, PER_METRE, ROOFS, Key, Level, Levels, MemberLoads, Tally
from projects.exporting.workbook.combinations import Factors, envelope_headings
from projects.exporting.workbook.contributions import Contributions
from projects.exporting.workbook.formulas import Cells, added, literal, written
from projects.exporting.workbook.sheets import Heading, Sheet

_ORDER = [LoadType.DEAD, DeadPart.SELF_WEIGHT, DeadPart.LEAST, Tally.AREA, *LIVE_PARTS, Tally.UNREDUCED_ROOF, *LoadType]
_PER_METRE = (LoadType.DEAD, LoadType.LIVE, LoadType.ROOF)


class _Group:
    """The engine's figures for some members, by its row for each level."""

    def __init__(self, levels: Levels, factors: Factors) -> None:
        self.levels, self.totals, self.forces = levels, levels.totals, levels.forces
        self.envelopes = {each: self.forces.envelope(each) for each in factors.governing}
        self.lengths = numpy.array([each.length for floor in self.totals.floors for each in floor.in_order], float)
        self.means = {load: PER_METRE.over(F=self.forces[load], l=self.lengths) for load in _PER_METRE}
        rules = [numpy.where(numpy.isnan(pool.factors), -1, pool.rule_at) for pool in self.totals.pools.values()]
        means = [numpy.nan_to_num(each) != 0 for each in self.means.values()]
        has = numpy.isfinite(self.totals.order[:-1])
        traits = numpy.column_stack([has, *self.forces.acts.values(), *rules, *means, numpy.isnan(self.lengths)])
        self.cases: list[int] = numpy.unique(traits, axis=0, return_inverse=True)[1].ravel().tolist()

    def counts_all_dead(self) -> bool:
        """Even where weight is favourable."""
        return numpy.allclose(self.totals.column(LEAST), self.totals.column(DEAD), rtol=1e-12, atol=1e-9)


class _Place(NamedTuple):
    """A level that is not opened."""

    group: _Group
    member: str
    floor: int
    row: int

    @property
    def case(self) -> tuple[_Group, int]:
        return self.group, self.group.cases[self.row]


class _Cell(NamedTuple):
    column: object
    # None for a constant.
    formula: str | None
    results: Array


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
        name = Joined((name, cases.get(key.case) or (_("upward by leverage") if key.levered else _("upward"))))
        name = Joined((name, _("upward"))) if key.lifts and key.case and key.load is LoadType.SNOW else name
    return Heading(name, force, 16 if key.pool else 13, symbol)


class TakedownSheet:
    def __init__(
        self, sheet: Sheet, basis: Basis, members: Sequence[MemberLoads], cells: Cells, factors: Factors
    ) -> None:
        self._sheet, self._basis, self._members, self._cells, self._factors = sheet, basis, members, cells, factors
        self._groups = {each: _Group(each, factors) for each in {member.group for member in members}}
        self._places = [
            _Place(self._groups[member.group], member.name, floor, row)
            for member in members
            for floor, row in zip(member.floors, member.rows, strict=True)
        ]
        # A member may take the load of one that is further down the sheet.
        self._rows = {(place.group, place.row): row for row, place in enumerate(self._places, sheet.row + 1)}
        self._examples: dict[tuple[_Group, int], Level] = {}
        for place in self._places:
            if place.case not in self._examples:
                self._examples[place.case] = place.group.levels.of(place.member, place.floor)
        self.sums = self._running_sums()

    def _running_sums(self) -> dict[Key, Heading]:
        """Those that need a column: not the parts of the dead load that say nothing here."""
        keys = dict.fromkeys(key for level in self._examples.values() for key in level.keys)
        if all(group.counts_all_dead() for group in self._groups.values()):
            keys.pop(LEAST, None)
        if self._basis.code.dead_parts is None:
            keys.pop(Key(DeadPart.SELF_WEIGHT), None)
        in_order = sorted(keys, key=lambda key: (_ORDER.index(key.load), key.lifts, key.case, key.levered))
        return {key: _heading(key, self._basis) for key in in_order}

    def write(self, contributions: Contributions) -> None:
        """And what each floor adds, on its own sheet."""
        sheet = self._sheet
        self._head(self.sums, any(level.element.length for level in self._examples.values()))
        cases = {case: list(self._case(case[0], level)) for case, level in self._examples.items()}
        for place in self._places:
            group, member, floor, row = place
            # Not `levels.of`, which would keep every level's lines.
            level = Level(group.levels, member, floor)
            sheet.add_row(member=member, floor=level.name)
            self._write_sums(place, contributions.write(group.levels, level))
            for column, formula, results in cases[place.case]:
                if formula is None:
                    sheet.constant(column, results.item(row))
                else:
                    sheet.formula(column, formula, results.item(row))
        for each in self._members:
            if base := each.base:
                self.bind(each.group, base)
        sheet.add_filter()
        contributions.sheet.add_filter()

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

    def _write_sums(self, place: _Place, from_floor: Mapping[Key, str]) -> None:
        sheet, (group, _member, floor, row), totals = self._sheet, place, place.group.totals
        above = totals.above.item(row)
        going_on = self._examples[group, group.cases[above]].keys if above >= 0 else []
        for key in self._examples[place.case].keys:
            if key in self.sums:
                terms = [(1.0, sheet.cell(key, self._rows[group, above]))] if key in going_on else []
                for giver, source, _to, share in (each for each in totals.handed.get(row, ()) if each.key == key):
                    givers = self._groups[group.levels.givers]
                    terms.append((share, sheet.cell(source, self._rows[givers, givers.totals.row(giver, floor - 1)])))
                terms += [(1.0, from_floor[key])] if key in from_floor else []
                sheet.formula(key, added(terms), totals.sums.item(row, totals.columns[key]))

    def _case(self, group: _Group, level: Level) -> Iterator[_Cell]:
        """The cells after the running sums, for all the levels that are like this one."""
        beside, forces, row = self._sheet.beside, group.forces, group.totals.row(level.member, level.index)
        for pool, _area, _floors, outcome, rule in level.reductions:
            if pool is not ROOFS:
                area, results = beside(Key(Tally.AREA, pool)), group.totals.pools[pool].factors
                formula = factor_formula(rule, area, self._cells) if isinstance(outcome, Value) else None
                yield _Cell(pool, formula, numpy.nan_to_num(results, nan=1.0))
        terms = _Terms(level, self.sums, beside)
        pressing = forces.pressing(LoadType.LIVE) if terms.live else numpy.zeros(group.totals.count)
        yield _Cell(LoadType.LIVE, "+".join(terms.of(terms.live)), pressing)
        ends = {load: terms.ends(load) for load in level.sides if forces.acts[load][row]}
        for each, envelope in group.envelopes.items():
            of_most, of_least = self._factors.extremes(each, ends)
            yield _Cell((each.id, False), of_most, envelope.max)
            yield _Cell((each.id, True), of_least, envelope.min)
        if level.element.length:
            yield _Cell("length", None, group.lengths)
            for load, means in group.means.items():
                if means[row]:
                    formula = written(PER_METRE, {"F": terms.net(load), "l": beside("length")})
                    yield _Cell(("metre", load), formula, means)

    def figure(self, column: object, levels: Levels, member: str, floor: int) -> tuple[str, float]:
        """The cell of a running sum, or of the greatest load of a set of combinations, with its result."""
        group, row = self._groups[levels], levels.totals.row(member, floor)
        if isinstance(column, Key):
            results = group.totals.column(column)
        else:
            results = next(ends.max for each, ends in group.envelopes.items() if column == (each.id, False))
        cell = self._sheet.cell(column, self._rows[group, row]) if column in self._sheet.columns else "0"
        return cell, results.item(row)

    def net(self, load: LoadType, levels: Levels, level: Level) -> str:
        return self._terms(levels, level).net(load) if load in level.sides else "0"

    def _terms(self, levels: Levels, level: Level) -> "_Terms":
        row = self._rows[self._groups[levels], levels.totals.row(level.member, level.index)]
        return _Terms(level, self.sums, partial(self._sheet.cell, row=row))

    def bind(self, levels: Levels, level: Level) -> None:
        """Has the formulas of other sheets refer to its cells."""
        terms = self._terms(levels, level)
        for key, value in level.sums.items():
            if key in self.sums or key == LEAST:
                self._cells.bind(value, terms.cell_of(key))
        for load, (most, _least) in level.effects.items():
            if load in {LoadType.LIVE, *LIVE_PARTS} and isinstance(most, Value):
                self._cells.bind(most, terms.ends(load)[0])


class _Terms:
    """A level's loads, as formulas of the cells in its row."""

    def __init__(self, level: Level, columns: Collection[Key], cell: Callable[[object], str]) -> None:
        self._level, self._columns, self._cell = level, columns, cell
        # The sums that its cell of live load adds up.
        self.live = level.sides[LoadType.LIVE].plain if LoadType.LIVE in level.sides else []

    def cell_of(self, key: Key) -> str:
        return self._cell(DEAD if key == LEAST and key not in self._columns else key)

    def of(self, keys: Iterable[Key]) -> list[str]:
        """Each class of floors times its factor."""
        return [f"{self._cell(key.pool)}*{self.cell_of(key)}" if key.pool else self.cell_of(key) for key in keys]

    def _plain(self, load: LoadType) -> list[str]:
        keys = self._level.sides[load].plain
        return [self._cell(LoadType.LIVE)] if keys and keys == self.live else self.of(keys)

    def net(self, load: LoadType) -> str:
        return _sum([*self._plain(load), *self.of(self._level.sides[load].lifting)])

    def ends(self, load: LoadType) -> tuple[str, str]:
        whole, sides = self._plain(load), self._level.sides[load]
        favourable = load.where_favourable(whole, self.of([LEAST] if LEAST in self._level.keys else []))
        least = favourable if isinstance(favourable, list) else []
        return _sum([*whole, *self.of(sides.greatest)]), _sum([*least, *self.of(sides.least)])


def _sum(terms: Sequence[str]) -> str:
    return f"({'+'.join(terms)})" if len(terms) > 1 else "".join(terms) or "0"


# The threshold ignores the noise of a sum, as the engine's does.
_DECIMALS = 7


def factor_formula(rule: Rule, area: str, cells: Cells) -> str:
    """For a class of floors that is reduced at this level."""
    assert isinstance(rule, tuple)
    figure, tests = area, []
    for step in rule:
        if isinstance(step, Worked):
            inputs = {name: cells.inline(value) for name, value in step.inputs.items()}
            figure = f"({written(step.formula, inputs | {step.of: figure})})"
        elif isinstance(step, Bound):
            figure = f"{'MIN' if step.is_cap else 'MAX'}({figure},{cells.inline(step.limit)})"
        else:
            measure = figure if step.times == 1 else f"{literal(step.times)}*{figure}"
            tests.append(f"ROUND({measure},{_DECIMALS}){'>=' if step.is_enough else '>'}{literal(step.limit)}")
    for test in reversed(tests):
        figure = f"IF({test},{figure},1)"
    return figure
