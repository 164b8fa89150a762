"""A member's loads just below each floor, with their working. They are laid out from the arrays when it is opened."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import GRAVITY, LIVE_PARTS, MEMBER_KINDS, VERTICAL, AnyLoad, DeadPart, LoadType
from loads.messages import Joined, Text, Words
from loads.numbers import AREA, LINE_LOAD, Formula, Value, deferred, given, total, weighted
from loads.rules import AreaLoads, Code, Combined, Effects, LiveClass, outcome_of
from loads.takedown.alternatives import GREATEST, LEAST_CASE, CaseTerm
from loads.takedown.bending import Bent
from loads.takedown.combining import Forces, Sides, sides_of
from loads.takedown.diagrams import Acting, Diagram, acting_in, bent_by, on_one_beam, types_in
from loads.takedown.labels import Part, summed
from loads.takedown.running import RunningTotals
from loads.takedown.self_weight import stress_of
from loads.takedown.sharing import LEAST, ROOF, Key, Postings, Reduced, Roofs, Tally, postings_of_area, postings_of_term
from loads.takedown.terms import Element, Storey, Term

PER_METRE = Formula("w = F / l", LINE_LOAD, Text("Mean load per metre"))


class Line(NamedTuple):
    """What one area or load of a floor adds to a member: an amount, times an intensity for each sum."""

    source: AreaLoads | Term
    amount: float
    postings: Postings


class Addition(NamedTuple):
    title: Words
    load: LoadType
    amount: float
    intensity: Value
    worked: Value
    # Of a roof's own case, which is not added to the rest: whether it is the one that presses most, or lifts most.
    case: str = ""


class Levels:
    """Those of some members. Each is one object, however it is reached."""

    def __init__(self, totals: RunningTotals, floors: Sequence[str], givers: "Levels | None" = None) -> None:
        self.totals, self.floors, self.givers = totals, floors, givers or self
        self._opened: dict[tuple[str, int], Level] = {}
        self._acting: dict[int, list[Acting]] = {}
        self.members = {name: MemberLoads(name, self, index) for name, index in totals.lowest.items()}

    def of(self, name: str, floor: int) -> "Level":
        return self._opened.get((name, floor)) or self._opened.setdefault((name, floor), Level(self, name, floor))

    @cached_property
    def forces(self) -> Forces:
        """Of every level, by its row in `totals`."""
        return Forces(self.totals, numpy.arange(self.totals.count))

    @property
    def acting(self) -> set[LoadType]:
        """The loads that act on some level."""
        return {load for load, acts in self.forces.acts.items() if acts.any()}

    @property
    def is_lightened(self) -> bool:
        """Whether a load that may be absent lifts some member, whose greatest load then exceeds the sum."""
        return any(key.lifts and not key.case for key in self.totals.columns)

    @property
    def are_beams(self) -> bool:
        """Whether these are the plan's beams, each floor on its own."""
        return self.givers is not self

    def on_beams(self, floor: int) -> list[Acting]:
        """All that is on the plan's beams of one floor."""
        if floor not in self._acting:
            self._acting[floor] = [*acting_in(self.totals.floors[floor].records), *self._stopping(floor)]
        return self._acting[floor]

    def _stopping(self, floor: int) -> Iterator[Acting]:
        for handing in self.totals.handings[floor]:
            giver, parts = self.givers.of(handing.giver, floor - 1), handing.on_beams
            row, title = (
                self.givers.totals.row(handing.giver, floor - 1),
                Text("Transfer from {name}", name=handing.giver),
            )
            for load, (plain, greatest, _) in giver.sides.items():
                keys = [Key(Tally.UNREDUCED_ROOF)] if load is LoadType.ROOF and plain else plain
                for key in (*keys, *greatest) if not load.part_of else ():
                    for weight, part in zip(self.givers.totals.weights_of(row, key, len(parts)), parts, strict=True):
                        shares = part.pressed if load.may_be_absent else part.net
                        yield Acting(title, load, giver.sums[key], weight, shares)

    def bent(self, floor: int) -> tuple[list[LoadType], Bent]:
        """Of all those beams at once, with the types of load that its columns stand for."""
        loads = types_in(acting := self.on_beams(floor))
        return loads, bent_by(acting, self.totals.floors[floor].in_order, loads)

    @cached_property
    def lowest(self) -> Forces:
        """Of each member's lowest level."""
        return Forces(self.totals, numpy.array([self.totals.row(*each) for each in self.totals.lowest.items()], int))


