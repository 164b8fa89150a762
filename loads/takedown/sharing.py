"""What each member takes of one floor's records, and which of its running sums that adds to."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple

import numpy

from loads.cache import cached_property, reused
from loads.document import INTENSITIES, MEMBER_KINDS, VERTICAL, AnyLoad, DeadPart, LoadType
from loads.messages import Notice, Text, Words
from loads.numbers import AREA, FORCE, ONE, Array, Value, total, weighted
from loads.rules import FLOORS, AreaLoads, Basis, Code, LiveClass, Outcome, Rule, Support, UnitLoads
from loads.takedown.alternatives import GREATEST, LEAST_CASE, REVERSED, governing_cases
from loads.takedown.terms import LEVERAGE, STRUCTURE, Element, Inflows, Record, Storey, Term

ROOFS = LiveClass(Text("Roof"))
KIND_BITS = {kind: 1 << bit for bit, kind in enumerate(MEMBER_KINDS)}
_VERTICAL_BITS = sum(KIND_BITS[kind] for kind in VERTICAL)
_UNSURE = Text("Less the dead load that may be absent")
_OFF = Text("Reduction is switched off in the project's options.")
_PUNCHING = Text("Live load is not reduced for punching shear.")


class Tally(StrEnum):
    """What is added up beside the loads."""

    AREA = "A"
    UNREDUCED_ROOF = "Lr_o"


class Key(NamedTuple):
    """A running sum: a load, or with `pool` the area or the unreduced load of a class of floors."""

    load: AnyLoad | Tally
    pool: LiveClass | None = None
    # A load that lifts and may be absent is kept apart, since it never lightens the rest.
    lifts: bool = False
    # Of a load that has alternatives: what acts only in the greatest case, or only in the least.
    case: str = ""
    # Of a liquid: what its weight lifts by leverage, which unlike its uplift counts in the equilibrium.
    levered: bool = False


def lifting_key(load: AnyLoad | Tally) -> Key:
    """For what the leverage of a load lifts."""
    return Key(load, None, True, "", load is LoadType.LIQUID)


DEAD, LEAST, ROOF = Key(LoadType.DEAD), Key(DeadPart.LEAST), Key(LoadType.ROOF)
WEIGHING_LIQUID = Key(LoadType.LIQUID), lifting_key(LoadType.LIQUID)
# The sums that a load adds to, each with what one unit of it adds.
Postings = Sequence[tuple[Key, Value]]


@dataclass(slots=True, eq=False)
class Adjustment(Term):
    """What takes one type of a member's load on one floor from its tributary figures to another method's."""

    postings: Postings = ()


@reused
def postings_of_area(unit: UnitLoads) -> Postings:
    """A roof's reduced load depends on the member, and is not among them."""
    basis, live = unit.basis, unit.live_part
    found = [(Key(load), value) for load, value in unit.loads.items() if load not in INTENSITIES]
    found += [(LEAST, unit.least_dead), (Key(DeadPart.SELF_WEIGHT), unit.self_weight)]
    found += [(Key(live), added) for added in unit.added_live]
    if unit.is_roof:
        found.append((Key(Tally.UNREDUCED_ROOF), unit.table_live))
    else:
        pool = basis.code.reduction.classify(unit) if basis.options.reduce_live else FLOORS
        found += [(Key(live, pool), unit.table_live), (Key(Tally.AREA, pool), ONE)]
    return [(key, value) for key, value in found if value]


def postings_of_term(term: Term, code: Code) -> Postings:
    if isinstance(term, Adjustment):
        return term.postings
    load, intensity = term.load, term.intensity
    if load is LoadType.DEAD:
        structure = intensity if STRUCTURE in term.flags else term.others.get(DeadPart.SELF_WEIGHT)
        own = [(Key(DeadPart.SELF_WEIGHT), structure)] if structure is not None else []
        least = term.others.get(DeadPart.LEAST, intensity)
        if LEVERAGE in term.flags and term.force < 0 and least != intensity:
            # Where it lifts, all of it counts in the least load, and only what is sure to be there in the greatest.
            unsure = weighted("", intensity.unit, [(1.0, least), (-1.0, intensity)], _UNSURE)
            return [(DEAD, intensity), (LEAST, intensity), (Key(load, case=GREATEST), unsure), *own]
        return [(DEAD, intensity), (LEAST, least), *own]
    lifts = load.may_be_absent and term.force < 0
    case = next((case for case in (GREATEST, LEAST_CASE) if case in term.flags), "")
    loads: list[AnyLoad | Tally] = [term.live_part if load is LoadType.LIVE else load]
    loads += [Tally.UNREDUCED_ROOF] if load is LoadType.ROOF else []
    loads += INTENSITIES.get(load, ()) if code.intensities else ()
    levered = lifts and load is LoadType.LIQUID and LEVERAGE in term.flags
    found = [(Key(each, None, lifts, case, levered), term.others.get(each, intensity)) for each in loads]
    if opposite := term.others.get(REVERSED):
        found += [(Key(each, case=LEAST_CASE), opposite) for each in loads]
    return found


