"""Which loads a project's tables need a column for, under its code's own symbols."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loads.calculation import Results
from loads.document import ACTIONS
from loads.messages import Text, Words
from loads.rules import OTHER_DEAD, SELF_WEIGHT, Code
from loads.takedown import Level


@dataclass(frozen=True)
class Column:
    load: str
    symbol: str
    name: Words
    unreduced: bool = False

    @property
    def key(self) -> str:
        return f"{self.load}_unreduced" if self.unreduced else self.load


def load_columns(results: Results) -> list[Column]:
    """D, L and Lr always; the parts of D where the code keeps them apart; the others where they act."""
    code = results.basis.code
    units = {area.unit for floor in results.floors for area in floor.areas}
    acting = {load for unit in units for load, value in unit.loads.items() if value}
    loads = ["D", "L", *(load for load in ("La", "Lm") if load in acting), "Lr"]
    loads += [load for load in ("Lra", "Lrm", "S") if load in acting]
    return _dead_parts(code) + [Column(load, code.symbol(load), code.load_name(load)) for load in loads]


def member_columns(levels: Sequence[Level]) -> list[Column]:
    """The loads that act, each live load after its unreduced value where reduction is on."""
    if not levels:
        return []
    basis, acting = levels[0].basis, {"D", "L"}.union(*(level.effects for level in levels))
    found = _dead_parts(basis.code)
    for load in (load for load, action in ACTIONS.items() if load in acting and not action.part_of):
        column = Column(load, basis.code.symbol(load), basis.code.load_name(load))
        if load in {"L", "Lr"} and basis.options.reduce_live:
            found.append(replace(column, unreduced=True))
        found.append(column)
    return found


def _dead_parts(code: Code) -> list[Column]:
    if code.dead_parts is None:
        return []
    return [
        Column(SELF_WEIGHT, code.dead_parts[0], Text("Self-weight of the structure")),
        Column(OTHER_DEAD, code.dead_parts[1], Text("Other dead load")),
    ]
