"""Adding a member's loads up from the top down, and reducing its live load on the way."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from loads.document import ACTIONS
from loads.messages import Joined, Notice, Text, Words
from loads.numbers import AREA, FORCE, Value, products, total
from loads.rules import FLOORS, LEAST_DEAD, SELF_WEIGHT, Basis, LiveClass, Outcome, Support, UnitLoads, dead_part
from loads.takedown import alternatives, labels
from loads.takedown.terms import FULL_FACTOR, STRUCTURE, Storey, Term

UNREDUCED_ROOF = "Lr_o"
LIVE_PARTS = ("Lo", "Lh")
ROOFS = LiveClass(Text("Roof"))
_OFF = Text("Reduction is switched off in the project's options.")
_PUNCHING = Text("Live load is not reduced for punching shear.")
_INTENSITIES = {"L": ("La", "Lm"), "Lr": ("Lra", "Lrm")}


class Key(NamedTuple):
    """A running sum: a load, or with `pool` the area ("A") or the unreduced load of a class of floors."""

    load: str
    pool: LiveClass | None = None
    # A load that lifts and may be absent is kept apart, since it never lightens the rest.
    lifts: bool = False
    # Of a load that has alternatives: what acts only in the greatest case, or only in the least.
    case: str = ""


_DEAD, LEAST, _SELF_WEIGHT = Key("D"), Key(LEAST_DEAD), Key(SELF_WEIGHT)


@dataclass(slots=True)
class Reduced:
    """What reduction did to one class at one level."""

    live_class: LiveClass
    area: Value
    floors: int
    # A floor class's factor or a roof's reduced load, or why there is none.
    outcome: Outcome

    @property
    def applied(self) -> Value | None:
        return self.outcome if isinstance(self.outcome, Value) else None


@dataclass(slots=True)
class Ledger:
    sums: dict[Key, Value] = field(default_factory=dict)
    # One bit for each floor on which a class was met.
    floors: dict[LiveClass, int] = field(default_factory=dict)
    kinds: frozenset[str] = frozenset()
    # Those of `sums` that are floor live load and press down.
    live: tuple[Key, ...] = ()


# Amount, intensity, amount, intensity… Pairs would be most of the objects that a tower's takedown makes.
Additions = defaultdict[Key, list[float]]
Factors = Mapping[LiveClass | None, Value | None]


class Bookkeeper:
    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.code = basis.code
        self.unit = FORCE.unit(basis.units)
        self._entries: dict[UnitLoads, list[tuple[Key, Value]]] = {}
        # Of every area met so far but the roofs.
        self._classes: dict[UnitLoads, LiveClass] = {}
        self._of_terms: dict[Term, list[tuple[Key, tuple[float, Value]]]] = {}
        self._area_keys: dict[LiveClass, Key] = {}
        self._headings: defaultdict[str, dict[Key, tuple[str, str, Words]]] = defaultdict(dict)
        self._live_headings = {
            load: (self.code.symbol(load), self.unit, self.code.load_name(load)) for load in ("L", *LIVE_PARTS)
        }
        # About the reductions met so far.
        self.notices: dict[Notice, None] = {}

    def post(
        self, above: Ledger, inflows: Sequence[tuple[float, Ledger]], storey: Storey, index: int, floor: str
    ) -> tuple[Ledger, list[Reduced]]:
        """The ledger just below this floor, and what was done to the floor's roof load."""
        kinds = above.kinds if storey.kind in above.kinds else above.kinds | {storey.kind}
        ledger = Ledger(above.sums.copy(), above.floors.copy(), kinds, above.live)
        additions: Additions = defaultdict(list)
        for share, inflow in inflows:
            ledger.kinds |= inflow.kinds
            for key, value in inflow.sums.items():
                additions[key] += share, value
            for pool, floors in inflow.floors.items():
                ledger.floors[pool] = ledger.floors.get(pool, 0) | floors
        for area, size in storey.shares:
            for key, intensity in self._entries_of(area.unit):
                additions[key] += size, intensity
            if size and (live_class := self._classes.get(area.unit)):
                additions[self._area_keys[live_class]] += 1.0, size
                ledger.floors[live_class] = ledger.floors.get(live_class, 0) | 1 << index
        roofs = self._post_roofs(storey, additions)
        for term in storey.terms:
            if term not in self._of_terms:
                self._of_terms[term] = [(key, (term.amount, each)) for key, each in self._entries_of_term(term)]
            for key, addition in self._of_terms[term]:
                additions[key] += addition
        headings, sums = self._headings[floor], ledger.sums
        labeller = partial(labels.of_posting, above, inflows, storey)
        for key, added in additions.items():
            if (earlier := sums.get(key)) is not None:
                added[:0] = 1.0, earlier
            elif key.load in LIVE_PARTS and not key.lifts and not key.case:
                ledger.live += (key,)
            heading = headings.get(key) or headings.setdefault(key, self._heading(key, floor))
            sums[key] = products(heading, added, labeller)
        return ledger, roofs

    def _entries_of(self, unit: UnitLoads) -> list[tuple[Key, Value]]:
        if unit not in self._entries:
            live = "Lh" if unit.full_factor else "Lo"
            entries = [(Key(load), value) for load, value in unit.loads.items() if load not in {"L", "Lr"}]
            entries += [(LEAST, unit.least_dead), (_SELF_WEIGHT, unit.self_weight)]
            entries += [(Key(live), added) for added in unit.added_live]
            if unit.is_roof:
                entries.append((Key(UNREDUCED_ROOF), unit.table_live))
            else:
                self._classes[unit] = self.code.reduction.classify(unit) if self.basis.options.reduce_live else FLOORS
                self._area_keys[self._classes[unit]] = Key("A", self._classes[unit])
                entries.append((Key(live, self._classes[unit]), unit.table_live))
            self._entries[unit] = [(key, value) for key, value in entries if value]
        return self._entries[unit]

    def _entries_of_term(self, term: Term) -> list[tuple[Key, Value]]:
        load, intensity = term.load, term.intensity
        if load == "D":
            own = [(_SELF_WEIGHT, intensity)] if STRUCTURE in term.flags else []
            return [(_DEAD, intensity), (LEAST, term.others.get(LEAST_DEAD, intensity)), *own]
        # Earth pressure that lifts is that of groundwater, which may be low.
        lifts = ACTIONS[load].nature != "lateral" and term.force < 0
        case = next((case for case in (alternatives.GREATEST, alternatives.LEAST_CASE) if case in term.flags), "")
        names = ["Lh" if FULL_FACTOR in term.flags else "Lo"] if load == "L" else [load]
        names += [UNREDUCED_ROOF] if load == "Lr" else []
        names += _INTENSITIES.get(load, ()) if self.code.intensities else ()
        entries = [(Key(name, None, lifts, case), term.others.get(name, intensity)) for name in names]
        if opposite := term.others.get(alternatives.REVERSED):
            entries += [(Key(name, case=alternatives.LEAST_CASE), opposite) for name in names]
        return entries

    def _post_roofs(self, storey: Storey, additions: Additions) -> list[Reduced]:
        """Each level's roof is reduced on its own tributary area, and never pooled."""
        roofs = [(area.unit, size) for area, size in storey.shares if area.unit not in self._classes]
        if not roofs:
            return []
        reducible = [size for unit, size in roofs if "never_reduced" not in unit.case.flags]
        sizes = reducible or [size for _, size in roofs]
        area = total(
            "A_t", AREA.si, sizes, Text("Tributary area of roof"), labels=partial(labels.of_sizes, storey, sizes)
        )
        support = Support(self.basis.units, frozenset({storey.kind}), area, 1, storey.length)
        outcomes = {unit: self._barred(support) or self.code.reduction.roof_load(unit, support) for unit, _ in roofs}
        for unit, size in roofs:
            outcome = outcomes[unit]
            self.notices |= dict.fromkeys(self.code.reduction.roof_notices(unit, outcome))
            additions[Key("Lr")] += size, outcome if isinstance(outcome, Value) else unit.table_live
        return [Reduced(ROOFS, area, 1, outcome) for outcome in dict.fromkeys(outcomes.values())]

    def reduce(self, ledger: Ledger, span: Value | None) -> list[Reduced]:
        """Each class's one factor, for all of its load from the top down."""
        found = []
        for live_class, floors in ledger.floors.items():
            support = Support(
                self.basis.units, ledger.kinds, ledger.sums[self._area_keys[live_class]], floors.bit_count(), span
            )
            outcome = self._barred(support) or live_class.never or self.code.reduction.floor_factor(live_class, support)
            found.append(Reduced(live_class, support.area, support.floors, outcome))
            if live_class.notices and isinstance(outcome, Value):
                self.notices |= dict.fromkeys(live_class.notices)
        return found

    def _barred(self, support: Support) -> Words:
        return _OFF if not self.basis.options.reduce_live else _PUNCHING if "punching" in support.kinds else ""

    def live(self, ledger: Ledger, factors: Factors, parts: Sequence[str], load: str) -> Value:
        """The floor live load that presses down, of these `parts` (Lo, Lh), each class times its factor."""
        terms: list[float] = []
        for key in ledger.live:
            if key.load in parts:
                terms += factors.get(key.pool) or 1.0, ledger.sums[key]
        return products(self._live_headings[load], terms)

    def _heading(self, key: Key, floor: str) -> tuple[str, str, Words]:
        symbol, name = self._name(key)
        return symbol, AREA.si if key.load == "A" else self.unit, Joined((name, floor), " · ")

    def _name(self, key: Key) -> tuple[str, Words]:
        if key.pool:
            what = Text("tributary area") if key.load == "A" else Text("unreduced live load")
            return "A_t" if key.load == "A" else "", Joined((key.pool.title, what), ": ")
        if key.load in LIVE_PARTS:
            return "", Text("Live load that is never reduced")
        if key.load == UNREDUCED_ROOF:
            return self.code.symbol("Lr"), Text("Unreduced roof live load")
        return dead_part(key.load, self.code) or (self.code.symbol(key.load), self.code.load_name(key.load))
