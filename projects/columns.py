"""Which loads a project's tables need a column for, under its code's own symbols."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from loads.calculation import Results, Weighed
from loads.document import INTENSITIES, ROOF_WIND, WHOLE_LOADS, AnyLoad, DeadPart, LoadType
from loads.messages import Words
from loads.numbers import Value, given
from loads.rules import Basis, Code
from loads.takedown import Level


@dataclass(frozen=True)
class Column:
    load: AnyLoad
    symbol: str
    name: Words
    unreduced: bool = False
    # Of a roof's wind, which has cases: 0 for the one that presses most, and 1 for that which lifts most.
    end: int | None = None

    @property
    def remark(self) -> Words:
        if self.end is not None:
            return _("least") if self.end else _("greatest")
        return _("unreduced") if self.unreduced else ""

    def force_on(self, level: Level) -> Value:
        if self.end is None or not isinstance(self.load, LoadType) or self.load not in level.effects:
            return level.unreduced(self.load) if self.unreduced else level[self.load]
        force = level.effects[self.load][self.end]
        return force if isinstance(force, Value) else given(force, level.force_unit)

    @property
    def key(self) -> str:
        if self.end is not None:
            return f"{self.load}_{'min' if self.end else 'max'}"
        return f"{self.load}_unreduced" if self.unreduced else self.load.value


def load_columns(results: Weighed) -> list[Column]:
    """D, L and Lr always; the parts of D where the code keeps them apart; the others where they act."""
    code = results.basis.code
    units = {area.unit for floor in results.floors for area in floor.areas}
    acting = {load for unit in units for load, value in unit.loads.items() if value}
    loads = [
        LoadType.DEAD,
        LoadType.LIVE,
        *(load for load in (LoadType.INSTANT_LIVE, LoadType.MEAN_LIVE) if load in acting),
        LoadType.ROOF,
    ]
    loads += [load for load in (LoadType.INSTANT_ROOF, LoadType.MEAN_ROOF, LoadType.SNOW) if load in acting]
    return _dead_parts(code) + [Column(load, code.symbol(load), code.load_name(load)) for load in loads]


def member_columns(levels: Sequence[Level]) -> list[Column]:
    return acting_columns(levels[0].basis, *(level.effects for level in levels)) if levels else []


def with_both_ends(columns: Sequence[Column]) -> list[Column]:
    return [replace(each, end=end) for each in columns for end in ((0, 1) if each.load in ROOF_WIND else (None,))]


def with_every_end(columns: Iterable[Column], results: Results) -> Iterator[Column]:
    """A roof's wind has both ends, and snow its greatest too if some roof heaps it."""
    drifts = (x for floor in results.roofs for own in floor.placed.drifts.values() for x in own)
    heaped = {each.load for each in drifts if each.is_alternative}
    for each in with_both_ends(list(columns)):
        yield from [each, replace(each, end=0)] if each.load in heaped else [each]


def whole_columns(levels: Sequence[Level]) -> list[Column]:
    """One for each type of load that acts."""
    return [each for each in member_columns(levels) if not each.unreduced and isinstance(each.load, LoadType)]


def acting_columns(basis: Basis, *loads: Iterable[LoadType]) -> list[Column]:
    """The loads that act, each live load after its unreduced value where reduction is on."""
    acting = {LoadType.DEAD, LoadType.LIVE}.union(*loads)
    found = _dead_parts(basis.code)
    for load in (load for load in WHOLE_LOADS if load in acting):
        column = Column(load, basis.code.symbol(load), basis.code.load_name(load))
        if load in INTENSITIES and basis.options.reduce_live:
            found.append(replace(column, unreduced=True))
        found.append(column)
    return found


def _dead_parts(code: Code) -> list[Column]:
    parts = zip((DeadPart.SELF_WEIGHT, DeadPart.OTHER), code.dead_parts or (), strict=False)
    return [Column(part, symbol, code.load_name(part)) for part, symbol in parts]
