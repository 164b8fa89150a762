"""Which loads a project's tables need a column for, under its code's own symbols."""

from dataclasses import dataclass

from loads.calculation import Results
from loads.floors import OTHER_DEAD, SELF_WEIGHT
from loads.text import Text, Words


@dataclass(frozen=True)
class Column:
    load: str
    symbol: str
    name: Words


def load_columns(results: Results) -> list[Column]:
    """D, L and Lr always; the parts of D where the code keeps them apart; the others where they act."""
    code = results.basis.code
    units = {area.unit for floor in results.floors for area in floor.areas}
    acting = {load for unit in units for load, value in unit.loads.items() if value}
    loads = ["D", "L", *(load for load in ("La", "Lm") if load in acting), "Lr"]
    loads += [load for load in ("Lra", "Lrm", "S") if load in acting]
    parts = []
    if code.dead_parts:
        parts = [
            Column(SELF_WEIGHT, code.dead_parts[0], Text("Self-weight of the structure")),
            Column(OTHER_DEAD, code.dead_parts[1], Text("Other dead load")),
        ]
    return parts + [Column(load, code.symbol(load), code.load_name(load)) for load in loads]
