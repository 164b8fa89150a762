"""A member's loads just below each floor."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.document import ACTIONS, MEMBER_KINDS, VERTICAL
from loads.messages import Text, Words
from loads.numbers import AREA, Value, given, total, weighted
from loads.rules import OTHER_DEAD, SELF_WEIGHT, Combined, Effects, dead_part
from loads.takedown import alternatives
from loads.takedown.ledger import LEAST, LIVE_PARTS, UNREDUCED_ROOF, Bookkeeper, Factors, Key, Ledger, Reduced
from loads.takedown.peaks import PER_METRE, peak_per_metre
from loads.takedown.terms import Carrier, Storey

_CASES = alternatives.GREATEST, alternatives.LEAST_CASE
_COMBINED_WHOLE = frozenset(ACTIONS).difference(LIVE_PARTS)


class Level(Combined):
    def __init__(
        self, keeper: Bookkeeper, name: str, index: int, storey: Storey, ledger: Ledger, roofs: list[Reduced]
    ) -> None:
        self.basis = keeper.basis
        self.name = name
        self.index = index
        self.storey = storey
        self.ledger = ledger
        self._keeper = keeper
        of_floors = keeper.reduce(ledger, storey.length)
        self.reductions = roofs + of_floors
        self._factors: Factors = {each.live_class: each.applied for each in of_floors}
        self._pressing = keeper.live(ledger, self._factors, LIVE_PARTS, "L")

    @cached_property
    def tributary(self) -> Value:
        return total("A_t", AREA.si, [size for _, size in self.storey.shares], Text("Tributary area on this floor"))

    def __getitem__(self, load: str) -> Value:
        """The net force of a load, reduced where that applies."""
        if load == "L":
            return self._net(self._pressing, LIVE_PARTS)
        code = self.basis.code
        symbol, name = dead_part(load, code) or (code.symbol(load), code.load_name(load))
        if load == OTHER_DEAD:
            return weighted(symbol, self.force_unit, [(1, self["D"]), (-1, self[SELF_WEIGHT])], name)
        if any(Key(load, case=case) in self.ledger.sums for case in _CASES) and ACTIONS[load].nature == "lateral":
            return max((end for end in self.effects[load] if isinstance(end, Value)), key=abs)
        return self._net(self.ledger.sums.get(Key(load)) or given(0, self.force_unit, symbol), [load])

    def unreduced(self, load: str) -> Value:
        if load == "L":
            whole = self._keeper.live(self.ledger, {}, LIVE_PARTS, "L")
            return self._net(whole.named(whole.symbol, Text("Unreduced floor live load")), LIVE_PARTS)
        if load == "Lr":
            return self._net(self.ledger.sums.get(Key(UNREDUCED_ROOF)) or given(0, self.force_unit), [load])
        return self[load]

    def _net(self, pressing: Value, loads: Sequence[str]) -> Value:
        lifting = [value for load in loads if (value := self.ledger.sums.get(Key(load, None, True)))]
        return total(pressing.symbol, pressing.unit, [pressing, *lifting], pressing.title) if lifting else pressing

    @cached_property
    def effects(self) -> Effects:
        found: dict[str, tuple[float, float]] = {}
        sums = self.ledger.sums
        one_sided = []
        for (load, _pool, lifts, case), value in sums.items():
            if lifts or case:
                one_sided.append((load, case, value))
            elif load in _COMBINED_WHOLE and value:
                variable = ACTIONS[load].nature == "variable"
                found[load] = value, 0.0 if variable else sums.get(LEAST, 0.0) if load == "D" else value
        if self._pressing:
            found["L"] = self._pressing, 0.0
            for part in LIVE_PARTS if self.basis.code.keeps_full_factor else ():
                if share := self._keeper.live(self.ledger, self._factors, (part,), part):
                    found[part] = share, 0.0
        for name, case, value in one_sided:
            # An entered live load always keeps its full factor, so only Lh ever lifts.
            for load in [name, *(["L"] if name == "Lh" else [])] if name in ACTIONS else ():
                most, least = found.get(load, (0.0, 0.0))
                is_greatest = case == alternatives.GREATEST
                found[load] = (_plus(most, value), least) if is_greatest else (most, _plus(least, value))
        return found

    def per_metre(self, force: Value) -> Value | None:
        length = self.storey.length
        return None if length is None else PER_METRE(self.basis.units, F=force, l=length)

    def peak_per_metre(self, load: str) -> Value | None:
        return peak_per_metre(self.storey, load, self.basis)


def _plus(end: float, more: Value) -> Value:
    return total(end.symbol, end.unit, [end, more], end.title) if isinstance(end, Value) else more


@dataclass(eq=False)
class MemberLoads:
    carrier: Carrier
    levels: list[Level]

    @property
    def name(self) -> str:
        return self.carrier.name

    @property
    def kind(self) -> str:
        return self.levels[-1].storey.kind

    @property
    def kind_name(self) -> Words:
        return MEMBER_KINDS[self.kind]

    @property
    def base(self) -> Level | None:
        """Its level on the foundation, if it is a column or a wall that gets there."""
        last = self.levels[-1]
        return last if self.kind in VERTICAL and last.index not in self.carrier.stops else None


def order(member: MemberLoads) -> tuple[bool, list[str]]:
    """For tables: the plan's walls go axis after axis, 2 before 10. Other members keep their order."""
    is_drawn = member.carrier.on_plan
    parts = re.findall(r"[0-9]+|[^0-9]", member.name) if is_drawn and member.kind == "wall" else []
    return not is_drawn, [part.zfill(4) if part.isdigit() else part for part in parts]


def take_down(
    carriers: Sequence[Carrier],
    floors: Sequence[str],
    keeper: Bookkeeper,
    done: Mapping[str, MemberLoads] | None = None,
) -> list[MemberLoads]:
    """Floor by floor across all members, since one that stops hands its load to others. `done` are further givers."""
    members = {carrier.name: MemberLoads(carrier, []) for carrier in carriers}
    givers = {**(done or {}), **members}
    for index, floor in enumerate(floors):
        for member in members.values():
            carrier = member.carrier
            if (storey := carrier.storeys.get(index)) is None:
                continue
            continues = carrier.accumulates and member.levels and member.levels[-1].index not in carrier.stops
            inflows = [
                (share, next(level.ledger for level in reversed(givers[name].levels) if level.index < index))
                for name, share in storey.inflows
            ]
            ledger, roofs = keeper.post(
                member.levels[-1].ledger if continues else Ledger(), inflows, storey, index, floor
            )
            member.levels.append(Level(keeper, floor, index, storey, ledger, roofs))
    return [member for member in members.values() if member.levels]