class Level(Combined):
    def __init__(self, levels: Levels, member: str, index: int) -> None:
        self._levels, self._totals, self._sharing = levels, levels.totals, levels.totals.floors[index]
        self.basis, self.member, self.index, self.name = levels.totals.basis, member, index, levels.floors[index]
        self._row, self.element = self._totals.row(member, index), self._sharing.elements[member]
        self._sums: dict[Key, Value] = {}

    @cached_property
    def storey(self) -> Storey:
        return self._sharing.storey(self.member, self._totals.inflows[self.index].get(self.member, ()))

    @cached_property
    def above(self) -> "Level | None":
        """The level whose sums this one goes on from."""
        row = int(self._totals.above[self._row])
        return None if row < 0 else self._levels.of(self.member, bisect_right(self._totals.starts, row) - 1)

    @property
    def handed_over(self) -> list[tuple["Level", float]]:
        return [(self._levels.givers.of(name, self.index - 1), share) for name, share in self.storey.inflows]

    @cached_property
    def _roofs(self) -> Roofs | None:
        if self.member not in self._sharing.roofs:
            return None
        return self._sharing.reduced_roofs(self.element, [each for each in self.storey.shares if each[0].unit.is_roof])

    @cached_property
    def lines(self) -> list[Line]:
        roofs, found = self._roofs, []
        for area, size in self.storey.shares:
            own = [each for each in postings_of_area(area.unit) if size or each[0].load is not Tally.AREA]
            own += [(ROOF, roofs.load_of(area.unit))] if roofs and area.unit.is_roof else []
            found.append(Line(area, size, own))
        return found + [Line(term, term.amount, postings_of_term(term, self.basis.code)) for term in self.storey.terms]

    @cached_property
    def keys(self) -> list[Key]:
        """In the order in which they were first added to."""
        order = zip(self._totals.order[self._row].tolist(), self._totals.columns, strict=True)
        return [key for place, key in sorted(order, key=lambda each: each[0]) if place < math.inf]

    @cached_property
    def sums(self) -> Mapping[Key, Value]:
        return {key: self._sum(key) for key in self.keys}

    def _sum(self, key: Key) -> Value:
        """One that this floor adds nothing to is that of the level above."""
        if key not in self._sums:
            column = self._totals.columns[key]
            if (floor := int(self._totals.last_added[self._row, column])) < self.index:
                return self._levels.of(self.member, floor)._sum(key)
            symbol, name = _name(key, self.basis.code)
            unit, title = AREA.si if key.load is Tally.AREA else self.force_unit, Joined((name, self.name), " · ")
            value = deferred(self._totals.sums[self._row, column], symbol, unit, title, partial(self._worked, key))
            self._sums.setdefault(key, value)
        return self._sums[key]

    def _worked(self, key: Key) -> Value:
        parts = []
        if self.above and key in self.above.keys:
            parts.append(Part(1.0, self.above._sum(key), Text("From the level above")))
        for giver, its, target, share in self._totals.handed.get(self._row, ()):
            if target == key:
                whole = self._levels.givers.of(giver, self.index - 1)._sum(its)
                parts.append(Part(share, whole, Text("Transfer from {name}", name=giver)))
        for source, amount, postings in self.lines:
            for intensity in (intensity for each, intensity in postings if each == key):
                if isinstance(source, Term):
                    parts.append(Part(amount, intensity, source.title))
                elif key.load is Tally.AREA and isinstance(amount, Value):
                    parts.append(Part(1.0, amount, source.name))
                else:
                    added = [each.title for each in source.unit.added_live if each is intensity]
                    parts.append(Part(amount, intensity, Joined((source.name, *added), ": ")))
        return summed("", "", parts, "")

    @cached_property
    def reductions(self) -> list[Reduced]:
        found = self._roofs.reductions if self._roofs else []
        for key in (key for key in self.keys if key.load is Tally.AREA and key.pool):
            assert key.pool
            pool, area = self._totals.pools[key.pool], self._sum(key)
            rule, floors = pool.rules[pool.rule_at[self._row]], pool.floors[self._row].bit_count()
            found.append(Reduced(key.pool, area, floors, outcome_of(rule, area, self.basis.units), rule))
        return found

    @cached_property
    def sides(self) -> Mapping[LoadType, Sides]:
        return sides_of(self.keys, self.basis.code)

    @cached_property
    def tributary(self) -> Value:
        return total("A_t", AREA.si, [size for _, size in self.storey.shares], Text("Tributary area on this floor"))

    def _plain(self, load: AnyLoad | Tally) -> Value:
        if load is LoadType.LIVE:
            return self._pressing
        if isinstance(load, LoadType) and load in LIVE_PARTS:
            return self._live(load, self._factors)
        symbol = "" if isinstance(load, Tally) else self.basis.code.symbol(load)
        return (Key(load) in self.keys and self._sum(Key(load))) or given(0, self.force_unit, symbol)

    @cached_property
    def _factors(self) -> Mapping[LiveClass | None, Value | None]:
        return {each.live_class: each.applied for each in self.reductions}

    @cached_property
    def _pressing(self) -> Value:
        return self._live(LoadType.LIVE, self._factors)

    def _live(self, load: LoadType, factors: Mapping[LiveClass | None, Value | None]) -> Value:
        """The floor live load that presses down, each class times its factor."""
        keys, code = self.sides[load].plain if load in self.sides else [], self.basis.code
        terms = [(factors.get(key.pool) or 1.0, self._sum(key)) for key in keys]
        return weighted(code.symbol(load), self.force_unit, terms, code.load_name(load))

    def __getitem__(self, load: AnyLoad) -> Value:
        """The net force of a load, reduced where that applies."""
        if load is DeadPart.OTHER:
            terms = [(1.0, self[LoadType.DEAD]), (-1.0, self[DeadPart.SELF_WEIGHT])]
            return weighted(self.basis.code.symbol(load), self.force_unit, terms, self.basis.code.load_name(load))
        if not isinstance(load, LoadType) or load not in self.effects:
            return self._plain(load)
        if load.is_lateral:
            return max((end for end in self.effects[load] if isinstance(end, Value)), key=abs)
        return self._net(self._plain(load), load)

    def unreduced(self, load: AnyLoad) -> Value:
        if load is LoadType.LIVE:
            whole = self._live(load, {})
            return self._net(whole.named(whole.symbol, Text("Unreduced floor live load")), load)
        return self._net(self._plain(Tally.UNREDUCED_ROOF), load) if load is LoadType.ROOF else self[load]

    def _net(self, pressing: Value, load: LoadType) -> Value:
        lifting = self.sides[load].lifting if load in self.sides else []
        parts = [pressing, *map(self._sum, lifting)]
        return total(pressing.symbol, pressing.unit, parts, pressing.title) if lifting else pressing

    @cached_property
    def effects(self) -> Effects:
        found = {}
        for load, (plain, greatest, least) in self.sides.items():
            whole: float = (self._plain(load) if plain else 0.0) or 0.0
            if whole or greatest or least:
                favourable = load.where_favourable(whole, self._sum(LEAST) if LEAST in self.keys else 0.0)
                found[load] = self._plus(whole, greatest), self._plus(favourable, least)
        return found

    def _plus(self, end: float, keys: Iterable[Key]) -> float:
        for more in map(self._sum, keys):
            end = total(end.symbol, end.unit, [end, more], end.title) if isinstance(end, Value) else more
        return end

    def per_metre(self, force: Value) -> Value | None:
        length = self.element.length
        return None if length is None else PER_METRE(self.basis.units, F=force, l=length)

    def peak_per_metre(self, load: AnyLoad) -> Value | None:
        """Of a gravity load."""
        return self.diagram.peak(LoadType(load)) if self.diagram and load in GRAVITY else None

    @cached_property
    def diagram(self) -> Diagram | None:
        """Of a beam of the plan."""
        if not self._levels.are_beams:
            return None
        own = on_one_beam(self._levels.on_beams(self.index), self._sharing.rows[self.member])
        return Diagram(self.element, own, self.basis, list(self._sharing.elements))

    def stress(self, force: Value) -> Value | None:
        """In a wall whose thickness is known."""
        return stress_of(self.element, force, self.basis.units)