def barred(basis: Basis, kinds: Collection[str]) -> Words:
    """Why a member takes no reduction at all, if it does not."""
    return _OFF if not basis.options.reduce_live else _PUNCHING if "punching" in kinds else ""


class Reduced(NamedTuple):
    """What reduction did to one class at one level."""

    live_class: LiveClass
    area: Value
    floors: int
    # A floor class's factor or a roof's reduced load, or why there is none.
    outcome: Outcome
    # Of a floor class.
    rule: Rule = ()

    @property
    def applied(self) -> Value | None:
        return self.outcome if isinstance(self.outcome, Value) else None


class Roofs(NamedTuple):
    """A member's roofs on one floor. They are reduced on their own tributary area, and never pooled."""

    area: Value
    shares: Sequence[tuple[AreaLoads, Value]]
    outcomes: Mapping[UnitLoads, Outcome]

    def load_of(self, unit: UnitLoads) -> Value:
        outcome = self.outcomes[unit]
        return outcome if isinstance(outcome, Value) else unit.table_live

    @property
    def reductions(self) -> list[Reduced]:
        return [Reduced(ROOFS, self.area, 1, outcome) for outcome in dict.fromkeys(self.outcomes.values())]


class Added(NamedTuple):
    """What a floor adds, as arrays of member × key."""

    keys: Sequence[Key]
    sums: Array
    # The order in which each was first added to. Infinite if it was not.
    order: Array
    # By member.
    tributary: Array
    kinds: Array
    # The gravity load that the columns and walls take, unreduced.
    weight: float


