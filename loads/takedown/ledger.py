"""Adding a member's loads up from the top down, and reducing its live load on the way."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from loads.actions import ACTIONS
from loads.areas import UnitLoads
from loads.code import Basis
from loads.floors import LEAST_DEAD, SELF_WEIGHT, dead_part
from loads.formula import Value, total, weighted
from loads.problems import Notice
from loads.reduction import FLOORS, LiveClass, Outcome, Support
from loads.takedown.terms import FULL_FACTOR, STRUCTURE, Storey, Term
from loads.text import Joined, Text, Words
from loads.units import AREA, FORCE

UNREDUCED_ROOF = "Lr_o"
ROOFS = LiveClass(Text("Roof"))
_OFF = Text("Reduction is switched off in the project's options.")
_PUNCHING = Text("Live load is not reduced for punching shear.")
_INTENSITIES = {"L": ("La", "Lm"), "Lr": ("Lra", "Lrm")}


class Key(NamedTuple):
    """A running sum: a load, or with `pool` the area ("A") or the unreduced load of a class of floors."""

    load: str
    pool: LiveClass | None = None
    # A variable load that lifts is kept apart, since either it or the rest may be absent.
    lifts: bool = False


@dataclass(frozen=True, slots=True)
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


Additions = defaultdict[Key, list[tuple[float, Value]]]


class Bookkeeper:
    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.code = basis.code
        self.unit = FORCE.unit(basis.units)
        self._entries: dict[UnitLoads, list[tuple[Key, Value]]] = {}
        self._classes: dict[UnitLoads, LiveClass] = {}
        self._names: dict[Key, tuple[str, Words]] = {}
        # About the reductions met so far.
        self.notices: dict[Notice, None] = {}

    def post(
        self, above: Ledger, inflows: Iterable[tuple[float, Ledger]], storey: Storey, index: int, floor: str
    ) -> tuple[Ledger, list[Reduced]]:
        """The ledger just below this floor, and what was done to the floor's roof load."""
        ledger = Ledger(dict(above.sums), dict(above.floors), above.kinds | {storey.kind})
        additions: Additions = defaultdict(list)
        for share, inflow in inflows:
            ledger.kinds |= inflow.kinds
            for key, value in inflow.sums.items():
                additions[key].append((share, value))
            for live_class, floors in inflow.floors.items():
                ledger.floors[live_class] = ledger.floors.get(live_class, 0) | floors
        for area, size in storey.shares:
            for key, intensity in self._entries_of(area.unit):
                additions[key].append((size, intensity))
            if size and not area.unit.is_roof:
                live_class = self._classes[area.unit]
                additions[Key("A", live_class)].append((1.0, size))
                ledger.floors[live_class] = ledger.floors.get(live_class, 0) | 1 << index
        roofs = self._post_roofs(storey, additions)
        for term in storey.terms:
            for key, intensity in self._entries_of_term(term):
                additions[key].append((term.amount, intensity))
        for key, terms in additions.items():
            symbol, name = self._name(key)
            earlier = [(1.0, above.sums[key])] if key in above.sums else []
            unit = AREA.si if key.load == "A" else self.unit
            ledger.sums[key] = weighted(symbol, unit, earlier + terms, Joined((name, floor), " · "))
        return ledger, roofs

    def _entries_of(self, unit: UnitLoads) -> list[tuple[Key, Value]]:
        if unit not in self._entries:
            live = "Lh" if unit.full_factor else "Lo"
            entries = [(Key(load), value) for load, value in unit.loads.items() if load not in {"L", "Lr"}]
            entries += [(Key(LEAST_DEAD), unit.least_dead), (Key(SELF_WEIGHT), unit.self_weight)]
            entries += [(Key(live), added) for added in unit.added_live]
            if unit.is_roof:
                entries.append((Key(UNREDUCED_ROOF), unit.table_live))
            else:
                self._classes[unit] = self.code.reduction.classify(unit) if self.basis.options.reduce_live else FLOORS
                entries.append((Key(live, self._classes[unit]), unit.table_live))
            self._entries[unit] = [(key, value) for key, value in entries if value]
        return self._entries[unit]

    def _entries_of_term(self, term: Term) -> list[tuple[Key, Value]]:
        load, intensity = term.load, term.intensity
        if load == "D":
            own = [(Key(SELF_WEIGHT), intensity)] if STRUCTURE in term.flags else []
            return [(Key("D"), intensity), (Key(LEAST_DEAD), term.others.get(LEAST_DEAD, intensity)), *own]
        lifts = ACTIONS[load].nature == "variable" and term.force < 0
        names = ["Lh" if FULL_FACTOR in term.flags else "Lo"] if load == "L" else [load]
        names += [UNREDUCED_ROOF] if load == "Lr" else []
        names += _INTENSITIES.get(load, ()) if self.code.intensities else ()
        return [(Key(name, None, lifts), term.others.get(name, intensity)) for name in names]

    def _post_roofs(self, storey: Storey, additions: Additions) -> list[Reduced]:
        """Each level's roof is reduced on its own tributary area, and never pooled."""
        roofs = [(area.unit, size) for area, size in storey.shares if area.unit.is_roof]
        if not roofs:
            return []
        reducible = [size for unit, size in roofs if "never_reduced" not in unit.case.flags]
        area = total("A_t", AREA.si, reducible or [size for _, size in roofs], Text("Tributary area of roof"))
        support = Support(self.basis.units, frozenset({storey.kind}), area, 1, storey.length)
        outcomes = {unit: self._barred(support) or self.code.reduction.roof_load(unit, support) for unit, _ in roofs}
        for unit, size in roofs:
            outcome = outcomes[unit]
            self.notices |= dict.fromkeys(self.code.reduction.roof_notices(unit, outcome))
            additions[Key("Lr")].append((size, outcome if isinstance(outcome, Value) else unit.table_live))
        return [Reduced(ROOFS, area, 1, outcome) for outcome in dict.fromkeys(outcomes.values())]

    def reduce(self, ledger: Ledger, span: Value | None) -> list[Reduced]:
        """Each class's one factor, for all of its load from the top down."""
        found = []
        for live_class, floors in ledger.floors.items():
            support = Support(
                self.basis.units, ledger.kinds, ledger.sums[Key("A", live_class)], floors.bit_count(), span
            )
            outcome = self._barred(support) or live_class.never or self.code.reduction.floor_factor(live_class, support)
            found.append(Reduced(live_class, support.area, support.floors, outcome))
            if isinstance(outcome, Value):
                self.notices |= dict.fromkeys(live_class.notices)
        return found

    def _barred(self, support: Support) -> Words:
        return _OFF if not self.basis.options.reduce_live else _PUNCHING if "punching" in support.kinds else ""

    def live(self, ledger: Ledger, reductions: Sequence[Reduced], parts: Sequence[str], load: str) -> Value:
        """The floor live load that presses down, of these `parts` (Lo, Lh), with these reductions."""
        factors: Mapping[LiveClass | None, Value | None] = {each.live_class: each.applied for each in reductions}
        terms = [
            (factors.get(key.pool) or 1.0, value)
            for key, value in ledger.sums.items()
            if key.load in parts and not key.lifts
        ]
        return weighted(self.code.symbol(load), self.unit, terms, self.code.load_name(load))

    def _name(self, key: Key) -> tuple[str, Words]:
        if key not in self._names:
            if key.pool:
                what = Text("tributary area") if key.load == "A" else Text("unreduced live load")
                self._names[key] = "A_t" if key.load == "A" else "", Joined((key.pool.title, what), ": ")
            elif key.load in {"Lo", "Lh"}:
                self._names[key] = "", Text("Live load that is never reduced")
            elif key.load == UNREDUCED_ROOF:
                self._names[key] = self.code.symbol("Lr"), Text("Unreduced roof live load")
            else:
                self._names[key] = dead_part(key.load, self.code) or (
                    self.code.symbol(key.load),
                    self.code.load_name(key.load),
                )
        return self._names[key]