def _name(key: Key, code: Code) -> tuple[str, Words]:
    if key.pool:
        what = Text("tributary area") if key.load is Tally.AREA else Text("unreduced live load")
        return "A_t" if key.load is Tally.AREA else "", Joined((key.pool.title, what), ": ")
    if isinstance(key.load, Tally):
        return code.symbol(LoadType.ROOF), Text("Unreduced roof live load")
    symbol, name = code.symbol(key.load), code.load_name(key.load)
    if key.load in LIVE_PARTS:
        is_heavy = key.load is LoadType.HEAVY_LIVE
        symbol, name = (
            "",
            Text("Heavy live load that is never reduced") if is_heavy else Text("Live load that is never reduced"),
        )
    if key.case == GREATEST:
        return symbol, Joined((name, Text("only in the greatest load")), ": ")
    return symbol, Joined((name, Text("only in the least load")), ": ") if key.case or key.lifts else name


def additions_of(level: Level) -> list[Addition]:
    """What its floor adds, unreduced and line by line, as in a takedown by hand."""
    lines: list[tuple[Words, LoadType, float, Value, str]] = [
        (area.name, load, size, area.unit.loads[load], "")
        for area, size in level.storey.shares
        for load in GRAVITY
        if area.unit.loads[load]
    ]
    for term in level.storey.terms:
        case = (GREATEST if GREATEST in term.flags else LEAST_CASE) if isinstance(term, CaseTerm) else ""
        lines.append((term.title, term.load, term.amount, term.intensity, case))
    return [
        Addition(title, load, amount, intensity, weighted("F", level.force_unit, [(amount, intensity)], title), case)
        for title, load, amount, intensity, case in lines
    ]