@dataclass(frozen=True, eq=False)
class Sharing:
    """However a floor was shared out, the later stages read only this."""

    basis: Basis
    elements: Mapping[str, Element]
    records: Sequence[Record]
    # By the member's name.
    notices: Mapping[str, Sequence[Notice]] = field(default_factory=dict)

    def by_governing_cases(self) -> "Sharing":
        records, notices = governing_cases(self.records, FORCE.unit(self.basis.units))
        notices = {name: [*self.notices.get(name, ()), *notices.get(name, ())] for name in {**self.notices, **notices}}
        return replace(self, records=records, notices=notices)

    @cached_property
    def rows(self) -> Mapping[str, int]:
        return {name: row for row, name in enumerate(self.elements)}

    @cached_property
    def in_order(self) -> Sequence[Element]:
        return list(self.elements.values())

    @cached_property
    def records_of(self) -> Mapping[str, Sequence[Record]]:
        found: dict[str, list[Record]] = {name: [] for name in self.elements}
        for record in self.records:
            for name in record.takers:
                found[name].append(record)
        return found

    def storey(self, name: str, inflows: Inflows = ()) -> Storey:
        shares, terms = [], []
        for record in self.records_of[name]:
            if isinstance(record.load, AreaLoads):
                shares.append((record.load, _size(record, name)))
            else:
                terms.append(record.term_of(name))
        return Storey(*self.elements[name][:3], shares, terms, inflows)

    @cached_property
    def offsets(self) -> Sequence[tuple[int, Key, float]]:
        """What it adds to each wall's sums, times the distance from the wall's middle over its length, by its row."""
        found = []
        for record in self.records:
            if record.shares and record.shares.offsets:
                load, offsets = record.load, record.shares.offsets
                own = (
                    postings_of_area(load.unit)
                    if isinstance(load, AreaLoads)
                    else postings_of_term(load, self.basis.code)
                )
                walls = [(self.rows[name], offsets[name] * record.scale) for name in offsets if name in record.takers]
                found += [(row, key, offset * intensity) for row, offset in walls for key, intensity in own]
        return found

    @property
    def roofs_carried(self) -> Mapping[str, Sequence[tuple[AreaLoads, Value]]]:
        carried: defaultdict[str, list[tuple[AreaLoads, Value]]] = defaultdict(list)
        for record in self.records:
            if isinstance(record.load, AreaLoads) and record.load.unit.is_roof:
                for name in record.takers:
                    carried[name].append((record.load, _size(record, name)))
        return carried

    @cached_property
    def roofs(self) -> Mapping[str, Roofs]:
        """For their numbers. Members that carry the same share one, whose working is the first one's."""
        found, alike = {}, dict[object, Roofs]()
        for name, own in self.roofs_carried.items():
            key = *self.elements[name][:2], *[(area.unit, size) for area, size in own]
            found[name] = alike.get(key) or alike.setdefault(key, self.reduced_roofs(self.elements[name], own))
        return found

    def reduced_roofs(self, element: Element, roofs: Sequence[tuple[AreaLoads, Value]]) -> Roofs:
        counted = [(area, size) for area, size in roofs if "never_reduced" not in area.unit.case.flags] or roofs
        sizes, names = [size for _, size in counted], [area.name for area, _ in counted]
        whole = total("A_t", AREA.si, sizes, Text("Tributary area of roof"), labels=lambda: names)
        support = Support(self.basis.units, frozenset({element.kind}), False, element.length)
        why_not, reduced = barred(self.basis, support.kinds), self.basis.code.reduction.roof_load
        return Roofs(whole, roofs, {area.unit: why_not or reduced(area.unit, support, whole) for area, _ in roofs})

    @cached_property
    def added(self) -> Added:
        # A load here is what acts on one unit, which many records may share.
        loads: dict[UnitLoads | Term, int] = {}
        of_record = [
            loads.setdefault(record.load.unit if isinstance(record.load, AreaLoads) else record.load, len(loads))
            for record in self.records
        ]
        keys, intensities, posts = self._intensities(loads)
        takers = [record.takers for record in self.records]
        counts = list(map(len, takers))
        # An entry is one member's part of one record.
        rows = numpy.fromiter(map(self.rows.__getitem__, itertools.chain.from_iterable(takers)), int)
        amounts = numpy.fromiter(itertools.chain.from_iterable([each.values() for each in takers]), float)
        amounts *= numpy.repeat([record.scale if record.by_fraction else 1.0 for record in self.records], counts)
        of_entry = numpy.repeat(numpy.array(of_record, int), counts)
        is_area = numpy.array([isinstance(load, UnitLoads) for load in loads], bool)[of_entry]
        # Nothing of an area is no floor of its class, and nothing of a load does not lift.
        counts_when_nil = numpy.array([key.load is not Tally.AREA and not key.lifts for key in keys], bool)
        entries, columns = numpy.nonzero(posts[of_entry] & ((amounts != 0)[:, None] | counts_when_nil))
        shape = len(self.elements), len(keys)
        cells, forces = rows[entries] * shape[1] + columns, amounts[entries] * intensities[of_entry[entries], columns]
        sums = numpy.bincount(cells, forces, shape[0] * shape[1]).astype(float).reshape(shape)
        order = numpy.full(sums.size, numpy.inf)
        numpy.minimum.at(order, cells, entries.astype(float))
        order = order.reshape(shape)
        for name, roofs in self.roofs.items():
            cell = self.rows[name], keys.index(ROOF)
            order[cell] = min(order[cell], len(rows))
            sums[cell] += sum([size * roofs.load_of(area.unit) for area, size in roofs.shares])
        kinds = numpy.array([KIND_BITS[element.kind] for element in self.in_order], int)
        weights = [x.gravity if isinstance(x, UnitLoads) else x.intensity if x.is_weight else 0.0 for x in loads]
        weight = (amounts * numpy.array(weights, float)[of_entry])[kinds[rows] & _VERTICAL_BITS > 0].sum()
        return Added(keys, sums, order, numpy.bincount(rows, amounts * is_area, shape[0]).astype(float), kinds, weight)

    def _intensities(self, loads: Collection[UnitLoads | Term]) -> tuple[list[Key], Array, Array]:
        """Arrays of load × key: what one unit adds, and whether it adds to that sum at all, even nothing."""
        keys = {ROOF: 0} if self.roofs else {}
        rows, columns, values = [], [], []
        for row, load in enumerate(loads):
            own = postings_of_area(load) if isinstance(load, UnitLoads) else postings_of_term(load, self.basis.code)
            rows += [row] * len(own)
            columns += [keys.setdefault(key, len(keys)) for key, _ in own]
            values += [value for _, value in own]
        intensities, posts = numpy.zeros((len(loads), len(keys))), numpy.zeros((len(loads), len(keys)), bool)
        cells = numpy.array(rows, int), numpy.array(columns, int)
        numpy.add.at(intensities, cells, numpy.fromiter(values, float))
        posts[cells] = True
        return list(keys), intensities, posts


def _size(record: Record, name: str) -> Value:
    size = record.takers[name]
    assert isinstance(size, Value)
    return size