@dataclass(frozen=True, eq=False)
class MemberLoads:
    name: str
    group: Levels
    # The index of the lowest floor that it is on.
    lowest: int

    @cached_property
    def floors(self) -> list[int]:
        return [index for index, floor in enumerate(self.group.totals.floors) if self.name in floor.elements]

    @cached_property
    def levels(self) -> list[Level]:
        return [self.group.of(self.name, index) for index in self.floors]

    @cached_property
    def rows(self) -> list[int]:
        """Of its levels, in its group's arrays."""
        return [self.group.totals.row(self.name, index) for index in self.floors]

    @property
    def last(self) -> Level:
        return self.group.of(self.name, self.lowest)

    @property
    def element(self) -> Element:
        return self.group.totals.floors[self.lowest].elements[self.name]

    @property
    def kind(self) -> str:
        return self.element.kind

    @property
    def kind_name(self) -> Words:
        return MEMBER_KINDS[self.kind]

    @property
    def on_plan(self) -> bool:
        return bool(self.element.points)

    @property
    def accumulates(self) -> bool:
        """A beam of the plan is another beam on each floor, and punching shear takes its one floor."""
        return not self.group.are_beams and self.kind != "punching"

    def stops_under(self, floor: int) -> bool:
        return (self.name, floor) in self.group.totals.stops

    @property
    def is_founded(self) -> bool:
        return self.kind in VERTICAL and not self.stops_under(self.lowest)

    @property
    def base(self) -> Level | None:
        """Its level on the foundation, if it is a column or a wall that gets there."""
        return self.last if self.is_founded else None


def order(member: MemberLoads) -> tuple[bool, list[str]]:
    """For tables: the plan's walls go axis after axis, 2 before 10. Other members keep their order."""
    parts = re.findall(r"[0-9]+|[^0-9]", member.name) if member.on_plan and member.kind == "wall" else []
    return not member.on_plan, [part.zfill(4) if part.isdigit() else part for part in parts]
